"""What all the tests share."""

import json
import unittest

from chromium import until


class BrowserTest(unittest.TestCase):
    """`run.py` sets `browser` and the two addresses. An error in the console that a test has not taken fails it."""

    browser = cases_address = example_address = None
    maxDiff = None

    def setUp(self):
        for address in (self.cases_address, self.example_address):
            self.browser.devtools("Storage.clearDataForOrigin", origin=address, storageTypes="local_storage")

    def tearDown(self):
        self.assertEqual(self.browser.problems(), [])

    def js(self, expression, *arguments):
        return self.browser.run(f"return {expression}", *arguments)

    def expect(self, expression, value):
        self.assertEqual(self.js(expression), value, expression)

    def expect_problems(self, *parts):
        problems = self.browser.problems()
        self.assertEqual(len(problems), len(parts), problems)
        for part, problem in zip(parts, problems):
            self.assertIn(part, problem)

    def type_in(self, selector, keys):
        self.browser.click(selector)
        self.browser.type(keys)

    def changes(self, action):
        """What `action` does to the page: the type of each mutation, with the id or name of its element."""
        self.browser.run("""
            window.records = [];
            window.observer = new MutationObserver(found => records.push(...found));
            observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
        """)
        action()
        return self.browser.run("""
            records.push(...observer.takeRecords());
            observer.disconnect();
            return records.map(({ type, target, addedNodes }) => {
                const element = target.localName ? target : target.parentNode;
                const kind = type !== "childList" ? type : addedNodes.length ? "added" : "removed";
                return `${kind} ${element.id || element.localName}`;
            });
        """)


class ViewTest(BrowserTest):
    """Works on a view from `cases/`."""

    def load(self):
        self.browser.visit(f"{self.cases_address}/cases.html")
        self.browser.until("return 'cases' in window")

    def start(self, view):
        self.load()
        self.js("cases.start(arguments[0])", view)

    def act(self, name, argument=None):
        return json.loads(self.js("cases.act(...arguments)", name, json.dumps(argument)))

    def set(self, name, value):
        self.act(f"set {name}", value)

    def get(self, name):
        return self.act(f"get {name}")

    def log(self):
        return json.loads(self.js("cases.take_log()"))

    def log_until(self, last):
        entries = []
        until(lambda: entries.extend(self.log()) or last in entries, f"{last!r} in the log")
        return entries
