"""An implementation that does no work passes nowhere: on no built-in language, no shipped layout, no silent suite."""

import json
import shlex

from made_up_suites import SUITES
from support import REFERENCE, SOURCE, Word
from test_layouts import FolderTest


class Worthless(FolderTest):
    def commands(self, right: list[str]) -> dict[str, list[str]]:
        """`right` is a correct implementation."""
        return {
            "true": ["true"],
            "false": ["false"],
            "cat": ["cat"],
            "never opens its program": [self.script("blind", "echo 1")],
            "refuses all in words": [self.script("refuser", "echo 'SyntaxError: no' >&2; exit 1")],
            "fails after the right output": [self.script("sulky", f'{shlex.join(right)} "$@"; exit 3')],
        }

    def assert_none_passes(self, suite: list[Word], right: list[str]) -> None:
        self.results(*suite, "--", *right)
        for name, command in self.commands(right).items():
            if suite[0] == "mal" and name == "fails after the right output":
                continue  # A dialogue is over before its process ends.
            with self.subTest(suite=suite, command=name):
                self.results(*suite, "--", *command, status=1)
        with self.subTest(suite=suite, command="a compiler that writes nothing"):
            self.results(*suite, "--then", "./{stem}", "--", "true", status=1)

    def test_on_each_built_in_language(self) -> None:
        for language in self.shipped_languages():
            self.assert_none_passes([language, "--quick"], [str(REFERENCE), language, "run"])

    def test_on_each_stage_that_prints_nothing(self) -> None:
        for command in ("true", "false"):
            self.assertEqual(self.results("slice", "--stage", "check", "--", command, status=1)["passed"], 0)

    def test_on_each_shipped_layout(self) -> None:
        self.assertEqual(set(SUITES), {file.stem for file in (SOURCE / "spec/layouts").glob("*.toml")})
        for name, make in SUITES.items():
            right = make(self, name)
            self.assert_none_passes([name, *(["--timeout", "2"] if name == "mal" else [])], right)
            self.results(name, "--", *right)
            self.assertIn(name, json.loads(self.read("results.json"))["layout"])

    def test_on_a_recorded_suite_of_silent_tests(self) -> None:
        self.write_all("tests", {f"t{n}.sh": f"test {n} = {n}\n" for n in range(5)})
        self.assay("record", "tests", "--reference", "sh")
        self.assert_none_passes(["tests"], ["sh"])
        for name, command in self.commands(["sh"]).items():
            self.assertEqual(self.results("tests", "--", *command, status=1)["passed"], 0, name)

    def test_on_a_suite_that_compares_no_output(self) -> None:
        self.write_all("tests", {f"t{n}.sh": f"echo {n}\n" for n in range(5)})
        self.write("tests/layout.toml", "programs = '.sh'\n[[path]]\nany_stdout = true\n")
        self.assert_none_passes(["tests"], ["sh"])

    def test_on_a_suite_of_faulty_programs_alone(self) -> None:
        self.write_all("tests", {f"t{n}.sh": f"if {n} (\n" for n in range(5)})
        self.write("tests/layout.toml", "programs = '.sh'\n[[path]]\nerror = 'syntax'\n")
        self.assertEqual(self.results("tests", "--", "sh")["passed"], 5)
        for name, command in self.commands(["true"]).items():
            self.assertEqual(self.results("tests", "--", *command, status=1)["passed"], 0, name)
