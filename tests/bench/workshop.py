"""Where the benchmarks work, and the programs that they start."""

import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Collection, Sequence

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parents[1]
BUILD = Path(os.environ.get("ASSAY_BUILD", SOURCE / "build")).resolve()
ASSAY = BUILD / "bin" / "assay"
REFERENCE = BUILD / "bin" / "assay-ref"
MUTANT = BUILD / "bin" / "assay-mutant"
JOBS = 2

Command = Sequence[str | Path | int]
SUBJECT: Command = (REFERENCE, "slice", "run")
ONE_RULE: Command = ("--rule", "20")


class BenchError(Exception):
    """The work went wrong, so its time would mean nothing."""


@dataclass(frozen=True)
class Workshop:
    folder: Path
    quick: bool
    long: bool

    def size(self, full: int) -> int:
        return max(1, full // 50) if self.quick else full

    def repeats(self, full: int) -> int:
        return 1 if self.quick else full

    def selection(self) -> Command:
        """The flags that choose slice's cases."""
        return ONE_RULE if self.quick else ()

    def class_selection(self) -> Command:
        return () if self.long else ONE_RULE

    def new_folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self.folder))

    def write(self, name: str | Path, content: str | bytes, executable: bool = False) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        path.chmod(0o755 if executable else 0o644)
        return path

    def run(self, command: Command, statuses: Collection[int] = (0,)) -> subprocess.CompletedProcess[str]:
        words = [str(word) for word in command]
        finished = subprocess.run(words, cwd=self.folder, input="", capture_output=True, text=True, errors="replace")
        if finished.returncode not in statuses:
            output = finished.stdout[-2000:] + finished.stderr[-2000:]
            raise BenchError(f"{' '.join(words)[:500]} ended with {finished.returncode}:\n{output}")
        return finished

    def compile(self, name: str, *flags: str) -> Path:
        """Builds a C file from beside this one."""
        program = self.folder / "".join((name, *flags))
        if not program.exists():
            self.run(["gcc", "-O2", "-Wall", "-Wextra", *flags, "-o", program, HERE / f"{name}.c"])
        return program
