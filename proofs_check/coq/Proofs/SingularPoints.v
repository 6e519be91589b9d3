(** The nodes as level sets, and as the singular points of the Chebyshev varieties:
    the second parts of Theorems 2.3 and 3.5. Both families are treated at once. *)
From Coq Require Import Lra.
From LC.Proofs Require Import IndexSets Angles Extrema Bidiagonal Phases CurvePoints.

Lemma z_entry m i j : j < length m -> (z m i).[j]%R = cos (INR i.[j] * PI / INR m.[j]).
Proof. intros. unfold z. now rewrite nth_over_axes. Qed.

Lemma in_face_iff d M x :
  in_face d M x <-> in_cube d x /\ forall j, j < d -> ((-1 < x.[j] < 1)%R <-> In j M).
Proof.
  split; intros [Cube H]; (split; [exact Cube|]); intros j Hj; specialize (H j Hj).
  - split; [|tauto]. intros ?. destruct (in_dec Nat.eq_dec j M) as [|?%H]; [assumption|lra].
  - split; [tauto|]. rewrite <- H. pose proof (proj2 Cube j Hj). lra.
Qed.

Lemma z_in_cube m i : in_cube (length m) (z m i).
Proof. split; [apply length_over_axes|]. intros j Hj. rewrite z_entry by exact Hj. apply COS_bound. Qed.

Lemma equal_signs k l : alternating k = alternating l <-> (2 | k - l)%Z.
Proof. rewrite alternating_eq. split; intros; by_parity. Qed.

Lemma derivative_ext f g x a :
  (forall y, f y = g y) -> derivable_pt_lim g x a -> derivable_pt_lim f x a.
Proof. intros E H. unfold derivable_pt_lim. now setoid_rewrite E. Qed.

Section Variety.
Variables (m : list nat) (kappa : nat -> Z) (grid : nat -> list (list nat)).
Let d := length m.
Let term j y := (alternating (kappa j) * T1_polynomial m.[j] y)%R.
Let derivative (x : list R) j := (alternating (kappa j) * slope m.[j] x.[j])%R.
Hypothesis Pos : all_positive m.
Hypothesis Grid : forall r i, In i (grid r) <-> on_grid m (fun j => kappa j + Z.of_nat r)%Z i.

Lemma term_at_lobatto j i r : j < d ->
  term j (cos (INR i * PI / INR m.[j])) = ((-1) ^ r)%R <-> (2 | Z.of_nat i - (kappa j + Z.of_nat r))%Z.
Proof.
  intros Hj. unfold term. rewrite chebyshev_at_lobatto by now apply Pos.
  rewrite <- alternating_add, <- alternating_pow, equal_signs. split; intros; by_parity.
Qed.

Lemma term_is_sign j y : is_sign (term j y) <-> is_sign (T1_polynomial m.[j] y).
Proof. unfold term. destruct (alternating_is_sign (kappa j)) as [-> | ->]; unfold is_sign; lra. Qed.

(** (2.11) and (3.10) *)
Theorem level_set M r x : In x (LC m (on_face m M (grid r))) <->
  in_face d M x /\ forall j, j < d -> term j x.[j]%R = ((-1) ^ r)%R.
Proof.
  unfold LC. rewrite in_map_iff, in_face_iff. split.
  - intros (i & <- & [[[_ B] Parity]%Grid Face]%in_on_face).
    split; [split; [apply z_in_cube|]|]; intros j Hj; rewrite z_entry by exact Hj.
    + rewrite lobatto_inside; auto; now apply Pos.
    + apply term_at_lobatto; auto.
  - intros [[[L Cube] Face] Level].
    destruct (finite_choice 0 d (fun j i => i <= m.[j] /\ x.[j]%R = cos (INR i * PI / INR m.[j]))) as [i Hi].
    { intros j Hj. apply extremum_is_lobatto; [now apply Pos|auto|].
      apply term_is_sign. rewrite Level, <- alternating_pow by exact Hj. apply alternating_is_sign. }
    exists (map i (axes m)). rewrite in_on_face, Grid.
    split; [apply (over_axes_eq _ _ _ 0%R); split; [exact L|]|split; [split; [split; [apply length_over_axes|]|]|]];
      intros j Hj; rewrite nth_over_axes by exact Hj; destruct (Hi j Hj) as [B E]; auto.
    + apply term_at_lobatto; [exact Hj|]. rewrite <- E. auto.
    + rewrite <- Face, E, lobatto_inside by (auto; now apply Pos). reflexivity.
Qed.

Variable f : nat -> list R -> R.
Hypothesis Equations : forall i x, f i x = (term i x.[i] - term (i + 1) x.[i + 1])%R.

Lemma partial_derivative x j k : k < d ->
  derivable_pt_lim (fun y => term k (with_entry d x j y).[k]%R) x.[j]%R (if j =? k then derivative x j else 0%R).
Proof.
  intros Hk. eapply derivative_ext; [intros y; unfold with_entry; now rewrite nth_over_seq|].
  rewrite (Nat.eqb_sym k j). destruct (Nat.eqb_spec j k) as [->|].
  - apply (derivable_pt_lim_scal (T1_polynomial m.[k])), slope_is_derivative.
  - apply derivable_pt_lim_const.
Qed.

(** The Jacobian matrix exists, and it is the bidiagonal matrix of the paper. *)
Lemma jacobian_is_bidiagonal x : jacobian d f x (bidiagonal (derivative x)).
Proof.
  intros i j Hi Hj. eapply derivative_ext; [intros y; apply Equations|]. rewrite Nat.add_1_r.
  apply (derivable_pt_lim_minus (fun y => term i _) (fun y => term (S i) _)); apply partial_derivative; lia.
Qed.

Lemma singular_by_zeros x :
  singular d f x <-> exists j k, j < k < d /\ derivative x j = 0%R /\ derivative x k = 0%R.
Proof.
  rewrite <- dependent_rows. split.
  - intros (D & c & Jac & Some & Zero). exists c. split; [exact Some|]. intros j Hj.
    rewrite <- (Zero j Hj). apply Sums.sum_ext. intros i Hi%in_seq. f_equal.
    eapply uniqueness_limite; [apply jacobian_is_bidiagonal|apply Jac]; lia.
  - intros (c & H). exists (bidiagonal (derivative x)), c. split; [apply jacobian_is_bidiagonal|exact H].
Qed.

Lemma derivative_zero x j : in_cube d x -> j < d ->
  derivative x j = 0%R <-> (-1 < x.[j] < 1)%R /\ is_sign (term j x.[j]%R).
Proof.
  intros [_ Cube] Hj. rewrite term_is_sign, <- slope_zero; [|now apply Pos|auto].
  unfold derivative. destruct (alternating_is_sign (kappa j)) as [-> | ->]; lra.
Qed.

Lemma nodes_of_either_parity M x : In x (LC m (on_face m M (grid 0 ++ grid 1))) <->
  exists r, r <= 1 /\ In x (LC m (on_face m M (grid r))).
Proof.
  unfold LC, on_face. rewrite filter_app, map_app.
  apply (in_either (fun r => LC m (on_face m M (grid r)))).
Qed.

Lemma face_of_point x : in_cube d x -> exists M, set_of_axes d M /\ in_face d M x.
Proof.
  intros Cube. exists (filter (fun j => if Rlt_dec (Rabs x.[j]) 1 then true else false) (axes m)).
  split; [split; [apply NoDup_filter, seq_NoDup|now intros j [?%in_axes _]%filter_In]|].
  apply in_face_iff. split; [exact Cube|]. intros j Hj. rewrite filter_In, in_axes.
  destruct (Rlt_dec _ _) as [H|H]; revert H; unfold Rabs; destruct (Rcase_abs _);
    intuition (lra || discriminate).
Qed.

(** The singular points are the nodes with at least two inner coordinates. *)
Theorem singular_points x : in_cube d x ->
  (forall i j, i < d -> j < d -> term i x.[i]%R = term j x.[j]%R) ->
  singular d f x <->
  exists M, set_of_axes d M /\ 2 <= length M /\ In x (LC m (on_face m M (grid 0 ++ grid 1))).
Proof.
  intros Cube Level. rewrite singular_by_zeros. setoid_rewrite nodes_of_either_parity. split.
  - intros (j & k & Hjk & Zj & Zk). apply derivative_zero in Zj as [Ij Sj], Zk as [Ik _]; auto; try lia.
    destruct (face_of_point x Cube) as (M & HM & Face). exists M. split; [exact HM|]. split.
    + apply in_face_iff in Face as [_ Face]. apply (NoDup_incl_length (l := [j; k])).
      * repeat constructor; simpl; lia.
      * intros l [<-|[<-|[]]]; apply Face; assumption || lia.
    + destruct Sj as [E|E]; [exists 0|exists 1]; (split; [lia|]); apply level_set; (split; [exact Face|]);
        intros l Hl; rewrite (Level l j), E by lia; ring.
  - intros (M & [Distinct Axes] & Two & r & _ & [[_ Face]%in_face_iff Value]%level_set).
    assert (forall j, In j M -> j < d /\ derivative x j = 0%R) as Zero.
    { intros j Hj. split; [auto|]. apply derivative_zero; auto. split; [apply Face; auto|].
      rewrite Value, <- alternating_pow by auto. apply alternating_is_sign. }
    destruct M as [|j [|k M]]; simpl in Two; try lia.
    destruct (Zero j), (Zero k); simpl; auto.
    assert (j <> k) by (inversion Distinct; simpl in *; intuition).
    destruct (lt_dec j k); [exists j, k|exists k, j]; repeat split; assumption || lia.
Qed.
End Variety.

(** ** The two families *)

Section Families.
Variable n : list nat.
Hypothesis Adm : admissible n.

Lemma term_n x j : in_cube (length n) x -> j < length n ->
  (alternating 0 * T1_polynomial n.[j] x.[j] = T1 n.[j] x.[j])%R.
Proof. intros [_ Cube] Hj. rewrite T1_is_polynomial by auto. apply Rmult_1_l. Qed.

Lemma term_2n k x j : in_cube (length n) x -> j < length n ->
  (alternating k * T1_polynomial (twice n).[j] x.[j] = IZR (minus_one_to k) * T1 (2 * n.[j]) x.[j])%R.
Proof. intros [_ Cube] Hj. now rewrite T1_is_polynomial, minus_one_to_real, twice_entry by auto. Qed.

Theorem level_set_n M r x : In x (LC n (on_face n M (Ir_n n r))) <->
  in_face (length n) M x /\ forall j, j < length n -> (T1 n.[j] x.[j] = (-1) ^ r)%R.
Proof.
  rewrite (level_set n (fun _ => 0%Z) (Ir_n n) (admissible_positive n Adm) (in_Ir_n n)).
  split; intros [Face H]; (split; [exact Face|]); intros j Hj; rewrite <- (H j Hj), term_n;
    auto; apply Face.
Qed.

Theorem level_set_2n kappa M r x : In x (LC (twice n) (on_face (twice n) M (Ir_2n n kappa r))) <->
  in_face (length n) M x /\ forall j, j < length n ->
    (IZR (minus_one_to kappa.[j]) * T1 (2 * n.[j]) x.[j] = (-1) ^ r)%R.
Proof.
  rewrite (level_set _ _ _ (twice_positive n Adm) (in_Ir_2n n kappa)), twice_length.
  split; intros [Face H]; (split; [exact Face|]); intros j Hj; rewrite <- (H j Hj), term_2n;
    auto; apply Face.
Qed.

Theorem singular_points_n x : variety_n n x -> singular (length n) (equations_n n) x <->
  exists M, set_of_axes (length n) M /\ 2 <= length M /\ In x (LC n (on_face n M (I_n n))).
Proof.
  intros [Cube H].
  apply (singular_points n (fun _ => 0%Z) (Ir_n n) (admissible_positive n Adm) (in_Ir_n n)); auto.
  - intros i y. now rewrite !Rmult_1_l.
  - intros i j Hi Hj. rewrite !term_n; auto.
Qed.

Theorem singular_points_2n kappa x : variety_2n n kappa x ->
  singular (length n) (equations_2n n kappa) x <->
  exists M, set_of_axes (length n) M /\ 2 <= length M /\
    In x (LC (twice n) (on_face (twice n) M (I_2n n kappa))).
Proof.
  intros [Cube H]. rewrite <- (twice_length n).
  apply (singular_points _ _ _ (twice_positive n Adm) (in_Ir_2n n kappa)); rewrite ?twice_length; auto.
  - intros i y. now rewrite !twice_entry, <- !minus_one_to_real.
  - intros i j Hi Hj. rewrite !term_2n; auto.
Qed.
End Families.
