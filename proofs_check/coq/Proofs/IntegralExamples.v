(** * Examples for the statements about the weighted integral. Like their proofs, they need Coquelicot. *)
From Coq Require Import Lia Lra.
Require Import LC.Statements.Definitions.
From LC.Proofs Require Import Examples Section2 WeightedIntegrals.

(** Every T_γ is a polynomial function. *)
Example T_is_a_polynomial gamma : polynomial (length gamma) (T gamma).
Proof.
  apply (equation_2_28_span _ _). exists [gamma]. split; [now repeat constructor|split; [now intros ? [<-|[]]|]].
  exists (fun _ => 1%R). intros x _. unfold combination, Csum, real. simpl. f_equal; ring.
Qed.

(** T_(9,6) meets the hypothesis of Theorem 3.12, although it lies outside Π^(10,6)_κ. *)
Example quadrature_applies :
  weighted_integral_is 2 (T [9; 6])
    (\sum_(i in I_2n [5; 3] [-3; 4]%Z) Q2R (weight_2n [5; 3] i) * T [9; 6]%nat (z [10; 6]%nat i))%C.
Proof.
  apply (theorem_3_12 [5; 3] [-3; 4]%Z admissible_5_3 (T [9; 6]) (T_is_a_polynomial [9; 6])).
  intros gamma h two _ resonant. apply (equation_2_29 2 [9; 6] gamma eq_refl two). intros <-.
  apply andb_prop in resonant as [[_ [first%Nat.eqb_eq _]%andb_prop]%andb_prop _].
  change (9 = h.[0] * 10) in first. lia.
Qed.

(** The integral is no empty notion: it tells a right value from a wrong one. *)
Example a_wrong_integral : ~ inner_product_is 2 (T [1; 1]) (T [1; 1]) 1%R.
Proof.
  intros wrong. destruct (equation_2_29 2 [1; 1] [1; 1] eq_refl eq_refl) as [_ quarter].
  generalize (f_equal Re (equation_2_28_uniqueness _ _ _ _ wrong quarter)).
  change (1 = 1 / 4 -> False)%R. lra.
Qed.

(** The monomial x^2 y^4 has the integral 1/2 · 3/8. *)
Example a_moment : weighted_integral_is 2 (monomial [2; 4]) (3 / 16)%R.
Proof.
  apply (eq_ind _ (fun v : R => weighted_integral_is 2 _ v) (equation_2_28_moments [2; 4])).
  unfold Binomial.C. simpl. field.
Qed.
