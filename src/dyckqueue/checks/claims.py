"""What a claim is made of: formulas to display, checks to run, and steps left to prose."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, Literal, NamedTuple, TypeAlias

from sympy import Expr

Scope: TypeAlias = Literal["all-sizes", "all-rates", "exact-cases"]
Formula: TypeAlias = Callable[[], tuple[Expr, ...]]


class Case(NamedTuple):
    """Two sides that must be equal or, for a counterexample, must differ."""

    label: str
    left: Any
    right: Any
    equal: bool = True


Cases: TypeAlias = Iterator[Case]


@dataclass(frozen=True)
class Check:
    """One check. Its cases come smallest first, and ``reach`` says in words what they cover.

    ``given`` holds the conditions on the size symbols of an all-sizes check.
    """

    key: str
    title: str
    reach: str
    scope: Scope
    equations: tuple[str, ...]
    given: tuple[Expr, ...]
    cases: Callable[[], Iterable[Case]]


@dataclass(frozen=True)
class Claim:
    """One statement of the site. The pages, the graph and the citations are all drawn from here.

    ``name`` is what people cite it as, ``uses`` lists the claims that it rests on, and an erratum
    lists those that it ``affects``. ``prose`` names the steps that no check covers.
    """

    id: str
    name: str
    topic: str
    page: str
    uses: tuple[str, ...] = ()
    affects: tuple[str, ...] = ()
    prose: tuple[str, ...] = ()
    checks: list[Check] = field(default_factory=list, repr=False)
    formulas: dict[str, Formula] = field(default_factory=dict, repr=False)

    def formula(self, key: str) -> Callable[[Formula], Formula]:
        """Register the sides of an equation, which the site prints from these very objects."""

        def register(sides: Formula) -> Formula:
            self.formulas[key] = sides
            return sides

        return register

    def check(
        self, key: str, scope: Scope, title: str, reach: str, equations: str = "", *given: Expr
    ) -> Callable[[Callable[[], Iterable[Case]]], None]:
        """Register a function that yields cases. ``equations`` is a list such as "3.6 3.7"."""

        def register(cases: Callable[[], Iterable[Case]]) -> None:
            numbers = tuple(equations.split())
            self.checks.append(Check(key, title, reach, scope, numbers, given, cases))

        return register


def chain(*sides: Expr) -> Cases:
    """Yield the cases of a = b = c = ...

    >>> [case.label for case in chain(1, 1, 1)]
    ['equality 1', 'equality 2']
    """
    for number, (left, right) in enumerate(pairwise(sides), start=1):
        yield Case(f"equality {number}", left, right)


def each_size(label: str, left: dict[int, Expr], right: dict[int, Expr]) -> Cases:
    """Yield a case for each size in either of two laws.

    >>> list(each_size("N = 1", {1: 1}, {1: 1}))
    [Case(label='N = 1, n = 1', left=1, right=1, equal=True)]
    """
    for n in sorted(left.keys() | right.keys()):
        yield Case(f"{label}, n = {n}", left.get(n), right.get(n))
