"""Check the proofs for every n, and say what is left. Example: python -m proofs_check --export smt"""

import argparse
import sys
from pathlib import Path

from lcexact.errors import InputError, MissingExtraError, import_extra
from proofs_check import coq_run
from proofs_check.coq_project import PROGRAMS, coq_is_installed, coquelicot_is_installed

INSTALL = "on Debian or Ubuntu, run: apt-get install coq libcoq-coquelicot"


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m proofs_check", description=__doc__)
    parser.add_argument("--only", choices=("coq", "smt"), help="run one route, and fail if it cannot run")
    parser.add_argument(
        "--max-dim", type=int, default=8, choices=range(1, 9), metavar="D", help="for the SMT route: 1 to 8"
    )
    parser.add_argument(
        "--export", type=Path, metavar="FOLDER", help="write each SMT theorem there as SMT-LIB"
    )
    return parser


def _missing_tools() -> dict[str, str]:
    """For each route that cannot run here, what to install."""
    missing = {}
    if not coq_is_installed():
        missing["coq"] = f"this needs {', '.join(PROGRAMS)}; {INSTALL}"
    try:
        for solver in ("z3", "cvc5"):
            import_extra(solver, "proofs")
    except MissingExtraError as error:
        missing["smt"] = str(error)
    return missing


def _run_smt(max_dim: int, export: Path | None) -> bool:
    from proofs_check.run import run  # it imports the solvers

    return run(max_dim, export)


def main(arguments: list[str] | None = None) -> int:
    parser = _parser()
    options = parser.parse_args(arguments)
    if options.export and options.only == "coq":
        parser.error("--export writes the SMT theorems, so it does not go with --only coq")
    titles = {"coq": "The Coq proofs", "smt": "The SMT proofs"}
    not_run = _missing_tools()
    if options.only:
        not_run |= {route: f"--only {options.only} was given" for route in titles if route != options.only}
    notices = [
        f"{titles[route]} were NOT RUN, and nothing is claimed for them: {why}"
        for route, why in not_run.items()
    ]
    routes = [route for route in titles if route not in not_run]
    if not routes or (options.export and "smt" in not_run):
        parser.exit(2, "".join(f"proofs_check: error: {notice}\n" for notice in notices))
    outcomes = []
    try:
        if options.export:
            options.export.mkdir(parents=True, exist_ok=True)
        if "coq" in routes:
            with_coquelicot = coquelicot_is_installed()
            if not with_coquelicot:
                notices.append(
                    "The Coq proofs about the weighted integral were NOT RUN, and nothing is claimed for "
                    f"them: they need the library Coquelicot; {INSTALL}"
                )
            outcomes.append(coq_run.run(with_coquelicot=with_coquelicot))
        if "smt" in routes:
            outcomes.append(_run_smt(options.max_dim, options.export))
    except (InputError, OSError) as error:
        parser.exit(2, f"proofs_check: error: {error}\n")
    for notice in notices:
        print(notice)
    if not all(outcomes):
        print("SOMETHING ABOVE FAILED.")
        return 1
    print("All that was run succeeded." if notices else "Every proof and every check succeeded.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
