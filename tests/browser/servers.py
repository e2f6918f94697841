"""Builds programs for the browser, and serves them on 127.0.0.1."""

import subprocess
import threading
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = "pipewright-browser-example"
RUN_EXAMPLE = ["cargo", "run", "--locked", "--quiet", "-p", EXAMPLE]


def bundle(binary, *cargo_arguments):
    """The directory with the binary's JavaScript and WebAssembly."""
    command = [*RUN_EXAMPLE, "--bin", "wasm", "--", "bundle", binary, *cargo_arguments]
    return Path(subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout.strip())


@contextmanager
def serve(*directories):
    class Files(SimpleHTTPRequestHandler):
        extensions_map = {".js": "text/javascript", ".wasm": "application/wasm", ".html": "text/html"}

        def translate_path(self, path):
            files = [directory / Path(path.split("?")[0]).name for directory in directories]
            return str(next(filter(Path.is_file, files), files[0]))

        def end_headers(self):
            # An isolated page gets a finer clock.
            self.send_header("Cross-Origin-Opener-Policy", "same-origin")
            self.send_header("Cross-Origin-Embedder-Policy", "require-corp")
            super().end_headers()

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Files) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


@contextmanager
def example():
    """Starts the example by its documented command."""
    with subprocess.Popen([*RUN_EXAMPLE, "0"], cwd=ROOT, stdout=subprocess.PIPE, text=True) as server:
        try:
            line = server.stdout.readline()
            if not line:
                raise RuntimeError("the example did not start")
            yield line.split()[-1]
        finally:
            server.terminate()
