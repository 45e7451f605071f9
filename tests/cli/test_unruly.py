"""Whatever a subject does, the harness gives a verdict, and leaves no process or folder behind."""

import json
import os
import signal
import subprocess
import sys
from xml.etree import ElementTree

from shell_language import ShellLanguageTest
from support import is_alive, verdicts, wait_until

FOREVER = 100_000


class StrayProcesses(ShellLanguageTest):
    def stray(self, launcher: str = "") -> str:
        """Shell text that starts a process which would never end, and waits until its id is on record."""
        record = self.folder / "ids"
        return (
            f"{launcher} sh -c 'echo $$ > id; exec sleep {FOREVER}' &\n"
            f"while [ ! -s id ]; do sleep 0.01; done; cat id >> {record}\n"
        )

    def strays(self) -> list[int]:
        return [int(word) for word in self.read("ids").split()] if (self.folder / "ids").exists() else []

    def assert_strays_ended(self) -> None:
        self.assertNotEqual(self.strays(), [])
        self.assertEqual([stray for stray in self.strays() if is_alive(stray)], [])

    def test_a_child_that_holds_the_pipe_open_does_not_hang_the_run(self) -> None:
        self.assertEqual(self.verdict(self.stray() + "echo done", "--timeout", FOREVER / 10, stdout="done\n"), "pass")
        self.assert_strays_ended()

    def test_a_descendant_in_a_session_of_its_own_is_ended(self) -> None:
        self.assertEqual(self.verdict(f"({self.stray('setsid')})"), "pass")
        self.assert_strays_ended()

    def test_a_subject_that_closes_its_output_and_stays_times_out(self) -> None:
        self.assertEqual(self.verdict(self.stray() + "exec >&- 2>&-; wait", "--timeout", 2), "timeout")
        self.assert_strays_ended()

    def test_ignoring_sigterm_does_not_help(self) -> None:
        self.assertEqual(self.verdict("trap '' TERM INT HUP\n" + self.stray() + "wait", "--timeout", 2), "timeout")
        self.assert_strays_ended()

    def test_output_through_a_late_helper_is_kept(self) -> None:
        self.assertEqual(self.verdict("echo done | cat &\nwait", stdout="done\n"), "pass")

    def test_killing_or_stopping_its_supervisor_is_a_crash(self) -> None:
        for name in ("KILL", "STOP"):
            with self.subTest(name):
                self.write_cases(
                    {"program": self.stray("setsid") + f"kill -{name} $PPID; wait"},
                    {"program": "echo next", "stdout": "next\n"},
                )
                found = verdicts(self.results("shell", "--rule", "odd", "--jobs", 1, "--", "sh", status=1))
                self.assertEqual(found, {"odd/case-0": "crash", "odd/case-1": "pass"})
                self.assert_strays_ended()

    def start_hanging_run(self) -> "subprocess.Popen[str]":
        (self.folder / "ids").unlink(missing_ok=True)
        self.write_cases({"program": self.stray("setsid") + "wait"}, {"program": "true"})
        flags = ("--jobs", "1", "--timeout", "9999", "--report", "json=results.json")
        run = self.start("run", "shell", *flags, "--", "sh")
        wait_until(self.strays)
        return run

    def test_an_interrupt_cleans_up_and_keeps_the_results_so_far(self) -> None:
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            with self.subTest(number.name):
                run = self.start_hanging_run()
                run.send_signal(number)
                output, _ = run.communicate()
                self.assertEqual(run.returncode, -number)
                self.assert_strays_ended()
                self.assertIn("2 cases not run: the run was interrupted", output)
                saved = json.loads(self.read("results.json"))["implementations"][0]
                self.assertEqual((saved["passes"], saved["passed"], saved["counted"]), (False, 3, 5))

    def test_even_a_killed_harness_leaves_nothing(self) -> None:
        run = self.start_hanging_run()
        run.kill()
        run.communicate()
        wait_until(lambda: not list(self.temporary.iterdir()))
        self.assert_strays_ended()


class Endings(ShellLanguageTest):
    def test_a_crash_is_never_a_rejection(self) -> None:
        crashes = {
            "a signal": "echo 'error: no' >&2; kill -SEGV $$",
            "a signal under a wrapping shell": "sh -c 'kill -ABRT $$'; exit $?",
            "an uncaught exception": f"{sys.executable} -c 'raise IndexError'",
        }
        for name, program in crashes.items():
            with self.subTest(name):
                self.assertEqual(self.verdict(program, error="syntax"), "crash")

    def test_status_255_is_an_ordinary_rejection(self) -> None:
        self.assertEqual(self.verdict("exit 255", error="syntax"), "pass")

    def test_a_dynamic_error_does_not_pass_a_static_case(self) -> None:
        case = self.outcome("echo before; exit 1", error="static")
        self.assertEqual(case["verdict"], "wrong-phase")
        self.assertIn("too late", case["detail"])

    def test_a_missing_program_is_refused_with_the_cause(self) -> None:
        self.write("plain", "echo")
        self.write("no-line", "echo").chmod(0o755)
        self.write("windows", b"#!/bin/sh\r\necho\r\n").chmod(0o755)
        self.script("lost", "", interpreter="/no/such/interpreter")
        causes = {
            "./absent": "No such file",
            "absent": "no such program on PATH",
            "no-line": "write ./no-line",
            "./plain": "not executable",
            "./no-line": "#! line",
            "./windows": "CRLF",
            "./lost": "/no/such/interpreter",
            "./shell": "a folder",
        }
        for word, cause in causes.items():
            with self.subTest(word):
                self.assertIn(cause, self.refusal("run", "shell", "--timeout", 9999, "--", word))


class Limits(ShellLanguageTest):
    def test_an_endless_print_fails_closed(self) -> None:
        for program in ("yes", "yes >&2", "echo 'error: no' >&2; yes"):
            with self.subTest(program):
                self.assertEqual(self.verdict(program, "--timeout", 60, error="syntax"), "output-limit")

    def test_filling_the_scratch_folder_is_stopped(self) -> None:
        self.assertEqual(self.verdict("cat /dev/zero > big", "--timeout", 100), "output-limit")

    def test_floods_leave_the_harness_small_and_the_reports_short(self) -> None:
        self.write_cases(*[{"program": "yes >&2 & yes 'an error'"}] * 120)
        flags = ("--jobs", "8", "--timeout", "60", "--report", "json=results.json")
        run = self.start("run", "shell", *flags, "--", "sh", stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(run.pid, 0)
        run.returncode = os.waitstatus_to_exitcode(status)
        self.assertEqual(run.returncode, 1)
        self.assertLess(usage.ru_maxrss, 100_000)
        self.assertLess(len(self.read("results.json")), 500_000)

    def test_resident_memory_is_limited_over_all_processes(self) -> None:
        hog = f"{sys.executable} -c 'import time; kept = b\"x\" * 60_000_000; time.sleep({FOREVER})'"
        self.assertEqual(self.verdict(f"{hog} & {hog}", "--memory", 100, "--timeout", 100), "memory-limit")

    def test_reserved_address_space_is_not(self) -> None:
        reserve = f"{sys.executable} -c 'import mmap, time; kept = mmap.mmap(-1, 4 << 30); time.sleep(0.2)'"
        self.assertEqual(self.verdict(reserve, "--memory", 100, "--timeout", 100), "pass")

    def test_the_time_limit_grows_with_a_slow_start(self) -> None:
        self.write_cases({"program": "sleep 3.5"})
        self.results("shell", "--rule", "odd", "--", self.script("slow", 'sleep 1; exec sh "$@"'))

    def test_the_budget_ends_a_run_with_its_report(self) -> None:
        self.write_cases(*[{"program": f"sleep {FOREVER}"}] * 50)
        found = self.results("shell", "--rule", "odd", "--timeout", 9999, "--budget", 3, "--", "sh", status=1)
        self.assertEqual((found["passed"], found["counted"]), (0, 50))
        self.assertIn("budget of 3 s", found["notes"][0])

    def test_input_that_is_never_read_blocks_nothing(self) -> None:
        self.assertEqual(self.verdict("exec <&-; echo done", stdin="x" * 3_000_000, stdout="done\n"), "pass")


class Surroundings(ShellLanguageTest):
    def test_each_case_has_a_fresh_folder(self) -> None:
        mess = "ls -A; mkdir -p locked/in; touch locked/in/file left; chmod 0 locked/in locked ."
        self.write_cases(*[{"program": mess, "stdout": "program.sh\n"}] * 3)
        self.results("shell", "--jobs", 1, "--", "sh")

    def test_a_deep_tree_or_a_removed_folder_is_cleaned_up(self) -> None:
        burrow = "import os\nfor _ in range(3000): os.mkdir('deeper'); os.chdir('deeper')"
        self.write_cases(
            {"program": f'{sys.executable} -c "{burrow}"'},
            {"program": 'rm program.sh; rmdir "$PWD"'},
            {"program": "ls", "stdout": "program.sh\n"},
        )
        self.results("shell", "--jobs", 1, "--timeout", 100, "--", "sh")

    def test_cleaning_up_follows_no_link(self) -> None:
        kept = self.write("kept/file", "mine")
        self.assertEqual(self.verdict(f"ln -s {kept.parent} link"), "pass")
        self.assertEqual(kept.read_text(), "mine")

    def test_bytes_that_are_not_text_break_no_report(self) -> None:
        case = self.outcome(r"printf 'a\377\001\033[2J\000b'", "--report", "junit=results.xml")
        self.assertEqual(case["actual"], r"a\xFF\x01\x1B[2J\x00b")
        self.assertIn(r"a\xFF\x01", "".join(ElementTree.parse(self.folder / "results.xml").getroot().itertext()))

    def test_paths_with_spaces_stay_whole(self) -> None:
        spaced = self.temporary / "with space"
        spaced.mkdir()
        self.write("my files/a note", "")
        subject = self.script("my files/my shell", 'test -f "$1" && exec sh "$2"')
        self.assay("run", "shell", "--", subject, "my files/a note", "{}", env={"TMPDIR": str(spaced)})
        self.assertEqual(list(spaced.iterdir()), [])

    def test_files_are_given_and_checked(self) -> None:
        self.write(
            "shell/cases/odd.toml",
            """
            [[case]]
            name = "copied"
            program = "cp in/a b"
            files = { "in/a" = "text" }
            files_after = { b = "text", c = false }

            [[case]]
            name = "a-link-is-no-file"
            program = "ln -s a b"
            files = { a = "text" }
            files_after = { b = "text" }

            [[case]]
            name = "a-pipe-is-no-file"
            program = "mkfifo b"
            files_after = { b = "" }
            """,
        )
        found = self.results("shell", "--rule", "odd", "--", "sh", status=1)
        self.assertEqual(list(verdicts(found).values()), ["pass", "wrong-output", "wrong-output"])
