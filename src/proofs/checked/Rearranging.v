(** * Tactics that match a displayed formula with a lemma

    A display and its lemma say the same, but may order their terms differently or write n + 1 - 1
    for n. These tactics search for the proof that they agree. Nothing rests on their being right,
    since the kernel checks whatever they find. *)

From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zify ring.
From DyckQueue Require Import Definitions.
Local Open Scope ring_scope.

(** Two sums or products agree if their limits do, and their terms within those limits. *)
Lemma same_range (R : Type) (unit : R) op a b a' b' (f g : nat -> R) :
  a = a' -> b = b' -> (forall i, (a <= i < b)%N -> f i = g i) ->
  \big[op/unit]_(a <= i < b) f i = \big[op/unit]_(a' <= i < b') g i.
Proof. by move=> <- <-; apply: eq_big_nat. Qed.

(** The same for a sum or product over a list. *)
Lemma same_list (R : Type) (T : eqType) (unit : R) op (l l' : seq T) (f g : T -> R) :
  l = l' -> (forall x, x \in l -> f x = g x) ->
  \big[op/unit]_(x <- l) f x = \big[op/unit]_(x <- l') g x.
Proof. by move=> <-; apply: eq_big_seq. Qed.

(** An atom is a part of a formula that is not built by +, - or *. Run [act] on one of them. *)
Ltac on_some_atom formula act :=
  lazymatch formula with
  | ?x + ?y => first [on_some_atom x act | on_some_atom y act]
  | ?x * ?y => first [on_some_atom x act | on_some_atom y act]
  | - ?x => on_some_atom x act
  | 0 => fail
  | 1 => fail
  | _ => act formula
  end.

(** Prove an equation between polynomials in the same atoms. *)
Ltac by_ring :=
  repeat lazymatch goal with |- ?lhs = ?rhs =>
    on_some_atom (lhs + rhs) ltac:(fun atom => assert_fails (is_var atom); generalize atom; intro)
  end;
  ring.

(** Prove that two formulas agree: write the atoms of the left as the right does, then expand. *)
Ltac agree :=
  lazymatch goal with |- @eq ?T ?lhs ?rhs =>
    tryif unify T nat then first [lia | same_atom] else
    tryif assert_succeeds (pose (lhs + rhs)) then (etransitivity; [reword_as rhs | by_ring])
    else same_atom
  end
with reword_as target :=
  lazymatch goal with
  | |- _ + _ = _ => eapply (f_equal2 (fun x y => x + y)); reword_as target
  | |- _ * _ = _ => eapply (f_equal2 (fun x y => x * y)); reword_as target
  | |- - _ = _ => eapply (f_equal (fun x => - x)); reword_as target
  | |- _ =>
    first [ on_some_atom target ltac:(fun atom => transitivity atom; [same_atom | reflexivity])
          | reflexivity ]
  end
with same_atom :=
  tryif reflexivity then idtac else
  lazymatch goal with
  | |- \big[_/_]_(_ <= _ < _) _ = \big[_/_]_(_ <= _ < _) _ =>
    apply same_range; [agree | agree | intros; cbv beta; agree]
  | |- \big[_/_]_(_ <- _) _ = \big[_/_]_(_ <- _) _ =>
    apply same_list; [agree | intros; cbv beta; agree]
  | |- ?f ?x = ?g ?y =>
    refine (f_equal2 (fun h argument => h argument) (_ : f = g) (_ : x = y)); [same_atom | agree]
  end.

(** Two sides of a display are equal if each agrees with a formula for the same x. *)
Lemma both_equal {T : Type} {x y z y' z' : T} : x = y -> x = z -> y = y' -> z = z' -> y' = z'.
Proof. by move=> <- <- <- <-. Qed.

(** Take a statement's variables and premises as given, and call its premise on rates [rates]. *)
Ltac unpack :=
  hnf; cbv zeta; intros;
  let name := fresh "rates" in
  try lazymatch goal with
  | premise : decreasing_rates _ _ _ _ |- _ => rename premise into name
  | premise : linear_rates _ _ _ _ _ |- _ => rename premise into name
  | premise : general_service _ _ _ _ _ |- _ => rename premise into name
  end.
