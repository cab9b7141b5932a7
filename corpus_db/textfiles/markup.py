"""The words of web pages and subtitles."""

import html
import re
from collections.abc import Iterable, Iterator
from html.parser import HTMLParser
from itertools import chain

_NAMES = """address article aside blockquote body br button caption dd div dl dt figcaption footer form
h1 h2 h3 h4 h5 h6 header hr li main nav ol option p pre section table td th title tr ul"""
_BLOCKS = frozenset(_NAMES.split())
_UNREAD = frozenset({"script", "style", "template", "noscript", "svg"})
_READINGS = frozenset({"rt", "rp"})
_SOURCE_BREAK = re.compile(r"(?<=[^\x00-\x7f]) *\n[ \n]*(?=[^\x00-\x7f])")

_TIME = r"(?:[0-9]+:)?[0-9]{1,2}:[0-9]{1,2}(?:[,.][0-9]{1,3})?"
_TIMING = re.compile(rf"\s*{_TIME}\s*-->\s*{_TIME}")
_OPENING = re.compile(rf"\s*(?:WEBVTT|(?:[0-9]+\s*\n)?{_TIMING.pattern})")
_STYLING = re.compile(r"<r[tp]>[^<]*|</?[A-Za-z0-9][^<>]*>|\{\\[^{}]*\}")
_PAGE = re.compile(
    r"\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)?<(?:!doctype\s+html|html|head|body)\b", re.I | re.S
)


def is_page(name: str, opening: str) -> bool:
    return bool(_PAGE.match(opening) or re.search(r"\.x?html?(\.\w+)?( in |$)", name, re.I))


def is_subtitles(opening: str) -> bool:
    return bool(_OPENING.match(opening))


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.finished: list[str] = []
        self._pieces: list[str] = []
        self._unread = ""
        self._is_reading = self._keeps_lines = False

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._unread = self._unread or (tag if tag in _UNREAD else "")
        self._is_reading = tag in _READINGS or (self._is_reading and tag != "rb")
        if tag in _BLOCKS:
            self.end_block()
        self._keeps_lines |= tag == "pre"

    def handle_endtag(self, tag: str) -> None:
        self._unread = "" if tag == self._unread else self._unread
        self._is_reading &= tag not in _READINGS and tag != "ruby"
        if tag in _BLOCKS:
            self.end_block()
        self._keeps_lines &= tag != "pre"

    def handle_data(self, data: str) -> None:
        if not (self._unread or self._is_reading):
            self._pieces.append(data)

    def end_block(self) -> None:
        text = re.sub("[ \t]+", " ", "".join(self._pieces))
        lines = text.split("\n") if self._keeps_lines else [_SOURCE_BREAK.sub("", text)]
        self.finished += filter(None, (re.sub("[ \n]+", " ", line).strip().strip("\ufeff") for line in lines))
        self._pieces, self._is_reading = [], False


def page_paragraphs(pieces: Iterable[str]) -> Iterator[str]:
    """Without scripts, styles and furigana."""
    page = _Page()
    for piece in pieces:
        page.feed(piece)
        yield from page.finished
        page.finished.clear()
    page.close()
    page.end_block()
    yield from page.finished


def subtitle_lines(lines: Iterable[str]) -> Iterator[str]:
    """A line for each line, so that their numbers hold: a cue's words on its first, and the others blank."""
    cue: list[str] | None = None
    for line in chain(lines, [None]):
        is_timing = line is not None and bool(_TIMING.match(line))
        if line is not None and line.strip() and not is_timing and cue is not None:
            cue.append(html.unescape(_STYLING.sub("", line)).strip())
            continue
        if cue:
            # Without a blank line between cues, the last line is the next one's number.
            words = cue[:-1] if is_timing and cue[-1].isdigit() else cue
            yield from ("\n".join(words), *[""] * (len(cue) - 1))
        # Some editors leave a blank line after every line.
        cue = [] if is_timing or cue == [] else None
        if line is not None:
            yield ""
