"""Instances of a range, at its edges and far inside. They can refute a claim, not prove it."""

import math
import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice, product
from typing import NamedTuple

from sympy import Basic, Dummy, Expr, Rational, S, Tuple, default_sort_key
from sympy.core.assumptions import check_assumptions
from sympy.core.function import AppliedUndef

from .evaluation import Budget, OutOfReach, evaluated, surely_nonzero
from .language import compares_sizes
from .linear import bounds
from .ranges import Range
from .statement import Statement

MOST_POINTS = 3000
_TRIALS = 30


class Instance(NamedTuple):
    """Integer values of the sizes. Everything else gets a fraction that depends on ``trial``."""

    sizes: dict[Expr, Expr]
    trial: int = 0
    budget: Budget | None = None

    def value(self, formula: Basic) -> Expr:
        """Return the value of a formula here."""
        return self.value_and_samples(formula)[0]

    def value_and_samples(self, formula: Basic) -> tuple[Expr, dict[Expr, Expr]]:
        """Return the value of a formula, and that of each free symbol or f(3) that it used."""
        samples: dict[Expr, Expr] = {}

        def sample(unknown: Expr, *arguments: Expr) -> Expr:
            name = unknown.func(*arguments) if arguments else unknown
            if name not in samples:
                samples[name] = self._sample(unknown, *arguments)
            return samples[name]

        value = evaluated(formula, self.sizes, sample, self.budget)
        # A function has one value at log 6 and at log 2 + log 3, though they look different.
        irrational = (call for call in samples if not all(x.is_Rational for x in call.args))
        for a, b in product(irrational, samples):
            gaps = (x - y for x, y in zip(a.args, b.args, strict=False))
            if a != b and a.func == b.func and not any(map(surely_nonzero, gaps)):
                raise OutOfReach(f"{a} and {b} may be the same value")
        return value, samples

    def _sample(self, unknown: Expr, *arguments: Expr) -> Expr:
        if unknown.is_integer:
            if not _fits(value := _increasing(arguments), unknown):
                raise OutOfReach(f"{value} does not meet the assumptions of {unknown}")
            return value
        name = type(unknown).__name__ + ("[]" if hasattr(unknown, "indexed_base") else "")
        draw = random.Random(f"{name} {arguments or unknown.name} {self.trial}")
        # A probe draws so many values that two out of 96 would often meet in a pole.
        prime = 2**31 - 1 if self.budget and self.trial else 97
        x = Rational(draw.randrange(1, prime), prime)
        candidates = [x, -x, 1 / x, -1 / x, 1 / x**3, x**3, S.Zero]
        if self.trial:
            draw.shuffle(candidates)
        for candidate in candidates:
            if _fits(candidate, unknown):
                return candidate
        raise OutOfReach(f"no fraction meets the assumptions of {unknown}")


def instances(sizes: set[Expr], given: Sequence[Basic], reach: int = 3) -> Iterator[Instance]:
    """Yield instances that meet every condition, smallest first, up to ``reach`` above the least.

    >>> from sympy import Symbol
    >>> n = Symbol("n", integer=True)
    >>> [instance.sizes[n] for instance in instances({n}, [n >= 2, n <= 40])]
    [2, 3, 4, 5, 39, 40]
    """
    integer, where = _linear_part(sizes, given)
    points = islice(_points(list(integer.items()), where, reach), MOST_POINTS)
    trial_count = 1 if all(compares_sizes(condition, sizes) for condition in given) else _TRIALS
    for point in sorted(points, key=lambda point: sum(map(abs, point.values()))):
        trials = (Instance(point, trial) for trial in range(trial_count))
        yield from islice((trial for trial in trials if _meets(trial, given)), 1)


def probes(typed: Statement, claim: Statement, steps: int) -> Iterator[Instance]:
    """Yield instances of a statement as it was ``typed``. ``claim`` is how it was read.

    Finding them and evaluating at them takes at most ``steps``. Each may use half of what is left.
    """
    integer, where = _linear_part(typed.sizes, claim.given)
    formulas = Tuple(*(Tuple(x.left, x.right, *x.given) for x in (typed, claim)))
    constants = sorted({abs(c) for x in formulas.atoms(Rational) for c in (x.p, x.q, int(x))})
    trials = [0] if all(compares_sizes(x, claim.sizes) for x in typed.given) else range(1, _TRIALS)
    budget, seen = Budget(steps), []
    with suppress(OutOfReach):
        for part in _parts_to_probe(where, list(integer.values()), constants, budget):
            share = Budget(budget.steps // 2)
            budget.spend(share.steps)
            points = islice(_points(list(integer.items()), part, 1, budget), 10)
            tried = (Instance(point, trial, share) for point in points for trial in trials)
            found = next((x for x in tried if _meets(x, typed.given)), None)
            if found and found.sizes not in seen:
                seen.append(found.sizes)
                yield found
            budget.steps += share.steps


def _parts_to_probe(
    where: Range, sizes: list[Dummy], constants: list[int], budget: Budget
) -> Iterator[Range]:
    """Yield parts of a range: well inside it, next to each constant, and far from its edges."""
    edges = [x for x in where.nonnegatives if any(map(x.coeff, sizes))]

    def beyond(part: Range, distance: int, gaps: list[Expr]) -> Range:
        """Keep each gap at this distance or more, if there is room. The sizes are to differ."""
        for place, gap in enumerate(gaps):
            budget.spend(10 + len(part.rows) * len(sizes))
            part = part if (less := part.adding(gap - distance - place)).is_empty else less
        return part

    yield beyond(where, 5, edges + sizes)
    near = (sign * (c + step) for c in constants for step in (1, 0, 2, -1) for sign in (1, -1))
    for value, size in product(dict.fromkeys(near), sizes):
        budget.spend(10 + len(where.rows) * len(sizes))
        if not (part := where.adding(size - value, value - size)).is_empty:
            yield beyond(part, 2, edges + sizes)
            if abs(value) > 4:  # the other sizes can matter: try them small, and as large
                yield from (part, beyond(part, value, sizes))
    budget.steps //= 4  # or nearly every sum would use up all of them
    yield from (beyond(where, distance, edges + sizes) for distance in (12, 27, 64))


def _linear_part(sizes: set[Expr], given: Sequence[Basic]) -> tuple[dict[Expr, Dummy], Range]:
    """Return an integer symbol for each size, and the range of those symbols."""
    # A size inside k(M) goes first, since k(M) can be the bound of another.
    inner = {x for c in given for call in c.atoms(AppliedUndef) for x in call.free_symbols}
    order = sorted(sizes, key=lambda size: (size not in inner, default_sort_key(size)))
    integer = {size: Dummy(size.name, integer=True) for size in order}
    of_sizes = (condition for condition in given if compares_sizes(condition, sizes))
    return integer, Range.of(condition.xreplace(integer) for condition in of_sizes)


def _points(
    sizes: list[tuple[Expr, Dummy]], where: Range, reach: int, budget: Budget | None = None
) -> Iterator[dict[Expr, Expr]]:
    """Each size comes as it was declared, and as the integer that ``where`` knows."""
    if budget:
        budget.spend(10 + len(where.rows) * (5 + len(sizes)))
    calls = {x for row in where.rows for x, _ in row.terms if isinstance(x, AppliedUndef)}
    if known := {call: _increasing(call.args) for call in calls if not call.free_symbols}:
        where = where.putting(known)
    if where.is_empty:
        return
    if not sizes:
        yield {}
        return
    (size, integer), *others = sizes
    low, high = bounds(where.rows, integer)
    near = {*range(-2, 5), *(low + offset for offset in range(reach + 1)), high - 1, high}
    for value in sorted((S(x) for x in near if low <= x <= high and abs(x) < math.inf), key=abs):
        if _fits(value, size):
            for rest in _points(others, where.putting({integer: value}), reach, budget):
                yield {size: value, **rest}


def _increasing(arguments: Sequence[Expr]) -> Expr:
    """Return the value of an unknown sequence of integers."""
    return S.One + 2 * sum(arguments)


def _fits(value: Expr, unknown: Expr) -> bool:
    assumed = unknown.assumptions0 if unknown.is_Symbol else dict(unknown.default_assumptions)
    return bool(check_assumptions(value, **assumed))


def _meets(instance: Instance, given: Sequence[Basic]) -> bool:
    try:
        return all(instance.value(condition) is S.true for condition in given)
    except (ArithmeticError, TypeError):  # a condition with no value here, or no real one
        return False
