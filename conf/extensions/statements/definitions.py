"""``{definitions}``, the text above a statement's box, and ``{notation}``, the list of symbols."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from dyckqueue.claims.catalogue import CLAIMS
from dyckqueue.claims.glossary import notation

from ..markup import ClaimDirective, link


class Definitions(ClaimDirective):
    """Ordinary text, which the statement that follows takes into its quotation."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        content = self.parse_content_to_nodes()
        self.env.current_document[f"dyckqueue:definitions of {self.claim.id}"] = content
        return content


class Notation(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        rows = ["| Symbol | Meaning | Defined in | In code |", "|---|---|---|---|"]
        for entry, claim in notation().items():
            place = f"{{eq}}`{entry.defined_in}`" if entry.defined_in else link(CLAIMS[claim])
            code = f"`{entry.code}`" if entry.code else ""
            rows.append(f"| ${entry.tex}$ | {entry.words} | {place} | {code} |")
        return self.parse_text_to_nodes("\n".join(rows))


def setup(app: Sphinx) -> None:
    app.add_directive("definitions", Definitions)
    app.add_directive("notation", Notation)
