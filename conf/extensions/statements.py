"""Directives that show verdicts: a claim's box, the reach of its checks, and the status table."""

from collections import Counter
from importlib.metadata import version

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from dyckqueue import __version__
from dyckqueue.checks.catalogue import CLAIMS
from dyckqueue.checks.report import CheckResult, ClaimResult, mark

from .markup import PARALLEL, ClaimDirective, link, table
from .provenance import commit
from .verdicts import report, result_of

SCOPES = ("all-sizes", "all-rates", "exact-cases")


class Statement(ClaimDirective):
    """The statement of a claim, under its name and verdict, with a pointer to each erratum."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        claim, result = self.claim, result_of(self.claim.id)
        checks = f"[{len(result.checks)} checks](#status-{claim.id})"
        (title,) = self.parse_text_to_nodes(f"**{claim.name}** {mark(result.verdict)} {checks}")
        title["classes"].append("statement-title")
        box = nodes.container("", title, *self.parse_content_to_nodes(), classes=["statement"])
        errata = [f"{link(e)} ({e.topic})" for e in CLAIMS.values() if claim.id in e.affects]
        if errata:
            (note,) = self.parse_text_to_nodes(f"The printed text is corrected in {_and(errata)}.")
            note["classes"].append("statement-note")
            box += note
        # An index entry is what lets the search find "Lemma 3.1" ahead of its mentions.
        entries = [("single", claim.name, claim.id, "main", None)]
        return [addnodes.index(entries=entries), box]


class Reach(ClaimDirective):
    """How many checks of each scope a claim has, and what is left to prose."""

    def run(self) -> list[nodes.Node]:
        result = result_of(self.claim.id)
        counts = Counter(item.check.scope for item in result.checks)
        scopes = _and([f"*{scope}* ({counts[scope]})" for scope in SCOPES if counts[scope]])
        text = (
            f"**By machine.** The cells on this page run [this claim's checks](#status-"
            f"{self.claim.id}). Their [scopes](#scopes) are {scopes}.\n\n"
            "**In prose only.** No machine has checked these steps:\n\n"
        )
        return self.parse_text_to_nodes(text + "".join(f"- {step}\n" for step in self.claim.prose))


class Summary(SphinxDirective):
    """One line: the verdict of the whole build."""

    def run(self) -> list[nodes.Node]:
        results = [item for claim in report().claims for item in claim.checks]
        holding = sum(item.verdict == "holds" for item in results)
        return self.parse_text_to_nodes(
            f"{mark(report().verdict)} [{holding} of {len(results)} checks hold](/status.md) in "
            f"this build: version {__version__}, {commit()}."
        )


class Status(SphinxDirective):
    """A section for each claim, with a row for each of its checks."""

    def run(self) -> list[nodes.Node]:
        tools = _and([f"{name} {version(name)}" for name in ("SymPy", "NumPy", "Sphinx")])
        intro = self.parse_text_to_nodes(f"This build ran on {tools}.")
        return [*intro, *map(self._section, report().claims)]

    def _section(self, result: ClaimResult) -> nodes.section:
        claim, label = result.claim, f"status-{result.claim.id}"
        rows = [
            (mark(c.verdict), _described(c), f"{c.check.scope}\n\n    {c.count}")
            for c in result.checks
        ]
        text = f"{mark(result.verdict)} {link(claim)}: {claim.topic}.\n\n"
        text += table(["Verdict", "Check", "Scope"], [14, 69, 17], rows)
        section = nodes.section("", nodes.title("", claim.name), ids=[label])
        self.env.domains.standard_domain.note_hyperlink_target(
            label, self.env.docname, label, claim.name
        )
        section += self.parse_text_to_nodes(text)
        return section


def _described(result: CheckResult) -> str:
    equations = " ".join(f"{{eq}}`{number}`" for number in result.check.equations)
    failure = "".join(f" {key}: `{value}`" for key, value in (result.failure or {}).items())
    return f"{result.sentence} {equations} `{result.check.key}`{failure}"


def _and(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def _require_complete_pages(_app: Sphinx, env: BuildEnvironment) -> None:
    """Each claim's page must state it, cite it, and run every one of its checks."""
    for claim in CLAIMS.values():
        text = env.doc2path(claim.page).read_text(encoding="utf-8")
        wanted = [f"{{statement}} {claim.id}\n", f"{{citation}} {claim.id}\n"]
        wanted += [f"{{reach}} {claim.id}\n"] * bool(claim.prose)
        if f'check("{claim.id}")' not in text:
            wanted += [f'"{claim.id}/{item.key}"' for item in claim.checks]
        for missing in (piece for piece in wanted if piece not in text):
            logging.getLogger(__name__).warning("%s lacks %s", claim.page, missing.strip())


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("statement", Statement)
    app.add_directive("reach", Reach)
    app.add_directive("verdict-summary", Summary)
    app.add_directive("verdict-tables", Status)
    app.connect("env-check-consistency", _require_complete_pages)
    return PARALLEL
