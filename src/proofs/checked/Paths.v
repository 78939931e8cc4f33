(** * Paths, one phase at a time

    Most proofs about paths go by adding a last phase: [rcons u x] is the path u followed by a
    phase with x steps. This file says what that does to each definition. *)

From mathcomp Require Import all_ssreflect ssralg zify.
From DyckQueue Require Import Definitions.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

(** A run of n + 1 numbers is a run of n, and one more. *)
Lemma iota_rcons a n : iota a n.+1 = rcons (iota a n) (a + n).
Proof. by rewrite -addn1 iotaD cats1. Qed.

(** A new phase joins the list of phases at its end. *)
Lemma phases_rcons u x : phases (rcons u x) = rcons (phases u) (size u).+1.
Proof. by rewrite /phases size_rcons iota_rcons. Qed.

(** The phases of a path are 1, ..., n. *)
Lemma in_phases u j : (j \in phases u) = (1 <= j <= size u).
Proof. by rewrite mem_iota. Qed.

(** What comes later does not change the steps of an earlier phase. *)
Lemma step_earlier u v j : j \in phases u -> step (u ++ v) j = step u j.
Proof. by rewrite in_phases => earlier; rewrite /step nth_cat ifT //; lia. Qed.

(** Nor does it change the number served by then. *)
Lemma served_earlier u v j : j \in phases u -> served (u ++ v) j = served u j.
Proof. by rewrite in_phases => /andP[_ earlier]; rewrite /served takel_cat. Qed.

(** The new phase has the new steps. *)
Lemma step_last u x : step (rcons u x) (size u).+1 = x.
Proof. by rewrite /step subn1 nth_rcons /= ltnn eqxx. Qed.

(** By the end of the new phase, all steps have been taken. *)
Lemma served_last u x : served (rcons u x) (size u).+1 = sumn u + x.
Proof. by rewrite /served take_oversize ?size_rcons // sumn_rcons. Qed.

(** A condition on j, u_j and u_1 + ... + u_j holds in all phases if it does in the old and new. *)
Lemma all_phases_rcons (C : nat -> nat -> nat -> bool) u x :
  all (fun j => C j (step (rcons u x) j) (served (rcons u x) j)) (phases (rcons u x)) =
  all (fun j => C j (step u j) (served u j)) (phases u) && C (size u).+1 x (sumn u + x).
Proof.
rewrite phases_rcons all_rcons step_last served_last andbC; congr andb.
by apply: eq_in_all => j earlier; rewrite -cats1 step_earlier ?served_earlier.
Qed.

(** The new phase must not cross the diagonal. *)
Lemma never_below_rcons u x :
  never_below (rcons u x) = never_below u && (sumn u + x <= (size u).+1).
Proof. exact: (all_phases_rcons (fun j _ total => total <= j)). Qed.

(** The new phase must not touch the diagonal. *)
Lemma stays_above_rcons u x : stays_above (rcons u x) = stays_above u && (sumn u + x <= size u).
Proof. exact: (all_phases_rcons (fun j _ total => total < j)). Qed.

(** The new phase may add a visit to the diagonal. *)
Lemma diagonal_visits_rcons u x :
  diagonal_visits (rcons u x) =
  if sumn u + x == (size u).+1 then rcons (diagonal_visits u) (size u).+1 else diagonal_visits u.
Proof.
rewrite /diagonal_visits phases_rcons filter_rcons served_last.
rewrite (@eq_in_filter _ _ (fun j => served u j == j)) // => j earlier.
by rewrite -cats1 served_earlier.
Qed.

(** A path that does not cross the diagonal serves no more customers than have come. *)
Lemma never_below_total u : never_below u -> sumn u <= size u.
Proof.
by case/lastP: u => // u x; rewrite never_below_rcons sumn_rcons size_rcons => /andP[].
Qed.

(** A path that stays above the diagonal leaves someone in the queue. *)
Lemma stays_above_total u : stays_above u -> sumn u <= size u - 1.
Proof.
case/lastP: u => // u x.
by rewrite stays_above_rcons sumn_rcons size_rcons subn1 => /andP[].
Qed.

(** To stay above the diagonal is neither to cross it nor to visit it. *)
Lemma stays_aboveE u : stays_above u = never_below u && (diagonal_visits u == [::]).
Proof.
rewrite -[_ == [::]]negbK -has_filter -all_predC -all_predI.
by apply: eq_all => j /=; lia.
Qed.

(** An excursion stays above the diagonal until its last phase, which ends on it. *)
Lemma is_excursion_rcons u x :
  is_excursion (rcons u x) = stays_above u && (sumn u + x == (size u).+1).
Proof.
rewrite /is_excursion /is_dyck_path never_below_rcons diagonal_visits_rcons.
rewrite sumn_rcons size_rcons stays_aboveE.
case: (sumn u + x =P _) => [->|_]; last by rewrite !andbF.
by rewrite -[[:: _]]/(rcons [::] _) eqseq_rcons leqnn eqxx !andbT.
Qed.

(** ** The lists of paths are complete *)

(** The candidates of order n + 1 extend those of order n. *)
Lemma candidatesS n : candidates n.+1 = [seq rcons u x | u <- candidates n, x <- iota 0 n.+2].
Proof. by []. Qed.

(** A candidate of order n has n phases. *)
Lemma size_candidate n u : u \in candidates n -> size u = n.
Proof.
elim: n u => [|n IH] u; first by rewrite inE => /eqP->.
by rewrite candidatesS => /allpairsP[[v x] [/IH <- _ ->]]; rewrite size_rcons.
Qed.

(** No candidate is listed twice. *)
Lemma uniq_candidates n : uniq (candidates n).
Proof.
elim: n => // n IH; rewrite candidatesS allpairs_uniq ?iota_uniq //.
by move=> [u x] [v y] _ _ /rcons_inj.
Qed.

(** Every path that does not cross the diagonal is a candidate. *)
Lemma never_below_candidate u : never_below u -> u \in candidates (size u).
Proof.
elim/last_ind: u => // u x IH.
rewrite never_below_rcons size_rcons candidatesS => /andP[/IH listed small].
by apply: allpairs_f => //; rewrite mem_iota; lia.
Qed.

(** So a condition that keeps paths from crossing picks all its paths from the candidates. *)
Lemma in_selection (C : pred (seq nat)) n u : (C u -> never_below u) ->
  (u \in [seq v <- candidates n | C v]) = C u && (size u == n).
Proof.
move=> no_crossing; rewrite mem_filter; apply: andb_id2l => /no_crossing /never_below_candidate.
by move=> listed; apply/idP/eqP => [/size_candidate|<-].
Qed.

(** The list of Dyck paths holds exactly the Dyck paths of order n. *)
Lemma in_dyck_paths n u : (u \in dyck_paths n) = is_dyck_path u && (size u == n).
Proof. by apply: in_selection => /andP[]. Qed.

(** The same for excursions. *)
Lemma in_excursions n u : (u \in excursions n) = is_excursion u && (size u == n).
Proof. by apply: in_selection => /andP[/andP[]]. Qed.

(** The same for feasible allocations. *)
Lemma in_feasible n u : (u \in feasible_allocations n) = is_feasible u && (size u == n).
Proof. by apply: in_selection => /andP[/andP[]]. Qed.

(** The same for the ways into a phase. *)
Lemma in_ways_to_enter n i u :
  (u \in ways_to_enter n i) = stays_above u && (sumn u == i) && (size u == n - 1).
Proof. by apply: in_selection; rewrite stays_aboveE => /andP[/andP[]]. Qed.

(** ** Sums over paths *)

(** [served] is the sum that the paper writes. *)
Lemma served_as_sum u j : served u j = \sum_(1 <= i < j.+1) step u i.
Proof.
elim: u j => [|x u IH] [|j]; try by rewrite big_geq.
  by rewrite big1 // => i _; rewrite /step nth_nil.
rewrite big_nat_recl // -[LHS]/(x + served u j) IH; congr addn.
by apply: eq_big_nat => -[|i] // _; rewrite /step !subn1.
Qed.

Local Open Scope ring_scope.

Section Sums.
Variable R : ringType.

(** A sum over paths of order n + 1 is a sum over those of order n and over the last step. *)
Lemma sum_by_last_step n (C : pred (seq nat)) (f : seq nat -> R) :
  \sum_(u <- candidates n.+1 | C u) f u =
  \sum_(u <- candidates n) \sum_(0 <= x < n.+2 | C (rcons u x)) f (rcons u x).
Proof.
rewrite big_mkcond candidatesS big_allpairs_dep.
by apply: eq_bigr => u _; rewrite [RHS]big_mkcond.
Qed.

(** A sum whose condition allows one index at most has one term, or none. *)
Lemma sum_of_one_term (possible : bool) index n (C : pred nat) (f : nat -> R) :
  (possible -> index < n)%N -> (forall x, C x = possible && (x == index)) ->
  \sum_(0 <= x < n | C x) f x = if possible then f index else 0.
Proof.
move=> in_range only; rewrite (eq_bigl _ _ only).
case: possible in_range {only} => in_range; last by rewrite big_pred0.
by rewrite -big_filter filter_pred1_uniq ?big_seq1 ?iota_uniq // mem_index_iota in_range.
Qed.

End Sums.
Arguments sum_of_one_term {R} possible index {n C f}.

(** A new phase multiplies the weight by one factor of (2.7). *)
Lemma weight_rcons (F : fieldType) (rho : nat -> F) u x (j := (size u).+1) :
  weight rho (rcons u x) =
  weight rho u * (rho j ^+ x * (if (sumn u + x < j)%N then 1 - rho j else 1)).
Proof.
rewrite /weight phases_rcons -[rcons (phases u) _]cats1 big_cat big_seq1 /=.
rewrite step_last served_last; congr (_ * _).
by apply: eq_big_seq => i earlier; rewrite -cats1 step_earlier ?served_earlier.
Qed.

(** (2.7) with an indicator as the exponent, as the paper writes it. *)
Lemma weight_as_printed (F : fieldType) (rho : nat -> F) u :
  weight rho u = \prod_(1 <= j < (size u).+1)
    (rho j ^+ step u j * (1 - rho j) ^+ indicator (\sum_(1 <= i < j.+1) step u i < j)%N).
Proof.
rewrite {1}/index_iota subn1; apply: eq_bigr => j _.
by rewrite -served_as_sum; case: (served u j < j)%N.
Qed.
