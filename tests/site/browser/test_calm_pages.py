"""A statement's page has one axis, one verdict in each box, and each legend once."""

import re

import pytest
from playwright.sync_api import expect
from tests.places import SITE

from dyckqueue.claims.catalogue import CLAIMS
from proofs.results import CLAIMS as IN_COQ

PAGES = sorted({f"{claim.page}.html" for claim in CLAIMS.values()})
HAS_PROOFS = "were not run" not in (SITE / "status.html").read_text(encoding="utf-8")
# The distance from the middle of each display's ink to the middle of the text.
OFF_AXIS = """() => {
  const middle = ({ left, right }) => (left + right) / 2;
  const axis = middle(document.querySelector("article h1").getBoundingClientRect());
  return [...document.querySelectorAll("article .equation div.math")].map((display) => {
    const ink = document.createRange();
    ink.selectNodeContents(display);
    return [display.dataset.tex, Math.round(middle(ink.getBoundingClientRect()) - axis)];
  });
}"""


@pytest.mark.parametrize("path", [*PAGES, "glance.html"])
def test_the_displays_share_one_axis(visit, path):
    assert [x for x in visit(path).evaluate(OFF_AXIS) if abs(x[1]) > 4] == []


@pytest.mark.parametrize("path", PAGES)
def test_a_box_has_one_verdict_and_a_page_has_each_legend_once(visit, path):
    page = visit(path)
    claims = [claim for claim in CLAIMS.values() if f"{claim.page}.html" == path]
    for claim, title in zip(claims, page.locator(".statement-title").all(), strict=True):
        expect(title.locator(".verdict")).to_have_count(1)
        is_proved = HAS_PROOFS and claim.id in IN_COQ
        assert ("proved for every N" in title.inner_text()) == is_proved
        assert ("(checked " in title.inner_text()) != is_proved
    expect(page.locator(".marked > .statement")).to_have_count(0)
    for legend, sign in [("A round mark", ".step"), ("written by hand; no check", ".by-hand")]:
        notes = page.locator("article p", has_text=legend)
        expect(notes).to_have_count(min(page.locator(sign).count(), 1))
        expect(notes.locator("visible=true")).to_have_count(0)


def test_the_checked_range_of_a_proved_result_is_under_what_was_checked(visit):
    lines = visit("results/theorem-2-1.html#what-was-checked").locator(".check > summary")
    expect(lines.filter(has_text="true as shown here")).to_contain_text(re.compile(r"N\s≤\s5"))


def test_a_dagger_leads_to_its_note(visit):
    page = visit("results/lemma-3-1.html")
    page.locator("#equation-eq-3-1").get_by_text("†").click()
    expect(page.get_by_text("written by hand; no check reads it")).to_be_in_viewport()


def test_no_counterexample_is_said_to_hold(visit):
    labels = visit("errata.html").locator(".mark-label").all_text_contents()
    assert len(labels) == 6
    assert [label for label in labels if not label.startswith(" error confirmed ")] == []
    assert labels[-1] == " error confirmed at n = 1"


@pytest.mark.parametrize("width", [1280, 390])
def test_a_mark_stays_beside_its_equation_when_the_box_opens(visit, width):
    step = visit("results/proposition-3-3.html", width).locator(".marked:has(#equation-eq-3-32)")
    number, mark = step.locator(".equation-box > summary"), step.locator(".step > summary")
    before = mark.bounding_box()["y"] - number.bounding_box()["y"]
    number.click()
    expect(step.locator(".equation-box dl")).to_be_visible()
    assert mark.bounding_box()["y"] - number.bounding_box()["y"] == pytest.approx(before, abs=1)
    assert abs(before) < 20
