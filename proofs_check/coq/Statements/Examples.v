(** * The statements are not empty

    This is no part of the paper. Proofs/Examples.v has more examples, which the digest does not cover. *)
Require Import LC.Statements.Definitions.

(** Every dimension has an admissible n. Both cases of Theorem 1.1 occur. The curve for n = (5, 3)
    crosses itself, and the curve cos t does not. Two sets of the paper's figures have the right sizes. *)
Definition hypotheses_can_be_met : Prop :=
  (forall d, admissible (7 :: repeat 1 d)) /\ signs 2 [1; -1]%Z /\ set_of_axes 2 [0; 1] /\
  primitive [1; 1] /\ primitive [6; 10; 15] /\
  degenerate_lissajous [1; 1] [0; 0]%R [1; -1]%Z /\ ~ degenerate_lissajous [1; 1] [0; 1]%R [1; 1]%Z /\
  self_intersection (curve 1 [5; 3] [0; 0]%Z [1; 1]%Z) (z [5; 3] [1; 1]) /\
  (forall x, ~ self_intersection (curve 1 [7] [0%Z] [1%Z]) x) /\
  length (I_n [5; 3; 2]) = 18 /\ length (I_2n [5; 3] [0; 1]%Z) = 38.
