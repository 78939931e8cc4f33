"""Each statement as LaTeX: the button, the file beside the page, and a document that uses it."""

import re
import shutil
import subprocess

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect
from tests.places import SITE
from tests.tools.printed import committed

from dyckqueue.claims.catalogue import CLAIMS

PAGES = sorted({claim.page for claim in CLAIMS.values()})
# The paper's four results, with their environments and the errata that change their statements.
RESULTS = {
    "lemma-3-1": ("lemma", ["4"]),
    "corollary-3-2": ("corollary", []),
    "proposition-3-3": ("proposition", ["1"]),
    "theorem-2-1": ("theorem", ["1"]),
}
MATHS = re.compile(r"\$.*?\$|\\begin\{gather\*\}.*?\\end\{gather\*\}", re.DOTALL)


def quotation(page):
    return (SITE / f"{page}.tex").read_text(encoding="ascii")


def shown(page):
    return BeautifulSoup((SITE / f"{page}.html").read_bytes(), "html.parser")


@pytest.mark.parametrize("kind", ["article", "llncs"])
def test_all_quotations_compile_together_by_the_recipe_of_the_citing_page(kind, tmp_path):
    preamble, body = (block.text for block in shown("citing").select("#quote-a-statement pre"))
    inputs = "\n".join(rf"\input{{{(SITE / page).as_posix()}}}" for page in PAGES)
    body = body.replace(r"\input{theorem-2-1}", inputs + r" Theorem~\ref{dyckqueue:theorem-2-1}")
    document = rf"\documentclass{{{kind}}} {preamble} \begin{{document}} {body} \end{{document}}"
    (tmp_path / "all.tex").write_text(document)
    shutil.copy(SITE / "dyckqueue.bib", tmp_path)

    command = ["latexmk", "-pdf", "-interaction=nonstopmode", "-halt-on-error", "all"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
    log = (tmp_path / "all.log").read_text(errors="replace")
    assert ("amsthm.sty" in log) == (kind == "article")
    complaints = re.findall(r".*(?:Warning|Overfull).*", log)
    assert [line for line in complaints if r"accent \vec" not in line] == []  # llncs has its own
    assert (tmp_path / "all.bbl").read_text().count(r"\bibitem") == 3


@pytest.mark.parametrize("page", [*PAGES, "citing"])
def test_the_page_links_the_bibliography(page):
    (link,) = shown(page).select("article a[href$='.bib']")
    assert ((SITE / page).parent / link["href"]).samefile(SITE / "dyckqueue.bib")


@pytest.mark.parametrize("page", PAGES)
def test_the_file_has_the_setting_once_and_then_every_statement_of_its_page(page):
    texts = [block.text for block in shown(page).select("details.quotation pre")]
    assert len(texts) == sum(claim.page == page for claim in CLAIMS.values())
    others = (text[text.index("\n% The definitions") :] for text in texts[1:])
    assert "".join([texts[0], *others]) == quotation(page)


@pytest.mark.parametrize("page", PAGES)
def test_a_quotation_numbers_no_equation_and_refers_only_to_the_preprints(page):
    text = re.sub(r"\\cite\[Eq\.~\(\d\.\d+\)\]\{bet2020weighted\}", "", quotation(page))
    assert re.findall(r"\(\d\.\d+\)|\([A-Z]\d\)|\\tag|\\(?:eq)?ref\b|✓", text) == []


@pytest.mark.parametrize("claim", RESULTS)
def test_a_result_is_a_short_environment_between_its_definitions_and_its_correction(claim):
    environment, errata = RESULTS[claim]
    text = quotation(CLAIMS[claim].page)
    corrections = [f"correction (Erratum {number})" for number in errata]
    parts = ["setting", "definitions", "statement", *corrections]
    assert re.findall(r"\n\n% The (.*)", text) == parts
    assert re.findall(r"Erratum~(\d)", text) == errata
    (body,) = re.findall(rf"\\begin{{{environment}}}(.*)\\end{{{environment}}}", text, re.DOTALL)
    assert rf"\label{{dyckqueue:{claim}}}" in body
    assert len(MATHS.sub("formula", body).split()) <= 80


@pytest.mark.parametrize(
    ("page", "sentence"),
    [
        (
            "results/proposition-3-3",
            "$(2, (0, 2))$ has the steps $(2, 0, 2)$ in the phases 2 to 4.",
        ),
        ("results/proposition-3-3", "Its jumps are 2 and 4, so $M = 2$."),
        (
            "beyond/general-service",
            "$k_{(0)} = k_{(1)} = k_{(2)} = 2$, and so its coefficient is $1$",
        ),
    ],
)
def test_a_quotation_has_its_computed_example(page, sentence):
    assert sentence in " ".join(quotation(page).split())


@pytest.mark.parametrize("page", PAGES)
def test_the_page_shows_the_committed_tex_of_its_formulas(page):
    texts = committed()
    on_page = " ".join(part["data-tex"] for part in shown(page).select("[data-tex]"))
    for key in (key for claim in CLAIMS.values() if claim.page == page for key in claim.formulas):
        display = texts[key].partition("\n\\end")[0].partition("\nfor ")[0].partition("\nif ")[0]
        forms = display, texts.get(f"{key} in a sentence", "$?$").split("$")[1]
        assert any(form in on_page for form in forms), key


def test_each_press_of_the_button_copies_the_file(visit):
    page = visit("results/theorem-2-1.html")
    button = page.locator("details.quotation > summary")
    for _ in range(2):
        page.evaluate("navigator.clipboard.writeText('')")
        button.click()
        expect(button).to_have_attribute("data-copied", "")
        assert page.evaluate("navigator.clipboard.readText()") == quotation("results/theorem-2-1")
        expect(button).not_to_have_attribute("data-copied", "")
