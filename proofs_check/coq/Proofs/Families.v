(** LC^(n) and LC^(2n)_kappa, as printed, are each a [printed_family] in the sense of Interpolation.v.
    What is left to show is that the printed correction term of L_i mends the one wrong norm. *)
From LC.Proofs Require Export Interpolation.

Lemma product_last k f : (forall j, (j < k)%nat -> f j = 1) -> product (seq 0 (S k)) f = f k.
Proof.
  intros H. rewrite seq_S. assert (All : forall j, In j (seq 0 k) -> f j = 1) by (intros j ?%in_seq; apply H; lia).
  induction (seq 0 k); simpl in *; [ring|]. rewrite IHl, (All a); auto. ring.
Qed.

Section Corner.
Variables (ms : list nat) (ks : list Z).
Hypothesis Sizes : sizes ms.
Let ax := general ms ks.
Let last := (length ms - 1)%nat.

Lemma T_corner x : T (corner ax) x = T1 ms.[last] x.[last].
Proof.
  unfold T, axes, ax. rewrite corner_length. pose proof (proj1 Sizes).
  replace (length ms) with (S last) by (unfold last; lia). rewrite product_last; intros;
    rewrite corner_at by easy; fold last; cases; auto using T1_0.
Qed.
Lemma corner_counts : halves ax (corner ax) = 0%nat /\ nonzeros ax (corner ax) = 1%nat.
Proof.
  generalize (general_nonempty ms ks Sizes), (general_positive ms ks Sizes). fold ax. generalize ax. clear.
  intros ax D P. induction P as [|a [|b ax] Ha P IH]; [easy|..].
  - unfold halves, nonzeros. change (corner [a]) with [(m a - 0)%nat]. cbn [count]. now cases.
  - replace (corner (a :: b :: ax)) with (0%nat :: corner (b :: ax))
      by (unfold corner; cbn [length Nat.sub]; now rewrite Nat.sub_0_r).
    destruct IH as [E F]; [easy|]. set (rest := b :: ax) in *. unfold halves, nonzeros in *.
    cbn [count]. rewrite E, F. now cases.
Qed.

(** At the extra index the kernel has the factor 2 where 1 is due. The correction term takes 1 off. *)
Lemma corrected_kernel G y x : Permutation G (paper_spectrum ax) -> (forall g, In g G -> length g = length ms) ->
  \sum_(g in G) 2 ^ e g / 2 ^ (halves ax g - 1) * T g y * T g x - T1 ms.[last] y.[last] * T1 ms.[last] x.[last]
  = \sum_(g in G) T g y / paper_norm2 ax g * T g x.
Proof.
  intros Same L. pose proof (general_nonempty ms ks Sizes) as D. pose proof (general_positive ms ks Sizes) as P.
  fold ax in D, P. rewrite <- !T_corner.
  assert (E : \sum_(g in G) (if vector_eq g (corner ax) then T g y * T g x else 0) = T (corner ax) y * T (corner ax) x).
  { rewrite (sum_single _ _ (corner ax)); [now destruct vector_eq|..|intros; now destruct vector_eq]; rewrite Same.
    - now apply basis.
    - rewrite <- flip_of_zero by easy. apply in_app_iff. right. apply in_map, in_low_set.
      split; [apply map_length|]. intros j _. rewrite zero_at. left. now apply positive_at. }
  rewrite <- E. apply Rplus_eq_reg_r with (\sum_(g in G) (if vector_eq g (corner ax) then T g y * T g x else 0)).
  rewrite <- sum_plus. ring_simplify. apply sum_ext. intros g ?%L. rewrite (e_nonzeros ms ks) by easy. fold ax.
  unfold paper_norm2, norm2. rewrite flip_of_zero by easy. destruct vector_eq as [->|].
  - destruct corner_counts as [-> ->]. simpl. field.
  - field. split; apply pow_nonzero; lra.
Qed.
End Corner.

Lemma inverse_norm2_T g : / Q2R (stated_norm2_T g) = 2 ^ e g.
Proof.
  unfold stated_norm2_T. rewrite ratio_real, power_real by apply power_positive. simpl. field. apply pow_nonzero; lra.
Qed.

Theorem family_n n : admissible n ->
  printed_family n (zeros n) (I_n n) (Gamma_n n) (weight_n n) (stated_norm2_n n) (L_n n).
Proof.
  intros A. split; intros; eauto using sizes_n, I_n_indices, Gamma_n_spectrum, in_Gamma_n_length,
    weight_n_weight, stated_norm2_n_general.
  unfold L_n, K_n. f_equal. etransitivity; [|etransitivity;
    [apply (corrected_kernel n (zeros n) (sizes_n n A) _ (z n i) x (Gamma_n_spectrum n A) (in_Gamma_n_length n))|]].
  - f_equal; [|ring]. apply sum_ext. intros g Half%in_Gamma_n_length%(at_most_one_half n g A).
    replace (halves _ g - 1)%nat with 0%nat by lia. unfold Rdiv. rewrite inverse_norm2_T. simpl. field.
  - apply sum_ext. intros g ?%in_Gamma_n_length. now rewrite stated_norm2_n_general.
Qed.

Theorem family_2n n ks : admissible n ->
  printed_family (twice n) ks (I_2n n ks) (Gamma_2n n ks) (weight_2n n) (stated_norm2_2n n) (L_2n n ks).
Proof.
  intros A. split; intros; eauto using sizes_2n, I_2n_indices, Gamma_2n_spectrum, in_Gamma_2n_length,
    weight_2n_weight, stated_norm2_2n_general.
  unfold L_2n. f_equal. etransitivity; [|etransitivity;
    [apply (corrected_kernel (twice n) ks (sizes_2n n A) _ (z (twice n) i) x
       (Gamma_2n_spectrum n ks A) (in_Gamma_2n_length n ks))|]].
  - rewrite twice_length, twice_at. f_equal. apply sum_ext. intros g L%in_Gamma_2n_length.
    rewrite twice_length in L. rewrite <- f_halves by easy. unfold Rdiv. rewrite inverse_norm2_T. ring.
  - apply sum_ext. intros g ?%in_Gamma_2n_length. now rewrite (stated_norm2_2n_general n ks).
Qed.
