"""Times commands in turn, so that a change in the machine's load reaches them all."""

import statistics
import time
from dataclasses import dataclass
from typing import Collection

from workshop import Command, Workshop


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float | None = None

    def __str__(self) -> str:
        duration = f"{self.seconds:.2f} s" if self.seconds >= 1 else f"{self.seconds * 1000:.3g} ms"
        return duration if self.mebibytes is None else f"{duration}, {self.mebibytes:.0f} MiB"


def cost_of(shop: Workshop, command: Command, memory: bool = False, statuses: Collection[int] = (0,)) -> Cost:
    """The memory is the peak of the largest process. GNU time reads it: a child of Python would start at Python's."""
    peak = shop.folder / "peak"
    meter: Command = ["/usr/bin/time", "--quiet", "--format=%M", "--output", peak] if memory else []
    start = time.perf_counter()
    shop.run([*meter, *command], statuses)
    seconds = time.perf_counter() - start
    return Cost(seconds, int(peak.read_text()) / 1024 if memory else None)


def median_of(costs: list[Cost]) -> Cost:
    peaks = [cost.mebibytes for cost in costs if cost.mebibytes is not None]
    return Cost(statistics.median(cost.seconds for cost in costs), statistics.median(peaks) if peaks else None)


def race(shop: Workshop, repeats: int, *commands: Command, memory: bool = False) -> list[Cost]:
    """The median cost of each command."""
    rounds = [[cost_of(shop, command, memory) for command in commands] for _ in range(shop.repeats(repeats))]
    return [median_of(list(costs)) for costs in zip(*rounds)]
