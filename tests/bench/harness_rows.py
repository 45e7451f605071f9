"""What the harness adds to the cost of starting its subject."""

import json
import re
from typing import Iterator

from lit_suite import lit_command
from starts import record_starts, replay
from table import Row, time_row
from timing import race
from workshop import ASSAY, JOBS, SOURCE, SUBJECT, Command, Workshop


def suite_arguments(shop: Workshop) -> Command:
    return ["run", "slice", "--jobs", JOBS, *shop.selection()]


def suite(shop: Workshop) -> Iterator[Row]:
    """The slice suite, beside a bare loop."""
    starts = record_starts(shop, suite_arguments(shop))
    ours, bare = race(shop, 7, [ASSAY, *suite_arguments(shop), "--", *SUBJECT], replay(shop, starts))
    yield time_row(f"The slice suite, {JOBS} jobs", ours, f"A bare loop of the same {len(starts)} starts", bare, 1.2)


def lit(shop: Workshop) -> Iterator[Row]:
    """The slice suite, beside LLVM's lit."""
    starts = record_starts(shop, [*suite_arguments(shop), "--report", "json=recorded.json"])
    results = json.loads((shop.folder / "recorded.json").read_text())["implementations"][0]["cases"]
    count = sum(case["verdict"] != "skipped" for case in results)
    ours, theirs = race(shop, 3, [ASSAY, *suite_arguments(shop), "--", *SUBJECT], lit_command(shop, starts[-count:]))
    ratio = theirs.seconds / ours.seconds
    work, peer = f"The slice suite, {JOBS} jobs", f"lit on the same {count} cases"
    yield Row(work, str(ours), peer, str(theirs), f"{ratio:.1f}× faster")


def sandbox(shop: Workshop) -> Iterator[Row]:
    """The slice suite in the sandbox, beside a plain run."""
    run: Command = [ASSAY, *suite_arguments(shop)]
    confined, plain = race(shop, 7, [*run, "--sandbox", "--", *SUBJECT], [*run, "--", *SUBJECT])
    yield time_row(f"The slice suite in the sandbox, {JOBS} jobs", confined, "With no sandbox", plain, 1.5)


def fuzz(shop: Workshop) -> Iterator[Row]:
    """The rate of assay fuzz, beside a bare loop."""
    count = shop.size(1000)
    arguments: Command = ["fuzz", "slice", "--jobs", JOBS, "--seed", 1, "--count", count]
    starts = record_starts(shop, arguments)
    ours, bare = race(shop, 3, [ASSAY, *arguments, "--", *SUBJECT], replay(shop, starts))
    share = bare.seconds / ours.seconds
    our_rate, bare_rate = (f"{count / cost.seconds:,.0f} a second" for cost in (ours, bare))
    peer = f"A bare loop of the same {len(starts):,} starts"
    yield Row(
        f"`assay fuzz`, {count:,} programs", our_rate, peer, bare_rate, f"{share:.0%}", "at least 80%", share >= 0.8
    )


def run_copies(shop: Workshop, copies: int) -> Command:
    """The command that runs each case of the suite several times, under different names."""
    folder = shop.new_folder()
    for file in (SOURCE / "conformance/suites/slice").glob("*.toml"):
        for copy in range(copies):
            renamed = re.sub(rb'(?m)^name *= *"', b'name = "copy-%d-' % copy, file.read_bytes())
            shop.write(folder / str(copy) / file.name, renamed)
    return [ASSAY, *suite_arguments(shop), "--cases", folder, "--", *SUBJECT]


def cases(shop: Workshop) -> Iterator[Row]:
    """Ten times the cases."""
    large, small = race(shop, 3, run_copies(shop, 10), run_copies(shop, 1), memory=True)
    yield time_row("Ten copies of the slice suite", large, "One copy", small, 12)
