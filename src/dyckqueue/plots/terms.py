"""Pictures of signed sums: how large terms cancel to leave a probability."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from sympy import Expr, latex

from .._vetting.errors import refusal
from .._vetting.values import as_integer
from ..model import feasible_allocations, sequence
from ..model.ties import tied_pair
from ..paper.corollary_3_2 import law_by_recursion, recursion
from ..paper.proposition_3_3 import coefficient, jump_phases, monomial
from ..paper.theorem_2_1 import terms
from .canvas import BLUE, GREEN, GREY, ORANGE, canvas
from .lattice import draw_path, draw_triangle


def signed_terms(i: int, lam: Mapping[int, Expr], rho: Mapping[int, Expr]) -> Figure:
    """Draw each feasible path of order i under its term in Theorem 2.1, and the total s_i.

    >>> from dyckqueue.model import sequence, weights
    >>> from dyckqueue.plots import signed_terms
    >>> len(signed_terms(3, sequence([2, 1, 0]), weights([2, 1, 0])).axes)  # bars and 4 paths
    5
    """
    i = as_integer(i, "i", most=min(len(lam), len(rho), 4))
    all_terms = list(terms(i, *_first_phases(i, lam, rho)))
    figure, ax = canvas(3.5)
    _waterfall(ax, [term.value for term in all_terms], [""] * len(all_terms), f"$s_{i}$")
    width = 1 / (len(all_terms) + 1)
    for position, term in enumerate(all_terms):
        inset = ax.inset_axes(((position + 0.05) * width, -0.24, 0.9 * width, 0.22))
        draw_triangle(inset, i, labels=False)
        draw_path(inset, term.path, BLUE if term.value > 0 else ORANGE)
        figure.add_axes(inset)
    return figure


def recursion_terms(n: int, lam: Mapping[int, Expr], rho: Mapping[int, Expr]) -> Figure:
    """Draw the first term of equation (3.15), and the amount subtracted for each earlier s_i.

    >>> from dyckqueue.model import sequence, weights
    >>> from dyckqueue.plots import recursion_terms
    >>> len(recursion_terms(3, sequence([2, 1, 0]), weights([2, 1, 0])).axes[0].patches)
    4
    """
    n = as_integer(n, "n", most=min(len(lam), len(rho), 8))
    lam, rho = _first_phases(n, lam, rho)
    s = law_by_recursion(lam, rho)
    # The recursion is linear, so switching the s_i on one by one gives its partial sums.
    sums = [recursion(n, {i: s[i] * int(i <= k) for i in s}, lam, rho) for k in range(n)]
    values = [after - before for before, after in zip([0, *sums], sums, strict=False)]
    figure, ax = canvas(2.9)
    _waterfall(ax, values, ["first term", *(f"$i = {i}$" for i in range(1, n))], f"$s_{n}$")
    return figure


def inverse_terms(i: int, lam: Mapping[int, Expr], rho: Mapping[int, Expr]) -> Figure:
    """Draw the two paths of entry (i, i − 2) of the inverse of A, with each factor on its step.

    >>> from dyckqueue.model import sequence, weights
    >>> from dyckqueue.plots import inverse_terms
    >>> len(inverse_terms(3, sequence([3, 2, 1, 0]), weights([3, 2, 1, 0])).axes)
    2
    """
    i = as_integer(i, "i", least=3, most=min(len(lam), len(rho), 4))
    lam, rho = _first_phases(i, lam, rho)
    figure, axes = canvas(3.3, ncols=2)
    for ax, rest in zip(axes, feasible_allocations(2), strict=True):
        stretch = (i - 2, *rest)
        k, M = jump_phases(stretch, i - 2)
        draw_triangle(ax, i, labels=False)
        draw_path(ax, (0,) * (i - 3) + stretch, GREY)
        for before, phase in pairwise([0, *k[1:-1]]):
            ax.plot([before, phase], [phase, phase], color=ORANGE, linewidth=2.6)
            power = rf"$\rho_{phase}^{{{phase - before}}}$"
            ax.text(before + 0.4 * (phase - before), phase - 0.3, power, color=ORANGE, ha="center")
            for step in range(before, phase) if before else ():
                ax.plot([before, before], [step, step + 1], color=BLUE, linewidth=2.6)
                factor = rf"$\dfrac{{\lambda_{step}}}{{\lambda_{step} - \lambda_{phase}}}$"
                ax.text(before - 0.08, step + 0.42, factor, color=BLUE, size="small", ha="right")
        b, powers = coefficient(k, M, lam), monomial(stretch, rho, i - 2)
        term = rf"${latex(b)} \times {latex(powers)} = {latex(b * powers)}$"
        ax.text(i / 2, -0.25, term.replace("frac", "dfrac"), ha="center", va="top")
        ax.set_title(f"{M} jumps, sign {'+' if M % 2 else '−'}", fontsize="medium")
        ax.set(xlim=(-0.1, i + 0.3), ylim=(-0.9, i + 0.2))
    return figure


def _first_phases(
    n: int, lam: Mapping[int, Expr], rho: Mapping[int, Expr]
) -> tuple[dict[int, Expr], dict[int, Expr]]:
    rates, weights = ({j: v for j, v in sequence(x).items() if j <= n} for x in (lam, rho))
    if tied_pair(rates) or not all(v.is_number for v in (*rates.values(), *weights.values())):
        raise refusal(
            ValueError,
            "lam",
            "the terms divide by λ_k − λ_n: give distinct rates that are numbers",
        )
    return rates, weights


def _waterfall(ax: Axes, values: Sequence[Expr], labels: Sequence[str], total: str) -> None:
    levels = [float(level) for level in accumulate(values, initial=0)]
    heights = [*map(float, values), levels[-1]]
    colours = [*(BLUE if value > 0 else ORANGE for value in values), GREEN]
    bottoms, places = [*levels[:-1], 0], range(len(heights))
    ax.bar(places, heights, 0.65, bottoms, color=colours)
    ax.hlines(levels[1:], places[:-1], places[1:], color=GREY, linewidth=0.7, zorder=0)
    for place, bottom, height in zip(places, bottoms, heights, strict=True):
        text = f"{height:+.3f}".replace("-", "−") if place < len(values) else f"{height:.3f}"
        top = (place, max(bottom, bottom + height))
        ax.annotate(text, top, (0, 3), textcoords="offset points", ha="center", size="small")
    ax.axhline(0, color=GREY, linewidth=0.8)
    ax.use_sticky_edges = False
    ax.margins(y=0.1)
    ax.set_xticks(places, [*labels, total])
    ax.tick_params(axis="x", length=0)
    ax.set(xlim=(-0.5, len(values) + 0.5), ylabel="running total")
