"""Print SymPy expressions as TeX, in the paper's notation and order of writing."""

from collections.abc import Sequence
from typing import Any

from sympy import Expr, Mul, Pow, Product, S, Sum, binomial, default_sort_key, exp, sympify
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter

from .checks.sums import parts

_NOTATION = {
    "lambda": r"\lambda_{{{}}}",
    "rho": r"\rho_{{{}}}",
    "s": "s_{{{}}}",
    "p": "p_{{{}}}({})",
    "P": "P_{{{}}}({})",
    "G": "G_{{{}}}({})",
    "A": "A_{{{},{}}}",
    "Ainv": "(A^{{-1}})_{{{},{}}}",
    "vector": r"\mathbf{{b}}_{{{}}}",
    "b": "b({})",
    "k": "k_{{({})}}",
    "B": r"\mathcal{{B}}_{{{},{},{}}}",
    "W": "W_{{{},{}}}",
    "h": "h_{{{}}}({})",
    "v": "v_{{{}}}({})",
}
# Factors are written in this order, and any other after them.
_ORDER = ["s", "p", "Ainv", "lambda", "mu", "rho", "z", "P"]
_LONGEST_LINE = 150


def tex(expression: Any) -> str:
    r"""Return the TeX of an expression.

    >>> from dyckqueue.checks.symbols import i, n, rho
    >>> print(tex(rho[n] ** (n - i) * (1 - rho[n])))
    \rho_{n}^{n - i} \, (1 - \rho_{n})
    """
    return str(_Printer().doprint(sympify(expression)))


def equation_tex(sides: Sequence[Any], punctuation: str = "") -> str:
    """Return the TeX of a = b = c, on several lines if it is a long chain.

    >>> equation_tex([1, 1])
    '1 = 1'
    """
    first, *rest = map(tex, sides)
    rest[-1] += punctuation
    if len(rest) == 1 or sum(map(len, rest)) < _LONGEST_LINE:
        return " = ".join([first, *rest])
    lines = " \\\\\n".join(f"&= {side}" for side in rest)
    return f"\\begin{{aligned}}\n{first} {lines}\n\\end{{aligned}}"


class _Printer(LatexPrinter):
    def _print_Function(self, expr: Expr, power: str | None = None) -> Any:
        if isinstance(expr, AppliedUndef) and expr.name in _NOTATION:
            return _NOTATION[expr.name].format(*map(self._inline, expr.args))
        return super()._print_Function(expr, power)

    def _print_Add(self, expr: Expr, order: Any = None) -> str:
        def rank(term: Expr) -> tuple[Any, ...]:
            size = len(term.atoms(Sum)), term.count_ops() * term.has(Sum)
            # A constant comes last in n + 1, and first in 1 + z².
            place = term.is_Number * (-1 if expr.has(Pow, exp) and not expr.has(Sum) else 1)
            return _is_negative(term), place, -size[0], -size[1], default_sort_key(term)

        text = ""
        for term in sorted(expr.args, key=rank):
            text += f" - {self._factor(-term)}" if _is_negative(term) else f" + {self._print(term)}"
        return text[3:] if text.startswith(" + ") else "-" + text[3:]

    def _print_Mul(self, expr: Expr) -> str:
        constant, rest = expr.as_coeff_Mul(rational=True)
        factors = sorted(Mul.make_args(rest), key=_place)
        large = [f for f in factors if _is_operator(f) or isinstance(f, binomial)]
        below = [1 / f for f in factors if f.is_Pow and _is_reciprocal(f)]
        above = [f for f in factors if f not in large and not (f.is_Pow and _is_reciprocal(f))]
        above = [S(abs(constant.p))] * (abs(constant.p) != 1) + above
        below = [S(constant.q)] * (constant.q != 1) + below
        if below:
            pieces = [rf"\frac{{{self._alone(above)}}}{{{self._alone(below)}}}"]
        else:
            pieces = list(map(self._factor, above))
        for factor in large:  # a sum reaches to the end of the term, unless it is enclosed
            cut_off = isinstance(factor, Sum | Product) and factor is not large[-1]
            pieces.append(_enclosed(self._print(factor)) if cut_off else self._factor(factor))
        return "-" * (constant.p < 0) + _side_by_side(pieces)

    def _print_Pow(self, expr: Expr) -> Any:
        if _is_reciprocal(expr):
            return rf"\frac{{1}}{{{self._print(1 / expr)}}}"
        base = self._print(expr.base)
        plain = expr.base.is_Symbol or isinstance(expr.base, AppliedUndef)
        if not plain and not (expr.base.is_Integer and expr.base > 0):
            base = _enclosed(base)
        return f"{base}^{{{self._inline(expr.exp)}}}"

    def _print_Sum(self, expr: Expr) -> str:
        body, index, first, last = parts(expr)
        sign = r"\sum" if isinstance(expr, Sum) else r"\prod"
        limits = f"_{{{self._print(index)}={self._print(first)}}}^{{{self._print(last)}}}"
        gap = r" \; " if isinstance(body, Sum | Product) else " "
        return f"{sign}{limits}{gap}{self._factor(body)}"

    _print_Product = _print_Sum

    def _factor(self, expr: Expr) -> str:
        text = str(self._print(expr))
        return _enclosed(text) if expr.is_Add or _is_negative(expr) else text

    def _alone(self, factors: list[Expr]) -> str:
        if len(factors) == 1:
            return str(self._print(factors[0]))
        return _side_by_side(list(map(self._factor, factors))) or "1"

    def _inline(self, expr: Expr) -> str:
        if expr.is_Pow and expr.exp == -1:
            return f"1/{self._factor(expr.base)}"
        return str(self._print(expr))


def _side_by_side(factors: list[str]) -> str:
    gaps = (r" \cdot " if factor[0].isdigit() else r" \, " for factor in factors[1:])
    return "".join(factors[:1]) + "".join(map(str.__add__, gaps, factors[1:]))


def _is_negative(term: Expr) -> bool:
    return bool(term.as_coeff_Mul()[0].is_negative)


def _is_reciprocal(power: Expr) -> bool:
    return _is_negative(power.exp)


def _is_operator(factor: Expr) -> bool:
    return isinstance(factor, Sum | Product) or (factor.is_Add and factor.has(Sum, Product))


def _place(factor: Expr) -> tuple[Any, ...]:
    base = factor.as_base_exp()[0]
    name = getattr(base, "name", "").partition("_")[0]
    rank = -1 if base.is_number or name == "G" else _ORDER.index(name) if name in _ORDER else 99
    return rank, default_sort_key(base)


def _enclosed(text: str) -> str:
    if r"\sum" in text or r"\prod" in text:
        return rf"\Biggl[ {text} \Biggr]"
    if r"\frac" in text:
        return rf"\left( {text} \right)"
    return rf"\bigl[ {text} \bigr]" if "(" in text else f"({text})"
