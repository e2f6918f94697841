"""Headless Chromium, through chromedriver and the WebDriver protocol. Keys, clicks and touches are real input."""

import base64
import http.client
import json
import os
import re
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

ENTER, BACKSPACE, ALT, SHIFT = "\ue007", "\ue003", "\ue00a", "\ue008"
END, HOME, LEFT, UP, RIGHT, DOWN = "\ue010", "\ue011", "\ue012", "\ue013", "\ue014", "\ue015"
PATIENCE = 30
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --disable-dev-shm-usage --window-size=800,1000""".split()


def program(variable, *names):
    found = os.environ.get(variable) or next(filter(None, map(shutil.which, names)), None)
    if not found:
        raise RuntimeError(f"{names[0]} was not found: install it, or set {variable} to its path")
    return found


def until(read, what):
    """The first true value that `read` gives."""
    deadline = time.monotonic() + PATIENCE
    while not (value := read()):
        if time.monotonic() > deadline:
            raise AssertionError(f"waited {PATIENCE} s for {what}")
        time.sleep(0.02)
    return value


class Browser:
    def __enter__(self):
        binary = program("CHROMIUM", "chromium", "chromium-browser", "google-chrome")
        self.scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        log = Path(self.scratch.name, "driver.log")
        with log.open("w") as output:
            self.driver = subprocess.Popen([program("CHROMEDRIVER", "chromedriver"), "--port=0"], stdout=output)
        self.session = ""
        try:
            self.port = int(until(lambda: re.search(r"successfully on port (\d+)\.", log.read_text()), "chromedriver")[1])
            # Chromium will not start as root with its sandbox on.
            as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
            options = {"binary": binary, "args": [*FLAGS, *as_root, f"--user-data-dir={self.scratch.name}/profile"]}
            wanted = {"goog:chromeOptions": options, "goog:loggingPrefs": {"browser": "SEVERE"}}
            self.session = "/" + self.call("", {"capabilities": {"alwaysMatch": wanted}})["sessionId"]
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        try:
            if self.session:
                self.call("", method="DELETE")
        finally:
            self.driver.terminate()
            self.driver.wait()
            self.scratch.cleanup()

    def call(self, path, body=None, method=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=4 * PATIENCE)
        method = method or ("GET" if body is None else "POST")
        connection.request(method, f"/session{self.session}{path}", None if body is None else json.dumps(body))
        response = connection.getresponse()
        value = json.load(response)["value"]
        connection.close()
        if response.status != 200:
            raise RuntimeError(value["message"])
        return value

    def devtools(self, command, **parameters):
        return self.call("/goog/cdp/execute", {"cmd": command, "params": parameters})

    def visit(self, address):
        self.call("/url", {"url": address})

    def open_window(self):
        window = self.call("/window/new", {"type": "window"})["handle"]
        self.switch_to(window)
        return window

    def switch_to(self, window):
        self.call("/window", {"handle": window})

    def run(self, script, *arguments):
        """Runs the body of a function in the page, and waits for its result. `$` and `$$` select."""
        prelude = "const $ = it => document.querySelector(it), $$ = it => [...document.querySelectorAll(it)];"
        return self.call("/execute/sync", {"script": prelude + script, "args": arguments})

    def until(self, script):
        return until(lambda: self.run(script), script)

    def problems(self):
        """The errors in the console since the last call."""
        return [entry["message"] for entry in self.call("/se/log", {"type": "browser"})]

    def click(self, selector):
        (element,) = self.call("/element", {"using": "css selector", "value": selector}).values()
        self.call(f"/element/{element}/click", {})

    def type(self, keys, holding=""):
        """Presses each key in turn, wherever the focus is."""
        presses = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        down, up = ([{"type": kind, "value": key} for key in holding] for kind in ("keyDown", "keyUp"))
        self.call("/actions", {"actions": [{"type": "key", "id": "keyboard", "actions": down + presses + up}]})

    def swipe(self, selector, across, down, fingers=1):
        box = self.run("return $(arguments[0]).getBoundingClientRect().toJSON()", selector)
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        for step in range(5):
            points = [{"x": x + across * step / 4 + 40 * id, "y": y + down * step / 4, "id": id} for id in range(fingers)]
            self.devtools("Input.dispatchTouchEvent", type="touchMove" if step else "touchStart", touchPoints=points)
        self.devtools("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])
        self.frames()

    def frames(self):
        """Waits until observers and scroll listeners have had their turn."""
        self.run("return (async () => { for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame) })()")

    def screenshot(self, path):
        Path(path).write_bytes(base64.b64decode(self.call("/screenshot")))
