"""The error message of ``show.equal`` for a statement that it does not prove."""

from collections.abc import Iterator, Sequence

from sympy import Basic, Expr, Float, Tuple, sympify
from sympy.core.function import AppliedUndef
from sympy.logic.boolalg import Boolean

from ..algebra import Decision
from ..algebra.rational import as_one_fraction
from ..algebra.statement import as_typed
from ..algebra.words import joined
from ..claims._declaring import FUNCTIONS
from ..claims.symbols import N, P, lam, mu, rate, rho


def refusal(decision: Decision, sides: Basic, typed: Tuple, given: Sequence[object]) -> str:
    """Say why ``sides``, read from ``typed``, were refused. Long expressions end a line."""
    verdict, note, left, right = decision
    if verdict == "fails":
        facts = [_difference(left, right), note and f"at {note}"]
        summary = ": ".join(filter(None, ["the two sides differ", " ".join(filter(None, facts))]))
    else:
        summary = "the two sides were not shown to be equal" + (note and f": {note}")
    advice = [*_likely_slips(typed, given), *_unrelated_unknowns(sides)]
    return "\n".join([summary, *advice, f"left: {left}", f"right: {right}"])


def _likely_slips(sides: Tuple, given: Sequence[object]) -> Iterator[str]:
    """Name what Python or the checker may have read otherwise than it was meant."""
    if any(isinstance(side, Boolean) and not isinstance(side, Expr) for side in sides):
        yield "Only identities are supported: a side cannot be an inequality or a truth value."
    if any(isinstance(condition, bool) for condition in given):
        yield (
            "A condition was already True or False. Python decides n != 0 and n == 0 at once: "
            "write SymPy's Ne(n, 0) or Eq(n, 0)."
        )
    if rounded := [x for x in sides.atoms(Float) if as_typed(x).q > 10**9]:
        yield (
            f"{min(rounded)} is a float, and was read as a decimal. In Python 1/3 is a float: "
            "write SymPy's Rational(1, 3) for the fraction."
        )


def _difference(left: object, right: object) -> str:
    if not all(isinstance(side, Expr) and not side.is_Matrix for side in (left, right)):
        return ""
    return f"left minus right is {as_one_fraction(sympify(left) - sympify(right))}"


def _unrelated_unknowns(sides: Basic) -> Iterator[str]:
    """Name the relations between the site's symbols that a reader may have taken for granted."""
    used = {call.func for call in sides.atoms(AppliedUndef)} | sides.free_symbols
    if rho.function in used and used & {lam.function, mu, rate}:
        yield (
            "rho and the rates were taken as unrelated unknowns. For rho[n] = mu/(mu + lam[n]), "
            "write rho_of_rates in place of rho."
        )
    if (lam.function in used and used & {rate, N}) or {rho.function, rate} <= used:
        yield (
            "lam was taken as an unknown sequence, unrelated to N and rate. For lam[n] = "
            "rate*(N - n), write linear in place of lam, and mu/(mu + linear[n]) for a weight."
        )
    if P in used:
        yield (
            "P was taken as an unknown function, unrelated to p and rho. For its definition, "
            "write phase_pgf(n, p, z) from dyckqueue.paper.lemma_3_1 in place of P(n, z)."
        )
    others = {symbol.function for symbol in FUNCTIONS.values()} - {lam.function, rho.function, P}
    if names := sorted(function.__name__ for function in used & others):
        yield f"The queue's definition of {joined(names)} was not used, so any values are allowed."
