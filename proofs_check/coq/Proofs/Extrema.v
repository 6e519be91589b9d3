(** One Chebyshev polynomial on [-1, 1]: where it is 1 or -1, and where its derivative is zero. *)
From Coq Require Import Reals ZArith Lia Lra.
Require Import LC.Statements.Definitions LC.Proofs.Angles.
Local Open Scope R_scope.

Lemma two_step_induction (P : nat -> Prop) :
  P 0%nat -> P 1%nat -> (forall n, P n -> P (S n) -> P (S (S n))) -> forall n, P n.
Proof. intros A B C n. enough (P n /\ P (S n)) by tauto. induction n; intuition. Qed.

Lemma chebyshev_step n x : T1_polynomial (S (S n)) x = 2 * x * T1_polynomial (S n) x - T1_polynomial n x.
Proof. reflexivity. Qed.

Lemma chebyshev_of_cos n a : T1_polynomial n (cos a) = cos (INR n * a).
Proof.
  induction n as [| |n A B] using two_step_induction.
  - simpl. now rewrite Rmult_0_l, cos_0.
  - simpl. now rewrite Rmult_1_l.
  - rewrite chebyshev_step, A, B.
    replace (INR n * a) with (INR (S n) * a - a) by (rewrite S_INR; ring).
    replace (INR (S (S n)) * a) with (INR (S n) * a + a) by (rewrite !S_INR; ring).
    rewrite cos_plus, cos_minus. ring.
Qed.

Lemma T1_is_polynomial n x : -1 <= x <= 1 -> T1 n x = T1_polynomial n x.
Proof. intros H. unfold T1. now rewrite <- chebyshev_of_cos, cos_acos. Qed.

(** The derivative of T_n, by the derivative of the recurrence. *)
Fixpoint slope (n : nat) (x : R) : R :=
  match n with
  | O => 0
  | S k => match k with O => 1 | S j => 2 * T1_polynomial k x + 2 * x * slope k x - slope j x end
  end.

Lemma slope_step n x :
  slope (S (S n)) x = 2 * T1_polynomial (S n) x + 2 * x * slope (S n) x - slope n x.
Proof. reflexivity. Qed.

Lemma slope_is_derivative n x : derivable_pt_lim (T1_polynomial n) x (slope n x).
Proof.
  induction n as [| |n A B] using two_step_induction.
  - apply derivable_pt_lim_const.
  - apply derivable_pt_lim_id.
  - rewrite slope_step. replace (2 * T1_polynomial (S n) x) with (2 * 1 * T1_polynomial (S n) x) by ring.
    apply (derivable_pt_lim_minus (fun y => 2 * y * T1_polynomial (S n) y)); [|exact A].
    apply (derivable_pt_lim_mult (fun y => 2 * y)); [|exact B].
    apply (derivable_pt_lim_scal id), derivable_pt_lim_id.
Qed.

Lemma slope_of_cos n a : slope n (cos a) * sin a = INR n * sin (INR n * a).
Proof.
  induction n as [| |n A B] using two_step_induction.
  - simpl. ring.
  - simpl. now rewrite !Rmult_1_l.
  - rewrite slope_step, chebyshev_of_cos.
    transitivity (2 * cos (INR (S n) * a) * sin a + 2 * cos a * (slope (S n) (cos a) * sin a)
                  - slope n (cos a) * sin a); [ring|]. rewrite A, B.
    replace (INR n * a) with (INR (S n) * a - a) by (rewrite S_INR; ring).
    replace (INR (S (S n)) * a) with (INR (S n) * a + a) by (rewrite !S_INR; ring).
    rewrite sin_plus, sin_minus, !S_INR. ring.
Qed.

Lemma values_at_ends n x : is_sign x -> T1_polynomial n x = x ^ n /\ slope n x = INR n ^ 2 * x ^ S n.
Proof.
  intros Hx. induction n as [| |n [A A'] [B B']] using two_step_induction.
  1, 2: simpl; destruct Hx; subst; split; ring.
  rewrite slope_step, chebyshev_step, A, A', B, B', !S_INR. simpl. destruct Hx; subst; split; ring.
Qed.

Lemma end_or_inside x : -1 <= x <= 1 -> is_sign x \/ -1 < x < 1.
Proof. unfold is_sign. lra. Qed.

Lemma cos_inside a : -1 < cos a < 1 <-> ~ is_sign (cos a).
Proof. pose proof (COS_bound a). unfold is_sign. lra. Qed.

Lemma sin_zero a : sin a = 0 <-> is_sign (cos a).
Proof. rewrite cos_is_sign. split; [apply sin_eq_0_0|apply sin_eq_0_1]. Qed.

(** In [-1, 1], T_n' is zero exactly at the inner points where T_n is 1 or -1. *)
Theorem slope_zero n x : (0 < n)%nat -> -1 <= x <= 1 ->
  slope n x = 0 <-> -1 < x < 1 /\ is_sign (T1_polynomial n x).
Proof.
  intros Hn Hx. apply lt_0_INR in Hn. destruct (end_or_inside x Hx) as [E|E].
  - destruct (values_at_ends n x E) as [_ ->]. split; [|unfold is_sign in E; lra].
    intros Z. apply Rmult_integral in Z as [Z|Z]; apply pow_nonzero in Z; unfold is_sign in E; lra.
  - destruct (cos_onto x Hx) as (a & _ & ->). rewrite chebyshev_of_cos, <- sin_zero.
    assert (sin a <> 0) by (rewrite sin_zero; now apply cos_inside).
    pose proof (slope_of_cos n a) as F. split.
    + intros Z. rewrite Z in F. split; [exact E|nra].
    + intros [_ Z]. rewrite Z, Rmult_0_r in F. apply Rmult_integral in F. tauto.
Qed.

Section Lobatto.
Variable m : nat.
Hypothesis m_positive : (0 < m)%nat.
Let m_real := lt_0_INR m m_positive.

Lemma chebyshev_at_lobatto i : T1_polynomial m (cos (INR i * PI / INR m)) = alternating (Z.of_nat i).
Proof. rewrite chebyshev_of_cos, <- cos_multiple, <- INR_IZR_INZ. f_equal. field. lra. Qed.

(** T_m is 1 or -1 only at the Chebyshev-Gauss-Lobatto points. *)
Lemma extremum_is_lobatto x : -1 <= x <= 1 -> is_sign (T1_polynomial m x) ->
  exists i, (i <= m)%nat /\ x = cos (INR i * PI / INR m).
Proof.
  intros Hx. destruct (cos_onto x Hx) as (a & Ha & ->). rewrite chebyshev_of_cos, cos_is_sign.
  intros [k E]. assert (0 <= k /\ k <= Z.of_nat m)%Z.
  { split; apply multiples_le; rewrite <- E, <- ?INR_IZR_INZ; nra. }
  exists (Z.to_nat k). split; [lia|]. rewrite INR_IZR_INZ, Z2Nat.id, <- E by lia. f_equal. field. lra.
Qed.

(** cos (l pi / m) is 1 or -1 exactly if m divides l. *)
Lemma lobatto_is_sign l : is_sign (cos (INR l * PI / INR m)) <-> (l mod m = 0)%nat.
Proof.
  pose proof PI_RGT_0. rewrite cos_is_sign, Nat.mod_divide by lia. split; intros [k E].
  - assert (Z.of_nat l = k * Z.of_nat m)%Z.
    { apply eq_IZR, (Rmult_eq_reg_r PI); [|lra]. rewrite mult_IZR, <- !INR_IZR_INZ.
      transitivity (IZR k * PI * INR m); [rewrite <- E; field; lra|ring]. }
    exists (Z.to_nat k). nia.
  - exists (Z.of_nat k). rewrite E, mult_INR, <- INR_IZR_INZ. field. lra.
Qed.

Lemma lobatto_inside i : (i <= m)%nat -> -1 < cos (INR i * PI / INR m) < 1 <-> (0 < i < m)%nat.
Proof.
  intros Hi. rewrite cos_inside, lobatto_is_sign. destruct (Nat.eq_dec i m) as [->|].
  - rewrite Nat.mod_same; lia.
  - rewrite Nat.mod_small; lia.
Qed.
End Lobatto.
