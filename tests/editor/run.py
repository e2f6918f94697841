"""Runs cases.txt against the rust-analyzer on the PATH, in a package that it makes in the folder given first."""

import itertools
import json
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
CONTENT_MODIFIED, SERVER_CANCELLED = -32801, -32802


class Case(NamedTuple):
    code: str
    wanted: str


class Analyzer:
    """A language server with one open file."""

    def __init__(self, package: Path) -> None:
        quiet = {**os.environ, "RA_LOG": "error"}
        self.process = subprocess.Popen(["rust-analyzer"], cwd=package, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=quiet)
        self.numbers = itertools.count(1)
        self.uri = (package / "src/lib.rs").as_uri()
        settings = {"checkOnSave": False, "cachePriming": {"enable": False}, "diagnostics": {"enable": False}}
        abilities = {"experimental": {"serverStatusNotification": True}}
        self.request("initialize", rootUri=package.as_uri(), capabilities=abilities, initializationOptions=settings)
        self.write(method="initialized", params={})
        statuses = (message["params"] for message in self.messages() if message.get("method") == "experimental/serverStatus")
        status = next(status for status in statuses if status["quiescent"])
        if status["health"] != "ok":
            print(status.get("message"))
        opened = {"uri": self.uri, "languageId": "rust", "version": 0, "text": ""}
        self.write(method="textDocument/didOpen", params={"textDocument": opened})

    def write(self, **message: Any) -> None:
        text = json.dumps({"jsonrpc": "2.0", **message})
        self.process.stdin.write(f"Content-Length: {len(text)}\r\n\r\n{text}".encode())
        self.process.stdin.flush()

    def messages(self) -> Iterator[dict]:
        for header in self.process.stdout:
            if header.startswith(b"Content-Length:"):
                length = int(header.split()[1])
            elif header == b"\r\n":
                yield json.loads(self.process.stdout.read(length))
        sys.exit("rust-analyzer has stopped")

    def request(self, method: str, **params: Any) -> Any:
        while True:
            number = next(self.numbers)
            self.write(id=number, method=method, params=params)
            reply = next(message for message in self.messages() if message.get("id") == number and "method" not in message)
            if reply.get("error", {}).get("code") not in (CONTENT_MODIFIED, SERVER_CANCELLED):
                return reply.get("result") or {}

    def at_cursor(self, method: str, text: str) -> dict:
        *above, line = text[: text.index("$")].split("\n")
        change = {"textDocument": {"uri": self.uri, "version": next(self.numbers)}, "contentChanges": [{"text": text.replace("$", "")}]}
        self.write(method="textDocument/didChange", params=change)
        return self.request(method, textDocument={"uri": self.uri}, position={"line": len(above), "character": len(line)})


def cases() -> Iterator[Case]:
    for line in (HERE / "cases.txt").read_text().splitlines():
        if line.startswith("== "):
            frame = line[3:]
        elif line and not line.startswith("//"):
            code, wanted = line.rsplit(" => ", 1)
            yield Case(frame.replace("@", code.rstrip()).replace("\\n", "\n"), wanted)


def table_words() -> dict[str, set[str]]:
    """The language's words, from the macros' own tables."""
    commands = (ROOT / "macros/src/chain/table.rs").read_text()
    rules = (ROOT / "macros/src/schema/table.rs").read_text()
    rows = re.sub(r'"(\\.|[^"])*"', "", " ".join(re.findall(r"^    Form::.* => (.*);$", rules, re.M)))
    return {
        "COMMANDS": set(re.findall(r'^    (?:each|many|maybe|one)\("(\w+)"', commands, re.M)),
        "RULES": set(re.findall(r"\w+", rows)),
        "OPTIONS": set(re.findall(r'"(\w+)"', re.search(r"const OPTIONS.*?;", rules, re.S)[0])) - {"crate"},
    }


def fault(analyzer: Analyzer, case: Case, tables: dict[str, set[str]]) -> str | None:
    text = (HERE / "types.rs").read_text() + case.code
    mode, *words = case.wanted.split()
    if mode == "hover":
        shown = analyzer.at_cursor("textDocument/hover", text).get("contents", {}).get("value", "")
        return None if " ".join(words) in shown else f"shows {shown[:200]!r}"
    items = analyzer.at_cursor("textDocument/completion", text).get("items", [])
    offered = {re.match(r"(?:r#)?(\w*)", item["label"])[1]: item for item in items}
    wanted = set().union(*(tables.get(word, {word}) for word in words))
    faults = {"lacks": wanted - set(offered)}
    if mode in ("only", "words"):
        faults["offers"] = set(offered) - wanted
    if mode == "words":
        faults["has no docs for"] = {name for name, item in offered.items() if not item.get("documentation")}
    return "; ".join(f"{verb} {' '.join(sorted(names)[:12])}" for verb, names in faults.items() if names) or None


def main() -> None:
    package, picks = Path(sys.argv[1]), sys.argv[2:]
    (package / "src").mkdir(parents=True, exist_ok=True)
    (package / "src/lib.rs").write_text("")
    dependency = f'{{ path = {json.dumps(str(ROOT / "runtime"))}, features = ["async", "par", "rand", "reactive"] }}'
    (package / "Cargo.toml").write_text(f'[package]\nname = "edited"\nedition = "2024"\n[workspace]\n[dependencies]\npipewright = {dependency}\n')
    shutil.copy(ROOT / "Cargo.lock", package)
    analyzer, tables = Analyzer(package), table_words()
    picked = [case for case in cases() if not picks or any(pick in case.code for pick in picks)]
    failed = 0
    for case in picked:
        if found := fault(analyzer, case, tables):
            failed += 1
            print(f"{case.code}\n    {found}", flush=True)
    analyzer.process.terminate()
    print(f"{len(picked) - failed} passed, {failed} failed")
    sys.exit(failed > 0 or not picked)


main()
