(** Orthogonality, norms and the count, in every dimension and for every m and kappa. *)
From LC.Proofs Require Export OneAxis.

Definition low ax (g : vector) := Forall2 (fun a x => 2 * x <= m a)%nat ax g.
Definition inside ax (g : vector) := Forall2 (fun a x => x < m a)%nat ax g.

Lemma in_grid1 r a i : In i (grid1 r a) <-> (i <= m a)%nat /\ Nat.even i = Nat.even (parity r a).
Proof. unfold grid1. rewrite filter_In, in_seq, Nat.even_add, eqb_true_iff. intuition lia. Qed.
Lemma in_low1 r a g :
  In g (low1 r a) <-> (2 * g < m a \/ 2 * g = m a /\ Nat.even (parity r a) = true)%nat.
Proof.
  unfold low1. rewrite filter_In, in_seq, orb_true_iff, andb_true_iff, Nat.ltb_lt, Nat.eqb_eq.
  intuition lia.
Qed.
Lemma other_parity r a : Nat.even (parity (negb r) a) = negb (Nat.even (parity r a)).
Proof. unfold parity. rewrite !Nat.even_add. now destruct r, (Nat.even (kappa a)). Qed.
Lemma low_set_low r ax g : In g (low_set r ax) -> low ax g.
Proof. intros H%in_cartesian. induction H as [|? ? ? ? ?%in_low1]; constructor; auto; lia. Qed.

(** ** One grid: the low frequencies are orthogonal, because sums separate. *)
Fixpoint grid_norm r ax (g : vector) :=
  match ax, g with a :: ax, x :: g => norm1 r a x * grid_norm r ax g | _, _ => 1 end.

Lemma volume_pos ax : positive ax -> 0 < INR (volume ax).
Proof. intros H. apply lt_0_INR. induction H; simpl; nia. Qed.

Lemma grid_orthogonal r ax g h : positive ax -> low ax g -> low ax h ->
  \sum_(i in grid r ax) weight ax i * waves ax g i * waves ax h i
  = if vector_eq g h then grid_norm r ax g / 2 else 0.
Proof.
  intros P. revert g h. induction P as [|a ax Ha P IH]; intros g h Hg Hh;
    inversion Hg as [|? x ? g']; inversion Hh as [|? y ? h']; subst.
  - destruct vector_eq; [|easy]. unfold weight. simpl. field.
  - unfold grid. rewrite (sum_cartesian _ _ _ _
      (fun i => weight1 (m a) i * wave (m a) x i * wave (m a) y i)
      (fun i => weight ax i * waves ax g' i * waves ax h' i)).
    + rewrite orthogonal1 by easy. fold (grid r ax). rewrite IH by easy.
      cases; do 2 destruct vector_eq; try congruence; simpl; field.
    + intros i v. unfold weight, weight1, interior. cbn [count waves volume fold_right].
      fold (volume ax). rewrite pow_add, mult_INR.
      apply volume_pos in P. apply lt_0_INR in Ha. field; lra.
Qed.

Lemma pow2_pos n : 0 < 2 ^ n.
Proof. apply pow_lt; lra. Qed.
Lemma grid_norms r ax g : positive ax -> In g (low_set r ax) ->
  grid_norm r ax g = 2 ^ halves ax g / 2 ^ nonzeros ax g /\
  grid_norm (negb r) ax g = (if halves ax g =? 0 then 1 else 0) / 2 ^ nonzeros ax g.
Proof.
  unfold halves, nonzeros. intros P H%in_cartesian.
  induction H as [|a x ax g Hx%in_low1 _ IH]; [simpl; split; field|].
  inversion_clear P. cbn [grid_norm count]. destruct IH as [-> ->]; [easy|].
  pose proof (pow2_pos (nonzeros ax g)). unfold norm1, sign, nonzeros in *. rewrite other_parity.
  destruct Hx as [?|[? ->]]; cases; cbn [Nat.b2n Nat.add pow negb] in *; try lia; split; field; lra.
Qed.

(** ** A flip multiplies by a sign, and by opposite signs on the two grids. *)
Lemma chi_flip r k ax g i : (k < length ax)%nat -> low ax g -> In i (grid r ax) -> positive ax ->
  waves ax (flip_at k ax g) i = sign (parity r (axis_at k ax)) * waves ax g i.
Proof.
  intros Hk Hg Hi%in_cartesian P. revert k i Hk Hi.
  induction Hg as [|a x ax g Hx _ IH]; [easy|]. intros k i Hk Hi.
  inversion_clear P. inversion_clear Hi as [|? ? ? ? [_ E]%in_grid1].
  destruct k; cbn [flip_at waves axis_at nth].
  - rewrite wave_flip by lia. unfold sign. rewrite E. ring.
  - rewrite IH; [unfold axis_at; ring|auto..]. simpl in Hk; lia.
Qed.

Lemma low_inside ax g : positive ax -> low ax g -> inside ax g.
Proof. induction 2; inversion_clear H; constructor; auto. lia. now apply IHForall2. Qed.
Lemma flip_zero k ax : (k < length ax)%nat -> ~ inside ax (flip_at k ax (zero ax)).
Proof.
  revert k; induction ax as [|a ax IH]; [easy|]. intros [|k] Hk; simpl in *; inversion 1; [lia|].
  apply (IH k); [lia|easy].
Qed.
Lemma flip_nonzero k ax g : positive ax -> low ax g -> nth k g 0%nat <> 0%nat ->
  let g' := flip_at k ax g in
  inside ax g' /\ halves ax g' = halves ax g /\ nonzeros ax g' = nonzeros ax g.
Proof.
  unfold halves, nonzeros. intros P Hg. revert k.
  induction Hg as [|a x ax g Hx Hg IH]; [now destruct k|]. inversion_clear P.
  intros [|k] Hk; cbn [flip_at count nth] in *.
  - split; [constructor; [lia|now apply low_inside]|]. now cases.
  - destruct (IH ltac:(easy) k Hk) as (? & -> & ->). repeat constructor; [lia|easy].
Qed.
Lemma zero_counts ax : positive ax -> halves ax (zero ax) = 0%nat /\ nonzeros ax (zero ax) = 0%nat.
Proof.
  unfold halves, nonzeros, zero. induction 1 as [|a ax ? _ [E F]]; [easy|].
  cbn [map count]. rewrite E, F. now cases.
Qed.

(** ** The count: on each axis there are as many low frequencies as grid points. *)
Lemma count_grid1 p n :
  (n + Nat.b2n (Nat.even p) - 1 <= 2 * length (filter (fun i => Nat.even (i + p)) (seq 0 n))
     <= n + Nat.b2n (Nat.even p))%nat /\
  (2 * length (filter (fun i => Nat.even (i + p)) (seq 0 n)) + Nat.b2n (Nat.even (n + p))
   = n + Nat.b2n (Nat.even p))%nat.
Proof.
  induction n; [simpl; destruct (Nat.even p); simpl; lia|].
  rewrite seq_S, filter_app, app_length. cbn [filter Nat.add].
  rewrite Nat.even_succ, <- Nat.negb_even. destruct (Nat.even (n + p)); simpl in *; lia.
Qed.
Lemma same_count1 r a : length (low1 r a) = length (grid1 r a).
Proof.
  pose proof (proj1 (count_grid1 (parity r a) (S (m a)))) as C. fold (grid1 r a) in C.
  rewrite <- (seq_length (length (grid1 r a)) 0).
  apply Nat.le_antisymm; apply NoDup_incl_length; try apply NoDup_filter; try apply seq_NoDup;
    intros g; rewrite in_low1, in_seq; destruct (Nat.even (parity r a)); cbn [Nat.b2n] in C; lia.
Qed.
Theorem same_count rule ax : length (spectrum rule ax) = length (indices ax).
Proof.
  unfold spectrum, indices, low_set, grid. rewrite !app_length, map_length.
  f_equal; (induction ax; [easy|]); now rewrite !cartesian_length, IHax, same_count1.
Qed.
Lemma indices_NoDup ax : ax <> [] -> NoDup (indices ax).
Proof.
  intros. apply NoDup_append; try (apply cartesian_NoDup; intros; apply NoDup_filter, seq_NoDup).
  intros i H0%in_cartesian H1%in_cartesian. destruct H0 as [|a ? ? ? [_ E]%in_grid1]; [easy|].
  inversion_clear H1 as [|? ? ? ? [_ F]%in_grid1].
  rewrite E, (other_parity true) in F. now destruct Nat.even in F.
Qed.

(** ** Both grids. Any rule will do that flips a non-zero entry when there is one. *)
Definition good_rule (rule : vector -> nat) ax := forall g, low ax g ->
  (rule g < length ax)%nat /\ (nth (rule g) g 0%nat = 0%nat -> g = zero ax).

Lemma norm2_pos rule ax g : 0 < norm2 rule ax g.
Proof. unfold norm2. destruct vector_eq; [lra|apply Rdiv_lt_0_compat; apply pow2_pos]. Qed.

Section Main.
Variables (rule : vector -> nat) (ax : list axis).
Hypotheses (P : positive ax) (A : good_rule rule ax).
(** The frequency that g in B_t stands for, and the sign of that on grid r. *)
Let freq (t : bool) g := if t then flip_by rule ax g else g.
Let sgn (t : bool) g r := if t then sign (parity r (axis_at (rule g) ax)) else 1.

Lemma norm2_freq t g : In g (low_set t ax) ->
  norm2 rule ax (freq t g) = (grid_norm false ax g + grid_norm true ax g) / 2.
Proof.
  intros Hg. pose proof (low_set_low _ _ _ Hg) as L.
  transitivity (2 ^ (halves ax g - 1) / 2 ^ nonzeros ax g).
  - assert (Z : forall h, inside ax h -> h <> flip_by rule ax (zero ax)).
    { intros h Hh ->. revert Hh. apply flip_zero, A. clear. induction ax; constructor; auto; lia. }
    unfold norm2. destruct t; cbn [freq].
    + destruct (Nat.eq_dec (nth (rule g) g 0%nat) 0) as [E|E].
      * apply A in E as ->; [|easy]. destruct (zero_counts ax P) as [-> ->].
        destruct vector_eq; [simpl; field|easy].
      * destruct (flip_nonzero _ _ _ P L E) as (?%Z & <- & <-). now destruct vector_eq.
    + apply low_inside, Z in L; [|easy]. now destruct vector_eq.
  - pose proof (pow2_pos (nonzeros ax g)). destruct (grid_norms t ax g P Hg) as [E F].
    destruct t; simpl in F; rewrite E, F; destruct (halves ax g); simpl;
      rewrite ?Nat.sub_0_r; field; lra.
Qed.

(** The inner products of all pairs of frequencies. Distinctness and orthogonality follow from it. *)
Lemma gram t u g h : In g (low_set t ax) -> In h (low_set u ax) ->
  dot ax (waves ax (freq t g)) (waves ax (freq u h))
  = if vector_eq g h then if eqb t u then norm2 rule ax (freq t g) else 0 else 0.
Proof.
  intros Hg Hh. pose proof (low_set_low _ _ _ Hg) as Lg. pose proof (low_set_low _ _ _ Hh) as Lh.
  assert (F : forall r t g i, low ax g -> In i (grid r ax) ->
            waves ax (freq t g) i = sgn t g r * waves ax g i).
  { intros r [|] ? ? ? ?; simpl; [apply chi_flip; auto; now apply A|ring]. }
  assert (G : forall r, \sum_(i in grid r ax) weight ax i * waves ax (freq t g) i * waves ax (freq u h) i
            = sgn t g r * sgn u h r * if vector_eq g h then grid_norm r ax g / 2 else 0).
  { intros r. rewrite <- grid_orthogonal, sum_scale by easy.
    apply sum_ext. intros. rewrite !(F r) by easy. ring. }
  unfold dot, indices. rewrite sum_app, !G, norm2_freq by easy.
  destruct vector_eq as [<-|]; [|ring].
  destruct (grid_norms t ax g P Hg) as [E _], (grid_norms u ax g P Hh) as [E' _].
  unfold sgn, sign. rewrite (other_parity false). rewrite <- E' in E.
  destruct (Nat.even (parity false (axis_at (rule g) ax))), t, u; simpl; lra.
Qed.

Lemma freq_injective t u g h : In g (low_set t ax) -> In h (low_set u ax) ->
  freq t g = freq u h -> t = u /\ g = h.
Proof.
  intros Hg Hh E. generalize (gram t u g h Hg Hh), (norm2_pos rule ax (freq t g)).
  rewrite <- E, gram, eqb_reflx by easy.
  do 2 destruct vector_eq; destruct (eqb_spec t u); try easy; lra.
Qed.
Lemma in_spectrum g : In g (spectrum rule ax) -> exists t h, In h (low_set t ax) /\ g = freq t h.
Proof. intros [H|(h & <- & H)%in_map_iff]%in_app_iff; [now exists false, g|now exists true, h]. Qed.

Theorem spectrum_NoDup : NoDup (spectrum rule ax).
Proof.
  assert (forall r, NoDup (low_set r ax)) by (intros; apply cartesian_NoDup; intros; apply NoDup_filter, seq_NoDup).
  apply NoDup_append; [easy|apply NoDup_image; [|easy]|].
  - intros g h Hg Hh E. now apply (freq_injective true true).
  - intros g Hg (h & E & Hh)%in_map_iff. now destruct (freq_injective true false h g).
Qed.

Theorem orthogonal g h : In g (spectrum rule ax) -> In h (spectrum rule ax) ->
  dot ax (waves ax g) (waves ax h) = if vector_eq g h then norm2 rule ax g else 0.
Proof.
  intros (t & g' & Hg & ->)%in_spectrum (u & h' & Hh & ->)%in_spectrum. rewrite gram by easy.
  destruct (vector_eq (freq t g')) as [[-> ->]%freq_injective|]; auto.
  - rewrite eqb_reflx. now destruct vector_eq.
  - destruct vector_eq, (eqb_spec t u); congruence.
Qed.

(** ** Interpolation. *)
Lemma chebyshev_cos n t : chebyshev n (cos t) = cos (INR n * t).
Proof.
  enough (chebyshev n (cos t) = cos (INR n * t) /\ chebyshev (S n) (cos t) = cos (INR (S n) * t)) by easy.
  induction n as [|n [E F]]; [simpl; now rewrite Rmult_0_l, Rmult_1_l, cos_0|]. split; [easy|].
  change (2 * cos t * chebyshev (S n) (cos t) - chebyshev n (cos t) = cos (INR (S (S n)) * t)).
  rewrite E, F, (S_INR (S n)). replace (INR n) with (INR (S n) - 1) by (rewrite S_INR; ring).
  rewrite Rmult_plus_distr_r, Rmult_minus_distr_r, Rmult_1_l, cos_plus, cos_minus. ring.
Qed.
Lemma T_node g i : chebyshevs g (node ax i) = waves ax g i.
Proof.
  clear. revert g i. induction ax as [|a l IH]; intros [|x g] [|y i]; simpl; auto.
  rewrite IH, chebyshev_cos. unfold wave, Rdiv. now rewrite !Rmult_assoc.
Qed.

(** A series over the spectrum takes the values f at the nodes exactly when its coefficients are
    those of the formula. So there is one such series and no more. *)
Theorem interpolation f c : ax <> [] ->
  (forall i, In i (indices ax) -> \sum_(g in spectrum rule ax) c g * chebyshevs g (node ax i) = f i) <->
  (forall g, In g (spectrum rule ax) -> c g = dot ax f (waves ax g) / norm2 rule ax g).
Proof.
  intros D. split.
  - intros H g Hg. pose proof (norm2_pos rule ax g).
    replace (dot ax f (waves ax g)) with (c g * norm2 rule ax g); [field; lra|].
    rewrite <- (coefficient vector_eq _ _ _ _ _ spectrum_NoDup orthogonal) by easy.
    apply sum_ext. intros i <-%H. do 2 f_equal. apply sum_ext. intros. now rewrite T_node.
  - intros H i Hi.
    rewrite <- (expansion vector_eq (indices ax) (spectrum rule ax) (weight ax) (norm2 rule ax) (waves ax));
      auto using indices_NoDup, spectrum_NoDup, same_count, norm2_pos, orthogonal.
    + apply sum_ext. intros. now rewrite T_node, H.
    + intros. apply Rdiv_lt_0_compat; [apply pow2_pos|]. apply volume_pos in P. lra.
    + apply orthogonal.
Qed.
End Main.
