"""The command and the notebook cell that install the version of the package that a build used.

Neither asks pip for "dyckqueue" by name, which could fetch someone else's package.
"""

from importlib.metadata import version

import nbformat

from dyckqueue import __version__
from dyckqueue.checks._fingerprint import fingerprint

from ..provenance import commit, repository_url

CELL = """\
# Install the dyckqueue that produced this notebook, unless it is already installed:
# version {version}, {commit}.
def install_dyckqueue():
    import hashlib, importlib.util, pathlib, subprocess, sys

    found = importlib.util.find_spec("dyckqueue")
    files = pathlib.Path(found.origin).parent.rglob("[!.]*.py") if found and found.origin else []
    files = [file for file in files if file.parent.name != ".ipynb_checkpoints"]
    code = "".join(sorted(file.read_text("utf-8") for file in files))
    if hashlib.sha256(code.encode()).hexdigest()[:16] == "{code}":
        return
{otherwise}


install_dyckqueue()"""
# Unless it is forced, pip compares only the version number, which many commits share.
FROM_THE_REPOSITORY = """\
    source = "git+{repository}@{id}"
    pip = [sys.executable, "-m", "pip", "install", "--quiet"]
    subprocess.check_call([*pip, "--force-reinstall", "--no-deps", source])
    subprocess.check_call([*pip, source, "sympy=={sympy}"])
    importlib.invalidate_caches()
    if "dyckqueue" in sys.modules or "sympy" in sys.modules:
        print("Installed. Restart the kernel to use it.")"""
BY_HAND = """\
    advice = "In {where}, run: {command}"
    if not code:
        raise ModuleNotFoundError(f"dyckqueue is not installed. {{advice}}")
    print(f"A different dyckqueue is installed, so the outputs may differ. {{advice}}")"""


def install_command() -> str:
    """Return a shell command that installs this build's commit, with the pinned versions."""
    revision, install = commit().id, "pip install -c conf/pins.txt ."
    if not revision:
        return install
    if not repository_url():
        return f"git checkout -q {revision} && {install}"
    # Unlike a clone, this can be run twice, and finds a commit that no branch leads to.
    folder = f"dyckqueue-{revision[:12]}"
    fetch = f"git init -q {folder} && cd {folder} && git pull -q {repository_url()} {revision}"
    return f"{fetch} && {install}"


def where_to_install() -> str:
    """Return where the command must be run, in words."""
    if not commit().id:
        return "the folder that this site was built from"
    return "any folder" if repository_url() else "a clone of the repository"


def install_cell() -> nbformat.NotebookNode:
    """Return the first cell of a notebook."""
    if commit().id and repository_url():
        source = {"repository": repository_url(), "id": commit().id, "sympy": version("sympy")}
        otherwise = FROM_THE_REPOSITORY.format(**source)
    else:
        otherwise = BY_HAND.format(where=where_to_install(), command=install_command())
    text = CELL.format(
        version=__version__, commit=commit(), code=fingerprint(), otherwise=otherwise
    )
    return nbformat.v4.new_code_cell(text, metadata={"tags": ["install"]})
