"""A learner's last twelve weeks, as figures and as text."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import dropwhile

from corpus_db.japanese.keys import Kind

WEEKS = 12
DAY_NAMES = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


@dataclass(frozen=True, slots=True)
class Week:
    monday: date
    practised: tuple[bool, ...]
    """From Monday; shorter for the week that is not over."""
    errors: Counter[Kind]


def last_weeks(today: date, days: Collection[date], errors: Iterable[tuple[date, Kind]]) -> list[Week]:
    """Earliest first."""
    first = today - timedelta(weeks=WEEKS - 1, days=today.weekday())
    weeks = []
    for monday in (first + timedelta(weeks=number) for number in range(WEEKS)):
        its_days = (monday + timedelta(days=offset) for offset in range(7))
        weeks.append(Week(monday, tuple(day in days for day in its_days if day <= today), Counter()))
    for day, kind in errors:
        if first <= day <= today:
            weeks[(day - first).days // 7].errors[kind] += 1
    return weeks


def as_text(weeks: Iterable[Week]) -> str:
    """From the first week in which anything was done."""
    rows = ["Week of  MTWTFSS  Errors mended"]
    for week in dropwhile(lambda week: not (any(week.practised) or week.errors), weeks):
        days = "".join("#" if practised else "." for practised in week.practised)
        errors = ", ".join(f"{count} {kind}" for kind, count in week.errors.most_common())
        rows.append(f"{week.monday:%d %b}   {days:7}  {errors}".rstrip())
    return "\n".join(rows) if rows[1:] else f"Nothing practised in the last {WEEKS} weeks."
