(** The sizes of sets that are given by a predicate. *)
From Coq Require Import Classical Lia Wf_nat.
Require Import LC.Statements.Definitions.

Section Sets.
Context {X : Type}.
Implicit Types A B : X -> Prop.

Lemma has_size_ext A B k : has_size A k -> (forall x, A x <-> B x) -> has_size B k.
Proof. intros (l & N & H & L) E. exists l. split; [easy|split; [|easy]]. intros x. now rewrite H. Qed.

Lemma size_at_least A k l : has_size A k -> NoDup l -> (forall x, In x l -> A x) -> length l <= k.
Proof. intros (all & _ & H & <-) N Inside. apply NoDup_incl_length; [easy|]. intros x ?. now apply H, Inside. Qed.

Lemma size_at_most A k l : has_size A k -> (forall x, A x -> In x l) -> k <= length l.
Proof. intros (all & N & H & <-) Cover. apply NoDup_incl_length; [easy|]. intros x ?. now apply Cover, H. Qed.

Lemma size_unique A k k' : has_size A k -> has_size A k' -> k = k'.
Proof.
  intros H (l & N & E & <-).
  apply Nat.le_antisymm; [apply (size_at_most A)|apply (size_at_least A)]; auto; intros x; apply E.
Qed.

(** A set with more elements than a list has one outside it. *)
Lemma element_outside A k l : has_size A k -> length l < k -> exists x, A x /\ ~ In x l.
Proof.
  intros H L. apply NNPP. intros None. enough (k <= length l) by lia.
  apply (size_at_most A); [easy|]. intros x ?. apply NNPP. eauto.
Qed.

Lemma covered_finite l A : (forall x, A x -> In x l) -> finite A.
Proof.
  revert A. induction l as [|a l IH]; intros A Cover.
  - exists 0, []. split; [constructor|split; [|easy]]. split; [easy|apply Cover].
  - destruct (IH (fun x => A x /\ x <> a)) as (k & rest & N & H & _); [intros x [[->|?]%Cover ?]; easy|].
    destruct (classic (A a)); eexists; [exists (a :: rest)|exists rest]; (split; [|split; [|reflexivity]]).
    + constructor; [now rewrite H|easy].
    + intros x. simpl. rewrite H. destruct (classic (x = a)); intuition congruence.
    + easy.
    + intros x. rewrite H. intuition congruence.
Qed.

Lemma finite_subset A B : finite B -> (forall x, A x -> B x) -> finite A.
Proof. intros (_ & l & _ & H & _) Inside. apply (covered_finite l). intros x ?. now apply H, Inside. Qed.

Lemma finite_union d (A : nat -> X -> Prop) :
  (forall j, j < d -> finite (A j)) -> finite (fun x => exists j, j < d /\ A j x).
Proof.
  induction d as [|d IH]; intros H; [apply (covered_finite []); now intros x (j & ? & _)|].
  destruct IH as (_ & l & _ & E & _); [auto|]. destruct (H d) as (_ & l' & _ & E' & _); [lia|].
  apply (covered_finite (l ++ l')). intros x (j & ? & ?). rewrite in_app_iff, E, E'.
  destruct (Nat.eq_dec j d) as [<-|]; [auto|]. left. exists j. split; [lia|easy].
Qed.

(** If k bits determine an element, there are at most 2^k elements. *)
Lemma determined_by_bits k (has_bits : (nat -> bool) -> X -> Prop) :
  (forall f f' x x', has_bits f x -> has_bits f' x' -> (forall j, j < k -> f j = f' j) -> x = x') ->
  exists l, length l <= 2 ^ k /\ forall f x, has_bits f x -> In x l.
Proof.
  revert has_bits. induction k as [|k IH]; intros has_bits H.
  - destruct (classic (exists f x, has_bits f x)) as [(f & x & Hx)|None].
    + exists [x]. split; [easy|]. intros f' x' Hx'. left. now apply (H f f').
    + exists []. split; [simpl; lia|]. intros f x ?. apply None. eauto.
  - assert (Half : forall b, exists l, length l <= 2 ^ k /\ forall f x, has_bits f x /\ f k = b -> In x l).
    { intros b. apply IH. intros f f' x x' [? ?] [? ?] E. apply (H f f'); auto. intros j ?.
      destruct (Nat.eq_dec j k); [congruence|apply E; lia]. }
    destruct (Half true) as (l & ? & Cover), (Half false) as (l' & ? & Cover').
    exists (l ++ l'). split; [rewrite app_length; simpl; lia|]. intros f x ?. apply in_app_iff.
    destruct (f k) eqn:?; eauto.
Qed.

Lemma without_one A k a : has_size A k -> A a -> exists k', k = S k' /\ has_size (fun x => A x /\ x <> a) k'.
Proof.
  intros (l & N & H & <-) (before & after & ->)%H%in_split. apply NoDup_remove in N as [N Once].
  exists (length (before ++ after)). split; [rewrite !app_length; simpl; lia|].
  exists (before ++ after). split; [easy|split; [|easy]]. intros x. rewrite <- H.
  rewrite !in_app_iff in *. simpl. intuition congruence.
Qed.

(** A set that falls into pairs has an even size. *)
Lemma paired_even (partners : X -> X -> Prop) : (forall x y, partners x y -> partners y x) ->
  (forall x y y', partners x y -> partners x y' -> y = y') ->
  forall k A, has_size A k -> (forall x, A x -> exists y, A y /\ y <> x /\ partners x y) -> Nat.even k = true.
Proof.
  intros Symmetric Unique. induction k as [k IH] using lt_wf_ind. intros A Size Paired.
  destruct (Nat.eq_dec k 0) as [->|]; [easy|]. destruct (element_outside A k []) as (a & Ha & _); [easy|simpl; lia|].
  destruct (Paired a Ha) as (b & Hb & ? & Pair).
  destruct (without_one _ _ a Size Ha) as (k1 & -> & Size1).
  destruct (without_one _ _ b Size1) as (k2 & -> & Size2); [easy|].
  apply (IH k2 ltac:(lia) _ Size2). intros x [[(y & ? & ? & ?)%Paired Na] Nb].
  exists y. repeat split; auto; intros ->; [apply Nb|apply Na]; eauto.
Qed.
End Sets.

Lemma finite_image {X Y} (f : X -> Y) (A : X -> Prop) (B : Y -> Prop) :
  finite A -> (forall y, B y -> exists x, A x /\ f x = y) -> finite B.
Proof.
  intros (_ & l & _ & H & _) Onto. apply (covered_finite (map f l)). intros y (x & ?%H & <-)%Onto. now apply in_map.
Qed.
