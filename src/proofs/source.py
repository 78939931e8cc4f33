"""Reads a Coq file as text: its code apart from comments, its declarations and its imports."""

import re
from functools import cache
from typing import NamedTuple

_DECLARATION = re.compile(
    r"^(?:Definition|Fixpoint|Record|Lemma|Theorem) (\w+).*?\.(?=\s|\Z)", re.MULTILINE | re.DOTALL
)


class Declaration(NamedTuple):
    """A definition, lemma or theorem. ``text`` leaves out the proof."""

    name: str
    line: int
    text: str
    comment: str


def code(text: str) -> str:
    """Return the text with its comments and strings blanked, so that all else keeps its place.

    Comments nest, and the ends of a comment mean nothing inside a string.
    """
    pieces, depth = [], 0
    for piece in re.split(r'("[^"]*"|\(\*|\*\))', text):
        depth += piece == "(*"
        pieces.append(re.sub(r"[^\n]", " ", piece) if depth or piece[:1] == '"' else piece)
        depth -= piece == "*)" and depth > 0
    return "".join(pieces)


def line_at(text: str, offset: int) -> int:
    """Return the number of the line that holds the character at ``offset``."""
    return text.count("\n", 0, offset) + 1


@cache
def declarations(text: str) -> tuple[Declaration, ...]:
    """Return the declarations that start a line, each with the comment just above it."""
    found = []
    for match in _DECLARATION.finditer(code(text)):
        above = text[: match.start()]
        comment = above[above.rfind("(** ") + 4 : -3] if above.endswith("*)\n") else ""
        line, declared = line_at(text, match.start()), text[match.start() : match.end()]
        found.append(Declaration(match[1], line, declared, " ".join(comment.split())))
    return tuple(found)


def imports(text: str) -> set[str]:
    """Return the names of the project's files that this one requires."""
    lists = re.findall(r"From DyckQueue Require (?:Import )?([\w\s]+)\.", code(text))
    return {name for names in lists for name in names.split()}
