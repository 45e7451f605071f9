"""Records each start of a subject by Assay, so that a peer can make the very same ones."""

import os
import shlex
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

from workshop import ASSAY, JOBS, SUBJECT, Command, Workshop

RECORDER = """#!/bin/sh
start=$(mktemp -d {records}/XXXXXXXX)
echo "$start" >>{records}/order
cp -R . "$start/folder"
printf '%s\\0' "$@" >"$start/words"
cat >"$start/input"
"$@" <"$start/input" >"$start/output"
status=$?
echo $status >"$start/status"
cat "$start/output"
exit $status
"""


@dataclass(frozen=True)
class Start:
    """A folder with `folder`, `words`, `input`, `output` and `status` in it."""

    record: Path

    def words(self) -> list[str]:
        return os.fsdecode((self.record / "words").read_bytes()).split("\0")[:-1]

    def failed(self) -> bool:
        return int((self.record / "status").read_text()) != 0


def record_starts(shop: Workshop, arguments: Command) -> list[Start]:
    """Runs `assay ARGUMENTS` on the subject. The probes come first."""
    records = shop.new_folder()
    recorder = shop.write(records / "recorder", RECORDER.format(records=shlex.quote(str(records))), executable=True)
    shop.run([ASSAY, *arguments, "--timeout", 60, "--", recorder, *SUBJECT])
    return [Start(Path(line)) for line in (records / "order").read_text().splitlines()]


def bare_loop(shop: Workshop, commands: Sequence[tuple[Path, Path, Command]], jobs: int) -> Command:
    """The command that only starts others. Each comes with its folder and its standard input."""
    fields = [field for folder, source, words in commands for field in (folder, source, len(words), *words)]
    listing = shop.write(shop.new_folder() / "commands", os.fsencode("".join(f"{field}\0" for field in fields)))
    return [shop.compile("bare_loop"), jobs, listing]


def replay(shop: Workshop, starts: list[Start]) -> Command:
    return bare_loop(shop, [(start.record / "folder", start.record / "input", start.words()) for start in starts], JOBS)
