(** Remark 2.12: the geometry of section 2.1 on the reflected sets LD_u. *)
From Coq Require Import Lra.
From LC.Proofs Require Import Sampling Angles CurvePoints Mirrors.
From LC.Proofs Require SingularPoints Sums Varieties Visits.

Section Reflected.
Variables (n : list nat) (u : list Z).
Hypotheses (A : admissible n) (Signs : signs (length n) u).
Let d := length n.

Theorem reflected_nodes :
  (forall t, curve 1 n (zeros n) u t = reflection u (curve 1 n (zeros n) (ones n) t)) /\
  bijection (z_u n u) (fun i => In i (I_n n)) (fun x => In x (LD n u)) /\
  (forall M i, In i (I_n n) -> in_face d M (z_u n u i) <-> In i (on_face n M (I_n n))) /\
  (forall l, curve 1 n (zeros n) u (time 1 n l) = z_u n u (index_n n l)).
Proof.
  split; [intros; now apply curve_is_reflection|]. split; [split; [|split]|split].
  - intros i ?. apply Visits.LD_is_mirror; [easy..|now exists i].
  - now apply Visits.mirrored_nodes_distinct.
  - intros x (i & ? & ?)%(Visits.LD_is_mirror n u A Signs). eauto.
  - now apply Visits.mirrored_node_in_face.
  - now apply Visits.sample_mirrored.
Qed.

Lemma reflected_level x j : in_cube d x -> j < d ->
  (T1 n.[j] (reflection u x).[j] = IZR u.[j] ^ n.[j] * T1 n.[j] x.[j])%R.
Proof. intros [_ Cube] Hj. rewrite (reflection_entry Signs) by easy. apply T1_reflected; eauto using signs_real. Qed.

Lemma variety_reflected x : variety_u n u x <-> length x = d /\ variety_n n (reflection u x).
Proof.
  split.
  - intros [Cube Level]. split; [apply Cube|]. split; [now apply (reflection_in_cube Signs)|].
    intros. rewrite !reflected_level; auto.
  - intros (L & Cube%(reflection_in_cube Signs) & Level). rewrite (reflection_twice Signs) in Cube by easy.
    split; [easy|]. intros. rewrite <- !reflected_level; auto.
Qed.

Lemma on_reflected_curve x t :
  x = curve 1 n (zeros n) u t <-> length x = d /\ reflection u x = curve 1 n (zeros n) (ones n) t.
Proof.
  rewrite (curve_is_reflection _ _ _ u) by easy. split; [intros ->|intros [? <-]].
  - split; [now apply reflection_length|]. apply (reflection_twice Signs), length_over_axes.
  - now rewrite (reflection_twice Signs).
Qed.

Lemma among_reflected_nodes X x : In x (map (z_u n u) X) <-> length x = d /\ In (reflection u x) (LC n X).
Proof.
  rewrite in_map_iff, in_LC. unfold z_u. split.
  - intros (i & <- & ?). split; [now apply reflection_length|]. exists i.
    now rewrite (reflection_twice Signs) by apply length_over_axes.
  - intros (? & i & ? & E). exists i. now rewrite <- E, (reflection_twice Signs).
Qed.

(** By the chain rule, column j of the Jacobian gains the factor u_j. *)
Lemma singular_reflected f f' x : (forall i y, i < d - 1 -> length y = d -> f' i y = f i (reflection u y)) ->
  singular d f (reflection u x) -> singular d f' x.
Proof.
  intros Same (D & c & Jacobian & Nonzero & Kernel). exists (fun i j => D i j * (IZR u.[j] * 1))%R, c.
  split; [|split; [easy|]].
  - intros i j Hi Hj. specialize (Jacobian i j Hi Hj). rewrite (reflection_entry Signs) in Jacobian by easy.
    eapply derivable_pt_lim_ext;
      [|exact (derivable_pt_lim_comp _ _ _ _ _ (derivable_pt_lim_scal id (IZR u.[j]%Z) _ _ (derivable_pt_lim_id _)) Jacobian)].
    intros y. unfold comp, mult_real_fct, id, with_entry. rewrite Same by (easy || now rewrite map_length, seq_length).
    f_equal. unfold reflection at 2. rewrite (proj1 Signs). apply over_axes_ext. intros k Hk.
    rewrite nth_over_seq, (reflection_entry Signs) by easy. now destruct (Nat.eqb_spec k j) as [->|].
  - intros j Hj. rewrite <- (Rmult_0_r (IZR u.[j]%Z)), <- (Kernel j Hj), Sums.sum_scale. apply Sums.sum_ext.
    intros. ring.
Qed.

Lemma singular_points_reflected x : length x = d ->
  singular d (equations_u n u) x <-> singular d (equations_n n) (reflection u x).
Proof.
  assert (Same : forall i y, i < d - 1 -> equations_u n u i y = equations_n n i (reflection u y)).
  { intros i y ?. unfold equations_n.
    now rewrite !(reflection_entry Signs), !polynomial_reflected by (try apply (signs_real d); easy || fold d; lia). }
  intros L. split; [|apply singular_reflected; auto]. rewrite <- (reflection_twice Signs x L) at 1.
  apply singular_reflected. intros i y ? ?. now rewrite Same, (reflection_twice Signs).
Qed.

Theorem reflected_variety x :
  (variety_u n u x <-> exists t, (0 <= t < 2 * PI)%R /\ x = curve 1 n (zeros n) u t) /\
  (variety_u n u x <-> exists t, (0 <= t <= PI)%R /\ x = curve 1 n (zeros n) u t) /\
  (variety_u n u x -> singular d (equations_u n u) x <->
     exists M, set_of_axes d M /\ 2 <= length M /\ In x (map (z_u n u) (on_face n M (I_n n)))) /\
  (forall M r, In x (map (z_u n u) (on_face n M (Ir_n n r))) <->
     in_face d M x /\ forall j, j < d -> (IZR u.[j] ^ n.[j] * T1 n.[j] x.[j] = (-1) ^ r)%R).
Proof.
  assert (Inside : forall (L : Prop) (P Q : R -> Prop), L /\ (exists t, P t /\ Q t) <-> exists t, P t /\ L /\ Q t).
  { split; [intros (? & t & ? & ?)|intros (t & ? & ? & ?)]; eauto. }
  destruct (Varieties.variety_is_curve n A (reflection u x)) as [Period Half]. split; [|split; [|split]].
  - rewrite variety_reflected, Period. setoid_rewrite (on_reflected_curve x). apply Inside.
  - rewrite variety_reflected, Half. setoid_rewrite (on_reflected_curve x). apply Inside.
  - intros [L On]%variety_reflected. rewrite singular_points_reflected by easy.
    unfold d. rewrite (SingularPoints.singular_points_n n A _ On). setoid_rewrite among_reflected_nodes.
    split; intros (M & ?); exists M; tauto.
  - intros M r. rewrite among_reflected_nodes, SingularPoints.level_set_n by easy. split.
    + intros (L & Face%(reflection_in_face Signs M x L) & Level). split; [easy|]. intros.
      rewrite <- reflected_level; [auto|apply Face|easy].
    + intros [Face Level]. pose proof Face as [[L _] _]. split; [easy|]. split; [now apply reflection_in_face|].
      intros. rewrite reflected_level; [auto|apply Face|easy].
Qed.
End Reflected.
