"""Every live cell of the site runs once, and the first cell of each result with another size."""

import re
from pathlib import Path

import pytest

SITE = Path(__file__).parents[3] / "build/html"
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
SIZE = re.compile(r"^(\w+ = \[?)(\d+)", re.MULTILINE)


def test_each_cell_that_shows_its_code_is_live_or_says_why_not():
    assert set(RESULTS) <= set(PAGES)
    assert RESULTS
    for path, text in TEXTS.items():
        controls = re.findall(r'class="live-(?:bar|note)" data-cell', text)
        assert len(controls) == text.count('class="cell_input '), path


@pytest.mark.parametrize("path", PAGES)
def test_each_cell_gives_the_output_of_the_build(visit, cell, path):
    page = visit(path)
    page.evaluate("document.querySelectorAll('details').forEach((fold) => { fold.open = true; })")
    # From the last to the first, so that none can lean on an earlier click.
    for bar in reversed(page.locator(".live-bar").all()):
        live = cell(page, bar.get_attribute("data-cell")).run()
        assert live.status.inner_text() == "Done.", live.output.inner_text()
        assert live.output.evaluate_all(WORDS) == live.built.evaluate_all(WORDS)
    if path in RESULTS:
        works_with_a_larger_size(cell(page, 1))


def works_with_a_larger_size(first):
    first.button("Edit").click()
    code, sizes = SIZE.subn(lambda x: f"{x[1]}{int(x[2]) + 1}", first.editor.input_value())
    assert sizes == 1
    first.write(code).run()
    assert first.status.inner_text() == "Done.", first.output.inner_text()
    assert first.formulas() not in ([], first.formulas(built=True))
