"""Write _static/preview-cards.js: the preview of each equation and statement, shown at its links.

The previews are extracted from the finished pages. They are stored as a script, because a page that
is opened from a file is not allowed to fetch another file.
"""

import html
import json
import re
from functools import cache
from pathlib import Path

from sphinx.application import Sphinx

from dyckqueue.claims.catalogue import CLAIMS
from dyckqueue.claims.equations import EQUATIONS

from ..citations.paper_numbers import in_journal
from .places import anchor_of, places

TOPICS = {equation.number: equation.topic for equation in EQUATIONS}


def _figure(page: str, start: int) -> str:
    """Return the figure that opens at ``start``, with each equation's box reduced to its number."""
    depth = 0
    for tag in re.compile(r"<figure\b|</figure>").finditer(page, start):
        depth += -1 if tag[0] == "</figure>" else 1
        if depth == 0:
            break
    box = r'<details class="equation-box.*?<summary>(.*?)</summary>.*?</details>'
    return re.sub(box, r"\1", page[start : tag.end()], flags=re.DOTALL)


def _title(number: str) -> str:
    if number not in TOPICS:
        return f"Equation ({number}), beyond the paper"
    return f"Equation ({number}), in the journal {in_journal(number)}: {TOPICS[number]}"


def _write(app: Sphinx, error: Exception | None) -> None:
    if app.builder.format != "html" or error is not None:
        return
    read = cache(lambda page: Path(app.outdir, f"{page}.html").read_text(encoding="utf-8"))
    cards = {}
    for number, place in places(app.env).items():
        page, anchor = read(place.page), anchor_of(number)
        start = page.rindex("<figure", 0, page.index(f'id="{anchor}"'))
        title = f'<p class="preview-title">{html.escape(_title(number))}</p>'
        cards[f"{place.page}.html#{anchor}"] = title + _figure(page, start)
    for claim in (claim for claim in CLAIMS.values() if claim.page in app.env.found_docs):
        page = read(claim.page)
        start = page.index('<figure class="statement', page.index(f'id="{claim.id}"'))
        cards[f"{claim.page}.html#{claim.id}"] = _figure(page, start)
    text = json.dumps(cards, ensure_ascii=False, indent=0, sort_keys=True)
    target = Path(app.outdir, "_static/preview-cards.js")
    target.write_text(f"window.previewCards = {text};\n", encoding="utf-8")


def setup(app: Sphinx) -> None:
    app.add_js_file("previews.js", loading_method="defer")
    app.connect("build-finished", _write)
