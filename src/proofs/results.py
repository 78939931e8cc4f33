"""Which statements make up each claim. A claim is listed only if they cover all that it states."""

import re
from typing import NamedTuple, TypeAlias


class Display(NamedTuple):
    """A displayed equation, stated for the rates that its formula names.

    With ``any_weights`` it is stated for all weights in any field instead, and ``assuming`` is then
    a premise in Coq. A second key names an equation that is put into the first.
    """

    keys: tuple[str, ...]
    any_weights: bool = False
    assuming: str = ""

    @property
    def name(self) -> str:
        """The name of the statement in Coq."""
        return "equation_" + re.sub(r"\W", "_", "_with_".join(self.keys))

    @property
    def conditions_name(self) -> str:
        """The name of the statement of its side conditions."""
        return f"{self.name}_side_conditions"

    @property
    def title(self) -> str:
        """The equation's name in a message."""
        return "Equation " + " with ".join(f"({key})" for key in self.keys)


Statement: TypeAlias = Display | str
"""A displayed equation, or the name of a statement in trusted/Statements.v."""


def _for_rates(*keys: str) -> Display:
    return Display(keys)


def _for_any_weights(key: str, assuming: str = "") -> Display:
    return Display((key,), any_weights=True, assuming=assuming)


FOUNDATIONS: list[Statement] = [
    "sets_are_complete",
    _for_any_weights("2.7"),
    "weights_sum_to_one",
    "size_is_first_busy_period",
    "linear_rates_exist",
    "linear_rates_decrease",
]
"""What every claim rests on: the definitions are the right ones, and the hypotheses can be met."""

CLAIMS: dict[str, list[Statement]] = {
    "feasible-allocations": [
        _for_any_weights("feasible-count"),
        "only_the_empty_path",
        _for_any_weights("2.8"),
    ],
    "lemma-3-1": [
        _for_any_weights("3.6", "1 - rho n * z != 0"),
        _for_any_weights("3.7", "(forall j, (1 <= j <= n)%N -> 1 - rho j * z != 0)"),
        "first_phase_values",
        _for_any_weights("3.3"),
        _for_any_weights("3.4", "rho n != 0"),
        _for_any_weights("3.5", "1 - p * z != 0"),
        _for_any_weights("3.8"),
        _for_any_weights("3.9"),
    ],
    "corollary-3-2": [_for_rates("3.15"), _for_rates("3.16"), "first_phase_values"],
    "proposition-3-3": [
        _for_rates("3.28"),
        _for_rates("3.28", "3.27"),
        "inverse_is_the_inverse",
        _for_rates("3.21"),
        _for_rates("3.22"),
        _for_any_weights("3.25"),
        _for_rates("3.26"),
        _for_rates("3.27"),
    ],
    "theorem-2-1": [
        _for_rates("2.9"),
        _for_rates("2.9", "theorem-binomial"),
        _for_rates("3.26"),
        _for_rates("theorem-coefficient"),
        _for_rates("theorem-binomial"),
        "first_and_last_jump_phase",
        "linear_rates_decrease",
    ],
    "joint-law": [_for_any_weights("joint-law", "rho N = 1"), "later_queue_is_linear"],
    "erratum-1": [
        "printed_theorem_flips_the_last_size",
        "every_size_is_possible",
        "printed_proposition_flips_the_last_row",
        _for_any_weights("3.25"),
        _for_rates("2.9"),
        _for_rates("3.28"),
    ],
}

STATEMENTS = list(dict.fromkeys(x for group in [FOUNDATIONS, *CLAIMS.values()] for x in group))
DISPLAYS = [statement for statement in STATEMENTS if isinstance(statement, Display)]
