"""How many of slice's mutants the fuzzer finds, when each is a real process."""

import json
import sys
from typing import Iterator

from table import Row
from workshop import ASSAY, JOBS, MUTANT, Command, Workshop

SECONDS = 10


def run_stage_mutants(shop: Workshop, language: str) -> list[str]:
    """Those whose obligation has a required case in the run stage, the command line's aside."""
    report = json.loads(shop.run([ASSAY, "run", language, "--report", "json=-"]).stdout)
    obligations = {
        case.get("obligation")
        for case, result in zip(report["cases"], report["implementations"][0]["cases"], strict=True)
        if case["required"] and case["kind"] != "usage" and result["verdict"] != "skipped"
    }
    return [name for name in shop.run([MUTANT, language]).stdout.split() if name.partition("/")[0] in obligations]


def is_found(shop: Workshop, mutant: str) -> bool:
    options: Command = ["--time", SECONDS, "--max-findings", 1, "--seed", 1, "--jobs", JOBS, "--out", shop.new_folder()]
    fuzzed = shop.run([ASSAY, "fuzz", "slice", *options, "--", MUTANT, "slice", mutant, "run"], statuses=[0, 1, 2])
    if fuzzed.returncode == 0:
        print(f"Not found: {mutant}", file=sys.stderr)
    if fuzzed.returncode == 2:
        print(f"Not fuzzed, so not found: {mutant}: {fuzzed.stderr.splitlines()[0]}", file=sys.stderr)
    return fuzzed.returncode == 1


def mutants(shop: Workshop) -> Iterator[Row]:
    """The share of mutants that assay fuzz finds. Run only when named."""
    names = run_stage_mutants(shop, "slice")
    names = names[:: len(names) // shop.size(len(names))]
    found = sum(is_found(shop, name) for name in names)
    work, peer = f"Mutants that `assay fuzz` finds in {SECONDS} s", "Slice's run-stage mutants of required obligations"
    yield Row(work, str(found), peer, str(len(names)), f"{found / len(names):.1%}")
