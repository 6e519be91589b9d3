(** A statement that is linear in complex data is two statements about reals. *)
From LC.Proofs Require Export Tuples.

Definition part (imaginary : bool) a := if imaginary then Im a else Re a.

Lemma by_parts a a' : (forall b, part b a = part b a') -> a = a'.
Proof. intros H. generalize (H true), (H false). destruct a, a'. simpl. congruence. Qed.
Lemma part_sum {A} b (X : list A) f : part b (Csum X f) = \sum_(x in X) part b (f x).
Proof. now destruct b. Qed.
Lemma part_times_real b a (r : R) : part b (a * r)%C = part b a * r.
Proof. destruct b; simpl; ring. Qed.
Lemma part_real_times b (r : R) a : part b (r * a)%C = r * part b a.
Proof. destruct b; simpl; ring. Qed.
Lemma part_real b (r : R) : part b r = part b 1 * r.
Proof. destruct b; simpl; ring. Qed.
Lemma part_zero b : part b 0 = 0.
Proof. now destruct b. Qed.
Lemma conjugate_real (r : R) : conjugate r = r.
Proof. apply by_parts. intros [|]; simpl; ring. Qed.

Lemma part_series b (X : list (list nat)) c (u : list nat -> R) :
  part b (\sum_(a in X) c a * u a)%C = \sum_(a in X) part b (c a) * u a.
Proof. rewrite part_sum. apply sum_ext. intros. apply part_times_real. Qed.
Lemma part_combination b X B c x : part b (combination X B c x) = \sum_(a in X) part b (c a) * B a x.
Proof. apply part_series. Qed.
Lemma part_integral b X w h : part b (discrete_integral X w h) = \sum_(i in X) Q2R (w i) * part b (h i).
Proof. unfold discrete_integral. rewrite part_sum. apply sum_ext. intros. apply part_real_times. Qed.
Lemma part_inner b X w h (u : list nat -> R) :
  part b (discrete_inner X w h u) = \sum_(i in X) Q2R (w i) * part b (h i) * u i.
Proof.
  unfold discrete_inner. rewrite part_integral. apply sum_ext. intros.
  rewrite conjugate_real, part_times_real. ring.
Qed.
Lemma real_integral X w (u : list nat -> R) : discrete_integral X w u = \sum_(i in X) Q2R (w i) * u i.
Proof.
  apply by_parts. intros b. rewrite part_integral, part_real, sum_scale. apply sum_ext. intros.
  rewrite part_real. ring.
Qed.
Lemma real_inner X w (u v : list nat -> R) : discrete_inner X w u v = \sum_(i in X) Q2R (w i) * u i * v i.
Proof.
  apply by_parts. intros b. rewrite part_inner, part_real, sum_scale. apply sum_ext. intros.
  rewrite part_real. ring.
Qed.
