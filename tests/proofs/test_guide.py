"""The guide's table of the functions that Coq sees is true. These tests need no Coq."""

import inspect
import pkgutil
import re
from importlib import import_module

import pytest

from dyckqueue import paper
from dyckqueue.claims.catalogue import FORMULAS
from proofs.comparison import comparison_file
from proofs.displays import displays_file
from proofs.record import ROOT
from proofs.results import DISPLAYS

GUIDE = (ROOT / "docs/guides/proofs.md").read_text("utf-8")
ROWS = re.findall(r"^\| `((?:paper|beyond)\.\w+)` \|(.*)\|(.*)\|$", GUIDE, re.MULTILINE)


def named(module, cell):
    return [getattr(import_module(f"dyckqueue.{module}"), x) for x in re.findall(r"`(\w+)`", cell)]


SEEN = [function for module, cell, _ in ROWS for function in named(module, cell)]
UNSEEN = [function for module, _, cell in ROWS for function in named(module, cell)]


def generated():
    return displays_file(DISPLAYS, FORMULAS) + comparison_file()


@pytest.fixture(scope="module")
def unspoiled():
    return generated()


def test_the_table_names_every_function_once():
    modules = [f"paper.{module.name}" for module in pkgutil.iter_modules(paper.__path__)]
    functions = [
        function
        for name in [*modules, "beyond.general_service"]
        for _, function in inspect.getmembers(
            import_module(f"dyckqueue.{name}"), inspect.isfunction
        )
        if function.__module__ == f"dyckqueue.{name}"
    ]
    assert sorted(SEEN + UNSEEN, key=repr) == sorted(functions, key=repr)


@pytest.mark.parametrize("function", SEEN, ids=lambda function: function.__name__)
def test_a_wrong_value_of_a_function_that_coq_sees_reaches_coq(function, unspoiled, edit):
    edit(function, "return ", "return 2 * ")
    assert generated() != unspoiled


def test_the_other_functions_are_never_called(unspoiled, monkeypatch):
    def refuse(*arguments, **keywords):
        raise AssertionError("Coq sees this function")

    for function in UNSEEN:
        monkeypatch.setattr(function, "__code__", refuse.__code__)
    assert generated() == unspoiled
