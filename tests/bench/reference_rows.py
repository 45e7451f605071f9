"""The speed of the reference interpreters."""

from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

from starts import bare_loop
from table import Row, time_row
from timing import Cost, race
from workshop import REFERENCE, SUBJECT, BenchError, Command, Workshop


def interpret(shop: Workshop, program: str) -> Command:
    return [*SUBJECT, shop.write(shop.new_folder() / "program.slice", program)]


@dataclass(frozen=True)
class Workload:
    """One job in a built-in language and in Lua. Both programs print one value, and say SIZE for their size."""

    language: str
    work: str
    size: int
    program: str
    in_lua: str
    at_most: float = 3


SIEVE_IN_LUA = """
local crossed, round, primes = {}, 0, 0
for n = 1, 9999 do crossed[n] = false end
local function cross(prime)
    local multiple = prime * 2
    while multiple < 10000 do crossed[multiple] = true multiple = multiple + prime end
end
while round < SIZE do
    local n = 2
    while n < 10000 do
        if not crossed[n] then primes = primes + 1 cross(n) end
        crossed[n] = false
        n = n + 1
    end
    round = round + 1
end
print(primes)
"""

WORKLOADS = (
    Workload(
        "slice",
        "SIZE turns of `set x x * 3 + 1;`",
        50_000_000,
        "var x 1; repeat SIZE set x x * 3 + 1; print x;",
        "local x = 1 for _ = 1, SIZE do x = x * 3 + 1 end print(x)",
        at_most=2,
    ),
    Workload(
        "slice",
        "SIZE rotations of a string",
        3_000_000,
        'var s "conformance"; repeat SIZE set s s[1:11] + s[0:1]; print s;',
        'local s = "conformance" for _ = 1, SIZE do s = s:sub(2, 11) .. s:sub(1, 1) end print(s)',
    ),
    Workload(
        "u64",
        "SIZE turns of an arithmetic loop",
        20_000_000,
        "x = 1; n = 0; while (n == SIZE) == 0 { x = x * 3 + n; n = n + 1 } print x",
        "local x, n = 1, 0 while n ~= SIZE do x = x * 3 + n n = n + 1 end print(x)",
    ),
    Workload(
        "quby",
        "SIZE turns of an arithmetic loop",
        20_000_000,
        "using output var x, n : integer while n < SIZE do x = x * 3 + n n = n + 1 end write(x)",
        "local x, n = 0, 0 while n < SIZE do x = x * 3 + n n = n + 1 end print(x)",
    ),
    Workload(
        "quby",
        "SIZE sieves of the primes below 10,000",
        300,
        """using output
        var crossed : array [2..9999] of boolean
        var round, n, multiple, primes : integer
        def cross(prime : integer)
            multiple = prime * 2
            while multiple < 10000 do crossed[multiple] = true multiple = multiple + prime end
        end
        while round < SIZE do
            n = 2
            while n < 10000 do
                unless crossed[n] then primes = primes + 1 cross(n) end
                crossed[n] = false
                n = n + 1
            end
            round = round + 1
        end
        write(primes)""",
        SIEVE_IN_LUA,
    ),
    Workload(
        "quby",
        "SIZE rotations and searches of a string",
        2_000_000,
        """using output var s : string var n, sum : integer
        s = "conformance"
        while n < SIZE do s = (s $ 2..11) + (s $ 1..1) sum = sum + (s ? "m") n = n + 1 end
        write(sum)""",
        """local s, n, sum = "conformance", 0, 0
        while n < SIZE do s = s:sub(2, 11) .. s:sub(1, 1) sum = sum + s:find("m", 1, true) n = n + 1 end
        print(sum)""",
    ),
    Workload(
        "jateste",
        "SIZE turns of an arithmetic loop",
        20_000_000,
        "int x; int n; while (n < SIZE) { x = x * 3 + n; n++; } print(x);",
        "local x, n = 0, 0 while n < SIZE do x = x * 3 + n n = n + 1 end print(x)",
    ),
    Workload(
        "jateste",
        "SIZE sieves of the primes below 10,000",
        300,
        """int[] crossed = new int[10000]; int primes;
        for (int round = 0; round < SIZE; round++) {
            for (int n = 2; n < 10000; n++) {
                if (crossed[n] == 0) {
                    primes++;
                    for (int multiple = n * 2; multiple < 10000; multiple += n) crossed[multiple] = 1;
                }
                crossed[n] = 0;
            }
        }
        print(primes);""",
        SIEVE_IN_LUA,
    ),
    Workload(
        "jateste",
        "SIZE of a recursive `fib(24)`",
        50,
        """func int fib(int n) { if (n < 2) return n; return fib(n - 1) + fib(n - 2); }
        int sum; for (int n = 0; n < SIZE; n++) sum += fib(24); print(sum);""",
        """local function fib(n) if n < 2 then return n end return fib(n - 1) + fib(n - 2) end
        local sum = 0 for _ = 1, SIZE do sum = sum + fib(24) end print(sum)""",
    ),
)


def edits(count: int) -> Workload:
    """textjedi has no loops, so its work is a long program, and both sides spend most of their time reading it."""
    edit = 'at := locate(s, "m", 0); sum := sum + at; t := subs(s, 0, 1); s := subs(s, 1, 11); s := s + t;\n'
    in_lua = 'at = s:find("m", 1, true) - 1 sum = sum + at t = s:sub(1, 1) s = s:sub(2, 11) s = s .. t\n'
    return Workload(
        "textjedi",
        "SIZE lines that search and rotate a string",
        count,
        f'new text s; new text t; new int at; new int sum; s := "conformance"; sum := 0;\n{edit * count}output sum;',
        f'local s, t, at, sum = "conformance", "", 0, 0\n{in_lua * count}print(sum)',
    )


def result_of(shop: Workshop, command: Command) -> str | int:
    """Of an integer, only the low 32 bits: the languages wrap at different widths."""
    value = shop.run(command).stdout.strip()
    return int(value) % 2**32 if value.lstrip("-").isdigit() else value


def beside_lua(shop: Workshop, workload: Workload, size: int) -> Row:
    def written(name: str, text: str) -> Path:
        return shop.write(shop.new_folder() / name, text.replace("SIZE", str(size)))

    in_ours: Command = [REFERENCE, workload.language, "run", written("program", workload.program)]
    in_lua: Command = ["lua5.4", written("program.lua", workload.in_lua)]
    work = f"{workload.language}: {workload.work.replace('SIZE', f'{size:,}')}"
    if result_of(shop, in_ours) != result_of(shop, in_lua):
        raise BenchError(f"{work}: Lua gives another result")
    ours, lua = race(shop, 5, in_ours, in_lua)
    return time_row(work, ours, "The same in Lua 5.4", lua, workload.at_most)


def loop(shop: Workshop) -> Iterator[Row]:
    """Loops, recursion and string work in each language, beside Lua."""
    for workload in WORKLOADS:
        yield beside_lua(shop, workload, shop.size(workload.size))
    long = edits(shop.size(100_000))
    yield beside_lua(shop, long, long.size)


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
