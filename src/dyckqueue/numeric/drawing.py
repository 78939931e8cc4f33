"""Draw one law. Only this module of ``numeric`` needs Matplotlib, and it is imported on demand."""

from collections.abc import Sequence
from typing import Any, TypedDict, Unpack

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.cbook import normalize_kwargs
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from .rates import Floats

WIDTH = 5.2
_MOST_STEMS = 40


class Grid(TypedDict, total=False):
    """How a figure is divided, in the words of Matplotlib's ``subplots``."""

    nrows: int
    ncols: int
    width_ratios: Sequence[float]
    squeeze: bool


def canvas(height: float, width: float = WIDTH, **grid: Unpack[Grid]) -> tuple[Figure, Any]:
    """Return a figure and its axes: one, or an array. It is narrow enough to read on a phone.

    >>> canvas(3, ncols=2)[1].shape
    (2,)
    """
    return plt.subplots(figsize=(width, height), layout="constrained", **grid)


def masses(
    first: int, values: Floats, label: str, ax: Axes | None = None, /, **style: object
) -> Axes:
    """Draw the probabilities of ``first``, ``first`` + 1, ...: stems if few, else a line.

    >>> masses(1, np.array([0.5, 0.5]), "size").get_xlabel()
    'size'
    """
    axes: Axes = ax or canvas(2.9)[1]
    sizes = np.arange(first, first + len(values))
    few = len(values) <= _MOST_STEMS
    chosen = normalize_kwargs(style, Line2D)
    if few:
        chosen = {"marker": "o", "markersize": 4, "linestyle": "none", **chosen}
    (line,) = axes.plot(sizes, values, **chosen)
    if few:
        axes.vlines(sizes, 0, values, color=line.get_color(), linewidth=1.2)
    axes.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=True))
    axes.set(xlabel=label, ylabel="probability")
    return axes
