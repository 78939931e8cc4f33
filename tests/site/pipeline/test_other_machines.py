"""Other Pythons, other systems and other settings of git."""

import os
import runpy
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path, PureWindowsPath

import jinja2
import pytest
from bs4 import BeautifulSoup
from tests.places import ROOT

# A session that installs one small package, and says which Python its environment has.
PROBE = """
@nox.session
def probe(session):
    install(session, ["iniconfig"])
    session.run("python", "-c", "import iniconfig, sys; print(sys.version)")
"""


def run(*arguments, **options):
    return subprocess.run(arguments, capture_output=True, text=True, **options)


@pytest.fixture
def checkout(tmp_path):
    """A folder with just the files that noxfile.py reads."""
    (tmp_path / "conf").mkdir()
    for name in ("noxfile.py", "pyproject.toml", "conf/pins.txt"):
        shutil.copy(ROOT / name, tmp_path / name)
    return tmp_path


@pytest.mark.parametrize("minor", [10, 15])
def test_another_python_gets_one_sentence(minor):
    program = f"""
import runpy, sys
sys.version_info, sys.modules["tomllib"] = (3, {minor}, 0), None
runpy.run_path("noxfile.py", run_name="__main__")
"""
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr == f"noxfile.py needs Python 3.11 to 3.14, but this is Python 3.{minor}.\n"


def test_a_python_without_ensurepip_is_told_what_to_install(checkout):
    program = """
import runpy, sys
sys.modules.update(ensurepip=None, nox=None)
runpy.run_path("noxfile.py", run_name="__main__")
"""
    done = run(sys.executable, "-c", program, cwd=checkout)
    assert done.returncode == 1
    assert "sudo apt install python3-venv" in done.stderr
    assert "Traceback" not in done.stderr
    assert not (checkout / ".nox").exists()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux names the running executable")
def test_the_python_that_was_started_is_used_and_not_the_first_on_the_path(checkout):
    """``command -p python3`` starts one Python under a name that PATH gives to another."""
    other = checkout / "python3"
    other.write_text("#!/bin/sh\necho another Python\n")
    other.chmod(0o755)
    # The restarted Python is outside this environment, so it is told where nox is.
    settings = os.environ | {"PATH": str(checkout), "PYTHONPATH": os.pathsep.join(sys.path)}
    started = Path(sys.executable).resolve()
    done = run("python3", "noxfile.py", "-l", executable=started, cwd=checkout, env=settings)
    assert "* site ->" in done.stdout, done.stderr


def test_an_environment_is_reused_only_by_the_python_that_made_it(checkout):
    noxfile, leftover = checkout / "noxfile.py", checkout / ".nox/probe/leftover"
    text = noxfile.read_text(encoding="utf-8") + PROBE

    def probe(version, *options):
        noxfile.write_text(
            text.replace("import sys\n", f"import sys\nsys.version += {version!r}\n")
        )
        done = run(sys.executable, noxfile, "-s", "probe", *options)
        assert done.stdout == f"{sys.version}\n", done.stderr

    probe("one build")
    leftover.touch()
    probe("one build")
    probe("another build", "--no-install")
    assert leftover.exists()
    probe("another build")
    assert not leftover.exists()


def test_a_released_session_is_hidden_from_the_list_but_takes_the_option_l(checkout):
    assert "- browser" not in run(sys.executable, "noxfile.py", "-l", cwd=checkout).stdout
    done = run(sys.executable, "noxfile.py", "-s", "browser", "--", "-l", cwd=checkout)
    assert "Session browser aborted: this needs the built site" in done.stderr


@pytest.mark.parametrize(("system", "forks"), [("darwin", False), ("linux", True)])
def test_sphinx_is_not_forked_on_macos(monkeypatch, system, forks):
    runpy.run_path(ROOT / "conf/build.py")  # Its imports must see the true system.
    monkeypatch.setattr(sys, "platform", system)
    assert (runpy.run_path(ROOT / "conf/build.py")["PROCESSES"] > 1) == forks


def test_a_site_that_windows_keeps_open_is_left_alone_with_advice(monkeypatch, tmp_path, capsys):
    build, site = runpy.run_path(ROOT / "conf/build.py")["main"], tmp_path / "html"
    (site / "old").mkdir(parents=True)

    def refuse(folder, _target):
        raise PermissionError(13, "Access is denied", str(folder))

    settings = {"BUILD": tmp_path, "OUTPUTS": {"html": site}, "run_sphinx": lambda *_: 0}
    build.__globals__.update(settings, short=str)
    monkeypatch.setattr(Path, "rename", refuse)
    assert build("html") == 1
    message = capsys.readouterr().err
    assert f"Access is denied: '{site}'\nIf a program has a file open there" in message
    assert f"{site} is unchanged." in message
    assert (site / "old").exists()


def test_links_from_code_have_no_backslashes_on_windows(site):
    lemma = BeautifulSoup((site / "results/lemma-3-1.html").read_text("utf-8"), "html.parser")
    links = [link["href"] for link in lemma.select("a.sphinx-codeautolink-a")]
    on_windows = [f"../{PureWindowsPath(link.removeprefix('../'))}" for link in links]
    templates = {
        "!page.html": "{% block content %}{{ links | join(' ') }}{% endblock %}",
        "page.html": (ROOT / "conf/templates/page.html").read_text("utf-8"),
    }
    template = jinja2.Environment(loader=jinja2.DictLoader(templates)).get_template("page.html")
    assert on_windows != links
    assert " ".join(links) in template.render(links=on_windows)


def test_the_sdist_has_the_library_and_no_stray_file(whole):
    whole.copy(ROOT, "LICENSE", "CITATION.cff")
    library = run("git", "ls-files", "src/dyckqueue", cwd=ROOT).stdout.split()
    strays = ["notes.txt", "docs/draft.md", "src/dyckqueue/log.csv"]
    for name in [*strays, "src/dyckqueue/.ipynb_checkpoints/show-checkpoint.py"]:
        (whole.folder / name).parent.mkdir(exist_ok=True)
        (whole.folder / name).touch()
    command = [sys.executable, "-m", "uv", "build", "--sdist", "--python", sys.executable]
    done = run(*command, cwd=whole.folder)
    assert done.returncode == 0, done.stderr
    with tarfile.open(next(whole.folder.glob("dist/*.tar.gz"))) as sdist:
        names = {name.partition("/")[2] for name in sdist.getnames()}
    others = {"pyproject.toml", "README.md", "LICENSE", "CITATION.cff", "PKG-INFO", ".gitignore"}
    assert names == {*library, *others}


def test_a_checkout_that_converts_line_endings_has_the_same_bytes(whole, tmp_path_factory):
    whole.copy(ROOT, ".gitattributes", ".ci")
    whole.commit()
    clone = tmp_path_factory.mktemp("clone")
    subprocess.check_call(["git", "clone", "-q", "-c", "core.autocrlf=true", whole.folder, clone])
    names = subprocess.check_output(["git", "ls-files"], cwd=clone, text=True).splitlines()
    assert ".ci/run" in names
    assert [n for n in names if (clone / n).read_bytes() != (ROOT / n).read_bytes()] == []


def test_only_our_own_source_is_published(miniature):
    """On Python 3.13 each field of a named tuple is such a name from elsewhere."""
    miniature.append("src/dyckqueue/probe.py", "\nfrom textwrap import dedent\n")
    entry = "\n```{eval-rst}\n.. py:attribute:: dedent\n   :module: dyckqueue.probe\n```\n"
    miniature.append("docs/api.md", entry)
    sources = {name for name in miniature.build() if name.startswith("_modules/")}
    assert sources == {"_modules/index.html", "_modules/dyckqueue/probe.html"}
