(** * Theorem 2.1 and Proposition 3.3

    Both come from one fact: the sums over feasible allocations obey the recursion (3.15), because
    a feasible allocation splits at its last jump but one. So the theorem does not need the
    proposition here, as it does in the paper, and holds for any law that obeys the recursion. *)

From mathcomp Require Import all_ssreflect ssralg ssrnum matrix zify ring.
From DyckQueue Require Import Definitions Paths Eigenfunction Corollary32 Allocations Coefficients.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(** Put the recursion into itself: term j collects the paths that jump last but one in phase j.
    This asks nothing of the rates or the weights, so it serves any service law and head start. *)
Lemma recursion_as_path_sum (F : fieldType) N m (lam rho s : nat -> F) : (0 < m)%N ->
  (forall n, (m <= n <= N)%N -> obeys_recursion lam rho s m n) ->
  forall i, (m <= i <= N)%N -> s i = \sum_(u <- feasible_from m i) term lam rho (part u m i).
Proof.
case: m => // m _ recursion.
have as_sum i : \sum_(u <- feasible_from m.+1 i) term lam rho (part u m.+1 i) =
    \sum_(u <- feasible_allocations i)
      (if served u m == 0%N then term lam rho (Stretch m.+1 (drop m u)) else 0).
  rewrite big_filter big_mkcond; apply: eq_big_seq => u /feasible_size <-.
  by rewrite /part take_size subn1.
elim/ltn_ind => -[|n] // IH in_range.
rewrite recursion // as_sum split_at_last_jump [RHS]big_ltn //; congr (_ + _).
  (* The one path with a single jump. *)
  have early : (m <= n)%N by lia.
  rewrite big_seq1 !subn0 /served /wait_then_jump /= drop_rcons ?size_nseq // drop_nseq.
  rewrite -[in take _ _]cats1 takel_cat ?size_nseq // take_nseq // sumn_nseq mul0n eqxx.
  by rewrite (@term_of_one_jump _ _ _ m.+1 (n - m)) // addSn subnKC // mulrC.
rewrite [RHS](@big_cat_nat _ _ _ m.+1) //=; last lia.
rewrite [X in X + _]big_nat [X in X + _]big1 ?add0r => [|j too_early]; last first.
  (* A path that jumps before the first phase does not count. *)
  apply: big1_seq => v /= feasible; rewrite /served /wait_then_jump rcons_cat take_cat.
  by rewrite (feasible_size feasible) ltnNge -ltnS (andP too_early).2 /= sumn_cat
    (feasible_total feasible) ifF //; lia.
rewrite -sumrN; apply: eq_big_nat => j earlier; rewrite IH ?as_sum; try lia.
rewrite !mulr_suml -sumrN; apply: eq_big_seq => v feasible.
have order := feasible_size feasible; have within : (m < size v)%N by lia.
have -> : served (wait_then_jump v (n - j) (n.+1 - j)) m = served v m.
  by rewrite /served /wait_then_jump rcons_cat take_cat within.
case: ifP => _; last by rewrite !mul0r oppr0.
have ends_in_jump : last 0%N (drop m v) != 0%N.
  have : last 0%N v != 0%N by apply: (feasible_ends_in_jump feasible); lia.
  by rewrite -{1}(cat_take_drop m v) last_cat (drop_nth 0%N within).
rewrite /wait_then_jump rcons_cat drop_cat within -rcons_cat term_of_further_jump //; last lia.
rewrite size_drop order; have -> : (m.+1 + (j - m) = j.+1)%N by lia.
by have -> : (j.+1 + (n - j) = n.+1)%N by lia.
Qed.

(** The same without a head start, where each path counts whole. *)
Lemma recursion_as_whole_paths (F : fieldType) N (lam rho s : nat -> F) :
  (forall n, (1 <= n <= N)%N -> obeys_recursion lam rho s 1 n) ->
  forall i, (1 <= i <= N)%N -> s i = \sum_(u <- feasible_allocations i) term lam rho (whole u).
Proof.
move=> recursion i in_range; rewrite (recursion_as_path_sum _ recursion) // feasible_from_one.
by apply: eq_big_seq => u /feasible_size <-; rewrite /part take_size drop0.
Qed.

Section DecreasingRates.
Variables (F : numFieldType) (N : nat) (mu : F) (lam rho : nat -> F).
Hypothesis rates : decreasing_rates N mu lam rho.
Local Notation s := (size_probability rho).
Local Notation U := feasible_allocations.
Local Notation term := (term lam rho).
Local Notation A := (matrix_entry lam rho).

(** Theorem 2.1. *)
Lemma size_as_path_sum i : (1 <= i <= N)%N -> s i = \sum_(u <- U i) term (whole u).
Proof. exact: (recursion_as_whole_paths (size_recursion rates)). Qed.

(** The right side of (3.28), for the entry that is n rows below the diagonal in column c. *)
Definition path_sum (c n : nat) : F := \sum_(u <- U n) term (jump_then c u).

(** Row c + n of A, times column c of the path sums, is 1 on the diagonal and 0 below it. *)
Lemma row_times_column c n : (0 < c)%N -> (c + n <= N)%N ->
  \sum_(0 <= j < n.+1) A (c + n) (c + j) * path_sum c j = (n == 0%N)%:R.
Proof.
move=> positive in_range; have nonzero : rho (c + n)%N != 0 by apply: (rho_nonzero rates); lia.
rewrite big_nat_recr //= {2}/matrix_entry leqnn rate_product_empty.
case: n in_range nonzero => [|n] in_range nonzero.
  rewrite big_geq // /path_sum big_seq1 (@term_of_one_jump _ _ _ c 0 c) -?lt0n //.
  by rewrite addn0 in nonzero *; rewrite rate_product_empty add0r !mul1r mulVf ?expf_neq0.
(* Each path of the last term cancels the path that stops at its last jump but one. *)
rewrite [path_sum c n.+1]/path_sum split_at_last_jump mulr_sumr -big_split big_nat.
apply: big1 => j earlier /=; rewrite /path_sum !mulr_sumr -big_split.
apply: big1_seq => v /= feasible.
have ends_in_jump : last c v != 0%N by apply: (feasible_ends_in_jump feasible); lia.
rewrite (@term_of_further_jump _ _ _ c (c :: v)) //= ?(feasible_size feasible); last lia.
have -> : (c + j.+1 + (n - j) = c + n.+1)%N by lia.
rewrite /matrix_entry ifT; last lia.
rewrite [(c + j.+1)%N]addnS /= -/(jump_then c v); set r := rho _ in nonzero *.
have -> : r ^+ (c + n.+1) = r ^+ (c + j) * r ^+ (n.+1 - j) by rewrite -exprD; congr (_ ^+ _); lia.
move: (r ^+ _) (r ^+ (_ - _)) (expf_neq0 (c + j) nonzero) (expf_neq0 (n.+1 - j) nonzero).
by move=> x y x_nonzero y_nonzero; field; rewrite x_nonzero y_nonzero.
Qed.

(** The lower triangular matrix of the path sums, with rows and columns counted from 0. *)
Definition path_matrix : 'M[F]_N :=
  \matrix_(i < N, c < N) if (c <= i)%N then path_sum c.+1 (i - c) else 0.

(** A times that matrix is the identity. *)
Lemma product_is_identity : system_matrix lam rho N *m path_matrix = 1%:M.
Proof.
apply/matrixP => -[i row] [c column]; rewrite !mxE -val_eqE /=.
under eq_bigr do rewrite !mxE /=.
pose f k := A i.+1 k.+1 * (if (c <= k)%N then path_sum c.+1 (k - c) else 0).
have outside k : (k < c)%N || (i < k)%N -> f k = 0.
  by case/orP=> beyond; rewrite /f /matrix_entry ?ltnS (ltn_geF beyond) ?mulr0 ?mul0r.
rewrite -(big_mkord xpredT f); case: (ltnP i c) => [above|below].
  by rewrite big1 ?ltn_eqF // => k _; apply: outside; lia.
have -> : \sum_(0 <= k < N) f k = \sum_(c <= k < i.+1) f k.
  rewrite (@big_cat_nat _ _ _ c) // 1?(@big_cat_nat _ _ _ i.+1 c N) //=; try lia.
  rewrite big_nat big1 ?add0r; last by move=> k before; apply: outside; lia.
  by rewrite addrC big_nat big1 ?add0r // => k after; apply: outside; lia.
have -> : (i == c) = (i - c == 0)%N by lia.
rewrite -(@row_times_column c.+1) //; last lia.
rewrite -{1}[c]add0n big_addn subSn //; apply: eq_bigr => j _.
by rewrite /f leq_addl addnK; congr (A _ _ * _); lia.
Qed.

(** So A has an inverse, which is that matrix. *)
Lemma inverse_is_path_matrix : invmx (system_matrix lam rho N) = path_matrix.
Proof.
have [invertible _] := mulmx1_unit product_is_identity.
by rewrite -[invmx _]mulmx1 -product_is_identity mulKmx.
Qed.

(** Entry (n + 1, i + 1), counted from 1, is entry (n, i), counted from 0. *)
Lemma inverse_entryE (n i : 'I_N) : inverse_entry lam rho N n.+1 i.+1 = path_matrix n i.
Proof. by rewrite /inverse_entry (big_pred1 n) // (big_pred1 i) // inverse_is_path_matrix. Qed.

(** Proposition 3.3. *)
Lemma inverse_as_path_sum i n : (n < i <= N)%N ->
  inverse_entry lam rho N i (i - n) = \sum_(u <- U n) term (jump_then (i - n) u).
Proof.
case: i => // i /andP[left_of_diagonal row]; have column : (i - n < N)%N by lia.
by rewrite subSn // (inverse_entryE (Ordinal row) (Ordinal column)) mxE /= leq_subr subKn.
Qed.

(** The entries called the inverse of A do invert it, from either side. *)
Lemma inverse_on_both_sides n i : (1 <= n <= N)%N -> (1 <= i <= N)%N ->
  \sum_(1 <= k < N.+1) A n k * inverse_entry lam rho N k i = (if n == i then 1 else 0) /\
  \sum_(1 <= k < N.+1) inverse_entry lam rho N n k * A k i = (if n == i then 1 else 0).
Proof.
case: n i => // n [|i] // /= row column; rewrite !big_add1 /= !big_mkord.
have -> : (if n.+1 == i.+1 then 1 else 0) = (1%:M : 'M[F]_N) (Ordinal row) (Ordinal column).
  by rewrite mxE -val_eqE eqSS /=; case: eqP.
split; [rewrite -product_is_identity | rewrite -(mulmx1C product_is_identity)].
  by rewrite mxE; apply: eq_bigr => k _; rewrite (inverse_entryE k (Ordinal column)) !mxE.
by rewrite mxE; apply: eq_bigr => k _; rewrite (inverse_entryE (Ordinal row) k) !mxE.
Qed.

End DecreasingRates.
