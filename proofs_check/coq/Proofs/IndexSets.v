(** What it means to belong to the index sets of Definitions.v, entry by entry. *)
From Coq Require Export Lia.
Require Export LC.Statements.Definitions.
From LC.Proofs Require Import Remainders Coprime.

(** Decides linear statements about integers, with divisibility by 2. *)
Ltac by_parity :=
  repeat match goal with H : (2 | _)%Z |- _ => apply Z.mod_divide in H; [|discriminate] end;
  try (apply Z.mod_divide; [discriminate|]); zify; Z.div_mod_to_equations; lia.

(** ** Tuples *)

Lemma in_axes n j : In j (axes n) <-> j < length n.
Proof. unfold axes. rewrite in_seq. lia. Qed.

Lemma every_axis_true n c : every_axis n c = true <-> forall j, j < length n -> c j = true.
Proof. unfold every_axis. rewrite forallb_forall. now setoid_rewrite in_axes. Qed.

Lemma congruent_true a b k : 0 < k -> congruent a b k = true <-> (Z.of_nat k | a - b)%Z.
Proof. intros. unfold congruent. rewrite Z.eqb_eq. apply Z.mod_divide. lia. Qed.

Lemma congruent_2 a b : congruent a b 2 = true <-> (2 | a - b)%Z.
Proof. apply congruent_true. lia. Qed.

Lemma length_over_axes {A} (f : nat -> A) n : length (map f (axes n)) = length n.
Proof. unfold axes. now rewrite map_length, seq_length. Qed.

Lemma nth_over_seq {A} (f : nat -> A) d j x : j < d -> nth j (map f (seq 0 d)) x = f j.
Proof. intros. rewrite (nth_indep _ x (f 0)), map_nth, seq_nth; now rewrite ?map_length, ?seq_length. Qed.

Lemma nth_over_axes {A} (f : nat -> A) n j x : j < length n -> nth j (map f (axes n)) x = f j.
Proof. apply nth_over_seq. Qed.

Lemma over_axes_eq {A} (f : nat -> A) n v x :
  map f (axes n) = v <-> length v = length n /\ forall j, j < length n -> f j = nth j v x.
Proof.
  split.
  - intros <-. split; [apply length_over_axes|]. intros. now rewrite nth_over_axes.
  - intros [L E]. apply (nth_ext _ _ x x); rewrite length_over_axes; auto.
    intros. rewrite nth_over_axes; auto.
Qed.

Lemma over_axes_ext {A} (f g : nat -> A) n :
  map f (axes n) = map g (axes n) <-> forall j, j < length n -> f j = g j.
Proof. rewrite map_ext_in_iff. now setoid_rewrite in_axes. Qed.

Lemma twice_length n : length (twice n) = length n.
Proof. apply map_length. Qed.
Lemma twice_axes n : axes (twice n) = axes n.
Proof. unfold axes. now rewrite twice_length. Qed.
Lemma twice_entry n j : (twice n).[j] = 2 * n.[j].
Proof. exact (map_nth (fun x => 2 * x) n 0 j). Qed.
Lemma zeros_entry n j : ((zeros n).[j] = 0)%Z.
Proof. exact (map_nth (fun _ => 0%Z) n 0 j). Qed.
Lemma ones_entry n j : j < length n -> ((ones n).[j] = 1)%Z.
Proof. revert j. induction n; intros [|j]; simpl; try lia. intros. apply IHn. lia. Qed.
Lemma ones_signs n : signs (length n) (ones n).
Proof. split; [apply map_length|auto using ones_entry]. Qed.

Lemma in_range k l : In l (map Z.of_nat (seq 0 k)) <-> (0 <= l < Z.of_nat k)%Z.
Proof.
  rewrite in_map_iff. setoid_rewrite in_seq. split; [intros (x & ?); lia|].
  exists (Z.to_nat l). lia.
Qed.

(** ** The standing assumption *)

Definition all_positive m := forall j, j < length m -> 1 <= m.[j].

Lemma admissible_positive n : admissible n -> all_positive n.
Proof. intros H. exact (proj1 (proj2 H)). Qed.
Lemma twice_positive n : admissible n -> all_positive (twice n).
Proof. intros H j. rewrite twice_length, twice_entry. intros ?%(admissible_positive n H). lia. Qed.

Lemma admissible_factors n :
  admissible n -> factors (length n) (fun j => Z.of_nat n.[j]) (Z.of_nat (p n)).
Proof.
  intros (D & Pos & Pairs). split; auto.
  - intros j ?%Pos. lia.
  - intros i j Hi Hj Ne. apply Z.bezout_1_gcd.
    destruct (Nat.gcd_bezout_pos n.[i] n.[j] (Pos i Hi)) as (u & v & E). rewrite Pairs in E by easy.
    exists (Z.of_nat u), (- Z.of_nat v)%Z. lia.
  - clear. unfold product_over. induction n as [|a n IH]; [easy|].
    cbn [length seq map fold_right]. rewrite <- seq_shift, map_map. cbn [nth]. rewrite <- IH.
    apply Nat2Z.inj_mul.
Qed.

Lemma p_positive n : admissible n -> 1 <= p n.
Proof. intros ?%admissible_factors%product_positive. lia. Qed.

Lemma p_i_times n j : j < length n -> 1 <= n.[j] -> p_i n j * n.[j] = p n.
Proof.
  intros Hj Pos. assert (D : Nat.divide n.[j] (p n)).
  { clear Pos. revert j Hj. induction n as [|a n IH]; intros [|j] Hj; simpl in *; try lia.
    - apply Nat.divide_factor_l.
    - apply Nat.divide_mul_r, IH. lia. }
  destruct D as [q E]. unfold p_i. rewrite E, Nat.div_mul; lia.
Qed.

Lemma odd_outside_true n g : odd_outside n g = true <->
  g < length n /\ forall j, j < length n -> j <> g -> (Z.of_nat n.[j] mod 2 = 1)%Z.
Proof.
  unfold odd_outside. rewrite andb_true_iff, Nat.ltb_lt, every_axis_true.
  setoid_rewrite orb_true_iff. setoid_rewrite Nat.eqb_eq. setoid_rewrite Nat.odd_spec.
  split; intros [? H]; split; auto; intros j Hj.
  - destruct (H j Hj) as [?|[q ?]]; by_parity.
  - specialize (H j Hj). destruct (Nat.Even_or_Odd n.[j]) as [[q ?]|?]; auto. left. by_parity.
Qed.

(** ** The index grid J and the grids in it *)

Definition bounded m i := length i = length m /\ forall j, j < length m -> i.[j] <= m.[j].

Lemma in_J m i : In i (J m) <-> bounded m i.
Proof.
  revert i. induction m as [|a m IH]; intros i; cbn [J].
  - split; [intros [<-|[]]; easy|intros [?%length_zero_iff_nil _]; now left].
  - rewrite in_flat_map. split.
    + intros (x & ?%in_seq & (v & <- & [L B]%IH)%in_map_iff). split; [simpl; lia|].
      intros [|j] ?; simpl in *; [|apply B]; lia.
    + destruct i as [|x v]; intros [L B]; [easy|]. simpl in L. exists x. split.
      * apply in_seq. specialize (B 0). simpl in B. lia.
      * apply in_map, IH. split; [lia|]. intros j ?. apply (B (S j)). simpl. lia.
Qed.

(** The indices with given parities. Both [Ir_n] and [Ir_2n] are such grids. *)
Definition on_grid m (parity : nat -> Z) i :=
  bounded m i /\ forall j, j < length m -> (2 | Z.of_nat i.[j] - parity j)%Z.

Lemma in_Ir_n n r i : In i (Ir_n n r) <-> on_grid n (fun _ => Z.of_nat r) i.
Proof. unfold Ir_n. rewrite filter_In, in_J, every_axis_true. now setoid_rewrite congruent_2. Qed.

Lemma in_Ir_2n n kappa r i :
  In i (Ir_2n n kappa r) <-> on_grid (twice n) (fun j => kappa.[j] + Z.of_nat r)%Z i.
Proof.
  unfold Ir_2n, on_grid. rewrite filter_In, in_J, every_axis_true, twice_length.
  now setoid_rewrite congruent_2.
Qed.

Lemma in_either {A} (X : nat -> list A) x : In x (X 0 ++ X 1) <-> exists r, r <= 1 /\ In x (X r).
Proof.
  rewrite in_app_iff. split; [intros [?|?]; eauto|]. intros ([|[|r]] & ? & ?); auto. lia.
Qed.

Lemma in_I_n n i : In i (I_n n) <-> exists r, r <= 1 /\ In i (Ir_n n r).
Proof. apply (in_either (Ir_n n)). Qed.
Lemma in_I_2n n kappa i : In i (I_2n n kappa) <-> exists r, r <= 1 /\ In i (Ir_2n n kappa r).
Proof. apply (in_either (Ir_2n n kappa)). Qed.

Lemma I_n_bounded n i : In i (I_n n) -> bounded n i.
Proof. now intros (r & _ & [? _]%in_Ir_n)%in_I_n. Qed.
Lemma I_2n_bounded n kappa i : In i (I_2n n kappa) -> bounded (twice n) i.
Proof. now intros (r & _ & [? _]%in_Ir_2n)%in_I_2n. Qed.

(** ** Faces *)

Lemma member_true j M : existsb (Nat.eqb j) M = true <-> In j M.
Proof.
  rewrite existsb_exists. setoid_rewrite Nat.eqb_eq. split; [now intros (x & ? & ->)|eauto].
Qed.

Lemma is_inner_true m i j : is_inner m i j = true <-> 0 < i.[j] < m.[j].
Proof. unfold is_inner. now rewrite andb_true_iff, !Nat.ltb_lt. Qed.

Lemma in_on_face m M X i :
  In i (on_face m M X) <-> In i X /\ forall j, j < length m -> (0 < i.[j] < m.[j] <-> In j M).
Proof.
  unfold on_face. rewrite filter_In, every_axis_true. setoid_rewrite eqb_true_iff.
  setoid_rewrite eq_iff_eq_true at 1. setoid_rewrite is_inner_true. now setoid_rewrite member_true.
Qed.

Lemma face_length m M X i :
  set_of_axes (length m) M -> In i (on_face m M X) -> length (face m i) = length M.
Proof.
  intros [D Axes] [_ H]%in_on_face.
  assert (E : forall j, In j (face m i) <-> In j M).
  { intros j. unfold face. rewrite filter_In, in_axes, is_inner_true. firstorder. }
  apply Nat.le_antisymm; apply NoDup_incl_length; auto; try (intros j; apply E).
  apply NoDup_filter, seq_NoDup.
Qed.
