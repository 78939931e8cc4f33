"""Help sphinx-codeautolink follow a cell's method calls to their entries in the API."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray
from sphinx.application import Sphinx

from dyckqueue import transitory
from dyckqueue.numeric import distribution, sampling

from .markup import PARALLEL


def setup(app: Sphinx) -> dict[str, bool]:
    # It reads return types, whose names the library imports only for the type checker.
    vars(transitory).update(
        Distribution=distribution.Distribution, NDArray=NDArray, np=np, Seed=sampling.Seed
    )
    vars(distribution).update(Axes=Axes)
    app.config.codeautolink_inventory_map = {
        f"dyckqueue.transitory.TransitoryQueue.{name}": f"dyckqueue.TransitoryQueue.{name}"
        for name in vars(transitory.TransitoryQueue)
    }
    return PARALLEL
