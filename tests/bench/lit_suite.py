"""Recorded cases as a suite for LLVM's lit."""

import shlex
import sys

from starts import Start
from workshop import JOBS, Command, Workshop

LIT = "/usr/lib/llvm-19/build/utils/lit/lit.py"

CONFIGURATION = """import lit.formats
config.name = "slice"
config.test_format = lit.formats.ShTest()
config.suffixes = [".test"]
"""


def lit_test(start: Start) -> str:
    """Checks the status and the output. It uses cmp, because lit's own diff would start another Python."""
    record = shlex.quote(str(start.record))
    command = ("not " if start.failed() else "") + shlex.join(start.words())
    return f"RUN: cd {record}/folder\nRUN: {command} < {record}/input > %t\nRUN: cmp %t {record}/output\n"


def lit_command(shop: Workshop, cases: list[Start]) -> Command:
    suite = shop.new_folder()
    shop.write(suite / "lit.cfg", CONFIGURATION)
    for number, start in enumerate(cases):
        shop.write(suite / f"{number}.test", lit_test(start))
    return [sys.executable, LIT, "--quiet", "--workers", JOBS, suite]
