(** * The coefficient b, one jump at a time *)

From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zify ring.
From DyckQueue Require Import Definitions Paths Eigenfunction Corollary32 Allocations.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

(** ** Where a stretch jumps *)

(** A new phase joins the phases covered. *)
Lemma covered_rcons c u x :
  covered (Stretch c (rcons u x)) = rcons (covered (Stretch c u)) (c + size u).
Proof. by rewrite /covered /= size_rcons iota_rcons. Qed.

(** It has the new steps. *)
Lemma step_in_last c u x : step_in (Stretch c (rcons u x)) (c + size u) = x.
Proof. by rewrite /step_in /= addKn nth_rcons ltnn eqxx. Qed.

(** The earlier phases keep theirs. *)
Lemma step_in_earlier c u x j :
  j \in covered (Stretch c u) -> step_in (Stretch c (rcons u x)) j = step_in (Stretch c u) j.
Proof. by rewrite mem_iota /= => earlier; rewrite /step_in /= nth_rcons ifT //; lia. Qed.

(** It is the last phase. *)
Lemma last_phase_rcons c u x : last_phase (Stretch c (rcons u x)) = c + size u.
Proof. by rewrite /last_phase /= size_rcons; lia. Qed.

(** It adds a jump unless it has no steps. *)
Lemma jumps_rcons c u x :
  jumps (Stretch c (rcons u x)) =
  if x == 0 then jumps (Stretch c u) else rcons (jumps (Stretch c u)) (c + size u).
Proof.
rewrite /jumps covered_rcons filter_rcons step_in_last if_neg.
rewrite (@eq_in_filter _ _ (fun j => step_in (Stretch c u) j != 0)) // => j earlier.
by rewrite step_in_earlier.
Qed.

(** Waiting adds no jump. *)
Lemma jumps_waiting c v d : jumps (Stretch c (v ++ nseq d 0)) = jumps (Stretch c v).
Proof. by elim: d => [|d IH]; rewrite ?cats0 // wait_longer jumps_rcons. Qed.

(** The stretch of a term of (2.9) lies within the N phases. *)
Lemma whole_is_stretch N i u :
  u \in feasible_allocations i -> 1 <= i <= N -> whole u \in stretches N.
Proof. by move=> /feasible_size order; rewrite unfold_in /stretches /last_phase /= order; lia. Qed.

(** So does that of a term of (3.28). *)
Lemma jump_then_is_stretch N c n u :
  u \in feasible_allocations n -> 1 <= c -> c + n <= N -> jump_then c u \in stretches N.
Proof. by move=> /feasible_size order; rewrite unfold_in /stretches /last_phase /= order; lia. Qed.

(** So does that of a term of (G7). *)
Lemma part_is_stretch N m i u :
  u \in feasible_from m i -> 1 <= m <= i -> i <= N -> part u m i \in stretches N.
Proof.
move=> /feasible_from_is_feasible/feasible_size order.
by rewrite unfold_in /stretches /last_phase /= size_drop take_oversize order //; lia.
Qed.

(** k_(M+1) is the last phase. *)
Lemma end_phase a : jump_phase a (jump_count a).+1 = last_phase a.
Proof. by rewrite /jump_phase /between_ends /= nth_rcons ltnn eqxx. Qed.

(** A stretch covers the phases from its first to its last. *)
Lemma coveredE N a : a \in stretches N -> covered a = index_iota (first_phase a) (last_phase a).+1.
Proof. by case/andP=> /andP[nonempty _] _; rewrite /last_phase; congr iota; lia. Qed.

(** (3.25), as corrected. *)
Lemma jump_count_as_sum N a : a \in stretches N ->
  jump_count a = \sum_(first_phase a <= j < (last_phase a).+1) indicator (step_in a j != 0).
Proof. by move=> /coveredE <-; rewrite /jump_count size_filter -sum1_count big_mkcond. Qed.

(** 1 <= k_(0) <= k_(1) <= ... <= k_(M+1) <= N. *)
Lemma jump_phases_in_order N a m : a \in stretches N -> m <= jump_count a ->
  (1 <= jump_phase a m <= jump_phase a m.+1) && (jump_phase a m.+1 <= N).
Proof.
case/andP=> /andP[nonempty from_one] up_to_N in_range.
set listed := first_phase a :: rcons (jumps a) (last_phase a).
have within j : j \in jumps a -> first_phase a <= j <= last_phase a.
  by rewrite mem_filter mem_iota /last_phase; lia.
have ordered : sorted leq listed.
  rewrite /= rcons_path (path_sortedE leq_trans) (sorted_filter leq_trans) ?iota_sorted // andbT.
  apply/andP; split; first by apply/allP => j /within /andP[].
  have := mem_last (first_phase a) (jumps a); rewrite inE.
  by case/orP=> [/eqP->|/within /andP[] //]; rewrite /last_phase; lia.
have increasing x y : x <= y <= (jump_count a).+1 -> jump_phase a x <= jump_phase a y.
  move=> between; apply: (sorted_leq_nth leq_trans leqnn 0 ordered);
  by rewrite ?inE /= ?size_rcons -/(jump_count a); lia.
have after_first : first_phase a <= jump_phase a m by apply: (increasing 0); lia.
have next : jump_phase a m <= jump_phase a m.+1 by apply: increasing; lia.
have before_last : jump_phase a m.+1 <= last_phase a by rewrite -end_phase increasing //; lia.
lia.
Qed.

(** If a stretch ends in a jump, then k_(M) is its last phase too. *)
Lemma last_jump_phase a : last 0 (steps a) != 0 -> jump_phase a (jump_count a) = last_phase a.
Proof.
case: a => c u /=; case/lastP: u => // u x; rewrite last_rcons => /negbTE jump.
rewrite /jump_phase /jump_count /between_ends jumps_rcons jump last_phase_rcons size_rcons /=.
by rewrite !nth_rcons size_rcons ltnSn ltnn eqxx.
Qed.

(** ** One term of (2.9) or (3.28) *)

Local Open Scope ring_scope.

Section Terms.
Variables (F : fieldType) (lam rho : nat -> F).
Local Notation climb := (rate_product lam).

(** The product of the climbs from phase c through each of the phases ks. *)
Definition climbs (c : nat) (ks : seq nat) : F := \prod_(factor <- pairmap climb c ks) factor.

(** The term of a stretch: its coefficient times its powers. *)
Definition term (a : stretch) : F := coefficient lam a * powers rho a.

(** One more phase to pass is one more climb. *)
Lemma climbs_rcons c ks k : climbs c (rcons ks k) = climbs c ks * climb (last c ks) k.
Proof. by rewrite /climbs -cats1 pairmap_cat big_cat big_seq1. Qed.

(** (3.26), for any list of phases between the ends, as a sign times the climbs. *)
Lemma signed_climbsE a ks :
  signed_climbs lam (between_ends a ks) (size ks) =
  - (-1) ^+ size ks * climbs (first_phase a) (rcons ks (last_phase a)).
Proof.
congr (_ * _); first by rewrite expfzDr ?oppr_eq0 ?oner_neq0 // exprN1 invrN1 mulrN1.
rewrite /climbs [RHS](big_nth 0) size_pairmap size_rcons; apply: eq_big_nat => m in_range.
by rewrite (nth_pairmap 0%N) // size_rcons.
Qed.

(** The coefficient of a stretch that ends in a jump, whose last climb is empty. *)
Lemma coefficient_rcons c u x (ks := jumps (Stretch c u)) : x != 0%N ->
  coefficient lam (Stretch c (rcons u x)) = (-1) ^+ size ks * climbs c (rcons ks (c + size u)%N).
Proof.
move=> /negbTE jump; rewrite [LHS]signed_climbsE jumps_rcons jump last_phase_rcons size_rcons.
by rewrite climbs_rcons last_rcons rate_product_empty exprS mulN1r opprK mulr1.
Qed.

(** A new phase brings one more power. *)
Lemma powers_rcons c u x :
  powers rho (Stretch c (rcons u x)) = powers rho (Stretch c u) * rho (c + size u)%N ^+ x.
Proof.
rewrite /powers covered_rcons -[rcons (covered _) _]cats1 big_cat big_seq1 step_in_last /=.
by congr (_ * _); apply: eq_big_seq => j earlier; rewrite step_in_earlier.
Qed.

(** Waiting brings none. *)
Lemma powers_waiting c v d : powers rho (Stretch c (v ++ nseq d 0%N)) = powers rho (Stretch c v).
Proof. by elim: d => [|d IH]; rewrite ?cats0 // wait_longer powers_rcons mulr1. Qed.

(** The term of a stretch with a single jump. *)
Lemma term_of_one_jump c d x : x != 0%N ->
  term (Stretch c (wait_then_jump [::] d x)) = climb c (c + d) * rho (c + d)%N ^+ x.
Proof.
move=> jump; rewrite /term coefficient_rcons // powers_rcons jumps_waiting powers_waiting.
by rewrite climbs_rcons /climbs /powers /= size_nseq !big_nil !mul1r.
Qed.

(** A further jump reverses the sign, and brings one climb and one power. Compare (3.34). *)
Lemma term_of_further_jump c v d x (j := (c + size v + d)%N) : last 0%N v != 0%N -> x != 0%N ->
  term (Stretch c (wait_then_jump v d x)) =
  - (term (Stretch c v) * rho j ^+ x * climb (c + size v).-1 j).
Proof.
rewrite {}/j; case/lastP: v => // v y; rewrite last_rcons => earlier_jump jump.
rewrite /term /wait_then_jump !coefficient_rcons // [in LHS]powers_rcons.
rewrite jumps_waiting powers_waiting.
rewrite jumps_rcons (negbTE earlier_jump) size_cat size_nseq addnA !size_rcons.
rewrite climbs_rcons last_rcons exprS addnS /=.
by move: (_ ^+ size _) (_ ^+ x) => sign power; ring.
Qed.

(** The powers of a whole path, as (2.9) writes them. *)
Lemma powers_whole u : powers rho (whole u) = \prod_(1 <= j < (size u).+1) rho j ^+ step u j.
Proof. by rewrite /index_iota subn1. Qed.

(** The powers of a part of a path, as (G7) writes them. *)
Lemma powers_part u m (n := size u) : (0 < m)%N ->
  powers rho (part u m n) = \prod_(m <= j < n.+1) rho j ^+ step u j.
Proof.
move=> positive; rewrite /powers /covered /step_in /= take_size size_drop.
have -> : (size u - (m - 1) = n.+1 - m)%N by rewrite /n; lia.
by apply: eq_big_nat => j phase; rewrite nth_drop /step; congr (_ ^+ nth _ _ _); lia.
Qed.

(** The powers of a jump and a path, as (3.28) writes them. *)
Lemma powers_jump_then c u :
  powers rho (jump_then c u) = rho c ^+ c * \prod_(1 <= j < (size u).+1) rho (c + j)%N ^+ step u j.
Proof.
rewrite /powers /covered /step_in /= big_cons subnn /index_iota subn1 -addn1 iotaDl big_map.
congr (_ * _); apply: eq_big_seq => j; rewrite mem_iota addKn /step subn1.
by case: j.
Qed.

(** Theorem 2.1 leaves out the last climb, which is empty. *)
Lemma coefficient_without_last_climb n u (a := whole u) :
  u \in feasible_allocations n -> (0 < n)%N ->
  coefficient lam a = (-1) ^ ((jump_count a)%:Z - 1) *
    \prod_(0 <= m < jump_count a) climb (jump_phase a m) (jump_phase a m.+1).
Proof.
move=> feasible positive; have ends_in_jump : last 0%N (steps a) != 0%N.
  by rewrite (feasible_ends_in_jump feasible) ?addn0.
rewrite /coefficient /signed_climbs big_nat_recr //=.
by rewrite last_jump_phase // end_phase rate_product_empty mulr1.
Qed.

End Terms.

(** ** With the rates (2.1) *)

Section LinearRates.
Variables (F : numFieldType) (N : nat) (mu rate : F) (lam rho : nat -> F).
Hypothesis rates : linear_rates N mu rate lam rho.

(** Each climb of a stretch is a binomial coefficient. *)
Lemma climb_binomial a m (k := jump_phase a) : a \in stretches N -> (m <= jump_count a)%N ->
  rate_product lam (k m) (k m.+1) = 'C(N - k m, k m.+1 - k m)%:R.
Proof.
move=> within in_range; have bounds := jump_phases_in_order within in_range.
by apply: (rate_product_binomial rates); rewrite /k; lia.
Qed.

(** (3.27). *)
Lemma binomial_coefficient a (k := jump_phase a) (M := jump_count a) : a \in stretches N ->
  coefficient lam a = (-1) ^ (M%:Z - 1) * \prod_(0 <= m < M.+1) 'C(N - k m, k m.+1 - k m)%:R.
Proof. by move=> within; congr (_ * _); apply: eq_big_nat => m; apply: climb_binomial. Qed.

(** The same for a feasible allocation, without its last climb. *)
Lemma binomial_without_last_climb n u (k := jump_phase (whole u)) (M := jump_count (whole u)) :
  u \in feasible_allocations n -> (1 <= n <= N)%N ->
  coefficient lam (whole u) =
  (-1) ^ (M%:Z - 1) * \prod_(0 <= m < M) 'C(N - k m, k m.+1 - k m)%:R.
Proof.
move=> feasible in_range; rewrite (coefficient_without_last_climb _ feasible); last lia.
congr (_ * _); apply: eq_big_nat => m /andP[_ /ltnW early].
by apply: climb_binomial => //; apply: whole_is_stretch feasible _.
Qed.

End LinearRates.
