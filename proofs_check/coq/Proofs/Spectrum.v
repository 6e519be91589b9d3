(** The results of Orthogonality.v and Printed.v, for the paper's choice of the axis to flip. *)
From LC.Proofs Require Export Printed Integral.

Definition paper_spectrum ax := spectrum (last_largest ax) ax.
Definition paper_norm2 ax := norm2 (last_largest ax) ax.

(** The spectrum is as large as the index set, and its waves are orthogonal with the stated norms. *)
Theorem basis ax : ax <> [] -> positive ax ->
  NoDup (indices ax) /\ NoDup (paper_spectrum ax) /\ length (paper_spectrum ax) = length (indices ax) /\
  forall g h, In g (paper_spectrum ax) -> In h (paper_spectrum ax) ->
    dot ax (waves ax g) (waves ax h) = if vector_eq g h then paper_norm2 ax g else 0.
Proof.
  intros D P. pose proof (paper_rule_good ax P D).
  repeat split; [apply indices_NoDup|apply spectrum_NoDup|apply same_count|apply orthogonal]; easy.
Qed.

Local Open Scope nat_scope.
(** If every gcd(m_i, m_j) divides 2, the spectrum is the set that section 3 prints. *)
Theorem printed_2n ax g : ax <> [] -> positive ax ->
  pairwise (fun a b => Nat.divide (Nat.gcd (m a) (m b)) 2) ax ->
  In g (paper_spectrum ax) <->
  polytope (fun a b => Nat.even (kappa a) <> Nat.even (kappa b)) ax g \/ g = corner ax.
Proof. intros. now apply spectrum_printed. Qed.

(** If the m_i are relatively prime, every inequality is strict, as (2.19) prints it. *)
Theorem printed_n ax g : ax <> [] -> positive ax ->
  pairwise (fun a b => Nat.gcd (m a) (m b) = 1) ax ->
  In g (paper_spectrum ax) <-> polytope (fun _ _ => True) ax g \/ g = corner ax.
Proof.
  intros D P C. rewrite printed_2n; auto; [|intros i j ? ? ?; rewrite C; auto using Nat.divide_1_l].
  apply or_iff_compat_r. split; intros (L & B & Q); (split; [easy|split; [easy|]]);
    intros i j I J N; destruct (Q i j I J N) as [Le Lt]; (split; [easy|intros _]); auto.
  apply Nat.le_neq. split; [easy|]. intros E. pose proof (B i I). pose proof (B j J).
  destruct (Nat.gauss (m (axis_at i ax)) (m (axis_at j ax)) (nth i g 0)) as [[|t] ?]; auto; try nia.
  exists (m (axis_at j ax) - nth j g 0). nia.
Qed.

(** The extra frequency m_j e_j may sit on any axis j, as the Padua space needs. *)
Theorem any_extra_axis ax j : positive ax -> j < length ax ->
  good_rule (fun g => if vector_eq g (zero ax) then j else last_largest ax g) ax.
Proof.
  intros P J g L. destruct vector_eq; [easy|]. apply paper_rule_good; auto. now intros ->.
Qed.
