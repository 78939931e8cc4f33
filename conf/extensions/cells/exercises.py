"""``{exercise}`` and ``{solution}``. A solution is folded, with the cell that follows it."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from ..markup import fold, folded, is_inside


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
        is_cell = isinstance(cell, nodes.container) and "cell" in cell["classes"]
        outputs = (
            (x for x in cell.findall(nodes.Text) if is_inside(x, "cell_output")) if cell else ()
        )
        if cell is not None and is_cell and any("sides are equal" in text for text in outputs):
            cell.parent.remove(cell)
            solution += cell
        else:
            problem = "a solution must be followed by a cell that tests the answer with show.equal"
            logging.getLogger(__name__).warning(problem, location=solution)


def setup(app: Sphinx) -> None:
    app.add_directive("exercise", Exercise)
    app.add_directive("solution", Solution)
    app.connect("doctree-read", _move_cells_into_solutions)
