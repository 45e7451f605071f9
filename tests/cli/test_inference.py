"""Implementations are taken as they are, with no profile, and no fault of theirs is excused."""

import subprocess
import sys

from support import MUTANT, REFERENCE, AssayTest, Json, Word, verdicts

# Valid programs, and static and dynamic errors.
SOME_RULES = ("--rule", "5,12")


class Inference(AssayTest):
    def wrapped(self, body: str, *flags: Word, status: int = 0) -> Json:
        return self.results("slice", *SOME_RULES, *flags, "--", self.script("mine", body), status=status)

    def test_each_way_of_taking_a_program_is_found(self) -> None:
        ways = {
            "a file's name;": 'exec "$REFERENCE" slice run "$1"',
            "without its extension": 'exec "$REFERENCE" slice run "$1.slice"',
            "standard input": 'exec "$REFERENCE" slice run',
            "as an argument": 'printf %s "$1" | "$REFERENCE" slice run',
            "reads the file my-code.slice": 'exec "$REFERENCE" slice run my-code.slice',
        }
        for way, body in ways.items():
            with self.subTest(way):
                self.assertIn(way, self.wrapped(body)["profile"])

    def test_each_way_of_signalling_an_error_is_found(self) -> None:
        run = '"$REFERENCE" slice run "$@"'
        ways = {
            "an exit status (": f"{run} 2>/dev/null",
            "by a message on standard error": f"{run}; exit 0",
            "by a message on standard output": f"{run} 2>/dev/null || echo 'Fehler: so nicht'",
            "an exit status and a message on standard output": f"{run} 2>/dev/null || {{ echo 'Oh dear'; exit 255; }}",
        }
        for way, body in ways.items():
            with self.subTest(way):
                self.assertIn(way, self.wrapped(body)["profile"])

    def test_messages_may_be_worded_in_ways_that_no_probe_showed(self) -> None:
        body = '''"$REFERENCE" slice run "$@" 2>/dev/null || echo "$(cat "$@" 2>/dev/null | cksum | tr '0-9 ' a-k) went awry"'''
        self.assertIn("a message on standard output", self.wrapped(body)["profile"])

    def test_an_uncaught_exception_shows_its_name_and_the_remedy(self) -> None:
        thrower = f"{sys.executable} -c 'f = lambda n: f(n - 1) if n else [][0]\nf(1)\n'"
        subject = self.script("mine", f'"$REFERENCE" slice run "$@" 2>/dev/null || {thrower}')
        output = self.assay("run", "slice", "--case", "12/minus-one", "--", subject, status=1).stdout
        self.assertIn("IndexError", output)
        self.assertIn("crash = ''", output)

    def test_banners_and_chatter_are_ignored(self) -> None:
        body = """
            echo "Slice 1.5"; echo "starting as $$" >&2
            "$REFERENCE" slice run "$@" && printf 'Done in %s ticks' $$
            exit 0
        """
        self.assertIn("banner", self.wrapped(body)["profile"])

    def test_crlf_output_passes_with_a_note(self) -> None:
        found = self.wrapped(r'"$REFERENCE" slice run "$@" | sed "s/$/\r/"')
        self.assertIn("CRLF", found["notes"][0])

    def test_a_difference_in_white_space_is_shown(self) -> None:
        subject = self.script("mine", r'"$REFERENCE" slice run "$@" | sed "s/$/\t/"')
        output = self.assay("run", "slice", "--case", "5/one-string", "--", subject, status=1).stdout
        self.assertIn("white space alone", output)
        self.assertIn(r'"hello\t\n"', output)

    def test_a_crash_or_silence_is_never_learned_as_a_rejection(self) -> None:
        endings = {"crash": "kill -SEGV $$", "missed-error": "exit 0"}
        for verdict, ending in endings.items():
            with self.subTest(verdict):
                found = self.wrapped(f'"$REFERENCE" slice run "$@" 2>/dev/null || {ending}', status=1)
                self.assertEqual({case["verdict"] for case in found["cases"] if case["rule"] == "12"}, {verdict})
                self.assertEqual({case["verdict"] for case in found["cases"] if case["rule"] == "5"}, {"pass"})

    def test_an_error_on_every_run_is_no_banner(self) -> None:
        found = self.wrapped('"$REFERENCE" slice run "$@"; echo "error: unexpected end of file"', status=1)
        self.assertEqual(verdicts(found)["5/one-string"], "false-error")

    def test_a_command_that_runs_nothing_gets_the_evidence_and_no_credit(self) -> None:
        subject = self.script("mine", "echo 'error: not written yet' >&2; exit 1")
        finished = self.assay("run", "slice", "--rule", "L5", "--report", "csv=out.csv", "--", subject, status=1)
        for part in (
            "./mine program.slice",
            "error: not written yet",
            "exit 1",
            "What to try",
            "runs no valid program",
        ):
            self.assertIn(part, finished.stdout)
        self.assertEqual(self.results("slice", "--rule", "L5", "--", subject, status=1)["passed"], 0)

    def test_output_on_the_wrong_stream_is_pointed_out(self) -> None:
        subject = self.script("mine", '"$REFERENCE" slice run "$@" >&2')
        self.assertIn("right output to standard error", self.assay("run", "slice", "--", subject, status=1).stdout)

    def test_a_script_that_is_not_there_is_named(self) -> None:
        shown = self.assay("run", "u64", "--rule", "S2", "--", sys.executable, "main.py", status=1).stdout
        self.assertIn("It runs no valid program. It could not find main.py.", shown)

    def test_a_line_left_from_debugging_is_not_learned_as_a_message(self) -> None:
        overlooks_dynamic_errors = """
            if grep -qw var "$1"; then line='DEBUG in var'; fi
            output=$("$REFERENCE" slice run "$@" 2>&1); status=$?
            case $output in *"dynamic error"*) echo "DEBUG in a check"; exit 0;; esac
            [ $status != 0 ] || [ -z "$line" ] || echo "$line"
            exec "$REFERENCE" slice run "$@"
            """
        found = self.results("slice", "--", self.script("mine", overlooks_dynamic_errors), status=1)
        self.assertNotIn("false-error", {case["verdict"] for case in found["cases"] if case["required"]})
        self.assertIn("extra-lines", [cause["symptom"] for cause in found["causes"]])

    def test_a_command_that_always_hangs_is_given_up_on(self) -> None:
        found = self.results("slice", "--timeout", 1, "--jobs", 4, "--", self.script("mine", "sleep 9999"), status=1)
        self.assertIn(list(verdicts(found).values()).count("timeout"), range(1, 14))

    def test_a_programs_text_never_reaches_a_shell(self) -> None:
        self.results("slice", "--rule", "5", "--", "sh", "-c", f"echo '{{}}' >> {self.folder}/seen", status=1)
        self.assertNotIn("print", self.read("seen"))

    def test_a_saved_profile_gives_the_same_results(self) -> None:
        body = """echo Welcome; "$REFERENCE" slice run 2>/dev/null || echo 'Fehler: so nicht'"""
        inferred = self.wrapped(body, "--save-profile", "mine.toml")
        self.assertEqual(self.wrapped(body, "--profile", "mine.toml")["cases"], inferred["cases"])
        self.write("mine.toml", self.read("mine.toml").replace("Welcome", "Hello"))
        self.wrapped(body, "--profile", "mine.toml", status=1)

    def test_the_course_profile_fits_the_course_dialect(self) -> None:
        subject = self.script("mine", '"$REFERENCE" slice "$STAGE" --dialect course "$@"; exit 0')
        for stage, rules in (("lex", "L1,L5,K2"), ("run", "12,K2")):
            flags = ("--stage", stage, "--rule", rules, "--dialect", "course", "--profile", "course")
            self.assay("run", "slice", *flags, "--", subject, env={"STAGE": stage})

    def test_a_dialect_that_would_fit_is_named(self) -> None:
        found = self.results("slice", "--rule", "16", "--", REFERENCE, "slice", "run", "--dialect", "course", status=1)
        self.assertRegex(found["notes"][0], r"All \d+ failures would vanish under --dialect course")

    def test_a_dialect_that_only_skips_some_of_a_bugs_failures_is_not_named(self) -> None:
        late = (MUTANT, "jateste", "E1.before-running/reported-after-the-run", "run")
        found = self.results("jateste", "--rule", "1,3.1", "--", *late, status=1)
        self.assertTrue(any("tests-required" in case.get("differs_in", []) for case in found["cases"]))
        self.assertEqual([note for note in found["notes"] if "vanish" in note], [])

    def test_a_program_that_cannot_be_passed_is_skipped_with_the_reason(self) -> None:
        self.write("5.toml", '[[case]]\nname = "nul"\nprogram = "print 1; #\\u0000"\nstdout = "1\\n"\n')
        subject = self.script("mine", 'printf %s "$1" | "$REFERENCE" slice run')
        case = self.results("slice", "--cases", "5.toml", "--", subject, status=2)["cases"][0]
        self.assertEqual((case["verdict"], case["detail"]), ("skipped", "an argument cannot hold a NUL byte"))

    def test_a_stage_with_no_output_is_inferred_too(self) -> None:
        subject = self.script("mine", '"$REFERENCE" slice check && echo "Looks fine"')
        self.assertIn(
            "standard input", self.results("slice", "--stage", "check", *SOME_RULES, "--", subject)["profile"]
        )

    def test_one_bug_is_blamed_on_its_rule_ahead_of_its_consequences(self) -> None:
        listed = subprocess.check_output([MUTANT, "slice"], text=True).split()
        mutant = next(name for name in listed if name.startswith("20.end-past/clamp"))
        found = self.results("slice", "--rule", "16,20,E2", "--", MUTANT, "slice", mutant, "run", status=1)
        self.assertEqual(found["blame"], ["20"])
        self.assertIn("E2", {case["rule"] for case in found["cases"] if case.get("cause") == "20"})


class Paths(AssayTest):
    def test_relative_paths_mean_what_they_meant(self) -> None:
        self.write("data/settings", "run")
        self.write("run/unrelated", "")
        subject = self.script("bin/mine", 'test "$2" = run && exec "$REFERENCE" slice "$(cat "${1#*=}")" "$4"')
        self.results("slice", "--rule", "5", "--", subject, "--settings=data/settings", "run", "--file", "{}")

    def test_a_wrapper_may_call_its_neighbour(self) -> None:
        self.script("inner", 'exec "$REFERENCE" slice run "$@"')
        for command in ([self.script("outer", './inner "$@"')], ["sh", "-c", "./inner {}"]):
            with self.subTest(command):
                self.assertIn("folder", self.results("slice", *SOME_RULES, "--", *command)["profile"])


class OtherRuntimes(AssayTest):
    """Each starts slowly, or reserves much memory, or finds its code in the current folder."""

    def check(self, *command: Word) -> None:
        self.assertEqual(self.results("slice", "--rule", "12.negative", "--", *command)["blame"], [])

    def test_python(self) -> None:
        code = "import os, subprocess, sys\nsys.exit(subprocess.call([os.environ['REFERENCE'], 'slice', 'run', *sys.argv[1:]]))"
        self.write("mine.py", code)
        self.check(sys.executable, "mine.py")
        self.check(sys.executable, "-B", "-m", "mine")

    def test_node(self) -> None:
        self.write(
            "mine.js",
            """
            const words = ['slice', 'run', ...process.argv.slice(2)];
            process.exitCode = require('child_process').spawnSync(process.env.REFERENCE, words, {stdio: 'inherit'}).status;
            """,
        )
        self.check("node", "mine.js")

    def test_java(self) -> None:
        self.write(
            "Mine.java",
            """
            public class Mine {
              public static void main(String[] words) throws Exception {
                var reference = new ProcessBuilder(System.getenv("REFERENCE"), "slice", "run");
                reference.command().addAll(java.util.List.of(words));
                System.exit(reference.inheritIO().start().waitFor());
              }
            }
            """,
        )
        subprocess.run(["javac", "-d", "classes", "Mine.java"], cwd=self.folder, check=True)
        self.check("java", "-cp", "classes", "Mine")
