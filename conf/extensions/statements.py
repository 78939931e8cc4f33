"""Directives that show verdicts: a claim's box, the reach of its checks, and the status table."""

from collections import Counter
from collections.abc import Sequence
from importlib.metadata import version

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from dyckqueue import __version__
from dyckqueue.algebra.words import joined
from dyckqueue.checks.report import CheckResult, ClaimResult, mark
from dyckqueue.claims.catalogue import CLAIMS

from .formal import NOT_RUN, WITH_PROOFS, is_proved, proved_mark, proved_summary
from .markup import PARALLEL, ClaimDirective, link, section, table
from .provenance import commit
from .verdicts import report, result_of

SCOPES = ("all-sizes", "all-rates", "exact-cases")


class Statement(ClaimDirective):
    """The statement of a claim, under its name and verdict, with a pointer to each erratum."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        claim, result = self.claim, result_of(self.claim.id)
        checks = f"[{_tally(result.checks)}](#status-{claim.id})"
        marks = f"{proved_mark(claim.id)} {mark(result.verdict)} {checks}"
        (title,) = self.parse_text_to_nodes(f"**{claim.name}** {marks}")
        title["classes"].append("statement-title")
        box = nodes.container("", title, *self.parse_content_to_nodes(), classes=["statement"])
        errata = [f"{link(e)} ({e.topic})" for e in CLAIMS.values() if claim.id in e.affects]
        if errata:
            (note,) = self.parse_text_to_nodes(
                f"The printed text is corrected in {joined(errata)}."
            )
            note["classes"].append("statement-note")
            box += note
        # An index entry is what lets the search find "Lemma 3.1" ahead of its mentions.
        entries = [("single", claim.name, claim.id, "main", None)]
        return [addnodes.index(entries=entries), box]


class Reach(ClaimDirective):
    """How many checks of each scope a claim has, and what is left to prose."""

    def run(self) -> list[nodes.Node]:
        result = result_of(self.claim.id)
        counts = Counter(item.check.scope for item in result.checks if not item.check.restates)
        scopes = joined([f"*{scope}* ({counts[scope]})" for scope in SCOPES if counts[scope]])
        text = (
            f"**By machine.** This page shows all of [this claim's checks](#status-"
            f"{self.claim.id}). Restatements apart, their [scopes](#scopes) are {scopes}.\n\n"
        )
        if is_proved(self.claim.id):
            text += (
                f"**In Coq.** The kernel accepted [the statement](#formal-{self.claim.id}) for "
                "every $N$, by a proof of its own that starts from the path weights {eq}`2.7`. See "
                "[what you must still trust](/guides/proofs.md).\n\n"
            )
        elif self.claim.id in WITH_PROOFS:
            text += f"{NOT_RUN}\n\n"
        text += "**In prose.** No check covers these steps of the argument on this page:\n\n"
        return self.parse_text_to_nodes(text + "".join(f"- {step}\n" for step in self.claim.prose))


class Summary(SphinxDirective):
    """One line: the verdict of the whole build."""

    def run(self) -> list[nodes.Node]:
        results = [item for claim in report().claims for item in claim.checks]
        holding = [item for item in results if item.verdict == "holds"]
        others = f", and {len(results) - len(holding)} do not" * (holding != results)
        tally = _tally(holding).replace(", ", " and ")
        return self.parse_text_to_nodes(
            f"{mark(report().verdict)} [{tally} hold{others}](/status.md) in this build: "
            f"version {__version__}, {commit()}.\n\n{proved_summary()}"
        )


class Status(SphinxDirective):
    """A section for each claim, with a row for each of its checks."""

    def run(self) -> list[nodes.Node]:
        tools = joined([f"{name} {version(name)}" for name in ("SymPy", "NumPy", "Sphinx")])
        intro = self.parse_text_to_nodes(f"This build ran on {tools}.")
        return [*intro, *map(self._section, report().claims)]

    def _section(self, result: ClaimResult) -> nodes.section:
        claim, label = result.claim, f"status-{result.claim.id}"
        rows = [
            (mark(c.verdict), _described(c), f"{c.check.scope}\n\n    {c.count}")
            for c in result.checks
        ]
        text = f"{proved_mark(claim.id)} {mark(result.verdict)} {link(claim)}: {claim.topic}.\n\n"
        text += table(["Verdict", "Check", "Scope"], [14, 69, 17], rows)
        return section(self, label, claim.name, text.lstrip())


def _described(result: CheckResult) -> str:
    equations = " ".join(f"{{eq}}`{number}`" for number in result.check.equations)
    failure = "".join(f" {key}: `{value}`" for key, value in (result.failure or {}).items())
    return f"{result.sentence} {equations} `{result.check.key}`{failure}"


def _tally(results: Sequence[CheckResult]) -> str:
    restatements = sum(item.check.restates for item in results)
    counts = {"check": len(results) - restatements, "restatement": restatements}
    return ", ".join(
        f"{count} {name}{'s' * (count > 1)}" for name, count in counts.items() if count
    )


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("statement", Statement)
    app.add_directive("reach", Reach)
    app.add_directive("verdict-summary", Summary)
    app.add_directive("verdict-tables", Status)
    return PARALLEL
