"""Run the Coq route, and report it."""

import textwrap
from concurrent.futures import ThreadPoolExecutor
from hashlib import sha256
from pathlib import Path

from lcexact.claims.proofs import PROOFS, STATEMENTS_DIGEST
from lcexact.display import Table
from proofs_check.coq_assumptions import AXIOMS_OF_THE_REALS, axioms_used, objections_of_coqchk
from proofs_check.coq_project import SOURCES, CoqError, Project, compiled, theorem_names
from proofs_check.coq_ties import FAMILIES, Comparison, compare, tables_of_coq

STATEMENTS = ("Theorems.v", "Examples.v")


def digest(sources: Path) -> str:
    """What `sha256sum Definitions.v Theorems.v | sha256sum` prints."""
    files = [sources / "Definitions.v", sources / "Theorems.v"]
    listing = "".join(f"{sha256(f.read_bytes()).hexdigest()}  {f.name}\n" for f in files if f.exists())
    return sha256(listing.encode()).hexdigest()


def audit(project: Project, theorems: dict[str, list[str]]) -> tuple[list[str], list[str]]:
    """The axioms that the named theorems of each file use, and all objections to the project."""
    with ThreadPoolExecutor(1) as pool:
        checking = pool.submit(objections_of_coqchk, project)
        axioms = axioms_used(project, theorems)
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


def _statement_table() -> Table:
    rows = [
        (name, proof.extent, ", ".join(proof.theorems)) for name, proof in PROOFS.items() if proof.theorems
    ]
    unproved = ", ".join(name for name, proof in PROOFS.items() if not proof.theorems)
    notes = [
        "`lcexact claims` says what is left of a claim that is proved in part.",
        textwrap.fill(f"Without a theorem in Coq: {unproved}", 110),
    ]
    return Table(("claim", "proved", "by the theorems"), rows, notes)


def _objections(sources: Path) -> list[str]:
    """Print what was found on the way."""
    with compiled(sources) as project:
        print(
            f"coqc compiled {len(project.files)} files: {project.call('coqc', '--version').splitlines()[0]}"
        )
        theorems = {file: theorem_names(sources / file) for file in STATEMENTS}
        axioms, objections = audit(project, theorems)
        comparisons = list(compare(tables_of_coq(project)))
    print("coqchk checked them again; it did not check the standard library again.")
    counts = " and ".join(f"the {len(names)} statements of {file}" for file, names in theorems.items())
    print(f"The axioms under {counts}:", *axioms, sep="\n  ")
    print(f"\nDefinitions.v, run on {len(FAMILIES)} node sets\n\n{_comparison_table(comparisons).text()}\n")
    objections += [
        f"Coq and {c.against} differ in {c.what}, on {c.family}" for c in comparisons if not c.agrees
    ]
    cited = {name for proof in PROOFS.values() for name in proof.theorems}
    objections += [f"Theorems.v lacks {name}" for name in sorted(cited.difference(theorems["Theorems.v"]))]
    if digest(sources) != STATEMENTS_DIGEST:
        objections.append(f"the statements have changed; their digest is now {digest(sources)}")
    return objections


def run(sources: Path = SOURCES) -> bool:
    """Whether Coq proved everything, from the allowed axioms and with the package's definitions."""
    print("The Coq proofs, for every d, every pairwise coprime n and every integer κ\n", flush=True)
    try:
        objections = _objections(sources)
    except CoqError as error:
        objections = [str(error)]
    if objections:
        print("NOT PROVED: the Coq route claims nothing, because", *objections, sep="\n  ", end="\n\n")
        return False
    print(f"The paper's statements, by the Coq route\n\n{_statement_table().text()}\n", flush=True)
    return True
