(** * The proofs of Statements.v

    The comment above each proof names the lemma that does the work. *)

From mathcomp Require Import all_ssreflect ssralg ssrnum.
From DyckQueue Require Import Definitions Statements Paths Lemma31 Corollary32 Allocations.
From DyckQueue Require Import Coefficients Theorem21 JointLaw Erratum1.
From DyckQueue Require Import Stopping JumpChain GeneralService ServiceLaws.
Import GRing.Theory.

(** By [follow_and_step_up]. *)
Theorem chain_follows_a_path_holds : chain_follows_a_path.
Proof.
move=> F rho u; split; first exact: follow_dyck_path.
move=> /follow_and_step_up <-.
by rewrite /chance_to_follow -cats1 pairmap_cat big_cat big_seq1 trajectory_end.
Qed.

(** By [chain_law_as_path_sum]. *)
Theorem chain_gives_the_path_weights_holds : chain_gives_the_path_weights.
Proof. by move=> F N rho n; apply: chain_law_as_path_sum. Qed.

(** By [chain_law_total]. *)
Theorem chain_law_sums_to_one_holds : chain_law_sums_to_one.
Proof. by move=> F N m rho /andP[_]; apply: chain_law_total. Qed.

(** By [enough_steps]. *)
Theorem more_steps_change_nothing_holds : more_steps_change_nothing.
Proof.
move=> F N m t n lam rho K start more; split=> [|/departure_chain_forward forward].
  by apply: (enough_steps (@jump_chain_forward _ rho)); rewrite ?addn0 ?leq_addr.
by apply: (enough_steps forward); rewrite ?addn0 ?leq_addr.
Qed.

(** By [exponential_is_general]. *)
Theorem exponential_service_is_general_holds : exponential_service_is_general.
Proof.
move=> F N m mu lam rho rates start.
by split; [apply: (exponential_is_general rates) | apply: (both_chains_agree rates)].
Qed.

(** By [constant_is_general]. *)
Theorem constant_service_is_general_holds : constant_service_is_general.
Proof. exact: constant_is_general. Qed.

(** By [general_law_total]. *)
Theorem general_law_sums_to_one_holds : general_law_sums_to_one.
Proof. exact: general_law_total. Qed.

(** By [in_dyck_paths]. *)
Theorem sets_are_complete_holds : sets_are_complete.
Proof.
move=> n i; do !split; rewrite ?filter_uniq ?uniq_candidates //.
- exact: in_dyck_paths.
- exact: in_excursions.
- exact: in_feasible.
- exact: in_ways_to_enter.
Qed.

(** By [dyck_paths_total]. *)
Theorem weights_sum_to_one_holds : weights_sum_to_one.
Proof. by move=> F N rho last_weight; apply: dyck_paths_total. Qed.

(** By [joint_as_product]. *)
Theorem size_is_first_busy_period_holds : size_is_first_busy_period.
Proof.
move=> F N rho last_weight n /andP[_ in_range].
by rewrite joint_as_product ?big_nat1 //= addn0.
Qed.

(** By [inverse_on_both_sides]. *)
Theorem inverse_is_the_inverse_holds : inverse_is_the_inverse.
Proof. exact: inverse_on_both_sides. Qed.

(** By the definitions. *)
Theorem linear_rates_exist_holds : linear_rates_exist.
Proof. by []. Qed.

(** By [linear_is_decreasing]. *)
Theorem linear_rates_decrease_holds : linear_rates_decrease.
Proof. exact: linear_is_decreasing. Qed.

(** By the definitions. *)
Theorem only_the_empty_path_holds : only_the_empty_path.
Proof. by []. Qed.

(** By [first_size]. *)
Theorem first_phase_values_holds : first_phase_values.
Proof. by move=> F rho z; rewrite first_size first_pgf. Qed.

(** By [last_jump_phase]. *)
Theorem first_and_last_jump_phase_holds : first_and_last_jump_phase.
Proof.
move=> i u positive feasible; rewrite last_jump_phase; last first.
  by rewrite (feasible_ends_in_jump feasible) ?addn0.
by rewrite /last_phase /= addKn (feasible_size feasible).
Qed.

(** By [shifted_is_linear]. *)
Theorem later_queue_is_linear_holds : later_queue_is_linear.
Proof. exact: shifted_is_linear. Qed.

(** By [printed_theorem]. *)
Theorem printed_theorem_flips_the_last_size_holds : printed_theorem_flips_the_last_size.
Proof. exact: printed_theorem. Qed.

(** By [size_positive]. *)
Theorem every_size_is_possible_holds : every_size_is_possible.
Proof. exact: size_positive. Qed.

(** By [printed_proposition]. *)
Theorem printed_proposition_flips_the_last_row_holds : printed_proposition_flips_the_last_row.
Proof. exact: printed_proposition. Qed.
