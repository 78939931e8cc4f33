"""Load the parts of a package when they are first used, so that importing it costs nothing.

This is safe in threads without a lock of its own, as long as all threads take Python's import
locks in one order. Python locks a module before it imports the module's package. So a package
must not import a module that is also imported from outside it: it uses this loader instead.
"""

from collections.abc import Callable, Mapping
from importlib import import_module
from importlib.util import find_spec
from typing import Any


def load_on_use(package: str, homes: Mapping[str, str] | None = None) -> Callable[[str], Any]:
    """Return the ``__getattr__`` of a package.

    It finds the package's modules, and the names that ``homes`` lists for each of them.
    """
    home_of = {name: home for home, names in (homes or {}).items() for name in names.split()}

    def load(name: str) -> Any:
        if name in home_of:
            value = getattr(import_module(home_of[name], package), name)
            setattr(import_module(package), name, value)
            return value
        if name.isidentifier() and name[0] != "_" and find_spec(f"{package}.{name}"):
            return import_module(f"{package}.{name}")
        raise AttributeError(f"module {package!r} has no attribute {name!r}")

    return load
