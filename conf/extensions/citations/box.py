"""``{citation} lemma-3-1``: what a claim uses and is used by, and how to cite and reproduce it.

The errata share one box, ``{citation} errata``.
"""

import sys
from functools import partial

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective
from sphinx.util.typing import ExtensionMetadata

from dyckqueue import __version__
from dyckqueue.checks._fingerprint import fingerprint, signature
from dyckqueue.claims.catalogue import CLAIMS
from dyckqueue.claims.claim import Claim
from dyckqueue.claims.equations import EQUATIONS, Equation

from ..coq import WITH_PROOFS
from ..markup import code_block, folded, link, shown, table, when_written
from ..provenance import commit, repository_url, site_url, version_and_commit
from .installing import install_command, where_to_install
from .paper_numbers import JOURNAL, cite, cites, equation_cites, in_journal, paper_bibtex
from .permalinks import label, on_paper, permalink

TITLE = "dyckqueue: an executable companion to {Weighted Dyck paths for nonstationary queues}"
BIBLIOGRAPHY = "dyckqueue.bib"
URL_WITHOUT_A_PACKAGE = r'@preamble{"\providecommand{\url}[1]{\texttt{\detokenize{#1}}}"}'


class Citation(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        name = self.arguments[0]
        claims = [claim for claim in CLAIMS.values() if name in (claim.id, claim.page)]
        if not claims or claims[0].page != self.env.docname:
            raise self.error(f"no claim {name!r} belongs on this page")
        shown(self.env).update(f"{{citation}} {claim.id}" for claim in claims)
        ours = [
            code_block("\n".join(cite(claim.name, "dyckqueue") for claim in claims), "latex"),
            when_written(partial(_bibtex, self.config.author)),
        ]
        address = "../" * self.env.docname.count("/") + BIBLIOGRAPHY
        download = nodes.reference("", BIBLIOGRAPHY, refuri=address, internal=True)
        entries = nodes.paragraph("", "All the BibTeX entries are in ", download, nodes.Text("."))
        folds = [
            folded("Reproduce the verdict with one command", self._reproduce(name, claims)),
            folded("LaTeX and BibTeX for this page", ours),
            folded("Cite the paper itself, in either version", self._paper(claims)),
        ]
        box = nodes.container("", self._heading(claims[0]), classes=["citation-box"])
        box += addnodes.only("", entries, *folds, expr="html")
        return [*self._relations(claims), box]

    def _reproduce(self, name: str, claims: list[Claim]) -> list[nodes.Node]:
        text = (
            "This also checks the results that this page depends on. If you ran the code that is "
            f"cited here, the last line is `{signature(fingerprint())}`."
        )
        if WITH_PROOFS.intersection(claim.id for claim in claims):
            text += (
                "\n\nTo check the proof in Coq, [install Coq](/guides/proofs.md#run-the-proofs) "
                "and run this in the same folder:\n\n```text\npython noxfile.py -s prove\n```"
            )
        command = [when_written(_where_to_run), when_written(partial(_command, name))]
        return [*command, *self.parse_text_to_nodes(text)]

    def _relations(self, claims: list[Claim]) -> list[nodes.Node]:
        if len(claims) > 1:
            links = nodes.paragraph("", "Each erratum has its own link:")
            for claim in claims:
                links += [nodes.Text(" "), permalink(claim.page, claim.id)]
            return [links]
        relations = {
            "Uses": [CLAIMS[other] for other in claims[0].uses],
            "Used by": [other for other in CLAIMS.values() if claims[0].id in other.uses],
        }
        related = [f"**{k}:** {', '.join(map(link, v))}." for k, v in relations.items() if v]
        return self.parse_text_to_nodes(" ".join(related))

    def _heading(self, claim: Claim) -> nodes.paragraph:
        origin = "This site is based on" if claim.is_beyond_the_paper else "The paper"
        rest = (
            f". {origin}: G. Bet, J. Selen and A. Zocca, "
            f"*Stochastic Models* 38(2), 2022 {{cite}}`{JOURNAL}`."
        )
        on_screen = label(), nodes.Text(": "), permalink(claim.page), nodes.Text(". ")
        is_numbered = claim.name[-1].isdigit() and not claim.affects
        return nodes.paragraph(
            "",
            "",
            nodes.strong("", f"Cite {claim.name if is_numbered else 'this page'}."),
            nodes.Text(" "),
            addnodes.only("", *on_screen, expr="html"),
            addnodes.only("", when_written(partial(on_paper, claim.page)), expr="latex"),
            nodes.Text("Checked in "),
            when_written(version_and_commit),
            *self.parse_inline(rest)[0],
        )

    def _paper(self, claims: list[Claim]) -> list[nodes.Node]:
        corrected = dict.fromkeys(other for claim in claims for other in claim.affects)
        about = [CLAIMS[other] for other in corrected] or claims
        results = [other for other in about if other.name[-1].isdigit()]
        equations = self._equations(claims)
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

    def _equations(self, claims: list[Claim]) -> list[Equation]:
        """Return the paper's equations that the page shows, or that the errata are about."""
        if claims[0].affects:
            found = [n for claim in claims for check in claim.checks for n in check.equations]
        else:
            known = self.env.domains.math_domain.equations.values()  # the box ends its page
            found = [str(number) for page, number in known if page == self.env.docname]
        return [equation for equation in EQUATIONS if equation.number in found]


def _where_to_run() -> nodes.paragraph:
    python = f"{sys.version_info.major}.{sys.version_info.minor}"
    return nodes.paragraph(
        text="To reproduce the verdict with the pinned versions, run this in "
        f"{where_to_install()}, in a new virtual environment of Python {python}:"
    )


def _command(claim_id: str) -> nodes.literal_block:
    return code_block(f"{install_command()} && dyckqueue check {claim_id} --with-uses", "text")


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


def _write_bibliography(app: Sphinx) -> None:
    if app.builder.format == "html":
        entries = URL_WITHOUT_A_PACKAGE, _bibtex(app.config.author).astext(), paper_bibtex()
        text = "\n\n".join(entries) + "\n"
        (app.outdir / BIBLIOGRAPHY).write_text(text, encoding="utf-8", newline="\n")


def setup(app: Sphinx) -> ExtensionMetadata:
    app.connect("builder-inited", _write_bibliography)
    app.add_directive("citation", Citation)
    return {"parallel_read_safe": True}
