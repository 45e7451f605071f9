"""`assay record`, the one subcommand that writes into a suite."""

from support import Word
from test_layouts import BOOK, FolderTest


class NewFolder(FolderTest):
    def record(self, *flags: Word, status: int = 0) -> str:
        return self.assay("record", "tests", "--reference", "sh", *flags, status=status).stdout

    def test_it_writes_pairs_that_the_reference_passes(self) -> None:
        given = {"a.sh": "read x; echo $x$x", "a.in": "7\n", "deep/é b.sh": "echo 1; echo no >&2; exit 3", "NOTE": ""}
        self.write_all("tests", given)
        self.assertIn("2 written", self.record())
        written = {name: content for name, content in self.contents("tests").items() if name not in given}
        expected = {"a.out": b"77\n", "deep/é b.out": b"1\n", "deep/é b.error": b"dynamic\n", "deep/é b.status": b"3\n"}
        self.assertEqual(written, expected)
        self.assertEqual(self.results("tests", "--", "sh")["passed"], 2)
        self.assertIn("0 written, 2 unchanged", self.record())

    def test_the_wording_of_an_error_is_recorded_only_when_asked_for(self) -> None:
        reworded = self.script("mine", 'sh "$1" 2> /dev/null || { s=$?; echo otherwise >&2; exit $s; }')
        for folder, flags, status in (("plain", (), 0), ("worded", ("--with-wording",), 1)):
            self.write_all(folder, {"a.sh": "echo 1", "b.sh": "echo no >&2; exit 3"})
            self.assay("record", folder, "--reference", "sh", *flags)
            self.results(folder, "--", reworded, status=status)

    def test_a_reference_that_runs_no_program_changes_nothing(self) -> None:
        self.write_all("tests", {"a.sh": "echo 1", "a.out": "1\n", "b.sh": "echo 2"})
        before = self.contents("tests")
        for reference in ("sh absent.sh", "true", "node"):
            self.assertIn("runs none", self.refusal("record", "tests", "--force", "--reference", reference))
            self.assertEqual(self.contents("tests"), before)

    def test_the_reference_is_probed_as_in_a_run(self) -> None:
        self.write("helper.txt", 'exec sh "$1"')
        for number, body in enumerate(('exec sh helper.txt "$1"', "exec sh", 'cd / && exec sh "$1"')):
            self.write(f"t{number}/a.sh", "echo 7")
            self.assay("record", f"t{number}", "--reference", self.script("model", body))
            self.assertEqual(self.read(f"t{number}/a.out"), "7\n")

    def test_what_holds_only_in_one_scratch_folder_is_not_recorded(self) -> None:
        self.write_all("tests", {"a.sh": "echo 1", "b.sh": "pwd"})
        self.assertIn("b: not recorded: the reference does not pass", self.record("--jobs", 1, status=1))
        self.assertEqual(set(self.contents("tests")), {"a.sh", "a.out", "b.sh"})

    def test_a_file_of_no_known_test_is_not_replaced(self) -> None:
        files = {"x/a.sh": "echo a", "want/a.out": "a\n", "x/same.sh": "echo x", "y/same.sh": "echo y"}
        self.write_all("tests", {**files, "want/same.out": "by hand\n"})
        self.assertIn("x/same: not recorded", self.record("--force", status=1))
        self.assertEqual(self.read("tests/want/same.out"), "by hand\n")

    def test_a_test_is_written_whole_or_not_at_all(self) -> None:
        self.write("tests/a.sh", "echo 1; exit 3")
        (self.folder / "tests/a.status").mkdir()
        self.record(status=1)
        self.assertEqual(set(self.contents("tests")), {"a.sh"})

    def test_any_bytes_come_back_the_same(self) -> None:
        outputs = [r"\377\000a", "a", r"a\r\nb\r\n", r"\357\273\277a\n"]
        self.write_all("tests", {f"{n}.sh": f"printf '{output}'" for n, output in enumerate(outputs)})
        self.record()
        self.assertEqual(self.contents("tests")["0.out"], b"\xff\x00a")
        self.assertEqual(self.results("tests", "--", "sh")["passed"], 4)

    def test_a_crash_a_hang_and_a_varying_output_are_not_recorded(self) -> None:
        programs = {"a.sh": "echo 1", "b.sh": "kill -SEGV $$", "c.sh": "sleep 600", "d.sh": "echo $$"}
        self.write_all("tests", programs)
        said = self.record("--timeout", 2, "--force", status=1)
        for line in ("b: not recorded: crashed", "c: not recorded: did not end", "d: not recorded: its outcome varies"):
            self.assertIn(line, said)
        self.assertEqual(set(self.contents("tests")), {*programs, "a.out"})

    def test_an_expectation_is_replaced_only_by_force(self) -> None:
        self.write_all("tests", {"a.sh": "echo new", "a.correct": "old\n", "a.status": "4\n"})
        before = self.contents("tests")
        self.assertRegex(self.record(status=1), r'(?s)a: would change.*"old".*"new"')
        self.assertEqual(self.contents("tests"), before)
        self.record("--force")
        self.assertEqual(self.read("tests/a.correct"), "new\n")
        self.assertNotIn("a.out", self.contents("tests"))
        self.results("tests", "--", "sh")

    def test_each_input_gets_an_output(self) -> None:
        self.write_all("tests", {"a.sh": "read x; echo $x$x", "a.1.in": "1\n", "a.2.in": "2\n"})
        self.record()
        self.assertEqual([self.read(f"tests/a.{number}.out") for number in (1, 2)], ["11\n", "22\n"])

    def test_a_new_expectation_joins_the_others_next_door(self) -> None:
        self.write_all("tests", {"programs/a.sh": "echo 1", "expected/a.ok": "1\n", "programs/b.sh": "echo 2"})
        self.record()
        self.assertEqual(self.contents("tests").get("expected/b.ok"), b"2\n")

    def test_a_reference_may_be_a_compiler(self) -> None:
        self.write("tests/a.t", "echo 5\n")
        self.assay("record", "tests", "--reference", "cp {} {stem}.sh", "--then", "sh {stem}.sh")
        self.assertEqual(self.contents("tests"), {"a.t": b"echo 5\n", "a.out": b"5\n"})

    def test_with_no_reference_to_run_nothing_is_written(self) -> None:
        self.write("tests/a.sh", "echo 1")
        self.assertIn("--reference", self.refusal("record", "tests"))
        self.assertIn("absent", self.refusal("record", "tests", "--reference", "./absent"))
        self.assertEqual(set(self.contents("tests")), {"a.sh"})


class Comments(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.write_book()

    def test_new_programs_get_comments_and_the_others_stay(self) -> None:
        new = {
            "new/valid.lox": "say 4\nsay 5",
            "new/static.lox": "say 1\nsay b\n",
            "new/zero.lox": "say 6\nsay 1 / 0\n",
        }
        self.write_all("book", new)
        before = self.contents("book")
        self.assay("record", "book", "--reference", self.tally, "--force")
        after = self.contents("book")
        self.assertEqual({name for name in after if after[name] != before.get(name)}, set(new))
        self.assertRegex(self.read("book/new/valid.lox"), r"(?s)// expect: 4\n.*// expect: 5\n")
        self.assertIn("// [line 2] Error: Unknown name.", self.read("book/new/static.lox"))
        self.assertIn("say 1 / 0 // expect runtime error: Divided by zero.", self.read("book/new/zero.lox"))
        self.assertEqual(self.on_book(status=0)["passed"], len(BOOK) + 3)

    def test_a_comment_is_replaced_only_by_force(self) -> None:
        before = self.contents("book")
        words = ("record", "book", "--reference", f"{self.tally} minus-adds reworded")
        self.assertIn("minus/small: would change", self.assay(*words, status=1).stdout)
        self.assertEqual(self.contents("book"), before)
        self.assay(*words, "--force")
        self.assertIn("// expect: 12\n", self.read("book/minus/small.lox"))
        self.on_book("minus-adds", "reworded", status=0)
