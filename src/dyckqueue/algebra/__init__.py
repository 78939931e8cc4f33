"""Decide whether two expressions are equal over a range of sizes. Nothing here is about queues.

Start reading at ``decision.py``. A *size* is a symbol that stands for an integer; every other
symbol, and every value of an unknown function, is *free*.
"""

from typing import TYPE_CHECKING

from .._lazy import load_on_use

__all__ = ["Decision", "Verdict", "decide"]

if TYPE_CHECKING:  # for editors and type checkers, which do not run the loader below
    from .decision import Decision, Verdict, decide
else:
    __getattr__ = load_on_use(__name__, {".decision": "Decision Verdict decide"})
