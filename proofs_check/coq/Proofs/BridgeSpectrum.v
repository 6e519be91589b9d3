(** The printed spectra, sets Gamma_r and flip are those of General.v. *)
From LC.Proofs Require Export Bridge Spectrum.
Local Open Scope nat_scope.

Section General.
Variables (ms : list nat) (ks : list Z).
Hypothesis S : sizes ms.
Let ax := general ms ks.
Let P : positive ax := general_positive ms ks S.
Let D : ax <> [] := general_nonempty ms ks S.
Let L : length ax = length ms := general_length ms ks.
Let M j : j < length ms -> m (axis_at j ax) = ms.[j] := general_m_at ms ks j.

Lemma corner_length : length (corner ax) = length ms.
Proof. unfold corner, zero. now rewrite flip_length, map_length. Qed.
Lemma corner_at j : (corner ax).[j] = if j =? length ms - 1 then ms.[j] else 0.
Proof.
  destruct S. unfold corner. rewrite flip_nth, !zero_at, L, M; try apply map_length; try lia.
  cases. subst j. lia.
Qed.
Lemma is_extra_corner g : length g = length ms -> is_extra ms g = true <-> g = corner ax.
Proof.
  intros Lg. unfold is_extra. rewrite every_axis_spec. setoid_rewrite Nat.eqb_eq. split.
  - intros H. apply (nth_ext _ _ 0 0); [now rewrite corner_length|]. intros. rewrite corner_at. apply H; lia.
  - intros -> j _. apply corner_at.
Qed.

(** The polytope of General.v, in terms of the tuple m. *)
Lemma general_polytope strict g : polytope strict ax g <->
  length g = length ms /\ (forall i, i < length ms -> g.[i] < ms.[i]) /\
  forall i j, i < length ms -> j < length ms -> i <> j ->
    g.[i] * ms.[j] + g.[j] * ms.[i] <= ms.[i] * ms.[j] /\
    (strict (axis_at i ax) (axis_at j ax) -> g.[i] * ms.[j] + g.[j] * ms.[i] < ms.[i] * ms.[j]).
Proof.
  unfold polytope. rewrite L. cbv zeta. split; intros (? & B & Q); (split; [easy|split]).
  1, 3: intros i I; generalize (B i I); now rewrite M.
  all: intros i j I J N; generalize (Q i j I J N); now rewrite !M.
Qed.

(** A printed spectrum is a polytope and the extra index. *)
Lemma printed_spectrum strict (inequalities : vector -> bool) :
  (forall g, In g (paper_spectrum ax) <-> polytope strict ax g \/ g = corner ax) ->
  (forall g, length g = length ms -> inequalities g = true <-> polytope strict ax g) ->
  Permutation (filter (fun g => inequalities g || is_extra ms g) (J ms)) (paper_spectrum ax).
Proof.
  intros H E. apply subset_of_J; [now apply basis|]. intros g. rewrite H, in_J, orb_true_iff. split.
  - intros [[Lg _] ?]. now rewrite <- E, <- is_extra_corner.
  - intros C. enough (length g = length ms /\ forall j, j < length ms -> g.[j] <= ms.[j])
      by (split; [|rewrite E, is_extra_corner]; easy).
    destruct C as [(? & B & _)%general_polytope| ->].
    + split; [easy|]. intros j ?%B. lia.
    + split; [apply corner_length|]. intros. rewrite corner_at. cases.
Qed.

Lemma printed_low_set r (condition : vector -> nat -> bool) :
  (forall g j, j < length ms -> condition g j = true <->
     2 * g.[j] < ms.[j] \/ 2 * g.[j] = ms.[j] /\ Z.odd ks.[j] = r) ->
  Permutation (filter (fun g => every_axis ms (condition g)) (J ms)) (low_set r ax).
Proof.
  intros E. apply subset_of_J; [apply cartesian_NoDup; intros; apply NoDup_filter, seq_NoDup|].
  intros g. rewrite in_low_set, in_J, every_axis_spec, L.
  assert (K : forall j, j < length ms -> negb (Nat.even (kappa (axis_at j ax))) = Z.odd ks.[j]).
  { intros. unfold ax. now rewrite general_kappa_at, Z.negb_even. }
  split.
  - intros [[Lg _] H]. split; [easy|]. intros. rewrite M, K, <- E; auto.
  - intros [Lg H]. repeat split; [easy|..]; intros j J; specialize (H j J); rewrite M, K in H by easy;
      [lia|now apply E].
Qed.

Lemma flip_axis_last_largest g : length g = length ms -> flip_axis ms g = last_largest ax g.
Proof.
  intros Lg. destruct (last_largest_spec ax g P D ltac:(congruence)) as [K H].
  set (k := last_largest ax g) in *. rewrite L in *. pose proof (proj2 S) as Pos.
  unfold flip_axis. set (largest := filter _ _). apply Nat.le_antisymm.
  - apply list_max_le, Forall_forall. intros i [I%in_axes Hi]%filter_In.
    rewrite every_axis_spec in Hi. specialize (Hi k K). apply ratio_le in Hi; auto.
    specialize (H i I). rewrite !M in H by easy. lia.
  - apply (proj1 (Forall_forall _ largest) (proj1 (list_max_le _ _) (le_n _))), filter_In.
    split; [now apply in_axes|]. apply every_axis_spec. intros j J. apply ratio_le; auto.
    rewrite <- !M by easy. now apply H.
Qed.
Theorem flip_general g : length g = length ms -> flip ms g = flip_by (last_largest ax) ax g.
Proof.
  intros Lg. destruct (last_largest_spec ax g P D ltac:(congruence)) as [K _].
  unfold flip, flip_by. apply (nth_ext _ _ 0 0); rewrite map_length, axes_length; [now rewrite flip_length|].
  intros j J. rewrite nth_map_axes, flip_nth, flip_axis_last_largest, M by lia. cases. now subst j.
Qed.

(** The stated norm, when f is one less than the number of halves. *)
Lemma printed_norm2 g : length g = length ms ->
  Q2R (if is_extra ms g then 1%Q else ratio (2 ^ (halves ax g - 1)) (2 ^ e g)) = paper_norm2 ax g.
Proof.
  intros Lg. unfold paper_norm2, norm2. rewrite flip_of_zero by easy.
  pose proof (is_extra_corner g Lg). destruct vector_eq, (is_extra ms g); try (exfalso; intuition congruence).
  - unfold Q2R. simpl. field.
  - now rewrite ratio_real, !power_real, (e_nonzeros ms ks) by auto using power_positive.
Qed.
End General.

Theorem Gamma_n_spectrum n : admissible n -> Permutation (Gamma_n n) (paper_spectrum (general n (zeros n))).
Proof.
  intros A. pose proof (sizes_n n A) as S. destruct A as (_ & Pos & C).
  apply (printed_spectrum n (zeros n) S (fun _ _ => True)).
  - intros g. apply printed_n; auto using general_positive, general_nonempty.
    intros i j. rewrite general_length. intros. rewrite !general_m_at; auto.
  - intros g Lg. rewrite general_polytope, andb_true_iff, every_axis_spec, every_pair_spec.
    setoid_rewrite Nat.ltb_lt. split.
    + intros [? Q]. split; [easy|split; [easy|]]. intros i j I J N.
      specialize (Q i j I J N). apply ratios_lt_1 in Q; [lia|now apply Pos..].
    + intros (_ & ? & Q). split; [easy|]. intros i j I J N.
      apply ratios_lt_1; [now apply Pos..|now apply Q].
Qed.

Theorem Gamma_2n_spectrum n ks : admissible n ->
  Permutation (Gamma_2n n ks) (paper_spectrum (general (twice n) ks)).
Proof.
  intros A. pose proof (sizes_2n n A) as S. destruct A as (_ & Pos & C).
  apply (printed_spectrum (twice n) ks S (fun a b => Nat.even (kappa a) <> Nat.even (kappa b))).
  - intros g. apply printed_2n; auto using general_positive, general_nonempty.
    intros i j. rewrite general_length. intros I J N. rewrite !general_m_at, !twice_at by easy.
    rewrite twice_length in *. rewrite Nat.gcd_mul_mono_l, C by easy. now exists 1.
  - intros g Lg. rewrite general_polytope, !andb_true_iff, every_axis_spec, !every_pair_spec, twice_length.
    rewrite twice_length in Lg. setoid_rewrite Nat.ltb_lt. setoid_rewrite twice_at. split.
    + intros [[? Weak] Strict]. split; [easy|split; [easy|]]. intros i j I J N.
      specialize (Weak i j I J N). specialize (Strict i j I J N).
      rewrite orb_true_iff, congruent_2, eqb_true_iff, ratios_lt_2 in Strict by now apply Pos.
      rewrite ratios_le_2 in Weak by now apply Pos.
      rewrite !general_kappa_at by now rewrite twice_length. split; [lia|]. destruct Strict; [easy|lia].
    + intros (_ & ? & Q). split; [split; [easy|]|]; intros i j I J N; destruct (Q i j I J N) as [Weak Strict].
      * apply ratios_le_2; [now apply Pos..|lia].
      * rewrite !general_kappa_at in Strict by now rewrite twice_length. rewrite congruent_2.
        destruct (eqb_spec (Z.even ks.[i]) (Z.even ks.[j])) as [|?%Strict]; [easy|].
        apply ratios_lt_2; [now apply Pos..|lia].
Qed.

Theorem Gammar_n_low_set n r : Permutation (Gammar_n n (Nat.b2n r)) (low_set r (general n (zeros n))).
Proof.
  apply (printed_low_set n (zeros n) r
    (fun g i => if Nat.b2n r =? 0 then 2 * g.[i] <=? n.[i] else 2 * g.[i] <? n.[i])).
  intros g j _. rewrite zeros_at. destruct r; cbn [Nat.b2n Nat.eqb Z.odd];
    rewrite ?Nat.ltb_lt, ?Nat.leb_le; intuition (easy || lia).
Qed.
Theorem Gammar_2n_low_set n ks r : admissible n ->
  Permutation (Gammar_2n n ks (Nat.b2n r)) (low_set r (general (twice n) ks)).
Proof.
  intros (_ & Pos & _). unfold Gammar_2n, every_axis. rewrite <- twice_axes.
  apply (printed_low_set (twice n) ks r (fun g i => if congruent ks.[i] (Z.of_nat (Nat.b2n r)) 2
    then (ratio g.[i] n.[i] <=? 1)%Q else (ratio g.[i] n.[i] <? 1)%Q)).
  intros g j. rewrite twice_length, twice_at, congruent_2, <- Z.negb_even. intros J%Pos.
  destruct r, (Z.even ks.[j]); cbn [Nat.b2n Z.of_nat Pos.of_succ_nat Z.even eqb negb];
    rewrite ?ratio_lt_1, ?ratio_le_1 by easy; intuition (easy || lia).
Qed.

Lemma in_Gamma_n_length n g : In g (Gamma_n n) -> length g = length n.
Proof. now intros [?%in_J _]%filter_In. Qed.
Lemma in_Gamma_2n_length n ks g : In g (Gamma_2n n ks) -> length g = length (twice n).
Proof. now intros [?%in_J _]%filter_In. Qed.

(** As the n_i are relatively prime, at most one is even. So at most one entry is a half. *)
Lemma at_most_one_half n g : admissible n -> length g = length n -> halves (general n (zeros n)) g <= 1.
Proof.
  intros (_ & _ & C) L. unfold halves. rewrite (general_count (fun m g => 2 * g =? m)) by easy.
  pose proof (NoDup_filter (fun j => 2 * g.[j] =? n.[j]) (seq_NoDup (length n) 0)) as N. fold (axes n) in N.
  pose proof (fun j => proj1 (filter_In (fun j => 2 * g.[j] =? n.[j]) j (axes n))) as H.
  destruct (filter _ _) as [|i [|j l]]; [simpl; lia..|exfalso].
  destruct (H i) as [I%in_axes Ei%Nat.eqb_eq], (H j) as [J%in_axes Ej%Nat.eqb_eq]; try (simpl; tauto).
  assert (i <> j) as G%C by (inversion N; simpl in *; intuition); auto.
  rewrite <- Ei, <- Ej, Nat.gcd_mul_mono_l in G. lia.
Qed.
Theorem stated_norm2_n_general n g : admissible n -> length g = length n ->
  Q2R (stated_norm2_n n g) = paper_norm2 (general n (zeros n)) g.
Proof.
  intros A L. rewrite <- printed_norm2 by auto using sizes_n. pose proof (at_most_one_half n g A L).
  now replace (halves _ g - 1) with 0 by lia.
Qed.
Theorem stated_norm2_2n_general n ks g : admissible n -> length g = length (twice n) ->
  Q2R (stated_norm2_2n n g) = paper_norm2 (general (twice n) ks) g.
Proof.
  intros A L. rewrite <- printed_norm2, <- f_halves; auto using sizes_2n. now rewrite <- (twice_length n).
Qed.
