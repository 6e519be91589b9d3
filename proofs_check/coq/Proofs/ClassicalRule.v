(** Remark 2.11: for d = 1, the formulas are those of Chebyshev-Gauss-Lobatto. *)
From LC.Proofs Require Import Families.
From LC.Proofs Require LowDimensions Visits.

Section Line.
Variables (n : nat) (Positive : (1 <= n)%nat).
Let c i := if (i =? 0) || (i =? n) then 2 else 1.
Let node i := cos (INR i * PI / INR n).
Let lagrange i x := \sum_(k in seq 0 (n + 1)) 2 / (INR n * c i * c k) * T1 k (node i) * T1 k x.
Let n_real := lt_0_INR n Positive.

Lemma sum_over_line X f : NoDup X -> (forall i, In i X <-> exists k, i = [k] /\ (k <= n)%nat) ->
  sum X f = \sum_(k in seq 0 (n + 1)) f [k].
Proof.
  intros Distinct H. rewrite <- (sum_map (fun k => [k])). apply sum_permutation, NoDup_Permutation; [easy| |].
  - apply NoDup_image; [congruence|apply seq_NoDup].
  - intros i. rewrite H, in_map_iff. setoid_rewrite in_seq. split; intros (k & ? & ?); exists k; (split; [easy|lia]).
Qed.

Lemma sum_over_indices f : sum (I_n [n]) f = \sum_(k in seq 0 (n + 1)) f [k].
Proof.
  apply sum_over_line; [|apply LowDimensions.line_indices]. apply Visits.indices_distinct.
  split; [|split]; simpl; [lia|intros [|]; lia|lia].
Qed.

Lemma sum_over_spectrum f : sum (Gamma_n [n]) f = \sum_(k in seq 0 (n + 1)) f [k].
Proof.
  apply sum_over_line; [apply NoDup_filter, J_NoDup|]. intros i. unfold Gamma_n. rewrite filter_In, in_J. split.
  - intros [[L Bound] _]. destruct i as [|k [|]]; try easy. exists k. split; [easy|apply (Bound 0%nat); auto].
  - intros (k & -> & ?). split; [split; [easy|]; intros [|j]; simpl; lia|].
    unfold is_extra, every_pair, every_axis. cbn [axes length seq forallb nth Nat.sub Nat.eqb orb]. now cases.
Qed.

Lemma classical_weight i : (i <= n)%nat -> Q2R (weight_n [n] [i]) = 1 / (INR n * c i).
Proof.
  intros. unfold weight_n, face, is_inner, c. cbn [axes length seq filter nth p fold_right].
  rewrite ratio_real, power_real, !mult_INR by lia. cases; simpl; field; lra.
Qed.

Lemma classical_lagrange i x : (i <= n)%nat -> L_n [n] [i] [x] = lagrange i x.
Proof.
  intros. unfold L_n, K_n, lagrange. rewrite classical_weight, sum_over_spectrum by easy.
  assert (c i <> 0) by (unfold c; destruct (_ || _); lra).
  assert (Term : forall k, 1 / Q2R (stated_norm2_T [k]) * T [k] [x] * T [k] (z [n] [i])
                           = (if k =? 0 then 1 else 2) * T1 k (node i) * T1 k x).
  { intros k. unfold Rdiv at 1. rewrite inverse_norm2_T. unfold T, node. destruct k; simpl; ring. }
  rewrite (sum_ext _ _ _ (fun k _ => Term k)), seq_app, !sum_app. cbn [seq sum Nat.add length Nat.sub nth].
  change (z [n] [i]).[0] with (node i).
  rewrite (sum_ext _ (fun k => 2 / _ * _ * _)
    (fun k => 1 / (INR n * c i) * ((if k =? 0 then 1 else 2) * T1 k (node i) * T1 k x))).
  - rewrite <- sum_scale. set (ci := c i) in *. unfold c. cases. simpl. field. lra.
  - intros k ?%in_seq. set (ci := c i) in *. unfold c. cases; simpl; field; lra.
Qed.

Theorem classical_formulas :
  (forall h x, P_n [n] h [x] = \sum_(i in seq 0 (n + 1)) h [i] * lagrange i x)%C /\
  (forall P : list R -> Complex,
     \sum_(i in I_n [n]) Q2R (weight_n [n] i) * P (z [n] i) =
     \sum_(i in seq 0 (n + 1)) (1 / (INR n * c i))%R * P [node i])%C.
Proof.
  split; intros; apply by_parts; intros b; unfold P_n, combination; rewrite !part_sum, sum_over_indices;
    apply sum_ext; intros i ?%in_seq; now rewrite ?classical_lagrange, ?classical_weight by lia.
Qed.
End Line.
