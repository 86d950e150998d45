(* A further proposition that the program's answers name, in the terms of Statement.v. *)
From Coq Require Import Arith ZArith QArith.
From Circulant Require Import Statement.

(* With r = s mod p, the inequality of a minor holds after min(r, p - r) closures. *)
Definition plane_rounding : Prop := forall n k N s p x, circulant n k -> minor n k N s p ->
  Nat.iter (Nat.min (s mod p) (p - s mod p)) (closure n) (relaxation n k) x ->
  of_nat (s mod p * (s / p + 1)) <= dot n (lifted (s mod p) (surplus n k N p)) x.
