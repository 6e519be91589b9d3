(** * Section 2 of the paper: the nodes LC^(n)

    Each definition in this file is a statement. Definitions.v has its words, and says how to read them.
    The statements about the weighted integral (2.28) are in WeightedIntegrals.v. *)
Require Import LC.Statements.Definitions.

(** ** Section 2.1: the nodes LC^(n) *)

(** Above (2.3): the number of indices with the face M and the parity r. There are three cases:
    every n_i is odd; an even n_j has j ∉ M; an even n_j has j ∈ M. *)
Definition equation_2_3_faces : Prop := forall n M r, admissible n -> set_of_axes (length n) M -> r <= 1 ->
  let count := INR (length (on_face n M (Ir_n n r))) in
  ((forall i, i < length n -> Nat.odd n.[i] = true) ->
     (count = 1 / 2 ^ length M * (\prod_(i in M) (INR n.[i] - 1)))%R) /\
  (forall j, j < length n -> Nat.even n.[j] = true -> ~ In j M ->
     (count = 1 / 2 ^ length M * (2 * (1 - INR r) * (\prod_(i in M) (INR n.[i] - 1))))%R) /\
  (forall j, j < length n -> Nat.even n.[j] = true -> In j M ->
     (count = 1 / 2 ^ length M *
              ((INR n.[j] - 2 * (1 - INR r)) * (\prod_(i in remove Nat.eq_dec j M) (INR n.[i] - 1))))%R).

(** (2.3): the number of indices with the parity r, if every n_i is odd and if some n_j is even.
    The lists that are counted here have no repetition: see (2.5) and (2.6). *)
Definition equation_2_3 : Prop := forall n r, admissible n -> r <= 1 ->
  let count := INR (length (Ir_n n r)) in
  ((forall i, i < length n -> Nat.odd n.[i] = true) ->
     (count = 1 / 2 ^ length n * INR (p (plus_one n)))%R) /\
  (forall j, j < length n -> Nat.even n.[j] = true ->
     (count = 1 / 2 ^ length n * ((INR n.[j] + 2 * (1 - INR r)) * INR (p_i (plus_one n) j)))%R).

(** (2.4): the number of all indices, and of those with the face M.
    We write 2 / 2^#M for 1 / 2^(#M - 1), because M may be empty. *)
Definition equation_2_4 : Prop := forall n, admissible n ->
  (INR (length (I_n n)) = 1 / 2 ^ (length n - 1) * INR (p (plus_one n)))%R /\
  forall M, set_of_axes (length n) M ->
    (INR (length (on_face n M (I_n n))) = 2 / 2 ^ length M * (\prod_(i in M) (INR n.[i] - 1)))%R.

(** (2.5), and the text above it: no node has both parities. For X = I^(n), I^(n)_0 or I^(n)_1, the map
    i ↦ z_i is a bijection from X onto its nodes, so that both sets have the same size. *)
Definition equation_2_5 : Prop := forall n, admissible n ->
  (forall x, In x (LC n (Ir_n n 0)) -> ~ In x (LC n (Ir_n n 1))) /\
  forall X, In X [I_n n; Ir_n n 0; Ir_n n 1] ->
    bijection (z n) (fun i => In i X) (fun x => In x (LC n X)) /\
    NoDup X /\ NoDup (LC n X) /\ length (LC n X) = length X.

(** (2.6), and the text above it: for the same X, the indices with the face M give exactly the nodes
    that lie in F_M, and there are as many of those nodes as of those indices. *)
Definition equation_2_6 : Prop := forall n, admissible n -> forall M X, In X [I_n n; Ir_n n 0; Ir_n n 1] ->
  let X_M := on_face n M X in
  (forall x, In x (LC n X_M) <-> In x (LC n X) /\ in_face (length n) M x) /\
  NoDup X_M /\ NoDup (LC n X_M) /\ length (LC n X_M) = length X_M.

(** Proposition 2.1 a): for every integer l, exactly one i ∈ I^(n) solves the congruences (2.7) with
    some signs v. That i is [index_n n l]. *)
Definition proposition_2_1a : Prop := forall n l i, admissible n ->
  (In i (I_n n) /\ exists v, signs (length n) v /\ congruences_n n l i v = true) <-> i = index_n n l.

(** Proposition 2.1 b): the index of l has the parity of l. This holds for l outside H^(n) too. *)
Definition proposition_2_1b : Prop := forall n r l, admissible n ->
  In (index_n n l) (Ir_n n r) <-> congruent l (Z.of_nat r) 2 = true.

(** Proposition 2.1 c): an index with the face M comes from exactly 2^#M of the l ∈ H^(n). *)
Definition proposition_2_1c : Prop := forall n M i,
  admissible n -> set_of_axes (length n) M -> In i (on_face n M (I_n n)) ->
  NoDup (H_n n) /\ length (fibre (index_n n) (H_n n) i) = 2 ^ length M.

(** The proof of Proposition 2.1 c): an index i and signs v determine one l ∈ H^(n) through (2.7). *)
Definition proposition_2_1c_inverse : Prop :=
  forall n i v, admissible n -> In i (I_n n) -> signs (length n) v ->
  exists! l, In l (H_n n) /\ congruences_n n l i v = true.

(** Theorem 2.2, (2.8): the nodes of parity r are the samples of the curve at the l = 0, ..., p[n] of
    that parity. *)
Definition theorem_2_2 : Prop := forall n, admissible n -> forall r x, r <= 1 ->
  In x (LC n (Ir_n n r)) <->
  exists l, (0 <= l <= Z.of_nat (p n))%Z /\ congruent l (Z.of_nat r) 2 = true /\
            x = curve 1 n (zeros n) (ones n) (time 1 n l).

(** Theorem 2.2, its last sentence: LC^(n) and LD^(n)_1 are the same set. *)
Definition theorem_2_2_all_nodes : Prop := forall n, admissible n ->
  forall x, In x (LC n (I_n n)) <-> In x (LD n (ones n)).

(** The proof of Theorem 2.2, point by point: at the time t_l, the curve is at the node of index i(l). *)
Definition theorem_2_2_pointwise : Prop := forall n, admissible n ->
  forall l, curve 1 n (zeros n) (ones n) (time 1 n l) = z n (index_n n l).

(** Below Theorem 2.2: the self-intersections of the curve are the nodes in the faces F_M with #M ≥ 2. *)
Definition theorem_2_2_self_intersections : Prop := forall n, admissible n -> forall x,
  self_intersection (curve 1 n (zeros n) (ones n)) x <->
  exists M, set_of_axes (length n) M /\ 2 <= length M /\ In x (LC n (on_face n M (I_n n))).

(** Below Theorem 2.2: as t runs from 0 to π, the curve passes through such a node 2^(#M-1) times. *)
Definition theorem_2_2_traversals : Prop := forall n, admissible n ->
  forall M x, set_of_axes (length n) M -> 2 <= length M -> In x (LC n (on_face n M (I_n n))) ->
  has_size (fun t => (0 <= t <= PI)%R /\ curve 1 n (zeros n) (ones n) t = x) (2 ^ (length M - 1)).

(** Theorem 2.3: the variety C^(n) is the curve, for t in [0, 2π) and already for t in [0, π]. *)
Definition theorem_2_3 : Prop := forall n, admissible n -> forall x,
  (variety_n n x <-> exists t, (0 <= t < 2 * PI)%R /\ x = curve 1 n (zeros n) (ones n) t) /\
  (variety_n n x <-> exists t, (0 <= t <= PI)%R /\ x = curve 1 n (zeros n) (ones n) t).

(** For Theorems 2.3 and 3.5: the polynomial in the equations f_i is the T_k of (2.9). *)
Definition theorem_2_3_polynomial : Prop := forall k x, (-1 <= x <= 1)%R -> T1 k x = T1_polynomial k x.

(** Theorem 2.3: the singular points of the variety are the nodes in the faces F_M with #M ≥ 2. *)
Definition theorem_2_3_singular_points : Prop := forall n, admissible n -> forall x, variety_n n x ->
  singular (length n) (equations_n n) x <->
  exists M, set_of_axes (length n) M /\ 2 <= length M /\ In x (LC n (on_face n M (I_n n))).

(** Theorem 2.3, (2.11): in each face, the nodes of parity r are the points where every T_(n_j) is (-1)^r. *)
Definition theorem_2_3_nodes : Prop := forall n, admissible n -> forall M r x,
  In x (LC n (on_face n M (Ir_n n r))) <->
  in_face (length n) M x /\ forall j, j < length n -> (T1 n.[j] x.[j] = (-1) ^ r)%R.

(** Example 2.4 (i): for d = 1 the curve is cos t, it covers [-1, 1] for t in [0, π], and the nodes are the
    Chebyshev-Gauss-Lobatto points. Here and below, [[a; b]] is the tuple (a, b). *)
Definition example_2_4_line : Prop := forall n, 1 <= n ->
  let c := curve 1 [n] [0%Z] [1%Z] in
  (forall t, c t = [cos t]) /\
  (forall x, in_cube 1 x <-> exists t, (0 <= t <= PI)%R /\ x = c t) /\
  (forall x, In x (LC [n] (I_n [n])) <-> exists i, i <= n /\ x = [cos (INR i * PI / INR n)]).

(** Example 2.4 (ii): for the sizes (n, n + 1) and (n + 1, n), each LD_u is a reflection of LC, and it is a
    family of Padua points. The paper does not define those. We take the points (cos jπ/a, cos kπ/b) of
    the grid with the sizes (a, b), with j + k always even or always odd. *)
Definition example_2_4_padua : Prop := forall a b u, 1 <= a -> 1 <= b -> b = a + 1 \/ a = b + 1 -> signs 2 u ->
  let odd_family := xorb ((u.[0] =? -1)%Z && Nat.odd a) ((u.[1] =? -1)%Z && Nat.odd b) in
  admissible [a; b] /\
  (forall x, In x (LD [a; b] u) <-> In x (map (reflection u) (LC [a; b] (I_n [a; b])))) /\
  (forall x, In x (LD [a; b] u) <-> exists j k, j <= a /\ k <= b /\ Nat.odd (j + k) = odd_family /\
     x = [cos (INR j * PI / INR a); cos (INR k * PI / INR b)]).

(** Example 2.4 (iii), with k for the paper's p: the curve is (cos nt, cos (n + k)t), and LC is LD_1. *)
Definition example_2_4_plane : Prop := forall n k, 1 <= n -> 1 <= k -> Nat.gcd n k = 1 ->
  let m := [n + k; n] in
  admissible m /\
  (forall t, curve 1 m (zeros m) (ones m) t = [cos (INR n * t); cos (INR (n + k) * t)]) /\
  (forall x, In x (LC m (I_n m)) <-> In x (LD m (ones m))).

(** Example 2.4 (iv): the curve for d = 3, the number of its nodes, and the number of its
    self-intersections, which are all nodes. *)
Definition example_2_4_space : Prop := forall n_1 n_2 n_3, let n := [n_1; n_2; n_3] in admissible n ->
  let c := curve 1 n (zeros n) (ones n) in
  let quarter := ((INR n_1 + 1) * (INR n_2 + 1) * (INR n_3 + 1) / 4)%R in
  (forall t, c t = [cos (INR (n_2 * n_3) * t); cos (INR (n_1 * n_3) * t); cos (INR (n_1 * n_2) * t)]) /\
  (exists k, has_size (fun x => In x (LD n (ones n))) k /\ INR k = quarter) /\
  (forall x, self_intersection c x -> In x (LD n (ones n))) /\
  (exists k, has_size (self_intersection c) k /\ (INR k = quarter - INR n_1 - INR n_2 - INR n_3 + 1)%R).

(** ** Section 2.2: discrete orthogonality on LC^(n) *)

(** Proposition 2.5. The integral of χ_γ is 1 if γ meets (2.14), and it is 0 otherwise.
    The print has γ ∈ Z^d. We read N_0^d, for which (2.12) defines χ_γ. *)
Definition proposition_2_5 : Prop := forall n gamma, admissible n -> length gamma = length n ->
  (integral_n n (chi n gamma) <> 0%R -> exists h, resonance n gamma h = true) /\
  (forall h, resonance n gamma h = true -> integral_n n (chi n gamma) = 1%R).

(** The same, with the value in the form that can be computed. *)
Definition proposition_2_5_value : Prop := forall n gamma, admissible n -> length gamma = length n ->
  integral_n n (chi n gamma) = IZR (stated_integral_n n gamma).

(** Proposition 2.6. Γ^(n) has p[n + 1] / 2^(d-1) elements, as many as I^(n). *)
Definition proposition_2_6 : Prop := forall n, admissible n ->
  NoDup (Gamma_n n) /\ 2 ^ (length n - 1) * length (Gamma_n n) = p (plus_one n) /\
  length (Gamma_n n) = length (I_n n).

(** The proof of Proposition 2.6. Each Γ_r lies in Γ^(n) and is as large as I^(n)_r.
    The flip maps Γ_1 one to one onto the part of Γ^(n) outside Γ_0. *)
Definition proposition_2_6_flip : Prop := forall n, admissible n ->
  (forall r, r <= 1 -> incl (Gammar_n n r) (Gamma_n n) /\ length (Gammar_n n r) = length (Ir_n n r)) /\
  bijection (flip n) (fun gamma => In gamma (Gammar_n n 1))
                     (fun gamma => In gamma (Gamma_n n) /\ ~ In gamma (Gammar_n n 0)).

(** Theorem 2.7. The χ_γ with γ ∈ Γ^(n) are orthogonal, ... *)
Definition theorem_2_7_orthogonality : Prop := forall n, admissible n ->
  forall gamma gamma', In gamma (Gamma_n n) -> In gamma' (Gamma_n n) -> gamma <> gamma' ->
  inner_n n (chi n gamma) (chi n gamma') = 0%R.

(** ... their squared norms are those of (2.25), ... *)
Definition theorem_2_7_norms : Prop := forall n, admissible n -> forall gamma, In gamma (Gamma_n n) ->
  inner_n n (chi n gamma) (chi n gamma) = Q2R (stated_norm2_n n gamma).

(** ... and they are a basis of the space of all complex functions on I^(n). *)
Definition theorem_2_7_basis : Prop := forall n, admissible n ->
  basis_on (fun i => In i (I_n n)) (Gamma_n n) (chi n) (fun _ => True).

(** ** Section 2.3: interpolation and quadrature on LC^(n) *)

(** Above (2.28). The polynomial functions are the finite combinations of the T_γ. *)
Definition equation_2_28_span : Prop := forall d P, polynomial d P <->
  exists X, NoDup X /\ (forall gamma, In gamma X -> length gamma = d) /\ in_span d X T P.

(** (2.31), and its twin in section 3.3. At a node, T_γ has the value of χ_γ. *)
Definition equation_2_31 : Prop :=
  forall m gamma i, length gamma = length m -> T gamma (z m i) = chi m gamma i.

(** Theorem 2.8. For all complex data h, the polynomial P_h lies in Π^(n) and interpolates h. *)
Definition theorem_2_8_existence : Prop := forall n, admissible n -> forall h,
  in_span (length n) (Gamma_n n) T (P_n n h) /\ interpolates n (I_n n) (P_n n h) h.

(** No other polynomial of Π^(n) interpolates h. *)
Definition theorem_2_8_uniqueness : Prop := forall n, admissible n -> forall h P,
  in_span (length n) (Gamma_n n) T P -> interpolates n (I_n n) P h -> same_on_cube (length n) P (P_n n h).

(** The P_h are all of Π^(n). So their span is Π^(n), too. *)
Definition theorem_2_8_span : Prop := forall n, admissible n -> forall P,
  in_span (length n) (Gamma_n n) T P <-> exists h, same_on_cube (length n) P (P_n n h).

(** The L_i are a basis of Π^(n). *)
Definition theorem_2_8_basis : Prop := forall n, admissible n ->
  basis_on (in_cube (length n)) (I_n n) (L_n n) (in_span (length n) (Gamma_n n) T).

(** L_i is 1 at its own node, and 0 at the others. *)
Definition theorem_2_8_lagrange : Prop :=
  forall n, admissible n -> forall i j, In i (I_n n) -> In j (I_n n) ->
  L_n n i (z n j) = if list_eq_dec Nat.eq_dec i j then 1%R else 0%R.

(** Corollary 2.9. P_h is the sum of the c_γ T_γ exactly when c_γ = <h, χ_γ> / <χ_γ, χ_γ> on Γ^(n). *)
Definition corollary_2_9 : Prop := forall n, admissible n -> forall h c,
  same_on_cube (length n) (P_n n h) (combination (Gamma_n n) T c) <->
  forall gamma, In gamma (Gamma_n n) ->
    c gamma = ((1 / Re (inner_n n (chi n gamma) (chi n gamma)))%R * inner_n n h (chi n gamma))%C.

(** Below Corollary 2.9. The coefficient c_γ is g_γ, divided by the stated squared norm of χ_γ.
    The cost of the fast transform is not part of the statement. *)
Definition corollary_2_9_transform : Prop := forall n, admissible n -> forall h c,
  same_on_cube (length n) (P_n n h) (combination (Gamma_n n) T c) ->
  forall gamma, In gamma (Gamma_n n) ->
    c gamma = ((1 / Q2R (stated_norm2_n n gamma))%R *
               cosine_transform n gamma (weighted_data (I_n n) (weight_n n) h))%C.

(** Remark 2.11: for d = 1, the interpolant (2.33) and the sum in (2.36) are the classical ones of
    Chebyshev-Gauss-Lobatto, which the paper cites and does not print. In them, c_i is 2 at the two ends and
    1 between. The rest of the remark is history. *)
Definition remark_2_11 : Prop := forall n, 1 <= n ->
  let c i := if (i =? 0) || (i =? n) then 2%R else 1%R in
  let node i := cos (INR i * PI / INR n) in
  let lagrange i x := (\sum_(k in seq 0 (n + 1)) 2 / (INR n * c i * c k) * T1 k (node i) * T1 k x)%R in
  (forall h x, P_n [n] h [x] = \sum_(i in seq 0 (n + 1)) h [i] * lagrange i x)%C /\
  (forall P : list R -> Complex,
     \sum_(i in I_n [n]) Q2R (weight_n [n] i) * P (z [n] i) =
     \sum_(i in seq 0 (n + 1)) (1 / (INR n * c i))%R * P [node i])%C.

(** Remark 2.12: the curve with the signs u is the reflection of the curve with the signs 1, and LD^(n)_u
    is the reflection of LC^(n). A reflected node keeps its face, and so its weight, and it is the sample
    for the same l. So the counts (2.3) to (2.6), Proposition 2.1 and Theorem 2.2 carry over. *)
Definition remark_2_12_nodes : Prop := forall n u, admissible n -> signs (length n) u ->
  (forall t, curve 1 n (zeros n) u t = reflection u (curve 1 n (zeros n) (ones n) t)) /\
  bijection (z_u n u) (fun i => In i (I_n n)) (fun x => In x (LD n u)) /\
  (forall M i, In i (I_n n) -> in_face (length n) M (z_u n u i) <-> In i (on_face n M (I_n n))) /\
  (forall l, curve 1 n (zeros n) u (time 1 n l) = z_u n u (index_n n l)).

(** Remark 2.12 says that all results of section 2 can be formulated for LD^(n)_u, and does not formulate
    them. This statement and the next three are our formulation; the quadrature is in WeightedIntegrals.v.
    First Theorem 2.3, with u_j^(n_j) T_(n_j) in the place of T_(n_j). *)
Definition remark_2_12_variety : Prop := forall n u, admissible n -> signs (length n) u -> forall x,
  (variety_u n u x <-> exists t, (0 <= t < 2 * PI)%R /\ x = curve 1 n (zeros n) u t) /\
  (variety_u n u x <-> exists t, (0 <= t <= PI)%R /\ x = curve 1 n (zeros n) u t) /\
  (variety_u n u x -> singular (length n) (equations_u n u) x <->
     exists M, set_of_axes (length n) M /\ 2 <= length M /\ In x (map (z_u n u) (on_face n M (I_n n)))) /\
  (forall M r, In x (map (z_u n u) (on_face n M (Ir_n n r))) <->
     in_face (length n) M x /\ forall j, j < length n -> (IZR u.[j] ^ n.[j] * T1 n.[j] x.[j] = (-1) ^ r)%R).

(** Proposition 2.5 on LD^(n)_u: the integrals gain the sign u^γ. Theorem 2.7 holds unchanged, with the
    same Γ^(n). *)
Definition remark_2_12_orthogonality : Prop := forall n u, admissible n -> signs (length n) u ->
  (forall gamma, length gamma = length n ->
     integral_n n (chi_u n u gamma) = (sign_u u gamma * IZR (stated_integral_n n gamma))%R) /\
  (forall gamma gamma', In gamma (Gamma_n n) -> In gamma' (Gamma_n n) -> gamma <> gamma' ->
     inner_n n (chi_u n u gamma) (chi_u n u gamma') = 0%R) /\
  (forall gamma, In gamma (Gamma_n n) ->
     inner_n n (chi_u n u gamma) (chi_u n u gamma) = Q2R (stated_norm2_n n gamma)) /\
  basis_on (fun i => In i (I_n n)) (Gamma_n n) (chi_u n u) (fun _ => True).

(** Theorem 2.8 and Corollary 2.9 on LD^(n)_u. The reflected L_i are a basis of the same space Π^(n). Their
    combination P_h is the one polynomial of that space that interpolates h, and it has these coefficients. *)
Definition remark_2_12_interpolation : Prop := forall n u, admissible n -> signs (length n) u ->
  let space := in_span (length n) (Gamma_n n) T in
  basis_on (in_cube (length n)) (I_n n) (L_u n u) space /\
  forall h, let P_h := combination (I_n n) (L_u n u) h in
    space P_h /\ (forall i, In i (I_n n) -> P_h (z_u n u i) = h i) /\
    (forall P, space P -> (forall i, In i (I_n n) -> P (z_u n u i) = h i) -> same_on_cube (length n) P P_h) /\
    (forall c, same_on_cube (length n) P_h (combination (Gamma_n n) T c) <->
       forall gamma, In gamma (Gamma_n n) ->
         c gamma = ((1 / Q2R (stated_norm2_n n gamma))%R * inner_n n h (chi_u n u gamma))%C).

(** The cosine transform below Corollary 2.9, on LD^(n)_u: the coefficient c_γ gains the sign u^γ. *)
Definition remark_2_12_transform : Prop := forall n u, admissible n -> signs (length n) u -> forall h c,
  same_on_cube (length n) (combination (I_n n) (L_u n u) h) (combination (Gamma_n n) T c) ->
  forall gamma, In gamma (Gamma_n n) ->
    c gamma = ((sign_u u gamma / Q2R (stated_norm2_n n gamma))%R *
               cosine_transform n gamma (weighted_data (I_n n) (weight_n n) h))%C.

(** Remark 2.13: LC^(n) is the Chebyshev lattice of rank one with the denominator d_1 = p[n], the generator
    z_1 = (p_1[n], ..., p_d[n]) and no offset. The paper only cites the definition of such a lattice. We take
    the set of the points cos(l π z_1 / d_1), entry by entry, for all integers l. *)
Definition remark_2_13 : Prop := forall n, admissible n -> forall x,
  In x (LC n (I_n n)) <-> exists l, x = map (fun j => cos (IZR l * PI * INR (p_i n j) / INR (p n))) (axes n).
