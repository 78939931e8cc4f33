"""A range as a person would write it: 1 ≤ i < n ≤ N, in plain text or in TeX."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from itertools import groupby

from sympy import Basic, Dummy, Expr, Ge, Gt, Le, Lt, Symbol, Tuple, default_sort_key, pretty
from sympy.core.function import AppliedUndef

from .statement import Statement

_PLAIN = {"<=": "≤", "<": "<", ">=": "≥", ">": ">"}
_TEX = {"<=": r"\le", "<": "<", ">=": r"\ge", ">": ">"}
# The facts that are named first, where several would say the same.
_USUAL_FACTS = ("even", "odd", "integer", "positive", "negative", "nonnegative", "nonpositive")


def range_in_words(
    given: Sequence[Basic], sizes: Iterable[Expr] = (), tex: Callable[[Basic], str] | None = None
) -> str:
    """Return the conditions, and name the ``sizes`` that have none. With ``tex``, as Markdown.

    >>> from sympy import symbols
    >>> i, j, n = symbols("i j n", integer=True)
    >>> range_in_words([i >= 1, i <= n - 1], {i, j, n})
    '1 ≤ i ≤ n − 1 and every integer j'
    """
    write, signs, frame = (tex, _TEX, "${}$") if tex else (_plain, _PLAIN, "{}")
    pieces = [
        frame.format(" ".join(signs[x] if isinstance(x, str) else write(x) for x in chain))
        for chain in _chains(given)
    ]
    bounded = set().union(*(condition.free_symbols for condition in given))
    if others := sorted(set(sizes) - bounded, key=default_sort_key):
        pieces.append("every integer " + joined([frame.format(write(size)) for size in others]))
    return joined(pieces)


def assumptions_in_words(
    claim: Statement, tex: Callable[[Basic], str] | None = None, unsaid: Iterable[str] = ()
) -> str:
    """Return the assumptions on the symbols and unknown functions, except those in ``unsaid``.

    What :func:`range_in_words` says already is left out too.

    >>> from sympy import Symbol
    >>> from dyckqueue.algebra.statement import statement
    >>> e, x = Symbol("e", even=True), Symbol("x", positive=True)
    >>> assumptions_in_words(statement(x**e, x, e >= 0))
    'e is even; x is positive'
    """
    everything = Tuple(claim.left, claim.right, *claim.given)
    bounded = Tuple(*claim.given).free_symbols
    declared = {x: x.assumptions0 for x in everything.free_symbols}
    for call in everything.atoms(AppliedUndef):
        declared[Dummy(call.func.__name__)] = dict(call.default_assumptions)
    names: dict[str, dict[str, None]] = defaultdict(dict)
    for x in sorted(declared, key=default_sort_key):
        facts = declared[x] | {"integer": True} if x in claim.sizes else declared[x]
        words = set(_essential_facts(frozenset(facts.items()))) - set(unsaid)
        if x in claim.sizes:  # its sign is among the conditions
            words -= {"positive", "negative", "nonnegative", "nonpositive"}
            words -= set() if x in bounded else {"integer"}
        if words:
            names[joined(sorted(words))][f"${tex(Symbol(x.name))}$" if tex else x.name] = None
    return "; ".join(_clause(list(names[facts]), facts) for facts in names)


def _clause(names: list[str], facts: str) -> str:
    verb, noun = ("is", "an integer") if len(names) == 1 else ("are", "integers")
    return f"{joined(names)} {verb} {facts.replace('integer', noun)}"


def agreement_in_words(claim: Statement, agreed: Sequence[Mapping[Expr, Expr]]) -> str:
    """Say at which sizes the two sides were found to agree, and that this proves nothing."""
    if not agreed:
        return ""
    sizes = sorted(claim.sizes, key=default_sort_key)
    values = {size.name: sorted({point[size] for point in agreed}) for size in sizes}
    spans = [f"{name} = {_runs(found)}" for name, found in values.items()]
    among = f"{counted(len(agreed), 'point')} among " if len(sizes) > 1 else ""
    places = [f"at {among}{joined(spans)}"] if sizes else []
    sides = Tuple(claim.left, claim.right)
    if sides.free_symbols - claim.sizes or sides.atoms(AppliedUndef):
        places.append("for sample values")
    return f"{' '.join(['the sides agree', *places])}, which is not a proof"


def _runs(numbers: Sequence[Expr]) -> str:
    """Write 1, 2, 3, 4, 9 as "1, ..., 4, 9"."""
    groups = groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0])
    runs = [[str(number) for _, number in group] for _, group in groups]
    return ", ".join(", ".join([run[0], "...", run[-1]] if len(run) > 3 else run) for run in runs)


@cache
def _essential_facts(facts: frozenset[tuple[str, bool]]) -> list[str]:
    """Return, in words, a few of a symbol's facts from which SymPy derives all the others."""

    def derived(some: dict[str, bool]) -> dict[str, bool]:
        return dict(Symbol("x", **some).assumptions0)

    kept = derived(dict(facts))
    everything = dict(kept)
    for name in sorted(kept, key=lambda name: (name in _USUAL_FACTS, kept[name], -len(name), name)):
        fewer = {other: truth for other, truth in kept.items() if other != name}
        if derived(fewer) == everything:
            kept = fewer
    words = {"not zero": "nonzero"}
    stated = (name if truth else f"not {name}" for name, truth in kept.items())
    return [words.get(fact, fact.replace("_", " ")) for fact in stated]


def counted(count: int, noun: str) -> str:
    """Return a number with its noun, as in "1 case" and "1,200 cases"."""
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def joined(items: Sequence[str]) -> str:
    """Return "a, b and c".

    >>> joined(["a", "b", "c"])
    'a, b and c'
    """
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def _chains(given: Sequence[Basic]) -> list[list[Basic | str]]:
    """Link a ≤ b and b < c into a ≤ b < c."""
    chains: list[list[Basic | str]] = []
    for condition in given:
        if not isinstance(condition, Ge | Gt | Le | Lt):
            chains.append([condition])
            continue
        sign = "<=" if isinstance(condition, Ge | Le) else "<"
        if chains and len(chains[-1]) > 1 and chains[-1][-1] == condition.lts:
            chains[-1] += [sign, condition.gts]
        else:
            chains.append([condition.lts, sign, condition.gts])
    for chain in chains:
        if len(chain) == 3 and getattr(chain[0], "is_number", False):  # n ≥ 2, and not 2 ≤ n
            chain[:] = [chain[2], str(chain[1]).replace("<", ">"), chain[0]]
    return chains


def _plain(part: Basic) -> str:
    part = part.xreplace({x: Symbol(x.name) for x in part.atoms(Dummy)})
    if not isinstance(part, Expr):
        return str(pretty(part, use_unicode=True)) if part.is_Relational else str(part)
    return str(part).replace("-", "−")
