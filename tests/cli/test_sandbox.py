"""One sandbox serves many cases, and none of them sees what an earlier one left."""

from shell_language import ShellLanguageTest
from support import verdicts

PYTHON = "/usr/bin/python3 -c"
LIBC = "import ctypes, sys; c = ctypes.CDLL(None)"


class Isolation(ShellLanguageTest):
    def assert_forgotten(self, deed: str, is_there: str) -> None:
        """Each case checks that nothing is there, leaves it, and checks that it did."""
        program = f"if {is_there}; then echo found; fi\n{deed}\nif {is_there}; then echo left; fi\n"
        self.assert_each_prints(program, "left\n")

    def assert_each_prints(self, program: str, output: str) -> None:
        self.write_cases(*[{"program": program, "stdout": output}] * 3)
        flags = ("--sandbox", "--rule", "odd", "--jobs", "1", "--timeout", "60")
        cases = self.results("shell", *flags, "--", "sh", status=None)["cases"]
        self.assertEqual([(case["verdict"], case.get("actual", "")) for case in cases], [("pass", "")] * 3)

    def test_no_file(self) -> None:
        for file in ("left", "../left", "$TMPDIR/left", "$HOME/left", "/tmp/left", "/dev/shm/left"):
            with self.subTest(file):
                self.assert_forgotten(f"touch {file}", f"test -e {file}")

    def test_no_locked_folder(self) -> None:
        for folder in ("locked", "../locked", "/tmp/locked"):
            with self.subTest(folder):
                self.assert_forgotten(f"mkdir -p {folder}/in; chmod 0 {folder}/in {folder}", f"test -e {folder}")

    def test_no_change_to_a_folder(self) -> None:
        for folder in (".", "..", "$TMPDIR", "/tmp", "/dev/shm"):
            with self.subTest(folder):
                self.assert_forgotten(f"chmod 711 {folder}", f'test "$(stat -c %a {folder})" = 711')

    def test_no_process(self) -> None:
        is_there = "grep -qsx sleep /proc/[0-9]*/comm"
        for launcher in ("", "setsid"):
            with self.subTest(launcher):
                self.assert_forgotten(f"({launcher} sleep 9999 &); until {is_there}; do :; done", is_there)

    def test_no_shared_memory_semaphore_or_queue(self) -> None:
        for flag, table in (("-M 4096", "shm"), ("-S 1", "sem"), ("-Q", "msg")):
            with self.subTest(table):
                self.assert_forgotten(f"ipcmk {flag} > /dev/null", f"test $(wc -l < /proc/sysvipc/{table}) -gt 1")

    def test_no_posix_queue(self) -> None:
        opens = f"{PYTHON} '{LIBC}; sys.exit(c.mq_open(b\"/left\", int(sys.argv[1]), 0o600, None) < 0)'"
        self.assert_forgotten(f"{opens} 66", f"{opens} 2")  # With O_CREAT, and without.

    def test_a_folder_that_was_removed_is_back(self) -> None:
        self.assert_each_prints('test -d "$TMPDIR" && ls; rm -r "$TMPDIR" "$PWD"', "program.sh\n")

    def test_a_case_that_passed_a_limit_leaves_nothing(self) -> None:
        after = {"program": "ls -A /dev/shm; grep -sx sleep /proc/[0-9]*/comm; ls", "stdout": "program.sh\n"}
        self.write_cases({"program": "touch left /dev/shm/left; setsid sleep 9999 & yes"}, after)
        found = self.results("shell", "--sandbox", "--rule", "odd", "--jobs", 1, "--timeout", 60, "--", "sh", status=1)
        self.assertEqual(list(verdicts(found).values()), ["output-limit", "pass"])

    def test_a_subject_gets_no_trace_file_and_no_other_descriptor(self) -> None:
        self.assert_each_prints('echo "${ASSAY_TRACE-none}"; ls /proc/self/fd', "none\n0\n1\n2\n3\n")
