(** For each statement of Statements/Section2.v, its proof under the same name. *)
From LC.Statements Require Import Definitions Section2.
From LC.Proofs Require ClassicalRule Counts Crossings Distinct Extrema Families Flip Interpolation Inverses
  LowDimensions Maps Polynomials ReflectedSeries Reflections Resonance Sampling SingularPoints SpectrumSize
  Transform Varieties.

Theorem equation_2_3_faces : equation_2_3_faces.
Proof. exact Counts.count_by_face. Qed.

Theorem equation_2_3 : equation_2_3.
Proof. exact Counts.count_by_parity. Qed.

Theorem equation_2_4 : equation_2_4.
Proof. exact Counts.count_of_indices. Qed.

Theorem equation_2_5 : equation_2_5.
Proof. exact Distinct.nodes_n. Qed.

Theorem equation_2_6 : equation_2_6.
Proof. exact Distinct.faces_n. Qed.

Theorem proposition_2_1a : proposition_2_1a.
Proof. exact Maps.index_n_solves. Qed.

Theorem proposition_2_1b : proposition_2_1b.
Proof. exact Maps.index_n_parity. Qed.

Theorem proposition_2_1c : proposition_2_1c.
Proof. exact Maps.index_n_fibre. Qed.

Theorem proposition_2_1c_inverse : proposition_2_1c_inverse.
Proof. exact Inverses.parameter_n. Qed.

Theorem theorem_2_2 : theorem_2_2.
Proof. exact Sampling.samples_n. Qed.

Theorem theorem_2_2_all_nodes : theorem_2_2_all_nodes.
Proof. exact Sampling.nodes_are_LD. Qed.

Theorem theorem_2_2_pointwise : theorem_2_2_pointwise.
Proof. exact Sampling.sample_n. Qed.

Theorem theorem_2_2_self_intersections : theorem_2_2_self_intersections.
Proof. exact Crossings.crossings_are_nodes. Qed.

Theorem theorem_2_2_traversals : theorem_2_2_traversals.
Proof. exact Crossings.traversals. Qed.

Theorem theorem_2_3 : theorem_2_3.
Proof. exact Varieties.variety_is_curve. Qed.

Theorem theorem_2_3_polynomial : theorem_2_3_polynomial.
Proof. exact Extrema.T1_is_polynomial. Qed.

Theorem theorem_2_3_singular_points : theorem_2_3_singular_points.
Proof. exact SingularPoints.singular_points_n. Qed.

Theorem theorem_2_3_nodes : theorem_2_3_nodes.
Proof. exact SingularPoints.level_set_n. Qed.

Theorem example_2_4_line : example_2_4_line.
Proof. exact LowDimensions.line. Qed.

Theorem example_2_4_padua : example_2_4_padua.
Proof. exact LowDimensions.padua. Qed.

Theorem example_2_4_plane : example_2_4_plane.
Proof. exact LowDimensions.plane. Qed.

Theorem example_2_4_space : example_2_4_space.
Proof. exact LowDimensions.space. Qed.

Theorem proposition_2_5 : proposition_2_5.
Proof. exact Resonance.integral_cases_n. Qed.

Theorem proposition_2_5_value : proposition_2_5_value.
Proof. exact Resonance.integral_value_n. Qed.

Theorem proposition_2_6 : proposition_2_6.
Proof. exact SpectrumSize.size_n. Qed.

Theorem proposition_2_6_flip : proposition_2_6_flip.
Proof. exact Flip.flip_n. Qed.

Theorem theorem_2_7_orthogonality : theorem_2_7_orthogonality.
Proof. intros n. exact (fun A => Interpolation.chi_orthogonal (Families.family_n n A)). Qed.

Theorem theorem_2_7_norms : theorem_2_7_norms.
Proof. intros n. exact (fun A => Interpolation.chi_norm (Families.family_n n A)). Qed.

Theorem theorem_2_7_basis : theorem_2_7_basis.
Proof. intros n. exact (fun A => Interpolation.chi_basis (Families.family_n n A)). Qed.

Theorem equation_2_28_span : equation_2_28_span.
Proof. exact Polynomials.polynomial_series. Qed.

Theorem equation_2_31 : equation_2_31.
Proof. exact Polynomials.T_at_node. Qed.

Theorem theorem_2_8_existence : theorem_2_8_existence.
Proof. intros n. exact (fun A => Interpolation.interpolant_exists (Families.family_n n A)). Qed.

Theorem theorem_2_8_uniqueness : theorem_2_8_uniqueness.
Proof. intros n. exact (fun A => Interpolation.interpolant_unique (Families.family_n n A)). Qed.

Theorem theorem_2_8_span : theorem_2_8_span.
Proof. intros n. exact (fun A => Interpolation.interpolants_fill (Families.family_n n A)). Qed.

Theorem theorem_2_8_basis : theorem_2_8_basis.
Proof. intros n. exact (fun A => Interpolation.lagrange_basis (Families.family_n n A)). Qed.

Theorem theorem_2_8_lagrange : theorem_2_8_lagrange.
Proof. intros n. exact (fun A => Interpolation.lagrange_delta (Families.family_n n A)). Qed.

Theorem corollary_2_9 : corollary_2_9.
Proof. intros n. exact (fun A => Interpolation.coefficients (Families.family_n n A)). Qed.

Theorem corollary_2_9_transform : corollary_2_9_transform.
Proof. intros n. exact (fun A => Transform.transform_coefficients (Families.family_n n A)). Qed.

Theorem remark_2_11 : remark_2_11.
Proof. exact ClassicalRule.classical_formulas. Qed.

Theorem remark_2_12_nodes : remark_2_12_nodes.
Proof. exact Reflections.reflected_nodes. Qed.

Theorem remark_2_12_variety : remark_2_12_variety.
Proof. exact Reflections.reflected_variety. Qed.

Theorem remark_2_12_orthogonality : remark_2_12_orthogonality.
Proof. exact (fun n u A Signs => ReflectedSeries.reflected_orthogonality n u Signs A). Qed.

Theorem remark_2_12_interpolation : remark_2_12_interpolation.
Proof. exact (fun n u A Signs => ReflectedSeries.reflected_interpolation n u Signs A). Qed.

Theorem remark_2_12_transform : remark_2_12_transform.
Proof. exact (fun n u A Signs => ReflectedSeries.reflected_transform n u Signs A). Qed.

Theorem remark_2_13 : remark_2_13.
Proof. exact Sampling.nodes_are_lattice. Qed.
