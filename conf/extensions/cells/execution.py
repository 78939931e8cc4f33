"""MyST-NB runs the cells. This gives it a kernel, and looks at what came of each page."""

import json
import os
import sys
from functools import cache
from pathlib import Path

import nbformat
from docutils import nodes
from jupyter_cache import get_cache
from myst_nb.core.read import MystMetadataParsingError, is_myst_markdown_notebook
from myst_nb.core.utils import coalesce_streams
from myst_nb.sphinx_ import Parser
from nbclient.exceptions import DeadKernelError
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.util.typing import ExtensionMetadata

from ..files import ROOT
from ..problems import Problem, report
from ..staleness import cache_folder, drop_results_if_the_code_changed
from .faults import require_good_run

Cells = dict[int, nbformat.NotebookNode]
"""A page's code cells, with their outputs, by their place among all cells of its notebook.

Those that only give numbers to its text are left out.
"""


@cache
def executed_cells(env: BuildEnvironment, page: str) -> Cells:
    """Return the cells of a page that has been read. Any other page has none."""
    if page not in env.all_docs or not _file(env, page).exists():
        return {}
    stored = json.loads(_file(env, page).read_bytes())
    return {int(place): nbformat.from_dict(cell) for place, cell in stored.items()}


class WatchedParser(Parser):
    """MyST-NB's parser. After it, a fault in the page's cells is reported in a few lines."""

    def parse(self, inputstring: str, document: nodes.document) -> None:
        env = document.settings.env
        page = f"docs/{env.docname}.md"
        _file(env, env.docname).unlink(missing_ok=True)
        try:
            self._parse_with_a_second_try(inputstring, document)
            if is_myst_markdown_notebook(inputstring):
                drop_results_if_the_code_changed()
                _keep_cells(env, page, inputstring)
        except DeadKernelError:
            report(Problem(page, "Python ended in a cell, without an error message"))
            self._leave_empty(document)
        except MystMetadataParsingError as error:
            report(Problem(page, "a cell's options cannot be read", {"got": str(error)}))
            self._leave_empty(document)
        except Problem as problem:
            report(problem)

    def _leave_empty(self, document: nodes.document) -> None:
        """Sphinx goes on after an error, and needs a page that it can store."""
        document.attributes.pop("nb_renderer", None)  # which MyST-NB had no chance to remove
        super().parse("", document)

    def _parse_with_a_second_try(self, text: str, document: nodes.document) -> None:
        """Two kernels that start at the same moment may get the same port, and then one dies."""
        try:
            super().parse(text, document)
        except RuntimeError as error:
            if "died before replying" not in str(error):
                raise
            super().parse(text, document)


def _keep_cells(env: BuildEnvironment, page: str, text: str) -> None:
    settings = vars(env)["mystnb_config"]
    notebook = nbformat.read(Path(settings.output_folder, f"{env.docname}.ipynb"), 4)
    # That file has outputs only if the cells ran just now. The cache has each run that ended.
    try:
        _, notebook = get_cache(settings.execution_cache_path).merge_match_into_notebook(notebook)
        has_ended = True
    except KeyError:
        has_ended = False
    require_good_run(page, text, notebook, has_ended)
    cells = {
        place: cell
        for place, cell in enumerate(notebook.cells)
        if cell.cell_type == "code" and "remove-cell" not in cell.metadata.get("tags", [])
    }
    for cell in cells.values():
        cell.outputs = coalesce_streams(cell.outputs)  # a print may arrive in pieces
        for output in cell.outputs:
            output.get("data", {}).pop("application/pdf", None)
    _file(env, env.docname).parent.mkdir(parents=True, exist_ok=True)
    _file(env, env.docname).write_text(json.dumps(cells))


def _file(env: BuildEnvironment, page: str) -> Path:
    return env.doctreedir / f"{page}.cells.json"


def _prepare(_app: Sphinx, config: Config) -> None:
    """Put the cache under the hash of the code, and keep the user's own Jupyter settings out."""
    config.nb_execution_cache_path = str(cache_folder() / "cells")
    get_cache(config.nb_execution_cache_path).list_cache_records()  # made before pages race to it
    # Each kernel would warn that it talks to the build, on this computer, without encryption.
    options = [f"--config={ROOT / 'conf/kernel.py'}", "--log-level=ERROR"]
    kernel = {
        "argv": [sys.executable, "-m", "ipykernel_launcher", *options, "-f", "{connection_file}"],
        "display_name": "Python 3",
        "language": "python",
        "env": {
            "IPYTHONDIR": str(cache_folder() / "ipython"),
            "MATPLOTLIBRC": str(ROOT / "conf/figures.mplstyle"),
            "MPLBACKEND": "module://matplotlib_inline.backend_inline",
            "SOURCE_DATE_EPOCH": "0",  # the date inside each figure
        },
    }
    (cache_folder() / "ipython/profile_default").mkdir(parents=True, exist_ok=True)
    folder = cache_folder() / "kernels/python3"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "kernel.json").write_text(json.dumps(kernel))
    os.environ["JUPYTER_PATH"] = str(cache_folder())


def _deal_out(app: Sphinx, _env: BuildEnvironment, pages: list[str]) -> None:
    """Each process gets a run of pages, and in the alphabet the slow ones stand together."""
    hands = max(app.parallel, 1)
    pages[:] = [page for hand in range(hands) for page in pages[hand::hands]]


def setup(app: Sphinx) -> ExtensionMetadata:
    app.add_source_parser(WatchedParser, override=True)
    app.connect("config-inited", _prepare)
    app.connect("env-before-read-docs", _deal_out)
    return {"parallel_read_safe": True}
