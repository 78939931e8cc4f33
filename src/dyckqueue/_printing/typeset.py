"""Print SymPy expressions as TeX, in the paper's notation and order of writing."""

import re
from collections.abc import Sequence
from inspect import signature
from string import Template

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

from ..algebra.operators import Abbreviation, Indicator, Over, ProductOver, SumOver, parts
from ..algebra.ranges import Range
from ..algebra.words import joined
from ..claims._declaring import FUNCTIONS, Declaration, function
from ..claims._hypotheses import Condition, Hypothesis
from ..claims.meanings import Meanings
from ..claims.symbols import i, j

# A sum or product of the entries of these lists is written with dots.
_LISTS = [function(meaning).__name__ for meaning in (Meanings.step, Meanings.size)]
_SPARE_INDICES = "klrtq"
# Factors are written in this order, and any other after them.
_ORDER = ["G", "B", "b", "J", "s", "q", "a", "c", "p", "Ainv", "lambda", "h", "mu", "rho", "z", "P"]
_LONGEST_LINE = 150
_SIGNS = {"==": "=", "!=": r"\neq", ">=": r"\ge", "<=": r"\le"}


def tex(expression: object) -> str:
    r"""Return the TeX of an expression.

    >>> from dyckqueue.claims.symbols import i, n, rho
    >>> print(tex(rho[n] ** (n - i) * (1 - rho[n])))
    \rho_{n}^{n - i} \, (1 - \rho_{n})
    """
    return str(_Printer().doprint(sympify(expression)))


def equation_tex(
    sides: Sequence[Basic | int],
    punctuation: str = "",
    given: Sequence[Basic] = (),
    *,
    inline: bool = False,
) -> str:
    """Return the TeX of a = b = c, on several lines if it is a long chain.

    A power whose exponent is negative in the range ``given`` is written in the denominator.

    >>> equation_tex([1, 1])
    '1 = 1'
    """

    def write(side: Basic | int) -> str:
        return str(_Printer(given, inline).doprint(sympify(side)))

    if isinstance(sides[0], Tuple):  # several equations under one number
        rows = (" &= ".join(map(write, row)) for row in zip(*sides, strict=True))
        return _aligned(", \\\\\n".join(rows) + punctuation)
    first, *rest = map(write, sides)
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
    declaration = FUNCTIONS.get(_name(family))
    if declaration and declaration.membership:
        arguments = dict(zip(_parameters(declaration), map(tex, family.args), strict=True))
        return Template(declaration.membership).substitute(arguments, member=tex(member))
    return rf"{tex(member)} \in {tex(family)}"


def hypothesis_in_words(hypothesis: Hypothesis) -> str:
    """Return a hypothesis with its maths between dollars. a < b and b = c become a < b = c."""
    chains: list[tuple[list[str], str]] = []
    for condition in hypothesis:
        relation, extent = _condition_tex(condition)
        if chains and chains[-1][0][-1] == relation[0] and chains[-1][1] == extent:
            chains[-1][0].extend(relation[1:])
        else:
            chains.append((relation, extent))
    pieces = [f"${' '.join(x)}$" + (f" for ${extent}$" if extent else "") for x, extent in chains]
    return ", and ".join(pieces) if any(extent for _, extent in chains) else joined(pieces)


def _condition_tex(condition: Condition) -> tuple[list[str], str]:
    """Return the relation's sides and signs, and the range of its indices if it still has any."""
    relation, first, last = condition
    sign = _SIGNS.get(relation.rel_op, relation.rel_op)
    sides = [tex(relation.lhs), sign, tex(relation.rhs)]
    if not relation.has(j):
        return sides, ""
    if relation.rhs == relation.lhs.subs(j, j + 1):  # each entry against the next
        start, end = tex(relation.lhs.subs(j, first)), tex(relation.rhs.subs(j, last))
        return [start, sign, r"\dots", sign, end], ""
    indices = "i < j" if relation.has(i) else "j"
    return sides, rf"{tex(first)} \le {indices} \le {tex(last)}"


def _aligned(lines: str) -> str:
    return f"\\begin{{aligned}}\n{lines}\n\\end{{aligned}}"


class _Printer(LatexPrinter):
    def __init__(self, given: Sequence[Basic] = (), inline: bool = False) -> None:
        super().__init__()
        self.range, self.is_inline = Range.of(given), inline

    def _is_reciprocal(self, factor: Expr) -> bool:
        if not factor.is_Pow:
            return False
        return _is_negative(factor.exp) or self.range.implies(-factor.exp - 1)

    def _print_Function(self, expr: Expr, power: str | None = None) -> str:
        declaration = FUNCTIONS.get(_name(expr))
        if declaration and declaration.tex:
            template = Template(declaration.tex)
            # An argument that is not printed may be left out, as the path is in k(m). A reader's
            # own function of the same name may take others, which must be shown.
            for names in (_parameters(declaration), template.get_identifiers()):
                if len(names) == len(expr.args):
                    arguments = zip(names, map(self._inline, expr.args), strict=True)
                    return template.substitute(dict(arguments))
        return str(super()._print_Function(expr, power))

    def _print_Indicator(self, expr: Indicator) -> str:
        return rf"\mathbf{{1}}\{{{self._print(expr.args[0])}\}}"

    def _print_Add(self, expr: Expr, order: object = None) -> str:
        # An index reads i − n + 1, but 1 − n.
        symbolic = (term for term in expr.args if not term.is_Number)
        is_index = expr.is_integer and not expr.has(Sum) and not all(map(_is_negative, symbolic))

        def rank(term: Expr) -> tuple[object, ...]:
            size = len(term.atoms(Sum)), term.count_ops() if term.has(Sum) else 0
            # A constant comes last in n + 1, and first in 1 + z² and before a sum's sign.
            constants_place = -1 if expr.has(Pow, exp, Sum) else 1
            place = constants_place if term.is_Number else 0
            if is_index:
                return term.is_Number, _is_negative(term), default_sort_key(term)
            phases = sorted(
                phase for _, phase in map(_name_and_phase, Mul.make_args(term)) if phase
            )
            return _is_negative(term), place, -size[0], -size[1], phases, default_sort_key(term)

        text = ""
        for term in sorted(expr.args, key=rank):
            text += f" - {self._factor(-term)}" if _is_negative(term) else f" + {self._print(term)}"
        return text[3:] if text.startswith(" + ") else "-" + text[3:]

    def _print_Mul(self, expr: Expr) -> str:
        constant, rest = expr.as_coeff_Mul(rational=True)
        factors = sorted(Mul.make_args(rest), key=_place)
        large = [f for f in factors if _is_operator(f) or isinstance(f, binomial)]
        below = [1 / f for f in factors if self._is_reciprocal(f)]
        above = [f for f in factors if f not in large and not self._is_reciprocal(f)]
        if abs(constant.p) != 1:
            above.insert(0, S(abs(constant.p)))
        if constant.q != 1:
            below.insert(0, S(constant.q))
        if below and self.is_inline and len(below) == 1:
            top = _side_by_side(list(map(self._factor, above))) or "1"
            pieces = [f"{top}/{self._factor(below[0])}"]
        elif below:
            pieces = [rf"\frac{{{self._alone(above)}}}{{{self._alone(below)}}}"]
        else:
            pieces = list(map(self._factor, above))
        for factor in large:  # a sum reaches to the end of the term, unless it is enclosed
            cut_off = _has_sign(factor) and factor is not large[-1]
            cut_off &= not isinstance(factor, ProductOver)
            pieces.append(_enclosed(self._print(factor)) if cut_off else self._factor(factor))
        return ("-" if constant.p < 0 else "") + _side_by_side(pieces)

    def _print_Pow(self, expr: Expr) -> str:
        if self._is_reciprocal(expr):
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


def _parameters(declaration: Declaration) -> list[str]:
    _self, *names = signature(declaration.meaning).parameters
    return names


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


def _is_operator(factor: Expr) -> bool:
    return isinstance(factor, Sum | Product | Over) or (factor.is_Add and factor.has(Sum, Product))


def _place(factor: Expr) -> tuple[object, ...]:
    """Order the factors. Those of one sequence come as a path's steps do: right, then up."""
    base = factor.as_base_exp()[0]
    name, phase = _name_and_phase(factor)
    rank = _ORDER.index(name) if name in _ORDER else -1 if base.is_number else len(_ORDER)
    return rank, (name, phase, base.is_Add) if phase else (), default_sort_key(base)


def _name_and_phase(factor: Expr) -> tuple[str, int]:
    """Return x and j for a power of x_j or of 1 − x_j. For any other factor, the phase is 0."""
    base = factor.as_base_exp()[0]
    entry = 1 - base if base.is_Add else base
    if _name(entry) and len(entry.args) == 1 and entry.args[0].is_Integer and entry.args[0] > 0:
        return _name(entry), int(entry.args[0])
    if entry.is_Symbol and (numbered := re.fullmatch(r"(.+)_(\d+)", entry.name)):
        return numbered[1], int(numbered[2])
    if base.is_Symbol:
        return base.name.partition("_")[0], 0
    return _name(base.args[2] if isinstance(base, Over) else base), 0


def _enclosed(text: str) -> str:
    if r"\sum" in text or r"\prod" in text:
        return rf"\Biggl[ {text} \Biggr]"
    if r"\frac" in text:
        return rf"\left( {text} \right)"
    return rf"\bigl[ {text} \bigr]" if "(" in text else f"({text})"
