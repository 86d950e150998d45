(* The propositions of Statement.v that are proved, each with the file that proves it. *)
From Circulant Require Import Statement.
From Circulant Require ClosureTheorem StructureTheorem FacetRule RankCriterion Example PrintedConjecture
  RankTwo FacetCount RankUnbounded.

Theorem closure_theorem_holds : closure_theorem.
Proof. exact ClosureTheorem.closure_theorem_proof. Qed.

Theorem structure_theorem_holds : structure_theorem.
Proof. exact StructureTheorem.structure. Qed.

Theorem facet_rule_holds : facet_rule.
Proof. exact FacetRule.candidate_facets. Qed.

Theorem rank_criterion_holds : rank_criterion.
Proof. exact RankCriterion.criterion. Qed.

Theorem example_59_4_holds : example_59_4.
Proof. exact Example.example. Qed.

Theorem theorem_3_8_holds : theorem_3_8.
Proof. exact Example.one_is_not_enough. Qed.

Theorem printed_conjecture_fails_holds : printed_conjecture_fails.
Proof. exact PrintedConjecture.printed_counterexample. Qed.

Theorem rank_two_holds : rank_two.
Proof. exact RankTwo.two_closures. Qed.

Theorem facets_59_4_holds : facets_59_4.
Proof. exact FacetCount.facets_of_the_example. Qed.

Theorem rank_unbounded_holds : rank_unbounded.
Proof. exact RankUnbounded.rank_grows. Qed.
