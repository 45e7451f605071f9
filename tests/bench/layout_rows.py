"""Folders of tests in place, and the search for causes."""

import sys
from pathlib import Path
from typing import Iterator

from harness_rows import run_copies
from table import Row, time_row
from timing import cost_of, median_of, race
from workshop import ASSAY, JOBS, MUTANT, SUBJECT, Command, Workshop

INTERPRETER = r"""
$1 == "say" { print $2 }
$1 == "bad" { print "[./" FILENAME " line " NR "] Error: Bad." > "/dev/stderr"; exit 65 }
$1 == "stop" { print "Stopped.\n[./" FILENAME " line " NR "] in (script)" > "/dev/stderr"; exit 70 }
"""

# What a project writes for itself: one test after another, each read, run and compared.
SERIAL_RUNNER = r"""
import pathlib, re, subprocess, sys

folder, *command = sys.argv[1:]
for path in sorted(pathlib.Path(folder).rglob("*.wren")):
    output, status, message = [], 0, ""
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if found := re.search(r"// expect: (.*)", line):
            output.append(found[1])
        elif found := re.search(r"// expect runtime error: (.*)", line):
            status, message = 70, f"{found[1]}\n[./{path} line {number}]"
        elif "// expect error" in line:
            status, message = 65, f"line {number}] Error"
    ran = subprocess.run([*command, path], input="", capture_output=True, text=True)
    if ran.stdout.splitlines() != output or ran.returncode != status or message not in ran.stderr:
        sys.exit(f"{path} fails")
"""


def made_up_suite(shop: Workshop, count: int) -> Path:
    """In Wren's layout, with ten lines to a valid test and fifty tests to a folder. Three in ten are error cases."""
    top = shop.new_folder() / "test"
    for number in range(count):
        valid = "".join(f"say {number + line} // expect: {number + line}\n" for line in range(10))
        dynamic = valid + "stop // expect runtime error: Stopped.\n"
        program = {1: "bad // expect error\n", 2: dynamic, 3: dynamic}.get(number % 10, valid)
        shop.write(top / "language" / f"topic-{number // 50}" / f"test_{number}.wren", program)
    return top


def in_place(shop: Workshop) -> Iterator[Row]:
    """A suite in Wren's layout, beside a serial runner in Python."""
    count = shop.size(1000)
    suite = made_up_suite(shop, count)
    subject: Command = ["awk", "-f", shop.write("interpreter.awk", INTERPRETER)]
    runner: Command = [sys.executable, shop.write("runner.py", SERIAL_RUNNER), suite, *subject]
    ours, theirs = race(shop, 5, [ASSAY, "run", suite, "--jobs", JOBS, "--", *subject], runner)
    ratio = theirs.seconds / ours.seconds
    work, peer = f"{count:,} tests in Wren's layout, {JOBS} jobs", "A serial runner in Python"
    yield Row(work, str(ours), peer, str(theirs), f"{ratio:.1f}× faster", "at least 1.5× faster", ratio >= 1.5)


def load(shop: Workshop) -> Iterator[Row]:
    """Recognising and reading ten times the test files."""
    count = shop.size(10_000)
    commands: list[Command] = [[ASSAY, "rules", made_up_suite(shop, size)] for size in (count, count // 10)]
    large, small = race(shop, 5, *commands, memory=True)
    yield time_row(f"Loading {count:,} test files", large, "A tenth as many", small, 12)


def failing_results(shop: Workshop, copies: int) -> list[Path]:
    """Two shards, so that a report has to find the causes anew. The subject has a wrong rule and a habit."""
    mutant = f'{MUTANT} slice 20.end-past/clamped run "$@"'
    subject = shop.write("buggy", f"#!/bin/sh\n{mutant}\nstatus=$?\necho\nexit $status\n", executable=True)
    run = run_copies(shop, copies)[: -len(["--", *SUBJECT])]
    files = [shop.folder / f"{copies}-{shard}.json" for shard in (1, 2)]
    for shard, file in enumerate(files, 1):
        shop.run([*run, "--shard", f"{shard}/2", "--report", f"json={file}", "--", subject], statuses=[0, 1])
    return files


def report(shop: Workshop) -> Iterator[Row]:
    """Finding the causes among ten times the cases."""
    commands: list[Command] = [[ASSAY, "report", *failing_results(shop, copies)] for copies in (10, 1)]
    rounds = [[cost_of(shop, each, memory=True, statuses=[1]) for each in commands] for _ in range(shop.repeats(5))]
    large, small = (median_of(list(costs)) for costs in zip(*rounds))
    yield time_row("`assay report`, with causes, on ten copies of the slice suite", large, "One copy", small, 12)
