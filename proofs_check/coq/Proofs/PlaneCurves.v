(** Example 3.6: three families of curves in the plane. *)
From Coq Require Import Lra.
From LC.Proofs Require Import Sampling Angles Phases CurvePoints Mirrors Meetings LowDimensions.
From LC.Proofs Require Coprime NormalForms Varieties.

Lemma same_parities n kappa kappa' r r' x :
  (forall j, j < length n -> (2 | kappa.[j] + Z.of_nat r - (kappa'.[j] + Z.of_nat r'))%Z) ->
  In x (LC (twice n) (Ir_2n n kappa r)) -> In x (LC (twice n) (Ir_2n n kappa' r')).
Proof.
  intros Same (i & [? Parity]%in_Ir_2n & ->)%in_LC. apply in_map, in_Ir_2n. split; [easy|]. intros j Hj.
  specialize (Parity j Hj). rewrite twice_length in Hj. specialize (Same j Hj). by_parity.
Qed.

Section MixedParities.
Variables (a b : nat) (k0 k1 : Z).
Let n := [a; b].
Let kappa := [k0; k1].
Hypotheses (A : admissible n) (Mixed : (2 | k0 - k1 - 1)%Z).
Let F := admissible_frequencies A.

Lemma nodes_of_mixed_parities x : In x (LC (twice n) (I_2n n kappa)) <-> In x (LC (twice n) (I_2n n [0; 1]%Z)).
Proof.
  rewrite !in_either_grid. destruct (Z.Even_or_Odd k0) as [[h E]|[h E]]; [|rewrite or_comm];
    split; (intros [H|H]; [left|right]); revert H; apply same_parities;
    (intros [|[|j]] Hj; [| |simpl in Hj; lia]); cbn [nth kappa]; by_parity.
Qed.

(** Signs are shifts of the angles. A shift of time gives them on both axes if they agree modulo 4.
    Otherwise they agree after the time is reversed, which adds 2 kappa_j. *)
Lemma all_curves_alike u : signs 2 u -> exists v r,
  forall t, curve 2 n kappa u t = curve 2 n kappa (ones n) (IZR v * t + time 2 n r).
Proof.
  intros [_ Hu]. set (shift v j := ((1 - v) * kappa.[j] + (1 - u.[j]) * Z.of_nat n.[j])%Z).
  assert (exists v, (v = 1 \/ v = -1)%Z /\ (4 | shift v 1%nat - shift v 0%nat)%Z) as (v & Hv & Agree).
  { assert (exists h, shift 1 1%nat - shift 1 0%nat = 2 * h)%Z as [h E].
    { unfold shift. exists ((1 - u.[1]) / 2 * Z.of_nat n.[1] - (1 - u.[0]) / 2 * Z.of_nat n.[0])%Z.
      destruct (Hu 0 ltac:(lia)) as [-> | ->], (Hu 1 ltac:(lia)) as [-> | ->];
        change ((1 - 1) / 2)%Z with 0%Z; change ((1 - -1) / 2)%Z with 1%Z; ring. }
    destruct Mixed as [m ?], (Z.Even_or_Odd h) as [[k ?]|[k ?]]; [exists 1%Z|exists (-1)%Z]; (split; [auto|]);
      [exists k|exists (k - m)%Z]; unfold shift in *; cbn [nth kappa] in *; lia. }
  destruct (Coprime.scaled_solution (admissible_factors n A) 4 (shift v 0) (shift v)) as (r & _ & Solves); [easy| |].
  { intros [|[|j]] Hj; [exists 0%Z; lia|easy|simpl in Hj; lia]. }
  exists v, r. intros t. apply equal_curves. intros j Hj. destruct (Solves j Hj) as [k E].
  destruct (real_factors F j Hj) as (? & ? & EP). rewrite ones_entry, Rmult_1_l by easy.
  assert (exists h, u.[j] = 1 - 2 * h /\ IZR u.[j] = alternating h)%Z as (h & Eu & ->)
    by (destruct (Hu j Hj) as [-> | ->]; [exists 0%Z|exists 1%Z]; easy).
  rewrite <- (cos_sign (IZR v)) by (destruct Hv as [-> | ->]; [left|right]; easy).
  replace (alternating h) with (alternating (h + 2 * k)) by (unfold alternating; now rewrite Z.even_add_mul_2).
  symmetry. apply cos_half_turns.
  replace r with ((1 - v) * kappa.[j] + (2 * h + 4 * k) * Z.of_nat n.[j])%Z by (unfold shift in E; nia).
  unfold phase, time. rewrite !plus_IZR, !mult_IZR, minus_IZR, plus_IZR, !mult_IZR, <- INR_IZR_INZ, !mult_INR, EP.
  simpl (INR 2). field. lra.
Qed.

Theorem generating : one_generating_curve n kappa.
Proof.
  assert (On : forall u t, signs 2 u -> lies_on (curve 2 n kappa (ones n)) (curve 2 n kappa u t)).
  { intros u t (v & r & ->)%all_curves_alike. now eexists. }
  split; [|split; [|split]].
  - intros x. split; [intros [t <-]; now apply Varieties.curve_in_variety_2n, ones_signs|].
    intros (u & t & ? & ->)%(Varieties.variety_2n_in_curves n A). now apply On.
  - intros x. rewrite in_either_grid. split.
    + intros [Node|Node]; apply (samples_all_signs n A) in Node as (u & l & (v & r & E)%all_curves_alike & _ & _ & ->);
        exists (v * l + r)%Z; rewrite E; f_equal; unfold time, Rdiv; rewrite plus_IZR, mult_IZR; ring.
    + intros [l ->]. destruct (some_parity l) as ([|[|r]] & ? & ?); [left|right|lia];
        apply sample_in_grid; auto using ones_signs.
  - intros v x Hv [t <-]. rewrite <- curve_is_reflection by easy. now apply On.
  - apply (nodes_invariant n kappa); simpl; auto.
Qed.
End MixedParities.

Lemma quarter_turn a x : 1 <= a -> (1 * cos (x - IZR (Z.of_nat a) * PI / INR (2 * a)) = sin x)%R.
Proof.
  intros ?%lt_0_INR. rewrite <- cos_shift, <- cos_neg, Rmult_1_l, <- INR_IZR_INZ, mult_INR. f_equal. simpl. field. lra.
Qed.

Theorem sines n k : 1 <= n -> 1 <= k -> Nat.gcd n k = 1 ->
  let m := [n + k; n] in
  let kappa := [Z.of_nat (n + k); Z.of_nat n] in
  (forall t, curve 2 m kappa (ones m) t = [sin (INR n * t); sin (INR (n + k) * t)]) /\
  (~ degenerate 2 m kappa (ones m) <-> Nat.odd k = true) /\
  (Nat.odd k = true -> one_generating_curve m kappa /\
     forall x, In x (LC (twice m) (I_2n m kappa)) <-> In x (LC (twice m) (I_2n m [0; 1]%Z))).
Proof.
  intros Hn _ Coprime m kappa. pose proof (admissible_sum n k Hn Coprime) as A. split; [|split].
  - intros t. unfold m. rewrite plane_curve by lia. cbn [nth kappa]. now rewrite !quarter_turn by lia.
  - rewrite NormalForms.degenerate_by_parity by auto using ones_signs. setoid_rewrite congruent_2.
    rewrite Nat.odd_spec. split.
    + intros Non. destruct (Nat.Even_or_Odd k) as [[h ?]|]; [destruct Non|easy].
      intros [|[|i]] [|[|j]] Hi Hj; simpl in Hi, Hj; try lia; cbn [nth kappa]; by_parity.
    + intros [h ?] Same. destruct (Same 0 1) as [l E]; [simpl; lia..|]. cbn [nth kappa] in E. lia.
  - intros [h ?]%Nat.odd_spec. split; [apply generating|apply nodes_of_mixed_parities]; auto; by_parity.
Qed.

Theorem sine_and_cosine n k : Nat.gcd n k = 1 -> Nat.odd n = true -> Nat.even k = true ->
  let m := [n + k; n] in
  let kappa := [Z.of_nat (n + k); 0%Z] in
  (forall t, curve 2 m kappa (ones m) t = [sin (INR n * t); cos (INR (n + k) * t)]) /\
  one_generating_curve m kappa /\
  (forall x, In x (LC (twice m) (I_2n m kappa)) <-> In x (LC (twice m) (I_2n m [0; 1]%Z))).
Proof.
  intros Coprime [i ?]%Nat.odd_spec [j ?]%Nat.even_spec m kappa.
  pose proof (admissible_sum n k ltac:(lia) Coprime). split.
  - intros t. unfold m. rewrite plane_curve by lia. cbn [nth kappa]. now rewrite quarter_turn, no_phase by lia.
  - split; [apply generating|apply nodes_of_mixed_parities]; auto; by_parity.
Qed.

Theorem two_curves n g : admissible n -> length n = 2 -> odd_outside n g = true ->
  let u := if g =? 0 then [1; -1]%Z else [-1; 1]%Z in
  let c := curve 2 n (zeros n) in
  forall x,
  (variety_2n n (zeros n) x <-> lies_on (c (ones n)) x \/ lies_on (c u) x) /\
  (In x (LC (twice n) (Ir_2n n (zeros n) 0)) <-> In x (LD n (ones n)) \/ In x (LD n u)) /\
  ~ (In x (LD n (ones n)) /\ In x (LD n u)) /\
  (In x (LC (twice n) (Ir_2n n (zeros n) 1)) <-> lies_on (c (ones n)) x /\ lies_on (c u) x).
Proof.
  intros A L G u c x. pose proof (proj1 (odd_frequency n g A G)) as Hg.
  assert (Ones : ones n = [1; 1]%Z) by now destruct n as [|? [|? [|]]].
  assert (Both : forall v, fixed_sign n g v <-> v = ones n \/ v = u).
  { intros v. unfold fixed_sign, u. rewrite Ones, L in *. rewrite plane_signs.
    destruct g as [|[|]]; [| |lia]; simpl; (split; [intros [[-> |[-> |[-> | ->]]] ?]|intros [-> | ->]]);
      easy || auto 6. }
  assert (Apart : ones n <> u) by (rewrite Ones; unfold u; now destruct (g =? 0)).
  destruct (proj2 (Both (ones n))) as [? ?], (proj2 (Both u)) as [? ?]; auto. split; [|split; [|split]].
  - split; [|intros [[t <-]|[t <-]]; now apply Varieties.curve_in_variety_2n].
    intros (v & t & ? & ? & _ & ->)%(Varieties.variety_is_half_of_the_curves n A _ g x G).
    destruct (proj1 (Both v)) as [-> | ->]; [easy|left|right]; now exists t.
  - rewrite (even_grid_is_union n A g x G). split; [|intros [?|?]; eauto].
    intros (v & ? & ? & ?). destruct (proj1 (Both v)) as [-> | ->]; easy || auto.
  - intros [? ?]. now apply Apart, (union_is_disjoint n A g _ _ x).
  - now apply (common_points n g).
Qed.
