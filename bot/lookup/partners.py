"""Chooses the partners of a word that are worth showing."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from corpus_db.japanese import lexicon
from corpus_db.japanese.model import Collocation, Pattern, Slot
from corpus_db.reference.classroom import is_obscene, is_suitable
from corpus_db.usage.reader import Usage

# Strength grows with the count, so the strongest are always among the commonest.
_CONSIDERED = 120
_EMPTY_WORDS = (
    lexicon.FORMAL_NOUNS
    | lexicon.PERSONAL_PRONOUNS
    | {"此れ", "其れ", "これ", "それ", "あれ", "何", "此処", "其処", "何処"}
)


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
    """Those in which the word has partners, the most telling first."""
    weights = {}
    for frame in (Frame(lemma, pattern, slot) for pattern in Pattern for slot in Slot):
        if strongest := list(islice(partners_in(usage, frame, considered=20), 3)):
            # Two nouns joined by の say less about usage than a noun and its verb.
            discount = 0.3 if frame.pattern is Pattern.NOUN_NOUN else 1
            weights[frame] = discount * sum(partner.strength for partner in strongest)
    return sorted(weights, key=weights.__getitem__, reverse=True)


def partners_in(usage: Usage, frame: Frame, considered: int = _CONSIDERED) -> Iterator[Partner]:
    """Strongest first."""
    pairs = [frame.filled(lemma) for lemma in islice(usage.partners(*frame), considered)]
    shown = set()
    for pair in sorted(pairs, key=usage.strength, reverse=True):
        if (phrase := phrase_to_show(usage, pair, frame.slot.other)) and phrase not in shown:
            shown.add(phrase)
            yield Partner(pair, phrase, usage.count(pair), usage.strength(pair))


def phrase_to_show(usage: Usage, pair: Collocation, partner: Slot) -> str | None:
    if pair.word(partner) in _EMPTY_WORDS or pair.word(partner).isascii():
        return None
    phrase = usage.phrase(pair)
    # Whoever asks for 殺す may see it, but it is never offered as a partner of 人.
    if is_suitable(usage.words(pair)[partner.other].spelling):
        return phrase if is_suitable(phrase) else None
    return phrase if is_suitable(usage.words(pair)[partner].spelling) and not is_obscene(phrase) else None
