(** For each statement of Statements/WeightedIntegrals.v, its proof under the same name. *)
From LC.Statements Require Import Definitions WeightedIntegrals.
From LC.Proofs Require Families Means Quadrature Substitution Tuples.

Theorem equation_2_28_existence : equation_2_28_existence.
Proof. exact Quadrature.integrals_exist. Qed.

Theorem equation_2_28_uniqueness : equation_2_28_uniqueness.
Proof. exact Means.weighted_integral_unique. Qed.

Theorem equation_2_28_substitution : equation_2_28_substitution.
Proof. exact Substitution.substitution. Qed.

Theorem equation_2_28_moments : equation_2_28_moments.
Proof. exact Means.moments. Qed.

Theorem equation_2_29 : equation_2_29.
Proof. exact Means.T_orthogonal. Qed.

Theorem equation_2_31_kernel : equation_2_31_kernel.
Proof. exact Means.reproducing_n. Qed.

Theorem theorem_2_10 : theorem_2_10.
Proof. intros n. exact (fun A => Quadrature.quadrature (Families.family_n n A)). Qed.

Theorem theorem_2_10_failure : theorem_2_10_failure.
Proof. exact (fun n gamma h A => Quadrature.failure (Families.family_n n A) gamma h). Qed.

Theorem remark_2_12_quadrature : remark_2_12_quadrature.
Proof. exact Quadrature.reflected_quadrature. Qed.

Theorem theorem_3_12 : theorem_3_12.
Proof.
  intros n kappa. rewrite <- Tuples.twice_length.
  exact (fun A => Quadrature.quadrature (Families.family_2n n kappa A)).
Qed.

Theorem theorem_3_12_failure : theorem_3_12_failure.
Proof.
  intros n kappa gamma h A. rewrite <- (Tuples.twice_length n).
  exact (Quadrature.failure (Families.family_2n n kappa A) gamma h).
Qed.
