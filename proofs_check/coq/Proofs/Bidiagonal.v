(** The (d-1) x d matrix whose row i has a_i in column i and -a_(i+1) in column i+1.
    Its rows are linearly dependent exactly if two of the a_j are zero. *)
Require Import LC.Proofs.Sums.
Local Open Scope R_scope.

Definition bidiagonal (a : nat -> R) (i j : nat) : R :=
  (if j =? i then a j else 0) - (if j =? S i then a j else 0).

Ltac compare_naturals := repeat match goal with
  | |- context [Nat.eqb ?a ?b] => destruct (Nat.eqb_spec a b); try lia
  | |- context [Nat.ltb ?a ?b] => destruct (Nat.ltb_spec a b); try lia
  | |- context [Nat.leb ?a ?b] => destruct (Nat.leb_spec a b); try lia
  end.

(** Entry j of the combination of the first [rows] rows with the factors c. *)
Lemma combination a c rows j : \sum_(i in seq 0 rows) c i * bidiagonal a i j =
  a j * ((if j <? rows then c j else 0) - (if (0 <? j) && (j <=? rows) then c (pred j) else 0)).
Proof.
  induction rows as [|rows IH].
  - cbn [seq sum]. compare_naturals; simpl; ring.
  - rewrite seq_S, sum_app, IH. cbn [sum plus]. unfold bidiagonal.
    compare_naturals; subst; simpl; ring.
Qed.

Theorem dependent_rows a d :
  (exists c, (exists i, (i < d - 1)%nat /\ c i <> 0) /\
     forall j, (j < d)%nat -> \sum_(i in seq 0 (d - 1)) c i * bidiagonal a i j = 0) <->
  exists j k, (j < k < d)%nat /\ a j = 0 /\ a k = 0.
Proof.
  split.
  - intros (c & (i & Hi & Hc) & H). setoid_rewrite combination in H.
    assert (exists j, (j <= i)%nat /\ a j = 0) as (j & ? & ?).
    { induction i as [|i IH].
      - exists 0%nat. split; [lia|]. generalize (H 0%nat ltac:(lia)). compare_naturals. simpl. nra.
      - destruct (Req_dec (c i) 0) as [Z|Z].
        + exists (S i). split; [lia|]. generalize (H (S i) ltac:(lia)). compare_naturals.
          simpl. rewrite Z. nra.
        + destruct IH as (j & ? & ?); [lia|exact Z|]. exists j. split; [lia|assumption]. }
    assert (forall gap i, (S (S i) + gap = d)%nat -> c i <> 0 ->
              exists k, (i < k < d)%nat /\ a k = 0) as later.
    { clear - H. induction gap as [|gap IH]; intros i Hi Hc.
      - exists (S i). split; [lia|]. generalize (H (S i) ltac:(lia)). compare_naturals. simpl. nra.
      - destruct (Req_dec (c (S i)) 0) as [Z|Z].
        + exists (S i). split; [lia|]. generalize (H (S i) ltac:(lia)). compare_naturals.
          simpl. rewrite Z. nra.
        + destruct (IH (S i)) as (k & ? & ?); [lia|exact Z|]. exists k. split; [lia|assumption]. }
    destruct (later (d - S (S i))%nat i) as (k & ? & ?); [lia|exact Hc|].
    exists j, k. repeat split; assumption || lia.
  - intros (j & k & Hjk & Zj & Zk). exists (fun i => if (j <=? i) && (i <? k) then 1 else 0). split.
    + exists j. split; [lia|]. compare_naturals. simpl. lra.
    + intros l Hl. rewrite combination.
      destruct (Nat.eq_dec l j) as [->|]; [rewrite Zj; ring|].
      destruct (Nat.eq_dec l k) as [->|]; [rewrite Zk; ring|].
      compare_naturals; simpl; ring.
Qed.
