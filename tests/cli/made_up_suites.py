"""A small suite of our own in each shipped layout. Each function writes one, and returns a command that passes it."""

import json
import sys
from typing import Callable

from support import SOURCE
from test_layouts import BOOK, FolderTest

EXAMPLES = SOURCE / "docs/examples"
FENCE = "`" * 32


def crafting_interpreters(test: FolderTest, folder: str) -> list[str]:
    test.write_all(folder, {**BOOK, "let/silent": "let a 1\n"}, ".lox")
    return [test.tally]


def wren(test: FolderTest, folder: str) -> list[str]:
    programs = {"one": "say 1 // expect: 1\n", "two": "say 2 // expect: 2\n", "silent": "let a 1\n"}
    test.write_all(f"{folder}/test/language", {**programs, "bad": "say // expect error\n"}, ".wren")
    return [test.tally, "wren"]


def writing_a_c_compiler(test: FolderTest, folder: str) -> list[str]:
    programs = {"valid/zero.c": "exit 0\n", "valid/nine.c": "exit 9\n", "invalid_parse/open.c": "if (\n"}
    test.write_all(f"{folder}/tests/chapter_1", programs)
    results = {"chapter_1/valid/zero.c": {"return_code": 0}, "chapter_1/valid/nine.c": {"return_code": 9}}
    test.write(f"{folder}/expected_results.json", json.dumps(results))
    compiler = 'sh -n "$1" || exit 1; { echo "#!/bin/sh"; cat "$1"; } > "${1%.c}"; chmod +x "${1%.c}"'
    return [test.script("compile", compiler)]


def pairs(test: FolderTest, folder: str) -> list[str]:
    files = {"a.sh": "echo 1", "a.out": "1\n", "b.sh": "echo 22", "b.out": "22\n", "c.sh": "true", "c.out": ""}
    test.write_all(folder, {**files, "d.sh": "if (", "d.error": "syntax"})
    return ["sh"]


def comments(test: FolderTest, folder: str) -> list[str]:
    programs = {"a": "echo 1 # output: 1\n", "b": "# ARGS: 3 4\necho $2\n# output: 4\n", "c": "# @error\nif (\n"}
    test.write_all(folder, programs, ".sh")
    return ["sh"]


def test262(test: FolderTest, folder: str) -> list[str]:
    harness = {
        "assert.js": "function assert(holds) { if (holds !== true) throw new Test262Error('not so'); }\n",
        "sta.js": "function Test262Error(text) { this.message = text; }\nfunction $DONOTEVALUATE() { throw 'ran'; }\n",
        "twice.js": "function twice(n) { return 2 * n; }\n",
        "doneprintHandle.js": "function $DONE() { print('Test262:AsyncTestComplete'); }\n",
    }
    programs = {
        "sum": ("esid: sec-sum\nfeatures: [Sums]", "assert(1 + 1 === 2);"),
        "include": ("includes: [twice.js]", "assert(twice(4) === 8);"),
        "strict": ("flags: [onlyStrict]", "assert((function () { return this; })() === undefined);"),
        "later": ("flags: [async]", "Promise.resolve().then($DONE);"),
        "unparsed": ("negative:\n  phase: parse\n  type: SyntaxError", "$DONOTEVALUATE();\nvar 1;"),
        "throws": ("negative:\n  phase: runtime\n  type: TypeError", "null.x;"),
    }
    test.write_all(f"{folder}/harness", harness)
    for name, (header, program) in programs.items():
        test.write(f"{folder}/test/language/{name}.js", f"/*---\n{header}\n---*/\n{program}\n")
    return ["node", "--experimental-vm-modules", "--no-warnings", str(EXAMPLES / "test262-host.js")]


def toml_test(test: FolderTest, folder: str) -> list[str]:
    files = {
        "valid/float/half.toml": "a = 5e-1\n",
        "valid/float/half.json": '{"a": {"type": "float", "value": "0.50"}}',
        "valid/key/bare.toml": 'b = "x"\n',
        "valid/key/bare.json": '{"b": {"type": "string", "value": "x"}}',
        "invalid/key/twice.toml": "a = 1\na = 2\n",
    }
    listing = "".join(f"{name}\n" for name in files)
    test.write_all(f"{folder}/tests", {**files, "files-toml-1.0.0": listing, "files-toml-1.1.0": listing})
    return [sys.executable, str(EXAMPLES / "toml_decoder.py")]


def commonmark(test: FolderTest, folder: str) -> list[str]:
    examples = {
        "Stress": ("*a*", "<p><em>a</em></p>"),
        "Code": ("→b", "<pre><code>b\n</code></pre>"),
        "Rules": ("***", "<hr>"),
    }
    spec = "".join(
        f"## {title}\n\n{FENCE} example\n{text}\n.\n{html}\n{FENCE}\n\n" for title, (text, html) in examples.items()
    )
    test.write_all(folder, {"spec.txt": spec, "test/spec_tests.py": ""})
    return ["cmark-gfm"]


def jq(test: FolderTest, folder: str) -> list[str]:
    cases = '# Sums\n.a + 1\n{"a": 2}\n3\n\n.[]\n[1, {"b": 2}]\n1\n{"b":2}\n\n%%FAIL IGNORE MSG\n{\nno\n'
    test.write_all(f"{folder}/tests", {"jq.test": cases, "modules/a.jq": "def a: 1;\n"})
    return ["jq"]


def mal(test: FolderTest, folder: str) -> list[str]:
    dialogue = ";; Names\na=4\necho $a\n;=>4\necho 10; echo 2\n;/1\\d\n;=>2\n"
    test.write_all(f"{folder}/impls/tests", {"step2_eval.mal": dialogue, "step3_env.mal": "echo $((2 + 3))\n;=>5\n"})
    return [test.script("repl", 'while printf "user> "; read -r line; do eval "$line"; done')]


def json_schema(test: FolderTest, folder: str) -> list[str]:
    tests = [{"description": "one", "data": 1, "valid": True}, {"description": "a text", "data": "1", "valid": False}]
    groups = json.dumps([{"description": "integers", "schema": {"type": "integer"}, "tests": tests}], indent=1)
    test.write_all(folder, {"test-schema.json": "{}", "remotes/a.json": "{}", "tests/draft2020-12/type.json": groups})
    return ["/usr/bin/python3", str(EXAMPLES / "schema_validator.py")]


SUITES: dict[str, Callable[[FolderTest, str], list[str]]] = {
    make.__name__.replace("_", "-"): make
    for make in (
        crafting_interpreters,
        wren,
        writing_a_c_compiler,
        pairs,
        comments,
        test262,
        toml_test,
        commonmark,
        jq,
        mal,
        json_schema,
    )
}
