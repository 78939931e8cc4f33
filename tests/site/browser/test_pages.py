"""Every page of the built site, as a reader's browser shows it."""

import re
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urldefrag, urljoin, urlsplit
from urllib.request import url2pathname

import pytest
from axe_playwright_python.sync_playwright import Axe
from tests.places import ROOT, SITE
from tests.tools import record

PAGES = sorted(path.relative_to(SITE).as_posix() for path in SITE.rglob("*.html"))
# The listings of source all come from one template, so two of them stand for the rest.
LISTINGS = ["_modules/index.html", "_modules/dyckqueue/transitory.html"]
VISITED = [*LISTINGS, *(page for page in PAGES if not page.startswith("_modules/"))]
PROSE = """() => {
  const article = document.querySelector("article").cloneNode(true);
  article.querySelectorAll("pre, code, script").forEach((part) => part.remove());
  return article.textContent;
}"""
# The theme hides what sticks out, so the width of the document alone would miss it.
TOO_WIDE = """() => [document.documentElement, document.querySelector("article")].some(
  (box) => box.getBoundingClientRect().left + box.scrollWidth > innerWidth)"""

WATCH_SHIFTS = """
  window.shift = 0;
  new PerformanceObserver((list) => list.getEntries().forEach((entry) => { shift += entry.value; }))
    .observe({ type: "layout-shift", buffered: true });"""
BYTES = """() => ["navigation", "resource"].flatMap((type) => performance.getEntriesByType(type))
  .reduce((sum, entry) => sum + entry.decodedBodySize, 0)"""
# A matrix cannot break, so outside a statement it may scroll.
SCROLLING_FORMULAS = """() => {
  document.querySelectorAll("details").forEach((fold) => { fold.open = true; });
  return [...document.querySelectorAll("div.math")]
    .filter((formula) => formula.closest(".statement") || !formula.querySelector("mtable"))
    .filter((formula) => formula.scrollWidth > formula.clientWidth + 1)
    .map((formula) => formula.dataset.tex);
}"""
MOST_SHIFT, MOST_BYTES = 0.05, 800_000
LARGER = {"reference/formal-proofs.html": 1_500_000}  # it lists every file of proofs


def faults(page):
    """Return what is wrong with the typesetting, the width or the accessibility of a page."""
    found = re.findall(r".{0,30}(?:\\[a-zA-Z(\[]|\$|\{[a-z]+\}`|:::).{0,30}", page.evaluate(PROSE))
    if (shift := page.evaluate("shift")) >= MOST_SHIFT:
        found.append(f"shifts by {shift}")
    for violation in Axe().run(page).response["violations"]:
        if violation["impact"] in ("serious", "critical"):
            found.append(f"{violation['id']}: {violation['nodes'][0]['html'][:200]}")
    found += [f"scrolls: {tex}" for tex in page.evaluate(SCROLLING_FORMULAS)]
    if page.evaluate(TOO_WIDE):
        found.append("sideways scroll")
    return found


@cache
def anchors(path):
    return set(re.findall(r'\bid="([^"]+)"', path.read_text(encoding="utf-8")))


def exists(link, page="index.html"):
    url, fragment = urldefrag(urljoin((SITE / page).as_uri(), link))
    target = Path(url2pathname(urlsplit(url).path))
    return target.is_file() and (not fragment or unquote(fragment) in anchors(target))


@pytest.mark.parametrize(("width", "scheme"), [(1280, "light"), (390, "dark")])
@pytest.mark.parametrize("path", VISITED)
def test_page(visit, path, width, scheme):
    page = visit(path, width, scheme, first=WATCH_SHIFTS)
    assert (SITE / path).stat().st_size < page.evaluate(BYTES) < LARGER.get(path, MOST_BYTES)
    assert faults(page) == []
    links = page.evaluate(
        "[...document.querySelectorAll('a[href]')].map(a => a.getAttribute('href'))"
    )
    assert [link for link in set(links) if "://" not in link and not exists(link, path)] == []
    images = page.evaluate("[...document.images].map(image => [image.src, image.alt])")
    assert all(source.endswith(".svg") and len(alt.split()) > 3 for source, alt in images)


def test_the_faults_are_found_when_they_are_there(visit):
    page = visit("model/queue.html", 390, first=WATCH_SHIFTS)
    page.screenshot()  # only what has been painted can shift
    page.evaluate(r"""() => {
      document.querySelector("article").insertAdjacentHTML("beforeend",
        '<p style="width:900px">\\frac</p><button></button><details><summary>Fold</summary>' +
        '<div class="math" data-tex="wide"><math><mspace width="900px"/></math></div></details>');
      document.querySelector("h1").style.marginTop = "400px";
    }""")
    page.wait_for_function(f"shift >= {MOST_SHIFT}")
    found = " ".join(faults(page))
    for fault in (r"\frac", "sideways scroll", "button-name", "scrolls: wide", "shifts by"):
        assert fault in found
    assert not exists("errata.html#erratum-0")


def test_no_cited_address_is_lost():
    lines = (ROOT / "tests/released/addresses.txt").read_text().splitlines()
    recorded = {line for line in lines if not line.startswith("#")}
    if "were not run" in (SITE / "reference/formal-statements.html").read_text("utf-8"):
        recorded = {line for line in recorded if not re.search("#(formal|coq)-", line)}
    assert [address for address in recorded if not exists(address)] == []
    new = record.unrecorded(record.addresses(), record.ADDRESSES)
    assert new == [], "run `python noxfile.py -s record`"
