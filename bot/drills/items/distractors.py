"""Words that learners confuse with an answer, and that cannot be right with its noun."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from enum import Enum, auto
from functools import cache
from importlib.resources import files
from itertools import takewhile
from typing import NamedTuple

from bot.checking.collocations.detector import CollocationDetector
from bot.drills.items.sentences import blanked_slot
from corpus_db.japanese.model import Collocation, Word, WordKind
from corpus_db.usage.reader import Usage
from corpus_db.usage.vocabulary import kinds_in

_SIMILAR_NOUNS = 6
_SAME_PAST = {"行う": ["行く"], "行く": ["行う"], "通う": ["通る"], "通る": ["通う"]}
# The predicted mutual information above which a pair makes sense although the corpus lacks it.
_PLAUSIBLE = 0.5
_POTENTIAL_ENDINGS = dict(zip("うくぐすつぬぶむる", "えけげせてねべめれ", strict=True))


class Source(Enum):
    LISTED = auto()
    """The confusion set names it as an error with this very noun."""
    CONFUSED = auto()
    """The confusion set pairs it with the answer, for other nouns."""
    ALIKE = auto()


class Distractor(NamedTuple):
    word: Word
    reason: str
    """From the confusion set; empty if it has none that applies."""
    source: Source


class Lookalikes(NamedTuple):
    different: Sequence[str]
    near: Sequence[str] = ()
    """Surely wrong only with the nouns that the confusion set names."""


@cache
def lookalikes() -> Mapping[str, Lookalikes]:
    """For each word that can be an answer, by spelling."""
    rows = files(__package__).joinpath("lookalikes.tsv").read_text("utf-8").splitlines()
    cells = ([cell.split() for cell in row.split("\t")] for row in rows if not row.startswith("#"))
    return {answer: Lookalikes(*others) for answers, *others in cells for answer in answers}


def known_errors(checker: CollocationDetector, collocation: Collocation) -> dict[str, str]:
    """The words that the confusion set lists as wrong in this very pair, with its reasons."""
    slot = blanked_slot(collocation)
    return {
        mistake.collocation.word(slot): mistake.reason
        for mistake in checker.mistakes_for(collocation)
        if mistake.is_listed and mistake.collocation.with_word(slot, collocation.word(slot)) == collocation
    }


class Distractors:
    def __init__(self, usage: Usage, checker: CollocationDetector, collocation: Collocation) -> None:
        self._usage = usage
        self._checker = checker
        self._collocation = collocation
        self._slot = blanked_slot(collocation)
        self._noun = collocation.word(self._slot.other)
        self._answer = usage.words(collocation)[self._slot]
        self._similar_nouns = usage.similarity.traits(self._noun).neighbours[:_SIMILAR_NOUNS]

    def __iter__(self) -> Iterator[Distractor]:
        """The most tempting first."""
        heard = {self._answer.reading}
        for distractor in self._candidates():
            if distractor.word.reading not in heard and self._is_wrong(distractor):
                heard.add(distractor.word.reading)
                yield distractor

    def has_known_confusion(self) -> bool:
        known = takewhile(lambda distractor: distractor.source is not Source.ALIKE, self._candidates())
        return any(each.word.reading != self._answer.reading and self._is_wrong(each) for each in known)

    def _candidates(self) -> Iterator[Distractor]:
        alike = lookalikes().get(self._answer.spelling) or lookalikes().get(self._answer.lemma)
        if not alike:
            return
        # Some listed errors are mere stiff synonyms (単語を調査する), so only those in the table are offered.
        vetted = {*alike.different, *alike.near}
        for lemma, reason in known_errors(self._checker, self._collocation).items():
            variants = (variant.word for variant in self._usage.vocabulary.variants(lemma))
            if word := next((word for word in variants if word.spelling in vetted), None):
                yield Distractor(word, reason, Source.LISTED)
        confusable = {*self._checker.confusable(self._answer.lemma)}
        words = [word for spelling in alike.different if (word := self._word_spelt(spelling))]
        for word in sorted(words, key=lambda word: word.lemma not in confusable):
            yield Distractor(word, "", Source.CONFUSED if word.lemma in confusable else Source.ALIKE)

    def _word_spelt(self, spelling: str) -> Word | None:
        vocabulary, pattern = self._usage.vocabulary, self._collocation.pattern
        lemmas = vocabulary.lemmas_for(spelling, kinds_in(pattern, self._slot))
        words = (vocabulary.word_in(lemma, pattern, self._slot, spelling) for lemma in lemmas)
        return next((word for word in words if word and word.spelling == spelling), None)

    def _is_wrong(self, distractor: Distractor) -> bool:
        word = distractor.word
        # A word that is read or written like one that fits would be unfair.
        namesakes = [*self._usage.lemmas_for(word.reading), *self._usage.lemmas_for(word.spelling)]
        if self._is_attested([self._noun], {word.lemma, *namesakes, *_SAME_PAST.get(word.spelling, ())}):
            return False
        if distractor.source is Source.LISTED:
            return True
        if self._is_potential_of_answer(word):
            return False
        if self._is_attested(self._similar_nouns, [word.lemma]):
            return False
        fit = self._usage.similarity.fit(self._noun, self._collocation.pattern, word.lemma)
        return fit is None or fit < _PLAUSIBLE

    def _is_attested(self, nouns: Collection[str], lemmas: Iterable[str]) -> bool:
        # Asked from the predicates' side: they are few, so this does not flood the checker's cache.
        return any(
            not partners(lemma, self._collocation.pattern, self._slot).keys().isdisjoint(nouns)
            for lemma in lemmas
            for partners in (self._usage.partners, self._usage.dictionary_partners)
        )

    def _is_potential_of_answer(self, word: Word) -> bool:
        """切れる is a verb of its own, but also "can 切る", which would fit."""
        reading = self._answer.reading
        if self._answer.kind is not WordKind.VERB or not self._answer.conjugation.startswith("五段"):
            return False
        ending = f"{_POTENTIAL_ENDINGS.get(reading[-1])}る"
        return reading[:-1] + ending == word.reading or self._answer.spelling[:-1] + ending == word.spelling
