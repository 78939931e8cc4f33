"""Queues and laws that a release pickled still load, and give the values that they gave then."""

import pickle
from functools import cache

import numpy as np
import pytest
from tests.released.history import exported, run_with

import dyckqueue as dq

FIRST_QUEUES = [
    "Q(5, 1)",
    "Q(100, 1e-9)",
    "Q(100, 1000, initial=51)",
    "Q(40, 0.05, service_rate=2, initial=3)",
    "Q.from_rates([3, 3, 1, 0])",
    "Q.from_rates([1e-200, 1e-200, 0, 1, 0], service=dq.Gamma(2, 3))",
    "Q(6, 0.2, service=dq.Deterministic(1))",
    "Q(6, 1e-90, service=dq.Gamma(2, 3))",
    "Q(6, 1e-90, service=dq.Gamma(1, 3))",
    "Q(6, 0.2, service=(1 - exp(-2 * s)) / (2 * s))",
]
LATER_QUEUES = [
    "Q(6, 0.2, service=dq.Empirical([1, 1, 2, 6]))",
    "Q(6, 0.2, service=stats.lognorm(0.5, scale=2))",
    "Q(6, 0.2, service=stats.poisson(2))",
    "Q(6, 0.2, service=stats.rv_histogram(([2, 4], [0, 1, 3]), density=False))",
]
# For each release, the queues that it took, and the laws that it could pickle.
SIZE, COUNT, SECOND = "busy_period_size()", "busy_period_count()", "busy_period_size(period=2)"
RELEASES = {
    "9c55a14": (FIRST_QUEUES, [SIZE]),
    "d3d78bb": (FIRST_QUEUES + LATER_QUEUES, [SIZE, COUNT]),
    "1c47021": (FIRST_QUEUES + LATER_QUEUES, [SIZE, COUNT, SECOND]),
    "80eda01": (FIRST_QUEUES + LATER_QUEUES, [SIZE, COUNT, SECOND, "longest_busy_period()"]),
}
VALUES = np.arange(101)
STORE = """
import os, pickle, sys
import dyckqueue as dq
from scipy import stats
from sympy import Symbol, exp
from sympy.abc import s

assert os.path.samefile(dq.__path__[0], "dyckqueue")
Q, stored = dq.TransitoryQueue, {}
queues, calls = eval(sys.argv[2])
for text in queues:
    queue = eval(text)
    laws = [eval(f"queue.{call}") for call in calls]
    objects = pickle.dumps((queue, laws))  # before the logarithms are computed
    stored[text] = objects, [(law.pmf(range(101)), law.logpmf(range(101))) for law in laws]
symbolic = Q(3, Symbol("x", positive=True))
stored["symbolic"] = pickle.dumps(symbolic), symbolic.exact_pmf()
with open(sys.argv[1], "wb") as file:
    pickle.dump(stored, file)
"""


@pytest.fixture(scope="module")
def stored_by(tmp_path_factory):
    @cache
    def store(release):
        folder = exported(release, tmp_path_factory.mktemp("release"), "src")
        run_with(folder / "src", STORE, folder / "stored.pickle", repr(RELEASES[release]))
        return pickle.loads((folder / "stored.pickle").read_bytes())

    return store


@pytest.mark.parametrize(
    ("release", "text"),
    [(release, text) for release, (queues, _) in RELEASES.items() for text in queues],
)
def test_a_queue_and_its_laws(stored_by, release, text):
    objects, values = stored_by(release)[text]
    queue, laws = pickle.loads(objects)
    assert isinstance(queue, dq.TransitoryQueue)
    fresh_laws = (
        queue.busy_period_size(),
        queue.busy_period_count(),
        queue.busy_period_size(period=2),
        queue.longest_busy_period(),
    )
    for law, fresh, (pmf, logpmf) in zip(laws, fresh_laws, values, strict=False):
        for either in (law, fresh):
            np.testing.assert_allclose(either.pmf(VALUES), pmf, rtol=1e-12)
            np.testing.assert_allclose(either.logpmf(VALUES), logpmf, rtol=1e-12, atol=1e-15)
        # These include methods that the release did not have.
        for method in ("cdf", "sf", "logcdf", "logsf"):
            found, expected = (getattr(either, method)(VALUES) for either in (law, fresh))
            np.testing.assert_allclose(found, expected, rtol=1e-11, atol=1e-300)
        assert law.expect() == pytest.approx(fresh.mean())
        assert law.pmf(VALUES).max() <= 1
    if "exp(" not in text:  # times cannot be drawn from a transform
        assert len(queue.simulate(3, 0)) == 3


@pytest.mark.parametrize("release", RELEASES)
def test_a_symbolic_queue(stored_by, release):
    queue, law = stored_by(release)["symbolic"]
    assert pickle.loads(queue).exact_pmf() == law
