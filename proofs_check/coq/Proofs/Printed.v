(** The paper's flip follows a [good_rule], and the spectrum it gives is the printed polytope. *)
From LC.Proofs Require Export Orthogonality.
Local Open Scope nat_scope.

Lemma Forall2_at (P : axis -> nat -> Prop) ax g : Forall2 P ax g <->
  length g = length ax /\ forall j, j < length ax -> P (axis_at j ax) (nth j g 0).
Proof.
  split.
  - induction 1 as [|a x ax g ? _ [? IH]]; simpl; split; try lia. intros [|j] ?; [easy|apply IH; lia].
  - revert g. induction ax as [|a ax IH]; intros [|x g] [L H]; simpl in *; try easy. constructor.
    + apply (H 0); lia.
    + apply IH. split; [lia|]. intros j ?. apply (H (S j)); lia.
Qed.
Lemma positive_at ax j : positive ax -> 0 < m (axis_at j ax).
Proof. intros P. revert j. induction P; intros [|j]; simpl; auto. apply IHP. Qed.
Lemma zero_at ax j : nth j (zero ax) 0 = 0.
Proof. revert j. induction ax; intros [|j]; simpl; auto. Qed.
Lemma flip_length k ax g : length (flip_at k ax g) = length g.
Proof. revert k g. induction ax; intros [|k] [|x g]; simpl; auto. Qed.
Lemma flip_nth k ax g j : length g = length ax -> k < length ax ->
  nth j (flip_at k ax g) 0 = if j =? k then m (axis_at k ax) - nth k g 0 else nth j g 0.
Proof.
  revert k g j. induction ax; intros [|k] [|x g] [|j]; simpl; try easy. intros. apply IHax; lia.
Qed.

(** No ratio g_j / m_j is larger than that on this axis, and every later one is smaller. *)
Theorem last_largest_spec ax g : positive ax -> ax <> [] -> length g = length ax ->
  let k := last_largest ax g in k < length ax /\ forall j, j < length ax ->
    nth j g 0 * m (axis_at k ax) <= nth k g 0 * m (axis_at j ax) /\
    (k < j -> nth j g 0 * m (axis_at k ax) < nth k g 0 * m (axis_at j ax)).
Proof.
  intros P. revert g. induction P as [|a ax Ha P IH]; [easy|]. intros [|x g] _ [= L].
  destruct ax as [|b ax']; [simpl; split; [|intros [|j]]; lia|].
  destruct (IH g ltac:(easy) L) as [K H]. clear IH. set (ax := b :: ax') in *.
  change (last_largest (a :: ax) (x :: g)) with
    (let k := last_largest ax g in if x * m (axis_at k ax) <=? nth k g 0 * m a then S k else 0).
  set (k := last_largest ax g) in *. clearbody k ax. cbv zeta.
  destruct (Nat.leb_spec (x * m (axis_at k ax)) (nth k g 0 * m a)); (split; [simpl; lia|]);
    intros [|j] Hj; cbn [nth axis_at length] in *; fold (axis_at k ax); try lia;
    fold (axis_at j ax); destruct (H j ltac:(lia)); [lia|].
  pose proof (positive_at ax j P). pose proof (positive_at ax k P).
  assert (nth j g 0 * m a < x * m (axis_at j ax)); [|lia].
  apply Nat.mul_lt_mono_pos_r with (m (axis_at k ax)); nia.
Qed.
Theorem paper_rule_good ax : positive ax -> ax <> [] -> good_rule (last_largest ax) ax.
Proof.
  intros P D g [L _]%Forall2_at. destruct (last_largest_spec ax g P D L) as [K H].
  split; [easy|]. intros E. apply (nth_ext _ _ 0 0); [unfold zero; now rewrite map_length|].
  intros j ?. rewrite zero_at. destruct (H j); [lia|].
  pose proof (positive_at ax (last_largest ax g) P). nia.
Qed.

(** With gcd(m_i, m_j) <= 2, two low ratios agree only at 0 or at 1/2. *)
Lemma no_tie p q x y : Nat.divide (Nat.gcd p q) 2 -> 2 * x < p -> x * q = y * p -> x = 0.
Proof.
  intros [c G] ? E. assert (D : Nat.divide p (x * Nat.gcd p q)).
  { rewrite <- Nat.gcd_mul_mono_l. apply Nat.gcd_greatest; [now exists x|now exists y]. }
  destruct D as [[|t] D], c; nia.
Qed.

Section Polytope.
Variable ax : list axis.
Hypotheses (P : positive ax) (D : ax <> []).
Hypothesis G : pairwise (fun a b => Nat.divide (Nat.gcd (m a) (m b)) 2) ax.
Let s := flip_by (last_largest ax) ax.
Let mixed a b := Nat.even (kappa a) <> Nat.even (kappa b).
Notation M j := (m (axis_at j ax)).
Notation odd j := (negb (Nat.even (kappa (axis_at j ax)))).

Lemma in_low_set r g : In g (low_set r ax) <-> length g = length ax /\
  forall j, j < length ax -> 2 * nth j g 0 < M j \/ 2 * nth j g 0 = M j /\ odd j = r.
Proof.
  assert (E : forall j, Nat.even (parity r (axis_at j ax)) = true <-> odd j = r).
  { intros. unfold parity. rewrite Nat.even_add. now destruct r, (Nat.even (kappa _)). }
  unfold low_set. rewrite in_cartesian, Forall2_at. setoid_rewrite in_low1. now setoid_rewrite E.
Qed.
Lemma flip_of_zero : s (zero ax) = corner ax.
Proof.
  destruct (last_largest_spec ax (zero ax) P D (map_length _ _)) as [K H].
  destruct (H (length ax - 1)) as [_ H']; [lia|]. rewrite !zero_at in H'.
  unfold s, flip_by, corner. f_equal. lia.
Qed.
Lemma low_pair r g i j : In g (low_set r ax) -> i < length ax -> j < length ax ->
  nth i g 0 * M j + nth j g 0 * M i <= M i * M j /\
  (mixed (axis_at i ax) (axis_at j ax) -> nth i g 0 * M j + nth j g 0 * M i < M i * M j).
Proof.
  intros [_ H]%in_low_set Hi%H Hj%H. pose proof (positive_at ax i P). pose proof (positive_at ax j P).
  destruct Hi as [?|[? Ei]], Hj as [?|[? Ej]]; split; try nia.
  intros []. rewrite <- Ej in Ei. now do 2 destruct Nat.even.
Qed.

Lemma flip_in_polytope g : In g (low_set true ax) -> g <> zero ax -> polytope mixed ax (s g).
Proof.
  intros Hg Z. pose proof Hg as [L B]%in_low_set. unfold s, flip_by.
  destruct (last_largest_spec ax g P D L) as [K H].
  destruct (paper_rule_good ax P D g (low_set_low _ _ _ Hg)) as [_ N].
  set (k := last_largest ax g) in *. assert (nth k g 0 <> 0) by auto. clear N Z.
  assert (X : forall j, j < length ax -> j <> k ->
    (M k - nth k g 0) * M j + nth j g 0 * M k <= M k * M j /\
    (mixed (axis_at k ax) (axis_at j ax) -> (M k - nth k g 0) * M j + nth j g 0 * M k < M k * M j)).
  { intros j J ?. destruct (H j J) as [Le _]. pose proof (positive_at ax j P).
    assert (nth k g 0 * M j <= M k * M j) by (destruct (B k K); nia).
    rewrite Nat.mul_sub_distr_r. split; [lia|]. intros Mx.
    enough (nth k g 0 * M j <> nth j g 0 * M k) by lia. intros E.
    destruct (B k K) as [?|[? Ek]]; [apply no_tie in E; auto; apply G; auto|].
    destruct (B j J) as [?|[? Ej]]; [nia|]. apply Mx. now do 2 destruct Nat.even. }
  split; [now rewrite flip_length|split].
  - intros i I. rewrite flip_nth by easy. pose proof (positive_at ax i P).
    destruct (B i I); cases; subst i; lia.
  - intros i j I J ?. cbv zeta. rewrite !flip_nth by easy. cases; subst.
    + apply X; auto.
    + destruct (X i) as [? S]; auto. split; [lia|]. intros ?%not_eq_sym%S. lia.
    + now apply (low_pair true).
Qed.

Lemma polytope_in_spectrum g : polytope mixed ax g -> In g (spectrum (last_largest ax) ax).
Proof.
  intros (L & B & Q). cbv zeta in Q. destruct (last_largest_spec ax g P D L) as [K H].
  apply in_app_iff. rewrite in_map_iff. unfold flip_by.
  remember (last_largest ax g) as k eqn:Ek. pose proof (B k K).
  destruct (le_lt_dec (2 * nth k g 0) (M k)) as [Low|High].
  - (* g is low: it lies in the Gamma_r of the parity of its halves, if it has any. *)
    assert (Hg : forall r, 2 * nth k g 0 < M k \/ odd k = r -> In g (low_set r ax)).
    { intros r Hr. apply in_low_set. split; [easy|]. intros j J.
      destruct (H j J) as [? _]. pose proof (positive_at ax j P).
      assert (2 * nth j g 0 < M j \/ 2 * nth j g 0 = M j /\ 2 * nth k g 0 = M k) as [?|[? ?]] by nia; auto.
      right. split; [easy|]. destruct Hr as [?| <-]; [lia|]. destruct (Nat.eq_dec j k) as [->|N]; [easy|].
      f_equal. destruct (bool_dec (Nat.even (kappa (axis_at j ax))) (Nat.even (kappa (axis_at k ax))))
        as [|?%(Q j k J K N)]; [easy|nia]. }
    destruct (Nat.eq_dec (2 * nth k g 0) (M k)); [destruct (odd k)|]; [right|left; apply Hg; auto; lia..].
    exists g. split; [|auto]. rewrite <- Ek. apply (nth_ext _ _ 0 0); [apply flip_length|].
    intros j _. rewrite flip_nth by easy. cases. subst j. lia.
  - (* g has one high entry, and flipping that gives its preimage. *)
    right. exists (flip_at k ax g). set (h := flip_at k ax g).
    assert (Lh : length h = length ax) by (unfold h; now rewrite flip_length).
    assert (Hk : nth k h 0 + nth k g 0 = M k) by (unfold h; rewrite flip_nth by easy; cases).
    assert (Hj : forall j, j <> k -> nth j h 0 = nth j g 0) by (intros; unfold h; rewrite flip_nth by easy; cases).
    assert (Le : forall j, j < length ax -> j <> k -> nth j h 0 * M k <= nth k h 0 * M j).
    { intros j J N. rewrite Hj by easy. destruct (Q j k J K N) as [? _]. nia. }
    split.
    + destruct (last_largest_spec ax h P D Lh) as [K' H']. destruct (H' k K) as [Ge _].
      destruct (Nat.eq_dec (last_largest ax h) k) as [->|N].
      * apply (nth_ext _ _ 0 0); [rewrite flip_length; lia|]. intros j _.
        rewrite flip_nth by easy. cases; [subst j; lia|auto].
      * enough (nth k h 0 = 0) by lia. specialize (Le _ K' N).
        apply (no_tie (M k) (M (last_largest ax h)) _ (nth (last_largest ax h) h 0)); [apply G; auto|lia..].
    + apply in_low_set. split; [easy|]. intros j J. left. pose proof (positive_at ax j P).
      destruct (Nat.eq_dec j k) as [->|N]; [lia|]. specialize (Le j J N).
      assert (2 * nth k h 0 < M k) by lia. apply Nat.mul_lt_mono_pos_r with (M k); nia.
Qed.

(** Gamma_0 and the flipped Gamma_1 make up the polytope and the extra index. *)
Theorem spectrum_printed g :
  In g (spectrum (last_largest ax) ax) <-> polytope mixed ax g \/ g = corner ax.
Proof.
  split.
  - intros [Hg|(h & <- & Hh)%in_map_iff]%in_app_iff.
    + left. pose proof Hg as [L B]%in_low_set. split; [easy|split].
      * intros i ?%B. pose proof (positive_at ax i P). lia.
      * intros. now apply (low_pair false).
    + destruct (vector_eq h (zero ax)) as [->|]; [right; apply flip_of_zero|left; now apply flip_in_polytope].
  - intros [?| ->]; [now apply polytope_in_spectrum|]. rewrite <- flip_of_zero.
    apply in_app_iff; right. apply in_map, in_low_set. split; [apply map_length|].
    intros j _. rewrite zero_at. left. now apply positive_at.
Qed.
End Polytope.
