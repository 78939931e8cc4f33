"""The table of symbols: the TeX, gloss, Coq name and meaning in the model of each one.

The printer, the glossary, the checks and the translator to Coq all read this. Coq's definitions are
in src/proofs/trusted/Definitions.v, and a reader must trust that each word names the right one.

Nothing here comes from ``paper``, so a wrong formula there cannot agree with its own meaning. A
path is a dict from its phases to its steps to the right.
"""

import math
from collections.abc import Sequence
from functools import cache, cached_property
from itertools import combinations, pairwise, product
from typing import Any, Literal, TypeAlias

from sympy import Expr, S

from .. import model
from .._moved import moved_names
from ..model.departures import law_by_departures
from ._declaring import FUNCTIONS, CoqKind, Entry, Word, declared, letter

RateKind: TypeAlias = Literal["free", "linear", "constant", "general"]
"""Any distinct rates; the rates (2.1); one rate; or any distinct rates and any service law."""

PathByPhase: TypeAlias = dict[int, int]

CHECKED_CUSTOMERS: dict[RateKind, int] = {"free": 5, "linear": 5, "constant": 5, "general": 4}
"""The displays are checked in queues up to this size."""

_PATH = Entry("u", "a path, which takes $u_j$ steps to the right in phase $j$", "2.6", "u")
_JUMPS = Entry(
    r"\mathcal{J}", r"the set of the phases $j$ with $u_j \ne 0$, in which the path jumps"
)
_FEASIBLE = Entry(
    r"\mathcal{U}_n", "the set of feasible paths of order $n$", code="feasible_allocations"
)
_ENDS = Entry(r"f, \ell", "the first and the last phase of a stretch")
_PERIOD = Entry("S_k", "the number of customers served in busy period $k$, if it takes place")

_ONE: tuple[CoqKind, ...] = ("index",)
_TWO: tuple[CoqKind, ...] = ("index", "index")
_PHASE = "(1 <= {0})%N"
_ENTRY = r"(1 <= {0} <= N)%N /\ (1 <= {1} <= N)%N"
_WITHIN = "(1 <= {1} <= size {0})%N"

N = letter("N", Entry("N", "the number of customers", code="customers"), integer=True)
rate = letter(
    "lambda",
    Entry(r"\lambda", "the arrival rate of one customer", code="arrival_rate"),
    positive=True,
)
mu = letter("mu", Entry(r"\mu", "the service rate", code="service_rate"), positive=True)
constant_rho = letter(
    "rho",
    Entry(r"\rho", "the probability that a service ends first, in every phase but the last"),
    positive=True,
)
m = letter(
    "m", Entry("m", "the number of customers present at the start", code="initial"), integer=True
)
z = letter("z", Entry("z", "the variable of a generating function"), complex=True, zero=False)
u = letter("u", _PATH)


class Meanings:
    """The meanings in one queue. Its rates are ``numbers``, or else symbols of the given kind.

    >>> Meanings("free", customers=3).s(2)
    rho_2**2*(1 - rho_1)
    """

    def __init__(
        self, rates: RateKind, customers: int, initial: int = 1, numbers: Sequence[int] = ()
    ) -> None:
        self.kind, self.customers, self.initial = rates, customers, initial
        self.letters: dict[Expr, Expr] = {}
        self._entries = cache(lambda n: model.entries_by_paths(n, self.weights))
        if numbers:
            self.rates = model.sequence(numbers)
            self.weights = model.weights(self.rates, 3)
            # Where the rates are linear or constant, λ is the last one that is not 0.
            last_rate = self.rates[max(customers - 1, 1)]
            self.letters = {mu: S(3), rate: last_rate, constant_rho: self.weights[1]}
            self.rates = {0: last_rate * customers} | self.rates
        elif rates == "linear":
            self.rates = {j: rate * (customers - j) for j in range(customers + 1)}
            self.weights = {j: mu / (mu + self.rates[j]) for j in range(1, customers + 1)}
        else:
            self.weights = model.free_symbols("rho", customers)
            if rates == "constant":
                self.weights = dict.fromkeys(self.weights, constant_rho)
            self.weights[customers] = S.One
            self.rates = {j: mu * (1 - x) / x for j, x in self.weights.items()}
        if rates == "general":  # ρ_n = φ(λ_n) is then unrelated to λ_n
            self.weights = model.free_symbols("rho", customers) | {customers: S.One}
            if not numbers:
                self.rates = model.free_symbols("lambda", customers) | {customers: S.Zero}

    @property
    def label(self) -> str:
        return "rates " + ", ".join(str(self.rates[j]) for j in self.weights)

    @cached_property
    def law(self) -> dict[int, Expr]:
        if self.kind != "general":
            return model.law_by_paths(self.weights)
        later = {j: x for j, x in self.rates.items() if j >= self.initial}
        return law_by_departures(later, lambda x, _: [self.phi(x)])

    @staticmethod
    def at(rates: RateKind, sizes: dict[Expr, Expr]) -> "Meanings":
        """Return the meanings for the N in ``sizes``, and for its head start m if that applies."""
        return Meanings(rates, int(sizes[N]), int(sizes.get(m, 1)) if rates == "general" else 1)

    def __call__(self, symbol: Expr, *arguments: Any) -> Any:
        if symbol.is_Symbol:
            return self.letters.get(symbol, symbol)
        meaning = FUNCTIONS[type(symbol).__name__].meaning
        value = meaning(
            self, *(int(x) if getattr(x, "is_Integer", False) else x for x in arguments)
        )
        return S(value) if isinstance(value, int) else value

    # The queue.

    @declared(
        r"\lambda_{$j}",
        Entry(r"\lambda_n", "the arrival rate after $n$ arrivals", "2.1", "lam[n]"),
        Word("lam", _ONE, "value"),
        name="lambda",
        positive=True,
    )
    def lam(self, j: int) -> Expr:
        return self.rates[j]

    @declared(
        r"\rho_{$j}",
        Entry(
            r"\rho_j",
            "the probability that a service in phase $j$ ends before an arrival",
            "2.5",
            "rho[j]",
            needs="2.5",
        ),
        Word("rho", _ONE, "value"),
        positive=True,
    )
    def rho(self, j: int) -> Expr:
        return self.weights[j]

    @declared(
        r"\varphi($x)",
        Entry(
            r"\varphi",
            r"the Laplace transform of the service time $T$: $\varphi(x) = \mathbb{E}[e^{-xT}]$",
            code="service",
        ),
    )
    def phi(self, x: Expr) -> Expr:
        return {self.rates[j]: self.weights[j] for j in self.weights}[x]

    @declared(
        r"\mathbb{P}\bigl(($i, $j) \to ($served, $arrived)\bigr)",
        Entry("(i, j)", "the state with $i$ customers served and $j$ arrived", "2.2"),
    )
    def move(self, i: int, j: int, served: int, arrived: int) -> Expr:
        """The probability that the jump chain goes from (i, j) to (served, arrived)."""
        return model.jumps((i, j), self.weights).get((served, arrived), 0)

    @declared(
        "s_{$n}",
        Entry("s_n", "the probability that the first busy period has size $n$", code="s[n]"),
        Word("s", _ONE, "value", "size_probability rho", _PHASE),
        Word(
            "s",
            _ONE,
            "value",
            "busy_period_law (departure_chain K) N m",
            "(m <= {0} <= N)%N",
            general=True,
        ),
    )
    def s(self, n: int) -> Expr:
        return self.law[n]

    @declared(
        "p_{$n}($i)",
        Entry(
            "p_n(i)",
            "the probability that the first busy period is still going on when customer $n$ "
            "arrives, with $i$ served by then",
            "3.2",
            "entry_probabilities",
        ),
        Word("p", _TWO, "value", "entry_probability rho", _PHASE),
    )
    def p(self, n: int, i: int) -> Expr:
        return self._entries(n)[i]

    @declared(
        "P_{$n}($z)",
        Entry(
            "P_n(z)",
            "the generating function of the $p_n(i)$, with $P_1(z) = 1$",
            "3.3",
            "phase_pgf",
            needs="3.3",
        ),
        Word("P", ("index", "value"), "value", "phase_pgf rho", _PHASE),
    )
    def P(self, n: int, z: Expr) -> Expr:
        return sum(self.p(n, i) * z**i for i in range(n + 1))

    @declared(
        "G_{$p}($z)",
        Entry(
            "G_p(z)",
            "the generating function of a geometric law with ratio $p$",
            "3.5",
            "geometric_pgf",
            needs="3.5",
        ),
        Word("G", ("value", "value"), "value", "@geometric_pgf F", "1 - {0} * {1} != 0"),
    )
    def G(self, p: Expr, z: Expr) -> Expr:
        """The solution of G = (1 − p) + p z G: the first trial ends the count, or adds 1 to it."""
        return (p - 1) / (p * z - 1)

    @declared(
        "v_{$n}($i)",
        Entry(
            "v_n(i)",
            "the probability that the first busy period visits $(i, n)$ before it ends",
            code="ballot_visits",
        ),
    )
    def v(self, n: int, i: int) -> Expr:
        return sum(self.p(n, j) * self.rho(n) ** (i - j) for j in range(i + 1)) if i < n else 0

    # The linear system.

    @declared(
        "h_{$n}($i)",
        Entry(
            "h_n(j)",
            "an eigenfunction of the arrival process, which is 0 for $j > n$",
            "G2",
            "eigenfunction",
            needs="G2",
        ),
        Word(
            "h", _TWO, "value", "eigenfunction lam", r"({0} <= N)%N /\ (m <= {1})%N", general=True
        ),
    )
    def h(self, n: int, i: int) -> Expr:
        """The product of λ_k/(λ_k − λ_n) over the climb from phase i to phase n; 0 above n."""
        climb = (self.lam(k) / (self.lam(k) - self.lam(n)) for k in range(i, n))
        return math.prod(climb) if i <= n else 0

    @declared(
        r"\mathbf{b}_{$n}",
        Entry(
            r"\mathbf{b}",
            "the right side of the linear system",
            "3.21",
            "vector_entry",
            needs="3.21",
        ),
        Word("vector", _ONE, "value", "vector_entry lam", _PHASE),
    )
    def vector(self, n: int) -> Expr:
        return self.h(n, 1)

    @declared(
        "A_{$n,$i}",
        Entry(
            "A",
            r"the lower triangular $N \times N$ matrix of the linear system",
            "3.22",
            "matrix_entry",
            needs="3.22",
        ),
        Word("A", _TWO, "value", "matrix_entry lam rho", _ENTRY),
    )
    def A(self, n: int, i: int) -> Expr:
        return self.h(n, i) / self.rho(n) ** i

    @declared(
        "(A^{-1})_{$n,$i}",
        Entry("A^{-1}", "the inverse of the matrix $A$", "3.22", "inverse_entry", needs="3.22"),
        Word("Ainv", _TWO, "value", "inverse_entry lam rho N", _ENTRY),
    )
    def Ainv(self, n: int, i: int) -> Expr:
        """Entry n of the solution of A x = e_i, by forward substitution."""
        above = sum(self.A(n, k) * self.Ainv(k, i) for k in range(i, n))
        return (int(n == i) - above) / self.A(n, n)

    @declared(
        r"\mathcal{B}_{$i,$j,$n}",
        Entry(
            r"\mathcal{B}_{i,j,n}",
            "the factor that one more jump adds to $b$",
            "3.30",
            needs="3.30",
        ),
    )
    def B(self, i: int, j: int, n: int) -> Expr:
        return -self.h(i - j, i - n - 1)

    @declared(
        "W_{$i,$j}", Entry("W_{i,j}", r"the sum over $\mathcal{U}_j$ in the induction hypothesis")
    )
    def W(self, i: int, j: int) -> Expr:
        return self.Ainv(i, i - j) / self.rho(i - j) ** (i - j)

    @declared(
        "a_{$n}", Entry("a_n", "the weight of a chain that starts in phase $n$", needs="first-link")
    )
    def a(self, n: int) -> Expr:
        return self.vector(n) / self.A(n, n)

    @declared(
        "c_{$i,$n}",
        Entry("c_{i,n}", "the weight of a link from phase $i$ to phase $n$", needs="later-link"),
    )
    def c(self, i: int, n: int) -> Expr:
        return self.A(n, i) / self.A(n, n)

    # Sets of paths.

    @declared(
        "",
        _PATH,
        Word("excursions", _ONE, "paths"),
        membership=r"\text{excursions } $member \text{ of order } $order",
    )
    def excursions(self, order: int) -> list[PathByPhase]:
        return [u for u in self.D(order) if model.busy_periods(list(u.values())) == (order,)]

    @declared("", None, membership=r"k_{(1)} < \dots < k_{(M)} = $n")
    def chains(self, n: int) -> list[PathByPhase]:
        """Any phases below n, and then n. A chain is kept as the path that jumps in its phases."""
        subsets = (some for count in range(n) for some in combinations(range(1, n), count))
        jumps = ({k: k - before for before, k in pairwise([0, *some, n])} for some in subsets)
        return [dict.fromkeys(range(1, n + 1), 0) | steps for steps in jumps]

    @declared(
        r"\mathfrak{D}_{$order}",
        Entry(r"\mathfrak{D}_N", "the set of Dyck paths of order $N$", "2.6", "dyck_paths"),
        Word("D", _ONE, "paths", "dyck_paths"),
    )
    def D(self, order: int) -> list[PathByPhase]:
        return [dict(enumerate(u, start=1)) for u in model.dyck_paths(order)]

    @declared(r"\mathcal{U}_{$order}", _FEASIBLE, Word("U", _ONE, "paths", "feasible_allocations"))
    def U(self, order: int) -> list[PathByPhase]:
        return [u for u in self.D(order) if model.is_feasible(list(u.values()))]

    @declared(
        r"\mathcal{U}_{$order}^{[$first]}",
        Entry(
            r"\mathcal{U}_n^{[m]}",
            "the set of feasible paths of order $n$ with no step to the right before phase $m$",
        ),
        Word("feasible_from", _TWO, "paths"),
    )
    def U_from(self, first: int, order: int) -> list[PathByPhase]:
        return [u for u in self.U(order) if self.k(u, 1) >= first]

    @declared("", _FEASIBLE, membership=r"$member \in \mathcal{U}_{$order} : \, k_{(1)} = $phase")
    def first_jumping(self, order: int, phase: int) -> list[PathByPhase]:
        return [u for u in self.U(order) if self.k(u, 1) == phase]

    @declared(
        "", _PATH, Word("stretches N", (), "stretches"), membership=r"\text{every stretch } $member"
    )
    def stretches(self) -> list[PathByPhase]:
        """Every run of phases, with every choice of the phases that have a jump."""
        runs = (range(a, c + 1) for c in self.weights for a in range(1, c + 1))
        choices = ((run, u) for run in runs for u in product((0, 2), repeat=len(run)))
        return [dict(zip(run, u, strict=True)) for run, u in choices]

    @declared(r"\lvert $family \rvert", None, Word("size", ("paths",), "index"))
    def count(self, family: list[PathByPhase]) -> int:
        return len(family)

    # One path.

    @declared(
        "$c, $u",
        Entry(
            "(c, u)",
            "the stretch that starts in phase $c$ with $c$ steps, and then takes $u_j$ steps "
            "in phase $c + j$",
        ),
        Word("jump_then", ("index", "path"), "stretch"),
    )
    def stretch(self, c: int, u: PathByPhase) -> PathByPhase:
        return {c: c} | {c + j: steps for j, steps in u.items()}

    @declared(
        r"{$u}_{$first}, \dots, {$u}_{$last}",
        Entry(r"u_m, \dots, u_n", "the stretch of the path $u$ in the phases $m$ to $n$"),
        Word("part", ("path", "index", "index"), "stretch", needs="(1 <= {1} <= {2})%N"),
    )
    def part(self, u: PathByPhase, first: int, last: int) -> PathByPhase:
        return {j: u[j] for j in range(first, last + 1)}

    @declared("v", Entry("v", "the feasible path of order $n + 1$ that is one jump and then $u$"))
    def longer(self, n: int, j: int, u: PathByPhase) -> PathByPhase:
        """The path u has order j."""
        return dict(enumerate([*[0] * (n - j), n + 1 - j, *u.values()], start=1))

    @declared(
        "${u}_{$j}",
        _PATH,
        Word("step", ("path", "index"), "index", needs=_WITHIN),
        Word("step_in", ("stretch", "index"), "index", needs=r"{1} \in covered {0}"),
        integer=True,
    )
    def step(self, u: PathByPhase, j: int) -> int:
        return u[j]

    @declared(
        "", _JUMPS, Word("jumps", ("stretch",), "phases"), membership=r"$member \in \mathcal{J}"
    )
    def J(self, u: PathByPhase) -> list[Expr]:
        return [S(j) for j in u if u[j] != 0]

    @declared(
        "", _JUMPS, Word("waits", ("stretch",), "phases"), membership=r"$member \notin \mathcal{J}"
    )
    def not_J(self, u: PathByPhase) -> list[Expr]:
        return [S(j) for j in u if u[j] == 0]

    @declared("f", _ENDS, Word("first_phase", ("stretch",), "index"), integer=True)
    def first_phase(self, u: PathByPhase) -> int:
        return min(u)

    @declared(r"\ell", _ENDS, Word("last_phase", ("stretch",), "index"), integer=True)
    def last_phase(self, u: PathByPhase) -> int:
        return max(u)

    @declared(
        "M",
        Entry("M", r"the number of jumps, or phases with $u_j \ne 0$", "3.25", "jump_phases"),
        Word("M", ("stretch",), "index", "jump_count"),
        integer=True,
    )
    def M(self, u: PathByPhase) -> int:
        return len(self.J(u))

    @declared(
        "k_{($m)}",
        Entry(
            "k_{(r)}",
            r"the phase of jump $r$, so that $k_{(1)} < \dots < k_{(M)}$, while $k_{(0)}$ is "
            "the first phase of the path or the stretch, and $k_{(M+1)}$ its last",
            "3.26",
            "jump_phases",
        ),
        Word("k", ("stretch", "index"), "index", "jump_phase", "({1} <= jump_count {0} + 1)%N"),
        integer=True,
    )
    def k(self, u: PathByPhase, m: int) -> int:
        return int(dict(enumerate([min(u), *self.J(u), max(u)]))[m])

    @declared(
        "b($u)",
        Entry("b(u)", "the signed coefficient of a path", "3.26", "coefficient", needs="3.26"),
        Word("b", ("stretch",), "value", "coefficient lam", r"{0} \in stretches N"),
        Word(
            "b",
            ("stretch",),
            "value",
            "coefficient lam",
            r"{0} \in stretches N /\ (m <= first_phase {0})%N",
            general=True,
        ),
    )
    def b(self, u: PathByPhase) -> Expr:
        stops = [self.k(u, m) for m in range(self.M(u) + 2)]
        return -((-1) ** self.M(u)) * math.prod(self.h(c, a) for a, c in pairwise(stops))

    @declared(
        "w($u)",
        Entry("w(u)", "the probability that the queue follows the path $u$", "2.7", "path_weight"),
        Word("w", ("path",), "value", "weight rho"),
    )
    def w(self, u: PathByPhase) -> Expr:
        """The probability that the jump chain follows the path, move by move."""
        states = [(0, 0)]
        for j, steps in u.items():
            served = states[-1][0]
            states += [(i, j) for i in range(served, served + steps + 1)]
        return math.prod(self.move(*here, *there) for here, there in pairwise(states))

    # Successive busy periods. Their sizes are a dict from 1, 2, ... too.

    @declared(
        "",
        None,
        Word("size_lists", _ONE, "size lists"),
        membership=r"n_1 + \dots + n_r \le $customers",
    )
    def size_lists(self, customers: int) -> list[PathByPhase]:
        periods = {model.busy_periods(u) for n in range(customers) for u in model.dyck_paths(n + 1)}
        return [dict(enumerate(sizes, start=1)) for sizes in sorted(periods)]

    @declared("r", None, Word("size", ("sizes",), "index"), integer=True)
    def periods(self, sizes: PathByPhase) -> int:
        return len(sizes)

    @declared(
        "n_{$k}",
        Entry("n_k", "a positive integer, the given size of busy period $k$"),
        Word("period_size", ("sizes", "index"), "index", needs=_WITHIN),
        integer=True,
    )
    def size(self, sizes: PathByPhase, k: int) -> int:
        return sizes[k]

    @declared(
        r"\mathbb{P}(S_1 = n_1, \dots, S_r = n_r)",
        _PERIOD,
        Word("joint", ("sizes",), "value", "joint_probability rho N"),
    )
    def joint(self, sizes: PathByPhase) -> Expr:
        return model.joint_by_paths(list(sizes.values()), self.weights)

    @declared(
        "s_{$n}^{[$served]}",
        Entry(
            "s_n^{[a]}",
            "the probability that the first busy period serves $n$ customers in the queue "
            r"with the rates $\lambda_{a+1}, \dots, \lambda_N$",
        ),
        Word(
            "s_after",
            _TWO,
            "value",
            "fun a => size_probability (shifted a rho)",
            "({0} + {1} <= N)%N",
        ),
    )
    def s_after(self, served: int, n: int) -> Expr:
        """s_n in the queue that is left once ``served`` customers have come and gone."""
        return model.law_by_paths({j: self.rho(served + j) for j in range(1, n + 1)})[n]

    @declared(
        "q_{$k}($served)",
        Entry("q_k(i)", "the probability that busy period $k$ ends with a total of $i$ served"),
    )
    def q(self, k: int, served: int) -> Expr:
        return sum(w for sizes, w in self._runs if len(sizes) >= k and sum(sizes[:k]) == served)

    @declared(r"\mathbb{P}(S_{$k} = $n)", _PERIOD)
    def period_law(self, k: int, n: int) -> Expr:
        return sum(w for sizes, w in self._runs if sizes[k - 1 : k] == (n,))

    @declared(
        "g_{$served}($k)",
        Entry(
            "g_i(k)",
            "the probability that the longest of the remaining busy periods has size $k$, once "
            "$i$ customers have come and gone and the queue is empty",
        ),
    )
    def longest(self, served: int, k: int) -> Expr:
        rho = {j - served: self.rho(j) for j in range(served + 1, self.customers + 1)}
        if not rho:
            return int(k == 0)
        paths = (u for u in model.dyck_paths(len(rho)) if max(model.busy_periods(u)) == k)
        return sum(model.path_weight(u, rho) for u in paths)

    @cached_property
    def _runs(self) -> list[tuple[tuple[int, ...], Expr]]:
        """The sizes of the busy periods of each whole run, and its probability."""
        return [(model.busy_periods(list(u.values())), self.w(u)) for u in self.D(self.customers)]


__getattr__ = moved_names(__name__)
