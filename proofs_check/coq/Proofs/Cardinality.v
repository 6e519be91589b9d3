(** Counting finite sets: by bijections, and as products over the axes of an index grid. *)
From Coq Require Import Permutation.
From LC.Proofs Require Export IndexSets.
From LC.Proofs Require Sums.

Lemma same_elements_length {A} (X Y : list A) :
  NoDup X -> NoDup Y -> (forall x, In x X <-> In x Y) -> length X = length Y.
Proof. intros. now apply Permutation_length, NoDup_Permutation. Qed.

Lemma bijection_length {A B} (f : A -> B) X Y : NoDup X -> NoDup Y ->
  bijection f (fun x => In x X) (fun y => In y Y) -> length X = length Y.
Proof.
  intros DX DY (Into & Inj & Onto). rewrite <- (map_length f).
  apply same_elements_length; auto using Sums.NoDup_image. intros y. rewrite in_map_iff. split.
  - intros (x & <- & ?). auto.
  - intros (x & ? & ?)%Onto. eauto.
Qed.

Lemma range_NoDup k : NoDup (map Z.of_nat (seq 0 k)).
Proof. apply Sums.NoDup_image; [lia|apply seq_NoDup]. Qed.

Lemma pairs_NoDup {A B} (X : list A) (Y : list B) : NoDup X -> NoDup Y -> NoDup (list_prod X Y).
Proof.
  intros DX DY. induction DX; simpl; [constructor|]. apply Sums.NoDup_append; auto.
  - apply Sums.NoDup_image; congruence.
  - now intros ? (y & <- & _)%in_map_iff [? _]%in_prod_iff.
Qed.

Lemma J_NoDup m : NoDup (J m).
Proof.
  replace (J m) with (Sums.cartesian (fun a => seq 0 (a + 1)) m).
  - apply Sums.cartesian_NoDup. intros. apply seq_NoDup.
  - induction m; simpl; now rewrite ?IHm.
Qed.

(** ** Products *)

Lemma p_cons a l : p (a :: l) = a * p l.
Proof. easy. Qed.

Lemma p_map_ext {A} (f g : A -> nat) X : (forall x, In x X -> f x = g x) -> p (map f X) = p (map g X).
Proof. intros. f_equal. now apply map_ext_in. Qed.

Lemma p_map_mul {A} (f g : A -> nat) X : p (map (fun x => f x * g x) X) = p (map f X) * p (map g X).
Proof. induction X; [easy|]. cbn [map]. rewrite !p_cons, IHX. ring. Qed.

Lemma p_map_const {A} c (X : list A) : p (map (fun _ => c) X) = c ^ length X.
Proof. induction X; [easy|]. cbn [map]. now rewrite p_cons, IHX. Qed.

Lemma p_map_if {A} (c : A -> bool) f g X :
  p (map (fun x => if c x then f x else g x) X)
  = p (map f (filter c X)) * p (map g (filter (fun x => negb (c x)) X)).
Proof.
  induction X as [|a X IH]; [easy|]. cbn [map filter]. rewrite p_cons, IH.
  destruct (c a); cbn [map negb]; rewrite p_cons; ring.
Qed.

Lemma p_map_filter {A} (c : A -> bool) f X :
  p (map (fun x => if c x then f x else 1) X) = p (map f (filter c X)).
Proof. rewrite p_map_if, p_map_const, Nat.pow_1_l. ring. Qed.

Lemma p_map_same_elements {A} (f : A -> nat) X Y :
  NoDup X -> NoDup Y -> (forall x, In x X <-> In x Y) -> p (map f X) = p (map f Y).
Proof.
  intros DX DY E. apply NoDup_Permutation in E; auto. clear DX DY.
  induction E; cbn [map]; rewrite ?p_cons; lia.
Qed.

(** ** Subsets of an index grid *)

Lemma filter_of_map {A B} (f : A -> B) c X : filter c (map f X) = map f (filter (fun x => c (f x)) X).
Proof. induction X as [|a X IH]; simpl; [easy|]. rewrite IH. now destruct (c (f a)). Qed.

Lemma filter_nothing {A} (X : list A) : filter (fun _ => false) X = [].
Proof. now induction X. Qed.

Lemma filter_twice {A} (c c' : A -> bool) X : filter c' (filter c X) = filter (fun x => c x && c' x) X.
Proof. induction X as [|a X IH]; simpl; [easy|]. destruct (c a); simpl; now rewrite IH. Qed.

Lemma every_axis_cons a m c : every_axis (a :: m) c = c 0 && every_axis m (fun j => c (S j)).
Proof.
  unfold every_axis, axes. cbn [length seq forallb]. f_equal. rewrite <- seq_shift.
  induction (seq 0 (length m)); simpl; congruence.
Qed.

(** The number of x in 0, ..., k that meet a condition. *)
Definition count_to k (c : nat -> bool) := length (filter c (seq 0 (k + 1))).

(** A set that is given by one condition on each axis is a Cartesian product. *)
Theorem cartesian_count m (c : nat -> nat -> bool) :
  length (filter (fun i => every_axis m (fun j => c j i.[j])) (J m))
  = p (map (fun j => count_to m.[j] (c j)) (axes m)).
Proof.
  revert c. induction m as [|a m IH]; intros c; [easy|].
  unfold axes. cbn [length seq map J]. rewrite <- seq_shift, map_map, p_cons. cbn [nth].
  fold (axes m). rewrite <- (IH (fun j => c (S j))). unfold count_to.
  induction (seq 0 (a + 1)) as [|x l IHl]; [easy|]. cbn [flat_map filter].
  rewrite filter_app, app_length, IHl, filter_of_map, map_length.
  erewrite (filter_ext _ _ (fun i => every_axis_cons a m (fun j => c j (x :: i).[j]))). cbn [nth].
  destruct (c 0 x); [easy|]. cbn [andb]. now rewrite filter_nothing.
Qed.

Lemma count_to_elements k c X :
  NoDup X -> (forall x, x <= k /\ c x = true <-> In x X) -> count_to k c = length X.
Proof.
  intros D H. apply same_elements_length; auto using NoDup_filter, seq_NoDup.
  intros x. rewrite <- H, filter_In, in_seq. intuition lia.
Qed.
