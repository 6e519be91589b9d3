(** The reduction of an integer to 0, ..., m, up to sign and modulo 2m, and the size of its fibres. *)
From LC.Proofs Require Export Cardinality.
From LC.Proofs Require Import Remainders.
Local Open Scope Z_scope.

(** a ≡ b or a ≡ -b, modulo 2m. *)
Definition up_to_sign (m : nat) a b := (2 * Z.of_nat m | a - b) \/ (2 * Z.of_nat m | a + b).

Lemma reduce_correct m a : (1 <= m)%nat -> (reduce m a <= m)%nat /\ up_to_sign m (Z.of_nat (reduce m a)) a.
Proof.
  intros Hm. unfold reduce, up_to_sign. replace (Z.of_nat (2 * m)) with (2 * Z.of_nat m) by lia.
  set (k := 2 * Z.of_nat m). pose proof (Z.mod_pos_bound a k). pose proof (Z.mod_pos_bound (- a) k).
  pose proof (Z.mod_opp_l_nz a k). split; [lia|]. rewrite Z2Nat.id by lia.
  apply Z.min_case; [left|right; rewrite <- Z.sub_opp_r]; apply divide_mod_sub.
Qed.

Lemma up_to_sign_sym m a b : up_to_sign m a b -> up_to_sign m b a.
Proof. intros [[q ?]|[q ?]]; [left; exists (- q)|right; exists q]; lia. Qed.

Lemma up_to_sign_trans m a b c : up_to_sign m a b -> up_to_sign m b c -> up_to_sign m a c.
Proof.
  intros [[q ?]|[q ?]] [[s ?]|[s ?]];
    [left; exists (q + s)|right; exists (q + s)|right; exists (q - s)|left; exists (q - s)]; lia.
Qed.

Lemma up_to_sign_parity m a b : up_to_sign m a b -> (2 | a - b).
Proof. intros [[q ?]|[q ?]]; [exists (q * Z.of_nat m)|exists (q * Z.of_nat m - b)]; lia. Qed.

(** [reduce m a] is the only number in 0, ..., m that is congruent to a or to -a. *)
Lemma reduce_eq m a i : (1 <= m)%nat -> reduce m a = i <-> (i <= m)%nat /\ up_to_sign m (Z.of_nat i) a.
Proof.
  intros Hm. destruct (reduce_correct m a Hm) as [B U]. split; [now intros <-|].
  intros [Bi Ui%up_to_sign_sym]. destruct (up_to_sign_trans _ _ _ _ U Ui) as [[q ?]|[q ?]];
    assert (q = 0 \/ q = 1) as [-> | ->] by nia; lia.
Qed.

Lemma reduce_same m a b : (1 <= m)%nat -> reduce m a = reduce m b <-> up_to_sign m a b.
Proof.
  intros Hm. rewrite reduce_eq by easy. destruct (reduce_correct m b Hm).
  split; [intros [_ ?]|split]; eauto using up_to_sign_trans, up_to_sign_sym.
Qed.

Lemma reduce_parity m a : (1 <= m)%nat -> (2 | Z.of_nat (reduce m a) - a).
Proof. intros. now apply (up_to_sign_parity m), reduce_correct. Qed.

(** ** Tuples *)

Definition reduce_all m (a : nat -> Z) := map (fun j => reduce m.[j] (a j)) (axes m).

Section Tuples.
Variables (m : list nat) (Pos : all_positive m).

Lemma reduce_all_eq a i : reduce_all m a = i <->
  bounded m i /\ forall j, (j < length m)%nat -> up_to_sign m.[j] (Z.of_nat i.[j]) (a j).
Proof.
  unfold reduce_all, bounded. rewrite (over_axes_eq _ _ _ 0%nat). split.
  - intros [L H]. repeat split; auto; intros j Hj; apply (reduce_eq _ (a j)); auto.
  - intros [[L B] H]. split; auto. intros. apply reduce_eq; auto.
Qed.

Lemma reduce_all_bounded a : bounded m (reduce_all m a).
Proof. now apply (reduce_all_eq a). Qed.

Lemma reduce_all_on_grid a parity :
  on_grid m parity (reduce_all m a) <-> forall j, (j < length m)%nat -> (2 | a j - parity j).
Proof.
  destruct (proj1 (reduce_all_eq a _) eq_refl) as [B U].
  split; [intros [_ H]|intros H; split; auto]; intros j Hj; specialize (H j Hj);
    pose proof (up_to_sign_parity _ _ _ (U j Hj)); by_parity.
Qed.

(** The congruences i_j ≡ v_j a_j have signs v exactly when i is the reduction of a. *)
Lemma reduce_all_signs a i : bounded m i -> reduce_all m a = i <->
  exists v, signs (length m) v /\
    every_axis m (fun j => congruent (Z.of_nat i.[j]) (v.[j] * a j) (2 * m.[j])) = true.
Proof.
  intros B. rewrite reduce_all_eq. setoid_rewrite every_axis_true.
  assert (C : forall j x y, (j < length m)%nat ->
    congruent x y (2 * m.[j]) = true <-> (2 * Z.of_nat m.[j] | x - y)).
  { intros j x y ?%Pos. now rewrite congruent_true, Nat2Z.inj_mul by lia. }
  split.
  - intros [_ U].
    exists (map (fun j => if congruent (Z.of_nat i.[j]) (a j) (2 * m.[j]) then 1 else -1) (axes m)).
    split; [split; [apply length_over_axes|]|]; intros j Hj; rewrite nth_over_axes by easy;
      destruct (congruent _ (a j) _) eqn:E; auto; [now rewrite Z.mul_1_l|].
    destruct (U j Hj) as [D|[q ?]]; [apply C in D; congruence|]. apply C; auto. exists q. lia.
  - intros (v & [_ S] & H). split; auto. intros j Hj. specialize (H j Hj). apply C in H as [q ?]; auto.
    destruct (S j Hj); [left|right]; exists q; nia.
Qed.

(** One residue modulo 2m reduces to 0, one to m, and two to each number between. *)
Lemma residues_count k i : (1 <= k)%nat -> (i <= k)%nat ->
  count_to (2 * k) (fun x => (x <? 2 * k) && (reduce k (Z.of_nat x) =? i))%nat
  = if ((0 <? i) && (i <? k))%nat then 2%nat else 1%nat.
Proof.
  intros Hk Hi.
  assert (E : forall x, ((x <? 2 * k) && (reduce k (Z.of_nat x) =? i) = true
                         <-> x < 2 * k /\ (x = i \/ x = 2 * k - i))%nat).
  { intros x. rewrite andb_true_iff, Nat.ltb_lt, Nat.eqb_eq, reduce_eq by easy. split.
    - intros (? & _ & [[q ?]|[q ?]]); assert (q = 0 \/ q = 1) as [-> | ->] by nia; lia.
    - intros (? & [?|?]); repeat split; auto; [left; exists 0|right; exists 1]; lia. }
  destruct (_ && _) eqn:Inner; [apply andb_true_iff in Inner|apply andb_false_iff in Inner];
    rewrite ?Nat.ltb_lt, ?Nat.ltb_ge in Inner.
  - apply (count_to_elements _ _ [i; 2 * k - i]%nat); [repeat constructor|intros x; rewrite E]; cbn [In]; lia.
  - apply (count_to_elements _ _ [i]); [repeat constructor|intros x; rewrite E]; cbn [In]; lia.
Qed.

(** Let each h in H carry integers a h j. If every tuple of residues modulo 2m with the parities of i
    comes from exactly one h, then 2^#M of the h reduce to i, where M is the face of i. *)
Theorem fibre_count {A} (H F : list A) (a : A -> nat -> Z) i :
  bounded m i -> NoDup F -> (forall h, In h F <-> In h H /\ reduce_all m (a h) = i) ->
  (forall h h', In h H -> In h' H ->
     (forall j, (j < length m)%nat -> (2 * Z.of_nat m.[j] | a h j - a h' j)) -> h = h') ->
  (forall b, (forall j, (j < length m)%nat -> (2 | Z.of_nat i.[j] - b j)) ->
     exists h, In h H /\ forall j, (j < length m)%nat -> (2 * Z.of_nat m.[j] | a h j - b j)) ->
  length F = (2 ^ length (face m i))%nat.
Proof.
  intros [L B] D Fibre Inj Onto.
  set (c j x := ((x <? 2 * m.[j]) && (reduce m.[j] (Z.of_nat x) =? i.[j]))%nat).
  set (cartesian := filter (fun x => every_axis (twice m) (fun j => c j x.[j]%nat)) (J (twice m))).
  assert (Cartesian : forall x, In x cartesian <-> length x = length m /\ forall j, (j < length m ->
                  x.[j] < 2 * m.[j] /\ reduce m.[j] (Z.of_nat x.[j]) = i.[j])%nat).
  { intros x. unfold cartesian, c. rewrite filter_In, in_J, every_axis_true. unfold bounded.
    rewrite twice_length. setoid_rewrite twice_entry. setoid_rewrite andb_true_iff.
    setoid_rewrite Nat.ltb_lt. setoid_rewrite Nat.eqb_eq. split; [tauto|].
    intros [? X]. split; [split|]; auto. intros j ?%X. lia. }
  transitivity (length cartesian).
  2: { unfold cartesian, face. rewrite cartesian_count, twice_axes, <- p_map_const, <- p_map_filter.
       apply p_map_ext. intros j ?%in_axes. rewrite twice_entry. apply residues_count; auto. }
  assert (Mod : forall x j, (j < length m)%nat -> 0 <= x mod (2 * Z.of_nat m.[j]) < 2 * Z.of_nat m.[j]).
  { intros x j ?%Pos. apply Z.mod_pos_bound. lia. }
  apply (bijection_length (fun h => map (fun j => Z.to_nat (a h j mod (2 * Z.of_nat m.[j]))) (axes m)));
    [easy|apply NoDup_filter, J_NoDup|split; [|split]].
  - intros h [_ [_ E]%(over_axes_eq _ _ _ 0%nat)]%Fibre. apply Cartesian. split; [apply length_over_axes|].
    intros j Hj. rewrite nth_over_axes, <- E by easy. pose proof (Mod (a h j) j Hj). split; [lia|].
    apply reduce_same; auto. left. rewrite Z2Nat.id by lia. apply divide_mod_sub.
  - intros h h' [? _]%Fibre [? _]%Fibre. rewrite over_axes_ext. intros E. apply Inj; auto. intros j Hj.
    specialize (E j Hj). pose proof (Mod (a h j) j Hj). pose proof (Mod (a h' j) j Hj).
    apply divide_mod_eq; lia.
  - intros x [Lx X]%Cartesian. destruct (Onto (fun j => Z.of_nat x.[j])) as (h & Hh & E).
    { intros j Hj. destruct (X j Hj) as [_ <-]. apply reduce_parity; auto. }
    exists h. split; [apply Fibre; split; auto|]; apply (over_axes_eq _ _ _ 0%nat); split; auto;
      intros j Hj; destruct (X j Hj) as [? R]; specialize (E j Hj).
    + rewrite <- R. apply reduce_same; auto. now left.
    + apply divide_mod_eq in E; [|lia]. rewrite E, Z.mod_small; lia.
Qed.
End Tuples.
