"""Colours and figure sizes. The colours stay apart for colour-blind readers."""

from typing import Any

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

BLUE, ORANGE, GREEN, PURPLE, GREY = "#1f63a8", "#c2550a", "#0b7d62", "#8d4a9e", "#8a8f98"
COLOURS = (BLUE, ORANGE, GREEN, PURPLE)
LINES = ("-", "--", "-.", ":")
WIDTH = 5.2


def canvas(height: float, width: float = WIDTH, **grid: Any) -> tuple[Figure, Any]:
    """Return a figure and its axes. It is narrow enough to stay legible on a phone.

    >>> canvas(3, ncols=2)[1].shape
    (2,)
    """
    return plt.subplots(figsize=(width, height), layout="constrained", **grid)
