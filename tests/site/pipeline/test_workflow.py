"""GitHub's workflow cannot run here, so these tests compare its text with what the project has."""

import re

import nox
import noxfile
import yaml
from tests.places import ROOT

WORKFLOW = yaml.safe_load((ROOT / ".github/workflows/site.yml").read_text(encoding="utf-8"))
JOBS = WORKFLOW["jobs"]


def sessions(commands):
    lists = re.findall(r"(?<!\S)-s((?: [a-z][\w-]*)+)", commands)
    return {name for names in lists for name in names.split()}


def test_the_library_and_the_default_build_run_on_each_system_and_python():
    job = JOBS["library"]
    matrix = job["strategy"]["matrix"]
    assert matrix["python"] == ["{}.{}".format(*x) for x in (noxfile.OLDEST, noxfile.NEWEST)]
    assert {name.partition("-")[0] for name in matrix["os"]} == {"ubuntu", "macos", "windows"}
    always = {step.get("run") for step in job["steps"] if "if" not in step}
    assert {"python noxfile.py", "python noxfile.py -s tests"} <= always


def test_the_workflow_runs_every_session_that_the_script_does():
    on_github = sessions("\n".join(x.get("run", "") for job in JOBS.values() for x in job["steps"]))
    for row in JOBS["proofs"]["strategy"]["matrix"]["include"]:
        on_github |= set(row["sessions"].split())
    on_github.add("site")  # the default, which needs no -s
    in_the_script = sessions((ROOT / ".ci/run").read_text(encoding="utf-8"))
    assert {"lint", "tests", "full"} <= in_the_script <= on_github <= nox.registry.get().keys()


def test_publishing_waits_for_every_other_job():
    assert set(JOBS["deploy"]["needs"]) == JOBS.keys() - {"deploy"}


def test_a_tag_with_a_slash_is_published_too():
    assert WORKFLOW[True]["push"]["tags"] == ["**"]  # YAML reads the key "on" as True


def test_no_run_or_deployment_cancels_one_that_should_publish():
    assert "github.run_id" in WORKFLOW["concurrency"]["group"]
    assert JOBS["deploy"]["concurrency"] == {"group": "pages", "queue": "max"}


def test_each_upload_keeps_the_files_whose_names_start_with_a_dot():
    steps = [step for job in JOBS.values() for step in job["steps"]]
    uploads = [step for step in steps if step.get("uses", "").startswith("actions/upload-")]
    assert [step["with"].get("include-hidden-files") for step in uploads] == [True, True]
