(** The Chinese remainder theorem for the moduli 2 n_j and 4 n_j, with pairwise coprime n_j. *)
From Coq Require Import ZArith Znumtheory List Lia.
Require Import LC.Proofs.Remainders.
Local Open Scope Z_scope.

Definition product_over (N : nat -> Z) (axes : list nat) := fold_right Z.mul 1 (map N axes).

Lemma factor_divides N axes j : In j axes -> (N j | product_over N axes).
Proof.
  induction axes as [|i axes IH]; [easy|]. intros [->|H]; cbn.
  - apply Z.divide_factor_l.
  - apply Z.divide_mul_r, IH, H.
Qed.

Lemma coprime_to_product N axes x :
  (forall j, In j axes -> rel_prime x (N j)) -> rel_prime x (product_over N axes).
Proof.
  induction axes as [|i axes IH]; simpl; intros H; [apply rel_prime_sym, rel_prime_1|].
  apply rel_prime_mult; auto.
Qed.

Lemma product_divides N axes x : NoDup axes ->
  (forall i j, In i axes -> In j axes -> i <> j -> Z.gcd (N i) (N j) = 1) ->
  (forall j, In j axes -> (N j | x)) -> (product_over N axes | x).
Proof.
  induction 1 as [|i axes Hi _ IH]; simpl; intros Pairs H; [apply Z.divide_1_l|].
  destruct IH as [q ->]; auto. apply Z.mul_divide_mono_r, (Gauss _ (product_over N axes)).
  - rewrite Z.mul_comm. auto.
  - apply coprime_to_product. intros j Hj. apply Zgcd_1_rel_prime, Pairs; auto. congruence.
Qed.

(** The factors N 0, ..., N (d - 1) are positive and pairwise coprime, and their product is P. *)
Record factors (d : nat) (N : nat -> Z) (P : Z) : Prop := {
  some_factor : (0 < d)%nat;
  factor_positive : forall j, (j < d)%nat -> 0 < N j;
  factors_coprime : forall i j, (i < d)%nat -> (j < d)%nat -> i <> j -> Z.gcd (N i) (N j) = 1;
  factors_product : P = product_over N (seq 0 d) }.

Section Factors.
Context {d N P} (F : factors d N P).

Let axes j : In j (seq 0 d) <-> (j < d)%nat.
Proof. rewrite in_seq. lia. Qed.

Lemma product_positive : 0 < P.
Proof.
  rewrite (factors_product _ _ _ F).
  assert (H : forall j, In j (seq 0 d) -> 0 < N j) by (intros ? ?%axes; now apply F).
  clear axes. induction (seq 0 d); [easy|]. apply Z.mul_pos_pos; simpl in H; auto.
Qed.

Lemma scaled_factor_divides c j : (j < d)%nat -> (c * N j | c * P).
Proof. intros. rewrite (factors_product _ _ _ F). now apply Z.mul_divide_mono_l, factor_divides, axes. Qed.

(** The lcm of the c n_j is c p[n]. *)
Lemma scaled_product_divides c x : c <> 0 -> (forall j, (j < d)%nat -> (c * N j | x)) -> (c * P | x).
Proof.
  intros Hc H. destruct (H 0%nat) as [q E]; [apply F|].
  replace x with (c * (q * N 0%nat)) in * by lia. apply Z.mul_divide_mono_l.
  rewrite (factors_product _ _ _ F). apply product_divides; [apply seq_NoDup| |].
  - intros i j ?%axes ?%axes. now apply F.
  - intros j ?%axes. apply (Z.mul_divide_cancel_l _ _ c); auto.
Qed.

(** Residues modulo the c n_j that agree modulo c come from one l below c p[n]. *)
Lemma scaled_solution c r a : 0 < c -> (forall j, (j < d)%nat -> (c | a j - r)) ->
  exists l, 0 <= l < c * P /\ forall j, (j < d)%nat -> (c * N j | l - a j).
Proof.
  intros Hc H. pose proof product_positive.
  destruct (simultaneous_solution (fun j => c * N j) a (seq 0 d)) as [l Hl].
  - intros j ?%axes%(factor_positive _ _ _ F). lia.
  - intros i j Hi%axes Hj%axes. destruct (Nat.eq_dec i j) as [->|Ne]; [exists 0; lia|].
    rewrite Z.gcd_mul_mono_l_nonneg, (factors_coprime _ _ _ F) by lia.
    destruct (H i Hi) as [u ?], (H j Hj) as [v ?]. exists (u - v). lia.
  - exists (l mod (c * P)). split; [apply Z.mod_pos_bound; lia|]. intros j Hj.
    apply solution_reduced; [now apply scaled_factor_divides|now apply Hl, axes].
Qed.

(** Now all factors but that of the axis g are odd. *)
Context {g : nat} (Hg : (g < d)%nat) (Odd : forall j, (j < d)%nat -> j <> g -> N j mod 2 = 1).

Lemma odd_cofactor : exists q, P = N g * (2 * q + 1).
Proof.
  assert (Rest : forall l, (forall j, In j l -> N j mod 2 = 1) -> exists q, product_over N l = 2 * q + 1).
  { induction l as [|i l IH]; simpl; intros H; [now exists 0|]. destruct IH as [q E]; auto.
    exists (N i * q + N i / 2). change (N i * product_over N l = 2 * (N i * q + N i / 2) + 1).
    pose proof (Z_div_mod_eq_full (N i) 2). rewrite H in * by auto. rewrite E. lia. }
  destruct (in_split g (seq 0 d)) as (l & l' & E); [now apply axes|].
  pose proof (seq_NoDup d 0) as D. rewrite E in D. apply NoDup_remove_2 in D.
  destruct (Rest (l ++ l')) as [q Hq].
  { intros j Hj. apply Odd; [|congruence]. apply axes. rewrite E, in_app_iff in *. simpl. tauto. }
  exists q. rewrite <- Hq, (factors_product _ _ _ F), E. clear. unfold product_over.
  induction l; cbn; [|rewrite IHl]; ring.
Qed.

(** The moduli are 4 n_g and the other 2 n_j. Their lcm is 4 p[n]. *)
Lemma mixed_product_divides x :
  (4 * N g | x) -> (forall j, (j < d)%nat -> (2 * N j | x)) -> (4 * P | x).
Proof.
  intros [u E] H. apply scaled_product_divides in H as [v ->]; [|easy].
  destruct odd_cofactor as [q Hq]. pose proof (factor_positive _ _ _ F g Hg).
  assert (v * (2 * q + 1) = 2 * u) by (apply (Z.mul_reg_l _ _ (N g)); rewrite Hq in E; lia).
  exists (u - v * q). replace v with (2 * (u - v * q)) at 1 by lia. ring.
Qed.

Lemma mixed_solution r a : (forall j, (j < d)%nat -> (2 | a j - r)) ->
  exists l, 0 <= l < 4 * P /\ (4 * N g | l - a g) /\ forall j, (j < d)%nat -> (2 * N j | l - a j).
Proof.
  intros H. destruct (scaled_solution 2 r a) as (l & Bound & Hl); [easy..|].
  destruct (Hl g Hg) as [u E], odd_cofactor as [q Hq], (Z.Even_or_Odd u) as [[w ->]|[w ->]].
  - exists l. repeat split; auto; try lia. exists w. lia.
  - exists (l + 2 * P). repeat split; try lia; [exists (w + q + 1); lia|]. intros j Hj.
    replace (l + 2 * P - a j) with (l - a j + 2 * P) by ring.
    apply Z.divide_add_r; auto using scaled_factor_divides.
Qed.
End Factors.
