"""The rows that the benchmarks give, and their Markdown."""

from dataclasses import dataclass

from timing import Cost

HEADING = "| Work | Measured | Beside | Measured | Ratio | Target | Met |\n|---|---|---|---|---|---|---|"


@dataclass(frozen=True)
class Row:
    work: str
    figure: str
    peer: str
    peer_figure: str
    ratio: str
    target: str = ""
    met: bool | None = None

    def __str__(self) -> str:
        met = {True: "yes", False: "**no**", None: ""}[self.met]
        return f"| {' | '.join([self.work, self.figure, self.peer, self.peer_figure, self.ratio, self.target, met])} |"


def time_row(work: str, cost: Cost, peer: str, peer_cost: Cost, at_most: float | None = None) -> Row:
    ratio = cost.seconds / peer_cost.seconds
    target, met = ("", None) if at_most is None else (f"at most {at_most:g}×", ratio <= at_most)
    return Row(work, str(cost), peer, str(peer_cost), f"{ratio:.2f}×", target, met)
