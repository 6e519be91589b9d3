(** The curves of the node sets are Lissajous curves, and the self-intersections of the standard ones
    are their samples in the faces of dimension 2 or more. *)
From Coq Require Import Classical FunctionalExtensionality Lra.
From LC.Proofs Require Import Sampling Angles Phases CurvePoints FiniteSets Turns.
From LC.Proofs Require Lissajous NormalForms Visits.

Lemma gcd_divides q j : Nat.divide (fold_right Nat.gcd 0 q) q.[j].
Proof.
  revert j. induction q as [|a q IH]; intros [|j]; simpl; auto using Nat.divide_0_r, Nat.gcd_divide_l.
  eapply Nat.divide_trans; [apply Nat.gcd_divide_r|apply IH].
Qed.

(** 2 pi divided by the gcd is a common period of the axes. *)
Lemma cofactors_primitive n : admissible n -> primitive (map (p_i n) (axes n)).
Proof.
  intros F%admissible_frequencies. split.
  { rewrite length_over_axes. intros j Hj. rewrite nth_over_axes by easy. now apply (factors_positive F). }
  set (g := fold_right _ _ _). assert (Divides : forall j, j < length n -> Nat.divide g (p_i n j)).
  { intros j Hj. rewrite <- (nth_over_axes (p_i n) n j 0 Hj). apply gcd_divides. }
  assert (G : INR g <> 0%R).
  { pose proof (some_axis _ _ _ _ F) as First. destruct (Divides 0 First), (factors_positive F 0 First).
    apply not_0_INR. lia. }
  destruct (common_period F (2 * PI / INR g)) as [k E].
  { intros j [k ->]%Divides. exists (Z.of_nat k). rewrite mult_INR, <- INR_IZR_INZ. now field. }
  assert (Z.of_nat g * k = 1)%Z as [?|?]%Z.eq_mul_1; [|lia..].
  apply eq_IZR. rewrite mult_IZR, <- INR_IZR_INZ. pose proof PI_RGT_0.
  replace (IZR k) with (2 * PI / INR g / (2 * PI))%R by (rewrite E; field; lra). field. lra.
Qed.

Theorem curve_is_lissajous epsilon n kappa u : admissible n ->
  let q := map (p_i n) (axes n) in
  let alpha := map (fun j => IZR kappa.[j] * PI / INR (epsilon * n.[j]))%R (axes n) in
  primitive q /\ (forall t, curve epsilon n kappa u t = lissajous q alpha u t) /\
  (degenerate epsilon n kappa u <-> degenerate_lissajous q alpha u).
Proof.
  intros A q alpha. assert (L : length q = length n) by apply length_over_axes.
  assert (Same : forall kappa alpha u t,
    (forall j, j < length n -> (alpha.[j] = IZR kappa.[j] * PI / INR (epsilon * n.[j]))%R) ->
    curve epsilon n kappa u t = lissajous q alpha u t).
  { intros ? ? ? t E. unfold lissajous, axes. rewrite L. apply over_axes_ext. intros j Hj.
    unfold q. now rewrite E, nth_over_axes. }
  assert (Phases : forall t, curve epsilon n kappa u t = lissajous q alpha u t).
  { intros. apply Same. intros. unfold alpha. now rewrite nth_over_axes. }
  assert (Zeros : forall u t, curve epsilon n (zeros n) u t = lissajous q (repeat 0%R (length n)) u t).
  { intros. apply Same. intros. rewrite nth_repeat, zeros_entry. unfold Rdiv. ring. }
  split; [now apply cofactors_primitive|split; [easy|]]. unfold degenerate, degenerate_lissajous.
  rewrite L. setoid_rewrite Phases. now setoid_rewrite Zeros.
Qed.

Lemma own_face m X i : set_of_axes (length m) (face m i) /\ (In i X -> In i (on_face m (face m i) X)).
Proof.
  assert (E : forall j, In j (face m i) <-> j < length m /\ 0 < i.[j] < m.[j]).
  { intros j. unfold face. now rewrite filter_In, in_axes, is_inner_true. }
  split; [split; [apply NoDup_filter, seq_NoDup|intros j; apply E]|].
  intros. apply in_on_face. split; [easy|]. intros j ?. rewrite E. tauto.
Qed.

Section Standard.
Variables (n : list nat) (u : list Z).
Hypotheses (A : admissible n) (Signs : signs (length n) u).
Let c := curve 1 n (zeros n) u.

Lemma crossing_by_visits t k : has_size (A_n n u t) k -> self_intersection c (c t) <-> 2 < k.
Proof.
  destruct (curve_is_lissajous 1 n (zeros n) u A) as (Primitive & Same%functional_extensionality & Kind).
  change (A_n n u t) with (times_at c (c t)). generalize (c t). intros x. replace c with (fun t => c t) by easy.
  unfold c. rewrite Same. intros Size.
  apply (Lissajous.self_intersections _ _ u Primitive); [now rewrite length_over_axes|easy|].
  now apply Kind, NormalForms.always_degenerate.
Qed.

Lemma sample_in_LD l : In (c (time 1 n l)) (LD n u).
Proof. unfold c. rewrite Visits.sample_mirrored by easy. apply Visits.LD_is_mirror; eauto using index_n_in. Qed.

Theorem crossings x : self_intersection c x <->
  exists M, set_of_axes (length n) M /\ 2 <= length M /\ In x (LD n u) /\ in_face (length n) M x.
Proof.
  assert (Many : forall k, 2 < 2 ^ k <-> 2 <= k) by (intros k; symmetry; now apply (Nat.pow_lt_mono_r_iff 2 1 k); lia).
  split.
  - intros Crossing. pose proof Crossing as (s & _ & <- & _).
    destruct (within_period 1 n (zeros n) u s) as (t & Ht & E). fold c in E. rewrite E in *.
    destruct (classic (exists l, t = time 1 n l)) as [[l ->]|Off].
    + exists (face n (index_n n l)). destruct (own_face n (I_n n) (index_n n l)) as [? Face].
      split; [easy|]. split; [|split; [apply sample_in_LD|]].
      * now apply Many, (crossing_by_visits _ _ (Visits.visits_on_grid n u A Signs l)).
      * unfold c. rewrite Visits.sample_mirrored by easy. apply Visits.mirrored_node_in_face; auto using index_n_in.
    + rewrite (crossing_by_visits t 2) in Crossing; [lia|]. apply Visits.visits_off_grid; eauto.
  - intros (M & HM & ? & (l & _ & ->)%in_LD & Face). apply (crossing_by_visits _ (2 ^ length M)); [|now apply Many].
    apply Visits.visits_by_face; auto.
Qed.

(** The visits after pi are the returns of those before it. *)
Lemma visits_in_first_half t k : has_size (A_n n u t) (2 * k) -> has_size (fun s => (0 <= s <= PI)%R /\ c s = c t) k.
Proof.
  intros Size. pose proof PI_RGT_0.
  assert (Back : forall s, c (2 * PI - s)%R = c s) by (intros; now apply same_point_of_curve, same_point_reversed).
  assert (NoEnd : forall s, c s = c t -> s <> 0%R /\ s <> PI).
  { intros s E. apply not_or_and. intros Once%(Visits.visits n u A Signs). unfold A_n in Once. fold c in Once.
    rewrite E in Once. generalize (size_unique _ _ _ Size Once). lia. }
  destruct (finite_subset (fun s => (0 <= s <= PI)%R /\ c s = c t) _ (ex_intro _ _ Size)) as [half Half].
  { intros s [? ?]. split; [lra|easy]. }
  replace k with half; [easy|]. enough (2 * k = half + half) by lia. apply (size_unique _ _ _ Size).
  destruct Half as (l & Distinct & Elements & <-). exists (l ++ map (fun s => 2 * PI - s)%R l). split; [|split].
  - apply Sums.NoDup_append; [easy|apply Sums.NoDup_image; [intros; lra|easy]|].
    intros s [? [_ ?]%NoEnd]%Elements (s' & ? & [? _]%Elements)%in_map_iff. lra.
  - intros s. unfold A_n. fold c. rewrite in_app_iff, in_map_iff. setoid_rewrite Elements. split.
    + intros [[? ?]|(s' & <- & ? & E)]; [|rewrite Back; destruct (NoEnd _ E)]; (split; [lra|easy]).
    + intros [? ?]. destruct (Rle_dec s PI); [left|right; exists (2 * PI - s)%R; rewrite Back]; repeat split;
        easy || lra.
  - now rewrite app_length, map_length.
Qed.
End Standard.

Theorem crossings_are_nodes n : admissible n -> forall x,
  self_intersection (curve 1 n (zeros n) (ones n)) x <->
  exists M, set_of_axes (length n) M /\ 2 <= length M /\ In x (LC n (on_face n M (I_n n))).
Proof.
  intros A x. rewrite crossings by auto using ones_signs.
  setoid_rewrite (nodes_on_face n (admissible_positive n A) _ (I_n_bounded n)). now setoid_rewrite (nodes_are_LD n A).
Qed.

Theorem traversals n : admissible n ->
  forall M x, set_of_axes (length n) M -> 2 <= length M -> In x (LC n (on_face n M (I_n n))) ->
  has_size (fun t => (0 <= t <= PI)%R /\ curve 1 n (zeros n) (ones n) t = x) (2 ^ (length M - 1)).
Proof.
  intros A M x ? ? [Node Face]%(nodes_on_face n (admissible_positive n A) _ (I_n_bounded n)).
  apply (nodes_are_LD n A), in_LD in Node as (l & _ & ->). apply visits_in_first_half; auto using ones_signs.
  rewrite <- Nat.pow_succ_r'. replace (S (length M - 1)) with (length M) by lia.
  apply Visits.visits_by_face; auto using ones_signs.
Qed.
