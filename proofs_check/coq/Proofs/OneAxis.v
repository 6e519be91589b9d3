(** Discrete orthogonality of cosines on the even or the odd points of one axis. *)
From LC.Proofs Require Export General.

(** Split on every comparison of naturals in the goal, and drop the impossible cases. *)
Ltac cases := repeat match goal with
  | |- context [(?x =? ?y)%nat] => destruct (Nat.eqb_spec x y); try lia
  | |- context [(?x <? ?y)%nat] => destruct (Nat.ltb_spec x y); try lia
  end.

(** (-1)^n *)
Definition sign n := if Nat.even n then 1 else -1.
Lemma sign_add a b : sign (a + b) = sign a * sign b.
Proof. unfold sign. rewrite Nat.even_add. destruct (Nat.even a), (Nat.even b); simpl; ring. Qed.
Lemma cos_shift n x : cos (x + INR n * PI) = sign n * cos x.
Proof.
  induction n; [cbv [sign INR Nat.even]; now rewrite Rmult_0_l, Rplus_0_r, Rmult_1_l|].
  rewrite S_INR, Rmult_plus_distr_r, Rmult_1_l, <- Rplus_assoc, neg_cos, IHn.
  change (S n) with (1 + n)%nat. rewrite sign_add. change (sign 1) with (-1). ring.
Qed.

Section Waves.
Variables (M : nat) (M_pos : (0 < M)%nat).
Let M_real : 0 < INR M := lt_0_INR M M_pos.

Lemma wave_0 i : wave M 0 i = 1.
Proof. unfold wave. rewrite <- cos_0. f_equal. simpl. field; lra. Qed.
Lemma wave_shift k h i : wave M (k + h * M) i = sign (h * i) * wave M k i.
Proof. unfold wave. rewrite <- cos_shift, plus_INR, !mult_INR. f_equal. field; lra. Qed.
Lemma wave_flip g i : (g <= M)%nat -> wave M (M - g) i = sign i * wave M g i.
Proof.
  intros. unfold wave. rewrite <- (cos_neg (INR g * _ * _ / _)), <- cos_shift, minus_INR by easy.
  f_equal. field; lra.
Qed.
Lemma wave_product g h i :
  (h <= g)%nat -> wave M g i * wave M h i = (wave M (g + h) i + wave M (g - h) i) / 2.
Proof.
  intros. unfold wave, Rdiv. rewrite plus_INR, minus_INR by easy.
  rewrite !Rmult_plus_distr_r, !Rmult_minus_distr_r, cos_plus, cos_minus. field.
Qed.

Definition weight1 i := 2 ^ Nat.b2n ((0 <? i) && (i <? M))%nat / INR M.

(** The weights of one axis are those of the trapezoidal rule. *)
Lemma trapezoid f :
  \sum_(i in seq 0 (S M)) weight1 i * f i = / INR M * \sum_(i in seq 0 M) (f i + f (S i)).
Proof.
  assert (E : \sum_(i in seq 0 (S M)) weight1 i * f i = / INR M *
    (\sum_(i in seq 0 (S M)) (if i <? M then f i else 0) +
     \sum_(i in seq 0 (S M)) (if 0 <? i then f i else 0))).
  { rewrite <- sum_plus, sum_scale. apply sum_ext. intros i ?%in_seq.
    unfold weight1. cases; simpl; field; lra. }
  rewrite E, sum_plus. do 2 f_equal.
  - rewrite seq_S, sum_app. cbn [sum]. cases. rewrite !Rplus_0_r.
    apply sum_ext. intros i ?%in_seq. now cases.
  - simpl. rewrite <- seq_shift, sum_map. apply Rplus_0_l.
Qed.
Lemma telescope t n : sin t * \sum_(i in seq 0 n) (cos (INR i * (2 * t)) + cos (INR (S i) * (2 * t)))
  = cos t * sin (INR n * (2 * t)).
Proof.
  induction n; [simpl; rewrite Rmult_0_l, sin_0; ring|].
  rewrite seq_S, sum_app, Rmult_plus_distr_l, IHn. cbn [sum Nat.add]. rewrite S_INR.
  set (x := (2 * INR n + 1) * t).
  replace (INR n * (2 * t)) with (x - t) by (unfold x; ring).
  replace ((INR n + 1) * (2 * t)) with (x + t) by (unfold x; ring).
  rewrite cos_plus, cos_minus, sin_plus, sin_minus. ring.
Qed.
(** A wave whose frequency is no multiple of 2M sums to zero over all the points. *)
Lemma full_sum k : (forall h, k <> h * (2 * M))%nat ->
  \sum_(i in seq 0 (S M)) weight1 i * wave M k i = 0.
Proof.
  intros Hk. rewrite trapezoid. apply Rmult_eq_0_compat_l.
  set (t := INR k * PI / (2 * INR M)). apply Rmult_eq_reg_l with (sin t).
  - erewrite sum_ext, (telescope t M).
    + rewrite (sin_eq_0_1 (_ * _)); [ring|]. exists (Z.of_nat k).
      rewrite <- INR_IZR_INZ. unfold t. field; lra.
    + intros. unfold wave, t. do 2 f_equal; field; lra.
  - intros [z E]%sin_eq_0_0. apply (Hk (Z.to_nat z)).
    assert (Z.of_nat k = z * (2 * Z.of_nat M))%Z; [|nia].
    apply eq_IZR. rewrite !mult_IZR, <- !INR_IZR_INZ. pose proof PI_RGT_0.
    replace (IZR z) with (t / PI) by (rewrite E; field; lra). unfold t. field; lra.
Qed.
Lemma full_sum_multiple h :
  \sum_(i in seq 0 (S M)) weight1 i * wave M (h * M) i = 1 + sign h.
Proof.
  unfold sign. destruct (Nat.even h) eqn:E.
  - assert (W : forall i, wave M (h * M) i = 1).
    { intros. rewrite (wave_shift 0 h), wave_0. unfold sign. rewrite Nat.even_mul, E. simpl; ring. }
    rewrite trapezoid, (sum_ext _ _ (fun _ => 2)), sum_const, seq_length; [field; lra|].
    intros. rewrite !W. ring.
  - rewrite full_sum; [ring|]. intros j ?. replace h with (2 * j)%nat in E by nia.
    now rewrite Nat.even_mul in E.
Qed.
End Waves.

Section Axis.
Variables (r : bool) (a : axis) (m_pos : (0 < m a)%nat).
(** The weighted sum of the wave of frequency k over grid r. *)
Definition moment k := \sum_(i in grid1 r a) weight1 (m a) i * wave (m a) k i.

(** The factor (1 ± (-1)^i) / 2 picks the grid, and (-1)^i shifts the frequency by m. *)
Lemma moment_split k : moment k =
  / 2 * \sum_(i in seq 0 (S (m a))) weight1 (m a) i * wave (m a) k i +
  sign (parity r a) / 2 * \sum_(i in seq 0 (S (m a))) weight1 (m a) i * wave (m a) (k + 1 * m a) i.
Proof.
  unfold moment, grid1. rewrite sum_filter, !sum_scale, <- sum_plus. apply sum_ext. intros i _.
  rewrite wave_shift, Nat.mul_1_l, Nat.even_add by easy. unfold sign.
  destruct (Nat.even i), (Nat.even (parity r a)); simpl; field.
Qed.
Theorem moment_multiple h : moment (h * m a) = sign (h * parity r a).
Proof.
  rewrite moment_split, <- Nat.mul_add_distr_r, !full_sum_multiple, sign_add by easy.
  unfold sign. rewrite Nat.even_mul. destruct (Nat.even h), (Nat.even (parity r a)); simpl; field.
Qed.
Theorem moment_other k : (forall h, k <> h * m a)%nat -> moment k = 0.
Proof.
  intros H. rewrite moment_split, !full_sum; auto; [ring|..]; intros h ?.
  - apply (H (2 * h - 1)%nat). nia.
  - apply (H (2 * h)%nat). nia.
Qed.
Lemma moment_small k : (k <= m a)%nat ->
  moment k = if k =? 0 then 1 else if k =? m a then sign (parity r a) else 0.
Proof.
  intros. cases; subst.
  - apply (moment_multiple 0).
  - generalize (moment_multiple 1). now rewrite !Nat.mul_1_l.
  - apply moment_other. intros [|h]; nia.
Qed.

Definition norm1 g :=
  if g =? 0 then 1 else if 2 * g =? m a then (1 + sign (parity r a)) / 2 else / 2.

(** Waves of frequencies up to m / 2 are orthogonal on each grid. *)
Theorem orthogonal1 g h : (2 * g <= m a)%nat -> (2 * h <= m a)%nat ->
  \sum_(i in grid1 r a) weight1 (m a) i * wave (m a) g i * wave (m a) h i
  = if g =? h then norm1 g else 0.
Proof.
  intros Hg Hh.
  transitivity (/ 2 * (moment (g + h) + moment (max g h - min g h))).
  - unfold moment. rewrite <- sum_plus, sum_scale. apply sum_ext. intros i _.
    rewrite Rmult_assoc. destruct (Nat.le_ge_cases h g).
    + rewrite wave_product, max_l, min_r by easy. field.
    + rewrite (Rmult_comm (wave _ g i)), wave_product, max_r, min_l, (Nat.add_comm h) by easy. field.
  - rewrite !moment_small by lia. unfold norm1. cases; field.
Qed.
End Axis.
