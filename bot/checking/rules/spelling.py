"""Misspellings one kana from a known word: がこう, コーヒ, 私わ."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, Preferences, form_finding
from corpus_db.japanese.datatypes import Edit, Slot, Token
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.tokenizing.hiragana import is_unusual
from corpus_db.japanese.tokenizing.hiragana_model import shipped_model
from corpus_db.japanese.tokenizing.kana_slips import Slip, one_slip_from
from corpus_db.japanese.tokenizing.likelihood import gain_of
from corpus_db.japanese.wordlists import lexicon, verb_classes
from corpus_db.usage.reader import Usage

_KATAKANA = re.compile("[ァ-ヴー]{3,}")
_HIRAGANA_RUN = re.compile("[ぁ-ゖ]+")
_ICHIDAN_ENDING = re.compile("ま(?:す|した|せん|しょう)|な(?:い|かった)|たい|[てたる]")
_ROWS = (
    "わいうえ",
    "かきくけ",
    "がぎぐげ",
    "さしすせ",
    "たちつて",
    "なにぬね",
    "ばびぶべ",
    "まみむめ",
    "らりるれ",
)
_SHORTEST, _LONGEST = 3, 9
_LEAST_GAIN, _MORE_GAIN_FOR_A_WORD = 9.0, 3.0
_VERY_COMMON = 25
_LEAST_FREQUENCY, _TIMES_COMMONER = 30, 20
_LONGEST_UNCLIPPED = 5
_ESTABLISHED = 200
_NO_WORD = (0, "", Slip.VOICING)
_PARTICLES = {"わ": "は", "お": "を", "え": "へ"}
_ROUGH = str.maketrans("ゃゅょ", "やゆよ", "ういおっつ\u3099\u309a")

_MESSAGES = {
    Slip.LONG_VOWEL: "It is spelt {}: mind the length of the vowel.",
    Slip.SMALL_TSU: "It is spelt {}: a small っ doubles the consonant after it.",
    Slip.SMALL_KANA: "It is spelt {}: mind the size of the kana.",
    Slip.VOICING: "It is spelt {}: mind the marks that voice a kana.",
}
_HINTS = {
    Slip.LONG_VOWEL: "check the length of each vowel.",
    Slip.SMALL_TSU: "is there a doubled consonant in this word?",
    Slip.SMALL_KANA: "check which kana are written small.",
    Slip.VOICING: "check which kana are voiced.",
}


class SpellingRules:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        text, tokens = analysis.text, analysis.tokens
        done = 0
        for at, token in enumerate(tokens):
            finding = None
            if token.start < done:
                continue
            if token.surface in _PARTICLES:
                finding = _particle(text, tokens, at)
            elif _KATAKANA.fullmatch(token.surface):
                finding = self._loanword(analysis, at)
            if not finding and _is_out_of_place(tokens, at):
                if _follows_a_lone_kanji(tokens, at):
                    finding = self._okurigana(text, token)
                else:
                    finding = respelling(text, tokens, at, _LEAST_GAIN)
            if finding:
                done = finding.extent[1]
                yield finding

    def _okurigana(self, text: str, token: Token) -> Finding | None:
        """食びます: the kana that belongs to an ichidan verb's stem never changes."""
        start, kanji = token.start - 1, text[token.start - 1]
        row = next((row for row in _ROWS if token.surface[0] in row), "")
        stems = (kanji + kana for kana in row[1::2] if kana != token.surface[0])
        stem = max(stems, key=lambda stem: self._usage.vocabulary.frequency_as_spelt(stem + "る"), default="")
        edit, ending = Edit(start, start + 2, stem), _ICHIDAN_ENDING.match(text, start + 2)
        if not ending or self._usage.vocabulary.frequency_as_spelt(stem + "る") < _ESTABLISHED:
            return None
        if gain_of(text, edit) < _LEAST_GAIN:
            return None
        span = start, ending.end()
        message, hint = f"Every form of {stem}る begins with {stem}.", "check the kana after the kanji."
        return form_finding(
            text,
            Kind.CONJUGATION,
            "ichidan-stem",
            marked=span,
            shown=span,
            edits=[edit],
            message=message,
            hint=hint,
        )

    def _loanword(self, analysis: Analysis, at: int) -> Finding | None:
        tokens, usage = analysis.tokens, self._usage
        token, frequency = tokens[at], usage.vocabulary.frequency_as_spelt
        if token.pos[:2] != ("名詞", "普通名詞") or (own := frequency(token.surface)) >= _ESTABLISHED:
            return None
        if any(map(_is_part_of_name, (*tokens[max(at - 1, 0) : at], *tokens[at + 1 : at + 2]))):
            return None
        count, meant, slip = max(
            ((frequency(other), other, slip) for other, slip in one_slip_from(token.surface)),
            default=_NO_WORD,
        )
        # Technical writing drops the last ー of a long word: コンピュータ.
        is_clipped = meant == token.surface + "ー" and len(meant) > _LONGEST_UNCLIPPED
        if is_clipped or count < max(_LEAST_FREQUENCY, _TIMES_COMMONER * own):
            return None
        is_no_word = not any(usage.similarity.traits(token.lemma)) and len(token.surface) > _SHORTEST
        if token.lemma == meant or is_no_word or self._has_partner_of(analysis, at, meant):
            return _finding(analysis.text, Edit(token.start, token.end, meant), slip)
        return None

    def _has_partner_of(self, analysis: Analysis, at: int, meant: str) -> bool:
        """ベット is a word, but it is ベッド that has an 上."""
        count = self._usage.count
        return any(
            count(pair.collocation.with_word(slot, meant))
            >= _TIMES_COMMONER / 4 * (count(pair.collocation) + 0.5)
            for pair in analysis.pairs
            for slot in Slot
            if pair.mention(slot).start == at and pair.collocation.second not in verb_classes.EMPTY
        )


def _follows_a_lone_kanji(tokens: Sequence[Token], at: int) -> bool:
    before = tokens[at - 1]
    return at > 0 and len(before.surface) == 1 and has_kanji(before.surface) and before.pos.major != "代名詞"


def _is_part_of_name(token: Token) -> bool:
    return token.lemma in lexicon.TITLES or token.surface == "・" or "ァ" <= token.surface[0] <= "ヴ"


def _is_out_of_place(tokens: Sequence[Token], at: int) -> bool:
    """A misspelt word falls apart into rare words, and particles with nothing to follow."""
    token = tokens[at]
    if not "ぁ" <= token.surface[0] <= "ゖ":
        return False
    if token.pos.major in ("助詞", "助動詞"):
        return not at or tokens[at - 1].surface in ("を", "は", "、") or token.surface[0] in "ゃゅょ"
    return _is_scrap(token._replace(start=0, end=0))


@lru_cache(4000)
def _is_scrap(token: Token) -> bool:
    model = shipped_model()
    is_very_common = any(
        entry.cost <= _VERY_COMMON and entry.pos == token.pos for entry in model.entries(token.surface)
    )
    return is_unusual(model, token) or (len(token.surface) <= 2 and not is_very_common)


def _particle(text: str, tokens: Sequence[Token], at: int) -> Finding | None:
    token, meant = tokens[at], _PARTICLES[tokens[at].surface]
    if not at or tokens[at - 1].pos.major not in ("名詞", "代名詞", "接尾辞") or at + 1 == len(tokens):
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
    if tokens[at - 1].pos.minor == "固有名詞" or gain_of(text, edit) < _LEAST_GAIN * 0.6:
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
    options: dict[Edit, Slip] = {}
    for start in _starts(tokens[max(at - 2, 0) : at + 1]):
        run = _HIRAGANA_RUN.match(text, start, start + _LONGEST)
        for end in range(max(tokens[at].start + 1, start + _SHORTEST - 1), run.end() + 1 if run else 0):
            written = text[start:end]
            alike = _by_rough_sound().get(_rough(written))
            if alike and written not in alike and _ends_a_word(text, end):
                slips = dict(one_slip_from(written))
                options |= {Edit(start, end, word): slips[word] for word in alike if word in slips}
    if not options:
        return None
    gain, _, edit = max((round(gain_of(text, edit)), edit.end - edit.start, edit) for edit in options)
    is_a_word = (edit.start, edit.end) == (tokens[at].start, tokens[at].end)
    # An extra っ is how chat shows emphasis: くっさい, めっっちゃ.
    is_emphatic = options[edit] is Slip.SMALL_TSU and len(edit.replacement) < edit.end - edit.start
    if gain < least_gain + _MORE_GAIN_FOR_A_WORD * is_a_word or (is_emphatic and not is_suspected):
        return None
    return _finding(text, edit, options[edit])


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
    return reading[0].translate(_UNVOICED) + reading[1:].translate(_UNVOICED).translate(_ROUGH)


_UNVOICED = {code: unicodedata.normalize("NFD", chr(code))[0] for code in range(ord("ぁ"), ord("ゖ"))}


@cache
def _by_rough_sound() -> Mapping[str, Sequence[str]]:
    by_sound = defaultdict(list)
    for reading in shipped_model().readings:
        if len(reading) >= _SHORTEST:
            by_sound[_rough(reading)].append(reading)
    return dict(by_sound)


def _finding(text: str, edit: Edit, slip: Slip) -> Finding:
    span, message = (edit.start, edit.end), _MESSAGES[slip].format(edit.replacement)
    if _KATAKANA.match(edit.replacement):
        message = message.replace("っ", "ッ")
    return form_finding(
        text,
        Kind.SPELLING,
        slip.value,
        marked=span,
        shown=span,
        edits=[edit],
        message=message,
        hint=_HINTS[slip],
    )
