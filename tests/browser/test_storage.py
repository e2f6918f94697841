import json

from chromium import until
from support import ViewTest

BLANK = {"title": "", "lines": [], "author": None}
FILL = "for (let size = 1 << 22, n = 0; size; ) try { localStorage['filler' + n++] = 'x'.repeat(size) } catch { size >>= 1 }"


class Storage(ViewTest):
    def start_with(self, text):
        self.load()
        self.js("localStorage.notes = arguments[0]", text)
        self.start("notes")

    def test_a_value_outlives_the_page(self):
        self.start("notes")
        self.assertEqual((self.get("notes"), self.js("localStorage.length")), (BLANK, 0))
        self.set("notes", {**BLANK, "title": "é\"<"})
        self.start("notes")
        self.assertEqual(self.get("notes")["title"], "é\"<")

    def test_nothing_is_sanitised_again(self):
        notes = {"title": "a", "lines": ["b"], "author": " c "}
        self.start_with(json.dumps(notes))
        self.assertEqual(self.get("notes"), notes)

    def test_a_value_that_fails_is_reported_and_kept(self):
        too_long = json.dumps({**BLANK, "title": "x" * 11})
        for text, spare, reason in [(too_long, "notes.invalid", "title: must"), ("{", "notes.invalid.2", "`notes.invalid.2`")]:
            self.start_with(text)
            self.expect_problems(reason)
            self.assertEqual(self.get("notes"), BLANK)
            self.set("notes", {**BLANK, "title": "new"})
            self.expect(f"localStorage['{spare}']", text)
        self.expect("localStorage['notes.invalid']", too_long)

    def test_a_failing_value_from_elsewhere_is_not_overwritten(self):
        self.start("notes")
        self.js("localStorage.notes = '[]'")
        self.set("notes", {**BLANK, "title": "new"})
        self.expect_problems("was moved to")
        self.expect("localStorage['notes.invalid']", "[]")

    def test_a_default_is_sanitised(self):
        self.start_with('{"lines": []}')
        self.assertEqual(self.get("notes")["title"], "!")

    def test_a_full_storage_loses_nothing(self):
        self.load()
        self.browser.run("localStorage.notes = '[' + ' '.repeat(500);" + FILL)
        self.start("notes")
        self.set("notes", {**BLANK, "title": "new"})
        self.expect_problems("no room to move it", "would lose its earlier value")
        self.expect("localStorage.notes.length", 501)

    def test_a_write_that_does_not_fit_is_reported(self):
        self.start("notes")
        self.browser.run(FILL)
        self.set("notes", {**BLANK, "title": "new"})
        self.expect_problems("local storage is full")

    def test_a_secret_is_refused(self):
        self.start("secrets")
        self.expect_problems("holds a secret")
        self.set("logins", [{"password": "hunter2"}])
        self.expect("localStorage.length", 0)

    def test_one_key_is_one_signal(self):
        self.start("notes")
        self.js("localStorage.notes = arguments[0]", json.dumps({**BLANK, "title": "outside"}))
        self.assertEqual((self.act("again"), self.get("notes")["title"]), (True, "outside"))

    def test_another_tab_is_followed(self):
        self.start("notes")
        first = self.browser.call("/window")
        self.browser.open_window()
        self.start("notes")
        self.set("notes", {**BLANK, "title": "other"})
        self.browser.call("/window", method="DELETE")
        self.browser.switch_to(first)
        until(lambda: self.get("notes")["title"] == "other", "the other tab's value")
