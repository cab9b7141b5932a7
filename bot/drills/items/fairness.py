"""Whether a word is surely wrong in a pair's place."""

from collections.abc import Collection
from enum import Enum, auto
from typing import NamedTuple

from bot.drills.items.agents import may_act, may_be_alive
from bot.drills.items.sentences import blanked_slot
from corpus_db.japanese.datatypes import Collocation, Pattern, Word, WordKind
from corpus_db.japanese.inflecting.twins import ARU, IRU, Twin, twins_of
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.reader import Usage

SIMILAR_NOUNS = 6
# Misread sentences give a twin a few sightings, so they are measured against the answer's.
_RARER = 50
# A verb seen with so many objects makes some sense with any: 負担を作る, 評価を取る.
_TAKES_ANYTHING = 400
# These follow を with too many nouns to tell which.
_OFTEN_AFTER_WO = frozenset({"終わる", "過ぎる", "向く", "外れる", "流れる"})
_HEARD_FOR_NI = frozenset({"受かる", "当たる"})
# The predicted mutual information above which a pair makes sense although the corpus lacks it.
_PLAUSIBLE = 0.5
_POTENTIAL_ENDINGS = dict(zip("うくぐすつぬぶむる", "えけげせてねべめれ", strict=True))


class Temptation(Enum):
    LISTED = auto()
    """The confusion set names it as an error with this very noun."""
    TWIN = auto()
    MIXED_UP = auto()
    """Learners write it for the answer with similar nouns, or with any."""
    FILLER = auto()


class Distractor(NamedTuple):
    word: Word
    reason: str
    """Empty if none is known."""
    origin: Temptation
    is_tempting: bool = False
    is_transitive: bool = False


class Fairness:
    """Reads the store synchronously. `vouched_for` are the lemmas that learners are known to write."""

    def __init__(self, usage: Usage, collocation: Collocation, vouched_for: Collection[str]) -> None:
        self._usage = usage
        self._collocation = collocation
        self._vouched_for = vouched_for
        self._slot = blanked_slot(collocation)
        self._noun = collocation.word(self._slot.other)
        self._answer = usage.words(collocation)[self._slot]
        self._similar_nouns = usage.similarity.traits(self._noun).neighbours[:SIMILAR_NOUNS]
        self._twins = twins_of(self._answer.spelling)

    def is_wrong(self, distractor: Distractor) -> bool:
        word, pattern = distractor.word, self._collocation.pattern
        if self._is_said(distractor) or self._makes_another_sentence(distractor):
            return False
        if pattern is Pattern.WO and (self._is_potential_of_answer(word) or self._is_both(word)):
            return False
        if distractor.origin is Temptation.TWIN and pattern is Pattern.GA:
            # A thing has no potential form, unless its verb is transitive too: ドアが開けない.
            marks = self._usage.similarity.traits(self._answer.lemma).marks
            return not ("t" in marks and self._is_potential_of_answer(word))
        if distractor.origin is Temptation.LISTED and distractor.is_tempting:
            return True
        if self._is_potential_of_answer(word):
            return False
        return self._is_by_rule(word) or not self._is_plausible(word.lemma, pattern)

    def _is_by_rule(self, word: Word) -> bool:
        """Wrong by its class, whatever the noun: a twin, or いる for a thing."""
        return word.spelling in {IRU.spelling, *(twin.other.spelling for twin in self._twins)}

    def _is_said(self, distractor: Distractor) -> bool:
        word, usage, pattern = distractor.word, self._usage, self._collocation.pattern
        # A word that is read or written like one that fits would be unfair. Inflection tells いる from 要る.
        spellings = () if word.lemma == IRU.lemma else (word.reading, word.spelling)
        lemmas = {word.lemma, *(lemma for each in spellings for lemma in usage.lemmas_for(each))}
        if any(self._noun in usage.dictionary_partners(each, pattern, self._slot) for each in lemmas):
            return True
        sightings = sum(usage.partners(each, pattern, self._slot).get(self._noun, 0) for each in lemmas)
        may_be_misread = self._is_by_rule(word) and sightings * _RARER < usage.count(self._collocation)
        return sightings > 0 and not may_be_misread

    def _makes_another_sentence(self, distractor: Distractor) -> bool:
        word, usage, pattern = distractor.word, self._usage, self._collocation.pattern
        if pattern is Pattern.GA and word.lemma == ARU.lemma:
            # Older Japanese has ある for people: 子供がある.
            return self._noun in lexicon.PEOPLE
        if pattern is Pattern.GA:
            return (distractor.is_transitive or word.lemma == IRU.lemma) and may_act(usage, self._noun)
        if pattern is Pattern.GA_ADJECTIVE:
            return may_be_alive(usage, self._noun)
        if pattern is not Pattern.WO:
            return False
        if twin := next((each for each in self._twins if each.other.spelling == word.spelling), None):
            # Natives slip into を where the twin takes the noun with に: 試験を受かる.
            takes_noun = word.spelling in _HEARD_FOR_NI and self._is_plausible(word.lemma, Pattern.NI)
            return takes_noun or self.may_be_path(twin)
        if word.lemma in self._vouched_for or self.breadth(word) < _TAKES_ANYTHING:
            return False
        is_listed = distractor.origin is Temptation.LISTED and distractor.is_tempting
        return not is_listed or self._is_predicted(word.lemma, pattern)

    def may_be_path(self, twin: Twin) -> bool:
        """Whether the intransitive one might take the noun with を: 部屋を出る, but not 宿題を出る."""
        spelling = (twin.other if twin.is_transitive else twin.word).spelling
        if twin.with_wo != "path" or spelling in _OFTEN_AFTER_WO:
            return bool(twin.with_wo)
        return any(self._is_plausible(lemma, Pattern.WO) for lemma in self._usage.lemmas_for(spelling)[:1])

    def breadth(self, word: Word) -> int:
        return len(self._usage.partners(word.lemma, self._collocation.pattern, self._slot))

    def _is_plausible(self, lemma: str, pattern: Pattern) -> bool:
        # Asked from the predicate's side: they are few, so this does not flood the checker's cache.
        for partners in (self._usage.partners, self._usage.dictionary_partners):
            if not partners(lemma, pattern, self._slot).keys().isdisjoint([self._noun, *self._similar_nouns]):
                return True
        return self._is_predicted(lemma, pattern)

    def _is_predicted(self, lemma: str, pattern: Pattern) -> bool:
        return (self._usage.similarity.fit(self._noun, pattern, lemma) or 0) >= _PLAUSIBLE

    def _is_both(self, word: Word) -> bool:
        """開く is the twin of 開ける, but is also transitive, and then means the same."""
        is_twin = any(twin.other.spelling == word.spelling for twin in self._twins)
        return is_twin and "t" in self._usage.similarity.traits(word.lemma).marks

    def _is_potential_of_answer(self, word: Word) -> bool:
        """切れる is a verb of its own, but also "can 切る", which would fit."""
        reading = self._answer.reading
        if self._answer.kind is not WordKind.VERB or not self._answer.conjugation.startswith("五段"):
            return False
        ending = f"{_POTENTIAL_ENDINGS.get(reading[-1])}る"
        return reading[:-1] + ending == word.reading or self._answer.spelling[:-1] + ending == word.spelling
