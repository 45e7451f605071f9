"""A case cannot touch the user's files, and no old file stands in for what it should make."""

import os
import signal
import subprocess

from support import contents_of, is_alive, wait_until
from test_evidence import PairsTest
from test_layouts import failing

KEYS = """
    #include <linux/keyctl.h>
    #include <stdio.h>
    #include <sys/syscall.h>
    #include <unistd.h>
    int main(void) {
      long found = syscall(SYS_keyctl, KEYCTL_SEARCH, KEY_SPEC_USER_KEYRING, "user", "mine", 0L);
      long added = syscall(SYS_add_key, "user", "mine", "x", 1L, KEY_SPEC_USER_KEYRING);
      puts(found > 0 || added > 0 ? "open" : "closed");
    }
"""


class Wrappers(PairsTest):
    def setUp(self) -> None:
        super().setUp()
        for n in range(3):
            self.pair(f"lib/t{n}", f"echo {n}", f"{n}\n")

    def assert_passes_and_changes_nothing(self, body: str, suite: str = "tests") -> None:
        mine = self.script("mine", body)
        before = contents_of(self.folder)
        self.assertIn("3 of 3", self.assay("run", suite, "--", mine).stdout)
        self.assertEqual(contents_of(self.folder), before)

    def test_what_one_writes_beside_itself_stays_in_the_case(self) -> None:
        self.write_all(".", {"main.txt": "", "log": "old\n", "state/log": "old\n"})
        body = 'test -e main.txt && test "$(cat log state/log)" = "old\nold" && sh "$1"; echo >log; echo >state/log'
        self.assert_passes_and_changes_nothing(body)

    def test_nor_does_it_reach_a_large_folder_or_pass_through_a_link(self) -> None:
        self.write_all("large", {f"f{n}": "old" for n in range(300)})
        (self.folder / "linked").symlink_to(self.folder / "large/f1")
        self.assert_passes_and_changes_nothing('test -e large/f0 && sh "$1"; echo new | tee large/f0 > linked')

    def test_the_expected_outputs_are_neither_seen_nor_replaced(self) -> None:
        self.write("main.txt", "")
        self.write("layout.toml", 'programs = ".sh"')
        body = 'test -e main.txt -a ! -e "${1%.sh}.out" && cp "$1" "${1%.sh}.out" && sh "${1%.sh}.out"'
        self.assert_passes_and_changes_nothing(body, ".")

    def test_a_folder_of_tests_does_not_hide_the_implementations(self) -> None:
        self.write("lib/main.txt", 'sh "$1"')
        self.assert_passes_and_changes_nothing('exec sh lib/main.txt "$1"')
        self.write_all("lib", {f"f{n}": "" for n in range(300)})
        self.assert_passes_and_changes_nothing('exec sh lib/main.txt "$1"')


class OldProducts(PairsTest):
    def setUp(self) -> None:
        super().setUp()
        for n in range(4):
            self.pair(f"t{n}", f"echo {n}", f"{n}\n")
            self.script(f"t{n}", f"echo {n}")
        self.script("a.out", "echo 3")

    def test_they_do_not_stand_in_for_a_compiler_that_writes_nothing(self) -> None:
        for step in ("./{stem}", "./a.out", "sh a.out"):
            self.assertEqual(self.results("tests", "--then", step, "--", "true", status=1)["passed"], 0, step)
        wrapper = self.script("mine", 'exec "./${1%.sh}"')
        self.assertEqual(self.results("tests", "--", wrapper, status=1)["passed"], 0)

    def test_nor_for_one_that_needs_its_neighbours_and_skips_a_program(self) -> None:
        self.write("header", "#!/bin/sh\n")
        for product, step in (("${1%.sh}", "./{stem}"), ("a.out", "./a.out")):
            body = f'[ "$1" = t3.sh ] && exit; cat header "$1" > "{product}" && chmod +x "{product}"'
            found = self.results("tests", "--then", step, "--", self.script("compile", body), status=1)
            self.assertEqual(set(failing(found)), {"t3"}, step)


class Processes(PairsTest):
    def test_the_sandbox_has_no_keyrings_in_a_build_or_a_case(self) -> None:
        self.write("class/one/keys.c", KEYS)
        self.pair("a", "", "closed\n")
        build = 'cc -o keys keys.c && test "$(./keys)" = closed'
        self.assay("grade", "tests", "class/one", "--build", build, "--", "./keys")

    def test_an_old_bubblewrap_is_named(self) -> None:
        self.pair("a", "echo 1", "1\n")
        self.script("old/bwrap", "echo 'bwrap: Unknown option --clearenv' >&2; exit 1")
        path = {"PATH": f"{self.folder}/old:{os.environ['PATH']}"}
        self.assertIn("0.5", self.assay("run", "tests", "--sandbox", "--", "sh", status=2, env=path).stderr)

    def test_a_signal_ends_the_build_and_all_that_it_started(self) -> None:
        self.pair("a", "echo 1", "1\n")
        build = "sleep 600 & echo $! > id.tmp; mv id.tmp id; wait"
        process = self.start("run", "tests", "--build", build, "--", "sh")
        wait_until((self.folder / "id").exists)
        process.terminate()
        process.communicate(timeout=300)
        self.assertEqual(process.returncode, -signal.SIGTERM)
        self.assertFalse(is_alive(int(self.read("id"))))


class Watching(PairsTest):
    def watch(self, *words: str) -> None:
        with open(self.folder.parent / "log", "w") as log:
            process = self.start("run", "tests", "--watch", *words, stdout=log, stderr=subprocess.STDOUT)
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)
        self.process = process

    def await_round(self, text: str) -> None:
        wait_until(lambda: f"{text} required cases pass.\nWatching" in (self.folder.parent / "log").read_text())

    def tearDown(self) -> None:
        self.process.terminate()
        self.process.wait()
        super().tearDown()

    def test_a_new_test_starts_a_round_and_is_run(self) -> None:
        self.pair("a", "echo 1", "1\n")
        self.watch("--", "sh")
        self.await_round("1 of 1")
        self.pair("b", "echo 1", "2\n")
        self.await_round("1 of 2")

    def test_an_edit_behind_a_link_starts_a_round(self) -> None:
        self.pair("a", "echo 1", "1\n")
        self.pair("b", "echo 2", "2\n")
        outside = self.folder.parent / "elsewhere"
        outside.mkdir()
        (outside / "main").write_text('sh "$1"')
        (outside / "loop").symlink_to(outside)
        (self.folder / "src").symlink_to(outside)
        self.watch("--build", "cp src/main built", "--", "sh", "built")
        self.await_round("2 of 2")
        (outside / "main").write_text("echo 1 ")
        self.await_round("1 of 2")
