(** * Section 3 of the paper: the nodes LC^(2n)_κ

    Each definition in this file is a statement. Definitions.v has its words, and says how to read them.
    The quadrature rule, Theorem 3.12, is in WeightedIntegrals.v. *)
Require Import LC.Statements.Definitions.

(** ** Section 3.1: the nodes LC^(2n)_κ *)

(** (3.1): the number of indices is the sum over the two parities r. For one r, an axis gives the
    factor n_i + 1 if κ_i ≡ r mod 2, and else the factor n_i. The lists that are counted here have
    no repetition: see [equation_3_1_nodes]. *)
Definition equation_3_1 : Prop := forall n kappa,
  length (I_2n n kappa) = length (Ir_2n n kappa 0) + length (Ir_2n n kappa 1) /\
  forall r, let matches i := congruent kappa.[i] (Z.of_nat r) 2 in
    length (Ir_2n n kappa r) = p (map (fun i => n.[i] + 1) (filter matches (axes n)))
                               * p (map (fun i => n.[i]) (filter (fun i => negb (matches i)) (axes n))).

(** Below (3.1): for κ = 0 the two counts are p[n + 1] and p[n]. The paper misprints the parity of the
    second set as 0. *)
Definition equation_3_1_kappa_zero : Prop := forall n,
  length (Ir_2n n (zeros n) 0) = p (plus_one n) /\ length (Ir_2n n (zeros n) 1) = p n.

(** Below (3.1), the twin of (2.5): no node has both parities, and there are as many nodes as indices. *)
Definition equation_3_1_nodes : Prop := forall n kappa, admissible n ->
  (forall x, In x (LC (twice n) (Ir_2n n kappa 0)) -> ~ In x (LC (twice n) (Ir_2n n kappa 1))) /\
  forall X, In X [I_2n n kappa; Ir_2n n kappa 0; Ir_2n n kappa 1] ->
    bijection (z (twice n)) (fun i => In i X) (fun x => In x (LC (twice n) X)) /\
    NoDup X /\ NoDup (LC (twice n) X) /\ length (LC (twice n) X) = length X.

(** Below (3.1), the twin of (2.6): the indices with the face M give exactly the nodes that lie in F_M. *)
Definition equation_3_1_faces : Prop := forall n kappa M X,
  admissible n -> In X [I_2n n kappa; Ir_2n n kappa 0; Ir_2n n kappa 1] ->
  let X_M := on_face (twice n) M X in
  (forall x, In x (LC (twice n) X_M) <-> In x (LC (twice n) X) /\ in_face (length n) M x) /\
  NoDup X_M /\ NoDup (LC (twice n) X_M) /\ length (LC (twice n) X_M) = length X_M.

(** Proposition 3.1 a): exactly one i ∈ I^(2n)_κ solves the congruences (3.3) with some signs v. That i
    is [index_2n n kappa g l rho]. Parts a) and b) need neither (3.2) nor (l, ρ) ∈ H^(2n). *)
Definition proposition_3_1a : Prop := forall n kappa g l rho i, admissible n ->
  (In i (I_2n n kappa) /\ exists v, signs (length n) v /\ congruences_2n n kappa g l rho i v = true)
  <-> i = index_2n n kappa g l rho.

(** Proposition 3.1 b): the index of (l, ρ) lies in I^(2n)_(κ,r) exactly when l has the parity r. *)
Definition proposition_3_1b : Prop := forall n kappa g r l rho, admissible n ->
  In (index_2n n kappa g l rho) (Ir_2n n kappa r) <-> congruent l (Z.of_nat r) 2 = true.

(** Proposition 3.1 c): for every g with (3.2), an index with the face M comes from exactly 2^#M of the
    pairs (l, ρ) ∈ H^(2n). *)
Definition proposition_3_1c : Prop := forall n kappa g, admissible n -> odd_outside n g = true ->
  forall M i, set_of_axes (length n) M -> In i (on_face (twice n) M (I_2n n kappa)) ->
  NoDup (H_2n n) /\
  length (fibre (fun '(l, rho) => index_2n n kappa g l rho) (H_2n n) i) = 2 ^ length M.

(** The proof of Proposition 3.1 c): an index i and signs v determine one h = (l, ρ) through (3.3). *)
Definition proposition_3_1c_inverse : Prop := forall n kappa g i v,
  admissible n -> odd_outside n g = true -> In i (I_2n n kappa) -> signs (length n) v ->
  exists! h, In h (H_2n n) /\ congruences_2n n kappa g (fst h) (snd h) i v = true.

(** Remark 3.2: some g meets (3.2). If every n_i is odd, then every g does. If n_j is even, only j does. *)
Definition remark_3_2 : Prop := forall n, admissible n ->
  (exists g, odd_outside n g = true) /\
  ((forall i, i < length n -> Nat.odd n.[i] = true) -> forall g, g < length n -> odd_outside n g = true) /\
  (forall j, j < length n -> Nat.even n.[j] = true -> forall g, odd_outside n g = true <-> g = j).

(** Theorem 3.3, the first line of (3.5): the nodes of parity r are the samples of all 2^d curves at the
    l < 2 p[n] of that parity. *)
Definition theorem_3_3 : Prop := forall n, admissible n -> forall kappa r x,
  In x (LC (twice n) (Ir_2n n kappa r)) <->
  exists u l, signs (length n) u /\ (0 <= l < 2 * Z.of_nat (p n))%Z /\
              congruent l (Z.of_nat r) 2 = true /\ x = curve 2 n kappa u (time 2 n l).

(** Theorem 3.3, the second line of (3.5): they are also the samples of the curves with u_g = 1 at the
    l < 4 p[n] of that parity. *)
Definition theorem_3_3_fixed_sign : Prop := forall n, admissible n ->
  forall kappa g r x, odd_outside n g = true -> r <= 1 ->
  In x (LC (twice n) (Ir_2n n kappa r)) <->
  exists u l, signs (length n) u /\ (u.[g] = 1)%Z /\ (0 <= l < 4 * Z.of_nat (p n))%Z /\
              congruent l (Z.of_nat r) 2 = true /\ x = curve 2 n kappa u (time 2 n l).

(** Theorem 3.3, (3.6): for κ = 0, the nodes of parity 0 are the union of the LD^(n)_u with u_g = 1. *)
Definition theorem_3_3_even_nodes : Prop := forall n, admissible n -> forall g x, odd_outside n g = true ->
  In x (LC (twice n) (Ir_2n n (zeros n) 0)) <->
  exists u, signs (length n) u /\ (u.[g] = 1)%Z /\ In x (LD n u).

(** Theorem 3.3, (3.7): for κ = 0, the nodes of parity 1 are the samples of one curve at the odd
    l < 2 p[n]. *)
Definition theorem_3_3_odd_nodes : Prop := forall n, admissible n -> forall x,
  In x (LC (twice n) (Ir_2n n (zeros n) 1)) <->
  exists l, (1 <= l < 2 * Z.of_nat (p n))%Z /\ congruent l 1 2 = true /\
            x = curve 2 n (zeros n) (ones n) (time 2 n l).

(** Theorem 3.3, its last sentence: no point lies in two of the sets of the union (3.6). *)
Definition theorem_3_3_disjoint : Prop := forall n, admissible n -> forall g u u' x, odd_outside n g = true ->
  signs (length n) u -> signs (length n) u' -> (u.[g] = 1)%Z -> (u'.[g] = 1)%Z ->
  In x (LD n u) -> In x (LD n u') -> u = u'.

(** The proof of Theorem 3.3, point by point: at the time t_l, the curve with the signs of ρ is at the
    node of index i(l, ρ). *)
Definition theorem_3_3_pointwise : Prop := forall n, admissible n -> forall kappa g l rho,
  curve 2 n kappa (signs_of n g rho) (time 2 n l) = z (twice n) (index_2n n kappa g l rho).

(** Remark 3.4: the nodes of each parity, and so all nodes, are invariant under reflections. *)
Definition remark_3_4_symmetry : Prop := forall n kappa X, admissible n ->
  In X [I_2n n kappa; Ir_2n n kappa 0; Ir_2n n kappa 1] ->
  reflection_invariant (length n) (fun x => In x (LC (twice n) X)).

(** Remark 3.4: (3.7) holds for the curve with any signs u. *)
Definition remark_3_4_odd_nodes : Prop := forall n u, admissible n -> signs (length n) u -> forall x,
  In x (LC (twice n) (Ir_2n n (zeros n) 1)) <->
  exists l, (1 <= l < 2 * Z.of_nat (p n))%Z /\ congruent l 1 2 = true /\ x = curve 2 n (zeros n) u (time 2 n l).

(** Remark 3.4, for κ = 0 and the curves with u_g = 1. A node with 2 ≤ #M < d is a self-intersection of
    exactly one of them. If M holds every axis, either that is so, or the node lies on all of them; never
    both. *)
Definition remark_3_4_kappa_zero : Prop := forall n g, admissible n -> odd_outside n g = true ->
  forall M x, set_of_axes (length n) M -> In x (LC (twice n) (on_face (twice n) M (I_2n n (zeros n)))) ->
  let crossing_of_one := exists! u, fixed_sign n g u /\ self_intersection (curve 2 n (zeros n) u) x in
  let on_all := forall u, fixed_sign n g u -> lies_on (curve 2 n (zeros n) u) x in
  (2 <= length M < length n -> crossing_of_one) /\
  (length M = length n -> (crossing_of_one \/ on_all) /\ ~ (crossing_of_one /\ on_all)).

(** Remark 3.4, for any κ. A node with #M ≥ 2 is a self-intersection of a curve with u_g = 1, or it lies on
    two such curves that are different. We read "different" in its strongest sense: as sets of points. *)
Definition remark_3_4_any_kappa : Prop := forall n kappa g, admissible n -> odd_outside n g = true ->
  forall M x, set_of_axes (length n) M -> 2 <= length M ->
  In x (LC (twice n) (on_face (twice n) M (I_2n n kappa))) ->
  let c := curve 2 n kappa in
  (exists u, fixed_sign n g u /\ self_intersection (c u) x) \/
  (exists u u', fixed_sign n g u /\ fixed_sign n g u' /\ lies_on (c u) x /\ lies_on (c u') x /\
     ~ forall y, lies_on (c u) y <-> lies_on (c u') y).

(** Theorem 3.5, (3.9): the variety C^(2n)_κ is the union of the curves for all signs u, with t in [0, π). *)
Definition theorem_3_5 : Prop := forall n, admissible n -> forall kappa x,
  variety_2n n kappa x <->
  exists u t, signs (length n) u /\ (0 <= t < PI)%R /\ x = curve 2 n kappa u t.

(** Theorem 3.5, (3.9): for every g that meets (3.2), it is also the union of the curves with u_g = 1,
    with t in [0, 2π). *)
Definition theorem_3_5_fixed_sign : Prop :=
  forall n, admissible n -> forall kappa g x, odd_outside n g = true ->
  variety_2n n kappa x <->
  exists u t, signs (length n) u /\ u.[g]%Z = 1%Z /\ (0 <= t < 2 * PI)%R /\ x = curve 2 n kappa u t.

(** Theorem 3.5: the singular points of the variety are the nodes in the faces F_M with #M ≥ 2. *)
Definition theorem_3_5_singular_points : Prop :=
  forall n, admissible n -> forall kappa x, variety_2n n kappa x ->
  singular (length n) (equations_2n n kappa) x <->
  exists M, set_of_axes (length n) M /\ 2 <= length M /\
    In x (LC (twice n) (on_face (twice n) M (I_2n n kappa))).

(** Theorem 3.5, (3.10): in each face, the nodes of parity r are the points where every term of (3.8)
    is (-1)^r. *)
Definition theorem_3_5_nodes : Prop := forall n, admissible n -> forall kappa M r x,
  In x (LC (twice n) (on_face (twice n) M (Ir_2n n kappa r))) <->
  in_face (length n) M x /\ forall j, j < length n ->
    (IZR (minus_one_to kappa.[j]) * T1 (2 * n.[j]) x.[j] = (-1) ^ r)%R.

(** Example 3.6 (i), with k for the paper's p. The curve is (sin nt, sin (n + k)t). It is non-degenerate
    exactly if k is odd. In that case it generates the nodes, and they are those for κ = (0, 1). *)
Definition example_3_6_sines : Prop := forall n k, 1 <= n -> 1 <= k -> Nat.gcd n k = 1 ->
  let m := [n + k; n] in
  let kappa := [Z.of_nat (n + k); Z.of_nat n] in
  (forall t, curve 2 m kappa (ones m) t = [sin (INR n * t); sin (INR (n + k) * t)]) /\
  (~ degenerate 2 m kappa (ones m) <-> Nat.odd k = true) /\
  (Nat.odd k = true -> one_generating_curve m kappa /\
     forall x, In x (LC (twice m) (I_2n m kappa)) <-> In x (LC (twice m) (I_2n m [0; 1]%Z))).

(** Example 3.6 (ii): for an odd n and an even k, the same holds of the curve (sin nt, cos (n + k)t). *)
Definition example_3_6_sine_and_cosine : Prop := forall n k, Nat.gcd n k = 1 ->
  Nat.odd n = true -> Nat.even k = true ->
  let m := [n + k; n] in
  let kappa := [Z.of_nat (n + k); 0%Z] in
  (forall t, curve 2 m kappa (ones m) t = [sin (INR n * t); cos (INR (n + k) * t)]) /\
  one_generating_curve m kappa /\
  (forall x, In x (LC (twice m) (I_2n m kappa)) <-> In x (LC (twice m) (I_2n m [0; 1]%Z))).

(** Example 3.6 (iii): for d = 2 and κ = 0, two curves make up the variety. The nodes of parity 0 are the
    disjoint union of their LD, and the nodes of parity 1 are exactly the points that lie on both. *)
Definition example_3_6_two_curves : Prop := forall n g, admissible n -> length n = 2 -> odd_outside n g = true ->
  let u := if g =? 0 then [1; -1]%Z else [-1; 1]%Z in
  let c := curve 2 n (zeros n) in
  forall x,
  (variety_2n n (zeros n) x <-> lies_on (c (ones n)) x \/ lies_on (c u) x) /\
  (In x (LC (twice n) (Ir_2n n (zeros n) 0)) <-> In x (LD n (ones n)) \/ In x (LD n u)) /\
  ~ (In x (LD n (ones n)) /\ In x (LD n u)) /\
  (In x (LC (twice n) (Ir_2n n (zeros n) 1)) <-> lies_on (c (ones n)) x /\ lies_on (c u) x).

(** ** Section 3.2: discrete orthogonality on LC^(2n)_κ *)

(** Proposition 3.7. The integral of χ_γ is (-1)^ϑ if γ meets (3.12), and it is 0 otherwise.
    As in Proposition 2.5, we read N_0^d for the printed Z^d. *)
Definition proposition_3_7 : Prop := forall n kappa, admissible n -> forall gamma, length gamma = length n ->
  (integral_2n n kappa (chi (twice n) gamma) <> 0%R -> exists h, resonance (twice n) gamma h = true) /\
  (forall h, resonance (twice n) gamma h = true ->
     integral_2n n kappa (chi (twice n) gamma) = IZR (minus_one_to (theta kappa h))).

(** The same, with the value in the form that can be computed. *)
Definition proposition_3_7_value : Prop :=
  forall n kappa, admissible n -> forall gamma, length gamma = length n ->
  integral_2n n kappa (chi (twice n) gamma) = IZR (stated_integral_2n n kappa gamma).

(** Proposition 3.8. Γ^(2n)_κ has as many elements as I^(2n)_κ. *)
Definition proposition_3_8 : Prop := forall n kappa, admissible n ->
  NoDup (Gamma_2n n kappa) /\ length (Gamma_2n n kappa) = length (I_2n n kappa) /\
  length (Gamma_2n n kappa) = length (Ir_2n n kappa 0) + length (Ir_2n n kappa 1).

(** The proof of Proposition 3.8. Each Γ_r lies in Γ^(2n)_κ and is as large as I^(2n)_(κ,r).
    The flip maps Γ_1 one to one onto the part of Γ^(2n)_κ outside Γ_0. *)
Definition proposition_3_8_flip : Prop := forall n kappa, admissible n ->
  (forall r, r <= 1 -> incl (Gammar_2n n kappa r) (Gamma_2n n kappa) /\
                       length (Gammar_2n n kappa r) = length (Ir_2n n kappa r)) /\
  bijection (flip (twice n)) (fun gamma => In gamma (Gammar_2n n kappa 1))
            (fun gamma => In gamma (Gamma_2n n kappa) /\ ~ In gamma (Gammar_2n n kappa 0)).

(** Theorem 3.9. The χ_γ with γ ∈ Γ^(2n)_κ are orthogonal, ... *)
Definition theorem_3_9_orthogonality : Prop := forall n kappa, admissible n ->
  forall gamma gamma', In gamma (Gamma_2n n kappa) -> In gamma' (Gamma_2n n kappa) -> gamma <> gamma' ->
  inner_2n n kappa (chi (twice n) gamma) (chi (twice n) gamma') = 0%R.

(** ... their squared norms are those of (3.15), ... *)
Definition theorem_3_9_norms : Prop :=
  forall n kappa, admissible n -> forall gamma, In gamma (Gamma_2n n kappa) ->
  inner_2n n kappa (chi (twice n) gamma) (chi (twice n) gamma) = Q2R (stated_norm2_2n n gamma).

(** ... and they are a basis of the space of all complex functions on I^(2n)_κ. *)
Definition theorem_3_9_basis : Prop := forall n kappa, admissible n ->
  basis_on (fun i => In i (I_2n n kappa)) (Gamma_2n n kappa) (chi (twice n)) (fun _ => True).

(** ** Section 3.3: interpolation and quadrature on LC^(2n)_κ *)

(** Theorem 3.10. For all complex data h, the polynomial P_h lies in Π^(2n)_κ and interpolates h. *)
Definition theorem_3_10_existence : Prop := forall n kappa, admissible n -> forall h,
  in_span (length n) (Gamma_2n n kappa) T (P_2n n kappa h) /\
  interpolates (twice n) (I_2n n kappa) (P_2n n kappa h) h.

(** No other polynomial of Π^(2n)_κ interpolates h. *)
Definition theorem_3_10_uniqueness : Prop := forall n kappa, admissible n -> forall h P,
  in_span (length n) (Gamma_2n n kappa) T P -> interpolates (twice n) (I_2n n kappa) P h ->
  same_on_cube (length n) P (P_2n n kappa h).

(** The P_h are all of Π^(2n)_κ. So their span is Π^(2n)_κ, too. *)
Definition theorem_3_10_span : Prop := forall n kappa, admissible n -> forall P,
  in_span (length n) (Gamma_2n n kappa) T P <-> exists h, same_on_cube (length n) P (P_2n n kappa h).

(** The L_i are a basis of Π^(2n)_κ. *)
Definition theorem_3_10_basis : Prop := forall n kappa, admissible n ->
  basis_on (in_cube (length n)) (I_2n n kappa) (L_2n n kappa) (in_span (length n) (Gamma_2n n kappa) T).

(** L_i is 1 at its own node, and 0 at the others. *)
Definition theorem_3_10_lagrange : Prop := forall n kappa, admissible n ->
  forall i j, In i (I_2n n kappa) -> In j (I_2n n kappa) ->
  L_2n n kappa i (z (twice n) j) = if list_eq_dec Nat.eq_dec i j then 1%R else 0%R.

(** Corollary 3.11. P_h is the sum of the c_γ T_γ exactly when c_γ = <h, χ_γ> / <χ_γ, χ_γ> on Γ^(2n)_κ. *)
Definition corollary_3_11 : Prop := forall n kappa, admissible n -> forall h c,
  same_on_cube (length n) (P_2n n kappa h) (combination (Gamma_2n n kappa) T c) <->
  forall gamma, In gamma (Gamma_2n n kappa) ->
    c gamma = ((1 / Re (inner_2n n kappa (chi (twice n) gamma) (chi (twice n) gamma)))%R *
               inner_2n n kappa h (chi (twice n) gamma))%C.

(** Below Corollary 3.11. The coefficient c_γ is g_γ, divided by the stated squared norm of χ_γ.
    The print lets γ run over Γ^(2n)_0. We read Γ^(2n)_κ, on which c_γ is defined. *)
Definition corollary_3_11_transform : Prop := forall n kappa, admissible n -> forall h c,
  same_on_cube (length n) (P_2n n kappa h) (combination (Gamma_2n n kappa) T c) ->
  forall gamma, In gamma (Gamma_2n n kappa) ->
    c gamma = ((1 / Q2R (stated_norm2_2n n gamma))%R *
               cosine_transform (twice n) gamma (weighted_data (I_2n n kappa) (weight_2n n) h))%C.

(** ** Beyond the paper *)

(** Unique interpolation needs no relative primality. Take any κ and any m with entries ≥ 1.
    Take the two grids of section 3.1, with m for 2n, and as spectrum Γ_0 with the flipped Γ_1.
    The flip of 0, which is the extra index, may lie on any axis k. Then all complex data have exactly
    one interpolating series. *)
Definition beyond_any_m_and_extra_axis : Prop := forall (m : list nat) (kappa : list Z) k,
  k < length m -> (forall j, j < length m -> 0 < m.[j]) ->
  let grid r := filter (fun i => every_axis m (fun j => congruent (Z.of_nat i.[j]) (kappa.[j] + r) 2)) (J m) in
  let Gamma_r r := filter (fun gamma => every_axis m (fun j =>
    if congruent kappa.[j] r 2 then 2 * gamma.[j] <=? m.[j] else 2 * gamma.[j] <? m.[j])) (J m) in
  let extra := map (fun j => if j =? k then m.[j] else 0) (axes m) in
  let flipped gamma := if every_axis m (fun j => gamma.[j] =? 0) then extra else flip m gamma in
  let indices := grid 0%Z ++ grid 1%Z in
  let Gamma := Gamma_r 0%Z ++ map flipped (Gamma_r 1%Z) in
  forall h, exists c, interpolates m indices (combination Gamma T c) h /\
    forall c', interpolates m indices (combination Gamma T c') h ->
      forall gamma, In gamma Gamma -> c' gamma = c gamma.
