"""``{citation} lemma-3-1``: what a claim uses and is used by, and how to cite and reproduce it."""

import re
from pathlib import Path

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from dyckqueue import __version__
from dyckqueue.claims.catalogue import CLAIMS
from dyckqueue.claims.claim import Claim

from .markup import PARALLEL, ClaimDirective, folded, link
from .provenance import commit, repository_url, site_url

PAPER = "bet2022weighted"


class Citation(ClaimDirective):
    def run(self) -> list[nodes.Node]:
        claim = self.claim
        relations = {
            "Corrects": [CLAIMS[other] for other in claim.affects],
            "Uses": [CLAIMS[other] for other in claim.uses],
            "Used by": [other for other in CLAIMS.values() if claim.id in other.uses],
        }
        related = [f"**{k}:** {', '.join(map(link, v))}." for k, v in relations.items() if v]
        path = f"{claim.page}.html" + f"#{claim.id}" * bool(claim.affects)
        permalink = f"<{site_url()}/{path}>" if site_url() else f"{{ref}}`{path} <{claim.id}>`"
        origin = "The site's subject" if claim.page.startswith("beyond/") else "The paper"
        text = f"""
**Cite {claim.name if claim.name[-1].isdigit() else "this page"}.** Permanent link: {permalink}.
Checked in version {__version__}, {commit()}.
{origin}: G. Bet, J. Selen and A. Zocca, *Stochastic Models* 38(2), 2022 {{cite}}`{PAPER}`.

To reproduce the verdict{"" if repository_url() else ", in a clone of the repository"}:

```text
{command(claim)}
```
"""
        cite = rf"\cite[{re.sub(r' (?=[0-9])', '~', claim.name)}]{{dyckqueue}}"
        entries = self.parse_text_to_nodes(
            f"```latex\n{cite}\n```\n\n```bibtex\n{self._bibtex()}\n```"
        )
        box = nodes.container("", *self.parse_text_to_nodes(text), classes=["citation-box"])
        if claim.affects:  # six of them share one page
            entries = folded("LaTeX and BibTeX", entries)
        else:
            entries = [entries[0], *folded("BibTeX for this site and for the paper", entries[1:])]
        box += addnodes.only("", *entries, expr="html")
        return [*self.parse_text_to_nodes(" ".join(related)), box]

    def _bibtex(self) -> str:
        fields = {
            "author": f"{{{self.config.author}}}",
            "title": "dyckqueue: an executable companion to {Weighted Dyck paths for "
            "nonstationary queues}",
            "year": commit().year,
            "note": f"Version {__version__}, {commit()}",
            "url": site_url() and f"{site_url()}/",
        }
        ours = "".join(f"  {key} = {{{value}}},\n" for key, value in fields.items() if value)
        references = Path(self.config.bibtex_bibfiles[0]).read_text(encoding="utf-8")
        paper = re.search(rf"@article{{{PAPER},.*?\n}}", references, re.DOTALL)[0]
        return f"@misc{{dyckqueue,\n{ours}}}\n\n{paper}"


def command(claim: Claim) -> str:
    revision = commit().id
    if repository_url():
        install = f"pip install git+{repository_url()}{f'@{revision}' * bool(revision)}"
    else:
        install = f"git checkout {revision[:12]} && " * bool(revision) + "pip install ."
    return f"{install} && dyckqueue check {claim.id}"


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("citation", Citation)
    return PARALLEL
