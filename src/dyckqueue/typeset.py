"""Print SymPy expressions as TeX, in the paper's notation and order of writing."""

import re
from collections.abc import Sequence
from string import Formatter

from sympy import (
    Basic,
    Dummy,
    Expr,
    Mul,
    Pow,
    Product,
    S,
    Sum,
    Symbol,
    Tuple,
    binomial,
    default_sort_key,
    exp,
    sympify,
)
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter

from .algebra.operators import Abbreviation, Indicator, Over, ProductOver, SumOver, parts

# How each named function is written. A path that is an argument but not shown is the one at hand.
_NOTATION = {
    "lambda": r"\lambda_{{{}}}",
    "rho": r"\rho_{{{}}}",
    "move": r"\mathbb{{P}}\bigl(({}, {}) \to ({}, {})\bigr)",
    "s": "s_{{{}}}",
    "p": "p_{{{}}}({})",
    "P": "P_{{{}}}({})",
    "G": "G_{{{}}}({})",
    "A": "A_{{{},{}}}",
    "Ainv": "(A^{{-1}})_{{{},{}}}",
    "vector": r"\mathbf{{b}}_{{{}}}",
    "B": r"\mathcal{{B}}_{{{},{},{}}}",
    "W": "W_{{{},{}}}",
    "h": "h_{{{}}}({})",
    "v": "v_{{{}}}({})",
    "D": r"\mathfrak{{D}}_{{{}}}",
    "U": r"\mathcal{{U}}_{{{}}}",
    "count": r"\lvert {} \rvert",
    "stretch": "{}, {}",
    "longer": "v",
    "step": "{}_{{{}}}",
    "w": "w({})",
    "b": "b({})",
    "M": "M",
    "size": "n_{{{1}}}",
    "periods": "r",
    "joint": r"\mathbb{{P}}(S_1 = n_1, \dots, S_r = n_r)",
    "s_after": "s_{{{1}}}^{{[{0}]}}",
}
_HIDDEN = {"longer": 3, "M": 1, "size": 1, "periods": 1, "joint": 1}
# How "x is in this family" is written, where that is not x ∈ family.
_MEMBERSHIP = {
    "J": r"{} \in \mathcal{{J}}",
    "not_J": r"{} \notin \mathcal{{J}}",
    "first_jumping": r"{} \in \mathcal{{U}}_{{{}}} : \, k_{{(1)}} = {}",
    "stretches": r"\text{{every stretch }} {}",
    "size_lists": r"n_1 + \dots + n_r \le {1}",
}
# A sum or product of the entries of these lists is written with dots.
_LISTS = ("step", "size")
_SPARE_INDICES = "klrtq"
# Factors are written in this order, and any other after them.
_ORDER = ["G", "B", "b", "J", "s", "p", "Ainv", "lambda", "mu", "rho", "z", "P"]
_LONGEST_LINE = 150


def tex(expression: object) -> str:
    r"""Return the TeX of an expression.

    >>> from dyckqueue.claims.symbols import i, n, rho
    >>> print(tex(rho[n] ** (n - i) * (1 - rho[n])))
    \rho_{n}^{n - i} \, (1 - \rho_{n})
    """
    return str(_Printer().doprint(sympify(expression)))


def equation_tex(sides: Sequence[Basic | int], punctuation: str = "") -> str:
    """Return the TeX of a = b = c, on several lines if it is a long chain.

    >>> equation_tex([1, 1])
    '1 = 1'
    """
    if isinstance(sides[0], Tuple):  # several equations under one number
        rows = (" &= ".join(map(tex, row)) for row in zip(*sides, strict=True))
        return _aligned(", \\\\\n".join(rows) + punctuation)
    first, *rest = map(tex, sides)
    rest[-1] += punctuation
    if len(rest) == 1 or sum(map(len, rest)) < _LONGEST_LINE:
        return " = ".join([first, *rest])
    lines = " \\\\\n".join(f"&= {side}" for side in rest)
    return _aligned(f"{first} {lines}")


def membership_tex(member: Expr, family: Expr) -> str:
    r"""Return the TeX that says that ``member`` runs through ``family``.

    >>> from dyckqueue.claims.symbols import U, n, u
    >>> print(membership_tex(u, U(n)))
    u \in \mathcal{U}_{n}
    """
    if pattern := _MEMBERSHIP.get(_name(family)):
        return pattern.format(tex(member), *map(tex, family.args))
    return rf"{tex(member)} \in {tex(family)}"


def _aligned(lines: str) -> str:
    return f"\\begin{{aligned}}\n{lines}\n\\end{{aligned}}"


class _Printer(LatexPrinter):
    def _print_Function(self, expr: Expr, power: str | None = None) -> str:
        arguments = list(map(self._inline, expr.args))
        if _name(expr) == "k" and expr.is_integer:
            return f"k_{{({arguments[-1]})}}"
        pattern = _NOTATION.get(_name(expr), "")
        fields = [field for _, field, _, _ in Formatter().parse(pattern) if field is not None]
        # A reader's own function of the same name may take other arguments, which must be shown.
        if pattern and _HIDDEN.get(_name(expr), 0) + len(fields) == len(arguments):
            return pattern.format(*arguments)
        return str(super()._print_Function(expr, power))

    def _print_Indicator(self, expr: Indicator) -> str:
        return rf"\mathbf{{1}}\{{{self._print(expr.args[0])}\}}"

    def _print_Add(self, expr: Expr, order: object = None) -> str:
        # An index reads i − n + 1, but 1 − n.
        symbolic = (term for term in expr.args if not term.is_Number)
        is_index = expr.is_integer and not expr.has(Sum) and not all(map(_is_negative, symbolic))

        def rank(term: Expr) -> tuple[object, ...]:
            size = len(term.atoms(Sum)), term.count_ops() * term.has(Sum)
            # A constant comes last in n + 1, and first in 1 + z² and before a sum's sign.
            place = term.is_Number * (-1 if expr.has(Pow, exp, Sum) else 1)
            if is_index:
                return term.is_Number, _is_negative(term), default_sort_key(term)
            phases = sorted(filter(None, map(_phase, Mul.make_args(term))))
            return _is_negative(term), place, -size[0], -size[1], phases, default_sort_key(term)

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
            cut_off = _has_sign(factor) and factor is not large[-1]
            cut_off &= not isinstance(factor, ProductOver)
            pieces.append(_enclosed(self._print(factor)) if cut_off else self._factor(factor))
        return "-" * (constant.p < 0) + _side_by_side(pieces)

    def _print_Pow(self, expr: Expr) -> str:
        if _is_reciprocal(expr):
            return rf"\frac{{1}}{{{self._print(1 / expr)}}}"
        base = self._print(expr.base)
        plain = expr.base.is_Symbol or bool(_name(expr.base))
        if not plain and not (expr.base.is_Integer and expr.base > 0):
            base = _enclosed(base)
        return f"{base}^{{{self._inline(expr.exp)}}}"

    def _print_Sum(self, expr: Expr) -> str:
        body, index, first, last = _legible(*parts(expr))
        if _is_dotted(expr):
            ends = (self._factor(body.xreplace({index: end})) for end in (first, last))
            return (r" + \dots + " if isinstance(expr, Sum) else r" \cdots ").join(ends)
        sign = r"\sum" if isinstance(expr, Sum) else r"\prod"
        limits = f"_{{{self._print(index)}={self._print(first)}}}^{{{self._print(last)}}}"
        gap = r" \; " if _has_sign(body) else " "
        return f"{sign}{limits}{gap}{self._factor(body)}"

    _print_Product = _print_Sum

    def _print_Over(self, expr: Over) -> str:
        term, member, family = expr.args
        sign = r"\sum" if isinstance(expr, SumOver) else r"\prod"
        return f"{sign}_{{{membership_tex(member, family)}}} {self._factor(term)}"

    def _factor(self, expr: Expr) -> str:
        text = str(self._print(expr))
        spread = expr.is_Add or (isinstance(expr, Sum) and _is_dotted(expr))
        return _enclosed(text) if spread or _is_negative(expr) else text

    def _alone(self, factors: list[Expr]) -> str:
        if len(factors) == 1:
            return str(self._print(factors[0]))
        return _side_by_side(list(map(self._factor, factors))) or "1"

    def _inline(self, expr: Expr) -> str:
        if expr.is_Pow and expr.exp == -1:
            return f"1/{self._factor(expr.base)}"
        return str(self._print(expr))


def _name(node: Basic) -> str:
    return type(node).__name__ if isinstance(node, AppliedUndef | Abbreviation) else ""


def _is_dotted(operator: Expr) -> bool:
    body = parts(operator)[0]
    entry = body.exp if isinstance(operator, Product) and body.is_Pow else body
    return _name(entry) in _LISTS


def _has_sign(node: Expr) -> bool:
    return isinstance(node, Over) or (isinstance(node, Sum | Product) and not _is_dotted(node))


def _legible(body: Expr, index: Expr, first: Expr, last: Expr) -> tuple[Expr, Expr, Expr, Expr]:
    """Rename an index that would look like another symbol in its sum."""
    taken = {x.name for x in Tuple(body, first, last).free_symbols - {index}}
    if index.name not in taken:
        return body, index, first, last
    taken |= {x.name for x in body.atoms(Symbol)}
    name = next((x for x in _SPARE_INDICES if x not in taken), index.name + "'" * len(taken))
    fresh = Dummy(name, integer=True)
    return body.xreplace({index: fresh}), fresh, first, last


def _side_by_side(factors: list[str]) -> str:
    gaps = (r" \cdot " if factor[0].isdigit() else r" \, " for factor in factors[1:])
    return "".join(factors[:1]) + "".join(map(str.__add__, gaps, factors[1:]))


def _is_negative(term: Expr) -> bool:
    return bool(term.as_coeff_Mul()[0].is_negative)


def _is_reciprocal(power: Expr) -> bool:
    return _is_negative(power.exp)


def _is_operator(factor: Expr) -> bool:
    return isinstance(factor, Sum | Product | Over) or (factor.is_Add and factor.has(Sum, Product))


def _place(factor: Expr) -> tuple[object, ...]:
    base = factor.as_base_exp()[0]
    if phase := _phase(factor):  # in the order of a path's steps: right, then up
        return _ORDER.index("rho"), phase, base.is_Add, default_sort_key(base)
    name = base.name.partition("_")[0] if base.is_Symbol else _name(base)
    name = _name(base.args[2]) if isinstance(base, Over) else name
    rank = -1 if base.is_number else _ORDER.index(name) if name in _ORDER else len(_ORDER)
    return rank, 0, False, default_sort_key(base)


def _phase(factor: Expr) -> int:
    """Return j for a power of ρ_j or of 1 − ρ_j, if j is a number, and otherwise 0."""
    base = factor.as_base_exp()[0]
    weight = 1 - base if base.is_Add else base
    name = f"rho_{weight.args[0]}" if _name(weight) == "rho" else getattr(weight, "name", "")
    number = re.fullmatch(r"rho_(\d+)", name)
    return int(number[1]) if number else 0


def _enclosed(text: str) -> str:
    if r"\sum" in text or r"\prod" in text:
        return rf"\Biggl[ {text} \Biggr]"
    if r"\frac" in text:
        return rf"\left( {text} \right)"
    return rf"\bigl[ {text} \bigr]" if "(" in text else f"({text})"
