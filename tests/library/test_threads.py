"""Threads may be the first to use any part of the package. That needs a new process each time."""

import subprocess
import sys

import pytest

RACE = """
import sys, threading
from concurrent.futures import ThreadPoolExecutor
import dyckqueue as dq

def use(code):
    start.wait()
    exec(code, {"dq": dq})

uses = sys.argv[1:]
start = threading.Barrier(len(uses))
sys.setswitchinterval(1e-4)
with ThreadPoolExecutor(len(uses)) as pool:
    list(pool.map(use, uses))
"""
SYMPY_ALONE = [
    "dq.TransitoryQueue(5, 1).exact_pmf()",
    "dq.beyond.limits.normal_limit(2)",
    "dq.model.weights([1, 0])",
    "dq.paper.theorem_2_1.terms",
    "from dyckqueue.model.notation import total",
    "from dyckqueue.model.service import Gamma",
]
CHECKS = ["dq.check", "dq.show.law", "dq.claims.symbols.N", "import dyckqueue.checks.sums"]
NUMERIC = [
    "dq.TransitoryQueue(5, 1).busy_period_size().plot",
    "dq.TransitoryQueue(5, 1, service=dq.Gamma(2, 1)).busy_period_count()",
    "dq.TransitoryQueue.from_rates([2, 1, 0], service=dq.Gamma(2, 1)).busy_period_size()",
    "dq.TransitoryQueue(5, 1).simulate(1, 0)",
    "dq.beyond.limits.limit_cdf(1, 5, 0.5)",
    "dq.beyond.limits.critical_density(1, 0, 1)",
    "dq.busy_periods([0], [1])",
    "dq.numeric.certified.later_laws",
    "dq.numeric.drawing.masses",
    "dq.plots.compare",
]


@pytest.mark.parametrize("uses", [SYMPY_ALONE, SYMPY_ALONE[::-1], CHECKS, NUMERIC])
def test_threads_that_start_together_all_finish(uses):
    subprocess.run([sys.executable, "-c", RACE, *uses], check=True, timeout=300)


@pytest.mark.parametrize(
    "package", ["algebra", "beyond", "claims", "exact", "model", "numeric", "paper"]
)
def test_a_package_imports_none_of_its_modules(package):
    """If it did, two threads could each wait for the other: see ``_lazy.py``."""
    program = f"import sys, dyckqueue.{package}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert [name for name in loaded if name.startswith(f"dyckqueue.{package}.")] == []
