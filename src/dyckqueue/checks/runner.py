"""Find the checks that an ID names, and run them."""

import logging
import re
from collections import defaultdict
from difflib import get_close_matches

from sympy import S

from .. import progress
from ..algebra import Verdict
from ..algebra.statement import statement
from ..algebra.words import assumptions_in_words, joined, range_in_words
from ..claims.cases import Case
from ..claims.catalogue import CLAIMS
from ..claims.claim import DISPLAYS, Check, Claim, displays
from ..claims.equations import EQUATIONS
from .compare import compare_all_sizes
from .report import CheckResult, ClaimResult, Report

DOES_NOT_HOLD = "This check does not hold"

_LONGEST_SIDE = 600
# "How the checks work" says once that sizes are whole, rates positive and z not 0.
_USUAL_ASSUMPTIONS = ("whole", "positive", "complex", "nonzero")


def check(*ids: str) -> Report:
    """Run the checks with the given IDs, or all of them.

    An ID is the name of a page, such as ``"lemma-3-1"`` or ``"errata"``; one erratum, such as
    ``"erratum-1"``; one check of a claim, such as ``"lemma-3-1/geometric-sum"``; or the number of
    an equation, such as ``"3.11"``.

    >>> check("corollary-3-2/one-factor")
    corollary-3-2: holds (1 of its 11 checks)
      holds     G at the point 1/ρₙ is a quotient of rates, for 1 ≤ k < n [all-sizes, 1 identity]
    """
    wanted = set(map(_known, ids))
    chosen = {claim.id: _chosen(claim, wanted) for claim in CLAIMS.values()}
    results: list[ClaimResult] = []
    for claim in CLAIMS.values():
        if chosen[claim.id]:
            progress.report(sum(len(r.checks) for r in results) / sum(map(len, chosen.values())))
            results.append(ClaimResult(claim, tuple(map(run, chosen[claim.id]))))
    return Report(tuple(results))


def run(item: Check) -> CheckResult:
    """Run one check as far as its first case that does not hold.

    >>> wrong = Check("key", "A sum", "once", "exact-cases", (), (), lambda: [Case("1 + 1", 2, 3)])
    >>> run(wrong).failure
    {'case': '1 + 1', 'left': '2', 'right': '3'}
    """
    result = _result(item)
    if result.verdict != "holds":  # the site's build listens, in case a cell hides the verdict
        logging.getLogger(__name__).info("%s: %s: %s", DOES_NOT_HOLD, result.name, result.failure)
    return result


def _result(item: Check) -> CheckResult:
    labels: list[str] = []
    ranges = ""

    def result(verdict: Verdict, failure: dict[str, str] | None = None) -> CheckResult:
        return CheckResult(item, verdict, len(labels), failure, ranges or _reach(item, labels))

    try:
        cases = item.cases()
        if item.scope == "all-sizes":
            cases = list(cases)
            ranges = _ranges(item, cases)
        for case in cases:
            labels.append(case.label)
            verdict, shown = compare_all_sizes(case, item.given)
            if verdict != "holds":
                label = shown.label + ("" if shown.equal else " (the sides should differ)")
                sides = {"case": label, "left": _text(shown.left), "right": _text(shown.right)}
                return result(verdict, sides)
    except Exception as error:  # a formula that raises has shown nothing, and the rest still run
        return result("undecided", {"error": f"{type(error).__name__}: {error}"})
    return result("holds") if labels else result("undecided", {"error": "the check has no case"})


def _reach(item: Check, labels: list[str]) -> str:
    """Fill the check's ``reach`` from the labels of the cases that ran."""
    sizes = defaultdict(list)
    for name, value in re.findall(r"\b(\w+) = (\d+)\b", "\n".join(labels)):
        sizes[name].append(int(value))
    queues = {found[0] for label in labels if (found := re.match(r".*?N = \d+", label))}
    known = {name: max(values) for name, values in sizes.items()}
    words = known | {"queues": len(queues), "cases": len(labels), "first": "".join(labels[:1])}
    return re.sub(r"\{(\w+)\}", lambda field: str(words.get(field[1], "?")), item.reach)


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


def _known(name: object) -> str:
    """Return the ID as the checks spell it, or say which one was probably meant."""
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
            advice = f"equations go by the preprint's numbers, and the journal's ({number}) is"
            raise ValueError(f"no claim has the ID {name!r}: {advice} {equation.number!r}")
    close = get_close_matches(name[:100].lower(), known, n=1)
    others = f"give an equation's number, such as 3.11, or one of {', '.join(CLAIMS)}"
    advice = f"did you mean {close[0]!r}?" if close else others
    raise ValueError(f"no claim has the ID {name!r}: {advice}")


def _ranges(item: Check, cases: list[Case]) -> str:
    """Put the ranges of an all-sizes check into words, from the very conditions that it uses."""
    labels: dict[str, list[str]] = defaultdict(list)
    for case in cases:
        claim = statement(S(case.left), S(case.right), (*item.given, *case.given))
        bounds = range_in_words(claim.given, claim.sizes)
        unusual = assumptions_in_words(claim, unsaid=_USUAL_ASSUMPTIONS)
        if words := ", ".join(filter(None, [bounds, unusual])):
            labels[f"for {words}"] += [case.label.lower()] if case.label else []
    if len(labels) == 1:
        return next(iter(labels))
    return ", and ".join(f"{x} ({joined(parts)})" if parts else x for x, parts in labels.items())


def _text(side: object) -> str:
    text = str(side)
    return text if len(text) <= _LONGEST_SIDE else text[:_LONGEST_SIDE] + " ..."
