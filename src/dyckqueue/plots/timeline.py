"""The picture that turns a queue length over time into a Dyck path."""

from collections.abc import Sequence
from itertools import accumulate, cycle, islice, pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .. import model
from .._vetting.values import as_integer
from .canvas import BLUE, ORANGE, canvas
from .lattice import draw_path, draw_triangle

# Any times would give the same path. These are uneven enough to look random.
_GAPS = (0.7, 1.0, 1.6, 0.9, 1.2, 1.9, 1.0, 1.4)


def timeline(u: Sequence[int] = (0, 1, 2, 1)) -> Figure:
    """Draw one run twice, with its events numbered: as a queue length over time, and as a path.

    >>> from dyckqueue.plots import timeline
    >>> [ax.get_ylabel() for ax in timeline((0, 2)).axes]
    ['in the system, $j - i$', 'arrived, $j$']
    """
    ends = list(accumulate(model.busy_periods(u), initial=0))
    order = as_integer(len(u), "the order of the path", most=6)
    rises = [rise for steps in u for rise in (1, *[-1] * steps)]
    times, lengths = list(accumulate(islice(cycle(_GAPS), len(rises)))), list(accumulate(rises))

    figure, (left, right) = canvas(2.6, ncols=2, width_ratios=(1.3, 1))
    for start, end in pairwise(ends):
        period = times[2 * start : 2 * end], lengths[2 * start : 2 * end]
        left.fill_between(*period, step="post", color=BLUE, alpha=0.1 if start else 0.28, lw=0)
    left.step([0, *times, times[-1] + 0.7], [0, *lengths, 0], where="post", color=BLUE, linewidth=2)
    left.set(xlabel="time", ylabel="in the system, $j - i$", xticks=[])
    left.set(yticks=range(max(lengths) + 1), ylim=(-0.1, max(lengths) + 0.4))
    draw_triangle(right, order)
    draw_path(right, u)
    right.margins(0.08)
    for event, (time, rise, length) in enumerate(zip(times, rises, lengths, strict=True), start=1):
        served, arrived = (event - length) / 2, (event + length) / 2
        _number(left, time, length - rise / 2, event, rise)
        _number(right, served - (rise < 0) / 2, arrived - (rise > 0) / 2, event, rise)
    return figure


def _number(ax: Axes, x: float, y: float, event: int, rise: int) -> None:
    shape, colour = ("circle,pad=0.12", BLUE) if rise > 0 else ("square,pad=0.18", ORANGE)
    box = {"boxstyle": shape, "facecolor": "white", "edgecolor": colour}
    ax.text(x, y, str(event), color=colour, size="small", ha="center", va="center", bbox=box)
