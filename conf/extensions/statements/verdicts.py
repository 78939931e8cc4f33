"""The verdicts: a claim's box, what its checks cover, the status table, and checks.json."""

import json
import re
from functools import partial
from importlib.metadata import version

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from dyckqueue._printing.typeset import hypothesis_in_words
from dyckqueue.algebra.words import counted, joined
from dyckqueue.checks.report import MARKS, CheckResult, ClaimResult, mark
from dyckqueue.claims.catalogue import CLAIMS
from proofs.results import formulas_in_coq

from ..coq import NOT_RUN, PROVED, WITH_PROOFS, is_proved, proved_mark, proved_summary
from ..gate.checks import report, result_of
from ..markup import (
    ClaimDirective,
    checked,
    figure_box,
    link,
    paragraph,
    section,
    table,
    when_written,
)
from ..provenance import version_and_commit
from .quotation import quotation

SCOPES = {"all-sizes": "every size", "all-rates": "all rates", "exact-cases": "examples"}
PUSH_RIGHT = nodes.raw("", r"\hfill{}", format="latex")
CONFIRMED = "error and correction confirmed"
SHORT = {"Theorem": ["Thm", "Th"], "Lemma": ["Lem"], "Corollary": ["Cor"], "Proposition": ["Prop"]}
# A letter such as N, s_n, \mathcal{U}_n or G(N, p), which asserts nothing.
BARE_SYMBOL = re.compile(
    r"""
    ( [a-zA-Z] | \\[a-zA-Z]+ (\{\w\})? )    # the letter
    ( _\w | _\{\(\w\)\} )?                  # its index
    ( \( [a-zA-Z] (,\ [a-zA-Z])? \) )?      # its arguments
    """,
    re.VERBOSE,
)


class Statement(ClaimDirective):
    """A claim's statement, under its name and verdict. It opens with the claim's hypothesis."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        claim = self.claim
        content = nodes.container("", *self.parse_content_to_nodes())
        if claim.assumes:
            words, _ = self.parse_inline(f"Let {hypothesis_in_words(claim.assumes)}.")
            opening = content.next_node(nodes.Element)
            if not isinstance(opening, nodes.paragraph):
                raise self.error(
                    'a statement with a hypothesis must begin with text, such as "Then"'
                )
            opening[:0] = [*checked(words), nodes.Text(" ")]
        self._check_formulas(content)
        definitions = self.env.current_document.get(f"dyckqueue:definitions of {claim.id}")
        if not definitions:
            raise self.error(f"a statement needs {{definitions}} {claim.id} just above it")
        offer = quotation(claim, definitions, content.children)
        box = figure_box("", self._title(), *content.children, classes=["statement"])
        changes = (other for other in CLAIMS.values() if other.slip and claim.id in other.affects)
        errata = [f"{link(erratum)} ({erratum.topic})" for erratum in changes]
        if errata:
            note = f"The paper's text is corrected in {joined(errata)}."
            box += paragraph(self, note, "statement-note")
        # An index entry is what lets the search find "Lemma 3.1" ahead of its mentions.
        kind, _, number = claim.name.partition(" ")
        short = [f"{word}{gap}{number}" for word in SHORT.get(kind, []) for gap in (" ", ". ", ".")]
        entries = [("single", name, claim.id, "main", None) for name in [claim.name, *short]]
        return [addnodes.index(entries=entries), box, offer]

    def _check_formulas(self, box: nodes.Element) -> None:
        """Fail the build if the box has a formula that its verdict would not cover."""
        warn = partial(logging.getLogger(__name__).warning, location=self.get_location())
        for formula in box.findall(nodes.math):
            if not formula.get("checked") and not BARE_SYMBOL.fullmatch(formula.astext()):
                warn(
                    "a statement has the formula %s written by hand: show an equation of the claim "
                    "with {relation}, and put a condition into its range or its hypothesis",
                    formula.astext(),
                )
        if self.claim.id in WITH_PROOFS:
            shown = {node["key"] for node in box.findall(nodes.Element) if "key" in node}
            for key in sorted(shown - formulas_in_coq(self.claim.id)):
                warn("the statement shows (%s), which src/proofs/results.py does not list", key)

    def _title(self) -> nodes.paragraph:
        """Return the name, and the strongest verdict that this build has."""
        claim, result = self.claim, result_of(self.claim.id)
        name, marked = claim.name, mark(result.verdict)
        if claim.affects:
            name = f"{claim.name}, corrected"
            marked = f"**{MARKS['holds']} {CONFIRMED}**" if result.verdict == "holds" else marked
        if result.verdict == "holds" and is_proved(claim.id):
            verdict, _ = self.parse_inline(proved_mark(claim.id))
        else:
            linked, _ = self.parse_inline(f"[{marked}](#status-{claim.id})")
            ranges = nodes.inline("", f" (checked {result.ranges})", classes=["checked-range"])
            verdict = [nodes.inline("", "", *linked, ranges, classes=["with-range"])]
        parts = nodes.strong("", name), PUSH_RIGHT.deepcopy(), nodes.Text(" "), *verdict
        return nodes.paragraph("", "", *parts, classes=["statement-title"])


class Reach(ClaimDirective):
    """What the proof in Coq covers, and which steps no check covers."""

    def run(self) -> list[nodes.Node]:
        text = "[How the checks work](#scopes) says what each kind of check can show.\n\n"
        if is_proved(self.claim.id):
            text += (
                f"**In Coq.** Coq accepted [the statement](#formal-{self.claim.id}) for every "
                "$N$, with a separate proof. See [what you must still trust](/guides/proofs.md)."
                "\n\n"
            )
        elif self.claim.id in WITH_PROOFS:
            text += f"{NOT_RUN}\n\n"
        if self.claim.prose:
            text += "**In words only.** No check covers these steps of this page's argument:\n\n"
        return self.parse_text_to_nodes(text + "".join(f"- {step}\n" for step in self.claim.prose))


class Summary(SphinxDirective):
    """One line: the verdict of the whole build."""

    def run(self) -> list[nodes.Node]:
        results = [item for claim in report().claims for item in claim.checks]
        holding = [item for item in results if item.verdict == "holds"]
        tally = f"[{len(holding)} of {counted(len(results), 'check')} pass](/status.md)"
        tally += ", each within its stated range"
        if rewritings := sum(item.check.restates for item in holding):
            tally += f"; {rewritings} of them only rewrite a formula"
        line = paragraph(self, f"{mark(report().verdict)} {tally}. This is")
        line += [nodes.Text(" "), when_written(version_and_commit), nodes.Text(".")]
        return [line, *self.parse_text_to_nodes(proved_summary())]


class Status(SphinxDirective):
    """A section for each claim, with a row for each of its checks."""

    def run(self) -> list[nodes.Node]:
        tools = joined([f"{name} {version(name)}" for name in ("SymPy", "NumPy", "Sphinx")])
        intro = self.parse_text_to_nodes(f"This build used {tools}.")
        return [*intro, *map(self._section, report().claims)]

    def _section(self, result: ClaimResult) -> nodes.section:
        claim, label = result.claim, f"status-{result.claim.id}"
        rows = [
            (mark(c.verdict), _described(c), f"{SCOPES[c.check.scope]}\n\n    {c.count}")
            for c in result.checks
        ]
        text = f"{link(claim)}: {claim.topic}. {proved_mark(claim.id)}\n\n"
        text += table(["Verdict", "Check", "Covers"], [14, 69, 17], rows)
        return section(self, label, claim.name, text)


def _described(result: CheckResult) -> str:
    equations = " ".join(f"{{eq}}`{number}`" for number in result.check.equations)
    failure = "".join(f" {key}: `{value}`" for key, value in (result.failure or {}).items())
    return f"{result.sentence} {equations} `{result.check.key}`{failure}"


def _write_json(app: Sphinx) -> None:
    if app.builder.format == "html":
        text = json.dumps(report().as_dict(), indent=2) + "\n"
        (app.outdir / "checks.json").write_text(text, encoding="utf-8")


def _colour_verdicts(_app: Sphinx, doctree: nodes.document) -> None:
    verdicts = {f"{sign} {verdict}": verdict for verdict, sign in MARKS.items()}
    verdicts |= {PROVED: "proved", f"{MARKS['holds']} {CONFIRMED}": "holds"}
    for strong in doctree.findall(nodes.strong):
        if verdict := verdicts.get(strong.astext()):
            strong["classes"] += ["verdict", verdict]


def setup(app: Sphinx) -> None:
    app.add_directive("statement", Statement)
    app.add_directive("reach", Reach)
    app.add_directive("verdict-summary", Summary)
    app.add_directive("verdict-tables", Status)
    app.connect("builder-inited", _write_json)
    app.connect("doctree-read", _colour_verdicts)
