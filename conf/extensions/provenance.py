"""Which sources a build was made from, and where it is published."""

import hashlib
import os
import re
import subprocess
from functools import cache
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]


class Commit(NamedTuple):
    """The checked-out commit. Outside a git checkout, ``id`` is empty and ``time`` is 0."""

    id: str
    time: int
    changed: bool

    def __str__(self) -> str:
        if not self.id:
            return "commit unknown"
        return f"commit {self.id[:12]}" + " with uncommitted changes" * self.changed


@cache
def commit() -> Commit:
    def git(*arguments: str) -> str:
        return subprocess.check_output(["git", *arguments], cwd=ROOT, text=True).strip()

    try:
        if (ROOT / ".git").exists():
            name, time = git("log", "-1", "--format=%H %ct", "--no-show-signature").split()
            return Commit(name, int(time), bool(git("status", "--porcelain")))
    except (OSError, subprocess.CalledProcessError):
        pass
    return Commit("", 0, False)


def address(setting: str) -> str:
    """Return the URL in an environment variable, without a final slash, or "" if it is unset."""
    url = os.environ.get(setting, "").strip().rstrip("/")
    # Nothing that a shell, TeX or HTML would read as more than an address.
    if url and not re.fullmatch(r"https?://[\w.:-]+(/[\w.~%+-]+)*", url, re.ASCII):
        raise ValueError(f"{setting} is {url!r}: give a plain http or https address of a folder")
    return url


def site_url() -> str:
    return address("DYCKQUEUE_SITE_URL")


def repository_url() -> str:
    return address("DYCKQUEUE_REPOSITORY_URL")


def fingerprint(*folders: str) -> str:
    """Return a hash of the files in ``folders``, the commit and the addresses."""
    digest = hashlib.sha256(repr((commit(), site_url(), repository_url())).encode())
    for path in sorted(path for folder in folders for path in (ROOT / folder).rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts:
            digest.update(path.relative_to(ROOT).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()
