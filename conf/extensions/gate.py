"""Before any page is read, run the checks, doctests and cells that have no result in the cache."""

from pathlib import Path

from sphinx.application import Sphinx
from sphinx.errors import ExtensionError

from pipeline import cache, cells, checks, doctests, examples, jobs
from pipeline.files import short, under
from pipeline.problems import problem

from .markup import PARALLEL


def _run(app: Sphinx) -> None:
    for path in under("docs"):
        if path.suffix != ".md" and path.suffix in app.config.source_suffix:
            raise problem(short(path), "a page must be MyST Markdown, so that its code is run")
    of_pages = []
    for path in under("docs"):
        if path.suffix == ".md":
            of_pages += cells.jobs(short(path), _as_read(app, path))
    # The longest jobs are among the checks, and must not be the last to start.
    jobs.run(
        [*checks.jobs(), doctests.docstrings_job(), *_examples("docs", "README.md"), *of_pages]
    )
    cache.drop_unused()


def _as_read(app: Sphinx, path: Path) -> str:
    """Return a page's text as Sphinx will parse it, with any cells that an extension fills in."""
    source = [path.read_text(encoding="utf-8-sig")]
    try:
        app.emit("source-read", app.env.path2doc(path), source)
    except ExtensionError as error:
        raise problem(short(path), str(error)) from error
    return source[0]


def _examples(*names: str) -> list[jobs.Job]:
    found = []
    for name in names:
        texts = {short(p): p.read_text("utf-8-sig") for p in under(name) if p.suffix == ".md"}
        here = [job for page, text in texts.items() for job in examples.jobs(page, text)]
        if not here:
            raise problem(name, "no doctest found")
        found += here
    return found


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("builder-inited", _run, priority=100)
    return PARALLEL
