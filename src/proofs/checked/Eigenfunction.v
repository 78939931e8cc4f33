(** * The eigenfunction h_n, and the triangular system that it gives *)

From mathcomp Require Import all_ssreflect ssralg zify ring.
From DyckQueue Require Import Definitions Stopping.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section AnyRates.
Variables (F : fieldType) (lam : nat -> F).
Local Notation h := (eigenfunction lam).
Local Notation climb := (rate_product lam).

(** An empty product of rates is 1. *)
Lemma rate_product_empty n : climb n n = 1.
Proof. by rewrite /rate_product big_geq. Qed.

(** h_n is 0 above n. *)
Lemma eigenfunction_above n j : (n < j)%N -> h n j = 0.
Proof. by move=> above; rewrite /eigenfunction ltn_geF. Qed.

(** (G3): h_n is an eigenfunction of the arrivals, with the eigenvalue - lam_n. *)
Lemma eigenvalue n j : ((j < n)%N -> lam j != lam n) ->
  lam j * (h n j.+1 - h n j) = - lam n * h n j.
Proof.
rewrite /eigenfunction; case: ltngtP => [below /(_ isT)|_ _|-> _].
- rewrite -subr_eq0 /rate_product (big_ltn below) => differ.
  by move: (\prod_(_ <= _ < _) _) => rest; field.
- by rewrite subrr !mulr0.
- by rewrite sub0r mulrN mulNr.
Qed.

(** Up to a factor, it is the only one that is 0 above n. Go down from n, one phase at a time. *)
Lemma only_eigenfunction m n (g : nat -> F) :
  (forall j, (m <= j < n)%N -> lam j != lam n /\ lam j * (g j.+1 - g j) = - lam n * g j) ->
  forall j, (m <= j <= n)%N -> g j = g n * climb j n.
Proof.
move=> eigen j; move gap: (n - j)%N => d; elim: d j gap => [|d IH] j gap in_range.
  have -> : j = n by lia.
  by rewrite rate_product_empty mulr1.
have below : (j < n)%N by lia.
have [] := eigen j; [lia | rewrite -subr_eq0 => differ step].
have -> : g j = lam j / (lam j - lam n) * g j.+1.
  rewrite -[g j.+1](subrK (g j)) mulrAC mulrDr step.
  by move: (g j) => here; field.
by rewrite (IH j.+1) 1?mulrCA /rate_product ?(big_ltn below) //; lia.
Qed.

(** Row n of the system (G1), for any s. *)
Definition obeys_row (rho s : nat -> F) (m n : nat) : Prop :=
  \sum_(m <= i < n.+1) s i * climb i n / rho n ^+ i = climb m n.

(** The recursion (3.15), started at m. *)
Definition obeys_recursion (rho s : nat -> F) (m n : nat) : Prop :=
  s n = rho n ^+ n * climb m n - \sum_(m <= i < n) s i * rho n ^+ (n - i) * climb i n.

(** A chain that keeps the mean of h_n(j) / rho_n^i obeys row n, by optional stopping. *)
Lemma row_from_martingale rho P N m n : moves_forward P -> (m <= n <= N)%N ->
  (forall i j, (i < j)%N -> (m <= j <= N)%N ->
   \sum_(y <- states N) P (i, j) y * (h n y.2 / rho n ^+ y.1) = h n j / rho n ^+ i) ->
  obeys_row rho (busy_period_law P N m) m n.
Proof.
move=> forward /andP[reached phase] keeps_mean.
have := @optional_stopping _ N P forward m (fun y => h n y.2 / rho n ^+ y.1).
move/(_ (leq_trans reached phase) keeps_mean).
rewrite (@big_cat_nat _ _ _ n.+1) ?(leqW reached) //= [X in _ + X]big_nat [X in _ + X]big1.
  rewrite addr0 divr1 /obeys_row {2}/eigenfunction reached => <-.
  by apply: eq_big_nat => i /andP[_]; rewrite ltnS /eigenfunction mulrA => ->.
by move=> i /andP[above _]; rewrite eigenfunction_above // mul0r mulr0.
Qed.

(** Solved for s_n, row n is the recursion. *)
Lemma row_solved rho s m n : (m <= n)%N -> rho n != 0 ->
  obeys_row rho s m n -> obeys_recursion rho s m n.
Proof.
rewrite /obeys_row /obeys_recursion => reached nonzero <-.
rewrite big_nat_recr //= rate_product_empty mulr1 mulrDr mulrCA divff ?expf_neq0 // mulr1.
rewrite addrAC mulr_sumr -sumrB big_nat big1 ?add0r // => i /andP[_ /ltnW earlier].
rewrite exprB ?unitfE //.
by move: (s i) (climb i n) (_ ^+ n) (_ ^- i) => *; ring.
Qed.

End AnyRates.
