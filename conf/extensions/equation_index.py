"""The table of all numbered equations. A gap in it is a warning, which fails the build."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from dyckqueue.checks.report import ClaimResult, mark
from dyckqueue.claims.catalogue import FORMULAS
from dyckqueue.claims.equations import EQUATIONS, gaps

from .markup import PARALLEL, table
from .verdicts import report


class EquationIndex(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        for gap in gaps():
            logging.getLogger(__name__).warning(gap, location=self.get_location())
        rows = []
        for number, journal, kind, topic, function in EQUATIONS:
            about = f"{topic}{'' if number in FORMULAS else ' †'}"
            if kind != "assertion":
                about += f" *({kind})*"
            if function:
                about += f" [`{function.split('.')[-1]}`](#dyckqueue.{function})"
            # A reference to an equation that no page shows, or to a missing function, also warns.
            rows.append((f"{{eq}}`{number}`", journal, about, _checks(number)))
        header = ["Preprint", "Journal", "Subject and function", "Checks"]
        return self.parse_text_to_nodes(table(header, [12, 11, 40, 37], rows))


def _checks(number: str) -> str:
    pieces = []
    for result in (result for result in report().claims if not result.claim.affects):
        items = tuple(item for item in result.checks if number in item.check.equations)
        if items:
            verdict = ClaimResult(result.claim, items).verdict
            keys = (f"[{item.check.key}](#status-{result.claim.id})" for item in items)
            pieces.append(f"{mark(verdict)} {result.claim.name}: {', '.join(keys)}")
    return "\n\n    ".join(pieces) or "none needed"


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("equation-index", EquationIndex)
    return PARALLEL
