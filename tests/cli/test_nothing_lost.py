"""No interruption, fault of the machine or slip on the command line costs a grade or a file."""

import json
import os
import signal
import subprocess

from classroom import MAKE, PROJECT, RIGHT, WRONG, ClassroomTest, zipped
from support import ASSAY, Finished, Word, wait_until


class Interruptions(ClassroomTest):
    """The build of `b` waits for as long as the file `hold` exists."""

    def setUp(self) -> None:
        super().setUp()
        for name in "abc":
            self.hand_in(name, {"interp": RIGHT, "name": name})
        self.log, self.hold = self.folder / "log", self.folder / "hold"
        build = f"cat name >> {self.log}; while grep -q b name && test -e {self.hold}; do sleep 0.05; done"
        self.flags = ("--no-sandbox", "--jobs", "1", "--build", build)

    def start_and_hold(self, *flags: Word) -> "subprocess.Popen[str]":
        self.log.write_text("")
        self.hold.touch()
        run = self.start(*self.words(*self.flags, *flags))
        wait_until(lambda: "b" in self.log.read_text())
        return run

    def interrupt(self, *flags: Word, by: signal.Signals = signal.SIGINT) -> str:
        run = self.start_and_hold(*flags)
        run.send_signal(by)
        output = run.communicate()[0]
        self.assertNotEqual(run.returncode, 0)
        self.hold.unlink()
        self.log.write_text("")
        return output

    def test_every_file_says_which_rows_are_unfinished(self) -> None:
        formats = ("text", "csv", "markdown", "junit", "tap", "github", "gradescope")
        self.interrupt(*(f"--report={name}=report.{name}" for name in formats), by=signal.SIGTERM)
        shown = [(row["result"], row["score"]) for row in self.table().values()]
        self.assertEqual(shown, [("pass", "2"), ("unfinished", ""), ("unfinished", "")])
        own = ("index.html", "matrix-excel.csv", "feedback/b.html")
        for file in [*(f"grades/{name}" for name in own), *(f"report.{name}" for name in formats)]:
            with self.subTest(file):
                self.assertRegex(self.read(file), "(?i)unfinished")
        tests = json.loads(self.read("report.gradescope"))["tests"]
        self.assertEqual([test.get("score") for test in tests], [2, None, None])

    def test_an_unfinished_row_has_no_mark(self) -> None:
        self.interrupt()
        self.assay("marks", "grades=10", "--report", "csv=marks.csv", status=1)
        self.assertEqual([row["mark"] for row in self.table("marks.csv").values()], ["10", "", ""])

    def test_a_finished_grade_outlives_an_interrupted_second_run(self) -> None:
        self.grade(*self.flags)
        page = self.read("grades/feedback/c.html")
        self.assertIn("without --fresh", self.interrupt("--fresh"))
        self.assertEqual([row["score"] for row in self.table().values()], ["2", "2", "2"])
        self.assertIn("earlier run", self.notes("c"))
        self.assertEqual(self.read("grades/feedback/c.html"), page)
        self.grade(*self.flags)
        self.assertEqual(self.log.read_text(), "bc")

    def test_a_killed_run_resumes_and_its_copy_is_cleared_away(self) -> None:
        self.interrupt(by=signal.SIGKILL)
        self.grade(*self.flags)
        self.assertEqual(self.log.read_text(), "bc")

    def test_a_second_run_into_the_folder_is_refused(self) -> None:
        first = self.start_and_hold()
        self.assertIn("another run is writing to grades", self.grade(*self.flags, status=2).stderr)
        self.hold.unlink()
        first.communicate()
        self.assertEqual((first.returncode, self.passing()), (0, set("abc")))


class Resuming(ClassroomTest):
    def is_redone(self, *flags: Word) -> bool:
        return "from the earlier run" not in self.grade(*flags, status=None).stderr

    def test_what_could_alter_a_verdict_is_noticed(self) -> None:
        self.hand_in("a.zip", zipped({"interp": RIGHT}))
        self.write("tools/library", "first")
        flags: list[Word] = ["--expose", "tools"]
        self.grade(*flags)
        for more in (["--timeout", "50"], ["--memory", "900"], ["--strict"], ["--compare", "words"], ["--build", ":"]):
            flags += more
            self.assertEqual([self.is_redone(*flags), self.is_redone(*flags)], [True, False], more)
        self.write("tools/library", "the second")
        self.assertTrue(self.is_redone(*flags))
        self.write_cases({"program": "echo three", "stdout": "four\n"})
        self.assertTrue(self.is_redone(*flags))
        self.hand_in("a.zip", zipped({"interp": WRONG}))
        self.grade(*flags)

    def test_a_changed_checker_is_noticed(self) -> None:
        self.hand_in("a", {"interp": WRONG})
        self.grade("--checker", self.script("check", 'cmp -s "$2" "$3"'), status=1)
        self.grade("--checker", self.script("check", "exit 0"))

    def test_new_weights_need_no_new_runs(self) -> None:
        self.hand_in("a", {"interp": WRONG})
        self.grade(status=1)
        self.write("weights.toml", "plain = 7\n")
        self.assertFalse(self.is_redone("--weights", "weights.toml"))
        self.assertEqual(self.table()["a"]["score"], "7")

    def test_damaged_saved_work_is_done_again(self) -> None:
        self.hand_in("a", {"interp": RIGHT})
        self.grade()
        os.truncate(self.folder / "grades/finished/a.json", 40)
        self.assertTrue(self.is_redone())
        self.assertEqual(self.passing(), {"a"})

    def test_a_page_never_passes_to_another_submission(self) -> None:
        for first, second in [("class/a b", "class/a+b"), ("monday/work", "friday/work")]:
            self.hand_in(first, {"interp": RIGHT}, folder=".")
            self.hand_in(second, {"interp": WRONG}, folder=".")
            self.assay("grade", "shell", first, "--", "./interp")
            pages = {page: page.read_text() for page in (self.folder / "grades/feedback").iterdir()}
            self.assay("grade", "shell", second, "--", "./interp", status=1)
            # A namesake's arrival puts its folder into a page's title.
            self.assertEqual({page: page.read_text().replace(" (../monday/work)", "") for page in pages}, pages)
            self.assertEqual(len(os.listdir(self.folder / "grades/feedback")), len(pages) + 1)


class MachineFaults(ClassroomTest):
    def grade_on_a_small_disk(self, *flags: Word) -> Finished:
        """Mounts 2 MiB on the temporary folder, for this run alone."""
        mount = ["unshare", "-rm", "sh", "-c", 'mount -t tmpfs -o size=2m tmpfs "$TMPDIR" && exec "$@"', "-"]
        if subprocess.run([*mount, "true"], env=self.environment, capture_output=True).returncode != 0:
            self.skipTest("this machine lets no test mount a disk of its own")
        command = [*mount, str(ASSAY), *map(str, self.words(*flags))]
        return subprocess.run(command, cwd=self.folder, env=self.environment, capture_output=True, text=True)

    def assert_no_grade_until_there_is_room(self, *flags: Word) -> None:
        finished = self.grade_on_a_small_disk(*flags)
        self.assertEqual(finished.returncode, 2, finished.stderr)
        self.assertIn("No submission is marked down", finished.stderr)
        self.assertEqual([self.table()["a"][key] for key in ("result", "score")], ["unfinished", ""])
        self.grade(*flags)

    def test_a_disk_that_fills_during_a_copy(self) -> None:
        self.hand_in("a", {"interp": RIGHT, "data": b"x" * 3_000_000})
        self.assert_no_grade_until_there_is_room()

    def test_a_disk_that_fills_during_unpacking(self) -> None:
        self.hand_in("a.zip", zipped({"interp": RIGHT, "data": b"x" * 3_000_000}))
        self.assert_no_grade_until_there_is_room()

    def test_a_disk_that_fills_during_a_build(self) -> None:
        self.hand_in("a", {"interp": RIGHT})
        self.assert_no_grade_until_there_is_room("--build", "head -c 3000000 /dev/zero > data")

    def test_a_missing_compiler_is_no_grade(self) -> None:
        self.hand_in("a", PROJECT)
        self.assertIn("needs absent-compiler", self.grade("--build", "absent-compiler source", status=2).stderr)
        self.assertEqual(self.table()["a"]["score"], "")

    def test_a_tool_that_only_one_makefile_wants_fails_that_row_and_is_tried_again(self) -> None:
        self.hand_in("a", {"Makefile": "interp:\n\tabsent-compiler source\n"})
        self.grade(*MAKE, status=1)
        self.assertIn("absent-compiler", self.table()["a"]["problem"])
        self.assertNotIn("from the earlier run", self.grade(*MAKE, status=1).stderr)

    def test_a_broken_checker_is_no_grade(self) -> None:
        self.hand_in("a", {"interp": WRONG})
        self.assertIn("checker failed", self.grade("--checker", self.script("check", "exit 9"), status=2).stderr)
        self.assertEqual(self.table()["a"]["score"], "")


class Outputs(ClassroomTest):
    def test_one_that_cannot_be_written_costs_no_other(self) -> None:
        self.hand_in("a", {"interp": RIGHT})
        finished = self.grade("--report", "csv=/dev/full", "--report", "tap=after.tap", status=2)
        self.assertIn("cannot write /dev/full", finished.stderr)
        self.assertIn("PASS", finished.stdout)
        self.assertIn("ok 4", self.read("after.tap"))
        self.assertEqual(self.passing(), {"a"})

    def test_none_replaces_an_input(self) -> None:
        self.hand_in("a.zip", zipped({"interp": RIGHT}))
        self.hand_in("b", {"interp": RIGHT})
        self.write("weights.toml", "odd = 2\n")
        self.results("shell", "--", "class/b/interp")
        (self.folder / "alias").symlink_to("shell/cases/odd.toml")
        commands: list[tuple[str, list[Word]]] = [
            ("shell/spec.md", ["run", "shell", "--", "sh"]),
            ("alias", ["run", "shell", "--", "sh"]),
            ("weights.toml", ["run", "shell", "--weights", "weights.toml", "--", "sh"]),
            ("class/b/interp", ["run", "shell", "--", "class/b/interp"]),
            ("results.json", ["report", "results.json"]),
            ("results.json", ["marks", "results.json"]),
            ("class/a.zip", self.words()),
            ("class/b/interp", self.words()),
        ]
        for file, words in commands:
            with self.subTest(file, command=words[0]):
                before = (self.folder / file).read_bytes()
                self.assertIn(file, self.refusal(words[0], "--report", f"csv={file}", *words[1:]))
                self.assertEqual((self.folder / file).read_bytes(), before)

    def test_two_do_not_share_a_file(self) -> None:
        self.assertIn("both", self.refusal("run", "shell", "--report", "csv=x", "--report", "tap=./x", "--", "sh"))

    def test_a_report_does_not_replace_the_grades(self) -> None:
        self.hand_in("a", {"interp": RIGHT})
        self.grade()
        for file in ("grades/results.json", "grades/matrix.csv", "grades/feedback/a.html"):
            with self.subTest(file):
                before = self.read(file)
                self.assertIn(file, self.grade("--report", f"tap={file}", status=2).stderr)
                self.assertEqual(self.read(file), before)

    def test_the_grades_go_into_neither_the_suite_nor_a_submission(self) -> None:
        self.hand_in("a", {"interp": RIGHT})
        for out in ("shell/cases/grades", "class/a/grades"):
            self.assertIn("--out", self.grade("--out", out, status=2).stderr)
            self.assertFalse((self.folder / out).exists())

    def test_a_log_and_a_step_summary_are_added_to(self) -> None:
        log, summary = self.write("log", "earlier\n"), self.write("summary", "earlier\n")
        words = ("run", "shell", "--report", "tap=/dev/stderr", "--report", f"markdown={summary}", "--", "sh")
        with log.open("a") as errors:
            self.start(
                *words, stderr=errors, env={**self.environment, "GITHUB_STEP_SUMMARY": str(summary)}
            ).communicate()
        self.assertRegex(log.read_text(), r"(?s)\Aearlier\n.*TAP version")
        self.assertRegex(summary.read_text(), r"(?s)\Aearlier\n.*PASS")

    def test_results_past_the_limit_are_refused_by_name(self) -> None:
        os.truncate(self.write("vast.json", ""), 3 << 30)
        for command in ("report", "marks"):
            self.assertRegex(self.refusal(command, "vast.json"), "vast.json.*limit of 1024 MiB")


class MergedShards(ClassroomTest):
    def shard(self, number: int, *flags: Word) -> None:
        words = (f"--shard={number}/2", f"--report=json={number}.json", *flags)
        self.assay("run", "shell", *words, "--", "./mine", status=None)

    def merged(self) -> str:
        return " ".join(self.assay("report", "1.json", "2.json", status=None).stdout.split())

    def setUp(self) -> None:
        super().setUp()
        self.script("mine", 'exec sh "$@"')
        self.shard(1)

    def test_one_build_draws_no_remark(self) -> None:
        self.shard(2)
        self.assertNotIn("no one run", self.merged())

    def test_different_builds_are_noticed(self) -> None:
        self.script("mine", 'exec sh "$@" # Built again.')
        self.shard(2)
        self.assertIn("1.json and 2.json ran different builds", self.merged())

    def test_different_baselines_are_noticed(self) -> None:
        self.assay("run", "shell", "--write-baseline", "known.toml", "--", self.script("wrong", WRONG))
        self.shard(2, "--baseline", "known.toml")
        self.assertIn("different baselines", self.merged())
