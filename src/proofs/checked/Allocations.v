(** * Feasible allocations: how they split, how many there are, and what they weigh *)

From mathcomp Require Import all_ssreflect ssralg ssrint zify.
From DyckQueue Require Import Definitions Paths.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

(** The start of a feasible allocation: every jump reaches the diagonal, but the end need not. *)
Definition starts_feasibly (u : seq nat) : bool :=
  all (fun j => (served u j <= j) && ((step u j == 0) || (served u j == j))) (phases u).

(** After v, which ends on the diagonal, wait for d phases and then jump x steps. *)
Definition wait_then_jump (v : seq nat) (d x : nat) : seq nat := rcons (v ++ nseq d 0) x.

(** A feasible allocation is such a start that ends on the diagonal. *)
Lemma is_feasibleE u : is_feasible u = starts_feasibly u && (sumn u == size u).
Proof. by rewrite /is_feasible /is_dyck_path andbAC -all_predI. Qed.

(** Such a start does not cross the diagonal. *)
Lemma start_total u : starts_feasibly u -> sumn u <= size u.
Proof. by move=> start; apply: never_below_total; apply: sub_all start => j /andP[]. Qed.

(** A start goes on by waiting, or by jumping to the diagonal. *)
Lemma starts_feasibly_rcons u x :
  starts_feasibly (rcons u x) = starts_feasibly u && ((x == 0) || (x == (size u).+1 - sumn u)).
Proof.
rewrite [LHS](all_phases_rcons (fun j x total => (total <= j) && ((x == 0) || (total == j)))).
rewrite -/(starts_feasibly u); case start: (starts_feasibly u) => //=.
by have := start_total start; lia.
Qed.

(** A feasible allocation is a start and a last jump. *)
Lemma is_feasible_rcons u x :
  is_feasible (rcons u x) = starts_feasibly u && (x == (size u).+1 - sumn u).
Proof.
rewrite is_feasibleE starts_feasibly_rcons sumn_rcons size_rcons.
by case start: (starts_feasibly u) => //=; have := start_total start; lia.
Qed.

(** A member of U_n has n phases. *)
Lemma feasible_size n u : u \in feasible_allocations n -> size u = n.
Proof. by rewrite in_feasible => /andP[_ /eqP]. Qed.

(** It takes n steps. *)
Lemma feasible_total n u : u \in feasible_allocations n -> sumn u = n.
Proof. by rewrite in_feasible is_feasibleE => /andP[/andP[_ /eqP->] /eqP]. Qed.

(** It ends in a jump, and so does a stretch that has it after a first jump of c steps. *)
Lemma feasible_ends_in_jump n u c :
  u \in feasible_allocations n -> 0 < n + c -> last c u != 0.
Proof.
rewrite in_feasible => /andP[+ /eqP<-]; case/lastP: u => [/=|u x]; first lia.
by rewrite is_feasible_rcons last_rcons => /andP[/start_total]; lia.
Qed.

(** With no head start, every feasible allocation counts. *)
Lemma feasible_from_one n : feasible_from 1 n = feasible_allocations n.
Proof. by apply/all_filterP/allP => u _; rewrite /served take0. Qed.

(** With one, some do. *)
Lemma feasible_from_is_feasible m n u : u \in feasible_from m n -> u \in feasible_allocations n.
Proof. by rewrite mem_filter => /andP[]. Qed.

(** One more phase of waiting. *)
Lemma wait_longer (v : seq nat) d : v ++ nseq d.+1 0 = rcons (v ++ nseq d 0) 0.
Proof. by rewrite -addn1 nseqD catA cats1. Qed.

Local Open Scope ring_scope.

Section Splitting.
Variable R : ringType.
Implicit Type f : seq nat -> R.

(** The last jump of a feasible allocation is fixed by what comes before it. *)
Lemma sum_by_start n f :
  \sum_(u <- feasible_allocations n.+1) f u =
  \sum_(u <- candidates n | starts_feasibly u) f (rcons u (n.+1 - sumn u)%N).
Proof.
rewrite big_filter sum_by_last_step [RHS]big_mkcond; apply: eq_big_seq => u /size_candidate order.
by apply: sum_of_one_term => [|x]; [lia | rewrite is_feasible_rcons order].
Qed.

(** A start is a feasible allocation of some order i, followed by waiting. *)
Lemma sum_over_starts n f :
  \sum_(u <- candidates n | starts_feasibly u) f u =
  \sum_(0 <= i < n.+1) \sum_(v <- feasible_allocations i) f (v ++ nseq (n - i) 0%N).
Proof.
elim: n f => [|n IH] f; first by rewrite big_nat1 /feasible_allocations /= !big_cons !big_nil.
have still_waiting :
    \sum_(0 <= i < n.+1) \sum_(v <- feasible_allocations i) f (v ++ nseq (n.+1 - i) 0%N) =
    \sum_(u <- candidates n | starts_feasibly u) f (rcons u 0%N).
  rewrite IH; apply: eq_big_nat => i /andP[_ in_range]; rewrite subSn //.
  by apply: eq_bigr => v _; rewrite wait_longer.
rewrite big_nat_recr // still_waiting sum_by_start subnn sum_by_last_step /=.
rewrite -big_split [RHS]big_mkcond; apply: eq_big_seq => u /size_candidate order.
under eq_bigl do rewrite starts_feasibly_rcons order.
case start: (starts_feasibly u); last by rewrite big_pred0.
have total : (sumn u <= n)%N by rewrite -order start_total.
rewrite (bigID (pred1 0%N)) /= cats0 (sum_of_one_term true 0%N) //; last lia.
by rewrite (sum_of_one_term true (n.+1 - sumn u)%N) //; lia.
Qed.

(** The bijection behind all three results: cut a feasible allocation after its last jump but one,
    in phase i. If it has one jump only, then i = 0. *)
Lemma split_at_last_jump n f :
  \sum_(u <- feasible_allocations n.+1) f u =
  \sum_(0 <= i < n.+1) \sum_(v <- feasible_allocations i) f (wait_then_jump v (n - i) (n.+1 - i)).
Proof.
rewrite sum_by_start sum_over_starts; apply: eq_bigr => i _.
by apply: eq_big_seq => v /feasible_total total; rewrite sumn_cat sumn_nseq mul0n addn0 total.
Qed.

End Splitting.

(** Each U_(n+1) is as large as all earlier ones together. *)
Lemma count_recursion n :
  size (feasible_allocations n.+1) = (\sum_(0 <= i < n.+1) size (feasible_allocations i))%N.
Proof.
have as_sum (l : seq (seq nat)) : (size l)%:R = \sum_(u <- l) 1 :> int.
  by rewrite -sum1_size natr_sum.
apply/eqP; rewrite -eqz_nat -!natz natr_sum as_sum split_at_last_jump.
by apply/eqP/eq_bigr => i _; rewrite as_sum.
Qed.

(** So their sizes double. *)
Lemma count_feasible n : (0 < n)%N -> size (feasible_allocations n) = (2 ^ (n - 1))%N.
Proof.
case: n => // n _; rewrite subn1 succnK; elim: n => // n IH.
by rewrite count_recursion big_nat_recr // -count_recursion IH expnS mul2n -addnn.
Qed.

(** The count of U_n, by the phase k of the first jump. *)
Lemma count_by_first_jump n : (0 < n)%N ->
  size (feasible_allocations n) = (\sum_(1 <= k < n.+1) size (feasible_allocations (n - k)))%N.
Proof. by case: n => // n _; rewrite count_recursion big_add1 big_nat_rev. Qed.

(** The same sum, with the known counts put in. *)
Lemma count_by_induction n : (0 < n)%N ->
  size (feasible_allocations n) = (\sum_(1 <= k < n) 2 ^ (n - k - 1) + 1)%N.
Proof.
move=> positive; rewrite count_by_first_jump // big_nat_recr // subnn; congr addn.
by apply: eq_big_nat => k in_range; rewrite count_feasible //; lia.
Qed.

(** In a feasible allocation, the phases that end above the diagonal are those without a jump. *)
Lemma above_iff_waiting u j :
  is_feasible u -> j \in phases u -> (served u j < j)%N = (step u j == 0%N).
Proof.
rewrite is_feasibleE => /andP[+ _]; elim/last_ind: u => // u x IH.
rewrite starts_feasibly_rcons phases_rcons mem_rcons inE => /andP[start choice].
case/orP=> [/eqP->|earlier].
  by rewrite served_last step_last; have := start_total start; lia.
by rewrite -cats1 served_earlier ?step_earlier ?IH.
Qed.

(** (2.8): the weight of a feasible allocation. *)
Lemma feasible_weight (F : fieldType) (rho : nat -> F) n u : u \in feasible_allocations n ->
  weight rho u = \prod_(j <- jumps (whole u)) rho j ^+ step u j
               * \prod_(k <- waits (whole u)) (1 - rho k).
Proof.
rewrite in_feasible => /andP[feasible _]; rewrite !big_filter.
rewrite big_mkcond [X in _ * X]big_mkcond -big_split; apply: eq_big_seq => j phase /=.
by rewrite -[step_in _ j]/(step u j) above_iff_waiting //; case: eqP => [->|].
Qed.
