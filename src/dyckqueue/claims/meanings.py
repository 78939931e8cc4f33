"""What each symbol of a displayed equation means, in terms of the model.

Nothing here comes from ``paper``, so a wrong formula there cannot agree with its own meaning. A
method has the name of its symbol. A path is a dict from its phases to its steps to the right.
"""

import math
from itertools import pairwise, product
from typing import Any, Literal, TypeAlias

from sympy import Expr, S, Symbol

from .. import model
from ..model.departures import law_by_departures
from .symbols import N, m, mu, rate

Rates: TypeAlias = Literal["free", "linear", "constant", "general"]
"""Any distinct rates; the rates (2.1); one rate; or any distinct rates and any service law."""

Path: TypeAlias = dict[int, int]

LARGEST_QUEUE: dict[Rates, int] = {"free": 5, "linear": 5, "constant": 5, "general": 4}


class Meanings:
    """The meanings in one queue, whose rates are left as free as their kind allows.

    >>> Meanings("free", customers=3).s(2)
    rho_2**2*(1 - rho_1)
    """

    def __init__(self, rates: Rates, customers: int, initial: int = 1) -> None:
        self.customers = customers
        if rates == "linear":
            self.rates = {j: rate * (customers - j) for j in range(customers + 1)}
            self.weights = {j: mu / (mu + self.rates[j]) for j in range(1, customers + 1)}
        else:
            self.weights = model.free_symbols("rho", customers)
            if rates == "constant":
                self.weights = dict.fromkeys(self.weights, Symbol("rho", positive=True))
            self.weights[customers] = S.One
            self.rates = {j: mu * (1 - x) / x for j, x in self.weights.items()}
        self.law = model.law_by_paths(self.weights)
        if rates == "general":  # ρ_n = φ(λ_n) is then unrelated to λ_n
            self.rates = model.free_symbols("lambda", customers) | {customers: S.Zero}
            phi = {self.rates[j]: [self.weights[j]] for j in self.rates}
            later = {j: x for j, x in self.rates.items() if j >= initial}
            self.law = law_by_departures(later, lambda x, _: phi[x])

    @staticmethod
    def at(rates: Rates, sizes: dict[Expr, Expr]) -> "Meanings":
        """Return the meanings for the N in ``sizes``, and for its head start m if that applies."""
        return Meanings(rates, int(sizes[N]), int(sizes.get(m, 1)) if rates == "general" else 1)

    def __call__(self, symbol: Expr, *arguments: Any) -> Any:
        if symbol.is_Symbol:
            return symbol
        method = getattr(self, type(symbol).__name__.replace("lambda", "lam"))
        value = method(*(int(x) if getattr(x, "is_Integer", False) else x for x in arguments))
        return S(value) if isinstance(value, int) else value

    # The queue.

    def lam(self, j: int) -> Expr:
        return self.rates[j]

    def rho(self, j: int) -> Expr:
        return self.weights[j]

    def move(self, i: int, j: int, served: int, arrived: int) -> Expr:
        """The chance that the jump chain goes from (i, j) to (served, arrived)."""
        return model.jumps((i, j), self.weights).get((served, arrived), 0)

    def s(self, n: int) -> Expr:
        return self.law[n]

    def p(self, n: int, i: int) -> Expr:
        return model.entries_by_paths(n, self.weights)[i]

    def P(self, n: int, z: Expr) -> Expr:
        return sum(self.p(n, i) * z**i for i in range(n + 1))

    def G(self, p: Expr, z: Expr) -> Expr:
        """The solution of G = (1 − p) + p z G: the first trial ends the count, or adds 1 to it."""
        return (p - 1) / (p * z - 1)

    def v(self, n: int, i: int) -> Expr:
        """The chance that the first busy period visits (i, n) before it ends."""
        return sum(self.p(n, j) * self.rho(n) ** (i - j) for j in range(i + 1)) if i < n else 0

    # The linear system.

    def h(self, n: int, i: int) -> Expr:
        """The product of λ_k/(λ_k − λ_n) over the climb from phase i to phase n; 0 above n."""
        climb = (self.lam(k) / (self.lam(k) - self.lam(n)) for k in range(i, n))
        return math.prod(climb) if i <= n else 0

    def vector(self, n: int) -> Expr:
        return self.h(n, 1)

    def A(self, n: int, i: int) -> Expr:
        return self.h(n, i) / self.rho(n) ** i

    def Ainv(self, n: int, i: int) -> Expr:
        """Entry n of the solution of A x = e_i, by forward substitution."""
        above = sum(self.A(n, k) * self.Ainv(k, i) for k in range(i, n))
        return (int(n == i) - above) / self.A(n, n)

    def B(self, i: int, j: int, n: int) -> Expr:
        return -self.h(i - j, i - n - 1)

    def W(self, i: int, j: int) -> Expr:
        return self.Ainv(i, i - j) / self.rho(i - j) ** (i - j)

    # Sets of paths.

    def D(self, order: int) -> list[Path]:
        return [dict(enumerate(u, start=1)) for u in model.dyck_paths(order)]

    def U(self, order: int) -> list[Path]:
        return [u for u in self.D(order) if model.is_feasible(list(u.values()))]

    def first_jumping(self, order: int, phase: int) -> list[Path]:
        return [u for u in self.U(order) if self.k(u, 1) == phase]

    def stretches(self) -> list[Path]:
        """Every run of phases, with every choice of the phases that have a jump."""
        runs = (range(a, c + 1) for c in self.weights for a in range(1, c + 1))
        choices = ((run, u) for run in runs for u in product((0, 2), repeat=len(run)))
        return [dict(zip(run, u, strict=True)) for run, u in choices]

    def count(self, family: list[Path]) -> int:
        return len(family)

    # One path.

    def stretch(self, c: int, u: Path) -> Path:
        return {c: c} | {c + j: steps for j, steps in u.items()}

    def longer(self, n: int, j: int, u: Path) -> Path:
        """The feasible path of order n + 1 that is one jump followed by u, of order j."""
        return dict(enumerate([*[0] * (n - j), n + 1 - j, *u.values()], start=1))

    def step(self, u: Path, j: int) -> int:
        return u[j]

    def J(self, u: Path) -> list[Expr]:
        return [S(j) for j in u if u[j] != 0]

    def not_J(self, u: Path) -> list[Expr]:
        return [S(j) for j in u if u[j] == 0]

    def M(self, u: Path) -> int:
        return len(self.J(u))

    def k(self, u: Path, m: int) -> int:
        return int(dict(enumerate([min(u), *self.J(u), max(u)]))[m])

    def b(self, u: Path) -> Expr:
        stops = [self.k(u, m) for m in range(self.M(u) + 2)]
        return -((-1) ** self.M(u)) * math.prod(self.h(c, a) for a, c in pairwise(stops))

    def w(self, u: Path) -> Expr:
        """The chance that the jump chain follows the path, move by move."""
        states = [(0, 0)]
        for j, steps in u.items():
            served = states[-1][0]
            states += [(i, j) for i in range(served, served + steps + 1)]
        return math.prod(self.move(*here, *there) for here, there in pairwise(states))

    # Successive busy periods. Their sizes are a dict from 1, 2, ... too.

    def size_lists(self, customers: int) -> list[Path]:
        periods = {model.busy_periods(u) for n in range(customers) for u in model.dyck_paths(n + 1)}
        return [dict(enumerate(sizes, start=1)) for sizes in sorted(periods)]

    def periods(self, sizes: Path) -> int:
        return len(sizes)

    def size(self, sizes: Path, k: int) -> int:
        return sizes[k]

    def joint(self, sizes: Path) -> Expr:
        return model.joint_by_paths(list(sizes.values()), self.weights)

    def s_after(self, served: int, n: int) -> Expr:
        """s_n in the queue that is left once ``served`` customers have come and gone."""
        return model.law_by_paths({j: self.rho(served + j) for j in range(1, n + 1)})[n]
