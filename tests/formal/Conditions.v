(* The arithmetic conditions inside the propositions of Statement.v, as functions that compute.
   They are cut out of the propositions by pattern matching, so that none is a copy. *)
From Coq Require Import Arith ZArith QArith List Bool Lia.
From Circulant Require Import Statement.
Import ListNotations.
Local Open Scope nat_scope.

Class Decision (P : Prop) := decide : {P} + {~ P}.
#[export] Instance decide_eq (a b : nat) : Decision (a = b) := Nat.eq_dec a b.
#[export] Instance decide_le a b : Decision (a <= b) := le_dec a b.
#[export] Instance decide_lt a b : Decision (a < b) := lt_dec a b.
#[export] Instance decide_not P (p : Decision P) : Decision (~ P).
Proof. destruct p; [right|left]; tauto. Defined.
#[export] Instance decide_and P R (p : Decision P) (r : Decision R) : Decision (P /\ R).
Proof. destruct p, r; (left; tauto) || (right; tauto). Defined.
#[export] Instance decide_or P R (p : Decision P) (r : Decision R) : Decision (P \/ R).
Proof. destruct p, r; (left; tauto) || (right; tauto). Defined.

Definition holds (P : Prop) {p : Decision P} : bool := if p then true else false.

Ltac computing C := let C := eval cbv beta in C in exact (holds C).

Definition is_candidate (n k s p : nat) : bool := ltac:(
  match eval red in (candidate n k (fun _ => true) s p) with minor _ _ _ _ _ /\ ?C => computing C end).

Definition gives_facet (n k s p : nat) : bool := ltac:(
  match eval red in facet_rule with
  | forall n' k' N s' p', _ -> _ -> (_ <-> @?C n' k' s' p') => computing (C n k s p)
  end).

(* The right side of the facet rule's inequality, and then its coefficients. *)
Definition inequality (n k : nat) (N : column_set) (s p : nat) : list Z := ltac:(
  match eval red in facet_rule with
  | forall n' k' N' s' p', _ -> _ -> (facet _ _ (@?a n' k' N' s' p') (@?b s' p') <-> _) =>
      exact (b s p :: map (a n k N s p) (seq 0 n))
  end).

Definition obstruction (n k s p : nat) : Prop := ltac:(
  match eval red in rank_criterion with
  | forall n' k', _ -> (_ <-> ~ exists s' p', @?C n' k' s' p') => let C := eval cbv beta in (C n k s p) in exact C
  end).

(* So the search below misses nothing. *)
Lemma obstruction_bounded n k s p : obstruction n k s p -> s <= n /\ p <= k.
Proof.
  intros (_ & Hrest & Hlow & Hhigh). pose proof (Nat.mul_div_le s p ltac:(lia)) as Hfloor.
  assert (Hturns : n * p < k * s) by nia. clear - Hturns Hhigh.
  assert (Hs : s <= n) by lia. clear Hhigh. nia.
Qed.

Definition one_closure_is_enough (n k : nat) : bool :=
  negb (existsb (fun s => existsb (fun p => ltac:(let C := eval red in (obstruction n k s p) in computing C))
    (seq 0 (S k))) (seq 0 (S n))).

Definition among (columns : list nat) : column_set := fun j => existsb (Nat.eqb j) columns.
Definition columns (n : nat) (T : column_set) : list nat := filter T (seq 0 n).
