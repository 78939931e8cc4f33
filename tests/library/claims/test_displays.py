"""Each side of each display is read, as shown, over its range."""

from dataclasses import replace

import pytest
import sympy as sp

from dyckqueue.checks.runner import run
from dyckqueue.claims.catalogue import FORMULAS
from dyckqueue.claims.claim import displays
from dyckqueue.claims.symbols import A, N, i, n, s


def verdict(formula, **changes):
    return run(displays([replace(formula, **changes)])).verdict


@pytest.mark.parametrize("key", FORMULAS)
def test_any_side_doubled_fails(key):
    sides = FORMULAS[key]()
    for place, side in enumerate(sides):
        wrong = sp.Tuple(*(2 * x for x in side)) if isinstance(side, sp.Tuple) else 2 * side
        changed = (*sides[:place], wrong, *sides[place + 1 :])
        assert verdict(FORMULAS[key], sides=lambda: changed) == "fails"


@pytest.mark.parametrize(("key", "left"), [("3.22", A(i, n)), ("3.16", s[n + 1])])
def test_a_wrong_name_on_the_left_does_not_hold(key, left):
    assert verdict(FORMULAS[key], sides=lambda: (left, FORMULAS[key]()[1])) != "holds"


@pytest.mark.parametrize(
    ("key", "given"),
    [
        ("3.9", (n >= 1, n <= N - 1)),
        ("3.4", (n >= 1, n <= N)),
        ("3.15", (n >= 1,)),
        ("3.15", (n <= N,)),
        ("3.15", (n > N, n <= N)),
        ("3.29", (n >= 0, n <= i - 1, i <= N)),
        ("L1", (n >= 1, n <= N)),
    ],
)
def test_a_wrong_range_does_not_hold(key, given):
    assert verdict(FORMULAS[key], given=given) != "holds"


def test_a_binomial_form_does_not_hold_for_other_rates():
    assert verdict(FORMULAS["3.16"], rates="free") == "fails"
