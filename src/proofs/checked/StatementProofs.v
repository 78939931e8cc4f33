(** * The proofs of Statements.v

    The comment above each proof names the lemma that does the work. *)

From mathcomp Require Import all_ssreflect ssralg ssrnum.
From DyckQueue Require Import Definitions Statements Paths Lemma31 Corollary32 Allocations.
From DyckQueue Require Import Coefficients Theorem21 JointLaw Erratum1.
Import GRing.Theory.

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
