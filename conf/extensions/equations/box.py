"""The box that an equation's number opens: its symbols, checks, uses, link and TeX.

It is filled when the page is written, since only then is it known what the other pages refer to.
"""

from collections.abc import Iterable, Sequence
from functools import cache

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.nodes import make_refnode

from dyckqueue.checks.report import MARKS, CheckResult
from dyckqueue.claims.catalogue import CLAIMS, FORMULAS
from dyckqueue.claims.claim import Claim
from dyckqueue.claims.equations import EQUATIONS

from ..citations.paper_numbers import IN_JOURNAL, equation_cites, in_journal
from ..citations.permalinks import permalink
from ..gate.checks import report
from ..markup import NOT_IN_READER_VIEW, fold, folded, with_maths
from ..statements.sources import source
from .places import anchor_of, passages, places

FUNCTIONS_OF_HANDWRITTEN = {
    e.number: e.function for e in EQUATIONS if e.function and e.number not in FORMULAS
}


@cache
def checks_of(number: str) -> list[tuple[Claim, CheckResult]]:
    """Return the checks that concern an equation as this site states it."""
    results = (result for result in report().claims if not result.claim.affects)
    return [(r.claim, item) for r in results for item in r.checks if number in item.check.equations]


def box(number: str) -> fold:
    """Return the equation's number, as a fold that is still empty."""
    line = nodes.inline("", f"({number})", classes=["eqno"])
    empty = folded([line], [], kind="equation-box no-search")
    empty["number"] = number
    return empty


class Box:
    def __init__(self, app: Sphinx, page: str, number: str) -> None:
        self.app, self.page, self.number = app, page, number
        self.places = places(app.env)

    def content(self) -> nodes.definition_list:
        tex = self.places[self.number].tex
        rows: dict[str, Sequence[nodes.Element]] = {
            "Symbols": self._symbols(),
            "Journal": self._journal(),
            "Checks": self._checks() or [_line("None is needed: it asserts nothing new.")],
            "Used by": self._uses() or [_line("Nothing else on this site.")],
            "Link": [_line(permalink(self.page, anchor_of(self.number)))],
            "TeX": [nodes.literal_block(tex, tex, language="text")],
        }
        if self.number in FUNCTIONS_OF_HANDWRITTEN:
            rows["Code"] = [source(FUNCTIONS_OF_HANDWRITTEN[self.number])]
        items = (
            nodes.definition_list_item("", nodes.term("", name), nodes.definition("", *parts))
            for name, parts in rows.items()
        )
        # With all these links, a browser's reader view would mistake the statement for a menu.
        return nodes.definition_list("", *items, classes=[NOT_IN_READER_VIEW])

    def _symbols(self) -> list[nodes.paragraph]:
        lines = []
        for tex, words, origin, *_ in self.places[self.number].symbols:
            elsewhere = origin != self.number and origin in self.places
            lines.append(
                _line(f"${tex}$: {words} ", *[self._equation(origin)] if elsewhere else [])
            )
        return lines

    def _journal(self) -> list[nodes.Element]:
        if self.number not in IN_JOURNAL:
            return [_line("Not in the paper: this site adds the equation.")]
        cites = "\n".join(equation_cites(self.number))
        return [
            _line(f"{in_journal(self.number)}. In the preprint, it is ({self.number})."),
            nodes.literal_block(cites, cites, language="text"),
        ]

    def _checks(self) -> list[nodes.paragraph]:
        lines = [
            _line(
                nodes.strong(
                    "", f"{MARKS[item.verdict]} {item.verdict}", classes=["verdict", item.verdict]
                ),
                " ",
                self._link("status", f"status-{claim.id}", item.sentence),
                f" {item.method}",
            )
            for claim, item in checks_of(self.number)
        ]
        if lines and self.number not in FORMULAS:
            lines.insert(0, _line("No check reads this formula. These checks test the code below:"))
        return lines

    def _uses(self) -> list[nodes.paragraph]:
        owner = next((claim for claim in CLAIMS.values() if self.number in claim.formulas), None)
        lines = []
        if owner and self.places[self.number].in_statement:
            users = (claim for claim in CLAIMS.values() if owner.id in claim.uses)
            lines += _link_list("Results: ", map(self._claim, users))
        elif owner and owner.page.startswith("results/") and self.number[0].isdigit():
            # An equation numbered with a letter is added by this site, and follows from the result.
            lines += _link_list("The derivation of ", [self._claim(owner)])
        numbers = (
            number
            for number, place in self.places.items()
            if number != self.number and any(x.defined_in == self.number for x in place.symbols)
        )
        lines += _link_list("Equations: ", map(self._equation, sorted(numbers, key=_sort_key)))
        cited = (self._passage(*passage) for passage in passages(self.app.env, self.number))
        return lines + _link_list("Passages: ", cited, "; ")

    def _passage(self, page: str, anchor: str, title: str) -> nodes.reference:
        if anchor and page != self.page:
            title = f"{self.app.env.titles[page].astext().partition(':')[0]}, “{title}”"
        return self._link(page, anchor, title)

    def _claim(self, claim: Claim) -> nodes.reference:
        return self._link(claim.page, claim.id, claim.name)

    def _equation(self, number: str) -> nodes.reference:
        return self._link(self.places[number].page, anchor_of(number), f"({number})")

    def _link(self, page: str, anchor: str, text: str) -> nodes.reference:
        return make_refnode(self.app.builder, self.page, page, anchor, with_maths(text))


def _sort_key(number: str) -> tuple[str, int]:
    return number[0], int(number[1:].lstrip("."))


def _line(*parts: str | nodes.Node) -> nodes.paragraph:
    line = nodes.paragraph()
    for part in parts:
        line += with_maths(part) if isinstance(part, str) else part
    return line


def _link_list(
    lead: str, links: Iterable[nodes.reference], gap: str = ", "
) -> list[nodes.paragraph]:
    parts = [part for link in links for part in (gap, link)]
    return [_line(lead, *parts[1:], ".")] if parts else []


def _fill_boxes(app: Sphinx, doctree: nodes.document, page: str) -> None:
    if app.builder.format == "html":
        for empty in [node for node in doctree.findall(fold) if "number" in node]:
            empty += Box(app, page, empty["number"]).content()


def setup(app: Sphinx) -> None:
    app.add_css_file("equations.css")
    app.connect("doctree-resolved", _fill_boxes)
