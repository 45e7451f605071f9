"""The edit loop: --quick, --fail-fast, --failed-first, --build, --watch and --against, and baselines from shards."""

import json
import os
import signal
import subprocess
import sys
import tomllib
from typing import Optional

from support import MUTANT, AssayTest, Word, verdicts, wait_until
from tally_language import INTERPRETER, TESTS, TallyTest

WRONG_SUM = ("left = left + right", "left = left + right + 1")
WRONG_QUOTIENT = ("int(left / right)", "int(left / right) + 1")
SUM_CASES = {"sums/add", "mixed/brackets", "mixed/order"}
WATCHING = "Watching for changes"


def failures(found: dict[str, str]) -> set[str]:
    return {case for case, verdict in found.items() if verdict not in ("pass", "skipped")}


class Quick(AssayTest):
    def test_it_runs_a_third_at_most_and_says_so(self) -> None:
        output = self.assay("run", "u64", "--quick", "--report", "json=quick.json").stdout
        self.assertIn("sample", output)
        sample = verdicts(json.loads(self.read("quick.json"))["implementations"][0])
        self.assertLessEqual(3 * len(sample), len(verdicts(self.results("u64"))))
        self.assertEqual(verdicts(self.results("u64", "--quick", "--jobs", 1)), sample)
        self.assertIn("sample", self.assay("report", "quick.json").stdout)

    def test_it_counts_no_case_of_another_dialect(self) -> None:
        run = [verdict for verdict in verdicts(self.results("u64")).values() if verdict != "skipped"]
        self.assertIn(f" of the {len(run)} cases", self.assay("run", "u64", "--quick").stdout)

    def test_it_finds_a_bug_and_its_rule(self) -> None:
        found = self.results("slice", "--quick", "--", MUTANT, "slice", "20.end-past/clamped", "run", status=1)
        self.assertEqual(found["blame"][0], "20")


class LoopTest(TallyTest):
    def run_tests(self, *flags: Word, status: int = 1) -> dict[str, str]:
        return verdicts(self.results("tests", "--jobs", 1, *flags, "--", "./mine", status=status))


class Order(LoopTest):
    def test_a_sample_needs_no_trace(self) -> None:
        self.interpreter("mine")
        self.assertEqual(len(self.run_tests("--quick", status=0)), len(TESTS) // 3)

    def test_fail_fast_stops_at_the_first_failure(self) -> None:
        self.interpreter("mine", WRONG_SUM)
        found = self.run_tests("--fail-fast")
        self.assertEqual(failures(found), {"mixed/brackets"})
        self.assertEqual(found["sums/add"], "skipped")

    def test_fail_fast_passes_over_a_known_failure(self) -> None:
        self.interpreter("mine", WRONG_SUM)
        self.run_tests("--write-baseline", "known.toml", status=0)
        self.assertNotIn("skipped", self.run_tests("--fail-fast", "--baseline", "known.toml", status=0).values())

    def test_failed_first_starts_with_the_last_failures(self) -> None:
        self.interpreter("mine", WRONG_QUOTIENT)
        whole = self.run_tests()
        self.assertEqual(self.run_tests("--failed-first"), whole)
        found = self.run_tests("--failed-first", "--fail-fast")
        self.assertEqual([case for case in found if found[case] != "skipped"], ["products/divide"])

    def test_a_failure_is_remembered_until_it_passes_and_not_in_the_project(self) -> None:
        self.interpreter("mine", WRONG_QUOTIENT)
        before = set(self.folder.rglob("*"))
        self.run_tests()
        self.run_tests("--rule", "sums", status=0)
        self.assertEqual([file.read_text() for file in self.cache.glob("assay/*")], ["products/divide\n"])
        self.assertEqual(set(self.folder.rglob("*")) - before, {self.folder / "results.json"})
        self.interpreter("mine")
        self.run_tests("--failed-first", status=0)
        self.assertEqual(list(self.cache.glob("assay/*")), [])

    def test_a_cache_that_cannot_be_written_does_no_harm(self) -> None:
        self.cache.write_text("a file")
        self.interpreter("mine", WRONG_SUM)
        self.assertEqual(failures(self.run_tests("--failed-first")), SUM_CASES)

    def test_a_build_comes_first_and_keeps_off_standard_output(self) -> None:
        flags = ("--build", "echo building; cp trusted mine", "--report", "json=-")
        finished = self.assay("run", "tests", *flags, "--", "./mine")
        self.assertTrue(json.loads(finished.stdout)["implementations"][0]["passes"])
        self.assertIn("building", finished.stderr)
        self.assertIn("the build failed", self.refusal("run", "tests", "--build", "false", "--", "./mine"))


class Watching(LoopTest):
    """What the tests themselves write lies outside the watched folder."""

    watcher: "Optional[subprocess.Popen[str]]" = None

    def tearDown(self) -> None:
        self.stop()
        super().tearDown()

    def stop(self) -> Optional[int]:
        if self.watcher is None:
            return None
        self.watcher.send_signal(signal.SIGINT)
        return self.watcher.wait()

    def watch(self, *words: Word, suite: str = "tests") -> None:
        self.shown = self.folder.parent / "shown"
        with self.shown.open("w") as shown:
            self.watcher = self.start("run", suite, "--watch", "--timeout", 600, *words, stdout=shown, stderr=shown)
        self.rounds_read = 0

    def next_round(self) -> str:
        wait_until(lambda: self.shown.read_text().count(WATCHING) > self.rounds_read)
        self.rounds_read += 1
        return self.shown.read_text().split(WATCHING)[self.rounds_read - 1]

    def save(self, name: str, change: Optional[tuple[str, str]] = None) -> None:
        """Replaces a file with the interpreter in one step, as an editor does."""
        draft = self.folder.parent / "draft"
        draft.write_text("#!/usr/bin/awk -f\n" + (INTERPRETER.replace(*change) if change else INTERPRETER))
        draft.chmod(0o755)
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        draft.replace(self.folder / name)

    def assert_follows(self, name: str) -> None:
        self.assertIn("PASS", self.next_round())
        self.save(name, WRONG_QUOTIENT)
        self.assertRegex(self.next_round(), r"(?s)broken  products/divide.*FAIL")
        self.save(name)
        self.assertRegex(self.next_round(), r"(?s)fixed   products/divide.*PASS")

    def test_a_script_is_run_again_until_ctrl_c(self) -> None:
        self.save("mine")
        self.watch("--report", "json=results.json", "--", "./mine")
        self.assert_follows("mine")
        self.assertEqual(self.stop(), -signal.SIGINT)
        self.assertEqual(self.shown.read_text().count(WATCHING), 3)

    def test_a_rejection_that_is_still_unearned_is_not_called_fixed(self) -> None:
        no_repeat = 'grep -qw repeat "$1" && { echo "error: what?" >&2; exit 1; }; exec "$REFERENCE" slice run "$@"'
        self.watch("--rule", "12", "--report", "json=results.json", "--", self.script("mine", no_repeat), suite="slice")
        self.next_round()
        self.assertIn('"unearned"', self.read("results.json"))
        self.script("mine", no_repeat + "  # An edit.")
        self.assertNotIn("fixed   ", self.next_round())

    def test_what_a_script_imports_is_watched(self) -> None:
        self.save("source/parts/engine")
        self.write("source/parts/__init__.py", "ENGINE = __path__[0] + '/engine'\n")
        self.write("source/main.py", "import os, sys, parts\nos.execv(parts.ENGINE, ['engine', sys.argv[1]])\n")
        self.watch("--", sys.executable, "source/main.py")
        self.assert_follows("source/parts/engine")

    def test_a_compiled_program_is_built_once_an_edit_and_a_failed_build_is_survived(self) -> None:
        wrapper = '#include <unistd.h>\nint main(int count, char** words) { return execv("%s", words); }\n'
        self.interpreter("wrong", WRONG_QUOTIENT)
        self.write("main.c", wrapper % (self.folder / "trusted"))
        self.watch("--build", "echo >> ../builds; gcc -c main.c && gcc main.o -o mine", "--", "./mine")
        self.assertIn("PASS", self.next_round())
        self.write("main.c", "not C")
        self.assertRegex(self.next_round(), r"(?s)main\.c:1.*the build failed")
        self.write("main.c", wrapper % (self.folder / "wrong"))
        self.assertIn("broken  products/divide", self.next_round())
        self.assertEqual(self.read("../builds"), "\n" * 3)

    def test_a_first_build_that_fails_is_survived(self) -> None:
        self.watch("--build", "cp engine mine", "--", "./mine")
        self.assertIn("the build failed", self.next_round())
        self.save("engine")
        self.assert_follows("engine")

    def test_what_the_subject_writes_starts_no_run(self) -> None:
        self.save("engine")
        self.write("history.txt", "")
        self.script(
            "mine", f'cd {self.folder}; date | tee -a history.txt debug.log > dump-$$; exec ./engine "$OLDPWD/$1"'
        )
        self.watch("--", "./mine")
        self.assert_follows("engine")

    def start_gated(self) -> None:
        """While `gate` exists, sums/subtract waits there, once it has its result."""
        self.gate, self.waiting = self.folder.parent / "gate", self.folder.parent / "waiting"
        wait = f"while [ -e {self.gate} ]; do touch {self.waiting}; sleep 0.01; done"
        self.script("mine", f'{self.folder}/engine "$1" || exit; case "$1" in *subtract*) {wait};; esac')
        self.save("engine")
        self.gate.touch()
        self.watch("--jobs", 1, "--", "./mine")

    def assert_edit_at_the_gate_shows(self) -> None:
        wait_until(self.waiting.exists)
        self.save("engine", ("left = left - right", "left = left == 2 ? 0 : left - right"))
        self.gate.unlink()
        wait_until(lambda: "sums/subtract" in self.shown.read_text())

    def test_an_edit_during_the_first_run_is_not_lost(self) -> None:
        self.start_gated()
        self.assert_edit_at_the_gate_shows()

    def test_an_edit_during_a_later_run_is_not_lost(self) -> None:
        self.start_gated()
        wait_until(self.waiting.exists)
        self.gate.unlink()
        self.assertIn("PASS", self.next_round())
        self.waiting.unlink()
        self.gate.touch()
        os.utime(self.folder / "engine")
        self.assert_edit_at_the_gate_shows()

    def test_it_needs_a_command(self) -> None:
        self.assertIn("needs the command", self.refusal("run", "tally", "--watch"))


class Comparing(LoopTest):
    def setUp(self) -> None:
        super().setUp()
        self.interpreter("mine", WRONG_SUM)
        self.assay("run", "tests", "--report", "json=old.json", "--", "./mine", status=1)
        self.interpreter("mine", WRONG_QUOTIENT)

    def run_shards(self, *flags: Word) -> list[str]:
        for shard in (1, 2):
            words = ("--shard", f"{shard}/2", "--report", f"json={shard}.json", *flags)
            self.assay("run", "tests", *words, "--", "./mine", status=None)
        return ["1.json", "2.json"]

    def known(self) -> set[str]:
        return set(tomllib.loads(self.read("known.toml"))["failures"])

    def test_run_and_report_lead_with_what_changed(self) -> None:
        run = self.assay("run", "tests", "--against", "old.json", "--", "./mine", status=1)
        merged = self.assay("report", *self.run_shards(), "--against", "old.json", status=1)
        for finished in (run, merged):
            lead = finished.stdout.partition("1 failure")[0]
            self.assertRegex(lead, r"(?si)broken.*products/divide.*fixed")
            self.assertEqual(
                {case for case in TESTS if case in lead.partition("roken")[2]}, {"products/divide", *SUM_CASES}
            )

    def test_the_old_results_may_be_replaced_by_the_new(self) -> None:
        words = ("run", "tests", "--against", "old.json", "--report", "json=old.json", "--", "./mine")
        self.assertIn("sums/add", self.assay(*words, status=1).stdout)
        self.assertNotIn("sums/add", self.assay(*words, status=1).stdout)

    def test_a_case_that_did_not_run_is_not_fixed(self) -> None:
        words = ("run", "tests", "--rule", "products", "--against", "old.json", "--", "./mine")
        self.assertNotIn("sums/add", self.assay(*words, status=1).stdout)

    def test_results_that_cannot_be_compared_are_refused(self) -> None:
        self.write("broken.json", "{")
        self.assay("run", "slice", "--rule", 8, "--report", "json=other.json")
        for file in ("absent.json", "broken.json", "other.json"):
            self.assertIn(file, self.refusal("run", "tests", "--against", file, "--", "./mine"))

    def test_merged_shards_refresh_a_baseline(self) -> None:
        self.assay("report", "old.json", "--write-baseline", "known.toml")
        self.assertEqual(self.known(), SUM_CASES)
        self.assay("report", "old.json", "--baseline", "known.toml")
        for flags in ((), ("--baseline", "known.toml")):
            self.assay("report", "old.json", "--write-baseline", "known.toml")
            shards = self.run_shards(*flags)
            self.assay("report", *shards, "--baseline", "known.toml", status=1)
            self.assay("report", *shards, "--write-baseline", "known.toml")
            self.assertEqual(self.known(), {"products/divide"})
            self.assay("report", *shards, "--baseline", "known.toml")
        self.run_tests("--baseline", "known.toml", status=0)
