(** The sizes of the spectra (Propositions 2.6 and 3.8). *)
From LC.Proofs Require Import Families.
From LC.Proofs Require Counts.
Local Open Scope nat_scope.

Theorem size_n n : admissible n ->
  NoDup (Gamma_n n) /\ 2 ^ (length n - 1) * length (Gamma_n n) = p (plus_one n) /\
  length (Gamma_n n) = length (I_n n).
Proof.
  intros A. rewrite (G_count (family_n n A)). split; [apply (G_NoDup (family_n n A))|split; [|easy]].
  pose proof (Counts.indices_total n A) as Total. destruct A as [? _].
  replace (length n) with (S (length n - 1)) in Total by lia. rewrite Nat.pow_succ_r' in Total. lia.
Qed.

Theorem size_2n n ks : admissible n ->
  NoDup (Gamma_2n n ks) /\ length (Gamma_2n n ks) = length (I_2n n ks) /\
  length (Gamma_2n n ks) = length (Ir_2n n ks 0) + length (Ir_2n n ks 1).
Proof.
  intros A. rewrite (G_count (family_2n n ks A)).
  split; [apply (G_NoDup (family_2n n ks A))|split; [easy|apply app_length]].
Qed.
