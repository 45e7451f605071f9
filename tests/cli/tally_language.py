"""Tally, a language that Assay knows nothing of: a folder of tests, a specification, and interpreters in awk."""

import tomllib

from support import AssayTest, Json

INTERPRETER = r"""
    function trace(id) { if (ENVIRON["ASSAY_TRACE"] != "" && !traced[id]++) print id >> ENVIRON["ASSAY_TRACE"] }
    function reach(id) { if (running) trace(id) }
    function fail(id, why) { trace(id); print "error: line " lines[at] ": " why > "/dev/stderr"; exit 1 }
    function take(token) { return tokens[at] == token ? ++at : 0 }
    function need(token) { if (!take(token)) fail("4.malformed", "expected " token) }
    function name() {
        if (tokens[at] !~ /^[a-z]/ || tokens[at] ~ /^(let|show)$/) fail("4.malformed", "expected a name")
        return tokens[at++]
    }
    function operand(    value) {
        if (take("(")) { reach("2.brackets"); value = sum(); need(")"); return value }
        if (tokens[at] ~ /^[0-9]/) return substr(tokens[at++], 1, 6) + 0
        value = name()
        if (running && !(value in values)) fail("3.unset", "no value for " value)
        reach("3.read")
        return running ? values[value] : 1
    }
    function product(    left, right) {
        for (left = operand(); tokens[at] ~ /^[*\/]$/; left %= 1000000) {
            if (take("*")) { right = operand(); reach("2.product"); left = left * right; continue }
            need("/"); right = operand()
            if (running && right == 0) fail("2.by-zero", "division by zero")
            reach("2.quotient"); left = running ? int(left / right) : 1
        }
        return left
    }
    function sum(    left, right) {
        for (left = product(); tokens[at] ~ /^[-+]$/; left %= 1000000) {
            if (take("+")) { right = product(); reach("2.sum"); left = left + right; continue }
            need("-"); right = product(); reach("2.difference"); left = left - right
        }
        return left
    }
    function statement(    target, value) {
        if (take("show")) { value = sum(); need(";"); reach("1.number"); if (running) printf "%d\n", value; return }
        need("let"); target = name(); need("="); value = sum(); need(";")
        if (running) values[target] = value
    }
    {
        for (rest = $0; match(rest, /[0-9]+|[a-z][a-z0-9_]*|[^ \t]/); rest = substr(rest, RSTART + RLENGTH)) {
            tokens[++count] = substr(rest, RSTART, RLENGTH); lines[count] = lines[count + 1] = NR
        }
    }
    END { for (running = 0; running < 2; running++) for (at = 1; at <= count;) statement() }
"""

# Each is a change to the interpreter that every test below passes.
Change = tuple[str, str]
NEGATIVE_FACTOR = ("left = left * right", "left = (left < 0 ? -left : left) * right")
ZERO_DIVIDEND = ("running && right == 0", "running && (right == 0 || left == 0)")
NO_TRACE = ('ENVIRON["ASSAY_TRACE"] != ""', "0")

SPECIFICATION = """
    # Tally

    ## Rule 1: `show` prints

    Level: required.

    - `number` (behaviour): A number is printed in decimal, on its own line.

    ## Rule 2: Arithmetic

    Level: required.

    - `sum` (behaviour): `+` adds.
    - `difference` (behaviour): `-` subtracts.
    - `product` (behaviour): `*` multiplies.
    - `quotient` (behaviour): `/` divides, and rounds towards zero.
    - `brackets` (behaviour): What is in brackets comes first.
    - `by-zero` (dynamic): A divisor of 0 is an error.

    ## Rule 3: Variables

    Level: required.

    - `read` (behaviour): A name stands for the last value that `let` gave it.
    - `unset` (dynamic): A name with no value is an error.

    ## Rule 4: Syntax

    Level: required.

    - `malformed` (syntax): Anything else is refused.
"""

# The program, its output, and its kind of error. None reaches 3.unset.
TESTS = {
    "basics/one": ("show 1;\n", "1\n", ""),
    "basics/several": ("show 0;\nshow 25;\n", "0\n25\n", ""),
    "basics/unfinished": ("show 1;\nshow 2 +;\n", "", "syntax"),
    "sums/add": ("show 2 + 3;\n", "5\n", ""),
    "sums/subtract": ("show 2 - 9;\nshow 9 - 2 - 3;\n", "-7\n4\n", ""),
    "products/multiply": ("show 6 * 7;\n", "42\n", ""),
    "products/divide": ("show 17 / 5;\n", "3\n", ""),
    "products/by-zero": ("show 8;\nshow 8 / 0;\nshow 9;\n", "8\n", "dynamic"),
    "mixed/brackets": ("show (1 + 2) * 4;\n", "12\n", ""),
    "mixed/order": ("show 1 + 2 * 4;\n", "9\n", ""),
    "names/read": ("let width = 4;\nshow width;\n", "4\n", ""),
    "names/two": ("let a = 3;\nlet b = a - 5;\nshow b;\nshow a * a;\n", "-2\n9\n", ""),
}


class TallyTest(AssayTest):
    """`tests` is a plain folder of tests, and `tally` pairs it with a specification and with `./trusted`."""

    def setUp(self) -> None:
        super().setUp()
        for name, (program, output, error) in TESTS.items():
            self.write(f"tests/{name}.tally", program)
            self.write(f"tests/{name}.out", output)
            if error:
                self.write(f"tests/{name}.error", error + "\n")
        self.trusted = self.interpreter("trusted")
        self.write("tally/spec.md", SPECIFICATION)
        self.write(
            "tally/language.toml",
            """
            name = "tally"
            extension = ".tally"
            suite = "../tests"
            layout = "pairs"
            reference = ["../trusted"]
            """,
        )

    def interpreter(self, name: str, *changes: Change) -> str:
        text = INTERPRETER
        for old, new in changes:
            self.assertEqual(text.count(old), 1, old)
            text = text.replace(old, new)
        return self.script(name, text, interpreter="/usr/bin/awk -f")

    def findings(self, folder: str = "findings") -> list[Json]:
        return [tomllib.loads(file.read_text())["case"][0] for file in sorted((self.folder / folder).glob("*.toml"))]
