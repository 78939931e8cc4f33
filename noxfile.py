"""Every command of the project. ``python noxfile.py`` builds the site; ``-l`` lists the rest."""

import hashlib
import os
import shutil
import signal
import subprocess
import sys
import venv
from importlib.util import find_spec
from itertools import takewhile
from pathlib import Path

# The Pythons for which every pinned package has a wheel. Older ones must still parse this file.
OLDEST, NEWEST = (3, 11), (3, 14)
if not OLDEST <= sys.version_info[:2] <= NEWEST:
    versions = [".".join(map(str, version[:2])) for version in (OLDEST, NEWEST, sys.version_info)]
    sys.exit("noxfile.py needs Python {} to {}, but this is Python {}.".format(*versions))

import tomllib  # noqa: E402

ROOT = Path(__file__).resolve().parent
BUILD = ROOT / "build"
PINS = ROOT / "conf/pins.txt"
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))


def fingerprint(stamp: Path, packages: list[str]) -> str:
    """Return a hash of what an environment depends on: its Python, its folder and its packages."""
    inputs = sys.version, str(stamp.resolve()), packages, PINS.read_bytes()
    return hashlib.sha256(repr(inputs).encode()).hexdigest()


def is_current(stamp: Path, packages: list[str]) -> bool:
    return stamp.exists() and stamp.read_text() == fingerprint(stamp, packages)


def restart_if_executable_is_wrong() -> None:
    """Make ``sys.executable``, from which environments are created, the Python that is running.

    Python looks for its own name on PATH. After ``command -p python3`` it may find another Python.
    """
    running = Path("/proc/self/exe").resolve()  # only Linux has this link
    if running.name.startswith("python") and not running.samefile(sys.executable):
        os.execv(running, [str(running), *sys.orig_argv[1:]])


def python_with_nox() -> str:
    """Return this Python if it has nox, or else a private one that does."""
    if find_spec("nox"):
        return sys.executable
    home = ROOT / ".nox/bootstrap"
    python = home / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    stamp = home / "installed.txt"
    if not (python.exists() and is_current(stamp, ["nox"])):
        try:
            from ensurepip import version  # noqa: F401
        except ImportError:
            sys.exit(
                f"{sys.executable} cannot create virtual environments, since it lacks ensurepip.\n"
                "On Debian or Ubuntu, run `sudo apt install python3-venv` and try again."
            )
        print("Setting up nox in .nox/bootstrap", flush=True)
        # Some builds of Python, such as Apple's, do not run from a copy of their executable.
        venv.create(home, clear=True, symlinks=os.name != "nt", with_pip=True)
        if subprocess.call([python, "-m", "pip", "install", "-q", "-c", PINS, "nox"]):
            sys.exit("pip could not install nox. Its message above gives the reason.")
        stamp.write_text(fingerprint(stamp, ["nox"]))
    return str(python)


if __name__ == "__main__":
    restart_if_executable_is_wrong()
    with subprocess.Popen([python_with_nox(), "-m", "nox", "-f", __file__, *sys.argv[1:]]) as child:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # nox gets Ctrl-C too, and handles it
        sys.exit(child.wait())

import nox  # noqa: E402

nox.options.sessions = ["site"]
nox.options.reuse_existing_virtualenvs = True
nox.options.stop_on_first_error = True

ON_ALL_CORES = ["--numprocesses=logical", "--dist=worksteal"]
PREVIEW = ["-c", "conf", "-W", "-t", "preview"]  # Sphinx's options; conf/ looks for the tag


def install(session: nox.Session, packages: list[str], *options: str) -> None:
    """Install the pinned packages in a new environment, unless the present one is current."""
    if session.venv_backend == "none":  # under --no-venv, the user has installed them
        return
    stamp = Path(session.virtualenv.location, "installed.txt")
    if is_current(stamp, packages):
        return
    if session.run_install("python", "-c", "pass", log=False) is None:  # under --no-install
        return
    # nox would reuse an environment that another Python has created.
    shutil.rmtree(session.virtualenv.location)
    session.virtualenv.create()
    session.install(*options, "-c", str(PINS), *packages)
    stamp.write_text(fingerprint(stamp, packages))


def prepare(session: nox.Session, *groups: str) -> None:
    """Install the dependencies and the named groups, and import from src/."""
    packages = PROJECT["project"]["dependencies"] + [
        package for group in groups for package in PROJECT["dependency-groups"][group]
    ]
    # Compiling every module takes most of an installation's time, and tests import few.
    options = ["--no-compile"] if "tests" in groups or "lint" in groups else []
    install(session, packages, *options)
    # Without cached bytecode, Python takes twice as long to start.
    session.env.update(PYTHONPATH=str(ROOT / "src"), PYTHONDONTWRITEBYTECODE="", PYTHONUTF8="1")


def require_site(session: nox.Session) -> None:
    if not (BUILD / "html/index.html").exists():
        session.error("this needs the built site: run `python noxfile.py` first")


def fetch_live(session: nox.Session) -> None:
    """Fetch Pyodide and the wheels that the browser loads, unless they are there already."""
    session.run("python", "conf/live/downloads.py")


def write_site(session: nox.Session, *, live: bool = False) -> None:
    session.run("python", "conf/build.py", "html", env={"DYCKQUEUE_LIVE": "1" if live else None})
    session.log("The site is in build/html/index.html")
    if live:
        session.log("Its cells run once it is served: python -m http.server -d build/html")


def require_tex(session: nox.Session) -> None:
    if not (shutil.which("latexmk") and shutil.which("xelatex")):
        session.error("the PDF needs latexmk and XeLaTeX: docs/contributing.md lists the packages")


def write_pdf(session: nox.Session) -> None:
    session.run("python", "conf/build.py", "latex")
    latexmk = ["latexmk", "-pdf", "-dvi-", "-ps-", "-halt-on-error", "-interaction=nonstopmode"]
    # The PDF gets its name only once it is complete, so that the site never links to a broken one.
    with session.chdir(BUILD / "pdf"):
        session.run(*latexmk, "-jobname=draft", "dyckqueue.tex", external=True, silent=True)
        if "undefined references" in Path("draft.log").read_text(errors="replace"):
            session.error("the PDF has an undefined reference: see build/pdf/draft.log")
        Path("draft.pdf").rename("dyckqueue.pdf")


def run_site_tests(session: nox.Session, folder: str) -> None:
    require_site(session)
    if folder in ("tests/site", "tests/site/live") and not (BUILD / "html/_static/live").exists():
        session.error("this tests the live cells too: run `python noxfile.py -s live` first")
    prepare(session, "tests", "site", "browser", "tooling")
    # pytest runs the files that the user names, and otherwise those of testpaths.
    session.run("pytest", "-o", f"testpaths={folder}", *session.posargs)


@nox.session
def site(session: nox.Session) -> None:
    """Build: run the checks, doctests and cells, and write build/html."""
    prepare(session, "site")
    write_site(session)


@nox.session
def serve(session: nox.Session) -> None:
    """Build: a preview that is rebuilt on each change."""
    prepare(session, "site", "serve")
    watched = ["--watch", "src", "--watch", "conf", "--re-ignore", "__pycache__"]
    options = [*PREVIEW, *watched, *session.posargs]
    session.run("sphinx-autobuild", *options, "docs", "build/serve/html")


@nox.session
def live(session: nox.Session) -> None:
    """Build: with cells that run in the browser. Needs npm."""
    prepare(session, "site")
    fetch_live(session)
    write_site(session, live=True)


@nox.session
def pdf(session: nox.Session) -> None:
    """Build: with the PDF. Needs TeX."""
    require_tex(session)
    prepare(session, "site")
    write_pdf(session)
    session.notify("site")


@nox.session
def prove(session: nox.Session) -> None:
    """Build: the proofs, for the next build to report. Needs Coq."""
    prepare(session)
    session.run("python", "-m", "proofs")


@nox.session
def full(session: nox.Session) -> None:
    """Build: with live cells, PDF and proofs, as it is published."""
    require_tex(session)
    prepare(session, "site")
    fetch_live(session)
    session.run("python", "-m", "proofs")
    write_pdf(session)
    write_site(session, live=True)


@nox.session
def publish(session: nox.Session) -> None:
    """Add the built site to the folder named after --."""
    if len(session.posargs) != 1 or not session.posargs[0].strip():
        session.error("give one folder: python noxfile.py -s publish -- FOLDER")
    install(session, ["filelock"])
    folder = Path(session.invoked_from, os.path.expanduser(session.posargs[0]))
    session.run("python", "conf/publish.py", str(folder))


@nox.session
def record(session: nox.Session) -> None:
    """Add new addresses, check IDs and formulas to the tests' lists."""
    require_site(session)
    prepare(session)
    session.run("python", "-m", "tests.tools.record")


@nox.session
def screenshot(session: nox.Session) -> None:
    """Take the README's picture of a result's page. Needs Chromium."""
    require_site(session)
    prepare(session, "tests", "browser")
    session.run("python", "-m", "tests.tools.screenshot")


@nox.session
def tests(session: nox.Session) -> None:
    """Test: the library, on all cores. Arguments after -- go to pytest."""
    prepare(session, "tests", "pandas")
    session.run("pytest", *ON_ALL_CORES, *session.posargs)


@nox.session(name="test-site")
def test_site(session: nox.Session) -> None:
    """Test: the built site in browsers, its build and its publishing."""
    run_site_tests(session, "tests/site")


@nox.session(name="test-proofs")
def test_proofs(session: nox.Session) -> None:
    """Test: that a wrong formula or an axiom fails `prove`. Needs Coq."""
    prepare(session, "tests")
    session.run("pytest", "tests/proofs", *session.posargs)


@nox.session(name="test-wheel", reuse_venv=False)
def test_wheel(session: nox.Session) -> None:
    """Test: the wheel and the site's notebooks, outside the checkout."""
    require_site(session)
    shutil.rmtree(BUILD / "wheel", ignore_errors=True)
    session.run("pip", "wheel", "-q", "--no-deps", "--wheel-dir", "build/wheel", ".")
    groups = PROJECT["dependency-groups"]
    (built,) = (BUILD / "wheel").glob("*.whl")
    packages = groups["tests"] + groups["wheel"] + groups["pandas"]
    session.install("-c", str(PINS), str(built), *packages)
    session.run("pytest", "tests/wheel", env={"PYTHONPATH": None, "PYTHONDONTWRITEBYTECODE": ""})


@nox.session(name="test-oldest", reuse_venv=False)
def test_oldest(session: nox.Session) -> None:
    """Test: the library, with the lowest versions that it allows."""
    if sys.version_info[:2] != OLDEST:
        session.error(
            "the lowest versions need the oldest supported Python: use {}.{}".format(*OLDEST)
        )
    bounds = PROJECT["project"]["dependencies"] + PROJECT["build-system"]["requires"]
    bounds += PROJECT["dependency-groups"]["pandas"]
    session.install(*(bound.replace(">=", "==") for bound in bounds))
    session.install("-c", str(PINS), *PROJECT["dependency-groups"]["tests"])
    session.install("--no-build-isolation", "--no-deps", ".")
    session.run("pip", "check")
    ignored = [  # warnings from inside the old Matplotlib and the old SciPy
        "-Wignore::pyparsing.warnings.PyparsingDeprecationWarning",
        "-Wignore:divide by zero:RuntimeWarning:scipy.stats._distn_infrastructure",
    ]
    settings = {"PYTHONPATH": None, "PYTHONDONTWRITEBYTECODE": "", "PYTHONUTF8": "1"}
    session.run("pytest", *ON_ALL_CORES, *ignored, *session.posargs, env=settings)


@nox.session
def lint(session: nox.Session) -> None:
    """Test: style and types, the workflow and the citation file."""
    prepare(session, "lint", "site")
    session.run("ruff", "check")
    session.run("ruff", "format", "--check")
    session.run("mypy")
    for schema, file in [
        ("github-workflows", ".github/workflows/site.yml"),
        ("citation-file-format", "CITATION.cff"),
    ]:
        session.run("check-jsonschema", "--builtin-schema", schema, "--default-filetype=yaml", file)


@nox.session
def mutate(session: nox.Session) -> None:
    """Measure: how many small changes to the formulas are caught."""
    prepare(session, "tests", "pandas")
    session.run("python", "-m", "tests.tools.mutation.mutate", *session.posargs)


@nox.session
def bench(session: nox.Session) -> None:
    """Measure: speed. After --, name library, build or live."""
    scripts = {"library": "benchmark", "build": "build_time", "live": "first_result"}
    names = session.posargs or ["library", "build"]
    unknown = [name for name in names if name not in scripts]
    if unknown:
        session.error(f"give library, build or live, not {unknown[0]!r}")
    groups = ["browser"] if "live" in names else []
    prepare(session, *groups)
    for name in names:
        session.run("python", "-m", f"tests.tools.bench.{scripts[name]}")


def add_released_names() -> None:
    """Keep the session names of earlier releases working."""
    nox.session(name="audit")(test_proofs)
    nox.session(name="wheel", reuse_venv=False)(test_wheel)
    nox.session(name="oldest", reuse_venv=False)(test_oldest)

    @nox.session
    def browser(session: nox.Session) -> None:
        run_site_tests(session, "tests/site/browser")

    @nox.session
    def cells(session: nox.Session) -> None:
        run_site_tests(session, "tests/site/live")

    @nox.session
    def pipeline(session: nox.Session) -> None:
        run_site_tests(session, "tests/site/pipeline")

    @nox.session
    def publishing(session: nox.Session) -> None:
        run_site_tests(session, "tests/site/publishing")


# nox cannot hide a session from its list. The arguments after -- belong to the session.
own_arguments = takewhile(lambda argument: argument != "--", sys.argv)
if {"-l", "--list", "--list-sessions"}.isdisjoint(own_arguments):
    add_released_names()
