"""Runs the commands in the `sh` blocks of the README and the guides, and checks their links, paths and flags.

Each page gets one shell and a fresh folder. A command must exit 0, unless it ends with `# exits N`.
"""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
import textwrap
from pathlib import Path

from support import ASSAY, MUTANT, REFERENCE, SOURCE, AssayTest, Finished

FENCED_BLOCK = re.compile(r"^ *(`{3,})(\w*)[^`\n]*\n(.*?)^ *\1`* *$", re.MULTILINE | re.DOTALL)
PAGES = [SOURCE / "README.md", SOURCE / "CHANGELOG.md", *sorted(SOURCE.glob("docs/*.md"))]
FLAGS_OF_OTHER_PROGRAMS = {
    "--experimental-vm-modules",
    "--module",
    "--no-warnings",
    "--unsafe",
    "--ci",
    "--long",
    "--log_level",
    "--offline",
}
BUG = "slice 20.end-past/clamped run"

TEST_PROGRAMS = {
    "arithmetic": "var n 6;\nset n n * 7;\nprint n;\n",
    "loop": 'var s "ab";\nrepeat 3 set s s + "c";\nprint s;\n',
    "slicing": 'var word "conformance";\nprint word[3:7];\n',
    "undeclared": "print nothing;\n",
}

BIG_PROGRAM = """
    var title "conformance";
    var rule "-" * 11;
    var width 4;
    var total 0;
    print title;
    print rule;
    repeat 3 set total total + width;
    print total;
    print title[0:width];
    set title title + "!";
    print title[width:total + width];
    print rule;
    """


def is_whole_command(text: str) -> bool:
    if text.endswith("\\\n"):
        return False
    checked = subprocess.run(["bash", "-n"], input=text, capture_output=True, text=True)
    return checked.returncode == 0 and not checked.stderr  # An open here-document gets only a warning.


def commands_in(page: str) -> list[str]:
    commands = []
    for _, language, block in FENCED_BLOCK.findall(page):
        pending = ""
        for line in textwrap.dedent(block).splitlines(keepends=True) if language == "sh" else []:
            if pending or (line.strip() and not line.lstrip().startswith("#")):
                pending += line
            if pending and is_whole_command(pending):
                commands.append(pending)
                pending = ""
        if pending:
            raise AssertionError(f"the shell cannot parse:\n{pending}")
    return commands


def script_for(commands: list[str]) -> str:
    lines = ['ci/assay() { assay "$@"; }']
    for command in commands:
        marked = re.search(r"# exits (\d)\s*\Z", command)
        wanted = marked[1] if marked else "0"
        lines.append(f"printf '$ %s' {shlex.quote(command)}")
        lines.append(f'{command}got=$?; [ $got = {wanted} ] || {{ echo "exit $got, not {wanted}"; exit 1; }}')
    return "\n".join([*lines, "echo reached the end\n"])


def prose_of(page: Path) -> str:
    return FENCED_BLOCK.sub("", page.read_text())


def anchors_in(page: Path) -> list[str]:
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


class DocsTest(AssayTest):
    def furnish(self) -> None:
        """Makes what the pages take their reader to have."""
        self.script("mine", f'exec {shlex.quote(str(MUTANT))} {BUG} "$@"')
        self.write("big.slice", BIG_PROGRAM)
        shutil.copytree(SOURCE / "docs" / "examples", self.folder / "docs" / "examples")
        for name, program in TEST_PROGRAMS.items():
            self.write(f"tests/{name}.slice", program)

        # The sandbox shows no build folder, and a compiled program is removed, so each build unpacks its engine.
        for name, engine, words in [("team-1", REFERENCE, "slice run"), ("team-2", MUTANT, BUG)]:
            self.script(f"submissions/{name}/interp.sh", f'exec "${{0%/*}}/engine" {words} "$@"')
            recipe = "tail -c +2 engine.data > engine; chmod +x engine; cp interp.sh interp"
            self.write(f"submissions/{name}/Makefile", f"interp: interp.sh\n\t{recipe}\n")
            self.write(f"submissions/{name}/engine.data", b"#" + engine.read_bytes())
        self.write("submissions/team-3/Makefile", "interp: interp.sh\n\tcp interp.sh interp\n")

    def follow(self, page: str) -> Finished:
        self.folder = Path(tempfile.mkdtemp(dir=self.folder.parent))
        self.furnish()
        script = self.folder.with_suffix(".sh")
        script.write_text(script_for(commands_in(page)))
        return subprocess.run(
            ["bash", str(script)],
            cwd=self.folder,
            env={**self.environment, "PATH": f"{ASSAY.parent}{os.pathsep}{os.environ['PATH']}"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
            timeout=1800,
        )

    def assert_followed(self, page: str) -> str:
        output = self.follow(page).stdout
        self.assertTrue(output.endswith("reached the end\n"), output[-4000:])
        return output

    def test_every_page(self) -> None:
        self.assertTrue(any(commands_in(page.read_text()) for page in PAGES))
        for page in PAGES:
            with self.subTest(page=page.name):
                self.assert_followed(page.read_text())

    def test_every_link_leads_somewhere(self) -> None:
        for page in PAGES:
            for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", prose_of(page)):
                with self.subTest(page=page.name, path=path, anchor=anchor):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_in(target))

    def test_every_path_of_the_source_exists(self) -> None:
        for page in PAGES:
            for path in re.findall(r"`((?:ci|conformance|docs|fuzz|reference|spec)/[\w./-]+)", prose_of(page)):
                with self.subTest(page=page.name, path=path):
                    self.assertTrue((SOURCE / re.sub("LANGUAGE|NAME", "slice", path)).exists())

    def test_every_flag_exists(self) -> None:
        overview = self.assay("--help").stdout
        helps = [self.assay(name, "--help").stdout for name in re.findall(r"^  (\w+)  ", overview, re.MULTILINE)]
        flag = re.compile(r"(?<![\w-])--[a-z][\w-]*")
        known = {*flag.findall(" ".join([overview, *helps])), *FLAGS_OF_OTHER_PROGRAMS}
        for page in PAGES:
            with self.subTest(page=page.name):
                self.assertEqual(set(flag.findall(prose_of(page))) - known, set())

    def test_the_tutorial_shows_the_report_that_it_gets(self) -> None:
        page = (SOURCE / "docs" / "adding-a-language.md").read_text()
        (shown,) = [block for _, language, block in FENCED_BLOCK.findall(page) if language == "text"]
        output = self.assert_followed(page)
        for line in shown.splitlines():
            if "stderr" not in line:  # The wording is bash's.
                self.assertIn(line, output)

    def test_the_readme_shows_the_report_that_it_gets(self) -> None:
        page = (SOURCE / "README.md").read_text()
        (shown,) = [block for _, language, block in FENCED_BLOCK.findall(page) if language == "text"]
        self.assertIn(shown, self.assert_followed(page))

    def test_one_file_of_the_layouts_page_gives_two_cases(self) -> None:
        self.assertIn("2 of 2 required", self.assert_followed((SOURCE / "docs" / "writing-layouts.md").read_text()))

    def test_the_furniture_is_what_the_pages_say(self) -> None:
        output = self.assert_followed(
            """
            ```sh
            ci/assay reduce slice big.slice -- ./mine  # exits 1
            assay coverage slice --programs tests/
            assay grade slice submissions/* --rule 20 --build make -- ./interp  # exits 1
            ```
            """
        )
        self.assertIn("missed a dynamic error", output)
        self.assertRegex(output, r"PASS team-1")
        self.assertRegex(output, r"FAIL team-2")
        self.assertRegex(output, r"team-3: .*build")

    def test_a_wrong_status_stops_a_page(self) -> None:
        for command, complaint in [("false", "exit 1, not 0"), ("true  # exits 2", "exit 0, not 2")]:
            finished = self.follow(f"```sh\n{command}\ntouch later\n```\n")
            self.assertEqual((finished.returncode, finished.stdout.splitlines()[-1]), (1, complaint))
            self.assertFalse((self.folder / "later").exists())

    def test_only_sh_blocks_are_commands(self) -> None:
        page = "```text\nno\n```\n\n```sh\n# a remark\ncat <<EOF\n\nEOF\nls \\\n  -l\n```\n\n```\nno\n```\n"
        self.assertEqual(commands_in(page), ["cat <<EOF\n\nEOF\n", "ls \\\n  -l\n"])
