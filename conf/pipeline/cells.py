"""Find a page's cells, and give MyST-NB the page with their outputs."""

from collections.abc import Iterator
from functools import partial

from myst_nb.core.read import MystMetadataParsingError, read_myst_markdown_notebook
from myst_parser.config.main import MdParserConfig
from nbformat import NotebookNode, from_dict

from . import cache, shell
from .files import ROOT
from .jobs import Job
from .problems import Problem, problem

# In Jupyter's tools, these let a false cell pass.
REFUSED_TAGS = {"raises-exception", "skip-execution"}


def jobs(page: str, text: str) -> list[Job]:
    """Return the job that runs the page's cells, if it has any. Prose is none of its inputs."""
    try:
        notebook = _parsed(text)
    except MystMetadataParsingError as error:
        raise problem(page, "a cell's options cannot be read", got=str(error)) from None
    lines, cells = text.split("\n"), []
    for fence, cell in zip(notebook.metadata.source_map, notebook.cells, strict=True):
        if cell.cell_type != "code":
            continue
        for tag in sorted(REFUSED_TAGS.intersection(cell.metadata.get("tags", []))):
            raise problem(
                f"{page}:{fence}",
                f"cell {len(cells) + 1} is tagged {tag}",
                expected="every cell runs and raises nothing; show an error in a doctest",
            )
        first = cell.source.split("\n")[0]
        loaded = "load" in cell.metadata or not first or first not in lines[fence:]
        line = fence if loaded else lines.index(first, fence) + 1
        cells.append(shell.Cell(cell.source, line, loaded))
    return [Job(page, _inputs(notebook), partial(shell.run, page, cells))] if cells else []


def with_outputs(text: str) -> NotebookNode:
    """Read a page as a notebook that has run. MyST-NB calls this for each page."""
    notebook = _parsed(text)
    if cells := _code(notebook):
        if not cache.keep(_inputs(notebook)):
            raise Problem("a page's cells changed during the build: run it again")
        notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
        results = zip(cells, cache.load(_inputs(notebook)), strict=True)
        for count, (cell, outputs) in enumerate(results, start=1):
            cell.execution_count, cell.outputs = count, from_dict(outputs)
            for output in cell.outputs:
                if output.output_type == "execute_result":
                    output.execution_count = count
    notebook.metadata.source_map = list(_for_warnings(notebook, text.split("\n")))
    return notebook


def _for_warnings(notebook: NotebookNode, lines: list[str]) -> Iterator[int]:
    """Yield where each cell must be said to start, for a warning to name the right line."""
    for start, cell in zip(notebook.metadata.source_map, notebook.cells, strict=True):
        if cell.cell_type == "markdown":
            yield next(number for number in range(start, len(lines)) if lines[number]) - 1
        else:
            yield start - 2


def _parsed(text: str) -> NotebookNode:
    # MyST-NB does not say which page it reads, so a cell's :load: starts from docs/.
    return read_myst_markdown_notebook(
        text,
        MdParserConfig(enable_extensions={"colon_fence"}),
        add_source_map=True,
        path=ROOT / "docs/index.md",
    )


def _code(notebook: NotebookNode) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def _inputs(notebook: NotebookNode) -> object:
    return "cells", [cell.source for cell in _code(notebook)]
