"""Decide a statement. It is undecided unless it is proved for every size, or refuted."""

from collections.abc import Iterable, Mapping, Set
from itertools import chain, islice
from numbers import Number
from typing import Literal, NamedTuple, TypeAlias

from sympy import Basic, Expr, MatrixBase, S, Tuple, default_sort_key, sympify

from ._proof import EscapedIndex, is_zero
from ._terms import Condition
from .definedness import defined
from .evaluation import OutOfReach, surely_nonzero
from .instances import Instance, instances, probes
from .language import compares_sizes, foreign_part, is_integral
from .ranges import Range, alternatives, throughout
from .rational import unknowns, vanishes
from .statement import Given, Statement, conditions, for_the_rules, statement, ties_free_values
from .words import agreement_in_words

Verdict: TypeAlias = Literal["holds", "fails", "undecided"]
_Point: TypeAlias = dict[Expr, Expr]

_INSTANCES_BEFORE = 12
_INSTANCES_AFTER = 300
_REACH_AFTER = {1: 12, 2: 6}  # by the number of sizes
_STEPS_AS_GIVEN = 36_000  # about a second. Unlike a clock, a count always gives the same verdict


class Decision(NamedTuple):
    """A verdict on left = right. If it is not "holds", ``note`` says where or why.

    ``left`` and ``right`` are then the two values there, or else the sides as they were given.
    """

    verdict: Verdict
    note: str = ""
    left: object = None
    right: object = None


def decide(left: object, right: object, given: Given = None) -> Decision:
    """Decide whether two sides are equal throughout a range. Lists and dicts are compared by entry.

    >>> from sympy import Sum, symbols
    >>> k, n = symbols("k n", integer=True)
    >>> decide(Sum(1, (k, 1, n - 2)), n - 2, n >= 2).verdict
    'holds'
    >>> decide(Sum(1, (k, 1, n - 2)), n - 2, n >= 1)
    Decision(verdict='fails', note='n = 1', left=0, right=-1)
    """
    return _by_entry(left, right, conditions(given), _STEPS_AS_GIVEN)


def _by_entry(left: object, right: object, given: tuple[Basic, ...], steps: int) -> Decision:
    if _is_number(left) and _is_number(right):
        try:
            return _decided(sympify(left), sympify(right), given, steps)
        except (EscapedIndex, OutOfReach, RecursionError) as reason:
            return Decision("undecided", str(reason), left, right)
    if given and (empty := _decided(S.Zero, S.Zero, given, 0)).verdict != "holds":
        return empty._replace(left=left, right=right)
    ours, theirs = _entries(left), _entries(right)
    if ours is None or theirs is None:
        return Decision(_plain_verdict(left, right), "", left, right)
    if ours.keys() != theirs.keys():
        return Decision("fails", "", left, right)
    worst = Decision("holds")
    for key in ours:
        found = _by_entry(ours[key], theirs[key], given, steps // len(ours))
        if found.verdict != "holds":
            worst = found._replace(note=", ".join(filter(None, [f"entry {key}", found.note])))
            if worst.verdict == "fails":
                break
    return worst


def _decided(left: Expr, right: Expr, given: tuple[Basic, ...], steps: int) -> Decision:
    if not given and left.is_Rational and right.is_Rational:
        return Decision("holds") if left == right else Decision("fails", "", left, right)
    if not given and all(map(_is_free_symbol, unknowns(left) | unknowns(right))):
        return _rational_functions(left, right)

    claim = statement(left, right, given)
    if part := foreign_part(claim.left, claim.sizes) or foreign_part(claim.right, claim.sizes):
        return Decision("undecided", f"{part} is outside the language of the rules", left, right)
    if any(ties_free_values(condition, claim.sizes) for condition in claim.given):
        return Decision("undecided", "only sizes can be given a value: substitute it", left, right)
    first = list(islice(instances(claim.sizes, claim.given), _INSTANCES_BEFORE))
    if not first:
        return Decision("undecided", "no instance of the range was found", left, right)
    if against := _first_counterexample(claim, first, []):
        return against
    if not (gap := _gap_in_proof(for_the_rules(claim))):
        # The second line of defence trusts neither the rules nor the reading of the statement.
        integers = {x for x in Tuple(left, right).free_symbols if x.is_Symbol and x.is_integer}
        typed = Statement(left, right, given, claim.sizes | integers)
        return _first_counterexample(typed, probes(typed, claim, steps), []) or Decision("holds")
    more = instances(claim.sizes, claim.given, _REACH_AFTER.get(len(claim.sizes), 3))
    agreed: list[_Point] = []
    if against := _first_counterexample(claim, islice(more, _INSTANCES_AFTER), agreed):
        return against
    note = "; ".join(filter(None, [gap, agreement_in_words(claim, agreed)]))
    return Decision("undecided", note, left, right)


def _gap_in_proof(claim: Statement) -> str:
    """Return what the rules leave open, or "" if they prove the statement."""

    def has_values(where: Range) -> bool:
        return defined(claim.left, where) and defined(claim.right, where)

    # Linear ranges cover the whole range: n ≠ 1 has the parts n < 1 and n > 1.
    whole = Range(free=frozenset(Tuple(claim.left, claim.right, *claim.given).free_symbols))
    parts = [whole.adding(*x) for x in alternatives(Condition.of("And", *claim.given))]
    if not all(throughout(part, has_values) for part in parts):
        return "a side is not shown to have a value throughout the range"
    if not all(is_zero(claim.left - claim.right, part) for part in parts):
        return "the rules do not reduce the difference to 0"
    return ""


def _is_free_symbol(node: Expr) -> bool:
    return node.is_Symbol and not is_integral(node) and not foreign_part(node, set())


def _rational_functions(left: Expr, right: Expr) -> Decision:
    """Decide sides with no size in them. A value at one point shows that no divisor is 0."""
    values = _values(Tuple(left, right), (Instance({}, trial) for trial in range(3)))
    if values is None:
        return Decision("undecided", "a side has no value", left, right)
    if values[0] == values[1] and vanishes(left - right):
        return Decision("holds")
    return Decision("fails", "", left, right)


def _first_counterexample(
    claim: Statement, tried: Iterable[Instance], agreed: list[_Point]
) -> Decision | None:
    """Look for an instance that refutes the claim. Add to ``agreed`` the sizes where it holds."""
    formulas = Tuple(claim.left, claim.right, *claim.given)
    for instance in tried:
        # Fractions that happen to hit a pole are drawn again, unless a condition chose them.
        redrawn = all(compares_sizes(condition, claim.sizes) for condition in claim.given)
        others = (instance._replace(trial=trial) for trial in (1, 2) if redrawn)
        try:
            values = _values(formulas, chain([instance], others))
        except OutOfReach:
            continue
        if values is None:
            note = " at ".join(filter(None, ["a side has no value", _place(instance.sizes)]))
            return Decision("undecided", note, claim.left, claim.right)
        left, right, samples = values
        if surely_nonzero(left - right):
            drawn = {x: samples[x] for x in sorted(samples, key=default_sort_key)}
            return Decision("fails", _place(instance.sizes | drawn), left, right)
        if left == right:
            agreed.append(instance.sizes)
    return None


def _values(formulas: Tuple, tried: Iterable[Instance]) -> tuple[Expr, Expr, _Point] | None:
    """Evaluate two sides, and any conditions after them, at the first instance with no pole."""
    for instance in tried:
        try:
            (left, right, *_), samples = instance.value_and_samples(formulas)
            return left, right, samples
        except ZeroDivisionError:
            continue
    return None


def _place(values: _Point) -> str:
    """Write "n = 2, a[1] = 3/97", with each entry of an ``IndexedBase`` as it was typed."""
    names = (x.indexed_base[x.args] if hasattr(x, "indexed_base") else x for x in values)
    return ", ".join(f"{x} = {y}" for x, y in zip(names, values.values(), strict=True))


def _is_number(side: object) -> bool:
    return isinstance(side, Expr | Number) and not isinstance(side, bool | MatrixBase)


def _entries(side: object) -> Mapping[object, object] | None:
    if isinstance(side, MatrixBase):
        return {(r + 1, c + 1): side[r, c] for r in range(side.rows) for c in range(side.cols)}
    if isinstance(side, list | tuple | Tuple):
        return dict(enumerate(side))
    return side if isinstance(side, Mapping) else None


def _plain_verdict(left: object, right: object) -> Verdict:
    """Compare truth values, words and sets of integers. Anything else is not comparable."""
    plain = (bool, str, type(None), Set)
    if not (isinstance(left, plain) or isinstance(right, plain)):
        return "undecided"
    if left == right:
        return "holds"
    members = [x for side in (left, right) if isinstance(side, Set) for x in side]
    return "fails" if all(not sympify(x).free_symbols for x in members) else "undecided"
