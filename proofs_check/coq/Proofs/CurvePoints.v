(** The curves of Definitions.v, coordinate by coordinate: the step from tuples to Phases.v. *)
From Coq Require Import Lia Lra.
Require Import LC.Proofs.IndexSets LC.Proofs.Angles LC.Proofs.Phases.
Require LC.Proofs.Coprime.

Lemma minus_one_to_real k : IZR (minus_one_to k) = alternating k.
Proof. unfold minus_one_to, alternating. now destruct (Z.even k). Qed.

Lemma signs_real d u j : signs d u -> j < d -> is_sign (IZR u.[j]%Z).
Proof. intros [_ H] Hj. unfold is_sign. destruct (H j Hj) as [-> | ->]; auto. Qed.

(** Real signs, one for each axis, make a tuple of signs. *)
Lemma choose_signs d (P : nat -> R -> Prop) : (forall j, j < d -> exists v, is_sign v /\ P j v) ->
  exists u, signs d u /\ forall j, j < d -> P j (IZR u.[j]%Z).
Proof.
  intros H. destruct (finite_choice 0%Z d (fun j v => (v = 1 \/ v = -1)%Z /\ P j (IZR v))) as [f Hf].
  { intros j Hj. destruct (H j Hj) as (v & [-> | ->] & ?); eauto. }
  exists (map f (seq 0 d)). repeat split; [now rewrite map_length, seq_length|..];
    intros j Hj; rewrite nth_over_seq by exact Hj; now apply Hf.
Qed.

Lemma admissible_frequencies {n} : admissible n ->
  frequencies (length n) (fun j => n.[j]) (p_i n) (p n).
Proof.
  intros Adm. pose proof (admissible_factors n Adm) as F. split; try apply F.
  - now apply p_positive.
  - intros j Hj. symmetry. apply p_i_times; [exact Hj|now apply Adm].
  - intros x Hx. rewrite <- (Z.mul_1_l (Z.of_nat _)). apply (Coprime.scaled_product_divides F); [easy|].
    intros j Hj. rewrite Z.mul_1_l. auto.
Qed.

(** Under (3.2), p_g[n] is odd. *)
Lemma odd_frequency n g : admissible n -> odd_outside n g = true ->
  g < length n /\ Z.even (Z.of_nat (p_i n g)) = false.
Proof.
  intros Adm [Hg Odd]%odd_outside_true. split; [exact Hg|].
  destruct (Coprime.odd_cofactor (admissible_factors n Adm) Hg Odd) as [k E].
  pose proof (admissible_frequencies Adm) as F. rewrite (cofactor _ _ _ _ F g Hg) in E.
  destruct (factors_positive F g Hg). replace (Z.of_nat (p_i n g)) with (1 + 2 * k)%Z by nia.
  apply Z.even_add_mul_2.
Qed.

Notation angle n := (@phase (fun j => n.[j]) (p_i n)).

Lemma on_curve eps n kappa u t x : x = curve eps n kappa u t <-> length x = length n /\
  forall j, j < length n -> (x.[j] = IZR u.[j] * cos (angle n eps kappa.[j]%Z j t))%R.
Proof.
  split; [intros E; symmetry in E; apply (over_axes_eq _ _ _ 0%R) in E as [L H]|
          intros [L H]; symmetry; apply (over_axes_eq _ _ _ 0%R)]; split; auto; intros; symmetry; now apply H.
Qed.

Lemma equal_curves eps eps' n kappa kappa' u u' t t' :
  curve eps n kappa u t = curve eps' n kappa' u' t' <-> forall j, j < length n ->
  (IZR u.[j] * cos (angle n eps kappa.[j]%Z j t) = IZR u'.[j] * cos (angle n eps' kappa'.[j]%Z j t'))%R.
Proof. apply over_axes_ext. Qed.

Lemma standard_angle eps n j t : angle n eps (zeros n).[j]%Z j t = (INR (p_i n j) * t)%R.
Proof. unfold phase, Rdiv. rewrite zeros_entry. ring. Qed.

Lemma curve_in_cube eps n kappa u t : signs (length n) u -> in_cube (length n) (curve eps n kappa u t).
Proof.
  intros Hu. destruct (proj1 (on_curve eps n kappa u t _) eq_refl) as [L H]. split; [exact L|].
  intros j Hj. rewrite (H j Hj). pose proof (COS_bound (angle n eps kappa.[j]%Z j t)).
  destruct (signs_real _ _ _ Hu Hj) as [-> | ->]; lra.
Qed.

(** The period is 2 pi. *)
Lemma within_period eps n kappa u t :
  exists s, (0 <= s < 2 * PI)%R /\ curve eps n kappa u t = curve eps n kappa u s.
Proof.
  destruct (real_remainder (2 * PI) t) as (k & s & Hs & ->); [apply Rgt_2PI_0|].
  exists s. split; [exact Hs|]. apply equal_curves. intros j _. now rewrite phase_turns.
Qed.

(** A shift of time by a multiple of pi changes only the signs. *)
Lemma half_turns eps n kappa u t h : signs (length n) u -> exists u', signs (length n) u' /\
  curve eps n kappa u (t + IZR h * PI) = curve eps n kappa u' t /\
  forall j, j < length n -> (IZR u'.[j] = IZR u.[j] * alternating (Z.of_nat (p_i n j) * h))%R.
Proof.
  intros Hu.
  destruct (choose_signs (length n) (fun j v => v = IZR u.[j] * alternating (Z.of_nat (p_i n j) * h))%R)
    as (u' & Hu' & E); [eauto 6 using sign_mult, signs_real, alternating_is_sign|].
  exists u'. split; [exact Hu'|]. split; [|exact E]. apply equal_curves. intros j Hj.
  rewrite phase_half_turns, (E j Hj). ring.
Qed.

Lemma same_point_of_curve n u s t : signs (length n) u ->
  curve 1 n (zeros n) u s = curve 1 n (zeros n) u t <-> @same_point (length n) (p_i n) s t.
Proof.
  intros Hu. rewrite equal_curves. unfold same_point.
  split; intros H j Hj; specialize (H j Hj); rewrite !standard_angle in *; [|congruence].
  destruct (signs_real _ _ _ Hu Hj) as [E|E]; rewrite E in H; lra.
Qed.
