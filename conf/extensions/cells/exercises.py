"""``{exercise}`` and ``{solution}``. A solution is folded, with the cell that follows it."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from ..markup import fold, folded


class Exercise(SphinxDirective):
    has_content = True

    def run(self) -> list[nodes.Node]:
        number = self.env.new_serialno("exercise") + 1
        exercise = nodes.container("", *self.parse_content_to_nodes(), classes=["exercise"])
        opening = next(exercise.findall(nodes.paragraph))
        opening[:0] = [nodes.strong("", f"Exercise {number}."), nodes.Text(" ")]
        return [exercise]


class Solution(SphinxDirective):
    has_content = True

    def run(self) -> list[nodes.Node]:
        solution = folded("Solution", self.parse_content_to_nodes(), kind="solution")
        self.set_source_info(solution)
        solution["page"] = self.env.docname
        solution["exercise"] = self.env.new_serialno("solution") + 1
        return [solution]


def _move_cells_into_solutions(_app: Sphinx, doctree: nodes.document) -> None:
    # MyST-NB runs only top-level cells, so a solution's cell is moved into it after it has run.
    for solution in [node for node in doctree.findall(fold) if "solution" in node["classes"]]:
        cell = solution.next_node(descend=False, siblings=True)
        parts = cell.findall(nodes.container) if cell else []
        outputs = "".join(part.astext() for part in parts if "cell_output" in part["classes"])
        if isinstance(cell, nodes.container) and "sides are equal" in outputs:
            cell.parent.remove(cell)
            solution += cell
        else:
            problem = "a solution must be followed by a cell that tests the answer with show.equal"
            logging.getLogger(__name__).warning(problem, location=solution)


def setup(app: Sphinx) -> None:
    app.add_directive("exercise", Exercise)
    app.add_directive("solution", Solution)
    app.connect("doctree-read", _move_cells_into_solutions)
