"""General service beside the first release, in CPU time. It fails if a bar is missed.

Each version runs in a process of its own, on one core. The release's values are certified, so they
are also the reference for accuracy.
"""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import numpy as np
from tests.places import ROOT

RELEASE = "9c55a14"
CONSTANT, GAMMA = "dq.Deterministic(1)", "dq.Gamma(0.5, 0.5)"
# Each repeat has another rate, and a new law, as in an optimiser's loop. The last is the true one.
PROGRAM = """
import json, time
import dyckqueue as dq, dyckqueue.numeric.laws, dyckqueue.numeric.certified
from scipy import stats
from sympy import exp
from sympy.abc import s
times = []
for repeat in reversed(range({repeats})):
    start = time.process_time()
    queue = dq.TransitoryQueue({N}, {load} / {N} * (1 + repeat / 1000), service={service})
    law = queue.busy_period_size().pmf(range(1, {N} + 1))
    times.append(time.process_time() - start)
print(json.dumps([times, law.tolist()]))
"""


def export_release(folder):
    archive = subprocess.check_output(["git", "archive", RELEASE, "src"], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return Path(folder)


def run(checkout, N, load, service, repeats):
    """Return the median time, and the law."""
    program = PROGRAM.format(N=N, load=load, service=service, repeats=repeats)
    settings = {"PYTHONPATH": str(checkout / "src"), "OPENBLAS_NUM_THREADS": "1"}
    output = subprocess.check_output([sys.executable, "-c", program], env=os.environ | settings)
    times, law = json.loads(output)
    return float(np.median(times)), np.array(law)


def against(case, old, new, *, faster, within):
    (theirs, reference), (seconds, law) = old, new
    large = reference > 1e-280
    error = np.max(np.abs(law[large] / reference[large] - 1))
    result = (
        f"{theirs / seconds:,.1f} times faster than {RELEASE} ({theirs:.3f} s), error {error:.0e}"
    )
    return case, seconds, result, theirs / seconds >= faster and error <= within


def measurements():
    with tempfile.TemporaryDirectory() as folder:
        release = export_release(folder)
        for load in (1, 2):
            case = f"N = 1,000, load {load}"
            old, new = run(release, 1000, load, CONSTANT, 1), run(ROOT, 1000, load, CONSTANT, 5)
            yield against(f"{case}, constant service", old, new, faster=20, within=1e-12)
            old, new = run(release, 1000, load, GAMMA, 1), run(ROOT, 1000, load, GAMMA, 5)
            yield against(f"{case}, gamma service", old, new, faster=8, within=1e-12)
            new = run(ROOT, 1000, load, "stats.gamma(0.5, scale=2)", 3)
            yield against(f"{case}, SciPy's gamma law", old, new, faster=1, within=1e-9)
        uniform = "(exp(-2 * s) - exp(-(5 + repeat) * s)) / ((3 + repeat) * s)"
        old = run(release, 5, 1, uniform, 15)
        for name, service in [
            ("transform", uniform),
            ("SciPy law", "stats.uniform(2, 3 + repeat)"),
        ]:
            new = run(ROOT, 5, 1, service, 15)
            yield against(f"N = 5, uniform service as a {name}", old, new, faster=3, within=1e-12)
    for load in (1, 2):
        seconds, _ = run(ROOT, 10**4, load, CONSTANT, 1)
        yield f"N = 10,000, load {load}, constant service", seconds, "", seconds < 5


def report(rows):
    """Print the measurements as they come, and return the exit status."""
    missed = False
    for case, seconds, result, met in rows:
        print(f"{case:<44} {seconds:8.4f} s  {'ok' if met else 'MISSED':<7} {result}", flush=True)
        missed |= not met
    return int(missed)


if __name__ == "__main__":
    sys.exit(report(measurements()))
