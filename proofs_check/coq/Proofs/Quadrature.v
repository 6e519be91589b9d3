(** Quadrature (Theorems 2.10 and 3.12): a rule is exact on a polynomial that is orthogonal to every
    T_g on which the rule fails. *)
From LC.Proofs Require Export Means.

Lemma T_zero d x : T (repeat 0%nat d) x = 1.
Proof.
  unfold T. induction (axes _) as [|j l IH]; [easy|]. simpl. rewrite IH, nth_repeat, T1_0. ring.
Qed.
Lemma e_zero d : e (repeat 0%nat d) = 0%nat.
Proof. unfold e. induction (axes _) as [|j l IH]; [easy|]. simpl. now rewrite nth_repeat. Qed.
Lemma mean_T g :
  angle_mean (length g) (fun t => T g (map cos t)) (if vector_eq g (repeat 0%nat (length g)) then 1 else 0).
Proof.
  apply (angle_mean_ext _ _ _ _ _ (mean_T_T g _ (repeat_length 0%nat _))).
  - intros. rewrite T_zero. ring.
  - destruct vector_eq as [->|]; [rewrite e_zero; simpl; field|easy].
Qed.

Section Series.
Variables (d : nat) (X : list vector) (c : vector -> Complex) (P : list R -> Complex).
Hypotheses (L : forall g, In g X -> length g = d) (E : same_on_cube d P (combination X T c)).

Lemma series_integral :
  weighted_integral_is d P (\sum_(g in X) c g * real (if vector_eq g (repeat 0%nat d) then 1 else 0))%C.
Proof. apply (weighted_integral_series d X T); [easy|]. intros g <-%L. apply mean_T. Qed.
Lemma series_inner_product h : length h = d ->
  inner_product_is d P (T h) (\sum_(g in X) c g * real (if vector_eq g h then / 2 ^ e g else 0))%C.
Proof. intros. apply inner_product_series; [easy|]. intros g <-%L. now apply mean_T_T. Qed.
Lemma orthogonal_coefficient b h : NoDup X -> In h X -> inner_product_is d P (T h) 0 -> part b (c h) = 0.
Proof.
  intros N Hh H. apply (weighted_integral_unique _ _ _ _ (series_inner_product h (L h Hh))) in H.
  apply (f_equal (part b)) in H. rewrite part_series, part_zero, (sum_single _ _ h) in H; auto.
  - destruct vector_eq as [_|]; [|easy]. pose proof (Rinv_0_lt_compat _ (pow2_pos (e h))). nra.
  - intros. destruct vector_eq; [easy|ring].
Qed.
End Series.

(** The integrals in the quadrature theorems exist. *)
Theorem integrals_exist d P : polynomial d P ->
  (exists v, weighted_integral_is d P v) /\ forall g, length g = d -> exists v, inner_product_is d P (T g) v.
Proof.
  intros (X & _ & L & c & E)%polynomial_series.
  split; [|intros]; eexists; [apply (series_integral d X c)|apply (series_inner_product d X c)]; easy.
Qed.

(** Expand P in the T_g. For each g, either the rule is exact or the coefficient is zero. *)
Theorem exact_rule ms I w (resonant : vector -> Prop) P :
  let d := length ms in
  (forall g, length g = d -> resonant g /\ g <> repeat 0%nat d \/
     \sum_(i in I) Q2R (w i) * chi ms g i = if vector_eq g (repeat 0%nat d) then 1 else 0) ->
  polynomial d P ->
  (forall g, length g = d -> g <> repeat 0%nat d -> resonant g -> inner_product_is d P (T g) 0) ->
  weighted_integral_is d P (discrete_integral I w (fun i => P (z ms i))).
Proof.
  intros d Rule (X & N & L & c & E)%polynomial_series Orthogonal.
  apply (eq_ind _ (weighted_integral_is d P) (series_integral d X c P L E)), by_parts. intros b.
  rewrite part_series, part_integral.
  rewrite (sum_ext I _ (fun i => \sum_(g in X) part b (c g) * (Q2R (w i) * chi ms g i))).
  - rewrite sum_swap. apply sum_ext. intros g Hg. rewrite <- sum_scale.
    destruct (Rule g (L g Hg)) as [[? ?]| ->]; [|easy].
    rewrite (orthogonal_coefficient d X c P L E b g); auto. ring.
  - intros i _. rewrite E, part_combination, sum_scale by apply node_in_cube.
    apply sum_ext. intros g ?%L. rewrite T_at_node by easy. ring.
Qed.
