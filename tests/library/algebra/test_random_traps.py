"""True identities with a random trap added, which may show only at large or unusual values.

A trap is a Python function. Called with symbols it gives a formula, and called with fractions it
computes, without SymPy's assumptions and without ``algebra``.
"""

import math
import random
from collections import Counter
from fractions import Fraction
from itertools import product

import pytest
import sympy as sp

from dyckqueue.algebra import decide
from dyckqueue.algebra.statement import statement


class Symbolic:
    choose, floor, absolute, largest = sp.binomial, sp.floor, sp.Abs, sp.Max

    @staticmethod
    def total(term, first, last):
        k = sp.Dummy("k")
        return sp.Sum(term(k), (k, first, last))

    @staticmethod
    def sign(exponent):
        return sp.S.NegativeOne**exponent

    @staticmethod
    def case(condition, then, otherwise):
        return sp.Piecewise((then, condition), (otherwise, True))


class Direct:
    floor, absolute, largest = math.floor, abs, max

    @staticmethod
    def choose(top, bottom):
        return math.prod(top - k for k in range(bottom)) / Fraction(math.factorial(bottom))

    @staticmethod
    def total(term, first, last):
        return sum(term(Fraction(k)) for k in range(first, math.floor(last) + 1))

    @staticmethod
    def sign(exponent):
        return 1 - 2 * (exponent % 2) if exponent % 1 == 0 else 1j ** float(2 * exponent)

    @staticmethod
    def case(condition, then, otherwise):
        return then if condition else otherwise


def traps(far):
    """Each is 0 for most small whole x from 0 up, and some for all x of the right kind."""
    return [
        lambda w, x: w.choose(x, far),
        lambda w, x: w.total(lambda k: k**0, far, x),
        lambda w, x: w.total(lambda k: w.choose(k, far), 0, x),
        lambda w, x: w.total(lambda k: k**0, 1, far - x) - (far - x),
        lambda w, x: w.case(x > far, 1, 0),
        lambda w, x: w.case(x**2 > far**2, 1, 0),
        lambda w, x: w.choose(x, far) * (w.sign(x) - 1),
        lambda w, x: w.choose(x, far) * (w.sign(x) + 1),
        lambda w, x: w.choose(x, far) * (w.sign(x * (x - 1) / 2) - w.sign(x * (x + 1) / 2)),
        lambda w, x: w.choose(x, far) * w.total(w.sign, 0, x),
        lambda w, x: w.choose(x, far) * (w.total(w.sign, 0, x) - 1),
        lambda w, x: w.total(lambda k: k**0, 1, w.floor(x)) - x,
        lambda w, x: w.floor(x / far),
        lambda w, x: w.largest(x, far) - far,
        lambda w, x: w.total(lambda k: w.absolute(w.choose(k, far)) + w.choose(k, far), 0, x),
        lambda w, x: 1 / (x - far) * (x**2 - far**2) - x - far,
    ]


KINDS = [{}, {"real": True}, {"integer": True}, {"even": True}, {"odd": True}, {"positive": True}]


def is_zero_at(trap, value, is_size):
    """A side must have a value at every size. In a free symbol, it may have poles."""
    try:
        return abs(trap(Direct, value)) < 1e-9
    except ZeroDivisionError:
        return not is_size


def with_trap(trap, kind, top):
    """Return whether the statement with this trap is true, and the arguments for ``decide``."""
    x = sp.Symbol("x", **kind)
    given = [x >= 0, x <= top] if top < 60 else [x >= 0]
    left, right = (x + 1) ** 2 + trap(Symbolic, x), x**2 + 2 * x + 1
    # The values that the printed range admits: a symbol is whole only if it says so.
    step = 1 if x in statement(left, right, given).sizes else Fraction(1, 2)
    values = (Fraction(k) * step for k in range(int(top / step) + 1))
    values = (v for v in values if sp.check_assumptions(sp.S(v), **kind))
    return all(is_zero_at(trap, value, step == 1) for value in values), (left, right, given)


@pytest.mark.parametrize("far", [9, 14, 23])
def test_every_false_trap_is_stopped_if_the_rules_prove_everything(monkeypatch, far):
    monkeypatch.setattr("dyckqueue.algebra.decision._gap_in_proof", lambda claim: "")
    found = Counter()
    for (number, trap), kind, top in product(enumerate(traps(far)), KINDS, [far - 1, far, 60]):
        true, identity = with_trap(trap, kind, top)
        verdict = decide(*identity).verdict
        assert true or verdict != "holds", (number, kind, top)
        found[true, verdict] += 1
    assert found[True, "holds"] > 50
    assert found[False, "fails"] > 50
    assert found[True, "fails"] <= (far == 14)  # SymPy builds floor(x/14) as x/14 if x is even


@pytest.mark.parametrize("instances", [True, False], ids=["as it is", "without instances"])
def test_no_trap_is_taken_for_zero_unless_it_is(monkeypatch, instances):
    if not instances:  # so that they cannot hide an unsound rule
        monkeypatch.setattr("dyckqueue.algebra.decision._first_counterexample", lambda *_: None)
    draw, found = random.Random(instances), Counter()
    for number in range(len(traps(0))):
        for kind in KINDS:
            far = draw.choice([9, 14, 23])
            top = draw.choice([far - 1, far, 60, 60])
            true, identity = with_trap(traps(far)[number], kind, top)
            verdict = decide(*identity).verdict
            assert verdict != ("fails" if true else "holds"), (number, kind, far, top)
            found[true, verdict] += 1
    assert found[True, "holds"] > 10
    assert found[False, "undecided"] > 20
