"""Breaks the long lines of a generated statement. Only the white space changes."""

import re

WIDTH = 100

# From the place where a break reads best to that where it reads worst.
_BREAKS = (
    r"^(/\\ )?\(forall .*?-> ",
    r" (?=/\\ )",
    r" = ",
    r", ",
    r" (?=[-+] )",
    r"^(- )?\\sum_\([^()]*\) ",
    r" (?=[*/] )",
    r"\) ",
)


def wrapped(text: str, indent: int = 2) -> str:
    """Return the text in indented lines, broken between its outermost parts where possible."""
    if indent + len(text) < WIDTH:
        return " " * indent + text
    breaks = [
        (text.count("(", 0, at) - text.count(")", 0, at), rank, at)
        for rank, pattern in enumerate(_BREAKS)
        for at in (match.end() - 1 for match in re.finditer(pattern, text))
    ]
    if not breaks:
        return " " * indent + text
    depth, rank, _ = min(breaks)
    places = [at for *kind, at in breaks if kind == [depth, rank]]
    pieces = [text[a + 1 : b] for a, b in zip([-1, *places], [*places, len(text)], strict=True)]
    later = indent if (depth, rank) == (0, 1) else indent + 2
    return "\n".join([wrapped(pieces[0], indent), *(wrapped(x, later) for x in pieces[1:])])
