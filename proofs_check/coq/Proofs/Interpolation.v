(** Orthogonality, the basis and interpolation for complex data, once for both families. *)
From LC.Proofs Require Export BridgeSpectrum Polynomials.

(** What Families.v shows of each family: its printed indices [X], spectrum [G], weights [w], squared
    norms [N] and Lagrange polynomials [L] are those of General.v. *)
Record printed_family ms ks (X G : list vector) (w N : vector -> Q) (L : vector -> list R -> R) : Prop := {
  family_sizes : sizes ms;
  family_indices : Permutation X (indices (general ms ks));
  family_spectrum : Permutation G (paper_spectrum (general ms ks));
  family_lengths : forall g, In g G -> length g = length ms;
  family_weights : forall i, length i = length ms -> Q2R (w i) = weight (general ms ks) i;
  family_norms : forall g, length g = length ms -> Q2R (N g) = paper_norm2 (general ms ks) g;
  family_lagrange : forall i x, L i x = Q2R (w i) * \sum_(g in G) T g (z ms i) / Q2R (N g) * T g x
}.
Arguments family_sizes {ms ks X G w N L}.
Arguments family_indices {ms ks X G w N L}.
Arguments family_spectrum {ms ks X G w N L}.
Arguments family_lengths {ms ks X G w N L}.
Arguments family_weights {ms ks X G w N L}.
Arguments family_norms {ms ks X G w N L}.
Arguments family_lagrange {ms ks X G w N L}.

Section Family.
Context {ms ks X G w N L} (F : printed_family ms ks X G w N L).
Let ax := general ms ks.
Let d := length ms.
Let Pos : positive ax := general_positive ms ks (family_sizes F).
Let D : ax <> [] := general_nonempty ms ks (family_sizes F).
Let G_length := family_lengths F.
Let dot_X (f g : vector -> R) := \sum_(i in X) Q2R (w i) * f i * g i.

Lemma X_length i : In i X -> length i = d.
Proof. intros H. apply (general_index_length ms ks). apply (Permutation_in _ (family_indices F) H). Qed.
Lemma X_NoDup : NoDup X.
Proof. rewrite (family_indices F). now apply indices_NoDup. Qed.
Lemma G_NoDup : NoDup G.
Proof. rewrite (family_spectrum F). now apply basis. Qed.
Lemma G_count : length G = length X.
Proof. rewrite (family_spectrum F), (family_indices F). now apply basis. Qed.
Lemma N_positive g : In g G -> 0 < Q2R (N g).
Proof. intros. rewrite (family_norms F) by auto. apply norm2_pos. Qed.
Lemma w_positive i : In i X -> 0 < Q2R (w i).
Proof.
  intros ?%X_length. rewrite (family_weights F) by easy.
  apply Rdiv_lt_0_compat; [apply pow2_pos|]. pose proof (volume_pos ax Pos). fold ax. lra.
Qed.

Lemma integral_general g : length g = d ->
  \sum_(i in X) Q2R (w i) * chi ms g i = \sum_(i in indices ax) weight ax i * waves ax g i.
Proof.
  intros. rewrite <- (sum_permutation _ _ _ (family_indices F)). apply sum_ext. intros i ?%X_length.
  now rewrite (family_weights F), (chi_waves ms ks).
Qed.
Lemma gram_matrix g h : In g G -> In h G -> dot_X (chi ms g) (chi ms h) = if vector_eq g h then Q2R (N g) else 0.
Proof.
  intros Hg Hh. rewrite (family_norms F) by auto. destruct (basis ax D Pos) as (_ & _ & _ & O).
  rewrite <- O by now apply (Permutation_in _ (family_spectrum F)).
  unfold dot. rewrite <- (sum_permutation _ _ _ (family_indices F)). apply sum_ext. intros i ?%X_length.
  rewrite (family_weights F), !(chi_waves ms ks); auto.
Qed.

(** ** Theorems 2.7 and 3.9 *)
Theorem chi_orthogonal g h : In g G -> In h G -> g <> h -> discrete_inner X w (chi ms g) (chi ms h) = 0.
Proof. intros Hg Hh ?. generalize (gram_matrix g h Hg Hh). rewrite real_inner. destruct vector_eq; [easy|apply f_equal]. Qed.
Theorem chi_norm g : In g G -> discrete_inner X w (chi ms g) (chi ms g) = Q2R (N g).
Proof. intros Hg. generalize (gram_matrix g g Hg Hg). rewrite real_inner. destruct vector_eq; [apply f_equal|easy]. Qed.

Definition fourier (h : vector -> Complex) g := (real (/ Q2R (N g)) * discrete_inner X w h (chi ms g))%C.
Lemma part_fourier b h g : part b (fourier h g) = dot_X (fun i => part b (h i)) (chi ms g) / Q2R (N g).
Proof. unfold fourier. rewrite part_real_times, part_inner. apply Rmult_comm. Qed.

(** A series in the chi_g has the values h exactly when its coefficients are those of the formula. *)
Theorem expansion_iff h c :
  (forall i, In i X -> h i = \sum_(g in G) c g * chi ms g i)%C <-> forall g, In g G -> c g = fourier h g.
Proof.
  split.
  - intros H g Hg. apply by_parts. intros b. rewrite part_fourier. pose proof (N_positive g Hg).
    replace (dot_X _ _) with (part b (c g) * Q2R (N g)); [field; lra|].
    rewrite <- (coefficient vector_eq X G (fun i => Q2R (w i)) (fun g => Q2R (N g)) (chi ms) G_NoDup gram_matrix
      (fun g => part b (c g))) by easy.
    apply sum_ext. intros i ->%H. now rewrite part_series.
  - intros H i Hi. apply by_parts. intros b. rewrite part_series.
    rewrite <- (expansion vector_eq X G (fun i => Q2R (w i)) (fun g => Q2R (N g)) (chi ms)
      X_NoDup G_NoDup G_count w_positive N_positive gram_matrix (fun i => part b (h i)) i Hi).
    apply sum_ext. intros g ->%H. now rewrite part_fourier.
Qed.
Theorem chi_basis : basis_on (fun i => In i X) G (chi ms) (fun _ => True).
Proof.
  split; [easy|split].
  - intros h _. exists (fourier h). now apply expansion_iff.
  - intros c H g Hg. rewrite (proj1 (expansion_iff (fun _ => 0) c)) by (easy || now intros i ->%H).
    apply by_parts. intros b. rewrite part_fourier, part_zero. unfold dot_X.
    rewrite sum_zero; intros; unfold Rdiv; ring.
Qed.

(** ** Theorems 2.8 and 3.10 *)
Lemma series_at_node c i : combination G T c (z ms i) = (\sum_(g in G) c g * chi ms g i)%C.
Proof.
  apply by_parts. intros b. rewrite part_combination, part_series. apply sum_ext. intros. rewrite T_at_node; auto.
Qed.
Lemma series_ext c c' x : (forall g, In g G -> c g = c' g) -> combination G T c x = combination G T c' x.
Proof. intros H. apply by_parts. intros b. rewrite !part_combination. apply sum_ext. now intros g ->%H. Qed.
Lemma lagrange_series h x : combination X L h x = combination G T (fourier h) x.
Proof.
  apply by_parts. intros b. rewrite !part_combination.
  rewrite (sum_ext X _ (fun i => \sum_(g in G) T g x / Q2R (N g) * (Q2R (w i) * part b (h i) * chi ms g i))).
  - rewrite sum_swap. apply sum_ext. intros. rewrite part_fourier, <- sum_scale. unfold dot_X, Rdiv. ring.
  - intros. rewrite (family_lagrange F), !sum_scale. apply sum_ext. intros.
    rewrite T_at_node by auto. unfold Rdiv. ring.
Qed.

Theorem interpolant_exists h : in_span d G T (combination X L h) /\ interpolates ms X (combination X L h) h.
Proof.
  split; [exists (fourier h); intros x _; apply lagrange_series|]. intros i Hi.
  rewrite lagrange_series, series_at_node. symmetry. now apply expansion_iff.
Qed.
Lemma interpolating_coefficients h P c : same_on_cube d P (combination G T c) -> interpolates ms X P h ->
  forall g, In g G -> c g = fourier h g.
Proof. intros E H. apply expansion_iff. intros i <-%H. now rewrite E, series_at_node by apply node_in_cube. Qed.
Theorem interpolant_unique h P : in_span d G T P -> interpolates ms X P h -> same_on_cube d P (combination X L h).
Proof.
  intros [c E] H x Hx. rewrite E, lagrange_series by easy. now apply series_ext, (interpolating_coefficients h P).
Qed.
Theorem interpolants_fill P : in_span d G T P <-> exists h, same_on_cube d P (combination X L h).
Proof.
  split.
  - intros H. exists (fun i => P (z ms i)). now apply interpolant_unique.
  - intros [h E]. exists (fourier h). intros x Hx. now rewrite E, lagrange_series.
Qed.

Lemma lagrange_single i x : In i X -> real (L i x) = combination X L (fun j => real (if vector_eq i j then 1 else 0)) x.
Proof.
  intros. apply by_parts. intros b. rewrite part_combination, (sum_single _ _ i); auto using X_NoDup; intros;
    destruct vector_eq; try congruence; [apply part_real|rewrite part_zero; ring].
Qed.
Theorem lagrange_delta i j : In i X -> In j X -> L i (z ms j) = if list_eq_dec Nat.eq_dec i j then 1 else 0.
Proof.
  intros Hi Hj. generalize (lagrange_single i (z ms j) Hi). rewrite (proj2 (interpolant_exists _)) by easy.
  now intros [=].
Qed.
Theorem lagrange_basis : basis_on (in_cube d) X L (in_span d G T).
Proof.
  split; [|split].
  - intros i Hi. apply interpolants_fill. eexists. intros x _. now apply lagrange_single.
  - apply interpolants_fill.
  - intros c H i Hi. rewrite <- (proj2 (interpolant_exists c) i Hi). apply H, node_in_cube.
Qed.

(** ** Corollaries 2.9 and 3.11 *)
Theorem coefficients h c : same_on_cube d (combination X L h) (combination G T c) <->
  forall g, In g G ->
    c g = (real (1 / Re (discrete_inner X w (chi ms g) (chi ms g))) * discrete_inner X w h (chi ms g))%C.
Proof.
  transitivity (forall g, In g G -> c g = fourier h g).
  - split; [intros E; apply (interpolating_coefficients h _ c E), interpolant_exists|].
    intros H x _. rewrite lagrange_series. symmetry. now apply series_ext.
  - split; intros H g Hg; rewrite H, chi_norm by easy; unfold fourier, Rdiv; now rewrite Rmult_1_l.
Qed.
End Family.
