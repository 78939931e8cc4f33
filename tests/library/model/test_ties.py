from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

import dyckqueue as dq
from dyckqueue.model.ties import tied_pair

Q = dq.TransitoryQueue
ROOT = sp.sqrt(2)
SPELLINGS = [(0.1, Fraction(1, 10)), ((1 + ROOT) ** 2, 3 + 2 * ROOT)]


@pytest.mark.parametrize(("one", "other"), SPELLINGS, ids=str)
def test_every_route_sees_a_tie_however_it_is_written(one, other):
    queue = Q.from_rates([one, other, 0], service=dq.Deterministic(1))
    rate = float(one)
    borel = [np.exp(-rate), rate * np.exp(-2 * rate)]
    assert [float(value) for value in queue.exact_pmf()[:2]] == pytest.approx(borel)
    assert queue.busy_period_size().pmf([1, 2]) == pytest.approx(borel)
    with pytest.raises(ValueError, match="phases 1 and 2 are tied"):
        queue.exact_pmf("recursion")
    longer = Q.from_rates([one, other, *range(10, 130), 0], service=dq.Deterministic(1))
    with pytest.raises(ValueError, match="up to 120 under general service with tied rates"):
        longer.busy_period_count()


def test_rates_that_round_to_one_float_are_not_tied():
    assert tied_pair({1: ROOT, 2: ROOT + sp.Rational(1, 10**40)}) is None


def test_numbers_that_are_far_apart_are_not_multiplied_out(monkeypatch):
    monkeypatch.setattr(sp.Expr, "cancel", lambda rate: pytest.fail(f"{rate} was multiplied out"))
    assert tied_pair({j: (j + ROOT + sp.pi) ** 100 for j in range(1, 4)}) is None


def test_a_long_tie_at_departures_against_the_paths():
    queue = dq.TransitoryQueue.from_rates([2, 2, 2, 1, 2, 2, 0])
    assert queue.exact_pmf("departures") == queue.exact_pmf("paths")
