"""Compilers: the steps that --then adds."""

import shlex
import shutil

from support import REFERENCE, Json, Word, verdicts
from test_layouts import FolderTest, case_of, failing

# Makes `say N` and `stop` into lines of a shell script.
COMPILER = """
    if grep -qvE '^(say [0-9]+|echo|stop)$' "$1"; then echo "error: bad statement" >&2; exit 1; fi
    sed -e 's/^echo$/read x; echo $x/' -e 's/^say/echo/' \\
        -e 's/^stop$/echo "error: stopped" >\\&2; exit 1/' "$1" > "${1%.t}.s"
"""
ASSEMBLER = """sh -n "$1" && { echo '#!/bin/sh'; cat "$1"; } > "$2" && chmod +x "$2" """
STEPS = ("--then", "./assemble {stem}.s {stem}", "--then", "./{stem}")

TESTS = {
    "one.t": "say 1\n",
    "one.out": "1\n",
    "two words.t": "say 2\nsay 3\n",
    "two words.out": "2\n3\n",
    "typed.t": "echo\n",
    "typed.in": "8\n",
    "typed.out": "8\n",
    "bad.t": "sing\n",
    "bad.error": "static\n",
    "stops.t": "stop\n",
    "stops.error": "dynamic\n",
}


class ToyCompiler(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.write_all("tests", TESTS)
        self.script("assemble", ASSEMBLER)

    def compiled(self, *flags: Word, before: str = "", after: str = "", status: int = 1) -> Json:
        compiler = self.script("compile", f"{before}\n{COMPILER}\n{after}")
        return self.results("tests", *STEPS, *flags, "--", compiler, status=status)

    def test_the_last_step_gets_the_input_and_gives_the_output(self) -> None:
        before = self.contents("tests")
        self.assertEqual(self.compiled(before="cat; echo compiling", status=0)["passed"], 5)
        self.assertEqual(self.contents("tests"), before)

    def test_the_step_that_reports_an_error_gives_its_phase(self) -> None:
        late = self.compiled(before='sed -i s/sing/stop/ "$1"')
        self.assertEqual(failing(late), {"bad": "wrong-phase"})
        early = self.compiled(before='sed -i s/stop/sing/ "$1"')
        self.assertEqual(failing(early), {"stops": "wrong-phase"})

    def test_a_failure_in_between_is_bad_output_and_no_refusal(self) -> None:
        found = self.compiled(before="""grep -qE 'sing|say 1' "$1" && echo 'fi' > "${1%.t}.s" && exit 0""")
        self.assertEqual(set(failing(found)), {"one", "bad"})
        self.assertEqual(case_of(found, "one")["defects"][0]["symptom"], "bad-output")
        shown = self.assay("report", "results.json", "--verbose", status=1).stdout
        self.assertRegex(shown, r"(?s)assemble one\.s one.*one\.s: .*fi")

    def test_a_compiler_that_makes_nothing_fails(self) -> None:
        self.assertEqual(set(failing(self.compiled(after="""grep -q 'say 1' "$1" && rm one.s; true"""))), {"one"})

    def test_each_step_is_under_the_limits(self) -> None:
        endings = "case $1 in one.t) echo 'sleep 600' >> one.s ;; stops.t) echo 'kill -SEGV $$' > stops.s ;; esac"
        self.assertEqual(failing(self.compiled("--timeout", 2, after=endings)), {"one": "timeout", "stops": "crash"})

    def test_a_file_that_a_step_made_wins_over_the_users(self) -> None:
        self.script("one", "echo stale")
        self.write("one.s", "echo stale")
        self.compiled(status=0)

    def test_no_shell_runs(self) -> None:
        self.write("tests/one.out", "$HOME; > * one.t two words\n")
        self.results("tests", "--case", "one", "--then", "echo $HOME; > * {} 'two words'", "--", "true")

    def test_the_command_that_repeats_a_case_has_the_steps(self) -> None:
        self.compiled(before='sed -i s/1/4/ "$1"')
        shown = self.assay("report", "results.json", status=1).stdout
        again = shlex.split(shown.partition("again:")[2].splitlines()[0])
        self.assertRegex(
            self.assay(*again[1:], status=1).stdout, r'expected +"1"\n +in step +3 of 3: \./one\n +got +"4"'
        )

    def test_a_layout_holds_the_steps(self) -> None:
        self.write("tests/layout.toml", 'extends = "pairs"\nthen = ["sh {stem}.s"]\n')
        self.assertEqual(self.results("tests", "--", self.script("compile", COMPILER))["passed"], 5)

    def test_a_step_that_cannot_be_run_is_trouble(self) -> None:
        compiler = self.script("compile", COMPILER)
        for step, part in {"no-such-assembler {stem}.s": "no-such-assembler", "sh 'open": "quot", "": "--then"}.items():
            with self.subTest(step):
                self.assertIn(part, self.refusal("run", "tests", "--then", step, "--then", "./{stem}", "--", compiler))

    def test_every_step_is_in_the_sandbox(self) -> None:
        private = self.write("private/note", "seen\n")
        peek = f"""echo 'cat {private} || true' >> "${{1%.t}}.s" """
        self.assertIn("one", failing(self.compiled(after=peek)))
        self.assertEqual(self.compiled("--sandbox", after=peek, status=0)["passed"], 5)


class BuiltInLanguage(FolderTest):
    """The reference's checker is the front end, and the program that it makes calls the reference."""

    RULES = ("--rule", "5,10,12,20")

    def compiled(self, front_end: str, *flags: Word, status: int) -> Json:
        shutil.copy(REFERENCE, self.folder / "ref")
        body = f"""
            {self.folder}/ref slice {front_end} "$1" > /dev/null || exit
            printf '#!/bin/sh\\nexec %s slice run %s\\n' {self.folder}/ref "$1" > "${{1%.slice}}"
            chmod +x "${{1%.slice}}"
        """
        compiler = self.script("compile", body)
        return self.results("slice", *self.RULES, "--then", "./{stem}", *flags, "--", compiler, status=status)

    def test_a_right_compiler_passes_in_the_sandbox_too(self) -> None:
        direct = verdicts(self.results("slice", *self.RULES))
        self.assertEqual(verdicts(self.compiled("check", status=0)), direct)
        self.assertEqual(verdicts(self.compiled("check", "--sandbox", "--expose", "ref", status=0)), direct)

    def test_static_errors_that_are_left_to_the_program_are_one_habit(self) -> None:
        found = self.compiled("parse", status=1)
        static = {case["id"] for case in self.saved()["cases"] if case["error"] == "static"} & set(failing(found))
        self.assertIn("10", {name.partition("/")[0] for name in static})
        self.assertEqual(set(failing(found).values()), {"wrong-phase"})
        self.assertEqual([cause["symptom"] for cause in found["causes"]], ["late"])
