"""A reference that writes ASSAY_TRACE gets measured coverage, verification and blame."""

import os
import re
import shutil
import subprocess
import sys

from support import REFERENCE, SOURCE, AssayTest, Word
from tally_language import NO_TRACE, TESTS, TallyTest

WRONG_SUM = ("left = left + right", "left = left + right + 1")


def gaps_in(report: str) -> list[str]:
    return re.findall(r"(?m)^    (\S+): ", report)


class UntaggedFolder(TallyTest):
    """The tests' folders are named after nothing in the specification."""

    def test_coverage_is_measured(self) -> None:
        report = self.assay("coverage", "tally").stdout
        self.assertIn(f"Measured by tracing the reference on {len(TESTS)} cases", report)
        self.assertEqual(gaps_in(report), ["3.unset"])
        self.assay("coverage", "tally", "--fail-under", 90)
        self.assay("coverage", "tally", "--fail-under", 91, status=1)

    def test_the_page_has_the_specification(self) -> None:
        self.assay("coverage", "tally", "--report", "html=coverage.html")
        for text in ("Arithmetic", "rounds towards zero", "A name with no value is an error"):
            self.assertIn(text, self.read("coverage.html"))

    def test_programs_need_no_expectations(self) -> None:
        self.write("mine/sum.tally", "show 1 + 1 - 1;")
        self.write("mine/never-runs.tally", "show 2 * 3; show;")
        gaps = gaps_in(self.assay("coverage", "tally", "--programs", "mine").stdout)
        self.assertCountEqual(gaps, ["2.product", "2.quotient", "2.brackets", "2.by-zero", "3.read", "3.unset"])

    def test_verify_asks_only_for_what_no_trace_has(self) -> None:
        report = self.assay("verify", "tally", status=1).stdout
        self.assertIn("3.unset has no case", report)
        self.assertIn("; 1 fault", report)
        self.write("tests/names/unset.tally", "show 1;\nshow nothing;\n")
        self.write("tests/names/unset.out", "1\n")
        self.write("tests/names/unset.error", "dynamic\n")
        self.assay("verify", "tally")

    def test_blame_goes_by_the_trace(self) -> None:
        found = self.results("tally", "--", self.interpreter("mine", WRONG_SUM), status=1)
        self.assertEqual((found["blame"], len(found["causes"])), (["2"], 1))

    def test_there_are_no_mutants(self) -> None:
        self.assertIn("no mutants", self.refusal("coverage", "tally", "--mutants"))


class TaggedCases(TallyTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("tally/language.toml", 'name = "tally"\nextension = ".tally"\nreference = ["../trusted"]\n')
        self.write(
            "tally/cases/all.toml",
            r"""
            case = [
              { rule = "1", name = "one", obligation = "number", program = "show 1;", stdout = "1\n" },
              { rule = "1", name = "nothing", program = "", stdout = "" },
              { rule = "1", name = "a-sum", obligation = "number", program = "show 1 + 1;", stdout = "2\n" },
              { rule = "2", name = "misfiled", obligation = "product", program = "show 2 + 2;", stdout = "4\n" },
              { rule = "2", name = "less", obligation = "difference", program = "show 2 - 1;", stdout = "1\n" },
              { rule = "3", name = "read", obligation = "read", program = "let a = 1; show a;", stdout = "1\n" },
              { rule = "3", name = "added", obligation = "read", program = "let a = 1; show a + a;", stdout = "2\n" },
              { rule = "4", name = "cut", obligation = "malformed", program = "show", error = "syntax" },
            ]
            """,
        )

    def test_a_tag_is_not_believed(self) -> None:
        report = self.assay("coverage", "tally").stdout
        self.assertIn("2.product", gaps_in(report))
        self.assertNotIn("2.sum", gaps_in(report))
        self.assertRegex(self.assay("verify", "tally", status=1).stdout, r"2/misfiled .*does not exercise 2\.product")

    def test_one_empty_trace_is_normal(self) -> None:
        self.assertNotIn("empty", self.assay("coverage", "tally").stdout)

    def test_if_all_are_empty_it_says_so_and_goes_by_tags(self) -> None:
        self.interpreter("trusted", NO_TRACE)
        report = self.assay("coverage", "tally").stdout
        self.assertIn("Not measured", report)
        self.assertIn("Every trace is empty", report)
        self.assertNotIn("2.product", gaps_in(report))
        self.assertIn("ASSAY_TRACE", self.refusal("coverage", "tally", "--programs", "tests"))

    def test_failures_under_three_rules_have_one_cause(self) -> None:
        found = self.results("tally", "--", self.interpreter("mine", WRONG_SUM), status=1)
        self.assertEqual((found["blame"], len(found["causes"])), (["2"], 1))

    def test_an_unknown_id_is_named_with_the_choices(self) -> None:
        self.interpreter("trusted", ('"2.sum"', '"2.total"'))
        for words in (["coverage"], ["verify"], ["fuzz", "--count", "50", "--", self.trusted]):
            self.assertRegex(self.refusal(words[0], "tally", *words[1:]), r"unknown obligation '2\.total'.*2\.sum")

    def test_a_trace_that_is_too_large_is_refused(self) -> None:
        flood = 'BEGIN { if (ENVIRON["ASSAY_TRACE"] != "") system("yes 1.number | head -c 40000000 >> $ASSAY_TRACE") }'
        self.interpreter("trusted", ("END {", flood + "\nEND {"))
        self.assertIn("larger than the limit of 32 MiB", self.refusal("coverage", "tally", "--jobs", 1))

    def test_repeats_blank_lines_and_crlf_do_no_harm(self) -> None:
        plain = self.assay("coverage", "tally").stdout
        self.interpreter("trusted", (" && !traced[id]++) print id", r') print id "\r\n\n" id'))
        self.assertEqual(self.assay("coverage", "tally").stdout, plain)


class BuiltInReference(AssayTest):
    def test_as_a_command_it_gives_the_same_coverage(self) -> None:
        self.write("mine/copies.slice", 'var n 0 - 1; print "ab" * 2; print "ab" * n;\n')
        words = ("coverage", "slice", "--programs", "mine")
        outside = self.assay(*words, "--reference", f"{REFERENCE} slice run").stdout
        self.assertIn("20.end-past", gaps_in(outside))
        self.assertNotIn("18.string-first", gaps_in(outside))
        self.assertLessEqual(set(gaps_in(self.assay(*words).stdout)), set(gaps_in(outside)))


class ManualSnippets(AssayTest):
    def snippet(self, language: str) -> str:
        (block,) = re.findall(rf"(?ms)^```{language}\n(.*?)^```", (SOURCE / "docs/coverage.md").read_text())
        return str(block)

    def run_here(self, *command: Word, **settings: str) -> None:
        words = [str(word) for word in command]
        finished = subprocess.run(words, cwd=self.folder, env={**os.environ, **settings}, capture_output=True)
        self.assertEqual((finished.returncode, finished.stdout, finished.stderr), (0, b"", b""))

    def assert_traces(self, *command: Word) -> None:
        """The command traces 1.a, 2.b and 1.a, and then ends without flushing anything."""
        self.run_here(*command)
        self.write("trace", "0.earlier\n")
        self.run_here(*command, ASSAY_TRACE="trace")
        self.assertEqual(set(self.read("trace").splitlines()), {"0.earlier", "1.a", "2.b"})

    def test_c(self) -> None:
        main = 'int main(void) { TRACE("1.a"); TRACE("2.b"); TRACE("1.a"); _Exit(0); }\n'
        self.write("main.c", self.snippet("c") + main)
        self.run_here("gcc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "main.c", "-o", "main")
        self.assert_traces("./main")

    def test_python(self) -> None:
        self.write("main.py", self.snippet("python") + 'trace("1.a"); trace("2.b"); trace("1.a"); os._exit(0)\n')
        self.assert_traces(sys.executable, "main.py")

    def test_java(self) -> None:
        if shutil.which("javac") is None:
            self.skipTest("there is no javac")
        body = 'Trace.of("1.a"); Trace.of("2.b"); Trace.of("1.a"); Runtime.getRuntime().halt(0);'
        self.write(
            "Main.java", self.snippet("java") + f"class Main {{ public static void main(String[] a) {{ {body} }} }}"
        )
        self.run_here("javac", "Main.java")
        self.assert_traces("java", "Main")
