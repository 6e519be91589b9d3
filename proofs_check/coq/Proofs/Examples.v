(** * Examples: the hypotheses of the statements can be met, and the definitions give the paper's figures

    [reflexivity] proves an equation by computing both sides. *)
From Coq Require Import Lia Lra.
From LC.Statements Require Import Definitions Examples.
From LC.Proofs Require Import Section1 Section2 Section3.

(** ** The hypotheses *)

Example admissible_5_3 : admissible [5; 3].
Proof. split; [|split]; simpl; [lia|intros [|[|]]; lia|intros [|[|]] [|[|]]; (reflexivity || lia)]. Qed.
Example admissible_5_3_2 : admissible [5; 3; 2].
Proof. split; [|split]; simpl; [lia|intros [|[|[|]]]; lia|intros [|[|[|]]] [|[|[|]]]; (reflexivity || lia)]. Qed.
Example not_admissible_4_6 : ~ admissible [4; 6].
Proof. intros (_ & _ & coprime). discriminate (coprime 0 1); simpl; lia. Qed.

(** There is an admissible n in every dimension d + 1. *)
Example admissible_in_every_dimension d : admissible (7 :: repeat 1 d).
Proof.
  assert (one : forall i, i < d -> (repeat 1 d).[i] = 1).
  { intros. apply (repeat_spec d), nth_In. now rewrite repeat_length. }
  split; [|split]; cbn [length]; rewrite repeat_length; [lia|intros [|i] ?|intros [|i] [|j] ? ? ?];
    cbn [nth]; rewrite ?one by lia; (reflexivity || lia).
Qed.

(** (3.2): for n = (5, 3, 2), the axis g must be that of the even entry. For (5, 3), any axis will do. *)
Example choices_of_g :
  map (odd_outside [5; 3; 2]) [0; 1; 2] = [false; false; true] /\ map (odd_outside [5; 3]) [0; 1] = [true; true].
Proof. split; reflexivity. Qed.

Example some_signs : signs 3 [1; -1; 1]%Z.
Proof. split; [easy|]. intros [|[|[|]]]; simpl; lia. Qed.
Example some_axes : set_of_axes 3 [0; 2].
Proof. split; [repeat constructor|]; simpl; lia. Qed.

(** ** The figures *)

Example sizes_of_section_2 :
  map (fun n => (length (I_n n), length (Gamma_n n))) [[5; 3]; [5; 3; 2]; [3; 1; 2]] = [(12, 12); (18, 18); (6, 6)].
Proof. reflexivity. Qed.
Example sizes_of_section_3 :
  map (fun '(n, kappa) => (length (I_2n n kappa), length (Gamma_2n n kappa)))
      [([5; 3], [0; 0]%Z); ([5; 3], [0; 1]%Z); ([3; 1; 2], [0; 0; 0]%Z)]
  = [(39, 39); (38, 38); (30, 30)].
Proof. reflexivity. Qed.

(** Γ^(10,6)_(0,1) is Γ^(10,6)_0 without (5, 3). *)
Example mixed_parities_drop_one_index :
  Gamma_2n [5; 3] [0; 1]%Z = remove (list_eq_dec Nat.eq_dec) [5; 3] (Gamma_2n [5; 3] [0; 0]%Z).
Proof. reflexivity. Qed.

(** ** The theorems at work, for κ = (-3, 4) *)

(** The sign of Proposition 3.7 can be -1. *)
Example negative_integral : integral_2n [5; 3] [-3; 4]%Z (chi [10; 6] [10; 6]) = (-1)%R.
Proof. exact (proposition_3_7_value [5; 3] [-3; 4]%Z admissible_5_3 [10; 6] eq_refl). Qed.

(** The data h(i) = i_0 + √-1 i_1 are interpolated at the node with the index (1, 2). *)
Example complex_data :
  let h i := complex (INR i.[0]) (INR i.[1]) in
  P_2n [5; 3] [-3; 4]%Z h (z [10; 6] [1; 2]) = h [1; 2].
Proof. intros h. apply (theorem_3_10_existence [5; 3] [-3; 4]%Z admissible_5_3 h). vm_compute. tauto. Qed.

(** ** The maps and the counts *)

(** For n = (5, 3), four parameters l give the inner index (1, 1), and one gives the corner (5, 3). *)
Example fibres_of_section_2 :
  map (fibre (index_n [5; 3]) (H_n [5; 3])) [[1; 1]; [5; 3]] = [[1; 11; 19; 29]; [15]]%Z.
Proof. reflexivity. Qed.

(** The hypotheses of Proposition 3.1 c) hold for κ = (-3, 4, 7), the last axis as g, and M = {0, 2}. *)
Example fibre_of_section_3 :
  length (fibre (fun '(l, rho) => index_2n [5; 3; 2] [-3; 4; 7]%Z 2 l rho) (H_2n [5; 3; 2]) [1; 6; 3]) = 4.
Proof.
  apply (proposition_3_1c [5; 3; 2] [-3; 4; 7]%Z 2 admissible_5_3_2 eq_refl [0; 2] [1; 6; 3] some_axes).
  vm_compute. tauto.
Qed.

(** Proposition 3.1 c) needs (3.2): with a wrong g, two pairs give the corner (0, 0, 4), not one. *)
Example a_wrong_g :
  map (fun g => length (fibre (fun '(l, rho) => index_2n [5; 3; 2] [0; 0; 0]%Z g l rho) (H_2n [5; 3; 2])
                              [0; 0; 4]))
      [0; 2]
  = [2; 1].
Proof. reflexivity. Qed.

(** (1.2) with the moduli 4 and 6, which are not coprime. *)
Example remainders :
  filter (solves [4; 6] [-1; 9]%Z) (map Z.of_nat (seq 0 (lcm_of [4; 6]))) = [3]%Z /\
  compatible [4; 6] [-1; 9]%Z = true /\ compatible [4; 6] [0; 1]%Z = false.
Proof. now repeat split. Qed.

(** ** Curves and varieties, for n = (5, 3) *)

Example plane_signs : signs 2 [1; -1]%Z.
Proof. split; [easy|]. intros [|[|]]; simpl; lia. Qed.

(** Corollary 1.3 tells the two kinds of curves apart. *)
Example a_degenerate_curve : degenerate 2 [5; 3] [-3; 7]%Z [1; -1]%Z.
Proof.
  apply (corollary_1_3a _ admissible_5_3 _ _ plane_signs). intros [|[|]] [|[|]]; simpl; (reflexivity || lia).
Qed.
Example a_non_degenerate_curve : ~ degenerate 2 [5; 3] [-3; 4]%Z [1; -1]%Z.
Proof.
  rewrite (corollary_1_3a _ admissible_5_3 _ _ plane_signs). intros same. discriminate (same 0 1); simpl; lia.
Qed.

Example both_axes : set_of_axes 2 [0; 1].
Proof. split; [repeat constructor|]; simpl; lia. Qed.

(** At t_1 the curve crosses itself, so it visits that point four times in one period. *)
Example four_visits : has_size (A_n [5; 3] [1; -1]%Z (time 1 [5; 3] 1)) 4.
Proof.
  apply (theorem_1_4b _ _ admissible_5_3 plane_signs [0; 1] 1%Z both_axes).
  left. intros [|[|]]; simpl; intuition lia.
Qed.

(** The node with the index (1, 1) lies on the variety, and it is singular. *)
Example a_singular_point :
  let x := z [5; 3] [1; 1] in variety_n [5; 3] x /\ singular 2 (equations_n [5; 3]) x.
Proof.
  intros x. assert (node : In x (LC [5; 3] (on_face [5; 3] [0; 1] (Ir_n [5; 3] 1)))).
  { apply in_map. vm_compute. tauto. }
  apply (theorem_2_3_nodes _ admissible_5_3) in node as [[cube _] level].
  assert (on_variety : variety_n [5; 3] x) by (split; [exact cube|intros; now rewrite !level]).
  split; [exact on_variety|]. apply (theorem_2_3_singular_points _ admissible_5_3 x on_variety).
  exists [0; 1]. split; [exact both_axes|]. split; [easy|]. apply in_map. vm_compute. tauto.
Qed.

(** The corner (1, 1) lies on the variety too, but it is regular. *)
Example a_regular_point : variety_n [5; 3] [1; 1]%R /\ ~ singular 2 (equations_n [5; 3]) [1; 1]%R.
Proof.
  assert (on_variety : variety_n [5; 3] [1; 1]%R).
  { split; [split; [easy|intros [|[|]] bound; simpl in *; lra || lia]|]. unfold T1.
    intros [|[|]] [|[|]]; cbn [nth length]; try lia; now rewrite acos_1, !Rmult_0_r. }
  split; [exact on_variety|]. rewrite (theorem_2_3_singular_points _ admissible_5_3 _ on_variety).
  intros ([|j M] & [_ are_axes] & two & node); [easy|].
  apply (equation_2_6 _ admissible_5_3 (j :: M) _ (or_introl eq_refl)) in node as [_ [_ face]].
  specialize (are_axes j (or_introl eq_refl)). destruct (face j are_axes) as [inner _].
  specialize (inner (or_introl eq_refl)). destruct j as [|[|]]; simpl in inner, are_axes; lra || lia.
Qed.

(** The curve crosses itself at the node with the index (1, 1). *)
Example a_self_intersection : self_intersection (curve 1 [5; 3] [0; 0]%Z [1; 1]%Z) (z [5; 3] [1; 1]).
Proof.
  apply (theorem_2_2_self_intersections _ admissible_5_3). exists [0; 1].
  split; [exact both_axes|]. split; [easy|]. apply in_map. vm_compute. tauto.
Qed.

(** The curve cos t visits most of its points twice, and has no self-intersection. *)
Example no_self_intersection x : ~ self_intersection (curve 1 [7] [0%Z] [1%Z]) x.
Proof.
  intros (M & [distinct are_axes] & two & _)%(theorem_2_2_self_intersections _ (admissible_in_every_dimension 0)).
  enough (length M <= length [0]) by (simpl in *; lia).
  apply NoDup_incl_length; [easy|]. intros j ?%are_axes. simpl in *. lia.
Qed.

(** ** Theorem 1.1 *)

(** The frequencies need not be pairwise coprime. *)
Example primitive_6_10_15 : primitive [6; 10; 15].
Proof. split; [intros [|[|[|]]]; simpl; lia|reflexivity]. Qed.

(** The phases need not be rational multiples of π. The ellipse (cos t, cos (t - 1)) is not degenerate. *)
Example an_ellipse : ~ degenerate_lissajous [1; 1] [0; 1]%R [1; 1]%Z.
Proof.
  intros (t' & u' & _ & same). injection (same (PI / 2)%R). simpl.
  rewrite !Rmult_1_l, !Rminus_0_r, cos_PI2, !Rmult_0_r, (cos_minus _ 1). intros second first.
  rewrite first in second. pose proof (sin2_cos2 (PI / 2 - t')) as circle. rewrite first in circle.
  assert (0 < sin 1)%R by (pose proof PI2_1; apply sin_gt_0; lra).
  assert (zero : sin (PI / 2 - t') = 0%R) by nra. rewrite zero in circle. unfold Rsqr in circle. lra.
Qed.

Example a_segment : degenerate_lissajous [1; 1] [0; 0]%R [1; -1]%Z.
Proof. exists 0%R, [1; -1]%Z. split; [exact plane_signs|]. intros t. now rewrite Rminus_0_r. Qed.

Example primitive_1_1 : primitive [1; 1].
Proof. split; [intros [|[|]]; simpl; lia|reflexivity]. Qed.

Theorem hypotheses_can_be_met : hypotheses_can_be_met.
Proof.
  exact (conj admissible_in_every_dimension (conj plane_signs (conj both_axes (conj primitive_1_1
    (conj primitive_6_10_15 (conj a_segment (conj an_ellipse (conj a_self_intersection
    (conj no_self_intersection (conj eq_refl eq_refl)))))))))).
Qed.
