from chromium import BACKSPACE, END, HOME, LEFT, RIGHT
from support import ViewTest


class Values(ViewTest):
    def test_typing_changes_one_text_node(self):
        self.start("greeting")
        self.assertEqual(self.changes(lambda: self.type_in("input", "Ann")), ["characterData p"] * 3)
        self.expect("$('#app').innerHTML", "<div><input><p>Hello, Ann</p></div>")

    def test_each_change_touches_only_its_node(self):
        self.start("properties")
        for name, value, changes, expression, shown in [
            ("count", 2, ["characterData text"], "$('#text').textContent", "n = 2 of 90.5!"),
            ("title", "second", ["attributes attr"], "$('#attr').title", "second"),
            ("title", None, ["attributes attr"], "$('#attr').hasAttribute('title')", False),
            ("locked", True, ["attributes attr", "attributes button"], "[$('#attr').dataset.on, $('button').disabled]", ["true", True]),
            ("class", "cold dark", ["attributes class"], "$('#class').className", "box cold dark"),
            ("color", "blue", ["attributes style"], "$('#style').style.cssText", "color: blue; --gap: 4; top: 0px !important;"),
            ("shown", False, ["attributes show"], "$('#show').style.display", "none"),
            ("shown", True, ["attributes show"], "$('#show').style.display", "flex"),
            ("shown", True, [], "$('#hidden').style.display", "none"),
        ]:
            self.assertEqual(self.changes(lambda: self.set(name, value)), changes, name)
            self.expect(expression, shown)

    def test_a_field_named_style_does_not_hide_its_forms_styles(self):
        self.start("properties")
        self.expect("$('form').getAttribute('style')", "top: 0px; display: none;")

    def test_a_class_leaves_those_of_others(self):
        self.start("properties")
        self.js("$('#class').classList.add('outside')")
        self.set("class", "box")
        self.set("class", "")
        self.expect("$('#class').className", "box outside")

    def test_a_style_that_cannot_be_read_does_not_leave_the_old_one(self):
        self.start("properties")
        for color, shown in [("nonsense", ""), ("#f00", "rgb(255, 0, 0)"), ("#ff0000", "rgb(255, 0, 0)"), (None, "")]:
            self.set("color", color)
            self.expect("$('#style').style.color", shown)

    def test_hostile_text_stays_text(self):
        run = "top.wasRun = true"
        for text in [
            f"<img src=x onerror='{run}'>", f"</script><script>{run}</script>", f'"><svg onload="{run}">', run,
            f" JaVa\tScript:{run}", "red; position: fixed", "url(/stolen.png)", "} body { display: none }",
        ]:
            self.start("hostile")
            self.set("text", text)
            self.browser.click("button")
            self.browser.frames()
            self.expect("[$('p').textContent, $('p').title, $('b').textContent, $('b').title]", [text] * 4)
            self.expect("$$('#app div *').map(it => it.localName).join(' ')", "p a button i u iframe script style b")
            self.expect("[$('a').protocol === 'javascript:', $('i').style.length, $('u').style.backgroundImage]", [False, 0, ""])
            self.expect("[window.wasRun ?? false, $('#app style').sheet.cssRules.length]", [False, 0])
            self.expect("JSON.parse($('#app script').text)", text)

    def test_computed_children_keep_their_place(self):
        self.start("children")
        for page, inner in [(1, "<b>1</b>"), (2, "<b>2</b><button>2</button>"), (0, "<button>0</button>")]:
            self.set("page", page)
            self.expect("$('p').innerHTML", f"[{inner}<i></i><u></u><s></s>&amp;]")
            self.expect("$('tbody').innerHTML", f"<tr><td>{page}</td></tr>")
        self.browser.click("button")
        self.assertEqual(self.log(), ["kept"])

    def test_svg_is_svg(self):
        self.start("children")
        self.expect("$$('svg, svg .dot, svg rect').map(it => it instanceof SVGElement)", [True] * 3)

    def test_mistakes_are_named(self):
        self.start("mistakes")
        self.assertEqual(self.log(), [
            "the selector `#nowhere` matches no element", "the selector `##` is not valid", [True, True, 0, 2], "replaced",
            [False, True],
        ])
        self.expect_problems(
            "`##` is not valid", "`##` is not valid", "not a valid attribute name", "not a valid style name",
            "not a valid tag name", "`br` is a void element", "`script` holds code", "`p` is not a form control",
        )
        self.expect("[$('#view').innerText.trim(), window.wasRun ?? false]", ["", False])


class Controls(ViewTest):
    def test_the_caret_stays_while_typing_in_the_middle(self):
        self.start("greeting")
        self.type_in("input", "Aa" + LEFT + "nn")
        self.expect("[$('input').value, $('input').selectionStart]", ["Anna", 3])
        self.set("name", "Bob")
        self.expect("$('input').value", "Bob")

    def test_the_caret_stays_when_a_watcher_tidies_the_text(self):
        self.start("controls")
        self.type_in("#code", "ad" + HOME + RIGHT + "b!c")
        self.expect("[$('#code').value, $('#code').selectionStart]", ["ABCD", 3])

    def test_tidying_waits_for_a_composition_to_end(self):
        self.start("controls")
        self.browser.click("#code")
        for text in ["k", "ka"]:
            self.browser.devtools("Input.imeSetComposition", text=text, selectionStart=len(text), selectionEnd=len(text))
            self.expect("$('#code').value", text)
        self.browser.devtools("Input.insertText", text="かa")
        self.assertEqual((self.js("$('#code').value"), self.get("code")), ("かA", "かA"))

    def test_a_number_can_be_half_typed(self):
        self.start("controls")
        for keys, text, number in [(END + BACKSPACE, "", 1), ("-", "-", 1), ("2.", "-2.", -2), ("50", "-2.50", -2.5)]:
            self.type_in("#amount", keys)
            self.assertEqual((self.js("$('#amount').value"), self.get("amount")), (text, number))

    def test_a_checkbox_goes_both_ways(self):
        self.start("controls")
        self.browser.click("#ticked")
        self.assertTrue(self.get("ticked"))
        self.set("ticked", False)
        self.expect("$('#ticked').checked", False)

    def test_a_radio_button_hears_of_its_neighbour(self):
        self.start("controls")
        self.browser.click("#right")
        self.assertEqual((self.get("left"), self.get("right")), (False, True))

    def test_a_value_waits_for_its_option_or_range(self):
        self.start("controls")
        self.expect("[$('select').value, $('#level').value]", ["M", "500"])
        self.set("size", "L")
        self.set("sizes", ["S", "L", "M"])
        self.expect("$('select').value", "L")
        self.browser.click("option")
        self.assertEqual(self.get("size"), "S")

    def test_a_textarea_is_bound(self):
        self.start("controls")
        self.type_in("textarea", END + "c")
        self.assertEqual(self.get("note"), "a\nbc")

    def test_the_value_attribute_counts_after_typing(self):
        self.start("controls")
        self.type_in("#preset", "bc")
        self.set("preset", "z")
        self.expect("$('#preset').value", "z")
