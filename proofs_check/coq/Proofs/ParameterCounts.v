(** (1.18): the number of parameters l on each face, and the sum over all faces. *)
From Coq Require Import Lra.
From LC.Proofs Require Import Counts Distinct.
From LC.Proofs Require Sums.

(** A set is the disjoint union of the fibres of a map. *)
Lemma count_by_fibres {A} (f : A -> list nat) H X size : NoDup X ->
  (forall i, In i X -> length (fibre f H i) = size) ->
  length (filter (fun h => if in_dec (list_eq_dec Nat.eq_dec) (f h) X then true else false) H)
    = size * length X.
Proof.
  induction 1 as [|i X Hi _ IH]; intros Size; [simpl; rewrite filter_nothing; simpl; lia|].
  cbn [length]. rewrite Nat.mul_succ_r, <- IH, <- (Size i) by auto with datatypes. clear IH Size.
  unfold fibre. induction H as [|h H IH]; [easy|]. cbn [filter].
  destruct (in_dec _ (f h) (i :: X)) as [I|I], (in_dec _ (f h) X), (list_eq_dec _ (f h) i);
    cbn [length]; try lia; exfalso; simpl in I; intuition congruence.
Qed.

(** l reduces to an end of 0, ..., k exactly when k divides l. *)
Lemma reduce_inside k l : 1 <= k -> 0 < reduce k l < k <-> ~ (Z.of_nat k | l)%Z.
Proof.
  intros Hk. destruct (reduce_correct k l Hk) as [B U]. set (i := reduce k l) in *. clearbody i. split.
  - intros Inside [s ->]. destruct U as [[q E]|[q E]].
    + assert (0 < 2 * q + s < 1)%Z by nia. lia.
    + assert (0 < 2 * q - s < 1)%Z by nia. lia.
  - intros Not.
  assert (i = 0 \/ i = k \/ 0 < i < k) as [->|[->|?]] by lia; [| |easy]; destruct Not, U as [[q E]|[q E]];
      [exists (- 2 * q)%Z|exists (2 * q)%Z|exists (1 - 2 * q)%Z|exists (2 * q - 1)%Z]; lia.
Qed.

Lemma in_H_face n M l : admissible n ->
  In l (H_face n M) <-> In l (H_n n) /\ In (index_n n l) (on_face n M (I_n n)).
Proof.
  intros A. pose proof (index_n_in n l A). unfold H_face. rewrite filter_In, in_on_face, every_axis_true.
  assert (E : forall j, j < length n -> eqb (negb (congruent l 0 n.[j])) (existsb (Nat.eqb j) M) = true <->
                (0 < (index_n n l).[j] < n.[j] <-> In j M)).
  { intros j Hj. pose proof (admissible_positive n A j Hj). unfold index_n.
    rewrite nth_over_axes, reduce_inside, eqb_true_iff, eq_iff_eq_true, member_true by easy.
    now rewrite negb_true_iff, <- not_true_iff_false, congruent_true, Z.sub_0_r. }
  split; [intros [? Axes]|intros (? & _ & Axes)]; repeat (split; [easy|]); intros j Hj; apply E; auto.
Qed.

Lemma parameters_on_face n M : admissible n -> set_of_axes (length n) M ->
  NoDup (H_face n M) /\ (INR (length (H_face n M)) = 2 * (\prod_(i in M) (INR n.[i] - 1)))%R.
Proof.
  intros A HM. assert (D : NoDup (H_face n M)) by apply NoDup_filter, range_NoDup. split; [easy|].
  rewrite <- real_product by (auto; apply HM). change 2%R with (INR 2). rewrite <- mult_INR. f_equal.
  rewrite <- face_total, <- (count_by_fibres (index_n n) (H_n n)); auto.
  - apply same_elements_length; auto using NoDup_filter, H_n_NoDup. intros l.
    rewrite in_H_face, filter_In by easy. destruct in_dec; intuition easy.
  - apply (faces_n n A M (I_n n)). now left.
  - intros. now apply index_n_fibre.
Qed.

Lemma sum_over_subsets (f : nat -> R) X :
  (\sum_(M in subsets X) 1 / 2 ^ length M * (\prod_(i in M) (f i - 1))
   = 1 / 2 ^ length X * (\prod_(i in X) (f i + 1)))%R.
Proof.
  assert (Power : forall k, (2 ^ k <> 0)%R) by (intros; apply pow_nonzero; lra).
  induction X as [|a X IH]; [simpl; lra|]. cbn [subsets]. rewrite Sums.sum_app, Sums.sum_map.
  rewrite (Sums.sum_ext _ (fun M => 1 / 2 ^ length (a :: M) * _)%R
                          (fun M => (f a - 1) / 2 * (1 / 2 ^ length M * (\prod_(i in M) (f i - 1))))%R).
  - rewrite <- Sums.sum_scale, IH. simpl. now field.
  - intros. simpl. now field.
Qed.

Lemma sum_over_faces n :
  (\sum_(M in subsets (axes n)) 1 / 2 ^ length M * (\prod_(i in M) (INR n.[i] - 1))
   = 1 / 2 ^ length n * (\prod_(i in axes n) (INR n.[i] + 1)))%R.
Proof. rewrite (sum_over_subsets (fun i => INR n.[i])). unfold axes. now rewrite seq_length. Qed.
