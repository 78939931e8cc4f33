"""Choose the pages of the PDF. Link to it, if there is one that was built from these sources."""

import shutil
from pathlib import Path

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util.typing import ExtensionMetadata

from .files import ROOT
from .staleness import all_inputs

PDF = ROOT / "build/pdf/dyckqueue.pdf"
STAMP = PDF.with_name("sources.txt")
# These serve someone at a keyboard. In the PDF, a link to one of them is plain text.
WEB_ONLY = {
    "contributing",
    "explore",
    "guides/live",
    "publishing",
    "reference/api",
    "reference/formal-statements",
}


def _leave_out(app: Sphinx, doctree: nodes.document) -> None:
    if app.builder.format != "latex":
        return
    for toctree in doctree.findall(addnodes.toctree):
        toctree["includefiles"] = [page for page in toctree["includefiles"] if page not in WEB_ONLY]


def _look(_app: Sphinx, config: Config) -> None:
    config.sources = all_inputs()
    current = STAMP.exists() and STAMP.read_text() == config.sources
    config.html_context["has_pdf"] = current and PDF.exists()


def _finish(app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.format == "latex":
        Path(app.outdir, STAMP.name).write_text(app.config.sources)
    elif app.config.html_context["has_pdf"]:
        shutil.copyfile(PDF, Path(app.outdir, PDF.name))
    else:
        Path(app.outdir, PDF.name).unlink(missing_ok=True)


def setup(app: Sphinx) -> ExtensionMetadata:
    app.add_config_value("sources", "", "")
    app.connect("config-inited", _look)
    app.connect("doctree-read", _leave_out, priority=900)  # once Sphinx has seen them listed
    app.connect("build-finished", _finish)
    return {"parallel_read_safe": True}
