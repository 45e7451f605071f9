"""What an earlier release stored opens whole, and can still be used. tests/stored/README.md lists the files."""

import json
import shutil

from support import MUTANT, SOURCE, AssayTest, Json, verdicts


class StoredTest(AssayTest):
    release = ""

    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(SOURCE / "tests/stored" / self.release, self.folder, dirs_exist_ok=True)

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


class FormatOne(StoredTest):
    release = "format-1"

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


class WithLayouts(StoredTest):
    release = "3601b83"

    def test_the_layout_gives_the_same_cases_and_verdicts(self) -> None:
        before = json.loads(self.read("own-results.json"))
        self.results("own", "--", "sh")
        after = json.loads(self.read("results.json"))
        for key in ("id", "rule", "error", "program", "given", "demands"):
            self.assertEqual([case.get(key) for case in after["cases"]], [case.get(key) for case in before["cases"]])

    def test_the_recorded_suite_gives_the_same_verdicts(self) -> None:
        before = json.loads(self.read("results.json"))["implementations"][0]
        self.assertEqual(self.results("recorded", "--", "sh")["passed"], 4)
        after = self.results("recorded", "--", "class/wrong/interp", status=1)
        self.assertEqual(verdicts(after), verdicts(before))

    def test_the_export_imports_as_the_cases_that_it_came_from(self) -> None:
        said = self.assay("import", "shell", "exported", status=2).stdout
        self.assertEqual(said.count("the suite has it already"), 4)

    def test_the_baseline_expects_its_failures_and_keeps_its_finding(self) -> None:
        before = self.read("baseline.toml")
        mutant = (MUTANT, "slice", "20.end-past/clamped", "run")
        self.results("slice", "--rule", "20", "--write-baseline", "baseline.toml", "--", *mutant)
        self.assertEqual(self.read("baseline.toml"), before)

    def test_results_keep_their_cases_and_verdicts(self) -> None:
        for name in ("results.json", "grades/results.json"):
            old, new = json.loads(self.read(name)), self.rendered(name)
            self.assert_holds(old["cases"], new["cases"])
            self.assertEqual(list(map(verdicts, old["implementations"])), list(map(verdicts, new["implementations"])))

    def test_the_grades_give_the_same_marks(self) -> None:
        marks = self.assay("marks", "grades=300", "--report", "csv=-").stdout.splitlines()[1:]
        saved = json.loads(self.read("grades/results.json"))["implementations"]
        self.assertEqual([float(row.split(",")[1]) for row in marks], [round(300 * row["score"], 4) for row in saved])

    def test_the_class_can_be_graded_again(self) -> None:
        self.assay("grade", "recorded", "class/right", "class/wrong", "--", "./interp", status=1)
        rows = json.loads(self.read("grades/results.json"))["implementations"]
        self.assertEqual([(row["name"], row["passed"]) for row in rows], [("right", 4), ("wrong", 2)])
