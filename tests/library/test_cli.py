import json
import os
import signal
import subprocess
import sys
from fractions import Fraction

import pytest

from dyckqueue import TransitoryQueue
from dyckqueue.cli import main
from dyckqueue.paper import lemma_3_1

PROGRAM = [sys.executable, "-m", "dyckqueue"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and a pseudo-terminal")


def pmf(customers, rate, *more):
    return ["pmf", "--customers", customers, "--arrival-rate", rate, *more]


@pytest.mark.parametrize("rate", ["0.5", ".5", "5e-1", "5E-1", "1/2", " 1 / 2 ", "+0.50", "1.5/3"])
def test_spellings_of_a_rate(capsys, rate):
    assert main(pmf("2", rate, "--exact")) == 0
    assert capsys.readouterr().out == "n,probability\n1,2/3\n2,1/3\n"


def test_floats_with_every_option(capsys):
    assert main(pmf("3e0", "1", "--service-rate", "3", "--initial", "2")) == 0
    assert capsys.readouterr() == ("n,probability\n1,0.0\n2,0.5625\n3,0.4375\n", "")


def test_a_later_period_has_a_row_for_size_zero(capsys):
    law = ["51/80", "23/144", "2/45", "11/240", "9/80", "0"]
    assert main(pmf("5", "1", "--period", "2", "--exact")) == 0
    assert capsys.readouterr().out.split()[1:] == [f"{n},{value}" for n, value in enumerate(law)]
    assert main(pmf("5", "1", "--period", "2")) == 0
    rows = [row.split(",") for row in capsys.readouterr().out.split()[1:]]
    expected = {n: float(Fraction(value)) for n, value in enumerate(law)}
    assert {int(n): float(value) for n, value in rows} == pytest.approx(expected, rel=1e-14)


def test_fractions_longer_than_python_prints_by_default():
    output = subprocess.check_output([*PROGRAM, *pmf("40", "0.123456789", "--exact")], text=True)
    rows = output.splitlines()
    assert Fraction(rows[1].split(",")[1]) == 1 / (1 + 39 * Fraction("0.123456789"))
    assert len(rows[-1]) > 2 * 4300


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (pmf("3", "-1/2"), "--arrival-rate is -1/2: give zero or a positive number"),
        (pmf("3", "nan"), "--arrival-rate is 'nan': give a finite number"),
        (pmf("3", "-inf"), "--arrival-rate is '-inf'"),
        (pmf("3", "1,5"), "--arrival-rate is '1,5'"),
        (pmf("3", "x"), "--arrival-rate is 'x'"),
        (pmf("3", "1/0"), "divides by 0"),
        (pmf("3", "1e999999999"), "--arrival-rate is out of range"),
        (pmf("3", "1e" + "9" * 30), "--arrival-rate is out of range"),
        (pmf("3", "1", "--service-rate", "0"), "--service-rate is 0: give a positive number"),
        (pmf("3", "1", "--period", "0"), "--period is 0: give an integer from 1"),
        (pmf("3", "1", "--period", "-1"), "--period is -1: give an integer from 1"),
        (pmf("3", "1", "--period", "2nd"), "--period is '2nd'"),
        (pmf("3", "1", "--period", "1.000"), "--period is 1.000, which is ambiguous"),
        (pmf("101", "1", "--period", "2", "--exact"), "not 101: leave out --exact"),
        (pmf("2001", "1", "--period", "2"), "2,000: sample it with TransitoryQueue.simulate"),
        (pmf("1e9", "0", "--period", "2"), "--customers is 1000000000: give an integer"),
        (pmf("0", "1"), "--customers is 0"),
        (pmf("3", "1", "--initial", "1.000"), "--initial is 1.000, which is ambiguous"),
        (pmf("3", "1e-305"), "--arrival-rate is out of range: give 0, or a number"),
        (pmf("3", "1", "--service-rate", "1e-305"), "is out of range: give a number"),
        (pmf("2.5", "1"), "--customers is 5/2: give an integer"),
        (pmf("1.000", "1"), "ambiguous"),
        (pmf("1e999999999", "1"), "--customers is out of range"),
        (pmf("2e6", "1"), "--customers is 2,000,000"),
        (pmf("1000", "1", "--exact"), "leave out --exact"),
        (pmf("2e6", "1"), "1,000,000: sample it with TransitoryQueue.simulate in Python"),
        (pmf("2e6", "1", "--initial", "2"), "TransitoryQueue.simulate in Python, or see whether"),
        (pmf("3", "1", "--initial", "4"), "--initial is 4: give an integer from 1 to 3"),
        (pmf("3", "1e300", "--service-rate", "1e-300"), "divided by its --service-rate lies"),
        (pmf("3", "1e300", "--service-rate", "1e-300"), "give closer rates, or use --exact"),
        (pmf("200", "1e-300", "--exact"), "shorter rates or fewer customers, or leave out --exact"),
        (pmf("3", "service_rate"), "--arrival-rate is 'service_rate'"),
        (["check", "lemma-3.1"], "did you mean 'lemma-3-1'"),
    ],
)
def test_bad_input(capsys, arguments, message):
    assert main(arguments) == 2
    output, error = capsys.readouterr()
    assert output == ""
    assert message in error


def test_check_exits_with_its_verdict(capsys, monkeypatch):
    assert main(["check", "lemma-3-1/size"]) == 0
    assert capsys.readouterr().out.startswith("lemma-3-1: holds")
    monkeypatch.setattr(lemma_3_1, "size_probability", lambda *_: 0)
    assert main(["check", "lemma-3-1/size", "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["claims"][0]["verdict"] == "fails"


def test_an_option_may_come_between_ids(capsys):
    assert main(["check", "queue", "--json", "erratum-2"]) == 0
    claims = json.loads(capsys.readouterr().out)["claims"]
    assert [claim["id"] for claim in claims] == ["queue", "erratum-2"]


@pytest.mark.parametrize("arguments", [["check", "queue", "--jason"], pmf("3", "1", "queue")])
def test_an_unknown_argument_is_refused(capsys, arguments):
    with pytest.raises(SystemExit, match="2"):
        main(arguments)
    assert f"unrecognized arguments: {arguments[-1]}" in capsys.readouterr().err


def test_too_little_memory_is_not_a_failed_check(capsys, monkeypatch):
    def exhausted(*_, **__):
        raise MemoryError

    monkeypatch.setattr(TransitoryQueue, "busy_period_size", exhausted)
    assert main(pmf("3", "1")) == 2
    assert capsys.readouterr().err.startswith("dyckqueue: error: out of memory")


INTERRUPTED_IMPORT = """
import runpy, sys

class Interrupt:
    def find_spec(self, name, *_):
        if name in ("sympy", "numpy"):
            raise KeyboardInterrupt

sys.meta_path.insert(0, Interrupt())
runpy.run_module("dyckqueue", run_name="__main__")
"""


@pytest.mark.parametrize("arguments", [pmf("3", "1"), ["check"]], ids=["pmf", "check"])
def test_ctrl_c_while_the_libraries_load(arguments):
    done = subprocess.run(
        [sys.executable, "-c", INTERRUPTED_IMPORT, *arguments], capture_output=True
    )
    assert (done.returncode, done.stderr.strip()) == (130, b"dyckqueue: interrupted")


def test_a_terminal_without_greek_letters():
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    assert b"queue: holds" in subprocess.check_output([*PROGRAM, "check", "queue"], env=environment)


@posix
def test_a_closed_pipe_is_quiet():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*PROGRAM, *pmf("100000", "1e-6")], **pipes) as process:
        assert process.stdout.readline() == b"n,probability\n"
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@posix
@pytest.mark.parametrize(
    ("arguments", "closing", "status", "output", "error"),
    [
        (
            pmf("2", "1"),
            ">&-",
            2,
            b"",
            b"dyckqueue: error: cannot write the output: it is closed\n",
        ),
        (pmf("1", "1"), "2>&-", 0, b"n,probability\n1,1.0\n", b""),
        (pmf("0", "1"), "2>&-", 2, b"", b""),
    ],
)
def test_a_closed_stream(arguments, closing, status, output, error):
    command = ["sh", "-c", f'"$@" {closing}', "sh", *PROGRAM, *arguments]
    done = subprocess.run(command, capture_output=True)
    assert (done.returncode, done.stdout, done.stderr) == (status, output, error)


@posix
def test_help_into_a_closed_pipe_is_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    buffered = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    done = subprocess.run([*PROGRAM, "-h"], stdout=writer, stderr=subprocess.PIPE, env=buffered)
    os.close(writer)
    assert (done.stderr, done.returncode) == (b"", 141)


@posix
def test_progress_on_a_terminal_and_ctrl_c():
    ours, theirs = os.openpty()
    with subprocess.Popen(
        [*PROGRAM, *pmf("1e6", "2e-6")],
        stdout=subprocess.DEVNULL,
        stderr=theirs,
        # A test run in the background would pass on its own indifference to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(theirs)
        shown = b""
        while b"%" not in shown:
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        while b"interrupted" not in shown:
            shown += os.read(ours, 1000)
        assert process.wait() == 130
    os.close(ours)
    assert b"working: " in shown
    assert b"Traceback" not in shown
