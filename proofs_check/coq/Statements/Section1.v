(** * Section 1 of the paper: Lissajous curves

    Each definition in this file is a statement. Definitions.v has its words, and says how to read them. *)
Require Import LC.Statements.Definitions.

(** (1.2), the Chinese remainder theorem: under the condition (1.1), the congruences have exactly one
    solution l in 0, ..., lcm(k) - 1. If they have any integer solution, then (1.1) holds. *)
Definition equation_1_2 : Prop := forall k a, (forall i, i < length k -> 1 <= k.[i]) ->
  (compatible k a = true -> exists! l, (0 <= l < Z.of_nat (lcm_of k))%Z /\ solves k a l = true) /\
  (forall l, solves k a l = true -> compatible k a = true).

(** (1.6): the curves ℓ^(εn)_(κ,u) are Lissajous curves to which Theorem 1.1 applies, and the two forms of
    (1.7) in Definitions.v agree on them. *)
Definition equation_1_6 : Prop := forall epsilon n kappa u, admissible n ->
  let q := map (p_i n) (axes n) in
  let alpha := map (fun j => IZR kappa.[j] * PI / INR (epsilon * n.[j]))%R (axes n) in
  primitive q /\ (forall t, curve epsilon n kappa u t = lissajous q alpha u t) /\
  (degenerate epsilon n kappa u <-> degenerate_lissajous q alpha u).

(** Above Theorem 1.1: the periods of the curve are the multiples of 2π. *)
Definition equation_1_6_period : Prop := forall q alpha u, primitive q -> signs (length q) u -> forall period,
  (forall t, lissajous q alpha u (t + period) = lissajous q alpha u t) <-> exists k, (period = 2 * IZR k * PI)%R.

(** Theorem 1.1 a): a non-degenerate curve visits only finitely many points more than once, and it visits
    no point more than 2^(d-1) times. The phases α are any real numbers. *)
Definition theorem_1_1a : Prop := forall q alpha u, primitive q -> signs (length q) u ->
  ~ degenerate_lissajous q alpha u ->
  let U := times_at (lissajous q alpha u) in
  finite (fun x => exists k, has_size (U x) k /\ 1 < k) /\
  (forall x, exists k, has_size (U x) k /\ k <= 2 ^ (length q - 1)).

(** Theorem 1.1 b): of the points of a degenerate curve, exactly two are not visited at least twice. Only
    finitely many are visited more than twice, each an even number of times. None is visited more than
    2^d times. *)
Definition theorem_1_1b : Prop := forall q alpha u, primitive q -> signs (length q) u ->
  degenerate_lissajous q alpha u ->
  let U := times_at (lissajous q alpha u) in
  has_size (fun x => (exists t, U x t) /\ ~ exists k, has_size (U x) k /\ 2 <= k) 2 /\
  finite (fun x => exists k, has_size (U x) k /\ 2 < k) /\
  (forall x k, has_size (U x) k -> 2 < k -> Nat.even k = true) /\
  (forall x, exists k, has_size (U x) k /\ k <= 2 ^ length q).

(** The paper does not define a self-intersection. By the definition in Definitions.v, the
    self-intersections are the finitely many points of Theorem 1.1: those with more than one visit on a
    non-degenerate curve, and those with more than two on a degenerate one. *)
Definition self_intersections_by_visits : Prop := forall q alpha u, primitive q -> signs (length q) u ->
  let c := lissajous q alpha u in
  forall x k, has_size (times_at c x) k ->
  (~ degenerate_lissajous q alpha u -> self_intersection c x <-> 1 < k) /\
  (degenerate_lissajous q alpha u -> self_intersection c x <-> 2 < k).

(** Proposition 1.2 a): after a delay by some t_r', a curve has phases κ' in {0, 1}^d that start with 0.
    Its signs u' may differ from u. *)
Definition proposition_1_2a : Prop := forall n, admissible n -> forall kappa u, signs (length n) u ->
  exists kappa' r' u', length kappa' = length n /\ kappa'.[0]%Z = 0%Z /\
    (forall j, j < length n -> (kappa'.[j] = 0 \/ kappa'.[j] = 1)%Z) /\ signs (length n) u' /\
    forall t, curve 2 n kappa u (t - time 2 n r') = curve 2 n kappa' u' t.

(** Proposition 1.2 b): another delay gives the phases κ'_j = δ_j n_j with δ ∈ {0, 1}^d.
    Then coordinate j is, up to a sign u'_j, a cosine if δ_j = 0 and a sine if δ_j = 1. *)
Definition proposition_1_2b : Prop := forall n, admissible n -> forall kappa u, signs (length n) u ->
  exists delta r' u', length delta = length n /\ (forall j, j < length n -> delta.[j] <= 1) /\
    signs (length n) u' /\ forall t,
    curve 2 n kappa u (t - time 2 n r') =
      curve 2 n (map (fun j => Z.of_nat (delta.[j] * n.[j])) (axes n)) u' t /\
    curve 2 n kappa u (t - time 2 n r') =
      map (fun j => IZR u'.[j] * (if delta.[j] =? 0 then cos else sin) (INR (p_i n j) * t))%R (axes n).

(** Corollary 1.3 a): for ε = 2, a curve is degenerate exactly if all the κ_j have the same parity. *)
Definition corollary_1_3a : Prop := forall n, admissible n -> forall kappa u, signs (length n) u ->
  degenerate 2 n kappa u <->
  forall i j, i < length n -> j < length n -> congruent kappa.[i]%Z kappa.[j]%Z 2 = true.

(** Corollary 1.3 a): for such a κ and either ε, a shift of time gives cosines with the phase 0
    and some signs u'. *)
Definition corollary_1_3a_standard_form : Prop := forall n, admissible n -> forall epsilon kappa u,
  epsilon = 1 \/ epsilon = 2 -> signs (length n) u ->
  (forall i j, i < length n -> j < length n -> congruent kappa.[i]%Z kappa.[j]%Z 2 = true) ->
  exists t' u', signs (length n) u' /\ forall t,
    curve epsilon n kappa u (t - t') = curve 1 n (zeros n) u' t /\
    curve 1 n (zeros n) u' t = map (fun j => IZR u'.[j] * cos (INR (p_i n j) * t))%R (axes n).

(** Corollary 1.3 b): a curve with ε = 1 is the curve with ε = 2 and 2κ, and it is degenerate. *)
Definition corollary_1_3b : Prop := forall n, admissible n -> forall kappa u, signs (length n) u ->
  (forall t, curve 1 n kappa u t = curve 2 n (map (Z.mul 2) kappa) u t) /\ degenerate 1 n kappa u.

(** Theorem 1.4 a): how often in one period the curve visits the point that it has at the time t.
    Once if t is t_0 = 0 or t_p[n] = π. Exactly twice if t is none of the t_l. At least twice if t is
    one of the other t_l. [H_n n] is the set {0, ..., 2 p[n] - 1}. *)
Definition theorem_1_4a : Prop := forall n u, admissible n -> signs (length n) u ->
  (time 1 n 0 = 0%R /\ time 1 n (Z.of_nat (p n)) = PI) /\
  (forall t, t = 0%R \/ t = PI -> has_size (A_n n u t) 1) /\
  (forall t, (0 <= t < 2 * PI)%R -> (forall l, In l (H_n n) -> t <> time 1 n l) ->
     has_size (A_n n u t) 2) /\
  (forall l, In l (H_n n) -> l <> 0%Z -> l <> Z.of_nat (p n) ->
     exists k, 2 <= k /\ has_size (A_n n u (time 1 n l)) k).

(** Theorem 1.4 b): the point at t_l lies in the face F_M exactly if M is the set of the axes j where
    n_j does not divide l. The curve then visits it 2^#M times. This holds for every integer l. *)
Definition theorem_1_4b : Prop := forall n u, admissible n -> signs (length n) u ->
  forall M l, set_of_axes (length n) M ->
  let condition_i := forall j, j < length n ->
    (In j M -> congruent l 0 n.[j] = false) /\ (~ In j M -> congruent l 0 n.[j] = true) in
  let condition_ii := in_face (length n) M (curve 1 n (zeros n) u (time 1 n l)) in
  (condition_i <-> condition_ii) /\
  (condition_i \/ condition_ii -> has_size (A_n n u (time 1 n l)) (2 ^ length M)).

(** Theorem 1.4 b), (1.17): the number of different points in LD^(n)_u, and of those in the face F_M.
    We write 2 / 2^#M for 1 / 2^(#M - 1), because M may be empty. *)
Definition theorem_1_4b_counts : Prop := forall n u, admissible n -> signs (length n) u ->
  (exists k, has_size (fun x => In x (LD n u)) k /\
     (INR k = 1 / 2 ^ (length n - 1) * INR (p (plus_one n)))%R) /\
  forall M, set_of_axes (length n) M ->
    exists k, has_size (fun x => In x (LD n u) /\ in_face (length n) M x) k /\
      (INR k = 2 / 2 ^ length M * (\prod_(i in M) (INR n.[i] - 1)))%R.

(** (1.18), the first identity: the size of H_M. *)
Definition equation_1_18 : Prop := forall n M, admissible n -> set_of_axes (length n) M ->
  NoDup (H_face n M) /\ (INR (length (H_face n M)) = 2 * (\prod_(i in M) (INR n.[i] - 1)))%R.

(** (1.18), the second identity: a sum over all sets M of axes. *)
Definition equation_1_18_sum : Prop := forall n,
  (\sum_(M in subsets (axes n)) 1 / 2 ^ length M * (\prod_(i in M) (INR n.[i] - 1))
   = 1 / 2 ^ length n * (\prod_(i in axes n) (INR n.[i] + 1)))%R.
