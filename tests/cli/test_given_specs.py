"""--spec takes a handout, a Markdown document or an outline as it is written."""

import json
import re

from support import AssayTest, Json, Word

HANDOUT = """A tiny shell

1. The command echo prints its words.
2. A parenthesis that is not closed is an error. (STATIC)
3. Dividing by zero is an error. (DYNAMIC)
4. A name stands for the value that was last given to it, wherever in the program
   that happened.
"""


class SpecTest(AssayTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("handout.txt", HANDOUT)
        self.add("1/words", "echo a b", "a b\n")

    def add(self, name: str, program: str, output: str, error: str = "") -> None:
        self.write(f"tests/{name}.sh", program)
        self.write(f"tests/{name}.out", output)
        if error:
            self.write(f"tests/{name}.error", error)

    def coverage(self, spec: str, *flags: Word) -> Json:
        report: Json = json.loads(self.assay("coverage", "tests", "--spec", spec, *flags, "--report", "json=-").stdout)
        return report

    def counts(self, spec: str) -> dict[str, int]:
        return {rule["id"]: rule["tests"]["all"] for rule in self.coverage(spec)["rules"]}


class Handouts(SpecTest):
    def test_each_sentence_is_a_rule_and_an_untested_one_is_a_gap(self) -> None:
        self.add("2/valid", "(echo 1)", "1\n")
        self.add("any", "# rule: 3, 4\na=1; echo $a; echo $((a / 0))", "1\n", "dynamic")
        self.assertEqual(self.counts("handout.txt"), {"1": 1, "2": 1, "3": 1, "4": 1})
        self.assertEqual(self.coverage("handout.txt")["gaps"], ["2.static"])

    def test_however_it_is_saved_the_rules_are_the_same(self) -> None:
        def rules(name: str) -> list[tuple[str, list[str]]]:
            return [
                (rule["title"].lower(), [one["kind"] for one in rule["obligations"]])
                for rule in self.coverage(name)["rules"]
            ]

        forms = [
            b"\xef\xbb\xbf" + HANDOUT.replace("\n", "\r\n").encode(),
            re.sub(r"(?m)^(\d)\.", r"\1)", HANDOUT).encode(),
            re.sub(r"(?m)^(\d)\.", r"(\1)", HANDOUT).encode(),
            HANDOUT.replace("\n   ", " ").replace("STATIC", "static").replace("DYNAMIC", "dynamic").encode(),
        ]
        for form in forms:
            with self.subTest(form):
                self.write("saved.txt", form)
                self.assertEqual(rules("saved.txt"), rules("handout.txt"))

    def test_a_tag_that_names_no_rule_is_listed_and_stops_nothing(self) -> None:
        self.add("stray", "# rule: 40\necho 1", "1\n")
        self.assertIn("40", " ".join(self.coverage("handout.txt")["stray_tags"]))
        self.assay("run", "tests", "--spec", "handout.txt", "--", "sh")

    def test_a_run_quotes_the_rule(self) -> None:
        self.add("4/again", "a=1; a=2; echo $a", "3\n")
        self.assertIn(
            "last given to it", self.assay("run", "tests", "--spec", "handout.txt", "--", "sh", status=1).stdout
        )

    def test_results_stand_side_by_side(self) -> None:
        self.add("4/name", "a=2; echo $a", "2\n")
        self.assay("run", "tests", "--report", "json=right.json", "--", "sh")
        self.assay(
            "run", "tests", "--report", "json=wrong.json", "--", self.script("odd", 'sh "$1" | tr 2 3'), status=1
        )
        rules = self.coverage("handout.txt", "--results", "right.json", "--results", "wrong.json")["rules"]
        passed = {name: result["all"]["passed"] for name, result in rules[3]["tests"]["results"].items()}
        self.assertEqual(passed, {"sh": 1, "odd": 0})

    def test_verify_agrees_that_there_are_gaps(self) -> None:
        self.assertIn(
            "2.static", self.assay("verify", "tests", "--spec", "handout.txt", "--reference", "sh", status=1).stdout
        )

    def test_a_document_with_no_rules_is_refused(self) -> None:
        self.write("prose.txt", "Nothing here is numbered.\n")
        self.assertIn("prose.txt", self.refusal("rules", "tests", "--spec", "prose.txt"))


class Outlines(SpecTest):
    def test_sections_are_rules_and_those_that_only_hold_others_are_no_gaps(self) -> None:
        self.write(
            "spec.md", "# Shell\n\n## Values\n\n### Plain Words\n\nText.\n\n### Numbers\n\nText.\n\n## Loops\n\nText.\n"
        )
        self.add("plain-words/one", "echo a", "a\n")
        self.assertEqual(self.counts("spec.md")["plain-words"], 1)
        self.assertEqual(self.coverage("spec.md")["gaps"], ["numbers", "loops"])
        self.assertEqual(self.coverage("spec.md", "--exclude", "loops")["gaps"], ["numbers"])

    def test_a_clause_that_is_listed_after_its_parts_still_holds_them(self) -> None:
        numbers = ["2.1", "2.2", "2", "10.1", "10", "A.1", "A", "1"]
        self.write("list.json", json.dumps([{"id": f"sec-{n}", "number": n, "title": f"On {n}"} for n in numbers]))
        chapters = {rule["id"]: rule["chapter"] for rule in self.coverage("list.json")["rules"] if "." in rule["id"]}
        self.assertEqual(chapters, {"2.1": "2", "2.2": "2", "10.1": "10", "A.1": "A"})

    def test_an_outline_may_be_csv_or_json_with_any_anchor(self) -> None:
        self.write("list.csv", "id,title\nsec-%echo%,Echo\nsec-@@if,If\n")
        self.write("list.json", json.dumps([{"id": "sec-%echo%", "title": "Echo"}, {"id": "sec-@@if", "title": "If"}]))
        self.add("echo/one", "echo a", "a\n")
        for name in ("list.csv", "list.json"):
            self.assertEqual(self.coverage(name)["gaps"], ["sec-@@if"])
