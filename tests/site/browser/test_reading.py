"""A result's page as it is read: little machinery, marks, folds, and the essay's figure."""

import json
import re

import pytest
from playwright.sync_api import expect
from tests.places import SITE

from dyckqueue import model
from dyckqueue.paper.theorem_2_1 import terms

RESULTS = sorted(f"results/{path.name}" for path in (SITE / "results").glob("*.html"))
MACHINERY = """() => {
  const parts = ".cell_input, .live-bar, .live-note, .open-steps, .downloads, " +
    "details:is(.section, .check, .code)";
  const shown = [...document.querySelectorAll(`article :is(${parts})`)]
    .filter((part) => !part.parentNode.closest("details"));
  const height = (part) => part.getBoundingClientRect().height;
  return shown.map(height).reduce((a, b) => a + b) / height(document.querySelector("article"));
}"""
SCROLLING_CODE = """() => {
  document.querySelectorAll("details").forEach((fold) => { fold.open = true; });
  return [...document.querySelectorAll("pre")]
    .filter((code) => code.scrollWidth > code.clientWidth + 1)
    .map((code) => code.textContent.slice(0, 80));
}"""


@pytest.mark.parametrize("path", RESULTS)
def test_the_proof_starts_soon_and_machinery_takes_little_room(visit, path):
    page = visit(path)
    share, start = page.evaluate(MACHINERY), page.locator("#derivation").bounding_box()["y"]
    print(f"{path}: machinery takes {share:.0%}, and the proof starts at {start:.0f} px")
    assert share < 0.15
    assert start < 2 * page.viewport_size["height"]
    expect(page.locator(".cell_output").first).to_contain_text("equal")
    expect(page.locator(".cell_input").first).to_be_visible()


@pytest.mark.parametrize("width", [1280, 390])
def test_a_mark_stands_beside_its_equation_and_one_switch_opens_all(visit, width):
    page = visit("results/lemma-3-1.html", width)
    step = page.locator(".marked:has(#equation-eq-3-11)")
    mark, equation = step.locator(".step > summary"), step.locator(".equation").bounding_box()
    assert equation["y"] < mark.bounding_box()["y"] < equation["y"] + equation["height"]
    expect(step.locator(".cell_input")).to_be_hidden()
    mark.press("Enter")
    expect(step.locator(".cell_input")).to_contain_text("show.equal")
    expect(step.locator(".cell_input")).to_be_visible()

    page.get_by_label("Show the check of every step").check()
    assert page.locator("details.step[open]").count() == page.locator("details.step").count() > 5
    page.get_by_label("Show the check of every step").uncheck()
    assert page.locator("details.step[open]").count() == 0


def test_no_mark_is_cut_off_at_any_width(visit):
    page = visit("results/proposition-3-3.html")
    cut_off = """(marks) => marks.filter((mark) => mark.getBoundingClientRect().right > Math.min(
      document.documentElement.clientWidth, mark.closest(".content").getBoundingClientRect().right
    )).length"""
    marks = page.locator(".step > summary :is(.verdict, .mark-limit)")
    for width in (320, 390, 736, 737, 768, 800, 1008, 1010, 1024, 1040, 1073, 1313):
        page.set_viewport_size({"width": width, "height": 900})
        assert marks.evaluate_all(cut_off) == 0, width


def test_a_marks_label_shows_on_hover_and_does_not_stay_after_a_tap(visit):
    mark = visit("results/theorem-2-1.html").locator(".step > summary").first
    mark.hover()
    expect(mark.locator(".mark-label")).to_have_css("opacity", "1")
    page = visit("results/theorem-2-1.html", 390, has_touch=True, is_mobile=True)
    mark = page.locator(".step > summary").first
    for _ in ("open", "close"):
        mark.tap()
        expect(mark.locator(".mark-label")).to_have_css("opacity", "0")


def test_the_switch_is_ticked_only_while_every_step_is_open(visit):
    page = visit("results/theorem-2-1.html")
    switch = page.get_by_label("Show the check of every step")
    switch.check()
    page.locator(".step > summary").first.click()
    expect(switch).not_to_be_checked()
    switch.check()
    page.locator("a.next-page").click()
    page.go_back()
    page.wait_for_selector("body[data-ready]", state="attached")
    assert switch.is_checked() == (page.locator(".step:not([open])").count() == 0)


def test_tab_skips_a_closed_drawer_and_can_open_it(visit):
    page = visit("results/theorem-2-1.html", 390)
    expect(page.locator(":is(.sidebar-drawer, .toc-drawer) a:visible")).to_have_count(0)
    for drawer in (".sidebar-drawer", ".toc-drawer"):
        page.keyboard.press("Tab")
        page.keyboard.press("Space")
        expect(page.locator(f"{drawer} a:visible").first).to_be_in_viewport()
        page.keyboard.press("Space")
        expect(page.locator(f"{drawer} a:visible")).to_have_count(0)


def test_a_link_opens_a_fold_that_was_closed_again(visit):
    page = visit("results/theorem-2-1.html#the-code", 1400)
    page.locator("#the-code > details > summary").click()
    expect(page.locator("#the-code .source").first).to_be_hidden()
    page.locator(".toc-tree a[href='#the-code']").click()
    expect(page.locator("#the-code .source").first).to_be_in_viewport()


def test_an_address_opens_its_fold(visit):
    page = visit("results/corollary-3-2.html#what-was-checked")
    expect(page.locator("#what-was-checked details.check").first).to_be_in_viewport()
    expect(page.locator("#the-code .source").first).to_be_hidden()
    page.evaluate("location.hash = 'the-code'")
    expect(page.locator("#the-code .source").first).to_be_in_viewport()


def test_a_figure_has_its_code_folded_and_no_note(visit):
    cell = visit("results/theorem-2-1.html").locator(".cell:has(img)")
    expect(cell.locator(".cell_input")).to_be_hidden()
    cell.get_by_text("Show the code").click()
    expect(cell.locator(".cell_input")).to_be_visible()
    expect(cell).not_to_contain_text("NumPy")


@pytest.mark.parametrize(
    "path",
    [
        "results/proposition-3-3.html",
        "reference/api.html",
        "reference/formal-proofs.html",
        "_modules/dyckqueue/paper/lemma_3_1.html",
    ],
)
def test_code_fits_a_laptops_screen(visit, path):
    assert visit(path).evaluate(SCROLLING_CODE) == []


def test_the_api_lowers_its_indices(visit):
    prose = " ".join(visit("reference/api.html").locator("dd > p").all_inner_texts())
    assert "λ" in prose
    assert re.findall(r"[λρμ]_\w", prose) == []


def fact(page, name):
    line = page.locator(".chain-panel:visible p", has=page.get_by_text(name, exact=True))
    return line.locator("[data-tex]").get_attribute("data-tex")


def test_the_essays_figure_shows_the_term_of_each_choice_of_jumps(visit):
    page = visit("idea.html", 390, has_touch=True)
    lam = model.arrival_rates(5, 1)
    for term in terms(4, lam, model.weights(lam)):
        for phase, steps in enumerate(term.path[:-1], start=1):
            box = page.locator(f".chains input[value='{phase}']")
            if box.is_checked() != bool(steps):
                box.tap()
        assert fact(page, "Term") == str(term.value)
        assert fact(page, "Sign") == "-+"[len(model.busy_periods(term.path)) % 2]


def test_the_essays_figure_by_keyboard_and_in_print(visit):
    page = visit("idea.html")
    expect(page.locator(".chain-panel:visible")).to_contain_text("term 3 of 8")
    for phase in (1, 3):
        page.locator(f".chains input[value='{phase}']").press("Space")
    assert (fact(page, "Chain"), fact(page, "Sum so far")) == ("1, 2, 3, 4", "53/720 = s_4")
    page.get_by_role("button", name="Next term").press("Enter")
    assert fact(page, "Chain") == "4"
    assert page.locator(".chains input:checked").count() == 1

    picture = page.locator("#the-chains-are-paths img")
    expect(page.locator(".chains table")).to_be_hidden()
    expect(picture).to_be_hidden()
    page.emulate_media(media="print")
    expect(picture).to_be_visible()
    expect(page.locator(".chains tbody tr:visible")).to_have_count(8)
    expect(page.locator(".chains-live")).to_be_hidden()


def test_the_essays_notebook_has_the_picture():
    cells = json.loads((SITE / "idea.ipynb").read_text(encoding="utf-8"))["cells"]
    texts = ["".join(cell["source"]) for cell in cells]
    place = next(k for k, text in enumerate(texts) if "read off the picture" in text)
    assert "image/svg+xml" in cells[place + 1]["outputs"][0]["data"]
    assert "Switch the jumps" not in "".join(texts)


def test_a_step_that_is_checked_at_small_sizes_has_another_mark(visit):
    page = visit("results/proposition-3-3.html")
    small, every = (page.locator(f".marked:has(#equation-eq-3-{k}) > .step") for k in (32, 34))
    assert small.locator(".mark-limit").inner_text() == "n ≤ 9"
    assert every.locator(".mark-limit").count() == 0
    shape = "mark => getComputedStyle(mark).borderRadius"
    assert len({x.locator("summary .verdict").evaluate(shape) for x in (small, every)}) == 2


def test_a_verdict_is_shown_with_its_range(visit):
    page = visit("results/theorem-2-1.html")
    assert re.search("for N ≤ 5|for every N", page.locator(".statement-title").inner_text())
    lines = page.locator(".equation-box p:has(.verdict)").all_text_contents()
    assert lines
    assert [line for line in lines if not re.search(r"[≤≥]|up to N", line)] == []
