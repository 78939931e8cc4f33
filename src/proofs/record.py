"""The record of a run in which Coq accepted everything. It is valid only for those sources."""

import hashlib
import json
from pathlib import Path
from typing import TypedDict

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build/proofs"
RECORD = "record.json"


class Place(TypedDict):
    """Where something is declared in Coq. ``file`` is relative to the repository's root."""

    name: str
    file: str
    line: int


class Theorem(TypedDict):
    """A statement that the kernel accepted.

    ``statement`` is its text and ``stated`` is where that is declared. ``proof`` is the theorem
    that proves it, and ``lemma`` the lemma that does the work, or the same theorem if it needs
    none.
    """

    name: str
    title: str
    equations: list[str]
    statement: str
    stated: Place
    proof: Place
    lemma: Place


class Record(TypedDict):
    """``claims`` has the theorems of each claim that is fully proved, under the claim's ID.

    ``foundations`` are the theorems about the definitions and hypotheses, which all claims share.
    ``trusted`` lists the files of definitions and statements, and ``checked`` those of proofs.
    """

    fingerprint: str
    coq: str
    claims: dict[str, list[Theorem]]
    foundations: list[Theorem]
    trusted: list[str]
    checked: list[str]


def relative(file: Path) -> str:
    """Return the file's name as the record gives it."""
    return (file.relative_to(ROOT) if file.is_relative_to(ROOT) else file).as_posix()


def fingerprint(root: Path = ROOT) -> str:
    """Return a hash of the names and contents of the Python and Coq files that a run reads."""
    digest = hashlib.sha256()
    files = {
        path.relative_to(root).as_posix(): path
        for package in ("proofs", "dyckqueue")
        for pattern in ("*.py", "*.v")
        for path in (root / "src" / package).rglob(pattern)
        if path.parent.name != ".ipynb_checkpoints"
    }
    for name in sorted(files):
        digest.update(name.encode() + b"\0" + hashlib.sha256(files[name].read_bytes()).digest())
    return digest.hexdigest()


def current_record(folder: Path = BUILD, root: Path = ROOT) -> Record | None:
    """Return the record if it was made from the present sources, and otherwise None."""
    try:
        record: Record = json.loads((folder / RECORD).read_text(encoding="utf-8"))
        return record if record["fingerprint"] == fingerprint(root) else None
    except (OSError, ValueError, KeyError, TypeError):
        return None


def write_record(record: Record, folder: Path) -> None:
    """Write the record under another name first, so that nobody can read half of it."""
    draft = folder / f"{RECORD}.draft"
    draft.write_text(json.dumps(record, indent=1) + "\n", encoding="utf-8")
    draft.replace(folder / RECORD)
