(** The points z^(m)_i: different indices give different points, and faces correspond. *)
From Coq Require Import Lra.
From LC.Proofs Require Export Reduction.
From LC.Proofs Require Sums.
Local Open Scope R_scope.

(** The Chebyshev-Gauss-Lobatto point, for any integer a. *)
Definition lobatto (m : nat) (a : Z) := cos (IZR a * PI / INR m).

Lemma z_lobatto m i : z m i = map (fun j => lobatto m.[j] (Z.of_nat i.[j])) (axes m).
Proof. apply map_ext. intros. unfold lobatto. now rewrite <- INR_IZR_INZ. Qed.

Lemma cos_whole_turns x q : cos (x + 2 * IZR q * PI) = cos x.
Proof.
  destruct (Z.le_ge_cases 0 q).
  - now rewrite <- (Z2Nat.id q), <- INR_IZR_INZ, cos_period.
  - rewrite <- (cos_period _ (Z.to_nat (- q))), INR_IZR_INZ, Z2Nat.id, opp_IZR by lia. f_equal. ring.
Qed.

Section OneAxis.
Variables (m : nat) (Hm : (1 <= m)%nat).
Let m_positive : 0 < INR m := lt_0_INR m Hm.

Lemma lobatto_symmetric a b : up_to_sign m a b -> lobatto m a = lobatto m b.
Proof.
  unfold lobatto. intros [[q E]|[q E]]; apply (f_equal IZR) in E;
    rewrite ?minus_IZR, ?plus_IZR, !mult_IZR, <- INR_IZR_INZ in E.
  - rewrite <- (cos_whole_turns (IZR b * _ / _) q). f_equal.
    replace (IZR a) with (IZR b + IZR q * (2 * INR m)) by lra. field. lra.
  - rewrite <- (cos_neg (IZR b * _ / _)), <- (cos_whole_turns (- _) q). f_equal.
    replace (IZR a) with (- IZR b + IZR q * (2 * INR m)) by lra. field. lra.
Qed.

Lemma lobatto_reduce a : lobatto m (Z.of_nat (reduce m a)) = lobatto m a.
Proof. now apply lobatto_symmetric, reduce_correct. Qed.

Lemma lobatto_half_turn a : lobatto m (a + Z.of_nat m) = - lobatto m a.
Proof. unfold lobatto. rewrite <- neg_cos, plus_IZR, <- INR_IZR_INZ. f_equal. field. lra. Qed.

Lemma lobatto_first : lobatto m (Z.of_nat 0) = 1.
Proof. unfold lobatto. simpl. rewrite <- cos_0. f_equal. field. lra. Qed.

Lemma lobatto_last : lobatto m (Z.of_nat m) = -1.
Proof. unfold lobatto. rewrite <- cos_PI, <- INR_IZR_INZ. f_equal. field. lra. Qed.

Lemma lobatto_decreasing i k : (i < k <= m)%nat -> lobatto m (Z.of_nat k) < lobatto m (Z.of_nat i).
Proof.
  intros [Hi%lt_INR Hk%le_INR]. unfold lobatto. rewrite <- !INR_IZR_INZ. pose proof (pos_INR i).
  assert (Step : 0 < PI / INR m) by exact (Rdiv_lt_0_compat _ _ PI_RGT_0 m_positive).
  assert (E : INR m * (PI / INR m) = PI) by (field; lra).
  unfold Rdiv in *. rewrite !Rmult_assoc. apply cos_decreasing_1; nra.
Qed.

Lemma lobatto_injective i k : (i <= m)%nat -> (k <= m)%nat ->
  lobatto m (Z.of_nat i) = lobatto m (Z.of_nat k) -> i = k.
Proof.
  intros ? ? E. destruct (Nat.lt_trichotomy i k) as [?|[?|?]]; auto; exfalso;
    [assert (D := lobatto_decreasing i k ltac:(lia))|assert (D := lobatto_decreasing k i ltac:(lia))]; lra.
Qed.

(** Two integers give the same point exactly when they agree up to sign, modulo 2m. *)
Lemma lobatto_same a b : lobatto m a = lobatto m b <-> up_to_sign m a b.
Proof.
  split; [|apply lobatto_symmetric].
  rewrite <- (lobatto_reduce a), <- (lobatto_reduce b), <- reduce_same by easy.
  apply lobatto_injective; now apply reduce_correct.
Qed.

Lemma lobatto_position i : (i <= m)%nat -> let x := lobatto m (Z.of_nat i) in
  (0 < i < m)%nat /\ -1 < x < 1 \/ ~ (0 < i < m)%nat /\ (x = -1 \/ x = 1).
Proof.
  intros Hi x. subst x. assert (i = 0 \/ i = m \/ 0 < i < m)%nat as [->|[->|?]] by lia.
  - right. split; [lia|auto using lobatto_first].
  - right. split; [lia|auto using lobatto_last].
  - left. rewrite <- lobatto_last, <- lobatto_first. split; [|split; apply lobatto_decreasing]; lia.
Qed.
End OneAxis.

Local Close Scope R_scope.

Section Points.
Variables (m : list nat) (Pos : all_positive m).

Lemma z_reduce_all a : z m (reduce_all m a) = map (fun j => lobatto m.[j] (a j)) (axes m).
Proof.
  rewrite z_lobatto. apply over_axes_ext. intros j Hj. unfold reduce_all.
  rewrite nth_over_axes, lobatto_reduce; auto.
Qed.

Lemma z_injective i k : bounded m i -> bounded m k -> z m i = z m k -> i = k.
Proof.
  intros [Li Bi] [Lk Bk]. rewrite !z_lobatto, over_axes_ext. intros E.
  apply (nth_ext _ _ 0 0); [lia|]. rewrite Li. intros j Hj. apply (lobatto_injective m.[j]); auto.
Qed.

Lemma z_in_face M i : bounded m i ->
  in_face (length m) M (z m i) <-> forall j, j < length m -> (0 < i.[j] < m.[j] <-> In j M).
Proof.
  intros [_ B]. rewrite z_lobatto. split.
  - intros [_ H] j Hj. specialize (H j Hj). rewrite nth_over_axes in H by easy.
    destruct H as [Inside Outside].
    destruct (lobatto_position _ (Pos j Hj) _ (B j Hj)) as [[? ?]|[? ?]], (in_dec Nat.eq_dec j M) as [I|I];
      try tauto; exfalso; [apply Outside in I|apply Inside in I]; lra.
  - intros H. split; [split; [apply length_over_axes|]|]; intros j Hj; rewrite nth_over_axes by easy.
    + apply COS_bound.
    + rewrite <- (H j Hj). destruct (lobatto_position _ (Pos j Hj) _ (B j Hj)); tauto.
Qed.

Variables (X : list (list nat)) (Bounded : forall i, In i X -> bounded m i).

Lemma nodes_bijection : bijection (z m) (fun i => In i X) (fun x => In x (LC m X)).
Proof.
  split; [|split]; [apply in_map|auto using z_injective|]. intros x (i & ? & ?)%in_map_iff. eauto.
Qed.

Lemma nodes_count : NoDup X -> NoDup (LC m X) /\ length (LC m X) = length X.
Proof. split; [apply Sums.NoDup_image; auto using z_injective|apply map_length]. Qed.

(** The nodes whose indices have the face M are the nodes that lie in the face F_M. *)
Lemma nodes_on_face M x : In x (LC m (on_face m M X)) <-> In x (LC m X) /\ in_face (length m) M x.
Proof.
  unfold LC. rewrite !in_map_iff. split.
  - intros (i & <- & [? ?]%in_on_face). split; eauto. apply z_in_face; auto.
  - intros [(i & <- & ?) ?]. exists i. rewrite in_on_face, <- z_in_face; auto.
Qed.
End Points.
