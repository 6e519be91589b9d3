"""Run the SMT route, with its identities in SymPy, and report it."""

from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import groupby
from multiprocessing import get_context
from pathlib import Path

from lcexact.claims.catalogue import BY_NAME
from lcexact.display import Table
from lcexact.files.atomic import write_text
from lcexact.processes import core_count
from proofs_check import identities, steps
from proofs_check.coverage import PROVED
from proofs_check.solving import Verdict, prove
from proofs_check.theorems import theorems
from proofs_check.ties import ties


def _in_dimension(d: int) -> tuple[list[Verdict], list[tuple[str, bool]]]:
    return [prove(theorem, d) for theorem in theorems(d)], list(ties(d))


def _theorem_rows(verdicts: list[Verdict]) -> Iterator[tuple[str, ...]]:
    order = list(dict.fromkeys(verdict.name for verdict in verdicts))
    for name, group in groupby(sorted(verdicts, key=lambda v: (order.index(v.name), v.d)), lambda v: v.name):
        found = list(group)
        problems = "; ".join(f"d = {v.d}: {v.problem}" for v in found if v.problem)
        needed = {h for v in found for h in v.needed}
        assumed = "; ".join(f"{h}*" if h in needed else h for h in found[0].hypotheses)
        yield name, f"NOT PROVED ({problems})" if problems else "proved", found[0].says, assumed


def _statement_rows(established: set[str], d: int) -> Iterator[tuple[str, ...]]:
    for name in [*BY_NAME, "general m"]:
        proved = PROVED.get(name)
        if proved and set(proved.rests_on.split()) <= established:
            yield name, proved.part.format(d=d), proved.assumes, "" if proved.whole else "the rest"
        else:
            yield name, "NOT PROVED" if proved else "", "", "all"


def _show(title: str, table: Table) -> None:
    print(f"{title}\n\n{table.text()}\n", flush=True)


def run(max_dim: int, export: Path | None) -> bool:
    """Whether everything was proved and every check passed."""
    with ProcessPoolExecutor(min(core_count(), max_dim), get_context("spawn")) as pool:
        solving = pool.map(_in_dimension, range(max_dim, 0, -1))
        shown = {f.__name__: all(identities.agree(*sides) for sides in f()) for f in identities.IDENTITIES}
        rows = [
            ("proved" if shown[f.__name__] else "NOT PROVED", str(f.__doc__)) for f in identities.IDENTITIES
        ]
        _show("Identities, in SymPy", Table(("outcome", "identity"), rows))
        checked = {f: [a == b for n in steps.SMALL_N for a, b in f(n)] for f in steps.STEPS}
        rows = [(f"{sum(found):,} of {len(found):,}", str(f.__doc__)) for f, found in checked.items()]
        _show(
            f"{len(checked)} steps of the paper's proofs, on small n only; the other steps are not checked",
            Table(("hold", "step"), rows, right=["hold"]),
        )
        solved = list(solving)
    verdicts = [v for found, _ in solved for v in found]
    compared = [tie for _, found in solved for tie in found]
    untied = [what for what, agrees in compared if not agrees]
    notes = [
        "* Without this hypothesis the conclusion fails. All hypotheses together are satisfiable.",
        f"On concrete n, {len(compared) - len(untied)} of {len(compared)} sets and values are the code's.",
        *(f"The encoding DIFFERS from the code in {what}." for what in untied),
    ]
    title = f"Theorems for every n and κ, d = 1 to {max_dim}: unsatisfiable in both z3 and cvc5"
    _show(title, Table(("name", "outcome", "statement", "hypotheses"), list(_theorem_rows(verdicts)), notes))
    attempted = {v.name for v in verdicts} | set(shown)
    if untied:  # the proofs are then about other definitions than the code's
        failed = attempted
    else:
        failed = {v.name for v in verdicts if v.problem} | {name for name, ok in shown.items() if not ok}
    established = attempted - failed
    header = ("claim", "shown for every n", "assuming", "left open by this route")
    _show(
        "The paper's statements, by the SMT route", Table(header, list(_statement_rows(established, max_dim)))
    )
    if export:
        for verdict in verdicts:
            write_text(export / f"{verdict.name}-d{verdict.d}.smt2", verdict.smtlib.rstrip())
    return not failed and all(found and all(found) for found in checked.values())
