"""The man page as man shows it, and the completion as an interactive bash performs it."""

import re
import subprocess

from support import REFERENCE, AssayTest


def flowed(text: str) -> str:
    return " ".join(text.split())


class HelpTest(AssayTest):
    def subcommands(self) -> list[str]:
        names = re.findall(r"^  ([a-z]+)  ", self.assay("--help").stdout, re.MULTILINE)
        self.assertIn("run", names)
        return names


class ManPageTest(HelpTest):
    def render(self) -> str:
        self.write("assay.1", self.assay("manual", "man").stdout.encode())
        environment = {**self.environment, "MANWIDTH": "100", "LC_ALL": "C.UTF-8"}
        command = ["man", "--warnings=w", "--local-file", str(self.folder / "assay.1")]
        shown = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
        self.assertEqual(shown.stderr, "")
        return flowed(shown.stdout)

    def test_it_has_every_word_of_each_subcommands_help(self):
        page = self.render()
        for name in self.subcommands():
            self.assertIn(flowed(self.assay(name, "--help").stdout.removeprefix("Usage:")), page)

    def test_it_has_every_line_of_the_references_help(self):
        page = self.render()
        for line in subprocess.check_output([REFERENCE, "--help"], text=True).removeprefix("Usage:").splitlines():
            self.assertIn(flowed(line), page)

    def test_an_unknown_format_is_refused_with_the_choices(self):
        self.assertIn("man, bash", self.refusal("manual", "zsh"))


class CompletionTest(HelpTest):
    def setUp(self):
        super().setUp()
        show_words = 'assay() { echo "$*"; }; assay-ref() { echo "$*"; }'
        # bash-completion, too, loads a script from inside a function.
        self.write(".rc", f"load() {{ source .script; }}; load; {show_words}\n")
        self.write(".script", self.assay("manual", "bash").stdout.encode())
        self.write("my file.toml", "")
        self.write("handed-in/one", "")

    def typed(self, keys: str) -> str:
        """Presses the keys and Enter, and returns the arguments that the command got."""
        environment = {**self.environment, "INPUTRC": "/dev/null", "HISTFILE": "/dev/null", "TERM": "dumb"}
        bash = subprocess.run(
            ["bash", "--rcfile", ".rc", "-i"],
            input=f"{keys}\n",
            cwd=self.folder,
            env=environment,
            capture_output=True,
            text=True,
            start_new_session=True,
            timeout=120,
        )
        self.assertNotRegex(bash.stderr, r"bash: (?!cannot set terminal|no job control)")
        return bash.stdout.strip()

    def offered(self, line: str) -> list[str]:
        insert_all_completions = "\x1b*"
        return self.typed(line + insert_all_completions).split()[line.count(" ") - 1 :]

    def test_every_subcommand_and_flag_is_offered(self):
        self.assertCountEqual(self.offered("assay "), self.subcommands())
        for name in self.subcommands():
            flags = re.findall(r"^  (--[a-z-]+)", self.assay(name, "--help").stdout, re.MULTILINE)
            self.assertEqual(set(self.offered(f"assay {name} --")) - {"--"}, {*flags, "--help"})

    def test_each_subcommand_offers_its_own_report_formats(self):
        for name in ("run", "coverage"):
            formats = re.findall(r"choices are: (.*)", self.refusal(name, "slice", "--report", "none"))[0].split(", ")
            self.assertCountEqual(self.offered(f"assay {name} slice --report "), [f"{each}=" for each in formats])

    def test_a_languages_own_words_are_offered(self):
        self.assertCountEqual(self.offered("assay run slice --stage "), ["lex", "parse", "check", "run"])
        self.assertCountEqual(self.offered("assay run --jobs 2 --strict slice --dialect "), ["default", "course"])
        self.assertCountEqual(self.offered("assay run slice --group "), ["I1", "I2", "I3"])
        self.assertCountEqual(self.offered("assay run slice --rule 2"), ["2", "20"])
        self.assertCountEqual(self.offered("assay rules slice K"), ["K1", "K2"])

    def test_tab_finishes_a_word(self):
        for keys, arguments in {
            "assay cov\tsl\t--mut\t": "coverage slice --mutants",
            "assay --v\t": "--version",
            "assay manual b\t": "manual bash",
            "assay run slice --stage=le\t": "run slice --stage=lex",
            "assay run slice --stage=lex --profile cou\t": "run slice --stage=lex --profile course",
            "assay run slice --report ju\tmy\t": "run slice --report junit=my file.toml",
            "assay run slice --report=ju\tmy\t": "run slice --report=junit=my file.toml",
            "assay run slice --baseline my\t": "run slice --baseline my file.toml",
            "assay run slice --jobs my\t": "run slice --jobs my",
            "assay run hand\t": "run handed-in/",
            "assay run ./other --stage le\t": "run ./other --stage le",
            "assay grade slice first hand\t": "grade slice first handed-in/",
            "assay coverage slice --programs first my\t": "coverage slice --programs first my file.toml",
            "assay run slice -- assay-r\tmy\t": "run slice -- assay-ref my file.toml",
            "assay-ref sl\tle\t-s\t--dia\tc\tmy\t": "slice lex -sum --dialect course my file.toml",
        }.items():
            with self.subTest(keys):
                self.assertEqual(self.typed(keys), arguments)
