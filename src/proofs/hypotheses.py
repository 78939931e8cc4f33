"""States in Coq that the hypothesis which a page shows implies the one that its proofs assume."""

from collections.abc import Mapping

from sympy import Basic, Eq, Le, Lt, S

from dyckqueue.claims._declaring import CoqKind
from dyckqueue.claims._hypotheses import Condition
from dyckqueue.claims.claim import Claim
from dyckqueue.claims.formula import Formula
from dyckqueue.claims.symbols import N, i, j, m, mu, n, rate

from .layout import wrapped
from .results import ASSUMED, hypothesis_of
from .translator import Scope, comparison, value

_SYMBOLS: dict[Basic, tuple[str, CoqKind]] = {
    **{size: (size.name, "index") for size in (N, m, n)},
    mu: ("mu", "value"),
    rate: ("rate", "value"),
}
_SCOPE = Scope(_SYMBOLS, frozenset(), [])
_VARIABLES = "forall (F : numFieldType) (N m : nat) (mu rate : F) (lam rho : nat -> F),"


def hypotheses_text(claims: Mapping[str, Claim], formulas: Mapping[str, Formula]) -> str:
    """Return the Coq definitions. Beside a page's hypothesis, each may use only the model."""
    exponential = ["0 < mu", premise(Condition(Eq(*formulas["2.5"](), evaluate=False), last=N))]
    general = [
        *(f"({comparison(bound, _SCOPE)})%N" for bound in formulas["G1"].given),
        "service_time N m lam rho K",
    ]
    texts = []
    for key, conclusion in ASSUMED.items():
        is_general = key == "general-service"
        texts.append(
            _statement(
                hypothesis_of(key),
                f"{claims[key].name}: the hypothesis on its page implies the one in its proofs.",
                [*map(premise, claims[key].assumes), *(general if is_general else exponential)],
                conclusion,
                ["forall (n : nat) (K : nat -> nat -> F),"] if is_general else [],
            )
        )
    rates = Eq(*(side.subs(n, j) for side in formulas["2.1"]()), evaluate=False)
    linear = _statement(
        hypothesis_of("linear"),
        "The rates (2.1), with (2.5), are linear rates.",
        ["0 < rate", premise(Condition(rates, S.Zero, N)), *exponential],
        "linear_rates N mu rate lam rho",
        [],
    )
    return "\n".join([*texts, linear])


def _statement(
    name: str, comment: str, premises: list[str], conclusion: str, variables: list[str]
) -> str:
    premises = ["(1 <= N)%N", *premises]
    lines = [_VARIABLES, *variables, *(f"{text} ->" for text in premises), f"{conclusion}."]
    return "\n".join(
        [f"(** {comment} *)", f"Definition {name} : Prop :=", *map(wrapped, lines), ""]
    )


def premise(condition: Condition, scope: Scope = _SCOPE) -> str:
    """Return a condition as a premise in Coq."""
    indices: dict[Basic, tuple[str, CoqKind]] = {i: ("i", "index"), j: ("j", "index")}
    scope = scope._replace(symbols={**scope.symbols, **indices}, conditions=[])
    relation, first, last = condition
    sign = "=" if relation.rel_op == "==" else relation.rel_op
    text = f"{value(relation.lhs, scope)} {sign} {value(relation.rhs, scope)}"
    if not relation.has(j):
        return text
    if relation.has(i):
        names, bounds = "i j", [Le(first, i), Lt(i, j), Le(j, last)]
    else:
        names, bounds = "j", [Le(first, j), Le(j, last)]
    within = "".join(f"({comparison(bound, scope)})%N -> " for bound in bounds)
    return f"(forall {names} : nat, {within}{text})"
