(** Example 2.4: the curves and the nodes for d = 1, 2 and 3. *)
From Coq Require Import Lra.
From LC.Proofs Require Import Sampling Angles Crossings.
From LC.Proofs Require Counts Visits.

Lemma no_phase a x : (1 * cos (x - 0 * PI / a) = cos x)%R.
Proof. rewrite Rmult_1_l. f_equal. unfold Rdiv. ring. Qed.

Lemma cofactor_is n j k : 1 <= n.[j] -> p n = k * n.[j] -> p_i n j = k.
Proof. intros ? E. unfold p_i. rewrite E. apply Nat.div_mul. lia. Qed.

(** ** d = 1 *)

Lemma line_indices n i : In i (I_n [n]) <-> exists k, i = [k] /\ k <= n.
Proof.
  split.
  - intros [L Bound]%I_n_bounded. destruct i as [|k [|]]; try easy. exists k. split; [easy|apply (Bound 0); auto].
  - intros (k & -> & ?). destruct (some_parity (Z.of_nat k)) as (r & ? & ?%congruent_2).
    apply in_I_n. exists r. split; [easy|]. apply in_Ir_n. repeat split; intros [|j] Hj; simpl in Hj; easy || lia.
Qed.

Theorem line n : 1 <= n -> let c := curve 1 [n] [0%Z] [1%Z] in
  (forall t, c t = [cos t]) /\
  (forall x, in_cube 1 x <-> exists t, (0 <= t <= PI)%R /\ x = c t) /\
  (forall x, In x (LC [n] (I_n [n])) <-> exists i, i <= n /\ x = [cos (INR i * PI / INR n)]).
Proof.
  intros Hn c. assert (E : forall t, c t = [cos t]).
  { intros t. unfold c, curve. cbn [axes length seq map nth]. rewrite no_phase, (cofactor_is _ _ 1) by (simpl; lia).
    now rewrite Rmult_1_l. }
  split; [easy|]. split; intros x; split.
  - intros [L Cube]. destruct x as [|y [|]]; try easy. destruct (cos_onto y) as (t & ? & ->); [apply (Cube 0); auto|].
    exists t. now rewrite E.
  - intros (t & _ & ->). rewrite E. split; [easy|]. intros [|j] ?; [apply COS_bound|lia].
  - intros (i & (k & -> & ?)%line_indices & ->)%in_LC. now exists k.
  - intros (k & ? & ->). apply (in_map (z [n]) _ [k]), line_indices. eauto.
Qed.

(** ** d = 2 *)

Lemma admissible_pair a b : 1 <= a -> 1 <= b -> Nat.gcd a b = 1 -> admissible [a; b].
Proof.
  intros. split; [|split]; simpl; [lia|intros [|[|]]; lia|]. intros [|[|]] [|[|]]; try lia. now rewrite Nat.gcd_comm.
Qed.
Lemma admissible_sum n k : 1 <= n -> Nat.gcd n k = 1 -> admissible [n + k; n].
Proof. intros. apply admissible_pair; [lia..|]. now rewrite Nat.gcd_comm, Nat.add_comm, Nat.gcd_add_diag_r. Qed.

Lemma plane_signs u : signs 2 u <-> (u = [1; 1] \/ u = [1; -1] \/ u = [-1; 1] \/ u = [-1; -1])%Z.
Proof.
  split.
  - intros [L H]. destruct u as [|v [|w [|]]]; try easy.
    destruct (H 0) as [E|E], (H 1) as [E'|E']; auto; simpl in E, E'; subst; auto.
  - intros [-> |[-> |[-> | ->]]]; (split; [easy|]); intros [|[|]]; simpl; lia.
Qed.

Lemma plane_curve eps a b kappa t : 1 <= a -> 1 <= b -> curve eps [a; b] kappa (ones [a; b]) t =
  [1 * cos (INR b * t - IZR kappa.[0] * PI / INR (eps * a));
    1 * cos (INR a * t - IZR kappa.[1] * PI / INR (eps * b))]%R.
Proof.
  intros. unfold curve. cbn [axes length seq map nth ones].
  now rewrite (cofactor_is _ 0 b), (cofactor_is _ 1 a) by (simpl; lia).
Qed.

Lemma plane_indices a b i : In i (I_n [a; b]) <-> exists j k, i = [j; k] /\ j <= a /\ k <= b /\ Nat.odd (j + k) = false.
Proof.
  setoid_rewrite <- Nat.negb_even. setoid_rewrite negb_false_iff. setoid_rewrite Nat.even_spec. split.
  - intros (r & _ & [[L Bound] Parity]%in_Ir_n)%in_I_n. destruct i as [|j [|k [|]]]; try easy. exists j, k.
    repeat split; [apply (Bound 0)|apply (Bound 1)|destruct (Parity 0) as [h E], (Parity 1) as [h' E']]; simpl; auto.
    cbn [nth] in *. exists (Z.to_nat (h + h' + Z.of_nat r)). lia.
  - intros (j & k & -> & ? & ? & h & ?). destruct (some_parity (Z.of_nat j)) as (r & ? & ?%congruent_2).
    apply in_I_n. exists r. split; [easy|]. apply in_Ir_n.
    repeat split; intros [|[|axis]] Bound; simpl in Bound; try lia; cbn [nth]; easy || by_parity.
Qed.

(** A reflection maps the points of one axis to themselves: it takes the index j to a - j. *)
Lemma reflected_index v a : (v = 1 \/ v = -1)%Z -> 1 <= a -> exists f, forall j, j <= a ->
  f j <= a /\ f (f j) = j /\ Nat.odd (f j) = xorb ((v =? -1)%Z && Nat.odd a) (Nat.odd j) /\
  (IZR v * cos (INR j * PI / INR a) = cos (INR (f j) * PI / INR a))%R.
Proof.
  intros [-> | ->] Ha%lt_0_INR; [exists (fun j => j)|exists (fun j => a - j)]; intros j ?; repeat split;
    try lia; try lra.
  - now destruct (Nat.odd j).
  - now apply Nat.odd_sub.
  - replace (INR (a - j) * PI / INR a)%R with (PI - INR j * PI / INR a)%R by (rewrite minus_INR by easy; field; lra).
    rewrite Rtrigo_facts.cos_pi_minus. ring.
Qed.

Theorem padua a b u : 1 <= a -> 1 <= b -> b = a + 1 \/ a = b + 1 -> signs 2 u ->
  let odd_family := xorb ((u.[0] =? -1)%Z && Nat.odd a) ((u.[1] =? -1)%Z && Nat.odd b) in
  admissible [a; b] /\
  (forall x, In x (LD [a; b] u) <-> In x (map (reflection u) (LC [a; b] (I_n [a; b])))) /\
  (forall x, In x (LD [a; b] u) <-> exists j k, j <= a /\ k <= b /\ Nat.odd (j + k) = odd_family /\
     x = [cos (INR j * PI / INR a); cos (INR k * PI / INR b)]).
Proof.
  intros Ha Hb Next Signs odd_family. assert (A : admissible [a; b]).
  { assert (forall n, Nat.gcd n (n + 1) = 1).
    { intros n. rewrite Nat.add_comm, Nat.gcd_add_diag_r. apply Nat.divide_1_r, Nat.gcd_divide_r. }
    apply admissible_pair; auto. destruct Next as [-> | ->]; [|rewrite Nat.gcd_comm]; easy. }
  split; [easy|]. split; intros x; rewrite Visits.LD_is_mirror by easy.
  { unfold LC. now rewrite map_map, in_map_iff. }
  destruct (reflected_index _ a (proj2 Signs 0 ltac:(lia)) Ha) as [f Hf].
  destruct (reflected_index _ b (proj2 Signs 1 ltac:(lia)) Hb) as [g Hg].
  assert (Image : forall j k, j <= a -> k <= b -> Nat.odd (f j + g k) = xorb odd_family (Nat.odd (j + k)) /\
    reflection u (z [a; b] [j; k]) = [cos (INR (f j) * PI / INR a); cos (INR (g k) * PI / INR b)]).
  { intros j k (_ & _ & Oj & <-)%Hf (_ & _ & Ok & <-)%Hg. unfold reflection, odd_family.
    rewrite (proj1 Signs), !Nat.odd_add, Oj, Ok. split; [|easy].
    now destruct (_ && Nat.odd a), (_ && Nat.odd b), (Nat.odd j), (Nat.odd k). }
  split.
  - intros (i & <- & (j & k & -> & Hj & Hk & Even)%plane_indices). destruct (Image j k Hj Hk) as [Odd ->].
    exists (f j), (g k). rewrite Odd, Even, xorb_false_r. now repeat split; [apply Hf|apply Hg].
  - intros (j & k & Hj & Hk & Family & ->). destruct (Hf j Hj) as (Hj' & Bj & _), (Hg k Hk) as (Hk' & Bk & _).
    exists [f j; g k]. split; [now rewrite (proj2 (Image _ _ Hj' Hk')), Bj, Bk|].
    apply plane_indices. exists (f j), (g k). now rewrite (proj1 (Image j k Hj Hk)), Family, xorb_nilpotent.
Qed.

Theorem plane n k : 1 <= n -> 1 <= k -> Nat.gcd n k = 1 -> let m := [n + k; n] in
  admissible m /\
  (forall t, curve 1 m (zeros m) (ones m) t = [cos (INR n * t); cos (INR (n + k) * t)]) /\
  (forall x, In x (LC m (I_n m)) <-> In x (LD m (ones m))).
Proof.
  intros Hn _ Coprime m. pose proof (admissible_sum n k Hn Coprime). split; [easy|split; [|now apply nodes_are_LD]].
  intros t. unfold m. now rewrite plane_curve, !zeros_entry, !no_phase by lia.
Qed.

(** ** d = 3 *)

Definition crossing_indices n X := filter (fun i => 2 <=? length (face n i)) X.

Lemma crossing_count n : admissible n ->
  has_size (self_intersection (curve 1 n (zeros n) (ones n))) (length (crossing_indices n (I_n n))).
Proof.
  intros A. apply (Visits.image_has_size (z n)); unfold crossing_indices.
  - now apply NoDup_filter, Visits.indices_distinct.
  - intros i k [?%I_n_bounded _]%filter_In [?%I_n_bounded _]%filter_In.
    now apply z_injective; [apply admissible_positive|..].
  - intros x. rewrite crossings_are_nodes by easy. setoid_rewrite filter_In. setoid_rewrite Nat.leb_le. split.
    + intros (M & HM & ? & (i & Face & ->)%in_LC). exists i. rewrite (face_length _ _ _ _ HM Face).
      now apply in_on_face in Face.
    + intros (i & <- & ? & ?). exists (face n i). destruct (own_face n (I_n n) i).
      do 2 (split; [easy|]). apply in_map. auto.
Qed.

Lemma corners_edges_and_crossings a b c X : let n := [a; b; c] in
  length X = length (on_face n [] X) + length (on_face n [0] X) + length (on_face n [1] X) + length (on_face n [2] X)
             + length (crossing_indices n X).
Proof.
  intros n. unfold on_face, crossing_indices, face, every_axis. change (axes n) with [0; 1; 2].
  induction X as [|i X IH]; [easy|]. cbn [filter forallb length] in *. rewrite IH. clear IH.
  destruct (is_inner n i 0), (is_inner n i 1), (is_inner n i 2); cbn [existsb Nat.eqb orb eqb andb length Nat.leb]; lia.
Qed.

Theorem space n_1 n_2 n_3 : let n := [n_1; n_2; n_3] in admissible n ->
  let c := curve 1 n (zeros n) (ones n) in
  let quarter := ((INR n_1 + 1) * (INR n_2 + 1) * (INR n_3 + 1) / 4)%R in
  (forall t, c t = [cos (INR (n_2 * n_3) * t); cos (INR (n_1 * n_3) * t); cos (INR (n_1 * n_2) * t)]) /\
  (exists k, has_size (fun x => In x (LD n (ones n))) k /\ INR k = quarter) /\
  (forall x, self_intersection c x -> In x (LD n (ones n))) /\
  (exists k, has_size (self_intersection c) k /\ (INR k = quarter - INR n_1 - INR n_2 - INR n_3 + 1)%R).
Proof.
  intros n A c quarter. destruct (Counts.count_of_indices n A) as [All OnFace].
  assert (Quarter : INR (length (I_n n)) = quarter).
  { rewrite All. unfold quarter. cbn [n p plus_one map fold_right]. rewrite !mult_INR, !plus_INR. simpl. field. }
  split; [|split; [|split]].
  - intros t. unfold c, curve. cbn [n axes length seq map nth ones zeros]. rewrite !no_phase.
    now rewrite (cofactor_is _ 0 (n_2 * n_3)), (cofactor_is _ 1 (n_1 * n_3)), (cofactor_is _ 2 (n_1 * n_2))
      by (try apply A; simpl; lia).
  - eexists. split; [apply Visits.LD_size|]; auto using ones_signs.
  - now intros x (M & _ & _ & ? & _)%(crossings n _ A (ones_signs n)).
  - eexists. split; [now apply crossing_count|]. rewrite <- Quarter.
    rewrite (corners_edges_and_crossings n_1 n_2 n_3 (I_n n)). fold n.
    rewrite !plus_INR, !OnFace by (split; [repeat constructor; easy|simpl; lia]). cbn [length product nth n pow]. field.
Qed.
