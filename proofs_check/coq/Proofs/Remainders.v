(** The Chinese remainder theorem, for any number of moduli that need not be coprime. *)
From Coq Require Import ZArith Znumtheory List Lia.
Local Open Scope Z_scope.

(** x is a sum of a multiple of a and a multiple of b. *)
Definition spanned a b x := exists u v, x = u * a + v * b.

Lemma spanned_gcd a b x : spanned a b x <-> (Z.gcd a b | x).
Proof.
  split.
  - intros (u & v & ->).
    apply Z.divide_add_r; apply Z.divide_mul_r; [apply Z.gcd_divide_l|apply Z.gcd_divide_r].
  - intros [q ->]. destruct (Z.gcd_bezout a b _ eq_refl) as (u & v & <-).
    exists (q * u), (q * v). ring.
Qed.

(** The gcd distributes over the lcm; this is the half that we need. *)
Lemma spanned_lcm a b c x :
  a <> 0 -> spanned a c x -> spanned b c x -> spanned (Z.lcm a b) c x.
Proof.
  intros Ha (u & v & E) (u' & v' & E').
  destruct (Z.gcd_bezout a b _ eq_refl) as (s & t & B).
  destruct (Z.gcd_divide_l a b) as [a' Ea], (Z.gcd_divide_r a b) as [b' Eb].
  apply spanned_gcd. unfold Z.lcm. rewrite Z.gcd_abs_l. apply spanned_gcd.
  set (g := Z.gcd a b) in *. clearbody g. assert (g <> 0) by lia.
  rewrite Eb, Z.div_mul by easy. exists (u' * s + u * t), (v' * s * a' + v * t * b').
  assert (One : s * a' + t * b' = 1) by (apply (Z.mul_reg_r _ _ g); subst a b; lia).
  transitivity (x * (s * a') + x * (t * b')); [rewrite <- Z.mul_add_distr_l, One; ring|].
  rewrite E' at 1. rewrite E at 1. subst a b. ring.
Qed.

Section System.
Variable k : nat -> Z.
Definition lcm_over (axes : list nat) := fold_right Z.lcm 1 (map k axes).

Lemma lcm_over_divides axes x : (lcm_over axes | x) <-> forall j, In j axes -> (k j | x).
Proof.
  induction axes as [|i axes IH]; [split; [easy|intros; apply Z.divide_1_l]|].
  change (lcm_over (i :: axes)) with (Z.lcm (k i) (lcm_over axes)).
  rewrite Z.lcm_divide_iff, IH. simpl. intuition (subst; auto).
Qed.

Lemma lcm_over_positive axes : (forall j, In j axes -> 0 < k j) -> 0 < lcm_over axes.
Proof.
  induction axes as [|i axes IH]; [easy|]. simpl. intros H.
  change (0 < Z.lcm (k i) (lcm_over axes)).
  pose proof (Z.lcm_nonneg (k i) (lcm_over axes)). pose proof (Z.lcm_eq_0 (k i) (lcm_over axes)).
  assert (0 < k i) by auto. assert (0 < lcm_over axes) by auto. lia.
Qed.

Lemma spanned_lcm_over axes c x :
  (forall j, In j axes -> 0 < k j /\ spanned (k j) c x) -> spanned (lcm_over axes) c x.
Proof.
  induction axes as [|i axes IH]; simpl; intros H.
  - exists x, 0. cbn. ring.
  - destruct (H i); auto. apply spanned_lcm; auto. lia.
Qed.

Variable a : nat -> Z.

(** Congruences that can be solved two at a time can be solved all at once. *)
Theorem simultaneous_solution axes :
  (forall j, In j axes -> 0 < k j) ->
  (forall i j, In i axes -> In j axes -> (Z.gcd (k i) (k j) | a i - a j)) ->
  exists l, forall j, In j axes -> (k j | l - a j).
Proof.
  induction axes as [|i axes IH]; simpl; intros Pos Pairs; [now exists 0|].
  destruct IH as [l Hl]; auto.
  destruct (spanned_lcm_over axes (k i) (l - a i)) as (u & v & E).
  { intros j Hj. split; auto. apply spanned_gcd.
    replace (l - a i) with (l - a j + (a j - a i)) by ring. apply Z.divide_add_r; auto.
    eapply Z.divide_trans; [apply Z.gcd_divide_l|auto]. }
  exists (l - u * lcm_over axes). intros j [<-|Hj]; [exists v; lia|].
  replace (l - u * lcm_over axes - a j) with (l - a j - u * lcm_over axes) by ring.
  apply Z.divide_sub_r; auto. apply Z.divide_mul_r.
  apply (lcm_over_divides axes); auto using Z.divide_refl.
Qed.

(** Conversely, a solution forces the condition on each pair. *)
Lemma solution_compatible l i j : (k i | l - a i) -> (k j | l - a j) -> (Z.gcd (k i) (k j) | a i - a j).
Proof. intros [u Hu] [v Hv]. apply spanned_gcd. exists (- u), v. lia. Qed.
End System.

Lemma divide_mod_sub m x : (m | x mod m - x).
Proof. exists (- (x / m)). pose proof (Z_div_mod_eq_full x m). lia. Qed.

Lemma divide_small m x y : (m | x - y) -> 0 <= x < m -> 0 <= y < m -> x = y.
Proof. intros [q E] ? ?. assert (q = 0) by nia. lia. Qed.

Lemma divide_mod_eq m x y : m <> 0 -> (m | x - y) <-> x mod m = y mod m.
Proof.
  intros Hm. split.
  - intros [q E]. replace x with (y + q * m) by lia. now apply Z.mod_add.
  - intros E. exists (x / m - y / m).
    pose proof (Z_div_mod_eq_full x m). pose proof (Z_div_mod_eq_full y m). lia.
Qed.

(** A solution may be reduced modulo any common multiple of the moduli. *)
Lemma solution_reduced k m l a : (k | m) -> (k | l - a) -> (k | l mod m - a).
Proof.
  intros Hm Hl. replace (l mod m - a) with (l mod m - l + (l - a)) by ring.
  apply Z.divide_add_r; auto. eapply Z.divide_trans; [exact Hm|apply divide_mod_sub].
Qed.
