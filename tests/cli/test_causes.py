"""A report names each thing to fix once, and gives neither marks nor blame by accident."""

import csv
import html
import json
import re

from shell_language import ShellLanguageTest
from support import MUTANT, AssayTest, Json, Word, verdicts
from test_layouts import case_of, failing

WITH_CAUSES = ["text", "junit", "tap", "github", "markdown", "gradescope", "html"]
RIGHT = '"$REFERENCE" slice run "$@"'
WITH_A_BUG = f'{MUTANT} slice 14.removes-first/removes-all run "$@"'
NO_REPEAT = """if grep -qw repeat "$1"; then echo 'error: unknown word' >&2; exit 1; fi\n"""
THEN_CRASH = " || kill -SEGV $$"
SEVERAL = NO_REPEAT + WITH_A_BUG + THEN_CRASH


def shapes(implementation: Json) -> list[tuple[str, str]]:
    return [(cause["shape"], cause["symptom"]) for cause in implementation["causes"]]


class SliceTest(AssayTest):
    def on_slice(self, body: str, *flags: Word, status: int = 1) -> Json:
        return self.results("slice", *flags, "--", self.script("mine", body), status=status)

    def shown(self, *flags: str) -> str:
        return self.assay("report", "results.json", *flags, status=None).stdout


class Shapes(SliceTest):
    def test_a_crash_after_any_error_is_one_habit(self) -> None:
        found = self.on_slice(RIGHT + THEN_CRASH)
        self.assertEqual((shapes(found), found["blame"]), ([("habit", "crash-after-error")], []))
        self.assertIn("1. Crashes after reporting any error", self.shown())
        self.assertLess(len(self.shown().splitlines()), 30)

    def test_an_extra_blank_line_is_one_habit(self) -> None:
        self.assertEqual(shapes(self.on_slice(f"{RIGHT}; status=$?; echo; exit $status")), [("habit", "spacing")])

    def test_a_complaint_after_every_program_hides_no_wrong_output(self) -> None:
        found = self.on_slice(f"{WITH_A_BUG} || exit; echo 'error: expected a statement' >&2; exit 1")
        self.assertEqual((shapes(found), found["blame"]), ([("habit", "complaint"), ("wrong", "text")], ["14"]))

    def test_a_crash_at_the_end_is_one_habit_where_nothing_is_printed_too(self) -> None:
        subject = self.script("mine", '"$REFERENCE" u64 run "$@" && kill -ABRT $$')
        self.assertEqual(shapes(self.results("u64", "--", subject, status=1)), [("habit", "crash-at-end")])

    def test_lines_left_from_debugging_are_one_habit_that_hides_no_bug(self) -> None:
        chatty = f'{WITH_A_BUG} || exit; grep -w var "$1" | sed "s/^/seen: /"'
        found = self.on_slice(chatty)
        self.assertEqual(shapes(found), [("habit", "extra-lines"), ("wrong", "text")])
        self.assertEqual(found["causes"][1]["obligations"], ["14.removes-first"])

    def test_a_point_after_each_number_is_one_habit_at_zero_too(self) -> None:
        found = self.results("u64", "--", self.script("mine", '"$REFERENCE" u64 run "$@" | sed "s/$/.0/"'), status=1)
        titles = [cause["title"] for cause in found["causes"]]
        self.assertEqual(titles, ["prints whole numbers with a point, as in `7.0`"])

    def test_stopping_in_silence_is_one_habit_of_no_rule_on_tokens(self) -> None:
        found = self.on_slice(f"{RIGHT} 2> /dev/null; exit 0")
        self.assertEqual([cause["title"] for cause in found["causes"]], ["stops at any error without reporting it"])
        self.assertEqual([rule for rule in found["blame"] if rule[0] in "LT"], [])

    def test_a_feature_that_crashes_is_not_just_called_missing(self) -> None:
        found = self.on_slice(f'grep -qw repeat "$1" && kill -SEGV $$; {RIGHT}')
        self.assertEqual([cause["title"] for cause in found["causes"]], ["`repeat` crashes it, or is not implemented"])

    def test_a_late_refusal_of_a_missing_feature_is_no_late_check(self) -> None:
        refuses_late = 'grep -q "[*[]" "$1" && { head -n 1 "$1" | "$REFERENCE" slice run; echo error >&2; exit 1; }'
        found = self.on_slice(f"{refuses_late}; {RIGHT}")
        self.assertIn("missing", dict(shapes(found)))
        self.assertNotIn(("habit", "late"), shapes(found))

    def test_a_missing_feature_earns_nothing_by_its_refusals(self) -> None:
        found = self.on_slice(NO_REPEAT + RIGHT)
        self.assertEqual([cause["title"] for cause in found["causes"]], ["`repeat` is not implemented"])
        programs = {case["id"]: case["program"] for case in json.loads(self.read("results.json"))["cases"]}
        unearned = [name for name, verdict in verdicts(found).items() if verdict == "unearned"]
        self.assertIn("12", {name.partition("/")[0] for name in unearned})
        self.assertEqual([name for name in unearned if "repeat" not in programs[name]], [])

        alone = self.on_slice(NO_REPEAT + RIGHT, "--case", unearned[0])
        self.assertEqual(verdicts(alone), {unearned[0]: "unearned"})

    def test_three_shapes_at_once_are_the_same_in_every_format(self) -> None:
        found = self.on_slice(SEVERAL, *(f"--report={name}=report.{name}" for name in WITH_CAUSES))
        causes = {cause["shape"]: cause for cause in found["causes"]}
        self.assertEqual(sorted(cause["shape"] for cause in found["causes"]), ["habit", "missing", "wrong"])
        self.assertEqual(causes["wrong"]["obligations"], ["14.removes-first"])
        self.assertLess(len(self.shown().splitlines()), 50)
        for name in WITH_CAUSES:
            text = html.unescape(self.read(f"report.{name}")).lower()
            for title in ("crashes after reporting any error", "is not implemented", causes["wrong"]["title"][-12:]):
                with self.subTest(name, title=title):
                    self.assertTrue(title.lower() in text)
        rows = csv.DictReader(self.assay("report", "results.json", "--report", "csv=-", status=1).stdout.splitlines())
        named = {row["cause"] for row in rows if row["fails"] == "yes"}
        self.assertEqual(named, {cause["rule"] or cause["title"] for cause in found["causes"]})

    def test_merged_shards_have_the_causes_of_the_whole(self) -> None:
        for shard in (1, 2, 3):
            self.on_slice(SEVERAL, "--shard", f"{shard}/3")
            (self.folder / "results.json").rename(self.folder / f"{shard}.json")
        self.on_slice(SEVERAL)
        self.assay("report", "2.json", "3.json", "1.json", "--report", "json=merged.json", status=1)
        self.assertTrue(self.read("merged.json") == self.read("results.json"))

    def test_a_dialect_is_quoted_in_its_own_words(self) -> None:
        self.on_slice(RIGHT, "--rule", "16", "--dialect", "course")
        self.assertIn("at positions i to j.", self.shown())
        self.assertNotIn("j - 1", self.shown())


class Length(AssayTest):
    def shown_for(self, bugs: int) -> str:
        for rule in range(20):
            steps = "".join(f"step_{rule}_{line}=done\n" for line in range(1, 9))
            for case in "abc":
                self.write(f"tests/rule{rule}/{case}.sh", f"{steps}echo {chr(97 + rule) * 3}\n")
                self.write(f"tests/rule{rule}/{case}.out", chr(97 + rule + (rule < bugs)) * 3 + "\n")
        return self.assay("run", "tests", "--", "sh", status=1).stdout

    def test_seven_long_proofs_fit_in_eighty_lines_whole(self) -> None:
        shown = self.shown_for(7)
        self.assertIn("from 7 causes", shown)
        self.assertLessEqual(len(shown.splitlines()), 80)
        listed = re.findall(r"(\d) \| step_(\d)_\1=done", shown)
        self.assertEqual(len(set(listed)), 7 * 8)

    def test_a_short_report_keeps_each_line_of_a_proof_to_itself(self) -> None:
        self.assertIn("      1 | step_0_1=done\n      2 | step_0_2=done\n", self.shown_for(2))


class Marks(SliceTest):
    def test_an_uncaught_exception_is_no_report(self) -> None:
        last_words = {
            "Python": 'Traceback (most recent call last):\n  File "a.py", line 1, in <module>\nKeyError: 1',
            "Java": 'Exception in thread "main" java.lang.NullPointerException\n\tat Main.main(Main.java:3)',
            "Go": "panic: runtime error: index out of range [3]\n\ngoroutine 1 [running]:\nmain.main()",
            "Rust": "thread 'main' panicked at src/main.rs:4:5:\nindex out of bounds",
            "a sanitizer": "==12==ERROR: AddressSanitizer: heap-buffer-overflow on address 0x6020",
        }
        for system, text in last_words.items():
            with self.subTest(system):
                body = f"{RIGHT} 2> /dev/null || {{ cat {self.write('last-words', text)} >&2; exit 1; }}"
                self.assertEqual(set(failing(self.on_slice(body, "--rule", "18")).values()), {"crash"})

    def test_a_word_that_every_run_prints_is_no_report(self) -> None:
        found = self.on_slice(f"{RIGHT} 2> /dev/null; echo '0 errors' >&2", "--rule", "18")
        self.assertEqual(set(failing(found).values()), {"missed-error"})

    def test_an_unusual_status_is_no_signal(self) -> None:
        for status in (150, 200, 255):
            self.on_slice(f"{RIGHT} || exit {status}", "--rule", "18", status=0)
        self.assertEqual(set(failing(self.on_slice(f"{RIGHT} || exit 139", "--rule", "18")).values()), {"crash"})

    def test_a_run_in_which_nothing_counts_is_no_pass(self) -> None:
        self.assertRegex(self.assay("run", "slice", "--rule", "D3", status=2).stdout.splitlines()[-1], "^NONE ")
        self.assertRegex(self.assay("run", "slice", "--rule", "D3", "--strict").stdout.splitlines()[-1], "^PASS ")

    def test_scored_by_causes_a_habit_costs_one_rule(self) -> None:
        by_cases = self.on_slice(RIGHT + THEN_CRASH)
        by_causes = self.on_slice(RIGHT + THEN_CRASH, "--score", "causes")
        self.assertEqual(verdicts(by_causes), verdicts(by_cases))
        rules = sum(rule["counted"] > 0 for rule in by_causes["rules"])
        self.assertLess(by_cases["score"], 0.6)
        self.assertTrue(1 - 1.01 / rules <= by_causes["score"] < 1, by_causes["score"])

    def test_scored_by_causes_a_missing_feature_costs_its_rules(self) -> None:
        found = self.on_slice(NO_REPEAT + RIGHT, "--score", "causes")
        rules = sum(rule["counted"] > 0 for rule in found["rules"])
        self.assertLess(found["score"], 1 - 1.9 / rules)  # Rules 6 and 12 are about nothing else.
        self.assertGreater(found["score"], 0.8)

    def test_doing_nothing_scores_nothing(self) -> None:
        for body in ("exit 0", "echo 'error: no' >&2; exit 1"):
            self.assertEqual(self.on_slice(body, "--score", "causes")["score"], 0)


class Accidents(ShellLanguageTest):
    def on_shell(self, *flags: Word, status: int = 1) -> Json:
        return self.results("shell", *flags, "--", "sh", status=status)

    def test_a_failure_that_does_not_repeat_blames_no_rule(self) -> None:
        self.write_cases({"program": f"mkdir {self.folder}/once 2> /dev/null || echo a", "stdout": "a\n"})
        found = self.on_shell("--jobs", 1)
        self.assertEqual((shapes(found), found["blame"]), ([("unsteady", "varies")], []))

    def test_a_few_failures_that_repeat_speak_for_those_like_them(self) -> None:
        self.write_cases(*[{"program": f"echo >> {self.folder}/runs; echo b", "stdout": "a\n"}] * 20)
        self.assertEqual(shapes(self.on_shell("--jobs", 1)), [("wrong", "text")])
        self.assertEqual(len(self.read("runs")), 20 + 3)

    def test_a_stray_failure_of_another_sort_is_still_repeated(self) -> None:
        stray = {"program": f"mkdir {self.folder}/once 2> /dev/null && kill -SEGV $$; echo a", "stdout": "a\n"}
        steady = [{"program": "echo b", "stdout": "a\n"}] * 10
        self.write_cases(*steady, stray, *steady)
        found = self.on_shell("--jobs", 1)
        self.assertEqual(shapes(found), [("unsteady", "varies"), ("wrong", "text")])
        self.assertEqual(found["causes"][0]["cases"], ["odd/case-10"])

    def test_a_failure_only_in_company_blames_no_rule(self) -> None:
        # The first holds a file until the second has run into it.
        held, met = self.folder / "held", self.folder / "met"
        holder = f"[ -e {met} ] || {{ touch {held}; until [ -e {met} ]; do sleep 0.01; done; rm {held}; }}; echo a"
        victim = f"[ -e {met} ] && echo a && exit; until [ -e {held} ]; do sleep 0.01; done; touch {met}; echo clash"
        self.write_cases({"program": holder, "stdout": "a\n"}, {"program": victim, "stdout": "a\n"})
        found = self.on_shell("--jobs", 2, "--timeout", 120)
        self.assertEqual((shapes(found), found["blame"]), ([("unsteady", "parallel")], []))
        self.assertEqual(found["causes"][0]["cases"], ["odd/case-1"])
        self.assertIn("--jobs 1", self.assay("report", "results.json", status=1).stdout)

    def test_a_time_out_counts_only_if_it_repeats(self) -> None:
        stalls = f"mkdir {self.folder}/once 2> /dev/null && sleep 600; echo a"
        self.write_cases({"program": stalls, "stdout": "a\n"}, {"program": "sleep 600", "stdout": "a\n"})
        found = self.on_shell("--timeout", 2)
        self.assertEqual(failing(found), {"odd/case-1": "timeout"})
        self.assertTrue(case_of(found, "odd/case-0")["stalled"])

    def test_a_known_failure_that_changes_its_kind_is_told(self) -> None:
        self.write_cases({"program": "echo b", "stdout": "a\n"})
        self.on_shell("--write-baseline", "known.toml", status=0)
        self.write_cases({"program": "kill -SEGV $$", "stdout": "a\n"})
        found = self.on_shell("--baseline", "known.toml", status=1)
        self.assertIn("wrong-output", case_of(found, "odd/case-0")["was"])
        self.assertRegex(self.assay("report", "results.json", status=1).stdout, "odd/case-0.*wrong-output.*crash")

    def test_characters_that_cannot_be_seen_are_shown(self) -> None:
        for character in ("\u00a0", "\u200b", "\ufeff", "\u00ad", "\x01", "\t"):
            with self.subTest(ascii(character)):
                self.write_cases({"program": f"echo 'a{character}b'", "stdout": "a b\n"})
                got = self.assay("run", "shell", "--", "sh", status=1).stdout.partition("    got ")[2].splitlines()[0]
                self.assertRegex(got, r'^ *"a\\[!-~]+b')

    def test_another_right_outcome_is_shown_once(self) -> None:
        self.write_cases({"program": "echo c", "stdout": "a\n"})
        others = [f'[[case.also]]\nstdout = "{out}\\n"\nfiles_after.f = "{text}"\n' for out in "ab" for text in "xy"]
        self.write("shell/cases/odd.toml", self.read("shell/cases/odd.toml") + "".join(others))
        shown = self.assay("run", "shell", "--", "sh", status=1).stdout
        self.assertEqual(re.findall("also right: (.*?) and", shown), ['"b\\n"'])

    def test_verify_warns_of_weak_error_cases_and_still_passes(self) -> None:
        self.write("shell/spec.md", self.read("shell/spec.md") + "\n- `late` (dynamic): It fails while running.\n")
        refuse = "echo 'error: no' >&2; exit 1"
        self.write_cases(
            {"obligation": "late", "program": f"echo a; {refuse}", "stdout": "a\n", "error": "dynamic"},
            {"obligation": "late", "program": refuse, "error": "dynamic"},
            {"obligation": "late", "program": f"{refuse}; echo one", "error": "static"},
        )
        said = self.assay("verify", "shell", "--reference", "sh").stdout
        self.assertRegex(said, "Warning: .*case-1.*prints nothing before its fault")
        self.assertRegex(said, "Warning: .*case-2.*dynamic")
        self.assertNotIn("case-0", said)
