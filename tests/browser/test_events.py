from chromium import ENTER, SHIFT
from support import ViewTest


class Events(ViewTest):
    def scroll(self, script):
        self.browser.run(script)
        self.browser.frames()
        return self.log()

    def test_swipes(self):
        self.start("gestures")
        for across, down in [(-120, 20), (120, -20), (10, -90), (0, 90), (8, 8), (0, 0)]:
            self.browser.swipe("#pad", across, down)
        self.browser.swipe("#pad", 120, 0, fingers=2)
        self.assertEqual(self.log(), ["Left", "Right", "Up", "Down"])

    def test_enter(self):
        self.start("gestures")
        self.type_in("input", "a" + ENTER)
        self.browser.type(ENTER, holding=SHIFT)
        self.browser.devtools("Input.imeSetComposition", text="に", selectionStart=1, selectionEnd=1)
        self.browser.devtools("Input.dispatchKeyEvent", type="rawKeyDown", key="Enter")
        self.assertEqual(self.log(), ["enter", False, "enter", True])

    def test_a_click_outside(self):
        self.start("gestures")
        for selector, is_open in [("#open", True), ("#menu b", True), ("#pad", False)]:
            self.browser.click(selector)
            self.assertEqual(self.get("open"), is_open, selector)

    def test_a_handler_may_cause_its_own_event(self):
        self.start("gestures")
        self.js("$('#echo').dispatchEvent(new Event('echo'))")
        self.assertEqual(self.log(), [1, 2, 3])

    def test_resizing(self):
        self.start("scrolling")
        self.assertIn(100, self.scroll(""))
        self.set("width", "240px")
        self.assertEqual(self.scroll(""), [240])

    def test_sticking_and_coming_into_view(self):
        self.start("scrolling")
        self.assertCountEqual(self.scroll(""), [100, ["footer", True]])
        self.assertEqual(self.scroll("$('#box').scrollTop = 100"), [["inner", True]])
        self.assertEqual(self.scroll("$('#box').scrollTop = 5"), [["inner", False]])
        self.assertEqual(self.scroll("scrollTo(0, 20)"), [])
        self.assertEqual(self.scroll("scrollTo(0, 200)"), [["header", True]])
        self.assertEqual(self.scroll("$('#far').scrollIntoView()"), ["enter"])
        self.assertCountEqual(self.scroll("scrollTo(0, 9000)"), ["exit", ["footer", False]])
        self.assertCountEqual(self.scroll("scrollTo(0, 0)"), [["header", False], ["footer", True]])

    def test_waiting(self):
        self.start("waiting")
        missing = "the selector `#nowhere` matches no element"
        self.assertEqual(self.log_until(missing), ["frame", missing])
        self.browser.click("button")
        self.assertEqual(self.log_until("click"), ["click"])
        self.expect("listening.size", 0)


class Unmounting(ViewTest):
    def test_every_listener_and_watcher_goes(self):
        self.start("everything")
        self.browser.frames()
        self.assertGreater(min(self.act("holders"), self.js("listening.size")), 30)
        self.js("(window.part = $('p'), cases.unmount())")
        self.log()
        self.expect("[$('#app').childNodes.length, listening.size]", [0, 0])
        self.assertEqual(self.act("holders"), 0)
        self.set("text", "later")
        self.js("(part.click(), document.body.click())")
        self.browser.frames()
        self.assertEqual((self.log(), self.js("part.textContent")), ([], ""))

    def test_a_removed_row_takes_its_own_along(self):
        self.start("everything")
        with_four = self.js("listening.size")
        self.set("keys", [2])
        self.expect("listening.size", with_four // 2)

    def test_memory_does_not_grow(self):
        self.load()
        cycles = "for (let n = 0; n < 300; n++) { cases.start('everything'); cases.unmount(); cases.take_log() }"
        sizes = [self.browser.run(f"{cycles} return memory.buffer.byteLength") for _ in range(3)]
        self.assertEqual(sizes[1], sizes[2])


class Chains(ViewTest):
    def burst(self, selector):
        """Five clicks with no timer between them."""
        self.browser.run("return (async () => { for (let n = 0; n < 5; n++) { $(arguments[0]).click(); for (let turn = 0; turn < 9; turn++) await 0 } })()", selector)
        return self.log_until(5)

    def test_par_gives_what_the_plain_chain_does(self):
        self.start("parallel")
        self.assertEqual(self.log(), [True] * 7)

    def test_throttle_gives_the_first_and_the_last(self):
        self.start("timed")
        given = self.burst("#throttled")
        self.assertEqual((given[0], given[-1], len(given) < 5), (1, 5, True))

    def test_debounce_gives_the_last(self):
        self.start("timed")
        self.assertLess(len(self.burst("#debounced")), 3)
