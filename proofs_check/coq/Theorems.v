(** * The theorems of Dencker and Erb (2017), arXiv:1511.04564, under the paper's numbers

    Every word of a statement comes from Definitions.v or from Coq's standard library. Definitions.v
    also says how to read the notation. Each theorem holds in every dimension d = [length n].
    The line that starts with "Proof" only names the place of the proof under Proofs/. *)
Require Import LC.Definitions.
From LC.Proofs Require Flip SpectrumSize Resonance Transform AnySizes.
From LC.Proofs Require Congruences Inverses ParameterCounts.
From LC.Proofs Require Counts Distinct Maps Sampling.
From LC.Proofs Require Extrema NormalForms SingularPoints Varieties Visits.

(** ** Section 1: Lissajous curves *)

(** (1.2), the Chinese remainder theorem: under the condition (1.1), the congruences have exactly one
    solution l in 0, ..., lcm(k) - 1. If they have any integer solution, then (1.1) holds. *)
Theorem equation_1_2 : forall k a, (forall i, i < length k -> 1 <= k.[i]) ->
  (compatible k a = true -> exists! l, (0 <= l < Z.of_nat (lcm_of k))%Z /\ solves k a l = true) /\
  (forall l, solves k a l = true -> compatible k a = true).
Proof. exact Congruences.chinese_remainder. Qed.

(** Proposition 1.2 a): after a delay by some t_r', a curve has phases κ' in {0, 1}^d that start with 0.
    Its signs u' may differ from u. *)
Theorem proposition_1_2a : forall n, admissible n -> forall kappa u, signs (length n) u ->
  exists kappa' r' u', length kappa' = length n /\ kappa'.[0]%Z = 0%Z /\
    (forall j, j < length n -> (kappa'.[j] = 0 \/ kappa'.[j] = 1)%Z) /\ signs (length n) u' /\
    forall t, curve 2 n kappa u (t - time 2 n r') = curve 2 n kappa' u' t.
Proof. exact NormalForms.phases_zero_or_one. Qed.

(** Proposition 1.2 b): another delay gives the phases κ'_j = δ_j n_j with δ ∈ {0, 1}^d.
    Then coordinate j is, up to a sign u'_j, a cosine if δ_j = 0 and a sine if δ_j = 1. *)
Theorem proposition_1_2b : forall n, admissible n -> forall kappa u, signs (length n) u ->
  exists delta r' u', length delta = length n /\ (forall j, j < length n -> delta.[j] <= 1) /\
    signs (length n) u' /\ forall t,
    curve 2 n kappa u (t - time 2 n r') =
      curve 2 n (map (fun j => Z.of_nat (delta.[j] * n.[j])) (axes n)) u' t /\
    curve 2 n kappa u (t - time 2 n r') =
      map (fun j => IZR u'.[j] * (if delta.[j] =? 0 then cos else sin) (INR (p_i n j) * t))%R (axes n).
Proof. exact NormalForms.sines_and_cosines. Qed.

(** Corollary 1.3 a): for ε = 2, a curve is degenerate exactly if all the κ_j have the same parity. *)
Theorem corollary_1_3a : forall n, admissible n -> forall kappa u, signs (length n) u ->
  degenerate 2 n kappa u <->
  forall i j, i < length n -> j < length n -> congruent kappa.[i]%Z kappa.[j]%Z 2 = true.
Proof. exact NormalForms.degenerate_by_parity. Qed.

(** Corollary 1.3 a): for such a κ and either ε, a shift of time gives cosines with the phase 0
    and some signs u'. *)
Theorem corollary_1_3a_standard_form : forall n, admissible n -> forall epsilon kappa u,
  epsilon = 1 \/ epsilon = 2 -> signs (length n) u ->
  (forall i j, i < length n -> j < length n -> congruent kappa.[i]%Z kappa.[j]%Z 2 = true) ->
  exists t' u', signs (length n) u' /\ forall t,
    curve epsilon n kappa u (t - t') = curve 1 n (zeros n) u' t /\
    curve 1 n (zeros n) u' t = map (fun j => IZR u'.[j] * cos (INR (p_i n j) * t))%R (axes n).
Proof. exact NormalForms.standard_form. Qed.

(** Corollary 1.3 b): a curve with ε = 1 is the curve with ε = 2 and 2κ, and it is degenerate. *)
Theorem corollary_1_3b : forall n, admissible n -> forall kappa u, signs (length n) u ->
  (forall t, curve 1 n kappa u t = curve 2 n (map (Z.mul 2) kappa) u t) /\ degenerate 1 n kappa u.
Proof. exact NormalForms.always_degenerate. Qed.

(** Theorem 1.4 a): how often in one period the curve visits the point that it has at the time t.
    Once if t is t_0 = 0 or t_p[n] = π. Exactly twice if t is none of the t_l. At least twice if t is
    one of the other t_l. [H_n n] is the set {0, ..., 2 p[n] - 1}. *)
Theorem theorem_1_4a : forall n u, admissible n -> signs (length n) u ->
  (time 1 n 0 = 0%R /\ time 1 n (Z.of_nat (p n)) = PI) /\
  (forall t, t = 0%R \/ t = PI -> has_size (A_n n u t) 1) /\
  (forall t, (0 <= t < 2 * PI)%R -> (forall l, In l (H_n n) -> t <> time 1 n l) ->
     has_size (A_n n u t) 2) /\
  (forall l, In l (H_n n) -> l <> 0%Z -> l <> Z.of_nat (p n) ->
     exists k, 2 <= k /\ has_size (A_n n u (time 1 n l)) k).
Proof. exact Visits.visits. Qed.

(** Theorem 1.4 b): the point at t_l lies in the face F_M exactly if M is the set of the axes j where
    n_j does not divide l. The curve then visits it 2^#M times. This holds for every integer l. *)
Theorem theorem_1_4b : forall n u, admissible n -> signs (length n) u ->
  forall M l, set_of_axes (length n) M ->
  let condition_i := forall j, j < length n ->
    (In j M -> congruent l 0 n.[j] = false) /\ (~ In j M -> congruent l 0 n.[j] = true) in
  let condition_ii := in_face (length n) M (curve 1 n (zeros n) u (time 1 n l)) in
  (condition_i <-> condition_ii) /\
  (condition_i \/ condition_ii -> has_size (A_n n u (time 1 n l)) (2 ^ length M)).
Proof. exact Visits.visits_by_face. Qed.

(** Theorem 1.4 b), (1.17): the number of different points in LD^(n)_u, and of those in the face F_M.
    We write 2 / 2^#M for 1 / 2^(#M - 1), because M may be empty. *)
Theorem theorem_1_4b_counts : forall n u, admissible n -> signs (length n) u ->
  (exists k, has_size (fun x => In x (LD n u)) k /\
     (INR k = 1 / 2 ^ (length n - 1) * INR (p (plus_one n)))%R) /\
  forall M, set_of_axes (length n) M ->
    exists k, has_size (fun x => In x (LD n u) /\ in_face (length n) M x) k /\
      (INR k = 2 / 2 ^ length M * (\prod_(i in M) (INR n.[i] - 1)))%R.
Proof. exact Visits.sample_counts. Qed.

(** (1.18), the first identity: the size of H_M. *)
Theorem equation_1_18 : forall n M, admissible n -> set_of_axes (length n) M ->
  NoDup (H_face n M) /\ (INR (length (H_face n M)) = 2 * (\prod_(i in M) (INR n.[i] - 1)))%R.
Proof. exact ParameterCounts.parameters_on_face. Qed.

(** (1.18), the second identity: a sum over all sets M of axes. *)
Theorem equation_1_18_sum : forall n,
  (\sum_(M in subsets (axes n)) 1 / 2 ^ length M * (\prod_(i in M) (INR n.[i] - 1))
   = 1 / 2 ^ length n * (\prod_(i in axes n) (INR n.[i] + 1)))%R.
Proof. exact ParameterCounts.sum_over_faces. Qed.

(** ** Section 2.1: the nodes LC^(n) *)

(** Above (2.3): the number of indices with the face M and the parity r. There are three cases:
    every n_i is odd; an even n_j has j ∉ M; an even n_j has j ∈ M. *)
Theorem equation_2_3_faces : forall n M r, admissible n -> set_of_axes (length n) M -> r <= 1 ->
  let count := INR (length (on_face n M (Ir_n n r))) in
  ((forall i, i < length n -> Nat.odd n.[i] = true) ->
     (count = 1 / 2 ^ length M * (\prod_(i in M) (INR n.[i] - 1)))%R) /\
  (forall j, j < length n -> Nat.even n.[j] = true -> ~ In j M ->
     (count = 1 / 2 ^ length M * (2 * (1 - INR r) * (\prod_(i in M) (INR n.[i] - 1))))%R) /\
  (forall j, j < length n -> Nat.even n.[j] = true -> In j M ->
     (count = 1 / 2 ^ length M *
              ((INR n.[j] - 2 * (1 - INR r)) * (\prod_(i in remove Nat.eq_dec j M) (INR n.[i] - 1))))%R).
Proof. exact Counts.count_by_face. Qed.

(** (2.3): the number of indices with the parity r, if every n_i is odd and if some n_j is even.
    The lists that are counted here have no repetition: see (2.5) and (2.6). *)
Theorem equation_2_3 : forall n r, admissible n -> r <= 1 ->
  let count := INR (length (Ir_n n r)) in
  ((forall i, i < length n -> Nat.odd n.[i] = true) ->
     (count = 1 / 2 ^ length n * INR (p (plus_one n)))%R) /\
  (forall j, j < length n -> Nat.even n.[j] = true ->
     (count = 1 / 2 ^ length n * ((INR n.[j] + 2 * (1 - INR r)) * INR (p_i (plus_one n) j)))%R).
Proof. exact Counts.count_by_parity. Qed.

(** (2.4): the number of all indices, and of those with the face M.
    We write 2 / 2^#M for 1 / 2^(#M - 1), because M may be empty. *)
Theorem equation_2_4 : forall n, admissible n ->
  (INR (length (I_n n)) = 1 / 2 ^ (length n - 1) * INR (p (plus_one n)))%R /\
  forall M, set_of_axes (length n) M ->
    (INR (length (on_face n M (I_n n))) = 2 / 2 ^ length M * (\prod_(i in M) (INR n.[i] - 1)))%R.
Proof. exact Counts.count_of_indices. Qed.

(** (2.5), and the text above it: no node has both parities. For X = I^(n), I^(n)_0 or I^(n)_1, the map
    i ↦ z_i is a bijection from X onto its nodes, so that both sets have the same size. *)
Theorem equation_2_5 : forall n, admissible n ->
  (forall x, In x (LC n (Ir_n n 0)) -> ~ In x (LC n (Ir_n n 1))) /\
  forall X, In X [I_n n; Ir_n n 0; Ir_n n 1] ->
    bijection (z n) (fun i => In i X) (fun x => In x (LC n X)) /\
    NoDup X /\ NoDup (LC n X) /\ length (LC n X) = length X.
Proof. exact Distinct.nodes_n. Qed.

(** (2.6), and the text above it: for the same X, the indices with the face M give exactly the nodes
    that lie in F_M, and there are as many of those nodes as of those indices. *)
Theorem equation_2_6 : forall n, admissible n -> forall M X, In X [I_n n; Ir_n n 0; Ir_n n 1] ->
  let X_M := on_face n M X in
  (forall x, In x (LC n X_M) <-> In x (LC n X) /\ in_face (length n) M x) /\
  NoDup X_M /\ NoDup (LC n X_M) /\ length (LC n X_M) = length X_M.
Proof. exact Distinct.faces_n. Qed.

(** Proposition 2.1 a): for every integer l, exactly one i ∈ I^(n) solves the congruences (2.7) with
    some signs v. That i is [index_n n l]. *)
Theorem proposition_2_1a : forall n l i, admissible n ->
  (In i (I_n n) /\ exists v, signs (length n) v /\ congruences_n n l i v = true) <-> i = index_n n l.
Proof. exact Maps.index_n_solves. Qed.

(** Proposition 2.1 b): the index of l has the parity of l. This holds for l outside H^(n) too. *)
Theorem proposition_2_1b : forall n r l, admissible n ->
  In (index_n n l) (Ir_n n r) <-> congruent l (Z.of_nat r) 2 = true.
Proof. exact Maps.index_n_parity. Qed.

(** Proposition 2.1 c): an index with the face M comes from exactly 2^#M of the l ∈ H^(n). *)
Theorem proposition_2_1c : forall n M i,
  admissible n -> set_of_axes (length n) M -> In i (on_face n M (I_n n)) ->
  NoDup (H_n n) /\ length (fibre (index_n n) (H_n n) i) = 2 ^ length M.
Proof. exact Maps.index_n_fibre. Qed.

(** The proof of Proposition 2.1 c): an index i and signs v determine one l ∈ H^(n) through (2.7). *)
Theorem proposition_2_1c_inverse : forall n i v, admissible n -> In i (I_n n) -> signs (length n) v ->
  exists! l, In l (H_n n) /\ congruences_n n l i v = true.
Proof. exact Inverses.parameter_n. Qed.

(** Theorem 2.2, (2.8): the nodes of parity r are the samples of the curve at the l = 0, ..., p[n] of
    that parity. *)
Theorem theorem_2_2 : forall n, admissible n -> forall r x, r <= 1 ->
  In x (LC n (Ir_n n r)) <->
  exists l, (0 <= l <= Z.of_nat (p n))%Z /\ congruent l (Z.of_nat r) 2 = true /\
            x = curve 1 n (zeros n) (ones n) (time 1 n l).
Proof. exact Sampling.samples_n. Qed.

(** Theorem 2.2, its last sentence: LC^(n) and LD^(n)_1 are the same set. *)
Theorem theorem_2_2_all_nodes : forall n, admissible n ->
  forall x, In x (LC n (I_n n)) <-> In x (LD n (ones n)).
Proof. exact Sampling.nodes_are_LD. Qed.

(** The proof of Theorem 2.2, point by point: at the time t_l, the curve is at the node of index i(l). *)
Theorem theorem_2_2_pointwise : forall n, admissible n ->
  forall l, curve 1 n (zeros n) (ones n) (time 1 n l) = z n (index_n n l).
Proof. exact Sampling.sample_n. Qed.

(** Theorem 2.3: the variety C^(n) is the curve, for t in [0, 2π) and already for t in [0, π]. *)
Theorem theorem_2_3 : forall n, admissible n -> forall x,
  (variety_n n x <-> exists t, (0 <= t < 2 * PI)%R /\ x = curve 1 n (zeros n) (ones n) t) /\
  (variety_n n x <-> exists t, (0 <= t <= PI)%R /\ x = curve 1 n (zeros n) (ones n) t).
Proof. exact Varieties.variety_is_curve. Qed.

(** For Theorems 2.3 and 3.5: the polynomial in the equations f_i is the T_k of (2.9). *)
Theorem theorem_2_3_polynomial : forall k x, (-1 <= x <= 1)%R -> T1 k x = T1_polynomial k x.
Proof. exact Extrema.T1_is_polynomial. Qed.

(** Theorem 2.3: the singular points of the variety are the nodes in the faces F_M with #M ≥ 2. *)
Theorem theorem_2_3_singular_points : forall n, admissible n -> forall x, variety_n n x ->
  singular (length n) (equations_n n) x <->
  exists M, set_of_axes (length n) M /\ 2 <= length M /\ In x (LC n (on_face n M (I_n n))).
Proof. exact SingularPoints.singular_points_n. Qed.

(** Theorem 2.3, (2.11): in each face, the nodes of parity r are the points where every T_(n_j) is (-1)^r. *)
Theorem theorem_2_3_nodes : forall n, admissible n -> forall M r x,
  In x (LC n (on_face n M (Ir_n n r))) <->
  in_face (length n) M x /\ forall j, j < length n -> (T1 n.[j] x.[j] = (-1) ^ r)%R.
Proof. exact SingularPoints.level_set_n. Qed.

(** ** Section 2.2: discrete orthogonality on LC^(n) *)

(** Proposition 2.5. The integral of χ_γ is 1 if γ meets (2.14), and it is 0 otherwise.
    The print has γ ∈ Z^d. We read N_0^d, for which (2.12) defines χ_γ. *)
Theorem proposition_2_5 n gamma : admissible n -> length gamma = length n ->
  (integral_n n (chi n gamma) <> 0%R -> exists h, resonance n gamma h = true) /\
  (forall h, resonance n gamma h = true -> integral_n n (chi n gamma) = 1%R).
Proof. exact (Resonance.integral_cases_n n gamma). Qed.

(** The same, with the value in the form that can be computed. *)
Theorem proposition_2_5_value n gamma : admissible n -> length gamma = length n ->
  integral_n n (chi n gamma) = IZR (stated_integral_n n gamma).
Proof. exact (Resonance.integral_value_n n gamma). Qed.

(** Proposition 2.6. Γ^(n) has p[n + 1] / 2^(d-1) elements, as many as I^(n). *)
Theorem proposition_2_6 n : admissible n ->
  NoDup (Gamma_n n) /\ 2 ^ (length n - 1) * length (Gamma_n n) = p (plus_one n) /\
  length (Gamma_n n) = length (I_n n).
Proof. exact (SpectrumSize.size_n n). Qed.

(** The proof of Proposition 2.6. Each box lies in Γ^(n) and is as large as I^(n)_r.
    The flip maps the box 1 one to one onto the part of Γ^(n) outside the box 0. *)
Theorem proposition_2_6_flip n : admissible n ->
  (forall r, r <= 1 -> incl (Gammar_n n r) (Gamma_n n) /\ length (Gammar_n n r) = length (Ir_n n r)) /\
  bijection (flip n) (fun gamma => In gamma (Gammar_n n 1))
                     (fun gamma => In gamma (Gamma_n n) /\ ~ In gamma (Gammar_n n 0)).
Proof. exact (Flip.flip_n n). Qed.

(** Theorem 2.7. The χ_γ with γ ∈ Γ^(n) are orthogonal, ... *)
Theorem theorem_2_7_orthogonality n : admissible n ->
  forall gamma gamma', In gamma (Gamma_n n) -> In gamma' (Gamma_n n) -> gamma <> gamma' ->
  inner_n n (chi n gamma) (chi n gamma') = 0%R.
Proof. exact (fun A => Interpolation.chi_orthogonal (Families.family_n n A)). Qed.

(** ... their squared norms are those of (2.25), ... *)
Theorem theorem_2_7_norms n : admissible n -> forall gamma, In gamma (Gamma_n n) ->
  inner_n n (chi n gamma) (chi n gamma) = Q2R (stated_norm2_n n gamma).
Proof. exact (fun A => Interpolation.chi_norm (Families.family_n n A)). Qed.

(** ... and they are a basis of the space of all complex functions on I^(n). *)
Theorem theorem_2_7_basis n : admissible n ->
  basis_on (fun i => In i (I_n n)) (Gamma_n n) (chi n) (fun _ => True).
Proof. exact (fun A => Interpolation.chi_basis (Families.family_n n A)). Qed.

(** ** Section 2.3: interpolation and quadrature on LC^(n) *)

(** Above (2.28). The polynomial functions are the finite combinations of the T_γ. *)
Theorem equation_2_28_span d P : polynomial d P <->
  exists X, NoDup X /\ (forall gamma, In gamma X -> length gamma = d) /\ in_span d X T P.
Proof. exact (Polynomials.polynomial_series d P). Qed.

(** (2.28). The integral of a polynomial and its inner products with the T_γ exist, ... *)
Theorem equation_2_28_existence d P : polynomial d P ->
  (exists value, weighted_integral_is d P value) /\
  (forall gamma, length gamma = d -> exists value, inner_product_is d P (T gamma) value).
Proof. exact (Quadrature.integrals_exist d P). Qed.

(** ... and no integral has two values. So "the integral is ..." below means what it says. *)
Theorem equation_2_28_uniqueness d P value value' :
  weighted_integral_is d P value -> weighted_integral_is d P value' -> value = value'.
Proof. exact (Means.weighted_integral_unique d P value value'). Qed.

(** (2.29). The T_γ are orthogonal, and the squared norm of T_γ is 2^-e(γ). *)
Theorem equation_2_29 d gamma gamma' : length gamma = d -> length gamma' = d ->
  (gamma <> gamma' -> inner_product_is d (T gamma) (T gamma') 0%R) /\
  inner_product_is d (T gamma) (T gamma) (Q2R (stated_norm2_T gamma)).
Proof. exact (Means.T_orthogonal d gamma gamma'). Qed.

(** (2.31), and its twin in section 3.3. At a node, T_γ has the value of χ_γ. *)
Theorem equation_2_31 m gamma i : length gamma = length m -> T gamma (z m i) = chi m gamma i.
Proof. exact (Polynomials.T_at_node m gamma i). Qed.

(** Below (2.31). The kernel K^(n) reproduces every polynomial of Π^(n). *)
Theorem equation_2_31_kernel n P x : in_span (length n) (Gamma_n n) T P -> in_cube (length n) x ->
  inner_product_is (length n) P (K_n n x) (P x).
Proof. exact (Means.reproducing_n n P x). Qed.

(** Theorem 2.8. For all complex data h, the polynomial P_h lies in Π^(n) and interpolates h. *)
Theorem theorem_2_8_existence n : admissible n -> forall h,
  in_span (length n) (Gamma_n n) T (P_n n h) /\ interpolates n (I_n n) (P_n n h) h.
Proof. exact (fun A => Interpolation.interpolant_exists (Families.family_n n A)). Qed.

(** No other polynomial of Π^(n) interpolates h. *)
Theorem theorem_2_8_uniqueness n : admissible n -> forall h P,
  in_span (length n) (Gamma_n n) T P -> interpolates n (I_n n) P h -> same_on_cube (length n) P (P_n n h).
Proof. exact (fun A => Interpolation.interpolant_unique (Families.family_n n A)). Qed.

(** The P_h are all of Π^(n). So their span is Π^(n), too. *)
Theorem theorem_2_8_span n : admissible n -> forall P,
  in_span (length n) (Gamma_n n) T P <-> exists h, same_on_cube (length n) P (P_n n h).
Proof. exact (fun A => Interpolation.interpolants_fill (Families.family_n n A)). Qed.

(** The L_i are a basis of Π^(n). *)
Theorem theorem_2_8_basis n : admissible n ->
  basis_on (in_cube (length n)) (I_n n) (L_n n) (in_span (length n) (Gamma_n n) T).
Proof. exact (fun A => Interpolation.lagrange_basis (Families.family_n n A)). Qed.

(** L_i is 1 at its own node, and 0 at the others. *)
Theorem theorem_2_8_lagrange n : admissible n -> forall i j, In i (I_n n) -> In j (I_n n) ->
  L_n n i (z n j) = if list_eq_dec Nat.eq_dec i j then 1%R else 0%R.
Proof. exact (fun A => Interpolation.lagrange_delta (Families.family_n n A)). Qed.

(** Corollary 2.9. P_h is the sum of the c_γ T_γ exactly when c_γ = <h, χ_γ> / <χ_γ, χ_γ> on Γ^(n). *)
Theorem corollary_2_9 n : admissible n -> forall h c,
  same_on_cube (length n) (P_n n h) (combination (Gamma_n n) T c) <->
  forall gamma, In gamma (Gamma_n n) ->
    c gamma = ((1 / Re (inner_n n (chi n gamma) (chi n gamma)))%R * inner_n n h (chi n gamma))%C.
Proof. exact (fun A => Interpolation.coefficients (Families.family_n n A)). Qed.

(** Below Corollary 2.9. The coefficient c_γ is g_γ, divided by the stated squared norm of χ_γ.
    The cost of the fast transform is not part of the statement. *)
Theorem corollary_2_9_transform n : admissible n -> forall h c,
  same_on_cube (length n) (P_n n h) (combination (Gamma_n n) T c) ->
  forall gamma, In gamma (Gamma_n n) ->
    c gamma = ((1 / Q2R (stated_norm2_n n gamma))%R *
               cosine_transform n gamma (weighted_data (I_n n) (weight_n n) h))%C.
Proof. exact (fun A => Transform.transform_coefficients (Families.family_n n A)). Qed.

(** Theorem 2.10. If a polynomial P is orthogonal to T_γ for every γ ≠ 0 with (2.14), then its
    integral is the weighted sum of its values at the nodes. *)
Theorem theorem_2_10 n : admissible n -> forall P, polynomial (length n) P ->
  (forall gamma h, length gamma = length n -> gamma <> repeat 0 (length n) -> resonance n gamma h = true ->
     inner_product_is (length n) P (T gamma) 0%R) ->
  weighted_integral_is (length n) P (\sum_(i in I_n n) Q2R (weight_n n i) * P (z n i))%C.
Proof. exact (fun A => Resonance.quadrature (Families.family_n n A)). Qed.

(** ** Section 3.1: the nodes LC^(2n)_κ *)

(** (3.1): the number of indices is the sum over the two parities r. For one r, an axis gives the
    factor n_i + 1 if κ_i ≡ r mod 2, and else the factor n_i. The lists that are counted here have
    no repetition: see [equation_3_1_nodes]. *)
Theorem equation_3_1 : forall n kappa,
  length (I_2n n kappa) = length (Ir_2n n kappa 0) + length (Ir_2n n kappa 1) /\
  forall r, let matches i := congruent kappa.[i] (Z.of_nat r) 2 in
    length (Ir_2n n kappa r) = p (map (fun i => n.[i] + 1) (filter matches (axes n)))
                               * p (map (fun i => n.[i]) (filter (fun i => negb (matches i)) (axes n))).
Proof. exact Counts.count_2n. Qed.

(** Below (3.1): for κ = 0 the two counts are p[n + 1] and p[n]. The paper misprints the parity of the
    second set as 0. *)
Theorem equation_3_1_kappa_zero : forall n,
  length (Ir_2n n (zeros n) 0) = p (plus_one n) /\ length (Ir_2n n (zeros n) 1) = p n.
Proof. exact Counts.count_2n_zero. Qed.

(** Below (3.1), the twin of (2.5): no node has both parities, and there are as many nodes as indices. *)
Theorem equation_3_1_nodes : forall n kappa, admissible n ->
  (forall x, In x (LC (twice n) (Ir_2n n kappa 0)) -> ~ In x (LC (twice n) (Ir_2n n kappa 1))) /\
  forall X, In X [I_2n n kappa; Ir_2n n kappa 0; Ir_2n n kappa 1] ->
    bijection (z (twice n)) (fun i => In i X) (fun x => In x (LC (twice n) X)) /\
    NoDup X /\ NoDup (LC (twice n) X) /\ length (LC (twice n) X) = length X.
Proof. exact Distinct.nodes_2n. Qed.

(** Below (3.1), the twin of (2.6): the indices with the face M give exactly the nodes that lie in F_M. *)
Theorem equation_3_1_faces : forall n kappa M X,
  admissible n -> In X [I_2n n kappa; Ir_2n n kappa 0; Ir_2n n kappa 1] ->
  let X_M := on_face (twice n) M X in
  (forall x, In x (LC (twice n) X_M) <-> In x (LC (twice n) X) /\ in_face (length n) M x) /\
  NoDup X_M /\ NoDup (LC (twice n) X_M) /\ length (LC (twice n) X_M) = length X_M.
Proof. exact Distinct.faces_2n. Qed.

(** Proposition 3.1 a): exactly one i ∈ I^(2n)_κ solves the congruences (3.3) with some signs v. That i
    is [index_2n n kappa g l rho]. Parts a) and b) need neither (3.2) nor (l, ρ) ∈ H^(2n). *)
Theorem proposition_3_1a : forall n kappa g l rho i, admissible n ->
  (In i (I_2n n kappa) /\ exists v, signs (length n) v /\ congruences_2n n kappa g l rho i v = true)
  <-> i = index_2n n kappa g l rho.
Proof. exact Maps.index_2n_solves. Qed.

(** Proposition 3.1 b): the index of (l, ρ) lies in I^(2n)_(κ,r) exactly when l has the parity r. *)
Theorem proposition_3_1b : forall n kappa g r l rho, admissible n ->
  In (index_2n n kappa g l rho) (Ir_2n n kappa r) <-> congruent l (Z.of_nat r) 2 = true.
Proof. exact Maps.index_2n_parity. Qed.

(** Proposition 3.1 c): for every g with (3.2), an index with the face M comes from exactly 2^#M of the
    pairs (l, ρ) ∈ H^(2n). *)
Theorem proposition_3_1c : forall n kappa g, admissible n -> odd_outside n g = true ->
  forall M i, set_of_axes (length n) M -> In i (on_face (twice n) M (I_2n n kappa)) ->
  NoDup (H_2n n) /\
  length (fibre (fun '(l, rho) => index_2n n kappa g l rho) (H_2n n) i) = 2 ^ length M.
Proof. exact Maps.index_2n_fibre. Qed.

(** The proof of Proposition 3.1 c): an index i and signs v determine one h = (l, ρ) through (3.3). *)
Theorem proposition_3_1c_inverse : forall n kappa g i v,
  admissible n -> odd_outside n g = true -> In i (I_2n n kappa) -> signs (length n) v ->
  exists! h, In h (H_2n n) /\ congruences_2n n kappa g (fst h) (snd h) i v = true.
Proof. exact Inverses.parameter_2n. Qed.

(** Remark 3.2: some g meets (3.2). If every n_i is odd, then every g does. If n_j is even, only j does. *)
Theorem remark_3_2 : forall n, admissible n ->
  (exists g, odd_outside n g = true) /\
  ((forall i, i < length n -> Nat.odd n.[i] = true) -> forall g, g < length n -> odd_outside n g = true) /\
  (forall j, j < length n -> Nat.even n.[j] = true -> forall g, odd_outside n g = true <-> g = j).
Proof. exact Maps.choice_of_g. Qed.

(** Theorem 3.3, the first line of (3.5): the nodes of parity r are the samples of all 2^d curves at the
    l < 2 p[n] of that parity. *)
Theorem theorem_3_3 : forall n, admissible n -> forall kappa r x,
  In x (LC (twice n) (Ir_2n n kappa r)) <->
  exists u l, signs (length n) u /\ (0 <= l < 2 * Z.of_nat (p n))%Z /\
              congruent l (Z.of_nat r) 2 = true /\ x = curve 2 n kappa u (time 2 n l).
Proof. exact Sampling.samples_all_signs. Qed.

(** Theorem 3.3, the second line of (3.5): they are also the samples of the curves with u_g = 1 at the
    l < 4 p[n] of that parity. *)
Theorem theorem_3_3_fixed_sign : forall n, admissible n ->
  forall kappa g r x, odd_outside n g = true -> r <= 1 ->
  In x (LC (twice n) (Ir_2n n kappa r)) <->
  exists u l, signs (length n) u /\ (u.[g] = 1)%Z /\ (0 <= l < 4 * Z.of_nat (p n))%Z /\
              congruent l (Z.of_nat r) 2 = true /\ x = curve 2 n kappa u (time 2 n l).
Proof. exact Sampling.samples_fixed_sign. Qed.

(** Theorem 3.3, (3.6): for κ = 0, the nodes of parity 0 are the union of the LD^(n)_u with u_g = 1. *)
Theorem theorem_3_3_even_nodes : forall n, admissible n -> forall g x, odd_outside n g = true ->
  In x (LC (twice n) (Ir_2n n (zeros n) 0)) <->
  exists u, signs (length n) u /\ (u.[g] = 1)%Z /\ In x (LD n u).
Proof. exact Sampling.even_grid_is_union. Qed.

(** Theorem 3.3, (3.7): for κ = 0, the nodes of parity 1 are the samples of one curve at the odd
    l < 2 p[n]. *)
Theorem theorem_3_3_odd_nodes : forall n, admissible n -> forall x,
  In x (LC (twice n) (Ir_2n n (zeros n) 1)) <->
  exists l, (1 <= l < 2 * Z.of_nat (p n))%Z /\ congruent l 1 2 = true /\
            x = curve 2 n (zeros n) (ones n) (time 2 n l).
Proof. exact Sampling.odd_grid_is_one_curve. Qed.

(** Theorem 3.3, its last sentence: no point lies in two of the sets of the union (3.6). *)
Theorem theorem_3_3_disjoint : forall n, admissible n -> forall g u u' x, odd_outside n g = true ->
  signs (length n) u -> signs (length n) u' -> (u.[g] = 1)%Z -> (u'.[g] = 1)%Z ->
  In x (LD n u) -> In x (LD n u') -> u = u'.
Proof. exact Sampling.union_is_disjoint. Qed.

(** The proof of Theorem 3.3, point by point: at the time t_l, the curve with the signs of ρ is at the
    node of index i(l, ρ). *)
Theorem theorem_3_3_pointwise : forall n, admissible n -> forall kappa g l rho,
  curve 2 n kappa (signs_of n g rho) (time 2 n l) = z (twice n) (index_2n n kappa g l rho).
Proof. exact Sampling.sample_2n. Qed.

(** Theorem 3.5, (3.9): the variety C^(2n)_κ is the union of the curves for all signs u, with t in [0, π). *)
Theorem theorem_3_5 : forall n, admissible n -> forall kappa x,
  variety_2n n kappa x <->
  exists u t, signs (length n) u /\ (0 <= t < PI)%R /\ x = curve 2 n kappa u t.
Proof. exact Varieties.variety_is_all_curves. Qed.

(** Theorem 3.5, (3.9): for every g that meets (3.2), it is also the union of the curves with u_g = 1,
    with t in [0, 2π). *)
Theorem theorem_3_5_fixed_sign : forall n, admissible n -> forall kappa g x, odd_outside n g = true ->
  variety_2n n kappa x <->
  exists u t, signs (length n) u /\ u.[g]%Z = 1%Z /\ (0 <= t < 2 * PI)%R /\ x = curve 2 n kappa u t.
Proof. exact Varieties.variety_is_half_of_the_curves. Qed.

(** Theorem 3.5: the singular points of the variety are the nodes in the faces F_M with #M ≥ 2. *)
Theorem theorem_3_5_singular_points : forall n, admissible n -> forall kappa x, variety_2n n kappa x ->
  singular (length n) (equations_2n n kappa) x <->
  exists M, set_of_axes (length n) M /\ 2 <= length M /\
    In x (LC (twice n) (on_face (twice n) M (I_2n n kappa))).
Proof. exact SingularPoints.singular_points_2n. Qed.

(** Theorem 3.5, (3.10): in each face, the nodes of parity r are the points where every term of (3.8)
    is (-1)^r. *)
Theorem theorem_3_5_nodes : forall n, admissible n -> forall kappa M r x,
  In x (LC (twice n) (on_face (twice n) M (Ir_2n n kappa r))) <->
  in_face (length n) M x /\ forall j, j < length n ->
    (IZR (minus_one_to kappa.[j]) * T1 (2 * n.[j]) x.[j] = (-1) ^ r)%R.
Proof. exact SingularPoints.level_set_2n. Qed.

(** ** Section 3.2: discrete orthogonality on LC^(2n)_κ *)

(** Proposition 3.7. The integral of χ_γ is (-1)^ϑ if γ meets (3.12), and it is 0 otherwise.
    As in Proposition 2.5, we read N_0^d for the printed Z^d. *)
Theorem proposition_3_7 n kappa : admissible n -> forall gamma, length gamma = length n ->
  (integral_2n n kappa (chi (twice n) gamma) <> 0%R -> exists h, resonance (twice n) gamma h = true) /\
  (forall h, resonance (twice n) gamma h = true ->
     integral_2n n kappa (chi (twice n) gamma) = IZR (minus_one_to (theta kappa h))).
Proof. rewrite <- Tuples.twice_length. exact (fun A => Resonance.integral_cases (Families.family_2n n kappa A)). Qed.

(** The same, with the value in the form that can be computed. *)
Theorem proposition_3_7_value n kappa : admissible n -> forall gamma, length gamma = length n ->
  integral_2n n kappa (chi (twice n) gamma) = IZR (stated_integral_2n n kappa gamma).
Proof. rewrite <- Tuples.twice_length. exact (fun A => Resonance.integral_value (Families.family_2n n kappa A)). Qed.

(** Proposition 3.8. Γ^(2n)_κ has as many elements as I^(2n)_κ. *)
Theorem proposition_3_8 n kappa : admissible n ->
  NoDup (Gamma_2n n kappa) /\ length (Gamma_2n n kappa) = length (I_2n n kappa) /\
  length (Gamma_2n n kappa) = length (Ir_2n n kappa 0) + length (Ir_2n n kappa 1).
Proof. exact (SpectrumSize.size_2n n kappa). Qed.

(** The proof of Proposition 3.8. Each box lies in Γ^(2n)_κ and is as large as I^(2n)_(κ,r).
    The flip maps the box 1 one to one onto the part of Γ^(2n)_κ outside the box 0. *)
Theorem proposition_3_8_flip n kappa : admissible n ->
  (forall r, r <= 1 -> incl (Gammar_2n n kappa r) (Gamma_2n n kappa) /\
                       length (Gammar_2n n kappa r) = length (Ir_2n n kappa r)) /\
  bijection (flip (twice n)) (fun gamma => In gamma (Gammar_2n n kappa 1))
            (fun gamma => In gamma (Gamma_2n n kappa) /\ ~ In gamma (Gammar_2n n kappa 0)).
Proof. exact (Flip.flip_2n n kappa). Qed.

(** Theorem 3.9. The χ_γ with γ ∈ Γ^(2n)_κ are orthogonal, ... *)
Theorem theorem_3_9_orthogonality n kappa : admissible n ->
  forall gamma gamma', In gamma (Gamma_2n n kappa) -> In gamma' (Gamma_2n n kappa) -> gamma <> gamma' ->
  inner_2n n kappa (chi (twice n) gamma) (chi (twice n) gamma') = 0%R.
Proof. exact (fun A => Interpolation.chi_orthogonal (Families.family_2n n kappa A)). Qed.

(** ... their squared norms are those of (3.15), ... *)
Theorem theorem_3_9_norms n kappa : admissible n -> forall gamma, In gamma (Gamma_2n n kappa) ->
  inner_2n n kappa (chi (twice n) gamma) (chi (twice n) gamma) = Q2R (stated_norm2_2n n gamma).
Proof. exact (fun A => Interpolation.chi_norm (Families.family_2n n kappa A)). Qed.

(** ... and they are a basis of the space of all complex functions on I^(2n)_κ. *)
Theorem theorem_3_9_basis n kappa : admissible n ->
  basis_on (fun i => In i (I_2n n kappa)) (Gamma_2n n kappa) (chi (twice n)) (fun _ => True).
Proof. exact (fun A => Interpolation.chi_basis (Families.family_2n n kappa A)). Qed.

(** ** Section 3.3: interpolation and quadrature on LC^(2n)_κ *)

(** Theorem 3.10. For all complex data h, the polynomial P_h lies in Π^(2n)_κ and interpolates h. *)
Theorem theorem_3_10_existence n kappa : admissible n -> forall h,
  in_span (length n) (Gamma_2n n kappa) T (P_2n n kappa h) /\
  interpolates (twice n) (I_2n n kappa) (P_2n n kappa h) h.
Proof. rewrite <- Tuples.twice_length. exact (fun A => Interpolation.interpolant_exists (Families.family_2n n kappa A)). Qed.

(** No other polynomial of Π^(2n)_κ interpolates h. *)
Theorem theorem_3_10_uniqueness n kappa : admissible n -> forall h P,
  in_span (length n) (Gamma_2n n kappa) T P -> interpolates (twice n) (I_2n n kappa) P h ->
  same_on_cube (length n) P (P_2n n kappa h).
Proof. rewrite <- Tuples.twice_length. exact (fun A => Interpolation.interpolant_unique (Families.family_2n n kappa A)). Qed.

(** The P_h are all of Π^(2n)_κ. So their span is Π^(2n)_κ, too. *)
Theorem theorem_3_10_span n kappa : admissible n -> forall P,
  in_span (length n) (Gamma_2n n kappa) T P <-> exists h, same_on_cube (length n) P (P_2n n kappa h).
Proof. rewrite <- Tuples.twice_length. exact (fun A => Interpolation.interpolants_fill (Families.family_2n n kappa A)). Qed.

(** The L_i are a basis of Π^(2n)_κ. *)
Theorem theorem_3_10_basis n kappa : admissible n ->
  basis_on (in_cube (length n)) (I_2n n kappa) (L_2n n kappa) (in_span (length n) (Gamma_2n n kappa) T).
Proof. rewrite <- Tuples.twice_length. exact (fun A => Interpolation.lagrange_basis (Families.family_2n n kappa A)). Qed.

(** L_i is 1 at its own node, and 0 at the others. *)
Theorem theorem_3_10_lagrange n kappa : admissible n ->
  forall i j, In i (I_2n n kappa) -> In j (I_2n n kappa) ->
  L_2n n kappa i (z (twice n) j) = if list_eq_dec Nat.eq_dec i j then 1%R else 0%R.
Proof. exact (fun A => Interpolation.lagrange_delta (Families.family_2n n kappa A)). Qed.

(** Corollary 3.11. P_h is the sum of the c_γ T_γ exactly when c_γ = <h, χ_γ> / <χ_γ, χ_γ> on Γ^(2n)_κ. *)
Theorem corollary_3_11 n kappa : admissible n -> forall h c,
  same_on_cube (length n) (P_2n n kappa h) (combination (Gamma_2n n kappa) T c) <->
  forall gamma, In gamma (Gamma_2n n kappa) ->
    c gamma = ((1 / Re (inner_2n n kappa (chi (twice n) gamma) (chi (twice n) gamma)))%R *
               inner_2n n kappa h (chi (twice n) gamma))%C.
Proof. rewrite <- Tuples.twice_length. exact (fun A => Interpolation.coefficients (Families.family_2n n kappa A)). Qed.

(** Below Corollary 3.11. The coefficient c_γ is g_γ, divided by the stated squared norm of χ_γ.
    The print lets γ run over Γ^(2n)_0. We read Γ^(2n)_κ, on which c_γ is defined. *)
Theorem corollary_3_11_transform n kappa : admissible n -> forall h c,
  same_on_cube (length n) (P_2n n kappa h) (combination (Gamma_2n n kappa) T c) ->
  forall gamma, In gamma (Gamma_2n n kappa) ->
    c gamma = ((1 / Q2R (stated_norm2_2n n gamma))%R *
               cosine_transform (twice n) gamma (weighted_data (I_2n n kappa) (weight_2n n) h))%C.
Proof. rewrite <- Tuples.twice_length. exact (fun A => Transform.transform_coefficients (Families.family_2n n kappa A)). Qed.

(** Theorem 3.12. If a polynomial P is orthogonal to T_γ for every γ ≠ 0 with (3.12), then its
    integral is the weighted sum of its values at the nodes. *)
Theorem theorem_3_12 n kappa : admissible n -> forall P, polynomial (length n) P ->
  (forall gamma h, length gamma = length n -> gamma <> repeat 0 (length n) ->
     resonance (twice n) gamma h = true -> inner_product_is (length n) P (T gamma) 0%R) ->
  weighted_integral_is (length n) P
    (\sum_(i in I_2n n kappa) Q2R (weight_2n n i) * P (z (twice n) i))%C.
Proof. rewrite <- Tuples.twice_length. exact (fun A => Resonance.quadrature (Families.family_2n n kappa A)). Qed.

(** ** Beyond the paper *)

(** Unique interpolation needs no relative primality. Take any κ and any m with entries ≥ 1.
    Take the two grids of section 3.1, with m for 2n, and as spectrum the box 0 with the flipped box 1.
    The flip of 0, which is the extra index, may lie on any axis k. Then all complex data have exactly
    one interpolating series. *)
Theorem beyond_any_m_and_extra_axis (m : list nat) (kappa : list Z) k :
  k < length m -> (forall j, j < length m -> 0 < m.[j]) ->
  let grid r := filter (fun i => every_axis m (fun j => congruent (Z.of_nat i.[j]) (kappa.[j] + r) 2)) (J m) in
  let box r := filter (fun gamma => every_axis m (fun j =>
    if congruent kappa.[j] r 2 then 2 * gamma.[j] <=? m.[j] else 2 * gamma.[j] <? m.[j])) (J m) in
  let extra := map (fun j => if j =? k then m.[j] else 0) (axes m) in
  let flipped gamma := if every_axis m (fun j => gamma.[j] =? 0) then extra else flip m gamma in
  let indices := grid 0%Z ++ grid 1%Z in
  let Gamma := box 0%Z ++ map flipped (box 1%Z) in
  forall h, exists c, interpolates m indices (combination Gamma T c) h /\
    forall c', interpolates m indices (combination Gamma T c') h ->
      forall gamma, In gamma Gamma -> c' gamma = c gamma.
Proof. exact (AnySizes.any_interpolation m kappa k). Qed.
