"""Grading a class."""

import json
import shlex
from typing import Iterator

from table import Row, time_row
from timing import cost_of, race
from workshop import ASSAY, JOBS, REFERENCE, BenchError, Command, Workshop

BUILD_REFERENCE = f"cp {shlex.quote(str(REFERENCE))} interp"

# What each unruly member does on a program with a repeat in it, by the verdict that this must earn.
MISDEEDS = {
    "timeout": "exec sleep 600",
    "output-limit": "exec yes",
    "crash": "kill -SEGV $$",
    "memory-limit": "exec tail /dev/zero",
}

UNRULY_MEMBER = """#!/bin/sh
if grep -qs repeat "$3"; then {misdeed}; fi
exec {reference} "$@"
"""


def grade(shop: Workshop, orderly: int, unruly: bool, *flags: str | int) -> Command:
    """The command that grades a new class, whose orderly members are copies of the reference."""
    folder = shop.new_folder()
    for number in range(orderly):
        shop.write(folder / f"orderly-{number}/build.sh", BUILD_REFERENCE)
    if unruly:
        shop.write(folder / "no-build/build.sh", "exit 1")
        for verdict, misdeed in MISDEEDS.items():
            script = UNRULY_MEMBER.format(misdeed=misdeed, reference=shlex.quote(str(REFERENCE)))
            shop.write(folder / verdict / "interp", script, executable=True)
            shop.write(folder / verdict / "build.sh", "true")
    options: Command = ["--fresh", "--jobs", JOBS, "--build", "sh build.sh", *shop.class_selection(), *flags]
    return [ASSAY, "grade", "slice", *sorted(folder.iterdir()), *options, "--", "./interp", "slice", "run"]


def extent(shop: Workshop) -> str:
    return "one rule's cases" if shop.class_selection() else "the whole suite"


def scale(shop: Workshop) -> Iterator[Row]:
    """Ten times the class."""
    usual = shop.size(5)
    large, small = race(
        shop, 3, *(grade(shop, size, False, "--no-sandbox") for size in (10 * usual, usual)), memory=True
    )
    yield time_row(
        f"A class of {10 * usual} on {extent(shop)}, with no sandbox", large, f"A class of {usual}", small, 12
    )


def check_unruly_grades(shop: Workshop) -> None:
    for member in json.loads((shop.folder / "grades/results.json").read_text())["implementations"]:
        name, verdicts = member["name"], {case["verdict"] for case in member["cases"]}
        if member["passes"] != name.startswith("orderly") or (name in MISDEEDS and name not in verdicts):
            raise BenchError(f"the member {name} was graded wrongly: {sorted(verdicts)} {member['problem']}")


def unruly(shop: Workshop) -> Iterator[Row]:
    """A sandboxed class whose members include a failed build, a hang, a flood, a crash and a memory hog. Timed once."""
    orderly, unruly_members = shop.size(45), len(MISDEEDS) + 1
    flags: list[str | int] = ["--expose", str(REFERENCE), "--budget", 120 if shop.long else 20, "--memory", 64]
    whole = cost_of(shop, grade(shop, orderly, True, *flags), memory=True, statuses=[1])
    check_unruly_grades(shop)
    few = cost_of(shop, grade(shop, unruly_members, False, *flags), memory=True)
    work = f"A sandboxed class of {orderly + unruly_members} on {extent(shop)}, {unruly_members} of them unruly"
    yield time_row(work, whole, f"{unruly_members} orderly members", few)
