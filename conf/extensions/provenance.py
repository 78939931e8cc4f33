"""Which sources a build was made from, and where it is published."""

import os
import re
import subprocess
import time
from functools import cache
from typing import NamedTuple

from pipeline.cache import installed
from pipeline.files import ROOT, digest, short, under

# The files and folders that any page can show, beside those in docs/.
SHOWN = ["src", "conf"]
STAND_IN = "c0a1b2c3d4e5f6071829" * 2


class Commit(NamedTuple):
    """A commit. Outside a git checkout, ``id`` is empty and ``year`` is that of the build."""

    id: str
    year: int
    changed: bool

    def __str__(self) -> str:
        if not self.id:
            return "commit unknown"
        return f"commit {self.id[:12]}" + " with uncommitted changes" * self.changed


def checked_out_now() -> Commit:
    def git(*arguments: str) -> str:
        return subprocess.check_output(["git", *arguments], cwd=ROOT, text=True).strip()

    try:
        if (ROOT / ".git").exists():
            name, seconds = git("log", "-1", "--format=%H %ct", "--no-show-signature").split()
            # A setting can hide new files from the status, and a page is built even if ignored.
            changes = git("status", "--porcelain", "--untracked-files=normal")
            changes += git("ls-files", "--others", "--", ":(glob)docs/**/[!.#]*.md")
            return Commit(name, time.gmtime(int(seconds)).tm_year, bool(changes))
    except (OSError, subprocess.CalledProcessError):
        pass
    return Commit("", time.gmtime().tm_year, False)


@cache
def checked_out() -> Commit:
    """Return the commit as it was when this build began."""
    return checked_out_now()


def commit() -> Commit:
    """Return the commit for a page to print: a stand-in, which stamp.py replaces at the end.

    A page that held the real one would have to be read and written again after each commit.
    """
    return Commit(checked_out().id and STAND_IN, checked_out().year, changed=False)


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


def shared_inputs() -> str:
    """Return a hash of all that the pages depend on, apart from their own texts."""
    docs = [short(path) if path.suffix == ".md" else path for path in under("docs")]
    settings = str(ROOT), installed(), commit(), site_url(), repository_url()
    return digest(settings, *under(*SHOWN), *docs)


def all_inputs() -> str:
    """Return a hash of all that the site is made from."""
    return digest(shared_inputs(), checked_out(), *under("docs"))
