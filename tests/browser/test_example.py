import gzip
import http.client
import os
from pathlib import Path

from chromium import ALT, DOWN, ENTER, HOME, RIGHT
from support import BrowserTest

TITLES = "$$('.title').map(it => it.value)"
HOSTILE = "<img src=x onerror=alert(1)>"


class ExampleTest(BrowserTest):
    def screenshot(self, name):
        if folder := os.environ.get("SCREENSHOTS"):
            self.browser.screenshot(Path(folder, f"{name}.png"))

    def fetch(self, path, body=None):
        connection = http.client.HTTPConnection(self.example_address.removeprefix("http://"))
        self.addCleanup(connection.close)
        connection.request("POST" if body else "GET", path, body, {"Content-Type": "application/x-www-form-urlencoded"})
        return connection.getresponse()


class Tasks(ExampleTest):
    def open(self):
        self.browser.visit(self.example_address)
        self.browser.until("return !!$('#new')")

    def setUp(self):
        super().setUp()
        self.open()
        self.type_in("#new", ENTER.join(["  Feed the fish ", " ", "Buy milk", "Call the bank", ""]))

    def test_tasks_are_added_ticked_filtered_and_kept(self):
        self.browser.click("li:nth-child(2) [type=checkbox]")
        self.screenshot("tasks")
        self.expect("$('#count').textContent", "2 left")
        for button, titles in [(2, ["Feed the fish", "Call the bank"]), (3, ["Buy milk"])]:
            self.browser.click(f"footer button:nth-of-type({button})")
            self.expect(TITLES, titles)
        self.browser.click(".remove")
        self.expect("$('.empty').checkVisibility()", True)
        self.type_in("#new", HOSTILE + ENTER)
        self.open()
        self.expect(TITLES, ["Feed the fish", "Call the bank", HOSTILE])

    def test_a_tick_touches_its_row_and_the_count(self):
        changes = self.changes(lambda: self.browser.click("li [type=checkbox]"))
        self.assertCountEqual(changes, ["attributes li", "characterData count"])

    def test_a_task_is_edited_and_moved_without_losing_the_caret(self):
        self.assertEqual(self.changes(lambda: self.type_in(".title", HOME + RIGHT * 4 + " a")), [])
        self.browser.type(DOWN * 3, holding=ALT)
        self.browser.type("ll")
        self.open()
        self.expect(TITLES, ["Buy milk", "Call the bank", "Feed all the fish"])

    def test_swipes_tick_and_remove(self):
        self.browser.swipe("li:nth-child(3)", 120, 0)
        self.browser.swipe("li:nth-child(1)", -120, 0)
        self.expect("$$('li').map(it => [it.children[1].value, it.children[0].checked])", [["Buy milk", False], ["Call the bank", True]])


class Signup(ExampleTest):
    def test_the_form_is_checked_as_it_is_filled_in_and_then_accepted(self):
        self.browser.visit(f"{self.example_address}/signup")
        self.browser.until("return $('form').noValidate")
        for name, keys in dict(name="Ann", email="Ann@", age="17", password="correct horse", repeat_password="correct").items():
            self.type_in(f"[name={name}]", keys)
        self.expect("$$('[aria-invalid]').map(it => it.name)", ["email", "age", "repeat_password"])
        self.browser.click("[type=submit]")
        self.screenshot("signup")
        self.expect("[document.activeElement.name, $('[name=password]').value]", ["email", "correct horse"])

        self.js("$('[name=age]').value = ''")
        for name, keys in dict(email="Example.com", age="30", repeat_password=" horse").items():
            self.type_in(f"[name={name}]", keys)
        for selector in ["option[value=Team]", "[type=checkbox]", "[type=submit]"]:
            self.browser.click(selector)
        self.assertIn("ann@example.com", self.browser.until("return $('#welcome')?.textContent"))

    def test_the_server_checks_again(self):
        answer = self.fetch("/signup", "name=Ann&age=17")
        self.assertEqual((answer.status, b"must be at least 18" in answer.read()), (422, True))


class Size(ExampleTest):
    def test_the_program_is_under_150_kb_gzipped(self):
        answers = [self.fetch(path) for path in ["/pages.js", "/pages_bg.wasm"]]
        self.assertEqual({answer.status for answer in answers}, {200})
        self.assertLess(sum(len(gzip.compress(answer.read())) for answer in answers), 150_000)
