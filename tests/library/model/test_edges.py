"""The edges of what the model's functions take."""

import numpy as np
import pytest
import sympy as sp

from dyckqueue import model
from dyckqueue.model.notation import choose, product, total
from dyckqueue.model.paths import LARGEST_SUMMED_ORDER
from dyckqueue.model.rates import numbered

n = sp.Symbol("n", integer=True)


@pytest.mark.parametrize("function", [model.feasible_allocations, model.dyck_paths, model.phase])
def test_a_negative_order_is_refused(function):
    with pytest.raises(ValueError, match="from 0 to"):
        function(-1)


def test_no_weights_are_needed_for_no_phases():
    assert numbered([]) == {}


def test_a_state_left_of_the_triangle_is_refused():
    with pytest.raises(ValueError, match="0 <= i"):
        model.jumps((-1, 1), [0.5, 1])


def test_entries_need_the_weights_of_the_earlier_phases():
    with pytest.raises(ValueError, match="each of the 3 phases"):
        model.entries_by_paths(4, [0.5, 0.5])


def test_paths_are_added_up_to_their_limit(monkeypatch):
    with pytest.raises(ValueError, match="one by one"):
        model.entries_by_paths(LARGEST_SUMMED_ORDER + 1, [])
    monkeypatch.setattr("dyckqueue.model.paths.LARGEST_SUMMED_ORDER", 3)
    assert model.entries_by_paths(3, [0.5, 0.5])[0] == sp.Rational(1, 4)


def test_a_binomial_may_have_one_symbol():
    assert choose(3, n) == sp.binomial(3, n)


@pytest.mark.parametrize("term", [sp.exp, sp.Lambda(n, sp.exp(n)), lambda k, f=sp.exp: f(k)])
def test_a_term_may_be_any_function(term):
    assert total(term, 1, 2) == sp.E + sp.exp(2)
    symbolic = product(term, 1, n)
    assert (str(symbolic), symbolic.subs(n, 2).doit()) == (
        "Product(exp(_k), (_k, 1, n))",
        sp.exp(3),
    )


def test_numpy_integers_keep_sums_and_binomials_exact():
    assert sum(choose(4, k - 1) for k in np.arange(5)) == 15
    assert sum(choose(4, k) / (k + 1) for k in np.arange(5)) == sp.Rational(31, 5)
    for limits in [(1, np.int64(3)), (np.int8(1), 3)]:
        assert total(lambda k: 1 / k, *limits) == sp.Rational(11, 6)
