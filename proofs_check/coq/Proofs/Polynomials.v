(** The Chebyshev polynomials: their values, and that they span the same space as the monomials. *)
From LC.Proofs Require Export Parts Orthogonality.

Lemma T1_cos k t : T1 k (cos t) = cos (INR k * t).
Proof. unfold T1. now rewrite <- !chebyshev_cos, cos_acos by apply COS_bound. Qed.
Lemma T1_chebyshev k y : -1 <= y <= 1 -> T1 k y = chebyshev k y.
Proof. intros. unfold T1. now rewrite <- chebyshev_cos, cos_acos. Qed.
Lemma T1_0 y : T1 0 y = 1.
Proof. unfold T1. simpl. now rewrite Rmult_0_l, cos_0. Qed.
Lemma T_cons k g y x : T (k :: g) (y :: x) = T1 k y * T g x.
Proof. apply product_axes_cons. Qed.
Lemma monomial_cons k g y x : monomial (k :: g) (y :: x) = y ^ k * monomial g x.
Proof. apply product_axes_cons. Qed.

(** (2.31) *)
Theorem T_at_node ms g i : length g = length ms -> T g (z ms i) = chi ms g i.
Proof.
  intros L. unfold T, chi. unfold axes at 1. rewrite L. apply product_ext. intros j ?%in_axes.
  unfold z. rewrite nth_map_axes, T1_cos by easy. unfold Rdiv. now rewrite !Rmult_assoc.
Qed.

Lemma node_in_cube ms i : in_cube (length ms) (z ms i).
Proof.
  split; unfold z; [now rewrite map_length, axes_length|]. intros. rewrite nth_map_axes by easy. apply COS_bound.
Qed.
Lemma in_cube_cons d x : in_cube (S d) x -> exists y rest, x = y :: rest /\ -1 <= y <= 1 /\ in_cube d rest.
Proof.
  intros [L H]. destruct x as [|y rest]; [easy|]. exists y, rest. split; [easy|split; [apply (H 0%nat); lia|]].
  split; [now injection L|]. intros. apply (H (S j)). lia.
Qed.

(** F is, on the cube, a real combination of finitely many B_g. *)
Inductive spanned (B : vector -> list R -> R) d : (list R -> R) -> Prop :=
| spanned_member g F : length g = d -> (forall x, in_cube d x -> F x = B g x) -> spanned B d F
| spanned_linear a b F1 F2 F : spanned B d F1 -> spanned B d F2 ->
    (forall x, in_cube d x -> F x = a * F1 x + b * F2 x) -> spanned B d F.

Lemma spanned_ext B d F F' : spanned B d F -> (forall x, in_cube d x -> F' x = F x) -> spanned B d F'.
Proof. intros S E. apply (spanned_linear B d 1 0 F F); auto. intros. rewrite E by easy. ring. Qed.
Lemma spanned_sum B d (X : list vector) c U :
  (forall g, In g X -> spanned B d (U g)) -> spanned B d (fun x => \sum_(g in X) c g * U g x).
Proof.
  induction X as [|g X IH]; simpl; intros H.
  - assert (S : spanned B d (B (repeat 0%nat d))) by (eapply spanned_member; [apply repeat_length|easy]).
    apply (spanned_linear B d 0 0 _ _ _ S S). intros. ring.
  - eapply (spanned_linear B d (c g) 1); [apply (H g); auto|apply IH; auto|]. intros. simpl. ring.
Qed.
(** Any large enough set of indices will do for the combination. *)
Lemma spanned_support B d F : spanned B d F -> exists support, (forall g, In g support -> length g = d) /\
  forall X, NoDup X -> incl support X -> exists c, forall x, in_cube d x -> F x = \sum_(g in X) c g * B g x.
Proof.
  induction 1 as [g F L E|a b F1 F2 F _ (S1 & L1 & H1) _ (S2 & L2 & H2) E].
  - exists [g]. split; [now intros ? [<-|[]]|]. intros X N I. exists (fun h => if vector_eq h g then 1 else 0).
    intros. rewrite E, (sum_single _ _ g); auto with datatypes; intros; destruct vector_eq; try easy; ring.
  - exists (S1 ++ S2). split; [intros g [?|?]%in_app_iff; auto|]. intros X N [I1 I2]%incl_app_inv.
    destruct (H1 X N I1) as [c1 E1], (H2 X N I2) as [c2 E2]. exists (fun g => a * c1 g + b * c2 g).
    intros. rewrite E, E1, E2, !sum_scale, <- sum_plus by easy. apply sum_ext. intros. ring.
Qed.

Definition on_first_axis (f : R -> R) (F : list R -> R) x := f (hd 0 x) * F (tl x).
Ltac on_cube := intros ? (? & ? & -> & ? & ?)%in_cube_cons; unfold on_first_axis; cbn [hd tl].

Lemma spanned_tensor B (b : nat -> R -> R) d k F : (forall g y x, B (k :: g) (y :: x) = b k y * B g x) ->
  spanned B d F -> spanned B (S d) (on_first_axis (b k) F).
Proof.
  intros H. induction 1 as [g F L E|a1 a2 F1 F2 F _ S1 _ S2 E].
  - apply (spanned_member _ _ (k :: g)); [simpl; congruence|]. on_cube. now rewrite H, E.
  - apply (spanned_linear _ _ a1 a2 _ _ _ S1 S2). on_cube. rewrite E by easy. ring.
Qed.

(** Both directions use the three-term recurrence on one axis at a time. *)
Lemma monomial_in_chebyshevs g : spanned T (length g) (monomial g).
Proof.
  induction g as [|k g IH]; [now apply (spanned_member _ _ [])|].
  assert (H : forall j, spanned T (S (length g)) (on_first_axis (fun y => y ^ k * T1 j y) (monomial g))).
  { induction k as [|k IHk]; intros j.
    - eapply spanned_ext; [apply (spanned_tensor T T1 _ j); [apply T_cons|apply IH]|]. on_cube. ring.
    - apply (spanned_linear _ _ (/ 2) (/ 2) _ _ _ (IHk (S j)) (IHk (match j with O => 1 | S i => i end)%nat)).
      on_cube. rewrite !T1_chebyshev by easy. destruct j; cbn [chebyshev pow]; field. }
  apply (spanned_ext _ _ _ _ (H 0%nat)). on_cube. rewrite monomial_cons, T1_0. ring.
Qed.
Lemma chebyshev_in_monomials g : spanned monomial (length g) (T g).
Proof.
  induction g as [|k g IH]; [now apply (spanned_member _ _ [])|].
  set (goal k := forall j, spanned monomial (S (length g)) (on_first_axis (fun y => y ^ j * chebyshev k y) (T g))).
  pose proof (fun j => spanned_tensor monomial (fun j y => y ^ j) _ j _ (monomial_cons j) IH) as Power.
  assert (goal k /\ goal (S k)) as [H _].
  { induction k as [|k [H0 H1]]; split; auto; intros j.
    - apply (spanned_ext _ _ _ _ (Power j)). on_cube. simpl. ring.
    - apply (spanned_ext _ _ _ _ (Power (S j))). on_cube. simpl. ring.
    - apply (spanned_linear _ _ 2 (-1) _ _ _ (H1 (S j)) (H0 j)). on_cube. cbn [chebyshev pow]. ring. }
  apply (spanned_ext _ _ _ _ (H 0%nat)). on_cube. rewrite T_cons, T1_chebyshev by easy. ring.
Qed.

Lemma change_of_basis B B' d P : (forall g, spanned B' (length g) (B g)) ->
  (exists X, (forall g, In g X -> length g = d) /\ in_span d X B P) ->
  exists X, NoDup X /\ (forall g, In g X -> length g = d) /\ in_span d X B' P.
Proof.
  intros H (X & L & c & E).
  assert (S : forall b, spanned B' d (fun x => part b (P x))).
  { intros b. eapply spanned_ext; [apply (spanned_sum _ _ X (fun g => part b (c g)) B)|].
    - now intros g <-%L.
    - intros. now rewrite E, part_combination. }
  destruct (spanned_support _ _ _ (S false)) as (S1 & L1 & H1), (spanned_support _ _ _ (S true)) as (S2 & L2 & H2).
  set (Y := nodup vector_eq (S1 ++ S2)). assert (N : NoDup Y) by apply NoDup_nodup.
  destruct (H1 Y N) as [re Hre], (H2 Y N) as [im Him]; try (intros g ?; apply nodup_In, in_app_iff; tauto).
  exists Y. split; [easy|split; [intros g [?|?]%nodup_In%in_app_iff; auto|]].
  exists (fun g => complex (re g) (im g)). intros x Hx. apply by_parts. intros b.
  rewrite part_combination. destruct b; auto.
Qed.

(** The polynomial functions are the finite Chebyshev series. *)
Theorem polynomial_series d P :
  polynomial d P <-> exists X, NoDup X /\ (forall g, In g X -> length g = d) /\ in_span d X T P.
Proof.
  split; [apply change_of_basis, monomial_in_chebyshevs|]. intros (X & _ & H).
  destruct (change_of_basis T monomial d P chebyshev_in_monomials) as (Y & _ & ?); [now exists X|now exists Y].
Qed.
