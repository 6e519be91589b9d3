(** The weighted integral (2.28) over the cube, and the orthogonality (2.29) of the T_g under it. *)
From LC.Proofs Require Export Polynomials.
From LC.Proofs Require Import Substitution.
From LC.Proofs Require Extrema.

(** ** One axis *)
Lemma mean_ext f f' v v' : mean f v -> (forall x, -1 < x < 1 -> f' x = f x) -> v' = v -> mean f' v'.
Proof. intros H E ->. apply (improper_ext _ _ _ _ H); [|easy]. intros. now rewrite E. Qed.
Lemma mean_linear f g a b c : mean f a -> mean g b -> mean (fun x => f x + c * g x) (a + c * b).
Proof. intros F G. apply (improper_ext _ _ _ _ (improper_linear _ _ _ _ c F G)); intros; unfold Rdiv; ring. Qed.
Lemma mean_scale f a c : mean f a -> mean (fun x => f x * c) (a * c).
Proof. intros H. apply (mean_ext _ _ _ _ (mean_linear _ _ _ _ c (mean_constant 0) H)); intros; ring. Qed.

Lemma mean_T1 k : mean (T1 k) (if k =? 0 then 1 else 0).
Proof.
  destruct k; [apply (mean_ext _ _ _ _ (mean_constant 1)); auto using T1_0|].
  apply (mean_ext (T1_polynomial (S k)) _ 0); [|intros; apply Extrema.T1_is_polynomial; lra|easy].
  apply (mean_cosine _ k); [|apply Extrema.chebyshev_of_cos].
  intros x. apply derivable_continuous_pt. eexists. apply Extrema.slope_is_derivative.
Qed.
Lemma mean_T1_T1 j k : mean (fun x => T1 j x * T1 k x) (if j =? k then / 2 ^ Nat.b2n (0 <? j) else 0).
Proof.
  pose proof (mean_linear _ _ _ _ 1 (mean_T1 (j + k)) (mean_T1 (j - k + (k - j)))) as Sum.
  apply (mean_ext _ _ _ _ (mean_scale _ _ (/ 2) Sum)); clear Sum; [|cases; simpl; field].
  intros x _. unfold T1. destruct (Nat.le_ge_cases j k);
    [replace (j - k + (k - j))%nat with (k - j)%nat by lia|replace (j - k + (k - j))%nat with (j - k)%nat by lia];
    rewrite plus_INR, minus_INR, (Rmult_plus_distr_r (INR j)), Rmult_minus_distr_r, cos_plus, cos_minus by easy; field.
Qed.

Definition power_mean k := if Nat.even k then Binomial.C k (k / 2) / 2 ^ k else 0.

Lemma power_mean_step k : power_mean (S (S k)) = (INR k + 1) / (INR k + 2) * power_mean k.
Proof.
  unfold power_mean. change (Nat.even (S (S k))) with (Nat.even k). destruct (Nat.even k) eqn:E; [|ring].
  apply Nat.even_spec in E as [j ->]. unfold Binomial.C.
  replace (S (S (2 * j)) / 2)%nat with (S j) by (apply (Nat.div_unique _ _ _ 0); lia).
  replace (2 * j / 2)%nat with j by (apply (Nat.div_unique _ _ _ 0); lia).
  replace (S (S (2 * j)) - S j)%nat with (S j) by lia. replace (2 * j - j)%nat with j by lia.
  rewrite !fact_simpl, !mult_INR, !S_INR, !mult_INR, <- !tech_pow_Rmult. simpl (INR _) at 1. simpl (INR 2).
  simpl (INR 0).
  pose proof (pos_INR j). pose proof (INR_fact_lt_0 j). pose proof (pow2_pos (2 * j)). field. lra.
Qed.
Lemma mean_power k : mean (fun x => x ^ k) (power_mean k).
Proof.
  induction k as [| |k IH _] using Extrema.two_step_induction.
  - apply (mean_ext _ _ _ _ (mean_constant 1)); [easy|]. unfold power_mean, Binomial.C. simpl. field.
  - apply (mean_ext _ _ _ _ (mean_T1 1)); [|easy]. intros. rewrite T1_chebyshev by lra. simpl. ring.
  - pose proof (pos_INR k). rewrite power_mean_step.
    apply (mean_ext _ _ _ _ (mean_scale _ _ (/ (INR k + 2)) (mean_linear _ _ _ _ (INR k + 1) (mean_of_powers k) IH)));
      intros; field; lra.
Qed.

(** ** The iterated integral *)
Lemma iterated_ext d F F' v v' :
  iterated_integral_is d F v -> (forall x, in_cube d x -> F' x = F x) -> v' = v -> iterated_integral_is d F' v'.
Proof.
  intros H E ->. revert F F' v H E. induction d as [|d IH]; simpl; intros F F' v H E; [now rewrite E|].
  destruct H as (G & H & I). exists G. split; [|easy]. intros y Hy. apply (IH _ _ _ (H y Hy)).
  intros x [L Cube]. apply E. split; [simpl; congruence|]. intros [|j] ?; [simpl; lra|apply Cube; lia].
Qed.
Lemma iterated_unique d F v v' : iterated_integral_is d F v -> iterated_integral_is d F v' -> v = v'.
Proof.
  revert F v v'. induction d as [|d IH]; simpl; [congruence|]. intros F v v' (G & H & I) (G' & H' & I').
  apply (improper_unique G'); [|easy]. apply (improper_ext _ _ _ _ I); eauto.
Qed.
Lemma iterated_linear d F F' a b c : iterated_integral_is d F a -> iterated_integral_is d F' b ->
  iterated_integral_is d (fun x => F x + c * F' x) (a + c * b).
Proof.
  revert F F' a b. induction d as [|d IH]; simpl; [congruence|]. intros F F' a b (G & H & I) (G' & H' & I').
  exists (fun y => G y + c * G' y). split; [intros; apply IH; auto|now apply improper_linear].
Qed.

(** ** The weighted mean over the cube *)
Definition cube_mean d (F : list R -> R) v := iterated_integral_is d (fun x => F x * w_d d x) (PI ^ d * v).

Lemma cube_mean_ext d F F' v v' :
  cube_mean d F v -> (forall x, in_cube d x -> F' x = F x) -> v' = v -> cube_mean d F' v'.
Proof. intros H E ->. apply (iterated_ext _ _ _ _ _ H); [|easy]. intros. now rewrite E. Qed.
Lemma cube_mean_unique d F v v' : cube_mean d F v -> cube_mean d F v' -> v = v'.
Proof. intros H H'. apply (Rmult_eq_reg_l _ _ _ (iterated_unique _ _ _ _ H H')), pow_nonzero, PI_neq0. Qed.
Lemma cube_mean_linear d F F' a b c :
  cube_mean d F a -> cube_mean d F' b -> cube_mean d (fun x => F x + c * F' x) (a + c * b).
Proof. intros H H'. apply (iterated_ext _ _ _ _ _ (iterated_linear _ _ _ _ _ c H H')); intros; ring. Qed.

Lemma w_d_cons d y x : w_d (S d) (y :: x) = 1 / sqrt (1 - y ^ 2) * w_d d x.
Proof. unfold w_d. rewrite <- (seq_length d 0). exact (product_axes_cons 0 (seq 0 d) _). Qed.

(** The mean of a product of a function of the first variable and a function of the others. *)
Lemma cube_mean_tensor d f F a v Product : mean f a -> cube_mean d F v ->
  (forall y rest, Product (y :: rest) = f y * F rest) -> cube_mean (S d) Product (a * v).
Proof.
  intros M H E. exists (fun y => f y * (PI ^ d * v) / sqrt (1 - y ^ 2)). split.
  - intros y _. apply (iterated_ext _ _ _ _ _ (iterated_linear _ _ _ _ _ (f y / sqrt (1 - y ^ 2) - 1) H H));
      intros; rewrite ?E, ?w_d_cons; unfold Rdiv; ring.
  - apply (improper_ext _ _ _ _ (mean_scale _ _ (PI ^ d * v) M)); [easy|simpl; ring].
Qed.
Lemma cube_mean_constant d c : cube_mean d (fun _ => c) c.
Proof.
  induction d as [|d IH]; [unfold cube_mean, w_d; simpl; ring|].
  replace (cube_mean _ _ c) with (cube_mean (S d) (fun _ => c) (1 * c)) by now rewrite Rmult_1_l.
  apply (cube_mean_tensor d _ _ _ _ _ (mean_constant 1) IH). intros. ring.
Qed.
Lemma cube_mean_sum {A} d (X : list A) c F v : (forall a, In a X -> cube_mean d (F a) (v a)) ->
  cube_mean d (fun x => \sum_(a in X) c a * F a x) (\sum_(a in X) c a * v a).
Proof.
  induction X as [|a X IH]; simpl; intros H; [apply cube_mean_constant|].
  eapply cube_mean_ext; [apply (cube_mean_linear d _ (F a) _ (v a) (c a) (IH ltac:(auto))); auto|..];
    intros; simpl; ring.
Qed.

Lemma stated_norm2_T_real g : Q2R (stated_norm2_T g) = / 2 ^ e g.
Proof. unfold stated_norm2_T. rewrite ratio_real, power_real by apply power_positive. apply Rmult_1_l. Qed.

(** The integral separates into one integral for each axis. *)
Theorem mean_T_T g h : length h = length g ->
  cube_mean (length g) (fun x => T g x * T h x) (if vector_eq g h then / 2 ^ e g else 0).
Proof.
  revert h. induction g as [|j g IH]; intros [|k h] L; try easy.
  - destruct vector_eq; [cbv; field|easy].
  - eapply cube_mean_ext; [apply (cube_mean_tensor _ _ _ _ _
      (fun x => T (j :: g) x * T (k :: h) x) (mean_T1_T1 j k) (IH h (eq_add_S _ _ L)))|easy|].
    + intros. rewrite !T_cons. ring.
    + unfold e at 1. rewrite count_axes_cons, pow_add. cbn [nth]. fold (e g).
      destruct (Nat.eqb_spec j k); do 2 destruct vector_eq; try congruence; try ring. apply Rinv_mult.
Qed.

Theorem moments alpha :
  weighted_integral_is (length alpha) (monomial alpha) (\prod_(j in axes alpha) power_mean alpha.[j]%nat).
Proof.
  split; [|apply (cube_mean_constant _ 0)]. induction alpha as [|k alpha IH]; [apply (cube_mean_constant 0 1)|].
  rewrite product_axes_cons. apply (cube_mean_tensor _ _ _ _ _ _ (mean_power k) IH), monomial_cons.
Qed.

(** ** Complex polynomials *)
Lemma weighted_integral_parts d P v :
  weighted_integral_is d P v <-> forall b, cube_mean d (fun y => part b (P y)) (part b v).
Proof. split; [now intros [? ?] [|]|]. intros H. split; [apply (H false)|apply (H true)]. Qed.

Theorem weighted_integral_unique d P v v' : weighted_integral_is d P v -> weighted_integral_is d P v' -> v = v'.
Proof. rewrite !weighted_integral_parts. intros H H'. apply by_parts. intros. eapply cube_mean_unique; auto. Qed.

Lemma weighted_integral_series d X (U : vector -> list R -> R) c (v : vector -> R) P :
  same_on_cube d P (combination X U c) ->
  (forall g, In g X -> cube_mean d (U g) (v g)) ->
  weighted_integral_is d P (\sum_(g in X) c g * v g)%C.
Proof.
  intros E H. apply weighted_integral_parts. intros b. rewrite part_series.
  apply (cube_mean_ext _ _ _ _ _ (cube_mean_sum d X (fun g => part b (c g)) _ _ H)); [|easy].
  intros. now rewrite E, part_combination.
Qed.
Lemma inner_product_series d X c (v : vector -> R) P (F : list R -> R) :
  same_on_cube d P (combination X T c) ->
  (forall g, In g X -> cube_mean d (fun y => T g y * F y) (v g)) ->
  inner_product_is d P F (\sum_(g in X) c g * v g)%C.
Proof.
  intros E H. apply (weighted_integral_series d X (fun g x => T g x * F x)); [|easy]. intros x Hx.
  apply by_parts. intros b. rewrite conjugate_real, part_times_real, E, !part_combination by easy.
  rewrite Rmult_comm, sum_scale. apply sum_ext. intros. ring.
Qed.

(** (2.29), with the orthogonality that the paper recalls above it. *)
Theorem T_orthogonal d g h : length g = d -> length h = d ->
  (g <> h -> inner_product_is d (T g) (T h) 0) /\ inner_product_is d (T g) (T g) (Q2R (stated_norm2_T g)).
Proof.
  intros <- L.
  assert (H : forall h, length h = length g ->
    inner_product_is (length g) (T g) (T h) (real (if vector_eq g h then / 2 ^ e g else 0))).
  { intros h' L'. split; [apply (cube_mean_ext _ _ _ _ _ (mean_T_T g h' L'))|
      apply (cube_mean_ext _ _ _ _ _ (cube_mean_constant _ 0))]; intros; simpl; ring. }
  rewrite stated_norm2_T_real. generalize (H h L), (H g eq_refl). now do 2 destruct vector_eq.
Qed.

(** The sum of the T_g(x) T_g / |T_g|^2 reproduces the value at x on the span of the T_g. *)
Theorem reproducing d X P x : NoDup X -> (forall g, In g X -> length g = d) -> in_span d X T P -> in_cube d x ->
  inner_product_is d P (fun y => \sum_(g in X) 1 / Q2R (stated_norm2_T g) * T g x * T g y) (P x).
Proof.
  intros N L [c E] Hx. rewrite (E x Hx). apply (inner_product_series d X c (fun g => T g x)); [easy|].
  intros g Hg. eapply cube_mean_ext; [apply (cube_mean_sum d X (fun h => 1 / Q2R (stated_norm2_T h) * T h x)
    (fun h y => T g y * T h y) (fun h => if vector_eq g h then / 2 ^ e g else 0))|..].
  - intros h Hh. rewrite <- (L g Hg). apply mean_T_T. now rewrite !L.
  - intros. cbv beta. rewrite sum_scale. apply sum_ext. intros. ring.
  - pose proof (pow2_pos (e g)). rewrite (sum_single _ _ g); auto; intros; destruct vector_eq; try congruence;
      [rewrite stated_norm2_T_real; field; lra|ring].
Qed.
Theorem reproducing_n n P x : in_span (length n) (Gamma_n n) T P -> in_cube (length n) x ->
  inner_product_is (length n) P (K_n n x) (P x).
Proof. apply reproducing; [apply NoDup_filter, J_NoDup|now intros g [?%in_J _]%filter_In]. Qed.
