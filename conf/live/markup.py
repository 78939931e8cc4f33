"""Turn a reader's Markdown or TeX into the HTML that the build writes for such an output.

Markdown links, images and raw HTML are disabled, so whatever a cell prints stays text.
"""

import html
from functools import partial
from xml.etree.ElementTree import Element, fromstring, tostring

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from dyckqueue._printing.mathml import Converter, formula_html

RULES = ["backticks", "emphasis", "escape", "fence", "heading", "list", "newline", "table"]
SCRIPTED = {"msub", "msup", "msubsup", "munder", "mover", "munderover"}
# Temml leaves the alignment of a table's cells to a style sheet of its own.
ALIGNMENTS = {
    "tml-left": "text-align: left; justify-items: start;",
    "tml-right": "text-align: right; justify-items: end;",
}


def as_html(kind: str, text: str, temml: Converter) -> str:
    if kind == "text/latex":
        return _formula(text.strip().strip("$").removeprefix(r"\displaystyle"), True, temml)
    parser = MarkdownIt("zero", {"typographer": True}).enable([*RULES, "smartquotes"])
    parser.use(dollarmath_plugin, allow_labels=False)
    rules = {
        "math_inline": lambda token: _formula(token.content, False, temml),
        "math_block": lambda token: _formula(token.content, True, temml),
        "table_open": lambda _: '<div class="table-wrapper"><table class="docutils">',
        "table_close": lambda _: "</table></div>",
        # A heading in an output must not appear in the outline of the page.
        "heading_open": lambda _: '<p class="rubric">',
        "heading_close": lambda _: "</p>",
    }
    for name, rule in rules.items():
        parser.add_render_rule(name, lambda _, tokens, at, *__, rule=rule: rule(tokens[at]))
    return parser.render(text)


def _formula(tex: str, display: bool, temml: Converter) -> str:
    try:
        formula = formula_html(tex, display, partial(_like_math_core, temml))
    except Exception:  # Temml's errors come from JavaScript. A reader can still read the TeX.
        note = '<span class="live-note">This formula could not be typeset. Its TeX is:</span>'
        formula = f'{note} <code class="live-tex">{html.escape(tex.strip())}</code>'
    return f'<div class="math-wrapper">{formula}</div>' if display else formula


def _like_math_core(temml: Converter, tex: str, display: bool) -> str:
    """Return Temml's MathML with the structure that ``formula_html`` needs to break lines."""
    math = fromstring(temml(tex, display))
    for element in math.iter():
        if element.tag in ("math", "mtd") and len(element) == 1 and element[0].tag == "mrow":
            is_bracketed = len(element[0]) and element[0][0].get("fence")
            element[:] = element if is_bracketed else element[0]
        has_brackets = element.tag == "mrow" and element.find("mo[@fence]") is not None
        if element.tag in ("math", "mtd") or has_brackets:
            element[:] = [piece for part in element for piece in _breakable(part)]
        if alignment := ALIGNMENTS.get(element.get("class", "")):
            element.set("style", alignment + element.get("style", ""))
        if element.text in ("+", "−") and element.get("form") == "prefix":
            element.set("lspace", "0")
        for name in ("class", "href", "id"):
            element.attrib.pop(name, None)
        if element.tag in SCRIPTED:  # Chromium would space "i = 1" under a sum as in the line
            for operator in (mo for script in element[1:] for mo in script.iter("mo")):
                operator.attrib.update(lspace="0", rspace="0")
    return tostring(math, "unicode")


def _breakable(part: Element) -> list[Element]:
    """A fraction cannot break, so write a/b as 1/b {a} if a has more characters than fit a line."""
    is_fraction = part.tag == "mfrac" and "linethickness" not in part.attrib  # as a binomial has
    if not is_fraction or part[0].tag != "mrow" or len("".join(part[0].itertext())) < 60:
        return [part]
    numerator, part[0] = part[0], fromstring("<mn>1</mn>")
    opening, closing = (fromstring(f'<mo stretchy="false">{bracket}</mo>') for bracket in "{}")
    return [part, opening, *numerator, closing]
