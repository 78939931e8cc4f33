"""The folder of published builds: what it keeps, shares and refuses."""

import itertools
import json
import os
import re
import shutil

import pytest
from bs4 import BeautifulSoup
from filelock import FileLock

from publishing.build import Refusal, read_build
from publishing.folder import ASIDE, LOCK, publish

A, B, C = "a" * 40, "b" * 40, "c" * 40


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "published builds"


@pytest.fixture
def add(tmp_path, folder, write_site):
    def run(commit, behind=False, **options):
        shutil.rmtree(tmp_path / "site", ignore_errors=True)
        site = write_site(tmp_path / "site", commit, **options)
        return publish(read_build(site), folder, lambda _latest: behind)

    return run


def page(path):
    return BeautifulSoup(path.read_bytes(), "html.parser")


def permanent(files):
    return {name: content for name, content in files.items() if name.startswith(("v/", "shared/"))}


def test_the_root_cites_the_frozen_page_which_leads_back(add, folder, dead_links):
    add(A)
    latest, frozen = folder / "results/lemma.html", folder / f"v/{A[:12]}/results/lemma.html"
    for path in (latest, frozen):
        link = page(path).select_one("a.permalink")
        assert (path.parent / link["href"].removesuffix("#top")).resolve() == frozen
        assert link.text == f"v/{A[:12]}/results/lemma.html#top"
        assert page(path).select_one(".permalink-label").text == "Permanent link"
    for selector in ("head link[rel=canonical]", ".frozen-notice a"):
        (link,) = page(frozen).select(selector)
        assert (frozen.parent / link["href"]).resolve() == latest
    assert page(latest).select(".frozen-notice") == []
    assert page(folder / f"v/{A[:12]}/index.html").select("body .frozen-notice a")
    assert dead_links(folder) == []


@pytest.mark.parametrize(("commit", "name"), [(B, B[:12]), (A, f"{A[:12]}-2")])
def test_a_later_build_changes_no_earlier_byte(add, folder, contents, commit, name):
    add(A)
    before = permanent(contents(folder))
    assert add(commit, text="Mended", more={"_images/figure.svg": "<svg></svg>"}) == (name, name)
    assert before.items() < contents(folder).items()
    latest = page(folder / "results/lemma.html")
    assert latest.h1.text == "Mended"
    assert latest.select_one("a.permalink")["href"].startswith(f"../v/{name}/")


def test_publishing_again_changes_nothing(add, folder, contents):
    add(A)
    add(B, text="Mended")
    before = contents(folder)
    assert add(B, text="Mended") == (B[:12], B[:12])
    assert add(A) == (A[:12], B[:12])
    assert contents(folder) == before


def test_an_earlier_commit_is_frozen_but_does_not_take_the_root(add, folder, dead_links):
    add(B, text="Mended")
    assert add(A, behind=True, more={"old.html": "<body>Old</body>"}) == (A[:12], B[:12])
    assert page(folder / "results/lemma.html").h1.text == "Mended"
    assert dead_links(folder) == []


def test_large_files_have_one_address_for_all_builds(add, folder, contents):
    for commit in (A, B, C):
        add(commit, text=commit)
    (big,) = (name for name in permanent(contents(folder)) if name.endswith("big.wasm"))
    for commit in (A, B, C):
        path = folder / f"v/{commit[:12]}/results/lemma.html"
        article = page(path).article
        for link in (article["data-runtime"] + "big.wasm", *json.loads(article["data-wheels"])):
            assert (path.parent / link).resolve() == folder / big
        assert article.code.text == "../_images/figure.svg"
    files = [path for path in folder.rglob("*") if path.is_file()]
    assert [path for path in files if path.is_symlink() or path.stat().st_nlink > 1] == []


def test_a_file_that_a_style_sheet_names_stays_beside_it(add, folder):
    add(A, more={"_static/site.css": "p { background: url(../_images/figure.svg) }"})
    assert (folder / f"v/{A[:12]}/_images/figure.svg").exists()


def test_what_leaves_the_site(add, folder, dead_links):
    add(A, more={"old/page.html": "<body>Old</body>", "data/old.csv": "1"})
    (folder / "CNAME").write_text("example.org")
    add(B)
    assert not (folder / "data").exists()
    assert page(folder / "old/page.html").a["href"] == f"../v/{A[:12]}/old/page.html"
    assert (folder / "CNAME").read_text() == "example.org"
    assert dead_links(folder) == []


@pytest.mark.parametrize("earlier", [[], [A]], ids=["first", "second"])
def test_an_interruption_at_any_step_loses_nothing(
    add, folder, contents, dead_links, monkeypatch, earlier
):
    def start():
        shutil.rmtree(folder, ignore_errors=True)
        for commit in earlier:
            add(commit)
        return permanent(contents(folder))

    def cut_after(steps):
        def step(real):
            def counted(*arguments):
                if next(taken) == steps:
                    patch.setattr(shutil, "rmtree", lambda *_, **__: None)  # as after a power cut
                    raise KeyboardInterrupt
                return real(*arguments)

            return counted

        taken = itertools.count()
        with monkeypatch.context() as patch:
            for name in ("fsync", "rename", "replace"):
                patch.setattr(os, name, step(getattr(os, name)))
            add(B, **later)

    new = {"index.html": '<a href="new.html">', "new.html": '<img src="new.svg">', "new.svg": ""}
    later = {"text": "Mended", "more": {"_images/figure.svg": "<svg></svg>", **new}}
    start()
    add(B, **later)
    whole = contents(folder)
    for steps in itertools.count():
        before = start()
        try:
            cut_after(steps)
            break
        except KeyboardInterrupt:
            assert before.items() <= contents(folder).items()
        if earlier:
            # Nothing links to these yet.
            unreached = ASIDE, f"v/{B[:12]}/new.html: ../../new.html"
            assert [link for link in dead_links(folder) if not link.startswith(unreached)] == []
        add(B, **later)
        assert contents(folder) == whole
    assert steps > 10


@pytest.mark.parametrize(
    ("commit", "options", "cause"),
    [
        (A, {"changed": True}, "uncommitted changes"),
        ("", {}, "names no commit"),
        (A, {"more": {"build.json": ""}}, "no finished build"),
        (A, {"more": {"v/page.html": ""}}, "its own 'v'"),
    ],
)
def test_a_build_that_is_refused(add, folder, commit, options, cause):
    with pytest.raises(Refusal, match=cause):
        add(commit, **options)
    assert not folder.exists()


@pytest.mark.parametrize("name", ["index.html", ".profile", "published.json"])
def test_a_folder_that_is_not_ours(add, folder, contents, name):
    folder.mkdir()
    (folder / name).write_text("{}")
    with pytest.raises(Refusal, match="not a folder of published builds"):
        add(A)
    assert contents(folder) == {name: b"{}"}


def test_a_file_is_no_folder(add, folder):
    folder.touch()
    with pytest.raises(Refusal, match="is a file"):
        add(A)


@pytest.mark.parametrize(
    ("file", "old", "new", "cause"),
    [
        ("published.json", '"format": 1', '"format": 2', "has format 2"),
        ("published.json", '"builds": [', '"builds": ', "is damaged"),
        ("published.json", '"latest": "a', '"latest": "b', "is damaged"),
        ("published.json", A[:12], C[:12], f"has lost its build v/{C[:12]}"),
        (f"v/{A[:12]}/frozen.json", '"index.html"', '"../notes.txt"', "is damaged"),
    ],
)
def test_a_newer_or_damaged_folder_is_left_alone(add, folder, contents, file, old, new, cause):
    add(A)
    (folder / file).write_text((folder / file).read_text().replace(old, new))
    before = contents(folder)
    with pytest.raises(Refusal, match=re.escape(cause)):
        add(B)
    assert contents(folder) == before


def test_one_publication_at_a_time(add, folder):
    add(A)
    with FileLock(folder / LOCK), pytest.raises(Refusal, match="another publication"):
        add(B)


def test_a_folder_of_format_1_opens_whole(add, folder, contents):
    """These files are the format as docs/publishing.md gives it. Every release must take them."""
    old = "0123456789ab"
    index = {"kind": "dyckqueue published builds", "format": 1, "latest": old, "builds": [old]}
    listed = {"commit": old + "0" * 28, "hash": "f" * 64, "files": ["old.html", "old.css"]}
    files = {
        "published.json": json.dumps(index),
        "old.html": "Old",
        "old.css": "",
        f"v/{old}/frozen.json": json.dumps(listed),
        f"v/{old}/old.html": "Old",
        "shared/00112233445566778899/figure.svg": "<svg/>",
    }
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    before = permanent(contents(folder))
    add(A)
    assert before.items() < contents(folder).items()
    assert json.loads((folder / "published.json").read_text())["builds"] == [old, A[:12]]
    assert f"v/{old}/old.html" in (folder / "old.html").read_text()
