"""When an object may be made the subject, or the reverse, with the rest of the sentence left standing.

電気が消した may be 電気が消えた or 電気を消した. An aim shows that someone acts; a cause, that nobody does.
"""

from collections.abc import Sequence

from bot.checking.analysis import Analysis
from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.japanese.inflecting.twins import twins_of
from corpus_db.japanese.parsing.bunsetsu import (
    ADVERBIAL,
    BEFORE_NOUN,
    CLAUSE,
    CONTINUING,
    NOMINALISED,
    NOUN,
    VERB,
    Chunk,
)
from corpus_db.japanese.parsing.pairs import NounClass, Pair, noun_class
from corpus_db.japanese.wordlists import agency, lexicon
from corpus_db.usage.reader import Usage

_COMMON = 10


class Setting:
    """A pair with を or が, and what stands around it in its sentence."""

    def __init__(self, analysis: Analysis, pair: Pair, usage: Usage) -> None:
        self._pair, self._tokens, self._usage = pair, analysis.tokens, usage
        self._before, self._verb = _up_to_verb(analysis, pair)
        self._endings = self._tokens[self._verb.head_end : self._verb.end]

    @property
    def may_turn(self) -> bool:
        """Whether the other of を and が still makes sense."""
        if self._pair.written_particle == "を":
            return not self._is_surely_an_act
        if self.has_actor or not self._tells_a_result:
            return True
        return not (
            self._seems_to_happen if self.twin_may_be_meant else any(map(self._is_cause, self._before))
        )

    @property
    def reads_both_ways(self) -> bool:
        """Whether nothing at all speaks against the other particle."""
        if self._pair.written_particle == "を":
            return not self._is_surely_an_act and not self._seems_an_act
        return self.has_actor or not self._seems_to_happen

    @property
    def rivals_the_twin(self) -> bool:
        """Whether the other particle is worth a button beside the twin. Nearly any setting favours one."""
        has_setting = self._verb.ending is not CLAUSE or any(
            (chunk.is_predicate and chunk.ending is not BEFORE_NOUN and chunk.ending is not ADVERBIAL)
            or chunk.role is VERB
            or (chunk.case in ("に", "で") and not self._is_a_time(chunk))
            for chunk in self._before
        )
        return self.reads_both_ways and (self.has_actor or not has_setting)

    @property
    def twin_may_be_meant(self) -> bool:
        """受ける has a twin, but 影響が受ける can only be a slip of the particle."""
        usage, own = self._usage, twins_of(self._pair.second.spelling)
        noun, pattern, verb = usage.resolve(self._pair)
        turned = Collocation(noun, Pattern.WO if pattern is Pattern.GA else Pattern.GA, verb)
        others = (lemma for twin in own for lemma in usage.lemmas_for(twin.other.lemma))
        return bool(own) and (
            usage.count(turned) < _COMMON
            or any(usage.count(Collocation(noun, pattern, each)) for each in others)
        )

    @property
    def has_actor(self) -> bool:
        """私は or a request beside the noun with が, so that the noun may well be an object."""
        is_named = any(chunk.particles == "は" and self._is_person(chunk) for chunk in self._before)
        return self._pair.written_particle == "が" and (is_named or self._is_willed)

    @property
    def has_topic(self) -> bool:
        """Something with は or が before the object, which may be what brings the change about."""
        return any(self._is_thing(chunk) and chunk.particles in ("は", "が") for chunk in self._before)

    @property
    def _is_willed(self) -> bool:
        return self._ends_in(agency.OF_AN_ACT) or any(
            each in self._wording(self._verb) for each in agency.DUTIES
        )

    @property
    def _is_surely_an_act(self) -> bool:
        """In 私は涙を流れて喜んだ someone else is the subject already, and goes on to another act."""
        if self._is_willed or self._pair.collocation.second in agency.WITH_A_POSSESSOR:
            return self._is_willed
        return (self._verb.ending is CONTINUING and bool(self._pair.other_heads)) or any(
            self._is_person(chunk) and chunk.particles in ("は", "が", "に", "で") for chunk in self._before
        )

    @property
    def _seems_an_act(self) -> bool:
        verb, start = self._verb, self._pair.first.start
        after = {token.lemma for token in self._tokens[verb.head_end : verb.end + 1]}
        return (
            (verb.ending is NOMINALISED and not self._ends_in(agency.LASTING))
            or not after.isdisjoint(agency.AFTER_AN_ACT | lexicon.PEOPLE)
            or self._wording(verb).endswith(("てから", "でから"))
            or any(
                chunk.lemma == "為"
                or (chunk.end <= start and chunk.case == "を")
                or (self._is_thing(chunk) and chunk.particles == "は")
                for chunk in self._before
            )
        )

    @property
    def _seems_to_happen(self) -> bool:
        """雪が溶かして水が増える, 関心が高めてきた and 熱がやっと下げた tell of what comes about."""
        if self._goes_on or self._ends_in(agency.LASTING) or self._is_cause(self._verb):
            return True
        circumstances = ("は", "には", "では", "から", *(["で"] if self._tells_a_result else []))
        return any(
            self._is_cause(chunk)
            or chunk.lemma in agency.ADVERBS_OF_CHANGE
            or (chunk.case == "が" and chunk.end <= self._pair.first.start)
            or (self._is_thing(chunk) and chunk.particles.startswith(circumstances))
            or (chunk.role is VERB and chunk.ending is BEFORE_NOUN and self._ends_in(agency.LASTING, chunk))
            for chunk in self._before
        )

    @property
    def _tells_a_result(self) -> bool:
        """Unlike 寒いので窓が閉めます, which says what one will do."""
        return self._goes_on or self._ends_in(agency.LASTING | {"た"})

    @property
    def _goes_on(self) -> bool:
        return self._verb.ending is CONTINUING and not self._verb.ends_sentence

    def _ends_in(self, lemmas: frozenset[str], verb: Chunk | None = None) -> bool:
        endings = self._tokens[verb.head_end : verb.end] if verb else self._endings
        return any(token.lemma in lemmas for token in endings)

    def _is_cause(self, chunk: Chunk) -> bool:
        if chunk.lemma in agency.CAUSES:
            return chunk.particles in ("", "で", "に")
        return chunk.is_predicate and self._wording(chunk).endswith(agency.CAUSAL_JOINTS)

    def _is_thing(self, chunk: Chunk) -> bool:
        return chunk.role is NOUN and noun_class(self._tokens, chunk) is not NounClass.TIME

    def _is_a_time(self, chunk: Chunk) -> bool:
        """Sudachi files 上 and 近く with the times."""
        is_a_place = chunk.lemma in lexicon.POSITION_NOUNS
        return not is_a_place and noun_class(self._tokens, chunk) in (NounClass.TIME, NounClass.NUMBER)

    def _is_person(self, chunk: Chunk) -> bool:
        lemma = chunk.lemma.removesuffix("達") if chunk.lemma != "友達" else chunk.lemma
        is_listed = lemma in lexicon.PEOPLE or lemma in lexicon.PERSONAL_PRONOUNS
        return is_listed or noun_class(self._tokens, chunk) is NounClass.PERSON

    def _wording(self, chunk: Chunk) -> str:
        return "".join(token.surface for token in self._tokens[chunk.start : chunk.end]).rstrip("、，")


def _up_to_verb(analysis: Analysis, pair: Pair) -> tuple[Sequence[Chunk], Chunk]:
    start = 0
    for at, chunk in enumerate(analysis.chunks):
        if chunk.end > pair.second.start:
            return analysis.chunks[start:at], chunk
        if chunk.ends_sentence:
            start = at + 1
    raise ValueError("The pair is not of this text.")
