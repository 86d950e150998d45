(* The propositions of Statement.v that are proved, each by the file that has its name. *)
From Circulant Require Import Statement.
