(** The printed index sets, nodes, weights and functions are those of General.v.
    LC^(n) is [general n (zeros n)], and LC^(2n)_kappa is [general (twice n) kappa]. *)
From LC.Proofs Require Export Tuples Printed.
Local Open Scope nat_scope.

(** Only the parities of kappa matter for the index sets. *)
Definition general (ms : list nat) (ks : list Z) : list axis :=
  map (fun j => Axis ms.[j] (Nat.b2n (Z.odd ks.[j]))) (axes ms).
Definition sizes (ms : list nat) := 1 <= length ms /\ forall j, j < length ms -> 0 < ms.[j].

Lemma sizes_n n : admissible n -> sizes n.
Proof. now intros (? & ? & _). Qed.
Lemma sizes_2n n : admissible n -> sizes (twice n).
Proof. intros (? & H & _). unfold sizes. rewrite twice_length. split; [easy|]. intros j ?%H. rewrite twice_at. lia. Qed.

Section General.
Variables (ms : list nat) (ks : list Z).
Let ax := general ms ks.

Lemma general_length : length ax = length ms.
Proof. unfold ax, general. now rewrite map_length, axes_length. Qed.
Lemma general_m_at j : j < length ms -> m (axis_at j ax) = ms.[j].
Proof. intros. unfold axis_at, ax, general. now rewrite nth_map_axes. Qed.
Lemma general_kappa_at j : j < length ms -> Nat.even (kappa (axis_at j ax)) = Z.even ks.[j].
Proof.
  intros. unfold axis_at, ax, general. rewrite nth_map_axes, <- Z.negb_odd by easy. now destruct Z.odd.
Qed.
Lemma general_parity_at r j : j < length ms ->
  Nat.even (parity r (axis_at j ax)) = Z.even (ks.[j] + Z.of_nat (Nat.b2n r)).
Proof. intros. unfold parity. now rewrite Nat.even_add, Z.even_add, general_kappa_at, even_of_nat. Qed.
Lemma general_m : map m ax = ms.
Proof.
  unfold ax, general. rewrite map_map. apply (nth_ext _ _ 0 0); rewrite map_length, axes_length; [easy|].
  intros. now rewrite nth_map_axes.
Qed.
Lemma general_positive : sizes ms -> positive ax.
Proof. intros [_ H]. apply Forall_forall. now intros a (j & <- & ?%in_axes%H)%in_map_iff. Qed.
Lemma general_nonempty : sizes ms -> ax <> [].
Proof. intros [H _] E. rewrite <- general_length, E in H. simpl in H. lia. Qed.
Lemma general_volume : volume ax = p ms.
Proof. rewrite <- general_m. induction ax; simpl; congruence. Qed.

Lemma in_general_grid r i : In i (grid r ax) <-> In i (J ms) /\
  forall j, j < length ms -> congruent (Z.of_nat i.[j]) (ks.[j] + Z.of_nat (Nat.b2n r)) 2 = true.
Proof.
  unfold grid. rewrite in_cartesian, Forall2_at, in_J, general_length.
  assert (E : forall j, j < length ms -> In i.[j] (grid1 r (axis_at j ax)) <->
    i.[j] <= ms.[j] /\ congruent (Z.of_nat i.[j]) (ks.[j] + Z.of_nat (Nat.b2n r)) 2 = true).
  { intros. now rewrite in_grid1, general_m_at, general_parity_at, congruent_2, eqb_true_iff, even_of_nat. }
  split.
  - intros [L H]. repeat split; auto; intros j ?; apply E; auto.
  - intros [[L B] H]. split; [easy|]. intros. apply E; auto.
Qed.
Lemma general_index_length i : In i (indices ax) -> length i = length ms.
Proof. now intros [[H%in_J _]%in_general_grid|[H%in_J _]%in_general_grid]%in_app_iff. Qed.
End General.

Lemma grid_NoDup r ax : NoDup (grid r ax).
Proof. apply cartesian_NoDup. intros. apply NoDup_filter, seq_NoDup. Qed.
Lemma subset_of_J ms c X : NoDup X -> (forall i, In i (J ms) /\ c i = true <-> In i X) ->
  Permutation (filter c (J ms)) X.
Proof.
  intros N H. apply NoDup_Permutation; [apply NoDup_filter, J_NoDup|easy|]. intros. now rewrite filter_In.
Qed.

(** ** The index sets *)
Theorem Ir_n_grid n r : Permutation (Ir_n n (Nat.b2n r)) (grid r (general n (zeros n))).
Proof.
  apply subset_of_J; [apply grid_NoDup|]. intros i. rewrite in_general_grid, every_axis_spec.
  now setoid_rewrite zeros_at.
Qed.
Theorem Ir_2n_grid n ks r : Permutation (Ir_2n n ks (Nat.b2n r)) (grid r (general (twice n) ks)).
Proof.
  apply subset_of_J; [apply grid_NoDup|]. intros i. now rewrite in_general_grid, every_axis_spec, twice_length.
Qed.
Theorem I_n_indices n : Permutation (I_n n) (indices (general n (zeros n))).
Proof. apply Permutation_app; [apply (Ir_n_grid n false)|apply (Ir_n_grid n true)]. Qed.
Theorem I_2n_indices n ks : Permutation (I_2n n ks) (indices (general (twice n) ks)).
Proof. apply Permutation_app; [apply (Ir_2n_grid n ks false)|apply (Ir_2n_grid n ks true)]. Qed.

(** ** Functions of an index *)
Lemma count_axes c ax v : length v = length ax ->
  count c ax v = length (filter (fun j => c (axis_at j ax) v.[j]) (axes v)).
Proof.
  revert v. induction ax as [|a ax IH]; intros [|x v] [=]; [easy|].
  rewrite count_axes_cons. cbn [count]. now rewrite IH.
Qed.
Lemma general_count c ms ks v : length v = length ms ->
  count (fun a => c (m a)) (general ms ks) v = length (filter (fun j => c ms.[j] v.[j]) (axes ms)).
Proof.
  intros L. rewrite count_axes by now rewrite general_length. unfold axes. rewrite L. f_equal.
  apply filter_ext_in. intros j ?%in_axes. now rewrite general_m_at.
Qed.
Lemma face_interior ms ks i : length i = length ms -> length (face ms i) = interior (general ms ks) i.
Proof. intros. symmetry. now apply (general_count (fun m i => (0 <? i) && (i <? m))). Qed.
Lemma e_nonzeros ms ks g : length g = length ms -> e g = nonzeros (general ms ks) g.
Proof. intros. symmetry. apply count_axes. now rewrite general_length. Qed.
Lemma f_halves n ks g : length g = length n -> f_2n n g = halves (general (twice n) ks) g - 1.
Proof.
  intros. unfold halves, f_2n.
  rewrite (general_count (fun m g => 2 * g =? m)), twice_axes by now rewrite twice_length.
  rewrite (filter_ext (fun j => 2 * _ =? _) (fun j => g.[j] =? n.[j])); [now cases|].
  intros. rewrite twice_at. now cases.
Qed.

Theorem z_node ms ks i : length i = length ms -> z ms i = node (general ms ks) i.
Proof.
  rewrite <- (general_length ms ks). rewrite <- (general_m ms ks) at 2. generalize (general ms ks). intros ax.
  revert i. induction ax as [|a ax IH]; intros [|x i] [=]; [easy|].
  unfold z. cbn [map node]. rewrite axes_cons, <- IH by easy. cbn [map]. now rewrite map_map.
Qed.
Theorem chi_waves ms ks g i : length g = length ms -> length i = length ms ->
  chi ms g i = waves (general ms ks) g i.
Proof.
  rewrite <- (general_length ms ks). rewrite <- (general_m ms ks) at 3. generalize (general ms ks). intros ax.
  revert g i. induction ax as [|a ax IH]; intros [|y g] [|x i] [=] [=]; [easy|].
  unfold chi. cbn [map waves]. now rewrite product_axes_cons, <- IH.
Qed.

Lemma p_positive ms : sizes ms -> 0 < p ms.
Proof. intros. rewrite <- (general_volume ms []). now apply INR_lt, volume_pos, general_positive. Qed.
Lemma general_weight ms ks i : sizes ms -> length i = length ms ->
  Q2R (ratio (2 ^ length (face ms i)) (2 * p ms)) = weight (general ms ks) i.
Proof.
  intros ?%p_positive L. unfold weight.
  now rewrite ratio_real, power_real, mult_INR, general_volume, (face_interior ms ks) by lia.
Qed.
Theorem weight_n_weight n i : admissible n -> length i = length n ->
  Q2R (weight_n n i) = weight (general n (zeros n)) i.
Proof. intros ?%sizes_n. now apply general_weight. Qed.
Theorem weight_2n_weight n ks i : admissible n -> length i = length (twice n) ->
  Q2R (weight_2n n i) = weight (general (twice n) ks) i.
Proof.
  intros ?%sizes_2n L. rewrite <- general_weight by easy. unfold weight_2n. do 2 f_equal.
  rewrite p_twice, Nat.pow_add_r. simpl. lia.
Qed.
