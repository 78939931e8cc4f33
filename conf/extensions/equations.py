"""Equations under the paper's own numbers, on the web and in the PDF.

``{equation} 3.15`` with no body prints the SymPy object that the checks read, and its range. With a
body it prints that TeX, and the source of the equation's function under it. ``{eq}`3.15``` refers
to either. A full stop or a comma after the number is printed after the formula. With ``:again:``
it is shown once more, and its number is a link to where it stands.

Any display that is not such an object says that it is typed, and may not stand in a statement.
"""

import re
from typing import ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.domains.math import MathReferenceRole
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from dyckqueue.algebra.words import range_in_words
from dyckqueue.claims.catalogue import FORMULAS
from dyckqueue.claims.equations import EQUATIONS
from dyckqueue.claims.formula import Formula
from dyckqueue.typeset import equation_tex, membership_tex, tex

from .markup import PARALLEL, shown
from .sources import folded_source

FUNCTIONS = {equation.number: equation.function for equation in EQUATIONS}


def label_of(number: str) -> str:
    return "eq-" + number.replace(".", "-").lower()


class Equation(SphinxDirective):
    required_arguments = 1
    has_content = True
    option_spec: ClassVar = {"again": directives.flag}

    def run(self) -> list[nodes.Node]:
        key = self.arguments[0].rstrip(".,")
        if bool(self.content) == (key in FORMULAS):
            raise self.error(f"equation {key} needs either a checked formula or TeX, and not both")
        stop = self.arguments[0][len(key) :]
        source = "\n".join(self.content) or equation_tex(FORMULAS[key](), stop)
        block = nodes.math_block(source, source, docname=self.env.docname, number=None, label=None)
        block["nowrap"] = block["no-wrap"] = False
        self.set_source_info(block)
        if "again" in self.options:
            block["checked"] = key in FORMULAS
            below = self._range(FORMULAS[key]) if key in FORMULAS else []
            return [block, *below, _note(*self.parse_inline(f"{{eq}}`{key}`")[0])]
        below: list[nodes.Node] = []
        if key in FORMULAS:
            block["checked"] = True
            shown(self.env).add(f"{{equation}} {key}")
            below = self._range(FORMULAS[key])
        elif FUNCTIONS.get(key):
            below = folded_source(FUNCTIONS[key])
        # The site's own equations are G1, L2, ...; any other key is left unnumbered.
        if key not in FUNCTIONS and not re.fullmatch(r"[A-Z]\d+", key):
            return [block, *below]

        label, equations = label_of(key), self.env.domains.math_domain.equations
        if label in equations:
            raise self.error(f"equation {key} already stands in {equations[label][0]}")
        equations[label] = (self.env.docname, key)
        block["ids"], block["label"], block["number"] = [f"equation-{label}"], label, key
        names = [key, f"({key})", f"equation {key}", f"equation ({key})"]
        entries = [("single", name, block["ids"][0], "main", None) for name in names]
        return [addnodes.index(entries=entries), block, *below]

    def _range(self, formula: Formula) -> list[nodes.Node]:
        pieces = [range_in_words(formula.given, tex=tex)]
        pieces += [f"${membership_tex(*formula.path)}$"] if formula.path else []
        words = ", and ".join(filter(None, pieces))
        return [_note(*self.parse_inline(f"for {words}")[0])] if words else []


def _note(*text: nodes.Node) -> nodes.container:
    return nodes.container("", nodes.paragraph("", "", *text), classes=["equation-note"])


def _mark_typed(_app: Sphinx, doctree: nodes.document) -> None:
    for block in list(doctree.findall(nodes.math_block)):
        around, parent = set(), block
        while (parent := parent.parent) is not None:
            around |= set(parent["classes"])
        if block.get("checked") or "cell_output" in around:
            continue
        if "statement" in around:
            problem = "a typed display stands under a verdict: register it with claim.formula"
            logging.getLogger(__name__).warning(problem, location=block)
        note = _note(nodes.Text("typed: no check reads this display"))
        block.parent.insert(block.parent.index(block) + 1, note)


class EquationRole(MathReferenceRole):
    def process_link(self, *arguments: object) -> tuple[str, str]:
        title, target = super().process_link(*arguments)
        return title, label_of(target)


def _for_latex(app: Sphinx, doctree: nodes.document, _docname: str) -> None:
    if app.builder.format != "latex":
        return
    for block in list(doctree.findall(nodes.math_block)):
        tag, width = "", 1.0
        if block.get("label"):
            tag = (
                rf"\label{{equation:{block['docname']}:{block['label']}}}\tag{{{block['number']}}}"
            )
            width = 0.88
        body = rf"{tag}\fitted{{{width}}}{{{block.astext().strip()}}}"
        latex = f"\\begin{{equation*}}{body}\\end{{equation*}}\n"
        block.parent.replace(block, nodes.raw("", latex, format="latex"))


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("equation", Equation)
    app.add_role("eq", EquationRole(warn_dangling=True), override=True)
    app.connect("doctree-read", _mark_typed)
    app.connect("doctree-resolved", _for_latex)
    return PARALLEL
