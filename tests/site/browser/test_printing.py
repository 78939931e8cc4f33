"""On paper: a page that is printed from the browser, and the page breaks of the PDF."""

import re
import shutil
import subprocess

import pytest
from playwright.sync_api import expect
from tests.places import ROOT

import dyckqueue as dq
from dyckqueue.claims.catalogue import CLAIMS

LATEX = ROOT / "build/pdf"
# Text that a closed fold or an opacity of 0 hides still has a size.
PRINTED = """(all) => all
  .filter((part) => part.checkVisibility({ opacityProperty: true }))
  .map((part) => part.textContent).join("\\n")"""
# A heading, then a statement with a formula, at a given distance from the foot of a page.
SAMPLE = r"""
\clearpage\null\vspace{\dimexpr\textheight-LINES\baselineskip}
\subsection{Heading}\label{heading-LINES}
\sphinxAtStartPar Text.\label{text-LINES}

\begin{sphinxuseclass}{statement}
\sphinxAtStartPar Title\label{title-LINES}

\sphinxAtStartPar Words.\\Words.\\Words.\\Words.\\Words.
\ranged{}{\sum_{i=1}^n s_i}{}

\sphinxAtStartPar End.\label{end-LINES}
\end{sphinxuseclass}
"""


def printed(page, selector):
    return page.locator(selector).evaluate_all(PRINTED)


@pytest.mark.parametrize("claim", ["theorem-2-1", "proposition-3-3", "idea"])
def test_a_printout_has_the_limits_of_its_marks_and_the_citation(visit, claim):
    page = visit(f"{CLAIMS[claim].page}.html", 640, java_script_enabled=False)
    page.emulate_media(media="print")
    ranges = printed(page, ".mark-label").splitlines()
    assert len(ranges) == page.locator(".step > summary .verdict:visible").count() > 0
    assert [line for line in ranges if not re.match(r" holds \w+ ", line)] == []
    assert re.search("checked for|proved for every N", printed(page, ".statement-title"))
    assert "✓ holds" in printed(page, "#what-was-checked .check > summary")
    assert len(printed(page, "#what-was-checked li").splitlines()) == len(CLAIMS[claim].prose)
    citation = printed(page, ".citation-box > p")
    assert f"version {dq.__version__}, commit" in citation
    assert "Stochastic Models" in citation


def test_every_printout_names_its_version_and_its_page(visit):
    page = visit("tutorial.html")
    expect(page.locator(".printed-from")).to_be_hidden()
    page.emulate_media(media="print")
    assert re.search(rf"{dq.__version__}: .*tutorial.html", printed(page, ".printed-from"))


def test_the_pdf_breaks_neither_after_a_heading_nor_inside_a_statement(tmp_path):
    if not (LATEX / "dyckqueue.pdf").exists():
        pytest.skip("the PDF was not built")
    folder = shutil.copytree(LATEX, tmp_path / "pdf")
    preamble, start, _ = (
        (folder / "dyckqueue.tex").read_text("utf-8").partition(r"\begin{document}")
    )
    distances = range(2, 20)
    samples = "".join(SAMPLE.replace("LINES", str(lines)) for lines in distances)
    (folder / "breaks.tex").write_text(preamble + start + samples + r"\end{document}", "utf-8")
    command = ["xelatex", "-no-pdf", "-interaction=nonstopmode", "-halt-on-error", "breaks"]
    subprocess.run(command, cwd=folder, check=True)
    labels = (folder / "breaks.aux").read_text("utf-8")
    pages = dict(re.findall(r"\\newlabel{([\w-]+)}{{.*?}{(\d+)}", labels))
    for lines in distances:
        assert pages[f"heading-{lines}"] == pages[f"text-{lines}"]
        assert pages[f"title-{lines}"] == pages[f"end-{lines}"]
