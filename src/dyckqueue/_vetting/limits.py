"""Every limit that a user can meet. docs/reference/inputs-and-limits.md shows them as tables."""

from typing import NamedTuple


class Limit(NamedTuple):
    """A row of the reference table: what is limited, the limit, and the alternative beyond it."""

    what: str
    most: float
    way_past: str


TABLE: list[Limit] = []


def _limit(most: int, what: str, way_past: str = "") -> int:
    TABLE.append(Limit(what, most, way_past))
    return most


class Limits(NamedTuple):
    """The most customers that a method accepts, by kind of value, and the most result digits."""

    rational: int
    one_unknown: int
    general: int
    digits: int


METHOD_LIMITS = {
    "phases": Limits(200, 16, 9, 100_000),
    "recursion": Limits(200, 16, 9, 100_000),
    "departures": Limits(40, 6, 6, 10_000),
    "inverse": Limits(15, 9, 9, 10_000),
    "theorem": Limits(15, 9, 9, 10_000),
    "paths": Limits(12, 8, 8, 10_000),
}

_FLOATS, _SIMULATE, _ROUND = "busy_period_size", "simulate", "round the times"

# The arguments of a queue.
LARGEST_QUEUE = _limit(10**9, "Customers")
LONGEST_LIST = _limit(10**6, "Rates or times in a list")
LATEST_PERIOD = _limit(10_000, "period: which busy period")
MOST_DIGITS = _limit(1000, "Digits of a rate")
SMALLEST, LARGEST = 1e-300, 1e300
TABLE.append(Limit("A rate or a ratio of rates, and its inverse", LARGEST, ""))

# Exact computation.
MOST_SYMBOLIC_DIGITS = _limit(3000, "exact_pmf: digits of a symbolic or irrational result", _FLOATS)
LARGEST_POWER = _limit(
    1000, "exact_pmf: numerator or denominator of a power or gamma shape", _FLOATS
)
MOST_EXACT_TIMES = _limit(30, "exact_pmf: distinct observed times", _FLOATS)
MOST_EXACT_LATER = _limit(100, "exact_pmf of a later period: customers", _FLOATS)
MOST_SYMBOLIC_LATER = _limit(12, "… with symbolic or irrational values", _FLOATS)
MOST_LATER_DIGITS = _limit(750_000, "exact_pmf of a later period: digits of all laws used", _FLOATS)
MOST_JOINT_CUSTOMERS = _limit(
    METHOD_LIMITS["phases"].rational, "joint_pmf: total of the sizes", "joint_logpmf"
)

# The laws in floating point.
MOST_SIZE_LAW_CUSTOMERS = _limit(10**6, "busy_period_size: customers", _SIMULATE)
MOST_GENERAL_CUSTOMERS = _limit(10_000, "… under general service", _SIMULATE)
MOST_CERTIFIED_CUSTOMERS = _limit(2000, "… and a list of rates", _SIMULATE)
MOST_TIED_CUSTOMERS = _limit(120, "… and a list with tied rates", _SIMULATE)
MOST_LISTED_DATA_CUSTOMERS = _limit(
    120, "… for data or a SciPy law, and a list of rates", _SIMULATE
)
MOST_TIMES_BY_CUSTOMERS = _limit(10**9, "Distinct observed times × customers", _ROUND)
MOST_TIMES_BY_LISTED_CUSTOMERS = _limit(10**6, "… with a list of rates", _ROUND)
LARGEST_LOG_SIZE = _limit(
    200_000, "Logarithms where pmf underflows: size − initial + 1", "pmf, cdf or sf"
)
LARGEST_GENERAL_LOG_SIZE = _limit(
    3000, "… under general service (for logsf, the largest size)", "pmf, cdf or sf"
)
MOST_COUNTED = _limit(
    2000, "busy_period_count, longest_busy_period, joint_logpmf, a later period: customers"
)
MOST_COUNTED_GENERAL = _limit(500, "… under general service")
MOST_COUNTED_LISTED = _limit(200, "… and a list of rates")
MOST_COUNTED_TIED = _limit(120, "… and a list with tied rates")
HIGHEST_MOMENT = _limit(50, "moment: order", "expect")

# Sampling.
MOST_SAMPLES = _limit(10**7, "simulate and rvs: samples", "call it again")
MOST_STEPS = _limit(10**10, "simulate: samples × customers", "call it again")
MOST_SIMULATED_PERIODS = _limit(5 * 10**8, "simulate: samples × period", "call it again")

# The model and the formulas.
LONGEST_SEQUENCE = _limit(10_000, "model: rates, weights or symbols", "TransitoryQueue")
LARGEST_ORDER = _limit(500, "model: order of the paths to list")
LARGEST_SUMMED_ORDER = _limit(12, "model: order of the paths to add up", "exact_pmf")
LARGEST_CATALAN_SIZE = _limit(200_000, "catalan_law and ballot_visits: n", "give rho as a float")
MOST_PEOPLE = _limit(12, "beyond.epidemics: people", "TransitoryQueue")
