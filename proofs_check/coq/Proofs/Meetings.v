(** Remark 3.4: the symmetry of the nodes, and which of the curves with kappa = 0 meet in which node. *)
From Coq Require Import Classical FunctionalExtensionality Lra.
From LC.Proofs Require Import Sampling Angles Phases CurvePoints Mirrors Turns Crossings Branches.
From LC.Proofs Require NormalForms.

Lemma in_either_grid n kappa x : In x (LC (twice n) (I_2n n kappa)) <->
  In x (LC (twice n) (Ir_2n n kappa 0)) \/ In x (LC (twice n) (Ir_2n n kappa 1)).
Proof. unfold LC, I_2n. now rewrite map_app, in_app_iff. Qed.

Lemma grid_invariant n kappa r : admissible n ->
  reflection_invariant (length n) (fun x => In x (LC (twice n) (Ir_2n n kappa r))).
Proof.
  intros A v x Hv (u & l & Hu & _ & ? & ->)%(samples_all_signs n A).
  destruct (reflected_curve 2 n kappa u v Hu Hv) as (u' & ? & ->). now apply sample_in_grid.
Qed.

Theorem nodes_invariant n kappa X : admissible n -> In X [I_2n n kappa; Ir_2n n kappa 0; Ir_2n n kappa 1] ->
  reflection_invariant (length n) (fun x => In x (LC (twice n) X)).
Proof.
  intros A [<-|[<-|[<-|[]]]]; [|now apply grid_invariant..]. intros v x Hv. rewrite !in_either_grid.
  intros [?|?]; [left|right]; now apply grid_invariant.
Qed.

Theorem odd_nodes_on_any_curve n u : admissible n -> signs (length n) u -> forall x,
  In x (LC (twice n) (Ir_2n n (zeros n) 1)) <->
  exists l, (1 <= l < 2 * Z.of_nat (p n))%Z /\ congruent l 1 2 = true /\ x = curve 2 n (zeros n) u (time 2 n l).
Proof.
  intros A Hu x. split; [|intros (l & _ & ? & ->); now apply sample_in_grid]. intros Node.
  destruct (proj1 (odd_grid_is_one_curve n A _) (grid_invariant n _ 1 A u x Hu Node)) as (l & ? & ? & E).
  exists l. do 2 (split; [easy|]). rewrite curve_is_reflection, <- E by easy.
  apply in_LC in Node as (i & _ & ->). rewrite (reflection_twice Hu); [easy|]. unfold z.
  now rewrite length_over_axes, twice_length.
Qed.

Section WithoutPhases.
Variables (n : list nat) (g : nat).
Hypotheses (A : admissible n) (G : odd_outside n g = true).
Let c := curve 2 n (zeros n).
Let Hg := proj1 (odd_frequency n g A G).

Lemma standard u : c u = curve 1 n (zeros n) u.
Proof. apply functional_extensionality. intros. now apply NormalForms.standard_curve. Qed.

(** A curve can reach a sample of another curve only at one of its own samples. So it reaches none. *)
Lemma only_own_samples u u' x : fixed_sign n g u -> fixed_sign n g u' -> lies_on (c u) x -> In x (LD n u') -> u = u'.
Proof.
  intros [Hu ?] [Hu' ?] [t <-] Sample. apply (union_is_disjoint n A g u u' (c u t)); auto.
  apply in_LD in Sample as (l & _ & E). rewrite <- standard in E. apply (same_level n _ A) in E; auto.
  pose proof (lt_0_INR _ (p_positive n A)). assert (Time : forall l, (2 * INR (p n) * time 1 n l = 2 * IZR l * PI)%R).
  { intros. unfold time. rewrite Nat.mul_1_l. field. lra. }
  rewrite (cos_turns l (_ * time 1 n l) 0), cos_0 in E by (rewrite Time; ring). apply cos_one in E as [k E].
  replace t with (time 1 n k) by (rewrite <- Time in E; nra). rewrite standard. now apply sample_in_LD.
Qed.

Theorem common_points u u' x : fixed_sign n g u -> fixed_sign n g u' -> u <> u' ->
  In x (LC (twice n) (Ir_2n n (zeros n) 1)) <-> lies_on (c u) x /\ lies_on (c u') x.
Proof.
  intros Fixed Fixed' Apart. pose proof (proj1 Fixed) as Hu. pose proof (proj1 Fixed') as Hu'. split.
  { intros Node. split; [apply (odd_nodes_on_any_curve n u A Hu) in Node|apply (odd_nodes_on_any_curve n u' A Hu') in Node];
      destruct Node as (l & _ & _ & ->); now eexists. }
  assert (NoSample : forall l, ~ lies_on (c u) (c u' (time 2 n (2 * l)))).
  { intros l On. apply Apart, (only_own_samples _ _ _ Fixed Fixed' On). unfold c. rewrite even_times by easy.
    now apply sample_in_LD. }
  intros [[s E] [t <-]]. destruct (classic (exists l, t = time 2 n l)) as [[l ->]|Off].
  - destruct (Z.Even_or_Odd l) as [[k ->]|[k ->]]; [destruct (NoSample k); now exists s|].
    apply sample_in_grid, congruent_2; auto. exists k. lia.
  - destruct (meeting_off_grid n (zeros n) A u u' s t) as (v & _ & Along); eauto.
    destruct (NoSample 0%Z). eexists. unfold c. rewrite (Along (time 2 n (2 * 0) - t)%R). f_equal. ring.
Qed.

Lemma other_signs u : fixed_sign n g u -> 2 <= length n -> exists u', fixed_sign n g u' /\ u' <> u.
Proof.
  intros [[_ Hu] One] ?. exists (map (fun j => if j =? g then 1%Z else (- u.[j])%Z) (axes n)). split.
  - split; [split; [apply length_over_axes|intros j Hj]|]; rewrite nth_over_axes by easy; [|now rewrite Nat.eqb_refl].
    specialize (Hu j Hj). destruct (j =? g); lia.
  - assert (exists j, j < length n /\ j <> g) as (j & Hj & Apart%Nat.eqb_neq) by (destruct g; [exists 1|exists 0]; lia).
    intros E%(f_equal (fun v => v.[j]%Z)). rewrite nth_over_axes, Apart in E by easy. specialize (Hu j Hj). lia.
Qed.

Lemma crossing_is_sample u x : fixed_sign n g u -> self_intersection (c u) x -> In x (LD n u) /\ 2 <= length n.
Proof.
  rewrite standard. intros [Hu _] (M & [Distinct Axes] & ? & ? & _)%(crossings n u A Hu). split; [easy|].
  enough (length M <= length (axes n)) by (unfold axes in *; rewrite seq_length in *; lia).
  apply NoDup_incl_length; [easy|]. now intros j ?%Axes%in_axes.
Qed.

Theorem meetings M x : set_of_axes (length n) M -> In x (LC (twice n) (on_face (twice n) M (I_2n n (zeros n)))) ->
  let crossing_of_one := exists! u, fixed_sign n g u /\ self_intersection (c u) x in
  let on_all := forall u, fixed_sign n g u -> lies_on (c u) x in
  (2 <= length M < length n -> crossing_of_one) /\
  (length M = length n -> (crossing_of_one \/ on_all) /\ ~ (crossing_of_one /\ on_all)).
Proof.
  intros HM Node one all. assert (NotBoth : ~ (one /\ all)).
  { intros [(u & [Fixed [Sample Two]%(crossing_is_sample u x Fixed)] & _) All].
    destruct (other_signs u Fixed Two) as (u' & ? & []). apply (only_own_samples _ _ x); auto. }
  pose proof Node as [[Even|Odd]%in_either_grid Face]%(nodes_on_face _ (twice_positive n A) _ (I_2n_bounded n _)).
  - rewrite twice_length in Face. apply (even_grid_is_union n A g x G) in Even as (u & Hu & One & Sample).
    assert (Crossing : 2 <= length M -> one).
    { intros ?. exists u. split; [split; [easy|]; rewrite standard; apply crossings; eauto|].
      intros u' [? (s & _ & ? & _)]. symmetry. apply (only_own_samples _ _ x); try easy. now exists s. }
    split; [tauto|]. intros Full. split; [|easy]. destruct (le_lt_dec 2 (length M)); [auto|right].
    intros u' [Hu' One']. replace u' with u.
    + apply in_LD in Sample as (l' & _ & ->). rewrite standard. now eexists.
    + apply (nth_ext _ _ 0%Z 0%Z); rewrite (proj1 Hu); [now rewrite (proj1 Hu')|]. intros j ?.
      replace j with g by lia. lia.
  - split.
    + intros [_ Few]. exfalso. apply in_LC in Odd as (i & [Bounded Parity]%in_Ir_2n & ->).
      rewrite (z_in_face _ (twice_positive n A) M i Bounded) in Face. destruct Bounded as [_ Bounded].
      rewrite twice_length in *.
      enough (length (axes n) <= length M) by (unfold axes in *; rewrite seq_length in *; lia).
      apply NoDup_incl_length; [apply seq_NoDup|]. intros j Hj%in_axes. apply Face; [easy|].
      specialize (Bounded j Hj). destruct (Parity j Hj) as [k E]. rewrite twice_entry, zeros_entry in *. lia.
    + intros _. split; [right|easy]. intros u [Hu _].
      apply (odd_nodes_on_any_curve n u A Hu) in Odd as (l & _ & _ & ->). now eexists.
Qed.
End WithoutPhases.
