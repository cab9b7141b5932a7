"""Undoes what keyboards and learners do to text, remembering where each character came from."""

import re
import unicodedata
from typing import NamedTuple

_JAPANESE = "\u3041-\u30ff\u3400-\u9fff\uff66-\uff9f"
_SPACE = "[ \u3000\xa0]"
_UNTIDY = re.compile(
    "(?P<drop>[\u200b-\u200d\u2060\ufeff\ufe00-\ufe0f\U000e0100-\U000e01ef]+"
    f"|(?<=[{_JAPANESE}]){_SPACE}++|(?<!{_SPACE}){_SPACE}++(?=[{_JAPANESE}]))"
    "|[\u3041-\u30ff\uff66-\uff9d][\u3099\u309a\uff9e\uff9f]|[\uff61-\uff9d]"
    "|(?P<unreadable>[\x00\ud800-\udfff])"
)


class Tidied(NamedTuple):
    text: str
    starts: list[int]
    """For each character, where it starts in the text as typed."""
    ends: list[int]
    gaps: set[int]
    """Where in `text` a space was closed: the best clue to where kana words divide."""


def tidy(text: str) -> Tidied | None:
    """Composes dakuten, widens half-width kana and closes spaces between words; None if nothing needs it."""
    if not _UNTIDY.search(text):
        return None
    pieces: list[str] = []
    starts: list[int] = []
    ends: list[int] = []
    gaps: set[int] = set()

    def keep(start: int, end: int) -> None:
        pieces.append(text[start:end])
        starts.extend(range(start, end))
        ends.extend(range(start + 1, end + 1))

    done = 0
    for match in _UNTIDY.finditer(text):
        keep(done, match.start())
        done = match.end()
        if match.group().isspace():
            gaps.add(len(starts))
        elif not match["drop"]:
            pieces.append(
                "\ufffd" if match["unreadable"] else unicodedata.normalize("NFKC", match.group())[0]
            )
            starts.append(match.start())
            ends.append(done)
    keep(done, len(text))
    return Tidied("".join(pieces), starts, ends, gaps)
