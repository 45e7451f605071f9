"""Suites in the layouts of official ones, made up so that nothing has to be fetched."""

import sys
from pathlib import Path
from typing import Iterator

from table import Row, time_row
from timing import cost_of, race
from workshop import ASSAY, JOBS, Command, Workshop

FENCE = "`" * 32

SERIAL_RUNNER = r"""
import re, subprocess, sys

for text, html in re.findall(r"(?ms)^`{32} example\n(.*?)^\.\n(.*?)^`{32}$", open(sys.argv[1]).read()):
    if subprocess.run(sys.argv[2:], input=text, capture_output=True, text=True).stdout != html:
        sys.exit("an example fails")
"""


def examples(shop: Workshop) -> Iterator[Row]:
    """Many examples in one file, as CommonMark has them, beside a serial runner in Python."""
    count = shop.size(1000)
    spec = "".join(
        f"## Part {n // 50}\n\n{FENCE} example\n<p>{n}</p>\n.\n<p>{n}</p>\n{FENCE}\n\n" for n in range(count)
    )
    file = shop.write("examples/spec.txt", spec)
    shop.write("examples/test/spec_tests.py", "")
    runner: Command = [sys.executable, shop.write("runner.py", SERIAL_RUNNER), file, "cat"]
    ours, theirs = race(shop, 5, [ASSAY, "run", file.parent, "--jobs", JOBS, "--", "cat"], runner)
    ratio = theirs.seconds / ours.seconds
    work, peer = f"{count:,} examples in one file, {JOBS} jobs", "A serial runner in Python"
    yield Row(work, str(ours), peer, str(theirs), f"{ratio:.1f}× faster", "at least 1.5× faster", ratio >= 1.5)


def with_headers(shop: Workshop, count: int) -> Path:
    """Shell scripts in test262's layout. Each runs in two variants, and fails with one of ten messages."""
    top = shop.new_folder()
    shop.write(top / "harness/assert.js", "")
    shop.write(top / "harness/sta.js", "")
    for n in range(count):
        ending = "exit 0" if n % 2 else f"echo 'TypeError: no method{chr(97 + n % 20)} here' >&2; exit 1"
        shop.write(
            top / f"test/part-{n // 100}/t{n}.js", f"{ending}\n/*---\nesid: sec-{n % 99}\nfeatures: [f{n % 7}]\n---*/\n"
        )
    return top


def headers(shop: Workshop) -> Iterator[Row]:
    """Running ten times the tests with headers and variants, half of them failing, with their causes."""
    count = shop.size(10_000)
    large, small = (
        cost_of(shop, [ASSAY, "run", with_headers(shop, size), "--jobs", JOBS, "--", "sh"], memory=True, statuses=[1])
        for size in (count, count // 10)
    )
    yield time_row(f"{2 * count:,} cases with headers, half of them failing", large, "A tenth as many", small, 12)
