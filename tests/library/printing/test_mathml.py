import html
import re

import pytest
from math_core import LatexToMathML

from dyckqueue._printing.mathml import formula_html
from dyckqueue._printing.typeset import equation_tex
from dyckqueue.claims.catalogue import FORMULAS


def convert(tex, display):
    return LatexToMathML().convert_with_local_state(tex, displaystyle=display)


def characters(markup):
    return html.unescape(re.sub("<[^>]*>|\ufe00", "", markup))


def outline(tex):
    """Return a display's characters, with ⟦ ⟧ around whatever is kept on one line if it fits."""
    markup = re.sub("<span.*?>", "⟦", formula_html(tex, True, convert)).replace("</span>", "⟧")
    return characters(markup)[1:-1]


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        ("a + b = c", "a+b=c"),
        ("x = abcdefgh - ijklmnop", "⟦x=abcdefgh⟧⟦−ijklmnop⟧"),
        (r"abcdefgh \, \sum_k \; ijklmnopqr", "⟦abcdefgh⟧⟦∑kijklmnopqr⟧"),
        ("abcdefgh = ijklmnop + qrstuvwxy", "⟦abcdefgh⟧⟦⟦=ijklmnop⟧⟦+qrstuvwxy⟧⟧"),
        ("abcdefgh = -ijklmnopqrstuvwx", "⟦abcdefgh⟧⟦=−ijklmnopqrstuvwx⟧"),
        ("(abcdefgh + ijklmnop) - q", "⟦⟦(abcdefgh⟧⟦+ijklmnop)⟧⟧⟦−q⟧"),
        (r"a = 1, \quad bcdefghi = 2345678", "⟦a=1,⟧⟦bcdefghi=2345678⟧"),
        (r"\frac{abcdefgh + ijklmnop}{q}", "abcdefgh+ijklmnopq"),
        (r"\left(abcdefghijklmn + opqrstuvwxyzab\right)", "⟦(abcdefghijklmn⟧⟦+opqrstuvwxyzab)⟧"),
        (r"a &= b \\[4pt] &= c", "⟦a⟧⟦=b⟧⟦⟧⟦=c⟧"),
        (r"\log x < y", "log\u2061x<y"),
    ],
)
def test_where_a_display_may_break(tex, expected):
    assert outline(tex) == expected


@pytest.mark.parametrize("key", FORMULAS)
def test_cutting_loses_nothing(key):
    tex = equation_tex(FORMULAS[key]())
    assert characters(formula_html(tex, True, convert)) == characters(convert(tex, True))
