"""Plots of the law of S."""

from collections.abc import Iterable, Mapping
from itertools import cycle

import numpy as np
from matplotlib.figure import Figure
from sympy import Expr, Rational

from .. import model
from .._moved import moved_names
from .._vetting.errors import bad_type
from .._vetting.values import Rate, widened
from ..beyond.epidemics import HOUSEHOLD_COLDS, reed_frost_law
from ..numeric.distribution import Distribution
from ..numeric.drawing import _needs_log_scale, _use_integer_ticks
from ..paper.corollary_3_2 import law_by_binomials
from ..transitory import TransitoryQueue
from .canvas import BLUE, COLOURS, GREY, LINES, ORANGE, canvas
from .lattice import draw_path, draw_triangle

# Seven colours and four kinds of line give 28 styles before one repeats.
_MORE_COLOURS = ("#333333", "#c99a06", "#e0699c")


def overview(u: tuple[int, ...], arrival_rate: Rate) -> Figure:
    """Draw one run of the queue as a Dyck path, beside the law of S for the same N.

    >>> from dyckqueue.plots import overview
    >>> len(overview((0, 2, 1), 1).axes)
    2
    """
    figure, (left, right) = canvas(2.5, ncols=2, width_ratios=(1, 1.15))
    draw_triangle(left, len(u))
    draw_path(left, u)
    size = model.busy_periods(u)[0]
    left.text(size + 0.3, size - 0.3, f"$S = {size}$", color=BLUE, va="top")
    left.set(xlabel="served", ylabel="arrived")
    TransitoryQueue(len(u), arrival_rate).busy_period_size().plot(right, color=BLUE)
    right.set(xlabel="$S$", ylim=(0, None))
    left.set_title("one run", fontsize="medium")
    right.set_title("the law of $S$", fontsize="medium")
    return figure


def compare(laws: Mapping[str, Distribution], *, log: bool | None = None) -> Figure:
    """Draw several laws as labelled lines. Up to 28 laws each get a distinct style.

    ``log`` says whether the probabilities have a logarithmic scale. By default they do if a linear
    scale would hide much of a law. The axes do not stretch to show probabilities below 1e-12: to
    see those, set the limits of ``figure.axes[0]``.

    >>> from dyckqueue import TransitoryQueue
    >>> from dyckqueue.plots import compare
    >>> len(compare({"load 1": TransitoryQueue(9, 1 / 9).busy_period_size()}).axes[0].lines)
    1
    """
    if not isinstance(laws, Mapping):
        raise bad_type("laws", 'must be a dict such as {"label": queue.busy_period_size()}')
    for label, law in laws.items():
        if not isinstance(law, Distribution):
            advice = "give a distribution, such as queue.busy_period_size()"
            raise bad_type(f"laws[{label!r}]", f"has the type {type(law).__name__}: {advice}")
    figure, ax = canvas(3.1)
    quantities = []
    colours = cycle(COLOURS + _MORE_COLOURS)
    for (label, law), colour, line in zip(laws.items(), colours, cycle(LINES)):
        law.plot(ax, label=label, color=colour, linestyle=line)
        quantities.append(ax.get_xlabel())
    if len(set(quantities)) > 1:
        size = "customers served"  # in one busy period or another
        kinds = dict.fromkeys(size if name.startswith(size) else name for name in quantities)
        ax.set_xlabel(", or ".join(kinds))
    if log is None:
        log = _needs_log_scale([np.asarray(line.get_ydata()) for line in ax.lines])
    ax.set_yscale("log" if log else "linear")
    _add_legend(figure)
    return figure


def rounding_error(customers: Iterable[int], load: Rate = 1) -> Figure:
    """Draw the worst relative error in float64 against N, for (3.16) and for the library.

    Both are measured against exact fractions. A cross marks a negative probability.

    >>> from dyckqueue.plots import rounding_error
    >>> rounding_error([10, 20]).axes[0].get_yscale()
    'log'
    """
    sizes = widened(list(customers))
    by_recursion, ours, negative = [], [], []
    for N in sizes:
        rate = model.sequence([load])[1] / N
        queue = TransitoryQueue(N, rate)
        exact = queue.exact_pmf("recursion")
        rho = {
            j: float(weight) for j, weight in model.weights(model.arrival_rates(N, rate)).items()
        }
        recursion = list(law_by_binomials(rho).values())
        by_recursion.append(_worst_error(recursion, exact))
        ours.append(_worst_error(queue.busy_period_size().pmf(range(1, N + 1)).flat, exact))
        negative.append(min(recursion) < 0)
    figure, ax = canvas(3.2)
    ax.semilogy(sizes, by_recursion, "--", color=ORANGE, label="recursion (3.16) in float64")
    failed = np.array([sizes, by_recursion])[:, negative]
    ax.semilogy(*failed, "x", color=ORANGE, label="with a negative probability")
    ax.semilogy(sizes, ours, "o-", color=BLUE, markersize=3, label="busy_period_size")
    ax.axhline(1, color=GREY, linewidth=0.8, linestyle=":")
    ax.set(xlabel="customers, $N$", ylabel="worst relative error")
    _use_integer_ticks(ax)
    ax.legend(frameon=False)
    return figure


def household_fit(p: float) -> Figure:
    """Draw the counts of household colds beside those that the Reed–Frost model expects.

    >>> from dyckqueue.plots import household_fit
    >>> [ax.get_title() for ax in household_fit(0.11).axes]
    ['1 first case', '2 first cases']
    """
    figure, axes = canvas(2.9, ncols=2)
    for ax, (m, counts) in zip(axes, HOUSEHOLD_COLDS.items(), strict=True):
        law = reed_frost_law(max(counts), p, m)
        expected = [float(law[n] * sum(counts.values())) for n in counts]
        ax.bar(list(counts), list(counts.values()), color=BLUE, alpha=0.45, label="observed")
        ax.plot(list(counts), expected, "o", color=ORANGE, label="fitted")
        ax.set(xticks=list(counts), xlabel="final size")
        ax.set_title("1 first case" if m == 1 else f"{m} first cases", fontsize="medium")
    axes[0].set_ylabel("households")
    axes[0].legend(frameon=False)
    return figure


def collapse(customers: Iterable[int]) -> Figure:
    """Draw n^(3/2) s_n against n/N^(2/3) at load 1, for each N and n ≥ 10.

    >>> from dyckqueue.plots import collapse
    >>> len(collapse([100, 1000]).axes[0].lines)
    2
    """
    figure, ax = canvas(3.2)
    colours = cycle(COLOURS[::-1] + _MORE_COLOURS)
    for N, colour, line in zip(customers, colours, cycle(LINES[::-1])):
        size = TransitoryQueue(N, 1 / N).busy_period_size()
        n = np.unique(np.linspace(min(N, 10), min(N, 6 * N ** (2 / 3)), 300).round())
        curve = n / N ** (2 / 3), n**1.5 * size.pmf(n)
        ax.plot(*curve, color=colour, linestyle=line, label=f"N = {N:,}")
    ax.set(xlabel="$n \\,/\\, N^{2/3}$", ylabel="$n^{3/2} \\, s_n$")
    _add_legend(figure)
    return figure


def _add_legend(figure: Figure) -> None:
    """A long legend would cover the lines, so the figure grows to hold it beside them."""
    (ax,) = figure.axes
    if len(ax.lines) <= 4:
        ax.legend(frameon=False, loc="best")
        return
    columns = -(-len(ax.lines) // 10)
    legend = ax.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1), ncols=columns)
    figure.set_figwidth(figure.get_figwidth() + legend.get_window_extent().width / figure.dpi)


def _worst_error(values: Iterable[float], exact: Iterable[Expr]) -> float:
    pairs = zip(values, exact, strict=True)
    return max(float(abs(Rational(float(value)) / truth - 1)) for value, truth in pairs)


__getattr__ = moved_names(__name__)
