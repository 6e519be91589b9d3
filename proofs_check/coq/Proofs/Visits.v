(** How often the standard curve visits each of its points: Theorem 1.4. *)
From Coq Require Import Lra.
From LC.Proofs Require Import Reduction Maps Nodes Sampling Angles Phases CurvePoints Mirrors.
From LC.Proofs Require Counts Distinct.

Lemma image_has_size {X Y} (f : X -> Y) (S : Y -> Prop) l : NoDup l ->
  (forall a b, In a l -> In b l -> f a = f b -> a = b) ->
  (forall y, S y <-> exists a, f a = y /\ In a l) -> has_size S (length l).
Proof.
  intros D Inj H. exists (map f l). split; [now apply Sums.NoDup_image|]. split; [|apply map_length].
  intros y. now rewrite H, in_map_iff.
Qed.

(** The reduction of l is 0 or m exactly if m divides l. *)
Lemma reduce_inner m l : 1 <= m -> 0 < reduce m l < m <-> congruent l 0 m = false.
Proof.
  intros Hm. rewrite <- not_true_iff_false, congruent_true, Z.sub_0_r by lia.
  destruct (reduce_correct m l Hm) as [B U]. split.
  - intros Inner [k ->]. destruct U as [[q E]|[q E]].
    + assert (2 * q + k <= 0 \/ 1 <= 2 * q + k)%Z as [?|?] by lia; nia.
    + assert (2 * q - k <= 0 \/ 1 <= 2 * q - k)%Z as [?|?] by lia; nia.
  - intros H. assert (reduce m l = 0 \/ reduce m l = m \/ 0 < reduce m l < m) as [E|[E|?]] by lia;
      [destruct H; rewrite E in U; destruct U as [[q ?]|[q ?]]..|assumption];
      [exists (- 2 * q)%Z|exists (2 * q)%Z|exists (1 - 2 * q)%Z|exists (2 * q - 1)%Z]; lia.
Qed.

Section Visits.
Variables (n : list nat) (u : list Z).
Hypotheses (Adm : admissible n) (Signs : signs (length n) u).
Let F := admissible_frequencies Adm.
Let Pos := admissible_positive n Adm.
Let p_real := lt_0_INR _ (product_positive _ _ _ _ F).

Lemma time_eq l : time 1 n l = (IZR l * PI / INR (p n))%R.
Proof. unfold time. now rewrite Nat.mul_1_l. Qed.

Lemma time_ends : time 1 n 0 = 0%R /\ time 1 n (Z.of_nat (p n)) = PI.
Proof. rewrite !time_eq, <- INR_IZR_INZ. split; field; lra. Qed.

Lemma time_increasing l l' : (l < l')%Z -> (time 1 n l < time 1 n l')%R.
Proof.
  intros H%IZR_lt. rewrite !time_eq. apply Rmult_lt_compat_r; [now apply Rinv_0_lt_compat|].
  apply Rmult_lt_compat_r; [apply PI_RGT_0|exact H].
Qed.

Lemma time_in_period l : In l (H_n n) -> (0 <= time 1 n l < 2 * PI)%R.
Proof.
  intros [Low High%time_increasing]%in_H_n. split.
  - rewrite <- (proj1 time_ends). destruct (Z.eq_dec l 0) as [->|]; [lra|]. left. apply time_increasing. lia.
  - eapply Rlt_le_trans; [exact High|]. right. rewrite time_eq, mult_IZR, <- INR_IZR_INZ. field. lra.
Qed.

(** ** The curve with the signs u is a mirror image of the curve with the signs 1 *)

Notation mirror := (reflection u).

Lemma sample_mirrored l : curve 1 n (zeros n) u (time 1 n l) = mirror (z n (index_n n l)).
Proof. rewrite <- sample_n by exact Adm. now apply curve_is_reflection. Qed.

Lemma mirrored_nodes_distinct i k : In i (I_n n) -> In k (I_n n) -> mirror (z n i) = mirror (z n k) -> i = k.
Proof.
  intros Hi%I_n_bounded Hk%I_n_bounded E%(f_equal mirror). apply (z_injective n); auto.
  now rewrite !(reflection_twice Signs) in E by apply length_over_axes.
Qed.

Lemma mirrored_node_in_face M i : In i (I_n n) ->
  in_face (length n) M (mirror (z n i)) <-> In i (on_face n M (I_n n)).
Proof.
  intros Hi. rewrite (reflection_in_face Signs) by apply length_over_axes.
  rewrite z_in_face, in_on_face by auto using I_n_bounded. tauto.
Qed.

(** ** The number of visits *)

(** At the time t_l, the visits are the t_l' with the same index. Proposition 2.1 c) counts them. *)
Lemma visits_on_grid l : has_size (A_n n u (time 1 n l)) (2 ^ length (face n (index_n n l))).
Proof.
  rewrite <- index_n_fibre_size by auto using index_n_in. apply (image_has_size (time 1 n)).
  - apply NoDup_filter, H_n_NoDup.
  - intros a b _ _ E. destruct (Z.lt_trichotomy a b) as [?%time_increasing|[?|?%time_increasing]]; auto; lra.
  - intros s. setoid_rewrite in_fibre. split.
    + intros [Hs E]. pose proof E as Same. rewrite same_point_of_curve, time_eq in Same by exact Signs.
      apply (same_point_on_grid F) in Same as (l' & Hl' & Es); [|exact Hs]. rewrite <- time_eq in Es. subst s.
      exists l'. rewrite in_H_n. rewrite !sample_mirrored in E.
      auto using mirrored_nodes_distinct, index_n_in.
    + intros (l' & <- & Hl' & E). split; [now apply time_in_period|]. now rewrite !sample_mirrored, E.
Qed.

Lemma visits_off_grid t : (0 <= t < 2 * PI)%R -> (forall l, In l (H_n n) -> t <> time 1 n l) ->
  has_size (A_n n u t) 2.
Proof.
  intros Ht H. assert (Off : forall l, (INR (p n) * t <> IZR l * PI)%R).
  { intros l [Hl E]%(grid_time F); [|exact Ht]. apply (H l); [now apply in_H_n|now rewrite time_eq]. }
  assert (t <> 0%R) by (intros ->; apply (Off 0%Z); ring).
  assert (t <> PI) by (intros ->; apply (Off (Z.of_nat (p n))); now rewrite INR_IZR_INZ).
  exists [t; 2 * PI - t]%R. split; [repeat constructor; simpl; intuition lra|]. split; [|reflexivity].
  intros s. unfold A_n. rewrite same_point_of_curve by exact Signs. split.
  - intros [<-|[<-|[]]]; (split; [lra|]); [easy|apply same_point_reversed].
  - intros [Hs (v & k & [-> | ->] & E)%(same_point_off_grid F s t Off)]; [left|right; left]; symmetry.
    + apply (same_turn _ _ k); lra.
    + apply (same_turn _ _ (k - 1)); rewrite ?minus_IZR; lra.
Qed.

Lemma inner_axis l j : j < length n -> 0 < (index_n n l).[j] < n.[j] <-> congruent l 0 n.[j] = false.
Proof. intros Hj. unfold index_n. rewrite nth_over_axes by exact Hj. now apply reduce_inner, Pos. Qed.

(** Only the multiples of p[n] have no inner axis. *)
Lemma corner_times l : face n (index_n n l) = [] <-> (Z.of_nat (p n) | l)%Z.
Proof.
  assert (E : forall j, In j (face n (index_n n l)) <-> j < length n /\ congruent l 0 n.[j] = false).
  { intros j. unfold face. rewrite filter_In, in_axes, is_inner_true. pose proof (inner_axis l j). tauto. }
  split.
  - intros Empty. apply (product_divides _ _ _ _ F). intros j Hj.
    rewrite <- (Z.sub_0_r l). apply congruent_true; [now apply Pos|]. apply not_false_is_true. intros ?.
    apply (in_nil (a := j)). now rewrite <- Empty, E.
  - intros [k Hk]. destruct (face n (index_n n l)) as [|j rest]; [reflexivity|].
    destruct (proj1 (E j) (or_introl eq_refl)) as [Hj C%not_true_iff_false]. destruct C.
    apply congruent_true; [now apply Pos|]. rewrite (cofactor _ _ _ _ F j Hj) in Hk.
    exists (k * Z.of_nat (p_i n j))%Z. lia.
Qed.

Theorem visits :
  (time 1 n 0 = 0%R /\ time 1 n (Z.of_nat (p n)) = PI) /\
  (forall t, t = 0%R \/ t = PI -> has_size (A_n n u t) 1) /\
  (forall t, (0 <= t < 2 * PI)%R -> (forall l, In l (H_n n) -> t <> time 1 n l) -> has_size (A_n n u t) 2) /\
  (forall l, In l (H_n n) -> l <> 0%Z -> l <> Z.of_nat (p n) ->
     exists k, 2 <= k /\ has_size (A_n n u (time 1 n l)) k).
Proof.
  split; [exact time_ends|]. split; [|split; [exact visits_off_grid|]].
  - assert (forall l, (Z.of_nat (p n) | l)%Z -> has_size (A_n n u (time 1 n l)) 1) as Once.
    { intros l E%corner_times. generalize (visits_on_grid l). now rewrite E. }
    intros t [-> | ->]; [rewrite <- (proj1 time_ends)|rewrite <- (proj2 time_ends)];
      auto using Z.divide_0_r, Z.divide_refl.
  - intros l Hl%in_H_n ? ?. eexists. split; [|apply visits_on_grid].
    destruct (face n (index_n n l)) as [|j rest] eqn:E.
    + apply corner_times in E as [k E]. assert (k <= 0 \/ k = 1 \/ 2 <= k)%Z as [?|[?|?]] by lia; nia.
    + simpl. pose proof (Nat.pow_nonzero 2 (length rest)). lia.
Qed.

Theorem visits_by_face M l : set_of_axes (length n) M ->
  let condition_i := forall j, j < length n ->
    (In j M -> congruent l 0 n.[j] = false) /\ (~ In j M -> congruent l 0 n.[j] = true) in
  let condition_ii := in_face (length n) M (curve 1 n (zeros n) u (time 1 n l)) in
  (condition_i <-> condition_ii) /\
  (condition_i \/ condition_ii -> has_size (A_n n u (time 1 n l)) (2 ^ length M)).
Proof.
  intros HM i ii. pose proof (index_n_in n l Adm) as Index.
  assert (II : ii <-> In (index_n n l) (on_face n M (I_n n))).
  { unfold ii. rewrite sample_mirrored. now apply mirrored_node_in_face. }
  assert (Same : i <-> ii).
  { rewrite II, in_on_face. split; [intros H; split; [exact Index|]|intros [_ H]]; intros j Hj;
      specialize (H j Hj); rewrite inner_axis in * by exact Hj;
      destruct (congruent l 0 n.[j]), (in_dec Nat.eq_dec j M); intuition congruence. }
  split; [exact Same|]. intros H. rewrite <- (face_length n M (I_n n) (index_n n l)) by tauto.
  apply visits_on_grid.
Qed.

(** ** The number of samples *)

Lemma LD_is_mirror x : In x (LD n u) <-> exists i, mirror (z n i) = x /\ In i (I_n n).
Proof.
  rewrite in_LD. split.
  - intros (l & _ & ->). rewrite sample_mirrored. eauto using index_n_in.
  - intros (i & <- & (l & _ & <-)%index_n_onto); [|exact Adm]. rewrite <- sample_mirrored.
    destruct (first_half n Adm 1 u l) as (l' & ? & _ & ?); [lia|]. exists l'. split; [lia|assumption].
Qed.

Lemma indices_distinct : NoDup (I_n n).
Proof. apply (proj2 (Distinct.nodes_n n Adm)). now left. Qed.

Lemma LD_size : has_size (fun x => In x (LD n u)) (length (I_n n)).
Proof.
  apply (image_has_size (fun i => mirror (z n i)));
    auto using indices_distinct, mirrored_nodes_distinct, LD_is_mirror.
Qed.

Lemma LD_face_size M :
  has_size (fun x => In x (LD n u) /\ in_face (length n) M x) (length (on_face n M (I_n n))).
Proof.
  apply (image_has_size (fun i => mirror (z n i))).
  - apply NoDup_filter, indices_distinct.
  - intros i k [? _]%in_on_face [? _]%in_on_face. now apply mirrored_nodes_distinct.
  - intros x. rewrite LD_is_mirror. split.
    + intros [(i & <- & Hi) Face%mirrored_node_in_face]; eauto.
    + intros (i & <- & Face). pose proof (proj1 (proj1 (in_on_face _ _ _ _) Face)).
      split; [eauto|now apply mirrored_node_in_face].
Qed.

(** (1.17), from the counts (2.4) of the indices. *)
Theorem sample_counts :
  (exists k, has_size (fun x => In x (LD n u)) k /\
     (INR k = 1 / 2 ^ (length n - 1) * INR (p (plus_one n)))%R) /\
  forall M, set_of_axes (length n) M ->
    exists k, has_size (fun x => In x (LD n u) /\ in_face (length n) M x) k /\
      (INR k = 2 / 2 ^ length M * (\prod_(i in M) (INR n.[i] - 1)))%R.
Proof.
  destruct (Counts.count_of_indices n Adm).
  split; [|intros M HM]; eexists; (split; [apply LD_size || apply LD_face_size|auto]).
Qed.
End Visits.
