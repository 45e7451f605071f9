"""Coverage is a measurement, and `assay verify` finds unsound cases."""

import shutil

from support import SOURCE, AssayTest

ABSENT = r"(?m)^ *18\.string-first\b"


class Programs(AssayTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("tests/copies.slice", 'print "ab" * 2;\n')
        self.write("tests/unrelated.txt", 'var n 0 - 1; print "ab" * n;\n')

    def test_a_folder_stands_for_its_files_with_the_extension(self) -> None:
        self.assertRegex(self.assay("coverage", "slice", "--programs", "tests").stdout, ABSENT)
        self.assertNotRegex(
            self.assay("coverage", "slice", "--programs", "tests", "tests/unrelated.txt").stdout, ABSENT
        )

    def test_code_that_never_runs_reaches_nothing(self) -> None:
        self.write("tests/dead.slice", 'var n 0 - 1; repeat 0 print "ab" * n;\n')
        self.assertRegex(self.assay("coverage", "slice", "--programs", "tests").stdout, ABSENT)

    def test_fail_under_gates(self) -> None:
        self.assay("coverage", "slice", "--programs", "tests", "--fail-under", 2)
        self.assay("coverage", "slice", "--programs", "tests", "--fail-under", 50, status=1)

    def test_weak_tests_let_mutants_survive(self) -> None:
        output = self.assay("coverage", "slice", "--programs", "tests", "--mutants").stdout
        self.assertIn("18.string-first/", output)
        self.assertNotIn("5.string/with-quotes", output)

    def test_no_programs_is_trouble(self) -> None:
        self.write("empty/readme", "")
        self.assertIn("no file that ends in .slice", self.refusal("coverage", "slice", "--programs", "empty"))
        self.assertIn("No such file", self.refusal("coverage", "slice", "--programs", "absent"))


class Verification(AssayTest):
    def test_each_sort_of_unsound_case_is_found(self) -> None:
        shutil.copytree(SOURCE / "spec/slice", self.folder / "copy")
        self.write(
            "copy/language.toml", self.read("copy/language.toml").replace("../../conformance/suites/slice", "cases")
        )
        self.write(
            "copy/cases/13.toml",
            """
            [[case]]
            name = "sound"
            obligation = "integers"
            program = "print 1 + 1;"
            stdout = "2\\n"

            [[case]]
            name = "misfiled"
            obligation = "strings"
            program = "print 1 + 2;"
            stdout = "3\\n"

            [[case]]
            name = "two-faults"
            obligation = "integer-string"
            program = 'print 1 + "a"; print x;'
            error = "static"

            [[case]]
            name = "leans"
            obligation = "integers"
            program = "print 2147483647 + 1;"
            stdout = "-2147483648\\n"

            [[case]]
            name = "mistaken"
            obligation = "integers"
            program = "print 2 + 2;"
            stdout = "5\\n"
            """,
        )
        output = self.assay("verify", "./copy", status=1).stdout
        findings = (
            r"13.toml:7: 13/misfiled .*does not exercise 13.strings",
            r"13/two-faults .*has 2 faults",
            r"13/leans .*leans on the optional D3.wraps",
            r"13/mistaken .*the reference fails it",
            r"obligation 20.end-past has no case",
        )
        for finding in findings:
            self.assertRegex(output, finding)
        self.assertNotIn("13/sound", output)
        self.assertIn("18.string-first/", self.assay("coverage", "./copy", "--mutants", status=1).stdout)
