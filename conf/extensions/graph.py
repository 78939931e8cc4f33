"""``{claim-graph}``: which claim rests on which, as an SVG whose nodes are links."""

import html
import textwrap
from collections import defaultdict
from functools import cache
from itertools import pairwise
from statistics import mean

from docutils import nodes
from dyckqueue.checks.catalogue import CLAIMS
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective
from sphinx.util.osutil import relative_uri

from dyckqueue.checks.report import MARKS

from .markup import PARALLEL, link
from .verdicts import result_of

RESULTS = {key: claim for key, claim in CLAIMS.items() if not claim.affects}
WIDTH, ROW, BOX_WIDTH, BOX_HEIGHT, LANE = 470, 88, 138, 54, 14


@cache
def depth(key: str) -> int:
    return 1 + max(map(depth, RESULTS[key].uses), default=-1)


def layout() -> tuple[dict[object, tuple[float, float]], list[list[object]]]:
    """Place each claim in the row of its depth. A long edge gets a lane in each row it crosses."""
    routes = [
        [used, *((used, key, row) for row in range(depth(used) + 1, depth(key))), key]
        for key, claim in RESULTS.items()
        for used in claim.uses
    ]
    rows, above = defaultdict(list), defaultdict(list)
    for key in RESULTS:
        rows[depth(key)].append(key)
    for route in routes:
        for lane in route[1:-1]:
            rows[lane[2]].append(lane)
        for upper, lower in pairwise(route):
            above[lower].append(upper)
    places = {}
    for row in sorted(rows):
        ordered = sorted(rows[row], key=lambda v: mean([places[u][0] for u in above[v]] or [0]))
        widths = [BOX_WIDTH + 12 if item in RESULTS else LANE for item in ordered]
        left = (WIDTH - sum(widths)) / 2
        for item, width in zip(ordered, widths, strict=True):
            places[item] = (left + width / 2, 2 + BOX_HEIGHT / 2 + row * ROW)
            left += width
    return places, routes


class Graph(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        places, routes = layout()
        height = max(y for _, y in places.values()) + BOX_HEIGHT / 2 + 2
        edges = "".join(_edge([places[item] for item in route]) for route in routes)
        boxes = "".join(self._box(key, *places[key]) for key in RESULTS)
        svg = (
            f'<svg class="claim-graph" viewBox="0 0 {WIDTH} {height}" role="group" '
            'aria-label="Which result uses which"><marker id="arrow" viewBox="0 0 8 8" refX="7" '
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
        claim, verdict = RESULTS[key], result_of(key).verdict
        lines = [*map(html.escape, textwrap.wrap(claim.name, 17)), f"{MARKS[verdict]} {verdict}"]
        text = "".join(
            f'<text x="{x}" y="{y + 5 + 15.5 * (k - (len(lines) - 1) / 2)}">{line}</text>'
            for k, line in enumerate(lines)
        )
        beyond = " beyond" * claim.page.startswith("beyond/")
        page = relative_uri(self.env.docname, claim.page)
        return (
            f'<a class="{verdict}{beyond}" href="{page}.html">'
            f'<rect x="{x - BOX_WIDTH / 2}" y="{y - BOX_HEIGHT / 2}" width="{BOX_WIDTH}" '
            f'height="{BOX_HEIGHT}" rx="5"/>{text}</a>'
        )


def _edge(points: list[tuple[float, float]]) -> str:
    half = BOX_HEIGHT / 2
    steps = []
    for (x0, y0), (x1, y1) in pairwise(points):
        middle = (y0 + y1) / 2
        start = f"{'L' if steps else 'M'}{x0} {y0 + half}"
        steps.append(f"{start}C{x0} {middle} {x1} {middle - 4} {x1} {y1 - half - 6}v5")
    return f'<path class="edge" d="{"".join(steps)}" marker-end="url(#arrow)"/>'


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("claim-graph", Graph)
    return PARALLEL
