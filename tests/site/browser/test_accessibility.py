"""The site with a keyboard, a screen reader, forced colours or a narrow screen."""

import io

import pytest
from matplotlib.image import imread
from playwright.sync_api import expect

THEOREM = "results/theorem-2-1.html"


def test_a_drawer_closes_after_a_choice_and_on_escape(visit):
    page = visit(THEOREM, 390, reduced_motion="reduce")
    page.locator(".toc-header-icon").click()
    page.locator(".toc-drawer").get_by_role("link", name="Exercises").click()
    expect(page.locator(".toc-drawer")).to_be_hidden()
    expect(page.get_by_role("heading", name="Exercises")).to_be_in_viewport()
    page.keyboard.press("Tab")
    expect(page.locator("#exercises :focus")).to_have_count(1)

    for toggle, drawer in [("#__toc", ".toc-drawer"), ("#__navigation", ".sidebar-drawer")]:
        page.locator(toggle).press("Space")
        expect(page.locator(drawer)).to_be_visible()
        page.locator(f"{drawer} a:visible").first.press("Escape")
        expect(page.locator(drawer)).to_be_hidden()
        expect(page.locator(toggle)).to_be_focused()


def test_a_copy_button_shows_when_it_has_the_focus(visit):
    page = visit("tutorial.html")
    page.keyboard.press("Tab")
    button = page.locator(".copybtn").first
    button.focus()
    expect(button).to_have_css("opacity", "1")
    expect(button).to_have_css("outline-style", "solid")


def test_the_name_of_a_table_header_includes_its_formulas(visit):
    page = visit("beyond/limits.html")
    tree = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")["nodes"]
    names = {x["name"]["value"] for x in tree if x.get("role", {}).get("value") == "columnheader"}
    assert {"N = 10", "10^2", "Exponential"} <= names
    assert "" not in names


@pytest.mark.parametrize(("system", "theme"), [("dark", "light"), ("light", "dark")])
@pytest.mark.parametrize(
    ("path", "figure"),
    [("tutorial.html", ".cell_output img"), ("explore.html", "#law"), ("idea.html", ".chains svg")],
)
def test_with_forced_colours_a_figure_keeps_the_background_it_was_drawn_for(
    visit, path, figure, system, theme
):
    choice = f"localStorage.setItem('theme', '{theme}')"
    page = visit(path, scheme=system, first=choice, forced_colors="active")
    picture = imread(io.BytesIO(page.locator(f"{figure}:visible").first.screenshot()))
    assert (picture[..., :3].mean() > 0.5) == (theme == "light")


def test_an_opened_mark_is_printed_in_the_colour_of_a_closed_one(visit):
    page = visit(THEOREM)
    page.emulate_media(media="print")
    step = page.locator("details.step").first
    mark = step.locator("> summary .verdict")
    closed = mark.evaluate("(mark) => getComputedStyle(mark).color")
    step.evaluate("(step) => { step.open = true; }")
    expect(mark).to_have_css("color", closed)


def test_a_phone_shows_the_published_and_the_computed_values(visit):
    table = visit("beyond/epidemics.html", 360).locator("#published-values table").first
    for name in ("Printed", "Computed"):
        box = table.get_by_role("columnheader", name=name).bounding_box()
        assert box["x"] + box["width"] <= 360 - 16  # the page's margin
