"""Each reference, as a process, passes its whole suite in every stage and dialect."""

import re
import tomllib

from support import SOURCE, AssayTest


class References(AssayTest):
    def test_every_stage_and_dialect_under_strict(self) -> None:
        listed = re.findall(r"Languages: (.*), or the path", self.assay("--help").stdout)[0].split(", ")
        for name in listed:
            language = tomllib.loads((SOURCE / "spec" / name / "language.toml").read_text())
            for stage in language["stages"]:
                for dialect in ("default", *language.get("dialects", ())):
                    with self.subTest(language=name, stage=stage, dialect=dialect):
                        found = self.results(name, "--strict", "--stage", stage, "--dialect", dialect, "--timeout", 120)
                        self.assertGreater(found["passed"], 50)
                        skipped = {case["detail"] for case in found["cases"] if case["verdict"] != "pass"}
                        self.assertEqual([why for why in skipped if not why.startswith("only for dialect")], [])
