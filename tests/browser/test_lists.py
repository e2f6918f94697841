import random

from chromium import HOME, LEFT, RIGHT
from support import ViewTest


class Lists(ViewTest):
    def expect_rows(self, keys):
        texts = [str(key) for key in keys]
        self.expect("['ul li', 'ol li'].map(rows => $$(rows).map(it => it.textContent))", [["first", *texts, "last"], texts])

    def test_random_edits_keep_each_row_its_node(self):
        self.start("rows")
        generator, keys = random.Random(1), []
        for _ in range(40):
            old, keys = keys, generator.sample(range(12), generator.choice([0, 1, 5, 9, 12]))
            self.js("$$('ul li').forEach(it => it.mark = it.id)")
            self.set("keys", keys)
            self.expect_rows(keys)
            self.expect("$$('ul li[id]').map(it => it.mark === it.id)", [key in old for key in keys])
            self.assertEqual(self.log(), [key for key in keys if key not in old])

    def test_a_swap_moves_two_rows(self):
        self.start("rows")
        self.set("keys", list(range(9)))
        changes = self.changes(lambda: self.set("keys", [0, 7, 2, 3, 4, 5, 6, 1, 8]))
        self.assertEqual(changes, ["removed ul", "added ul"] * 2 + ["removed ol", "added ol"] * 2)

    def test_a_moved_row_keeps_its_focus_and_caret(self):
        self.start("rows")
        self.set("keys", [1, 2, 3, 4, 5])
        self.type_in("#row1 input", "ac" + LEFT)
        self.log()
        for keys in [[2, 3, 4, 5, 1], [1, 5, 4, 3, 2], [6, 2, 1, 5], [1]]:
            self.set("keys", keys)
            self.expect_rows(keys)
            self.expect("document.activeElement.parentNode.id", "row1")
        self.browser.type("b")
        self.expect("$('#row1 input').value", "abc")
        self.set("keys", [])
        self.assertNotIn("blur", self.log())

    def test_repeated_keys_lose_no_row(self):
        self.start("rows")
        for keys in [[1, 1, 2], [2, 1, 2, 1, 1], [1, 2]]:
            self.set("keys", keys)
            self.expect_rows(keys)

    def test_a_changed_item_changes_only_what_differs(self):
        self.start("editable_rows")
        changes = self.changes(lambda: self.set("items", [[1, "one"], [2, "second"]]))
        # The input that `node` gave out cannot be taken over.
        self.assertEqual(changes, ["characterData span", "removed row2", "added row2", "attributes row2"])
        self.expect("[$('#row2').className, $('#row2 .bound').value]", ["long", "second"])
        self.browser.click("#row2 span")
        self.assertEqual(self.log(), ["second"])
        self.set("items", [[2, ""], [1, "one"]])
        self.expect("$$('li')[0].outerHTML", '<li id="row2"><em>blank</em><span></span><input class="bound"><input class="plain" value=""></li>')

    def test_a_row_can_edit_its_own_item(self):
        for field, heard in [(".bound", ["heard"] * 4), (".plain", [])]:
            self.start("editable_rows")
            listeners = self.js("listening.size")
            self.type_in(f"#row1 {field}", HOME + RIGHT + "1234")
            self.assertEqual((self.get("items")[0], self.log()), ([1, "o1234ne"], heard))
            self.expect("[document.activeElement.selectionStart, $('span').textContent, listening.size]", [5, "o1234ne", listeners])

    def test_a_redrawn_row_keeps_what_the_user_did_to_it(self):
        self.start("restless_row")
        self.browser.click("summary")
        self.js("$('input').mark = 1")
        self.type_in("input", "abc")
        self.browser.frames()
        self.expect("[$('summary').textContent, $('details').open, $('input').mark]", ["3 letters, seen 1", True, 1])

    def test_lists_nest(self):
        self.start("nested_rows")
        for groups, text in [([["a", [1, 2]], ["b", []]], "a12;b;"), ([["b", [3]], ["a", [2, 1]]], "b3;a21;"), ([], "")]:
            self.set("groups", groups)
            self.expect("$('#app').textContent", text)
