"""A correct implementation with an ordinary habit passes, or the report names the habit."""

import os
import signal
import subprocess
import sys
from pathlib import Path

from classroom import RIGHT, ClassroomTest
from support import Json, Word, verdicts, wait_until

ENGINE = '"$REFERENCE" slice run "$@"'
RULES = ("--rule", "5,20")

LEAK_REPORT = """
=================================================================
==$$==ERROR: LeakSanitizer: detected memory leaks

Direct leak of 24 byte(s) in 1 object(s) allocated from:
    #0 0x7f31 in malloc

SUMMARY: AddressSanitizer: 24 byte(s) leaked in 1 allocation(s).
"""

FORKER = """
    import os, sys, time
    size = 48 << 20
    held = b"s" * size
    for _ in range(5):
        if os.fork() == 0:
            own = b"p" * size if sys.argv[1] == "private" else b""
            time.sleep(1 if sys.argv[1] == "shared" else 9999)
            os._exit(0)
    for _ in range(5):
        os.wait()
    """

BRIEF_FORKER = """
    import os, time
    held = b"s" * (48 << 20)
    for _ in range(200):
        for _ in range(3):
            if os.fork() == 0:
                time.sleep(0.002)
                os._exit(0)
        for _ in range(3):
            os.wait()
    """


def family_of(process_id: int) -> list[int]:
    """A process and its descendants, parents first."""
    family = [process_id]
    parents = {}
    for file in Path("/proc").glob("[0-9]*/stat"):
        try:
            parents[int(file.parent.name)] = int(file.read_text().rpartition(")")[2].split()[1])
        except OSError:
            continue
    for member in family:
        family += [child for child, parent in parents.items() if parent == member]
    return family


class Wrappers(ClassroomTest):
    def slice_results(self, body: str, status: int = 0) -> Json:
        return self.results("slice", *RULES, "--", self.script("mine", body, "/bin/bash"), status=status)

    def test_one_that_changes_folder_loses_no_case(self) -> None:
        self.assertEqual(verdicts(self.slice_results(f"cd /; exec {ENGINE}")), verdicts(self.slice_results(ENGINE)))

    def test_one_that_changes_folder_in_the_sandbox(self) -> None:
        self.hand_in("a", {"interp": '#!/bin/sh\ncd "${0%/*}/lib" && exec sh inner "$@"\n', "lib/inner": RIGHT})
        self.grade()

    def test_a_prompt_is_ignored_and_named(self) -> None:
        for prompt in (">>> ", "slice> "):
            with self.subTest(prompt):
                found = self.slice_results(f"set -o pipefail; {ENGINE} | sed 's/^/{prompt}/'")
                self.assertIn(f"prompt '{prompt}'", found["profile"])

    def test_a_prefix_is_one_cause_that_shows_it(self) -> None:
        found = self.slice_results(f"set -o pipefail; {ENGINE} | sed 's/^/Result = /'", status=1)
        self.assertEqual([cause["shape"] for cause in found["causes"]], ["habit"])
        self.assertIn("Result = ", found["causes"][0]["title"])

    def test_a_notice_with_a_process_id_changes_no_verdict(self) -> None:
        for ending, status in [("", 0), ("; exit 0", 0), (" 2>/dev/null; exit 0", 1)]:
            plain = verdicts(self.slice_results(ENGINE + ending, status))
            for notice in ("(node:$$) Warning: this will become an error", "[$$] log at /tmp/vm-$RANDOM.log"):
                with self.subTest(notice, ending=ending):
                    noisy = self.slice_results(f'echo "{notice}" >&2; {ENGINE}{ending}', status)
                    self.assertEqual(verdicts(noisy), plain)

    def test_a_leak_report_is_one_cause_that_names_it(self) -> None:
        self.script("mine", f'{ENGINE}\necho "{LEAK_REPORT}" >&2\nexit 23')
        found = self.results("slice", *RULES, "--", "./mine", status=1)
        self.assertEqual(["leak" in cause["title"] for cause in found["causes"]], [True], found["causes"])


class Surroundings(ClassroomTest):
    def test_a_first_start_may_outlast_the_time_limit(self) -> None:
        cache = self.folder / "cache"
        subject = self.script("mine", f'test -e {cache} || {{ sleep 4; touch {cache}; }}; exec sh "$@"')
        self.results("shell", "--timeout", 3, "--", subject)

    def test_time_spent_suspended_is_not_charged(self) -> None:
        starts, go = self.folder / "starts", self.folder / "go"
        self.write_cases({"program": f"echo $$ >> {starts}; until test -e {go}; do sleep 0.05; done; sleep 0.2"})
        run = self.start("run", "shell", "--rule", "odd", "--timeout", 4, "--", "sh")
        wait_until(starts.exists)
        stopped = []
        try:
            for member in family_of(run.pid):
                try:
                    stopped.append(os.pidfd_open(member))
                    signal.pidfd_send_signal(stopped[-1], signal.SIGSTOP)
                except ProcessLookupError:
                    continue
            self.assertRaises(subprocess.TimeoutExpired, run.wait, 5)
            go.touch()
        finally:
            for handle in reversed(stopped):
                try:
                    signal.pidfd_send_signal(handle, signal.SIGCONT)
                except ProcessLookupError:
                    pass
                os.close(handle)
        output = run.communicate()[0]
        self.assertEqual(run.returncode, 0, output)

    def test_litter_in_the_temporary_folder_goes_with_the_case(self) -> None:
        subject = self.script("mine", 'mktemp >/dev/null && touch "$(mktemp -d)/inner" && exec sh "$@"')
        self.results("shell", "--", subject)
        self.assertEqual(os.listdir(self.temporary), [])

    def test_memory_shared_between_forks_counts_once(self) -> None:
        command = f"{sys.executable} {self.write('forker.py', FORKER)}"
        flags: tuple[Word, ...] = ("--memory", 160, "--timeout", 60)
        self.assertEqual(self.verdict(f"{command} shared", *flags), "pass")
        self.assertIn("memory", self.outcome(f"{command} private", *flags)["ending"])

    def test_a_fork_that_ends_while_memory_is_counted_holds_none(self) -> None:
        command = f"{sys.executable} {self.write('forker.py', BRIEF_FORKER)}"
        self.assertEqual(self.verdict(command, "--memory", 130, "--timeout", 120), "pass")

    def test_a_toolchain_in_the_home_folder_finds_its_files_once_exposed(self) -> None:
        settings = self.write("home/.rustup/settings.toml", "")
        self.hand_in("a", {"interp": RIGHT})
        self.environment.pop("RUSTUP_HOME", None)
        build = ("--build", 'test -f "${RUSTUP_HOME:-$HOME/.rustup}/settings.toml"')
        self.grade(*build, env={"HOME": str(self.folder / "home")}, status=1)
        self.grade(*build, "--expose", settings.parent, env={"HOME": str(self.folder / "home")})

    def test_writing_beside_itself_is_named(self) -> None:
        self.hand_in("always", {"interp": '#!/bin/sh\ntouch "$0.log" && exec sh "$@"\n'})
        self.hand_in("once", {"interp": '#!/bin/sh\ngrep -q three "$1" && exec touch "$0.log"\nexec sh "$@"\n'})
        self.grade(status=1)
        for name, row in self.table().items():
            self.assertIn("read-only", row["problem"] + self.notes(name))


class Patterns(ClassroomTest):
    def test_a_message_is_matched_by_characters(self) -> None:
        for pattern, said, is_right in [
            ("ung[üu]ltig", "ungültig", True),
            ("(?i)ОШИБКА", "ошибка", True),
            ("<.>", "<語>", True),
            ("error: [é]", "è", False),
        ]:
            with self.subTest(pattern):
                verdict = self.verdict(f"echo 'error: {said}' >&2; exit 1", error="syntax", message=pattern)
                self.assertEqual(verdict == "pass", is_right, verdict)

    def test_bytes_that_are_not_text_do_not_hide_a_match(self) -> None:
        program = r"printf 'error: \377 at a token\n' >&2; exit 1"
        for pattern in ("token", "error: .* token"):
            self.assertEqual(self.verdict(program, error="syntax", message=pattern), "pass", pattern)

    def test_a_profile_is_matched_by_characters(self) -> None:
        self.write("mine.toml", "[errors]\nexit_status = 'ignored'\nstream = 'stdout'\npattern = '(?i)^échec'\n")
        self.assertEqual(self.verdict("echo ÉCHEC", "--profile", "mine.toml", error="syntax"), "pass")
