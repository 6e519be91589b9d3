(** Theorems 2.2 and 3.3: the nodes are the samples of the curves. *)
From Coq Require Import Lra.
From LC.Proofs Require Export Maps Nodes.
From LC.Proofs Require Import Remainders Coprime.

Lemma in_LC m X x : In x (LC m X) <-> exists i, In i X /\ x = z m i.
Proof. unfold LC. rewrite in_map_iff. split; intros (i & ? & ?); eauto. Qed.

Lemma in_LD n u x :
  In x (LD n u) <-> exists l, (0 <= l <= Z.of_nat (p n))%Z /\ x = curve 1 n (zeros n) u (time 1 n l).
Proof.
  unfold LD. rewrite in_map_iff. setoid_rewrite in_seq. split.
  - intros (l & <- & ?). exists (Z.of_nat l). split; [lia|easy].
  - intros (l & ? & ->). exists (Z.to_nat l). rewrite Z2Nat.id by lia. split; [easy|lia].
Qed.

Section Samples.
Variables (n : list nat) (A : admissible n).
Let Pos := admissible_positive n A.
Let F := admissible_factors n A.

(** At the time t_l, each coordinate of a curve is a Chebyshev-Gauss-Lobatto point. *)
Lemma curve_at_time epsilon kappa u l : 1 <= epsilon -> curve epsilon n kappa u (time epsilon n l)
  = map (fun j => IZR u.[j] * lobatto (epsilon * n.[j]) (l - kappa.[j]))%R (axes n).
Proof.
  intros He. apply over_axes_ext. intros j Hj. unfold lobatto, time. do 2 f_equal.
  pose proof (p_i_times n j Hj (Pos j Hj)) as E. pose proof (p_positive n A).
  rewrite <- E, minus_IZR, !mult_INR. field. repeat split; apply not_0_INR; nia.
Qed.

(** A degenerate curve turns back at π, so the samples up to π are all of them. *)
Lemma first_half epsilon u l : 1 <= epsilon -> exists l',
  (0 <= l' <= Z.of_nat (epsilon * p n))%Z /\ (2 | l' - l)%Z /\
  curve epsilon n (zeros n) u (time epsilon n l) = curve epsilon n (zeros n) u (time epsilon n l').
Proof.
  intros He. pose proof (p_positive n A). destruct (reduce_correct (epsilon * p n) l) as [B U]; [nia|].
  exists (Z.of_nat (reduce (epsilon * p n) l)). split; [lia|]. split; [now apply up_to_sign_parity in U|].
  rewrite !curve_at_time by easy. apply over_axes_ext. intros j Hj. rewrite zeros_entry, !Z.sub_0_r.
  pose proof (Pos j Hj). f_equal. symmetry. apply lobatto_symmetric; [nia|].
  assert (D : (2 * Z.of_nat (epsilon * n.[j]) | 2 * Z.of_nat (epsilon * p n))%Z).
  { rewrite <- (p_i_times n j) by easy. exists (Z.of_nat (p_i n j)). lia. }
  destruct U; [left|right]; eapply Z.divide_trans; eauto.
Qed.

(** ** Theorem 2.2 *)

Lemma sample_n l : curve 1 n (zeros n) (ones n) (time 1 n l) = z n (index_n n l).
Proof.
  change (index_n n l) with (reduce_all n (fun _ => l)).
  rewrite curve_at_time, z_reduce_all by easy. apply over_axes_ext. intros j Hj.
  now rewrite ones_entry, zeros_entry, Z.sub_0_r, Nat.mul_1_l, Rmult_1_l.
Qed.

Lemma samples_n r x : r <= 1 -> In x (LC n (Ir_n n r)) <->
  exists l, (0 <= l <= Z.of_nat (p n))%Z /\ congruent l (Z.of_nat r) 2 = true /\
            x = curve 1 n (zeros n) (ones n) (time 1 n l).
Proof.
  intros Hr. rewrite in_LC. split.
  - intros (i & Hi & ->). destruct (index_n_onto n i A) as (l & _ & <-); [apply in_I_n; eauto|].
    apply index_n_parity, congruent_2 in Hi; auto.
    destruct (first_half 1 (ones n) l) as (l' & ? & ? & E); auto.
    exists l'. rewrite <- sample_n, congruent_2. split; [lia|]. split; [by_parity|easy].
  - intros (l & _ & ? & ->). exists (index_n n l). now rewrite index_n_parity, sample_n.
Qed.

Lemma nodes_are_LD x : In x (LC n (I_n n)) <-> In x (LD n (ones n)).
Proof.
  rewrite in_LD. split.
  - intros (i & (r & Hr & Hi)%in_I_n & ->)%in_LC.
    apply (in_map (z n)), samples_n in Hi as (l & ? & _ & ?); eauto.
  - intros (l & _ & ->). rewrite sample_n. now apply in_map, index_n_in.
Qed.

(** Remark 2.13 *)
Lemma nodes_are_lattice x : In x (LC n (I_n n)) <->
  exists l, x = map (fun j => cos (IZR l * PI * INR (p_i n j) / INR (p n))) (axes n).
Proof.
  assert (E : forall l, map (fun j => cos (IZR l * PI * INR (p_i n j) / INR (p n))) (axes n) = z n (index_n n l)).
  { intros l. rewrite <- sample_n. apply over_axes_ext. intros j Hj. unfold time, Rdiv.
    rewrite ones_entry, zeros_entry, Rmult_1_l, Nat.mul_1_l by easy. f_equal. ring. }
  setoid_rewrite E. rewrite in_LC. split.
  - intros (i & (l & _ & <-)%index_n_onto & ->); eauto.
  - intros [l ->]. eauto using index_n_in.
Qed.

(** ** Theorem 3.3 *)

(** The sign u_j = -1 is a shift by 2 n_j. *)
Definition signed_bracket (kappa u : list Z) l j := (l + (1 - u.[j]) * Z.of_nat n.[j] - kappa.[j])%Z.

Lemma sample_signed kappa u l : signs (length n) u -> curve 2 n kappa u (time 2 n l)
  = map (fun j => lobatto (2 * n.[j]) (signed_bracket kappa u l j)) (axes n).
Proof.
  intros [_ S]. rewrite curve_at_time by lia. apply over_axes_ext. intros j Hj. pose proof (Pos j Hj).
  unfold signed_bracket. destruct (S j Hj) as [-> | ->].
  - rewrite Rmult_1_l. f_equal. lia.
  - transitivity (lobatto (2 * n.[j]) (l - kappa.[j] + Z.of_nat (2 * n.[j]))); [|f_equal; lia].
    rewrite lobatto_half_turn by lia. lra.
Qed.

Lemma sample_is_node kappa u l i : signs (length n) u ->
  (forall j, j < length n -> up_to_sign (2 * n.[j]) (signed_bracket kappa u l j) (Z.of_nat i.[j])) ->
  curve 2 n kappa u (time 2 n l) = z (twice n) i.
Proof.
  intros S H. rewrite sample_signed, z_lobatto, twice_axes by easy. apply over_axes_ext. intros j Hj.
  pose proof (Pos j Hj). rewrite twice_entry. apply lobatto_symmetric; auto. lia.
Qed.

Lemma sample_in_grid kappa u l r : signs (length n) u -> congruent l (Z.of_nat r) 2 = true ->
  In (curve 2 n kappa u (time 2 n l)) (LC (twice n) (Ir_2n n kappa r)).
Proof.
  intros S Hl%congruent_2. pose proof (twice_positive n A).
  apply in_LC. exists (reduce_all (twice n) (signed_bracket kappa u l)). split.
  - apply in_Ir_2n, reduce_all_on_grid; auto. rewrite twice_length. intros j Hj.
    unfold signed_bracket. destruct (proj2 S j Hj) as [-> | ->]; by_parity.
  - rewrite sample_signed, z_reduce_all, twice_axes by easy. apply map_ext. intros. now rewrite twice_entry.
Qed.

Lemma signs_of_entry g rho j :
  j < length n -> ((signs_of n g rho).[j] = minus_one_to (Z.of_nat (rho_at g rho j)))%Z.
Proof. intros. unfold signs_of, rho_at. rewrite nth_over_axes by easy. now destruct (j =? g). Qed.

Lemma minus_one_to_cases k :
  (exists q, k = 2 * q /\ minus_one_to k = 1)%Z \/ (exists q, k = 2 * q + 1 /\ minus_one_to k = -1)%Z.
Proof.
  unfold minus_one_to. pose proof (Zmod_even k).
  destruct (Z.even k); [left|right]; exists (k / 2)%Z; by_parity.
Qed.

Lemma signs_of_signs g rho : signs (length n) (signs_of n g rho).
Proof.
  split; [apply length_over_axes|]. intros j Hj. rewrite signs_of_entry by easy.
  unfold minus_one_to. destruct Z.even; auto.
Qed.

Lemma sample_2n kappa g l rho :
  curve 2 n kappa (signs_of n g rho) (time 2 n l) = z (twice n) (index_2n n kappa g l rho).
Proof.
  apply sample_is_node; [apply signs_of_signs|]. intros j Hj. pose proof (Pos j Hj).
  unfold index_2n. rewrite nth_over_axes by easy. apply up_to_sign_sym.
  eapply up_to_sign_trans; [apply reduce_correct; lia|]. left.
  unfold signed_bracket. rewrite bracket_eq, signs_of_entry by easy.
  destruct (minus_one_to_cases (Z.of_nat (rho_at g rho j))) as [(q & E & ->)|(q & E & ->)];
    rewrite E; exists q; lia.
Qed.

(** The first line of (3.5). *)
Lemma samples_all_signs kappa r x : In x (LC (twice n) (Ir_2n n kappa r)) <->
  exists u l, signs (length n) u /\ (0 <= l < 2 * Z.of_nat (p n))%Z /\ congruent l (Z.of_nat r) 2 = true /\
              x = curve 2 n kappa u (time 2 n l).
Proof.
  split; [|intros (u & l & ? & _ & ? & ->); now apply sample_in_grid].
  intros (i & [_ Parity]%in_Ir_2n & ->)%in_LC. rewrite twice_length in Parity.
  destruct (scaled_solution F 2 (Z.of_nat r) (fun j => Z.of_nat i.[j] + kappa.[j])%Z) as (l & B & D);
    [easy| |].
  { intros j ?%Parity. by_parity. }
  set (u := map (fun j => minus_one_to ((l - (Z.of_nat i.[j] + kappa.[j])) / (2 * Z.of_nat n.[j]))) (axes n)).
  assert (S : signs (length n) u).
  { split; [apply length_over_axes|]. intros j Hj. unfold u, minus_one_to.
    rewrite nth_over_axes by easy. destruct Z.even; auto. }
  exists u, l. repeat (split; [easy|]). split.
  - apply congruent_2. specialize (Parity 0 (proj1 A)). destruct (D 0 (proj1 A)) as [q E]. by_parity.
  - symmetry. apply sample_is_node; auto. intros j Hj. pose proof (Pos j Hj). left.
    destruct (D j Hj) as [s E]. unfold signed_bracket, u. rewrite nth_over_axes, E, Z.div_mul by lia.
    destruct (minus_one_to_cases s) as [(q & Es & ->)|(q & Es & ->)]; subst s;
      [exists q|exists (q + 1)%Z]; lia.
Qed.

(** The second line of (3.5). *)
Lemma samples_fixed_sign kappa g r x : odd_outside n g = true -> r <= 1 ->
  In x (LC (twice n) (Ir_2n n kappa r)) <->
  exists u l, signs (length n) u /\ (u.[g] = 1)%Z /\ (0 <= l < 4 * Z.of_nat (p n))%Z /\
              congruent l (Z.of_nat r) 2 = true /\ x = curve 2 n kappa u (time 2 n l).
Proof.
  intros G Hr. split; [|intros (u & l & ? & _ & _ & ? & ->); now apply sample_in_grid].
  intros (i & Hi & ->)%in_LC.
  destruct (index_2n_onto n kappa g A G i) as (l & rho & [B _]%in_H_2n & <-); [apply in_I_2n; eauto|].
  exists (signs_of n g rho), l. apply index_2n_parity in Hi; auto. apply odd_outside_true in G.
  rewrite sample_2n, signs_of_entry, rho_at_g by easy. auto using signs_of_signs.
Qed.

Lemma even_times u l : curve 2 n (zeros n) u (time 2 n (2 * l)) = curve 1 n (zeros n) u (time 1 n l).
Proof.
  rewrite !curve_at_time by lia. apply over_axes_ext. intros j ?%Pos. unfold lobatto.
  rewrite zeros_entry, !Z.sub_0_r, mult_IZR, !mult_INR. do 2 f_equal. simpl. field. apply not_0_INR. lia.
Qed.

(** (3.6) *)
Lemma even_grid_is_union g x : odd_outside n g = true ->
  In x (LC (twice n) (Ir_2n n (zeros n) 0)) <->
  exists u, signs (length n) u /\ (u.[g] = 1)%Z /\ In x (LD n u).
Proof.
  intros G. split.
  - intros (u & l & ? & ? & _ & [q E]%congruent_2 & ->)%(samples_fixed_sign _ g); auto.
    exists u. repeat (split; [easy|]). replace l with (2 * q)%Z by lia. rewrite even_times.
    destruct (first_half 1 u q) as (l' & ? & _ & ->); auto. apply in_LD. exists l'. split; [lia|easy].
  - intros (u & S & _ & (l & _ & ->)%in_LD). rewrite <- even_times.
    apply sample_in_grid, congruent_2; auto. by_parity.
Qed.

(** The sets in (3.6) are pairwise disjoint: the axis g fixes the parity of l, and then each odd n_j
    fixes the sign u_j. *)
Lemma union_is_disjoint g u u' x : odd_outside n g = true ->
  signs (length n) u -> signs (length n) u' -> (u.[g] = 1)%Z -> (u'.[g] = 1)%Z ->
  In x (LD n u) -> In x (LD n u') -> u = u'.
Proof.
  intros [Hg Odd]%odd_outside_true [L S] [L' S'] Ug Ug' (l & _ & ->)%in_LD (l' & _ & E)%in_LD.
  rewrite !curve_at_time, over_axes_ext in E by easy.
  setoid_rewrite zeros_entry in E. setoid_rewrite Z.sub_0_r in E. setoid_rewrite Nat.mul_1_l in E.
  assert (Same : (2 | l - l')%Z).
  { apply (up_to_sign_parity n.[g]), lobatto_same; auto. specialize (E g Hg). rewrite Ug, Ug' in E. lra. }
  apply (nth_ext _ _ 0%Z 0%Z); [lia|]. rewrite L. intros j Hj.
  destruct (Nat.eq_dec j g) as [->|Ne]; [congruence|]. specialize (E j Hj). specialize (Odd j Hj Ne).
  assert (Different : lobatto n.[j] l <> lobatto n.[j] (l' + Z.of_nat n.[j])).
  { intros ?%lobatto_same%up_to_sign_parity; auto. by_parity. }
  rewrite lobatto_half_turn in Different by auto.
  destruct (S j Hj) as [U|U], (S' j Hj) as [U'|U']; rewrite U, U' in *; auto; exfalso; lra.
Qed.

(** (3.7). Each odd i_j is congruent to 1 modulo 4 after a change of sign. *)
Lemma odd_grid_is_one_curve x : In x (LC (twice n) (Ir_2n n (zeros n) 1)) <->
  exists l, (1 <= l < 2 * Z.of_nat (p n))%Z /\ congruent l 1 2 = true /\
            x = curve 2 n (zeros n) (ones n) (time 2 n l).
Proof.
  split; [|intros (l & _ & ? & ->); apply sample_in_grid; auto using ones_signs].
  intros (i & [_ Parity]%in_Ir_2n & ->)%in_LC. rewrite twice_length in Parity.
  setoid_rewrite zeros_entry in Parity.
  set (a j := (if Z.of_nat i.[j] mod 4 =? 1 then Z.of_nat i.[j] else - Z.of_nat i.[j])%Z).
  assert (One : forall j, j < length n -> (4 | a j - 1)%Z).
  { intros j [q E]%Parity. unfold a. destruct (Z.eqb_spec (Z.of_nat i.[j] mod 4) 1);
      [exists (Z.of_nat i.[j] / 4)%Z|exists (- (Z.of_nat i.[j] / 4) - 1)%Z]; by_parity. }
  destruct (scaled_solution F 4 1 a) as (l & _ & D); [easy..|].
  destruct (first_half 2 (ones n) l) as (l' & ? & ? & E); auto.
  assert (Odd : (2 | l - 1)%Z).
  { destruct (D 0 (proj1 A)) as [q ?], (One 0 (proj1 A)) as [s ?].
    exists (2 * q * Z.of_nat n.[0] + 2 * s)%Z. lia. }
  exists l'. rewrite congruent_2, <- E. split; [by_parity|]. split; [by_parity|].
  symmetry. apply sample_is_node; [apply ones_signs|]. intros j Hj.
  unfold signed_bracket. rewrite ones_entry, zeros_entry by easy. destruct (D j Hj) as [q Eq].
  unfold a in Eq. destruct (_ =? _)%Z; [left|right]; exists q; lia.
Qed.
End Samples.
