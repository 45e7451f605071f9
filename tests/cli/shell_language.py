"""A language whose programs are shell scripts, so that a case can make its subject do anything at all."""

import json
from typing import Any

from support import AssayTest, Json, Word

SPECIFICATION = """
    ## Rule plain: Output is written

    Level: required.

    ## Rule odd: Anything else

    Level: required.
"""

PROBES = """
    [[case]]
    name = "one"
    probe = true
    program = "echo one"
    stdout = "one\\n"

    [[case]]
    name = "two"
    probe = true
    program = "echo two"
    stdout = "two\\n"

    [[case]]
    name = "refused"
    probe = true
    program = "echo 'error: no' >&2; exit 1"
    error = "syntax"
"""


class ShellLanguageTest(AssayTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("shell/language.toml", 'name = "shell"\nextension = ".sh"\n')
        self.write("shell/spec.md", SPECIFICATION)
        self.write("shell/cases/plain.toml", PROBES)

    def write_cases(self, *cases: dict[str, Any]) -> None:
        """Files them under rule `odd`, as case-0, case-1 and so on."""
        text = ""
        for number, case in enumerate(cases):
            keys = {"name": f"case-{number}", **case}
            text += "[[case]]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items())
        self.write("shell/cases/odd.toml", text)

    def outcome(self, program: str, *flags: Word, **expectation: Any) -> Json:
        """Runs one program as a case, and returns its entry in the results."""
        self.write_cases({"program": program, **expectation})
        case: Json = self.results("shell", "--rule", "odd", *flags, "--", "sh", status=None)["cases"][0]
        return case

    def verdict(self, program: str, *flags: Word, **expectation: Any) -> str:
        return str(self.outcome(program, *flags, **expectation)["verdict"])
