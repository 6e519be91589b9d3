(** (1.2): the Chinese remainder theorem, in the words of Definitions.v. *)
From LC.Proofs Require Import IndexSets Remainders.

Lemma gcd_of_nat a b : 1 <= a -> Z.of_nat (Nat.gcd a b) = Z.gcd (Z.of_nat a) (Z.of_nat b).
Proof.
  intros Ha. symmetry. apply Z.gcd_unique; [lia| | |].
  - destruct (Nat.gcd_divide_l a b) as [q ?]. exists (Z.of_nat q). lia.
  - destruct (Nat.gcd_divide_r a b) as [q ?]. exists (Z.of_nat q). lia.
  - intros c Ca Cb. destruct (Nat.gcd_bezout_pos a b Ha) as (u & v & E).
    replace (Z.of_nat (Nat.gcd a b)) with (Z.of_nat u * Z.of_nat a - Z.of_nat v * Z.of_nat b)%Z by lia.
    auto using Z.divide_sub_r, Z.divide_mul_r.
Qed.

Lemma lcm_of_over k : all_positive k -> Z.of_nat (lcm_of k) = lcm_over (fun j => Z.of_nat k.[j]) (axes k).
Proof.
  unfold lcm_over, lcm_of, axes. induction k as [|a k IH]; [easy|]. intros Pos.
  cbn [length seq map fold_right]. rewrite <- seq_shift, map_map. cbn [nth]. rewrite <- IH.
  - unfold Z.lcm. rewrite <- gcd_of_nat, <- Nat2Z.inj_div, <- Nat2Z.inj_mul, Z.abs_eq; [easy|lia|].
    apply (Pos 0). simpl. lia.
  - intros j ?. apply (Pos (S j)). simpl. lia.
Qed.

Section System.
Variables (k : list nat) (a : list Z) (Pos : all_positive k).

Lemma solves_true l : solves k a l = true <-> forall j, In j (axes k) -> (Z.of_nat k.[j] | l - a.[j])%Z.
Proof.
  unfold solves. rewrite every_axis_true. setoid_rewrite in_axes.
  split; intros H j Hj; apply congruent_true; auto; now apply Pos.
Qed.

Lemma compatible_true : compatible k a = true <-> forall i j, In i (axes k) -> In j (axes k) ->
  (Z.gcd (Z.of_nat k.[i]) (Z.of_nat k.[j]) | a.[i] - a.[j])%Z.
Proof.
  assert (E : forall i j, i < length k -> congruent a.[i] a.[j] (Nat.gcd k.[i] k.[j]) = true <->
                (Z.gcd (Z.of_nat k.[i]) (Z.of_nat k.[j]) | a.[i] - a.[j])%Z).
  { intros i j ?%Pos. rewrite <- gcd_of_nat by easy. apply congruent_true.
    pose proof (Nat.gcd_eq_0_l k.[i] k.[j]). lia. }
  unfold compatible. rewrite every_axis_true. setoid_rewrite every_axis_true. setoid_rewrite in_axes.
  split; intros; apply E; auto.
Qed.

Theorem chinese_remainder :
  (compatible k a = true -> exists! l, (0 <= l < Z.of_nat (lcm_of k))%Z /\ solves k a l = true) /\
  (forall l, solves k a l = true -> compatible k a = true).
Proof.
  set (K j := Z.of_nat k.[j]).
  assert (KPos : forall j, In j (axes k) -> (0 < K j)%Z) by (intros j ?%in_axes%Pos; unfold K; lia).
  rewrite lcm_of_over by easy. fold K. split.
  - rewrite compatible_true. intros Pairs.
    destruct (simultaneous_solution K (fun j => a.[j]%Z) (axes k) KPos Pairs) as [l Hl].
    pose proof (Z.mod_pos_bound l _ (lcm_over_positive K _ KPos)) as Bound.
    assert (Reduced : forall j, In j (axes k) -> (K j | l mod lcm_over K (axes k) - a.[j])%Z).
    { intros j Hj. apply solution_reduced; auto.
    apply (lcm_over_divides K (axes k)); auto using Z.divide_refl. }
    exists (l mod lcm_over K (axes k))%Z. split; [now rewrite solves_true|]. intros l' [Bound' Hl'].
    rewrite solves_true in Hl'. apply (divide_small (lcm_over K (axes k))); auto.
    apply lcm_over_divides. intros j Hj. destruct (Reduced j Hj) as [u ?], (Hl' j Hj) as [v ?].
    exists (u - v)%Z. unfold K in *. lia.
  - intros l. rewrite solves_true, compatible_true. intros Hl i j Hi Hj.
    apply (solution_compatible K (fun j => a.[j]%Z) l); now apply Hl.
Qed.
End System.
