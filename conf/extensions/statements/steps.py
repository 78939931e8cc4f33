"""Show each check on its page: a line with its verdict, which opens to the check itself.

A ``{code-cell}`` whose only line is ``:check: lemma-3-1/size`` runs that step's own source, so the
page and ``dyckqueue check`` cannot drift apart. ``{verdict} lemma-3-1/exact`` is for a check that
is too long to be a cell: it opens to the source, and runs nothing again.
"""

import json
import re
from pathlib import Path

from docutils import nodes
from markdown_it import MarkdownIt
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective
from sphinx.util.typing import ExtensionMetadata

from dyckqueue.checks.report import MARKS, CheckResult
from dyckqueue.claims.catalogue import CLAIMS
from dyckqueue.claims.claim import DISPLAYS

from ..gate.checks import result_of
from ..markup import folded, shown
from ..problems import Problem, report
from ..staleness import cache_folder
from .sources import check_source, step_source

CHECKS = {f"{claim.id}/{check.key}": check for claim in CLAIMS.values() for check in claim.checks}


def filled(page: str, text: str) -> str:
    """Return a page whose ``:check:`` cells load their code from files, line for line."""
    lines = text.split("\n")
    for token in MarkdownIt("commonmark").parse(text):
        is_cell = token.info.startswith("{code-cell}")
        if token.map and is_cell and re.search("^:check:", token.content, re.M):
            name, line = token.content.strip().removeprefix(":check:").strip(), token.map[0] + 1
            if name not in CHECKS or (cell := CHECKS[name].cell) is None:
                raise Problem(
                    f"{page}:{line + 1}",
                    "a :check: cell holds just the ID of a step, and other checks use {verdict}",
                    {"got": name},
                )
            code = _folder() / f"{name}.py"
            code.parent.mkdir(parents=True, exist_ok=True)
            code.write_text(step_source(*cell), encoding="utf-8")
            lines[line] = f":load: {json.dumps(code.as_posix())}"
    return "\n".join(lines)


class Verdict(SphinxDirective):
    required_arguments = 1
    final_argument_whitespace = has_content = True

    def run(self) -> list[nodes.Node]:
        lines: list[nodes.Node] = []
        for name in " ".join([*self.arguments, *self.content]).split():
            if name not in CHECKS or CHECKS[name].cell:
                raise self.error(
                    f"{name!r} is no check, or is a step and belongs in a :check: cell"
                )
            shown(self.env).add(f"the check {name}")
            command = self.parse_text_to_nodes(f"To run it: `dyckqueue check {name}`")
            if CHECKS[name].key == DISPLAYS:
                content = self.parse_text_to_nodes("See [how a display is checked](#displays).")
            else:
                content = [check_source(CHECKS[name])]
            lines.append(_under_verdict(name, [*content, *command]))
        return lines


def _under_verdict(name: str, content: list[nodes.Node]) -> nodes.Element:
    claim, key = name.split("/")
    result: CheckResult = next(item for item in result_of(claim).checks if item.check.key == key)
    line = [
        nodes.strong("", f"{MARKS[result.verdict]} {result.verdict}"),
        nodes.Text(f" {result.sentence} "),
        nodes.emphasis("", f"({result.check.scope}, {result.count})"),
    ]
    return folded(line, content, printed="summary", kind="check")


def _folder() -> Path:
    return cache_folder() / "steps"


def _fill(_app: Sphinx, page: str, source: list[str]) -> None:
    try:
        source[0] = filled(f"docs/{page}.md", source[0])
    except Problem as problem:
        report(problem)


def _fold_cells(app: Sphinx, doctree: nodes.document) -> None:
    for cell in list(doctree.findall(nodes.container)):
        options: dict[str, str] = cell.get("cell_metadata", {})
        code = Path(options.get("load", ""))
        if code.parent.parent == _folder():
            name = f"{code.parent.name}/{code.stem}"
            shown(app.env).add(f"the check {name}")
            parent, place = cell.parent, cell.parent.index(cell)
            parent[place] = _under_verdict(name, [cell])


def _require_complete_page(app: Sphinx, _doctree: nodes.document) -> None:
    """Each claim's page must state it, cite it, and show every one of its checks and equations."""
    for claim in (claim for claim in CLAIMS.values() if claim.page == app.env.docname):
        directives = (
            ["statement", "citation", "reach"] if claim.prose else ["statement", "citation"]
        )
        wanted = [f"{{{directive}}} {claim.id}" for directive in directives]
        wanted += [f"the check {claim.id}/{check.key}" for check in claim.checks]
        wanted += [f"{{equation}} {key}" for key in claim.formulas]
        for missing in (piece for piece in wanted if piece not in shown(app.env)):
            logging.getLogger(__name__).warning("the page lacks %s", missing, location=claim.page)


def setup(app: Sphinx) -> ExtensionMetadata:
    app.add_directive("verdict", Verdict)
    app.connect("source-read", _fill)
    app.connect("doctree-read", _fold_cells, priority=400)
    app.connect("doctree-read", _require_complete_page, priority=410)
    return {"parallel_read_safe": True}
