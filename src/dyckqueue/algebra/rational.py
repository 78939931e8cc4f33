"""Decide whether an expression is 0 as a rational function, with no heuristic simplifier.

Whatever is not arithmetic, such as ρ_n or z^n, becomes an unknown of a polynomial ring. What is 0
for independent unknowns is 0 for any values of them, wherever its denominators are not. A value is
kept as a product of powers of polynomials, so adding two needs no greatest common divisor.
"""

import math
from collections import Counter
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from sympy import QQ, ZZ, Add, Expr, ring, sympify
from sympy.polys.rings import PolyElement, PolyRing


class _Factored(NamedTuple):
    constant: QQ.dtype
    powers: dict[PolyElement, int]


def vanishes(expression: Expr) -> bool:
    """Tell whether ``expression`` reduces to 0. Raise ZeroDivisionError if it divides by 0.

    >>> from sympy.abc import x, y
    >>> vanishes(x / (x - y) + y / (y - x) - 1), vanishes(x / (x - y) - 1)
    (True, False)
    """
    expression = sympify(expression)
    atoms = list(unknowns(expression))
    if any(atom.is_number and not atom.is_finite for atom in atoms):
        raise ZeroDivisionError("the expression has no finite value")
    polynomials, *generators = ring([f"x{k}" for k in range(len(atoms) + 1)], ZZ)
    generator = dict(zip(atoms, generators, strict=False))

    @cache
    def convert(node: Expr) -> _Factored:
        if node.is_Rational:
            return _Factored(QQ(node.p, node.q), {})
        if node.is_Mul:
            return _multiply([convert(part) for part in node.args])
        if node.is_Add:
            return _add([convert(part) for part in node.args], polynomials)
        base, power = _as_integer_power(node)
        if power != 1:
            constant, powers = convert(base)
            return _Factored(constant**power, {f: e * power for f, e in powers.items()})
        return _Factored(QQ.one, {generator[node]: 1})

    return bool(convert(expression).constant == 0)


def unknowns(expression: Expr) -> dict[Expr, None]:
    """Return the parts of ``expression`` that are not arithmetic, as an ordered set.

    >>> from sympy.abc import n, z
    >>> list(unknowns(1 / (1 - z**n)))
    [z**n]
    """
    found: dict[Expr, None] = {}
    seen, waiting = set(), [expression]
    while waiting:
        node = waiting.pop()
        if node in seen or node.is_Rational:
            continue
        seen.add(node)
        base, power = _as_integer_power(node)
        if node.is_Add or node.is_Mul:
            waiting.extend(node.args)
        elif power != 1:
            waiting.append(base)
        else:
            found[node] = None
    return found


def nested_polynomial(coefficients: Mapping[tuple[int, ...], int], values: list[Expr]) -> Expr:
    """Return the polynomial with these whole coefficients, by its exponents, at ``values``.

    It is nested as in Horner's scheme. Parts that differ only by a factor are then one expression,
    which :func:`vanishes` works out once.

    >>> from sympy.abc import x, y
    >>> nested_polynomial({(1, 1): 2, (0, 1): 2, (2, 0): 5}, [x, y])
    5*x**2 + 2*y*(x + 1)
    """

    @cache
    def nested(polynomial: PolyElement, count: int) -> Expr:
        if polynomial.is_ground:
            return ZZ.to_sympy(polynomial.LC)
        last, terms = count - 1, []
        for power in range(polynomial.degree(last) + 1):
            content, rest = polynomial.coeff_wrt(last, power).primitive()
            terms.append(int(content) * values[last] ** power * nested(rest, last))
        return Add(*terms)

    polynomials, *_ = ring([f"x{k}" for k in range(len(values))], ZZ)
    return nested(polynomials.from_dict(dict(coefficients)), len(values))


def _as_integer_power(node: Expr) -> tuple[Expr, int]:
    """Write z^(−2n) as (z^n)^−2, so that all powers of z^n share one unknown."""
    if node.is_Pow:
        power, rest = node.exp.as_coeff_Mul()
        if power.is_Integer:
            return node.base**rest, int(power)
    return node, 1


def _multiply(factors: list[_Factored]) -> _Factored:
    constant, powers = QQ.one, Counter[PolyElement]()
    for factor in factors:
        constant *= factor.constant
        powers.update(factor.powers)
    return _Factored(constant, {f: e for f, e in powers.items() if e})


def _add(terms: list[_Factored], polynomials: PolyRing) -> _Factored:
    # Neighbours in this order share most factors, which then never get multiplied out.
    order = list(dict.fromkeys(f for term in terms for f in term.powers))
    terms = sorted(terms, key=lambda term: [term.powers.get(f, 0) for f in order])
    while len(terms) > 1:
        pairs = zip(terms[::2], terms[1::2], strict=False)
        terms = [_add_two(a, b, polynomials) for a, b in pairs] + terms[len(terms) // 2 * 2 :]
    return terms[0]


def _add_two(a: _Factored, b: _Factored, polynomials: PolyRing) -> _Factored:
    if a.constant == 0 or b.constant == 0:
        return b if a.constant == 0 else a
    common = {f: min(a.powers.get(f, 0), b.powers.get(f, 0)) for f in a.powers | b.powers}
    scale = math.lcm(a.constant.denominator, b.constant.denominator)  # whole numbers are faster
    rest = polynomials.zero
    for term in (a, b):
        expanded = polynomials((term.constant * scale).numerator)
        for f in sorted(common, key=len):
            if extra := term.powers.get(f, 0) - common[f]:
                expanded *= f**extra
        rest += expanded
    if not rest:
        return _Factored(QQ.zero, {})
    content = math.gcd(*rest.values()) if rest.LC > 0 else -math.gcd(*rest.values())
    new = _Factored(QQ(content, scale), {} if rest.is_ground else {rest.quo_ground(content): 1})
    return _multiply([_Factored(QQ.one, common), new])
