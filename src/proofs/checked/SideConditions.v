(** * The proofs of the side conditions

    Nearly all are linear inequalities, which [lia] decides. The others are of a few kinds. *)

From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zify.
From DyckQueue Require Import Definitions Displays Rearranging Paths Corollary32 Allocations.
From DyckQueue Require Import Coefficients JointLaw GeneralService.
Local Open Scope ring_scope.

(** Turn what is known of a path or a phase into inequalities. *)
Ltac as_inequalities :=
  repeat match goal with
  | member : is_true (_ \in feasible_from _ _) |- _ => move/feasible_from_is_feasible: member => ?
  | member : is_true (_ \in feasible_allocations _) |- _ => move/feasible_size: member => /= ?
  | member : is_true (_ \in dyck_paths _) |- _ =>
    move: member; rewrite in_dyck_paths => /andP[_ /eqP /= ?]
  | member : is_true (_ \in jumps _) |- _ => move: member; rewrite mem_filter mem_iota /= => ?
  end.

(** A stretch lies within the N phases. *)
Ltac is_stretch :=
  lazymatch goal with
  | |- context [whole] => eapply whole_is_stretch; [eassumption | lia]
  | |- context [jump_then] => eapply jump_then_is_stretch; [eassumption | lia | lia]
  | |- context [part] => eapply part_is_stretch; [eassumption | lia | lia]
  | |- _ => eassumption
  end.

(** Note that k_(m) and k_(m+1) are phases, and in order. *)
Ltac order_jump_phases :=
  try match goal with _ : is_true (0 <= ?m < ?count)%N |- _ =>
    lazymatch count with context [jump_count ?a] =>
      let N := lazymatch goal with
               | _ : decreasing_rates ?N _ _ _ |- _ => N
               | _ : linear_rates ?N _ _ _ _ |- _ => N
               end in
      assert (within : a \in stretches N) by is_stretch;
      assert (in_range : (m <= jump_count a)%N) by lia;
      have := jump_phases_in_order within in_range; rewrite -[m.+1]addn1; intro
    end
  end.

(** Prove one condition, by its kind. *)
Ltac one_condition :=
  lazymatch goal with
  | |- is_true (_ \in stretches _) => is_stretch
  | |- is_true (_ \in covered _) =>
    erewrite coveredE by eassumption; rewrite mem_index_iota
  | |- is_true (1 - _ != 0) =>
    match goal with no_pole : context [1 - _ != 0] |- _ => apply: no_pole end
  | |- is_true (_ - _ != 0) =>
    order_jump_phases; (eapply rates_differ + eapply general_rates_differ); [eassumption | ..]
  | |- is_true (_ != 0) =>
    first [ assumption
          | match goal with nonzero : forall _, _ -> is_true (_ != 0) |- _ => apply: nonzero end
          | eapply rho_nonzero; [eassumption|]
          | eapply transform_is_nonzero; [apply: service_has_a_matrix; eassumption|] ]
  | |- context [first_phase] => simpl
  | |- is_true (\sum_(_ <= _ < _) period_size _ _ + _ <= _)%N => apply: periods_fit => //
  | |- context [jump_phase] => order_jump_phases
  | |- _ => as_inequalities
  end; lia.

(** Prove all the side conditions of an equation. *)
Ltac side_conditions :=
  unpack;
  repeat lazymatch goal with |- _ /\ _ => split | |- forall _, _ => intro end;
  one_condition.

Theorem equation_2_7_side_conditions_holds : equation_2_7_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_excursions_side_conditions_holds : equation_excursions_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_feasible_count_side_conditions_holds : equation_feasible_count_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_2_8_side_conditions_holds : equation_2_8_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_3_3_side_conditions_holds : equation_3_3_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_3_4_side_conditions_holds : equation_3_4_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_3_5_side_conditions_holds : equation_3_5_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_3_6_side_conditions_holds : equation_3_6_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_3_7_side_conditions_holds : equation_3_7_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_3_8_side_conditions_holds : equation_3_8_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_3_9_side_conditions_holds : equation_3_9_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_3_15_side_conditions_holds : equation_3_15_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_3_16_side_conditions_holds : equation_3_16_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_3_21_side_conditions_holds : equation_3_21_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_3_22_side_conditions_holds : equation_3_22_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_3_25_side_conditions_holds : equation_3_25_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_3_26_side_conditions_holds : equation_3_26_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_3_27_side_conditions_holds : equation_3_27_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_3_28_side_conditions_holds : equation_3_28_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_3_28_with_3_27_side_conditions_holds : equation_3_28_with_3_27_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_2_9_side_conditions_holds : equation_2_9_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_2_9_with_theorem_binomial_side_conditions_holds :
  equation_2_9_with_theorem_binomial_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_theorem_coefficient_side_conditions_holds :
  equation_theorem_coefficient_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_theorem_binomial_side_conditions_holds : equation_theorem_binomial_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_joint_law_side_conditions_holds : equation_joint_law_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_G1_side_conditions_holds : equation_G1_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_G2_side_conditions_holds : equation_G2_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_G3_side_conditions_holds : equation_G3_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_G7_side_conditions_holds : equation_G7_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_2_9_general_side_conditions_holds : equation_2_9_general_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_feasible_number_side_conditions_holds : equation_feasible_number_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_empty_path_side_conditions_holds : equation_empty_path_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_first_phase_side_conditions_holds : equation_first_phase_side_conditions.
Proof. by side_conditions. Qed.

Theorem equation_last_jump_side_conditions_holds : equation_last_jump_side_conditions.
Proof. by side_conditions. Qed.
