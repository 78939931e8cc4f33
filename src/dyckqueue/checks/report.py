"""The results of a run, as text, as Markdown for notebooks, and as JSON."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from .._printing.console import printable
from ..algebra import Verdict
from ..claims.claim import DISPLAYS, Check, Claim
from ..version import __version__
from ._fingerprint import signature

MARKS = {"holds": "✓", "fails": "✗", "undecided": "?"}


@dataclass(frozen=True)
class CheckResult:
    """The verdict of one check, the number of cases that it ran, and the case that stopped it.

    ``ranges`` says in words which sizes were checked, and ``largest`` has the numbers in it.
    """

    check: Check
    verdict: Verdict
    cases: int
    failure: dict[str, str] | None = None
    ranges: str = ""
    largest: dict[str, int] = field(default_factory=dict, hash=False)

    @property
    def name(self) -> str:
        """What was checked, and over which range."""
        name = ", ".join(filter(None, [self.check.title, self.ranges]))
        return f"{name} (this only rewrites a formula)" if self.check.restates else name

    @property
    def sentence(self) -> str:
        """The name for running text, with no line break inside a formula."""
        return re.sub(r" ([≤≥<=+−]) ", "\u00a0\\1\u00a0", self.name) + "."

    @property
    def count(self) -> str:
        """The number of cases, in words. A case of an all-sizes check is an entire identity."""
        if self.check.scope == "all-sizes":
            return f"{self.cases:,} identit{'y' if self.cases == 1 else 'ies'}"
        return "1 case" if self.cases == 1 else f"{self.cases:,} cases"

    @property
    def method(self) -> str:
        """The scope and the number of cases, for a reader who does not know the scopes' names."""
        return {
            "all-sizes": "Checked by algebra, for every size in this range.",
            "all-rates": f"Checked for all rates at these sizes, in {self.count}.",
            "exact-cases": f"Checked in exact arithmetic, in {self.count}.",
        }[self.check.scope]


@dataclass(frozen=True)
class ClaimResult:
    """The results of one claim's checks."""

    claim: Claim
    checks: tuple[CheckResult, ...]

    @property
    def verdict(self) -> Verdict:
        """The worst verdict among the checks."""
        return _worst(result.verdict for result in self.checks)

    @property
    def ranges(self) -> str:
        """The range of the check that reads the statement itself, or else of the first check."""
        direct = (item for item in self.checks if item.check.key in (DISPLAYS, "correction"))
        return next(direct, self.checks[0]).ranges


@dataclass(frozen=True, repr=False)
class Report:
    """The result of :func:`dyckqueue.check`. ``bool(report)`` is true only if every check holds.

    >>> import dyckqueue as dq
    >>> report = dq.check("lemma-3-1/first-phase")
    >>> bool(report), report.verdict
    (True, 'holds')
    """

    claims: tuple[ClaimResult, ...]
    _fingerprint: str = ""

    @property
    def verdict(self) -> Verdict:
        """``"holds"``, ``"fails"`` or ``"undecided"``."""
        return _worst(result.verdict for result in self.claims)

    def __bool__(self) -> bool:
        return self.verdict == "holds"

    def as_dict(self) -> dict[str, Any]:
        """Return the report in the shape of ``checks.json``.

        >>> import dyckqueue as dq
        >>> list(dq.check("lemma-3-1/first-phase").as_dict()["claims"][0]["checks"][0])
        ['name', 'equations', 'scope', 'cases', 'verdict']
        """
        claims = [
            {"id": r.claim.id, "verdict": r.verdict, "checks": [_as_dict(c) for c in r.checks]}
            for r in self.claims
        ]
        code = {"fingerprint": self._fingerprint} if self._fingerprint else {}
        return {"version": __version__, "claims": claims, **code}

    def __repr__(self) -> str:
        lines = []
        for result in self.claims:
            ran, known = len(result.checks), len(result.claim.checks)
            part = "" if ran == known else f" ({ran} of its {known} checks)"
            lines.append(f"{result.claim.id}: {result.verdict}{part}")
            for item in result.checks:
                lines.append(f"  {item.verdict:<9} {item.name} [{item.check.scope}, {item.count}]")
                lines += [f"    {key}: {value}" for key, value in (item.failure or {}).items()]
        return printable("\n".join([*lines, *self._signature()]))

    def _repr_markdown_(self) -> str:
        lines = []
        for result in self.claims:
            if len(self.claims) > 1:
                lines.append(f"#### {result.claim.name}")
            for item in result.checks:
                lines.append(f"{mark(item.verdict)} {item.sentence} *{item.method}*")
                lines += [f"- {key}: `{value}`" for key, value in (item.failure or {}).items()]
        return "\n\n".join([*lines, *self._signature()])

    def _signature(self) -> list[str]:
        return [signature(self._fingerprint)] if self._fingerprint else []


def mark(verdict: str) -> str:
    """Return a verdict with its sign, as Markdown.

    >>> mark("holds")
    '**✓ holds**'
    """
    return f"**{MARKS[verdict]} {verdict}**"


def _as_dict(result: CheckResult) -> dict[str, object]:
    extra = {"restatement": result.check.restates, "failure": result.failure}
    return {
        "name": result.name,
        "equations": list(result.check.equations),
        "scope": result.check.scope,
        "cases": result.cases,
        "verdict": result.verdict,
    } | {key: value for key, value in extra.items() if value}


def _worst(verdicts: Iterable[Verdict]) -> Verdict:
    found = set(verdicts)
    return "fails" if "fails" in found else "holds" if found == {"holds"} else "undecided"
