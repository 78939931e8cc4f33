"""Write fonts.css, which holds the site's fonts, reduced to the characters that it may use.

The fonts are inside the style sheet so that a page is first drawn with them, and never shifts.
"""

import base64
import io
import logging
from importlib.metadata import distribution, version
from pathlib import Path
from typing import NamedTuple

from fontTools.subset import Options, Subsetter, parse_unicodes
from fontTools.ttLib import TTFont
from sphinx.application import Sphinx

from ..files import ROOT, digest

CACHE = ROOT / "build/cache/fonts"

# Latin, Greek, punctuation, superscript and subscript digits, and the signs that prose uses.
TEXT = "20-7e a0-ff 391-3c9 2010-2026 2070-208e 2190-2194 2208 2212 221e 2248 2260 2264-2265"
# Upright and italic letters; bold, script, fraktur and double-struck capitals; accents; operators.
MATHS = """
    20-7e a0 ac af b1 b7 d7 f7 2c6-2dc 300-30c 332 338 391-3a9 3bc 3c0 2016 2026 2032-2034 203e
    2061-2064 20d7 2102 210b-2113 2115 2119-211d 2124 2128 212c-2133 2190-2194 21a6 21d2 21d4
    2200-2209 220f 2211-2212 2216-221a 221d-221e 2223 2225 2227-222b 2236 223c 2243 2248 2254
    2260-2261 2264-2265 226a-226b 2282-2287 22c2-22c5 22ee-22f1 2308-230b 23de-23df 25a1 27e8-27e9
    27f6 27f9-27fa 1d400-1d467 1d49c-1d4b5 1d504-1d51c 1d538-1d550 1d6fc-1d71b 1d7ce-1d7cf 1d7d9
"""


class Face(NamedTuple):
    family: str
    descriptors: str
    package: str
    file: str
    characters: str


# The text is set in STIX, as the figures are. Its licence reserves that name for the full fonts.
_STIX = "mpl-data/fonts/ttf/STIXGeneral"
FACES = [
    Face("Dyckqueue Text", "", "matplotlib", f"{_STIX}.ttf", TEXT),
    Face("Dyckqueue Text", "font-style: italic;", "matplotlib", f"{_STIX}Italic.ttf", TEXT),
    Face("Dyckqueue Text", "font-weight: bold;", "matplotlib", f"{_STIX}Bol.ttf", TEXT),
    Face("Dyckqueue Maths", "", "ziamath", "fonts/STIXTwoMath-Regular.ttf", MATHS),
]


def original(face: Face) -> TTFont:
    path = distribution(face.package).locate_file(f"{face.package}/{face.file}")
    return TTFont(path, recalcTimestamp=False, recalcBBoxes=False, lazy=True)


def _adjust_maths_font(font: TTFont) -> None:
    # TeX measures this drop only from a compound base. Browsers measure it from the tail of a
    # letter too, which would hang the subscript of ρ far below that of λ.
    font["MATH"].table.MathConstants.SubscriptBaselineDropMin.Value = 0
    # Each letter has glyphs for first-level and for second-level scripts. Use the first for both.
    for lookup in font["GSUB"].table.LookupList.Lookup:
        for table in lookup.SubTable:
            for shapes in getattr(getattr(table, "ExtSubTable", table), "alternates", {}).values():
                shapes[1:] = shapes[:1]


def _subset(face: Face) -> bytes:
    font = original(face)
    if "MATH" in font:
        _adjust_maths_font(font)
    copyright_and_licence = [0, 13, 14]
    features = ["kern", "liga", "ssty", "dtls"]
    options = Options(hinting=False, layout_features=features, name_IDs=copyright_and_licence)
    subsetter = Subsetter(options)
    subsetter.populate(unicodes=parse_unicodes(face.characters))
    subsetter.subset(font)
    for name in (1, 4):
        font["name"].setName(face.family, name, platformID=3, platEncID=1, langID=0x409)
    font.flavor = "woff2"
    font.save(file := io.BytesIO())
    return file.getvalue()


def _font_face_rule(face: Face) -> str:
    source = f"url(data:font/woff2;base64,{base64.b64encode(_subset(face)).decode()})"
    return f'@font-face {{ font-family: "{face.family}"; {face.descriptors} src: {source}; }}\n'


def _write(app: Sphinx) -> None:
    if app.builder.format != "html":
        return
    tools = [version(name) for name in ("fonttools", "brotli", "matplotlib", "ziamath")]
    cached = CACHE / digest(Path(__file__), tools)
    if not cached.exists():
        logging.getLogger("fontTools.subset").setLevel(logging.ERROR)  # it names each dropped table
        CACHE.mkdir(parents=True, exist_ok=True)
        unfinished = cached.with_suffix(".part")
        unfinished.write_bytes("".join(map(_font_face_rule, FACES)).encode())
        unfinished.replace(cached)
    target = Path(app.outdir, "_static/fonts.css")
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_bytes(cached.read_bytes())


def setup(app: Sphinx) -> None:
    app.add_css_file("fonts.css")
    app.connect("builder-inited", _write)
