(** The branches of the curves for one kappa, and how they meet in a node: the end of Remark 3.4.

    Through a node there is a second branch, which runs backwards on one inner axis. Two curves that meet
    anywhere between their samples are one curve. So the second branch belongs to the same curve, or to one
    that is different as a set. *)
From Coq Require Import Classical Lra.
From LC.Proofs Require Import Sampling Angles Extrema Phases CurvePoints Mirrors.
From LC.Proofs Require Varieties.
Local Open Scope R_scope.

Lemma signed_cos_equal a b x y : is_sign a -> is_sign b -> a * cos x = b * cos y ->
  exists w k, is_sign w /\ x = w * y + IZR k * PI /\ a * alternating k = b.
Proof.
  intros Ha Hb E. assert (Even : forall k, alternating (2 * k) = 1)
    by (intros; unfold alternating; now rewrite Z.even_mul).
  assert (a = b /\ cos x = cos y \/ a = - b /\ cos (x + PI) = cos y) as [[? Same]|[? Same]]
    by (rewrite neg_cos; destruct Ha as [-> | ->], Hb as [-> | ->]; lra); apply cos_equal in Same as (w & k & ? & ?).
  - exists w, (2 * k)%Z. rewrite Even, mult_IZR. split; [easy|lra].
  - exists w, (2 * k + -1)%Z. rewrite alternating_add, Even, plus_IZR, mult_IZR. change (alternating (-1)) with (-1).
    split; [easy|lra].
Qed.

Section Branches.
Variables (n : list nat) (kappa : list Z).
Hypothesis A : admissible n.
Let F := admissible_frequencies A.
Let c := curve 2 n kappa.
Let P := INR (p n).
Let theta j := angle n 2 kappa.[j]%Z j.

Lemma same_level u u' s t : signs (length n) u -> signs (length n) u' -> c u s = c u' t ->
  cos (2 * P * s) = cos (2 * P * t).
Proof.
  intros Hu Hu' E. pose proof (some_axis _ _ _ _ F) as First. unfold c in E. rewrite equal_curves in E.
  change 2 with (INR 2). rewrite <- !(level_of_phase F 2 kappa.[0]%Z 0) by (easy || lia). f_equal.
  rewrite <- (Varieties.even_polynomial _ _ _ (signs_real _ _ _ Hu First) (COS_bound _)), E by easy.
  apply Varieties.even_polynomial; [now apply (signs_real (length n))|apply COS_bound].
Qed.

Lemma meeting_off_grid u u' s t : signs (length n) u -> signs (length n) u' -> (forall l, t <> time 2 n l) ->
  c u s = c u' t -> exists v, is_sign v /\ forall h, c u (s + v * h) = c u' (t + h).
Proof.
  intros Hu Hu' Off E. destruct (cos_equal _ _ (same_level _ _ _ _ Hu Hu' E)) as (v & k0 & Hv & Level).
  assert (Never : forall l, 2 * P * t <> IZR l * PI).
  { intros l El. apply (Off l). unfold time. rewrite <- El, mult_INR. fold P. simpl. field.
    apply Rgt_not_eq, lt_0_INR, F. }
  exists v. split; [easy|]. intros h. unfold c in *. rewrite equal_curves in *. intros j Hj.
  destruct (signed_cos_equal _ _ _ _ (signs_real _ _ _ Hu Hj) (signs_real _ _ _ Hu' Hj) (E j Hj))
    as (w & k & Hw & Angles & <-). fold (theta j) in *.
  assert (Scaled : forall t, 2 * P * t = 2 * INR n.[j] * theta j t + IZR kappa.[j] * PI).
  { intros. unfold theta, phase, P. destruct (real_factors F j Hj) as (? & _ & ->). rewrite mult_INR. simpl.
    field. lra. }
  assert (w = v) as ->.
  { pose proof (Scaled s) as S. pose proof (Scaled t). rewrite Angles in S.
    destruct Hv as [-> | ->], Hw as [-> | ->]; try easy;
      [destruct (Never (kappa.[j] + Z.of_nat n.[j] * k - k0)%Z)|destruct (Never (k0 - Z.of_nat n.[j] * k)%Z)];
      rewrite minus_IZR, ?plus_IZR, mult_IZR, <- INR_IZR_INZ; lra. }
  rewrite Rmult_assoc, <- (cos_sign v (theta j (t + h)) Hv). f_equal. apply cos_half_turns.
  unfold theta, phase in *. lra.
Qed.

Lemma time_off_grid : exists t, forall l, t <> time 2 n l.
Proof.
  exists (/ 2 * (PI / INR (2 * p n))). intros l E. unfold time, Rdiv in E. rewrite Rmult_assoc in E.
  apply Rmult_eq_reg_r in E; [assert (2 * l = 1)%Z by (apply eq_IZR; rewrite mult_IZR; lra); lia|].
  pose proof (p_positive n A). apply Rgt_not_eq, Rdiv_lt_0_compat; [apply PI_RGT_0|apply lt_0_INR; lia].
Qed.

(** By the Chinese remainder theorem, the angle on axis i can be negated, up to half turns on all axes. *)
Lemma second_branch u l i : signs (length n) u -> exists u' t', signs (length n) u' /\
  forall j, (j < length n)%nat -> forall h,
    (c u' (t' + h)).[j] = (c u (if j =? i then time 2 n l - h else time 2 n l + h)).[j].
Proof.
  intros Hu. destruct (coprime_solution F (fun j => if j =? i then (kappa.[j] - l)%Z else 0%Z)) as [m Hm].
  set (t' := time 2 n (l + 2 * m)).
  destruct (choose_signs (length n) (fun j v => forall h, v * cos (theta j (t' + h)) =
    IZR u.[j] * cos (theta j (if j =? i then time 2 n l - h else time 2 n l + h)))) as (u' & ? & E).
  2: { exists u', t'. split; [easy|]. intros j Hj h. unfold c. rewrite !curve_entry by easy. now apply E. }
  intros j Hj. destruct (Hm j Hj) as [k Ek%(f_equal IZR)]. rewrite minus_IZR, mult_IZR, <- INR_IZR_INZ in Ek.
  exists (IZR u.[j] * alternating (- k)). split; [eauto using sign_mult, signs_real, alternating_is_sign|].
  intros h. rewrite Rmult_assoc. f_equal. symmetry. destruct (real_factors F j Hj) as (? & ? & EP).
  destruct (j =? i); [rewrite <- cos_neg; rewrite minus_IZR in Ek|]; apply cos_half_turns;
    unfold theta, phase, t', time; rewrite opp_IZR, plus_IZR, mult_IZR, !mult_INR, EP; simpl (INR 2).
  - replace (IZR m) with (IZR k * INR n.[j] + IZR kappa.[j] - IZR l) by lra. field. lra.
  - replace (IZR m) with (IZR k * INR n.[j]) by lra. field. lra.
Qed.

(** A coordinate turns back only at -1 and 1. *)
Lemma inner_axis_moves_on u t j : signs (length n) u -> (j < length n)%nat -> -1 < (c u t).[j] < 1 ->
  ~ forall h, (c u (t + h)).[j] = (c u (t - h)).[j].
Proof.
  intros Hu Hj Inner Turns. destruct (real_factors F j Hj) as (_ & ? & _). specialize (Turns (PI / 2 / INR (p_i n j))).
  unfold c in *. rewrite !curve_entry in * by easy. fold (theta j) in *.
  assert (Shift : forall h, theta j (t + h) = theta j t + INR (p_i n j) * h) by (intros; unfold theta, phase; ring).
  unfold Rminus in Turns. rewrite !Shift, <- Ropp_mult_distr_r in Turns.
  replace (INR _ * _) with (PI / 2) in Turns by (field; lra).
  rewrite !cos_plus, cos_neg, sin_neg, cos_PI2, sin_PI2 in Turns.
  assert (is_sign (cos (theta j t))) as [E|E]; [apply sin_zero|rewrite E in Inner..];
    destruct (signs_real _ _ _ Hu Hj) as [S|S]; rewrite S in *; lra.
Qed.

Variable g : nat.
Hypothesis G : odd_outside n g = true.

Lemma with_fixed_sign u t : signs (length n) u ->
  exists u' t', fixed_sign n g u' /\ forall h, c u' (t' + h) = c u (t + h).
Proof.
  intros Hu. destruct (odd_frequency n g A G) as [Hg Odd]. destruct (proj2 Hu g Hg) as [E|E]; [now exists u, t|].
  destruct (half_turns 2 n kappa u t 1 Hu) as (u' & Hu' & _ & Signs). exists u', (t - PI). split.
  - split; [easy|]. apply eq_IZR. rewrite Signs, E, Z.mul_1_r by easy. unfold alternating. rewrite Odd. ring.
  - intros h. apply equal_curves. intros j Hj. replace (t + h) with (t - PI + h + 1 * PI) by ring.
    rewrite phase_half_turns, Signs by easy. ring.
Qed.

Theorem meetings_at_node M x : set_of_axes (length n) M -> (2 <= length M)%nat ->
  In x (LC (twice n) (on_face (twice n) M (I_2n n kappa))) ->
  (exists u, fixed_sign n g u /\ self_intersection (c u) x) \/
  (exists u u', fixed_sign n g u /\ fixed_sign n g u' /\ lies_on (c u) x /\ lies_on (c u') x /\
     ~ forall y, lies_on (c u) y <-> lies_on (c u') y).
Proof.
  intros [Distinct Axes] Two [Node [_ Face]]%(nodes_on_face _ (twice_positive n A) _ (I_2n_bounded n kappa)).
  rewrite twice_length in Face. destruct M as [|i [|j M]]; try (simpl in Two; lia).
  assert (j <> i) as Apart%Nat.eqb_neq by (intros ->; inversion Distinct; simpl in *; tauto).
  assert (Hi : (i < length n)%nat) by (apply Axes; simpl; auto).
  assert (Hj : (j < length n)%nat) by (apply Axes; simpl; auto).
  assert (-1 < x.[i] < 1 /\ -1 < x.[j] < 1) as [Inner_i Inner_j] by (split; apply Face; simpl; auto).
  apply in_LC in Node as (index & (r & ? & Node%(in_map (z (twice n))))%in_I_2n & Ex). rewrite <- Ex in Node.
  apply (samples_fixed_sign n A kappa g) in Node as (u & l & Hu & ? & _ & _ & At); [|easy..]. clear Ex. subst x.
  destruct (second_branch u l i Hu) as (u0 & t0 & Hu0 & Branch). set (t := time 2 n l) in *.
  fold c in Inner_i, Inner_j |- *.
  destruct (with_fixed_sign u0 t0 Hu0) as (u' & t' & Fixed & Same). setoid_rewrite <- Same in Branch.
  assert (Meet : c u' t' = c u t).
  { apply (nth_ext _ _ 0 0); unfold c, curve; rewrite !length_over_axes; [easy|]. intros k Hk.
    generalize (Branch k Hk 0). rewrite Rminus_0_r, !Rplus_0_r. now destruct (k =? i). }
  destruct time_off_grid as [t1 Off]. destruct (classic (lies_on (c u) (c u' t1))) as [[s1 E]|Different].
  - left. exists u. split; [easy|]. destruct (meeting_off_grid _ _ _ _ Hu (proj1 Fixed) Off E) as (v & Hv & Along).
    set (s := s1 + v * (t' - t1)). assert (Second : forall h, c u (s + v * h) = c u' (t' + h)).
    { intros h. etransitivity; [|etransitivity; [apply (Along (t' - t1 + h))|]]; f_equal; unfold s; ring. }
    assert (NotForwards : ~ forall h, c u (s + v * h) = c u (t + h)).
    { intros Runs. apply (inner_axis_moves_on u t i); auto. intros h.
      now rewrite <- Runs, Second, Branch, Nat.eqb_refl. }
    assert (NotBackwards : ~ forall h, c u (s + v * h) = c u (t - h)).
    { intros Runs. apply (inner_axis_moves_on u t j); auto. intros h. now rewrite <- Runs, Second, Branch, Apart. }
    exists s, t. split; [generalize (Second 0); rewrite Rmult_0_r, !Rplus_0_r; congruence|]. split; [easy|].
    destruct Hv as [-> | ->]; split; intros Runs;
      [apply NotForwards|apply NotBackwards|apply NotBackwards|apply NotForwards];
      intros h; rewrite Runs; f_equal; ring.
  - right. exists u, u'. do 2 (split; [easy|]). split; [now exists t|]. split; [now exists t'|].
    intros Equal. apply Different, Equal. now exists t1.
Qed.
End Branches.
