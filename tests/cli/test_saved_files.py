"""However an editor saved a file, it gives the clean file's result or a message that names the cause."""

import json
import re
import subprocess
from pathlib import Path
from typing import Callable

from support import REFERENCE, AssayTest, Word

Saving = Callable[[str], bytes]

HARMLESS: dict[str, Saving] = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "no final newline": lambda text: text.removesuffix("\n").encode(),
}

HARMLESS_TO_ASSAY: dict[str, Saving] = {
    **HARMLESS,
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "LF and CRLF": lambda text: text.replace("\n", "\r\n", 2).encode("utf-8-sig"),
    "blank lines at the end": lambda text: (text + " \n\n").encode(),
}

# Each with what the message must say.
WIDE: list[tuple[Saving, str]] = [
    (lambda text: text.encode("utf-16"), "UTF-16"),
    (lambda text: text.encode("utf-16-le"), "UTF-16"),
    (lambda text: text.encode("utf-16-be"), "UTF-16"),
]

HARMFUL: list[tuple[Saving, str]] = [
    *WIDE,
    (lambda text: text.encode("utf-32"), "UTF-32"),
    (lambda text: text.replace("\n", "\ncaf\u00e9", 1).encode("cp1252"), ":2: found byte .*not UTF-8"),
    (lambda text: text.replace("\n", "\n\r ", 1).encode(), ":2: found a carriage return"),
    (lambda text: text.replace("\n", "\n\0", 1).encode(), ":2: found a NUL"),
    (lambda text: text.replace("\n", "\n\x1b[32m", 1).encode(), ":2: found a terminal's escape code"),
    (lambda text: b"", "empty|no rule"),
]

HARMFUL_TO_TOML: list[tuple[Saving, str]] = [
    (lambda text: f"```toml\n{text}```\n".encode(), "code fence"),
    (lambda text: text.replace('= "', "= \u201c").encode(), "curly quote"),
    (lambda text: text.replace(" = ", "\u00a0= ").encode(), "non-breaking space"),
]


class UsersFilesTest(AssayTest):
    def setUp(self) -> None:
        super().setUp()
        self.assay("new", "mylang")
        self.write(
            "wrong.awk", self.read("mylang/reference.awk").replace('fail("3.by-zero", "division by zero")', "return 0")
        )
        self.wrong = ["--", "awk", "-f", "wrong.awk"]

    def outcome(self, *words: Word) -> tuple[int, str]:
        finished = self.assay(*words, status=None)
        return finished.returncode, re.sub(r'"execution_time": [\d.e-]+', "", finished.stdout)

    def check(self, name: str, *words: Word) -> None:
        text = self.read(name)
        clean = self.outcome(*words)
        self.assertNotEqual(clean[0], 2)
        for way, save in HARMLESS_TO_ASSAY.items():
            with self.subTest(way):
                self.write(name, save(text))
                self.assertEqual(self.outcome(*words), clean)
        for save, cause in HARMFUL + (HARMFUL_TO_TOML if name.endswith(".toml") else []):
            if save(text) != text.encode():
                with self.subTest(cause):
                    self.write(name, save(text))
                    self.assertRegex(self.refusal(*words), f"{name}.*({cause})")

    def test_specification(self) -> None:
        self.check("mylang/spec.md", "rules", "mylang", 3)

    def test_language(self) -> None:
        self.check("mylang/language.toml", "run", "mylang", "--rule", 3)

    def test_cases(self) -> None:
        self.check("mylang/cases/3.toml", "run", "mylang", "--rule", 3, *self.wrong)

    def test_profile(self) -> None:
        self.write("profile.toml", '[errors]\nexit_status = "always"\nstream = "stdout"\nline_base = 0\n')
        self.check("profile.toml", "run", "mylang", "--rule", 3, "--profile", "profile.toml")

    def test_baseline(self) -> None:
        self.assay("run", "mylang", "--write-baseline", "baseline.toml", *self.wrong)
        self.check("baseline.toml", "run", "mylang", "--rule", 3, "--baseline", "baseline.toml", *self.wrong)

    def test_weights(self) -> None:
        self.assay("run", "mylang", "--report", "json=saved.json", *self.wrong, status=1)
        self.write("weights.toml", "1 = 2.5\n3 = 10\n4 = 7\ndefault = 0\n")
        self.check("weights.toml", "report", "saved.json", "--weights", "weights.toml", "--report", "gradescope")

    def test_saved_results(self) -> None:
        self.assay("run", "mylang", "--report", "json=saved.json", *self.wrong, status=1)
        self.check("saved.json", "report", "saved.json")

    def test_edited_results_name_the_key(self) -> None:
        self.assay("run", "mylang", "--report", "json=saved.json")
        text = json.dumps(json.loads(self.read("saved.json")))
        for old, new, cause in [
            ('"position": 0', '"position": "0"', "'position'.*must be number"),
            ('"kind": "syntax"', '"kind": null', "'kind'.*must be string"),
            ('"required": true', '"needed": true', "'required' is missing"),
            ('"strict": false,', "", "'strict' is missing"),
            ('"position": ', '"position": 1e70, "was": ', "'position' must be a whole number"),
            ('"position": ', '"position": -1, "was": ', "'position' must be a whole number"),
        ]:
            self.write("edited.json", text.replace(old, new))
            self.assertRegex(self.refusal("report", "edited.json"), cause)


class SpecificationTest(AssayTest):
    """No way of typing a rule or an obligation may drop it in silence."""

    def setUp(self) -> None:
        super().setUp()
        self.assay("new", "mylang")
        self.text = self.read("mylang/spec.md")

    def retype(self, old: str, new: str) -> None:
        self.assertIn(old, self.text)
        self.write("mylang/spec.md", self.text.replace(old, new).encode())

    def test_what_looks_the_same_reads_the_same(self) -> None:
        clean = self.assay("coverage", "mylang").stdout
        for old, new in [
            (" ", "\u00a0"),
            (" ", "\t"),
            (" ", "  "),
            ("\n", " \n"),
            ("\n", "\n  "),
            ("\n- ", "\n+ "),
            ("\n- ", "\n*   "),
            ("### Rule 3", "\ufeff### Rule 3"),
            ("```", "~~~~"),
            ("### Rule 4:", "###Rule 4:"),
            ("### Rule 4:", "### RULE 4:"),
            ("### Rule 4:", "### **Rule 4**:"),
            ("### Rule 4:", "### Rule 4\uff1a"),
            ("- `negative`", "- \u2018negative\u2019"),
            ("- `negative`", "- negative"),
            ("- `negative` ", "- `negative`"),
            ("- `negative`", "\u2022 `negative`"),
            ("### Rule 2", "````\n```\n### Rule 9: An example\n````\n### Rule 2"),
            ("### Rule 2", "```inline``` code\n### Rule 2"),
        ]:
            with self.subTest(new):
                self.retype(old, new)
                self.assertEqual(self.assay("coverage", "mylang").stdout, clean)

    def test_a_near_miss_is_named(self) -> None:
        for old, new, cause in [
            ("### Rule 4:", "### Rule 4", "a rule's heading has the form"),
            ("- `negative`", "- `not negative`", "an obligation has the form"),
            ("- `negative`", "#### Details\n- `negative`", "no other heading between"),
            ("### Rule 4", "```\n### Rule 4", "never closed"),
        ]:
            with self.subTest(new):
                self.retype(old, new)
                self.assertRegex(self.refusal("rules", "mylang"), rf"spec.md:\d+: .*{cause}")


class ProgramsTest(AssayTest):
    def samples(self, language: str) -> list[Path]:
        """From each rule, a valid program that needs no other input and has nothing odd in its bytes."""
        self.assay("export", language, language, "--input", "program")
        chosen: dict[Path, Path] = {}
        for program in sorted((self.folder / language).glob("*/*.program")):
            text = program.read_bytes()
            needs_more = any(program.with_suffix(end).exists() for end in [".error", ".args", ".stdin", ".files"])
            prints = program.with_suffix(".out").stat().st_size > 0
            if prints and not needs_more and re.fullmatch(rb"[ -~\n]{1,2000}\n", text):
                chosen.setdefault(program.parent, program)
        return list(chosen.values())

    def run_saved(self, language: str, content: bytes) -> tuple[int, bytes, str]:
        self.write("sample", content)
        command = [str(REFERENCE), language, "run", "sample"]
        finished = subprocess.run(command, cwd=self.folder, input=b"", capture_output=True, timeout=120)
        return finished.returncode, finished.stdout, finished.stderr.decode(errors="replace")

    def check(self, language: str, text: str) -> None:
        clean = self.run_saved(language, text.encode())
        self.assertEqual(clean[0], 0)
        for way, save in HARMLESS.items():
            self.assertEqual(self.run_saved(language, save(text)), clean, way)
        for save, cause in WIDE:
            status, _, message = self.run_saved(language, save(text))
            self.assertEqual(status, 65)
            self.assertIn(cause, message)

        # A quote in a comment does no harm, and the last program has one where a token belongs in any language.
        curled = re.sub(r"'([^'\n]*)'", "\u2018\\1\u2019", re.sub(r'"([^"\n]*)"', "\u201c\\1\u201d", text))
        for changed in [curled, "\u201c" + text]:
            status, output, message = self.run_saved(language, changed.encode())
            if (status, output, message) != clean or changed != curled:
                self.assertEqual(status, 65)
                self.assertIn("curly quote", message)

    def test_each_language(self) -> None:
        for language in self.shipped_languages():
            samples = self.samples(language)
            self.assertGreaterEqual(len(samples), 5)
            for sample in samples:
                with self.subTest(str(sample.relative_to(self.folder))):
                    self.check(language, sample.read_text())
