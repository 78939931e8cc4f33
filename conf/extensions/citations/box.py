"""``{citation} lemma-3-1``: what a claim uses and is used by, and how to cite and reproduce it."""

import re
import sys
from functools import partial

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from dyckqueue import __version__
from dyckqueue.claims.catalogue import CLAIMS
from dyckqueue.claims.claim import Claim
from dyckqueue.claims.equations import EQUATIONS, Equation

from ..markup import ClaimDirective, code_block, folded, link, table, when_written
from ..provenance import commit, repository_url, site_url, version_and_commit
from .installing import install_command, where_to_install
from .paper_numbers import JOURNAL, cite, cites, equation_cites, in_journal, paper_bibtex
from .permalinks import label, on_paper, permalink

TITLE = "dyckqueue: an executable companion to {Weighted Dyck paths for nonstationary queues}"


class Citation(ClaimDirective):
    def run(self) -> list[nodes.Node]:
        claim = self.claim
        relations = {
            "Corrects": [CLAIMS[other] for other in claim.affects],
            "Uses": [CLAIMS[other] for other in claim.uses],
            "Used by": [other for other in CLAIMS.values() if claim.id in other.uses],
        }
        related = [f"**{k}:** {', '.join(map(link, v))}." for k, v in relations.items() if v]
        ours = [
            code_block(cite(claim.name, "dyckqueue"), "latex"),
            when_written(partial(_bibtex, self.config.author)),
        ]
        folds = [
            folded("LaTeX and BibTeX for this page", ours),
            folded(
                "Cite the paper itself: its numbers in each version, and BibTeX", self._paper(claim)
            ),
        ]
        box = nodes.container("", self._heading(claim), classes=["citation-box"])
        box += folded(
            "Reproduce the verdict with one command",
            [when_written(_where_to_run), when_written(partial(_command, claim.id))],
        )
        box += addnodes.only("", *folds, expr="html")
        return [*self.parse_text_to_nodes(" ".join(related)), box]

    def _heading(self, claim: Claim) -> nodes.paragraph:
        anchor = claim.id if claim.affects else ""  # the errata share one page
        origin = "The site's subject" if claim.page.startswith("beyond/") else "The paper"
        rest = (
            f". {origin}: G. Bet, J. Selen and A. Zocca, "
            f"*Stochastic Models* 38(2), 2022 {{cite}}`{JOURNAL}`."
        )
        on_screen = label(), nodes.Text(": "), permalink(claim.page, anchor), nodes.Text(". ")
        return nodes.paragraph(
            "",
            "",
            nodes.strong("", f"Cite {claim.name if claim.name[-1].isdigit() else 'this page'}."),
            nodes.Text(" "),
            addnodes.only("", *on_screen, expr="html"),
            addnodes.only("", when_written(partial(on_paper, claim.page, anchor)), expr="latex"),
            nodes.Text("Checked in "),
            when_written(version_and_commit),
            *self.parse_inline(rest)[0],
        )

    def _paper(self, claim: Claim) -> list[nodes.Node]:
        about = [CLAIMS[other] for other in claim.affects] or [claim]
        results = [other for other in about if other.name[-1].isdigit()]
        equations = self._equations(claim)
        rows = [
            (result.name, result.name, result.topic[0].upper() + result.topic[1:])
            for result in results
        ]
        rows += [(f"({e.number})", in_journal(e.number), e.topic) for e in equations]
        lines = [line for result in results for line in cites(result.name, result.name)]
        lines += equation_cites(equations[0].number) if equations else []
        blocks = [
            table(["Preprint", "Journal", "Subject"], [25, 25, 50], rows) if rows else "",
            "\n".join(["```latex", *lines, "```"]) if lines else "",
            f"```bibtex\n{paper_bibtex()}\n```",
        ]
        return self.parse_text_to_nodes("\n\n".join(blocks))

    def _equations(self, claim: Claim) -> list[Equation]:
        """Return the paper's equations that the page shows, or that an erratum is about."""
        if claim.affects:
            found = [number for check in claim.checks for number in check.equations]
        else:
            text = self.env.doc2path(claim.page).read_text(encoding="utf-8")
            found = re.findall(r"\{equation\} +(\d+\.\d+)", text)
        return [equation for equation in EQUATIONS if equation.number in found]


def _where_to_run() -> nodes.paragraph:
    python = f"{sys.version_info.major}.{sys.version_info.minor}"
    return nodes.paragraph(
        text="To reproduce the verdict with the pinned versions, run this in "
        f"{where_to_install()}, in a new virtual environment of Python {python}:"
    )


def _command(claim_id: str) -> nodes.literal_block:
    return code_block(f"{install_command()} && dyckqueue check {claim_id}", "text")


def _bibtex(author: str) -> nodes.literal_block:
    address = f"{site_url()}/" if site_url() else repository_url()
    fields = {
        "author": f"{{{author}}}",
        "title": TITLE,
        "year": commit().year,
        # The classic styles do not print "url", and the others would print both.
        "howpublished": rf"\url{{{address}}}" if address else "Software",
        "note": f"Version {__version__}, {commit()}",
    }
    lines = "".join(f"  {key} = {{{value}}},\n" for key, value in fields.items())
    return code_block(f"@misc{{dyckqueue,\n{lines}}}", "bibtex")


def setup(app: Sphinx) -> ExtensionMetadata:
    app.add_directive("citation", Citation)
    return {"parallel_read_safe": True}
