from chromium import BACKSPACE, END, ENTER
from support import ViewTest

GOOD = {"email": "ann@example.com", "count": "2", "address.city": "Oslo", "address.street": "Elm", "tags": "a"}
BODY = "new URLSearchParams(new FormData($('form'))).toString()"
# What a form says of its errors, and where.
OUTLINE = """[...%s.querySelectorAll('*')].map(it =>
    [it.localName, it.id, it.localName === 'ul' ? it.outerHTML : '', it.ariaInvalid, it.getAttribute('aria-describedby')])"""


class Forms(ViewTest):
    def setUp(self):
        super().setUp()
        self.start("order")

    def fill(self, values):
        for name, keys in values.items():
            self.js("$(arguments[0]).value = ''", f"[name='{name}']")
            self.type_in(f"[name='{name}']", keys)

    def messages(self):
        return self.js("Object.fromEntries($$('.errors').map(it => [it.id.slice(6, -7), it.textContent]))")

    def test_only_an_edited_field_shows_its_message(self):
        self.fill({"count": "0"})
        self.assertEqual(self.messages(), {"count": "must be at least 1"})
        self.browser.type(BACKSPACE + "3")
        self.assertEqual(self.messages(), {})
        self.expect("$$('[aria-invalid]').length", 0)

    def test_the_markup_is_the_servers(self):
        for values in [{"tags": "long"}, {**GOOD, "address.street": "Oslo"}, {**GOOD, "count": "60"}, {"address.city": "O"}]:
            self.fill(values)
            self.browser.click("button")
            answer = self.act("answer", self.js(BODY))
            self.browser.run("window.answer = new DOMParser().parseFromString(arguments[0], 'text/html').forms[0]", answer)
            self.assertEqual(self.js(OUTLINE % "$('form')"), self.js(OUTLINE % "answer"))
            self.assertTrue(self.messages())
        self.assertEqual(self.log(), [])

    def test_a_bad_submit_is_held_back_and_a_good_one_goes(self):
        self.fill({**GOOD, "address.city": "O", "email": GOOD["email"] + ENTER})
        self.assertEqual(self.log(), [])
        self.fill({**GOOD, "address.city": "O"})
        self.browser.click("button")
        self.expect("document.activeElement.name", "address.city")
        self.browser.type(END + "slo")
        self.browser.click("#Order-agreed")
        self.browser.click("button")
        self.assertEqual((self.log(), self.messages()), (["sent"], {}))

    def test_a_number_that_the_browser_cannot_read_is_not_taken_as_blank(self):
        self.fill({"tip": "1e"})
        self.assertEqual(self.messages(), {"tip": "must be an integer"})

    def test_the_servers_own_error_stays_until_its_field_is_edited(self):
        self.js("$('#app').innerHTML = arguments[0]", self.act("taken", "email=ann%40example.com"))
        self.assertIsNone(self.act("check", "form"))
        self.fill({"count": "2"})
        self.assertEqual((self.messages()["email"], "count" in self.messages()), ("is taken", False))
        self.fill({"email": "bob@example.com"})
        self.assertNotIn("email", self.messages())

    def test_a_groups_message_stays_and_gets_the_focus(self):
        self.fill({**GOOD, "address.street": "Oslo"})
        self.browser.click("#Order-agreed")
        self.js(f"$('#app').innerHTML = JSON.parse(cases.act('answer', JSON.stringify({BODY})))")
        self.act("check", "form")
        self.fill({"count": "3"})
        self.assertEqual(list(self.messages()), ["address"])
        self.browser.click("button")
        self.expect("document.activeElement.name", "address.city")

    def test_an_error_with_no_control_stands_at_the_top(self):
        self.js("$('[name=count]').parentNode.remove()")
        self.browser.click("button")
        self.assertEqual(self.messages()[""], "count: is required")

    def test_a_reset_clears_the_messages(self):
        self.browser.click("button")
        self.js("$('form').reset()")
        self.fill({"count": "2"})
        self.assertEqual(self.messages(), {})

    def test_messages_can_be_translated(self):
        self.act("translate")
        self.fill({"count": "0"})
        self.assertEqual(self.messages(), {"count": "mínimo 1"})

    def test_a_selector_without_a_form_is_an_error(self):
        self.assertEqual(self.act("check", "head"), "the selector `head` matches an element that is not a form and holds none")
