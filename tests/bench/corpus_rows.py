"""Fuzzing with no grammar: each built-in reference is a command, and its exported suite is the corpus."""

import shlex
import sys
from pathlib import Path
from typing import Iterator

from mutant_rows import run_stage_mutants
from table import Row
from timing import cost_of
from workshop import ASSAY, JOBS, MUTANT, REFERENCE, BenchError, Command, Workshop

LANGUAGES = ("slice", "textjedi", "u64", "quby", "jateste")
MUTANTS_EACH = 20
PROGRAMS = 10_000


def export(shop: Workshop, language: str) -> Path:
    """A plain folder has no specification and no generator."""
    folder = shop.new_folder()
    shop.run([ASSAY, "export", language, folder])
    return folder


def fuzz_command(shop: Workshop, language: str, tests: Path, count: int, subject: Command) -> Command:
    reference = shlex.join([str(REFERENCE), language, "run"])
    options: Command = ["--seed", 1, "--count", count, "--max-findings", 1, "--jobs", JOBS, "--out", shop.new_folder()]
    return [ASSAY, "fuzz", tests, "--reference", reference, *options, "--", *subject]


def is_found(shop: Workshop, language: str, tests: Path, mutant: str) -> bool:
    command = fuzz_command(shop, language, tests, shop.size(PROGRAMS), [MUTANT, language, mutant, "run"])
    fuzzed = shop.run(command, statuses=[0, 1, 2])
    if fuzzed.returncode == 2 and "the command runs no valid program" not in fuzzed.stderr:
        raise BenchError(f"{language} {mutant}: {fuzzed.stderr[-2000:]}")
    if fuzzed.returncode != 1:
        print(f"Not {'fuzzed, so not ' if fuzzed.returncode else ''}found: {language} {mutant}", file=sys.stderr)
    return fuzzed.returncode == 1


def corpus(shop: Workshop) -> Iterator[Row]:
    """The share of mutants that assay fuzz finds with no generator. Run only when named."""
    for language in LANGUAGES:
        tests, names, count = export(shop, language), run_stage_mutants(shop, language), shop.size(MUTANTS_EACH)
        spread = [names[(2 * index + 1) * len(names) // (2 * count)] for index in range(count)]
        found = sum(is_found(shop, language, tests, name) for name in spread)
        work = f"Mutants of {language} that its exported suite leads to, in {shop.size(PROGRAMS):,} programs"
        yield Row(work, str(found), f"An even spread of its {len(names)}", str(count), f"{found / count:.0%}")


def memory(shop: Workshop) -> Iterator[Row]:
    """The memory of assay fuzz, over ten times the programs. On u64, whose small peak hides the least."""
    tests, count = export(shop, "u64"), shop.size(PROGRAMS)
    long, short = (
        cost_of(shop, fuzz_command(shop, "u64", tests, programs, [REFERENCE, "u64", "run"]), memory=True)
        for programs in (10 * count, count)
    )
    assert long.mebibytes and short.mebibytes
    ratio = long.mebibytes / short.mebibytes
    work, peer = f"`assay fuzz` on a folder, {10 * count:,} programs", f"{count:,} programs"
    yield Row(work, str(long), peer, str(short), f"{ratio:.2f}× the memory", "at most 1.5×", ratio <= 1.5)
