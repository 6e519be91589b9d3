(** The Chebyshev varieties are the Lissajous curves: the first parts of Theorems 2.3 and 3.5. *)
From Coq Require Import Lia Lra.
From LC.Proofs Require Import IndexSets Angles Extrema Phases CurvePoints.

Lemma even_polynomial k v x : is_sign v -> (-1 <= x <= 1)%R ->
  T1_polynomial (2 * k) (v * x) = T1_polynomial (2 * k) x.
Proof.
  intros [-> | ->] (a & _ & ->)%cos_onto; [now rewrite Rmult_1_l|].
  replace (-1 * cos a)%R with (cos (a + PI)) by (rewrite neg_cos; ring). rewrite !chebyshev_of_cos.
  apply (cos_turns (Z.of_nat k)). rewrite <- INR_IZR_INZ, mult_INR. simpl. ring.
Qed.

Section Varieties.
Variable n : list nat.
Hypothesis Adm : admissible n.
Let F := admissible_frequencies Adm.
Let first_axis := some_axis _ _ _ _ F.

Lemma curve_in_variety_n t : variety_n n (curve 1 n (zeros n) (ones n) t).
Proof.
  split; [apply curve_in_cube, ones_signs|].
  destruct (proj1 (on_curve 1 n (zeros n) (ones n) t _) eq_refl) as [_ H].
  intros i j Hi Hj. rewrite !H, !ones_entry, !Rmult_1_l, !zeros_entry by assumption.
  rewrite !T1_is_polynomial by apply COS_bound.
  pose proof (level_of_phase F 1 0 i t Nat.lt_0_1 Hi) as A.
  pose proof (level_of_phase F 1 0 j t Nat.lt_0_1 Hj) as B.
  rewrite Nat.mul_1_l in A, B. change (alternating 0) with 1%R in A, B. lra.
Qed.

Lemma variety_n_in_curve x : variety_n n x -> exists t, x = curve 1 n (zeros n) (ones n) t.
Proof.
  intros [[L Cube] H].
  destruct (phase_of_level F 1 (fun _ => 0%Z) (fun j => x.[j]%R) (T1 n.[0] x.[0]%R)) as [t Ht]; [lia| |].
  - intros j Hj. split; [auto|]. rewrite Nat.mul_1_l, <- T1_is_polynomial, (H j 0) by auto.
    apply Rmult_1_l.
  - exists t. apply on_curve. split; [exact L|]. intros j Hj. destruct (Ht j Hj) as [k ->].
    rewrite ones_entry, zeros_entry, Rmult_1_l by exact Hj. apply (cos_turns k). simpl. field.
Qed.

(** C^(n) is the curve, for a full period and for half of it. *)
Theorem variety_is_curve x :
  (variety_n n x <-> exists t, (0 <= t < 2 * PI)%R /\ x = curve 1 n (zeros n) (ones n) t) /\
  (variety_n n x <-> exists t, (0 <= t <= PI)%R /\ x = curve 1 n (zeros n) (ones n) t).
Proof.
  split; (split; [|intros (t & _ & ->); apply curve_in_variety_n]); intros [t ->]%variety_n_in_curve;
    destruct (within_period 1 n (zeros n) (ones n) t) as (s & Hs & ->); [eauto|].
  destruct (Rle_dec s PI); [exists s; split; [lra|reflexivity]|].
  exists (2 * PI - s)%R. split; [lra|]. symmetry.
  apply same_point_of_curve; [apply ones_signs|apply same_point_reversed].
Qed.

Variable kappa : list Z.

Lemma curve_in_variety_2n u t : signs (length n) u -> variety_2n n kappa (curve 2 n kappa u t).
Proof.
  intros Hu. pose proof (curve_in_cube 2 n kappa u t Hu) as Cube. split; [exact Cube|].
  destruct (proj1 (on_curve 2 n kappa u t _) eq_refl) as [_ H].
  intros i j Hi Hj. rewrite !T1_is_polynomial by now apply Cube.
  rewrite !H, !even_polynomial, !minus_one_to_real by eauto using signs_real, COS_bound.
  now rewrite !(level_of_phase F) by lia.
Qed.

Lemma variety_2n_in_curves x : variety_2n n kappa x ->
  exists u t, signs (length n) u /\ x = curve 2 n kappa u t.
Proof.
  intros [[L Cube] H].
  destruct (phase_of_level F 2 (fun j => kappa.[j]%Z) (fun j => x.[j]%R)
              (IZR (minus_one_to kappa.[0]) * T1 (2 * n.[0]) x.[0])%R) as [t Ht]; [lia| |].
  - intros j Hj. split; [auto|]. rewrite <- T1_is_polynomial, <- minus_one_to_real; auto.
  - destruct (choose_signs (length n) (fun j v => x.[j] = v * cos (angle n 2 kappa.[j]%Z j t))%R)
      as (u & Hu & E).
    + intros j Hj. destruct (Ht j Hj) as [k ->]. exists (alternating k).
      split; [apply alternating_is_sign|]. apply cos_half_turns. simpl. field.
    + exists u, t. split; [exact Hu|]. now apply on_curve.
Qed.

(** (3.9): C^(2n) is the union of all the curves, each for half a period. *)
Theorem variety_is_all_curves x : variety_2n n kappa x <->
  exists u t, signs (length n) u /\ (0 <= t < PI)%R /\ x = curve 2 n kappa u t.
Proof.
  split; [|intros (u & t & Hu & _ & ->); now apply curve_in_variety_2n].
  intros (u & t & Hu & ->)%variety_2n_in_curves.
  destruct (real_remainder PI t PI_RGT_0) as (h & s & Hs & ->).
  destruct (half_turns 2 n kappa u s h Hu) as (u' & Hu' & E & _). eauto.
Qed.

(** (3.9): it is also the union of the curves with u_g = 1, each for a full period. *)
Theorem variety_is_half_of_the_curves g x : odd_outside n g = true -> variety_2n n kappa x <->
  exists u t, signs (length n) u /\ u.[g]%Z = 1%Z /\ (0 <= t < 2 * PI)%R /\ x = curve 2 n kappa u t.
Proof.
  intros [Hg Odd]%odd_frequency; [|exact Adm].
  split; [|intros (u & t & Hu & _ & _ & ->); now apply curve_in_variety_2n].
  intros (u & t & Hu & ->)%variety_2n_in_curves.
  assert (exists u' t', signs (length n) u' /\ u'.[g]%Z = 1%Z /\
            curve 2 n kappa u t = curve 2 n kappa u' t') as (u' & t' & Hu' & Eg & ->).
  { destruct (proj2 Hu g Hg) as [Eg|Eg]; [eauto|].
    destruct (half_turns 2 n kappa u (t - PI) 1 Hu) as (u' & Hu' & E & S).
    exists u', (t - PI)%R. split; [exact Hu'|]. split; [|rewrite <- E; f_equal; ring].
    apply eq_IZR. rewrite (S g Hg), Eg, Z.mul_1_r. unfold alternating. rewrite Odd. ring. }
  destruct (within_period 2 n kappa u' t') as (s & Hs & E). eauto 6.
Qed.
End Varieties.
