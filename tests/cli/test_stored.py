"""What an earlier release stored opens whole, and can still be used. tests/stored/README.md lists the files."""

import json
import shutil

from support import MUTANT, SOURCE, AssayTest, Json, verdicts


class FormatOne(AssayTest):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(SOURCE / "tests/stored/format-1", self.folder, dirs_exist_ok=True)

    def rendered(self, *files: str) -> Json:
        again: Json = json.loads(self.assay("report", *files, "--report", "json=-", status=1).stdout)
        return again

    def assert_holds(self, old: object, new: object, where: str = "") -> None:
        """A later release may add keys, and must keep each that is there."""
        if isinstance(old, dict) and isinstance(new, dict):
            for key, value in old.items():
                self.assert_holds(value, new.get(key), f"{where}.{key}")
        elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
            for index, value in enumerate(old):
                self.assert_holds(value, new[index], f"{where}[{index}]")
        else:
            self.assertEqual(old, new, where)

    def test_results_lose_nothing(self) -> None:
        for name in ("results.json", "slice-results.json", "grades/results.json"):
            with self.subTest(name):
                self.assert_holds(json.loads(self.read(name)), self.rendered(name))

    def test_results_render_in_every_format(self) -> None:
        for name in ("text", "junit", "tap", "github", "markdown", "gradescope", "csv", "html"):
            with self.subTest(name):
                shown = self.assay("report", "slice-results.json", "--report", f"{name}=-", status=1).stdout
                self.assertIn("20/end-is-the-length-plus-one", shown)

    def test_shards_merge_into_the_whole_run(self) -> None:
        self.assertEqual(self.rendered("shard-1.json", "shard-2.json"), self.rendered("results.json"))

    def test_old_results_merge_with_new_ones(self) -> None:
        self.assay("run", "tally", "--report", "json=new.json")
        both = self.rendered("results.json", "new.json")["implementations"]
        self.assertEqual([one["blame"] for one in both], [["3"], []])

    def test_the_language_gives_the_same_verdicts(self) -> None:
        self.assay("verify", "tally")
        before = json.loads(self.read("results.json"))["implementations"][0]
        settings: list[list[str]] = [[], ["--profile", "profile.toml"]]
        for flags in settings:
            self.assertEqual(verdicts(self.results("tally", *flags, "--", "./faulty.sh", status=1)), verdicts(before))

    def test_the_baseline_expects_its_failure(self) -> None:
        found = self.results("tally", "--baseline", "baseline.toml", "--", "./faulty.sh")
        self.assertEqual(verdicts(found)["3/variable-divisor"], "expected-failure")

    def test_findings_replay(self) -> None:
        self.results("slice", "--cases", "findings")
        found = self.results(
            "slice", "--cases", "findings", "--", MUTANT, "slice", "20.end-past/clamped", "run", status=1
        )
        self.assertEqual(verdicts(found), {"20/missed-error-1e052201": "missed-error"})

    def test_the_interrupted_class_is_finished(self) -> None:
        build = 'while [ -e slow ] && [ -n "$STALL" ]; do sleep 1; done'
        words = ["class/team-1", "class/team-2", "--no-sandbox", "--build", build, "--", "awk", "-f", "mine.awk"]
        self.assay("grade", "tally", *words, status=1)
        rows = json.loads(self.read("grades/results.json"))["implementations"]
        self.assertEqual([(row["name"], row["passed"]) for row in rows], [("team-1", 7), ("team-2", 8)])
        self.assertEqual(
            sorted(page.name for page in self.folder.glob("grades/feedback/*")), ["team-1.html", "team-2.html"]
        )
