"""The speed of slice's reference interpreter."""

from pathlib import Path
from typing import Iterator

from starts import bare_loop
from table import Row, time_row
from timing import Cost, race
from workshop import SUBJECT, BenchError, Command, Workshop


def interpret(shop: Workshop, program: str) -> Command:
    return [*SUBJECT, shop.write(shop.new_folder() / "program.slice", program)]


def loop(shop: Workshop) -> Iterator[Row]:
    """An arithmetic loop, beside Lua."""
    turns = shop.size(50_000_000)
    in_slice = interpret(shop, f"var x 1; repeat {turns} set x x * 3 + 1; print x;")
    in_lua = ["lua5.4", "-e", f"local x = 1 for _ = 1, {turns} do x = x * 3 + 1 end print(x)"]
    if (int(shop.run(in_slice).stdout) - int(shop.run(in_lua).stdout)) % 2**32 != 0:
        raise BenchError("slice and Lua differ in the low 32 bits of the loop's result")
    ours, lua = race(shop, 5, in_slice, in_lua)
    yield time_row(f"`repeat {turns} set x x * 3 + 1;`", ours, "The same loop in Lua 5.4", lua, 2)


def append(shop: Workshop) -> Iterator[Row]:
    """Appending to a string, beside a tenth as much."""
    count = shop.size(1_000_000)
    programs = (f'var s ""; repeat {turns} set s s + "x"; print s[0:1];' for turns in (count, count // 10))
    many, few = race(shop, 11, *(interpret(shop, program) for program in programs))
    yield time_row(f'{count:,} of `set s s + "x"`', many, "A tenth as many", few, 12)


def start(shop: Workshop) -> Iterator[Row]:
    """Starting assay-ref, beside an empty C program."""
    count = shop.size(300)
    commands = [interpret(shop, "print 1;"), [shop.compile("empty")], [shop.compile("empty", "-static")]]
    shop.run(commands[0])
    loops = (bare_loop(shop, [(shop.folder, Path("/dev/null"), command)] * count, jobs=1) for command in commands)
    ours, empty, static = (Cost(cost.seconds / count) for cost in race(shop, 5, *loops))
    work = "Starting `assay-ref` on one line"
    yield time_row(work, ours, "An empty C program", empty, 1.5)
    yield time_row(work, ours, "The same, linked statically as `assay-ref` is", static)


def long_program(blocks: int) -> str:
    block = 'var n{0} {0} * 3 + 1; var s{0} "ab" * 2; repeat 2 set s{0} s{0}[1:3] + "cd"; print n{0} - 1;\n'
    return "".join(block.format(number) for number in range(blocks))


def program(shop: Workshop) -> Iterator[Row]:
    """Ten times the program."""
    blocks = shop.size(10_000)
    long, usual = long_program(10 * blocks), long_program(blocks)
    large, small = race(shop, 5, interpret(shop, long), interpret(shop, usual), memory=True)
    yield time_row(f"A program of {10 * blocks:,} lines, {len(long) / 1e6:.1f} MB", large, "A tenth of it", small, 12)
