"""Prove what can be proved for every n, and say what cannot. Example: python -m proofs_check --export smt"""

import argparse
import sys
from pathlib import Path

from lcexact.errors import InputError, MissingExtraError, import_extra


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m proofs_check", description=__doc__)
    parser.add_argument("--max-dim", type=int, default=8, choices=range(1, 9), metavar="D", help="1 to 8")
    parser.add_argument("--export", type=Path, metavar="FOLDER", help="write each theorem there as SMT-LIB")
    options = parser.parse_args()
    try:
        for solver in ("z3", "cvc5"):
            import_extra(solver, "proofs")
        from proofs_check.run import run

        if options.export:
            options.export.mkdir(parents=True, exist_ok=True)
        ok = run(options.max_dim, options.export)
    except (InputError, MissingExtraError, OSError) as error:
        parser.exit(2, f"proofs_check: error: {error}\n")
    print("Every proof and every check succeeded." if ok else "SOMETHING ABOVE FAILED.")
    return 0 if ok else 1


if __name__ == "__main__":
    sys.exit(main())
