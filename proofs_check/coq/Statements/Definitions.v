(** * The definitions of Dencker and Erb (2017), arXiv:1511.04564, as the paper prints them

    The other files of this folder hold the statements, under the paper's numbers. They use only the
    words of this file and of Coq's standard library. A statement has the form
    [Definition name : Prop := ...], and holds in every dimension unless it names one.

    How to read it:
    - [/\], [\/], [~] and [<>] are "and", "or", "not" and ≠. [exists!] is "there is exactly one".
      [A -> B -> C] is "if A and B, then C". [A -> B <-> C] is "if A, then B and C are equivalent".
      [let a := ... in] gives a name to a term, and a [Fixpoint] is a definition by recursion.
    - [nat] is N_0, and [Z], [Q], [R] are the integers, the rationals and the reals. [Z.of_nat],
      [INR], [IZR] and [Q2R] are the inclusions between them. A suffix such as [%R] says in which of
      these a formula is computed. [f x y] is f(x, y), and [fun x => ...] is the map x ↦ ...
    - A tuple is a list, and its dimension d is its [length]. The axes are 0, ..., d - 1, where the
      paper has 1, ..., d. An entry past the end reads as 0, so κ needs no hypothesis on its length.
      [x :: rest] puts x in front of a tuple, and [repeat a d] is (a, ..., a) with d entries.
    - A finite set is a list. [In x X] is x ∈ X, [filter condition X] is a subset, [map f X] is an
      image and [++] is a union. Where a list has no repetition ([NoDup]), [length X] is #X.
      [incl X Y] is X ⊆ Y, [list_prod X Y] is X × Y, and [flat_map f X] is the union of the f(x).
      [fold_right] joins the entries of a list by one operation, such as + or lcm.
    - In [nat], a - b is 0 if b > a, and a / b rounds down. [seq 0 k] is 0, ..., k - 1.
      [S k] is k + 1. In [R], [/ a] is 1/a.
    - [=?], [<?], [<=?], [&&] and [||] are =, <, ≤, "and" and "or" in a form that Coq can compute.
      So are [negb] for "not", [eqb] for "exactly if", [existsb (Nat.eqb j) M] for j ∈ M,
      [list_eq_dec Nat.eq_dec i j] for i = j, and [in_dec ... i X] for i ∈ X. Such a condition
      holds when it is [= true].
    - A name that ends in [_n] belongs to LC^(n) (section 2), and one in [_2n] to LC^(2n)_κ
      (section 3). What the two share is written for m, which stands for n or for 2n. *)
From Coq Require Export QArith Reals ZArith List Arith Bool.
Export ListNotations.
Close Scope Q_scope.
Open Scope nat_scope.

(** ** General notation (section 1.2) *)

(** [v.[j]] is the entry of v on axis j. *)
Notation "v .[ j ]" := (nth j v 0%nat) (at level 2, left associativity, format "v .[ j ]") : nat_scope.
Notation "v .[ j ]" := (nth j v 0%Z) (at level 2, left associativity, format "v .[ j ]") : Z_scope.
Notation "v .[ j ]" := (nth j v 0%R) (at level 2, left associativity, format "v .[ j ]") : R_scope.

(** The axes of a tuple; a condition on every axis; a condition on every pair of different axes. *)
Definition axes (n : list nat) : list nat := seq 0 (length n).
Definition every_axis n (condition : nat -> bool) := forallb condition (axes n).
Definition every_pair n (condition : nat -> nat -> bool) :=
  every_axis n (fun i => every_axis n (fun j => (i =? j) || condition i j)).

(** The tuples 0, 1, 2n and n + 1, in the dimension of n. *)
Definition zeros (n : list nat) : list Z := map (fun _ => 0%Z) n.
Definition ones (n : list nat) : list Z := map (fun _ => 1%Z) n.
Definition twice (n : list nat) : list nat := map (fun n_j => 2 * n_j) n.
Definition plus_one (n : list nat) : list nat := map (fun n_j => n_j + 1) n.

(** v ∈ {-1, 1}^d, and M ⊆ {0, ..., d - 1}. *)
Definition signs d (v : list Z) := length v = d /\ forall j, j < d -> (v.[j] = 1 \/ v.[j] = -1)%Z.
Definition set_of_axes d (M : list nat) := NoDup M /\ forall j, In j M -> j < d.

(** a ≡ b mod k, and (-1)^k. *)
Definition congruent (a b : Z) (k : nat) : bool := ((a - b) mod Z.of_nat k =? 0)%Z.
Definition minus_one_to (k : Z) : Z := if Z.even k then 1%Z else (-1)%Z.

(** The fraction a/b, and the comparison of fractions. *)
Definition ratio (a b : nat) : Q := (inject_Z (Z.of_nat a) / inject_Z (Z.of_nat b))%Q.
Notation "x <=? y" := (Qle_bool x y) : Q_scope.
Notation "x <? y" := (negb (Qle_bool y x)) : Q_scope.

(** Finite sums and products of reals. The sign of a sum or a product covers the factors and quotients
    that follow it, and ends at the next + or - outside brackets. *)
Fixpoint sum {A} (X : list A) (f : A -> R) : R :=
  match X with [] => 0 | x :: rest => f x + sum rest f end%R.
Fixpoint product {A} (X : list A) (f : A -> R) : R :=
  match X with [] => 1 | x :: rest => f x * product rest f end%R.
Notation "'\sum_' ( x 'in' X ) t" := (sum X (fun x => t%R))
  (at level 35, x name, X at level 50, t at level 40) : R_scope.
Notation "'\prod_' ( x 'in' X ) t" := (product X (fun x => t%R))
  (at level 35, x name, X at level 50, t at level 40) : R_scope.

(** The complex numbers, which the standard library lacks. A real counts as a complex number. *)
Record Complex := complex { Re : R; Im : R }.
Coercion real (x : R) : Complex := complex x 0.
Definition conjugate a := complex (Re a) (- Im a).
Definition Cmult a b := complex (Re a * Re b - Im a * Im b) (Re a * Im b + Im a * Re b).
Definition Csum {A} (X : list A) (f : A -> Complex) :=
  complex (\sum_(x in X) Re (f x)) (\sum_(x in X) Im (f x)).
Declare Scope C_scope.
Delimit Scope C_scope with C.
Notation "a * b" := (Cmult a b) : C_scope.
Notation "'\sum_' ( x 'in' X ) t" := (Csum X (fun x => t%C))
  (at level 35, x name, X at level 50, t at level 40) : C_scope.

(** The integral of h, and the inner product of h and k, for the measure on X with the weights w. *)
Definition discrete_integral (X : list (list nat)) (w : list nat -> Q) (h : list nat -> Complex) :=
  (\sum_(i in X) Q2R (w i) * h i)%C.
Definition discrete_inner X w (h k : list nat -> Complex) :=
  discrete_integral X w (fun i => h i * conjugate (k i))%C.

(** The set S is finite, and #S = k. *)
Definition has_size {X} (S : X -> Prop) (k : nat) :=
  exists elements, NoDup elements /\ (forall x, In x elements <-> S x) /\ length elements = k.
Definition finite {X} (S : X -> Prop) := exists k, has_size S k.

(** f is a bijection from the set A onto the set B. *)
Definition bijection {X Y} (f : X -> Y) (A : X -> Prop) (B : Y -> Prop) :=
  (forall a, A a -> B (f a)) /\
  (forall a a', A a -> A a' -> f a = f a' -> a = a') /\
  (forall b, B b -> exists a, A a /\ f a = b).

(** The real functions B_a, a ∈ X, are a basis of a space of complex functions on a domain: they lie
    in the space, they span it, and they are linearly independent. This is meant for a list X without
    repetition; the statements show that the sets I and Γ have none. *)
Definition basis_on {A} (domain : A -> Prop) (X : list (list nat)) (B : list nat -> A -> R)
    (space : (A -> Complex) -> Prop) :=
  (forall a, In a X -> space (B a)) /\
  (forall f, space f -> exists c, forall x, domain x -> f x = \sum_(a in X) c a * B a x)%C /\
  (forall c, (forall x, domain x -> \sum_(a in X) c a * B a x = 0%R) -> forall a, In a X -> c a = 0%R)%C.

(** The least common multiple of the entries of k; the condition (1.1); the congruences (1.2). *)
Definition lcm_of (k : list nat) : nat := fold_right Nat.lcm 1 k.
Definition compatible (k : list nat) (a : list Z) : bool :=
  every_axis k (fun i => every_axis k (fun j => congruent a.[i] a.[j] (Nat.gcd k.[i] k.[j]))).
Definition solves (k : list nat) (a : list Z) (l : Z) : bool :=
  every_axis k (fun i => congruent l a.[i] k.[i]).

(** (1.3): the product of the entries of n, and that product without the entry on axis i. *)
Definition p (n : list nat) : nat := fold_right Nat.mul 1 n.
Definition p_i (n : list nat) (i : nat) : nat := p n / n.[i].

(** (1.4), the paper's standing assumption: d ≥ 1, and the n_i ≥ 1 are pairwise relatively prime. *)
Definition admissible (n : list nat) :=
  1 <= length n /\
  (forall i, i < length n -> 1 <= n.[i]) /\
  (forall i j, i < length n -> j < length n -> i <> j -> Nat.gcd n.[i] n.[j] = 1).

(** Below (1.4): the times t^(εn)_l at which a curve is sampled, for ε = 1 or 2. *)
Definition time (epsilon : nat) n (l : Z) : R := (IZR l * PI / INR (epsilon * p n))%R.

(** (1.5): the Chebyshev-Gauss-Lobatto point z^(m)_i. *)
Definition z (m i : list nat) : list R := map (fun j => cos (INR i.[j] * PI / INR m.[j])) (axes m).

(** ** Lissajous curves (section 1.3) *)

(** (1.6): the Lissajous curve with the frequencies q, the phases α and the signs u, at the time t. *)
Definition lissajous (q : list nat) (alpha : list R) (u : list Z) (t : R) : list R :=
  map (fun j => IZR u.[j] * cos (INR q.[j] * t - alpha.[j]))%R (axes q).

(** (1.7): after a shift of time, the curve is one whose phases are all 0. Its signs u' may differ from u. *)
Definition degenerate_lissajous q alpha u := exists t' u', signs (length q) u' /\
  forall t, lissajous q alpha u (t - t')%R = lissajous q (repeat 0%R (length q)) u' t.

(** The hypothesis of Theorem 1.1: the q_j ≥ 1 have the greatest common divisor 1. So d ≥ 1. *)
Definition primitive (q : list nat) := (forall j, j < length q -> 1 <= q.[j]) /\ fold_right Nat.gcd 0 q = 1.

(** Theorem 1.1: t ∈ U(x). At the time t ∈ [0, 2π), the curve c is at x. We call t a visit of x. *)
Definition times_at (c : R -> list R) (x : list R) (t : R) := (0 <= t < 2 * PI)%R /\ c t = x.

(** The curve c passes through x. *)
Definition lies_on (c : R -> list R) (x : list R) := exists t, c t = x.

(** The paper speaks of self-intersections, and does not define them. Here x is one if the curve c passes
    through it on two different branches: c is at x at the times s and t, and from s it does not run as it
    does from t, neither forwards nor backwards. So the return of a degenerate curve along its own track
    does not count. [self_intersections_by_visits] says the same by the number of visits. *)
Definition self_intersection (c : R -> list R) (x : list R) := exists s t, c s = x /\ c t = x /\
  ~ (forall h, c (s + h) = c (t + h))%R /\ ~ (forall h, c (s + h) = c (t - h))%R.

(** The point x, reflected on the axes with u_j = -1. A set S that every reflection maps into itself. *)
Definition reflection (u : list Z) (x : list R) := map (fun j => IZR u.[j] * x.[j])%R (seq 0 (length u)).
Definition reflection_invariant d (S : list R -> Prop) := forall u x, signs d u -> S x -> S (reflection u x).

(** Above Proposition 1.2: the curve ℓ^(εn)_(κ,u) at the time t. *)
Definition curve (epsilon : nat) n (kappa u : list Z) (t : R) : list R :=
  map (fun j => IZR u.[j] * cos (INR (p_i n j) * t - IZR kappa.[j] * PI / INR (epsilon * n.[j])))%R
      (axes n).

(** (1.7) for the curve ℓ^(εn)_(κ,u). *)
Definition degenerate epsilon n kappa u := exists t' u', signs (length n) u' /\
  forall t, curve epsilon n kappa u (t - t')%R = curve epsilon n (zeros n) u' t.

(** (1.15): the samples LD^(n)_u of a degenerate curve, for l = 0, ..., p[n]. *)
Definition LD n u : list (list R) :=
  map (fun l => curve 1 n (zeros n) u (time 1 n (Z.of_nat l))) (seq 0 (p n + 1)).

(** x ∈ [-1, 1]^d, and (1.16): x lies in the face F^d_M of that cube. *)
Definition in_cube d (x : list R) := length x = d /\ forall j, j < d -> (-1 <= x.[j] <= 1)%R.
Definition in_face d (M : list nat) (x : list R) :=
  in_cube d x /\ forall j, j < d ->
    (In j M -> -1 < x.[j] < 1)%R /\ (~ In j M -> x.[j] = -1 \/ x.[j] = 1)%R.

(** (1.18): H_M holds the l < 2 p[n] that are no multiple of n_i for exactly the axes i ∈ M.
    [subsets X] lists the subsets of X, each once. *)
Definition H_face n (M : list nat) : list Z :=
  filter (fun l => every_axis n (fun i => eqb (negb (congruent l 0 n.[i])) (existsb (Nat.eqb i) M)))
         (map Z.of_nat (seq 0 (2 * p n))).
Fixpoint subsets (X : list nat) : list (list nat) :=
  match X with [] => [[]] | x :: rest => subsets rest ++ map (cons x) (subsets rest) end.

(** Theorem 1.4: s ∈ A^(n)(t). At the time s ∈ [0, 2π), the curve ℓ^(n)_(0,u) is where it is at t. *)
Definition A_n n u (t s : R) :=
  (0 <= s < 2 * PI)%R /\ curve 1 n (zeros n) u s = curve 1 n (zeros n) u t.

(** ** The node sets (sections 2.1 and 3.1) *)

(** J^(m), the tuples i with 0 ≤ i_j ≤ m_j. Every set of indices below is a subset of it. *)
Fixpoint J (m : list nat) : list (list nat) :=
  match m with
  | [] => [[]]
  | m_0 :: rest => flat_map (fun i_0 => map (cons i_0) (J rest)) (seq 0 (m_0 + 1))
  end.

(** (2.1): the indices I^(n)_r whose entries all have the parity r ∈ {0, 1}, and their union I^(n). *)
Definition Ir_n n (r : nat) :=
  filter (fun i => every_axis n (fun j => congruent (Z.of_nat i.[j]) (Z.of_nat r) 2)) (J n).
Definition I_n n := Ir_n n 0 ++ Ir_n n 1.

(** The start of section 3.1: in I^(2n)_(κ,r), the entry i_j has the parity of κ_j + r. *)
Definition Ir_2n n (kappa : list Z) (r : nat) :=
  filter (fun i => every_axis n (fun j => congruent (Z.of_nat i.[j]) (kappa.[j] + Z.of_nat r) 2))
         (J (twice n)).
Definition I_2n n kappa := Ir_2n n kappa 0 ++ Ir_2n n kappa 1.

(** (2.2): the set M of the axes with 0 < i_j < m_j, and the indices of X that have a given M.
    So I^(n)_M is [on_face n M (I_n n)], and I^(2n)_(κ,M,r) is [on_face (twice n) M (Ir_2n n kappa r)]. *)
Definition is_inner (m i : list nat) j := (0 <? i.[j]) && (i.[j] <? m.[j]).
Definition face m i : list nat := filter (is_inner m i) (axes m).
Definition on_face m (M : list nat) (X : list (list nat)) :=
  filter (fun i => every_axis m (fun j => eqb (is_inner m i j) (existsb (Nat.eqb j) M))) X.

(** The nodes that belong to the indices X. So LC^(n) is [LC n (I_n n)]. *)
Definition LC m (X : list (list nat)) : list (list R) := map (z m) X.

(** H^(n), and the congruences (2.7) between l, an index i and signs v. *)
Definition H_n n : list Z := map Z.of_nat (seq 0 (2 * p n)).
Definition congruences_n n (l : Z) (i : list nat) (v : list Z) : bool :=
  every_axis n (fun j => congruent (Z.of_nat i.[j]) (v.[j] * l) (2 * n.[j])).

(** The map l ↦ i^(n)(l). The paper defines it by (2.7); Proposition 2.1 a) shows that this formula
    is that map. [reduce m a] is the number in 0, ..., m that is congruent to a or to -a mod 2m. *)
Definition reduce (m : nat) (a : Z) : nat :=
  Z.to_nat (Z.min (a mod Z.of_nat (2 * m)) ((- a) mod Z.of_nat (2 * m))).
Definition index_n n (l : Z) : list nat := map (fun j => reduce n.[j] l) (axes n).

(** The fibre of a map f over the index i: the elements h of H with f(h) = i. *)
Definition fibre {A} (f : A -> list nat) (H : list A) (i : list nat) : list A :=
  filter (fun h => if list_eq_dec Nat.eq_dec (f h) i then true else false) H.

(** (3.2): g is an axis, and n is odd on every other axis. *)
Definition odd_outside n (g : nat) : bool :=
  (g <? length n) && every_axis n (fun i => (i =? g) || Nat.odd n.[i]).

(** The signs u with u_g = 1. *)
Definition fixed_sign (n : list nat) g (u : list Z) := signs (length n) u /\ (u.[g] = 1)%Z.

(** H^(2n): the pairs (l, ρ) with 0 ≤ l < 4 p[n] and ρ ∈ {0, 1}^(d-1). *)
Definition H_2n n : list (Z * list nat) :=
  list_prod (map Z.of_nat (seq 0 (4 * p n))) (J (repeat 1 (length n - 1))).

(** (3.3): the bracket on axis j, and the congruences. The tuple ρ has no entry for the axis g. *)
Definition bracket n (kappa : list Z) g (l : Z) (rho : list nat) j : Z :=
  if j =? g then (l - kappa.[j])%Z
  else let rho_j := if j <? g then rho.[j] else rho.[j - 1] in
       (l + Z.of_nat (2 * rho_j * n.[j]) - kappa.[j])%Z.
Definition congruences_2n n kappa g l rho (i : list nat) (v : list Z) : bool :=
  every_axis n (fun j => congruent (Z.of_nat i.[j]) (v.[j] * bracket n kappa g l rho j) (4 * n.[j])).

(** (3.4): the map (l, ρ) ↦ i. Proposition 3.1 a) shows that this formula solves (3.3). *)
Definition index_2n n kappa g l rho : list nat :=
  map (fun j => reduce (2 * n.[j]) (bracket n kappa g l rho j)) (axes n).

(** The proof of Theorem 3.3: the signs u that belong to ρ, with u_g = 1 and u_j = (-1)^ρ_j. *)
Definition signs_of n g (rho : list nat) : list Z :=
  map (fun j => if j =? g then 1%Z else minus_one_to (Z.of_nat (if j <? g then rho.[j] else rho.[j - 1])))
      (axes n).

(** (2.9): the Chebyshev polynomial of degree k, on [-1, 1]. *)
Definition T1 (k : nat) (x : R) : R := cos (INR k * acos x).

(** ** The Chebyshev varieties (sections 2.1 and 3.1) *)

(** (2.10) and (3.8): x lies on the variety C^(n), or on C^(2n)_κ. *)
Definition variety_n n (x : list R) :=
  in_cube (length n) x /\ forall i j, i < length n -> j < length n ->
    T1 n.[i] x.[i]%R = T1 n.[j] x.[j]%R.
Definition variety_2n n (kappa : list Z) (x : list R) :=
  in_cube (length n) x /\ forall i j, i < length n -> j < length n ->
    (IZR (minus_one_to kappa.[i]) * T1 (2 * n.[i]) x.[i] =
     IZR (minus_one_to kappa.[j]) * T1 (2 * n.[j]) x.[j])%R.

(** Example 3.6: the one curve ℓ^(2n)_(κ,1) is the whole variety, and its samples are all the nodes. The
    curve and the nodes are invariant under reflections. *)
Definition one_generating_curve n kappa :=
  let c := curve 2 n kappa (ones n) in
  let is_node x := In x (LC (twice n) (I_2n n kappa)) in
  (forall x, lies_on c x <-> variety_2n n kappa x) /\
  (forall x, is_node x <-> exists l, x = c (time 2 n l)) /\
  reflection_invariant (length n) (lies_on c) /\ reflection_invariant (length n) is_node.

(** T_k as a polynomial on the whole real line, so that it has a derivative at -1 and 1 too.
    By [theorem_2_3_polynomial], it is [T1 k] on [-1, 1]. *)
Fixpoint T1_polynomial (k : nat) (x : R) : R :=
  match k with
  | 0 => 1
  | 1 => x
  | S (S k_minus_2 as k_minus_1) => 2 * x * T1_polynomial k_minus_1 x - T1_polynomial k_minus_2 x
  end.

(** The proof of Theorem 2.3: the variety is given by the d - 1 equations f_i(x) = 0.
    The proof of Theorem 3.5 refers to that proof; its f_i carry the signs of (3.8). *)
Definition equations_n n (i : nat) (x : list R) : R :=
  (T1_polynomial n.[i] x.[i] - T1_polynomial n.[i + 1] x.[i + 1])%R.
Definition equations_2n n (kappa : list Z) (i : nat) (x : list R) : R :=
  (IZR (minus_one_to kappa.[i]) * T1_polynomial (2 * n.[i]) x.[i] -
   IZR (minus_one_to kappa.[i + 1]) * T1_polynomial (2 * n.[i + 1]) x.[i + 1])%R.

(** D is the Jacobian matrix of the d - 1 functions f_i at x: its entry (i, j) is the derivative of
    f_i in the variable x_j. [derivable_pt_lim h y a] says that h'(y) exists and is a. *)
Definition with_entry d (x : list R) j (y : R) := map (fun k => if k =? j then y else x.[k]%R) (seq 0 d).
Definition jacobian d (f : nat -> list R -> R) (x : list R) (D : nat -> nat -> R) :=
  forall i j, i < d - 1 -> j < d -> derivable_pt_lim (fun y => f i (with_entry d x j y)) x.[j]%R (D i j).

(** x is singular: the Jacobian matrix has a rank below d - 1. That is, a combination of its d - 1
    rows is zero although some factor c_i is not. *)
Definition singular d f x := exists D c, jacobian d f x D /\
  (exists i, i < d - 1 /\ c i <> 0%R) /\
  forall j, j < d -> (\sum_(i in seq 0 (d - 1)) c i * D i j = 0)%R.

(** ** Discrete orthogonality (sections 2.2 and 3.2) *)

(** (2.12), and the start of section 3.2: the function χ^(m)_γ. *)
Definition chi (m gamma i : list nat) : R :=
  (\prod_(j in axes m) cos (INR gamma.[j] * INR i.[j] * PI / INR m.[j]))%R.

(** (2.13), and the start of section 3.2: the weight of the index i. *)
Definition weight_n n i : Q := ratio (2 ^ length (face n i)) (2 * p n).
Definition weight_2n n i : Q := ratio (2 ^ length (face (twice n) i)) (2 ^ (length n + 1) * p n).

(** The integrals and the inner products for the measures ω^(n) and ω^(2n)_κ. *)
Definition integral_n n := discrete_integral (I_n n) (weight_n n).
Definition integral_2n n kappa := discrete_integral (I_2n n kappa) (weight_2n n).
Definition inner_n n := discrete_inner (I_n n) (weight_n n).
Definition inner_2n n kappa := discrete_inner (I_2n n kappa) (weight_2n n).

(** (2.14) for m = n, and (3.12) for m = 2n: γ_i = h_i m_i on every axis, and the sum of h is even. *)
Definition resonance (m gamma h : list nat) : bool :=
  (length h =? length m) && every_axis m (fun i => gamma.[i] =? h.[i] * m.[i]) && Nat.even (list_sum h).

(** Proposition 3.7: the exponent ϑ, which is the sum of the h_i κ_i. *)
Definition theta (kappa : list Z) (h : list nat) : Z :=
  fold_right Z.add 0%Z (map (fun i => Z.of_nat h.[i] * kappa.[i])%Z (axes h)).

(** The values that Propositions 2.5 and 3.7 state for the integral of χ_γ.
    The only h that can meet the condition is the tuple of the quotients γ_i / m_i. *)
Definition quotients (m gamma : list nat) := map (fun i => gamma.[i] / m.[i]) (axes m).
Definition stated_integral_n n gamma : Z :=
  if resonance n gamma (quotients n gamma) then 1%Z else 0%Z.
Definition stated_integral_2n n kappa gamma : Z :=
  let h := quotients (twice n) gamma in
  if resonance (twice n) gamma h then minus_one_to (theta kappa h) else 0%Z.

(** γ is the extra index (0, ..., 0, m_d). *)
Definition is_extra (m gamma : list nat) : bool :=
  every_axis m (fun i => gamma.[i] =? (if i =? length m - 1 then m.[i] else 0)).

(** (2.19): the spectral index set Γ^(n). *)
Definition Gamma_n n :=
  filter (fun gamma =>
      every_axis n (fun i => gamma.[i] <? n.[i])
      && every_pair n (fun i j => ratio gamma.[i] n.[i] + ratio gamma.[j] n.[j] <? 1)%Q
      || is_extra n gamma)
    (J n).

(** Above Proposition 3.8: the spectral index set Γ^(2n)_κ.
    The inequality is strict for the pairs of axes on which κ has different parities. *)
Definition Gamma_2n n (kappa : list Z) :=
  filter (fun gamma =>
      every_axis n (fun i => gamma.[i] <? 2 * n.[i])
      && every_pair n (fun i j => ratio gamma.[i] n.[i] + ratio gamma.[j] n.[j] <=? 2)%Q
      && every_pair n (fun i j =>
           congruent kappa.[i] kappa.[j] 2 || (ratio gamma.[i] n.[i] + ratio gamma.[j] n.[j] <? 2)%Q)
      || is_extra (twice n) gamma)
    (J (twice n)).

(** (2.20): the flip s^(m). It replaces γ_k by m_k - γ_k on the last axis k where γ_k / m_k is largest. *)
Definition flip_axis (m gamma : list nat) : nat :=
  list_max (filter (fun i => every_axis m (fun j => ratio gamma.[j] m.[j] <=? ratio gamma.[i] m.[i])%Q)
                   (axes m)).
Definition flip (m gamma : list nat) : list nat :=
  map (fun i => if i =? flip_axis m gamma then m.[i] - gamma.[i] else gamma.[i]) (axes m).

(** (2.21), and the proof of Proposition 3.8: the sets Γ^(n)_r and Γ^(2n)_(κ,r), for r ∈ {0, 1}. *)
Definition Gammar_n n (r : nat) :=
  filter (fun gamma => every_axis n (fun i =>
      if r =? 0 then 2 * gamma.[i] <=? n.[i] else 2 * gamma.[i] <? n.[i]))
    (J n).
Definition Gammar_2n n (kappa : list Z) (r : nat) :=
  filter (fun gamma => every_axis n (fun i =>
      if congruent kappa.[i] (Z.of_nat r) 2 then (ratio gamma.[i] n.[i] <=? 1)%Q
      else (ratio gamma.[i] n.[i] <? 1)%Q))
    (J (twice n)).

(** (2.24): the number of axes with γ_i > 0.
    (3.14): one less than the number of axes with γ_i = n_i, or 0 if there is none. *)
Definition e (gamma : list nat) : nat := length (filter (fun i => 0 <? gamma.[i]) (axes gamma)).
Definition f_2n (n gamma : list nat) : nat :=
  let equal := length (filter (fun i => gamma.[i] =? n.[i]) (axes n)) in
  if 0 <? equal then equal - 1 else 0.

(** (2.25) and (3.15): the values stated for the squared norm of χ_γ. *)
Definition stated_norm2_n n gamma : Q := if is_extra n gamma then 1%Q else ratio 1 (2 ^ e gamma).
Definition stated_norm2_2n n gamma : Q :=
  if is_extra (twice n) gamma then 1%Q else ratio (2 ^ f_2n n gamma) (2 ^ e gamma).

(** ** Interpolation and quadrature (sections 2.3 and 3.3) *)

(** The Chebyshev polynomial T_γ in d variables. *)
Definition T (gamma : list nat) (x : list R) : R := (\prod_(j in axes gamma) T1 gamma.[j] x.[j])%R.

(** P and P' are the same function on [-1, 1]^d. *)
Definition same_on_cube d (P P' : list R -> Complex) := forall x, in_cube d x -> P x = P' x.

(** The combination of the functions B_a, a ∈ X, with the complex coefficients c_a, and the span of
    the B_a. So P ∈ Π^(n) is [in_span d (Gamma_n n) T P]. *)
Definition combination (X : list (list nat)) (B : list nat -> list R -> R) (c : list nat -> Complex) x :=
  (\sum_(a in X) c a * B a x)%C.
Definition in_span d X B P := exists c, same_on_cube d P (combination X B c).

(** Π^d: a polynomial function is a combination of finitely many monomials x^α. *)
Definition monomial (alpha : list nat) (x : list R) : R := (\prod_(j in axes alpha) x.[j] ^ alpha.[j])%R.
Definition polynomial d P :=
  exists X, (forall alpha, In alpha X -> length alpha = d) /\ in_span d X monomial P.

(** The improper Riemann integral of f over (-1, 1) is [value]: the integral over [a, b] exists and tends
    to [value] as a falls to -1 and b rises to 1, independently. [Rabs] is the absolute value. *)
Definition improper_integral_is (f : R -> R) (value : R) :=
  (forall epsilon, 0 < epsilon -> exists delta, 0 < delta /\
   forall a b, -1 < a < -1 + delta -> 1 - delta < b < 1 ->
   exists integrable : Riemann_integrable f a b, Rabs (RiemannInt integrable - value) < epsilon)%R.

(** The integral of F over (-1, 1)^d is [value], as d improper integrals, one inside the other.
    Here G(x_0) is the integral over the other variables when the first is x_0. *)
Fixpoint iterated_integral_is (d : nat) (F : list R -> R) (value : R) : Prop :=
  match d with
  | 0 => value = F []
  | S others => exists G : R -> R,
      (forall x_0, (-1 < x_0 < 1)%R -> iterated_integral_is others (fun rest => F (x_0 :: rest)) (G x_0)) /\
      improper_integral_is G value
  end.

(** (2.28): the weight w_d; π^-d ∫ P(x) w_d(x) dx = [value]; and <P, P'> = [value]. *)
Definition w_d d (x : list R) : R := (\prod_(j in seq 0 d) 1 / sqrt (1 - x.[j] ^ 2))%R.
Definition weighted_integral_is d (P : list R -> Complex) (value : Complex) :=
  iterated_integral_is d (fun x => Re (P x) * w_d d x)%R (PI ^ d * Re value) /\
  iterated_integral_is d (fun x => Im (P x) * w_d d x)%R (PI ^ d * Im value).
Definition inner_product_is d (P P' : list R -> Complex) :=
  weighted_integral_is d (fun x => P x * conjugate (P' x))%C.

(** (2.29): the value stated for the squared norm of T_γ. By [equation_2_29], it is that norm. *)
Definition stated_norm2_T gamma : Q := ratio 1 (2 ^ e gamma).

(** Above (2.32): the reproducing kernel K^(n). *)
Definition K_n n (x x' : list R) : R :=
  (\sum_(gamma in Gamma_n n) 1 / Q2R (stated_norm2_T gamma) * T gamma x * T gamma x')%R.

(** (2.32), and above Theorem 3.10: the Lagrange polynomials L_i. *)
Definition L_n n i (x : list R) : R :=
  let last := length n - 1 in
  (Q2R (weight_n n i) * (K_n n x (z n i) - T1 n.[last] x.[last] * T1 n.[last] (z n i).[last]))%R.
Definition L_2n n kappa i (x : list R) : R :=
  let last := length n - 1 in
  let z_i := z (twice n) i in
  (Q2R (weight_2n n i) *
   (\sum_(gamma in Gamma_2n n kappa)
       / 2 ^ f_2n n gamma / Q2R (stated_norm2_T gamma) * T gamma z_i * T gamma x
    - T1 (2 * n.[last]) z_i.[last] * T1 (2 * n.[last]) x.[last]))%R.

(** (2.30) and (3.19): P takes the value h(i) at the node z^(m)_i, for every i ∈ X. *)
Definition interpolates m X (P : list R -> Complex) (h : list nat -> Complex) :=
  forall i, In i X -> P (z m i) = h i.

(** (2.33), and Theorem 3.10: the polynomial P_h, which is the sum of the h(i) L_i. *)
Definition P_n n h := combination (I_n n) (L_n n) h.
Definition P_2n n kappa h := combination (I_2n n kappa) (L_2n n kappa) h.

(** Below Corollaries 2.9 and 3.11: the function g on J^(m), and the number g_γ that d cosine sums
    make of it, one axis after the other. *)
Definition weighted_data X (w : list nat -> Q) (h : list nat -> Complex) i : Complex :=
  if in_dec (list_eq_dec Nat.eq_dec) i X then (Q2R (w i) * h i)%C else 0%R.
Fixpoint cosine_transform (m gamma : list nat) (g : list nat -> Complex) : Complex :=
  match m, gamma with
  | m_0 :: m_rest, gamma_0 :: gamma_rest =>
      cosine_transform m_rest gamma_rest (fun i_rest =>
        \sum_(i_0 in seq 0 (m_0 + 1)) g (i_0 :: i_rest) * cos (INR gamma_0 * INR i_0 * PI / INR m_0))%C
  | _, _ => g []
  end.

(** ** The reflected sets LD^(n)_u (Remark 2.12) *)

(** The paper leaves these analogues to the reader. They are the node of the index i, the function χ_γ at
    that node, the polynomial L_i, the variety and its equations. [sign_u u gamma] is u^γ. *)
Definition z_u n u i : list R := reflection u (z n i).
Definition chi_u n u gamma i : R := T gamma (z_u n u i).
Definition L_u n u i x : R := L_n n i (reflection u x).
Definition variety_u n (u : list Z) (x : list R) :=
  in_cube (length n) x /\ forall i j, i < length n -> j < length n ->
    (IZR u.[i] ^ n.[i] * T1 n.[i] x.[i] = IZR u.[j] ^ n.[j] * T1 n.[j] x.[j])%R.
Definition equations_u n (u : list Z) (i : nat) (x : list R) : R :=
  (IZR u.[i] ^ n.[i] * T1_polynomial n.[i] x.[i] -
   IZR u.[i + 1] ^ n.[i + 1] * T1_polynomial n.[i + 1] x.[i + 1])%R.
Definition sign_u (u : list Z) (gamma : list nat) : R := (\prod_(j in axes gamma) IZR u.[j] ^ gamma.[j])%R.
