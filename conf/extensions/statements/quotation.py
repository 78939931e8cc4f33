"""A statement as self-contained LaTeX: "Copy as LaTeX", and PAGE.tex beside the page.

It has the setting, and then the page's own text: the definitions above the box, and the box.
"""

import posixpath
import re
import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util import logging

from dyckqueue._printing._formulas import display_of
from dyckqueue.claims.catalogue import CLAIMS, FORMULAS
from dyckqueue.claims.claim import Claim

from ..citations.paper_numbers import IN_JOURNAL, JOURNAL, PREPRINT, cite
from ..equations.places import label_of
from ..markup import code_block, fold, folded

HEADER = """\
% From {page}.html. Needs amsmath, amssymb and the environment "{environment}".
% The BibTeX entries are in dyckqueue.bib, which the page links under "How to cite".

% The setting
{setting}
"""
SETTING = (
    r"Each of $N \ge 1$ customers comes at most once to a single server, which works whenever a "
    r"customer is present. {start} In \emph{{phase}} $j$, when $j$ customers have arrived, the "
    r"time to the next arrival is exponential with rate $\lambda_j \ge 0${first}. {service} All "
    r"these times are independent. A \emph{{busy period}} lasts from an arrival at an empty system "
    "until the system is empty again."
)
EXPONENTIAL = SETTING.format(
    start="The system starts empty.",
    first=r", where $\lambda_0 > 0$",
    service=r"Service times are exponential with rate $\mu > 0$.",
)
GENERAL = SETTING.format(
    start=r"The first $m$ arrive together at the start, where $1 \le m \le N$.",
    first="",
    service="Service times have the law of a positive random variable $T$.",
)
NUMBERS = {label_of(number): number for number in IN_JOURNAL}
IN_ASCII = str.maketrans({"–": "--", "’": "'", "“": "``", "”": "''", "\xa0": "~"})


def quotation(claim: Claim, definitions: Sequence[nodes.Node], box: Sequence[nodes.Node]) -> fold:
    """Return the fold that offers a statement's LaTeX."""
    kind = claim.name.split()[0].lower()
    environment = kind if kind in ("theorem", "lemma", "corollary") else "proposition"
    is_general = "general-service" in (claim.id, *claim.uses)
    setting = _wrapped(GENERAL if is_general else EXPONENTIAL)
    header = HEADER.format(page=claim.page, environment=environment, setting=setting)

    parts = {"The definitions": _blocks(definitions)}
    if claim.affects and not claim.slip:
        heading = rf"\textbf{{{claim.name}}} of \cite{{dyckqueue}}."
        parts["The definitions"] = f"{heading}\n{parts['The definitions']}"
        parts["The correction of a proof"] = _blocks(box)
    else:
        parts["The statement"] = (
            f"\\begin{{{environment}}}[{{{_source(claim)}}}]\\label{{dyckqueue:{claim.id}}}\n"
            f"{_blocks(box)}\n\\end{{{environment}}}"
        )
    for erratum in CLAIMS.values():
        if erratum.slip and (erratum is claim or claim.id in erratum.affects):
            lead = rf"This corrects \cite{{{PREPRINT}}}, as in {cite(erratum.name, 'dyckqueue')}"
            parts[f"The correction ({erratum.name})"] = _wrapped(f"{lead}: {erratum.slip}.")
    latex = "".join(f"\n% {comment}\n{text}\n" for comment, text in parts.items())

    name = f"{posixpath.basename(claim.page)}.tex"
    download = nodes.reference("", name, refuri=name, internal=True)
    lead = "All the errata are in the file " if claim.affects else "The same text is in the file "
    where = nodes.paragraph("", lead, download, nodes.Text("."))
    content = [code_block(header + latex, "text"), where]
    offer = folded("Copy as LaTeX", content, kind="quotation no-search")
    offer["header"], offer["latex"] = header, latex
    return offer


def _source(claim: Claim) -> str:
    ours = cite(claim.name, "dyckqueue")
    if claim.affects:
        return rf"{ours}, on \cite{{{PREPRINT}}}"
    if claim.is_beyond_the_paper:
        return rf"{ours}, for the queue of \cite{{{JOURNAL}}}"
    paper = cite(claim.name, JOURNAL) if claim.name[-1].isdigit() else rf"\cite{{{JOURNAL}}}"
    return f"{paper}, as stated in {ours}"


def _blocks(content: Sequence[nodes.Node]) -> str:
    """Return paragraphs and displays as LaTeX. A display stays in the paragraph around it."""
    text = ""
    for node in content:
        if isinstance(node, nodes.paragraph):
            text += _wrapped(_inline(node)) + "\n\n"
        elif isinstance(node, nodes.Element) and "equation" in node.get("classes", []):
            text = f"{text.rstrip()}\n{_display(next(node.findall(nodes.math_block)))}\n"
        elif not isinstance(node, addnodes.index):
            text += _refused(node)
    return text.strip()


def _inline(node: nodes.Node) -> str:
    if isinstance(node, nodes.math):
        return f"${node.astext()}$"
    if isinstance(node, nodes.Text):
        return re.sub(r"([&%#_$])", r"\\\1", node.astext())
    if isinstance(node, addnodes.pending_xref) and node["reftype"] == "eq":
        # The reader's document has numbers of its own, so ours are cited as the preprint's.
        number = NUMBERS.get(node["reftarget"])
        return cite(f"Eq. ({number})", PREPRINT) if number else _refused(node)
    if isinstance(node, nodes.container) and node.get("nb_element") == "mime_bundle":  # {glue}
        forms = {x["mime_type"]: x for x in node.children if isinstance(x, nodes.Element)}
        return "".join(map(_inline, forms["text/markdown"].children))
    text = "".join(map(_inline, node.children))
    if isinstance(node, nodes.emphasis | nodes.strong):
        return rf"\emph{{{text}}}"
    is_plain = isinstance(node, nodes.paragraph | nodes.inline | addnodes.pending_xref)
    return text if is_plain else _refused(node)


def _refused(node: nodes.Node) -> str:
    problem = "a statement or its definitions have a %s, which cannot be quoted as LaTeX: %.60s"
    logging.getLogger(__name__).warning(problem, type(node).__name__, node.astext(), location=node)
    return ""


def _display(block: nodes.math_block) -> str:
    if not block["checked"]:
        return _refused(block)
    text = display_of(FORMULAS[block["key"]])
    text += f" \\\\\n\\text{{{block['range']}}}" if "range" in block else ""
    return f"\\begin{{gather*}}\n{text}{block['stop']}\n\\end{{gather*}}"


def _wrapped(text: str) -> str:
    text = " ".join(text.translate(IN_ASCII).split())
    return textwrap.fill(text, 79, break_long_words=False, break_on_hyphens=False)


def _write(app: Sphinx, page: str, _template: str, _context: Any, tree: nodes.document) -> None:
    offers = [node for node in tree.findall(fold) if "latex" in node] if tree else []
    if offers:
        target = Path(app.outdir, f"{page}.tex")
        target.parent.mkdir(parents=True, exist_ok=True)
        text = offers[0]["header"] + "".join(offer["latex"] for offer in offers)
        target.write_text(text, encoding="ascii", newline="\n")


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", _write)
