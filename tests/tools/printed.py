"""The TeX of everything that the site prints from a declared object, and its committed copy."""

import re

from tests.places import ROOT

from dyckqueue._printing._formulas import display_of, in_a_sentence, range_of
from dyckqueue._printing.typeset import hypothesis_in_words
from dyckqueue.claims.catalogue import CLAIMS

TEX = ROOT / "tests/library/printing/formulas.txt"


def printed():
    """Return each display with its range, each equation in a sentence, and each hypothesis."""
    pages = "".join(page.read_text("utf-8") for page in (ROOT / "docs").rglob("*.md"))
    in_sentences = set(re.findall(r"\{relation\}`(.+?)`", pages))
    texts = {}
    for claim in CLAIMS.values():
        if claim.assumes:
            texts[f"hypothesis of {claim.id}"] = hypothesis_in_words(claim.assumes)
        for key, formula in claim.formulas.items():
            texts[key] = f"{display_of(formula)}\n{range_of(formula)}".strip()
            if key in in_sentences:
                texts[f"{key} in a sentence"] = in_a_sentence(formula)
    return texts


def committed():
    """Return the file's entries. Each has its name in square brackets, and ends at a blank line."""
    _heading, *entries = TEX.read_text("utf-8").strip().split("\n\n")
    pairs = [re.fullmatch(r"\[(.+?)\]\n(.*)", entry, re.DOTALL).groups() for entry in entries]
    assert len(dict(pairs)) == len(pairs), f"{TEX.name} has a name twice"
    return dict(pairs)


def record(texts):
    """Append the new entries, and return the names of those that differ from the file's."""
    old = committed()
    new = {name: text for name, text in texts.items() if name not in old}
    with TEX.open("a", encoding="utf-8", newline="\n") as file:
        file.writelines(f"\n[{name}]\n{text}\n" for name, text in new.items())
    print(f"{TEX.name}: added {len(new)}. Read each new entry against its source.")
    return [name for name in old if old[name] != texts.get(name)]
