(** Reflections of points, of curves and of the Chebyshev polynomials. *)
From Coq Require Import Lra.
From LC.Proofs Require Import IndexSets Angles Extrema CurvePoints.

Lemma polynomial_reflected k v x : is_sign v -> (T1_polynomial k (v * x) = v ^ k * T1_polynomial k x)%R.
Proof.
  intros Sign. induction k as [| |k IH IH'] using two_step_induction; [simpl; ring..|].
  rewrite !chebyshev_step, IH, IH'. destruct Sign as [-> | ->]; cbn [pow]; ring.
Qed.
Lemma T1_reflected k v x : is_sign v -> (-1 <= x <= 1 -> T1 k (v * x) = v ^ k * T1 k x)%R.
Proof.
  intros Sign ?. rewrite !T1_is_polynomial; [now apply polynomial_reflected|easy|destruct Sign as [-> | ->]; lra].
Qed.

Section Reflection.
Context {d u} (Signs : signs d u).

Lemma reflection_length x : length (reflection u x) = d.
Proof. unfold reflection. rewrite map_length, seq_length. apply Signs. Qed.
Lemma reflection_entry x j : j < d -> ((reflection u x).[j] = IZR u.[j] * x.[j])%R.
Proof. intros. unfold reflection. now rewrite (proj1 Signs), nth_over_seq. Qed.

Lemma reflection_twice x : length x = d -> reflection u (reflection u x) = x.
Proof.
  intros L. apply (nth_ext _ _ 0%R 0%R); rewrite reflection_length; [easy|]. intros j Hj.
  rewrite !reflection_entry by easy. destruct (signs_real _ _ _ Signs Hj) as [-> | ->]; ring.
Qed.
Lemma reflection_swap x y : length x = d -> length y = d -> x = reflection u y <-> reflection u x = y.
Proof. intros. split; [intros ->|intros <-]; now rewrite reflection_twice. Qed.

Lemma reflection_in_cube x : in_cube d x -> in_cube d (reflection u x).
Proof.
  intros [_ Cube]. split; [apply reflection_length|]. intros j Hj. specialize (Cube j Hj).
  rewrite reflection_entry by easy. destruct (signs_real _ _ _ Signs Hj) as [-> | ->]; lra.
Qed.
Lemma reflection_in_face M x : length x = d -> in_face d M (reflection u x) <-> in_face d M x.
Proof.
  assert (Keeps : forall y, in_face d M y -> in_face d M (reflection u y)).
  { intros y [Cube H]. split; [now apply reflection_in_cube|]. intros j Hj. destruct (H j Hj) as [Inside Outside].
    rewrite reflection_entry by easy.
    split; [intros ?%Inside|intros ?%Outside]; destruct (signs_real _ _ _ Signs Hj) as [-> | ->]; lra. }
  intros L. split; [intros H%Keeps; now rewrite reflection_twice in H|apply Keeps].
Qed.
End Reflection.

Lemma curve_entry eps n kappa u t j : j < length n ->
  ((curve eps n kappa u t).[j] = IZR u.[j] * cos (angle n eps kappa.[j]%Z j t))%R.
Proof. now apply on_curve. Qed.

Lemma curve_is_reflection eps n kappa u t : signs (length n) u ->
  curve eps n kappa u t = reflection u (curve eps n kappa (ones n) t).
Proof.
  intros Signs. symmetry. apply on_curve. split; [now apply reflection_length|]. intros j Hj.
  now rewrite (reflection_entry Signs), curve_entry, ones_entry, Rmult_1_l.
Qed.

Lemma reflected_curve eps n kappa u v : signs (length n) u -> signs (length n) v ->
  exists u', signs (length n) u' /\ forall t, reflection v (curve eps n kappa u t) = curve eps n kappa u' t.
Proof.
  intros Hu Hv. destruct (choose_signs (length n) (fun j s => s = IZR v.[j] * IZR u.[j])%R) as (u' & ? & E).
  { eauto 6 using sign_mult, signs_real. }
  exists u'. split; [easy|]. intros t. apply on_curve. split; [now apply reflection_length|]. intros j Hj.
  now rewrite (reflection_entry Hv), curve_entry, E, Rmult_assoc.
Qed.
