(** The discrete integral of chi_g in the printed terms (Propositions 2.5 and 3.7). *)
From LC.Proofs Require Export Families.
Local Open Scope nat_scope.

Lemma resonance_spec ms g h : resonance ms g h = true <->
  length h = length ms /\ (forall j, j < length ms -> g.[j] = h.[j] * ms.[j]) /\ Nat.even (list_sum h) = true.
Proof. unfold resonance. rewrite !andb_true_iff, every_axis_spec. setoid_rewrite Nat.eqb_eq. tauto. Qed.
Lemma resonance_quotients ms g h : sizes ms -> resonance ms g h = true -> quotients ms g = h.
Proof.
  intros [_ Pos] (L & H & _)%resonance_spec. unfold quotients.
  apply (nth_ext _ _ 0 0); rewrite map_length, axes_length; [easy|]. intros j J.
  rewrite nth_map_axes, H by easy. apply Pos in J. apply Nat.div_mul. lia.
Qed.

Lemma nth_tail (ks : list Z) j : (ks.[S j] = (tl ks).[j])%Z.
Proof. now destruct ks, j. Qed.
Lemma general_cons a ms ks : general (a :: ms) ks = Axis a (Nat.b2n (Z.odd ks.[0])) :: general ms (tl ks).
Proof. unfold general. rewrite axes_cons. cbn [map]. rewrite map_map. f_equal. apply map_ext. intros. now rewrite nth_tail. Qed.
Lemma theta_cons ks x h : (theta ks (x :: h) = Z.of_nat x * ks.[0] + theta (tl ks) h)%Z.
Proof.
  unfold theta. rewrite axes_cons. cbn [map fold_right]. rewrite map_map. do 2 f_equal.
  apply map_ext. intros. now rewrite nth_tail.
Qed.
Lemma theta_vanishes ks h : (forall j, Z.of_nat h.[j] * ks.[j] = 0)%Z -> theta ks h = 0%Z.
Proof. intros H. unfold theta. induction (axes h); simpl; now rewrite ?H. Qed.
Lemma phase_theta ms ks h : length h = length ms -> Nat.even (phase (general ms ks) h) = Z.even (theta ks h).
Proof.
  revert ks h. induction ms as [|a ms IH]; intros ks [|x h] [=]; [easy|].
  rewrite general_cons, theta_cons. cbn [phase kappa].
  rewrite Nat.even_add, Z.even_add, Nat.even_mul, Z.even_mul, IH, even_of_nat, <- Z.negb_even by easy.
  now destruct (Z.even ks.[0]).
Qed.
Lemma scaled_spec ms ks g h : length g = length ms -> length h = length ms ->
  g = scaled (general ms ks) h <-> forall j, j < length ms -> g.[j] = h.[j] * ms.[j].
Proof.
  revert ks g h. induction ms as [|a ms IH]; intros ks [|y g] [|x h] [=] [=]; [now split|].
  rewrite general_cons. cbn [scaled m length]. split.
  - intros [= -> E] [|j] ?; [easy|]. apply (IH (tl ks) g h); auto; lia.
  - intros E. f_equal; [apply (E 0); lia|]. apply IH; auto. intros j ?. apply (E (S j)). lia.
Qed.

(** The stated value of either family. *)
Definition stated_integral ms ks g : Z :=
  if resonance ms g (quotients ms g) then minus_one_to (theta ks (quotients ms g)) else 0%Z.

Lemma stated_integral_n_general n g : stated_integral_n n g = stated_integral n (zeros n) g.
Proof. unfold stated_integral. rewrite theta_vanishes; [easy|]. intros. rewrite zeros_at. lia. Qed.

(** The two cases of Integral.v, as one formula. *)
Lemma general_integral ms ks g : sizes ms -> length g = length ms ->
  let ax := general ms ks in (\sum_(i in indices ax) weight ax i * waves ax g i)%R = IZR (stated_integral ms ks g).
Proof.
  intros Sizes L ax. pose proof (general_positive ms ks Sizes) as P. unfold stated_integral.
  set (q := quotients ms g). assert (Lq : length q = length ms) by (unfold q, quotients; now rewrite map_length, axes_length).
  pose proof (resonance_spec ms g q) as Spec. rewrite <- (scaled_spec ms ks) in Spec by easy. fold ax in Spec.
  destruct (vector_eq g (scaled ax q)) as [E|N].
  - replace (resonance ms g q) with (Nat.even (list_sum q)) by (apply eq_true_iff_eq; tauto).
    clearbody q. rewrite E, integral_multiple by (assumption || (unfold ax; now rewrite general_length)).
    unfold sign, minus_one_to, ax. rewrite phase_theta by easy. now destruct (Nat.even (list_sum q)), (Z.even (theta ks q)).
  - destruct (resonance ms g q); [tauto|]. apply integral_other; unfold ax; rewrite ?general_length; auto.
    intros h Lh E. apply N. replace q with h; [easy|]. rewrite scaled_spec in E by easy.
    apply (nth_ext _ _ 0 0); [congruence|]. rewrite Lh. intros j J. unfold q, quotients.
    rewrite nth_map_axes, E by easy. apply Sizes in J. rewrite Nat.div_mul; lia.
Qed.

Lemma stated_integral_zero ms ks : sizes ms -> stated_integral ms ks (repeat 0 (length ms)) = 1%Z.
Proof.
  intros Sizes. set (o := repeat 0 (length ms)). assert (H : resonance ms o o = true).
  { apply resonance_spec. unfold o. split; [apply repeat_length|split]; [intros; now rewrite nth_repeat|].
    now induction (length ms). }
  unfold stated_integral. rewrite (resonance_quotients ms o o), H, theta_vanishes; auto.
  intros. unfold o. now rewrite nth_repeat.
Qed.

Section Family.
Context {ms ks X G w N L} (F : printed_family ms ks X G w N L).

Theorem integral_value g : length g = length ms -> discrete_integral X w (chi ms g) = IZR (stated_integral ms ks g).
Proof. intros. now rewrite real_integral, (integral_general F), general_integral by (easy || apply F). Qed.
Theorem integral_cases g : length g = length ms ->
  (discrete_integral X w (chi ms g) <> 0%R -> exists h, resonance ms g h = true) /\
  forall h, resonance ms g h = true -> discrete_integral X w (chi ms g) = IZR (minus_one_to (theta ks h)).
Proof.
  intros Lg. rewrite integral_value by easy. unfold stated_integral. split.
  - destruct (resonance ms g (quotients ms g)) eqn:E; [eauto|easy].
  - intros h H. now rewrite (resonance_quotients ms g h (family_sizes F) H), H.
Qed.
End Family.

(** ** LC^(n), where kappa = 0 leaves no sign *)
Theorem integral_value_n n g : admissible n -> length g = length n ->
  integral_n n (chi n g) = IZR (stated_integral_n n g).
Proof. intros A. rewrite stated_integral_n_general. apply (integral_value (family_n n A)). Qed.
Theorem integral_cases_n n g : admissible n -> length g = length n ->
  (integral_n n (chi n g) <> 0%R -> exists h, resonance n g h = true) /\
  forall h, resonance n g h = true -> integral_n n (chi n g) = 1%R.
Proof.
  intros A L. destruct (integral_cases (family_n n A) g L) as [Other Resonant]. split; [easy|].
  intros h E%Resonant. rewrite theta_vanishes in E; [easy|]. intros. rewrite zeros_at. lia.
Qed.
