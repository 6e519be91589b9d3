(** When two angles have the same cosine, and the cosine at multiples of pi. *)
From Coq Require Import Reals ZArith Lia Lra.
Local Open Scope R_scope.

Definition is_sign (v : R) := v = 1 \/ v = -1.
(** (-1)^k *)
Definition alternating (k : Z) : R := if Z.even k then 1 else -1.

Lemma alternating_is_sign k : is_sign (alternating k).
Proof. unfold alternating, is_sign. destruct (Z.even k); auto. Qed.

Lemma alternating_add k l : alternating (k + l) = alternating k * alternating l.
Proof. unfold alternating. rewrite Z.even_add. destruct (Z.even k), (Z.even l); simpl; ring. Qed.

Lemma alternating_eq k l : alternating k = alternating l <-> (k mod 2 = l mod 2)%Z.
Proof.
  unfold alternating. rewrite !Zmod_even. destruct (Z.even k), (Z.even l); split; lra || lia.
Qed.

Lemma alternating_pow k : alternating (Z.of_nat k) = (-1) ^ k.
Proof.
  induction k; [reflexivity|].
  rewrite Nat2Z.inj_succ, <- Z.add_1_l, alternating_add, IHk. reflexivity.
Qed.

Lemma alternating_powerRZ k : powerRZ (-1) k = alternating k.
Proof.
  destruct k; simpl; rewrite <- ?alternating_pow, ?positive_nat_Z; try reflexivity.
  change (alternating (Z.neg p)) with (alternating (Z.pos p)).
  destruct (alternating_is_sign (Z.pos p)) as [-> | ->]; field.
Qed.

Lemma sign_mult u v : is_sign u -> is_sign v -> is_sign (u * v).
Proof. unfold is_sign. intros [-> | ->] [-> | ->]; lra. Qed.

Lemma sin_multiple k : sin (IZR k * PI) = 0.
Proof. apply sin_eq_0_1. eauto. Qed.

Lemma cos_multiple k : cos (IZR k * PI) = alternating k.
Proof.
  induction k as [|k IH|k IH] using Z.peano_ind.
  - rewrite Rmult_0_l. apply cos_0.
  - unfold Z.succ. rewrite alternating_add, plus_IZR, Rmult_plus_distr_r, Rmult_1_l, neg_cos, IH.
    change (alternating 1) with (-1). ring.
  - unfold Z.pred. rewrite alternating_add, plus_IZR, Rmult_plus_distr_r, cos_plus, !sin_multiple, IH.
    replace (-1 * PI) with (- PI) by ring. rewrite cos_neg, cos_PI.
    change (alternating (-1)) with (-1). ring.
Qed.

(** A shift by k half turns multiplies the cosine by (-1)^k. *)
Lemma cos_half_turns k a b : a = b + IZR k * PI -> cos a = alternating k * cos b.
Proof. intros ->. rewrite cos_plus, sin_multiple, cos_multiple. ring. Qed.

Lemma cos_turns k a b : a = b + 2 * IZR k * PI -> cos a = cos b.
Proof.
  rewrite <- mult_IZR. intros H. rewrite (cos_half_turns _ _ _ H).
  unfold alternating. rewrite Z.even_mul. simpl. ring.
Qed.

Lemma cos_sign v a : is_sign v -> cos (v * a) = cos a.
Proof. intros [-> | ->]; [|rewrite <- cos_neg]; f_equal; ring. Qed.

(** Equal cosines: the angles agree up to a sign and whole turns. *)
Lemma cos_equal a b : cos a = cos b -> exists v k, is_sign v /\ a = v * b + 2 * IZR k * PI.
Proof.
  intros H. pose proof (form2 a b) as F. unfold is_sign.
  assert (sin ((a - b) / 2) * sin ((a + b) / 2) = 0) as Z by lra.
  apply Rmult_integral in Z as [Z|Z]; apply sin_eq_0_0 in Z as [k Z].
  - exists 1, k. lra.
  - exists (-1), k. lra.
Qed.

(** The cosine is 1 or -1 exactly at the multiples of pi. *)
Lemma cos_is_sign a : is_sign (cos a) <-> exists k, a = IZR k * PI.
Proof.
  split.
  - intros H. apply sin_eq_0_0, Rsqr_0_uniq. rewrite sin2. unfold Rsqr. destruct H as [-> | ->]; ring.
  - intros [k ->]. rewrite cos_multiple. apply alternating_is_sign.
Qed.

Lemma cos_onto x : -1 <= x <= 1 -> exists a, 0 <= a <= PI /\ x = cos a.
Proof. intros H. exists (acos x). split; [apply acos_bound|now rewrite cos_acos]. Qed.

(** Division with remainder by a positive real. *)
Lemma real_remainder p t : 0 < p -> exists k s, 0 <= s < p /\ t = s + IZR k * p.
Proof.
  intros Hp. destruct (base_Int_part (t / p)) as [A B].
  exists (Int_part (t / p)), (t - IZR (Int_part (t / p)) * p).
  assert (t = t / p * p) by (field; lra). nra.
Qed.

Lemma multiples_le k l : IZR k * PI <= IZR l * PI -> (k <= l)%Z.
Proof. intros H. apply le_IZR. pose proof PI_RGT_0. nra. Qed.

Lemma multiples_lt k l : IZR k * PI < IZR l * PI -> (k < l)%Z.
Proof. intros H. apply lt_IZR. pose proof PI_RGT_0. nra. Qed.

(** Two times in [0, 2 pi) that differ by whole turns are equal. *)
Lemma same_turn s t k : 0 <= s < 2 * PI -> 0 <= t < 2 * PI -> s = t + 2 * IZR k * PI -> s = t.
Proof.
  intros Hs Ht E. assert (k < 1 /\ -1 < k)%Z by (split; apply multiples_lt; lra).
  replace k with 0%Z in E by lia. lra.
Qed.
