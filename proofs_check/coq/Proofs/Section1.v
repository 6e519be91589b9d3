(** For each statement of Statements/Section1.v, its proof under the same name. *)
From LC.Statements Require Import Definitions Section1.
From LC.Proofs Require Congruences Crossings Lissajous NormalForms ParameterCounts Visits.

Theorem equation_1_2 : equation_1_2.
Proof. exact Congruences.chinese_remainder. Qed.

Theorem equation_1_6 : equation_1_6.
Proof. exact Crossings.curve_is_lissajous. Qed.

Theorem equation_1_6_period : equation_1_6_period.
Proof. exact Lissajous.periods. Qed.

Theorem theorem_1_1a : theorem_1_1a.
Proof. exact Lissajous.non_degenerate_visits. Qed.

Theorem theorem_1_1b : theorem_1_1b.
Proof. exact Lissajous.degenerate_visits. Qed.

Theorem self_intersections_by_visits : self_intersections_by_visits.
Proof. exact Lissajous.self_intersections. Qed.

Theorem proposition_1_2a : proposition_1_2a.
Proof. exact NormalForms.phases_zero_or_one. Qed.

Theorem proposition_1_2b : proposition_1_2b.
Proof. exact NormalForms.sines_and_cosines. Qed.

Theorem corollary_1_3a : corollary_1_3a.
Proof. exact NormalForms.degenerate_by_parity. Qed.

Theorem corollary_1_3a_standard_form : corollary_1_3a_standard_form.
Proof. exact NormalForms.standard_form. Qed.

Theorem corollary_1_3b : corollary_1_3b.
Proof. exact NormalForms.always_degenerate. Qed.

Theorem theorem_1_4a : theorem_1_4a.
Proof. exact Visits.visits. Qed.

Theorem theorem_1_4b : theorem_1_4b.
Proof. exact Visits.visits_by_face. Qed.

Theorem theorem_1_4b_counts : theorem_1_4b_counts.
Proof. exact Visits.sample_counts. Qed.

Theorem equation_1_18 : equation_1_18.
Proof. exact ParameterCounts.parameters_on_face. Qed.

Theorem equation_1_18_sum : equation_1_18_sum.
Proof. exact ParameterCounts.sum_over_faces. Qed.
