"""Shared pieces for directives that write MyST."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util.docutils import SphinxDirective
from sphinx.util.typing import ExtensionMetadata
from sphinx.writers.html5 import HTML5Translator

from dyckqueue.claims.catalogue import CLAIMS
from dyckqueue.claims.claim import Claim

# The sections at the end of a result's page, which are folded on the web and not in the PDF.
CHECKED_SECTION = "what-was-checked"
FOLDED_SECTIONS = {CHECKED_SECTION, "the-code", "how-to-cite"}
# A browser's reader view omits the elements that have this class.
NOT_IN_READER_VIEW = "supplemental"


class ClaimDirective(SphinxDirective):
    """A directive whose argument is the ID of a claim on the current page."""

    required_arguments = 1

    @property
    def claim(self) -> Claim:
        claim = CLAIMS.get(self.arguments[0])
        if claim is None or claim.page != self.env.docname:
            raise self.error(f"no claim {self.arguments[0]!r} belongs on this page")
        shown(self.env).add(f"{{{self.name}}} {claim.id}")
        return claim


def shown(env: BuildEnvironment) -> set[str]:
    """Return the pieces of claims that the page being read has shown so far."""
    env.current_document.setdefault("dyckqueue:shown", set())
    return env.current_document["dyckqueue:shown"]


def link(claim: Claim) -> str:
    return f"{{ref}}`{claim.name} <{claim.id}>`"


def table(header: Sequence[str], widths: Sequence[int], rows: Iterable[Sequence[str]]) -> str:
    body = "\n".join("* - " + "\n  - ".join(row) for row in [header, *rows])
    options = f":header-rows: 1\n:widths: {' '.join(map(str, widths))}\n:class: longtable records"
    return f"```{{list-table}}\n{options}\n\n{body}\n```"


def paragraph(directive: SphinxDirective, text: str, kind: str = "") -> nodes.paragraph:
    """Return one paragraph of MyST. ``kind`` is its class."""
    content, _ = directive.parse_inline(text)
    return nodes.paragraph("", "", *content, classes=kind.split())


def section(directive: SphinxDirective, label: str, title: str, text: str) -> nodes.section:
    """Return a section that pages can refer to by ``label``, with the MyST ``text`` in it."""
    env = directive.env
    env.domains.standard_domain.note_hyperlink_target(label, env.docname, label, title)
    content = directive.parse_text_to_nodes(text)
    return nodes.section("", nodes.title("", title), *content, ids=[label])


class late(nodes.Inline, nodes.Element):
    """A placeholder for nodes that are created when the page is written."""


def when_written(make: Callable[[], nodes.Node]) -> nodes.Element:
    """Return a node that is replaced by ``make()`` on each build. ``make`` must be picklable."""
    return late(make=make)


def _make_late_nodes(_app: Sphinx, doctree: nodes.document, _page: str) -> None:
    for node in list(doctree.findall(late)):
        node.parent.replace(node, node["make"]())


def with_maths(text: str) -> list[nodes.Node]:
    """Return the nodes for plain text in which maths is enclosed in dollar signs."""
    parts = enumerate(text.split("$"))
    return [nodes.math("", part) if place % 2 else nodes.Text(part) for place, part in parts]


def checked(content: list[nodes.Node]) -> list[nodes.Node]:
    """Mark the maths in ``content`` as printed from a checked object."""
    for node in content:
        for formula in node.findall(nodes.math):
            formula["checked"] = True
    return content


def add_note(doctree: nodes.document, note: nodes.paragraph) -> None:
    """Add a note under "What was checked", or else at the end of the page."""
    parts = list(doctree.findall(nodes.section))
    next((part for part in parts if CHECKED_SECTION in part["ids"]), parts[-1]).append(note)


def code_block(code: str, language: str) -> nodes.literal_block:
    return nodes.literal_block(code, code, language=language)


class figure_box(nodes.container):
    """A container that is written as a figure, since a reader view drops a short div with links."""


class fold(nodes.General, nodes.Element):
    """A summary line, and content that opens from it. The PDF has neither."""


class summary(nodes.General, nodes.TextElement):
    """The line that opens a fold."""


def folded(line: str | Sequence[nodes.Node], content: Sequence[nodes.Node], kind: str = "") -> fold:
    """Put ``content`` behind a line that opens it. ``kind`` is its class."""
    head = summary("", line) if isinstance(line, str) else summary("", "", *line)
    return fold("", head, *content, classes=kind.split())


def ancestors(node: nodes.Node) -> Iterator[nodes.Element]:
    """Yield the elements around a node, from its parent outwards."""
    while node.parent is not None:
        node = node.parent
        yield node


def is_inside(node: nodes.Node, *classes: str) -> bool:
    return any(name in element["classes"] for element in ancestors(node) for name in classes)


_TAGS: dict[type[nodes.Element], str] = {figure_box: "figure", fold: "details", summary: "summary"}


def _open(writer: HTML5Translator, node: nodes.Element) -> None:
    role = {"role": "none"} if isinstance(node, figure_box) else {}  # not announced as a figure
    writer.body.append(writer.starttag(node, _TAGS[type(node)], "", False, **role))


def _close(writer: HTML5Translator, node: nodes.Element) -> None:
    writer.body.append(f"</{_TAGS[type(node)]}>\n")


def _fold_sections(app: Sphinx, doctree: nodes.document, _page: str) -> None:
    if app.builder.format != "html":
        return
    for part in list(doctree.findall(nodes.section)):
        if FOLDED_SECTIONS.intersection(part["ids"]):
            title, *content = part.children
            part[:] = [folded(title.astext(), content, kind="section")]


def _drop_folds_in_print(app: Sphinx, doctree: nodes.document, _page: str) -> None:
    if app.builder.format != "html":
        for node in list(doctree.findall(fold)):
            node.parent.remove(node)


def setup(app: Sphinx) -> ExtensionMetadata:
    for kind in _TAGS:
        app.add_node(kind, html=(_open, _close))
    app.connect("doctree-resolved", _make_late_nodes, priority=100)
    app.connect("doctree-resolved", _fold_sections)
    app.connect("doctree-resolved", _drop_folds_in_print)
    return {"parallel_read_safe": True}
