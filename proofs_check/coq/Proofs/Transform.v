(** The coefficients by cosine transforms, one axis after the other (below Corollaries 2.9 and 3.11). *)
From LC.Proofs Require Export Interpolation.

(** The sums over the single axes make one sum over J. *)
Lemma transform_sum b ms g f : length g = length ms ->
  part b (cosine_transform ms g f) = \sum_(i in J ms) part b (f i) * chi ms g i.
Proof.
  revert g f. induction ms as [|a ms IH]; intros [|k g] f [=]; [cbv [cosine_transform J sum chi axes length seq product]; ring|].
  cbn [cosine_transform J]. rewrite IH by easy. induction (seq 0 (a + 1)) as [|x l IHl].
  - apply sum_zero. intros. rewrite part_sum. simpl. ring.
  - cbn [flat_map]. rewrite sum_app, sum_map, <- IHl, <- sum_plus. apply sum_ext. intros i _.
    unfold chi at 2. rewrite product_axes_cons, !part_sum. cbn [sum nth]. rewrite part_times_real. unfold chi. ring.
Qed.

Theorem transform_coefficients {ms ks X G w N L} (F : printed_family ms ks X G w N L) h c :
  same_on_cube (length ms) (combination X L h) (combination G T c) -> forall g, In g G ->
  c g = (real (1 / Q2R (N g)) * cosine_transform ms g (weighted_data X w h))%C.
Proof.
  intros E g Hg. rewrite (proj1 (coefficients F h c) E g Hg), (chi_norm F) by easy. f_equal.
  apply by_parts. intros b. rewrite part_inner, transform_sum by now apply F.
  set (member i := if in_dec (list_eq_dec Nat.eq_dec) i X then true else false).
  rewrite <- (sum_permutation (filter member (J ms)) X).
  - rewrite sum_filter. apply sum_ext. intros i _. unfold member, weighted_data.
    destruct in_dec; rewrite ?part_real_times, ?part_zero; ring.
  - apply subset_of_J; [apply (X_NoDup F)|]. intros i. unfold member. destruct in_dec as [H|]; [|easy].
    rewrite (family_indices F) in H at 1. split; [now rewrite (family_indices F)|intros _].
    now apply in_app_iff in H as [H%in_general_grid|H%in_general_grid].
Qed.
