"""Which pairs are fit to show. These read the vocabulary, so they belong in a worker thread."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from bot.lookup.negatives import phrase_as_said
from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Pattern, Slot, WordKind
from corpus_db.japanese.inflecting.words import has_kanji, noun_slot
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.japanese.wordlists import lexicon
from corpus_db.reference.classroom import is_obscene, is_suitable
from corpus_db.reference.counts import Attested, Frame
from corpus_db.usage.reader import ALL, Usage

__all__ = ["Frame", "Partner", "Shown", "is_often_a_part", "partners_in", "phrase_to_show", "stands_alone"]

_CONSIDERED = 40
_MOSTLY = 0.5
_OFTEN = 0.4
_SELDOM = 0.1
_ENOUGH = 10
_EMPTY_WORDS = (
    lexicon.FORMAL_NOUNS
    | lexicon.PERSONAL_PRONOUNS
    | {"此れ", "其れ", "これ", "それ", "あれ", "何", "此処", "其処", "何処", "男性", "女性"}
)
# Left over from 予約をお願いします and 部屋がございます.
_COURTESIES = frozenset({"願う", "御座る", "下さる", "致す", "為さる"})
_PLURAL = re.compile("(?:達|たち|等|ら)$")
_DATES = frozenset(
    {"年", "月", "日", "世紀", "時代", "年代", "前", "後", "初期", "後半", "前半", "末期", "中期"}
)


@dataclass(frozen=True, slots=True)
class Partner:
    collocation: Collocation
    phrase: str
    count: int
    worth: float


class Shown:
    """The pairs of one list, in which each stands once however it is spelt: もとで学ぶ is 元で学ぶ."""

    def __init__(self, usage: Usage) -> None:
        self._usage = usage
        self._phrases: set[str] = set()
        self._sounds: dict[tuple[Pattern, Slot, str], bool] = {}
        """Whether the first partner that sounded so was in kana. 紙を切る and 髪を切る are two pairs."""

    def add(self, pair: Collocation, partner: Slot) -> str | None:
        """Its phrase, unless it is there already or is unfit to show."""
        if not (phrase := phrase_to_show(self._usage, pair, partner)) or phrase in self._phrases:
            return None
        word = self._usage.words(pair)[partner]
        sound, is_kana = (pair.pattern, partner, word.reading or word.spelling), not has_kanji(word.spelling)
        if sound in self._sounds and (is_kana or self._sounds[sound]):
            return None
        self._sounds.setdefault(sound, is_kana)
        self._phrases.add(phrase)
        return phrase


def partners_in(usage: Usage, frame: Frame) -> Iterator[Partner]:
    """By association alone, for a caller that is already reading the counts synchronously."""
    pairs = map(frame.filled, islice(usage.partners(*frame), _CONSIDERED))
    shown = Shown(usage)
    for pair in sorted(pairs, key=usage.strength, reverse=True):
        is_part = usage.count_as_part(pair) > _MOSTLY * usage.in_style(ALL).count(pair)
        if not is_part and (phrase := shown.add(pair, frame.slot.other)):
            yield Partner(pair, phrase, usage.count(pair), usage.strength(pair))


def stands_alone(usage: Usage, found: Attested) -> bool:
    """False where the noun is what was left of a count or a compound: 代に渡る, from 三代に渡る."""
    if found.is_in_dictionary and found.examples:
        return True
    if found.part_share >= _MOSTLY:
        return False
    if found.examples or (
        found.everyday_share > _MOSTLY and found.part_share < _SELDOM and found.times >= _ENOUGH
    ):
        return True
    # Extraction misses some cuts, so a noun prone to them needs examples or daily use to vouch for it.
    pair = found.collocation
    slots = tuple(Slot) if pair.pattern is Pattern.NOUN_NOUN else (noun_slot(pair.pattern),)
    return not any(is_often_a_part(usage, pair.word(slot)) for slot in slots)


def is_often_a_part(usage: Usage, noun: str) -> bool:
    if len(noun) > 2:
        return False
    if len(noun) == 1 and any(
        token.pos.major == "接尾辞" or token.pos.detail == "助数詞可能" for token in tokenize(noun)
    ):
        return True
    shipped = usage.in_style(ALL)
    pairs = [
        Collocation(noun, pattern, verb)
        for pattern in VERB_PATTERNS.values()
        for verb in islice(shipped.partners(noun, pattern, Slot.FIRST), _CONSIDERED)
    ]
    return sum(map(shipped.count_as_part, pairs)) > _OFTEN * sum(map(shipped.count, pairs))


def phrase_to_show(usage: Usage, pair: Collocation, partner: Slot) -> str | None:
    lemma = pair.word(partner)
    if lemma in _EMPTY_WORDS or _PLURAL.sub("", lemma) in lexicon.PERSONAL_PRONOUNS:
        return None
    is_copula = (pair.pattern, pair.second) == (Pattern.DE, lexicon.ARU)
    if (is_copula or lemma in _COURTESIES) and not usage.is_in_dictionary(pair):
        return None
    if pair.pattern is Pattern.NI and partner is Slot.FIRST and pair.first in _DATES:
        return None
    words = usage.words(pair)
    word = words[partner]
    if word.spelling.isascii() or lemma.isascii() or any(each.spelling.isdigit() for each in words):
        return None
    # Only nouns: alone, the verb かける is read as a boy's name.
    if word.kind is WordKind.NOUN and any(token.pos.detail == "人名" for token in tokenize(word.spelling)):
        return None
    phrase = phrase_as_said(usage, pair)
    # Whoever asks for 殺す may see it, but it is never offered as a partner of 人.
    if is_suitable(words[partner.other].spelling):
        return phrase if is_suitable(phrase) else None
    return phrase if is_suitable(word.spelling) and not is_obscene(phrase) else None
