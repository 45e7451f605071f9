"""`assay fuzz` and `assay reduce` on real processes."""

import signal
import subprocess
import tomllib

from support import MUTANT, REFERENCE, AssayTest, Json, Word, wait_until


def mutant(prefix: str) -> list[Word]:
    listed = subprocess.check_output([MUTANT, "slice"], text=True).split()
    return [MUTANT, "slice", next(name for name in listed if name.startswith(prefix)), "run"]


class Fuzzing(AssayTest):
    def findings(self, folder: str = "findings") -> list[Json]:
        return [tomllib.loads(file.read_text())["case"][0] for file in sorted((self.folder / folder).glob("*.toml"))]

    def test_a_right_implementation_yields_nothing(self) -> None:
        for stage in ("lex", "parse", "run"):
            self.assay("fuzz", "slice", "--stage", stage, "--seed", 1, "--count", 200, "--", REFERENCE, "slice", stage)
        self.assertEqual(list(self.folder.glob("findings/*")), [])
        self.assertIn("NONE", self.assay("run", "slice", "--cases", "findings").stdout)

    def test_a_finding_is_small_attributed_and_runs_as_a_case(self) -> None:
        subject = mutant("15.zero-copies/")
        self.assay("fuzz", "slice", "--seed", 1, "--count", 2000, "--max-findings", 1, "--", *subject, status=1)
        (finding,) = self.findings()
        self.assertEqual(finding["rule"], "15")
        self.assertLess(len(finding["program"]), 40)
        self.assertEqual(self.results("slice", "--cases", "findings", "--", *subject, status=1)["notes"], [])
        self.results("slice", "--cases", "findings")

    def test_the_seed_alone_decides_the_programs_and_the_findings(self) -> None:
        for jobs in (1, 3):
            body = f'cksum < "$1" >> {self.folder}/seen-{jobs}; exec {REFERENCE} slice run --dialect course "$@"'
            flags = ("--seed", "7", "--count", "60", "--jobs", str(jobs), "--out", f"found-{jobs}", "--timeout", "60")
            self.assay("fuzz", "slice", *flags, "--", self.script("mine", body), status=1)
        self.assertEqual(sorted(self.read("seen-1").splitlines()), sorted(self.read("seen-3").splitlines()))
        self.assertEqual(self.findings("found-1"), self.findings("found-3"))

    def test_a_common_bug_does_not_hide_a_rare_one(self) -> None:
        # Every negative number loses its sign, on top of the mutant's own bug.
        words = " ".join(str(word) for word in mutant("14.removes-first/"))
        subject = self.script("mine", f'{words} "$@" > out; status=$?; sed "s/^-\\([0-9]\\)/\\1/" out; exit $status')
        self.assay("fuzz", "slice", "--seed", 1, "--count", 480, "--timeout", 60, "--", subject, status=1)
        rules = [finding["rule"] for finding in self.findings()]
        self.assertIn("14", rules)
        self.assertTrue(any(finding.get("stdout", "").startswith("-") for finding in self.findings()))
        self.assertLess(len(rules), 10)

    def test_ctrl_c_keeps_the_findings(self) -> None:
        run = self.start("fuzz", "slice", "--seed", 1, "--time", 9999, "--", *mutant("16.valid/"))
        wait_until(self.findings)
        run.send_signal(signal.SIGINT)
        self.assertRegex(run.communicate()[0], r"FAIL .* findings?, saved in findings")
        self.results("slice", "--cases", "findings")

    def test_a_command_that_runs_nothing_is_trouble_and_its_output_stays_text(self) -> None:
        message = self.refusal("fuzz", "slice", "--", self.script("mine", r"printf '::error::a\n##[error]b\033[2J'"))
        self.assertIn("What to try", message)
        self.assertNotRegex(message, r"(?m)^\s*::|##\[|\x1b")


class Reducing(AssayTest):
    PROGRAM = """
        # Prints a banner.
        var width 4 * (2 + 3);
        var rule "=-" * width;
        print rule;
        var title "conformance" + " " + "testing";
        repeat 3 print title[0:(width - 9)];
        print "[" + (title + "!") * (width - 20) + "]";
        print rule - "=";
    """

    def test_statements_expressions_and_literals_shrink(self) -> None:
        original = self.write("big.slice", self.PROGRAM).read_text()
        finished = self.assay(
            "reduce", "slice", "big.slice", "--out", "out", "--", *mutant("15.zero-copies/"), status=1
        )
        self.assertRegex(finished.stdout, r'^print ?"a" ?\* ?0;\s*$')
        self.assertIn("rule 15", finished.stderr)
        self.assertEqual(self.read("big.slice"), original)
        self.results("slice", "--cases", "out")

    def test_with_no_difference_there_is_nothing_to_do(self) -> None:
        self.write("big.slice", self.PROGRAM)
        self.assertIn(
            "nothing to reduce", self.assay("reduce", "slice", "big.slice", "--", REFERENCE, "slice", "run").stderr
        )

    def test_a_program_with_no_one_right_result_is_refused(self) -> None:
        self.write("wraps.slice", "print 2147483647 + 1;")
        self.assertIn("D3.wraps", self.refusal("reduce", "slice", "wraps.slice", "--", REFERENCE, "slice", "run"))
