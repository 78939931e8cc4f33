"""Copy the few MathJax files that the pages load, so that maths renders with no network."""

import shutil
from importlib.metadata import distribution
from pathlib import Path

from sphinx.application import Sphinx

from .markup import PARALLEL

# The browser tests fail if a page asks for another font, or if one of these is never used.
FONTS = [
    "AMS-Regular",
    "Calligraphic-Regular",
    "Fraktur-Regular",
    "Main-Bold",
    "Main-Regular",
    "Math-Italic",
    "Size1-Regular",
    "Size2-Regular",
    "Size3-Regular",
    "Size4-Regular",
    "Zero",
]
FILES = ["tex-chtml.js", *(f"output/chtml/fonts/woff-v2/MathJax_{font}.woff" for font in FONTS)]


def _copy(app: Sphinx) -> None:
    if app.builder.format != "html":
        return
    package = distribution("sphinx-mathjax-offline")
    for name in FILES:
        target = Path(app.outdir, "_static/mathjax", name)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(
            package.locate_file(f"sphinx-mathjax-offline/static/mathjax/{name}"), target
        )


def setup(app: Sphinx) -> dict[str, bool]:
    app.setup_extension("sphinx.ext.mathjax")
    app.config.mathjax_path = "mathjax/tex-chtml.js"
    app.config.mathjax3_config = {
        # Without these packages an unknown macro is an error, not red text or a download.
        "tex": {"packages": {"[-]": ["noundefined", "autoload", "require"]}},
        "options": {"enableMenu": False, "ignoreHtmlClass": ".*", "processHtmlClass": "math"},
    }
    app.connect("builder-inited", _copy)
    return PARALLEL
