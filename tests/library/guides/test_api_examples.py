"""Each example on the API page gives its output with nothing but ``dq`` defined."""

import doctest
import inspect
import pkgutil
import re

import matplotlib.pyplot as plt
import pytest
from tests.places import ROOT

import dyckqueue as dq


def documented():
    """Yield the functions and classes that the API page shows."""
    page = (ROOT / "docs/reference/api.md").read_text("utf-8")
    for name in re.findall(r"\.\. auto\w+:: (?:dyckqueue\.)?([\w.]+)", page):
        found = pkgutil.resolve_name(f"dyckqueue.{name}")
        if inspect.ismodule(found):
            home = found.__name__.replace("checks.as_printed", "claims.as_printed")
            own = [x for x in vars(found) if getattr(vars(found)[x], "__module__", "") == home]
            yield from (getattr(found, x) for x in getattr(found, "__all__", own) if x[0] != "_")
        else:
            yield found


TESTS = [
    test
    for entry in documented()
    for test in doctest.DocTestFinder().find(entry, globs={"dq": dq})
    if test.examples and not test.name.rpartition(".")[2].startswith("_")
]


def test_the_pages_examples_are_found():
    assert len(TESTS) > 100


@pytest.mark.parametrize("test", TESTS, ids=lambda test: test.name)
def test_an_example_needs_only_dq(test):
    failed, attempted = doctest.DocTestRunner(verbose=False).run(test)
    plt.close("all")
    assert (failed, attempted) == (0, len(test.examples))
