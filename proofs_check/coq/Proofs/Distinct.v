(** (2.5), (2.6) and their twins in section 3.1: there are as many nodes as indices, on each face too. *)
From LC.Proofs Require Export Nodes.
From LC.Proofs Require Sums.

Section TwoGrids.
(** Two grids in J^(m), whose entries have opposite parities. *)
Variables (m : list nat) (parity : nat -> nat -> Z) (grid : nat -> list (list nat)).
Hypotheses (Pos : all_positive m) (Axis : 1 <= length m) (Opposite : (parity 1 0 = parity 0 0 + 1)%Z).
Hypotheses (Grid : forall r i, In i (grid r) <-> on_grid m (parity r) i) (Once : forall r, NoDup (grid r)).

Lemma grids_disjoint i : In i (grid 0) -> ~ In i (grid 1).
Proof. intros [_ H]%Grid [_ H']%Grid. specialize (H 0 Axis). specialize (H' 0 Axis). by_parity. Qed.

Lemma grids_sound X : In X [grid 0 ++ grid 1; grid 0; grid 1] -> NoDup X /\ forall i, In i X -> bounded m i.
Proof.
  intros [<-|[<-|[<-|[]]]]; (split; [auto using Sums.NoDup_append, grids_disjoint|]); intros i.
  - now intros [[? _]%Grid|[? _]%Grid]%in_app_iff.
  - now intros [? _]%Grid.
  - now intros [? _]%Grid.
Qed.

Lemma grids_nodes :
  (forall x, In x (LC m (grid 0)) -> ~ In x (LC m (grid 1))) /\
  forall X, In X [grid 0 ++ grid 1; grid 0; grid 1] ->
    bijection (z m) (fun i => In i X) (fun x => In x (LC m X)) /\
    NoDup X /\ NoDup (LC m X) /\ length (LC m X) = length X.
Proof.
  split.
  - intros x (i & <- & Hi)%in_map_iff (k & E & Hk)%in_map_iff. apply (grids_disjoint i Hi).
    apply z_injective in E; [congruence|easy|now apply Grid in Hk as [? _]|now apply Grid in Hi as [? _]].
  - intros X [D B]%grids_sound. auto using nodes_bijection, nodes_count.
Qed.

Lemma grids_faces M X : In X [grid 0 ++ grid 1; grid 0; grid 1] ->
  let X_M := on_face m M X in
  (forall x, In x (LC m X_M) <-> In x (LC m X) /\ in_face (length m) M x) /\
  NoDup X_M /\ NoDup (LC m X_M) /\ length (LC m X_M) = length X_M.
Proof.
  intros [D B]%grids_sound X_M. assert (NoDup X_M) by now apply NoDup_filter.
  split; [now apply nodes_on_face|]. split; auto. apply nodes_count; auto. intros i [? _]%in_on_face. auto.
Qed.
End TwoGrids.

Lemma Ir_n_NoDup n r : NoDup (Ir_n n r).
Proof. apply NoDup_filter, J_NoDup. Qed.
Lemma Ir_2n_NoDup n kappa r : NoDup (Ir_2n n kappa r).
Proof. apply NoDup_filter, J_NoDup. Qed.

Definition nodes_n n (A : admissible n) :=
  grids_nodes n (fun r _ => Z.of_nat r) (Ir_n n) (admissible_positive n A) (proj1 A) eq_refl
    (in_Ir_n n) (Ir_n_NoDup n).
Definition faces_n n (A : admissible n) :=
  grids_faces n (fun r _ => Z.of_nat r) (Ir_n n) (admissible_positive n A) (proj1 A) eq_refl
    (in_Ir_n n) (Ir_n_NoDup n).

Lemma nodes_2n n kappa : admissible n ->
  (forall x, In x (LC (twice n) (Ir_2n n kappa 0)) -> ~ In x (LC (twice n) (Ir_2n n kappa 1))) /\
  forall X, In X [I_2n n kappa; Ir_2n n kappa 0; Ir_2n n kappa 1] ->
    bijection (z (twice n)) (fun i => In i X) (fun x => In x (LC (twice n) X)) /\
    NoDup X /\ NoDup (LC (twice n) X) /\ length (LC (twice n) X) = length X.
Proof.
  intros A. apply (grids_nodes _ (fun r j => kappa.[j] + Z.of_nat r)%Z (Ir_2n n kappa));
    auto using twice_positive, in_Ir_2n, Ir_2n_NoDup; [rewrite twice_length; apply A|lia].
Qed.

Lemma faces_2n n kappa M X : admissible n -> In X [I_2n n kappa; Ir_2n n kappa 0; Ir_2n n kappa 1] ->
  let X_M := on_face (twice n) M X in
  (forall x, In x (LC (twice n) X_M) <-> In x (LC (twice n) X) /\ in_face (length n) M x) /\
  NoDup X_M /\ NoDup (LC (twice n) X_M) /\ length (LC (twice n) X_M) = length X_M.
Proof.
  intros A. rewrite <- (twice_length n).
  apply (grids_faces _ (fun r j => kappa.[j] + Z.of_nat r)%Z (Ir_2n n kappa));
    auto using twice_positive, in_Ir_2n, Ir_2n_NoDup; [rewrite twice_length; apply A|lia].
Qed.
