"""The command line of `assay run` and `assay rules`, and what the terminal shows."""

import json
import os
import pty
import shlex
import subprocess
from typing import Mapping

from support import ASSAY, REFERENCE, AssayTest, verdicts

# Right, but for printing "hullo" in place of "hello".
MISSPELLER = '"$REFERENCE" slice run "$@" > out; status=$?; sed s/hello/hullo/ out; exit $status'


class Selection(AssayTest):
    def rules_run(self, *flags: str) -> set[str]:
        return {rule["id"] for rule in self.results("slice", *flags)["rules"]}

    def test_filters(self) -> None:
        self.assertEqual(self.rules_run("--rule", "7", "--rule", "8"), {"7", "8"})
        self.assertEqual(self.rules_run("--group", "I3"), {"6", "9", "12", "16", "19", "20", "K1"})
        self.assertEqual(verdicts(self.results("slice", "--case", "5/one-string")), {"5/one-string": "pass"})

    def test_a_filter_finds_its_stage(self) -> None:
        self.results("slice", "--rule", "O2")
        self.assertEqual(json.loads(self.read("results.json"))["stage"], "lex")

    def test_selecting_nothing_is_trouble(self) -> None:
        self.assertIn("try --stage lex", self.refusal("run", "slice", "--stage", "run", "--rule", "O2"))
        self.assertIn("try --dialect course", self.refusal("run", "slice", "--rule", "K1"))

    def test_optional_cases_count_only_under_strict(self) -> None:
        subject = self.script("mine", 'grep -q 2147483647 "$1" && exit 1; exec "$REFERENCE" slice run "$@"')
        found = self.results("slice", "--rule", "D3", "--", subject, status=2)
        self.assertIn("false-error", verdicts(found).values())
        self.assertEqual((found["rules"][0]["status"], found["blame"]), ("differs", []))
        self.assertEqual(self.results("slice", "--rule", "D3", "--strict", "--", subject, status=1)["blame"], ["D3"])

    def test_the_number_of_jobs_changes_no_result(self) -> None:
        runs = [self.results("slice", "--rule", "5,12", "--jobs", jobs) for jobs in (1, 5)]
        self.assertEqual(runs[0], runs[1])


class Mistakes(AssayTest):
    def test_a_mistyped_word_gets_the_choices(self) -> None:
        mistakes = {
            "rnu": "run, rules",
            "run slise": "slice",
            "run slice --rule 99": "19, 20",
            "run slice --group I9": "I1, I2, I3",
            "run slice --stage lexer": "lex, parse",
            "run slice --dialect coarse": "default, course",
            "run slice --case 5/nothing": "5/one-string",
            "run slice --strcit": "--strict",
            "run slice --report xml=out": "junit",
            "run slice --profile coarse": "course",
            "run slice ./mine": "goes after --",
            "run slice --": "command to test is missing",
            "run slice --jobs 0": "from 1 to 256",
            "run slice --timeout nan": "--timeout takes a number",
            "run slice --shard 3/2": "I/N",
            "run slice --report json=.": "it is a folder",
            "run slice --report json=a --report tap=a": "both go to a",
            "run": "LANGUAGE",
            "rules slice 99": "I1",
        }
        for line, help_given in mistakes.items():
            with self.subTest(line):
                self.assertIn(help_given, self.refusal(*line.split()))

    def test_a_faulty_case_file_is_reported_with_its_line(self) -> None:
        good = '[[case]]\nname = "a"\nprogram = "print 1;"\n'
        faults = {
            "5.toml:4: bad TOML": good + "stdout = oops\n",
            "5.toml:4: unknown key 'stdot'": good + 'stdot = ""\n',
            "5.toml:4: unknown rule '99'": good + 'rule = "99"\n',
            "5.toml:4: duplicate case name 5/a; the first is at 5.toml:1": good + good,
            "5.toml:1: this version of Assay reads format 1": "format = 2\n",
        }
        for message, text in faults.items():
            with self.subTest(message):
                self.write("5.toml", text)
                self.assertIn(message, self.refusal("run", "slice", "--cases", "5.toml"))

    def test_a_misnamed_case_file_is_not_passed_over(self) -> None:
        self.write("cases/5.toml.txt", "")
        self.assertIn("5.toml.txt: a case file's name ends in .toml", self.refusal("run", "slice", "--cases", "cases"))

    def test_a_faulty_profile_is_reported_with_its_line(self) -> None:
        for message, line in {"unknown key": "steam = 1", "the pattern": "pattern = '('"}.items():
            self.write("mine.toml", f"[errors]\n{line}\n")
            self.assertIn(f"mine.toml:2: {message}", self.refusal("run", "slice", "--profile", "mine.toml"))

    def test_a_full_output_is_trouble_but_the_files_are_written(self) -> None:
        with open("/dev/full", "w") as full:
            run = self.start("run", "slice", "--rule", "8", "--report", "tap=out.tap", stdout=full)
            self.assertIn("cannot write to standard output", run.communicate()[1])
        self.assertEqual(run.returncode, 2)
        self.assertIn("ok 1", self.read("out.tap"))


class Terminal(AssayTest):
    def on_a_terminal(self, settings: Mapping[str, str]) -> bytes:
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        environment = {**self.environment, "TERM": "xterm", "NO_COLOR": "", **settings}
        self.start("run", "slice", "--rule", "8", stdout=theirs, stderr=theirs, env=environment)
        os.close(theirs)
        shown = b""
        try:
            while block := os.read(ours, 65536):
                shown += block
        except OSError:  # How a terminal says that its other end is closed.
            pass
        return shown

    def test_colour_and_progress_are_for_terminals(self) -> None:
        self.assertRegex(self.on_a_terminal({}), rb"(?s)\rProbing.*\x1b\[32mPASS")
        self.assertNotIn(b"\x1b", self.on_a_terminal({"NO_COLOR": "1"}))
        piped = self.assay("run", "slice", "--rule", "8")
        self.assertNotIn("\x1b", piped.stdout)
        self.assertEqual(piped.stderr, "")

    def test_a_failure_shows_its_program_and_a_command_that_repeats_it(self) -> None:
        subject = self.script("my mine", MISSPELLER)
        output = self.assay("run", "slice", "--rule", "5", "--timeout", 60, "--", subject, status=1).stdout
        for part in ("1. Rule 5: print writes", '1 | print "hello";', 'expected  "hello"', 'got       "hullo", exit 0'):
            self.assertIn(part, output)
        verbose = self.assay("run", "slice", "--rule", "5", "--verbose", "--", subject, status=1).stdout
        self.assertRegex(verbose, "behaviour +syntax +static +dynamic +usage")
        again = shlex.split(output.partition("again:")[2].splitlines()[0])
        self.assertEqual(again[0], str(ASSAY))
        self.assertIn("0 of 1 required cases pass", self.assay(*again[1:], status=1).stdout)

    def test_a_report_on_standard_output_has_it_to_itself(self) -> None:
        finished = self.assay("run", "slice", "--rule", "8", "--report", "json=-")
        self.assertEqual(json.loads(finished.stdout)["format"], 1)
        self.assertIn("PASS", finished.stderr)

    def test_rules_and_version(self) -> None:
        self.assertRegex(self.assay("rules", "slice").stdout, r"\n16 +required +A slice runs")
        self.assertIn("`first-negative` (dynamic)", self.assay("rules", "slice", "16").stdout)
        self.assertIn("Slice bounds lie inside", self.assay("rules", "slice", "I3").stdout)
        self.assertRegex(self.assay("--version").stdout, r"^assay \d+\.\d+\.\d+\n$")


class ReferenceProgram(AssayTest):
    def reference(self, *words: str, redirection: str = "") -> tuple[int, str]:
        self.write("many.slice", 'repeat 100000 print "some text";')
        line = f"{shlex.join([str(REFERENCE), *words])} {redirection}"
        finished = subprocess.run(line, shell=True, cwd=self.folder, capture_output=True, text=True, input="")
        return finished.returncode, finished.stderr

    def test_a_closed_or_full_output_is_reported(self) -> None:
        for redirection in (">&-", "> /dev/full"):
            status, message = self.reference("slice", "run", "many.slice", redirection=redirection)
            self.assertEqual(status, 70)
            self.assertIn("cannot write to standard output", message)

    def test_exit_statuses(self) -> None:
        self.write("static.slice", "print x;")
        self.write("dynamic.slice", "repeat -1 print 1;")
        statuses = {"-x": 64, "static.slice": 65, ".": 66, "absent": 66, "dynamic.slice": 70, "many.slice": 0}
        self.assertEqual({word: self.reference("slice", "run", word)[0] for word in statuses}, statuses)
        self.assertEqual(self.reference("slise", "run")[0], 64)
