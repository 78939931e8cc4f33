"""The formulas in Firefox, whose MathML is another engine's work.

Playwright cannot drive a stock Firefox. So a page of ours opens the site in a frame, measures it,
and posts what it found.
"""

import functools
import json
import queue
import shutil
import subprocess
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

PROBE = Path(__file__).with_name("firefox.html")


class Handler(SimpleHTTPRequestHandler):
    def translate_path(self, path):
        return str(PROBE) if path.startswith("/probe?") else super().translate_path(path)

    def do_POST(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if self.path == "/found":
            self.server.found.put(json.loads(body))
        self.send_response(204)
        self.end_headers()

    def log_message(self, *_):
        pass


def measured(site, pages, profile):
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if program is None:
        pytest.skip("Firefox is not on PATH")
    handler = functools.partial(Handler, directory=site)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        server.found, server.handle_error = queue.Queue(), lambda *_: None
        threading.Thread(target=server.serve_forever, daemon=True).start()
        # With this server as its proxy, Firefox's own requests go nowhere.
        proxy = {"type": 1, "http": "127.0.0.1", "ssl": "127.0.0.1", "failover_direct": False}
        proxy |= dict.fromkeys(["http_port", "ssl_port"], server.server_port)
        settings = (f'user_pref("network.proxy.{k}", {json.dumps(v)});\n' for k, v in proxy.items())
        (profile / "user.js").write_text("".join(settings))
        probe = f"http://127.0.0.1:{server.server_port}/probe?{'&'.join(pages)}"
        with subprocess.Popen([program, "--headless", "--profile", profile, probe]) as firefox:
            try:
                return server.found.get(timeout=180)
            finally:
                firefox.terminate()
                server.shutdown()


def test_formulas_are_typeset_and_fit_a_phone(site, tmp_path):
    pages = [
        path.relative_to(site).as_posix()
        for path in site.rglob("*.html")
        if '<div class="math"' in path.read_text(encoding="utf-8")
    ]
    assert "results/theorem-2-1.html" in pages
    assert measured(site, pages, tmp_path) == {page: [] for page in pages}
