"""Finding an equation: the list, the box, the previews and the search."""

import html
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from dyckqueue.claims.equations import EQUATIONS


def violations(page, part):
    found = Axe().run(page, part, {"preload": False})  # from a file it could not fetch the styles
    return [violation["id"] for violation in found.response["violations"]]


def test_the_list_shows_each_formula_as_it_stands_and_leads_there(visit, site):
    rows = visit("equations.html").locator(".equation.equation-index")
    listed = rows.evaluate_all("""(rows) => rows.map((row) => [
      row.querySelector(".eqno").innerText,
      row.querySelector(".eqno a").getAttribute("href"),
      row.querySelector("div.math:has(math)").dataset.tex])""")
    numbers = [number for number, _, _ in listed]
    assert numbers[: len(EQUATIONS)] == [f"({equation.number})" for equation in EQUATIONS]
    assert "(G1)" in numbers
    for _, link, tex in listed:
        path, anchor = link.split("#")
        text = (site / path).read_text(encoding="utf-8")
        assert text.count(f'id="{anchor}"') == 1
        there = re.search(rf'id="{anchor}".*?data-tex="(.*?)"', text, re.DOTALL)[1]
        assert letters(html.unescape(there)) == letters(tex)


def letters(tex):
    return re.sub("[.,]", "", tex)


def test_a_number_opens_the_equations_box(visit):
    page = visit("results/corollary-3-2.html", 390, "dark", has_touch=True)
    box = page.locator("#equation-eq-3-15 .equation-box")
    expect(box.locator("dl")).to_be_hidden()
    box.locator("summary").tap()
    rows = {
        name: box.locator(f"dt:text-is('{name}') + dd")
        for name in box.locator("dt").all_inner_texts()
    }
    expect(rows["Symbols"]).to_contain_text("the arrival rate after")
    expect(rows["Journal"]).to_contain_text("(27)")
    expect(rows["Journal"]).to_contain_text(r"\cite[Eq.~(27)]{bet2022weighted}")
    expect(rows["Journal"]).to_contain_text(r"\cite[Eq.~(3.15)]{bet2020weighted}")
    expect(rows["Checks"]).to_contain_text("✓ holds The recursion agrees with the jump chain")
    expect(rows["Used by"]).to_contain_text("Proposition 3.3")
    expect(rows["TeX"]).to_contain_text(r"s_{n} = \rho_{n}^{n}")
    assert violations(page, "#equation-eq-3-15") == []
    rows["Link"].get_by_role("link").tap()
    expect(page).to_have_url(re.compile("corollary-3-2.html#equation-eq-3-15$"))
    box.locator("summary").press("Enter")
    expect(box.locator("dl")).to_be_hidden()


@pytest.mark.parametrize("width", [1280, 390])
def test_a_reference_previews_on_hover_and_on_focus(visit, site, width):
    page = visit((site / "results/corollary-3-2.html").as_uri(), width)
    preview = page.get_by_role("tooltip")
    page.locator("section > p a[href$='#equation-eq-3-7']").first.hover()
    expect(preview).to_contain_text("Equation (3.7), in the journal (19)")
    expect(preview.locator("div.math")).to_have_attribute("data-tex", re.compile(r"^P_\{n \+ 1\}"))
    expect(preview).to_be_in_viewport(ratio=1)
    preview.hover()
    page.wait_for_timeout(400)
    expect(preview).to_be_visible()
    page.mouse.move(0, 0)
    expect(preview).to_be_hidden()

    link = page.locator("section > p a[href$='#lemma-3-1']").first
    page.keyboard.press("Tab")
    link.focus()
    expect(preview.locator(".statement-title")).to_contain_text("Lemma 3.1")
    expect(link).to_have_accessible_description(re.compile("Lemma 3.1"))
    assert violations(page, "#preview") == []
    page.keyboard.press("Escape")
    expect(preview).to_be_hidden()


@pytest.mark.parametrize(
    ("query", "target", "text"),
    [
        ("Lemma 3.1", "results/lemma-3-1.html", "Lemma 3.1"),
        ("corollary 3.2", "results/corollary-3-2.html", "Corollary 3.2"),
        ("Proposition 3.3", "results/proposition-3-3.html", "Proposition 3.3"),
        ("Theorem 2.1", "results/theorem-2-1.html", "Theorem 2.1"),
        ("Thm 2.1", "results/theorem-2-1.html", "Theorem 2.1"),
        ("Prop. 3.3", "results/proposition-3-3.html", "Proposition 3.3"),
        ("journal (27)", "#equation-eq-3-15", "(3.15), in the journal (27)"),
        ("preprint eq. 3.15", "#equation-eq-3-15", "(3.15)"),
        ("journal", "equations.html", "Every equation"),
        ("maximum likelihood", "guides/fitting.html", "From a log"),
        ("Erratum 4", "errata.html#erratum-4", "Errat"),
        ("joint law", "results/joint-law.html", "joint law"),
        ("busy period", "model/queue.html", "The queue"),
        ("M/M/1", "beyond/limits.html", "Limit laws"),
        ("heavy traffic", "beyond/limits.html", "Limit laws"),
        ("heavy-traffic", "beyond/limits.html", "Limit laws"),
        ("Reed Frost", "beyond/epidemics.html#index-0", "pidemic"),
        ("Dyck path", "model/dyck-paths.html", "Dyck paths"),
        ("martingale", "idea.html", "The idea"),
        ("Figure 2", "model/feasible-allocations.html", "Feasible"),
        ("Section 3.2", "results/proposition-3-3.html", "Proposition 3.3"),
        ("3.15", "#equation-eq-3-15", "(3.15)"),
        ("(3.15).", "#equation-eq-3-15", "(3.15)"),
        ("(27)", "#equation-eq-3-15", "(3.15), in the journal (27)"),
        ("eq. 20", "#equation-eq-3-8", "(3.8), in the journal (20)"),
        ("equation (3.12)", "#equation-eq-3-12", "(3.12)"),
        ("28", "#equation-eq-3-16", "(3.16), in the journal (28)"),
        ("Eq. (37)", "#equation-eq-3-26", "(10) and (37)"),
        ("2", "#equation-eq-2-2", "(2.2)"),
        ("(G1)", "#equation-eq-g1", "(G1)"),
        ("(38)", "equations.html#journal-only", "Every equation"),
    ],
)
def test_the_first_hit_of_a_search(visit, site, query, target, text):
    hit = visit(f"{site.as_uri()}/search.html?q={query}").locator("ul.search > li > a").first
    expect(hit).to_have_attribute("href", re.compile(re.escape(target) + r"($|#)"))
    expect(hit).to_contain_text(text)


@pytest.mark.parametrize(
    ("query", "target"),
    [
        ("2002.03424", "index.html"),
        ("2002.03424", "reference/bibliography.html"),
        ("10.1080/15326349.2021.2011748", "reference/bibliography.html"),
        ("2002.03424v1", "index.html"),
        ("https://arxiv.org/abs/2002.03424", "index.html"),
        ("arxiv.org/pdf/2002.03424v1.pdf", "index.html"),
        ("https://doi.org/10.1080/15326349.2021.2011748", "reference/bibliography.html"),
        ("doi:10.1103/PhysRevE.76.010901.", "reference/bibliography.html"),
        ("10.1080", "reference/bibliography.html"),
        ("2021.2011748", "reference/bibliography.html"),
        ("15326349", "reference/bibliography.html"),
        ("1961", "beyond/epidemics.html"),
    ],
)
def test_a_number_is_found(visit, site, query, target):
    page = visit(f"{site.as_uri()}/search.html?q={query}")
    expect(page.locator(f"ul.search > li > a[href^='{target}']").first).to_be_visible()


def test_a_hit_inside_a_fold_is_shown(visit):
    page = visit("search.html?q=regrouping bijection")
    page.locator("ul.search a[href='results/theorem-2-1.html']").click()
    page.wait_for_url("**/theorem-2-1.html")
    page.wait_for_selector("body[data-ready]", state="attached")
    expect(page.locator("#what-was-checked li .highlighted").first).to_be_in_viewport()
    expect(page.locator("#the-code .source").first).to_be_hidden()


def test_an_extract_quotes_no_button(visit):
    extracts = visit("search.html?q=recursion").locator("ul.search p.context")
    expect(extracts.nth(8)).to_be_visible()
    controls = r"Show the code|Show the check|show the check|\bEdit\b|Download this page|Symbols"
    assert re.findall(controls, " ".join(extracts.all_text_contents())) == []


def test_a_hit_at_an_anchor_without_text_has_an_extract(visit):
    hit = visit("search.html?q=bibtex").locator("ul.search > li").first
    expect(hit.get_by_role("link")).to_have_attribute("href", re.compile("^citing.html#"))
    expect(hit.locator("p.context")).to_contain_text("BibTeX")
