"""One mark for each student over several stages."""

import json

from classroom import RIGHT, WRONG, ClassroomTest
from support import Word


class Marks(ClassroomTest):
    def stage(self, out: str, work: dict[str, str], *flags: Word) -> None:
        for name, program in work.items():
            self.hand_in(name, {"interp": program}, folder=f"{out}-class")
        self.assay(*self.words("--out", out, *flags, folder=f"{out}-class"), status=None)

    def marks(self, *words: Word) -> dict[str, str]:
        self.assay("marks", *words, "--report", "csv=marks.csv")
        return {name: row["mark"] for name, row in self.table("marks.csv").items()}

    def test_each_stage_gives_its_share_of_its_points(self) -> None:
        self.stage("first", {"a": RIGHT, "b": WRONG, "c": RIGHT})
        self.stage("second", {"a": RIGHT, "b": RIGHT, "c": WRONG})
        self.assertEqual(self.marks("first=25", "second/results.json=75"), {"a": "100", "b": "87.5", "c": "62.5"})
        self.assertEqual([self.table("marks.csv")["b"][key] for key in ("out of", "first (25)")], ["100", "12.5"])
        self.assertEqual(self.marks("first", "second"), {"a": "2", "b": "1.5", "c": "1.5"})
        self.assertEqual(self.marks("first=0", "second=0.5"), {"a": "0.5", "b": "0.5", "c": "0.25"})
        self.assertRegex(self.assay("marks", "first=25", "second=75").stdout, r"(?m)^b +87\.5 +100 +12\.5 +75$")

    def test_a_stage_keeps_the_weights_that_it_was_graded_with(self) -> None:
        self.write("weights.toml", "odd = 4\n")
        self.stage("first", {"a": WRONG}, "--weights", "weights.toml")
        self.assertEqual(self.marks("first=10"), {"a": "2"})

    def test_absent_and_untested_work_earns_nothing_and_is_noted(self) -> None:
        self.stage("first", {"a": RIGHT, "b": RIGHT})
        self.stage("second", {"b": "#!/bin/sh\n", "c": RIGHT})
        self.assertEqual(self.marks("first=4", "second=6"), {"a": "4", "b": "4", "c": "6"})
        notes = [row["notes"] for row in self.table("marks.csv").values()]
        for note, wanted in zip(notes, ["No submission .* second", "Not tested: second", "No submission .* first"]):
            self.assertRegex(note, wanted)

    def test_two_students_are_not_silently_added_together(self) -> None:
        self.stage("first", {"team-a": RIGHT})
        self.stage("second", {"team-b": RIGHT})
        finished = self.assay("marks", "first", "second", status=None)
        self.assertIn("team-b", finished.stdout + finished.stderr)

    def test_a_pattern_finds_the_student_in_names_that_differ(self) -> None:
        self.stage("first", {"ann-71-lexer": RIGHT, "bo-72-lexer": WRONG})
        self.stage("second", {"ann-LATE-71-final": WRONG, "bo-72-parser": WRONG})
        self.assertIn("--student", self.refusal("marks", "first", "second"))
        self.assertEqual(self.marks("first", "second", "--student", "^[^-]+"), {"ann": "1.5", "bo": "1"})
        self.assertEqual(self.marks("first", "second", "--student", r"[-](\d+)-"), {"71": "1.5", "72": "1"})
        self.assertIn("bo-72-lexer", self.refusal("marks", "first", "--student", "ann"))
        self.assertIn("both", self.refusal("marks", "first", "--student", "lexer"))

    def test_a_course_systems_names_need_no_pattern(self) -> None:
        self.stage("first", {"ann_71_5001_lexer": RIGHT, "bo_72_5002_lexer": WRONG})
        self.stage("second", {"ann_LATE_71_6001_final": WRONG, "bo_72_6002_parser": WRONG})
        self.assertEqual(self.marks("first", "second"), {"ann_71": "1.5", "bo_72": "1"})
        self.assertEqual(self.marks("first", "second", "--student", "^[^_]+"), {"ann": "1.5", "bo": "1"})

    def test_one_students_runs_make_a_gradescope_result(self) -> None:
        self.assay("run", "shell", "--report", "json=lex.json", "--", self.script("lexer", RIGHT))
        self.assay("run", "shell", "--report", "json=run.json", "--", self.script("interp", WRONG), status=1)
        self.assay("marks", "lex.json=30", "run.json=70", "--report", "gradescope=result.json")
        result = json.loads(self.read("result.json"))
        self.assertEqual(result["score"], 65)
        self.assertEqual([(test["score"], test["max_score"]) for test in result["tests"]], [(30, 30), (35, 70)])
        self.assertIn("echo three", result["tests"][1]["output"])

    def test_the_file_for_excel_keeps_a_names_zeros(self) -> None:
        self.stage("first", {"0042": RIGHT})
        self.assay("marks", "first", "--report", "excel=marks.csv")
        self.assertRegex(self.read("marks.csv"), '\\A\ufeffsubmission,.*\n"=""0042""",1,1,1,')

    def test_a_folder_may_have_an_equals_sign_in_its_name(self) -> None:
        self.stage("part=1", {"a": RIGHT})
        self.assertEqual([self.marks("part=1"), self.marks("part=1=8")], [{"a": "1"}, {"a": "8"}])

    def test_what_is_no_stage_is_refused(self) -> None:
        self.stage("first", {"a": RIGHT})
        for points in ("", "ten", "-1", "nan", "inf", "5%"):
            self.assertIn("points", self.refusal("marks", f"first={points}"))
        self.assertIn("absent", self.refusal("marks", "first", "absent=3"))
        self.results("shell", "--shard", "1/2", "--", "sh")
        self.assertIn("one shard", self.refusal("marks", "results.json"))
