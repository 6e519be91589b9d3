(** Propositions 2.1 and 3.1: the maps l ↦ i and (l, ρ) ↦ i, their parities and their fibres. *)
From LC.Proofs Require Export Reduction.
From LC.Proofs Require Import Remainders Coprime.

Lemma in_fibre {A} (f : A -> list nat) H i h : In h (fibre f H i) <-> In h H /\ f h = i.
Proof. unfold fibre. rewrite filter_In. destruct list_eq_dec; intuition easy. Qed.

Lemma some_parity l : exists r, r <= 1 /\ congruent l (Z.of_nat r) 2 = true.
Proof. exists (Z.to_nat (l mod 2)). rewrite congruent_2. split; by_parity. Qed.

(** ** The first family *)

Lemma in_H_n n l : In l (H_n n) <-> (0 <= l < 2 * Z.of_nat (p n))%Z.
Proof. unfold H_n. rewrite in_range. lia. Qed.

Lemma H_n_NoDup n : NoDup (H_n n).
Proof. apply range_NoDup. Qed.

Lemma index_n_parity n r l : admissible n ->
  In (index_n n l) (Ir_n n r) <-> congruent l (Z.of_nat r) 2 = true.
Proof.
  intros A. rewrite in_Ir_n, congruent_2, (reduce_all_on_grid n (admissible_positive n A) (fun _ => l)).
  split; auto. intros H. apply (H 0), A.
Qed.

Lemma index_n_in n l : admissible n -> In (index_n n l) (I_n n).
Proof.
  intros A. destruct (some_parity l) as (r & ? & ?). apply in_I_n. exists r. now rewrite index_n_parity.
Qed.

Lemma index_n_solves n l i : admissible n ->
  (In i (I_n n) /\ exists v, signs (length n) v /\ congruences_n n l i v = true) <-> i = index_n n l.
Proof.
  intros A. pose proof (reduce_all_signs n (admissible_positive n A) (fun _ => l) i) as S. split.
  - intros [B%I_n_bounded H]. symmetry. now apply S.
  - intros ->. pose proof (index_n_in n l A). split; auto. apply S; auto using I_n_bounded.
Qed.

(** By the Chinese remainder theorem, H^(n) matches the tuples of residues modulo 2n of one parity. *)
Lemma index_n_fibre_size n i : admissible n -> In i (I_n n) ->
  length (fibre (index_n n) (H_n n) i) = 2 ^ length (face n i).
Proof.
  intros A (r & _ & [B Parity]%in_Ir_n)%in_I_n. pose proof (admissible_factors n A) as F.
  apply (fibre_count n (admissible_positive n A) (H_n n) _ (fun l _ => l)); auto.
  - apply NoDup_filter, H_n_NoDup.
  - intros l. exact (in_fibre (index_n n) _ _ l).
  - intros l l' ?%in_H_n ?%in_H_n D%(scaled_product_divides F); [|easy]. now apply divide_small in D.
  - intros b Hb. destruct (scaled_solution F 2 (Z.of_nat r) b) as (l & ?%in_H_n & ?); eauto; [easy|].
    intros j Hj. specialize (Parity j Hj). specialize (Hb j Hj). by_parity.
Qed.

Lemma index_n_fibre n M i : admissible n -> set_of_axes (length n) M -> In i (on_face n M (I_n n)) ->
  NoDup (H_n n) /\ length (fibre (index_n n) (H_n n) i) = 2 ^ length M.
Proof.
  intros A HM Hi. split; [apply H_n_NoDup|]. rewrite <- (face_length _ _ _ _ HM Hi).
  apply index_n_fibre_size; auto. now apply in_on_face in Hi.
Qed.

Lemma fibre_inhabited {A} (f : A -> list nat) H i k :
  length (fibre f H i) = 2 ^ k -> exists h, In h H /\ f h = i.
Proof.
  intros L. destruct (fibre f H i) as [|h rest] eqn:E; [now apply eq_sym, Nat.pow_nonzero in L|].
  exists h. apply in_fibre. rewrite E. now left.
Qed.

Lemma index_n_onto n i : admissible n -> In i (I_n n) -> exists l, In l (H_n n) /\ index_n n l = i.
Proof. intros. eapply fibre_inhabited, index_n_fibre_size; auto. Qed.

(** ** The second family *)

(** The entry of ρ for the axis j, or 0 for the axis g. *)
Definition rho_at g (rho : list nat) j := if j =? g then 0 else if j <? g then rho.[j] else rho.[j - 1].
(** The axis of the k-th entry of ρ. *)
Definition axis_of g k := if k <? g then k else S k.

Lemma rho_at_g g rho : rho_at g rho g = 0.
Proof. unfold rho_at. now rewrite Nat.eqb_refl. Qed.

Lemma rho_at_axis g rho k : rho_at g rho (axis_of g k) = rho.[k].
Proof.
  unfold rho_at, axis_of. destruct (Nat.ltb_spec k g).
  - destruct (Nat.eqb_spec k g), (Nat.ltb_spec k g); lia.
  - destruct (Nat.eqb_spec (S k) g), (Nat.ltb_spec (S k) g); try lia. f_equal. lia.
Qed.

Lemma axis_of_onto d g j : g < d -> j < d -> j <> g -> exists k, k < d - 1 /\ j = axis_of g k.
Proof.
  intros. unfold axis_of. destruct (Nat.ltb_spec j g); [exists j|exists (j - 1)];
    [destruct (Nat.ltb_spec j g)|destruct (Nat.ltb_spec (j - 1) g)]; lia.
Qed.

Lemma bracket_eq n kappa g l rho j : bracket n kappa g l rho j
  = (l + 2 * Z.of_nat (rho_at g rho j) * Z.of_nat n.[j] - kappa.[j])%Z.
Proof. unfold bracket, rho_at. destruct (j =? g); lia. Qed.

Lemma in_H_2n n l rho : In (l, rho) (H_2n n) <->
  (0 <= l < 4 * Z.of_nat (p n))%Z /\ length rho = length n - 1 /\ forall k, k < length n - 1 -> rho.[k] <= 1.
Proof.
  unfold H_2n. rewrite in_prod_iff, in_range, in_J, Nat2Z.inj_mul. unfold bounded. rewrite repeat_length.
  assert (E : forall k, k < length n - 1 -> (repeat 1 (length n - 1)).[k] = 1).
  { intros. rewrite (nth_indep _ 0 1), nth_repeat; now rewrite ?repeat_length. }
  split; intros (? & ? & B); repeat split; try easy; intros k Hk; specialize (B k Hk); now rewrite E in *.
Qed.

Lemma H_2n_NoDup n : NoDup (H_2n n).
Proof. apply pairs_NoDup; [apply range_NoDup|apply J_NoDup]. Qed.

Lemma index_2n_reduces n kappa g l rho :
  index_2n n kappa g l rho = reduce_all (twice n) (bracket n kappa g l rho).
Proof. unfold reduce_all. rewrite twice_axes. apply map_ext. intros. now rewrite twice_entry. Qed.

Lemma index_2n_parity n kappa g r l rho : admissible n ->
  In (index_2n n kappa g l rho) (Ir_2n n kappa r) <-> congruent l (Z.of_nat r) 2 = true.
Proof.
  intros A. rewrite in_Ir_2n, congruent_2, index_2n_reduces, reduce_all_on_grid by now apply twice_positive.
  rewrite twice_length. split.
  - intros H. specialize (H 0 (proj1 A)). rewrite bracket_eq in H. by_parity.
  - intros H j _. rewrite bracket_eq. by_parity.
Qed.

Lemma index_2n_in n kappa g l rho : admissible n -> In (index_2n n kappa g l rho) (I_2n n kappa).
Proof.
  intros A. destruct (some_parity l) as (r & ? & ?). apply in_I_2n. exists r. now rewrite index_2n_parity.
Qed.

Lemma index_2n_solves n kappa g l rho i : admissible n ->
  (In i (I_2n n kappa) /\ exists v, signs (length n) v /\ congruences_2n n kappa g l rho i v = true)
  <-> i = index_2n n kappa g l rho.
Proof.
  intros A. pose proof (reduce_all_signs _ (twice_positive n A) (bracket n kappa g l rho) i) as S.
  rewrite <- index_2n_reduces, twice_length in S.
  assert (E : forall v, congruences_2n n kappa g l rho i v = true <-> every_axis (twice n) (fun j =>
     congruent (Z.of_nat i.[j]) (v.[j] * bracket n kappa g l rho j) (2 * (twice n).[j])) = true).
  { intros v. unfold congruences_2n. rewrite !every_axis_true, twice_length.
    setoid_rewrite twice_entry. now setoid_rewrite Nat.mul_assoc. }
  setoid_rewrite E. split.
  - intros [B%I_2n_bounded H]. symmetry. now apply S.
  - intros ->. pose proof (index_2n_in n kappa g l rho A). split; auto. apply S; eauto using I_2n_bounded.
Qed.

Section Second.
Variables (n : list nat) (kappa : list Z) (g : nat).
Hypotheses (A : admissible n) (G : odd_outside n g = true).
Let F := admissible_factors n A.
Let Hg := proj1 (proj1 (odd_outside_true n g) G).
Let Odd := proj2 (proj1 (odd_outside_true n g) G).

(** The brackets of (3.3), modulo the 4 n_j, determine (l, ρ). *)
Lemma brackets_injective l rho l' rho' : In (l, rho) (H_2n n) -> In (l', rho') (H_2n n) ->
  (forall j, j < length n ->
     (4 * Z.of_nat n.[j] | bracket n kappa g l rho j - bracket n kappa g l' rho' j)%Z) ->
  (l, rho) = (l', rho').
Proof.
  intros (Bl & L & B)%in_H_2n (Bl' & L' & B')%in_H_2n H. setoid_rewrite bracket_eq in H.
  assert (l = l') as <-.
  { apply (divide_small (4 * Z.of_nat (p n))); auto. apply (mixed_product_divides F Hg Odd).
    - destruct (H g Hg) as [q E]. rewrite !rho_at_g in E. exists q. lia.
    - intros j [q E]%H. exists (2 * q - Z.of_nat (rho_at g rho j) + Z.of_nat (rho_at g rho' j))%Z. lia. }
  f_equal. apply (nth_ext _ _ 0 0); [lia|]. rewrite L. intros k Hk.
  assert (Hj : axis_of g k < length n) by (unfold axis_of; destruct (k <? g); lia).
  destruct (H _ Hj) as [q E]. rewrite !rho_at_axis in E. apply (admissible_positive n A) in Hj.
  specialize (B k Hk). specialize (B' k Hk).
  assert (Z.of_nat rho.[k] - Z.of_nat rho'.[k] = 2 * q)%Z; [|lia].
  apply (Z.mul_reg_r _ _ (Z.of_nat n.[axis_of g k])); lia.
Qed.

(** All residues with the right parities are brackets. *)
Lemma brackets_onto r b : (forall j, j < length n -> (2 | b j + kappa.[j] - r)%Z) ->
  exists l rho, In (l, rho) (H_2n n) /\
    forall j, j < length n -> (4 * Z.of_nat n.[j] | bracket n kappa g l rho j - b j)%Z.
Proof.
  intros H. destruct (mixed_solution F Hg Odd r _ H) as (l & Bl & [q Eg] & Others).
  set (bit j := Z.to_nat (((l - (b j + kappa.[j])) / (2 * Z.of_nat n.[j])) mod 2)).
  exists l, (map (fun k => bit (axis_of g k)) (seq 0 (length n - 1))). split.
  - apply in_H_2n. rewrite map_length, seq_length. split; [|split]; auto. intros k Hk.
    rewrite nth_over_seq by easy. unfold bit. set (s := (_ / (2 * _))%Z). clearbody s. clear. by_parity.
  - intros j Hj. rewrite bracket_eq. destruct (Nat.eq_dec j g) as [->|Ne].
    + rewrite rho_at_g. exists q. lia.
    + destruct (axis_of_onto _ _ _ Hg Hj Ne) as (k & Hk & Ej).
      rewrite Ej at 2. rewrite rho_at_axis, nth_over_seq, <- Ej by easy.
      destruct (Others j Hj) as [s E]. apply (admissible_positive n A) in Hj.
      unfold bit. rewrite E, Z.div_mul, Z2Nat.id by (try apply Z.mod_pos_bound; lia).
      exists (s / 2 + s mod 2)%Z. rewrite (Z_div_mod_eq_full s 2) in E. lia.
Qed.

Let index h := let '(l, rho) := h in index_2n n kappa g l rho.

Lemma index_2n_fibre_size i : In i (I_2n n kappa) ->
  length (fibre index (H_2n n) i) = 2 ^ length (face (twice n) i).
Proof.
  intros (r & _ & [B Parity]%in_Ir_2n)%in_I_2n.
  assert (Four : forall j, (2 * Z.of_nat (twice n).[j] = 4 * Z.of_nat n.[j])%Z)
    by (intros; rewrite twice_entry; lia).
  apply (fibre_count _ (twice_positive n A) (H_2n n) _ (fun h => bracket n kappa g (fst h) (snd h)));
    rewrite ?twice_length in *; auto.
  - apply NoDup_filter, H_2n_NoDup.
  - intros [l rho]. now rewrite in_fibre, <- index_2n_reduces.
  - intros [l rho] [l' rho']. setoid_rewrite Four. apply brackets_injective.
  - intros b Hb. destruct (brackets_onto (Z.of_nat r) b) as (l & rho & ? & ?).
    + intros j Hj. specialize (Parity j Hj). specialize (Hb j Hj). by_parity.
    + exists (l, rho). now setoid_rewrite Four.
Qed.

Lemma index_2n_fibre M i : set_of_axes (length n) M -> In i (on_face (twice n) M (I_2n n kappa)) ->
  NoDup (H_2n n) /\ length (fibre index (H_2n n) i) = 2 ^ length M.
Proof.
  rewrite <- twice_length. intros HM Hi. split; [apply H_2n_NoDup|].
  rewrite <- (face_length _ _ _ _ HM Hi). apply index_2n_fibre_size. now apply in_on_face in Hi.
Qed.

Lemma index_2n_onto i : In i (I_2n n kappa) ->
  exists l rho, In (l, rho) (H_2n n) /\ index_2n n kappa g l rho = i.
Proof. intros ([l rho] & ?)%index_2n_fibre_size%fibre_inhabited. eauto. Qed.
End Second.

(** ** Remark 3.2: the choice of g *)

Lemma others_odd n j i : admissible n -> j < length n -> Nat.even n.[j] = true ->
  i < length n -> i <> j -> Nat.odd n.[i] = true.
Proof.
  intros (_ & _ & Pairs) Hj [a Ea]%Nat.even_spec Hi Ne. apply Nat.odd_spec.
  destruct (Nat.Even_or_Odd n.[i]) as [[b Eb]|?]; auto.
  specialize (Pairs i j Hi Hj Ne). rewrite Ea, Eb, Nat.gcd_mul_mono_l in Pairs. lia.
Qed.

Lemma odd_or_one_even n :
  (forall i, i < length n -> Nat.odd n.[i] = true) \/ exists j, j < length n /\ Nat.even n.[j] = true.
Proof.
  induction (length n) as [|d [Odd|(j & ? & ?)]]; [left; lia| |right; exists j; auto].
  destruct (Nat.even n.[d]) eqn:E; [right; exists d; auto|left]. intros i Hi.
  destruct (Nat.eq_dec i d) as [->|?]; [unfold Nat.odd; now rewrite E|apply Odd; lia].
Qed.

Lemma choice_of_g n : admissible n ->
  (exists g, odd_outside n g = true) /\
  ((forall i, i < length n -> Nat.odd n.[i] = true) -> forall g, g < length n -> odd_outside n g = true) /\
  (forall j, j < length n -> Nat.even n.[j] = true -> forall g, odd_outside n g = true <-> g = j).
Proof.
  intros A.
  assert (E : forall g, odd_outside n g = true <->
                g < length n /\ forall i, i < length n -> i = g \/ Nat.odd n.[i] = true).
  { intros g. unfold odd_outside. rewrite andb_true_iff, Nat.ltb_lt, every_axis_true.
    setoid_rewrite orb_true_iff. now setoid_rewrite Nat.eqb_eq. }
  assert (Even : forall j, j < length n -> Nat.even n.[j] = true -> odd_outside n j = true).
  { intros j Hj Ej. apply E. split; auto. intros i Hi. destruct (Nat.eq_dec i j); eauto using others_odd. }
  split; [|split].
  - destruct (odd_or_one_even n) as [Odd|(j & ? & ?)]; eauto. exists 0. apply E. split; [apply A|auto].
  - intros. apply E. auto.
  - intros j Hj Ej g. split; [|intros ->; auto]. intros [_ H]%E. destruct (H j Hj) as [?|O]; auto.
    unfold Nat.odd in O. now rewrite Ej in O.
Qed.
