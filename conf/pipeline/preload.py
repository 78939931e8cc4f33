"""The slow first steps that most jobs share. Where it is safe, jobs are forked after them."""

import contextlib
import gc
import importlib
import io
import signal

signal.signal(signal.SIGINT, signal.SIG_IGN)  # the build answers Ctrl-C

# If the sources are broken, the job that meets the error will report it.
with contextlib.suppress(Exception):
    from matplotlib import style
    from matplotlib.figure import Figure

    from .shell import STYLE

    for module in ("dyckqueue.claims.catalogue", "pipeline.doctests", "numpy.random"):
        importlib.import_module(module)
    with style.context(STYLE):
        figure = Figure()
        figure.text(0, 0, "Fonts and $x_1$")
        for kind in ("svg", "pdf"):
            figure.savefig(io.BytesIO(), format=kind)
gc.freeze()
