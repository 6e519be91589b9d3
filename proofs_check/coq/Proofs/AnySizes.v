(** Unique interpolation for any m and kappa, with the extra index on any axis. *)
From LC.Proofs Require Export BridgeSpectrum Polynomials.
Local Open Scope nat_scope.

Section AnySizes.
Variables (ms : list nat) (ks : list Z) (k : nat).
Hypotheses (K : k < length ms) (Pos : forall j, j < length ms -> 0 < ms.[j]).
Let ax := general ms ks.
Let Sizes : sizes ms.
Proof. split; [lia|easy]. Qed.
Let P : positive ax := general_positive ms ks Sizes.
Let rule g := if vector_eq g (zero ax) then k else last_largest ax g.

Let Grid r := filter (fun i => every_axis ms (fun j => congruent (Z.of_nat i.[j]) (ks.[j] + r) 2)) (J ms).
Let Low r := filter (fun g => every_axis ms (fun j =>
  if congruent ks.[j] r 2 then 2 * g.[j] <=? ms.[j] else 2 * g.[j] <? ms.[j])) (J ms).
Let extra := map (fun j => if j =? k then ms.[j] else 0) (axes ms).
Let flip' g := if every_axis ms (fun j => g.[j] =? 0) then extra else flip ms g.
Let X := Grid 0 ++ Grid 1.
Let G := Low 0 ++ map flip' (Low 1).

Lemma any_indices : Permutation X (indices ax).
Proof.
  apply Permutation_app; (apply subset_of_J; [apply grid_NoDup|]); intros i; unfold ax;
    now rewrite in_general_grid, every_axis_spec.
Qed.
Lemma any_low_set r : Permutation (Low (Z.b2z r)) (low_set r ax).
Proof.
  apply (printed_low_set ms ks r (fun g j =>
    if congruent ks.[j] (Z.b2z r) 2 then 2 * g.[j] <=? ms.[j] else 2 * g.[j] <? ms.[j])).
  intros g j _. rewrite congruent_2, <- Z.negb_even.
  destruct r, (Z.even ks.[j]); cbn [Z.b2z Z.even eqb negb]; rewrite ?Nat.ltb_lt, ?Nat.leb_le; intuition (easy || lia).
Qed.
Lemma any_flip g : length g = length ms -> flip' g = flip_by rule ax g.
Proof.
  intros L. pose proof (general_length ms ks) as La. fold ax in La.
  assert (Zero : every_axis ms (fun j => g.[j] =? 0) = true <-> g = zero ax).
  { rewrite every_axis_spec. setoid_rewrite Nat.eqb_eq. split; [|intros -> j _; apply zero_at].
    intros H. apply (nth_ext _ _ 0 0); [unfold zero; rewrite map_length; lia|]. intros. rewrite zero_at. apply H. lia. }
  unfold flip', flip_by, rule. destruct vector_eq as [E|].
  - rewrite (proj2 Zero E). unfold extra. apply (nth_ext _ _ 0 0); rewrite map_length, axes_length; [now rewrite flip_length|].
    intros j J. rewrite nth_map_axes, flip_nth, E, !zero_at by lia. unfold ax. rewrite general_m_at by easy.
    cases. subst j. lia.
  - destruct every_axis; [tauto|now apply flip_general].
Qed.
Lemma any_spectrum : Permutation G (spectrum rule ax).
Proof.
  apply Permutation_app; [apply (any_low_set false)|]. rewrite <- (any_low_set true).
  erewrite map_ext_in; [easy|]. intros g [[? _]%in_J _]%filter_In. now apply any_flip.
Qed.
Lemma any_lengths g : In g (spectrum rule ax) -> length g = length ms.
Proof.
  rewrite <- (general_length ms ks).
  intros [[? _]%in_low_set|(h & <- & [? _]%in_low_set)%in_map_iff]%in_app_iff; unfold flip_by; now rewrite ?flip_length.
Qed.

Let formula b (h : vector -> Complex) g := (dot ax (fun i => part b (h i)) (waves ax g) / norm2 rule ax g)%R.
Lemma any_coefficients h c :
  interpolates ms X (combination G T c) h <-> forall b g, In g G -> part b (c g) = formula b h g.
Proof.
  assert (Rule : good_rule rule ax) by (apply any_extra_axis; [easy|unfold ax; now rewrite general_length]).
  assert (E : forall b i, In i (indices ax) -> part b (combination G T c (z ms i))
    = (\sum_(g in spectrum rule ax) part b (c g) * chebyshevs g (node ax i))%R).
  { intros b i ?%general_index_length. rewrite part_combination, (sum_permutation _ _ _ any_spectrum).
    apply sum_ext. intros g ?%any_lengths. now rewrite T_node, T_at_node, (chi_waves ms ks). }
  pose proof (fun b => interpolation rule ax P Rule (fun i => part b (h i)) (fun g => part b (c g))
    (general_nonempty ms ks Sizes)) as Real.
  unfold interpolates. setoid_rewrite any_indices. split.
  - intros H b g. rewrite any_spectrum. apply Real. intros. now rewrite <- E, H.
  - intros H i Hi. apply by_parts. intros b. rewrite E by easy. apply Real; [|easy].
    intros g. rewrite <- any_spectrum. apply H.
Qed.

Theorem any_interpolation h : exists c, interpolates ms X (combination G T c) h /\
  forall c', interpolates ms X (combination G T c') h -> forall g, In g G -> c' g = c g.
Proof.
  exists (fun g => complex (formula false h g) (formula true h g)). split.
  - apply any_coefficients. now intros [|].
  - intros c' H g Hg. apply by_parts. intros b. rewrite (proj1 (any_coefficients h c') H) by easy. now destruct b.
Qed.
End AnySizes.
