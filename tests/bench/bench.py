"""Measures Assay beside its peers, and prints a Markdown table. A missed target does not change the exit status."""

import argparse
import os
import sys
import tempfile
from pathlib import Path
from typing import Callable, Iterator

import class_rows
import corpus_rows
import harness_rows
import layout_rows
import mutant_rows
import reference_rows
import suite_rows
from table import HEADING, Row
from workshop import BenchError, Workshop

BENCHMARKS: dict[str, Callable[[Workshop], Iterator[Row]]] = {
    "suite": harness_rows.suite,
    "lit": harness_rows.lit,
    "sandbox": harness_rows.sandbox,
    "loop": reference_rows.loop,
    "append": reference_rows.append,
    "start": reference_rows.start,
    "fuzz": harness_rows.fuzz,
    "memory": corpus_rows.memory,
    "program": reference_rows.program,
    "cases": harness_rows.cases,
    "report": layout_rows.report,
    "in-place": layout_rows.in_place,
    "load": layout_rows.load,
    "examples": suite_rows.examples,
    "headers": suite_rows.headers,
    "class": class_rows.scale,
    "unruly": class_rows.unruly,
    "mutants": mutant_rows.mutants,
    "corpus": corpus_rows.corpus,
}
ONLY_WHEN_NAMED = ("mutants", "corpus")


def parse_arguments() -> argparse.Namespace:
    names = "\n".join(f"  {name:10}{benchmark.__doc__}" for name, benchmark in BENCHMARKS.items())
    parser = argparse.ArgumentParser(
        "ci/bench", description=__doc__, epilog=f"names:\n{names}", formatter_class=argparse.RawTextHelpFormatter
    )
    usual = [name for name in BENCHMARKS if name not in ONLY_WHEN_NAMED]
    parser.add_argument("names", nargs="*", metavar="NAME", default=usual)
    sizes = parser.add_mutually_exclusive_group()
    sizes.add_argument("--long", action="store_true", help="grade classes on the whole suite, and not on one rule")
    sizes.add_argument("--quick", action="store_true", help="tiny sizes, once each: tries the benchmarks themselves")
    arguments = parser.parse_args()
    for name in arguments.names:
        if name not in BENCHMARKS:
            parser.error(f"unknown name {name!r}; the choices are: {', '.join(BENCHMARKS)}")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    caveat = " These quick figures mean nothing." if arguments.quick else ""
    print(f"Cores: {len(os.sched_getaffinity(0))}. Load at the start: {os.getloadavg()[0]:.2f}.{caveat}\n")
    print(HEADING, flush=True)
    status = 0
    for name in arguments.names:
        with tempfile.TemporaryDirectory(prefix="assay-bench-") as folder:
            try:
                for row in BENCHMARKS[name](Workshop(Path(folder), arguments.quick, arguments.long)):
                    print(row, flush=True)
            except BenchError as error:
                print(f"ci/bench: {name}: {error}", file=sys.stderr)
                status = 2
    return status


if __name__ == "__main__":
    sys.exit(main())
