"""A hidden case counts, and nothing meant for students has its name, its text or what was printed for it."""

import json

from classroom import RIGHT, ClassroomTest
from support import Json, Word

SECRET = "(?i)walrus"
HIDDEN: Json = {"hidden": True, "program": "echo walrus-text # walrus", "stdout": "walrus-text\n"}
FORMATS = ["text", "json", "junit", "tap", "github", "markdown", "gradescope", "csv", "matrix", "excel", "html"]

# Each does its best to repeat a hidden program.
TELLERS = {
    "prints": 'cat "$1"; exit',
    "frames": 'sh "$1" | sed "s/^/walrus: /"; exit',
    "refuses": 'echo "error: $(cat "$1")" >&2; exit 1',
    "crashes": 'cat "$1" >&2; kill -SEGV $$',
    "throws": 'printf "Traceback (most recent call last):\\nWalrusError: %s\\n" "$(cat "$1")" >&2; exit 1',
}


def teller(deed: str) -> str:
    return f'#!/bin/sh\nif grep -q walrus "$1"; then {deed}; fi\nexec sh "$@"\n'


class Hidden(ClassroomTest):
    def setUp(self) -> None:
        super().setUp()
        self.write_cases(*({**HIDDEN, "name": f"walrus-{number}"} for number in range(6)))
        for name, deed in TELLERS.items():
            self.hand_in(name, {"interp": teller(deed)})

    def test_it_counts_and_only_the_instructor_reads_it(self) -> None:
        self.hand_in("right", {"interp": RIGHT})
        self.hand_in("dead", {"interp": '#!/bin/sh\ncat "$1" >&2; exit 3\n'})
        self.grade(status=1)
        self.assertEqual(self.passing(), {"right"})
        self.assertEqual([self.table()["prints"][key] for key in ("score", "max_score")], ["1", "2"])
        for file in ("index.html", "results.json"):
            self.assertIn("walrus-text", self.read(f"grades/{file}"))
        for name in self.rows():
            self.assertNotRegex(self.read(f"grades/feedback/{name}.html"), SECRET)
        self.assertIn("gave the wrong result on a hidden test", self.read("grades/feedback/prints.html"))

    def test_no_flag_puts_it_on_a_feedback_page(self) -> None:
        self.hand_in("prints", {"interp": RIGHT})
        self.grade("--report", "json=before.json", status=1)
        self.hand_in("prints", {"interp": teller(TELLERS["prints"])})
        self.grade("--with-hidden", "--verbose", "--score", "causes", "--against", "before.json", status=1)
        for name in TELLERS:
            self.assertNotRegex(self.read(f"grades/feedback/{name}.html"), SECRET)

    def test_one_students_page_and_gradescope_result_withhold_it(self) -> None:
        for name in TELLERS:
            with self.subTest(name):
                reports = ("--report", "html=page.html", "--report", "gradescope=result.json")
                self.results("shell", *reports, "--", f"class/{name}/interp", status=1)
                self.assay("marks", "results.json", "--report", "gradescope=marks.json")
                for file in ("page.html", "result.json", "marks.json"):
                    self.assertNotRegex(self.read(file), SECRET)
                self.assertEqual(json.loads(self.read("result.json"))["score"], 1)

    def test_with_hidden_opens_the_page_and_never_gradescope(self) -> None:
        reports = ("--report", "html=page.html", "--report", "gradescope=result.json")
        self.results("shell", "--with-hidden", *reports, "--", "class/prints/interp", status=1)
        self.assertIn("walrus-text", self.read("page.html"))
        self.assertNotRegex(self.read("result.json"), SECRET)

    def test_without_hidden_closes_every_format(self) -> None:
        flags = ["--without-hidden", "--verbose", *(f"--report={name}=report.{name}" for name in FORMATS)]
        commands: list[list[Word]] = [["run", "shell", *flags, "--", f"class/{name}/interp"] for name in TELLERS]
        for command in [*commands, self.words(*flags)]:
            with self.subTest(command[-1]):
                finished = self.assay(*command, status=1)
                self.assertNotRegex(finished.stdout + finished.stderr, SECRET)
                for name in FORMATS:
                    self.assertNotRegex(self.read(f"report.{name}"), SECRET, name)
                self.assay("report", "report.json", status=1)

    def test_a_baseline_or_an_earlier_run_does_not_give_its_name_away(self) -> None:
        self.results("shell", "--write-baseline", "known.toml", "--", "class/prints/interp")
        self.assay("run", "shell", "--report", "json=before.json", "--", "class/prints/interp", status=1)
        for flag in ("--baseline=known.toml", "--against=before.json"):
            for subject in ("sh", "class/crashes/interp"):
                with self.subTest(flag, subject=subject):
                    reports = ("--report", "html=page.html", "--report", "gradescope=result.json")
                    self.assay("run", "shell", flag, *reports, "--", subject, status=None)
                    self.assertNotRegex(self.read("page.html") + self.read("result.json"), SECRET)

    def test_the_two_flags_do_not_go_together(self) -> None:
        self.assertIn("not both", self.refusal("run", "shell", "--with-hidden", "--without-hidden", "--", "sh"))

    def test_a_suite_that_is_all_hidden_shows_no_probe(self) -> None:
        for name in ("walrus-a", "walrus-b"):
            self.write(f"pairs/hidden/{name}.sh", "echo walrus\n")
            self.write(f"pairs/hidden/{name}.out", "walrus\n")
        self.hand_in("right", {"interp": RIGHT})
        self.hand_in("dead", {"interp": '#!/bin/sh\necho "$1"; cat "$1" >&2; exit 3\n'})
        self.assay("grade", "pairs", "class/right", "class/dead", "--", "./interp", status=1)
        self.assertEqual(self.passing(), {"right"})
        for name in self.rows():
            self.assertNotRegex(self.read(f"grades/feedback/{name}.html"), SECRET)

    def test_an_export_leaves_it_out_and_says_so(self) -> None:
        def exported(folder: str) -> str:
            return "".join(f"{file} {file.read_text()}" for file in (self.folder / folder).rglob("*") if file.is_file())

        finished = self.assay("export", "shell", "public")
        self.assertIn("Left out 6 hidden cases", finished.stdout + finished.stderr)
        self.assertNotRegex(exported("public"), SECRET)
        self.assay("export", "shell", "whole", "--with-hidden")
        self.assertIn("walrus-text", exported("whole"))
