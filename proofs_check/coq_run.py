"""Run the Coq route, and report it."""

import textwrap
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from lcexact.claims.proofs import PROOFS, STATEMENTS_DIGEST
from lcexact.display import Table
from proofs_check.coq_assumptions import AXIOMS_OF_THE_REALS, axioms_of_proofs, objections_of_coqchk
from proofs_check.coq_project import CoqError, Project, compiled
from proofs_check.coq_statements import SOURCES, STATEMENTS, digest, statement_names
from proofs_check.coq_ties import FAMILIES, Comparison, compare, tables_of_coq

NEEDS_COQUELICOT = "WeightedIntegrals"  # the only module of statements that may be left out without it


def audit(project: Project, statements: dict[str, list[str]]) -> tuple[list[str], list[str]]:
    """The axioms that the proofs of the named statements use, and all objections to the project."""
    with ThreadPoolExecutor(1) as pool:
        checking = pool.submit(objections_of_coqchk, project)
        axioms = axioms_of_proofs(project, statements)
        objections = checking.result()
    objections += [f"a theorem rests on {name}" for name in axioms if name not in AXIOMS_OF_THE_REALS]
    return axioms, objections


def _comparison_table(comparisons: list[Comparison]) -> Table:
    groups: dict[tuple[str, str], list[Comparison]] = {}
    for comparison in comparisons:
        groups.setdefault((comparison.what, comparison.against), []).append(comparison)
    rows = [
        (*key, f"{sum(c.rows for c in group):,}", "agree" if all(c.agrees for c in group) else "DIFFER")
        for key, group in groups.items()
    ]
    return Table(("definition", "compared with", "values", "outcome"), rows, right=["values"])


def _statement_table(not_run: list[str]) -> Table:
    rows = []
    for name, proof in PROOFS.items():
        if lacking := [theorem for theorem in proof.theorems if theorem in not_run]:
            rows.append((name, "NOT RUN", f"without Coquelicot, there is no proof of {', '.join(lacking)}"))
        elif proof.theorems:
            rows.append((name, proof.extent, ", ".join(proof.theorems)))
    unproved = ", ".join(name for name, proof in PROOFS.items() if not proof.theorems)
    notes = [f"Without a theorem in Coq: {unproved}"]
    if not_run:
        notes.append(textwrap.fill(f"NOT RUN: {', '.join(not_run)}", 110))
    return Table(("claim", "proved", "by the theorems"), rows, notes)


def _objections_to_the_text(sources: Path) -> list[str]:
    """The statements must be those that the package cites."""
    objections = []
    if digest(sources) != STATEMENTS_DIGEST:
        objections.append(
            f"the files in {STATEMENTS}/ have changed. If that is meant, have them read against the paper, "
            f"and set STATEMENTS_DIGEST in lcexact/claims/proofs.py to {digest(sources)}"
        )
    stated = {name for names in statement_names(sources).values() for name in names}
    cited = {name for proof in PROOFS.values() for name in proof.theorems}
    return objections + [f"{STATEMENTS}/ lacks {name}" for name in sorted(cited - stated)]


def _check(sources: Path, with_coquelicot: bool) -> tuple[list[str], list[str]]:
    """The objections, and the statements that were left out. Print what was found on the way."""
    with compiled(sources, with_coquelicot) as project:
        version = project.call("coqc", "--version").splitlines()[0]
        print(f"coqc compiled {len(project.files)} files: {version}")
        objections = _objections_to_the_text(project.folder)
        statements = statement_names(project.folder)
        not_run = [] if with_coquelicot else statements.pop(NEEDS_COQUELICOT, [])
        axioms, assumed = audit(project, statements)
        comparisons = list(compare(tables_of_coq(project)))
    print("coqchk checked them again; it did not check the libraries again.")
    print(f"The axioms under {sum(map(len, statements.values()))} statements:", *axioms, sep="\n  ")
    print(f"\nDefinitions.v, run on {len(FAMILIES)} node sets\n\n{_comparison_table(comparisons).text()}\n")
    differing = [
        f"Coq and {c.against} differ in {c.what}, on {c.family}" for c in comparisons if not c.agrees
    ]
    return objections + assumed + differing, not_run


def run(sources: Path = SOURCES, with_coquelicot: bool = True) -> bool:
    """Whether Coq proved the recorded statements, from the allowed axioms and with the package's definitions.

    Without Coquelicot, the statements whose proofs need it are reported as not run.
    """
    print("The Coq proofs, for every d, every pairwise coprime n and every integer κ\n", flush=True)
    try:
        objections, not_run = _check(sources, with_coquelicot)
    except CoqError as error:
        objections, not_run = [str(error)], []
    if objections:
        print("NOT PROVED: the Coq route claims nothing, because", *objections, sep="\n  ", end="\n\n")
        return False
    print(f"The paper's statements, by the Coq route\n\n{_statement_table(not_run).text()}\n")
    print(f"The statements have the recorded digest {STATEMENTS_DIGEST}\n", flush=True)
    return True
