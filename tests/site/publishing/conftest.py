"""A few files that stand for a built site, and a miniature of the real one with a citation box."""

import json
import subprocess
from pathlib import Path
from urllib.parse import unquote, urldefrag, urljoin, urlsplit
from urllib.request import url2pathname

import pytest
from bs4 import BeautifulSoup

PAGE = """<!doctype html>
<html><head><link rel="stylesheet" href="../_static/site.css?v=1"></head>
<body><article data-runtime="../_static/live/abc/" data-title="a > b"
 data-wheels="[&quot;../_static/live/abc/big.wasm&quot;]">
<h1 id="top">{text}</h1><img src="../_images/figure.svg"><code>../_images/figure.svg</code>
<span class="permalink-label">Link</span>:
<a class="permalink reference external" href="lemma.html#top">results/lemma.html#top</a>
</article></body></html>
"""


@pytest.fixture
def write_site():
    def write(site, commit, text="A lemma", changed=False, more=()):
        files = {
            "build.json": json.dumps({"commit": commit, "changed": changed, "site_url": ""}),
            "index.html": f"<html><head></head><body>{text}</body></html>",
            "results/lemma.html": PAGE.format(text=text),
            "_static/site.css": f"/* {text} */",
            "_static/live/abc/big.wasm": "runtime " * 100_000,
            "_images/figure.svg": "<svg/>",
            **dict(more),
        }
        for name, content in files.items():
            (site / name).parent.mkdir(parents=True, exist_ok=True)
            (site / name).write_text(content, encoding="utf-8")
        return site

    return write


@pytest.fixture(scope="session")
def contents():
    def read(folder):
        files = (path for path in folder.rglob("*") if path.is_file())
        return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}

    return read


@pytest.fixture
def dead_links():
    """Return the relative addresses in a folder's pages that lead nowhere."""

    def find(folder):
        dead = []
        for page in folder.rglob("*.html"):
            for tag in BeautifulSoup(page.read_bytes(), "html.parser").select("[href], [src]"):
                link = tag.get("href", tag.get("src"))
                url = urlsplit(urldefrag(urljoin(page.as_uri(), link)).url)
                if url.scheme == "file" and not Path(url2pathname(url.path)).exists():
                    dead.append(f"{page.relative_to(folder)}: {unquote(link)}")
        return dead

    return find


@pytest.fixture(scope="session")
def git():
    def run(folder, *arguments):
        command = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.org", *arguments]
        return subprocess.check_output(command, cwd=folder, text=True).strip()

    return run
