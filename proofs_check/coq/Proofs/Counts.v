(** The numbers of indices: (2.3), (2.4), (3.1) and the counts by face and parity. *)
From Coq Require Import Lra.
From LC.Proofs Require Export Maps.

(** ** One axis *)

Definition has_parity (a : Z) (x : nat) := congruent (Z.of_nat x) a 2.

Lemma has_parity_spec a x : reflect ((Z.of_nat x - a) mod 2 = 0)%Z (has_parity a x).
Proof. apply Z.eqb_spec. Qed.

(** The number of x in s, ..., s + k - 1 with the parity of a. *)
Lemma parity_count a s k : (Z.of_nat (length (filter (has_parity a) (seq s k)))
  = (Z.of_nat (s + k) + 1 - a mod 2) / 2 - (Z.of_nat s + 1 - a mod 2) / 2)%Z.
Proof.
  induction k as [|k IH]; [rewrite Nat.add_0_r; simpl; lia|].
  rewrite seq_S, filter_app, app_length, Nat2Z.inj_add, IH. clear IH. cbn [filter].
  destruct (has_parity_spec a (s + k)); cbn [length]; by_parity.
Qed.

Lemma by_oddness k : Nat.odd k = true /\ Nat.Odd k \/ Nat.odd k = false /\ Nat.Even k.
Proof.
  destruct (Nat.odd k) eqn:E; [left; now rewrite <- Nat.odd_spec|right].
  now rewrite <- Nat.even_spec, <- Nat.negb_odd, E.
Qed.

Lemma even_not_odd k : Nat.even k = true -> Nat.odd k = false.
Proof. unfold Nat.odd. now intros ->. Qed.

(** Twice the number of x with the parity r in 0, ..., k, and in 1, ..., k - 1; the number in {0, k}. *)
Definition twice_all r k := if Nat.odd k then k + 1 else k + 2 * (1 - r).
Definition twice_inner r k := if Nat.odd k then k - 1 else k - 2 * (1 - r).
Definition at_ends r k := if Nat.odd k then 1 else 2 * (1 - r).

Lemma all_count r k : r <= 1 -> 2 * count_to k (has_parity (Z.of_nat r)) = twice_all r k.
Proof.
  intros. pose proof (parity_count (Z.of_nat r) 0 (k + 1)). unfold count_to, twice_all.
  destruct (by_oddness k) as [[-> [q ?]]|[-> [q ?]]]; by_parity.
Qed.

Lemma face_axis_count r k (inside : bool) : r <= 1 -> 1 <= k ->
  (if inside then 2 else 1)
  * count_to k (fun x => has_parity (Z.of_nat r) x && eqb ((0 <? x) && (x <? k)) inside)
  = if inside then twice_inner r k else at_ends r k.
Proof.
  intros Hr Hk. set (c := has_parity (Z.of_nat r)).
  rewrite (count_to_elements _ _ (filter c (if inside then seq 1 (k - 1) else [0; k]))).
  - unfold twice_inner, at_ends. destruct inside.
    + pose proof (parity_count (Z.of_nat r) 1 (k - 1)). subst c.
      destruct (by_oddness k) as [[-> [q ?]]|[-> [q ?]]]; by_parity.
    + subst c. cbn [filter]. destruct (has_parity_spec (Z.of_nat r) 0), (has_parity_spec (Z.of_nat r) k),
        (by_oddness k) as [[-> [q ?]]|[-> [q ?]]]; cbn [length]; by_parity.
  - apply NoDup_filter. destruct inside; [apply seq_NoDup|repeat constructor; simpl; lia].
  - intros x. rewrite filter_In, andb_true_iff.
    destruct inside, (Nat.ltb_spec 0 x), (Nat.ltb_spec x k), (c x); rewrite ?in_seq; simpl; lia.
Qed.

(** ** Products *)

Lemma p_map_remove (f : nat -> nat) X j :
  NoDup X -> In j X -> p (map f X) = f j * p (map f (remove Nat.eq_dec j X)).
Proof.
  induction 1 as [|a X Ha _ IH]; [easy|]. cbn [remove]. destruct (Nat.eq_dec j a) as [->|Ne].
  - now rewrite notin_remove.
  - intros [?|Hj]; [congruence|]. cbn [map]. rewrite !p_cons, IH by easy. ring.
Qed.

Lemma plus_one_axes n : plus_one n = map (fun j => n.[j] + 1) (axes n).
Proof.
  symmetry. apply (over_axes_eq _ _ _ (0 + 1)). split; [apply map_length|]. intros.
  symmetry. apply (map_nth (fun x => x + 1)).
Qed.

Lemma p_plus_one n j : j < length n ->
  p (plus_one n) = (n.[j] + 1) * p_i (plus_one n) j /\
  p_i (plus_one n) j = p (map (fun i => n.[i] + 1) (remove Nat.eq_dec j (axes n))).
Proof.
  intros Hj. unfold p_i. rewrite plus_one_axes, nth_over_axes by easy.
  rewrite (p_map_remove _ (axes n) j) by (apply seq_NoDup || now apply in_axes).
  rewrite (Nat.mul_comm _ (p _)), Nat.div_mul; lia.
Qed.

Lemma p_over_members f n M : set_of_axes (length n) M ->
  p (map (fun j => if existsb (Nat.eqb j) M then f j else 1) (axes n)) = p (map f M).
Proof.
  intros [D Axes]. rewrite p_map_filter. apply p_map_same_elements; auto; [apply NoDup_filter, seq_NoDup|].
  intros j. rewrite filter_In, member_true, in_axes. firstorder.
Qed.

(** ** The first family, with the denominators cleared *)

Section First.
Variables (n : list nat) (A : admissible n).

(** Each count is a product over the axes. At most one axis is even, and it is split off. *)
Lemma grid_product r :
  r <= 1 -> 2 ^ length n * length (Ir_n n r) = p (map (fun j => twice_all r n.[j]) (axes n)).
Proof.
  intros Hr. unfold Ir_n. rewrite (cartesian_count n (fun _ x => congruent (Z.of_nat x) (Z.of_nat r) 2)).
  rewrite <- (seq_length (length n) 0) at 1. rewrite <- p_map_const, <- p_map_mul.
  apply p_map_ext. intros. now apply all_count.
Qed.

Lemma grid_all_odd r : r <= 1 -> (forall i, i < length n -> Nat.odd n.[i] = true) ->
  2 ^ length n * length (Ir_n n r) = p (plus_one n).
Proof.
  intros Hr Odd. rewrite grid_product, plus_one_axes by easy. apply p_map_ext. intros j ?%in_axes.
  unfold twice_all. now rewrite Odd.
Qed.

Lemma grid_one_even r j : r <= 1 -> j < length n -> Nat.even n.[j] = true ->
  2 ^ length n * length (Ir_n n r) = (n.[j] + 2 * (1 - r)) * p_i (plus_one n) j.
Proof.
  intros Hr Hj Even. destruct (p_plus_one n j Hj) as [_ ->].
  rewrite grid_product, (p_map_remove _ _ j) by (auto; apply seq_NoDup || now apply in_axes).
  unfold twice_all. rewrite even_not_odd by easy. f_equal. apply p_map_ext.
  intros i [?%in_axes ?]%in_remove. now rewrite (others_odd n j i).
Qed.

Lemma indices_total : 2 ^ length n * length (I_n n) = 2 * p (plus_one n).
Proof.
  unfold I_n. rewrite app_length, Nat.mul_add_distr_l. destruct (odd_or_one_even n) as [Odd|(j & Hj & Even)].
  - rewrite !grid_all_odd; auto; lia.
  - rewrite !(grid_one_even _ j) by auto. destruct (p_plus_one n j Hj) as [-> _]. lia.
Qed.

Variables (M : list nat) (HM : set_of_axes (length n) M).

(** The axes in M give their inner points, and the others their ends. *)
Lemma face_product r : r <= 1 -> 2 ^ length M * length (on_face n M (Ir_n n r))
  = p (map (fun j => twice_inner r n.[j]) M)
    * p (map (fun j => at_ends r n.[j]) (filter (fun j => negb (existsb (Nat.eqb j) M)) (axes n))).
Proof.
  intros Hr. unfold on_face, Ir_n. rewrite filter_twice.
  set (c j x := has_parity (Z.of_nat r) x && eqb ((0 <? x) && (x <? n.[j])) (existsb (Nat.eqb j) M)).
  rewrite (filter_ext _ (fun i => every_axis n (fun j => c j i.[j]))).
  2: { intros i. apply eq_true_iff_eq. rewrite andb_true_iff, !every_axis_true. unfold c.
       setoid_rewrite andb_true_iff. split; [intros [P Q] j Hj; exact (conj (P j Hj) (Q j Hj))|].
       intros H. split; intros j Hj; apply (H j Hj). }
  rewrite cartesian_count, <- p_map_const, <- !(p_over_members _ n M HM), <- p_map_filter, <- !p_map_mul.
  apply p_map_ext. intros j Hj%in_axes%(admissible_positive n A). unfold c.
  rewrite face_axis_count by easy. destruct existsb; simpl negb; cbv iota; lia.
Qed.

Lemma ends_all_odd r X :
  (forall i, In i X -> Nat.odd n.[i] = true) -> p (map (fun j => at_ends r n.[j]) X) = 1.
Proof.
  intros Odd. rewrite <- (Nat.pow_1_l (length X)), <- p_map_const. apply p_map_ext. intros.
  unfold at_ends. now rewrite Odd.
Qed.

Lemma inner_all_odd r X : (forall i, In i X -> Nat.odd n.[i] = true) ->
  p (map (fun j => twice_inner r n.[j]) X) = p (map (fun j => n.[j] - 1) X).
Proof. intros Odd. apply p_map_ext. intros. unfold twice_inner. now rewrite Odd. Qed.

Lemma outside_M i :
  In i (filter (fun j => negb (existsb (Nat.eqb j) M)) (axes n)) <-> i < length n /\ ~ In i M.
Proof. now rewrite filter_In, in_axes, negb_true_iff, <- not_true_iff_false, member_true. Qed.

Lemma face_all_odd r : r <= 1 -> (forall i, i < length n -> Nat.odd n.[i] = true) ->
  2 ^ length M * length (on_face n M (Ir_n n r)) = p (map (fun i => n.[i] - 1) M).
Proof.
  intros Hr Odd. rewrite face_product, ends_all_odd, inner_all_odd; auto; [lia| |].
  - intros i ?%HM. auto.
  - intros i [? _]%outside_M. auto.
Qed.

Lemma face_even_outside r j : r <= 1 -> j < length n -> Nat.even n.[j] = true -> ~ In j M ->
  2 ^ length M * length (on_face n M (Ir_n n r)) = 2 * (1 - r) * p (map (fun i => n.[i] - 1) M).
Proof.
  intros Hr Hj Even Out. rewrite face_product, inner_all_odd; auto.
  2: { intros i Hi. apply (others_odd n j); auto; [now apply HM|congruence]. }
  rewrite (p_map_remove _ (filter _ _) j), ends_all_odd.
  - unfold at_ends. rewrite even_not_odd by easy. lia.
  - intros i [[? _]%outside_M ?]%in_remove. now apply (others_odd n j).
  - apply NoDup_filter, seq_NoDup.
  - now apply outside_M.
Qed.

Lemma face_even_inside r j : r <= 1 -> Nat.even n.[j] = true -> In j M ->
  2 ^ length M * length (on_face n M (Ir_n n r))
  = (n.[j] - 2 * (1 - r)) * p (map (fun i => n.[i] - 1) (remove Nat.eq_dec j M)).
Proof.
  intros Hr Even Inside. destruct HM as [D Axes].
  rewrite face_product, ends_all_odd, (p_map_remove _ M j), inner_all_odd; auto.
  - unfold twice_inner. rewrite even_not_odd by easy. lia.
  - intros i [? ?]%in_remove. apply (others_odd n j); auto.
  - intros i [? ?]%outside_M. apply (others_odd n j); auto. congruence.
Qed.

Lemma even_at_least_2 j : j < length n -> Nat.even n.[j] = true -> 2 <= n.[j].
Proof. intros ?%(admissible_positive n A) [q ?]%Nat.even_spec. lia. Qed.

Lemma face_total : 2 ^ length M * length (on_face n M (I_n n)) = 2 * p (map (fun i => n.[i] - 1) M).
Proof.
  unfold I_n, on_face. rewrite filter_app, app_length, Nat.mul_add_distr_l.
  fold (on_face n M (Ir_n n 0)) (on_face n M (Ir_n n 1)).
  destruct (odd_or_one_even n) as [Odd|(j & Hj & Even)]; [|destruct (in_dec Nat.eq_dec j M)].
  - rewrite !face_all_odd; auto; lia.
  - rewrite !(face_even_inside _ j), (p_map_remove _ M j) by (auto; apply HM).
    pose proof (even_at_least_2 j Hj Even). nia.
  - rewrite !(face_even_outside _ j); auto; lia.
Qed.
End First.

(** ** The first family, as printed *)

Lemma divided k a b : 2 ^ k * a = b -> (INR a = 1 / 2 ^ k * INR b)%R.
Proof.
  intros <-. rewrite mult_INR, pow_INR. replace (INR 2) with 2%R by easy. field. now apply pow_nonzero.
Qed.

Lemma real_product n X : admissible n -> (forall i, In i X -> i < length n) ->
  (INR (p (map (fun i => n.[i] - 1)%nat X)) = \prod_(i in X) (INR n.[i] - 1))%R.
Proof.
  intros A. induction X as [|a X IH]; [easy|]. intros H. cbn [map product]. simpl in H.
  rewrite p_cons, mult_INR, IH, minus_INR; auto. apply A. auto.
Qed.

Lemma real_gap r : r <= 1 -> (INR (2 * (1 - r)) = 2 * (1 - INR r))%R.
Proof. intros. now rewrite mult_INR, minus_INR. Qed.

Lemma count_by_face n M r : admissible n -> set_of_axes (length n) M -> r <= 1 ->
  let count := INR (length (on_face n M (Ir_n n r))) in
  ((forall i, i < length n -> Nat.odd n.[i] = true) ->
     (count = 1 / 2 ^ length M * (\prod_(i in M) (INR n.[i] - 1)))%R) /\
  (forall j, j < length n -> Nat.even n.[j] = true -> ~ In j M ->
     (count = 1 / 2 ^ length M * (2 * (1 - INR r) * (\prod_(i in M) (INR n.[i] - 1))))%R) /\
  (forall j, j < length n -> Nat.even n.[j] = true -> In j M ->
     (count = 1 / 2 ^ length M *
              ((INR n.[j] - 2 * (1 - INR r)) * (\prod_(i in remove Nat.eq_dec j M) (INR n.[i] - 1))))%R).
Proof.
  intros A HM Hr count. subst count. pose proof (proj2 HM) as Axes. split; [|split].
  - intros Odd. rewrite <- real_product by easy. now apply divided, face_all_odd.
  - intros j Hj Even Out. rewrite <- real_product, <- real_gap, <- mult_INR by easy.
    now apply divided, (face_even_outside _ A _ HM _ j).
  - intros j Hj Even Inside. pose proof (even_at_least_2 n A j Hj Even).
    rewrite <- real_product, <- real_gap, <- minus_INR, <- mult_INR; auto;
      [|lia|intros i [? _]%in_remove; auto].
    now apply divided, face_even_inside.
Qed.

Lemma count_by_parity n r : admissible n -> r <= 1 ->
  let count := INR (length (Ir_n n r)) in
  ((forall i, i < length n -> Nat.odd n.[i] = true) -> (count = 1 / 2 ^ length n * INR (p (plus_one n)))%R) /\
  (forall j, j < length n -> Nat.even n.[j] = true ->
     (count = 1 / 2 ^ length n * ((INR n.[j] + 2 * (1 - INR r)) * INR (p_i (plus_one n) j)))%R).
Proof.
  intros A Hr count. subst count. split.
  - intros. now apply divided, grid_all_odd.
  - intros. rewrite <- real_gap, <- plus_INR, <- mult_INR by easy. now apply divided, grid_one_even.
Qed.

Lemma count_of_indices n : admissible n ->
  (INR (length (I_n n)) = 1 / 2 ^ (length n - 1) * INR (p (plus_one n)))%R /\
  forall M, set_of_axes (length n) M ->
    (INR (length (on_face n M (I_n n))) = 2 / 2 ^ length M * (\prod_(i in M) (INR n.[i] - 1)))%R.
Proof.
  intros A. split.
  - apply divided. pose proof (indices_total n A) as E. destruct A as [D _].
    replace (length n) with (S (length n - 1)) in E at 1 by lia. rewrite Nat.pow_succ_r' in E. lia.
  - intros M HM. rewrite (divided _ _ _ (face_total n A M HM)), mult_INR, real_product by (auto; apply HM).
    simpl INR. unfold Rdiv. ring.
Qed.

(** ** The second family *)

Lemma count_2n n kappa :
  length (I_2n n kappa) = length (Ir_2n n kappa 0) + length (Ir_2n n kappa 1) /\
  forall r, let matches i := congruent kappa.[i] (Z.of_nat r) 2 in
    length (Ir_2n n kappa r) = p (map (fun i => n.[i] + 1) (filter matches (axes n)))
                               * p (map (fun i => n.[i]) (filter (fun i => negb (matches i)) (axes n))).
Proof.
  split; [apply app_length|]. intros r matches. unfold Ir_2n.
  rewrite (filter_ext _ (fun i => every_axis (twice n) (fun j => has_parity (kappa.[j] + Z.of_nat r) i.[j])))
    by (intros; unfold every_axis; now rewrite twice_axes).
  rewrite (cartesian_count _ (fun j => has_parity (kappa.[j] + Z.of_nat r))).
  rewrite twice_axes, <- p_map_if. apply p_map_ext. intros j _. rewrite twice_entry.
  pose proof (parity_count (kappa.[j] + Z.of_nat r) 0 (2 * n.[j] + 1)). unfold count_to, matches, congruent.
  change (Z.of_nat 2) with 2%Z. destruct (Z.eqb_spec ((kappa.[j] - Z.of_nat r) mod 2) 0); by_parity.
Qed.

Lemma count_2n_zero n : length (Ir_2n n (zeros n) 0) = p (plus_one n) /\ length (Ir_2n n (zeros n) 1) = p n.
Proof.
  rewrite !(proj2 (count_2n n (zeros n))), <- !p_map_if, plus_one_axes. split.
  - apply p_map_ext. intros. now rewrite zeros_entry.
  - f_equal. apply (over_axes_eq _ _ _ 0). split; auto. intros. now rewrite zeros_entry.
Qed.
