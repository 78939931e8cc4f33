"""Make a function wrong on purpose, for everyone who has imported it. No file is changed."""

import inspect


def compiled(function, source):
    """Return the function that ``source`` defines, as if it stood in the module of ``function``."""
    scope = {}
    exec(f"from __future__ import annotations\n{source}", function.__globals__, scope)
    return scope[function.__name__]


def rewrite(monkeypatch, function, right, wrong):
    """Replace a piece of the function's text until the test ends."""
    source = inspect.getsource(function)
    assert right in source
    changed = compiled(function, source.replace(right, wrong))
    monkeypatch.setattr(function, "__code__", changed.__code__)
