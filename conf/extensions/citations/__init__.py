"""How to cite a page or the paper, and how to reproduce a verdict."""

from .box import setup

__all__ = ["setup"]
