"""mixes.py BUILD LANGUAGE COUNT FOLDER [--reference]: runs mixes of three to six bugs on a plain folder of tests.

It saves each run's results in FOLDER, and beside them which bug fails which case alone, for assay-score-causes.
"""

import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

build, language, count, folder = Path(sys.argv[1]).resolve(), sys.argv[2], int(sys.argv[3]), Path(sys.argv[4])
with_reference = "--reference" in sys.argv
interpreter = str(build / "tests" / language)
tests = Path(__file__).resolve().parent / language / "tests"


def run(bugs: list[str], results: Path, *options: str) -> list[dict[str, Any]]:
    command = [interpreter, "--bugs", ",".join(bugs)]
    report = ["--report", f"json={results}", "--timeout", "1"]
    subprocess.run([build / "bin/assay", "run", tests, *report, *options, "--", *command], capture_output=True)
    cases: list[dict[str, Any]] = json.loads(results.read_text())["implementations"][0]["cases"]
    return cases


def outcome(program: str, *options: str) -> tuple[int, bytes, bytes] | None:
    with tempfile.NamedTemporaryFile("w", suffix="." + language) as file:
        file.write(program)
        file.flush()
        try:
            done = subprocess.run([interpreter, *options, file.name], capture_output=True, timeout=1)
        except subprocess.TimeoutExpired:
            return None
    return done.returncode, done.stdout, done.stderr


folder.mkdir(parents=True, exist_ok=True)
listing = subprocess.run([interpreter, "--list-bugs"], capture_output=True, text=True, check=True).stdout
failures = {}
for bug in [line.split()[0].rstrip(":") for line in listing.splitlines()]:
    failures[bug] = {case["id"] for case in run([bug], folder / "alone.tmp") if case["verdict"] != "pass"}
choose = random.Random(1)
for number in range(count):
    bugs = choose.sample(sorted(bug for bug in failures if failures[bug]), choose.randint(3, 6))
    cases = run(bugs, folder / f"{number}.json", *(["--reference", interpreter] if with_reference else []))
    shrunk = {case["id"]: case["shrunk"]["case"]["program"] for case in cases if "shrunk" in case}
    truth = {
        "bugs": bugs,
        "with_reference": with_reference,
        "cases": {case["id"]: [bug for bug in bugs if case["id"] in failures[bug]] for case in cases},
        "shrunk": {
            name: [bug for bug in bugs if outcome(program, "--bugs", bug) != outcome(program)]
            for name, program in shrunk.items()
        },
    }
    (folder / f"{number}.truth").write_text(json.dumps(truth))
