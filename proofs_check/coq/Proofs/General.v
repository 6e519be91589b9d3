(** The two families as one: each axis has any m > 0 and any parity kappa.
    The definitions here recurse over the axes, which suits induction. Bridge.v ties them to the
    printed ones. *)
From LC.Proofs Require Export Sums.
Local Open Scope nat_scope.

Record axis := Axis { m : nat; kappa : nat }.
Notation vector := (list nat).
Definition vector_eq := list_eq_dec Nat.eq_dec.
Definition positive (ax : list axis) := Forall (fun a => 0 < m a) ax.
(** On grid r, the indices of an axis have the parity of this number. *)
Definition parity (r : bool) a := kappa a + Nat.b2n r.

(** The points of grid r on one axis, and as many low frequencies; then their Cartesian products. *)
Definition grid1 r a := filter (fun i => Nat.even (i + parity r a)) (seq 0 (S (m a))).
Definition low1 r a :=
  filter (fun g => (2 * g <? m a) || (2 * g =? m a) && Nat.even (parity r a)) (seq 0 (S (m a))).
Definition grid r ax := cartesian (grid1 r) ax.
Definition low_set r ax := cartesian (low1 r) ax.
Definition indices ax := grid false ax ++ grid true ax.

(** Replace g_k by m_k - g_k. *)
Fixpoint flip_at (k : nat) ax (g : vector) :=
  match ax, g, k with
  | a :: _, x :: g, 0 => m a - x :: g
  | _ :: ax, x :: g, S k => x :: flip_at k ax g
  | _, _, _ => g
  end.
Definition axis_at k ax := nth k ax (Axis 1 0).
(** The last k at which g_k / m_k is largest. *)
Fixpoint last_largest ax (g : vector) :=
  match ax, g with
  | a :: (_ :: _) as ax, x :: g =>
      let k := last_largest ax g in
      if x * m (axis_at k ax) <=? nth k g 0 * m a then S k else 0
  | _, _ => 0
  end.
Definition zero (ax : list axis) : vector := map (fun _ => 0) ax.
(** [rule] names the axis to flip. The paper's rule is [last_largest ax]. *)
Definition flip_by rule ax g := flip_at (rule g) ax g.
Definition spectrum rule ax := low_set false ax ++ map (flip_by rule ax) (low_set true ax).

(** The number of axes on which v meets a condition: #M, e and the count in f of the paper. *)
Fixpoint count (p : axis -> nat -> bool) ax (v : vector) :=
  match ax, v with a :: ax, x :: v => Nat.b2n (p a x) + count p ax v | _, _ => 0 end.
Definition interior := count (fun a i => (0 <? i) && (i <? m a)).
Definition nonzeros := count (fun _ g => 0 <? g).
Definition halves := count (fun a g => 2 * g =? m a).
Definition volume ax := fold_right (fun a p => m a * p) 1 ax.

Local Open Scope R_scope.
(** The weights, chi_g as a product of waves, the real inner product and the stated squared norms. *)
Definition weight ax i := 2 ^ interior ax i / (2 * INR (volume ax)).
Definition wave (m g i : nat) := cos (INR g * INR i * PI / INR m).
Fixpoint waves ax (g i : vector) :=
  match ax, g, i with a :: ax, x :: g, y :: i => wave (m a) x y * waves ax g i | _, _, _ => 1 end.
Definition dot ax f g := \sum_(i in indices ax) weight ax i * f i * g i.
Definition norm2 rule ax g :=
  if vector_eq g (flip_by rule ax (zero ax)) then 1 else 2 ^ (halves ax g - 1) / 2 ^ nonzeros ax g.

(** The Chebyshev polynomials by their recurrence, and their products. *)
Fixpoint chebyshev n x :=
  match n with
  | O => 1
  | S k => match k with O => x | S j => 2 * x * chebyshev k x - chebyshev j x end
  end.
Fixpoint chebyshevs (g : vector) (x : list R) :=
  match g, x with n :: g, y :: x => chebyshev n y * chebyshevs g x | _, _ => 1 end.
Fixpoint node ax (i : vector) :=
  match ax, i with a :: ax, y :: i => cos (INR y * PI / INR (m a)) :: node ax i | _, _ => [] end.

(** The spectrum as the paper prints it, with the denominators cleared. [strict a b] says for which
    pairs of axes the inequality is strict. *)
Local Open Scope nat_scope.
Definition pairwise (P : axis -> axis -> Prop) ax := forall i j,
  i < length ax -> j < length ax -> i <> j -> P (axis_at i ax) (axis_at j ax).
Definition polytope (strict : axis -> axis -> Prop) ax (g : vector) :=
  length g = length ax /\ (forall i, i < length ax -> nth i g 0 < m (axis_at i ax)) /\
  forall i j, i < length ax -> j < length ax -> i <> j ->
    let a := axis_at i ax in let b := axis_at j ax in
    nth i g 0 * m b + nth j g 0 * m a <= m a * m b /\
    (strict a b -> nth i g 0 * m b + nth j g 0 * m a < m a * m b).
(** (0, ..., 0, m_d) *)
Definition corner ax := flip_at (length ax - 1) ax (zero ax).

(** The tuple of the h_j m_j, and the sum of the h_j kappa_j. *)
Fixpoint scaled ax (h : vector) : vector :=
  match ax, h with a :: ax, x :: h => x * m a :: scaled ax h | _, _ => [] end.
Fixpoint phase ax (h : vector) :=
  match ax, h with a :: ax, x :: h => x * kappa a + phase ax h | _, _ => 0 end.
