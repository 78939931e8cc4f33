"""Configure the kernel in which MyST-NB runs the cells, and validate each page's outputs."""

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

from ..files import ROOT
from ..problems import Problem, report
from ..staleness import cache_folder, drop_results_if_the_code_changed
from .faults import require_good_run

Cells = dict[int, nbformat.NotebookNode]
"""A page's code cells, with their outputs, keyed by their index among all cells of its notebook.

Hidden cells, which only compute values for the page's text, are left out.
"""


@cache
def executed_cells(env: BuildEnvironment, page: str) -> Cells:
    """Return the cells of a page that has been read. Any other page has none."""
    if page not in env.all_docs or not _file(env, page).exists():
        return {}
    stored = json.loads(_file(env, page).read_bytes())
    return {int(place): nbformat.from_dict(cell) for place, cell in stored.items()}


class ValidatingParser(Parser):
    """MyST-NB's parser, extended to report a problem in the page's cells in a few lines."""

    def parse(self, inputstring: str, document: nodes.document) -> None:
        env = document.settings.env
        page = f"docs/{env.docname}.md"
        _file(env, env.docname).unlink(missing_ok=True)
        try:
            self._parse_with_retry(inputstring, document)
            if is_myst_markdown_notebook(inputstring):
                drop_results_if_the_code_changed()
                _validate_and_store_cells(env, page, inputstring)
        except DeadKernelError:
            report(Problem(page, "Python exited in a cell, without an error message"))
            self._leave_empty(document)
        except MystMetadataParsingError as error:
            report(Problem(page, "a cell's options cannot be read", {"got": str(error)}))
            self._leave_empty(document)
        except Problem as problem:
            report(problem)

    def _leave_empty(self, document: nodes.document) -> None:
        """Parse an empty page: Sphinx continues after an error, and needs a page to store."""
        document.attributes.pop("nb_renderer", None)  # MyST-NB failed before removing it
        super().parse("", document)

    def _parse_with_retry(self, text: str, document: nodes.document) -> None:
        """Retry once: two workers may clash over a kernel's port, or over the cache's records."""
        try:
            super().parse(text, document)
        except (RuntimeError, KeyError) as error:
            if "died before replying" not in str(error) and "cache record" not in str(error):
                raise
            super().parse(text, document)


def _validate_and_store_cells(env: BuildEnvironment, page: str, text: str) -> None:
    settings = vars(env)["mystnb_config"]
    notebook = nbformat.read(Path(settings.output_folder, f"{env.docname}.ipynb"), 4)
    # That file has outputs only if the cells ran just now. The cache has every finished run.
    try:
        _, notebook = get_cache(settings.execution_cache_path).merge_match_into_notebook(notebook)
        has_finished = True
    except KeyError:
        has_finished = False
    require_good_run(page, text, notebook, has_finished)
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


def _configure_kernel(_app: Sphinx, config: Config) -> None:
    """Name the cache after the hash of the code, and ignore the user's own Jupyter settings."""
    config.nb_execution_cache_path = str(cache_folder() / "cells")
    get_cache(config.nb_execution_cache_path).list_cache_records()  # create it before workers start
    # Each kernel would warn that its local connection to the build is not encrypted.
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


def _interleave_pages(app: Sphinx, _env: BuildEnvironment, pages: list[str]) -> None:
    """Interleave the pages, so that one worker does not get all the slow ones.

    Sphinx gives each worker consecutive pages, and the slow ones are alphabetically adjacent.
    """
    workers = max(app.parallel, 1)
    pages[:] = [page for worker in range(workers) for page in pages[worker::workers]]


def setup(app: Sphinx) -> None:
    app.add_source_parser(ValidatingParser, override=True)
    app.connect("config-inited", _configure_kernel)
    app.connect("env-before-read-docs", _interleave_pages)
