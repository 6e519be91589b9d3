(** The sets Gamma_r and the flip in the proofs of Propositions 2.6 and 3.8. *)
From LC.Proofs Require Export BridgeSpectrum.
Local Open Scope nat_scope.

Lemma cartesian_count r ax : length (low_set r ax) = length (grid r ax).
Proof. unfold low_set, grid. induction ax; [easy|]. now rewrite !cartesian_length, IHax, same_count1. Qed.

Lemma append_NoDup {A} (l l' : list A) : NoDup (l ++ l') -> NoDup l' /\ forall x, In x l' -> ~ In x l.
Proof.
  induction l as [|a l IH]; simpl; [auto|]. intros [H [? D]%IH]%NoDup_cons_iff. split; [easy|].
  intros x Hx [->|?]; [apply H, in_app_iff; auto|now apply (D x)].
Qed.
Lemma image_NoDup {A B} (f : A -> B) l x y : NoDup (map f l) -> In x l -> In y l -> f x = f y -> x = y.
Proof.
  induction l as [|a l IH]; simpl; [easy|]. intros [H ?]%NoDup_cons_iff [->|Hx] [->|Hy] E; auto;
    destruct H; [rewrite E|rewrite <- E]; now apply in_map.
Qed.

Section Flip.
Variables (ms : list nat) (ks : list Z) (G : list vector) (Low Grid : nat -> list vector).
Let ax := general ms ks.
Hypotheses (Sizes : sizes ms) (Gcd : pairwise (fun a b => Nat.divide (Nat.gcd (m a) (m b)) 2) ax).
Hypothesis Spectrum : Permutation G (paper_spectrum ax).
Hypothesis LowSets : forall r, Permutation (Low (Nat.b2n r)) (low_set r ax).
Hypothesis Grids : forall r, Permutation (Grid (Nat.b2n r)) (grid r ax).
Let P : positive ax := general_positive ms ks Sizes.
Let D : ax <> [] := general_nonempty ms ks Sizes.

Lemma low_sets_in_spectrum r : r <= 1 -> incl (Low r) G /\ length (Low r) = length (Grid r).
Proof.
  intros. assert (exists b, r = Nat.b2n b) as [b ->] by (destruct r as [|[|]]; [now exists false|now exists true|lia]).
  split; [|rewrite LowSets, Grids; apply cartesian_count]. intros g. rewrite LowSets, Spectrum. intros Hg.
  apply polytope_in_spectrum; auto. pose proof Hg as [L B]%in_low_set. split; [easy|split].
  - intros i ?%B. pose proof (positive_at ax i P). lia.
  - intros. now apply (low_pair ax P b).
Qed.

(** The spectrum has no repetition, so the flip is one to one and avoids Gamma_0. *)
Lemma flip_bijection : bijection (flip ms) (fun g => In g (Low 1)) (fun g => In g G /\ ~ In g (Low 0)).
Proof.
  destruct (basis ax D P) as (_ & [Injective Disjoint]%append_NoDup & _).
  assert (E : forall g, In g (low_set true ax) -> flip ms g = flip_by (last_largest ax) ax g).
  { intros g [L _]%in_low_set. apply flip_general; [easy|]. now rewrite <- (general_length ms ks). }
  unfold bijection. setoid_rewrite (LowSets true). setoid_rewrite (LowSets false). setoid_rewrite Spectrum.
  split; [|split].
  - intros g Hg. rewrite E by easy. split; [apply in_app_iff; right|apply Disjoint]; now apply in_map.
  - intros g h Hg Hh. rewrite !E by easy. now apply (image_NoDup _ _ _ _ Injective).
  - intros g [[?|(h & <- & ?)%in_map_iff]%in_app_iff ?]; [easy|]. exists h. auto.
Qed.

Theorem flip_theorem : (forall r, r <= 1 -> incl (Low r) G /\ length (Low r) = length (Grid r)) /\
  bijection (flip ms) (fun g => In g (Low 1)) (fun g => In g G /\ ~ In g (Low 0)).
Proof. split; [apply low_sets_in_spectrum|apply flip_bijection]. Qed.
End Flip.

Lemma gcd_n n : admissible n -> pairwise (fun a b => Nat.divide (Nat.gcd (m a) (m b)) 2) (general n (zeros n)).
Proof. intros (_ & _ & C) i j. rewrite general_length. intros. rewrite !general_m_at, C by easy. now exists 2. Qed.
Lemma gcd_2n n ks : admissible n -> pairwise (fun a b => Nat.divide (Nat.gcd (m a) (m b)) 2) (general (twice n) ks).
Proof.
  intros (_ & _ & C) i j. rewrite general_length. intros. rewrite !general_m_at, !twice_at by easy.
  rewrite twice_length in *. rewrite Nat.gcd_mul_mono_l, C by easy. now exists 1.
Qed.

Definition flip_n n (A : admissible n) :=
  flip_theorem n (zeros n) _ (Gammar_n n) (Ir_n n) (sizes_n n A) (gcd_n n A) (Gamma_n_spectrum n A)
    (Gammar_n_low_set n) (Ir_n_grid n).
Definition flip_2n n ks (A : admissible n) :=
  flip_theorem (twice n) ks _ (Gammar_2n n ks) (Ir_2n n ks) (sizes_2n n A) (gcd_2n n ks A) (Gamma_2n_spectrum n ks A)
    (fun r => Gammar_2n_low_set n ks r A) (Ir_2n_grid n ks).
