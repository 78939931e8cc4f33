"""Equations under the paper's own numbers, on the web and in the PDF.

``{equation} 3.15`` with no body prints the SymPy object that the checks read, and its range. With a
body it prints that TeX, and its box shows the source of its function. ``{eq}`3.15``` refers
to either. A full stop or a comma after the number is printed after the formula. With ``:again:``
the equation is repeated: it needs no body, and its number links to the original.

``{relation}`2.5``` prints such an object inside a sentence.

Any other displayed formula gets a dagger, which leads to a note that no check reads it. It may not
appear in a statement, or beside a check's mark.
"""

import re
from itertools import pairwise
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.domains.math import MathReferenceRole
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective, SphinxRole

from dyckqueue._printing._formulas import display_of, in_a_sentence, range_of
from dyckqueue.claims.catalogue import FORMULAS

from ..citations.paper_numbers import IN_JOURNAL
from ..markup import add_note, checked, figure_box, is_inside, paragraph, shown, with_maths
from .box import box
from .places import anchor_of, label_of, places

HANDWRITTEN = "† A display with this sign is written by hand; no check reads it."


def searchable(numbers: list[str], anchor: str) -> addnodes.index:
    """Make the anchor the first hit of a search for "27", "eq. 27", "journal (27)" and the like."""
    names = []
    for number in numbers:
        words = ["", "eq ", "eq.", "eq. ", "equation "]
        if number.isdigit() or number in IN_JOURNAL:
            version = "journal" if number.isdigit() else "preprint"
            words += [f"{version} {word}" for word in ("", "eq. ", "equation ")]
        names += [word + form for word in words for form in (number, f"({number})")]
    return addnodes.index(entries=[("single", name, anchor, "main", None) for name in names])


class Equation(SphinxDirective):
    required_arguments = 1
    has_content = True
    option_spec: ClassVar = {"again": directives.flag}

    def run(self) -> list[nodes.Node]:
        key = self.arguments[0].rstrip(".,")
        stop, again = self.arguments[0][len(key) :], "again" in self.options
        if bool(self.content) == (key in FORMULAS) and not (again and key in IN_JOURNAL):
            raise self.error(f"equation {key} needs either a checked formula or TeX, and not both")
        formula = FORMULAS.get(key)
        source = display_of(formula, stop) if formula else "\n".join(self.content)
        block = nodes.math_block(source, source, checked=key in FORMULAS, number=None, label=None)
        block["key"], block["stop"] = key, stop
        self.set_source_info(block)
        line = nodes.container("", block, classes=["equation-line"])
        figure = figure_box("", line, classes=["equation"])
        if formula and (words := range_of(formula)):
            block["range"] = words
            note = nodes.paragraph("", "", *checked(with_maths(words)))
            line += nodes.container("", note, classes=["equation-note"])
        # The site's own equations are G1, L2, ...; any other key is left unnumbered.
        numbered = key in IN_JOURNAL or re.fullmatch(r"[A-Z]\d+", key)
        if again:
            if numbered:
                block["again"] = key
                number = paragraph(self, f"{{eq}}`{key}`", "eqno")
                figure += addnodes.only("", number, expr="html")
            return [figure]
        shown(self.env).add(f"{{equation}} {key}")
        if not numbered:
            return [figure]

        label, equations = label_of(key), self.env.domains.math_domain.equations
        if label in equations:
            raise self.error(f"equation {key} is already displayed in {equations[label][0]}")
        equations[label] = (self.env.docname, key)  # type: ignore[assignment]  # printed as it is
        figure["ids"], block["number"] = [anchor_of(key)], key
        figure += box(key)
        journal = IN_JOURNAL.get(key, [])
        return [searchable([key, *journal], anchor_of(key)), figure]


class Relation(SphinxRole):
    """A checked equation inside a sentence."""

    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        if (formula := FORMULAS.get(self.text)) is None:
            return [], [self.inliner.reporter.error(f"no claim has the formula {self.text!r}")]
        if not formula.is_numbered:
            shown(self.env).add(f"{{equation}} {self.text}")
        content = checked(with_maths(in_a_sentence(formula)))
        next(node for node in content if isinstance(node, nodes.math))["key"] = self.text
        return content, []


def _mark_handwritten(app: Sphinx, doctree: nodes.document) -> None:
    blocks = (x for x in doctree.findall(nodes.math_block) if not is_inside(x, "cell_output"))
    handwritten = [block for block in blocks if not block.get("checked")]
    for block in handwritten:
        if is_inside(block, "statement"):
            problem = "a statement has a display written by hand: register it with claim.formula"
            logging.getLogger(__name__).warning(problem, location=block)
        if "key" not in block:  # lay it out like any other equation
            line = nodes.container(classes=["equation-line"])
            block.parent.replace(block, figure_box("", line, classes=["equation"]))
            line += block
        sign = nodes.reference("", "†", refid="by-hand", reftitle="written by hand", internal=True)
        block.parent.parent.append(nodes.paragraph("", "", sign, classes=["by-hand"]))
    if handwritten and app.builder.format == "html":
        add_note(doctree, nodes.paragraph("", HANDWRITTEN, ids=["by-hand"]))


def _mark_repeated_ranges(_app: Sphinx, doctree: nodes.document) -> None:
    """In a proof, a range that only repeats the one above it is shown only when asked for."""
    blocks = (x for x in doctree.findall(nodes.math_block) if not is_inside(x, "cell_output"))
    for above, block in pairwise(blocks):
        stands_alone = "again" in block or is_inside(block, "statement")
        is_same = "range" in block and block["range"] == above.get("range")
        if is_same and not stands_alone and not is_inside(above, "statement"):
            block.parent["classes"].append("repeated")


class EquationRole(MathReferenceRole):
    def process_link(self, *arguments: Any) -> tuple[str, str]:
        title, target = super().process_link(*arguments)
        return title, label_of(target)


def _fill_repeats(app: Sphinx, doctree: nodes.document, _docname: str) -> None:
    """Give a repeated equation that was written by hand the TeX of its original."""
    for block in doctree.findall(nodes.math_block):
        if "again" in block and not block.astext():
            place = places(app.env).get(block["again"])  # if missing, the link has already warned
            block += nodes.Text((place.tex.rstrip(".,") if place else "") + block["stop"])


def _convert_for_latex(app: Sphinx, doctree: nodes.document, _docname: str) -> None:
    if app.builder.format != "latex":
        return
    known = places(app.env)
    for block in list(doctree.findall(nodes.math_block)):
        tag, number = "", block.get("number") or block.get("again")
        if number in known:
            label = f"equation:{known[number].page}:{label_of(number)}"
            own = rf"\label{{{label}}}\tag{{{number}}}"
            tag = rf"\tag{{\ref{{{label}}}}}" if "again" in block else own
        formula, line = block.astext().strip(), block.parent
        if "equation-line" in line["classes"]:
            words = "" if "repeated" in line["classes"] else block.get("range", "")
            sign = "" if block.get("checked") else r"\llap{\dag\qquad}"
            latex = rf"\ranged{{{tag}}}{{{sign}{formula}}}{{{words}}}"
            figure = line.parent
            figure.parent.replace(figure, nodes.raw("", f"{latex}\n", format="latex"))
        else:
            line.replace(block, nodes.raw("", f"\\ranged{{}}{{{formula}}}{{}}\n", format="latex"))


def setup(app: Sphinx) -> None:
    app.add_directive("equation", Equation)
    app.add_role("eq", EquationRole(warn_dangling=True), override=True)
    app.add_role("relation", Relation())
    app.connect("doctree-read", _mark_handwritten)
    app.connect("doctree-read", _mark_repeated_ranges)
    app.connect("doctree-resolved", _fill_repeats, priority=400)
    app.connect("doctree-resolved", _convert_for_latex)
