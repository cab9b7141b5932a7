"""Turns raw tallies into one set of counts, with each kana word filed under the word it stands for."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from corpus_db.japanese.datatypes import Collocation, Pattern, Slot, Word, WordKind
from corpus_db.japanese.inflecting.words import has_kanji, is_hiragana
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.counting import TextCounts
from corpus_db.usage.vocabulary import kinds_in

_ALWAYS_KANA = frozenset({lexicon.SURU, lexicon.ARU, lexicon.IRU, lexicon.NARU, lexicon.DEKIRU, "無い"})
# A kana word far commoner than any kanji homophone is a word of its own.
_LEAST_KANJI_SHARE = 0.03


@dataclass
class FoldedCounts:
    by_register: dict[str, Counter[Collocation]] = field(default_factory=dict)
    pairs: Counter[Collocation] = field(default_factory=Counter)
    cut: Counter[Collocation] = field(default_factory=Counter)
    words: Counter[Word] = field(default_factory=Counter)
    spellings: dict[Collocation, tuple[str, str]] = field(default_factory=dict)
    """The usual spelling of each pair."""
    loose: Counter[tuple[str, str]] = field(default_factory=Counter)
    triples: Counter[tuple[Collocation, Collocation]] = field(default_factory=Counter)
    joins: Counter[tuple[str, str]] = field(default_factory=Counter)
    frequency: Counter[str] = field(default_factory=Counter)


class Folder:
    """Files 傘をさす under 傘を差す, going by the kanji that the same partner is seen with."""

    def __init__(self, total: TextCounts) -> None:
        self._pairs = total.pairs
        self._frequency: Counter[str] = Counter()
        self._homophones: dict[str, Counter[tuple[str, WordKind]]] = defaultdict(Counter)
        classes = {(word.lemma, word.conjugation[:2]) for word in total.words if is_hiragana(word.lemma)}
        for word, count in total.words.items():
            self._frequency[word.lemma] += count
            if not is_hiragana(word.lemma) and (word.reading, word.conjugation[:2]) in classes:
                self._homophones[word.reading][word.lemma, word.kind] += count
        # Where no partner tells, a kana word is what it is most often told to be elsewhere.
        self._told: Counter[tuple[str, str]] = Counter()
        told: Counter[tuple[str, str]] = Counter()
        for collocation, count in total.pairs.items():
            if (folded := self.fold(collocation)) != collocation and self._pairs[folded]:
                told.update({(collocation.word(slot), folded.word(slot)): count for slot in Slot})
        self._told = told

    def fold(self, collocation: Collocation) -> Collocation:
        if collocation.first not in self._homophones and collocation.second not in self._homophones:
            return collocation
        firsts, seconds = (self._options(collocation, slot) for slot in Slot)
        options = [Collocation(a, collocation.pattern, b) for a in firsts for b in seconds]
        return max(options, key=lambda option: self._pairs[option] if option != collocation else 0)

    def _options(self, collocation: Collocation, slot: Slot) -> list[str]:
        lemma, kinds = collocation.word(slot), kinds_in(collocation.pattern, slot)
        if lemma not in self._homophones:
            return [lemma]
        found = [
            (other, count) for (other, kind), count in self._homophones[lemma].most_common() if kind in kinds
        ]
        if not found or found[0][1] < _LEAST_KANJI_SHARE * self._frequency[lemma]:
            return [lemma]
        return sorted((other for other, _ in found), key=lambda other: -self._told[lemma, other])


def merge(tallies: Iterable[TextCounts]) -> TextCounts:
    total = TextCounts()
    for tally in tallies:
        total.add(tally)
    return total


def fold_counts(registers: Mapping[str, TextCounts]) -> tuple[FoldedCounts, Folder]:
    total = merge(registers.values())
    folder = Folder(total)
    folded = {collocation: folder.fold(collocation) for collocation in total.pairs}
    counts = FoldedCounts(joins=total.joins)
    for name, tally in registers.items():
        own = counts.by_register[name] = Counter()
        for collocation, count in tally.pairs.items():
            own[folded[collocation]] += count
        counts.pairs.update(own)
    for collocation, count in total.cut.items():
        counts.cut[folded[collocation]] += count
    _fold_words(total, folded, counts)
    counts.spellings = dict(_usual_spellings(total, folded, counts))
    for (noun, head), count in total.loose.items():
        options = [folder.fold(Collocation(noun, pattern, head)) for pattern in (Pattern.WO, Pattern.GA)]
        best = max(options, key=counts.pairs.__getitem__)
        counts.loose[best.first, best.second] += count
    for (one, other), count in total.triples.items():
        counts.triples[folded[one], folded[other]] += count
    return counts, folder


def _fold_words(total: TextCounts, folded: Mapping[Collocation, Collocation], counts: FoldedCounts) -> None:
    moved: dict[str, Counter[str]] = defaultdict(Counter)
    for collocation, count in total.pairs.items():
        for slot in Slot:
            if is_hiragana(lemma := collocation.word(slot)):
                moved[lemma][folded[collocation].word(slot)] += count
    for word, count in total.words.items():
        shares = moved.get(word.lemma) or Counter({word.lemma: 1})
        for lemma, share in shares.items():
            if portion := round(count * share / shares.total()):
                counts.words[word._replace(lemma=lemma)] += portion
                counts.frequency[lemma] += portion


def _usual_spellings(
    total: TextCounts, folded: Mapping[Collocation, Collocation], counts: FoldedCounts
) -> Iterator[tuple[Collocation, tuple[str, str]]]:
    seen: dict[Collocation, Counter[tuple[str, str]]] = defaultdict(Counter)
    as_lemmas = Counter(total.pairs)
    for (collocation, first, second), count in total.spellings.items():
        seen[folded[collocation]][first, second] += count
        as_lemmas[collocation] -= count
    for collocation, count in (+as_lemmas).items():
        seen[folded[collocation]][collocation.first, collocation.second] += count
    commonest: dict[tuple[str, WordKind], tuple[str, int]] = {}
    for word, count in counts.words.most_common():
        commonest.setdefault((word.lemma, word.kind), (word.spelling, count))

    def usual(collocation: Collocation, slot: Slot) -> str:
        """Empty where the word's own commonest spelling will do."""
        lemma = collocation.word(slot)
        known = [
            commonest[lemma, kind]
            for kind in kinds_in(collocation.pattern, slot)
            if (lemma, kind) in commonest
        ]
        if not known or lemma in _ALWAYS_KANA:
            return ""
        default = max(known, key=lambda spelt: spelt[::-1])[0]
        here: Counter[str] = Counter()
        for spellings, count in seen[collocation].items():
            here[spellings[slot]] += count
        spelling, count = here.most_common(1)[0]
        # One writer's kana is a whim; one writer's other kanji is probably another sense.
        is_telling = count > 1 or (has_kanji(spelling) and has_kanji(default) and spelling[0] != default[0])
        return spelling if count > here[default] and is_telling else ""

    for collocation in seen:
        if collocation.pattern is not Pattern.NOUN_NOUN:
            yield collocation, (usual(collocation, Slot.FIRST), usual(collocation, Slot.SECOND))
