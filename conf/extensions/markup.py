"""Shared pieces for directives that write MyST."""

import html
from collections.abc import Iterable, Sequence

from docutils import nodes
from sphinx.util.docutils import SphinxDirective

from dyckqueue.checks.catalogue import CLAIMS
from dyckqueue.checks.claims import Claim

PARALLEL = {"parallel_read_safe": True, "parallel_write_safe": True}


class ClaimDirective(SphinxDirective):
    """A directive whose argument is the ID of a claim on the current page."""

    required_arguments = 1

    @property
    def claim(self) -> Claim:
        claim = CLAIMS.get(self.arguments[0])
        if claim is None or claim.page != self.env.docname:
            raise self.error(f"no claim {self.arguments[0]!r} belongs on this page")
        return claim


def link(claim: Claim) -> str:
    return f"{{ref}}`{claim.name} <{claim.id}>`"


def table(header: Sequence[str], widths: Sequence[int], rows: Iterable[Sequence[str]]) -> str:
    body = "\n".join("* - " + "\n  - ".join(row) for row in [header, *rows])
    options = f":header-rows: 1\n:widths: {' '.join(map(str, widths))}\n:class: longtable records"
    return f"```{{list-table}}\n{options}\n\n{body}\n```"


def folded(summary: str, content: list[nodes.Node]) -> list[nodes.Node]:
    """Put ``content`` behind a summary line that opens it, on the web only."""
    start = f"<details><summary>{html.escape(summary)}</summary>"
    return [
        nodes.raw("", start, format="html"),
        *content,
        nodes.raw("", "</details>", format="html"),
    ]
