"""Find the checks that an ID names, and run them."""

import logging
from collections.abc import Sized
from difflib import get_close_matches

from sympy import Expr, S

from .. import progress
from ..algebra import Verdict
from ..algebra.statement import statement
from ..claims.cases import Case
from ..claims.catalogue import CLAIMS
from ..claims.claim import DISPLAYS, Check, Claim, displays
from ..claims.equations import EQUATIONS
from ._fingerprint import fingerprint
from ._ranges import finite_range, symbolic_range
from .compare import compare_all_sizes
from .report import CheckResult, ClaimResult, Report

DOES_NOT_HOLD = "This check does not hold"

_LONGEST_SIDE = 600


def check(*ids: str, with_uses: bool = False) -> Report:
    """Run the checks with the given IDs, or all of them.

    An ID is the name of a page, such as ``"lemma-3-1"`` or ``"errata"``; one erratum, such as
    ``"erratum-1"``; one check of a claim, such as ``"lemma-3-1/geometric-sum"``; or the number of
    an equation, such as ``"3.11"``.

    ``with_uses=True`` also runs all the results that these depend on. Each runs once, and
    prerequisites run first. The report then ends with the version and a fingerprint of the code
    that ran.

    >>> from dyckqueue import check
    >>> check("corollary-3-2/one-factor")
    corollary-3-2: holds (1 of its 11 checks)
      holds     G at the point 1/ρₙ is a quotient of rates, for 1 ≤ k < n [all-sizes, 1 identity]
    >>> [result.claim.id for result in check("feasible-allocations", with_uses=True).claims]
    ['queue', 'dyck-paths', 'feasible-allocations']
    """
    wanted = set(map(_resolve_id, ids))
    chosen = {claim.id: _chosen(claim, wanted) for claim in CLAIMS.values()}
    if with_uses:
        for claim in reversed(CLAIMS.values()):  # each claim comes after those that it uses
            if chosen[claim.id]:
                chosen |= {used: CLAIMS[used].checks for used in claim.uses}
    results: list[ClaimResult] = []
    for claim in CLAIMS.values():
        if chosen[claim.id]:
            progress.report(sum(len(r.checks) for r in results) / sum(map(len, chosen.values())))
            results.append(ClaimResult(claim, tuple(map(run, chosen[claim.id]))))
    return Report(tuple(results), fingerprint() if with_uses else "")


def run(item: Check) -> CheckResult:
    """Run one check up to its first case that does not hold.

    >>> wrong = Check("key", "A sum", "once", "exact-cases", (), (), lambda: [Case("1 + 1", 2, 3)])
    >>> run(wrong).failure
    {'case': '1 + 1', 'left': '2', 'right': '3'}
    """
    result = _result(item)
    if result.verdict != "holds":  # the site's build reads this log, in case a cell hides it
        logging.getLogger(__name__).info("%s: %s: %s", DOES_NOT_HOLD, result.name, result.failure)
    return result


def _result(item: Check) -> CheckResult:
    ran: list[Case] = []
    ranges = ""

    def result(verdict: Verdict, failure: dict[str, str] | None = None) -> CheckResult:
        words, sizes = (ranges, {}) if item.scope == "all-sizes" else finite_range(item.reach, ran)
        return CheckResult(item, verdict, len(ran), failure, words, sizes)

    try:
        cases = item.cases()
        if item.scope == "all-sizes":
            cases = list(cases)
            ranges = symbolic_range(cases, item.given)
            _require_identities(item, cases)
        for case in cases:
            ran.append(case)
            if all(isinstance(side, Sized) and len(side) == 0 for side in (case.left, case.right)):
                raise ValueError(f"the case {case.description!r} has two empty sides")
            verdict, shown = compare_all_sizes(case._replace(label=case.description), item.given)
            if verdict != "holds":
                label = shown.label + ("" if shown.equal else " (the sides should differ)")
                sides = {"case": label, "left": _text(shown.left), "right": _text(shown.right)}
                return result(verdict, sides)
    except Exception as error:  # an exception proves nothing, and the other checks still run
        return result("undecided", {"error": f"{type(error).__name__}: {error}"})
    return result("holds") if ran else result("undecided", {"error": "the check has no case"})


def _require_identities(item: Check, cases: list[Case]) -> None:
    """Raise ``ValueError`` if the cases of an all-sizes check show less than that scope claims."""
    if not all(case.equal for case in cases):
        raise ValueError(
            "one counterexample says nothing about every size: use the scope 'all-rates' or "
            "'exact-cases' for a case with equal=False"
        )
    claims = [statement(S(case.left), S(case.right), (*item.given, *case.given)) for case in cases]
    numeric = (not c.sizes and c.left.is_number and c.right.is_number for c in claims)
    if any(numeric) or any(case.sizes for case in cases) or not any(c.sizes for c in claims):
        raise ValueError(
            "an all-sizes check needs a size that is a symbol: use the scope 'all-rates' or "
            "'exact-cases' for sizes that are numbers"
        )
    if not item.restates and all(_is_same(S(case.left), S(case.right)) for case in cases):
        raise ValueError(
            "the two sides are the same expression: declare the step with restates=True if that "
            "is intended"
        )


def _is_same(left: Expr, right: Expr) -> bool:
    """Tell whether two expressions differ at most in the names of their bound indices."""
    return bool(left.func == right.func and left.as_dummy() == right.as_dummy())


def _names(claim: Claim, item: Check) -> set[str]:
    return {claim.id, claim.page.split("/")[-1], f"{claim.id}/{item.key}"}


def _chosen(claim: Claim, wanted: set[str]) -> list[Check]:
    items = []
    for item in claim.checks:
        if not wanted or wanted & _names(claim, item):
            items.append(item)
        elif numbers := [number for number in item.equations if number in wanted]:
            items.append(
                displays([claim.formulas[x] for x in numbers]) if item.key == DISPLAYS else item
            )
    return items


def _resolve_id(name: object) -> str:
    """Return the ID in its standard form, or raise an error that suggests the closest one."""
    if not isinstance(name, str):
        raise TypeError(f"an ID must be a string such as 'lemma-3-1' or '3.10', not {name!r}")
    items = [(claim, item) for claim in CLAIMS.values() for item in claim.checks]
    known = set().union(*(_names(claim, item) for claim, item in items))
    number = name.strip().removeprefix("(").removesuffix(")").upper()
    if name in known:
        return name
    if any(number in item.equations for _, item in items):
        return number
    for equation in EQUATIONS:
        if number == equation.number:
            raise ValueError(f"equation ({number}) is a {equation.kind}, and has no check")
        if number in equation.journal.split(", "):
            advice = f"equations use the preprint's numbers, and the journal's ({number}) is"
            raise ValueError(f"no claim has the ID {name!r}: {advice} {equation.number!r}")
    close = get_close_matches(name[:100].lower(), known, n=1)
    others = f"give an equation's number, such as 3.11, or one of {', '.join(CLAIMS)}"
    advice = f"did you mean {close[0]!r}?" if close else others
    raise ValueError(f"no claim has the ID {name!r}: {advice}")


def _text(side: object) -> str:
    text = str(side)
    return text if len(text) <= _LONGEST_SIDE else text[:_LONGEST_SIDE] + " ..."
