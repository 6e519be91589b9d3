"""Run the named groups of benchmarks, or all. The status is 1 if a target is missed."""

import argparse
import importlib
import sys

from lcexact.display import Table

GROUPS = (
    "claims",
    "transforms",
    "formulas",
    "approximation",
    "accuracy",
    "conformance",
    "mutants",
    "sweeps",
    "calls",
    "estimates",
    "saving",
    "maxima",
    "products",
)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=", ".join(GROUPS))
    groups = parser.parse_args().groups or GROUPS
    if unknown := set(groups) - set(GROUPS):
        parser.error(f"there is no group {unknown.pop()}")
    rows = []
    for group in groups:
        for row in importlib.import_module(f"benchmarks.{group}").run():
            print(f"measured: {row.work}", file=sys.stderr)
            rows.append(row)
    cells = [(*row[:-1], "yes" if row.met else "NO") for row in rows]
    print(Table(("work", "lcexact", "baseline", "ratio", "target", "met"), cells).text())
    return 0 if all(row.met for row in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
