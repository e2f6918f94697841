#!/usr/bin/env python3
"""Times 1,000 rows in Chromium beside hand-written JavaScript, and weighs the browser example."""

import gzip
import sys
from pathlib import Path
from statistics import median

HERE = Path(__file__).resolve().parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(HERE.parents[1] / "tests" / "browser"))
from chromium import Browser
from servers import EXAMPLE, bundle, serve

WARM_UP, ROUNDS = 5, 25
STEPS = ["create", "update", "redraw", "swap", "clear"]
SIDES = ["by_hand", "rows"]


def measure(browser, address):
    """For each side and step, the times of all rounds. Each side has a window, and they take turns."""
    windows, times = {}, {side: {step: [] for step in STEPS} for side in SIDES}
    for side in SIDES:
        windows[side] = browser.open_window()
        browser.visit(f"{address}/rows.html?{side}")
        browser.until("return 'measure' in window")
    for number in range(WARM_UP + ROUNDS):
        tables = []
        for side in SIDES if number % 2 else reversed(SIDES):
            browser.switch_to(windows[side])
            tables.append([])
            for step in STEPS:
                times[side][step].append(browser.run("return measure(arguments[0])", step))
                if number < WARM_UP:
                    tables[-1].append(browser.run("return document.querySelector('table').outerHTML"))
        assert tables[0] == tables[1], "the two sides show different tables"
    assert not browser.problems()
    return {side: {step: rounds[WARM_UP:] for step, rounds in steps.items()} for side, steps in times.items()}


def print_times(times):
    print("| Work | JavaScript | pipewright | Ratio | Script alone: JavaScript | pipewright |\n|---|---|---|---|---|---|")
    for name, steps in [(step, [step]) for step in STEPS] + [("all but redraw", [step for step in STEPS if step != "redraw"])]:
        (peer_script, peer), (our_script, ours) = (
            [sum(median(time[part] for time in times[side][step]) for step in steps) for part in (0, 1)] for side in SIDES
        )
        print(f"| {name} | {peer:.2f} ms | {ours:.2f} ms | {peer / ours:.2f} | {peer_script:.2f} ms | {our_script:.2f} ms |")


def main():
    site = bundle("rows", "-p", "pipewright-browser-benches")
    bundle("pages", "-p", EXAMPLE, "--no-default-features", "-F", "pages")
    with serve(HERE, site) as address, Browser() as browser:
        print_times(measure(browser, address))
    sizes = {name: len(gzip.compress((site / name).read_bytes())) for name in ["pages_bg.wasm", "pages.js"]}
    print(f"\nThe example, gzipped: {sum(sizes.values()):,} bytes {sizes}")


if __name__ == "__main__":
    main()
