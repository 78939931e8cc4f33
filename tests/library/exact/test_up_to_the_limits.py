"""Each exact route at its stated limit, against a chain that shares no code with the library.

The chain runs modulo a large prime. That is quick, and still tells any two results apart.
"""

from collections import Counter
from itertools import accumulate, product

import pytest
import sympy as sp
from flint import nmod

import dyckqueue as dq
from dyckqueue._vetting.limits import (
    METHOD_LIMITS,
    MOST_EXACT_LATER,
    MOST_JOINT_CUSTOMERS,
    MOST_SYMBOLIC_LATER,
)

Q = dq.TransitoryQueue
PRIME = 2**61 - 1
x, y = sp.symbols("x y", positive=True)
POINT = {x: sp.Rational(3, 7), y: sp.Rational(11, 5)}
GENERAL_METHODS = ["recursion", "departures", "inverse", "theorem"]


def residue(value):
    fraction = sp.S(value).xreplace(POINT)
    return nmod(fraction.p, PRIME) / nmod(fraction.q, PRIME)


def day_by_stages(rates, note, at_a_pause, stages=1, initial=1):
    """Race arrivals against stages of service at rate 1, and return the chance of each last note.

    A run carries a note. When the queue empties, ``at_a_pause`` gives the next note.
    """
    runs = {note: [nmod(1, PRIME)]}  # by note, the chance of each number of stages done
    for arrived in range(initial, len(rates) + 1):
        rate, paused = residue(rates[arrived - 1]), Counter()
        stay, rise = 1 / (1 + rate), rate / (1 + rate)
        for note, entries in runs.items():
            entries += [0] * (stages * arrived - len(entries))
            visits = list(accumulate(entries, lambda before, entry: before * stay + entry))
            paused[at_a_pause(note, arrived)] += visits[-1] * stay
            runs[note] = [visit * rise for visit in visits]
        for note, chance in paused.items():
            runs.setdefault(note, [0] * (stages * arrived)).append(chance)
    return paused


def period_by_stages(rates, period, **service):
    """Return the chances of the sizes 1 to N. A note has the periods ended, and a start or size."""

    def at_a_pause(note, served):
        ended, value = note
        if ended + 1 < period:
            return ended + 1, served if ended + 2 == period else 0
        return period, served - value if ended < period else value

    notes = day_by_stages(rates, (0, 0), at_a_pause, **service)
    return [notes[period, size] for size in range(1, len(rates) + 1)]


def joint_by_stages(rates, sizes, **service):
    """Return the joint probability. A note has the pauses to come, or is None after a miss."""

    def at_a_pause(pauses, served):
        if not pauses:
            return pauses
        return pauses[1:] if pauses[0] == served else None

    return day_by_stages(rates, tuple(accumulate(sizes)), at_a_pause, **service)[()]


def rates_of_kind(kind, N):
    """Return N rates, distinct and out of order."""
    multiples = [*range(1, N, 2), *range(2, N, 2), 0]
    if kind == "rational":
        return multiples
    return [k * x for k in multiples] if kind == "one_unknown" else [y, *multiples[1:]]


def assert_law(rates, method=None, period=1, stages=1, initial=1):
    queue = Q.from_rates(rates, service=dq.Gamma(stages, 1), initial=initial)
    law = [residue(value) for value in queue.exact_pmf(method, period=period)]
    assert law == period_by_stages(rates, period, stages=stages, initial=initial)


@pytest.mark.parametrize("kind", ["rational", "one_unknown", "general"])
@pytest.mark.parametrize("method", METHOD_LIMITS)
def test_each_method_at_its_limit(method, kind):
    N = getattr(METHOD_LIMITS[method], kind)
    assert_law(rates_of_kind(kind, N), method)
    with pytest.raises(ValueError, match=f"up to {N} customers"):
        Q.from_rates(rates_of_kind(kind, N + 1)).exact_pmf(method)


@pytest.mark.parametrize("method", GENERAL_METHODS)
def test_general_service_and_a_head_start_at_the_limit(method):
    N = METHOD_LIMITS[method].rational
    assert_law(rates_of_kind("rational", N), method, stages=2, initial=N - min(N // 2, 30))


def test_tied_rates_under_general_service_at_the_limit():
    assert_law([1 + j % 3 for j in range(1, METHOD_LIMITS["departures"].rational)] + [0], stages=2)


@pytest.mark.parametrize("period", [2, 3, 6, 7])
@pytest.mark.parametrize("method", METHOD_LIMITS)
def test_a_later_period_by_each_method(method, period):
    stages = 2 if method in GENERAL_METHODS else 1
    assert_law(rates_of_kind("rational", 7), method, period, stages, initial=2)
    assert_law(rates_of_kind("general", 4), method, period, stages)


def test_a_later_period_at_its_limits():
    assert_law([1 + j % 2 for j in range(1, MOST_EXACT_LATER)] + [0], period=2)
    assert_law(rates_of_kind("one_unknown", MOST_SYMBOLIC_LATER), period=3)


@pytest.mark.parametrize("stages", [1, 2])
def test_the_joint_law_of_every_two_sizes_up_to_eight(stages):
    rates = list(range(17, -1, -1))
    queue = Q(len(rates), 1, service=dq.Gamma(stages, 1))
    for sizes in product(range(1, 9), repeat=2):
        assert residue(queue.joint_pmf(sizes)) == joint_by_stages(rates, sizes, stages=stages)


@pytest.mark.parametrize(
    "sizes",
    [[*range(19, 0, -1), 10], [3, 5] * 25, [1] * 200, [30, 101, 69]],
    ids=lambda sizes: f"{len(sizes)} periods",
)
def test_the_joint_law_at_its_limit(sizes):
    assert sum(sizes) == MOST_JOINT_CUSTOMERS
    rates = rates_of_kind("rational", MOST_JOINT_CUSTOMERS + 3)
    assert residue(Q.from_rates(rates).joint_pmf(sizes)) == joint_by_stages(rates, sizes)
