(** Remark 2.12: orthogonality and interpolation on the reflected sets LD_u.
    A reflection multiplies each T_g by a sign, so it maps the polynomial space onto itself. *)
From LC.Proofs Require Import Resonance.
From LC.Proofs Require Import Mirrors.
From LC.Proofs Require CurvePoints Transform.

Section Reflected.
Variables (n : list nat) (u : list Z).
Hypothesis Signs : signs (length n) u.
Let d := length n.
Let G := Gamma_n n.
Let space := in_span d G T.

Lemma T_reflected g x : length g = d -> in_cube d x -> T g (reflection u x) = sign_u u g * T g x.
Proof.
  intros L [_ Cube]. unfold T, sign_u.
  assert (Axes : forall j, In j (axes g) -> (j < d)%nat) by (intros j ?%in_axes; lia).
  induction (axes g) as [|j rest IH]; simpl in *; [ring|].
  rewrite IH, (reflection_entry Signs), T1_reflected; eauto using CurvePoints.signs_real. ring.
Qed.

Lemma sign_u_cases g : length g = d -> sign_u u g = 1 \/ sign_u u g = -1.
Proof.
  intros L. unfold sign_u. assert (Axes : forall j, In j (axes g) -> (j < d)%nat) by (intros j ?%in_axes; lia).
  induction (axes g) as [|j rest IH]; simpl in *; [auto|]. apply Angles.sign_mult; [|apply IH; auto].
  induction (g.[j]%nat); [now left|]. apply Angles.sign_mult; eauto using CurvePoints.signs_real.
Qed.

Lemma chi_reflected g i : length g = d -> chi_u n u g i = sign_u u g * chi n g i.
Proof. intros. unfold chi_u, z_u. now rewrite T_reflected, T_at_node by (easy || apply node_in_cube). Qed.

Let signed (c : vector -> Complex) g := (c g * sign_u u g)%C.

Lemma series_reflected c x : in_cube d x -> combination G T c (reflection u x) = combination G T (signed c) x.
Proof.
  intros. apply by_parts. intros b. rewrite !part_combination. apply sum_ext. intros g ?%in_Gamma_n_length.
  unfold signed. rewrite T_reflected, part_times_real by easy. ring.
Qed.

Lemma space_reflected P : space P -> space (fun x => P (reflection u x)).
Proof.
  intros [c E]. exists (signed c). intros x Hx. now rewrite E, series_reflected by auto using reflection_in_cube.
Qed.

Lemma reflected_back (P P' : list R -> Complex) :
  same_on_cube d (fun x => P (reflection u x)) P' -> same_on_cube d P (fun x => P' (reflection u x)).
Proof. intros E x Hx. rewrite <- E, (reflection_twice Signs); auto using reflection_in_cube. apply Hx. Qed.

Lemma inner_reflected b h g : length g = d ->
  part b (inner_n n h (chi_u n u g)) = sign_u u g * part b (inner_n n h (chi n g)).
Proof.
  intros. unfold inner_n. rewrite !part_inner, sum_scale. apply sum_ext. intros. rewrite chi_reflected by easy. ring.
Qed.

Hypothesis A : admissible n.
Let F := family_n n A.

Lemma gram_reflected g h : In g G -> In h G -> inner_n n (chi_u n u g) (chi_u n u h)
  = real (sign_u u g * sign_u u h * if vector_eq g h then Q2R (stated_norm2_n n g) else 0).
Proof.
  intros Hg Hh. unfold inner_n. rewrite real_inner, <- (gram_matrix F g h Hg Hh), sum_scale. f_equal.
  apply sum_ext. intros. rewrite !chi_reflected by now apply in_Gamma_n_length. ring.
Qed.

Theorem reflected_orthogonality :
  (forall g, length g = d -> integral_n n (chi_u n u g) = sign_u u g * IZR (stated_integral_n n g)) /\
  (forall g h, In g G -> In h G -> g <> h -> inner_n n (chi_u n u g) (chi_u n u h) = 0) /\
  (forall g, In g G -> inner_n n (chi_u n u g) (chi_u n u g) = Q2R (stated_norm2_n n g)) /\
  basis_on (fun i => In i (I_n n)) G (chi_u n u) (fun _ => True).
Proof.
  split; [|split; [|split]].
  - intros g L. generalize (integral_value_n n g A L). unfold integral_n. rewrite !real_integral. intros [= <-].
    f_equal. rewrite sum_scale. apply sum_ext. intros. rewrite chi_reflected by easy. ring.
  - intros. rewrite gram_reflected by easy. f_equal. destruct vector_eq; [easy|ring].
  - intros g Hg. rewrite gram_reflected by easy. f_equal. destruct vector_eq; [|easy].
    destruct (sign_u_cases g (in_Gamma_n_length n g Hg)) as [-> | ->]; ring.
  - destruct (chi_basis F) as (_ & Spans & Independent). split; [easy|split].
    + intros h _. destruct (Spans h I) as [c E]. exists (signed c). intros i ->%E. apply by_parts. intros b.
      rewrite !part_series. apply sum_ext. intros g L%in_Gamma_n_length. unfold signed.
      rewrite part_times_real, chi_reflected by easy. destruct (sign_u_cases g L) as [-> | ->]; ring.
    + intros c Zero g Hg. assert (E : signed c g = 0).
      { apply (Independent (signed c)); [|easy]. intros i <-%Zero. apply by_parts. intros b.
        rewrite !part_series. apply sum_ext. intros h ?%in_Gamma_n_length. unfold signed.
        rewrite part_times_real, chi_reflected by easy. ring. }
      apply by_parts. intros b. apply (f_equal (part b)) in E. unfold signed in E.
      rewrite part_times_real, part_zero in *.
      destruct (sign_u_cases g (in_Gamma_n_length n g Hg)) as [S|S]; rewrite S in E; lra.
Qed.

Lemma signed_coefficients h c : same_on_cube d (combination (I_n n) (L_u n u) h) (combination G T c) <->
  same_on_cube d (P_n n h) (combination G T (signed c)).
Proof.
  split; intros E x Hx.
  - rewrite <- series_reflected by easy. now apply (reflected_back (P_n n h)).
  - pose proof (reflection_in_cube Signs x Hx). etransitivity; [now apply (E (reflection u x))|].
    now rewrite <- series_reflected, (reflection_twice Signs) by (easy || apply Hx).
Qed.

Theorem reflected_transform h c : same_on_cube d (combination (I_n n) (L_u n u) h) (combination G T c) ->
  forall g, In g G -> c g = (real (sign_u u g / Q2R (stated_norm2_n n g)) *
                             cosine_transform n g (weighted_data (I_n n) (weight_n n) h))%C.
Proof.
  intros E%signed_coefficients g Hg. apply by_parts. intros b.
  generalize (f_equal (part b) (Transform.transform_coefficients F h _ E g Hg)). unfold signed.
  rewrite part_times_real, !part_real_times. destruct (sign_u_cases g (in_Gamma_n_length n g Hg)) as [-> | ->]; lra.
Qed.

Lemma reflected_coefficients h c : same_on_cube d (combination (I_n n) (L_u n u) h) (combination G T c) <->
  forall g, In g G -> c g = (real (1 / Q2R (stated_norm2_n n g)) * inner_n n h (chi_u n u g))%C.
Proof.
  rewrite signed_coefficients. unfold d, G, P_n. rewrite (coefficients F).
  split; intros E g Hg; pose proof (in_Gamma_n_length n g Hg) as L;
    apply by_parts; intros b; generalize (f_equal (part b) (E g Hg)); unfold signed;
    rewrite (chi_norm F), part_times_real, !part_real_times, inner_reflected by easy; unfold inner_n; cbn [Re real];
    destruct (sign_u_cases g L) as [-> | ->]; lra.
Qed.

Theorem reflected_interpolation :
  basis_on (in_cube d) (I_n n) (L_u n u) space /\
  forall h, let P_h := combination (I_n n) (L_u n u) h in
    space P_h /\ (forall i, In i (I_n n) -> P_h (z_u n u i) = h i) /\
    (forall P, space P -> (forall i, In i (I_n n) -> P (z_u n u i) = h i) -> same_on_cube d P P_h) /\
    (forall c, same_on_cube d P_h (combination G T c) <->
       forall g, In g G -> c g = (real (1 / Q2R (stated_norm2_n n g)) * inner_n n h (chi_u n u g))%C).
Proof.
  assert (Interpolates : forall h i, In i (I_n n) -> combination (I_n n) (L_u n u) h (z_u n u i) = h i).
  { intros h i Hi. rewrite <- (proj2 (interpolant_exists F h) i Hi). unfold combination, L_u, z_u.
    now rewrite (reflection_twice Signs) by apply node_in_cube. }
  assert (Unique : forall h P, space P -> (forall i, In i (I_n n) -> P (z_u n u i) = h i) ->
    same_on_cube d P (combination (I_n n) (L_u n u) h)).
  { intros h P ?%space_reflected ?. now apply (reflected_back P (P_n n h)), (interpolant_unique F). }
  split; [split; [|split]|intros h; split; [|split; [|split]]]; auto using reflected_coefficients.
  - intros i ?. now apply (space_reflected (L_n n i)), (lagrange_basis F).
  - intros P ?. exists (fun i => P (z_u n u i)). now apply Unique.
  - intros c Zero i Hi. rewrite <- (Interpolates c i Hi). apply Zero, (reflection_in_cube Signs), node_in_cube.
  - apply (space_reflected (P_n n h)), (interpolant_exists F).
Qed.
End Reflected.
