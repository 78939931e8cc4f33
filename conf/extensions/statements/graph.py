"""``{claim-graph}``: which claim depends on which, as an SVG whose nodes are links."""

import html
import textwrap

from docutils import nodes
from pygraphviz import AGraph
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective
from sphinx.util.osutil import relative_uri

from dyckqueue.checks.report import MARKS
from dyckqueue.claims.catalogue import CLAIMS

from ..coq import PROVED, is_proved
from ..gate.checks import result_of
from ..markup import link

RESULTS = {key: claim for key, claim in CLAIMS.items() if not claim.affects}
BOX_WIDTH, BOX_HEIGHT, MARGIN = 138, 54, 2
INCH = 72  # Graphviz takes sizes in inches, and returns positions in points


def laid_out() -> AGraph:
    """Have Graphviz place the boxes and the arrows. It gets no text, so no font can move them."""
    # Its y axis points up and SVG's points down, so "bottom to top" puts the model at the top.
    graph = AGraph(directed=True, rankdir="BT", nodesep=0.17, ranksep=0.45)
    size = {"width": BOX_WIDTH / INCH, "height": BOX_HEIGHT / INCH}
    graph.add_nodes_from(RESULTS, shape="box", label="", fixedsize=True, **size)
    edges = [(used, key) for key, claim in RESULTS.items() for used in claim.uses]
    graph.add_edges_from(edges, arrowsize=0.3)
    graph.layout("dot")
    return graph


class Graph(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        graph = laid_out()
        _, _, width, height = _numbers(graph.graph_attr["bb"])
        view = f"{-MARGIN} {-MARGIN} {width + 2 * MARGIN:g} {height + 2 * MARGIN:g}"
        edges = "".join(_edge(edge.attr["pos"]) for edge in graph.edges())
        boxes = "".join(self._box(key, *_numbers(key.attr["pos"])) for key in graph.nodes())
        svg = (
            f'<svg class="claim-graph" viewBox="{view}" role="group" '
            'aria-label="Which result uses which"><marker id="arrow" viewBox="0 0 8 8" refX="4" '
            'refY="4" markerWidth="6" markerHeight="6" orient="auto"><path d="M0 0L8 4L0 8z"/>'
            f"</marker>{edges}{boxes}</svg>"
        )
        listed = "".join(
            f"- {link(claim)} uses {', '.join(link(RESULTS[used]) for used in claim.uses)}.\n"
            for claim in RESULTS.values()
            if claim.uses
        )
        on_paper = addnodes.only("", *self.parse_text_to_nodes(listed), expr="latex")
        return [nodes.raw("", svg, format="html"), on_paper]

    def _box(self, key: str, x: float, y: float) -> str:
        claim, result = RESULTS[key], result_of(key)
        verdict = result.verdict
        status = PROVED if is_proved(key) else f"{MARKS[verdict]} {verdict} {result.ranges}"
        lines = list(map(html.escape, [*textwrap.wrap(claim.name, 17), status]))
        text = "".join(
            f'<text x="{x}" y="{y + 5 + 15.5 * (k - (len(lines) - 1) / 2):g}">{line}</text>'
            for k, line in enumerate(lines)
        )
        classes: list[str] = [verdict]
        if claim.is_beyond_the_paper:
            classes.append("beyond")
        if is_proved(key):
            classes.append("proved")
        page = relative_uri(self.env.docname, claim.page)
        return (
            f'<a class="{" ".join(classes)}" href="{page}.html">'
            f'<rect x="{x - BOX_WIDTH / 2:g}" y="{y - BOX_HEIGHT / 2:g}" width="{BOX_WIDTH}" '
            f'height="{BOX_HEIGHT}" rx="5"/>{text}</a>'
        )


def _numbers(text: str) -> list[float]:
    return [float(number) for number in text.split(",")]


def _edge(spline: str) -> str:
    _tip, start, *curves = spline.split()
    return f'<path class="edge" d="M{start}C{" ".join(curves)}" marker-end="url(#arrow)"/>'


def setup(app: Sphinx) -> None:
    app.add_directive("claim-graph", Graph)
