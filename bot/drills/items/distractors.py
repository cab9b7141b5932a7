"""Words that learners confuse with an answer, the most tempting first."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from bot.checking.collocations.detector import CollocationDetector
from bot.checking.collocations.reasons import twin_reason
from bot.drills.items.fairness import SIMILAR_NOUNS, Distractor, Fairness, Temptation
from bot.drills.items.sentences import blanked_slot
from bot.drills.items.tables import lookalikes, mixups
from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Pattern, Word, WordKind
from corpus_db.japanese.inflecting.twins import Twin, twins_of
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.reference.classroom import is_suitable
from corpus_db.usage.reader import Usage
from corpus_db.usage.vocabulary import kinds_in

_COMMON = 2


class KnownErrors(NamedTuple):
    """What the confusion set says is written in a pair's place, each with its reason unless it is rare."""

    words: dict[str, str]
    words_with_similar_nouns: dict[str, str]
    particles: dict[str, str]
    """With this noun or a similar one."""


def known_errors(usage: Usage, checker: CollocationDetector, collocation: Collocation) -> KnownErrors:
    noun_at = blanked_slot(collocation).other
    nouns = usage.similarity.traits(collocation.word(noun_at)).neighbours[:SIMILAR_NOUNS]
    # What is written for an adjective or する depends on the very noun, and their lists have long tails.
    takes_any_noun = collocation.pattern not in VERB_PATTERNS.values() or collocation.second == "為る"
    known = KnownErrors({}, {}, {})
    for pair in (collocation, *(collocation.with_word(noun_at, noun) for noun in nouns)):
        for confusion in checker.listed_for(pair):
            written, reason = confusion.written_for(pair), confusion.reason
            if written._replace(pattern=pair.pattern) == pair:
                known.particles.setdefault(written.pattern.particle, reason if pair is collocation else "")
            elif written.pattern is pair.pattern and written.word(noun_at) == pair.word(noun_at):
                words = known.words if pair is collocation else known.words_with_similar_nouns
                is_rare = takes_any_noun and (confusion.weight < _COMMON or pair is not collocation)
                words.setdefault(written.word(noun_at.other), "" if is_rare else reason)
    return known


class Distractors:
    """Reads the store synchronously, so belongs in a worker thread."""

    def __init__(
        self,
        usage: Usage,
        collocation: Collocation,
        known: KnownErrors,
        own: Sequence[str] = (),
        *,
        counts_one_offs: bool = False,
    ) -> None:
        self._usage = usage
        self._collocation = collocation
        self._known = known
        self._own = own
        self._counts_one_offs = counts_one_offs
        self._slot = blanked_slot(collocation)
        self._answer = usage.words(collocation)[self._slot]
        particle = collocation.pattern.particle if self._answer.kind is WordKind.VERB else "-"
        self._mixups = mixups().get((self._answer.spelling, particle), {})
        mixed_up = (word.lemma for word in map(self._word_spelt, self._mixups) if word)
        self.fairness = Fairness(usage, collocation, {*own, *mixed_up})

    def __iter__(self) -> Iterator[Distractor]:
        """The most tempting first."""
        heard = {self._answer.reading}
        traits = self._usage.similarity.traits
        candidates = [
            each._replace(is_tempting=self._tempts(each), is_transitive="t" in traits(each.word.lemma).marks)
            for each in self._candidates()
        ]
        candidates.sort(key=lambda each: (each.word.lemma not in self._own, not each.is_tempting))
        for distractor in candidates:
            if distractor.word.reading not in heard and self.fairness.is_wrong(distractor):
                heard.add(distractor.word.reading)
                yield distractor

    def _tempts(self, distractor: Distractor) -> bool:
        """The confusion set's entries without a reason are rare errors, which tempt fewer learners."""
        is_one_off = distractor.origin is Temptation.LISTED and self._counts_one_offs
        return is_one_off or bool(distractor.reason) or distractor.word.lemma in self._own

    def twin(self) -> Twin | None:
        """The answer's, where its particle allows only one of the two."""
        pattern = self._collocation.pattern
        twins = [
            twin
            for twin in twins_of(self._answer.spelling)
            if twin.word.reading == self._answer.reading
            and pattern is (Pattern.WO if twin.is_transitive else Pattern.GA)
        ]
        return twins[0] if twins and all(twin.with_wo != "potential" for twin in twins) else None

    def _candidates(self) -> Iterator[Distractor]:
        alike = lookalikes().get(self._answer.spelling) or lookalikes().get(self._answer.lemma)
        if not alike:
            return
        # Some listed errors are mere stiff synonyms (単語を調査する), so only those in the table are offered.
        yield from self._among(self._known.words, {*alike.different, *alike.near}, Temptation.LISTED)
        if (twin := self.twin()) and (word := self._word_spelt(twin.other.spelling)):
            word = word._replace(reading=twin.other.reading)
            yield Distractor(word, twin_reason(twin), Temptation.TWIN)
        for spelling, reason in self._mixups.items():
            if word := self._word_spelt(spelling):
                yield Distractor(word, reason, Temptation.MIXED_UP)
        yield from self._among(self._known.words_with_similar_nouns, alike.different, Temptation.MIXED_UP)
        for lemma in self._own:
            word = self._word_spelt(self._usage.word(lemma).spelling)
            if word and word.spelling not in alike.near and is_suitable(word.spelling):
                yield Distractor(word, "", Temptation.FILLER)
        # The fewer nouns a word takes, the less likely it is to make sense with this one.
        for word in sorted(filter(None, map(self._word_spelt, alike.different)), key=self.fairness.breadth):
            yield Distractor(word, "", Temptation.FILLER)

    def _among(
        self, errors: Mapping[str, str], vetted: Collection[str], origin: Temptation
    ) -> Iterator[Distractor]:
        for lemma, reason in errors.items():
            variants = (variant.word for variant in self._usage.vocabulary.variants(lemma))
            # A stray spelling is another word's: the corpus has 割る twice for 割れる.
            own = (word for word in variants if word.spelling in vetted and self._is_its_own(word))
            if word := next(own, None):
                yield Distractor(word, reason or self._mixups.get(word.spelling, ""), origin)

    def _is_its_own(self, word: Word) -> bool:
        return not has_kanji(word.spelling) or self._usage.lemmas_for(word.spelling)[:1] == [word.lemma]

    def _word_spelt(self, spelling: str) -> Word | None:
        vocabulary, pattern = self._usage.vocabulary, self._collocation.pattern
        lemmas = vocabulary.lemmas_for(spelling, kinds_in(pattern, self._slot))
        words = (vocabulary.word_in(lemma, pattern, self._slot, spelling) for lemma in lemmas)
        return next((word for word in words if word and word.spelling == spelling), None)
