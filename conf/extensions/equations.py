"""Equations under the paper's own numbers, on the web and in the PDF.

``{equation} 3.15`` with no body prints the SymPy objects that the checks use. With a body it prints
that TeX, and the source of the equation's function under it. ``{eq}`3.15``` refers to either. A
full stop or a comma after the number is printed after the formula.
"""

import re

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.domains.math import MathReferenceRole
from sphinx.util.docutils import SphinxDirective

from dyckqueue.checks.catalogue import FORMULAS
from dyckqueue.checks.equations import EQUATIONS
from dyckqueue.typeset import equation_tex

from .markup import PARALLEL
from .sources import folded_source

FUNCTIONS = {equation.number: equation.function for equation in EQUATIONS}


def label_of(number: str) -> str:
    return "eq-" + number.replace(".", "-").lower()


class Equation(SphinxDirective):
    required_arguments = 1
    has_content = True

    def run(self) -> list[nodes.Node]:
        key = self.arguments[0].rstrip(".,")
        if bool(self.content) == (key in FORMULAS):
            raise self.error(f"equation {key} needs either a checked formula or TeX, and not both")
        tex = "\n".join(self.content) or equation_tex(
            FORMULAS[key](), self.arguments[0][len(key) :]
        )
        block = nodes.math_block(tex, tex, docname=self.env.docname, number=None, label=None)
        block["nowrap"] = block["no-wrap"] = False
        self.set_source_info(block)
        # The site's own equations are G1, L2, ...; any other key is left unnumbered.
        if key not in FUNCTIONS and not re.fullmatch(r"[A-Z]\d+", key):
            return [block]

        label, equations = label_of(key), self.env.domains.math_domain.equations
        if label in equations:
            raise self.error(f"equation {key} already stands in {equations[label][0]}")
        equations[label] = (self.env.docname, key)
        block["ids"], block["label"], block["number"] = [f"equation-{label}"], label, key
        names = [key, f"({key})", f"equation {key}", f"equation ({key})"]
        entries = [("single", name, block["ids"][0], "main", None) for name in names]
        function = self.content and FUNCTIONS.get(key)
        return [
            addnodes.index(entries=entries),
            block,
            *(folded_source(function) if function else []),
        ]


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
    app.connect("doctree-resolved", _for_latex)
    return PARALLEL
