"""Plant one-line faults in a program, and print each mutated line with its diagnosis."""

import argparse
import sys
from pathlib import Path

from benchmarks.mutants.figures import figures
from benchmarks.mutants.trial import LARGEST, PROGRAMS, Result, jobs_of, try_all
from lcexact.display import Table

STATUSES = (
    "true",
    "false",
    "not-judged",
    "unknown",
    "broken",
    "equivalent",
    "wrongly-passed",
    "wrongly-failed",
)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.mutants", description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help="a mutant, a line or a program: fft2:14:3, fft2:14 or fft2")
    add(
        "--program",
        action="append",
        type=Path,
        metavar="FILE",
        help="another program; it defines DIMENSION, transform, and perhaps further operations",
    )
    add("--sample", type=int, metavar="COUNT", help="try only a seeded choice of the mutants")
    add("--seed", type=int, default=0, help="of that choice")
    add("--show", action="append", choices=STATUSES, help="print only the mutants with this status")
    add("--source", action="store_true", help="print the mutants' programs, and run nothing")
    add("--default-cases", action="store_true", help=f"run the whole check, not only on the m_j ≤ {LARGEST}")
    add("--workers", type=int, default=1, help="the number of processes")
    return parser


def _text(result: Result) -> str:
    mutant = result.mutant
    lines = [f"{mutant.name}: {result.status}", f"  - {mutant.before}", f"  + {mutant.after}"]
    lines += [f"  {text}" for text in result.diagnosis]
    if result.reason:
        lines.append(f"    {result.verdict}: {result.reason}")
    return "\n".join(lines)


def main() -> int:
    parser = _parser()
    options = parser.parse_args()
    paths = options.program or PROGRAMS
    if missing := [path for path in paths if not path.is_file()]:
        parser.error(f"there is no file {missing[0]}")
    if options.workers < 1 or (options.sample is not None and options.sample < 1):
        parser.error("--workers and --sample need a positive number")
    jobs = jobs_of(paths, options.sample, options.seed)
    if options.names:
        prefixes = tuple(f"{name}:" for name in options.names)
        jobs = [(path, mutant) for path, mutant in jobs if f"{mutant.name}:".startswith(prefixes)]
    if not jobs:
        parser.error("no mutant is left to try; check the names")
    if options.source:
        print("\n\n".join(mutant.source for _, mutant in jobs))
        return 0
    results = []
    for result in try_all(jobs, options.workers, options.default_cases):
        results.append(result)
        if result.status in (options.show or STATUSES):
            print(_text(result), flush=True)
    rows = list(figures(results))
    print(Table(("mutants", "count", "of", "share", "target"), [row[:-1] for row in rows]).text())
    return 0 if all(row.met for row in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
