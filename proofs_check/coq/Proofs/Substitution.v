(** The improper integral over (-1, 1), and the substitution x = cos t in it.
    This is the only file that speaks Coquelicot's language. *)
From Coq Require Import Lra.
Require Import LC.Statements.Definitions.
From Coquelicot Require Import Rcomplements Hierarchy Continuity Derive RInt RInt_analysis ElemFct AutoDerive.
Local Open Scope R_scope.

(** [P a b] holds for all a near enough to -1 and all b near enough to 1. *)
Definition near_the_ends (P : R -> R -> Prop) :=
  exists delta, 0 < delta /\ forall a b, -1 < a < -1 + delta -> 1 - delta < b < 1 -> P a b.

Lemma near_both (P Q Both : R -> R -> Prop) : near_the_ends P -> near_the_ends Q ->
  (forall a b, -1 < a < b -> b < 1 -> P a b -> Q a b -> Both a b) -> near_the_ends Both.
Proof.
  intros (d & ? & HP) (d' & ? & HQ) Join. exists (Rmin 1 (Rmin d d')).
  unfold Rmin. repeat destruct Rle_dec; (split; [lra|]); intros; apply Join; try apply HP; try apply HQ; lra.
Qed.

Lemma improper_spec f v : improper_integral_is f v <->
  forall eps, 0 < eps -> near_the_ends (fun a b => exists I : R, is_RInt f a b I /\ Rabs (I - v) < eps).
Proof.
  split; intros H eps (delta & ? & Near)%H; exists delta; (split; [easy|]); intros a b Ha Hb.
  - destruct (Near a b Ha Hb) as [pr ?]. exists (RiemannInt pr). split; [apply ex_RInt_Reals_aux_1|easy].
  - destruct (Near a b Ha Hb) as (I & Is & ?). exists (ex_RInt_Reals_0 _ _ _ (ex_intro _ I Is)).
    now rewrite <- RInt_Reals, (is_RInt_unique _ _ _ _ Is).
Qed.

Lemma improper_ext f f' v v' :
  improper_integral_is f v -> (forall x, -1 < x < 1 -> f' x = f x) -> v' = v -> improper_integral_is f' v'.
Proof.
  rewrite !improper_spec. intros H E -> eps Near%H. apply (near_both _ _ _ Near Near).
  intros a b ? ? (I & Is & ?) _. exists I. split; [|easy]. apply (is_RInt_ext f); [|easy].
  rewrite Rmin_left, Rmax_right by lra. intros. symmetry. apply E. lra.
Qed.

Lemma improper_linear f g v w c : improper_integral_is f v -> improper_integral_is g w ->
  improper_integral_is (fun x => f x + c * g x) (v + c * w).
Proof.
  rewrite !improper_spec. intros F G eps ?. pose proof (Rabs_pos c). set (part := eps / (1 + Rabs c)).
  assert (Small : 0 < part) by (apply Rdiv_lt_0_compat; lra).
  assert (eps = part + Rabs c * part) by (unfold part; field; lra).
  apply (near_both _ _ _ (F _ Small) (G _ Small)). intros a b _ _ (I & IsF & ?) (I' & IsG & ?).
  exists (I + c * I'). split; [exact (is_RInt_plus _ _ _ _ _ _ IsF (is_RInt_scal _ _ _ c _ IsG))|].
  replace (_ - _) with (I - v + c * (I' - w)) by ring.
  eapply Rle_lt_trans; [apply Rabs_triang|]. rewrite Rabs_mult. nra.
Qed.

Lemma improper_unique f v w : improper_integral_is f v -> improper_integral_is f w -> v = w.
Proof.
  rewrite !improper_spec. intros V W. apply cond_eq. intros eps ?. assert (Half : 0 < eps / 2) by lra.
  assert (near_the_ends (fun _ _ => Rabs (v - w) < eps)) as (delta & ? & Near).
  { apply (near_both _ _ _ (V _ Half) (W _ Half)). intros a b _ _ (I & Is & ?%Rabs_def2) (I' & Is' & ?%Rabs_def2).
    assert (I = I') by now rewrite <- (is_RInt_unique _ _ _ _ Is), (is_RInt_unique _ _ _ _ Is').
    apply Rabs_def1; lra. }
  apply (Near (-1 + delta / 2) (1 - delta / 2)); lra.
Qed.

Lemma cos_inside t : 0 < t < PI -> -1 < cos t < 1.
Proof. intros. assert (0 < sin t) by (apply sin_gt_0; lra). pose proof (sin2_cos2 t). unfold Rsqr in *. nra. Qed.

Section Substitution.
Variables (f : R -> R) (Continuous : continuity f).
Let in_angle t := f (cos t).
Let weighted x := f x / sqrt (1 - x ^ 2).

Lemma in_angle_continuous t : continuous in_angle t.
Proof. apply continuity_pt_filterlim, (continuity_comp cos f continuity_cos Continuous). Qed.
Lemma in_angle_integrable a b : ex_RInt in_angle a b.
Proof. apply (@ex_RInt_continuous R_CompleteNormedModule). intros. apply in_angle_continuous. Qed.
Lemma weighted_continuous x : -1 < x < 1 -> continuous weighted x.
Proof.
  intros. apply (continuous_mult f (fun x => / sqrt (1 - x ^ 2))); [apply continuity_pt_filterlim, Continuous|].
  apply (ex_derive_continuous (fun x => / sqrt (1 - x ^ 2))). auto_derive.
  split; [nra|split; [|easy]]. apply Rgt_not_eq, sqrt_lt_R0. nra.
Qed.

(** Away from the ends, this is the ordinary rule of substitution. *)
Lemma proper_substitution s t : 0 < s < PI -> 0 < t < PI -> is_RInt weighted (cos t) (cos s) (RInt in_angle s t).
Proof.
  intros Hs Ht.
  assert (Between : forall x, Rmin t s <= x <= Rmax t s -> 0 < x < PI)
    by (unfold Rmin, Rmax; destruct Rle_dec; intros; lra).
  replace (RInt in_angle s t) with (RInt weighted (cos t) (cos s)).
  { apply (@RInt_correct R_CompleteNormedModule), ex_RInt_continuous. intros x Hx. apply weighted_continuous.
    apply cos_inside in Hs, Ht. revert Hx. unfold Rmin, Rmax. destruct Rle_dec; lra. }
  rewrite <- (RInt_comp weighted cos (fun x => - sin x)).
  - rewrite <- (opp_RInt_swap in_angle t s), <- RInt_opp by apply in_angle_integrable.
    apply RInt_ext. intros x Hx. assert (0 < sin x) by (apply sin_gt_0; apply Between; lra).
    unfold weighted, in_angle.
    replace (1 - cos x ^ 2) with (sin x * sin x) by (pose proof (sin2_cos2 x); unfold Rsqr in *; lra).
    rewrite sqrt_square by lra. change (- sin x * (f (cos x) / sin x) = - f (cos x)). field. lra.
  - intros x Hx. now apply weighted_continuous, cos_inside, Between.
  - intros x _. split; [auto_derive; [easy|ring]|]. apply (ex_derive_continuous (fun x => - sin x)). now auto_derive.
Qed.

(** The integral over the angle is continuous in its two ends. *)
Lemma improper_substitution : improper_integral_is weighted (RInt in_angle 0 PI).
Proof.
  apply improper_spec. intros eps Eps. pose proof PI_RGT_0.
  assert (Ends : continuous (fun ends : R * R => RInt in_angle (fst ends) (snd ends)) (0, PI)).
  { apply (continuous_RInt in_angle 0 PI (RInt in_angle)), filter_forall. intros.
    apply (@RInt_correct R_CompleteNormedModule), in_angle_integrable. }
  destruct (Ends _ (locally_ball _ (mkposreal eps Eps))) as [radius Close]. pose proof (cond_pos radius).
  set (h := Rmin (radius / 2) (PI / 2)).
  assert (0 < h /\ h < radius /\ h < PI) by (unfold h, Rmin; destruct Rle_dec; lra).
  pose proof (cos_inside h ltac:(lra)). assert (cos (PI - h) = - cos h) by apply Rtrigo_facts.cos_pi_minus.
  exists (1 - cos h). split; [lra|]. intros a b Ha Hb.
  pose proof (acos_bound_lt a ltac:(lra)). pose proof (acos_bound_lt b ltac:(lra)).
  assert (PI - h < acos a) by (apply cos_decreasing_0; rewrite ?cos_acos; lra).
  assert (acos b < h) by (apply cos_decreasing_0; rewrite ?cos_acos; lra).
  exists (RInt in_angle (acos b) (acos a)). split.
  - rewrite <- (cos_acos a), <- (cos_acos b) at 1 by lra. now apply proper_substitution.
  - apply (Close (acos b, acos a)). split; apply Rabs_def1; cbn; unfold minus, plus, opp; cbn; lra.
Qed.

Theorem substitution : exists pr : Riemann_integrable in_angle 0 PI, improper_integral_is weighted (RiemannInt pr).
Proof.
  exists (ex_RInt_Reals_0 _ _ _ (in_angle_integrable 0 PI)). rewrite <- RInt_Reals. apply improper_substitution.
Qed.

Lemma by_primitive (F : R -> R) : (forall t, is_derive F t (f (cos t))) -> improper_integral_is weighted (F PI - F 0).
Proof.
  intros Derivative. apply (improper_ext _ _ _ _ improper_substitution); [easy|]. symmetry.
  apply is_RInt_unique, (is_RInt_derive F); intros; [apply Derivative|apply in_angle_continuous].
Qed.
End Substitution.

(** ** Three weighted integrals, from which all others follow by linearity *)

(** The integral of f with the weight of one axis, divided by pi. *)
Definition mean (f : R -> R) v := improper_integral_is (fun x => f x / sqrt (1 - x ^ 2)) (PI * v).

Lemma mean_constant c : mean (fun _ => c) c.
Proof.
  eapply improper_ext; [apply (by_primitive (fun _ => c) ltac:(reg) (fun t => c * t))|easy|cbv beta; ring].
  intros. auto_derive; [easy|ring].
Qed.

Lemma mean_cosine f k : continuity f -> (forall t, f (cos t) = cos (INR (S k) * t)) -> mean f 0.
Proof.
  intros Continuous E. assert (INR (S k) <> 0) by now apply not_0_INR.
  assert (Zero : sin (INR (S k) * PI) = 0) by (apply sin_eq_0_1; rewrite INR_IZR_INZ; eauto).
  set (a := INR (S k)) in *.
  eapply improper_ext; [apply (by_primitive f Continuous (fun t => sin (a * t) / a))|easy|].
  - intros. rewrite E. auto_derive; [easy|now field].
  - cbv beta. rewrite Zero, !Rmult_0_r, sin_0. now field.
Qed.

Lemma mean_of_powers k : mean (fun x => (INR k + 2) * x ^ S (S k) - (INR k + 1) * x ^ k) 0.
Proof.
  eapply improper_ext; [apply by_primitive with (F := fun t => sin t * cos t ^ S k)|reflexivity|].
  - reg.
  - intros. auto_derive; [easy|]. change (match k with O => 1 | S _ => INR k + 1 end) with (INR (S k)). rewrite S_INR.
    pose proof (sin2 t) as E. unfold Rsqr in E. cbn [pow]. ring [E].
  - cbv beta. rewrite sin_PI, sin_0. ring.
Qed.
