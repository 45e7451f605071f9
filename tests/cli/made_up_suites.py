"""A small suite of our own in each shipped layout. Each function writes one, and returns a command that passes it."""

import json
from typing import Callable

from test_layouts import BOOK, FolderTest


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


SUITES: dict[str, Callable[[FolderTest, str], list[str]]] = {
    make.__name__.replace("_", "-"): make for make in (crafting_interpreters, wren, writing_a_c_compiler, pairs)
}
