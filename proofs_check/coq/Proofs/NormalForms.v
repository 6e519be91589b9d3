(** Normal forms of the curves, and which of them are degenerate: Proposition 1.2, Corollary 1.3. *)
From Coq Require Import Lia Lra.
From LC.Proofs Require Import IndexSets Angles Phases CurvePoints.

Section NormalForms.
Variable n : list nat.
Hypothesis Adm : admissible n.
Let F := admissible_frequencies Adm.
Let first_axis := some_axis _ _ _ _ F.

(** A delay by t_r turns kappa into any kappa' that is congruent to kappa + r modulo 2n. *)
Lemma delayed kappa kappa' u r : signs (length n) u ->
  (forall j, j < length n -> (2 * Z.of_nat n.[j] | r + kappa.[j] - kappa'.[j])%Z) ->
  exists u', signs (length n) u' /\
    forall t, curve 2 n kappa u (t - time 2 n r) = curve 2 n kappa' u' t.
Proof.
  intros Hu H. destruct (choose_signs (length n) (fun j v => forall t,
    IZR u.[j] * cos (angle n 2 kappa.[j]%Z j (t - time 2 n r)) = v * cos (angle n 2 kappa'.[j]%Z j t))%R)
    as (u' & Hu' & E).
  - intros j Hj. destruct (H j Hj) as [h E]. exists (IZR u.[j] * alternating (- h))%R.
    split; [eauto using sign_mult, signs_real, alternating_is_sign|]. intros t. unfold time.
    rewrite (phase_delayed F _ kappa'.[j]%Z r h) by lia. ring.
  - exists u'. split; [exact Hu'|]. intros t. apply equal_curves. auto.
Qed.

(** A delay can remove any even numbers from kappa, and one common number. *)
Lemma delayed_by_parity kappa kappa' u c : signs (length n) u ->
  (forall j, j < length n -> (2 | kappa.[j] - c - kappa'.[j])%Z) ->
  exists r u', signs (length n) u' /\
    forall t, curve 2 n kappa u (t - time 2 n r) = curve 2 n kappa' u' t.
Proof.
  intros Hu H. destruct (coprime_solution F (fun j => (kappa.[j] - c - kappa'.[j]) / 2)%Z) as [l Hl].
  exists (- 2 * l - c)%Z. apply delayed; [exact Hu|]. intros j Hj.
  destruct (H j Hj) as [a Ea], (Hl j Hj) as [b Eb]. rewrite Ea, Z.div_mul in Eb by easy.
  exists (- b)%Z. lia.
Qed.

Theorem phases_zero_or_one kappa u : signs (length n) u ->
  exists kappa' r' u', length kappa' = length n /\ kappa'.[0]%Z = 0%Z /\
    (forall j, j < length n -> (kappa'.[j] = 0 \/ kappa'.[j] = 1)%Z) /\ signs (length n) u' /\
    forall t, curve 2 n kappa u (t - time 2 n r') = curve 2 n kappa' u' t.
Proof.
  intros Hu. set (kappa' := map (fun j => (kappa.[j] - kappa.[0]) mod 2)%Z (seq 0 (length n))).
  destruct (delayed_by_parity kappa kappa' u kappa.[0]%Z Hu) as (r & u' & H).
  { intros j Hj. unfold kappa'. rewrite nth_over_seq by exact Hj.
    exists ((kappa.[j] - kappa.[0]) / 2)%Z. Z.div_mod_to_equations. lia. }
  exists kappa', r, u'. split; [apply length_over_axes|]. split; [|split; [|exact H]]; unfold kappa'.
  - now rewrite nth_over_seq, Z.sub_diag.
  - intros j Hj. rewrite nth_over_seq by exact Hj. Z.div_mod_to_equations. lia.
Qed.

Theorem sines_and_cosines kappa u : signs (length n) u ->
  exists delta r' u', length delta = length n /\ (forall j, j < length n -> delta.[j] <= 1) /\
    signs (length n) u' /\ forall t,
    curve 2 n kappa u (t - time 2 n r') =
      curve 2 n (map (fun j => Z.of_nat (delta.[j] * n.[j])) (axes n)) u' t /\
    curve 2 n kappa u (t - time 2 n r') =
      map (fun j => IZR u'.[j] * (if delta.[j] =? 0 then cos else sin) (INR (p_i n j) * t))%R (axes n).
Proof.
  intros Hu. destruct (coprime_solution F (fun j => - kappa.[j])%Z) as [r Hr].
  destruct (finite_choice 0 (length n) (fun j b =>
    b <= 1 /\ (2 * Z.of_nat n.[j] | r + kappa.[j] - Z.of_nat (b * n.[j]))%Z)) as [b Hb].
  { intros j Hj. destruct (Hr j Hj) as [k E], (Z.Even_or_Odd k) as [[h ->]|[h ->]];
      [exists 0|exists 1]; (split; [|exists h]; lia). }
  set (delta := map b (seq 0 (length n))).
  assert (forall j, j < length n -> delta.[j] = b j) as Entry by (intros; now apply nth_over_seq).
  destruct (delayed kappa (map (fun j => Z.of_nat (delta.[j] * n.[j])) (axes n)) u r Hu) as (u' & Hu' & E).
  { intros j Hj. unfold axes. rewrite nth_over_seq, Entry by exact Hj. now apply Hb. }
  exists delta, r, u'. split; [apply length_over_axes|]. split; [|split; [exact Hu'|]].
  - intros j Hj. rewrite Entry by exact Hj. now apply Hb.
  - intros t. split; [apply E|]. rewrite E. apply over_axes_ext. intros j Hj. f_equal.
    unfold axes. rewrite nth_over_seq, Entry, <- INR_IZR_INZ, !mult_INR by exact Hj.
    destruct (real_factors F j Hj) as [? _], (Hb j Hj) as [? _], (b j) as [|[|]]; [| |lia]; simpl.
    + f_equal. field. lra.
    + rewrite <- cos_shift, <- cos_neg. f_equal. field. lra.
Qed.

Lemma standard_curve eps eps' u t : curve eps n (zeros n) u t = curve eps' n (zeros n) u t.
Proof. apply equal_curves. intros j _. now rewrite !standard_angle. Qed.

Theorem degenerate_by_parity kappa u : signs (length n) u -> degenerate 2 n kappa u <->
  forall i j, i < length n -> j < length n -> congruent kappa.[i]%Z kappa.[j]%Z 2 = true.
Proof.
  intros Hu. setoid_rewrite congruent_2. split.
  - intros (t' & u' & Hu' & H). specialize (H 0%R). rewrite equal_curves in H.
    assert (forall j, j < length n -> exists k,
      (2 * INR (p n) * (0 - t') / PI = IZR (kappa.[j] + 2 * (k * Z.of_nat n.[j])))%R) as K.
    { intros j Hj. specialize (H j Hj). rewrite standard_angle, Rmult_0_r, cos_0 in H.
      assert (is_sign (cos (angle n 2 kappa.[j]%Z j (0 - t')))) as [k E]%cos_is_sign.
      { pose proof (signs_real _ _ _ Hu' Hj) as S'. unfold is_sign in *.
        destruct (signs_real _ _ _ Hu Hj) as [S|S]; rewrite S in H; lra. }
      exists k. destruct (real_factors F j Hj) as (? & ? & ->). pose proof PI_RGT_0.
      rewrite plus_IZR, !mult_IZR, <- INR_IZR_INZ.
      replace (IZR k) with (angle n 2 kappa.[j]%Z j (0 - t') / PI)%R by (rewrite E; field; lra).
      unfold phase. rewrite mult_INR. simpl. field. lra. }
    intros i j [a A]%K [b B]%K. rewrite A in B. apply eq_IZR in B.
    exists (b * Z.of_nat n.[j] - a * Z.of_nat n.[i])%Z. lia.
  - intros H. destruct (delayed_by_parity kappa (zeros n) u kappa.[0]%Z Hu) as (r & u' & E).
    + intros j Hj. rewrite zeros_entry, Z.sub_0_r. auto.
    + now exists (time 2 n r), u'.
Qed.

Lemma doubled_curve kappa u t : curve 1 n kappa u t = curve 2 n (map (Z.mul 2) kappa) u t.
Proof.
  apply equal_curves. intros j Hj. do 2 f_equal. unfold phase.
  rewrite (map_nth (Z.mul 2) kappa 0%Z j : (map _ kappa).[j] = 2 * kappa.[j])%Z, mult_IZR, !mult_INR.
  destruct (real_factors F j Hj) as [? _]. simpl. field. lra.
Qed.

Theorem always_degenerate kappa u : signs (length n) u ->
  (forall t, curve 1 n kappa u t = curve 2 n (map (Z.mul 2) kappa) u t) /\ degenerate 1 n kappa u.
Proof.
  intros Hu. split; [apply doubled_curve|].
  destruct (proj2 (degenerate_by_parity (map (Z.mul 2) kappa) u Hu)) as (t' & u' & Hu' & E).
  - intros i j _ _. apply congruent_2. change 0%Z with (2 * 0)%Z. rewrite !map_nth.
    exists (kappa.[i] - kappa.[j])%Z. ring.
  - exists t', u'. split; [exact Hu'|]. intros t. rewrite doubled_curve, E. apply standard_curve.
Qed.

Theorem standard_form eps kappa u : eps = 1 \/ eps = 2 -> signs (length n) u ->
  (forall i j, i < length n -> j < length n -> congruent kappa.[i]%Z kappa.[j]%Z 2 = true) ->
  exists t' u', signs (length n) u' /\ forall t,
    curve eps n kappa u (t - t') = curve 1 n (zeros n) u' t /\
    curve 1 n (zeros n) u' t = map (fun j => IZR u'.[j] * cos (INR (p_i n j) * t))%R (axes n).
Proof.
  intros He Hu H. assert (degenerate eps n kappa u) as (t' & u' & Hu' & E).
  { destruct He as [-> | ->]; [now apply always_degenerate|now apply degenerate_by_parity]. }
  exists t', u'. split; [exact Hu'|]. intros t. split; [rewrite E; apply standard_curve|].
  apply over_axes_ext. intros j _. do 2 f_equal. apply standard_angle.
Qed.
End NormalForms.
