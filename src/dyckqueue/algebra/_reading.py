"""Replace a formula's abbreviations, floats and entries a[k], without changing its value."""

from collections.abc import Mapping

from sympy import Basic, Dummy, Expr, Float, Indexed, Mod, Mul, Pow, Rational, Symbol, Tuple, denom
from sympy.concrete import Product, Sum
from sympy.core.function import Application, AppliedUndef, Function
from sympy.core.relational import Relational
from sympy.functions import Piecewise, exp, factorial, log

from .. import _unevaluated
from .operators import Abbreviation, definition


def as_typed(node: Float | Indexed) -> Expr:
    """Return a float as its decimal, and an entry a[k] as the value of an unknown function."""
    return _decimal(node) if isinstance(node, Float) else _as_function(node.base)(*node.indices)


def read(node: Basic, values: Mapping[Basic, Basic]) -> Basic:
    """Make the replacements, and put in the ``values`` of an abbreviation's parameters."""
    if isinstance(node, Float | Indexed):
        return read(as_typed(node), values)
    arguments = tuple(read(part, values) for part in node.args)
    if isinstance(node, Abbreviation):
        body, passed = definition(node.meaning, *arguments)
        indices = {k: Dummy(k.name, integer=True) for k in body.atoms(Symbol) - body.free_symbols}
        return read(body, indices | passed)
    if isinstance(node, Sum | Product):
        return (_unevaluated.Sum if isinstance(node, Sum) else _unevaluated.Product)(*arguments)
    if arguments == node.args:
        return values.get(node, node)
    is_arithmetic = node.is_Pow and arguments[1].is_Integer
    is_call = isinstance(node, Application | Pow | Relational) and not is_arithmetic
    if is_call and _may_mislead_sympy(node.func, Tuple(*arguments)):
        return node.func(*arguments, evaluate=False)
    return node.func(*arguments)


def _may_mislead_sympy(function: type, arguments: Tuple) -> bool:
    """SymPy takes C(n, 3) for negative, and e/10 for an integer if e is even.

    So it is trusted with only a few functions, and with an even value only if that is not divided.
    """
    other_calls = arguments.atoms(Application) - arguments.atoms(AppliedUndef, exp, log, factorial)
    evens = [x for x in arguments.atoms(Expr) if x.is_even and not (x.is_Number or x.is_Mul)]
    divisors = {*map(denom, arguments.atoms(Mul)), arguments[-1] if function is Mod else 1}
    return bool(function is Piecewise or other_calls or (evens and divisors - {1, 2}))


def _as_function(base: Expr) -> type[Function]:
    """Read a[k] as an unknown function of k. It is not the function a(k) of the same name."""
    return Function(base.name, indexed_base=base, **base.assumptions0)


def _decimal(x: Float) -> Rational:
    """Read a float as Python prints it. SymPy's 15 digits would take 0.1 + 0.2 for 0.3."""
    return Rational(str(float(x) if x == Float(float(x)) else x))
