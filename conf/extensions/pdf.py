"""Link to the PDF from every page, if there is one that was built from these very sources."""

import shutil
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.config import Config

from pipeline.files import ROOT

from .markup import PARALLEL
from .provenance import all_inputs

PDF = ROOT / "build/pdf/dyckqueue.pdf"
STAMP = PDF.with_name("sources.txt")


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


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_config_value("sources", "", "")
    app.connect("config-inited", _look)
    app.connect("build-finished", _finish)
    return PARALLEL
