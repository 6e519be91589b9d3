(** The nodes of LC^(n) are the samples of its curve (Theorem 2.2). *)
From LC.Proofs Require Export Printed.
Local Open Scope nat_scope.

Lemma coprime_volume p ax : Forall (fun b => Nat.gcd p (m b) = 1) ax -> Nat.gcd p (volume ax) = 1.
Proof.
  induction 1 as [|b ax Hb _ IH]; simpl; [apply Nat.divide_1_r, Nat.gcd_divide_r|].
  apply Nat.divide_1_r. rewrite <- IH. apply Nat.gcd_greatest; [apply Nat.gcd_divide_l|].
  apply Nat.gauss with (m b); [apply Nat.gcd_divide_r|].
  apply Nat.divide_1_r. rewrite <- Hb. apply Nat.gcd_greatest; [|apply Nat.gcd_divide_r].
  eapply Nat.divide_trans; apply Nat.gcd_divide_l.
Qed.
Lemma divides_volume a ax : In a ax -> Nat.divide (m a) (volume ax).
Proof. induction ax; intros []; subst; simpl; auto using Nat.divide_factor_l, Nat.divide_mul_r. Qed.

(** The Chinese remainder theorem for the moduli 2 m_j and residues of one parity. *)
Lemma remainders r ax i : positive ax -> pairwise (fun a b => Nat.gcd (m a) (m b) = 1) ax ->
  Forall2 (fun _ x => Nat.even x = Nat.even r) ax i ->
  exists l, Nat.even l = Nat.even r /\ Forall2 (fun a x => l mod (2 * m a) = x mod (2 * m a)) ax i.
Proof.
  intros P C H. induction H as [|a x ax i Ex _ IH]; [now exists r|]. inversion_clear P as [|? ? Ha P'].
  destruct IH as (l & El & Hl); [easy|intros j k ? ? ?; apply (C (S j) (S k)); simpl; lia|].
  assert (G : Nat.gcd (m a) (volume ax) = 1).
  { apply coprime_volume, Forall_nth. intros j b ?. rewrite (nth_indep _ b (Axis 1 0)) by easy.
    apply (C 0 (S j)); simpl; lia. }
  rewrite Nat.gcd_comm in G.
  destruct (Nat.gcd_bezout_pos (volume ax) (m a)) as (u & v & B); [apply INR_lt, volume_pos, P'|].
  rewrite G in B.
  assert (Nat.Even (x + (2 * m a - 1) * l)) as [c Hc].
  { apply Nat.even_spec. rewrite Nat.even_add, Nat.even_mul, Nat.even_sub, Nat.even_mul, Ex, El by lia.
    apply eqb_reflx. }
  exists (l + 2 * (c * u * volume ax)). split; [now rewrite Nat.even_add_mul_2|constructor].
  - replace (l + _) with (x + (l + c * v) * (2 * m a)) by nia. apply Nat.mod_add; lia.
  - apply Forall2_at in Hl as [L Hl]. apply Forall2_at. split; [easy|]. intros j J. rewrite <- Hl by easy.
    destruct (divides_volume (axis_at j ax) ax) as [q ->]; [now apply nth_In|].
    pose proof (positive_at ax j P'). rewrite <- (Nat.mod_add l (c * u * q)) by lia. f_equal. lia.
Qed.

Definition point n l := cos (INR l * PI / INR n).
Lemma point_mod n l : 0 < n -> point n (l mod (2 * n)) = point n l.
Proof.
  intros H. pose proof (lt_0_INR n H). unfold point. rewrite <- (cos_period _ (l / (2 * n))).
  pose proof (f_equal INR (Nat.div_mod l (2 * n) ltac:(lia))) as ->.
  rewrite plus_INR, !mult_INR. change (INR 2) with (1 + 1)%R. f_equal. field; lra.
Qed.
Lemma point_reflect n x y q : 0 < n -> x + y = 2 * (q * n) -> point n x = point n y.
Proof.
  intros ?%lt_0_INR E%(f_equal INR). rewrite plus_INR, !mult_INR in E. simpl in E.
  unfold point. rewrite <- cos_neg, <- (cos_period _ q). f_equal.
  replace (INR x) with (2 * INR q * INR n - INR y)%R by lra. field; lra.
Qed.
(** Reduce l to 0..p, keeping its parity and its point on every axis whose m divides p. *)
Lemma fold p l : 0 < p -> exists x, x <= p /\ Nat.even x = Nat.even l /\
  forall n, 0 < n -> Nat.divide n p -> point n x = point n l.
Proof.
  intros. pose proof (Nat.div_mod l (2 * p)) as E. pose proof (Nat.mod_upper_bound l (2 * p)).
  set (q := l / (2 * p)) in *. set (y := l mod (2 * p)) in *. clearbody q y.
  rewrite E by lia. replace (2 * p * q + y) with (y + 2 * (p * q)) by lia. rewrite Nat.even_add_mul_2.
  assert (R : forall n, 0 < n -> Nat.divide n p ->
    point n (2 * p - y) = point n y /\ point n (2 * p - y) = point n (y + 2 * (p * q))).
  { intros n ? [c ?]. split; [apply point_reflect with c|apply point_reflect with (c * S q)]; nia. }
  destruct (le_lt_dec y p); [exists y|exists (2 * p - y)]; repeat split; try lia.
  - intros n ? ?. now destruct (R n) as [<- <-].
  - rewrite Nat.even_sub, Nat.even_mul by lia. now destruct (Nat.even y).
  - apply R.
Qed.

Theorem nodes_are_samples ax r x : positive ax -> Forall (fun a => kappa a = 0) ax ->
  pairwise (fun a b => Nat.gcd (m a) (m b) = 1) ax ->
  In x (map (node ax) (grid r ax)) <->
  exists l, l <= volume ax /\ Nat.odd l = r /\ x = base_curve ax (INR l * PI / INR (volume ax)).
Proof.
  intros P K C. pose proof (volume_pos ax P) as V.
  assert (S : forall l, base_curve ax (INR l * PI / INR (volume ax)) = map (fun a => point (m a) l) ax).
  { intros. apply map_ext_in. intros a ?%(proj1 (Forall_forall _ _) P)%lt_0_INR.
    unfold point. f_equal. field; lra. }
  assert (O : forall l, Nat.odd l = r <-> Nat.even l = Nat.even (Nat.b2n r)).
  { intros. unfold Nat.odd. now destruct r, (Nat.even l). }
  setoid_rewrite S. setoid_rewrite O. rewrite in_map_iff. clear S O. split.
  - intros (i & <- & H%in_box). destruct (remainders (Nat.b2n r) ax i P C) as (l & E & Hl).
    { clear - H K. induction H as [|? ? ? ? [_ E]%in_grid1]; inversion_clear K as [|? ? Z]; constructor; auto.
      unfold parity in E. now rewrite Z in E. }
    destruct (fold (volume ax) l) as (l' & ? & ? & F); [now apply INR_lt|].
    exists l'. repeat split; [easy|congruence|]. transitivity (map (fun a => point (m a) l) ax).
    + clear - Hl P. induction Hl as [|a y ? ? E _ IH]; [easy|]. inversion_clear P. cbn [node map].
      now rewrite IH, <- (point_mod _ l), E, point_mod.
    + apply map_ext_in. intros a Ha. symmetry. apply F; [|now apply divides_volume].
      now apply (proj1 (Forall_forall _ _) P).
  - intros (l & _ & E & ->). unfold grid. setoid_rewrite in_box. clear C V.
    induction P as [|a ax Ha _ IH]; [now exists []|]. inversion_clear K as [|? ? Z K'].
    destruct (IH K') as (i & Hi & ?), (fold (m a) l Ha) as (y & ? & ? & F). exists (y :: i). split.
    + cbn [node map]. now rewrite Hi, <- F.
    + constructor; [|easy]. apply in_grid1. unfold parity. rewrite Z. simpl. split; congruence.
Qed.
