"""Bring the lists up to date that follow from the code and the built site. No line is removed."""

import re
import sys
from pathlib import Path

from tests.places import ROOT, SITE
from tests.tools import printed
from tests.tools.mutation.mutants import TABLE, mutants, table, targets

from dyckqueue.claims.catalogue import CLAIMS

ADDRESSES, CHECK_IDS = (ROOT / "tests/released" / x for x in ("addresses.txt", "check_ids.txt"))
# Sphinx numbers some anchors, such as id3 and index-0, afresh in each build.
CITABLE = re.compile(r'<(?:section|span|figure|dt|dl)\b[^>]* id="(?!id\d|index-\d)([^"]+)"')


def check_ids():
    return {f"{claim.id}/{check.key}" for claim in CLAIMS.values() for check in claim.checks}


def addresses():
    """Return the address of each page and download, and of each section, equation and API entry."""
    downloads = (file for kind in ("tex", "bib", "ipynb") for file in SITE.rglob(f"*.{kind}"))
    found = {file.relative_to(SITE).as_posix() for file in downloads}
    for file in SITE.rglob("*.html"):
        page = file.relative_to(SITE).as_posix()
        if not page.startswith("_"):
            found |= {page, *(f"{page}#{x}" for x in CITABLE.findall(file.read_text("utf-8")))}
    return found


def unrecorded(present, file: Path):
    return sorted(present - set(file.read_text("utf-8").splitlines()))


if __name__ == "__main__":
    for present, file in [(addresses(), ADDRESSES), (check_ids(), CHECK_IDS)]:
        new = unrecorded(present, file)
        with file.open("a", encoding="utf-8", newline="\n") as lines:
            lines.writelines(f"{line}\n" for line in new)
        print(f"{file.name}: added {len(new)}")
    names = [(target.area, name) for target in targets() for name, _ in mutants(target)]
    TABLE.write_text(table(names), encoding="utf-8", newline="\n")
    print(f"{TABLE.name}: {len(names):,} mutants")
    if changed := printed.record(printed.printed()):
        sys.exit(f"Not as in {printed.TEX.name}, and not changed there: {', '.join(changed)}")
