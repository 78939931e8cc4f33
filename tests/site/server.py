"""A local web server with no more media types than a stock nginx."""

import contextlib
import functools
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import PurePath

# The lines of nginx 1.22's mime.types that the site has a use for.
NGINX_TYPES = {
    ".css": "text/css",
    ".html": "text/html",
    ".js": "application/javascript",
    ".json": "application/json",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".txt": "text/plain",
    ".wasm": "application/wasm",
    ".zip": "application/zip",
}


class Handler(SimpleHTTPRequestHandler):
    def guess_type(self, path):
        return NGINX_TYPES.get(PurePath(path).suffix, "application/octet-stream")

    def log_message(self, *_):
        pass


@contextlib.contextmanager
def serving(folder):
    """Serve the folder over loopback, and give its address."""
    handler = functools.partial(Handler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        server.handle_error = lambda *_: None  # a closed page hangs up; the tests see real failures
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
