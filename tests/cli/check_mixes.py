"""check_mixes.py ASSAY_MIXES LANGUAGE: on 100 mixes of several bugs, the causes are as good as they were."""

import json
import subprocess
import sys

FIGURES = ("bugs_named", "blamed_rules_broken", "reports_exact")
# In percent, about two points below what seed 6 gives. The method was not tuned on that seed.
FLOORS = {
    "slice": (90, 93, 65),
    "textjedi": (95, 92, 82),
    "u64": (94, 95, 74),
    "quby": (94, 94, 82),
    "jateste": (95, 93, 82),
}

mixes, language = sys.argv[1:]
measured = json.loads(subprocess.run([mixes, language, "6", "100"], stdout=subprocess.PIPE, check=True).stdout)
floors = dict(zip(FIGURES, FLOORS[language], strict=True))
for figure, floor in floors.items():
    print(f"{figure}: {measured[figure]}%, and at least {floor}% is needed")
sys.exit(0 if all(measured[figure] >= floor for figure, floor in floors.items()) else 1)
