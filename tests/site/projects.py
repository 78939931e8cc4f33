"""Copies of the project to edit and build. Most have the few pages of miniature/ as their site."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from tests.places import ROOT

MINIATURE = Path(__file__).with_name("miniature")


class Project:
    def __init__(self, folder):
        self.folder = folder
        self.command = [sys.executable, "conf/build.py", "html"]
        self.settings = {"BUILD_NAME": "the first build"}

    def copy(self, source, *names):
        for name in names:
            copy = shutil.copytree if (source / name).is_dir() else shutil.copy2
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            copy(source / name, self.folder / name)

    def edit(self, name, old, new):
        text = (self.folder / name).read_text(encoding="utf-8")
        assert old in text
        (self.folder / name).write_text(text.replace(old, new), encoding="utf-8")

    def append(self, name, text):
        with (self.folder / name).open("a", encoding="utf-8") as file:
            file.write(text)

    def commit(self):
        git = ["git", "-C", self.folder, "-c", "user.name=Test", "-c", "user.email=test@localhost"]
        for command in ("init -q", "add -A", "commit -q --allow-empty --no-gpg-sign -m Test"):
            subprocess.check_call([*git, *command.split()])
        return subprocess.check_output([*git, "rev-parse", "HEAD"], text=True).strip()

    def start(self, **options):
        settings = os.environ | {"PYTHONPATH": str(self.folder / "src")} | self.settings
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
        return subprocess.Popen(self.command, cwd=self.folder, env=settings, **streams, **options)

    def build(self):
        """Build, and return the site."""
        with self.start() as process:
            output, _ = process.communicate()
        assert process.returncode == 0, output
        return self.site()

    def error(self):
        """See the build fail briefly and leave the site alone. Return its message."""
        before = self.site()
        with self.start() as process:
            output, _ = process.communicate()
        assert process.returncode == 1, output
        assert self.site() == before
        message = f"\n{output}".partition("\n\n")[2]  # the progress comes first
        assert len(message.splitlines()) <= 15, output
        assert "The full log is build/html.log." in message, output
        return message

    def site(self):
        html = self.folder / "build/html"
        files = (path for path in html.rglob("*") if path.is_file())
        return {path.relative_to(html).as_posix(): path.read_bytes() for path in files}

    def differences_from_a_clean_build(self):
        before = self.site()
        shutil.rmtree(self.folder / "build")
        after = self.build()
        return sorted(name for name in before | after if before.get(name) != after.get(name))


@pytest.fixture(scope="session")
def built_miniature(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("miniature") / "project")
    project.copy(ROOT, "conf", "src", ".gitignore")
    project.copy(MINIATURE, "docs", "README.md")
    project.append("conf/conf.py", (MINIATURE / "conf.py").read_text())
    shutil.copy(MINIATURE / "probe.py", project.folder / "src/dyckqueue")
    project.commit()
    project.build()
    return project.folder, shutil.copytree(project.folder, project.folder.with_name("saved"))


def restored(folder, saved):
    """A built project is always put back in the same folder, so that its cache is good."""
    shutil.rmtree(folder)
    return Project(shutil.copytree(saved, folder))


@pytest.fixture
def miniature(built_miniature):
    """The miniature, committed and built."""
    return restored(*built_miniature)


def whole_project(folder):
    project = Project(folder)
    project.copy(ROOT, "conf", "docs", "src", ".gitignore", "README.md")
    project.copy(ROOT, "noxfile.py", "pyproject.toml")
    return project


@pytest.fixture
def whole(tmp_path):
    """The whole project, not yet committed or built."""
    return whole_project(tmp_path)


@pytest.fixture(scope="session")
def built_whole(tmp_path_factory):
    project = whole_project(tmp_path_factory.mktemp("whole") / "project")
    project.command = [sys.executable, "noxfile.py", "--envdir", ROOT / ".nox"]
    project.commit()
    project.build()
    saved = shutil.copytree(project.folder, project.folder.with_name("saved"))
    return project, saved


@pytest.fixture
def real(built_whole):
    """The whole project, committed, and built with the README's command."""
    project, saved = built_whole
    restored(project.folder, saved)
    return project
