(** For each statement of Statements/Section3.v, its proof under the same name. *)
From LC.Statements Require Import Definitions Section3.
From LC.Proofs Require AnySizes Branches Counts Distinct Families Flip Interpolation Inverses Maps Meetings
  PlaneCurves Resonance Sampling SingularPoints SpectrumSize Transform Tuples Varieties.

Theorem equation_3_1 : equation_3_1.
Proof. exact Counts.count_2n. Qed.

Theorem equation_3_1_kappa_zero : equation_3_1_kappa_zero.
Proof. exact Counts.count_2n_zero. Qed.

Theorem equation_3_1_nodes : equation_3_1_nodes.
Proof. exact Distinct.nodes_2n. Qed.

Theorem equation_3_1_faces : equation_3_1_faces.
Proof. exact Distinct.faces_2n. Qed.

Theorem proposition_3_1a : proposition_3_1a.
Proof. exact Maps.index_2n_solves. Qed.

Theorem proposition_3_1b : proposition_3_1b.
Proof. exact Maps.index_2n_parity. Qed.

Theorem proposition_3_1c : proposition_3_1c.
Proof. exact Maps.index_2n_fibre. Qed.

Theorem proposition_3_1c_inverse : proposition_3_1c_inverse.
Proof. exact Inverses.parameter_2n. Qed.

Theorem remark_3_2 : remark_3_2.
Proof. exact Maps.choice_of_g. Qed.

Theorem theorem_3_3 : theorem_3_3.
Proof. exact Sampling.samples_all_signs. Qed.

Theorem theorem_3_3_fixed_sign : theorem_3_3_fixed_sign.
Proof. exact Sampling.samples_fixed_sign. Qed.

Theorem theorem_3_3_even_nodes : theorem_3_3_even_nodes.
Proof. exact Sampling.even_grid_is_union. Qed.

Theorem theorem_3_3_odd_nodes : theorem_3_3_odd_nodes.
Proof. exact Sampling.odd_grid_is_one_curve. Qed.

Theorem theorem_3_3_disjoint : theorem_3_3_disjoint.
Proof. exact Sampling.union_is_disjoint. Qed.

Theorem theorem_3_3_pointwise : theorem_3_3_pointwise.
Proof. exact Sampling.sample_2n. Qed.

Theorem remark_3_4_symmetry : remark_3_4_symmetry.
Proof. exact Meetings.nodes_invariant. Qed.

Theorem remark_3_4_odd_nodes : remark_3_4_odd_nodes.
Proof. exact Meetings.odd_nodes_on_any_curve. Qed.

Theorem remark_3_4_kappa_zero : remark_3_4_kappa_zero.
Proof. exact Meetings.meetings. Qed.

Theorem remark_3_4_any_kappa : remark_3_4_any_kappa.
Proof. exact (fun n kappa g A => Branches.meetings_at_node n kappa A g). Qed.

Theorem theorem_3_5 : theorem_3_5.
Proof. exact Varieties.variety_is_all_curves. Qed.

Theorem theorem_3_5_fixed_sign : theorem_3_5_fixed_sign.
Proof. exact Varieties.variety_is_half_of_the_curves. Qed.

Theorem theorem_3_5_singular_points : theorem_3_5_singular_points.
Proof. exact SingularPoints.singular_points_2n. Qed.

Theorem theorem_3_5_nodes : theorem_3_5_nodes.
Proof. exact SingularPoints.level_set_2n. Qed.

Theorem example_3_6_sines : example_3_6_sines.
Proof. exact PlaneCurves.sines. Qed.

Theorem example_3_6_sine_and_cosine : example_3_6_sine_and_cosine.
Proof. exact PlaneCurves.sine_and_cosine. Qed.

Theorem example_3_6_two_curves : example_3_6_two_curves.
Proof. exact PlaneCurves.two_curves. Qed.

Theorem proposition_3_7 : proposition_3_7.
Proof.
  intros n kappa. rewrite <- Tuples.twice_length.
  exact (fun A => Resonance.integral_cases (Families.family_2n n kappa A)).
Qed.

Theorem proposition_3_7_value : proposition_3_7_value.
Proof.
  intros n kappa. rewrite <- Tuples.twice_length.
  exact (fun A => Resonance.integral_value (Families.family_2n n kappa A)).
Qed.

Theorem proposition_3_8 : proposition_3_8.
Proof. exact SpectrumSize.size_2n. Qed.

Theorem proposition_3_8_flip : proposition_3_8_flip.
Proof. exact Flip.flip_2n. Qed.

Theorem theorem_3_9_orthogonality : theorem_3_9_orthogonality.
Proof. intros n kappa. exact (fun A => Interpolation.chi_orthogonal (Families.family_2n n kappa A)). Qed.

Theorem theorem_3_9_norms : theorem_3_9_norms.
Proof. intros n kappa. exact (fun A => Interpolation.chi_norm (Families.family_2n n kappa A)). Qed.

Theorem theorem_3_9_basis : theorem_3_9_basis.
Proof. intros n kappa. exact (fun A => Interpolation.chi_basis (Families.family_2n n kappa A)). Qed.

Theorem theorem_3_10_existence : theorem_3_10_existence.
Proof.
  intros n kappa. rewrite <- Tuples.twice_length.
  exact (fun A => Interpolation.interpolant_exists (Families.family_2n n kappa A)).
Qed.

Theorem theorem_3_10_uniqueness : theorem_3_10_uniqueness.
Proof.
  intros n kappa. rewrite <- Tuples.twice_length.
  exact (fun A => Interpolation.interpolant_unique (Families.family_2n n kappa A)).
Qed.

Theorem theorem_3_10_span : theorem_3_10_span.
Proof.
  intros n kappa. rewrite <- Tuples.twice_length.
  exact (fun A => Interpolation.interpolants_fill (Families.family_2n n kappa A)).
Qed.

Theorem theorem_3_10_basis : theorem_3_10_basis.
Proof.
  intros n kappa. rewrite <- Tuples.twice_length.
  exact (fun A => Interpolation.lagrange_basis (Families.family_2n n kappa A)).
Qed.

Theorem theorem_3_10_lagrange : theorem_3_10_lagrange.
Proof. intros n kappa. exact (fun A => Interpolation.lagrange_delta (Families.family_2n n kappa A)). Qed.

Theorem corollary_3_11 : corollary_3_11.
Proof.
  intros n kappa. rewrite <- Tuples.twice_length.
  exact (fun A => Interpolation.coefficients (Families.family_2n n kappa A)).
Qed.

Theorem corollary_3_11_transform : corollary_3_11_transform.
Proof.
  intros n kappa. rewrite <- Tuples.twice_length.
  exact (fun A => Transform.transform_coefficients (Families.family_2n n kappa A)).
Qed.

Theorem beyond_any_m_and_extra_axis : beyond_any_m_and_extra_axis.
Proof. exact AnySizes.any_interpolation. Qed.
