(** * The joint law of the busy periods

    A Dyck path is an excursion followed by a Dyck path, and its weight is the product of theirs.
    The weights may be any, so long as rho_N = 1. *)

From mathcomp Require Import all_ssreflect ssralg zify ring.
From DyckQueue Require Import Definitions Paths.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

(** ** One path after another *)

Section EndsOnDiagonal.
Variables e v : seq nat.
Hypothesis on_diagonal : sumn e = size e.

(** The phases of v come after those of e. *)
Lemma phases_cat : phases (e ++ v) = phases e ++ [seq size e + j | j <- phases v].
Proof. by rewrite /phases size_cat iotaD -iotaDl addnC. Qed.

(** There, the count of those served goes on from the end of e. *)
Lemma served_later j : served (e ++ v) (size e + j) = size e + served v j.
Proof. by rewrite /served take_cat ltnNge leq_addr /= addKn sumn_cat on_diagonal. Qed.

(** The whole is a Dyck path exactly if both parts are. *)
Lemma is_dyck_path_cat : is_dyck_path (e ++ v) = is_dyck_path e && is_dyck_path v.
Proof.
rewrite /is_dyck_path sumn_cat size_cat on_diagonal eqn_add2l eqxx andbT andbA; congr andb.
rewrite /never_below phases_cat all_cat all_map; congr andb.
  by apply: eq_in_all => j earlier; rewrite served_earlier.
by apply: eq_all => j /=; rewrite served_later leq_add2l.
Qed.

(** It visits the diagonal where the parts do. *)
Lemma diagonal_visits_cat :
  diagonal_visits (e ++ v) = diagonal_visits e ++ [seq size e + j | j <- diagonal_visits v].
Proof.
rewrite /diagonal_visits phases_cat filter_cat filter_map; congr cat.
  by apply: eq_in_filter => j earlier; rewrite served_earlier.
by congr map; apply: eq_filter => j /=; rewrite served_later eqn_add2l.
Qed.

(** Its weight is a product, in which v meets the weights that are left after e. *)
Lemma weight_cat (F : fieldType) (rho : nat -> F) :
  weight rho (e ++ v) = (weight rho e * weight (shifted (size e) rho) v)%R.
Proof.
rewrite /weight phases_cat big_cat big_map /=; congr (_ * _)%R; apply: eq_big_seq => j phase.
  by rewrite step_earlier ?served_earlier.
have same_step : step (e ++ v) (size e + j) = step v j.
  by move: phase; rewrite in_phases /step nth_cat => phase; rewrite ifF; [congr nth|]; lia.
by rewrite same_step served_later ltn_add2l.
Qed.

End EndsOnDiagonal.

(** What it means to be an excursion of order n, spelled out. *)
Lemma excursion_facts n e : e \in excursions n ->
  [/\ size e = n, sumn e = size e, is_dyck_path e & diagonal_visits e = [:: n]].
Proof.
by rewrite in_excursions => /andP[/andP[dyck /eqP->] /eqP<-]; case/andP: (dyck) => _ /eqP.
Qed.

(** An excursion in front adds one busy period. *)
Lemma busy_periods_cat n e v : e \in excursions n -> busy_periods (e ++ v) = n :: busy_periods v.
Proof.
case/excursion_facts => order on_diagonal _ visits.
rewrite /busy_periods diagonal_visits_cat // visits order /= subn0 -{2}[n]addn0; congr cons.
by elim: (diagonal_visits v) 0 => //= j later IH previous; rewrite IH subnDl.
Qed.

(** A Dyck path with a busy period starts with an excursion, and goes on as a Dyck path. *)
Lemma first_excursion u n later : is_dyck_path u -> busy_periods u = n :: later ->
  take n u \in excursions n /\ is_dyck_path (drop n u).
Proof.
move=> dyck; rewrite /busy_periods; case visits: (diagonal_visits u) => [|first rest] //= [].
rewrite subn0 => <- _; set e := take first u.
have : first \in diagonal_visits u by rewrite visits mem_head.
rewrite [_ \in diagonal_visits u]mem_filter in_phases => /andP[/eqP all_served phase].
have order : size e = first by rewrite size_takel //; lia.
have on_diagonal : sumn e = size e by rewrite order.
move: dyck visits; rewrite -{1 2}(cat_take_drop first u) -/e.
rewrite is_dyck_path_cat // diagonal_visits_cat // => /andP[dyck_start dyck_rest] visits.
split=> //; rewrite in_excursions /is_excursion dyck_start order eqxx andbT /=.
(* The visits of e increase, start at its last phase, and cannot go beyond it. *)
have ends_there : first \in diagonal_visits e.
  by rewrite mem_filter in_phases /served take_oversize ?on_diagonal order //; lia.
have increasing : sorted ltn (diagonal_visits e).
  by rewrite (sorted_filter ltn_trans) ?iota_ltn_sorted.
have within j : j \in diagonal_visits e -> j <= first by rewrite mem_filter in_phases; lia.
case: (diagonal_visits e) visits ends_there increasing within => // j [|k others] [-> _] //= _.
by case/andP=> later_visit _ /(_ k); rewrite !inE eqxx orbT; lia.
Qed.

(** The Dyck paths whose first busy period has size n are those pairs, each once. *)
Lemma split_at_first_return N n : n <= N ->
  perm_eq [seq u <- dyck_paths N | ohead (busy_periods u) == Some n]
          [seq e ++ v | e <- excursions n, v <- dyck_paths (N - n)].
Proof.
move=> in_range; apply: uniq_perm => [||u].
- by rewrite !filter_uniq ?uniq_candidates.
- apply: allpairs_uniq; rewrite ?filter_uniq ?uniq_candidates // => x y.
  move=> /allpairsP[[e v] [/excursion_facts[order _ _ _] _ ->]].
  move=> /allpairsP[[e' v'] [/excursion_facts[order' _ _ _] _ ->]] /= /eqP.
  by rewrite eqseq_cat ?order ?order' // => /andP[/eqP-> /eqP->].
rewrite mem_filter in_dyck_paths; apply/and3P/allpairsP => [[]|[[e v] /= [excursion + ->]]].
  case periods: (busy_periods u) => [|m later] //= /eqP[<-] dyck /eqP<-.
  have [excursion rest] := first_excursion dyck periods.
  by exists (take m u, drop m u); rewrite /= in_dyck_paths rest size_drop eqxx cat_take_drop.
have [order on_diagonal dyck _] := excursion_facts excursion.
rewrite in_dyck_paths (busy_periods_cat _ excursion) is_dyck_path_cat // dyck size_cat order.
by case/andP=> -> /eqP->; rewrite subnKC.
Qed.

(** No busy period of a list of sizes goes past customer N. *)
Lemma periods_fit N sizes t : sizes \in size_lists N -> 1 <= t ->
  \sum_(1 <= j < t) period_size sizes j + period_size sizes t <= N.
Proof.
case/andP=> _ fits positive; rewrite -big_nat_recr // -served_as_sum.
by apply: leq_trans fits; rewrite -{2}(cat_take_drop t sizes) sumn_cat leq_addr.
Qed.

(** ** The weights add up to 1 *)

Local Open Scope ring_scope.

Section AnyWeights.
Variable F : fieldType.
Implicit Type rho : nat -> F.

(** With d customers present, either an arrival comes after x < d services, or all are served. *)
Lemma one_phase_total (r : F) d :
  \sum_(0 <= x < d.+1) r ^+ x * (if (x < d)%N then 1 - r else 1) = 1.
Proof.
have arrivals : \sum_(0 <= x < d) r ^+ x * (1 - r) = 1 - r ^+ d.
  by rewrite -mulr_suml big_mkord mulrC -[1 - r]opprB mulNr -subrX1 opprB.
rewrite big_nat_recr //= ltnn mulr1.
under eq_big_nat => x /andP[_ ->] do [].
by rewrite arrivals subrK.
Qed.

(** So the weights of all ways through n phases add up to 1. *)
Lemma all_starts_total rho n : \sum_(u <- candidates n | never_below u) weight rho u = 1.
Proof.
elim: n => [|n IH]; first by rewrite big_cons big_nil /weight /= big_nil addr0.
rewrite sum_by_last_step -[RHS]IH [RHS]big_mkcond; apply: eq_big_seq => u /size_candidate order.
under eq_bigl do rewrite never_below_rcons order.
case start: (never_below u); last by rewrite big_pred0.
have total : (sumn u <= n)%N by rewrite -order never_below_total.
rewrite -[RHS]mulr1 -[X in _ = _ * X](one_phase_total (rho n.+1) (n.+1 - sumn u)) mulr_sumr.
rewrite [RHS](@big_nat_widen _ _ _ _ _ n.+2); last lia.
by apply: eq_big => [x /=|x _]; [lia | rewrite weight_rcons order ltn_subRL].
Qed.

(** If rho_N = 1, those that end above the diagonal weigh nothing: (2.7) is a probability law. *)
Lemma dyck_paths_total rho N :
  ((0 < N)%N -> rho N = 1) -> \sum_(u <- dyck_paths N) weight rho u = 1.
Proof.
move=> last_weight; rewrite -[RHS](all_starts_total rho N) big_filter big_mkcondr /=.
rewrite big_seq_cond [RHS]big_seq_cond; apply: eq_bigr => u /andP[/size_candidate order].
move=> /never_below_total; case: eqP => //; case/lastP: u order => // u x.
rewrite size_rcons sumn_rcons weight_rcons => order unfinished few.
by rewrite ifT ?order ?last_weight ?subrr ?mulr0 //; lia.
Qed.

(** ** The law *)

(** After a first busy period of size n, a queue of N - n customers starts afresh. *)
Lemma joint_first_period rho N n later : (n <= N)%N ->
  joint_probability rho N (n :: later) =
  size_probability rho n * joint_probability (shifted n rho) (N - n) later.
Proof.
move=> in_range; rewrite /joint_probability.
pose matches u := take (size later).+1 (busy_periods u) == n :: later.
have first_matches u : matches u = (ohead (busy_periods u) == Some n) && matches u.
  by rewrite /matches; case: (busy_periods u) => //= m rest; rewrite eqseq_cons andbA andbb.
rewrite (eq_bigl _ _ first_matches) -big_filter_cond (perm_big _ (split_at_first_return in_range)).
rewrite big_mkcond big_allpairs_dep mulr_suml; apply: eq_big_seq => e excursion.
have [order on_diagonal _ _] := excursion_facts excursion.
rewrite mulr_sumr [RHS]big_mkcond; apply: eq_bigr => v _.
by rewrite /matches (busy_periods_cat _ excursion) /= eqseq_cons eqxx weight_cat // order.
Qed.

(** The law of the first busy period depends on the values of the weights alone. *)
Lemma size_probability_ext rho rho' n :
  rho =1 rho' -> size_probability rho n = size_probability rho' n.
Proof. by move=> same; apply: eq_bigr => u _; apply: eq_bigr => j _; rewrite same. Qed.

(** The joint law, by induction on the number of busy periods. *)
Lemma joint_as_product rho N sizes : ((0 < N)%N -> rho N = 1) -> (sumn sizes <= N)%N ->
  joint_probability rho N sizes =
  \prod_(1 <= t < (size sizes).+1)
    size_probability (shifted (served sizes (t - 1)) rho) (period_size sizes t).
Proof.
elim: sizes rho N => [|n later IH] rho N last_weight /= in_range.
  rewrite big_geq // -(dyck_paths_total last_weight).
  by apply: eq_bigl => u; rewrite take0.
have still_last : (0 < N - n)%N -> shifted n rho (N - n) = 1.
  by move=> some_left; rewrite /shifted subnKC ?last_weight //; lia.
rewrite joint_first_period ?IH //; try lia.
rewrite [RHS]big_nat_recl //; congr (_ * _); apply: eq_big_nat => -[|t] // _.
by rewrite /period_size !subn1; apply: size_probability_ext => j; rewrite /shifted addnA.
Qed.

End AnyWeights.
