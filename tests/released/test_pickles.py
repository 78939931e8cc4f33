"""Queues and laws that a release pickled still load, and give the values that they gave then."""

import pickle

import numpy as np
import pytest
from tests.released.history import exported, run_with

import dyckqueue as dq

RELEASE = "d3d78bb"
QUEUES = [
    "Q(5, 1)",
    "Q(40, 0.05, service_rate=2, initial=3)",
    "Q.from_rates([3, 3, 1, 0])",
    "Q(6, 0.2, service=dq.Deterministic(1))",
    "Q(6, 0.2, service=dq.Gamma(2, 3))",
    "Q(6, 0.2, service=dq.Empirical([1, 1, 2, 6]))",
    "Q(6, 0.2, service=(1 - exp(-2 * s)) / (2 * s))",
    "Q(6, 0.2, service=stats.lognorm(0.5, scale=2))",
    "Q(6, 0.2, service=stats.poisson(2))",
    "Q(6, 0.2, service=stats.rv_histogram(([2, 4], [0, 1, 3]), density=False))",
]
STORE = """
import os, pickle, sys
import dyckqueue as dq
from scipy import stats
from sympy import Symbol, exp
from sympy.abc import s

assert os.path.samefile(dq.__path__[0], "dyckqueue")
Q, stored = dq.TransitoryQueue, {}
for text in sys.argv[2:]:
    queue = eval(text)
    size, count, sizes = queue.busy_period_size(), queue.busy_period_count(), range(1, 41)
    objects = pickle.dumps((queue, size, count))  # before the logarithms are computed
    stored[text] = objects, size.pmf(sizes), size.logpmf(sizes), count.logpmf(sizes)
symbolic = Q(3, Symbol("x", positive=True))
stored["symbolic"] = pickle.dumps(symbolic), symbolic.exact_pmf()
with open(sys.argv[1], "wb") as file:
    pickle.dump(stored, file)
"""


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    folder = exported(RELEASE, tmp_path_factory.mktemp("release"), "src")
    run_with(folder / "src", STORE, folder / "stored.pickle", *QUEUES)
    return pickle.loads((folder / "stored.pickle").read_bytes())


@pytest.mark.parametrize("text", QUEUES)
def test_a_queue_and_its_laws(stored, text):
    objects, pmf, logpmf, count_logpmf = stored[text]
    queue, size, count = pickle.loads(objects)
    assert isinstance(queue, dq.TransitoryQueue)
    for law in (size, queue.busy_period_size()):
        np.testing.assert_allclose(law.pmf(range(1, 41)), pmf, rtol=1e-12)
        np.testing.assert_allclose(law.logpmf(range(1, 41)), logpmf, rtol=1e-12)
    for law in (count, queue.busy_period_count()):
        np.testing.assert_allclose(law.logpmf(range(1, 41)), count_logpmf, rtol=1e-12)
    if "exp(" not in text:  # times cannot be drawn from a transform
        assert len(queue.simulate(3, 0)) == 3


def test_a_symbolic_queue(stored):
    queue, law = stored["symbolic"]
    assert pickle.loads(queue).exact_pmf() == law
