"""A half-built implementation gates its CI on regressions."""

from shell_language import ShellLanguageTest
from support import Json, Word, verdicts

RIGHT = {"program": "echo a", "stdout": "a\n"}
WRONG = {"program": "echo b", "stdout": "a\n"}


class Baselines(ShellLanguageTest):
    def setUp(self) -> None:
        super().setUp()
        self.write_cases(WRONG, WRONG, RIGHT)
        self.results("shell", "--write-baseline", "known.toml", "--", "sh")

    def against_baseline(self, *flags: Word, status: int) -> Json:
        return self.results("shell", "--baseline", "known.toml", *flags, "--", "sh", status=status)

    def test_known_failures_pass_the_run(self) -> None:
        found = self.against_baseline(status=0)
        self.assertEqual(verdicts(found)["odd/case-0"], "expected-failure")
        self.assertEqual(found["blame"], [])

    def test_a_regression_fails_it(self) -> None:
        self.write_cases(WRONG, WRONG, WRONG)
        self.assertEqual(verdicts(self.against_baseline(status=1))["odd/case-2"], "wrong-output")

    def test_so_does_an_unexpected_pass(self) -> None:
        self.write_cases(RIGHT, WRONG, RIGHT)
        found = self.against_baseline(status=1)
        self.assertEqual(verdicts(found)["odd/case-0"], "unexpected-pass")
        self.assertIn("odd/case-0", found["notes"][0])

    def test_an_entry_for_no_case_is_stale_but_one_filtered_out_is_not(self) -> None:
        self.assertEqual(self.against_baseline("--rule", "plain", status=0)["stale"], [])
        self.write_cases(WRONG)
        self.assertEqual(self.against_baseline(status=0)["stale"], ["odd/case-1"])

    def test_an_update_keeps_the_entries_of_cases_that_did_not_run(self) -> None:
        self.write_cases(RIGHT, WRONG, RIGHT)
        self.results("shell", "--case", "odd/case-0", "--write-baseline", "known.toml", "--", "sh")
        self.assertNotIn("case-0", self.read("known.toml"))
        self.assertIn("case-1", self.read("known.toml"))

    def test_a_command_that_runs_nothing_leaves_it_alone(self) -> None:
        before = self.read("known.toml")
        self.results("shell", "--write-baseline", "known.toml", "--", "false", status=1)
        self.assertEqual(self.read("known.toml"), before)

    def test_another_file_is_neither_read_nor_replaced(self) -> None:
        self.assertIn("is for language 'shell'", self.refusal("run", "slice", "--baseline", "known.toml"))
        self.write("notes.txt", "my notes")
        self.assertIn("notes.txt:1", self.refusal("run", "shell", "--write-baseline", "notes.txt", "--", "sh"))
        self.assertEqual(self.read("notes.txt"), "my notes")
