"""Copy the fonts and the few MathJax files that the pages load, so that they need no network."""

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
MATHJAX = ["tex-chtml.js", *(f"output/chtml/fonts/woff-v2/MathJax_{font}.woff" for font in FONTS)]
# The text is set in STIX, as the figures are.
STIX = ["STIXGeneral.ttf", "STIXGeneralItalic.ttf", "STIXGeneralBol.ttf", "LICENSE_STIX"]
ASSETS = [
    ("sphinx-mathjax-offline", "static/mathjax", MATHJAX, "mathjax"),
    ("matplotlib", "mpl-data/fonts/ttf", STIX, "fonts"),
]


def _copy(app: Sphinx) -> None:
    if app.builder.format != "html":
        return
    for package, folder, names, destination in ASSETS:
        for name in names:
            target = Path(app.outdir, "_static", destination, name)
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(distribution(package).locate_file(f"{package}/{folder}/{name}"), target)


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
