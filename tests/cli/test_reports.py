"""Each report of a real, hostile subject, read back by a parser that is not Assay's."""

import csv
import io
import json
import re
import subprocess
from typing import Any
from xml.etree import ElementTree

from hostile import NAME, SHOWN_NAME, SHOWN_SCRIPT, HostileTest

FORMATS = ["text", "json", "junit", "tap", "github", "markdown", "gradescope", "csv", "matrix", "html"]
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
        version, rest = self.render("tap", *files).split("\n", 1)
        self.assertEqual(version, "TAP version 14")
        # Debian 12's Perl knows versions up to 13, whose grammar is the same for all that Assay writes.
        read = json.loads(output_of(["perl", "-MTAP::Parser", "-MJSON::PP", "-e", READ_TAP], "TAP version 13\n" + rest))
        self.assertEqual(read["parse_errors"] + read["unknown"] + read["bailout"], [])
        return read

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

    def test_tap(self):
        everyone = self.save_class()
        alone = self.tap(everyone[1])
        self.assertEqual(alone["test"][:3], ["- 1/two-words", "- 1/markup", "- 3/tab"])
        self.assertEqual((alone["failed"], alone["todo"]), ([1, 2], [3]))
        self.assertIn(SHOWN_SCRIPT, alone["yaml"][1]["details"])

        # The name has "# SKIP" in it, which must excuse nothing.
        together = self.tap(*everyone)
        self.assertEqual((together["failed"], together["todo"], together["skipped"]), ([6, 7, 11], [8], []))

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
        self.assertEqual([report["score"] for report in reports], [10, 5.9998, 0])
        for report in reports:
            self.assertEqual([(test["number"], test["max_score"]) for test in report["tests"]], [("1", 6), ("2.1", 4)])
            self.assertEqual({part["output_format"] for part in [report, *report["tests"]]}, {"text"})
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

    def test_the_terminal_shows_a_class(self):
        text = self.assay("report", *self.save_class(), status=1).stdout
        self.assertRegex(text, r"(?s)PASS good +4/4  \.\.\.\n.* 2/4  X\.o\nFAIL ::error::dead +Not tested: ")
        self.assertIn("1 of 2  Rule 1: A program prints itself", text)

    def test_coverage_by_tags_says_so(self):
        self.assertIn("Not measured", self.assay("coverage", "./echo", "--report", "json=coverage.json").stdout)
        report = json.loads(self.read("coverage.json"))
        self.assertEqual((report["format"], report["basis"], report["gaps"]), (1, "tags", []))
