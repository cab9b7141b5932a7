"""Takes the ruby, tags, spacing and odd characters off pasted text, and finds the way back to it."""

import html
import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from os.path import commonprefix

from corpus_db.japanese.datatypes import Edit, Span
from corpus_db.japanese.tokenizing.katakana import with_hiragana_endings
from corpus_db.japanese.tokenizing.line_breaks import runs_on
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.japanese.tokenizing.typed import tidy
from corpus_db.japanese.tokenizing.variants import japanese_form

_KANJI = "々〆ヶ\u2e80-\u2fd5\u3400-\u9fff\uf900-\ufaff"
_JAPANESE = f"ぁ-ヺーｦ-ﾟ{_KANJI}"
_READING = "[ぁ-ゖァ-ヺー・ ]{1,30}"
_HAS_MARKUP = re.compile(r"[<&*《\[［(（\t\n\r\u2002-\u200a\u202f\xad]|[a-z]")
_HTML_RUBY = re.compile(r"<ruby\b[^<>]{0,200}>.{1,400}?</ruby>", re.I | re.S)
_HTML_READING = re.compile(r"<(r[tp])\b[^<>]*>[^<]*(?:</\1>)?|<[^<>]*>|\s+", re.I)
_RUBY = re.compile(
    rf"[｜|]([^｜|《\n]{{1,30}})《[^《》\n]{{1,30}}》"
    rf"|([{_KANJI}]{{1,10}}+)(?:《{_READING}》|[(（][ぁ-ゖー]{{1,20}}[)）])"
    rf"|([{_KANJI}]{{1,10}}+[ぁ-ゖ]{{0,4}})[\[［]{_READING}[\]］]"
)
_TAG = re.compile(r"</?([A-Za-z][A-Za-z0-9.]*)(?:[\s/][^<>]{0,500})?>|［＃[^］\n]{1,100}］|\*\*")
_BLOCKS = re.compile("br|p|div|li|t[dhr]|h[1-6]", re.I)
_ENTITY = re.compile(r"&#?\w{2,8};")
_ODD_SPACE = re.compile("[\t\u2002-\u200a\u202f]|\xad")
_LINE_BREAK = re.compile(r"(?<![ \u3000\r\n])[ \u3000]*+\r?\n[ \u3000]*+(?![\r\n])")
LATIN_WORD = re.compile(r"(?<![0-9A-Za-z])(?=[A-Z]*[a-z])[A-Za-z]{2,}+|(?<![0-9A-Za-z])[aI](?= )")
"""Not an acronym (CD), a letter (Tシャツ) or a unit (5kg)."""
_BEFORE_A_WORD = re.compile(
    rf"(?:{LATIN_WORD.pattern})( *)(?=[{_JAPANESE}])"
    r"(?![はがをにでとのもへや](?![ぁ-ゖ]{2})|[をが]|から|まで|さん|です|でし|だっ|する|し[たてま])"
)
_CONTEXT = 60


class Undressed:
    """`text` is `given` as someone would have typed it plainly."""

    def __init__(self, given: str) -> None:
        self.given = self.text = given
        self._starts = list(range(len(given)))
        self._ends = list(range(1, len(given) + 1))
        self._rubies: list[Span] = []
        self._lasting: list[Span] = []
        """Tags and line breaks, which no fix may take with it."""
        self.variants: list[tuple[int, str]] = []
        """Where `text` has the Japanese form of a kanji, and the form that was given."""

        self._rewrite(_HTML_RUBY, self._html_ruby)
        self._rewrite(_TAG, self._tag)
        self._rewrite(_ENTITY, lambda entity: [Edit(*entity.span(), html.unescape(entity[0]))])
        self._rewrite(_RUBY, self._ruby)
        self._rewrite(_ODD_SPACE, lambda space: [Edit(*space.span(), " " * (space[0] != "\xad"))])
        self._rewrite(_LINE_BREAK, self._line_break)
        self._rewrite(_BEFORE_A_WORD, _apart)
        self._close_spaces()
        plain = japanese_form(self.text)
        self.variants = [(at, old) for at, old in enumerate(self.text) if old != plain[at]]
        self.text = with_hiragana_endings(plain)
        self._endings = {at for at, old in enumerate(plain) if old != self.text[at]}

    def given_span(self, span: Span) -> Span:
        start, end = span
        if start < end:
            return self._starts[start], self._ends[end - 1]
        at = self._ends[start - 1] if start else 0
        return at, at

    def plain_span(self, span: Span) -> Span:
        start = bisect_left(self._starts, span[0])
        return start, max(start, bisect_right(self._ends, span[1]))

    def given_edit(self, edit: Edit) -> Edit:
        """Changes as little as it can. A reading goes with the word that it was for."""
        start, end, new = edit
        while start < end and new and self._is_given_as(start, new[0]):
            start, new = start + 1, new[1:]
        while start < end and new and self._is_given_as(end - 1, new[-1]):
            end, new = end - 1, new[:-1]
        # The rest of an ending in katakana would be left stranded.
        while end in self._endings:
            end, new = end + 1, new + self.text[end]
        for left, right in map(self.plain_span, self._rubies):
            if left < end and start < right:
                new = self.text[left:start] + new + self.text[end:right]
                start, end = min(start, left), max(end, right)
        start, end = self.given_span((start, end))
        lasting = (self.given[a:b] for a, b in sorted(self._lasting) if start <= a and b <= end)
        return Edit(start, end, new + "".join(lasting))

    def _is_given_as(self, at: int, character: str) -> bool:
        return self.text[at] == character and character in self.given[self._starts[at] : self._ends[at]]

    def _rewrite(self, pattern: re.Pattern[str], edits_for: Callable[[re.Match[str]], list[Edit]]) -> None:
        self._apply([edit for match in pattern.finditer(self.text) for edit in edits_for(match)])

    def _apply(self, edits: list[Edit]) -> None:
        pieces: list[str] = []
        starts: list[int] = []
        ends: list[int] = []
        done = 0
        for start, end, new in edits:
            if len(new) > 1:
                continue  # An entity that is none.
            pieces += self.text[done:start], new
            starts += [*self._starts[done:start], *[self._starts[start]] * len(new)]
            ends += [*self._ends[done:start], *[self._ends[end - 1]] * len(new)]
            done = end
        if done:
            self.text = "".join(pieces) + self.text[done:]
            self._starts, self._ends = starts + self._starts[done:], ends + self._ends[done:]

    def _html_ruby(self, ruby: re.Match[str]) -> list[Edit]:
        dropped = [each.span() for each in _HTML_READING.finditer(self.text, *ruby.span())]
        return self._with_reading(ruby.span(), dropped)

    def _ruby(self, ruby: re.Match[str]) -> list[Edit]:
        start, end = ruby.span(ruby.lastindex or 0)
        return self._with_reading(ruby.span(), [(ruby.start(), start), (end, ruby.end())])

    def _with_reading(self, whole: Span, dropped: list[Span]) -> list[Edit]:
        """The word's first and last characters take in the marks around it."""
        if word := [at for at in range(*whole) if not any(start <= at < end for start, end in dropped)]:
            self._rubies.append(span := self.given_span(whole))
            self._starts[word[0]], self._ends[word[-1]] = span
        return [Edit(start, end, "") for start, end in dropped if start < end]

    def _tag(self, tag: re.Match[str]) -> list[Edit]:
        self._lasting.append(self.given_span(tag.span()))
        return [Edit(*tag.span(), "\n" if _BLOCKS.fullmatch(tag[1] or "") else "")]

    def _line_break(self, gap: re.Match[str]) -> list[Edit]:
        start, end = gap.span()
        line = self.text[max(start - _CONTEXT, 0) : start].rpartition("\n")[2]
        following = self.text[end : end + _CONTEXT].partition("\n")[0]
        if not runs_on(japanese_form(line), japanese_form(following)):
            return []
        if (span := self.given_span(gap.span())) not in self._lasting and "<" not in self.given[slice(*span)]:
            self._lasting.append(span)
        return [Edit(start, end, "")]

    def _close_spaces(self) -> None:
        """In kana a space may be all that shows where a word ends, and then it stays."""
        if not (tidied := tidy(self.text)):
            return
        spaces = sorted(_telling_gaps(self.text, tidied.text, tidied.starts, tidied.gaps), reverse=True)
        characters, starts, ends = list(tidied.text), list(tidied.starts), list(tidied.ends)
        for at in spaces:
            characters.insert(at, " ")
            starts.insert(at, ends[at - 1])
            ends.insert(at, starts[at + 1])
        self.text = "".join(characters)
        self._starts, self._ends = [self._starts[at] for at in starts], [self._ends[at - 1] for at in ends]


def _telling_gaps(spaced: str, closed: str, starts: list[int], gaps: set[int]) -> Iterator[int]:
    inner = {at for at in gaps if 0 < at < len(closed)}
    if not inner:
        return
    with_spaces = {(token.start, token.surface, token.lemma) for token in tokenize(spaced)}
    for token in tokenize(closed):
        if (starts[token.start], token.surface, token.lemma) not in with_spaces:
            yield from (telling := inner.intersection(range(token.start, token.end + 1)))
            inner -= telling


def _apart(latin: re.Match[str]) -> list[Edit]:
    """English before a Japanese word is not part of it: does 手, Webサイト."""
    return [Edit(*latin.span(1), "\n")] if latin[1] else [Edit(*latin.span(), "")]


def undress(text: str) -> Undressed | None:
    """None for plain text."""
    if _HAS_MARKUP.search(text) or tidy(text) or with_hiragana_endings(japanese_form(text)) != text:
        return Undressed(text)
    return None


def plain_text(text: str) -> str:
    return undressed.text if (undressed := undress(text)) else text


def difference(before: str, after: str) -> Edit:
    start = len(commonprefix([before, after]))
    kept = len(commonprefix([before[start:][::-1], after[start:][::-1]]))
    return Edit(start, len(before) - kept, after[start : len(after) - kept])
