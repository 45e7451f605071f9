"""Every file of a folder is a test, a partner, a support file, or left out for a reason."""

from test_evidence import PairsTest
from test_layouts import failing


class Files(PairsTest):
    def listed(self, folder: str = "tests") -> dict[str, str]:
        lines = self.assay("rules", folder, "--files").stdout.splitlines()[:-1]
        return {line[10:].partition("  (")[0]: line[:10].strip() for line in lines}

    def test_each_is_listed_once(self) -> None:
        self.pair("a", ". ./lib.inc", "1\n")
        self.pair("b", "echo 2", "2\n")
        others = {"lib.inc": "echo 1", "b.in": "", "lone.sh": "", "gone.out": "", "notes.txt": "", ".swap": ""}
        self.write_all("tests", others)
        parts = {
            "test": ["a.sh", "b.sh"],
            "partner": ["a.out", "b.out", "b.in"],
            "support": ["lib.inc"],
            "left out": ["lone.sh", "gone.out", "notes.txt", ".swap"],
        }
        self.assertEqual(self.listed(), {file: part for part, files in parts.items() for file in files})
        self.assertIn("1 program left out", self.assay("run", "tests", "--", "sh").stdout.splitlines()[-1])

    def test_a_name_like_a_partners_is_still_a_test(self) -> None:
        self.pair("fine", "echo 1", "1\n")
        names = ["loop.after", "two.files", "a.meta", "x.also/inner"]
        for name in names:
            self.pair(name, "echo 1", "9\n")
        self.assertEqual(set(failing(self.on_sh())), set(names))

    def test_a_books_lists_hold_only_for_its_own_suite(self) -> None:
        names = ["loops/a", "expressions/b", "benchmark/c", "limit/stack_overflow", "logical_operator/d"]
        for folder, ending, some in (("borrowed", ".my", names), ("other", ".lox", names[:-1])):
            self.write_all(folder, dict.fromkeys(some, "say 1 // expect: 1\n"), ending)
            self.assertEqual(self.results(folder, "--", self.tally)["passed"], len(some))
        # A dialect's list is about Lox, so it holds for any Lox tests and for no others.
        self.assertEqual(self.results("borrowed", "--dialect", "jlox", "--", self.tally)["passed"], len(names))
        other = self.results("other", "--dialect", "jlox", "--", self.tally)
        self.assertEqual([case["id"] for case in other["cases"] if case["verdict"] != "pass"], ["limit/stack_overflow"])
        self.write_all("book", dict.fromkeys(names, "say 1 // expect: 1\n"), ".lox")
        self.assertEqual(self.results("book", "--dialect", "jlox", "--", self.tally)["passed"], 2)
        self.assertEqual(self.listed("book")["benchmark/c.lox"], "left out")

    def test_a_layout_must_fit_most_of_the_folder(self) -> None:
        self.write_all("tests", {f"t{n}.js": "check(1)\n" for n in range(5)})
        self.write_all("tests", {"x.js": "// Errors are tried below.\n", "y.js": "// expect: nothing much\n"})
        self.assertIn("crafting-interpreters fits only 2 of 7", self.refusal("rules", "tests"))

    def test_a_files_name_cannot_start_a_line(self) -> None:
        self.write("tests/a\n::error::b.my", "")
        self.assertNotIn("\n::error", self.refusal("rules", "tests"))
