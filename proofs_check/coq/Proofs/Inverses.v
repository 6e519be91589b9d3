(** From an index i and signs v back to the parameter: l in (2.7), and (l, ρ) in (3.3). *)
From LC.Proofs Require Import Maps Remainders Coprime.

(** A sign may move to the other side of a congruence. *)
Lemma signed_congruences n v (x a : nat -> Z) c : admissible n -> signs (length n) v -> 1 <= c ->
  every_axis n (fun j => congruent (x j) (v.[j] * a j) (c * n.[j])) = true <->
  forall j, j < length n -> (Z.of_nat c * Z.of_nat n.[j] | a j - v.[j] * x j)%Z.
Proof.
  intros A [_ S] Hc. rewrite every_axis_true.
  split; intros H j Hj; specialize (H j Hj); pose proof (admissible_positive n A j Hj);
    rewrite congruent_true in * by nia; destruct H as [q E], (S j Hj) as [V|V]; rewrite V in *;
    [exists (- q)%Z|exists q|exists (- q)%Z|exists q]; lia.
Qed.

Lemma same_residue k x y b : (k | x - b)%Z -> (k | y - b)%Z -> (k | x - y)%Z.
Proof. intros [u ?] [v ?]. exists (u - v)%Z. lia. Qed.

Lemma parameter_n n i v : admissible n -> In i (I_n n) -> signs (length n) v ->
  exists! l, In l (H_n n) /\ congruences_n n l i v = true.
Proof.
  intros A (r & _ & [_ Parity]%in_Ir_n)%in_I_n S. pose proof (admissible_factors n A) as F.
  pose proof (fun l => signed_congruences n v (fun j => Z.of_nat i.[j]) (fun _ => l) 2 A S ltac:(lia)) as E.
  destruct (scaled_solution F 2 (Z.of_nat r) (fun j => v.[j] * Z.of_nat i.[j])%Z) as (l & B & D); [easy| |].
  { intros j Hj. specialize (Parity j Hj). destruct (proj2 S j Hj) as [-> | ->]; by_parity. }
  exists l. split; [split; [now apply in_H_n|now apply E]|]. intros l' [B'%in_H_n D'].
  apply (divide_small (2 * Z.of_nat (p n))); auto. apply (scaled_product_divides F); [easy|].
  intros j Hj. exact (same_residue _ _ _ _ (D j Hj) (proj1 (E l') D' j Hj)).
Qed.

Lemma parameter_2n n kappa g i v :
  admissible n -> odd_outside n g = true -> In i (I_2n n kappa) -> signs (length n) v ->
  exists! h, In h (H_2n n) /\ congruences_2n n kappa g (fst h) (snd h) i v = true.
Proof.
  intros A G (r & _ & [_ Parity]%in_Ir_2n)%in_I_2n S. rewrite twice_length in Parity.
  pose proof (fun l rho =>
    signed_congruences n v (fun j => Z.of_nat i.[j]) (bracket n kappa g l rho) 4 A S ltac:(lia)) as E.
  destruct (brackets_onto n kappa g A G (Z.of_nat r) (fun j => v.[j] * Z.of_nat i.[j])%Z)
    as (l & rho & B & D).
  { intros j Hj. specialize (Parity j Hj). destruct (proj2 S j Hj) as [-> | ->]; by_parity. }
  exists (l, rho). split; [split; [easy|now apply E]|]. intros [l' rho'] [B' D'].
  apply (brackets_injective n kappa g A G); auto.
  intros j Hj. exact (same_residue _ _ _ _ (D j Hj) (proj1 (E l' rho') D' j Hj)).
Qed.
