(** Quadrature (Theorems 2.10 and 3.12): a rule is exact on a polynomial that is orthogonal to every
    T_g on which the rule fails. *)
From LC.Proofs Require Export Means Resonance.
From LC.Proofs Require ReflectedSeries.

Lemma T_zero d x : T (repeat 0%nat d) x = 1.
Proof.
  unfold T. induction (axes _) as [|j l IH]; [easy|]. simpl. rewrite IH, nth_repeat, T1_0. ring.
Qed.
Lemma e_zero d : e (repeat 0%nat d) = 0%nat.
Proof. unfold e. induction (axes _) as [|j l IH]; [easy|]. simpl. now rewrite nth_repeat. Qed.
Lemma mean_T g :
  cube_mean (length g) (T g) (if vector_eq g (repeat 0%nat (length g)) then 1 else 0).
Proof.
  apply (cube_mean_ext _ _ _ _ _ (mean_T_T g _ (repeat_length 0%nat _))).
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
Theorem exact_rule d I w (node : vector -> list R) (resonant : vector -> Prop) P :
  (forall i, in_cube d (node i)) ->
  (forall g, length g = d -> resonant g /\ g <> repeat 0%nat d \/
     \sum_(i in I) Q2R (w i) * T g (node i) = if vector_eq g (repeat 0%nat d) then 1 else 0) ->
  polynomial d P ->
  (forall g, length g = d -> g <> repeat 0%nat d -> resonant g -> inner_product_is d P (T g) 0) ->
  weighted_integral_is d P (discrete_integral I w (fun i => P (node i))).
Proof.
  intros Cube Rule (X & N & L & c & E)%polynomial_series Orthogonal.
  apply (eq_ind _ (weighted_integral_is d P) (series_integral d X c P L E)), by_parts. intros b.
  rewrite part_series, part_integral.
  rewrite (sum_ext I _ (fun i => \sum_(g in X) part b (c g) * (Q2R (w i) * T g (node i)))).
  - rewrite sum_swap. apply sum_ext. intros g Hg. rewrite <- sum_scale.
    destruct (Rule g (L g Hg)) as [[? ?]| ->]; [|easy].
    rewrite (orthogonal_coefficient d X c P L E b g); auto. ring.
  - intros i _. rewrite E, part_combination, sum_scale by easy. apply sum_ext. intros. ring.
Qed.

Section Family.
Context {ms ks X G w N L} (F : printed_family ms ks X G w N L).
Let d := length ms.

Lemma rule_on_T g : length g = d -> \sum_(i in X) Q2R (w i) * T g (z ms i) = IZR (stated_integral ms ks g).
Proof.
  intros. rewrite <- general_integral, <- (integral_general F) by (easy || apply F).
  apply sum_ext. intros. now rewrite T_at_node.
Qed.

(** The nodes may be replaced by points at which each T_g but T_0 gains some factor. *)
Lemma quadrature_up_to_factors (node : vector -> list R) (factor : vector -> R) P :
  (forall i, in_cube d (node i)) -> (forall g i, length g = d -> T g (node i) = factor g * T g (z ms i)) ->
  polynomial d P ->
  (forall g h, length g = d -> g <> repeat 0%nat d -> resonance ms g h = true -> inner_product_is d P (T g) 0) ->
  weighted_integral_is d P (discrete_integral X w (fun i => P (node i))).
Proof.
  intros Cube E Poly H. apply (exact_rule d X w node (fun g => resonance ms g (quotients ms g) = true)); eauto.
  intros g Lg. replace (sum X _) with (factor g * IZR (stated_integral ms ks g)).
  2: { rewrite <- rule_on_T, sum_scale by easy. apply sum_ext. intros. rewrite E by easy. ring. }
  destruct vector_eq as [->|].
  - right. generalize (E _ [] Lg). rewrite !T_zero. unfold d. now rewrite stated_integral_zero by apply F.
  - unfold stated_integral. destruct resonance; [auto|right; ring].
Qed.

Theorem quadrature P : polynomial d P ->
  (forall g h, length g = d -> g <> repeat 0%nat d -> resonance ms g h = true -> inner_product_is d P (T g) 0) ->
  weighted_integral_is d P (discrete_integral X w (fun i => P (z ms i))).
Proof. apply (quadrature_up_to_factors _ (fun _ => 1)); [apply node_in_cube|intros; ring]. Qed.

(** At a resonance the integral is 0, and the rule gives 1 or -1. *)
Theorem failure g h : length g = d -> g <> repeat 0%nat d -> resonance ms g h = true ->
  ~ weighted_integral_is d (T g) (discrete_integral X w (fun i => T g (z ms i))).
Proof.
  intros Lg ? Resonant [Exact _]. pose proof (mean_T g) as Mean. rewrite Lg in Mean.
  generalize (cube_mean_unique _ _ _ _ Mean Exact). rewrite real_integral. cbn [Re real].
  rewrite rule_on_T by easy. unfold stated_integral, minus_one_to.
  rewrite (resonance_quotients ms g h (family_sizes F) Resonant), Resonant.
  destruct vector_eq; [easy|]. destruct Z.even; lra.
Qed.
End Family.

(** Remark 2.12 *)
Theorem reflected_quadrature n u : admissible n -> signs (length n) u -> let d := length n in
  forall P, polynomial d P ->
  (forall g h, length g = d -> g <> repeat 0%nat d -> resonance n g h = true -> inner_product_is d P (T g) 0) ->
  weighted_integral_is d P (discrete_integral (I_n n) (weight_n n) (fun i => P (z_u n u i))).
Proof.
  intros A Signs d P. apply (quadrature_up_to_factors (family_n n A) _ (sign_u u)); intros.
  - apply (Mirrors.reflection_in_cube Signs), node_in_cube.
  - apply (ReflectedSeries.T_reflected n u Signs); auto. apply node_in_cube.
Qed.
