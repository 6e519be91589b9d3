(** What the computable notation of Definitions.v means: conditions on axes, J, parities, fractions. *)
From Coq Require Export Permutation.
From Coq Require Import Qreals.
From LC.Proofs Require Export Sums.
Local Open Scope nat_scope.

Lemma in_axes n j : In j (axes n) <-> j < length n.
Proof. unfold axes. rewrite in_seq. lia. Qed.
Lemma axes_length n : length (axes n) = length n.
Proof. apply seq_length. Qed.
Lemma axes_cons a n : axes (a :: n) = 0 :: map S (axes n).
Proof. unfold axes. simpl. now rewrite seq_shift. Qed.
Lemma nth_map_axes {A} (f : nat -> A) n j default : j < length n -> nth j (map f (axes n)) default = f j.
Proof.
  intros. rewrite (nth_indep _ _ (f 0)) by now rewrite map_length, axes_length.
  unfold axes. now rewrite map_nth, seq_nth.
Qed.
Lemma every_axis_spec n c : every_axis n c = true <-> forall j, j < length n -> c j = true.
Proof. unfold every_axis. rewrite forallb_forall. now setoid_rewrite in_axes. Qed.
Lemma every_pair_spec n c : every_pair n c = true <->
  forall i j, i < length n -> j < length n -> i <> j -> c i j = true.
Proof.
  unfold every_pair. do 2 setoid_rewrite every_axis_spec. split; intros H i.
  - intros j I J N%Nat.eqb_neq. specialize (H i I j J). now rewrite N in H.
  - intros I j J. destruct (Nat.eqb_spec i j); simpl; auto.
Qed.

Lemma twice_length n : length (twice n) = length n.
Proof. apply map_length. Qed.
Lemma twice_axes n : axes (twice n) = axes n.
Proof. unfold axes. now rewrite twice_length. Qed.
Lemma twice_at n j : (twice n).[j] = 2 * n.[j].
Proof. apply (map_nth (fun x => 2 * x) n 0). Qed.
Lemma zeros_at n j : ((zeros n).[j] = 0)%Z.
Proof. apply (map_nth (fun _ => 0%Z) n 0). Qed.
Lemma p_twice n : p (twice n) = 2 ^ length n * p n.
Proof. induction n as [|a n IH]; [easy|]. change (2 * a * p (twice n) = 2 * 2 ^ length n * (a * p n)). nia. Qed.

Lemma J_cartesian m : J m = cartesian (fun a => seq 0 (a + 1)) m.
Proof. induction m; simpl; now rewrite ?IHm. Qed.
Lemma J_NoDup m : NoDup (J m).
Proof. rewrite J_cartesian. apply cartesian_NoDup. intros. apply seq_NoDup. Qed.
Lemma in_J m i : In i (J m) <-> length i = length m /\ forall j, j < length m -> i.[j] <= m.[j].
Proof.
  rewrite J_cartesian, in_cartesian. split.
  - induction 1 as [|a x m i ?%in_seq _ [? IH]]; simpl; split; try lia. intros [|j] ?; [lia|apply IH; lia].
  - revert i. induction m as [|a m IH]; intros [|x i] [L H]; try easy. simpl in L, H. constructor.
    + apply in_seq. specialize (H 0). simpl in H. lia.
    + apply IH. split; [lia|]. intros j ?. apply (H (S j)); lia.
Qed.

Lemma congruent_2 a b : congruent a b 2 = eqb (Z.even a) (Z.even b).
Proof. unfold congruent. change (Z.of_nat 2) with 2%Z. rewrite Zmod_even, Z.even_sub. now destruct eqb. Qed.
Lemma even_of_nat k : Z.even (Z.of_nat k) = Nat.even k.
Proof.
  induction k; [easy|]. now rewrite Nat2Z.inj_succ, Z.even_succ, Nat.even_succ, <- Z.negb_even, IHk.
Qed.

(** Comparisons of fractions, with the denominators cleared. *)
Lemma ratio_fraction a b : 0 < b -> (ratio a b == Z.of_nat a # Pos.of_nat b)%Q.
Proof. intros. rewrite Qmake_Qdiv. unfold ratio. now replace (Z.pos (Pos.of_nat b)) with (Z.of_nat b) by lia. Qed.
Ltac clear_denominators :=
  rewrite ?negb_true_iff, <- ?not_true_iff_false, Qle_bool_iff, !ratio_fraction by easy;
  unfold Qle, Qplus; cbn [Qnum Qden]; rewrite ?Pos2Z.inj_mul;
  repeat match goal with |- context [Z.pos (Pos.of_nat ?b)] =>
    replace (Z.pos (Pos.of_nat b)) with (Z.of_nat b) by lia end; lia.
Lemma ratio_le a b c d : 0 < b -> 0 < d -> (ratio a b <=? ratio c d)%Q = true <-> a * d <= c * b.
Proof. intros. clear_denominators. Qed.
Lemma ratio_le_1 a b : 0 < b -> (ratio a b <=? 1)%Q = true <-> a <= b.
Proof. intros. clear_denominators. Qed.
Lemma ratio_lt_1 a b : 0 < b -> (ratio a b <? 1)%Q = true <-> a < b.
Proof. intros. clear_denominators. Qed.
Lemma ratios_lt_1 a b c d : 0 < b -> 0 < d ->
  (ratio a b + ratio c d <? 1)%Q = true <-> a * d + c * b < b * d.
Proof. intros. clear_denominators. Qed.
Lemma ratios_lt_2 a b c d : 0 < b -> 0 < d ->
  (ratio a b + ratio c d <? 2)%Q = true <-> a * d + c * b < 2 * (b * d).
Proof. intros. clear_denominators. Qed.
Lemma ratios_le_2 a b c d : 0 < b -> 0 < d ->
  (ratio a b + ratio c d <=? 2)%Q = true <-> a * d + c * b <= 2 * (b * d).
Proof. intros. clear_denominators. Qed.

Local Open Scope R_scope.
Lemma ratio_real a b : (0 < b)%nat -> Q2R (ratio a b) = INR a / INR b.
Proof.
  intros. rewrite (Qeq_eqR _ _ (ratio_fraction a b H)). unfold Q2R. cbn [Qnum Qden].
  replace (Z.pos (Pos.of_nat b)) with (Z.of_nat b) by lia. now rewrite <- !INR_IZR_INZ.
Qed.
Lemma power_real k : INR (2 ^ k) = 2 ^ k.
Proof. now rewrite pow_INR. Qed.
Lemma power_positive k : (0 < 2 ^ k)%nat.
Proof. induction k; simpl; lia. Qed.

Lemma sum_permutation {A} (l l' : list A) f : Permutation l l' -> sum l f = sum l' f.
Proof. induction 1; simpl; lra. Qed.
Lemma product_ext {A} (l : list A) f g : (forall x, In x l -> f x = g x) -> product l f = product l g.
Proof. induction l; simpl; intros H; [|rewrite H, IHl]; auto. Qed.
Lemma product_axes_cons a n f : product (axes (a :: n)) f = f 0%nat * \prod_(j in axes n) f (S j).
Proof. rewrite axes_cons. simpl. f_equal. induction (axes n); simpl; congruence. Qed.
Lemma count_axes_cons a n c :
  length (filter c (axes (a :: n))) = (Nat.b2n (c 0) + length (filter (fun j => c (S j)) (axes n)))%nat.
Proof.
  rewrite axes_cons. transitivity (Nat.b2n (c 0) + length (filter c (map S (axes n))))%nat.
  - simpl. now destruct (c 0%nat).
  - f_equal. induction (axes n) as [|j l]; simpl; [|destruct (c (S j))]; simpl; auto.
Qed.
