(** * The theorems of Dencker and Erb (2017), arXiv:1511.04564, under the paper's numbers

    Every word of a statement comes from Definitions.v or from Coq's standard library. Definitions.v
    also says how to read the notation. Each theorem holds in every dimension d = [length n].
    The line that starts with "Proof" only names the place of the proof under Proofs/. *)
Require Import LC.Definitions.

(** ** Section 1: Lissajous curves *)

(** ** Section 2.1: the nodes LC^(n) *)

(** ** Section 2.2: discrete orthogonality on LC^(n) *)

(** ** Section 2.3: interpolation and quadrature on LC^(n) *)

(** ** Section 3.1: the nodes LC^(2n)_κ *)

(** ** Section 3.2: discrete orthogonality on LC^(2n)_κ *)

(** ** Section 3.3: interpolation and quadrature on LC^(2n)_κ *)
