"""The paper's formulas, one module per result, written to be read beside the paper.

The arguments ``lam``, ``rho`` and ``s`` are sequences numbered from 1, as
:func:`dyckqueue.model.sequence` and :func:`dyckqueue.model.weights` return them. Nothing is
validated here: **a plain list would be indexed from 0**, dividing plain ints gives floats, and tied
rates cause a division by zero. :class:`dyckqueue.TransitoryQueue` handles all these cases. The only
conversion is ``widened``, which turns NumPy's integers into Python's, so that they cannot overflow.

Where a function takes ``m``, it is the number of customers at the start, and the paper has m = 1.
"""

from typing import TYPE_CHECKING

from .._lazy import load_on_use

if TYPE_CHECKING:  # for editors and type checkers, which do not run the loader below
    from . import corollary_3_2 as corollary_3_2
    from . import joint_law as joint_law
    from . import lemma_3_1 as lemma_3_1
    from . import proposition_3_3 as proposition_3_3
    from . import theorem_2_1 as theorem_2_1
else:
    __getattr__ = load_on_use(__name__)
