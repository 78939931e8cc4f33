"""Which statements make up each claim. A claim is listed only if they cover all that it states."""

import re
from typing import NamedTuple, TypeAlias


class Display(NamedTuple):
    """A displayed equation, stated for the rates that its formula names.

    A ``hypothesis`` from the table in displays.py takes their place, and ``assuming`` is one more
    premise in Coq, which must follow from the page's hypothesis. A second key names an equation
    that is put into the first.
    """

    keys: tuple[str, ...]
    hypothesis: str = ""
    assuming: str = ""

    @property
    def name(self) -> str:
        """The name of the statement in Coq."""
        name = "equation_" + re.sub(r"\W", "_", "_with_".join(self.keys))
        return f"{name}_general" if self.hypothesis == "general" else name

    @property
    def conditions_name(self) -> str:
        """The name of the statement of its side conditions."""
        return f"{self.name}_side_conditions"

    @property
    def title(self) -> str:
        """The equation's name in a message."""
        title = "Equation " + " with ".join(f"({key})" for key in self.keys)
        return f"{title} for any service law" if self.hypothesis == "general" else title


Statement: TypeAlias = Display | str
"""A displayed equation, or the name of a statement in trusted/Statements.v or of a hypothesis."""


def _for_rates(*keys: str) -> Display:
    return Display(keys)


def _for_any_weights(key: str, assuming: str = "") -> Display:
    return Display((key,), "any weights", assuming)


def hypothesis_of(claim: str) -> str:
    """Return the name of the statement that ties a page's hypothesis to the one in Coq."""
    return "hypothesis_of_" + claim.replace("-", "_")


_NONZERO_WEIGHTS = "(forall j : nat, (1 <= j <= N)%N -> rho j != 0)"
_LAST_WEIGHT = "rho N = 1"

ASSUMED = {
    "lemma-3-1": _NONZERO_WEIGHTS,
    **dict.fromkeys(
        ["corollary-3-2", "proposition-3-3", "theorem-2-1", "erratum-1"],
        "decreasing_rates N mu lam rho",
    ),
    "joint-law": _LAST_WEIGHT,
    "general-service": "general_service N m lam rho K",
}
"""What each claim's statements assume in Coq. Coq derives it from the hypothesis on the page."""

FOUNDATIONS: list[Statement] = [
    "sets_are_complete",
    "more_steps_change_nothing",
    "weights_sum_to_one",
    "chain_law_sums_to_one",
    "size_is_first_busy_period",
    hypothesis_of("linear"),
    "linear_rates_exist",
    "linear_rates_decrease",
    "exponential_service_is_general",
    "constant_service_is_general",
]
"""What every claim depends on: the definitions are correct, and the hypotheses can be met."""

CLAIMS: dict[str, list[Statement]] = {
    "dyck-paths": [
        "chain_follows_a_path",
        _for_any_weights("2.7"),
        "chain_gives_the_path_weights",
        _for_any_weights("excursions"),
    ],
    "feasible-allocations": [
        Display(("feasible-number",), "no values"),
        Display(("feasible-count",), "no values"),
        Display(("empty-path",), "no values"),
        "only_the_empty_path",
        _for_any_weights("2.8"),
    ],
    "lemma-3-1": [
        _for_any_weights("3.6"),
        _for_any_weights("3.7"),
        "first_phase_values",
        _for_any_weights("3.3"),
        _for_any_weights("3.4", _NONZERO_WEIGHTS),
        _for_any_weights("3.5"),
        _for_any_weights("3.8"),
        _for_any_weights("3.9"),
        hypothesis_of("lemma-3-1"),
    ],
    "corollary-3-2": [
        _for_rates("3.15"),
        _for_rates("3.16"),
        "first_phase_values",
        hypothesis_of("corollary-3-2"),
    ],
    "proposition-3-3": [
        _for_rates("3.28"),
        _for_rates("3.28", "3.27"),
        "inverse_is_the_inverse",
        _for_rates("3.21"),
        _for_rates("3.22"),
        Display(("3.25",), "no values"),
        _for_rates("3.26"),
        _for_rates("3.27"),
        hypothesis_of("proposition-3-3"),
    ],
    "theorem-2-1": [
        _for_rates("2.9"),
        _for_rates("2.9", "theorem-binomial"),
        _for_rates("3.26"),
        _for_rates("theorem-coefficient"),
        _for_rates("theorem-binomial"),
        Display(("first-phase",), "no values"),
        Display(("last-jump",), "no values"),
        "first_and_last_jump_phase",
        hypothesis_of("theorem-2-1"),
        "linear_rates_decrease",
    ],
    "joint-law": [
        _for_any_weights("joint-law", _LAST_WEIGHT),
        "later_queue_is_linear",
        hypothesis_of("joint-law"),
    ],
    "erratum-1": [
        "printed_theorem_flips_the_last_size",
        "every_size_is_possible",
        "printed_proposition_flips_the_last_row",
        Display(("3.25",), "no values"),
        _for_rates("2.9"),
        _for_rates("3.28"),
        hypothesis_of("erratum-1"),
    ],
    "general-service": [
        _for_rates("G1"),
        _for_rates("G2"),
        _for_rates("G3"),
        _for_rates("G7"),
        Display(("2.9",), "general"),
        "general_law_sums_to_one",
        hypothesis_of("general-service"),
    ],
}


def formulas_in_coq(claim: str) -> set[str]:
    """Return the keys of the equations that Coq proves for a claim, or takes as its premises."""
    displays = [statement for statement in CLAIMS[claim] if isinstance(statement, Display)]
    proved = {x.keys[0] for x in displays if len(x.keys) == 1 and x.hypothesis != "general"}
    has_weights_as_premise = claim in ASSUMED and claim != "general-service"
    return proved | {"2.5"} if has_weights_as_premise else proved


STATEMENTS = list(dict.fromkeys(x for group in [FOUNDATIONS, *CLAIMS.values()] for x in group))
DISPLAYS = [statement for statement in STATEMENTS if isinstance(statement, Display)]
