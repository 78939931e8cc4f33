"""What a claim is made of: equations to display, checks to run, and steps left to prose."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from sympy import Basic, Expr

from ..algebra.statement import Given, conditions
from .cases import Case, Cases, at
from .formula import Formula, Sides
from .meanings import CHECKED_CUSTOMERS, Rates

Scope: TypeAlias = Literal["all-sizes", "all-rates", "exact-cases"]
Source: TypeAlias = Callable[[], Iterable[Case]]

DISPLAYS = "displays"


@dataclass(frozen=True)
class Check:
    """One check. Its cases come smallest first, and ``reach`` says in words what they cover.

    An all-sizes check leaves ``reach`` empty: the words come from the ranges that are checked,
    which are ``given`` and those of its cases. One that ``restates`` only renames or regroups.
    ``cell`` is the function whose body its page runs, with the values of its arguments.
    """

    key: str
    title: str
    reach: str
    scope: Scope
    equations: tuple[str, ...]
    given: tuple[Basic, ...]
    cases: Source
    restates: bool = False
    cell: tuple[Callable[..., Cases], dict[str, int]] | None = None


@dataclass(frozen=True)
class Claim:
    """One statement of the site. The pages, the graph and the citations are all drawn from here.

    ``name`` is what people cite it as, ``uses`` lists the claims that it rests on, and an erratum
    lists those that it ``affects``. ``prose`` names the steps that no check covers.

    The decorators take ``equations`` as the numbers that a check bears on, such as "3.6 3.7".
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

    def formula(
        self,
        key: str,
        *,
        given: Given = None,
        rates: Rates = "free",
        path: tuple[Expr, Expr] | None = None,
    ) -> Callable[[Callable[[], Sides]], Callable[[], Sides]]:
        """Register an equation. The site prints it, and the check "displays" reads every side."""

        def register(sides: Callable[[], Sides]) -> Callable[[], Sides]:
            self.formulas[key] = Formula(key, sides, conditions(given), rates, path)
            others = [check for check in self.checks if check.key != DISPLAYS]
            self.checks[:] = [displays(list(self.formulas.values())), *others]
            return sides

        return register

    def sides(self, key: str) -> Sides:
        """Return the sides of one of this claim's equations, as they are displayed."""
        return self.formulas[key]()

    def step(
        self, key: str, *, title: str, equations: str = "", restates: bool = False
    ) -> Callable[[Callable[[], Cases]], None]:
        """Register an all-sizes step. It yields ``equal(…)``, and its body is its page's cell."""

        def register(cases: Callable[[], Cases]) -> None:
            numbers = tuple(equations.split())
            check = Check(key, title, "", "all-sizes", numbers, (), cases, restates, (cases, {}))
            self.checks.append(check)

        return register

    def sized_step(
        self, key: str, *, scope: Scope, title: str, sizes: range, shown: int, equations: str = ""
    ) -> Callable[[Callable[[int], Cases]], None]:
        """Register a step that takes a size. It is checked at ``sizes``, and shown at one."""

        def register(one: Callable[[int], Cases]) -> None:
            (name,) = inspect.signature(one).parameters

            def cases() -> Cases:
                for size in sizes:
                    yield from at(f"{name} = {size}", one(size))

            reach, numbers = f"for {sizes[0]} ≤ {name} ≤ {sizes[-1]}", tuple(equations.split())
            cell = one, {name: shown}
            self.checks.append(Check(key, title, reach, scope, numbers, (), cases, cell=cell))

        return register

    def check(
        self, key: str, scope: Scope, title: str, reach: str, equations: str = "", *given: Basic
    ) -> Callable[[Source], None]:
        """Register any other function that yields cases."""

        def register(cases: Source) -> None:
            numbers = tuple(equations.split())
            self.checks.append(Check(key, title, reach, scope, numbers, given, cases))

        return register


def displays(formulas: list[Formula]) -> Check:
    """Return the check that these equations are true as they are shown.

    >>> from dyckqueue.claims.catalogue import FORMULAS
    >>> displays([FORMULAS["3.11"]]).title
    'With the meaning of each symbol put in, all sides of (3.11) agree'
    """
    numbers = tuple(formula.key for formula in formulas if formula.is_numbered)
    subject = f"({numbers[0]})" if len(formulas) == len(numbers) == 1 else "each checked display"
    largest = min(CHECKED_CUSTOMERS[formula.rates] for formula in formulas)
    return Check(
        key=DISPLAYS,
        title=f"With the meaning of each symbol put in, all sides of {subject} agree",
        reach=f"throughout its range for N ≤ {largest}",
        scope="all-rates",
        equations=numbers,
        given=(),
        cases=lambda: (case for formula in formulas for case in formula.cases()),
    )
