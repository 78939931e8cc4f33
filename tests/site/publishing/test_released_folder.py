"""A folder that a release published takes a new build, and loses nothing."""

from tests.released.history import exported, run_with

from publishing.build import read_build
from publishing.folder import publish

RELEASE = "d3d78bb"
OLD, NEW = "a" * 40, "b" * 40
PUBLISH = """
import os, sys
from pathlib import Path
from publishing import build, folder

assert os.path.samefile(build.__file__, "publishing/build.py")
folder.publish(build.read_build(Path(sys.argv[1])), Path(sys.argv[2]), lambda latest: False)
"""


def test_a_folder_of_format_1(tmp_path, write_site, contents, dead_links):
    folder = tmp_path / "published"
    old_site = write_site(tmp_path / "old", OLD, more={"gone.html": "<html></html>"})
    run_with(exported(RELEASE, tmp_path / "release", "conf") / "conf", PUBLISH, old_site, folder)
    before = contents(folder)

    new_site = write_site(tmp_path / "new", NEW, text="A better lemma")
    publish(read_build(new_site), folder, lambda _latest: False)
    after = contents(folder)
    frozen = [name for name in before if name.startswith(("v/", "shared/"))]
    assert f"v/{OLD[:12]}/results/lemma.html" in frozen
    assert all(after[name] == before[name] for name in frozen)
    assert b"A better lemma" in after["results/lemma.html"]
    assert f"v/{OLD[:12]}/gone.html".encode() in after["gone.html"]
    assert sum(name.endswith("big.wasm") for name in after if name.startswith("shared/")) == 1
    assert dead_links(folder) == []
