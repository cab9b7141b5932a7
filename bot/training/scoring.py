"""The measures of accuracy, with 95% intervals, as cells of Markdown tables."""

from collections.abc import Callable, Iterable, Sequence
from statistics import fmean, pstdev
from typing import NamedTuple

from bot.checking.findings import Report
from bot.training.cases import Case

Check = Callable[[str], Report]

_Z = 1.96


class Rate(NamedTuple):
    hits: int
    trials: int

    @property
    def interval(self) -> tuple[float, float]:
        """Wilson's."""
        centre = self.hits + _Z**2 / 2
        spread = _Z * (self.hits * (self.trials - self.hits) / self.trials + _Z**2 / 4) ** 0.5
        return (centre - spread) / (self.trials + _Z**2), (centre + spread) / (self.trials + _Z**2)

    def __str__(self) -> str:
        if not self.trials:
            return "–"
        low, high = self.interval
        return f"{self.hits / self.trials:.1%} ({100 * abs(low):.1f}–{100 * high:.1f})"


class Scores(NamedTuple):
    flagged: Rate
    in_top_three: Rate
    """Of those flagged, as is the mean reciprocal rank."""
    reciprocal_rank: str


def score_ranks(ranks: Sequence[int | None]) -> Scores:
    flagged = [rank for rank in ranks if rank is not None]
    reciprocals = [1 / rank if rank else 0 for rank in flagged]
    mean = (
        f"{fmean(reciprocals):.2f} ± {_Z * pstdev(reciprocals) / len(flagged) ** 0.5:.2f}" if flagged else "–"
    )
    top_three = Rate(sum(0 < rank <= 3 for rank in flagged), len(flagged))
    return Scores(Rate(len(flagged), len(ranks)), top_three, mean)


def score_errors(check: Check, cases: Iterable[Case]) -> Scores:
    return score_ranks([case.rank_in(check(case.text)) for case in cases])


def false_alarms(check: Check, lines: Sequence[str]) -> Rate:
    return Rate(sum(bool(check(line).findings) for line in lines), len(lines))


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return f"### {title}\n\n" + "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)
