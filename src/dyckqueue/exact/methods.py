"""The exact law of S, by any of six methods."""

from functools import partial

from sympy import (
    Expr,
    S,
)

from .._queue.capacity import floating_point_advice
from .._queue.parameters import Parameters
from .._vetting.errors import bad_value, refusal
from .._vetting.limits import METHOD_LIMITS
from ..model.departures import law_by_departures, taylor_coefficients
from ..model.paths import law_by_paths
from ..paper.corollary_3_2 import law_by_recursion
from ..paper.lemma_3_1 import law_by_phases
from ..paper.proposition_3_3 import law_by_inverse
from ..paper.theorem_2_1 import law_by_theorem
from .arithmetic import first_tie, in_arithmetic, in_lowest_terms
from .method_limits import (
    default_method,
    require_digits,
    require_exact_service,
    require_short_powers,
    require_size,
)
from .validity import require_law, require_weights

_BY_WEIGHTS = {"phases": law_by_phases, "paths": law_by_paths}
_BY_RATES = {"recursion": law_by_recursion, "inverse": law_by_inverse, "theorem": law_by_theorem}


def exact_law(queue: Parameters, method: str | None, last: int) -> list[Expr]:
    """Return s_1, ..., s_last by the given method, or by one that suits the queue.

    >>> from dyckqueue._queue.parameters import validated
    >>> exact_law(validated(3, 1), "theorem", 3)
    [1/3, 1/6, 1/2]
    """
    if method is not None and (not isinstance(method, str) or method not in METHOD_LIMITS):
        raise bad_value(
            "method", f"is {method!r}: give one of {', '.join(map(repr, METHOD_LIMITS))}"
        )
    require_exact_service(queue)
    if method in _BY_WEIGHTS and not queue.is_exponential:
        raise bad_value(
            "method",
            f"{method!r} rests on the jump chain (2.4), which describes exponential "
            "service only: leave method out",
        )
    if method == "departures" and isinstance(queue.service, tuple):
        raise bad_value("method", "'departures' needs one service law: use method='phases'")
    require_size(default_method(queue, tied=False), "rational", last, queue)

    phases = range(queue.initial, queue.reach(last) + 1)
    try:
        law = _solve(queue, method, phases, last) if phases else {}
    except OverflowError:  # from SymPy, as it looks for perfect powers under a root
        raise refusal(
            ValueError,
            queue.rates_argument,
            "the rates are too long for exact roots: give shorter ones, or ",
            floating_point_advice(queue),
        ) from None
    return [law.get(n, S.Zero) for n in range(1, last + 1)]


def _solve(queue: Parameters, method: str | None, phases: range, last: int) -> dict[int, Expr]:
    lam = {j: queue.arrival_rate(j) for j in phases}
    require_short_powers(queue, lam)
    rho = {j: queue.service_in(j).transform(lam[j]) for j in phases}
    require_weights(rho, lam)
    if queue.is_exponential:  # then only λ_j/μ_j matters, which also covers one μ per phase
        inputs = in_arithmetic(queue, {j: lam[j] / queue.service_rate(j) for j in phases}, rho)
    else:
        inputs = in_arithmetic(queue, lam, rho)
    require_size(default_method(queue, tied=False), inputs.kind, last, queue)
    tie = first_tie(inputs)
    default = default_method(queue, tied=tie is not None)
    method = method or default
    # The default takes the most. It is asked first, so that no refusal recommends it in vain.
    for name in dict.fromkeys([default, method]):
        require_size(name, inputs.kind, last, queue)
        require_digits(rho, name, inputs.kind, queue.rates_argument, queue)

    if method == "departures" and tie:
        law = law_by_departures(lam, partial(taylor_coefficients, queue.service_in(1)))
        return require_law({n: in_lowest_terms(value) for n, value in law.items()})
    if method == "departures":
        weight_at = {inputs.lam[j]: inputs.rho[j] for j in phases}
        law = law_by_departures(inputs.lam, lambda rate, _: [weight_at[rate]])
    elif method in _BY_WEIGHTS:  # nobody is served before phase m, so earlier phases weigh 0
        law = _BY_WEIGHTS[method](dict.fromkeys(range(1, queue.initial), 0) | inputs.rho)
    elif tie:
        raise bad_value(
            "method",
            f"{method!r} divides by λ_k − λ_n, and phases {tie[0]} and {tie[1]} are tied: "
            f"use method={default!r}, which takes any rates",
        )
    else:
        law = _BY_RATES[method](inputs.lam, inputs.rho, queue.initial)
    return require_law({n: inputs.finish(law[n]) for n in phases})
