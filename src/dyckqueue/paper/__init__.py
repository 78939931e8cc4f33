"""The paper's formulas, one module per result, written to be read beside the paper.

The arguments ``lam``, ``rho`` and ``s`` are sequences numbered from 1, as
:func:`dyckqueue.model.sequence` and :func:`dyckqueue.model.weights` return them. Nothing is
validated here: :class:`dyckqueue.TransitoryQueue` does that. Where a function takes ``m``, it is
the number of customers present at the start, and the paper has m = 1.
"""
