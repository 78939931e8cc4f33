"""The workflow's step that keeps earlier builds, against a local repository."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parents[2]
WORKFLOW = yaml.safe_load((ROOT / ".github/workflows/site.yml").read_text(encoding="utf-8"))
(STEP,) = (step for step in WORKFLOW["jobs"]["deploy"]["steps"] if step.get("id") == "keep")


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

    def run(name, remote=origin):
        machine, clone = tmp_path / name, tmp_path / name / "clone"
        git(tmp_path, "clone", "-q", "--depth=1", origin.as_uri(), clone)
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


def test_the_tests_and_the_full_build_run_without_pages():
    job = WORKFLOW["jobs"]["build"]
    (lookup,) = (step for step in job["steps"] if step.get("id") == "pages")
    assert lookup["continue-on-error"]
    *_, tests, build = (step for step in job["steps"] if "run" in step)
    assert tests["run"].endswith("bash .ci/run")
    assert build["run"] == "python noxfile.py -s full"
    assert not any("if" in part for part in (job, tests, build))


def test_the_folder_that_was_kept_is_the_one_deployed():
    steps = WORKFLOW["jobs"]["deploy"]["steps"]
    upload, deployment = later = steps[steps.index(STEP) + 1 :]
    assert upload["with"]["path"] == "${{ runner.temp }}/published"
    assert deployment["uses"].startswith("actions/deploy-pages")
    assert {step["if"] for step in [STEP, *later]} == {"steps.newest.outputs.deploy"}
