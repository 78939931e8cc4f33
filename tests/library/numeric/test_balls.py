"""flint's settings belong to the whole process. No result may depend on them, or change them."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import sympy as sp
from flint import ctx

import dyckqueue as dq
from dyckqueue.numeric import balls

Q = dq.TransitoryQueue
QUEUES = [
    Q.from_rates([1] * 12 + [0], service=dq.Gamma(2.5, 2)),
    Q(40, 1e-12, service=dq.Gamma(2.5, 2)),
    Q(40, 1e-12, service=dq.Deterministic(1)),
    Q.from_rates([1e-200, 2e-200, 0], service=dq.Gamma(2.5, 2)),
]


def summary(queue):
    size = queue.busy_period_size()
    return [size.mean(), size.logpmf(queue.customers)]


@pytest.fixture
def alone():
    """Return the results of one thread, and then give flint a careless user's settings."""
    expected = [pytest.approx(summary(queue), rel=1e-15) for queue in QUEUES]
    before = ctx.prec, ctx.cap, sys.getswitchinterval()
    ctx.prec, ctx.cap = 7, 2
    sys.setswitchinterval(1e-5)
    yield expected
    ctx.prec, ctx.cap = before[:2]
    sys.setswitchinterval(before[2])


def test_many_threads(alone):
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(summary, QUEUES * 6))
    assert results == alone * 6
    assert results[0][0] == pytest.approx(6.011701049445616, rel=1e-15)
    assert (ctx.prec, ctx.cap) == (7, 2)


def test_beside_a_thread_that_keeps_changing_the_settings(alone):
    done = threading.Event()

    def meddle():
        while not done.wait(1e-4):
            ctx.prec, ctx.cap = 9, 1

    thread = threading.Thread(target=meddle)
    thread.start()
    try:
        assert [summary(queue) for queue in QUEUES * 3] == alone * 3
    finally:
        done.set()
        thread.join()
    assert (ctx.prec, ctx.cap) == (9, 1)


def test_a_refusal_leaves_the_settings(alone):
    with pytest.raises(ValueError, match="give a Laplace transform"):
        Q(3, 1, service=1 + sp.Symbol("s")).busy_period_size()
    assert ctx.prec == 7


x, order = sp.Rational(3, 7), sp.Rational(5, 3)
TWO = ["besseli", "besselk", "beta", "expint", "lowergamma", "polylog", "uppergamma"]
ONE = {name for name in balls._FUNCTIONS if hasattr(sp, name)} - {*TWO, "acosh"}
VALUES = [
    sp.acosh(order),
    *(getattr(sp, name)(order, x) for name in TWO),
    *(getattr(sp, name)(x) for name in sorted(ONE)),
    sp.hyper([x], [order], -x),
    sp.LambertW(-x / 2, -1),
    sp.zeta(order, x),
    sp.besselk(2, 283),
    sp.EulerGamma * sp.E**sp.pi * x**order,
]


@pytest.mark.parametrize("value", VALUES, ids=str)
def test_each_function_against_mpmath(value):
    ball = balls.at_precision(100, balls.evaluated, value)
    assert float(ball) == pytest.approx(float(value.evalf(30)), rel=1e-15, abs=0)
