"""How to cite the paper itself. Its two versions number the equations differently."""

import re
from pathlib import Path

from dyckqueue.claims.equations import EQUATIONS

JOURNAL, PREPRINT = "bet2022weighted", "bet2020weighted"
IN_JOURNAL = {equation.number: equation.journal.split(", ") for equation in EQUATIONS}
REFERENCES = Path(__file__).parents[1] / "references.bib"


def in_both_versions(number: str) -> str:
    """Return words such as "(3.6) in the preprint, (18) in the journal"."""
    return f"({number}) in the preprint, {in_journal(number)} in the journal"


def in_journal(number: str) -> str:
    return " and ".join(f"({other})" for other in IN_JOURNAL[number])


def equation_cites(number: str) -> tuple[str, str]:
    """Return the LaTeX that cites an equation of the paper: in the preprint, and in the journal."""
    word = "Eqs." if len(IN_JOURNAL[number]) > 1 else "Eq."
    return cite(f"Eq. ({number})", PREPRINT), cite(f"{word} {in_journal(number)}", JOURNAL)


def cite(part: str, key: str) -> str:
    r"""Return LaTeX such as ``\cite[Lemma~3.1]{key}``."""
    return rf"\cite[{re.sub(r' (?=[0-9(])', '~', part)}]{{{key}}}"


def paper_bibtex() -> str:
    """Return the entries of the journal version and of the preprint."""
    references = REFERENCES.read_text(encoding="utf-8")
    journal, preprint = (
        re.search(rf"@\w+{{{key},.*?\n}}", references, re.DOTALL)[0] for key in (JOURNAL, PREPRINT)
    )
    # The classic styles do not print "eprint".
    where = f"howpublished = {{Preprint, arXiv:{re.search(r'eprint = {(.+?)}', preprint)[1]}}}"
    return f"{journal}\n\n{re.sub(r'howpublished = {.*}', where, preprint)}"
