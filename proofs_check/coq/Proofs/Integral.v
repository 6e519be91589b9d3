(** The discrete integral of chi_g, for every g (Propositions 2.5 and 3.7). *)
From LC.Proofs Require Export Orthogonality.

Definition grid_integral r ax g := \sum_(i in grid r ax) weight ax i * waves ax g i.
Lemma grid_integral_cons r a ax x g : positive (a :: ax) ->
  grid_integral r (a :: ax) (x :: g) = moment r a x * grid_integral r ax g.
Proof.
  inversion_clear 1 as [|? ? ?%lt_0_INR ?%volume_pos]. apply sum_cartesian. intros i v.
  unfold weight, weight1, interior. cbn [count waves volume fold_right].
  fold (volume ax). rewrite pow_add, mult_INR. field; lra.
Qed.
Lemma integral_split ax g :
  \sum_(i in indices ax) weight ax i * waves ax g i = grid_integral false ax g + grid_integral true ax g.
Proof. apply sum_app. Qed.

(** At g = (h_j m_j) the two grids agree if the sum of h is even, and cancel if it is odd. *)
Theorem integral_multiple ax h : positive ax -> length h = length ax ->
  \sum_(i in indices ax) weight ax i * waves ax (scaled ax h) i
  = if Nat.even (list_sum h) then sign (phase ax h) else 0.
Proof.
  intros P L.
  assert (E : forall r, grid_integral r ax (scaled ax h)
                        = sign (phase ax h) * sign (Nat.b2n r * list_sum h) / 2).
  { intros r. revert h L. induction P as [|a ax Ha P IH]; intros [|x h] [=].
    - destruct r; cbv; field.
    - cbn [scaled phase list_sum fold_right]. fold (list_sum h).
      rewrite grid_integral_cons, moment_multiple, IH by (try constructor; easy). unfold parity.
      rewrite !Nat.mul_add_distr_l, !sign_add, (Nat.mul_comm x (Nat.b2n r)). field. }
  rewrite integral_split, !E. simpl. rewrite Nat.add_0_r. unfold sign at 2 4. simpl.
  destruct Nat.even; field.
Qed.
(** At every other g, the sum over one axis vanishes. *)
Theorem integral_other ax g : positive ax -> length g = length ax ->
  (forall h, length h = length ax -> g <> scaled ax h) ->
  \sum_(i in indices ax) weight ax i * waves ax g i = 0.
Proof.
  intros P L H. enough (E : forall r, grid_integral r ax g = 0) by (rewrite integral_split, !E; ring).
  intros r. revert g L H. induction P as [|a ax Ha P IH]; intros [|x g] [=] N; [now destruct (N [])|].
  rewrite grid_integral_cons by now constructor.
  destruct (Nat.eq_dec x (x / m a * m a)) as [E|E].
  - rewrite IH; [ring|easy|]. intros h ? ->. apply (N (x / m a :: h)%nat); simpl; congruence.
  - rewrite moment_other; [ring|easy|]. intros h ->. rewrite Nat.div_mul in E; lia.
Qed.
