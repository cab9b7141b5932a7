"""Phrases that several views share."""

from dataclasses import replace

from bot.features import RefusalError, Request
from bot.replies import Reply, Text, bold, italic, lines, text
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.reference.classroom import is_obscene
from corpus_db.reference.counts import Counts
from corpus_db.usage.reader import Usage

NO_DOWNLOAD = "Meanings and examples are missing until the tutor has downloaded them."
_BAR_LENGTH = 5


def times(count: int) -> str:
    return {0: "never", 1: "once", 2: "twice"}.get(count, f"{count:,} times")


def seen(count: int) -> str:
    return f"seen {times(count)}" if count else "never seen"


def usage_for(request: Request) -> Usage:
    return request.services.usage.in_style(request.style)


def counts_for(request: Request) -> Counts:
    return request.services.reference.counts.in_style(request.style)


def source(request: Request) -> str:
    return "native text" if request.style == "all" else f"native text ({request.style})"


def counts_note(request: Request) -> Text:
    invitation = " Tap a pair for examples." if request.chat.has_buttons else ""
    return text(italic(f"Times seen in {source(request)}.{invitation}"))


def bar(value: float, greatest: float) -> str:
    """On a square-root scale, or one dominant pair would flatten all the rest."""
    filled = max(1, round(_BAR_LENGTH * (value / greatest) ** 0.5)) if value > 0 else 0
    return "▰" * filled + "▱" * (_BAR_LENGTH - filled)


def with_reading(written: str, reading: str, wanted: bool = True) -> Text:
    return text(bold(written), f" ({reading})" if wanted and reading and has_kanji(written) else "")


def noted(reply: Reply, note: str) -> Reply:
    return replace(reply, text=lines(italic(note), reply.text)) if note else reply


def refuse_obscene(words: str) -> None:
    if is_obscene(words):
        raise RefusalError("This dictionary is made for classrooms, so it leaves that out.")
