"""What a claim is made of: equations to display, checks to run, and steps left to prose."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from sympy import Basic, Expr

from ..algebra.statement import Given, conditions
from ._hypotheses import LINEAR, Hypothesis, queues
from .cases import Case, Cases, at
from .formula import Formula, Sides
from .meanings import CHECKED_CUSTOMERS, RateKind

Scope: TypeAlias = Literal["all-sizes", "all-rates", "exact-cases"]
Source: TypeAlias = Callable[[], Iterable[Case]]

DISPLAYS, HYPOTHESES = "displays", "hypotheses"


@dataclass(frozen=True)
class Check:
    """One check. Its cases come smallest first, and ``reach`` describes the range that they cover.

    The numbers in ``reach`` are filled in from the cases that ran: ``{n}`` is the largest size n
    in their ``sizes``, ``{queues}`` counts the different pairs of a label and a size N, ``{cases}``
    counts all cases, and ``{first}`` describes the first.

    An all-sizes check leaves ``reach`` empty. Its description is generated from the ranges that are
    checked, which are ``given`` and those of its cases. ``restates`` marks a check that only
    renames or regroups terms. ``cell`` holds the function whose body the page runs, and the values
    of its arguments.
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

    ``name`` is the name to cite, ``uses`` lists the claims that it depends on, and an erratum
    lists those that it ``affects``. ``prose`` names the steps that no check covers. Its statement
    opens with the hypothesis ``assumes``. An erratum that changes a statement has a ``slip``: a
    clause that says what is wrong in the paper, for quotations. An erratum of a proof has none.

    The decorators take ``equations`` as the numbers that a check covers, such as "3.6 3.7".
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
    assumes: Hypothesis = ()
    slip: str = ""

    @property
    def is_beyond_the_paper(self) -> bool:
        return self.page == "idea" or self.page.startswith("beyond/")

    def formula(
        self,
        key: str,
        *,
        given: Given = None,
        rates: RateKind = "free",
        path: tuple[Expr, Expr] | None = None,
        provided: Hypothesis = (),
    ) -> Callable[[Callable[[], Sides]], Callable[[], Sides]]:
        """Register an equation. The site displays it, and the check "displays" tests every side."""

        def register(sides: Callable[[], Sides]) -> Callable[[], Sides]:
            if key in self.formulas:
                raise ValueError(f"the claim {self.id} already has an equation {key!r}")
            self.formulas[key] = Formula(key, sides, conditions(given), rates, path, provided)
            formulas = list(self.formulas.values())
            others = [check for check in self.checks if check.key not in (DISPLAYS, HYPOTHESES)]
            assumed = [under_hypothesis(self.assumes, formulas)] if self.assumes else []
            self.checks[:] = [displays(formulas), *assumed, *others]
            return sides

        return register

    def sides(self, key: str) -> Sides:
        """Return the sides of one of this claim's equations, as they are displayed."""
        return self.formulas[key]()

    def step(
        self, key: str, *, title: str, equations: str = "", restates: bool = False
    ) -> Callable[[Callable[[], Cases]], None]:
        """Register an all-sizes step, which yields ``equal(…)``. Its body becomes a page's cell."""

        def register(cases: Callable[[], Cases]) -> None:
            numbers = tuple(equations.split())
            check = Check(key, title, "", "all-sizes", numbers, (), cases, restates, (cases, {}))
            self._add(check)

        return register

    def sized_step(
        self, key: str, *, scope: Scope, title: str, sizes: range, shown: int, equations: str = ""
    ) -> Callable[[Callable[[int], Cases]], None]:
        """Register a step that takes a size. It is checked at ``sizes``, and shown at one."""

        def register(one: Callable[[int], Cases]) -> None:
            (name,) = inspect.signature(one).parameters

            def cases() -> Cases:
                for size in sizes:
                    yield from at("", one(size), **{name: size})

            reach, numbers = f"for {name} ≤ {{{name}}}", tuple(equations.split())
            cell = one, {name: shown}
            self._add(Check(key, title, reach, scope, numbers, (), cases, cell=cell))

        return register

    def check(
        self, key: str, scope: Scope, title: str, reach: str, equations: str = "", *given: Basic
    ) -> Callable[[Source], None]:
        """Register any other function that yields cases."""

        def register(cases: Source) -> None:
            numbers = tuple(equations.split())
            self._add(Check(key, title, reach, scope, numbers, given, cases))

        return register

    def _add(self, check: Check) -> None:
        if check.key in (DISPLAYS, HYPOTHESES, *(other.key for other in self.checks)):
            raise ValueError(f"the key {self.id}/{check.key} belongs to another check")
        self.checks.append(check)


def displays(formulas: list[Formula]) -> Check:
    """Return the check that these equations are true as they are shown."""
    numbers = tuple(formula.key for formula in formulas if formula.is_numbered)
    subject = f"({numbers[0]})" if len(formulas) == len(numbers) == 1 else "Each equation"
    largest = min(CHECKED_CUSTOMERS[formula.rates] for formula in formulas)
    return Check(
        key=DISPLAYS,
        title=f"{subject} is true as shown here, with its symbols computed from their definitions",
        reach=f"for N ≤ {largest}",
        scope="all-rates",
        equations=numbers,
        given=(),
        cases=lambda: (case for formula in formulas for case in formula.cases()),
    )


def under_hypothesis(hypothesis: Hypothesis, formulas: list[Formula]) -> Check:
    """Return the check that the equations hold for all sample rates that meet the hypothesis."""

    def cases() -> Cases:
        for kind in sorted({formula.rates for formula in formulas}):
            samples = list(queues(hypothesis + LINEAR if kind == "linear" else hypothesis, kind))
            yield Case(
                "some queue of several customers meets the hypothesis",
                samples[-1].customers > 1,
                True,
            )
            for queue in samples:
                last = queue.rates[queue.customers]
                yield Case(f"{queue.label}: nobody can arrive after the last customer", last, 0)
            for formula in (formula for formula in formulas if formula.rates == kind):
                for queue, case in formula.cases_in(samples):
                    yield case._replace(label=f"{queue.label}, {case.label}")

    title = "The equations are true in each sample queue that meets the hypothesis"
    return Check(HYPOTHESES, title, "for N ≤ {N}", "exact-cases", (), (), cases)
