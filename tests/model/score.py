"""score.py ASSAY FOLDER NEW_TESTS: counts the bugs of FOLDER/bugs.json that its tests miss and the new tests catch."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path


def catches(assay: str, folder: Path, bugged: Path, *flags: str) -> bool:
    words = [assay, "run", str(folder / "tests"), "--fail-fast", "--timeout", "2", *flags]
    status = subprocess.run([*words, "--", sys.executable, str(bugged)], capture_output=True).returncode
    if status not in (0, 1):
        sys.exit(f"assay could not run {words}")
    return status == 1


def main(assay: str, folder: Path, new_tests: str) -> None:
    model = (folder / "model.py").read_text()
    missed = caught = 0
    with tempfile.TemporaryDirectory() as scratch:
        bugged = Path(scratch) / "model.py"
        for bug in json.loads((folder / "bugs.json").read_text()):
            bugged.write_text(model.replace(bug["old"], bug["new"]))
            if not catches(assay, folder, bugged):
                missed += 1
                caught += catches(assay, folder, bugged, "--cases", new_tests)
    print(f"The new tests catch {caught} of the {missed} bugs that the suite misses.")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), sys.argv[3])
