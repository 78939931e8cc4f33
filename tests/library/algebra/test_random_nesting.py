"""Random nested sums and products with cases, against direct evaluation in plain Python.

A formula is a tree of tuples. It is compared with a copy whose indices are shifted or reversed,
which keeps its value, and which may also have a mistake. Cases switch and ranges run out far from
0, so many mistakes show only above size 15, where the decision tries no instance.
"""

import math
import random
from collections import Counter

import pytest
import sympy as sp

from dyckqueue.algebra import decide
from dyckqueue.model.notation import either, product, total

m, n = sp.symbols("m n", integer=True)
LARGEST_SIZE = 36


class Direct:
    case = staticmethod(lambda condition, then, otherwise: then if condition else otherwise)
    total = staticmethod(lambda term, first, last: sum(map(term, range(first, last + 1))))
    product = staticmethod(lambda term, first, last: math.prod(map(term, range(first, last + 1))))
    # Where exp(a) = exp(b) or exp(a) = 1, the same is true of these powers.
    exp = staticmethod(lambda x: pow(3, x, 2**61 - 1))
    choose = staticmethod(math.comb)


class Notation:
    case, total, product = map(staticmethod, (either, total, product))
    exp, choose = sp.exp, sp.binomial


class PlainSympy(Notation):
    @staticmethod
    def total(term, first, last):
        k = sp.Dummy("k", integer=True)
        return sp.Sum(term(k), (k, first, last))

    @staticmethod
    def product(term, first, last):
        k = sp.Dummy("k", integer=True)
        return sp.Product(term(k), (k, first, last))


def value(tree, world, names, move=None):
    """Evaluate a tree. ``move`` is None, "shift" or "reverse", and says how each index runs."""
    if not isinstance(tree, tuple):
        return names.get(tree, tree)
    kind, *parts = tree
    if kind in ("total", "product"):
        index, first, last, term = parts
        first, last = (value(limit, world, names) for limit in (first, last))
        shift = 2 if move == "shift" else 0

        def at(k):
            k = first + last - k if move == "reverse" else k - shift
            return value(term, world, names | {index: k}, move)

        return getattr(world, kind)(at, first + shift, last + shift)
    parts = [value(part, world, names, move) for part in parts]
    if kind == "case":
        return world.case(parts[0] <= parts[1], *parts[2:])
    return {"+": sum, "*": math.prod}[kind](parts) if kind in "+*" else getattr(world, kind)(*parts)


def nested_sums(draw):
    """A sum over i of several inner sums with cases, which share their limits and condition."""
    first, last = draw.choice([(0, "n"), (0, "i"), ("i", "n"), ("i", ("+", "i", "n"))])
    switch = draw.choice([draw.randint(16, 30), ("+", "i", draw.randint(16, 30))])
    inner = [
        ("total", "j", first, last, ("case", "j", switch, *draw.sample(range(1, 9), 2)))
        for _ in range(2)
    ]
    return "total", "i", 0, "n", (draw.choice("**+"), *inner)


def range_that_runs_out(draw):
    """A sum or product that is empty from some size on, or up to it, inside a function."""
    far = draw.randint(16, 30)
    limits = draw.choice([("n", far), ("n", far), (far, "n")])
    term = draw.choice(["m", ("*", "m", "k"), ("+", "m", 1), ("case", "k", far, "m", 1)])
    inner = draw.choice(["product", "product", "total"]), "k", *limits, term
    return draw.choice([("exp", inner), ("choose", inner, 2), ("choose", ("+", inner, 1), 2)])


def subtrees(tree, *kinds):
    if isinstance(tree, tuple):
        yield from [tree] if tree[0] in kinds else []
        for part in tree[1:]:
            yield from subtrees(part, *kinds)


def replaced(tree, new):
    if tree in new or not isinstance(tree, tuple):
        return new.get(tree, tree)
    return tuple(replaced(part, new) for part in tree)


def with_mistake(tree, draw):
    """Exchange the last branches of two cases, or put a constant for a sum, product or case."""
    cases = list(subtrees(tree, "case"))
    if len(cases) > 1 and draw.random() < 0.7:
        a, b = draw.sample(cases, 2)
        return replaced(tree, {a: (*a[:-1], b[-1]), b: (*b[:-1], a[-1])})
    part = draw.choice(list(subtrees(tree, "total", "product", "case")))
    return replaced(tree, {part: part[3] if part[0] == "case" else draw.choice([0, 0, 1])})


def first_difference(left, right):
    sizes = ({"m": 0, "n": size} for size in range(LARGEST_SIZE + 1))
    return next((x["n"] for x in sizes if value(left, Direct, x) != value(right, Direct, x)), None)


@pytest.mark.parametrize("world", [Notation, PlainSympy])
@pytest.mark.parametrize("family", [nested_sums, range_that_runs_out])
def test_no_verdict_contradicts_direct_evaluation(monkeypatch, family, world):
    monkeypatch.setattr("dyckqueue.algebra.decision._INSTANCES_BEFORE", 3)  # to be quick
    monkeypatch.setattr("dyckqueue.algebra.decision._INSTANCES_AFTER", 0)
    monkeypatch.setattr("dyckqueue.algebra.decision._STEPS_AS_GIVEN", 0)  # it could hide a rule
    monkeypatch.setattr("dyckqueue.algebra._proof._MOST_NESTED_INDUCTIONS", 0)
    draw, found = random.Random(family.__name__), Counter()
    for _ in range(40):
        left = family(draw)
        right = with_mistake(left, draw) if draw.random() < 0.7 else left
        names, move = {"m": m, "n": n}, draw.choice([None, "shift", "reverse"])
        sides = value(left, world, names), value(right, world, names, move)
        verdict = decide(*map(sp.S, sides), [n >= 0, sp.Eq(m, 0)]).verdict
        wrong_at = None if left == right else first_difference(left, right)
        assert verdict != ("fails" if wrong_at is None else "holds"), (left, right, move, wrong_at)
        found[verdict] += 1
        found["false only above 15"] += wrong_at is not None and wrong_at > 15
    assert found["holds"] >= 5
    assert found["false only above 15"] >= 5
