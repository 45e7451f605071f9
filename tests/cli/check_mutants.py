"""check_mutants.py ASSAY LANGUAGE: a regression check that every mutant is killed, and 95% are blamed rightly."""

import json
import subprocess
import sys

assay, language = sys.argv[1:]
report = subprocess.run(
    [assay, "coverage", language, "--mutants", "--report", "json=-"], capture_output=True, text=True
)
mutants = json.loads(report.stdout)["mutants"]
print({key: value for key, value in mutants.items() if key != "outcomes"})
holds = mutants["killed"] == mutants["total"] > 0 and mutants["blamed_rightly"] >= 0.95 * mutants["total"]
sys.exit(0 if holds and report.returncode == 0 else 1)
