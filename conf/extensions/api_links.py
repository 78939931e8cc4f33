"""Help sphinx-codeautolink follow a cell's method calls to their entries in the API."""

from copy import deepcopy

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from dyckqueue import transitory
from dyckqueue.numeric import distribution, sampling

from .markup import PARALLEL


# It keeps the names that it found in a page for the next build only if the page is an .rst file.
def _keep(_app: Sphinx, env: BuildEnvironment) -> None:
    env.names_in_code = deepcopy(getattr(env, "sphinx_codeautolink_transforms", {}))


def _restore(app: Sphinx) -> None:
    if app.builder.format == "html":
        app.env.sphinx_codeautolink_transforms.update(getattr(app.env, "names_in_code", {}))


def _require_example(
    _app: Sphinx, what: str, name: str, _value: object, _options: object, lines: list[str]
) -> None:
    if what in ("function", "method") and not any(">>>" in line for line in lines):
        logging.getLogger(__name__).warning("%s has no doctest", name)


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
    app.connect("env-updated", _keep, priority=400)  # before it drops those that it cannot link
    app.connect("builder-inited", _restore, priority=600)
    app.connect("autodoc-process-docstring", _require_example)
    return PARALLEL
