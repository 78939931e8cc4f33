"""Every page of the built site, as a reader's browser shows it."""

import re
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urldefrag, urljoin, urlsplit
from urllib.request import url2pathname

import pytest
from axe_playwright_python.sync_playwright import Axe

SITE = Path(__file__).parents[2] / "build/html"
PAGES = sorted(path.relative_to(SITE).as_posix() for path in SITE.rglob("*.html"))
PROSE = """() => {
  const article = document.querySelector("article").cloneNode(true);
  article.querySelectorAll("pre, code, mjx-container, script").forEach((part) => part.remove());
  return article.textContent;
}"""
# The theme hides what sticks out, so the width of the document alone would miss it.
TOO_WIDE = """() => [document.documentElement, document.querySelector("article")].some(
  (box) => box.getBoundingClientRect().left + box.scrollWidth > innerWidth)"""


def faults(page):
    """Return what is wrong with the typesetting, the width or the accessibility of a page."""
    errors = page.locator("mjx-merror").all()
    found = [f"TeX error: {error.get_attribute('data-mjx-error')}" for error in errors]
    found += re.findall(r".{0,30}(?:\\[a-zA-Z(\[]|\$|\{[a-z]+\}`|:::).{0,30}", page.evaluate(PROSE))
    if page.evaluate(TOO_WIDE):
        found.append("sideways scroll")
    for violation in Axe().run(page).response["violations"]:
        if violation["impact"] in ("serious", "critical"):
            found.append(f"{violation['id']}: {violation['nodes'][0]['html'][:200]}")
    return found


@cache
def anchors(path):
    return set(re.findall(r'\bid="([^"]+)"', path.read_text(encoding="utf-8")))


def exists(link, page="index.html"):
    url, fragment = urldefrag(urljoin((SITE / page).as_uri(), link))
    target = Path(url2pathname(urlsplit(url).path))
    return target.is_file() and (not fragment or unquote(fragment) in anchors(target))


@pytest.mark.parametrize(("width", "scheme"), [(1280, "light"), (390, "dark")])
@pytest.mark.parametrize("path", PAGES)
def test_page(visit, path, width, scheme):
    page = visit(path, width, scheme)
    assert faults(page) == []
    links = page.evaluate(
        "[...document.querySelectorAll('a[href]')].map(a => a.getAttribute('href'))"
    )
    assert [link for link in set(links) if "://" not in link and not exists(link, path)] == []
    images = page.evaluate("[...document.images].map(image => [image.src, image.alt])")
    assert all(source.endswith(".svg") and len(alt.split()) > 3 for source, alt in images)


def test_the_faults_are_found_when_they_are_there(visit):
    page = visit("model/queue.html", 390)
    page.evaluate(r"""() => {
      document.querySelector("article").insertAdjacentHTML("beforeend",
        '<p class="math" id="bad">\\(\\nosuchmacro\\)</p>' +
        '<p style="width:900px">\\frac</p><button></button>');
      MathJax.typeset(["#bad"]);
    }""")
    found = " ".join(faults(page))
    for fault in ("TeX error", r"\frac", "sideways scroll", "button-name"):
        assert fault in found
    assert not exists("errata.html#erratum-0")


def test_no_cited_address_is_lost():
    lines = Path(__file__).with_name("addresses.txt").read_text().splitlines()
    recorded = {line for line in lines if not line.startswith("#")}
    assert [address for address in recorded if not exists(address)] == []
    pages = [page for page in PAGES if not page.startswith("_modules/")]
    citable = re.compile(r"equation-eq-[\w-]+|erratum-\d+")
    present = {f"{p}#{a}" for p in pages for a in anchors(SITE / p) if citable.fullmatch(a)}
    assert sorted((present | set(pages)) - recorded) == [], "add these to addresses.txt"


def test_every_shipped_mathjax_file_is_used(visit):
    used = set()
    for path in (p for p in PAGES if "tex-chtml" in (SITE / p).read_text(encoding="utf-8")):
        page = visit(path)
        names = page.evaluate("performance.getEntriesByType('resource').map(entry => entry.name)")
        used |= {Path(urlsplit(name).path).name for name in names if "/mathjax/" in name}
        page.close()
    assert used == {path.name for path in (SITE / "_static/mathjax").rglob("*.*")}
