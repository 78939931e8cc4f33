"""A declared equation as the reader gets it: displayed with its range, or inside a sentence."""

import re

from ..algebra.words import range_in_words
from ..claims.catalogue import FORMULAS
from ..claims.formula import Formula
from .typeset import equation_tex, hypothesis_in_words, membership_tex, tex

_ALL_PHASES = re.compile(r"for \$[01] \\le \w \\le N\$")


def display_of(formula: Formula, punctuation: str = "") -> str:
    """Return the TeX of the displayed equation."""
    return equation_tex(formula(), punctuation, formula.given)


def range_of(formula: Formula) -> str:
    """Return the words that follow a display, with their maths between dollars."""
    pieces = [range_in_words(formula.given, tex=tex)] if formula.given else []
    pieces += [f"${membership_tex(*formula.path)}$"] if formula.path else []
    conjunction = ", and " if pieces and " and " in pieces[0] else " and "
    clauses = [f"for {conjunction.join(pieces)}"] if pieces else []
    if formula.provided:
        clauses.append(f"if {hypothesis_in_words(formula.provided)}")
    if formula.rates == "linear" and formula.key != "2.1":
        clauses.append(f"with ${display_of(FORMULAS['2.1'])}$")
    return ", ".join(clauses)


def in_a_sentence(formula: Formula) -> str:
    """Return the equation between dollars. Its range follows, unless that is all phases."""
    text = f"${equation_tex(formula(), '', formula.given, inline=True)}$"
    words = range_of(formula)
    return f"{text} {words}" if words and not _ALL_PHASES.fullmatch(words) else text
