"""The list of all numbered equations. A missing equation fails the build."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from dyckqueue.algebra.words import counted, joined
from dyckqueue.checks.report import ClaimResult, mark
from dyckqueue.claims.catalogue import CLAIMS, FORMULAS
from dyckqueue.claims.equations import EQUATIONS, JOURNAL_ONLY, Equation, gaps

from ..citations.paper_numbers import IN_JOURNAL, in_journal
from ..markup import link
from .box import checks_of
from .display import searchable


class EquationIndex(SphinxDirective):
    """``{equation-index} 2`` lists the equations of the paper's Section 2; ``own``, the site's."""

    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        for gap in gaps():
            logging.getLogger(__name__).warning(gap, location=self.get_location())
        if self.arguments[0] == "own":
            entries = {
                number: link(claim)
                for claim in CLAIMS.values()
                for number in claim.formulas
                if FORMULAS[number].is_numbered and number not in IN_JOURNAL
            }
        else:
            entries = {
                equation.number: _about(equation)
                for equation in EQUATIONS
                if equation.number.startswith(f"{self.arguments[0]}.")
            }
        # A reference to an equation that no page shows, or to a missing function, also warns.
        text = "".join(
            f"{' · '.join([about, *_checks(number)])}\n\n```{{equation}} {number}\n:again:\n```\n\n"
            for number, about in entries.items()
        )
        # A container around the list would be a div full of links, which a reader view drops.
        parts = self.parse_text_to_nodes(text)
        for part in parts:
            if isinstance(part, nodes.Element):
                part["classes"].append("equation-index")
        return parts


class JournalOnly(SphinxDirective):
    """A sentence that lists the equations numbered only in the journal, indexed for the search."""

    def run(self) -> list[nodes.Node]:
        others = list(map(str, JOURNAL_ONLY))
        numbers = joined([f"({number})" for number in others])
        text = f"The journal's equations {numbers} have no numbered counterpart in the preprint."
        anchor = "journal-only"
        return [searchable(others, anchor), nodes.paragraph("", text, ids=[anchor])]


def _about(equation: Equation) -> str:
    kind = "" if equation.kind == "assertion" else f" *({equation.kind})*"
    parts = [f"**{equation.topic}**{kind}", f"journal {in_journal(equation.number)}"]
    if name := equation.function:
        parts.append(f"[`{name.split('.')[-1]}`](#dyckqueue.{name})")
    return " · ".join(parts)


def _checks(number: str) -> list[str]:
    """Return the verdict of the equation's checks, with a link to the first, if it has any."""
    if not (found := checks_of(number)):
        return []
    claim = next((claim for claim, _ in found if number in claim.formulas), found[0][0])
    items = tuple(item for _, item in found)
    count = counted(len(items), "check")
    if number not in FORMULAS:  # it is written by hand, and so gets no verdict
        return [f"[{count} of its function](#status-{claim.id})"]
    result = ClaimResult(claim, items)
    return [f"{mark(result.verdict)} {result.ranges} ([{count}](#status-{claim.id}))"]


def setup(app: Sphinx) -> None:
    app.add_directive("equation-index", EquationIndex)
    app.add_directive("journal-only", JournalOnly)
