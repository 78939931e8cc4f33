"""Record where each numbered equation is displayed, and which passages refer to it."""

from collections.abc import Set
from typing import Any, ClassVar, NamedTuple

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.domains import Domain
from sphinx.environment import BuildEnvironment

from dyckqueue.claims.glossary import Entry, symbols_of

from ..markup import ancestors, is_inside


class Place(NamedTuple):
    page: str
    tex: str
    symbols: list[Entry]
    in_statement: bool


class Passage(NamedTuple):
    page: str
    anchor: str
    title: str


def label_of(number: str) -> str:
    return "eq-" + number.replace(".", "-").lower()


def anchor_of(number: str) -> str:
    return f"equation-{label_of(number)}"


def places(env: BuildEnvironment) -> dict[str, Place]:
    pages = env.get_domain(Places.name).data["places"]
    return {number: place for page in pages.values() for number, place in page.items()}


def passages(env: BuildEnvironment, number: str) -> list[Passage]:
    pages = env.get_domain(Places.name).data["mentions"]
    found = (at for page in sorted(pages) for label, at in pages[page] if label == label_of(number))
    return list(dict.fromkeys(found))


def _is_only_a_listing(reference: nodes.Element) -> bool:
    """Return whether a reference is in a table or beside an equation, and so is not a use."""
    in_table = any(isinstance(part, nodes.table) for part in ancestors(reference))
    return in_table or is_inside(reference, "equation")


class Places(Domain):
    name = label = "equations"
    initial_data: ClassVar = {"places": {}, "mentions": {}}

    def process_doc(self, env: BuildEnvironment, page: str, document: nodes.document) -> None:
        self.data["places"][page] = {
            block["number"]: Place(
                page,
                block.astext(),
                symbols_of(block["number"]),
                is_inside(block, "statement"),
            )
            for block in document.findall(nodes.math_block)
            if block.get("number")
        }
        mentions = self.data["mentions"][page] = []
        for reference in document.findall(addnodes.pending_xref):
            if reference["reftype"] == "eq" and not _is_only_a_listing(reference):
                section = next(x for x in ancestors(reference) if isinstance(x, nodes.section))
                title = "".join(
                    f"${part.astext()}$" if isinstance(part, nodes.math) else part.astext()
                    for part in section[0].children
                )
                anchor = "" if section.parent is document else section["ids"][0]
                mentions.append((reference["reftarget"], Passage(page, anchor, title)))

    def clear_doc(self, page: str) -> None:
        for kind in self.initial_data:
            self.data[kind].pop(page, None)

    def merge_domaindata(self, pages: Set[str], other: dict[str, Any]) -> None:
        for kind in self.initial_data:
            self.data[kind].update({page: other[kind][page] for page in pages})

    def resolve_any_xref(self, *_arguments: object) -> list[tuple[str, nodes.reference]]:
        return []


def setup(app: Sphinx) -> None:
    app.add_domain(Places)
