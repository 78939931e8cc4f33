"""Show each check on its page, with a verdict that opens to the check itself.

In a proof that is a small mark beside the equation or the paragraph just above the check. Under
"What was checked" it is a sentence.

A ``{code-cell}`` whose only line is ``:check: lemma-3-1/size`` runs that step's own source, so the
page and ``dyckqueue check`` cannot drift apart. ``{verdict} lemma-3-1/exact`` is for a check that
is too long to be a cell: it opens to the source, and runs nothing again.
"""

import json
import os
import re
from itertools import groupby
from pathlib import Path

from docutils import nodes
from markdown_it import MarkdownIt
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from dyckqueue.checks.report import MARKS, CheckResult
from dyckqueue.claims.catalogue import CLAIMS
from dyckqueue.claims.claim import DISPLAYS, HYPOTHESES

from ..gate.checks import result_of
from ..markup import CHECKED_SECTION, NOT_IN_READER_VIEW, add_note, fold, folded, shown
from ..problems import Problem, report
from ..staleness import cache_folder
from .sources import check_source, step_source

CHECKS = {f"{claim.id}/{check.key}": check for claim in CLAIMS.values() for check in claim.checks}
SWITCH = (
    '<div class="open-steps"><label><input type="checkbox" autocomplete="off"> '
    "Show the check of every step</label></div>"
)
LEGEND = (
    "A round mark in the margin means that a step was checked for every size. A square mark means "
    "that it was checked only up to the size shown under it, or only on examples."
)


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
                    "a :check: cell must contain only a step's ID; use {verdict} for other checks",
                    {"got": name},
                )
            code = cache_folder() / f"steps/{name}.py"
            code.parent.mkdir(parents=True, exist_ok=True)
            draft = code.with_suffix(f".{os.getpid()}")  # another page may be loading the same step
            draft.write_text(step_source(*cell), encoding="utf-8")
            draft.replace(code)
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
                    f"{name!r} is not a check, or is a step that belongs in a :check: cell"
                )
            shown(self.env).add(f"the check {name}")
            command = self.parse_text_to_nodes(f"To run it: `dyckqueue check {name}`")
            if CHECKS[name].key in (DISPLAYS, HYPOTHESES):
                content = self.parse_text_to_nodes("See [how a statement is checked](#displays).")
            else:
                content = [check_source(CHECKS[name])]
            lines.append(_under_verdict(name, [*content, *command]))
        return lines


def _result(name: str) -> CheckResult:
    claim, key = name.split("/")
    return next(item for item in result_of(claim).checks if item.check.key == key)


def _under_verdict(name: str, content: list[nodes.Node]) -> fold:
    result = _result(name)
    line = [
        nodes.strong("", f"{MARKS[result.verdict]} {result.verdict}"),
        nodes.Text(f" {result.sentence} "),
        nodes.emphasis("", result.method),
    ]
    check = folded(line, content, kind="check")
    check["check"] = name
    return check


def _is_check(node: nodes.Node | None) -> bool:
    return isinstance(node, fold) and "check" in node


def _make_marks(app: Sphinx, doctree: nodes.document) -> None:
    """Turn each run of checks in a proof into one mark, beside the element above it."""
    for part in list(doctree.findall(nodes.section)):
        if CHECKED_SECTION in part["ids"]:
            continue
        children: list[nodes.Node] = []
        for are_checks, run in groupby(part.children, _is_check):
            if are_checks:
                mark = _mark([node for node in run if isinstance(node, fold)])
                if any(not x.get("checked") for x in children[-1].findall(nodes.math_block)):
                    problem = "a mark is placed beside a display that no check reads"
                    logging.getLogger(__name__).warning(problem, location=app.env.docname)
                children[-1] = nodes.container("", children[-1], mark, classes=["marked"])
            else:
                children += run
        part[:] = children


def _mark(checks: list[fold]) -> fold:
    results = [_result(check["check"]) for check in checks]
    verdict = next((result.verdict for result in results if result.verdict != "holds"), "holds")
    line = [nodes.inline("", MARKS[verdict], classes=["verdict", verdict])]
    # A mark for several checks claims no more than the weakest of them.
    if finite := [result for result in results if result.check.scope != "all-sizes"]:
        line[0]["classes"].append("small-sizes")
        bounds = [(value, name) for result in finite for name, value in result.largest.items()]
        has_bound = all(result.largest for result in finite)
        limit = "{1} ≤ {0}".format(*min(bounds)) if has_bound else "example"
        line.append(nodes.inline("", limit, classes=["mark-limit", NOT_IN_READER_VIEW]))
    labels = dict.fromkeys(map(_label, results))
    line.append(nodes.inline("", f" {'; '.join(labels)}", classes=["mark-label"]))
    content: list[nodes.Node] = []
    for check in checks:
        sentence, *rest = check.children
        content += [nodes.paragraph("", "", *sentence.children), *rest]
    body = nodes.container("", *content, classes=["step-body"])
    return folded(line, [body], kind="step")


def _label(result: CheckResult) -> str:
    """Return a verdict with its range. A counterexample's range is where the paper is wrong."""
    is_error = result.check.key == "counterexample" and result.verdict == "holds"
    return f"{'error confirmed' if is_error else result.verdict} {result.ranges}"


def _add_switch(_app: Sphinx, doctree: nodes.document) -> None:
    """Put the switch that opens all marks at the head of the proof, and their legend at the end."""
    marks = [node for node in doctree.findall(fold) if "step" in node["classes"]]
    if marks:
        add_note(doctree, nodes.paragraph("", LEGEND, classes=["no-search"]))
    if len(marks) > 1:
        proofs = [part for part in doctree.findall(nodes.section) if "derivation" in part["ids"]]
        place = proofs[0] if proofs else marks[0].parent.parent
        place.insert(1, nodes.raw("", SWITCH, format="html", classes=["no-search"]))


def _expand_check_cells(_app: Sphinx, page: str, source: list[str]) -> None:
    try:
        source[0] = filled(f"docs/{page}.md", source[0])
    except Problem as problem:
        report(problem)


def _fold_cells(app: Sphinx, doctree: nodes.document) -> None:
    for cell in list(doctree.findall(nodes.container)):
        options: dict[str, str] = cell.get("cell_metadata", {})
        code = Path(options.get("load", ""))
        if code.parent.parent == cache_folder() / "steps":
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


def setup(app: Sphinx) -> None:
    app.add_directive("verdict", Verdict)
    app.connect("source-read", _expand_check_cells)
    app.connect("doctree-read", _fold_cells, priority=400)
    app.connect("doctree-read", _make_marks, priority=401)
    app.connect("doctree-read", _add_switch, priority=402)
    app.connect("doctree-read", _require_complete_page, priority=410)
