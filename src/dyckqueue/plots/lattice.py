"""Pictures of the triangle of states, and of paths in it."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from sympy import Expr, latex

from .. import model
from .._vetting.errors import bad_value, refusal
from .._vetting.values import as_integer
from ..model.chain import State
from ..paper.lemma_3_1 import entry_probabilities
from .canvas import BLUE, GREY, ORANGE, WIDTH, canvas


def transition_diagram(customers: int = 4) -> Figure:
    """Draw every state and the rate of every transition: the paper's Figure 1.

    >>> from dyckqueue.plots import transition_diagram
    >>> len(transition_diagram(2).axes[0].texts)  # six arrows and their labels
    12
    """
    N = as_integer(customers, "customers", most=8)
    figure, ax = canvas(4.1, width=4.4)
    draw_triangle(ax, N, edges=False)
    rho = model.free_symbols("rho", N)
    for i, j in model.states(N):
        for target in model.jumps((i, j), rho):
            served = target[0] > i
            colour = ORANGE if served else BLUE
            _arrow(ax, (i, j), target, colour)
            if served:
                ax.text(i + 0.5, j + 0.07, r"$\mu$", color=colour, ha="center", va="bottom")
            else:
                ax.text(i + 0.07, j + 0.45, rf"$\lambda_{j}$", color=colour, va="center")
    return figure


def paths(*allocations: Sequence[int], columns: int = 4) -> Figure:
    """Draw Dyck paths side by side, with busy periods shaded: the paper's Figure 2.

    A circle marks each jump to the right that stops short of the diagonal.

    >>> from dyckqueue.plots import paths
    >>> [ax.get_title() for ax in paths((1, 1, 0, 2), (1, 0, 1, 2)).axes]
    ['(1, 1, 0, 2)', '(1, 0, 1, 2)']
    """
    if not all(isinstance(u, Sequence) and model.is_dyck_path(u) for u in allocations):
        raise refusal(
            ValueError,
            "allocations",
            "give each Dyck path as an argument of its own: paths((1, 1), (0, 2))",
        )
    count = as_integer(len(allocations), "the number of paths", most=64)
    columns = min(as_integer(columns, "columns", most=8), count)
    rows, side = -(-count // columns), min(WIDTH / columns, 3.2)
    figure, axes = canvas(
        rows * (side + 0.2), columns * side, nrows=rows, ncols=columns, squeeze=False
    )
    for ax, u in zip(axes.flat, allocations, strict=False):
        draw_triangle(ax, len(u), labels=columns <= 2)
        draw_path(ax, u)
        for j, served in enumerate(accumulate(u), start=1):
            if u[j - 1] and served < j:
                ax.plot(served, j, "o", markersize=9, color=ORANGE, fillstyle="none")
        ax.set_title(f"({', '.join(map(str, u))})", fontsize="medium")
    for ax in axes.flat[count:]:
        ax.remove()
    return figure


def entries(n: int, rho: Mapping[int, Expr]) -> Figure:
    """Draw the paths into phase n, each with its probability p_n(i).

    >>> from dyckqueue import model
    >>> from dyckqueue.plots import entries
    >>> figure = entries(3, model.weights([2, 1, 0]))
    >>> figure.axes[0].texts[1].get_text()
    '$\\\\frac{1}{3}$'
    """
    rho = model.sequence(rho)
    n = as_integer(n, "n", least=2, most=min(len(rho), 8))
    figure, ax = canvas(3.6, width=4)
    draw_triangle(ax, n)
    ax.axhspan(n - 0.12, n + 0.12, color=GREY, alpha=0.2, linewidth=0)
    for u in model.excursions(n):
        ax.plot(*zip(*_corners(u)[:-2], strict=True), color=BLUE, linewidth=1.6)
    for i, probability in enumerate(entry_probabilities(n, rho)[: n - 1]):
        _arrow(ax, (i, n - 1), (i, n), BLUE)
        ax.text(i, n + 0.2, f"${latex(probability)}$", ha="center", va="bottom", size="x-large")
    ax.text(n - 0.5, n + 0.2, f"phase {n}", ha="center", va="bottom")
    ax.set_ylim(top=n + 0.8)
    return figure


def decomposition(first: int = 2, second: int = 5, rest: Sequence[int] = (1, 0, 2)) -> Figure:
    """Draw a feasible path cut at its first two jumps: the paper's Figure 3.

    The path jumps in the phases ``first`` and ``second``, and then follows ``rest``.

    >>> from dyckqueue.plots import decomposition
    >>> len(decomposition().axes[0].get_yticks())
    3
    """
    first = as_integer(first, "first", most=10)
    second = as_integer(second, "second", least=first + 1, most=20)
    u = (*[0] * (first - 1), first, *[0] * (second - first - 1), second - first, *rest)
    if not model.is_feasible(u):
        raise bad_value("rest", f"is {rest}: give a feasible allocation")
    last, corners = len(u), _corners(u)
    figure, ax = canvas(4.1)
    draw_triangle(ax, last, labels=False)
    for other in range(first + 1, last + 1):
        ax.plot([first, first, other], [first, other, other], ":", color=ORANGE, linewidth=1)
    pieces = [
        (0, first, "0.3", "first jump:\n$i-n-1$ steps"),
        (first, second, ORANGE, "next jump:\n$n+1-j$ steps"),
        (second, last, BLUE, "any path\nin $\\mathcal{U}_j$"),
    ]
    for start, end, colour, label in pieces:
        ax.plot(*zip(*corners[2 * start : 2 * end + 1], strict=True), color=colour, linewidth=2.4)
        middle = (start + end) / 2
        ax.text(middle + 0.5, middle - 0.1, label, color=colour, va="top")
    ax.text(
        first - 0.15,
        (first + second) / 2,
        "climb:\nfactor $\\mathcal{B}$",
        color=ORANGE,
        ha="right",
        va="center",
    )
    ax.set_axis_on()
    ax.set_xticks([])
    ax.set_yticks([first, second, last], ["phase $i-n-1$", "phase $i-j$", "phase $i$"])
    return figure


def draw_triangle(ax: Axes, order: int, *, labels: bool = True, edges: bool = True) -> None:
    """Draw the states of ``order`` customers, and the diagonal.

    >>> ax = canvas(2)[1]
    >>> draw_triangle(ax, 3)
    >>> ax.get_xlabel()
    'served, $i$'
    """
    order = as_integer(order, "the order of a path", most=60)
    if edges:
        ax.hlines(range(order + 1), 0, range(order + 1), color=GREY, linewidth=0.5, alpha=0.5)
        ax.vlines(range(order + 1), range(order + 1), order, color=GREY, linewidth=0.5, alpha=0.5)
    else:
        ax.plot(*zip(*model.states(order), strict=True), "o", color="0.2", markersize=5)
    ax.plot([0, order], [0, order], "--", color=GREY, linewidth=0.9, zorder=1)
    ticks = range(0, order + 1, 1 + order // 9)
    ax.set(aspect="equal", xticks=ticks, yticks=ticks, frame_on=False)
    ax.set(xlabel="served, $i$", ylabel="arrived, $j$")
    ax.tick_params(length=0)
    if not labels:
        ax.set(xlabel="", ylabel="")
        ax.set_axis_off()


def draw_path(ax: Axes, u: Sequence[int], colour: str = BLUE) -> None:
    """Draw a Dyck path, shading the first busy period more deeply than the others.

    >>> ax = canvas(2)[1]
    >>> draw_path(ax, (0, 2, 1))
    >>> len(ax.patches)
    2
    """
    corners = _corners(u)
    for start, end in pairwise(accumulate(model.busy_periods(u), initial=0)):
        outline = zip(*corners[2 * start : 2 * end + 1], strict=True)
        ax.fill(*outline, color=colour, alpha=0.1 if start else 0.28, linewidth=0)
    ax.plot(*zip(*corners, strict=True), color=colour, linewidth=2)


def _corners(u: Sequence[int]) -> list[State]:
    """Return (0, 0), then the states in which the path enters and leaves each phase."""
    served = pairwise(accumulate(u, initial=0))
    return [(0, 0), *((i, j) for j, ends in enumerate(served, start=1) for i in ends)]


def _arrow(ax: Axes, start: State, end: State, colour: str) -> None:
    style = {"arrowstyle": "-|>", "color": colour, "shrinkA": 3, "shrinkB": 3, "linewidth": 1.3}
    ax.annotate("", end, start, arrowprops=style)
