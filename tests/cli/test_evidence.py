"""A pass needs evidence: what a test leaves unsaid, what a layout demands, and the controls."""

import json
import sys

from support import Json, Word, verdicts
from test_layouts import FolderTest, case_of, failing


class PairsTest(FolderTest):
    def pair(self, name: str, program: str, output: str) -> None:
        self.write_all("tests", {f"{name}.sh": program + "\n", f"{name}.out": output})

    def on_sh(self, *flags: Word, status: int = 1) -> Json:
        return self.results("tests", *flags, "--", "sh", status=status)


class ExitStatus(PairsTest):
    def test_it_must_be_0_and_the_cause_gives_the_line_that_allows_another(self) -> None:
        for n in range(8):
            self.pair(f"r{n % 2}/t{n}", f"echo {n}; exit {n % 3}", f"{n}\n")
        found = self.on_sh()
        self.assertEqual((found["passed"], [len(cause["cases"]) for cause in found["causes"]]), (3, [5]))
        self.write("tests/layout.toml", found["causes"][0]["title"].split("`")[1])
        self.assertEqual(self.on_sh(status=0)["passed"], 8)

    def test_a_built_in_language_demands_it_too_until_the_profile_allows_another(self) -> None:
        mine = self.script("mine", '"$REFERENCE" slice run "$1"; exit 1')
        found = self.results("slice", "--rule", "13", "--save-profile", "p.toml", "--", mine, status=1)
        self.results("slice", "--rule", "13", "--profile", "p.toml", "--", mine, status=1)
        self.write("p.toml", "[errors]\n" + found["causes"][0]["title"].split("`")[1])
        self.results("slice", "--rule", "13", "--profile", "p.toml", "--", mine)

    def test_a_stated_signal_is_right_and_another_is_a_crash(self) -> None:
        self.pair("fine", "echo 1", "1\n")
        for name, program in {"aborts": "kill -ABRT $$", "wrapped": "exit 134", "segv": "kill -SEGV $$"}.items():
            self.pair(name, f"echo a; {program}", "a\n")
            self.write(f"tests/{name}.status", "134\n")
        self.assertEqual(failing(self.on_sh()), {"segv": "crash"})
        self.write("tests/layout.toml", "[outcomes.none]\nsignal = false\n")
        self.assertEqual(set(failing(self.on_sh())), {"segv", "aborts"})

    def test_an_empty_err_file_alone_marks_a_faulty_program(self) -> None:
        self.pair("fine", "echo 1", "1\n")
        self.write_all("tests", {"refused.sh": "if (", "refused.err": "", "accepted.sh": "true", "accepted.err": ""})
        self.assertEqual(failing(self.on_sh()), {"accepted": "missed-error"})

    def test_a_typed_output_may_lack_its_last_line_feed_and_nothing_else(self) -> None:
        for name, program in {"ended": "echo 1", "open": "printf 1", "blank": "echo 1; echo"}.items():
            self.pair(name, program, "1")
        self.assertEqual(set(failing(self.on_sh())), {"blank"})
        self.assertEqual(set(failing(self.on_sh("--compare", "bytes"))), {"blank", "ended"})


class Controls(PairsTest):
    def test_tests_that_all_fail_their_checks_do_not_find_a_way_to_pass(self) -> None:
        self.write_all("tests", {f"t{n}.js": f"if ({n} !== 99) throw new Error('no')\n" for n in range(4)})
        self.write("tests/layout.toml", "programs = '.js'\n[[path]]\nany_stdout = true\n")
        self.assertEqual(self.results("tests", "--", "node", status=1)["passed"], 0)

    def test_output_in_one_way_of_calling_proves_nothing_of_another(self) -> None:
        self.pair("loud", "echo 1", "1\n")
        self.pair("quiet", "true", "")
        self.pair("ignored", "false", "")
        self.write("tests/ignored.args", "-c true")
        self.assertEqual(failing(self.on_sh()), {"ignored": "unearned"})

    def test_a_few_controls_serve_a_whole_suite(self) -> None:
        for n in range(60):
            self.pair(f"t{n}", f"test {n} = {n}", "")
        mine = self.script("mine", f'echo >> {self.folder}/runs; exec sh "$1"')
        self.results("tests", "--", mine)
        self.assertLess(len(self.read("runs")), 70)

    def test_a_shard_agrees_with_the_whole_run(self) -> None:
        self.pair("a", "echo 1", "1\n")
        self.pair("b", "true", "")
        lenient = self.script("mine", 'sh "$1" 2> /dev/null; exit 0')
        self.assertEqual(verdicts(self.results("tests", "--shard", "2/2", "--", lenient)), {"b": "pass"})

    def test_a_test_never_stands_in_for_the_implementation(self) -> None:
        programs = {"main.py": "print(1)", "main.out": "1\n", "other.py": "print(1) # main", "other.out": "1\n"}
        self.write_all("tests", programs)
        wrapper = self.script("run", 'exec python3 main.py "$@"')
        for command in ([sys.executable, "main.py"], [sys.executable, "-m", "main"], [wrapper]):
            self.assertEqual(self.results("tests", "--", *command, status=1)["passed"], 0, command)


class Demands(PairsTest):
    def as_json(self, expected_and_actual: dict[str, tuple[str, str]], status: int = 1) -> Json:
        for name, (expected, actual) in expected_and_actual.items():
            self.write_all("tests", {f"{name}.txt": actual, f"{name}.out": expected})
        return self.results("tests", "--compare", "json", "--", "cat", status=status)

    def test_json_that_means_the_same_passes(self) -> None:
        same = [
            ('{"a":1,"b":[2]}', '{ "b": [2], "a": 1 }\n'),
            ("100", "1e2"),
            ("0.1", "0.10000000000000001"),
            ("1 2\n[3]", "1\n2[3]"),
            ('"é"', '"\\u00e9"'),
            ("123456789012345678901234567890", "123456789012345678901234567890.0"),
        ]
        self.as_json({str(n): both for n, both in enumerate(same)}, status=0)

    def test_json_that_differs_at_all_fails(self) -> None:
        differing = {
            "wrapped": ("18446744073709551615", "-1"),
            "digit": ("[100000000000000000001]", "[100000000000000000000]"),
            "rounded": ("9007199254740993", "9007199254740992.0"),
            "twice": ('{"a":2}', '{"a":1,"a":2}'),
            "again": ('{"a":2}', '{"a":2,"a":2}'),
            "trailing": ("[1]", "[1] x"),
            "glued": ("1", "1x"),
            "nul": ("[1]", "[1]\0x"),
            "more": ("1 2", "1 2 3"),
            "second": ("1 2", "1 3"),
        }
        found = self.as_json({"fine": ("7", "7"), **differing})
        self.assertEqual(set(failing(found)), set(differing))
        self.assertIn("given twice", case_of(found, "again")["detail"])

    def test_an_expectation_that_is_no_json_is_refused(self) -> None:
        self.pair("odd", "echo Infinity", "Infinity\n")
        self.assertRegex(self.refusal("run", "tests", "--compare", "json", "--", "sh"), r"(?s)read as JSON.*odd\.sh")

    def test_a_form_is_demanded_where_no_wording_is(self) -> None:
        self.write_all("tests", {"a.sh": "echo 'Oops: 1' >&2; exit 1", "b.sh": "echo other >&2; exit 1"})
        layout = "programs = '.sh'\n[[path]]\nerror = 'syntax'\n[outcomes.syntax]\nform = '^Oops: (?P<text>.*)'"
        self.write("tests/layout.toml", layout)
        self.assertEqual(set(failing(self.on_sh())), {"b"})

    def test_a_checker_that_refuses_the_expected_output_is_at_fault(self) -> None:
        self.pair("a", "echo 1", "1\n")
        checker = self.script("check", "echo cannot load >&2; exit 1")
        self.assertIn("cannot load", self.refusal("run", "tests", "--checker", checker, "--", "sh"))

    def test_the_c_book_turns_the_optimiser_on_from_chapter_19(self) -> None:
        names = ["chapter_1/valid/a.c", "chapter_19/folding/b.c"]
        self.write_all("book/tests", dict.fromkeys(names, "int main(void) { return 7; }\n"))
        self.write("book/expected_results.json", json.dumps(dict.fromkeys(names, {"return_code": 7})))
        body = 'for f; do :; done; printf "#!/bin/sh\\nexit $((6 + $#))" > "${f%.c}"; chmod +x "${f%.c}"'
        compiler = self.script("cc", body)
        self.results("book", "--milestone", "chapter_18", "--", compiler)
        endings = self.results("book", "--milestone", "chapter_19", "--", compiler, status=1)["cases"]
        self.assertEqual([case["ending"] for case in endings], ["exit 11", "exit 11"])
        self.assertEqual(set(failing(self.results("book", "--", compiler, status=1))), {"tests/chapter_19/folding/b"})


class Gates(PairsTest):
    def test_a_run_in_which_nothing_counts_is_trouble_but_an_empty_shard_is_not(self) -> None:
        self.pair("a", "echo 1", "1\n")
        self.on_sh("--shard", "2/2", status=0)
        self.write("tests/a.meta", "optional = true")
        self.assertFalse(self.on_sh(status=2)["passes"])

    def test_a_known_failure_that_begins_to_crash_or_hang_fails_the_run(self) -> None:
        self.pair("a", "echo 1", "1\n")
        self.pair("b", "echo 1", "2\n")
        self.on_sh("--write-baseline", "known.toml", status=0)
        for program, status in {"exit 1": 0, "kill -SEGV $$": 1, "sleep 600": 1}.items():
            self.pair("b", program, "2\n")
            self.on_sh("--baseline", "known.toml", "--timeout", 1, status=status)

    def test_no_baseline_entry_is_lost_by_running_other_cases(self) -> None:
        self.pair("a", "echo 1", "1\n")
        self.pair("b", "echo 1", "2\n")
        self.write("more/one.toml", '[[case]]\nname = "one"\nrule = "findings"\nprogram = "echo 1"\n')
        for flags in ((), ("--cases", "more"), ()):
            self.on_sh(*flags, "--write-baseline", "known.toml", status=0)
        self.assertRegex(self.read("known.toml"), r'"b" = .*\n"findings/one" = ')
