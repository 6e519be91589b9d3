(** The iterated Riemann integral over the angles, and the orthogonality (2.29) of the T_g under it. *)
From Coq Require Import FunctionalExtensionality.
From LC.Proofs Require Export Polynomials.

(** ** One angle *)
Definition mean (f : R -> R) v := exists integrable : Riemann_integrable f 0 PI, v = RiemannInt integrable / PI.

Lemma mean_ext f f' v v' : mean f v -> (forall t, f' t = f t) -> v' = v -> mean f' v'.
Proof. now intros H ->%functional_extensionality ->. Qed.
Lemma mean_constant c : mean (fun _ => c) c.
Proof.
  change (mean (fct_cte c) c). exists (RiemannInt_P14 0 PI c). rewrite RiemannInt_P15. field. apply PI_neq0.
Qed.
Lemma mean_linear f g a b c : mean f a -> mean g b -> mean (fun t => f t + c * g t) (a + c * b).
Proof.
  intros [F ->] [G ->]. exists (RiemannInt_P10 c F G). rewrite (RiemannInt_P13 F G). field. apply PI_neq0.
Qed.
Lemma mean_scale f a c : mean f a -> mean (fun t => f t * c) (a * c).
Proof. intros H. apply (mean_ext _ _ _ _ (mean_linear _ _ _ _ c (mean_constant 0) H)); intros; ring. Qed.

Lemma mean_cosine (k : Z) : mean (fun t => cos (IZR k * t)) (if (k =? 0)%Z then 1 else 0).
Proof.
  destruct (Z.eqb_spec k 0) as [->|K%not_0_IZR].
  { apply (mean_ext _ _ _ _ (mean_constant 1)); [|easy]. intros. now rewrite Rmult_0_l, cos_0. }
  set (primitive t := / IZR k * sin (IZR k * t)).
  assert (D : derivable primitive) by (unfold primitive; reg).
  assert (E : forall t, derive primitive D t = cos (IZR k * t)).
  { intros t. unfold derive, primitive. reg. now field. }
  assert (Cont : continuity (derive primitive D)) by (rewrite (functional_extensionality _ _ E); reg).
  apply (mean_ext (derive primitive D) _ 0); auto.
  pose (smooth := mkC1 Cont). exists (RiemannInt_P32 smooth 0 PI). rewrite (FTC_Riemann smooth). simpl.
  unfold primitive. rewrite Rmult_0_r, sin_0, sin_eq_0_1 by now exists k. unfold Rdiv. ring.
Qed.
Lemma mean_cosines j k :
  mean (fun t => cos (INR j * t) * cos (INR k * t)) (if j =? k then / 2 ^ Nat.b2n (0 <? j) else 0).
Proof.
  pose proof (mean_linear _ _ _ _ 1
    (mean_cosine (Z.of_nat j + Z.of_nat k)) (mean_cosine (Z.of_nat j - Z.of_nat k))) as Sum.
  apply (mean_ext _ _ _ _ (mean_scale _ _ (/ 2) Sum)); clear Sum.
  - intros. cbv beta. rewrite plus_IZR, minus_IZR, <- !INR_IZR_INZ.
    rewrite (Rmult_plus_distr_r (INR j)), Rmult_minus_distr_r, cos_plus, cos_minus. field.
  - destruct (Z.eqb_spec (Z.of_nat j + Z.of_nat k) 0), (Z.eqb_spec (Z.of_nat j - Z.of_nat k) 0);
      cases; simpl; field.
Qed.

(** ** All angles *)
Lemma angle_mean_ext d F F' v v' :
  angle_mean d F v -> (forall t, length t = d -> F' t = F t) -> v' = v -> angle_mean d F' v'.
Proof.
  intros H E ->. revert F F' v H E. induction d as [|d IH]; simpl; intros F F' v H E; [now rewrite E|].
  destruct H as (G & I & H & ->). exists G, I. split; [|easy]. intros t Ht.
  apply (IH _ _ _ (H t Ht)). intros. apply E. simpl. congruence.
Qed.
Lemma angle_mean_unique d F v v' : angle_mean d F v -> angle_mean d F v' -> v = v'.
Proof.
  revert F v v'. induction d as [|d IH]; simpl; [congruence|].
  intros F v v' (G & I & H & ->) (G' & I' & H' & ->). f_equal.
  apply RiemannInt_P18; [apply Rlt_le, PI_RGT_0|]. intros t ?. eapply IH; [apply H|apply H']; lra.
Qed.
Lemma angle_mean_constant d c : angle_mean d (fun _ => c) c.
Proof. induction d; [easy|]. destruct (mean_constant c) as [I E]. now exists (fun _ => c), I. Qed.
Lemma angle_mean_linear d F F' a b c :
  angle_mean d F a -> angle_mean d F' b -> angle_mean d (fun t => F t + c * F' t) (a + c * b).
Proof.
  revert F F' a b. induction d as [|d IH]; simpl; [congruence|].
  intros F F' a b (G & I & H & Ea) (G' & I' & H' & Eb).
  destruct (mean_linear G G' a b c) as [I'' E]; [now exists I|now exists I'|].
  exists (fun t => G t + c * G' t), I''. split; [|easy]. intros. apply IH; auto.
Qed.
Lemma angle_mean_sum {A} d (X : list A) c F v : (forall a, In a X -> angle_mean d (F a) (v a)) ->
  angle_mean d (fun t => \sum_(a in X) c a * F a t) (\sum_(a in X) c a * v a).
Proof.
  induction X as [|a X IH]; simpl; intros H; [apply angle_mean_constant|].
  eapply angle_mean_ext; [apply (angle_mean_linear d _ (F a) _ (v a) (c a) (IH ltac:(auto))); auto|..];
    intros; simpl; ring.
Qed.
(** The mean of a product of a function of the first angle and a function of the others. *)
Lemma angle_mean_tensor d f F a v Product : mean f a -> angle_mean d F v ->
  (forall t rest, Product (t :: rest) = f t * F rest) -> angle_mean (S d) Product (a * v).
Proof.
  intros M H EP. destruct (mean_scale _ _ v M) as [I E]. exists (fun t => f t * v), I. split; [|easy]. intros t _.
  apply (angle_mean_ext _ _ _ _ _ (angle_mean_linear d _ _ _ _ (f t) (angle_mean_constant d 0) H));
    intros; rewrite ?EP; ring.
Qed.

Lemma stated_norm2_T_real g : Q2R (stated_norm2_T g) = / 2 ^ e g.
Proof. unfold stated_norm2_T. rewrite ratio_real, power_real by apply power_positive. apply Rmult_1_l. Qed.

(** The integral separates into one integral of two cosines for each axis. *)
Theorem mean_T_T g h : length h = length g ->
  angle_mean (length g) (fun t => T g (map cos t) * T h (map cos t)) (if vector_eq g h then / 2 ^ e g else 0).
Proof.
  revert h. induction g as [|j g IH]; intros [|k h] L; try easy.
  - destruct vector_eq; [cbv; field|easy].
  - eapply angle_mean_ext; [apply (angle_mean_tensor _ _ _ _ _
      (fun t => T (j :: g) (map cos t) * T (k :: h) (map cos t)) (mean_cosines j k) (IH h (eq_add_S _ _ L)))|easy|].
    + intros. cbn [map]. rewrite !T_cons, !T1_cos. ring.
    + unfold e at 1. rewrite count_axes_cons, pow_add. cbn [nth]. fold (e g).
      destruct (Nat.eqb_spec j k); do 2 destruct vector_eq; try congruence; try ring. apply Rinv_mult.
Qed.

(** ** Complex polynomials *)
Lemma weighted_integral_parts d P v :
  weighted_integral_is d P v <-> forall b, angle_mean d (fun t => part b (P (map cos t))) (part b v).
Proof. split; [now intros [? ?] [|]|]. intros H. split; [apply (H false)|apply (H true)]. Qed.

Theorem weighted_integral_unique d P v v' : weighted_integral_is d P v -> weighted_integral_is d P v' -> v = v'.
Proof. rewrite !weighted_integral_parts. intros H H'. apply by_parts. intros. eapply angle_mean_unique; auto. Qed.

Lemma weighted_integral_series d X (U : vector -> list R -> R) c (v : vector -> R) P :
  same_on_cube d P (combination X U c) ->
  (forall g, In g X -> angle_mean d (fun t => U g (map cos t)) (v g)) ->
  weighted_integral_is d P (\sum_(g in X) c g * v g)%C.
Proof.
  intros E H. apply weighted_integral_parts. intros b. rewrite part_series.
  apply (angle_mean_ext _ _ _ _ _ (angle_mean_sum d X (fun g => part b (c g)) _ _ H)); [|easy].
  intros t <-. now rewrite E, part_combination by apply cosines_in_cube.
Qed.
Lemma inner_product_series d X c (v : vector -> R) P (F : list R -> R) :
  same_on_cube d P (combination X T c) ->
  (forall g, In g X -> angle_mean d (fun t => T g (map cos t) * F (map cos t)) (v g)) ->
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
  { intros h' L'. split; [apply (angle_mean_ext _ _ _ _ _ (mean_T_T g h' L'))|
      apply (angle_mean_ext _ _ _ _ _ (angle_mean_constant _ 0))]; intros; simpl; ring. }
  rewrite stated_norm2_T_real. generalize (H h L), (H g eq_refl). now do 2 destruct vector_eq.
Qed.

(** The sum of the T_g(x) T_g / |T_g|^2 reproduces the value at x on the span of the T_g. *)
Theorem reproducing d X P x : NoDup X -> (forall g, In g X -> length g = d) -> in_span d X T P -> in_cube d x ->
  inner_product_is d P (fun y => \sum_(g in X) 1 / Q2R (stated_norm2_T g) * T g x * T g y) (P x).
Proof.
  intros N L [c E] Hx. rewrite (E x Hx). apply (inner_product_series d X c (fun g => T g x)); [easy|].
  intros g Hg. eapply angle_mean_ext; [apply (angle_mean_sum d X (fun h => 1 / Q2R (stated_norm2_T h) * T h x)
    (fun h t => T g (map cos t) * T h (map cos t)) (fun h => if vector_eq g h then / 2 ^ e g else 0))|..].
  - intros h Hh. rewrite <- (L g Hg). apply mean_T_T. now rewrite !L.
  - intros. cbv beta. rewrite sum_scale. apply sum_ext. intros. ring.
  - pose proof (pow2_pos (e g)). rewrite (sum_single _ _ g); auto; intros; destruct vector_eq; try congruence;
      [rewrite stated_norm2_T_real; field; lra|ring].
Qed.
Theorem reproducing_n n P x : in_span (length n) (Gamma_n n) T P -> in_cube (length n) x ->
  inner_product_is (length n) P (K_n n x) (P x).
Proof. apply reproducing; [apply NoDup_filter, J_NoDup|now intros g [?%in_J _]%filter_In]. Qed.
