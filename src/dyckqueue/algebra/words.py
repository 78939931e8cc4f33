"""A range as a person would write it: 1 ≤ i < n ≤ N, in plain text or in TeX."""

from collections.abc import Callable, Iterable, Sequence

from sympy import Basic, Dummy, Expr, Ge, Gt, Le, Lt, Symbol, default_sort_key, pretty

_PLAIN = {"<=": "≤", "<": "<", ">=": "≥", ">": ">"}
_TEX = {"<=": r"\le", "<": "<", ">=": r"\ge", ">": ">"}


def range_in_words(
    given: Sequence[Basic], sizes: Iterable[Expr] = (), tex: Callable[[Basic], str] | None = None
) -> str:
    """Return the conditions, and name the ``sizes`` that have none. With ``tex``, as Markdown.

    >>> from sympy import symbols
    >>> i, j, n = symbols("i j n", integer=True)
    >>> range_in_words([i >= 1, i <= n - 1], {i, j, n})
    '1 ≤ i ≤ n − 1 and every whole j'
    """
    write, signs, frame = (tex, _TEX, "${}$") if tex else (_plain, _PLAIN, "{}")
    pieces = [
        frame.format(" ".join(signs[x] if isinstance(x, str) else write(x) for x in chain))
        for chain in _chains(given)
    ]
    bounded = set().union(*(condition.free_symbols for condition in given))
    if others := sorted(set(sizes) - bounded, key=default_sort_key):
        pieces.append("every whole " + joined([frame.format(write(size)) for size in others]))
    return joined(pieces)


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
