"""Every live cell of the site runs once, and the first cell of each result at other sizes."""

import re

from bs4 import BeautifulSoup
from tests.places import SITE

TEXTS = {p.relative_to(SITE).as_posix(): p.read_text("utf-8") for p in SITE.rglob("*.html")}
PAGES = sorted(path for path, text in TEXTS.items() if 'class="live-bar"' in text)
RESULTS = sorted(path for path in TEXTS if path.startswith("results/"))
# What an output says, with each formula as its TeX and without the spaces that layout decides.
WORDS = """(outputs) => outputs.map((output) => {
  const copy = output.cloneNode(true);
  copy.querySelectorAll(".live-label, .live-note, button").forEach((part) => part.remove());
  copy.querySelectorAll("[data-tex]:has(math)").forEach((x) => x.replaceWith(`$${x.dataset.tex}$`));
  return copy.textContent.replace(/\\s/g, "");
}).join("")"""
SIZE = re.compile(r"^(\w+(?:, \w+)? = \[?)(\d+)", re.MULTILINE)
# The mean's cell needs N >= n = 3. The cell of general service has no line that sets a size.
SIZES = dict.fromkeys([*RESULTS, "beyond/epidemics.html"], range(1, 7))
SIZES["beyond/mean.html"] = range(3, 7)
# To start Python for each page would take minutes, so the pages open in a frame and share one.
ONE_PYTHON = """if (window !== top) window.Worker = function (address, options) {
  // A page's first message asks for the files to be loaded. Only the first page's goes through.
  if (top.python) top.python.postMessage = () => delete top.python.postMessage;
  return top.python ??= new top.Worker(address, options);
};"""
FRAME = "<iframe style='width: 1200px; height: 850px'></iframe>"


def test_each_cell_that_shows_its_code_is_live_or_says_why_not():
    assert set(SIZES) <= set(PAGES)
    assert RESULTS
    for path, text in TEXTS.items():
        controls = re.findall(r'class="live-(?:bar|note)" data-cell', text)
        figures = BeautifulSoup(text, "html.parser").select(".cell.tag_hide-input:has(img)")
        assert len(controls) + len(figures) == text.count('class="cell_input '), path


def test_each_cell_gives_the_output_of_the_build(visit, cell, address, subtests):
    page = visit("index.html", first=ONE_PYTHON, reduced_motion="reduce")
    page.evaluate("(frame) => { document.body.innerHTML = frame; }", FRAME)
    (frame,) = page.main_frame.child_frames
    for path in PAGES:
        frame.goto(address + path)
        frame.locator("details").evaluate_all("all => all.forEach(fold => { fold.open = true; })")
        numbers = re.findall(r'class="live-bar" data-cell="(\d+)"', TEXTS[path])
        # From the last to the first, so that none can lean on an earlier click.
        for number in reversed(numbers):
            with subtests.test(page=path, cell=number):
                live = cell(frame, number).run()
                assert live.status.inner_text() == "Done.", live.output.inner_text()
                assert live.output.evaluate_all(WORDS) == live.built.evaluate_all(WORDS)
        for size in SIZES.get(path, []):
            with subtests.test(page=path, size=size):
                is_readable_at(size, cell(frame, 1))


def is_readable_at(size, first):
    first.button("Edit").click()
    code, sizes = SIZE.subn(rf"\g<1>{size}", first.editor.input_value())
    assert sizes == 1
    first.write(code).run()
    text = first.output.inner_text()
    assert first.status.inner_text() == "Done.", text
    assert "two sides are equal" in text
    assert "\\" not in text
    assert first.formulas()
    is_original = code.strip() == first.box.locator(".cell_input pre").text_content().strip()
    assert (first.formulas() == first.formulas(built=True)) == is_original
    assert first.output.bounding_box()["height"] < 600
    assert first.output.locator("div.math").evaluate("(box) => box.scrollWidth <= box.clientWidth")
