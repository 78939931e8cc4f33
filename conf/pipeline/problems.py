"""What stops a build, told in a few lines."""

import textwrap

from sphinx.errors import SphinxError

MOST_LINES, LONGEST_LINE = 6, 200


class Problem(SphinxError):
    """A fault in the sources. Its message is for the terminal, and its notes are for the log."""


def problem(place: str, what: str, details: str = "", **parts: str) -> Problem:
    """Return a problem such as ``page.md:12: cell 2 raised an error``, with its parts below."""
    whole = [f"{place}: {what}", *(f"  {name}: {text}" for name, text in parts.items()), details]
    lines = [whole[0]]
    for name, text in parts.items():
        body = textwrap.indent(clipped(text), " " * 12).lstrip()
        lines.append(f"  {name + ':':<10}{body or 'nothing'}")
    error = Problem("\n".join(lines))
    error.add_note("\n".join(["In full:", *whole]))
    return error


def clipped(text: str) -> str:
    lines = text.strip().splitlines()
    kept = [line[:LONGEST_LINE] + " ..." * (len(line) > LONGEST_LINE) for line in lines]
    more = [f"... and {len(lines) - MOST_LINES} more lines"] * (len(lines) > MOST_LINES)
    return "\n".join(kept[:MOST_LINES] + more)
