"""Mutation testing of src/dyckqueue/paper, with the checks as the only judge.

General tools do not exchange one index for another, the likeliest slip in a formula, so the
mutants are made here. Each runs in a forked process, and no file is changed.
"""

import ast
import copy
import importlib
import multiprocessing
import os
import signal
import sys
import time
import tomllib
from pathlib import Path

from dyckqueue import paper
from dyckqueue.checks.catalogue import CLAIMS
from dyckqueue.checks.runner import run

HERE = Path(__file__).parent
PAGE = HERE.parents[1] / "docs/guides/checks.md"
OPERATORS = {
    ast.Add: [ast.Sub, ast.Mult],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Div, ast.Add],
    ast.Div: [ast.Mult],
    ast.Pow: [ast.Mult],
    ast.Eq: [ast.NotEq, ast.Gt],
    ast.NotEq: [ast.Eq, ast.Lt],
    ast.Gt: [ast.GtE, ast.Lt],
}
KINDS = [{"i", "j", "k", "m", "n", "M", "N", "first", "offset", "steps", "served"}, {"lam", "rho"}]
SECONDS_PER_MUTANT = 300


def replacements(node, names):
    """Yield the wrong versions of one expression."""
    if isinstance(node, ast.BinOp):
        for operator in OPERATORS[type(node.op)]:
            yield ast.BinOp(node.left, operator(), node.right)
        if isinstance(node.op, ast.Sub | ast.Div):
            yield ast.BinOp(node.right, node.op, node.left)
    elif isinstance(node, ast.Compare):
        for operator in OPERATORS[type(node.ops[0])]:
            yield ast.Compare(node.left, [operator()], node.comparators)
    elif isinstance(node, ast.UnaryOp):
        yield node.operand
    elif isinstance(node, ast.Constant) and type(node.value) is int:
        yield from (ast.Constant(node.value + step) for step in (1, -1))
    elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
        for kind in (kind & names for kind in KINDS if node.id in kind & names):
            yield from (ast.Name(other, ast.Load()) for other in sorted(kind - {node.id}))
        if node.id in KINDS[0] & names:
            yield from (ast.BinOp(node, op(), ast.Constant(1)) for op in (ast.Add, ast.Sub))


def places(node, names):
    """Yield each node with the variables in scope, so that no mutant dies of a NameError."""
    if isinstance(node, ast.Lambda):
        names = names | {argument.arg for argument in node.args.args}
    for loop in getattr(node, "generators", [node] if isinstance(node, ast.For) else []):
        names = names | {name.id for name in ast.walk(loop.target) if isinstance(name, ast.Name)}
    yield node, names
    for child in ast.iter_child_nodes(node):
        yield from places(child, names)


def mutants():
    """Yield (description, module, function name, source) for every mutant."""
    for path in sorted(Path(paper.__file__).parent.glob("*.py")):
        for function in ast.parse(path.read_text(encoding="utf-8")).body:
            if not isinstance(function, ast.FunctionDef):
                continue
            original = ast.unparse(function).splitlines()
            arguments = {argument.arg for argument in function.args.args}
            # An argument k is the list of jump phases, and no index. M is also a local variable.
            arguments = arguments - {"k"} | ({"M"} if "k, M = " in ast.unparse(function) else set())
            for statement in [*function.args.defaults, *function.body]:
                for node, names in places(statement, arguments):
                    for wrong in replacements(node, names):
                        source = ast.unparse(copy.deepcopy(function, {id(node): wrong}))
                        lines = zip(source.splitlines(), original, strict=True)
                        changed = next(new.strip() for new, old in lines if new != old)
                        yield f"{function.name}: {changed}", path.stem, function.name, source


def verdict(module, name, source, checks):
    """In a forked process: install the mutant, and run checks until one does not hold."""
    function = getattr(importlib.import_module(f"dyckqueue.paper.{module}"), name)
    scope = {}
    exec(source, function.__globals__, scope)
    function.__code__, function.__defaults__ = scope[name].__code__, scope[name].__defaults__
    signal.alarm(SECONDS_PER_MUTANT)
    verdicts = (run(check).verdict for check in checks)
    return next((found for found in verdicts if found != "holds"), "holds")


def judge(mutant):
    description, module, name, source = mutant
    outcomes = ["holds", "fails", "undecided"]
    if (child := os.fork()) == 0:
        status = len(outcomes)
        try:
            status = outcomes.index(verdict(module, name, source, QUICKEST_FIRST[module]))
        finally:
            os._exit(status)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return description, outcomes[status] if 0 <= status < len(outcomes) else "no verdict"


def ordered_checks():
    """Run every check on the true code. Order them for each module: its own claim's first."""
    timed = []
    for claim in CLAIMS.values():
        for check in claim.checks:
            start = time.perf_counter()
            if run(check).verdict != "holds":
                sys.exit(f"{claim.id}/{check.key} does not hold even without a mutation")
            timed.append((claim.id.replace("-", "_"), time.perf_counter() - start, check))
    return {
        module: [
            row[2] for row in sorted(timed, key=lambda r: r[1] * (1 if r[0] == module else 20))
        ]
        for module in {mutant[1] for mutant in mutants()}
    }


if __name__ == "__main__":
    QUICKEST_FIRST = ordered_checks()
    equivalent = tomllib.loads((HERE / "equivalent.toml").read_text(encoding="utf-8"))
    excused = {mutant for group in equivalent["group"] for mutant in group["mutants"]}
    with multiprocessing.get_context("fork").Pool() as pool:
        results = list(pool.imap(judge, mutants()))
    survivors = {name for name, outcome in results if outcome not in ("fails", "undecided")}
    caught = sum(name not in survivors for name, _ in results)
    score = f"{caught} of {len(results)} mutants turn the checks red"
    print(f"{score}; {sum(outcome == 'fails' for _, outcome in results)} with a failing case")
    problems = [f"{o}: {name}" for name, o in results if name in survivors - excused]
    problems += [f"listed as equivalent, but is not: {name}" for name in excused - survivors]
    problems += [f"{PAGE.name} must say: {score}"] * (score not in PAGE.read_text("utf-8"))
    sys.exit("\n".join(problems) or 0)
