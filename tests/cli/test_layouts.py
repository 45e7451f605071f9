"""Folders of tests, run as they lie. The subject is Tally, a toy language that the neighbouring tests use too."""

import json
import subprocess
import sys
from pathlib import Path

from support import AssayTest, Json, Word, verdicts

# One statement a line: `say SUM`, `let NAME SUM` or `ask NAME`. The words before the file name its quirks.
TALLY = r"""
    import operator, os, sys

    *quirks, path = sys.argv[1:]
    OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.floordiv}
    if "no-times" in quirks:
        del OPERATORS["*"]
    if "minus-adds" in quirks:
        OPERATORS["-"] = operator.add

    def fail(line, text, running):
        text = "That will not do" if "reworded" in quirks else text
        line += "next-line" in quirks
        if "wren" in quirks:
            text = f"{text}\n[./{path} line {line}] in (script)" if running else f"[./{path} line {line}] Error: {text}"
        else:
            text = f"{text}\n[line {line}] in script" if running else f"[line {line}] Error: {text}"
        sys.stdout.flush()
        print(text, file=sys.stderr, flush=True)
        if "crashes" in quirks:
            os.kill(os.getpid(), 11)
        sys.exit(70 if running != ("exchanged" in quirks) else 65)

    def check(line, verb, words):
        terms = words if verb == "say" else words[1:]
        if verb != "ask" and (verb not in ("say", "let") or len(terms) % 2 == 0 or set(terms[1::2]) - set(OPERATORS)):
            fail(line, "Bad statement.", False)
        if any(not term.isdigit() and term not in values for term in terms[::2]):
            fail(line, "Unknown name.", False)
        if verb != "say":
            values.setdefault(words[0], 0)

    def evaluate(line, terms):
        total, *rest = (int(term) if term.isdigit() else values[term] for term in terms[::2])
        for sign, number in zip(terms[1::2], rest):
            if sign == "/" and number == 0:
                fail(line, "Divided by zero.", True)
            total = OPERATORS[sign](total, number)
        return total

    lines = [text.partition("//")[0].split() for text in open(path, encoding="utf-8")]
    program = [(line, words[0], words[1:]) for line, words in enumerate(lines, 1) if words]
    values = {}
    for statement in [] if "late" in quirks else program:
        check(*statement)
    for line, verb, words in program:
        check(line, verb, words)
        if verb == "say":
            print(evaluate(line, words))
        else:
            values[words[0]] = int(input()) if verb == "ask" else evaluate(line, words[1:])
"""

VALID = {
    "say/one": "say 1 // expect: 1\n",
    "say/two": "say 20 // expect: 20\nsay 3 // expect: 3\n",
    "let/plain": "let a 4\nsay a // expect: 4\n",
    "let/again": "let a 4\nlet a a + 1\nsay a // expect: 5\n",
    "plus/small": "say 2 + 3 // expect: 5\n",
    "plus/chain": "say 1 + 2 + 4 // expect: 7\n",
    "minus/small": "say 9 - 3 // expect: 6\n",
    "minus/below": "say 1 - 3 // expect: -2\n",
    "times/small": "say 2 * 3 // expect: 6\n",
    "times/chain": "say 2 * 3 * 7 // expect: 42\n",
    "times/name": "let a 5\nsay a * a // expect: 25\n",
    "times/after-plus": "say 1 + 1 * 4 // expect: 8\n",
    "divide/small": "say 9 / 2 // expect: 4\n",
}
STATIC = {
    "say/nothing": "say // Error: Bad statement.\n",
    "let/unknown": "let a 1\nsay b // Error: Unknown name.\n",
    "plus/unfinished": "// [line 2] Error: Bad statement.\nsay 1 +\n",
    "times/unfinished": "say 2 * // Error: Bad statement.\n",
}
DYNAMIC = {
    "divide/zero": "say 1 // expect: 1\nsay 1 / 0 // expect runtime error: Divided by zero.\n",
    "let/zero": "let a 0\nlet b 8 / a // expect runtime error: Divided by zero.\n",
    "plus/then-zero": "say 1 + 1 / 0 // expect runtime error: Divided by zero.\n",
}
BOOK = {**VALID, **STATIC, **DYNAMIC}


def failing(implementation: Json) -> dict[str, str]:
    return {name: verdict for name, verdict in verdicts(implementation).items() if verdict not in ("pass", "skipped")}


def that_ran(implementation: Json) -> set[str]:
    return {name for name, verdict in verdicts(implementation).items() if verdict != "skipped"}


def case_of(implementation: Json, name: str) -> Json:
    found: Json = next(case for case in implementation["cases"] if case["id"] == name)
    return found


class FolderTest(AssayTest):
    def setUp(self) -> None:
        super().setUp()
        self.tally = self.script("tally", TALLY, f"{sys.executable} -SI")

    def write_all(self, folder: str, files: dict[str, str], ending: str = "") -> None:
        for name, content in files.items():
            self.write(f"{folder}/{name}{ending}", content.encode())

    def write_book(self) -> None:
        self.write_all("book", BOOK, ".lox")

    def on_book(self, *quirks: str, flags: tuple[Word, ...] = (), status: int = 1) -> Json:
        return self.results("book", *flags, "--", self.tally, *quirks, status=status)

    def saved(self) -> Json:
        """The whole of the last JSON report."""
        whole: Json = json.loads(self.read("results.json"))
        return whole

    def contents(self, folder: str) -> dict[str, bytes]:
        top = self.folder / folder
        return {str(path.relative_to(top)): path.read_bytes() for path in top.rglob("*") if path.is_file()}


class CraftingInterpreters(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.write_book()

    def test_it_is_recognised_and_each_folder_is_a_rule(self) -> None:
        (self.folder / "book/logical_operator").mkdir()
        self.write_all("book", {"benchmark/slow": "say 1 // expect: 2\n", "say/helper": "// nontest\n"}, ".lox")
        found = self.on_book(status=0)
        self.assertEqual(verdicts(found), dict.fromkeys(BOOK, "pass"))
        self.assertEqual({rule["id"] for rule in found["rules"]}, {name.partition("/")[0] for name in BOOK})
        listed = self.assay("rules", "book").stdout
        for part in ("crafting-interpreters (recognised)", "divide", "jlox", "chap10_functions"):
            self.assertIn(part, listed)

    def test_the_output_the_status_the_line_and_the_words_all_count(self) -> None:
        self.assertEqual(set(failing(self.on_book("minus-adds"))), {"minus/small", "minus/below"})
        for quirk in ("exchanged", "next-line", "reworded"):
            with self.subTest(quirk):
                self.assertEqual(set(failing(self.on_book(quirk))), {*STATIC, *DYNAMIC})

    def test_ignoring_the_wording_keeps_the_status_and_the_line(self) -> None:
        self.on_book("reworded", flags=("--ignore-wording",), status=0)
        for quirk in ("exchanged", "next-line"):
            with self.subTest(quirk):
                found = self.on_book("reworded", quirk, flags=("--ignore-wording",))
                self.assertEqual(set(failing(found)), {*STATIC, *DYNAMIC})

    def test_exchanged_statuses_are_one_cause(self) -> None:
        (cause,) = self.on_book("exchanged")["causes"]
        self.assertEqual((cause["shape"], cause["symptom"], len(cause["cases"])), ("habit", "status", 7))

    def test_each_habit_has_a_proof_of_its_own(self) -> None:
        shown = self.assay("run", "book", "--", self.tally, "exchanged", "reworded", status=1).stdout
        self.assertIn("from 2 causes", shown)
        lines = shown.splitlines()
        wording = next(number for number, line in enumerate(lines) if "--ignore-wording" in line)
        self.assertNotIn("exited with", lines[wording + 1])

    def test_a_crash_is_no_refusal(self) -> None:
        self.assertEqual(failing(self.on_book("crashes")), dict.fromkeys([*STATIC, *DYNAMIC], "crash"))

    def test_a_refusal_can_be_unearned(self) -> None:
        found = self.on_book("no-times")
        self.assertEqual(verdicts(found)["times/unfinished"], "unearned")
        self.assertEqual([cause["rule"] for cause in found["causes"]], ["times"])
        self.assertRegex(found["causes"][0]["title"], r"`Error: Bad statement.`.* with `\*`|`\*` is not implemented")
        self.assertIn("times/unfinished", found["causes"][0]["cases"])

    def test_a_subject_that_does_nothing_blames_no_rule(self) -> None:
        self.write("book/let/silent.lox", "let a 1\n")
        found = self.results("book", "--score", "causes", "--", "true", status=1)
        self.assertEqual(found["score"], 0)
        self.assertEqual([cause["rule"] for cause in found["causes"] if cause["shape"] == "wrong"], [])

    def test_a_dialect_has_its_own_errors_and_leaves_tests_out(self) -> None:
        self.write("book/say/twice.lox", "say\n// [line 1] Error: Bad statement.\n// [java line 2] Error: And this.\n")
        self.write("book/limit/stack_overflow.lox", "say 1 // expect: 1\n")
        self.assertIn("limit/stack_overflow", that_ran(self.on_book(status=0)))
        found = self.on_book(flags=("--dialect", "jlox"))
        self.assertEqual(set(failing(found)), {"say/twice"})
        self.assertNotIn("limit/stack_overflow", that_ran(found))

    def test_a_milestone_has_the_tests_up_to_its_chapter(self) -> None:
        later = ["while/a", "function/a", "class/a", "super/a"]
        self.write_all("book", dict.fromkeys([*later, "scanning/a"], VALID["say/one"]), ".lox")
        chapters = ["chap08_statements", "chap09_control", "chap10_functions", "chap12_classes", "chap13_inheritance"]
        for count, chapter in enumerate(chapters):
            with self.subTest(chapter):
                found = self.on_book(flags=("--milestone", chapter), status=0)
                self.assertEqual(that_ran(found), {*BOOK, *later[:count]})
                self.assertEqual(self.saved()["dialect"], "jlox")
        self.assertEqual(that_ran(self.on_book(flags=("--milestone", "chap04_scanning"), status=0)), {"scanning/a"})

    def test_a_mistyped_name_gets_the_choices(self) -> None:
        for flag, choice in {"--milestone": "chap10_functions", "--dialect": "jlox", "--layout": "pairs"}.items():
            self.assertIn(choice, self.refusal("run", "book", flag, "nonesuch", "--", self.tally))

    def test_a_malformed_expectation_is_refused_with_its_line(self) -> None:
        for comment in ("//expect: 1", "// expect runtime error 1", "// [line x] Error: Bad statement."):
            with self.subTest(comment):
                self.write("book/say/odd.lox", f"say 1\nsay 1 {comment}\n")
                self.assertIn("say/odd.lox:2: ", self.refusal("run", "book", "--", self.tally))

    def test_a_language_pairs_the_folder_with_a_specification(self) -> None:
        keys = 'name = "tally"\nextension = ".lox"\nsuite = "../book"\nlayout = "crafting-interpreters"\n'
        self.write("language/language.toml", keys)
        rules = sorted({name.partition("/")[0] for name in BOOK})
        self.write("language/spec.md", "".join(f"## Rule {rule}: On {rule}\n\nLevel: required.\n\n" for rule in rules))
        found = self.results("language", "--", self.tally, "minus-adds", status=1)
        self.assertEqual((self.saved()["language"], found["counted"]), ("tally", len(BOOK)))
        self.assertEqual([cause["rule"] for cause in found["causes"]], ["minus"])
        self.assertRegex(found["causes"][0]["title"], "prints a wrong value .* with `-`")
        self.assertIn("On minus", self.assay("report", "results.json", status=1).stdout)


class OtherSubcommands(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.write_book()

    def test_a_baseline(self) -> None:
        self.on_book("minus-adds", flags=("--write-baseline", "known.toml"), status=0)
        known = self.on_book("minus-adds", flags=("--baseline", "known.toml"), status=0)
        self.assertEqual(failing(known), {"minus/small": "expected-failure", "minus/below": "expected-failure"})
        self.assertEqual(set(failing(self.on_book(flags=("--baseline", "known.toml"))).values()), {"unexpected-pass"})

    def test_verify(self) -> None:
        self.assertIn("20 cases", self.assay("verify", "book", "--reference", self.tally).stdout)
        wrong = self.assay("verify", "book", "--reference", f"{self.tally} minus-adds", status=1).stdout
        self.assertIn("minus/below", wrong)
        self.assertIn("2 faults", wrong)

    def test_reduce(self) -> None:
        self.write("big.lox", "let a 1\nsay a + 2\nsay 7 - 2\nsay a * 3\n")
        words = ("reduce", "book", "big.lox", "--reference", self.tally, "--", self.tally, "minus-adds")
        self.assertRegex(self.assay(*words, status=1).stdout, r"\Asay \d - \d\n?\Z")

    def test_grade(self) -> None:
        for student, quirk in {"ann": "", "bob": "minus-adds"}.items():
            self.script(f"class/{student}/run", f'exec {self.folder / self.tally} {quirk} "$@"')
        self.assay("grade", "book", "class/ann", "class/bob", "--no-sandbox", "--", "./run", status=1)
        everyone = json.loads(self.read("grades/results.json"))["implementations"]
        rows = [(one["name"], one["passed"], one["blame"]) for one in everyone]
        self.assertEqual(rows, [("ann", 20, []), ("bob", 18, ["minus"])])

    def test_the_folder_is_never_written_to(self) -> None:
        def state() -> dict[Path, int]:
            top = self.folder / "book"
            return {path: path.stat().st_mtime_ns for path in [top, *top.rglob("*")]}

        before = state(), self.contents("book")
        untidy = self.script("untidy", f'{self.folder / self.tally} "$1"; s=$?; touch "$1.o" a.out; rm "$1"; exit $s')
        self.assay("run", "book", "--", untidy)
        self.assay("verify", "book", "--reference", untidy)
        self.assay("reduce", "book", "book/minus/small.lox", "--reference", untidy, "--", untidy)
        self.assertEqual((state(), self.contents("book")), before)


class Wren(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        tests = {
            "test/language/say": "say 1 // expect: 1\n",
            "test/language/bad": "say 1\nsay // expect error\n",
            "test/language/bad-below": "// expect error line 3\n\nsay b\n",
            "test/language/zero": DYNAMIC["divide/zero"],
            "test/io/ask": "ask a // stdin: 6\nask b // stdin: 7\nsay a * b // expect: 42\n",
            "test/io/later": "// skip: Not yet.\nsay 1 // expect: 2\n",
            "test/io/module": "// nontest\nsay\n",
            "example/hello": "say 8\n",
        }
        self.write_all("wren", tests, ".wren")

    def test_comments_give_the_input_the_output_and_the_errors(self) -> None:
        found = self.results("wren/test", "--", self.tally, "wren")
        self.assertIn("wren", self.saved()["layout"])
        self.assertEqual(that_ran(found), {"io/ask", *(f"language/{x}" for x in ("say", "bad", "bad-below", "zero"))})

    def test_only_a_dynamic_error_has_fixed_words(self) -> None:
        reworded = self.results("wren/test", "--", self.tally, "wren", "reworded", status=1)
        self.assertEqual(set(failing(reworded)), {"language/zero"})
        misplaced = self.results("wren/test", "--", self.tally, "wren", "next-line", status=1)
        self.assertEqual(set(failing(misplaced)), {"language/zero", "language/bad", "language/bad-below"})

    def test_the_repository_has_the_examples_too(self) -> None:
        self.assertEqual(self.results("wren", "--", self.tally, "wren")["passed"], 6)


class WritingACompiler(FolderTest):
    """A program is `return N`, and the compiler makes a shell script of it."""

    def setUp(self) -> None:
        super().setUp()
        programs = {
            "chapter_1/valid/zero": "return 0\n",
            "chapter_1/valid/seven": "return 7\n",
            "chapter_1/invalid_lex/sign": "return @\n",
            "chapter_1/invalid_parse/bare": "return\n",
            "chapter_2/valid/high": "return 200\n",
            "chapter_2/valid/extra_credit/hex": "return 0x10\n",
            "chapter_2/invalid_semantics/name": "return x\n",
        }
        self.write_all("c/tests", programs, ".c")
        statuses = {"1/valid/zero": 0, "1/valid/seven": 7, "2/valid/high": 200, "2/valid/extra_credit/hex": 16}
        results = {f"chapter_{name}.c": {"return_code": status} for name, status in statuses.items()}
        self.write("c/expected_results.json", json.dumps(results))
        self.write("c/test_properties.json", '{"requires_mathlib": [], "libs": {}, "assembly_libs": {}}')

    def compiler(self, first: str = "") -> str:
        body = f"""
            for file; do :; done
            read -r _ value < "$file"
            refuse() {{ echo "error: $1" >&2; exit 1; }}
            {first}
            [ "$value" = @ ] && refuse "a stray sign"
            [ "$1" = --lex ] && exit 0
            case $value in "" | *x*) refuse "no number" ;; esac
            printf '#!/bin/sh\\nexit %s\\n' "$value" > "${{file%.c}}"
            chmod +x "${{file%.c}}"
        """
        return self.script("cc", body)

    def test_chapters_are_milestones_and_extra_credit_is_optional(self) -> None:
        found = self.results("c/tests", "--", self.compiler())
        self.assertEqual((found["passed"], found["counted"]), (6, 6))
        self.assertEqual(failing(found), {"chapter_2/valid/extra_credit/hex": "false-error"})
        self.results("c/tests", "--strict", "--", self.compiler(), status=1)
        self.assertEqual(self.results("c/tests", "--milestone", "chapter_1", "--", self.compiler())["counted"], 4)

    def test_the_exit_status_is_the_result(self) -> None:
        found = self.results("c/tests", "--milestone", "chapter_1", "--", self.compiler("value=${value%7}"), status=1)
        self.assertEqual(set(failing(found)), {"chapter_1/valid/seven"})
        found = self.results("c", "--", self.compiler('[ "$value" = 200 ] && value=201'), status=1)
        self.assertEqual(failing(found)["tests/chapter_2/valid/high"], "wrong-output")

    def test_an_early_stage_accepts_what_a_later_one_refuses(self) -> None:
        self.assertEqual(self.results("c/tests", "--stage", "lex", "--", self.compiler())["passed"], 6)

    def test_a_refusal_leaves_nothing_behind(self) -> None:
        untidy = self.compiler('touch "${file%.c}.s"')
        found = self.results("c/tests", "--milestone", "chapter_1", "--", untidy, status=1)
        self.assertEqual(set(failing(found)), {"chapter_1/invalid_lex/sign", "chapter_1/invalid_parse/bare"})

    def test_only_a_program_with_no_main_function_anywhere_gets_the_wrapper(self) -> None:
        programs = {
            "bare": "int target(void) { return 3; }\n",
            "whole": "int target(void) { return 3; }\nint main(void) { return target(); }\n",
            "a_stack_alignment": "int check(void) { return 3; }\n",
        }
        self.write_all("c/tests/chapter_20/int_only", programs, ".c")
        for name, callee in (("wrapper", "target"), ("aligned", "check")):
            self.write("main.c", f"int {callee}(void);\nint main(void) {{ return {callee}(); }}\n")
            self.write(
                f"c/tests/chapter_20/helper_libs/{name}_linux.s",
                subprocess.check_output(["gcc", "-S", "-o", "-", "main.c"], cwd=self.folder, text=True),
            )
        results = json.loads(self.read("c/expected_results.json"))
        results |= {f"chapter_20/int_only/{name}.c": {"return_code": 3} for name in programs}
        self.write("c/expected_results.json", json.dumps(results))
        libraries = {"chapter_20/int_only/a_stack_alignment.c": ["chapter_20/helper_libs/aligned"]}
        self.write(
            "c/test_properties.json", json.dumps({"requires_mathlib": [], "libs": {}, "assembly_libs": libraries})
        )
        gcc = self.script(
            "cc",
            'while [ "${1#--}" != "$1" ]; do shift; done; if [ "$1" = -c ]; then gcc -c "$2" -o "${2%.c}.o"; else gcc "$1" -o "${1%.c}"; fi',
        )
        self.assertEqual(self.results("c/tests", "--rule", "chapter_20", "--", gcc)["passed"], 3)

    def test_a_valid_program_that_the_table_lacks_is_named(self) -> None:
        self.write("c/tests/chapter_1/valid/new.c", "return 3\n")
        self.assertIn("valid/new.c", self.assay("run", "c/tests", "--", self.compiler(), status=None).stderr)


class Pairs(FolderTest):
    """The programs are shell scripts."""

    def test_every_partner_is_used(self) -> None:
        files = {"a.sh": "read x; echo $x; echo oh >&2; exit 3", "a.in": "b\n", "a.out": "b\n", "a.err": "oh\n"}
        right = {
            **files,
            "a.status": "3\n",
            "b.sh": "echo 1; case $- in *e*) ;; *) echo 2 ;; esac",
            "b.args": "-e\n",
            "b.correct": "1\n",
        }
        self.write_all("tests", right)
        self.assertEqual(verdicts(self.results("tests", "--", "sh")), {"a": "pass", "b": "pass"})
        for name, content in {"a.in": "c\n", "a.err": "ah\n", "a.status": "4\n", "b.args": "-u\n"}.items():
            with self.subTest(name):
                self.write_all("tests", {**right, name: content})
                self.assertEqual(set(failing(self.results("tests", "--", "sh", status=1))), {name[0]})

    def test_standard_error_counts_only_where_it_is_stated_but_a_crash_never_passes(self) -> None:
        files = {"a.sh": "echo 1; echo error >&2", "b.sh": "echo 1; kill -SEGV $$"}
        self.write_all("tests", {**files, "a.out": "1\n", "b.out": "1\n"})
        self.assertEqual(verdicts(self.results("tests", "--", "sh", status=1)), {"a": "pass", "b": "crash"})

    def test_partners_next_door_and_several_inputs(self) -> None:
        files = {"tests/twice.sh": "read x; echo $x$x", "tests/plain.sh": "echo 1", "expected/plain.out": "1\n"}
        inputs = {"input/twice.1.in": "a\n", "input/twice.2.in": "b\n"}
        self.write_all("course", {**files, **inputs, "expected/twice.1.out": "aa\n", "expected/twice.2.out": "b\n"})
        found = self.results("course", "--", "sh", status=1)
        self.assertEqual((found["passed"], found["counted"]), (2, 3))
        self.assertRegex(" ".join(failing(found)), r"^tests/twice\W2$")

    def test_files_from_other_systems_give_the_clean_result(self) -> None:
        files = {
            "a b/été.sh": "\ufeffread x\r\necho $x$x\r\n",
            "a b/été.in": "é\r\n",
            "a b/été.out": "\ufefféé\r\n",
            "a b/._été.sh": "junk",
            ".git/x.sh": "junk",
            "a b/v1.5.out": "1\n",
        }
        self.write_all("my tests", files)
        (self.folder / "my tests/a b/v1.5.sh").symlink_to(self.write("elsewhere.sh", "echo 1"))
        (self.folder / "my tests/a b/round").symlink_to("..")
        self.assertEqual(verdicts(self.results("my tests", "--", "sh")), {"a b/été": "pass", "a b/v1.5": "pass"})
        self.assertEqual(self.assay("rules", "my tests").stderr, "")

    def test_a_file_with_no_partner_is_named(self) -> None:
        files = {"a.sh": "echo 1", "a.out": "1\n", "b.sh": "echo 1", "b.out": "1\n"}
        self.write_all("tests", {**files, "lonely.sh": "echo 2", "orphan.out": "3\n"})
        (self.folder / "tests/broken.sh").symlink_to("nowhere")
        finished = self.assay("run", "tests", "--", "sh")
        for name in ("lonely.sh", "orphan.out", "broken.sh"):
            self.assertIn(f"tests/{name}", finished.stderr)
        self.assertIn("Left out", finished.stdout)

    def test_a_malformed_partner_is_refused(self) -> None:
        self.write_all("tests", {"a.sh": "echo 1", "a.out": "1\n"})
        for name, content in {"a.status": "three\n", "a.error": "fatal\n"}.items():
            partner = self.write(f"tests/{name}", content)
            self.assertIn(f"tests/{name}", self.refusal("run", "tests", "--", "sh"))
            partner.unlink()

    def test_students_do_not_see_a_hidden_test(self) -> None:
        files = {"open/a.sh": "echo 1", "open/a.out": "1\n", "hidden/b.sh": "echo riddle", "hidden/b.out": "answer\n"}
        self.write_all("tests", files)
        found = self.results("tests", "--report", "gradescope=student.json", "--", "sh", status=1)
        self.assertEqual((found["passed"], found["counted"]), (1, 2))
        self.assertNotRegex(self.read("student.json"), "riddle|answer")


class Comparing(FolderTest):
    """The subject is `cat`, so a program is its own output."""

    def judged(self, outputs: dict[str, str], expected: str, *flags: str) -> Json:
        self.write_all("tests", outputs, ".txt")
        self.write_all("tests", dict.fromkeys(outputs, expected), ".out")
        return self.results("tests", *flags, "--", "cat", status=None)

    def test_bytes_lines_and_words(self) -> None:
        outputs = {"same": "a b\nc\n", "unended": "a b\nc", "spaced": " a\tb c\n\n", "glued": "ab\nc\n"}
        for forgiven, way in enumerate(["bytes", "lines", "words"], 1):
            with self.subTest(way):
                found = self.judged(outputs, outputs["same"], "--compare", way)
                self.assertEqual(set(failing(found)), set(list(outputs)[forgiven:]))

    def test_json_names_the_path_that_differs(self) -> None:
        outputs = {"same": '{"b":[1,{"c":"\\u0041"}],\n"a":null}', "other": '{"a":null,"b":[1,{"c":"B"}]}', "cut": "{"}
        found = self.judged(outputs, '{ "a": null, "b": [1, { "c": "A" }] }\n', "--compare", "json")
        self.assertEqual(set(failing(found)), {"other", "cut"})
        self.assertIn('$.b[1].c is "B", not "A"', case_of(found, "other")["detail"])

    def test_a_layout_names_keys_to_ignore(self) -> None:
        self.write("tests/layout.toml", 'extends = "pairs"\nprograms = ".txt"\ncompare = "json"\nignore_keys = ["at"]')
        outputs = {"moved": '[{"at": 2, "x": 1}]', "lacking": '[{"x": 1}]', "other": '[{"at": 1, "x": 2}]'}
        self.assertEqual(set(failing(self.judged(outputs, '[{"at": 1, "x": 1}]'))), {"other"})

    def test_a_checker_decides(self) -> None:
        checker = self.script("any order", 'grep -q a "$2" || exit 7; [ "$(sort "$1" "$3")" = "$(sort "$4")" ]')
        found = self.judged({"turned": "b\na\n", "other": "a\nc\n"}, "a\nb\n", "--checker", f"'{checker}' /dev/null")
        self.assertEqual(verdicts(found), {"turned": "pass", "other": "wrong-output"})

    def test_a_checker_in_a_layout_lies_beside_it(self) -> None:
        self.script("staff/check", 'grep -q yes "$3"')
        self.write("staff/mine.toml", 'extends = "pairs"\nchecker = "./check"\n')
        found = self.judged({"a": "yes\n", "b": "no\n"}, "yes, or the like\n", "--layout", "staff/mine.toml")
        self.assertEqual(set(failing(found)), {"b"})

    def test_a_broken_checker_is_no_mark_against_the_subject(self) -> None:
        self.write_all("tests", {"a.txt": "1\n", "a.out": "2\n"})
        checkers = {self.script("exits", "exit 3"): "exit 3", self.script("dies", "kill -SEGV $$"): "SIGSEGV"}
        for checker, ending in {**checkers, "./absent": "absent"}.items():
            with self.subTest(checker):
                self.assertIn(ending, self.refusal("run", "tests", "--checker", checker, "--", "cat"))


class OwnLayouts(FolderTest):
    BY_PATH = """
        programs = ".t"
        [beside]
        stdout = ".out"
        [[path]]
        pattern = '^(\\w+)_bad'
        error = "static"
        [[path]]
        pattern = '^([a-z]+)_'
        rule = "$1"
    """
    FILES = {"say_one.t": "say 1\n", "say_one.out": "1\n", "let_bad.t": "let a b\n", "say_bad.t": "say b\n"}

    def test_an_input_file_is_not_offered_as_the_expected_output(self) -> None:
        for name in ("one.stk", "two.stk", "one.in"):
            self.write(f"bare/{name}", "1\n")
        self.assertIn('stdout = ".out"', self.refusal("run", "bare", "--", "cat"))

    def test_an_unknown_extension_that_pairs_up_is_the_expected_output(self) -> None:
        self.write_all("tests", {"a.t": "say 1\n", "a.want": "1\n", "b.t": "say 2\n", "b.want": "3\n", "c.t": ""})
        self.assertEqual(
            verdicts(self.results("tests", "--", self.tally, status=1)), {"a": "pass", "b": "wrong-output"}
        )
        self.assertIn("stdout in *.want", self.saved()["layout"])

    def test_an_unknown_folder_gets_a_layout_to_start_from(self) -> None:
        self.write_all("tests", {"a.t": "say 1\n", "b.t": "say 2\n", "c.t": ""})
        said = self.refusal("run", "tests", "--", self.tally)
        for part in ("3 files ending in .t", "assay record", "--layout"):
            self.assertIn(part, said)
        self.write("mine.toml", said[said.index("programs =") :])
        self.write_all("tests", {"a.out": "1\n", "b.out": "2\n"})
        self.assertEqual(self.results("tests", "--layout", "mine.toml", "--", self.tally)["passed"], 2)

    def test_an_empty_folder_is_refused(self) -> None:
        (self.folder / "tests").mkdir()
        self.assertIn("tests", self.refusal("run", "tests", "--", self.tally))
        self.assertIn("tests", self.refusal("run", "tests", "--layout", "pairs", "--", self.tally))

    def test_paths_give_errors_and_rules(self) -> None:
        self.write_all("tests", self.FILES)
        self.write("tests/layout.toml", self.BY_PATH)
        found = self.results("tests", "--", self.tally)
        self.assertEqual({rule["id"]: rule["passed"] for rule in found["rules"]}, {"say": 2, "let": 1})

    def test_a_print_before_a_faulty_program_shows_its_phase(self) -> None:
        self.write_all("tests", self.FILES)
        self.write("tests/layout.toml", self.BY_PATH)
        self.results("tests", "--", self.tally, "late")
        self.write("tests/layout.toml", '        print = { statement = "say 5\\n", stdout = "5\\n" }' + self.BY_PATH)
        self.results("tests", "--", self.tally)
        found = self.results("tests", "--", self.tally, "late", status=1)
        self.assertEqual(failing(found), {"let_bad": "wrong-phase", "say_bad": "wrong-phase"})

    def test_a_print_keeps_the_lines_of_errors_right(self) -> None:
        self.write_book()
        keys = 'extends = "crafting-interpreters"\nprint = { statement = "say 5\\n", stdout = "5\\n" }\n'
        self.write("book/layout.toml", keys)
        self.on_book(status=0)
        self.assertEqual(set(failing(self.on_book("late"))), set(STATIC))

    def test_a_program_holds_several_runs(self) -> None:
        pattern = r"(?m)^//in\n(?P<stdin>(?s:.*?))^//out\n(?P<stdout>(?s:.*?))^//end"
        self.write("tests/layout.toml", f"programs = '.t'\n[runs]\npattern = '{pattern}'\nprefix = '//'\n")
        runs = "".join(f"//in\n//{number}\n//out\n//{9 - number}\n//end\n" for number in (0, 2, 5))
        self.write("tests/less.t", f"ask a\nsay 9 - a\n{runs}".encode())
        self.assertEqual(self.results("tests", "--", self.tally)["passed"], 3)
        self.assertEqual(self.results("tests", "--", self.tally, "minus-adds", status=1)["passed"], 1)

    def test_a_faulty_layout_is_refused_with_its_line(self) -> None:
        self.write_all("tests", self.FILES)
        faults = {
            "programz = 1": 2,
            "skip = oops": 2,
            'compare = "loosely"': 2,
            'extends = "nonesuch"': 2,
            "[[path]]\npattern = '('": 3,
            "[[path]]\nerror = 'fatal'": 3,
            "[[path]]\nin = 'nonesuch'": 3,
            "[[path]]\nstages = ['nonesuch']": 3,
            "[[line]]\npattern = '(?P<text>.*)'\nmeans = 'joy'": 4,
            "[[line]]\nmeans = 'stdout'\npattern = 'no group'": 4,
            "[milestones.a]\nbefore = 'a'": 3,
        }
        for text, line in faults.items():
            with self.subTest(text):
                self.write("mine.toml", f'programs = ".t"\n{text}\n')
                self.assertIn(f"mine.toml:{line}: ", self.refusal("rules", "tests", "--layout", "mine.toml"))
