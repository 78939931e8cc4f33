"""With DYCKQUEUE_LIVE=1, put "Edit" and "Run" on each cell that can run in a browser.

This module does not change what Sphinx stores about a page, so switching between a live build and a
default build does not make Sphinx read any page again.
"""

import json
import os
import posixpath
import shutil
from collections.abc import Iterable, Iterator
from functools import cache, partial
from importlib.metadata import PackageNotFoundError, requires
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.writers.html5 import HTML5Translator

from live import bundle, runner, trial

from ..gate import jobs
from ..problems import Problem, report, stop
from .execution import Cells, executed_cells

# Stop comes last, so that no other button takes its place under the pointer when it disappears.
BAR = """<div class="live-bar" data-cell="{number}" role="group" aria-label="Cell {number}">
<button type="button" name="edit">Edit</button>
<button type="button" name="run">Run</button>
<button type="button" name="reset" hidden>Reset</button>
<button type="button" name="stop" hidden>Stop</button>
<progress max="4" aria-label="Progress" hidden></progress>
<span role="status"></span>
</div>
"""
NOTE = '<p class="live-note" data-cell="{number}">{advice}</p>\n'
ADVICE = """<span>This cell needs {package}, which the browser lacks.
<a href="{notebook}" download>Download the notebook</a> to run such cells.</span>"""

_files = cache(bundle.files)


class controls(nodes.General, nodes.Element):
    """The controls under a cell's code. The node has no children, so the search ignores it."""


def _write(writer: HTML5Translator, node: controls) -> None:
    writer.body.append(node["html"])
    raise nodes.SkipNode


def _is_live(app: Sphinx) -> bool:
    return os.environ.get("DYCKQUEUE_LIVE") == "1" and app.builder.format == "html"


def _cells(app: Sphinx, page: str) -> Cells:
    return executed_cells(app.env, page) if _is_live(app) else {}


def _job(page: str, cells: Cells) -> jobs.Job:
    codes = [cell.source for cell in cells.values()]
    return jobs.Job(f"docs/{page}.md without NumPy", ("live", codes), partial(trial.run, codes))


def _trial_results(page: str, cells: Cells) -> list[trial.Result]:
    return jobs.result(_job(page, cells))


def _try_cells(app: Sphinx, env: BuildEnvironment) -> None:
    pages = {page: cells for page in sorted(env.found_docs) if (cells := _cells(app, page))}
    try:
        trials = [_job(page, cells) for page, cells in pages.items()]
        jobs.run(trials, seconds=app.config.nb_execution_timeout)
    except Problem as problem:
        stop(problem)
    for page, cells in pages.items():
        pairs = zip(cells.values(), _trial_results(page, cells), strict=True)
        for number, (cell, result) in enumerate(pairs, start=1):
            built = "".join(_texts(cell.outputs))
            got = result["error"] or "".join(text for _, text in result["outputs"])
            differs = _without_whitespace(got) != _without_whitespace(built)
            if _is_shown(cell) and not result["absent"] and differs:
                what = f"cell {number} gives a different output when it is run as in a browser"
                parts = {"cell": cell.source, "expected": built, "got": got}
                report(Problem(f"docs/{page}.md", what, parts))


def _is_shown(cell: nbformat.NotebookNode) -> bool:
    return "remove-input" not in cell.metadata.get("tags", [])


def _texts(outputs: Iterable[nbformat.NotebookNode]) -> Iterator[str]:
    for output in outputs:
        forms = output.get("data") or {"stream": output.text}
        yield next(forms[kind] for kind in [*runner.RICH, "text/plain", "stream"] if kind in forms)


def _without_whitespace(text: str) -> str:
    """Remove all whitespace, because IPython and pprint break a long list in different places."""
    return "".join(text.split())


def _package(module: str) -> str:
    """Return "NumPy" for a module that depends on it, and otherwise the module's own name."""
    try:
        requirements = [module, *(requires(module) or [])]
    except PackageNotFoundError:
        return module
    return "NumPy" if any(name.startswith("numpy") for name in requirements) else module


def _notebook(page: str) -> str:
    return f"{posixpath.basename(page)}.ipynb"


def _add_controls(app: Sphinx, doctree: nodes.document, page: str) -> None:
    if not (cells := _cells(app, page)):
        return
    tried, has_advised = _trial_results(page, cells), False
    for code in list(doctree.findall(nodes.container)):
        if code.get("nb_element") == "cell_code_source":
            cell = code.parent
            while "cell_index" not in cell:
                cell = cell.parent
            number = list(cells).index(cell["cell_index"]) + 1
            absent = tried[number - 1]["absent"]
            if absent and cell.next_node(nodes.image) and "tag_hide-input" in cell["classes"]:
                continue  # it only draws a figure
            if absent:
                advice = ADVICE.format(package=_package(absent), notebook=_notebook(page))
                html = NOTE.format(number=number, advice="" if has_advised else advice)
                has_advised |= "tag_hide-input" not in cell["classes"]  # or it may be folded away
            else:
                html = BAR.format(number=number)
            code.parent.insert(code.parent.index(code) + 1, controls(html=html))


def _add_script(
    app: Sphinx, page: str, _template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    if doctree is None or doctree.next_node(controls) is None:
        return
    cells = _cells(app, page)
    paths = {posixpath.basename(path): path for path in _files()}
    urls = {name: context["pathto"](path, resource=True) for name, path in paths.items()}
    archives = [name for name in urls if name.endswith(".whl") or name == "dyckqueue.zip"]
    pairs = zip(cells.values(), _trial_results(page, cells), strict=True)
    data = {
        "cells": json.dumps([{"built": c.source, "live": not r["absent"]} for c, r in pairs]),
        "notebook": _notebook(page),
        "worker": urls["worker.js"],
        "pyodide": urls["pyodide.js"],
        "temml": urls["temml.js"],
        **{f"archive-{number}": urls[name] for number, name in enumerate(archives)},
    }
    attributes = {f"data-{name}": value for name, value in data.items()}
    app.add_css_file(paths["cells.css"].removeprefix("_static/"))
    app.add_js_file(paths["cells.js"].removeprefix("_static/"), defer="defer", **attributes)


def _copy_bundle(app: Sphinx) -> None:
    shutil.rmtree(Path(app.outdir, bundle.FOLDER), ignore_errors=True)
    try:
        files = _files() if _is_live(app) else {}
    except Problem as problem:
        stop(problem)
    for path, content in files.items():
        target = Path(app.outdir, path)
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(content)


def setup(app: Sphinx) -> None:
    app.add_node(controls, html=(_write, None))
    app.connect("builder-inited", _copy_bundle, priority=50)  # before the gate, so as to fail early
    app.connect("env-updated", _try_cells)
    app.connect("doctree-resolved", _add_controls)
    app.connect("html-page-context", _add_script)
