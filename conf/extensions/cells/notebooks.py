"""Offer each executed page as a notebook.

The prose is taken from the finished HTML, where every directive and reference is resolved, and
turned back into plain Markdown. The code cells and their outputs come from the page's own run.
"""

import posixpath
import re
from pathlib import Path
from typing import Any
from urllib.parse import urljoin

import nbformat
from bs4 import BeautifulSoup, Tag
from markdownify import MarkdownConverter
from sphinx.application import Sphinx

from ..citations.installing import install_cell
from ..provenance import site_url
from .execution import Cells, executed_cells

CELL = "DYCKQUEUECELL"
ON_THE_WEB_ONLY = (
    ".headerlink, svg, .toctree-wrapper, .equation-box, p.eqno, .open-steps, .step > summary, "
    ".chains-live"
)
KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


class ProseConverter(MarkdownConverter):
    def __init__(self, page_url: str) -> None:
        super().__init__(heading_style="ATX", bullets="-")
        self.page_url = page_url

    def convert_span(self, element: Tag, text: str, parent_tags: set[str]) -> str:
        return f"${element['data-tex']}$" if element.has_attr("data-tex") else text

    def convert_div(self, element: Tag, text: str, parent_tags: set[str]) -> str:
        if element.has_attr("data-tex"):
            tag = rf" \tag{{{element['data-number']}}}" if element.has_attr("data-number") else ""
            return f"\n\n$$\n{element['data-tex']}{tag}\n$$\n\n"
        return f"\n\n{text.strip()}\n\n"

    def convert_a(self, element: Tag, text: str, parent_tags: set[str]) -> str:
        # A notebook is read outside the site, so a link into the site needs the site's address.
        target = urljoin(self.page_url, str(element.get("href", "")))
        return f"[{text}]({target})" if "://" in target and "pre" not in parent_tags else text


def notebook(body: str, code: Cells, page_url: str) -> nbformat.NotebookNode:
    # Only a formula's TeX is needed, and its MathML would be most of the work to parse.
    page = BeautifulSoup(re.sub("<math.*?</math>", "x", body), "html.parser")
    for equation in page.select(".equation"):
        formula, eqno = equation.select_one("div.math"), equation.select_one(".eqno")
        if formula and eqno:
            formula["data-number"] = eqno.text.strip("()\n")
    for element in page.select(ON_THE_WEB_ONLY):
        element.decompose()
    for element in page.select("div.cell"):
        element.replace_with(CELL, *element.select("figcaption"))
    prose = ProseConverter(page_url).convert_soup(page).split(CELL)

    cells = [install_cell()]
    for text, cell in zip(prose, [*code.values(), None], strict=True):
        if text.strip():
            cells.append(nbformat.v4.new_markdown_cell(text.strip()))
        if cell is not None:
            run = {"outputs": cell.outputs, "execution_count": cell.execution_count}
            cells.append(nbformat.v4.new_code_cell(cell.source, **run))
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"
    return nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": KERNEL})


def _write_notebook(
    app: Sphinx, page: str, _template: str, context: dict[str, Any], _tree: Any
) -> None:
    if not (executed := executed_cells(app.env, page)):
        return
    target = Path(app.outdir, f"{page}.ipynb")
    target.parent.mkdir(parents=True, exist_ok=True)
    page_url = site_url() and f"{site_url()}/{page}.html"
    # Splitting each figure into a list of lines would make the file a quarter larger.
    nbformat.write(notebook(context["body"], executed, page_url), target, split_lines=False)
    context["notebook"] = f"{posixpath.basename(page)}.ipynb"


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", _write_notebook)
