"""States in Coq that the hypothesis which a page prints gives the one that its proofs assume."""

from collections.abc import Mapping

from sympy import Basic, Eq, Le, Lt

from dyckqueue.claims._declaring import Kind
from dyckqueue.claims._hypotheses import LINEAR, Condition, Hypothesis
from dyckqueue.claims.claim import Claim
from dyckqueue.claims.formula import Formula
from dyckqueue.claims.symbols import N, i, j, m, mu, rate

from .layout import wrapped
from .results import WITH_DECREASING_RATES, hypothesis_of
from .translator import Scope, comparison, value

_SYMBOLS: dict[Basic, tuple[str, Kind]] = {
    **{size: (size.name, "index") for size in (N, m, i, j)},
    mu: ("mu", "value"),
    rate: ("rate", "value"),
}
_VARIABLES = "forall (F : numFieldType) (N m : nat) (mu rate : F) (lam rho : nat -> F),"


def hypotheses_text(claims: Mapping[str, Claim], weights: Formula) -> str:
    """Return the Coq definitions. ``weights`` is equation (2.5)."""
    from_rates = (Condition(Eq(*weights(), evaluate=False), last=N),)
    texts = [
        _statement(
            hypothesis_of(key),
            f"What {claims[key].name} assumes, with (2.5), gives decreasing rates.",
            ["0 < mu", *_premises(claims[key].assumes + from_rates)],
            "decreasing_rates N mu lam rho",
        )
        for key in WITH_DECREASING_RATES
    ]
    texts += [
        _statement(
            hypothesis_of("linear"),
            "The rates (2.1), with (2.5), are linear rates.",
            ["0 < mu", "0 < rate", *_premises(LINEAR + from_rates)],
            "linear_rates N mu rate lam rho",
        ),
        _statement(
            hypothesis_of("general-service"),
            "What the page on general service assumes is all that its proofs ask of the rates.",
            _premises(claims["general-service"].assumes),
            r"distinct_rates N m lam /\ lam N = 0",
        ),
    ]
    return "\n".join(texts)


def _statement(name: str, comment: str, premises: list[str], conclusion: str) -> str:
    lines = [_VARIABLES, *(f"{premise} ->" for premise in premises), f"{conclusion}."]
    return "\n".join(
        [f"(** {comment} *)", f"Definition {name} : Prop :=", *map(wrapped, lines), ""]
    )


def _premises(hypothesis: Hypothesis) -> list[str]:
    return [_premise(condition) for condition in hypothesis]


def _premise(condition: Condition) -> str:
    scope = Scope(_SYMBOLS, frozenset(), [])
    relation, first, last = condition
    sign = "=" if relation.rel_op == "==" else relation.rel_op
    text = f"{value(relation.lhs, scope)} {sign} {value(relation.rhs, scope)}"
    if not relation.has(j):
        return text
    if relation.has(i):
        indices, bounds = "i j", [Le(first, i), Lt(i, j), Le(j, last)]
    else:
        indices, bounds = "j", [Le(first, j), Le(j, last)]
    within = "".join(f"({comparison(bound, scope)})%N -> " for bound in bounds)
    return f"(forall {indices} : nat, {within}{text})"
