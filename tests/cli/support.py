"""What the end-to-end tests share: a folder to work in, subjects to put there, and ways to run assay on them."""

import json
import os
import subprocess
import tempfile
import textwrap
import time
import unittest
from pathlib import Path
from typing import Any, Callable, Mapping, Optional, Union

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("ASSAY_BUILD", SOURCE / "build"))
ASSAY = BUILD / "bin" / "assay"
REFERENCE = BUILD / "bin" / "assay-ref"
MUTANT = BUILD / "bin" / "assay-mutant"

Word = Union[str, Path, int, float]
Finished = subprocess.CompletedProcess[str]
Json = dict[str, Any]


def wait_until(condition: Callable[[], object]) -> None:
    """The deadline only ends a test that would otherwise hang."""
    deadline = time.monotonic() + 120
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError("waited in vain")
        time.sleep(0.01)


def is_alive(process_id: int) -> bool:
    try:
        return Path(f"/proc/{process_id}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def verdicts(implementation: Json) -> dict[str, str]:
    return {case["id"]: case["verdict"] for case in implementation["cases"]}


class AssayTest(unittest.TestCase):
    """Each test works in `self.folder`, and must leave assay's temporary folder empty."""

    def setUp(self) -> None:
        holder = tempfile.TemporaryDirectory(prefix="assay-test-")
        self.addCleanup(holder.cleanup)
        self.folder = Path(holder.name).resolve() / "work"
        self.temporary = self.folder.parent / "tmp"
        self.folder.mkdir()
        self.temporary.mkdir()
        self.cache = self.folder.parent / "cache"
        self.environment = {
            **os.environ,
            "TMPDIR": str(self.temporary),
            "XDG_CACHE_HOME": str(self.cache),
            "REFERENCE": str(REFERENCE),
        }

    def tearDown(self) -> None:
        self.assertEqual(list(self.temporary.glob("assay-*")), [])

    def write(self, name: str, content: Union[str, bytes]) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(textwrap.dedent(content).lstrip("\n").encode() if isinstance(content, str) else content)
        return path

    def read(self, name: str) -> str:
        return (self.folder / name).read_text()

    def script(self, name: str, body: str, interpreter: str = "/bin/sh") -> str:
        """Writes an executable, and returns the word that runs it. Outside a sandbox it has $REFERENCE."""
        self.write(name, f"#!{interpreter}\n{textwrap.dedent(body)}\n").chmod(0o755)
        return f"./{name}"

    def start(self, *words: Word, **options: Any) -> "subprocess.Popen[str]":
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "env": self.environment, **options}
        command = [str(word) for word in (ASSAY, *words)]
        process = subprocess.Popen(command, cwd=self.folder, stdin=subprocess.DEVNULL, text=True, **options)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def assay(self, *words: Word, status: Optional[int] = 0, env: Optional[Mapping[str, str]] = None) -> Finished:
        """Runs assay, and checks its exit status unless that is None."""
        process = self.start(*words, env={**self.environment, **(env or {})})
        output, errors = process.communicate(timeout=900)
        if status is not None:
            self.assertEqual(process.returncode, status, f"{words}\n{output[-4000:]}\n{errors[-4000:]}")
        return subprocess.CompletedProcess(process.args, process.returncode, output, errors)

    def refusal(self, *words: Word) -> str:
        """Runs assay where it cannot do its job, and returns what it says."""
        return self.assay(*words, status=2).stderr

    def shipped_languages(self) -> list[str]:
        return self.assay("--help").stdout.partition("Languages: ")[2].partition(", or ")[0].split(", ")

    def results(self, *words: Word, status: Optional[int] = 0) -> Json:
        """Runs `assay run`, and returns the implementation in its JSON report."""
        self.assay("run", "--report", "json=results.json", *words, status=status)
        implementation: Json = json.loads(self.read("results.json"))["implementations"][0]
        return implementation
