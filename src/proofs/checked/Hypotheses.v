(** * The printed hypotheses give those that the proofs assume

    Only the spelling differs. If the Python weakens a hypothesis, its proof fails. *)

From mathcomp Require Import all_ssreflect ssralg ssrnum zify.
From DyckQueue Require Import Definitions Displays.
Local Open Scope ring_scope.

(** Each field is one of the premises. *)
Theorem hypothesis_of_corollary_3_2_holds : hypothesis_of_corollary_3_2.
Proof.
move=> F N m mu rate lam rho positive decrease last_rate weights; split=> //.
- by move=> n ?; rewrite -addn1; apply: decrease; lia.
- by move=> j ?; rewrite (GRing.addrC mu); apply: weights; lia.
Qed.

(** By [hypothesis_of_corollary_3_2_holds]. *)
Theorem hypothesis_of_proposition_3_3_holds : hypothesis_of_proposition_3_3.
Proof. exact: hypothesis_of_corollary_3_2_holds. Qed.

(** By [hypothesis_of_corollary_3_2_holds]. *)
Theorem hypothesis_of_theorem_2_1_holds : hypothesis_of_theorem_2_1.
Proof. exact: hypothesis_of_corollary_3_2_holds. Qed.

(** Each field is one of the premises. *)
Theorem hypothesis_of_linear_holds : hypothesis_of_linear.
Proof.
move=> F N m mu rate lam rho positive_mu positive_rate linear weights; split=> //.
- by move=> n ?; apply: linear.
- by move=> j ?; rewrite (GRing.addrC mu); apply: weights; lia.
Qed.

(** Each part is one of the premises. *)
Theorem hypothesis_of_general_service_holds : hypothesis_of_general_service.
Proof.
move=> F N m mu rate lam rho distinct last_rate; split=> // j k ? ?.
by apply: distinct; lia.
Qed.
