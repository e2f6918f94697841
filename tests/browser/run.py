#!/usr/bin/env python3
"""Runs the browser tests, or those whose names hold one of the arguments. SCREENSHOTS names a folder for pictures."""

import sys
import traceback
import unittest
from pathlib import Path

sys.dont_write_bytecode = True
from chromium import Browser
from servers import bundle, example, serve
from support import BrowserTest

HERE = Path(__file__).resolve().parent


def main():
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{word}*" for word in sys.argv[1:]] or None
    site = bundle("cases", "-p", "pipewright-browser-tests")
    with serve(HERE, site) as cases_address, example() as example_address, Browser() as browser:
        BrowserTest.browser = browser
        BrowserTest.cases_address, BrowserTest.example_address = cases_address, example_address
        result = unittest.TextTestRunner(sys.stdout, verbosity=2).run(loader.discover(str(HERE)))
    failed = len({test.id() for test, _ in result.failures + result.errors})
    print(f"{result.testsRun - failed} passed, {failed} failed")
    return 1 if failed or not result.testsRun else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Exception:
        traceback.print_exc()
        print("0 passed, 1 failed")
        sys.exit(1)
