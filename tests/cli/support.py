"""What the end-to-end tests share: a folder to work in, subjects to put there, and ways to run assay on them."""

import itertools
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


def contents_of(folder: Path) -> dict[Path, Union[bytes, str, int]]:
    """Each file's bytes, or a link's target. A large file goes by its time."""
    found: dict[Path, Union[bytes, str, int]] = {}
    for parent, _, names in os.walk(folder):
        for path in (Path(parent) / name for name in names):
            if path.is_symlink():
                found[path] = os.readlink(path)
            elif path.is_file():
                is_read = path.stat().st_size < 1_000_000 and os.access(path, os.R_OK)
                found[path] = path.read_bytes() if is_read else path.stat().st_mtime_ns
    return found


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
        """Runs assay, and checks its exit status unless that is None, and that the folders that it reads are unchanged."""
        before = self.inputs_of(words)
        process = self.start(*words, env={**self.environment, **(env or {})})
        output, errors = process.communicate(timeout=900)
        self.assertEqual(self.inputs_of(words), before, words)
        if status is not None:
            self.assertEqual(process.returncode, status, f"{words}\n{output[-4000:]}\n{errors[-4000:]}")
        return subprocess.CompletedProcess(process.args, process.returncode, output, errors)

    def inputs_of(self, words: tuple[Word, ...]) -> dict[Path, Union[bytes, str, int]]:
        """What the folders among the arguments hold, less the outputs that are asked for."""
        own = list(itertools.takewhile(lambda word: word != "--", map(str, words)))
        writes_to = {"record": own[1:2], "new": own[1:], "import": own[1:2], "export": own[2:]}
        outputs = ["grades", "findings", "new-tests", "marks", *writes_to.get(own[0] if own else "", [])]
        for flag, value in zip(own, own[1:]):
            if flag in ("--out", "--report", "--write-baseline", "--save-profile", "--pages"):
                outputs.append(value.partition("=")[2] if flag == "--report" else value)
        written = [self.folder / name for name in outputs if name]
        folders = [self.folder / word for word in own[1:] if word and "\0" not in word]
        return {
            path: content
            for folder in folders
            if os.path.isdir(folder) and folder.resolve().is_relative_to(self.folder)
            for path, content in contents_of(folder).items()
            if not any(path.is_relative_to(output) for output in written)
        }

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
