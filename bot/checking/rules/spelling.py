"""Misspellings one kana from a known word: がこう, 私わ."""

import re
import unicodedata
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from os.path import commonprefix

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, Preferences, form_finding, intersect
from bot.checking.rules.misforms import Misforms
from bot.checking.rules.okurigana import extra_kana, wrong_length, wrong_stem
from bot.checking.rules.slips import misspelling
from corpus_db.japanese.datatypes import Edit, PartOfSpeech, Token
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.tokenizing.hiragana import is_unusual
from corpus_db.japanese.tokenizing.hiragana_model import shipped_model
from corpus_db.japanese.tokenizing.kana_slips import Slip, one_slip_from
from corpus_db.japanese.tokenizing.likelihood import gain_of
from corpus_db.japanese.wordlists import lexicon
from corpus_db.japanese.wordlists.counting import changed_counts
from corpus_db.usage.reader import Usage

_HIRAGANA_RUN = re.compile("[ぁ-ゖ]+")
_COUNT = re.compile("|".join(count.said for count in changed_counts() if len(count.said) > 3))
"""In a sentence with kanji, Sudachi cuts さんぷん to pieces."""
_SHORTEST, _LONGEST = 3, 9
_LEAST_GAIN, _MORE_GAIN_FOR_A_WORD = 9.0, 3.0
_LEAST_GAIN_FOR_ANY_SLIP = 12.0
_WITH_OKURIGANA = ("動詞", "形容詞", "副詞")
_VERY_COMMON = 25
_PARTICLES = {"わ": "は", "お": "を", "え": "へ"}
_UNVOICED = {code: unicodedata.normalize("NFD", chr(code))[0] for code in range(ord("ぁ"), ord("ゖ"))}
_ROUGH = {
    code: kana.translate(str.maketrans("ゃゅょ", "やゆよ", "ういおっつ")) for code, kana in _UNVOICED.items()
}


class SpellingRules:
    def __init__(self, usage: Usage, misforms: Misforms) -> None:
        self._usage, self._misforms = usage, misforms

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        text, tokens = analysis.text, analysis.tokens
        done = 0
        for at, token in enumerate(tokens):
            finding = None
            if token.start < done:
                continue
            if token.surface in _PARTICLES:
                finding = _particle(text, tokens, at)
            elif (
                abs(len(token.base) - len(token.lemma)) == 1
                and token.pos.major in _WITH_OKURIGANA
                and has_kanji(token.base[0])
                and len(token.base) > 1
            ):
                finding = wrong_length(text, token, self._usage.vocabulary)
            elif len(token.surface) == 1 and token.pos.conjugation == "*" and has_kanji(token.surface):
                finding = extra_kana(text, token, self._misforms.words_at(text, token.start))
            if not finding and _is_out_of_place(tokens, at):
                if _follows_a_lone_kanji(tokens, at):
                    finding = wrong_stem(text, token, self._usage.vocabulary)
                else:
                    finding = respelling(text, tokens, at, _LEAST_GAIN)
            if finding:
                done = finding.extent[1]
                yield finding


def _follows_a_lone_kanji(tokens: Sequence[Token], at: int) -> bool:
    before = tokens[at - 1]
    return at > 0 and len(before.surface) == 1 and has_kanji(before.surface) and before.pos.major != "代名詞"


def _is_out_of_place(tokens: Sequence[Token], at: int) -> bool:
    """A misspelt word falls apart into rare words, and particles with nothing to follow."""
    token = tokens[at]
    if not "ぁ" <= token.surface[0] <= "ゖ":
        return False
    if token.pos.major in ("助詞", "助動詞"):
        return not at or tokens[at - 1].surface in ("を", "は", "、") or token.surface[0] in "ゃゅょ"
    return _is_scrap(token.surface, token.pos)


@lru_cache(4000)
def _is_scrap(surface: str, pos: PartOfSpeech) -> bool:
    model = shipped_model()
    is_very_common = any(entry.cost <= _VERY_COMMON and entry.pos == pos for entry in model.entries(surface))
    return is_unusual(model, surface, pos) or (len(surface) <= 2 and not is_very_common)


def _particle(text: str, tokens: Sequence[Token], at: int) -> Finding | None:
    token, meant = tokens[at], _PARTICLES[tokens[at].surface]
    if not at or not tokens[at - 1].pos.is_nominal or at + 1 == len(tokens):
        return None
    edit = Edit(token.start, token.end, meant)
    following, after = tokens[at + 1], token_at(tokens, at + 2)
    is_honorific = (
        following.pos.major != "動詞" or after.lemma in lexicon.POLITE_DOING or after.surface == "に"
    )
    if (token.pos.major == "接頭辞" and is_honorific) or following.pos.major in ("助詞", "助動詞"):
        return None
    if following.pos.major == "補助記号" and following.pos.minor != "読点":
        return None
    if tokens[at - 1].pos.detail == "人名" or gain_of(text, edit) < _LEAST_GAIN * 0.6:
        return None
    return form_finding(
        text,
        Kind.SPELLING,
        "particle-spelling",
        marked=(token.start, token.end),
        shown=(tokens[at - 1].start, token.end),
        edits=[edit],
        message=f"The particle that is said {token.surface} is written {meant}.",
        hint="this particle is not written as it is said.",
    )


def respelling(
    text: str, tokens: Sequence[Token], at: int, least_gain: float, *, is_suspected: bool = False
) -> Finding | None:
    """The likeliest common word that the hiragana around this token are one slip from."""
    options: dict[Edit, Slip | None] = {}
    for start in _starts(tokens[max(at - 2, 0) : at + 1]):
        run = _HIRAGANA_RUN.match(text, start, start + _LONGEST)
        for end in range(max(tokens[at].start + 1, start + _SHORTEST - 1), run.end() + 1 if run else 0):
            written = text[start:end]
            alike = _by_rough_sound().get(_rough(written), "").split()
            if alike and written not in alike and _ends_a_word(text, end):
                slips = dict(one_slip_from(written))
                options |= {Edit(start, end, word): slips[word] for word in alike if word in slips}
            if is_suspected and _ends_a_word(text, end):
                for word in _one_kana_from(written):
                    options.setdefault(Edit(start, end, word))
    if not options:
        return None
    counts = [
        found.span()
        for found in _COUNT.finditer(text, max(tokens[at].start - _LONGEST, 0), tokens[at].end + _LONGEST)
    ]
    options = {edit: slip for edit, slip in options.items() if not intersect([edit[:2]], counts)}
    if not options:
        return None
    dearer = _LEAST_GAIN_FOR_ANY_SLIP - least_gain
    gain, _, edit = max(
        (round(gain_of(text, edit) - (0 if slip else dearer)), edit.end - edit.start, edit)
        for edit, slip in options.items()
    )
    is_a_word = (edit.start, edit.end) == (tokens[at].start, tokens[at].end)
    # An extra っ is how chat shows emphasis: くっさい, めっっちゃ.
    is_emphatic = options[edit] is Slip.SMALL_TSU and len(edit.replacement) < edit.end - edit.start
    if gain < least_gain + _MORE_GAIN_FOR_A_WORD * is_a_word or (is_emphatic and not is_suspected):
        return None
    return misspelling(text, edit, options[edit])


def _one_kana_from(written: str) -> Iterator[str]:
    """Long words with one kana more, or one other. Short ones have too many such neighbours."""
    readings = shipped_model().readings
    first, last = (bisect_left(readings, written[:2] + each) for each in ("", "\uffff"))
    if len(written) <= _SHORTEST or written in readings[first:last]:
        return
    for word in readings[first:last]:
        shared = len(commonprefix([word, written]))
        if len(word) > _SHORTEST + 1 and word[shared + 1 :] in (written[shared:], written[shared + 1 :]):
            yield word


def _starts(tokens: Sequence[Token]) -> Iterator[int]:
    """Sudachi may have joined a particle to the misspelt word after it: 京都へりょこ."""
    for token in tokens:
        if token.pos.major != "助詞" or token is tokens[-1]:
            yield token.start
        if token.pos.major == "名詞" and token.surface[0] in "へにはがでとの" and len(token.surface) > 1:
            yield token.start + 1


def _ends_a_word(text: str, end: int) -> bool:
    """And not a name or a reading in brackets, which may be spelt in any way."""
    if text.startswith(tuple("ゃゅょっんー"), end):
        return False
    return not text.startswith(("さん", "ちゃん", "くん", "君", "様", "氏", ")", "）"), end)


def _rough(reading: str) -> str:
    return reading[0].translate(_UNVOICED) + reading[1:].translate(_ROUGH)


@cache
def _by_rough_sound() -> Mapping[str, str]:
    """The readings of each are joined by spaces, which halves the memory."""
    by_sound: dict[str, str] = defaultdict(str)
    for reading in shipped_model().readings:
        if len(reading) >= _SHORTEST:
            by_sound[_rough(reading)] += reading + " "
    return dict(by_sound)
