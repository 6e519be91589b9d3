(** * Sections 2.3 and 3.3 of the paper: the weighted integral, and quadrature

    Each definition in this file is a statement. Definitions.v has its words, and says how to read them.
    Their proofs need the library Coquelicot. The statements do not. *)
Require Import LC.Statements.Definitions.

(** (2.28). The integral of a polynomial and its inner products with the T_γ exist, ... *)
Definition equation_2_28_existence : Prop := forall d P, polynomial d P ->
  (exists value, weighted_integral_is d P value) /\
  (forall gamma, length gamma = d -> exists value, inner_product_is d P (T gamma) value).

(** ... and no integral has two values. So "the integral is ..." below means what it says. *)
Definition equation_2_28_uniqueness : Prop := forall d P value value',
  weighted_integral_is d P value -> weighted_integral_is d P value' -> value = value'.

(** (2.28) in one variable: for a continuous f, the substitution x = cos t gives a proper integral. *)
Definition equation_2_28_substitution : Prop := forall f, continuity f ->
  exists integrable : Riemann_integrable (fun t => f (cos t)) 0 PI,
    improper_integral_is (fun x => f x / sqrt (1 - x ^ 2))%R (RiemannInt integrable).

(** (2.28) for a monomial: an axis with the exponent k gives the factor 0 if k is odd, and else the binomial
    coefficient of k over k/2, divided by 2^k. The paper does not state this; the package's checks use it. *)
Definition equation_2_28_moments : Prop := forall alpha,
  let moment k := if Nat.even k then (Binomial.C k (k / 2) / 2 ^ k)%R else 0%R in
  weighted_integral_is (length alpha) (monomial alpha) (\prod_(j in axes alpha) moment alpha.[j]%nat)%R.

(** (2.29). The T_γ are orthogonal, and the squared norm of T_γ is 2^-e(γ). *)
Definition equation_2_29 : Prop := forall d gamma gamma', length gamma = d -> length gamma' = d ->
  (gamma <> gamma' -> inner_product_is d (T gamma) (T gamma') 0%R) /\
  inner_product_is d (T gamma) (T gamma) (Q2R (stated_norm2_T gamma)).

(** Below (2.31). The kernel K^(n) reproduces every polynomial of Π^(n). *)
Definition equation_2_31_kernel : Prop :=
  forall n P x, in_span (length n) (Gamma_n n) T P -> in_cube (length n) x ->
  inner_product_is (length n) P (K_n n x) (P x).

(** Theorem 2.10. If a polynomial P is orthogonal to T_γ for every γ ≠ 0 with (2.14), then its
    integral is the weighted sum of its values at the nodes. *)
Definition theorem_2_10 : Prop := forall n, admissible n -> forall P, polynomial (length n) P ->
  (forall gamma h, length gamma = length n -> gamma <> repeat 0 (length n) -> resonance n gamma h = true ->
     inner_product_is (length n) P (T gamma) 0%R) ->
  weighted_integral_is (length n) P (\sum_(i in I_n n) Q2R (weight_n n i) * P (z n i))%C.

(** Beyond the paper, no γ can be dropped from that hypothesis: for each of them, the rule fails on T_γ. *)
Definition theorem_2_10_failure : Prop := forall n gamma h, admissible n ->
  length gamma = length n -> gamma <> repeat 0 (length n) -> resonance n gamma h = true ->
  ~ weighted_integral_is (length n) (T gamma) (\sum_(i in I_n n) Q2R (weight_n n i) * T gamma (z n i))%C.

(** Remark 2.12: Theorem 2.10 holds on each LD^(n)_u, with the same weights. *)
Definition remark_2_12_quadrature : Prop := forall n u, admissible n -> signs (length n) u ->
  forall P, polynomial (length n) P ->
  (forall gamma h, length gamma = length n -> gamma <> repeat 0 (length n) -> resonance n gamma h = true ->
     inner_product_is (length n) P (T gamma) 0%R) ->
  weighted_integral_is (length n) P (\sum_(i in I_n n) Q2R (weight_n n i) * P (z_u n u i))%C.

(** Theorem 3.12. If a polynomial P is orthogonal to T_γ for every γ ≠ 0 with (3.12), then its
    integral is the weighted sum of its values at the nodes. *)
Definition theorem_3_12 : Prop := forall n kappa, admissible n -> forall P, polynomial (length n) P ->
  (forall gamma h, length gamma = length n -> gamma <> repeat 0 (length n) ->
     resonance (twice n) gamma h = true -> inner_product_is (length n) P (T gamma) 0%R) ->
  weighted_integral_is (length n) P
    (\sum_(i in I_2n n kappa) Q2R (weight_2n n i) * P (z (twice n) i))%C.

(** Beyond the paper: this rule, too, fails on T_γ for each γ of that hypothesis. *)
Definition theorem_3_12_failure : Prop := forall n kappa gamma h, admissible n ->
  length gamma = length n -> gamma <> repeat 0 (length n) -> resonance (twice n) gamma h = true ->
  ~ weighted_integral_is (length n) (T gamma)
      (\sum_(i in I_2n n kappa) Q2R (weight_2n n i) * T gamma (z (twice n) i))%C.
