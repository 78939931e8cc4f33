"""The files of a release, read from git's history."""

import io
import os
import shutil
import subprocess
import sys
import zipfile

import pytest
from tests.places import ROOT


def exported(release, folder, *parts):
    """Write the named parts of a release into ``folder``, and return it."""
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    if subprocess.run(["git", "cat-file", "-e", release], cwd=ROOT, capture_output=True).returncode:
        pytest.skip(f"this copy lacks the commit {release}")
    archive = subprocess.check_output(["git", "archive", "--format=zip", release, *parts], cwd=ROOT)
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
    return folder


def run_with(code_folder, program, *arguments):
    """Run a Python program that imports from ``code_folder`` first."""
    settings = os.environ | {"PYTHONPATH": str(code_folder)}
    command = [sys.executable, "-c", program, *arguments]
    subprocess.check_call(command, cwd=code_folder, env=settings)
