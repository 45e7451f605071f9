"""Each report of a real, hostile subject, read back by a parser that is not Assay's."""

import csv
import io
import json
import re
import subprocess
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from hostile import NAME, SHOWN_NAME, SHOWN_SCRIPT, HostileTest
from support import Finished

FORMATS = ["text", "json", "junit", "tap", "github", "markdown", "gradescope", "csv", "matrix", "excel", "html"]
DEFUSED_NAME = SHOWN_NAME.replace("##[", r"##\x5B")

READ_TAP = """
    local $/;
    my $parser = TAP::Parser->new({tap => <STDIN>});
    my %seen = map { $_ => [] } qw(test yaml unknown bailout);
    while (my $line = $parser->next) {
        push @{$seen{$line->type}}, $line->is_yaml ? $line->data : $line->is_test ? $line->description : $line->raw;
    }
    print JSON::PP->new->encode({%seen, map { $_ => [$parser->$_] } qw(failed todo skipped parse_errors)});
"""


def output_of(command: list[str], given: str) -> str:
    return subprocess.run(command, input=given, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout


def csv_rows(text: str, delimiter: str = ",") -> list[list[str]]:
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=delimiter == ","))


class Reports(HostileTest):
    def tap(self, *files: str) -> Any:
        text = self.render("tap", *files)
        self.assertTrue(text.startswith("TAP version 13\n"))
        read = json.loads(output_of(["perl", "-MTAP::Parser", "-MJSON::PP", "-e", READ_TAP], text))
        self.assertEqual(read["parse_errors"] + read["unknown"] + read["bailout"], [])
        return read

    def consume(self, *command: str) -> Finished:
        environment = {**self.environment, "HOME": str(self.folder), "LC_ALL": "C.UTF-8"}
        return subprocess.run(command, cwd=self.folder, env=environment, capture_output=True, errors="replace")

    def test_one_run_writes_every_format_as_saved_results_do(self):
        requests = [word for name in FORMATS for word in ("--report", f"{name}=direct.{name}")]
        self.assay("run", "./echo", "--name", NAME, *requests, "--", self.hostile, status=1)
        for name in FORMATS:
            with self.subTest(name):
                self.assertEqual(
                    self.render(name, "direct.json").encode(), (self.folder / f"direct.{name}").read_bytes()
                )

    def test_no_format_passes_on_a_command_or_a_control_character(self):
        everyone = self.save_class()
        for files in (everyone[1:2], everyone[2:], everyone):
            for name in FORMATS:
                with self.subTest(name, files=files):
                    text = self.render(name, *files)
                    self.assertNotIn("##[", text)
                    self.assertNotRegex(text.replace("\r\n", "\n"), "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202e\ufffe]")
                    if name != "github":
                        self.assertNotRegex(text, r"(?m)^\s*::")

    def test_junit(self):
        root = ElementTree.fromstring(self.render("junit", *self.save_class()))
        counts = [[suite.get(key) for key in ("name", "tests", "failures", "errors", "skipped")] for suite in root]
        self.assertEqual(
            counts,
            [["good", "5", "0", "0", "0"], [SHOWN_NAME, "5", "2", "0", "1"], ["::error::dead", "1", "0", "1", "0"]],
        )
        self.assertIn(SHOWN_SCRIPT, root.findtext(".//testcase[@name='1/markup']/failure", ""))
        keys = [(case.get("classname"), case.get("name")) for case in root.iter("testcase")]
        self.assertEqual(len(set(keys)), len(keys))
        self.assertIn(("good.rule-2_1", "2.1/alone"), keys)

    def test_junit_has_the_attributes_that_jenkins_allows_and_needs(self):
        root = ElementTree.fromstring(self.render("junit", *self.save_class()))
        self.assertLessEqual(set(root.attrib), {"name", "time", "tests", "failures", "errors"})
        for element in [root, *root.iter("testsuite"), *root.iter("testcase")]:
            self.assertEqual(float(element.attrib["time"]), 0)

    def test_junitparser_counts_the_same_tests(self):
        written = ElementTree.fromstring(self.render("junit", *self.save_class()))
        self.assertEqual(self.consume("junitparser", "merge", "report.junit", "merged.xml").returncode, 0)
        merged = ElementTree.fromstring(self.read("merged.xml"))
        for root in (written, merged):
            self.assertEqual([root.get(key) for key in ("tests", "failures", "errors")], ["11", "2", "1"])

    def test_tap(self):
        everyone = self.save_class()
        alone = self.tap(everyone[1])
        self.assertEqual(alone["test"][:3], ["- 1/two-words", "- 1/markup", "- 3/tab"])
        self.assertEqual((alone["failed"], alone["todo"]), ([1, 2], [3]))
        self.assertIn(SHOWN_SCRIPT, alone["yaml"][1]["details"])

        # The name has "# SKIP" in it, which must excuse nothing.
        together = self.tap(*everyone)
        self.assertEqual((together["failed"], together["todo"], together["skipped"]), ([6, 7, 11], [8], []))

    def test_prove_reads_the_tap(self):
        for file, status, said in zip(self.save_class(), (0, 1, 1), ("PASS", "Failed tests:  1-2", "Failed test:  1")):
            self.render("tap", file)
            proved = self.consume("prove", "--norc", "--exec", "cat", "report.tap")
            self.assertEqual(proved.returncode, status, proved.stdout)
            self.assertIn(said, proved.stdout)
            self.assertNotIn("Parse errors", proved.stdout)

    def test_github_paths_start_at_the_top_of_the_repository(self):
        def places(workspace: Path | None) -> list[str]:
            self.environment.pop("GITHUB_WORKSPACE", None)
            words = ("run", self.folder / "echo", "--report", "github=-", "--", self.hostile)
            said = self.assay(*words, status=1, env={"GITHUB_WORKSPACE": str(workspace)} if workspace else {}).stdout
            self.assertIn("::error ", said)
            return re.findall(r"file=([^,]*),", said)

        self.assertEqual(places(self.folder), ["echo/cases/all.toml"])
        self.assertEqual(places(self.temporary), [])
        (self.folder.parent / ".git").mkdir()
        self.assertEqual(places(None), ["work/echo/cases/all.toml"])

    def test_github(self):
        everyone = self.save_class()
        for files, levels in [
            (everyone[:1], ["notice"]),
            (everyone[1:2], ["error", "notice", "notice"]),
            (everyone[2:], ["error"]),
            (everyone, ["notice", "error", "error"]),
        ]:
            lines = self.render("github", *files).splitlines()
            found = [re.fullmatch(r"::(\w+) (file=[^:,]+,line=\d+,)?title=[^:,]+::.+", line) for line in lines]
            self.assertEqual([command and command[1] for command in found], levels)

    def test_markdown(self):
        everyone = self.save_class()
        extensions = ["-e", "table", "-e", "autolink", "-e", "strikethrough"]
        own = "body h1 h2 p strong code pre ul li details summary table thead tbody tr th td blockquote".split()
        for files, shown in [
            (everyone[1:2], DEFUSED_NAME.replace("|", r"\x7C")),
            (everyone[2:], SHOWN_SCRIPT),
            (everyone, DEFUSED_NAME.replace("|", r"\x7C")),
        ]:
            html = output_of(["cmark-gfm", "--unsafe", *extensions], self.render("markdown", *files))
            body = ElementTree.fromstring(f"<body>{html}</body>")
            self.assertLessEqual({element.tag for element in body.iter()}, set(own))
            self.assertIn(shown, "\n".join(code.text or "" for code in body.iter("code")))
            self.assertEqual(body.findtext(".//strong"), "FAIL.")

    def test_gradescope(self):
        everyone = self.save_class()
        self.write("weights.toml", '1 = 6\n"2.1" = 4\n')
        reports = [json.loads(self.render("gradescope", file, "--weights", "weights.toml")) for file in everyone]
        self.assertEqual([report["score"] for report in reports], [10, 6, 0])
        for report in reports:
            self.assertEqual([(test["number"], test["max_score"]) for test in report["tests"]], [("1", 6), ("2.1", 4)])
            self.assertEqual({part["output_format"] for part in [report, *report["tests"]]}, {"text"})
            self.assertEqual([part for part in [report, *report["tests"]] if "visibility" in part], [])
        self.assertIn(SHOWN_NAME, reports[1]["output"])
        self.assertIn(SHOWN_SCRIPT, reports[1]["tests"][0]["output"])

    def test_a_weight_for_an_unknown_rule_is_refused(self):
        self.write("weights.toml", "1 = 6\n21 = 4\n")
        said = self.refusal("run", "./echo", "--weights", "weights.toml", "--", self.good)
        self.assertIn("weights.toml:2: unknown rule '21'", said)

    def test_csv(self):
        everyone = self.save_class()
        cases, matrix = self.render("csv", *everyone), self.render("matrix", *everyone)
        for text in (cases, matrix):
            self.assertEqual(len({len(row) for row in csv_rows(text)}), 1)
            for row in csv_rows(text) + csv_rows(text, delimiter=";"):
                for field in row:
                    self.assertNotRegex(field, r"^\s*[-=+@]")

        failing = [(row[0], row[1], row[5]) for row in csv_rows(cases) if row[6] == "yes"]
        name = "'" + DEFUSED_NAME
        self.assertEqual(
            failing,
            [
                (name, "1/two-words", "wrong-output"),
                (name, "1/markup", "false-error"),
                ("::error::dead", "", "problem"),
            ],
        )
        rows = [dict(zip(csv_rows(matrix)[0], row)) for row in csv_rows(matrix)[1:]]
        self.assertEqual([row["score"] for row in rows], ["2", "1.3333", "0"])
        self.assertEqual([row["rule 1"] for row in rows], ["1", "0.3333", "0"])
        self.assertEqual([bool(row["problem"]) for row in rows], [False, False, True])

    def test_a_spreadsheet_keeps_the_names_in_the_file_for_excel(self):
        names = ["007123", "1e5", "3-4", "true", "Mar 5", "12345678901234567890", "Åsa 山田"]
        files = [self.save(self.good, name) for name in [*names, "=1+1"]]
        self.assertTrue(self.render("excel", *files).startswith("\ufeffsubmission,"))
        converted = self.consume("ssconvert", "--import-type=Gnumeric_stf:stf_csvtab", "report.excel", "shown.csv")
        self.assertEqual(converted.returncode, 0, converted.stderr)
        self.assertEqual([row[0] for row in csv_rows(self.read("shown.csv"))], ["submission", *names, "=1+1"])
        self.assertEqual([row[0] for row in csv_rows(self.render("matrix", *files))], ["submission", *names, "'=1+1"])

    def test_the_terminal_shows_a_class(self):
        text = self.assay("report", *self.save_class(), status=1).stdout
        self.assertRegex(
            text, r"(?s)PASS good +4/4 +100%  \.\.\.\n.* 2/4 +66.67%  X\.o\nFAIL ::error::dead +Not tested: "
        )
        self.assertIn("1 of 2  Rule 1: A program prints itself", text)

    def test_coverage_by_tags_says_so(self):
        self.assertIn("Not measured", self.assay("coverage", "./echo", "--report", "json=coverage.json").stdout)
        report = json.loads(self.read("coverage.json"))
        self.assertEqual((report["format"], report["basis"], report["gaps"]), (1, "tags", []))
