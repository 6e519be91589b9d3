(** The angles p_j t - kappa_j pi / (eps n_j) of the Lissajous curves, one axis at a time.
    Here a vector is a function of the axis j < d. *)
From Coq Require Import Reals ZArith List Lia Lra.
Require Import LC.Statements.Definitions LC.Proofs.Angles LC.Proofs.Extrema.
Require LC.Proofs.Remainders.
Local Open Scope R_scope.

Lemma finite_choice {A} (default : A) d (P : nat -> A -> Prop) :
  (forall j, (j < d)%nat -> exists a, P j a) -> exists f, forall j, (j < d)%nat -> P j (f j).
Proof.
  induction d as [|d IH]; intros H; [exists (fun _ => default); lia|].
  destruct IH as [f Hf]; [auto|]. destruct (H d) as [a Ha]; [lia|].
  exists (fun j => if Nat.eq_dec j d then a else f j). intros j Hj.
  destruct (Nat.eq_dec j d) as [->|]; [exact Ha|apply Hf; lia].
Qed.

(** n_0, ..., n_(d-1) are positive and pairwise coprime, P is their product and q_j = P / n_j. *)
Record frequencies (d : nat) (n q : nat -> nat) (P : nat) : Prop := {
  some_axis : (0 < d)%nat;
  product_positive : (0 < P)%nat;
  cofactor : forall j, (j < d)%nat -> P = (q j * n j)%nat;
  coprime_axes : forall i j, (i < d)%nat -> (j < d)%nat -> i <> j ->
    Z.gcd (Z.of_nat (n i)) (Z.of_nat (n j)) = 1%Z;
  product_divides : forall x, (forall j, (j < d)%nat -> (Z.of_nat (n j) | x)%Z) -> (Z.of_nat P | x)%Z }.

Section Phases.
Context {d n q P} (F : frequencies d n q P).

Lemma factors_positive j : (j < d)%nat -> (0 < n j /\ 0 < q j)%nat.
Proof. intros Hj. destruct F as [_ ? C _ _]. specialize (C j Hj). lia. Qed.

Lemma real_factors j : (j < d)%nat -> 0 < INR (n j) /\ 0 < INR (q j) /\ INR P = INR (q j) * INR (n j).
Proof.
  intros Hj. destruct (factors_positive j Hj). rewrite <- mult_INR, <- (cofactor _ _ _ _ F j Hj).
  auto using lt_0_INR.
Qed.

Lemma coprime_solution (a : nat -> Z) :
  exists l, forall j, (j < d)%nat -> (Z.of_nat (n j) | l - a j)%Z.
Proof.
  destruct (Remainders.simultaneous_solution (fun j => Z.of_nat (n j)) a (seq 0 d)) as [l H].
  - intros j Hj%in_seq. destruct (factors_positive j); lia.
  - intros i j Hi%in_seq Hj%in_seq. destruct (Nat.eq_dec i j) as [->|].
    + rewrite Z.sub_diag. apply Z.divide_0_r.
    + rewrite (coprime_axes _ _ _ _ F) by lia. apply Z.divide_1_l.
  - exists l. intros j Hj. apply H, in_seq. lia.
Qed.

Definition phase (eps : nat) (k : Z) j t := INR (q j) * t - IZR k * PI / INR (eps * n j).

(** Along a curve, all the signed Chebyshev polynomials have the same value. *)
Lemma level_of_phase eps k j t : (0 < eps)%nat -> (j < d)%nat ->
  alternating k * T1_polynomial (eps * n j) (cos (phase eps k j t)) = cos (INR eps * INR P * t).
Proof.
  intros He%lt_0_INR Hj. destruct (real_factors j Hj) as (? & ? & ->).
  rewrite chebyshev_of_cos. symmetry. apply cos_half_turns. unfold phase. rewrite mult_INR. field. lra.
Qed.

(** Conversely, a point at which they agree is on the curve, up to a turn by 2 pi / eps on each axis. *)
Lemma phase_of_level eps (kappa : nat -> Z) (x : nat -> R) c : (0 < eps)%nat ->
  (forall j, (j < d)%nat -> -1 <= x j <= 1 /\ alternating (kappa j) * T1_polynomial (eps * n j) (x j) = c) ->
  exists t, forall j, (j < d)%nat ->
    exists k, x j = cos (phase eps (kappa j) j t + 2 * IZR k * PI / INR eps).
Proof.
  intros He%lt_0_INR H. destruct (cos_onto c) as (phi & _ & ->).
  { destruct (H 0%nat (some_axis _ _ _ _ F)) as [(a & _ & ->)%cos_onto <-]. rewrite chebyshev_of_cos.
    pose proof (COS_bound (INR (eps * n 0%nat) * a)).
    destruct (alternating_is_sign (kappa 0%nat)) as [-> | ->]; lra. }
  destruct (finite_choice 0%Z d (fun j h =>
    x j = cos ((phi + 2 * IZR h * PI - IZR (kappa j) * PI) / INR (eps * n j)))) as [h Hh].
  { intros j Hj. destruct (H j Hj) as [(a & _ & ->)%cos_onto E], (real_factors j Hj) as [? _].
    rewrite chebyshev_of_cos in E.
    assert (cos (phi - IZR (kappa j) * PI) = cos (INR (eps * n j) * a)) as (v & k & Hv & E')%cos_equal.
    { rewrite (cos_half_turns (kappa j) phi (phi - IZR (kappa j) * PI)) in E by ring.
      destruct (alternating_is_sign (kappa j)) as [S|S]; rewrite S in E; lra. }
    exists (- k)%Z. rewrite <- (cos_sign v a Hv), opp_IZR. f_equal.
    replace phi with (v * (INR (eps * n j) * a) + 2 * IZR k * PI + IZR (kappa j) * PI) by lra.
    rewrite mult_INR. field. lra. }
  destruct (coprime_solution h) as [l Hl].
  exists ((phi + 2 * IZR l * PI) / (INR eps * INR P)). intros j Hj.
  destruct (Hl j Hj) as [k E], (real_factors j Hj) as (? & ? & ->).
  exists (- k)%Z. rewrite (Hh j Hj). f_equal. replace l with (h j + k * Z.of_nat (n j))%Z by lia.
  unfold phase. rewrite opp_IZR, plus_IZR, mult_IZR, <- INR_IZR_INZ, mult_INR. field. lra.
Qed.

Lemma phase_half_turns eps k j t h :
  cos (phase eps k j (t + IZR h * PI)) = alternating (Z.of_nat (q j) * h) * cos (phase eps k j t).
Proof. apply cos_half_turns. unfold phase. rewrite mult_IZR, <- INR_IZR_INZ. ring. Qed.

Lemma phase_turns eps k j t h : cos (phase eps k j (t + IZR h * (2 * PI))) = cos (phase eps k j t).
Proof. apply (cos_turns (Z.of_nat (q j) * h)). unfold phase. rewrite mult_IZR, <- INR_IZR_INZ. ring. Qed.

(** A delay by r pi / (2 P) adds r to each kappa_j, and adding 2 n_j to kappa_j changes a sign. *)
Lemma phase_delayed k k' r h j t : (j < d)%nat -> (r + k = k' + h * (2 * Z.of_nat (n j)))%Z ->
  cos (phase 2 k j (t - IZR r * PI / INR (2 * P))) = alternating (- h) * cos (phase 2 k' j t).
Proof.
  intros Hj E. apply cos_half_turns. replace r with (k' + h * (2 * Z.of_nat (n j)) - k)%Z by lia.
  unfold phase. rewrite !mult_INR. destruct (real_factors j Hj) as (? & ? & ->).
  rewrite opp_IZR, minus_IZR, plus_IZR, !mult_IZR, <- INR_IZR_INZ. simpl. field. lra.
Qed.

(** ** Two times at which the standard curve is at the same point *)

Definition same_point s t := forall j, (j < d)%nat -> cos (INR (q j) * s) = cos (INR (q j) * t).

Lemma same_point_level s t : same_point s t -> cos (INR P * s) = cos (INR P * t).
Proof.
  intros H. pose proof (some_axis _ _ _ _ F) as Hd. destruct (real_factors _ Hd) as (_ & _ & ->).
  rewrite (Rmult_comm (INR (q _))), !Rmult_assoc, <- !(chebyshev_of_cos (n _)). now rewrite H.
Qed.

Lemma same_point_reversed t : same_point (2 * PI - t) t.
Proof.
  intros j _. rewrite <- (cos_neg (_ * t)). apply (cos_turns (Z.of_nat (q j))).
  rewrite <- INR_IZR_INZ. ring.
Qed.

(** The q_j have no common factor. *)
Lemma common_period w :
  (forall j, (j < d)%nat -> exists k, INR (q j) * w = 2 * IZR k * PI) -> exists k, w = 2 * IZR k * PI.
Proof.
  intros H. pose proof PI_RGT_0.
  assert (forall j, (j < d)%nat -> exists k, INR P * w = 2 * IZR (k * Z.of_nat (n j)) * PI) as W.
  { intros j Hj. destruct (H j Hj) as [k E], (real_factors j Hj) as (_ & _ & ->).
    exists k. rewrite mult_IZR, <- INR_IZR_INZ.
    transitivity (INR (q j) * w * INR (n j)); [|rewrite E]; ring. }
  destruct (W _ (some_axis _ _ _ _ F)) as [k0 E0].
  destruct (product_divides _ _ _ _ F (k0 * Z.of_nat (n 0%nat))) as [k E].
  { intros j Hj. destruct (W j Hj) as [k E]. exists k. apply eq_IZR. nra. }
  exists k. rewrite E, mult_IZR, <- INR_IZR_INZ in E0.
  pose proof (lt_0_INR _ (product_positive _ _ _ _ F)). apply (Rmult_eq_reg_l (INR P)); lra.
Qed.

(** If t is no multiple of pi / P, the same point is reached only at t and -t, up to whole turns. *)
Lemma same_point_off_grid s t : (forall l, INR P * t <> IZR l * PI) -> same_point s t ->
  exists v k, is_sign v /\ s = v * t + 2 * IZR k * PI.
Proof.
  intros Off H. destruct (cos_equal _ _ (same_point_level s t H)) as (v & k0 & Hv & E0).
  destruct (common_period (s - v * t)) as [k E]; [|exists v, k; split; [exact Hv|lra]].
  intros j Hj. destruct (cos_equal _ _ (H j Hj)) as (w & k & Hw & E). exists k.
  destruct (real_factors j Hj) as (_ & _ & EP).
  assert (INR P * s = w * (INR P * t) + 2 * IZR (k * Z.of_nat (n j)) * PI) as E1.
  { rewrite mult_IZR, <- INR_IZR_INZ, EP.
    transitivity (INR (q j) * s * INR (n j)); [|rewrite E]; ring. }
  destruct Hv as [-> | ->], Hw as [-> | ->]; try lra.
  - destruct (Off (k * Z.of_nat (n j) - k0)%Z). rewrite minus_IZR. lra.
  - destruct (Off (k0 - k * Z.of_nat (n j))%Z). rewrite minus_IZR. lra.
Qed.

(** A multiple of pi / P in [0, 2 pi) is t_k for some 0 <= k < 2 P. *)
Lemma grid_time t k : 0 <= t < 2 * PI -> INR P * t = IZR k * PI ->
  (0 <= k < 2 * Z.of_nat P)%Z /\ t = IZR k * PI / INR P.
Proof.
  intros Ht E. pose proof (lt_0_INR _ (product_positive _ _ _ _ F)).
  assert (0 <= k)%Z by (apply multiples_le; nra).
  assert (k < 2 * Z.of_nat P)%Z by (apply multiples_lt; rewrite mult_IZR, <- INR_IZR_INZ; nra).
  split; [lia|]. rewrite <- E. field. lra.
Qed.

Lemma same_point_on_grid s l : 0 <= s < 2 * PI -> same_point s (IZR l * PI / INR P) ->
  exists l', (0 <= l' < 2 * Z.of_nat P)%Z /\ s = IZR l' * PI / INR P.
Proof.
  intros Hs H%same_point_level. pose proof (lt_0_INR _ (product_positive _ _ _ _ F)).
  assert (is_sign (cos (INR P * s))) as [k E]%cos_is_sign; [|eauto using grid_time].
  rewrite H. apply cos_is_sign. exists l. field. lra.
Qed.
End Phases.
