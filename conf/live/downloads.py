"""Fetch the packages that checksums.txt names into build/downloads. nox runs this file."""

import hashlib
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
FOLDER = HERE.parents[1] / "build/downloads"
# The name of each file, and its SHA-256. A .tgz is an npm package.
PINS = {
    name: checksum
    for checksum, name in map(str.split, (HERE / "checksums.txt").read_text().splitlines())
}
WHEELS = [name for name in PINS if name.endswith(".whl")]


def release(name: str) -> tuple[str, str]:
    """Return the package and the version in a file's name."""
    package, version, *_ = name.removesuffix(".tgz").split("-")
    return package, version


def checksum(name: str) -> str | None:
    path = FOLDER / name
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.exists() else None


def missing() -> list[str]:
    """Return the files that are absent, or are not the pinned ones."""
    return [name for name, pinned in PINS.items() if checksum(name) != pinned]


def _command(name: str) -> list[str]:
    if name in WHEELS:
        options = ["--no-deps", "--only-binary=:all:"]
        return [sys.executable, "-m", "pip", "download", *options, "==".join(release(name))]
    if npm := shutil.which("npm"):
        return [npm, "pack", "@".join(release(name))]
    sys.exit("Live cells need npm on PATH, to fetch Pyodide: install Node.js.")


def fetch() -> None:
    FOLDER.mkdir(parents=True, exist_ok=True)
    for name in missing():
        print(f"Fetching {name}", flush=True)
        (FOLDER / name).unlink(missing_ok=True)
        done = subprocess.run(_command(name), cwd=FOLDER, capture_output=True, text=True)
        if done.returncode:
            sys.exit(f"Could not fetch {name}:\n{done.stderr.strip()}")
        if (found := checksum(name)) != PINS[name]:
            sys.exit(f"{name} has the SHA-256 {found}, but checksums.txt expects {PINS[name]}.")


if __name__ == "__main__":
    fetch()
