"""What the tutor tells the adapters to show."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto

LONGEST_NOTICE = 200


class Emphasis(Enum):
    PLAIN = auto()
    BOLD = auto()
    ITALIC = auto()
    DOUBTFUL = auto()
    """Part of a finding."""


@dataclass(frozen=True, slots=True)
class Run:
    """Literal text: adapters escape it, so it can never be markup."""

    text: str
    emphasis: Emphasis = Emphasis.PLAIN


Text = tuple[Run, ...]


def text(*parts: str | Run | Text) -> Text:
    runs: list[Run] = []
    for part in parts:
        runs.extend(part if isinstance(part, tuple) else [Run(part) if isinstance(part, str) else part])
    return tuple(run for run in runs if run.text)


def lines(*rows: str | Run | Text) -> Text:
    return text(*(part for row in rows for part in ("\n", row)))[1:]


def bold(words: str) -> Run:
    return Run(words, Emphasis.BOLD)


def italic(words: str) -> Run:
    return Run(words, Emphasis.ITALIC)


def highlight(sentence: str, spans: Iterable[tuple[int, int]], emphasis: Emphasis = Emphasis.BOLD) -> Text:
    runs: list[Run] = []
    shown = 0
    for start, end in sorted(spans):
        start = max(start, shown)
        runs += [Run(sentence[shown:start]), Run(sentence[start:end], emphasis)]
        shown = max(end, shown)
    return text(*runs, sentence[shown:])


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def plain(content: Text) -> str:
    return "".join(run.text for run in content)


@dataclass(frozen=True, slots=True)
class Button:
    label: str
    action: str
    """`name:argument:…`, at most 64 bytes. It comes back in a `Tap`, where it may be forged."""


def in_rows(buttons: Sequence[Button], width: int) -> list[Sequence[Button]]:
    return [buttons[start : start + width] for start in range(0, len(buttons), width)]


def page_turns(page: int, *, has_more: bool) -> list[tuple[str, int]]:
    """The label and the page of each button that turns it."""
    return [("Previous", page - 1)] * (page > 0) + [("Next", page + 1)] * has_more


def keyboard(*rows: Sequence[Button]) -> tuple[tuple[Button, ...], ...]:
    return tuple(tuple(row) for row in rows if row)


@dataclass(frozen=True, slots=True)
class SentFile:
    filename: str
    content: bytes
    is_picture: bool = False
    """A PNG, to be shown in the chat and not offered as a file."""


class Placement(Enum):
    NEW = auto()
    EDIT = auto()
    """Replaces the message whose button was tapped."""
    NOTICE = auto()
    """Seen only by whoever tapped: at most `LONGEST_NOTICE` characters, no buttons."""


@dataclass(frozen=True, slots=True)
class Reply:
    text: Text
    buttons: tuple[tuple[Button, ...], ...] = ()
    """At most five rows of five."""
    placement: Placement = Placement.NEW
    attachment: SentFile | None = None


def say(*parts: str | Run | Text) -> Reply:
    return Reply(text(*parts))


def notice(words: str) -> Reply:
    shown = words if len(words) <= LONGEST_NOTICE else words[: LONGEST_NOTICE - 1] + "…"
    return Reply(text(shown), placement=Placement.NOTICE)
