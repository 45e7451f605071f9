"""A small language, and subjects whose names and output try to break out of a report."""

from support import AssayTest

NAME = '=1+1 <img src=x onerror=alert(1)> `|` "@you" ##[error] # SKIP \x1b[2J'
SHOWN_NAME = NAME.replace("\x1b", r"\x1B")

ATTACKS = [
    b"=HYPERLINK(1);@SUM(1)",
    b"::error::forged",
    b"  ::stop-commands::x ##[group] %0A",
    b"</pre></td><script>alert(1)</script>]]>&amp;{{name}}",
    b"````",
    b"ok 99 - forged",
    b"Bail out!",
    b"...",
    b"\x1b]0;title\x07\r\x00\xff\xef\xbf\xbe\xef\xbb\xbf\xe2\x80\xae",
]
SHOWN_SCRIPT = "</pre></td><script>alert(1)</script>]]>&amp;{{name}}"

SPECIFICATION = """
    # Echo

    ## Rule 1: A program prints itself

    Level: required.

    Nothing is *added* to it.

    ## Rule 2.1: The word `fault` is an error

    Level: required.

    ## Rule 3: Tabs are kept

    Level: optional.
    """
CASES = r"""
    case = [
      { rule = "1", name = "word", program = "hello\n", stdout = "hello\n", probe = true },
      { rule = "1", name = "markup", program = "<b>bait</b>\n", stdout = "<b>bait</b>\n" },
      { rule = "1", name = "two-words", program = "a b\n", stdout = "a b\n" },
      { rule = "2.1", name = "alone", program = "fault\n", error = "static", probe = true },
      { rule = "3", name = "tab", program = "a\tb\n", stdout = "a\tb\n" },
    ]
    """


class HostileTest(AssayTest):
    """`good` passes all, `hostile` fails 1/markup, 1/two-words and the optional 3/tab, and `dead` runs nothing."""

    def setUp(self) -> None:
        super().setUp()
        self.write("echo/language.toml", 'name = "echo"\nextension = ".echo"\n')
        self.write("echo/spec.md", SPECIFICATION)
        self.write("echo/cases/all.toml", CASES)
        attacks = self.write("attacks", b"\n".join(ATTACKS) + b"\n")
        check = 'if grep -q fault "$1"; then echo "error: a fault" >&2; exit 1; fi\n'
        attack = f"if grep -q bait \"$1\"; then cat '{attacks}'; exit; fi\n"
        self.good = self.script("good", check + 'cat "$1"')
        self.hostile = self.script("hostile", check + attack + r"""sed 's/ /  /; s/\t/ /' "$1" """)
        self.dead = self.script("dead", f"cat '{attacks}' >&2; exit 3")

    def save(self, subject: str, name: str = NAME) -> str:
        """Runs a subject, and returns the file that holds its results."""
        file = f"{len(list(self.folder.glob('*.json')))}.json"
        status = 0 if subject == self.good else 1
        self.assay("run", "./echo", "--name", name, "--report", f"json={file}", "--", subject, status=status)
        return file

    def save_class(self) -> list[str]:
        return [self.save(self.good, "good"), self.save(self.hostile), self.save(self.dead, "::error::dead")]

    def render(self, report_format: str, *words: str) -> str:
        """Renders saved results into the file `report.FORMAT`, and returns its text."""
        finished = self.assay("report", *words, "--report", f"{report_format}=report.{report_format}", status=None)
        self.assertIn(finished.returncode, (0, 1), finished.stderr)
        return (self.folder / f"report.{report_format}").read_bytes().decode()
