"""Find the checks that an ID names, and run them."""

from difflib import get_close_matches
from typing import Any

from .. import progress
from .claims import Check
from .compare import compare, compare_all_sizes
from .report import CheckResult, ClaimResult, Report

_LONGEST_SIDE = 600


def check(*ids: str) -> Report:
    """Run the checks of the given claims, or of all of them.

    An ID is the name of a page, such as ``"lemma-3-1"`` or ``"errata"``; one erratum, such as
    ``"erratum-1"``; or one check of a claim, such as ``"lemma-3-1/geometric-sum"``.

    >>> check("corollary-3-2/one-factor")
    corollary-3-2: holds (1 of its 9 checks)
      holds     G at the point 1/ρₙ is a quotient of rates, for every k < n [all-sizes, 2 cases]
    """
    from .catalogue import CLAIMS

    names = {
        (claim.id, item.key): {claim.id, claim.page.split("/")[-1], f"{claim.id}/{item.key}"}
        for claim in CLAIMS.values()
        for item in claim.checks
    }
    known = set().union(*names.values())
    for name in ids:
        if not isinstance(name, str):
            raise TypeError(f"an ID must be a string such as 'lemma-3-1', not {name!r}")
        if name not in known:
            close = get_close_matches(name[:100].lower(), known, n=1)
            advice = f"did you mean {close[0]!r}?" if close else f"give one of {', '.join(CLAIMS)}"
            raise ValueError(f"no claim has the ID {name!r}: {advice}")

    chosen = [pair for pair, aliases in names.items() if not ids or aliases & set(ids)]
    results = []
    for claim in CLAIMS.values():
        if items := [item for item in claim.checks if (claim.id, item.key) in chosen]:
            progress.report(chosen.index((claim.id, items[0].key)) / len(chosen))
            results.append(ClaimResult(claim, tuple(map(run, items))))
    return Report(tuple(results))


def run(item: Check) -> CheckResult:
    """Run one check as far as its first case that does not hold.

    >>> from dyckqueue.checks.claims import Case
    >>> wrong = Check("key", "A sum", "once", "exact-cases", (), (), lambda: [Case("1 + 1", 2, 3)])
    >>> run(wrong).failure
    {'case': '1 + 1', 'left': '2', 'right': '3'}
    """
    count = 0
    try:
        for case in item.cases():
            count += 1
            all_sizes = item.scope == "all-sizes"
            verdict, shown = compare_all_sizes(case, item.given) if all_sizes else compare(case)
            if verdict != "holds":
                label = shown.label + ("" if shown.equal else " (the sides should differ)")
                sides = {"case": label, "left": _text(shown.left), "right": _text(shown.right)}
                return CheckResult(item, verdict, count, sides)
    except Exception as error:  # a formula that raises has shown nothing, and the rest still run
        return CheckResult(item, "undecided", count, {"error": f"{type(error).__name__}: {error}"})
    if count == 0:
        return CheckResult(item, "undecided", count, {"error": "the check has no case"})
    return CheckResult(item, "holds", count)


def _text(side: Any) -> str:
    text = str(side)
    return text if len(text) <= _LONGEST_SIDE else text[:_LONGEST_SIDE] + " ..."
