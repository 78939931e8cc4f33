"""The workflow's step that keeps earlier builds, against a local repository."""

import os
import shutil
import subprocess
import sys

import pytest
import yaml
from tests.places import ROOT

WORKFLOW = yaml.safe_load((ROOT / ".github/workflows/site.yml").read_text(encoding="utf-8"))
(STEP,) = (step for step in WORKFLOW["jobs"]["deploy"]["steps"] if step.get("id") == "keep")
DEPTH = WORKFLOW["jobs"]["deploy"]["steps"][0].get("with", {}).get("fetch-depth", 1)


@pytest.fixture
def origin(tmp_path, git):
    origin = tmp_path / "origin"
    shutil.copytree(ROOT / "conf", origin / "conf", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("noxfile.py", "pyproject.toml", ".gitignore"):
        shutil.copy(ROOT / name, origin)
    git(origin, "init", "-q", "-b", "main")
    git(origin, "add", "-A")
    git(origin, "commit", "-q", "--no-gpg-sign", "-m", "First")
    return origin


@pytest.fixture
def deploy(tmp_path, origin, git, write_site):
    """Run the step as a new machine would. Return how it ended, and the folder to deploy."""
    environments = tmp_path / "nox"
    environments.mkdir()

    def run(name, remote=origin, commit="main"):
        machine, clone = tmp_path / name, tmp_path / name / "clone"
        depth = [f"--depth={DEPTH}"] if DEPTH else []
        git(tmp_path, "clone", "-q", *depth, origin.as_uri(), clone)
        git(clone, "checkout", "-q", commit)
        git(clone, "remote", "set-url", "origin", remote)
        (clone / ".nox").symlink_to(environments)
        commit = git(clone, "rev-parse", "HEAD")
        write_site(clone / "build/html", commit, text=f"{commit}\r\n")
        settings = os.environ | {"RUNNER_TEMP": str(machine)}
        command = ["bash", "-ec", STEP["run"]]
        done = subprocess.run(command, cwd=clone, env=settings, capture_output=True, text=True)
        assert git(clone, "status", "--porcelain", "--untracked-files=no") == ""
        return done, machine / "published"

    return run


def test_each_deployment_holds_all_earlier_builds(origin, deploy, git, contents, tmp_path):
    done, first = deploy("first")
    assert done.returncode == 0, done.stderr
    git(origin, "commit", "-q", "--no-gpg-sign", "--allow-empty", "-m", "Second")
    done, second = deploy("second")
    assert done.returncode == 0, done.stderr
    frozen = {n: c for n, c in contents(first).items() if n.startswith(("v/", "shared/"))}
    assert frozen.items() < contents(second).items()
    commits = git(origin, "rev-list", "main").split()
    assert {path.name for path in (second / "v").iterdir()} == {commit[:12] for commit in commits}
    assert commits[0] in (second / "index.html").read_text()

    done, again = deploy("again")
    assert done.returncode == 0, done.stderr
    assert contents(again) == contents(second)
    assert git(origin, "rev-list", "--count", "published") == "2"

    # Neither may pass for a first deployment, or for one that was kept.
    done, folder = deploy("unreachable", remote=tmp_path / "nowhere")
    assert done.returncode != 0
    assert contents(folder) == {}
    (origin / ".git/refs/heads/published.lock").touch()
    git(origin, "commit", "-q", "--no-gpg-sign", "--allow-empty", "-m", "Third")
    done, _ = deploy("refused")
    assert done.returncode != 0
    assert "published" in done.stderr


def test_an_old_run_that_is_started_again_leaves_the_root_alone(origin, deploy, git):
    older = git(origin, "rev-parse", "HEAD")
    git(origin, "commit", "-q", "--no-gpg-sign", "--allow-empty", "-m", "Second")
    assert deploy("newer")[0].returncode == 0
    done, folder = deploy("older", commit=older)
    assert done.returncode == 0, done.stderr
    assert git(origin, "rev-parse", "HEAD") in (folder / "index.html").read_text()
    assert older in (folder / f"v/{older[:12]}/index.html").read_text()


def test_publishing_warns_well_before_pages_is_full(origin, git, write_site, tmp_path):
    write_site(origin / "build/html", git(origin, "rev-parse", "HEAD"))
    command = [sys.executable, origin / "conf/publish.py", tmp_path / "folder"]
    assert "GitHub Pages" not in subprocess.check_output(command, text=True)
    with (tmp_path / "folder/large.bin").open("wb") as file:
        file.truncate(750 * 10**6)
    assert "GitHub Pages serves up to 1,000" in subprocess.check_output(command, text=True)
