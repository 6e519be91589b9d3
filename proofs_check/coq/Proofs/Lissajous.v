(** Theorem 1.1: how often a Lissajous curve with any real phases visits its points.

    The curve is at one point at the times s and t exactly if, on each axis, the two angles are equal or
    opposite. If all are equal, s is t. If all are opposite, the curve is degenerate and s is the time of
    its return. Both kinds together occur only at finitely many t. *)
From Coq Require Import Classical Lia Lra.
From LC.Proofs Require Import IndexSets Angles Phases CurvePoints FiniteSets Turns.
Local Open Scope R_scope.

Section Curve.
Variables (q : list nat) (alpha : list R) (u : list Z).
Hypotheses (Primitive : primitive q) (Signs : signs (length q) u).
Let d := length q.
Let c := lissajous q alpha u.
Let U := times_at c.

Let equal_on j s t := turns (INR q.[j] * (s - t)).
Let opposite_on j s t := turns (INR q.[j] * (s + t) - 2 * alpha.[j]).
Let returns s t := forall j, (j < d)%nat -> opposite_on j s t.

Lemma frequency_positive j : (j < d)%nat -> 0 < INR q.[j].
Proof. intros. now apply lt_0_INR, Primitive. Qed.

Lemma all_axes w : (forall j, (j < d)%nat -> turns (INR q.[j] * w)) -> turns w.
Proof. intros H%turns_gcd. rewrite (proj2 Primitive) in H. apply (turns_multiple 1 _ H). simpl. ring. Qed.

Lemma same_cosines s t :
  c s = c t <-> forall j, (j < d)%nat -> cos (INR q.[j] * s - alpha.[j]) = cos (INR q.[j] * t - alpha.[j]).
Proof.
  unfold c, lissajous. rewrite over_axes_ext. split; intros H j Hj; specialize (H j Hj); [|congruence].
  destruct (signs_real _ _ _ Signs Hj) as [E|E]; rewrite E in H; lra.
Qed.

(** (1.8) *)
Lemma coincidence s t : c s = c t <-> forall j, (j < d)%nat -> equal_on j s t \/ opposite_on j s t.
Proof.
  rewrite same_cosines. setoid_rewrite cos_equal_turns.
  split; intros H j Hj; (destruct (H j Hj) as [E|E]; [left|right]); apply (turns_multiple 1 _ E); ring.
Qed.

Lemma periodic s t : turns (s - t) -> c s = c t.
Proof. intros H. apply coincidence. left. now apply (turns_times q.[j] _ H). Qed.

(** Look at the time when the angle on axis j is 0. *)
Lemma runs_forwards s t : (forall h, c (s + h) = c (t + h)) <-> turns (s - t).
Proof.
  split; intros H; [|intros h; apply periodic, (turns_multiple 1 _ H); ring].
  apply all_axes. intros j Hj. pose proof (frequency_positive j Hj). apply cos_one. rewrite <- cos_0.
  etransitivity; [|etransitivity; [apply (proj1 (same_cosines _ _) (H (alpha.[j] / INR q.[j] - t)) j Hj)|]];
    f_equal; field; lra.
Qed.
Lemma runs_backwards s t : (forall h, c (s + h) = c (t - h)) <-> returns s t.
Proof.
  split; intros H; [|intros h; apply coincidence; intros j Hj; right; apply (turns_multiple 1 _ (H j Hj)); ring].
  intros j Hj. pose proof (frequency_positive j Hj). apply cos_one. rewrite <- cos_0.
  etransitivity; [|etransitivity; [apply (proj1 (same_cosines _ _) (H (t - alpha.[j] / INR q.[j])) j Hj)|]];
    f_equal; field; lra.
Qed.

Theorem periods period : (forall t, c (t + period) = c t) <-> turns period.
Proof.
  replace (turns period) with (turns (period - 0)) by now rewrite Rminus_0_r.
  rewrite <- runs_forwards.
  now setoid_rewrite Rplus_0_l; setoid_rewrite (Rplus_comm period).
Qed.

(** (1.11), and its converse. *)
Lemma returning_degenerate s t : returns s t -> degenerate_lissajous q alpha u.
Proof.
  intros H. destruct (choose_signs d (fun j v => forall h,
    IZR u.[j] * cos (INR q.[j] * (h - - ((s + t) / 2)) - alpha.[j]) = v * cos (INR q.[j] * h - 0))) as (u' & ? & E).
  { intros j Hj. destruct (H j Hj) as [k E]. exists (IZR u.[j] * alternating k).
    split; [eauto using sign_mult, signs_real, alternating_is_sign|].
    intros h. rewrite Rmult_assoc. f_equal. apply cos_half_turns. lra. }
  exists (- ((s + t) / 2)), u'. split; [easy|]. intros h. apply over_axes_ext. intros j Hj.
  rewrite nth_repeat. now apply E.
Qed.
Lemma degenerate_turning : degenerate_lissajous q alpha u -> exists t, returns t t.
Proof.
  intros (t' & u' & _ & E). exists (- t'). apply runs_backwards. intros h.
  replace (- t' + h) with (h - t') by ring. replace (- t' - h) with (- h - t') by ring.
  unfold c. rewrite !E. apply over_axes_ext. intros j _. rewrite nth_repeat, <- cos_neg. do 2 f_equal. ring.
Qed.

(** ** The bounds 2^d and 2^(d-1) *)

(** s is a visit of the point of time t, and its angles are opposite on the axes where v is true. *)
Let pattern t (v : nat -> bool) s :=
  in_period s /\ forall j, (j < d)%nat -> if v j then opposite_on j s t else equal_on j s t.

Lemma visit_has_pattern t s : U (c t) s -> exists v, pattern t v s.
Proof.
  intros [Hs H]. rewrite coincidence in H.
  destruct (finite_choice true d (fun j b => if b then opposite_on j s t else equal_on j s t)) as [v ?].
  - intros j [?|?]%H; [exists false|exists true]; easy.
  - now exists v.
Qed.
Lemma pattern_determines t v v' s s' :
  pattern t v s -> pattern t v' s' -> (forall j, (j < d)%nat -> v j = v' j) -> s = s'.
Proof.
  intros [Hs H] [Hs' H'] E. apply equal_times, all_axes; auto. intros j Hj.
  specialize (H j Hj). specialize (H' j Hj). rewrite (E j Hj) in H.
  destruct (v' j); apply (turns_combine 1 (-1) _ H H'); ring.
Qed.
Lemma opposite_patterns t v v' s s' :
  pattern t v s -> pattern t v' s' -> (forall j, (j < d)%nat -> v j = negb (v' j)) -> returns s s'.
Proof.
  intros [_ H] [_ H'] E j Hj. specialize (H j Hj). specialize (H' j Hj). rewrite (E j Hj) in H.
  destruct (v' j); apply (turns_combine 1 1 _ H H'); ring.
Qed.

Lemma bounded_visits bound : (forall t, exists l, (length l <= bound)%nat /\ forall s, U (c t) s -> In s l) ->
  forall x, exists k, has_size (U x) k /\ (k <= bound)%nat.
Proof.
  intros H x. assert (exists l, (length l <= bound)%nat /\ forall s, U x s -> In s l) as (l & ? & Cover).
  { destruct (classic (exists t, U x t)) as [(t & _ & <-)|None]; [apply H|].
    exists []. split; [simpl; lia|]. intros s ?. apply None. eauto. }
  destruct (covered_finite l _ Cover) as [k Size]. exists k. split; [easy|].
  pose proof (size_at_most _ _ _ Size Cover). lia.
Qed.

Lemma at_most_all_patterns x : exists k, has_size (U x) k /\ (k <= 2 ^ d)%nat.
Proof.
  apply bounded_visits. intros t. destruct (determined_by_bits d _ (pattern_determines t)) as (l & ? & Cover).
  exists l. split; [easy|]. intros s [v ?]%visit_has_pattern. eauto.
Qed.

(** A pattern and its opposite do not both occur, so compare each axis with the last. *)
Lemma at_most_half_of_the_patterns x : ~ degenerate_lissajous q alpha u ->
  exists k, has_size (U x) k /\ (k <= 2 ^ (d - 1))%nat.
Proof.
  intros Non. apply bounded_visits. intros t. set (last := (d - 1)%nat).
  destruct (determined_by_bits last (fun f s => exists v, pattern t v s /\ forall j, f j = xorb (v j) (v last)))
    as (l & ? & Cover).
  - intros f f' s s' (v & P & F) (v' & P' & F') E.
    assert (Relative : forall j, (j < d)%nat -> xorb (v j) (v last) = xorb (v' j) (v' last)).
    { intros j ?. destruct (Nat.eq_dec j last) as [->|]; [now rewrite !xorb_nilpotent|].
      rewrite <- F, <- F'. apply E. lia. }
    destruct (bool_dec (v last) (v' last));
      [apply (pattern_determines t v v')|destruct Non; apply (returning_degenerate s s'), (opposite_patterns t v v')];
      auto; intros j ?%Relative; now destruct (v j), (v' j), (v last), (v' last).
  - exists l. split; [easy|]. intros s [v ?]%visit_has_pattern. apply (Cover (fun j => xorb (v j) (v last))). eauto.
Qed.

(** ** The self-intersections are finitely many *)

Lemma two_branches x :
  self_intersection c x <-> exists s t, U x s /\ U x t /\ s <> t /\ ~ returns s t.
Proof.
  unfold self_intersection. setoid_rewrite runs_forwards. setoid_rewrite runs_backwards. split.
  - intros (s0 & t0 & Es & Et & Apart & NoReturn).
    destruct (time_in_first_period s0) as (s & ? & Ds), (time_in_first_period t0) as (t & ? & Dt).
    exists s, t. unfold U, times_at. rewrite (periodic _ _ Ds), (periodic _ _ Dt). do 2 (split; [easy|]). split.
    + intros ->. apply Apart, (turns_combine (-1) 1 _ Ds Dt). ring.
    + intros H'. apply NoReturn, runs_backwards. intros h. rewrite <- runs_backwards in H'.
      transitivity (c (s + h)); [symmetry|rewrite H']; [now apply runs_forwards|now apply (runs_forwards t t0)].
  - intros (s & t & [? ?] & [? ?] & ? & ?). exists s, t. do 2 (split; [easy|]).
    split; [|easy]. now intros ?%equal_times.
Qed.

Lemma finitely_many_self_intersections : finite (self_intersection c).
Proof.
  apply (finite_image c (fun t => exists i, (i < d)%nat /\ exists j, (j < d)%nat /\
    in_period t /\ turns (2 * INR q.[i] * INR q.[j] * t - 2 * INR q.[j] * alpha.[i]))).
  - apply finite_union. intros i ?%frequency_positive. apply finite_union. intros j ?%frequency_positive.
    apply finitely_many_solutions. nra.
  - intros x (s & t & [Hs E] & [Ht <-] & Apart & NoReturn)%two_branches. rewrite coincidence in E.
    assert (exists i, (i < d)%nat /\ opposite_on i s t) as (i & ? & Opposite).
    { apply NNPP. intros None. apply Apart, equal_times, all_axes; auto. intros j Hj.
      destruct (E j Hj); [easy|destruct None; eauto]. }
    assert (exists j, (j < d)%nat /\ equal_on j s t) as (j & ? & Equal).
    { apply NNPP. intros None. apply NoReturn. intros j Hj. destruct (E j Hj); [destruct None; eauto|easy]. }
    exists t. split; [|easy]. exists i. split; [easy|]. exists j. do 2 (split; [easy|]).
    apply (turns_combine (Z.of_nat q.[j]) (- Z.of_nat q.[i]) _ Opposite Equal).
    rewrite opp_IZR, <- !INR_IZR_INZ. ring.
Qed.

(** ** The return of a degenerate curve *)

Lemma returns_symmetric s t : returns s t -> returns t s.
Proof. unfold returns, opposite_on. now rewrite (Rplus_comm s). Qed.
Lemma return_unique s s' t : in_period s -> in_period s' -> returns s t -> returns s' t -> s = s'.
Proof. intros. now apply (pattern_determines t (fun _ => true) (fun _ => true)). Qed.
Lemma return_exists x t : degenerate_lissajous q alpha u -> U x t -> exists s, U x s /\ returns s t.
Proof.
  intros [t0 H]%degenerate_turning [_ <-]. destruct (time_in_first_period (2 * t0 - t)) as (s & ? & D).
  assert (returns s t).
  { intros j Hj. apply (turns_combine 1 (Z.of_nat q.[j]) _ (H j Hj) D). rewrite <- INR_IZR_INZ. ring. }
  exists s. split; [split; [|apply coincidence]|]; auto.
Qed.

(** Where the curve turns back, equal and opposite angles are the same thing. *)
Lemma turning_visited_once x s t : returns t t -> U x t -> U x s -> s = t.
Proof.
  intros Turn [Ht <-] [Hs E]. rewrite coincidence in E. apply equal_times, all_axes; auto. intros j Hj.
  destruct (E j Hj) as [|Opposite]; [easy|]. apply (turns_combine 1 (-1) _ Opposite (Turn j Hj)). ring.
Qed.

Lemma two_visits x k s t : has_size (U x) k -> U x s -> U x t -> s <> t -> (2 <= k)%nat.
Proof.
  intros Size ? ? ?. apply (size_at_least _ _ [s; t] Size); [repeat constructor; simpl; intuition congruence|].
  now intros ? [<-|[<-|[]]].
Qed.

Lemma two_turning_times : degenerate_lissajous q alpha u -> exists a b, a <> b /\
  forall t, in_period t /\ returns t t <-> t = a \/ t = b.
Proof.
  intros [t0 H]%degenerate_turning. pose proof PI_RGT_0.
  destruct (real_remainder PI t0) as (k & a & ? & ->); [easy|].
  assert (Turning : forall t, returns t t <-> turns (2 * (t - a))).
  { assert (A : returns a a).
    { intros j Hj. destruct (H j Hj) as [l E]. exists (l - Z.of_nat q.[j] * k)%Z.
      rewrite minus_IZR, mult_IZR, <- INR_IZR_INZ. lra. }
    split; intros Ht.
    - apply all_axes. intros j Hj. apply (turns_combine 1 (-1) _ (Ht j Hj) (A j Hj)). ring.
    - intros j Hj. apply (turns_combine 1 (Z.of_nat q.[j]) _ (A j Hj) Ht). rewrite <- INR_IZR_INZ. ring. }
  exists a, (a + PI). split; [lra|]. intros t. rewrite Turning. unfold in_period. split.
  - intros [? [l E]]. assert (-1 < l /\ l < 2)%Z by (split; apply multiples_lt; lra).
    assert (l = 0 \/ l = 1)%Z as [-> | ->] by lia; lra.
  - intros [-> | ->]; (split; [lra|]); [exists 0%Z|exists 1%Z]; ring.
Qed.

Lemma single_visits x : degenerate_lissajous q alpha u ->
  ((exists t, U x t) /\ ~ exists k, has_size (U x) k /\ (2 <= k)%nat) <-> exists t, U x t /\ returns t t.
Proof.
  intros Degenerate. split.
  - intros [[t Ht] Single]. destruct (return_exists x t Degenerate Ht) as (s & Hs & ?).
    destruct (Req_dec s t) as [->|]; [eauto|]. destruct Single, (at_most_all_patterns x) as (k & Size & _).
    eauto using two_visits.
  - intros (t & Ht & Turn). split; [eauto|]. intros (k & Size & ?).
    destruct (element_outside _ _ [t] Size) as (s & Hs & []); [easy|]. left. symmetry.
    now apply (turning_visited_once x).
Qed.

(** ** The theorems *)

Theorem self_intersections x k : has_size (U x) k ->
  (~ degenerate_lissajous q alpha u -> self_intersection c x <-> (1 < k)%nat) /\
  (degenerate_lissajous q alpha u -> self_intersection c x <-> (2 < k)%nat).
Proof.
  intros Size. split; intros Kind; rewrite two_branches; split.
  - intros (s & t & ? & ? & ? & _). now apply (two_visits x k s t).
  - intros ?. destruct (element_outside _ _ [] Size) as (t & ? & _); [simpl; lia|].
    destruct (element_outside _ _ [t] Size) as (s & ? & New); [easy|]. simpl in New.
    exists s, t. do 2 (split; [easy|]). split; [intuition congruence|]. now intros ?%returning_degenerate.
  - intros (s & t & Hs & Ht & Apart & NoReturn). destruct (return_exists x t Kind Ht) as (r & ? & ?).
    assert (r <> t) by (intros ->; now apply Apart, (turning_visited_once x)).
    apply (size_at_least _ _ [r; s; t] Size); [repeat constructor; simpl; intuition congruence|].
    now intros ? [<-|[<-|[<-|[]]]].
  - intros ?. destruct (element_outside _ _ [] Size) as (t & Ht & _); [simpl; lia|].
    destruct (return_exists x t Kind Ht) as (r & [? _] & ?).
    destruct (element_outside _ _ [t; r] Size) as (s & Hs & New); [easy|]. simpl in New.
    exists s, t. do 2 (split; [easy|]). split; [intuition congruence|]. intros ?. apply New. right. left.
    apply (return_unique r s t); auto. apply Hs.
Qed.

Theorem non_degenerate_visits : ~ degenerate_lissajous q alpha u ->
  finite (fun x => exists k, has_size (U x) k /\ (1 < k)%nat) /\
  (forall x, exists k, has_size (U x) k /\ (k <= 2 ^ (d - 1))%nat).
Proof.
  intros Non. split; [|intros; now apply at_most_half_of_the_patterns].
  apply (finite_subset _ _ finitely_many_self_intersections). intros x (k & [H _]%self_intersections & ?). tauto.
Qed.

Theorem degenerate_visits : degenerate_lissajous q alpha u ->
  has_size (fun x => (exists t, U x t) /\ ~ exists k, has_size (U x) k /\ (2 <= k)%nat) 2 /\
  finite (fun x => exists k, has_size (U x) k /\ (2 < k)%nat) /\
  (forall x k, has_size (U x) k -> (2 < k)%nat -> Nat.even k = true) /\
  (forall x, exists k, has_size (U x) k /\ (k <= 2 ^ d)%nat).
Proof.
  intros Degenerate. split; [|split; [|split; [|exact at_most_all_patterns]]].
  - destruct (two_turning_times Degenerate) as (a & b & Apart & Turning).
    destruct (proj2 (Turning a)) as [? ?], (proj2 (Turning b)) as [? ?]; auto.
    exists [c a; c b]. split; [|split; [|easy]].
    + repeat constructor; [|easy]. intros [E|[]]. now apply Apart, (turning_visited_once (c a)).
    + intros x. rewrite (single_visits x Degenerate). split.
      * intros [<-|[<-|[]]]; [now exists a|now exists b].
      * intros (t & [? <-] & ?). destruct (proj1 (Turning t)) as [-> | ->]; simpl; auto.
  - apply (finite_subset _ _ finitely_many_self_intersections). intros x (k & [_ H]%self_intersections & ?). tauto.
  - intros x k Size ?. apply (paired_even (fun t s => in_period t /\ in_period s /\ returns s t)) with (A := U x).
    + intuition auto using returns_symmetric.
    + intros t s s' (_ & ? & ?) (_ & ? & ?). now apply (return_unique s s' t).
    + easy.
    + intros t Ht. destruct (return_exists x t Degenerate Ht) as (s & Hs & ?).
      exists s. split; [easy|]. split; [|split; [apply Ht|split; [apply Hs|easy]]]. intros ->.
      apply (proj2 (single_visits x Degenerate)); [eauto|]. exists k. split; [easy|lia].
Qed.
End Curve.
