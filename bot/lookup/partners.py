"""Chooses the partners of a word that are worth showing."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import islice
from typing import NamedTuple

from corpus_db.japanese import lexicon
from corpus_db.japanese.model import Collocation, Pattern, Slot
from corpus_db.japanese.tokens import tokenize
from corpus_db.reference.classroom import is_obscene, is_suitable
from corpus_db.usage.reader import Usage, weighted_dice

# Strength grows with the count, so the strongest are always among the commonest.
_CONSIDERED = 120
_EMPTY_WORDS = (
    lexicon.FORMAL_NOUNS
    | lexicon.PERSONAL_PRONOUNS
    | {"此れ", "其れ", "これ", "それ", "あれ", "何", "此処", "其処", "何処", "男性", "女性"}
)
_DATES = frozenset(
    {"年", "月", "日", "世紀", "時代", "年代", "前", "後", "初期", "後半", "前半", "末期", "中期"}
)
# These say less about how a word is used than their counts suggest.
_PATTERN_WEIGHTS = {Pattern.NOUN_NOUN: 0.2, Pattern.TO: 0.4, Pattern.DE: 0.5, Pattern.NI: 0.7}


class Frame(NamedTuple):
    """A word in its place in a pattern, with the other place open."""

    lemma: str
    pattern: Pattern
    slot: Slot

    def filled(self, partner: str) -> Collocation:
        return Collocation(self.lemma, self.pattern, self.lemma).with_word(self.slot.other, partner)


@dataclass(frozen=True, slots=True)
class Partner:
    collocation: Collocation
    phrase: str
    count: int
    strength: float


def frames_of(usage: Usage, lemma: str) -> list[Frame]:
    """Those in which the word has partners, the most used first."""
    weights = {
        Frame(lemma, pattern, slot): total * _PATTERN_WEIGHTS.get(pattern, 1)
        for slot in Slot
        for pattern, total in usage.totals(lemma, slot).items()
    }
    ranked = sorted(weights, key=weights.__getitem__, reverse=True)
    return [frame for frame in ranked if next(_presentable(usage, frame, commonest_in(usage, frame)), None)]


def partners_in(usage: Usage, frame: Frame) -> Iterator[Partner]:
    """Strongest first."""
    return _presentable(usage, frame, _strongest(usage, frame))


def commonest_in(usage: Usage, frame: Frame) -> Iterator[tuple[str, int, float]]:
    """Each partner with its count and strength."""
    own = usage.totals(frame.lemma, frame.slot).get(frame.pattern, 0)
    for lemma, count in islice(usage.partners(*frame).items(), _CONSIDERED):
        theirs = usage.totals(lemma, frame.slot.other).get(frame.pattern, count)
        yield lemma, count, weighted_dice(count, own, theirs)


def _strongest(usage: Usage, frame: Frame) -> Iterator[tuple[str, int, float]]:
    """Reads no further down the commonest than it must: a count caps the strength of all that follow."""
    own = usage.totals(frame.lemma, frame.slot).get(frame.pattern, 0)
    waiting: list[tuple[float, int, tuple[str, int, float]]] = []
    for order, (lemma, count, strength) in enumerate(commonest_in(usage, frame)):
        heappush(waiting, (-strength, order, (lemma, count, strength)))
        while waiting and -waiting[0][0] >= weighted_dice(count, own, count):
            yield heappop(waiting)[2]
    yield from (partner for *_, partner in sorted(waiting))


def _presentable(usage: Usage, frame: Frame, ranked: Iterable[tuple[str, int, float]]) -> Iterator[Partner]:
    shown = set()
    for lemma, count, strength in ranked:
        pair = frame.filled(lemma)
        if (phrase := phrase_to_show(usage, pair, frame.slot.other)) and phrase not in shown:
            shown.add(phrase)
            yield Partner(pair, phrase, count, strength)


def phrase_to_show(usage: Usage, pair: Collocation, partner: Slot) -> str | None:
    if pair.word(partner) in _EMPTY_WORDS or pair.word(partner).isascii():
        return None
    if pair.pattern is Pattern.NI and partner is Slot.FIRST and pair.first in _DATES:
        return None
    if any(token.pos[2] == "人名" for token in tokenize(usage.words(pair)[partner].spelling)):
        return None
    phrase = usage.phrase(pair)
    # Whoever asks for 殺す may see it, but it is never offered as a partner of 人.
    if is_suitable(usage.words(pair)[partner.other].spelling):
        return phrase if is_suitable(phrase) else None
    return phrase if is_suitable(usage.words(pair)[partner].spelling) and not is_obscene(phrase) else None
