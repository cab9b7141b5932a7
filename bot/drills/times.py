"""Reads what follows `/drill daily` or `/remind`: a time, a zone, a level and a number of questions."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import time

from bot.drills.zones import zones_meant, zones_spelt_like
from bot.features import RefusalError

MOST_QUESTIONS = 5

_LEVEL = re.compile(r"(?:\b(?:jlpt|level)[ =:]*)?(?<![a-z])n([0-9]+)(?![0-9:])")
_ANY_LEVEL = re.compile(r"\b(?:any|all)(?: levels?)?\b")
_QUESTIONS = re.compile(
    r"(?<![0-9:+-])([0-9]+) ?(?:(?:questions?|items?|qs?)\b|問)|\b(?:questions?[ =:]*|x)([0-9]+)\b"
)
_OFFSET = re.compile(r"(?:etc/)?(?:(?:utc|gmt) ?)?[+-] ?[0-9]+(?:[:.][0-9]+)?")
_TIME = re.compile(
    r"(?P<before>午前|午後|朝|夕方|夜|晩|昼)?の? ?(?<![0-9])"
    r"(?:(?P<hour>[0-9]{1,2})(?P<mark>(?:[:.h]|時 ?)(?P<minute>[0-9]{2})(?::00)?分?"
    r"|時(?:(?P<half>半)|(?P<few>[0-9])分)?|h\b| ?o'?clock)?|(?P<compact>[0-9]{3,4}))(?![0-9:])"
    r"(?: ?(?P<after>[ap])\.?m\b\.?| (?:in the |at )?(?P<part>morning|afternoon|evening|night)\b)?に?"
)
_NAMED_TIMES = {"noon": "12:00", "midday": "12:00", "正午": "12:00", "midnight": "00:00"}
_NAMED_TIME = re.compile(rf"(?:12 ?)?(?<![a-z])({'|'.join(_NAMED_TIMES)})(?![a-z])")
_KANJI_NUMBER = re.compile("([一二三四五]?十)?([一二三四五六七八九]?)(?<=[一-龥])(?=[時分問])")
_FILLER = re.compile(r"\b(?:at|in|with|and|daily|every ?day)\b|毎日|[,、]")
_NIGHT = ("夜", "晩", "night")
_MORNING = ("午前", "朝", "a", "morning")
# Someone who types 3:00 seldom means the middle of the night; 03:00 does.
_EARLIEST_LIKELY_HOUR = 6


@dataclass(frozen=True, slots=True)
class Wishes:
    times: tuple[time, ...] = ()
    """Two if it could be morning or evening."""
    zones: tuple[str, ...] = ()
    zone_is_guessed: bool = False
    level: int | None = None
    any_level: bool = False
    questions: int | None = None


def read_wishes(typed: str, *, with_time: bool = True) -> Wishes:
    """Takes the parts in any order, and refuses what it cannot read rather than ignore it."""
    rest = _tidy(typed)
    level, rest = _take(_LEVEL, rest)
    any_level, rest = _take(_ANY_LEVEL, rest)
    offset, rest = _take(_OFFSET, rest)
    questions, rest = _take(_QUESTIONS, rest)
    clock, rest = _take_time(rest) if with_time else (None, rest)
    if not questions:
        questions, rest = _take(re.compile(r"(?<!\S)([0-9]+)()(?!\S)"), rest)
    place = " ".join(_FILLER.sub(" ", rest).split())
    if place and (not with_time or re.search("[0-9]", place) or offset):
        example = "a time and a zone, as in 09:00 Tokyo" if with_time else "a level or a number, as in N4 3"
        raise RefusalError(f"I could not read “{place[:40]}”. Give {example}.")
    zones, guessed = _zones(offset.group() if offset else place)
    return Wishes(
        times=_times(clock) if clock else (),
        zones=zones,
        zone_is_guessed=guessed,
        level=_within(level[1], 5, "The levels are N5 (easiest) to N1.") if level else None,
        any_level=bool(any_level),
        questions=_within(
            questions[1] or questions[2], MOST_QUESTIONS, f"A drill has 1 to {MOST_QUESTIONS} questions."
        )
        if questions
        else None,
    )


def _tidy(typed: str) -> str:
    words = " ".join(unicodedata.normalize("NFKC", typed).casefold().split())
    words = _KANJI_NUMBER.sub(_in_digits, re.sub("[−–—]", "-", words).replace("’", "'"))
    return _NAMED_TIME.sub(lambda match: f" {_NAMED_TIMES[match[1]]} ", words)


def _in_digits(match: re.Match[str]) -> str:
    digits = "〇一二三四五六七八九"
    tens = 0 if not match[1] else max(digits.find(match[1][0]), 1)
    return str(10 * tens + digits.find(match[2])) if match.group() else ""


def _without(match: re.Match[str] | None, words: str) -> str:
    return f"{words[: match.start()]} {words[match.end() :]}" if match else words


def _take(pattern: re.Pattern[str], words: str) -> tuple[re.Match[str] | None, str]:
    match = pattern.search(words)
    return match, _without(match, words)


def _take_time(words: str) -> tuple[re.Match[str] | None, str]:
    """A bare number may be the number of questions, so it is the time only if nothing else is."""
    match = min(_TIME.finditer(words), key=lambda match: match.group().strip() == match["hour"], default=None)
    return match, _without(match, words)


def _within(digits: str, most: int, complaint: str) -> int:
    if len(digits) > 2 or not 1 <= int(digits) <= most:
        raise RefusalError(complaint)
    return int(digits)


def _times(match: re.Match[str]) -> tuple[time, ...]:
    hour_digits = match["hour"] or match["compact"][:-2]
    hour = int(hour_digits)
    minute = 30 if match["half"] else int(match["minute"] or match["few"] or (match["compact"] or "0")[-2:])
    period = match["after"] or match["part"] or match["before"]
    if minute > 59 or (hour, minute) > (24, 0) or (period in _MORNING and hour > 12):
        raise RefusalError(f"“{match.group().strip()}” is not a time of day. Try 09:00, 9pm or 21時.")
    if period and hour <= 12:
        is_morning = (
            period in _MORNING or (period in _NIGHT and hour % 12 < 4) or (period, hour) == ("昼", 11)
        )
        return (time(hour % 12 + (0 if is_morning else 12), minute),)
    is_bare = not match["compact"] and (not match["mark"] or "clock" in match["mark"])
    if hour_digits[0] != "0" and hour < (12 if is_bare else _EARLIEST_LIKELY_HOUR):
        return time(hour, minute), time(hour + 12, minute)
    return (time(hour % 24, minute),)


def _zones(place: str) -> tuple[tuple[str, ...], bool]:
    if not place:
        return (), False
    if zones := zones_meant(place):
        return tuple(zones), False
    if zones := zones_spelt_like(place):
        return tuple(zones), True
    raise RefusalError(
        f"I don't know the time zone “{place[:40]}”. Try a large city (Tokyo), "
        "a zone (Europe/Berlin) or an offset (UTC+9)."
    )
