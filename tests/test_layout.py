import ast
import subprocess
import sys
from pathlib import Path

import pytest

import dyckqueue as dq

SOURCE = Path(dq.__file__).parent
MAY_IMPORT = {
    "model": set(),
    "paper": {"model"},
    "beyond": {"model", "paper"},
    "checks": {"model", "paper", "beyond", "progress", "version"},
    "exact": {"model", "paper"},
    "numeric": {"model", "progress"},
}


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_run_one_way(package):
    imported = {
        (node.module or alias.name).split(".")[0]
        for path in (SOURCE / package).glob("*.py")
        for node in ast.parse(path.read_text(encoding="utf-8")).body
        if isinstance(node, ast.ImportFrom) and node.level == 2
        for alias in node.names
    }
    assert imported <= MAY_IMPORT[package]


def test_exact_work_and_checks_need_only_sympy():
    program = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "scipy", "matplotlib", "flint", "sphinx"]))
import dyckqueue as dq
print(dq.TransitoryQueue(3, 1).exact_pmf(), dq.check("errata").verdict)
"""
    assert subprocess.check_output([sys.executable, "-c", program]).split() == [
        *b"[1/3, 1/6, 1/2] holds".split()
    ]


def test_the_citation_file_has_this_version():
    assert f"\nversion: {dq.__version__}\n" in (SOURCE.parents[1] / "CITATION.cff").read_text(
        "utf-8"
    )
