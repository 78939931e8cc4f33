"""The verdicts: a claim's box, the reach of its checks, the status table, and checks.json."""

import json
from collections import Counter
from collections.abc import Sequence
from importlib.metadata import version

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective
from sphinx.util.typing import ExtensionMetadata

from dyckqueue.algebra.words import counted, joined
from dyckqueue.checks.report import MARKS, CheckResult, ClaimResult, mark
from dyckqueue.claims.catalogue import CLAIMS
from dyckqueue.claims.claim import Scope

from ..coq import NOT_RUN, PROVED, WITH_PROOFS, is_proved, proved_mark, proved_summary
from ..gate.checks import report, result_of
from ..markup import ClaimDirective, link, paragraph, section, table, when_written
from ..provenance import version_and_commit

SCOPES: tuple[Scope, ...] = ("all-sizes", "all-rates", "exact-cases")


class Statement(ClaimDirective):
    """The statement of a claim, under its name and verdict, with a pointer to each erratum."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        claim, result = self.claim, result_of(self.claim.id)
        checks = f"[{_tally(result.checks)}](#status-{claim.id})"
        marks = f"{proved_mark(claim.id)} {mark(result.verdict)} {checks}"
        title = paragraph(self, f"**{claim.name}** {marks}", "statement-title")
        box = nodes.container("", title, *self.parse_content_to_nodes(), classes=["statement"])
        errata = [f"{link(e)} ({e.topic})" for e in CLAIMS.values() if claim.id in e.affects]
        if errata:
            note = f"The printed text is corrected in {joined(errata)}."
            box += paragraph(self, note, "statement-note")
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
        tally = _tally(holding).replace(", ", " and ") + " hold"
        if holding != results:
            tally += f", and {len(results) - len(holding)} do not"
        text = f"{mark(report().verdict)} [{tally}](/status.md) in this build: "
        line = paragraph(self, text.rstrip())
        line += [nodes.Text(" "), when_written(version_and_commit), nodes.Text(".")]
        return [line, *self.parse_text_to_nodes(proved_summary())]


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
    return ", ".join(counted(count, name) for name, count in counts.items() if count)


def _write_json(app: Sphinx) -> None:
    if app.builder.format == "html":
        text = json.dumps(report().as_dict(), indent=2) + "\n"
        (app.outdir / "checks.json").write_text(text, encoding="utf-8")


def _colour_verdicts(_app: Sphinx, doctree: nodes.document) -> None:
    verdicts = {f"{sign} {verdict}": verdict for verdict, sign in MARKS.items()}
    verdicts[PROVED] = "proved"
    for strong in doctree.findall(nodes.strong):
        if verdict := verdicts.get(strong.astext()):
            strong["classes"] += ["verdict", verdict]


def setup(app: Sphinx) -> ExtensionMetadata:
    app.add_directive("statement", Statement)
    app.add_directive("reach", Reach)
    app.add_directive("verdict-summary", Summary)
    app.add_directive("verdict-tables", Status)
    app.connect("builder-inited", _write_json)
    app.connect("doctree-read", _colour_verdicts)
    return {"parallel_read_safe": True}
