(** Angles that are whole turns, that is, multiples of 2 pi. *)
From Coq Require Import Lia Lra.
Require Import LC.Statements.Definitions.
From LC.Proofs Require Import Angles FiniteSets.
Local Open Scope R_scope.

Definition turns a := exists k, a = 2 * IZR k * PI.
Definition in_period t := 0 <= t < 2 * PI.

Lemma turns_zero a : a = 0 -> turns a.
Proof. intros ->. exists 0%Z. ring. Qed.
Lemma turns_combine k l {a b} c : turns a -> turns b -> c = IZR k * a + IZR l * b -> turns c.
Proof. intros [i ->] [j ->] ->. exists (k * i + l * j)%Z. rewrite plus_IZR, !mult_IZR. ring. Qed.
Lemma turns_multiple k {a} c : turns a -> c = IZR k * a -> turns c.
Proof. intros H ->. apply (turns_combine k 0 _ H H). ring. Qed.
Lemma turns_times k {a} c : turns a -> c = INR k * a -> turns c.
Proof. rewrite INR_IZR_INZ. apply turns_multiple. Qed.

Lemma cos_equal_turns a b : cos a = cos b <-> turns (a - b) \/ turns (a + b).
Proof.
  split.
  - intros (v & k & [-> | ->] & E)%cos_equal; [left|right]; exists k; lra.
  - intros [[k E]|[k E]]; [|rewrite <- (cos_neg b)]; apply (cos_turns k); lra.
Qed.

Lemma cos_one a : cos a = 1 -> turns a.
Proof. rewrite <- cos_0, cos_equal_turns, Rminus_0_r, Rplus_0_r. tauto. Qed.

Lemma equal_times s t : in_period s -> in_period t -> turns (s - t) -> s = t.
Proof. intros Hs Ht [k E]. apply (same_turn s t k Hs Ht). lra. Qed.

Lemma time_in_first_period t : exists s, in_period s /\ turns (s - t).
Proof.
  destruct (real_remainder (2 * PI) t Rgt_2PI_0) as (k & s & Hs & ->).
  exists s. split; [easy|]. exists (- k)%Z. rewrite opp_IZR. ring.
Qed.

(** By Bézout's lemma, the multipliers that make whole turns of w are closed under the gcd. *)
Lemma turns_gcd q w : (forall j, (j < length q)%nat -> turns (INR q.[j] * w)) ->
  turns (INR (fold_right Nat.gcd 0%nat q) * w).
Proof.
  induction q as [|a q IH]; intros H; [apply turns_zero; simpl; ring|].
  assert (First : turns (INR a * w)) by (apply (H 0%nat); simpl; lia).
  assert (Rest : turns (INR (fold_right Nat.gcd 0%nat q) * w)) by (apply IH; intros j ?; apply (H (S j)); simpl; lia).
  cbn [fold_right]. set (b := fold_right Nat.gcd 0%nat q) in *. destruct (Nat.eq_dec a 0) as [->|]; [easy|].
  destruct (Nat.gcd_bezout_pos a b) as (k & l & E%(f_equal INR)); [lia|]. rewrite plus_INR, !mult_INR in E.
  apply (turns_combine (Z.of_nat k) (- Z.of_nat l) _ First Rest). rewrite opp_IZR, <- !INR_IZR_INZ.
  replace (INR (Nat.gcd a b)) with (INR k * INR a - INR l * INR b) by lra. ring.
Qed.

(** In one period, a t - b is a whole turn only finitely often. *)
Lemma finitely_many_solutions a b : 0 < a -> finite (fun t => in_period t /\ turns (a * t - b)).
Proof.
  intros Ha. pose proof PI_RGT_0.
  destruct (real_remainder (2 * PI) (- b) Rgt_2PI_0) as (low & r & ? & ?).
  destruct (real_remainder (2 * PI) (a * (2 * PI) - b) Rgt_2PI_0) as (high & r' & ? & ?).
  apply (covered_finite (map (fun i => (b + 2 * IZR (low + Z.of_nat i) * PI) / a) (seq 0 (Z.to_nat (high + 1 - low))))).
  intros t [[? ?] [k E]]. assert (0 <= a * t < a * (2 * PI)) by nra.
  assert (low <= k)%Z by (apply multiples_le; lra).
  assert (k < high + 1)%Z by (apply multiples_lt; rewrite plus_IZR; lra).
  apply in_map_iff. exists (Z.to_nat (k - low)). split; [|apply in_seq; lia].
  replace (low + _)%Z with k by lia. rewrite <- E. field. lra.
Qed.
