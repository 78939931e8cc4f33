(** * From the path weights to Lemma 3.1

    Everything here holds for any weights, in any field. *)

From mathcomp Require Import all_ssreflect ssralg zify ring.
From DyckQueue Require Import Definitions Paths.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section AnyWeights.
Variables (F : fieldType) (rho : nat -> F).
Local Notation w := (weight rho).
Local Notation s := (size_probability rho).
Local Notation p := (entry_probability rho).
Local Notation P := (phase_pgf rho).
Local Notation G := geometric_pgf.

(** ** Entering a phase *)

(** p_(n+1)(i) is a sum over paths with n phases. *)
Lemma entryE n i : p n.+1 i = \sum_(u <- candidates n | stays_above u && (sumn u == i)) w u.
Proof. by rewrite /entry_probability big_filter subn1. Qed.

(** Every busy period enters phase 1 at (0, 1). *)
Lemma first_entry : p 1 0 = 1.
Proof. by rewrite entryE big_cons big_nil /weight /= big_nil addr0. Qed.

(** Customer n finds fewer than n served and, unless first, someone in the queue. *)
Lemma no_entry n i : (0 < n)%N -> (0 < i)%N -> (n - 1 <= i)%N -> p n i = 0.
Proof.
move=> n_positive i_positive too_many; apply: big1_seq => u /=.
by rewrite in_ways_to_enter => /andP[/andP[/stays_above_total + /eqP total] /eqP order];
  rewrite total order; lia.
Qed.

(** The paths that pass n phases can be grouped by the point at which they enter the next. *)
Lemma group_by_entry n bound (f : nat -> F) :
  \sum_(u <- candidates n) (if stays_above u && (sumn u < bound)%N then w u * f (sumn u) else 0) =
  \sum_(0 <= j < bound) p n.+1 j * f j.
Proof.
under [RHS]eq_bigr do rewrite entryE big_distrl big_mkcond /=.
rewrite exchange_big /=; apply: eq_bigr => u _; rewrite -big_mkcond /=.
case: (stays_above u); last by rewrite big_pred0.
by rewrite /= big_nat_cond (sum_of_one_term (sumn u < bound)%N (sumn u)) //; lia.
Qed.

(** From (j, n), it takes i - j services and then an arrival to enter the next phase at i. *)
Lemma next_entry n i : (i < n)%N ->
  p n.+1 i = \sum_(0 <= j < i.+1) p n j * (rho n ^+ (i - j) * (1 - rho n)).
Proof.
case: n => // n in_range; rewrite -group_by_entry entryE sum_by_last_step.
apply: eq_big_seq => u /size_candidate order.
have last_step x : stays_above (rcons u x) && (sumn (rcons u x) == i) =
                   (stays_above u && (sumn u < i.+1)%N) && (x == i - sumn u)%N.
  by rewrite stays_above_rcons sumn_rcons order; case: (stays_above u) => //=; lia.
rewrite (sum_of_one_term _ _ _ last_step); last lia.
by case: ifP => // /andP[_ few]; rewrite weight_rcons order ifT //; lia.
Qed.

(** (3.9): at i = n - 1 the last term of that sum is 0. *)
Lemma last_entry n : (2 <= n)%N ->
  p n.+1 (n - 1) = \sum_(0 <= j < n - 1) p n j * (rho n ^+ (n - 1 - j) * (1 - rho n)).
Proof.
move=> in_range; rewrite next_entry; last lia.
by rewrite big_nat_recr //= [p n (n - 1)]no_entry ?mul0r ?addr0 //; lia.
Qed.

(** ** Ending the busy period *)

(** From (i, n), it takes n - i services in a row to end the busy period. *)
Lemma size_from_entries n : (0 < n)%N -> s n = \sum_(0 <= i < n) p n i * rho n ^+ (n - i).
Proof.
case: n => // n _; rewrite -group_by_entry /size_probability big_filter sum_by_last_step.
apply: eq_big_seq => u /size_candidate order.
have last_step x : is_excursion (rcons u x) =
                   (stays_above u && (sumn u < n.+1)%N) && (x == n.+1 - sumn u)%N.
  rewrite is_excursion_rcons; case above: (stays_above u) => //=.
  by have := stays_above_total above; rewrite order; lia.
rewrite (sum_of_one_term _ _ _ last_step); last lia.
by case: ifP => // /andP[_ few]; rewrite weight_rcons order ifF ?mulr1 //; lia.
Qed.

(** The first customer is served alone with probability rho_1. *)
Lemma first_size : s 1 = rho 1%N.
Proof. by rewrite size_from_entries // big_nat1 first_entry mul1r. Qed.

(** For n >= 2, a sum weighted by p_n can stop at n - 2. *)
Lemma drop_last_entry n (f : nat -> F) : (2 <= n)%N ->
  \sum_(0 <= i < n) p n i * f i = \sum_(0 <= i < n - 1) p n i * f i.
Proof.
case: n => // n in_range.
by rewrite big_nat_recr //= no_entry ?mul0r ?addr0 ?subn1.
Qed.

(** The first form of (3.4). *)
Lemma size_as_sum n : (2 <= n)%N -> s n = \sum_(0 <= i < n - 1) p n i * rho n ^+ (n - i).
Proof. by move=> in_range; rewrite size_from_entries ?drop_last_entry //; lia. Qed.

(** ** Generating functions *)

(** P_n has no term in z^n. *)
Lemma pgf_from_entries n z : (0 < n)%N -> P n z = \sum_(0 <= i < n) p n i * z ^+ i.
Proof. by move=> positive; rewrite /phase_pgf big_nat_recr //= no_entry ?mul0r ?addr0 //; lia. Qed.

(** The paper's convention P_1 = 1 agrees with the definition. *)
Lemma first_pgf z : P 1 z = 1.
Proof. by rewrite pgf_from_entries // big_nat1 first_entry mulr1. Qed.

(** (3.3). *)
Lemma pgf_as_sum n z : (2 <= n)%N -> P n z = \sum_(0 <= i < n - 1) p n i * z ^+ i.
Proof. by move=> in_range; rewrite pgf_from_entries ?drop_last_entry //; lia. Qed.

(** The second form of (3.4). *)
Lemma size_from_pgf n : (0 < n)%N -> rho n != 0 -> s n = rho n ^+ n * P n (rho n)^-1.
Proof.
move=> positive nonzero; rewrite size_from_entries // pgf_from_entries // mulr_sumr.
apply: eq_big_nat => i /andP[_ /ltnW in_range].
by rewrite exprB ?unitfE // exprVn mulrCA.
Qed.

(** (3.10) to (3.12): multiplying by 1 - r z undoes a convolution with the powers of r. *)
Lemma geometric_convolution (a : nat -> F) r z m :
  (1 - r * z) * (\sum_(0 <= i < m) (\sum_(0 <= j < i.+1) a j * r ^+ (i - j)) * z ^+ i) =
  \sum_(0 <= i < m) a i * z ^+ i - (\sum_(0 <= j < m) a j * r ^+ (m - j)) * z ^+ m.
Proof.
elim: m => [|m IH]; first by rewrite !big_geq //; ring.
have one_more_power : \sum_(0 <= j < m.+1) a j * r ^+ (m.+1 - j) =
                      r * \sum_(0 <= j < m.+1) a j * r ^+ (m - j).
  by rewrite mulr_sumr; apply: eq_big_nat => j in_range; rewrite subSn // exprS mulrCA.
rewrite one_more_power big_nat_recr //= mulrDr IH !big_nat_recr //= subnn expr0 exprS.
set convolution := \sum_(_ <= _ < _) _ * r ^+ _; set series := \sum_(_ <= _ < _) _.
by move: (z ^+ m) => power; ring.
Qed.

(** Lemma 3.1, the recursion (3.6). *)
Lemma pgf_recursion n z : (0 < n)%N -> 1 - rho n * z != 0 ->
  P n.+1 z = G (rho n) z * (P n z - s n * z ^+ n).
Proof.
move=> positive no_pole.
have no_last_term : P n.+1 z = \sum_(0 <= i < n) p n.+1 i * z ^+ i.
  by rewrite pgf_from_entries // drop_last_entry // subn1.
rewrite no_last_term size_from_entries // pgf_from_entries //.
rewrite -geometric_convolution mulrA divfK // mulr_sumr.
apply: eq_big_nat => i in_range; rewrite next_entry // mulrA mulr_sumr; congr (_ * _).
by apply: eq_bigr => j _; rewrite mulrA mulrC.
Qed.

(** Lemma 3.1, the explicit form (3.7), by induction on n. *)
Lemma pgf_explicit n z : (forall j, (1 <= j <= n)%N -> 1 - rho j * z != 0) ->
  P n.+1 z = \prod_(1 <= i < n.+1) G (rho i) z
           - \sum_(1 <= i < n.+1) s i * z ^+ i * \prod_(i <= j < n.+1) G (rho j) z.
Proof.
elim: n => [|n IH] no_pole; first by rewrite first_pgf !big_geq // subr0.
have one_more_factor :
    \sum_(1 <= i < n.+1) s i * z ^+ i * \prod_(i <= j < n.+2) G (rho j) z =
    (\sum_(1 <= i < n.+1) s i * z ^+ i * \prod_(i <= j < n.+1) G (rho j) z) * G (rho n.+1) z.
  by rewrite mulr_suml; apply: eq_big_nat => i in_range; rewrite big_nat_recr /= 1?mulrA //; lia.
rewrite pgf_recursion ?no_pole ?leqnn // IH; last by move=> j in_range; apply: no_pole; lia.
rewrite !(big_nat_recr n.+1 1) //= big_nat1 one_more_factor.
by rewrite mulrC !mulrBl opprD addrA.
Qed.

End AnyWeights.
