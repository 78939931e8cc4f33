"""Run the cells reproducibly, again after any change in src/, and vet what they show."""

import os
import shutil
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from dyckqueue.checks.report import MARKS

from .markup import PARALLEL
from .provenance import commit, fingerprint

VERDICTS = {f"{mark} {verdict}": verdict for verdict, mark in MARKS.items()}


def _prepare_kernels(app: Sphinx) -> None:
    # IPython writes into its settings folder, so it gets a copy.
    settings = Path(app.doctreedir, "ipython")
    shutil.copytree(Path(app.confdir, "ipython"), settings, dirs_exist_ok=True)
    os.environ["IPYTHONDIR"] = str(settings)
    os.environ["SOURCE_DATE_EPOCH"] = str(commit().time)  # the date inside each figure
    os.environ["PYTHONHASHSEED"] = "0"
    os.environ.pop("MPLBACKEND", None)


def _vet(_app: Sphinx, doctree: nodes.document) -> None:
    for image in doctree.findall(nodes.image):
        if not image.get("alt"):
            logging.getLogger(__name__).warning("a figure has no alt text", location=image)
    for strong in doctree.findall(nodes.strong):
        if verdict := VERDICTS.get(strong.astext()):
            strong["classes"] += ["verdict", verdict]


def setup(app: Sphinx) -> dict[str, bool]:
    # When this value changes, Sphinx reads and runs every page again.
    app.add_config_value("sources_fingerprint", "", "env")
    app.config.sources_fingerprint = fingerprint("src", "conf")
    app.connect("builder-inited", _prepare_kernels)
    app.connect("doctree-read", _vet)
    return PARALLEL
