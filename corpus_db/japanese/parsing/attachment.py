"""Decides which later chunk of a sentence a noun, adjective or adverb belongs to."""

from collections.abc import Sequence
from typing import NamedTuple

from corpus_db.japanese.datatypes import Token
from corpus_db.japanese.parsing.bunsetsu import (
    ACTIVE,
    ADJECTIVE,
    ADVERB,
    ADVERBIAL,
    BEFORE_NOUN,
    CLAUSE,
    CONTINUING,
    NOUN,
    VERB,
    Chunk,
    Voice,
)
from corpus_db.japanese.parsing.nouns import COMMON, FORMAL, NAME, NUMBER, PERSON, TIME, NounClass, noun_class
from corpus_db.japanese.wordlists import lexicon, verb_classes

# Every chunk looks ahead; the cap keeps endless unpunctuated text linear.
FURTHEST_HEAD = 16
_QUOTING_PARTICLES = ("と", "って", "か")


class Attachment(NamedTuple):
    head: int
    is_certain: bool


class Sentence:
    """The chunks of one sentence. Each method takes a chunk's place, and gives None where it cannot tell."""

    def __init__(self, tokens: Sequence[Token], chunks: Sequence[Chunk]) -> None:
        self.tokens = tokens
        self.chunks = chunks
        self.last = len(chunks) - 1

    def _after(self, at: int) -> range:
        return range(at + 1, min(at + FURTHEST_HEAD, self.last + 1))

    def predicate_of(self, at: int, kind: NounClass) -> Attachment | None:
        """For a noun with a case particle."""
        noun = self.chunks[at]
        case = noun.case
        is_set_apart = case != "を" and (noun.has_comma or noun.particles.endswith("には"))
        is_certain = is_adjacent = True
        for index in self._after(at):
            chunk = self.chunks[index]
            if chunk.depth < noun.outer_depth:
                return None
            if not chunk.is_predicate or chunk.depth > noun.outer_depth:
                if chunk.depth == noun.outer_depth and self._blocks(at, index, kind):
                    return None
                is_adjacent = is_adjacent and self._is_adverbial(chunk)
                is_certain = is_certain and not (case == "を" and chunk.is_compound_particle)
            elif index < self.last and self._passes_over(at, index, kind, is_adjacent, is_set_apart):
                is_certain = is_certain and chunk.role is not VERB
                is_adjacent = False
            elif self._takes(at, index, kind, is_adjacent):
                is_clear = is_adjacent or case == "を" or self._is_only_choice(index)
                return Attachment(index, is_certain and is_clear and not (noun.has_comma and case == "で"))
            else:
                return None
        return None

    def _is_adverbial(self, chunk: Chunk) -> bool:
        if chunk.role is NOUN:
            if chunk.particles:
                return chunk.particles == "に" and chunk.lemma in lexicon.ADVERBS_WITH_NI
            return not chunk.is_predicate and noun_class(self.tokens, chunk) in (NUMBER, TIME, FORMAL)
        return chunk.role is ADVERB or chunk.ending is ADVERBIAL or chunk.particles.startswith("より")

    def _blocks(self, at: int, index: int, kind: NounClass) -> bool:
        """Whether a noun on the way shows that the predicate was left out, or is itself a noun."""
        case, chunk = self.chunks[at].case, self.chunks[index]
        if chunk.role is not NOUN:
            return False
        if chunk.case == case and case in "をが":
            # Side by side, as in 母を花をあげる, both belong to the verb and one particle is a slip.
            return case == "が" or index > at + 1 or self.chunks[at].has_comma
        if case == "が" and chunk.particles == "か" and self._asks(index):
            return True
        if self.tokens[chunk.start].pos.detail == "サ変可能" and _ends_clause_as_noun(
            self.tokens, chunk, case
        ):
            return True
        if case == "に" and index == at + 1 and self.chunks[at].lemma in lexicon.PERIODS:
            return noun_class(self.tokens, chunk) is NUMBER
        if case != "を" or index == self.last:
            return False
        following = self.chunks[index + 1].lemma
        if chunk.lemma in lexicon.CIRCUMSTANCE_NOUNS and chunk.particles in ("に", "", "と"):
            return following not in (lexicon.SURU, lexicon.NARU)
        # 本を買い物に行く: the object belongs to the purpose.
        return chunk.case == "に" and following in verb_classes.COMING_AND_GOING and kind is not NAME

    def _asks(self, index: int) -> bool:
        """噂が本当かどうか, unlike 誰かが and 犬か猫."""
        return index < self.last and (self.chunks[index].has_comma or self.chunks[index + 1].lemma == "どう")

    def _passes_over(
        self, at: int, index: int, kind: NounClass, is_adjacent: bool, is_set_apart: bool
    ) -> bool:
        """Whether the noun reaches past a predicate that is not the sentence's last."""
        noun, chunk, following = self.chunks[at], self.chunks[index], self.chunks[index + 1]
        case = noun.case
        if chunk.is_compound_particle and chunk.role is not VERB:
            return case != "が"
        if case == "に" and self.is_purpose(index):
            # 日本に勉強しに来る, unlike 友達に会いに行く and 温泉に入りに行く.
            is_person = kind is PERSON or noun.lemma in lexicon.PEOPLE
            return kind is NAME or not (is_person or chunk.lemma in verb_classes.TAKES_GOAL)
        if chunk.ending is CONTINUING and not chunk.has_comma:
            if chunk.role is VERB:
                return _is_manner(chunk, following, case)
            return chunk.role is ADJECTIVE and (case != "が" or (kind is PERSON and following.is_predicate))
        if chunk.ending is not BEFORE_NOUN:
            return False
        if following.lemma in lexicon.CLAUSE_NOUNS and not noun.has_comma:
            return chunk.role is not VERB and case != "が" and not is_adjacent
        if chunk.role is VERB:
            if is_set_apart:
                return True
            if case == "を":
                has_subject = any(between.case == "が" for between in self.chunks[at:index])
                return (has_subject or self._cannot_take_object(chunk)) and self._has_verb_without_object(
                    index
                )
            return False
        if case != "が" or noun.has_comma:
            return case != "に" or not (index == at + 1 and self.adjective_takes_ni(index))
        if chunk.role is not ADJECTIVE:
            return following.lemma not in lexicon.FORMAL_NOUNS
        if kind is PERSON or noun.lemma in lexicon.PEOPLE:
            return chunk.lemma not in lexicon.WO_ADJECTIVES and chunk.lemma not in ("多い", "少ない")
        return not is_adjacent or not (
            chunk.lemma in lexicon.RELATIONAL_ADJECTIVES
            or following.lemma in lexicon.FORMAL_NOUNS
            or not self._has_verb_without(index, "が")
        )

    def is_purpose(self, index: int) -> bool:
        """The 買いに of 買いに行く."""
        chunk = self.chunks[index]
        if chunk.role is not VERB or not chunk.particles.startswith("に"):
            return False
        later = (self.chunks[at] for at in self._after(index) if self.chunks[at].is_predicate)
        is_stem = self.tokens[chunk.word_end - 1].pos.form.startswith("連用形")
        return is_stem and next(later, chunk).lemma in verb_classes.GOING_FOR_A_PURPOSE

    @staticmethod
    def _cannot_take_object(verb: Chunk) -> bool:
        if verb.voice is Voice.PASSIVE:
            return verb.lemma not in verb_classes.PASSIVE_KEEPS_OBJECT
        return (
            verb.voice is ACTIVE
            and verb.lemma in verb_classes.INTRANSITIVE
            and verb.lemma not in verb_classes.TAKES_PATH
        )

    def _has_verb_without_object(self, index: int) -> bool:
        following = self.chunks[index + 1]
        return following.lemma not in lexicon.PEOPLE and self._has_verb_without(index, "を")

    def _has_verb_without(self, index: int, case: str) -> bool:
        """Whether the next predicate is a verb that still lacks this case."""
        for later in self._after(index):
            chunk = self.chunks[later]
            if chunk.case == case or chunk.is_predicate:
                return chunk.role is VERB and not (case == "を" and chunk.lemma in verb_classes.INTRANSITIVE)
        return False

    def adjective_takes_ni(self, index: int) -> bool:
        """駅に近い店, but in 体に悪い影響を与える the に belongs to the verb."""
        lemma = self.chunks[index].lemma
        if lemma not in lexicon.NI_ADJECTIVES or self.chunks[index - 1].particles != "に":
            return False
        return self.chunks[index + 1].lemma not in ("影響", "印象", "関心", "興味", "衝撃")

    def _takes(self, at: int, index: int, kind: NounClass, is_adjacent: bool) -> bool:
        """Whether the first predicate that the noun cannot pass is likely enough to be its own."""
        noun, chunk = self.chunks[at], self.chunks[index]
        case = noun.case
        if chunk.role is ADJECTIVE and case != "が":
            return case == "を" and is_adjacent and self._is_said_of_object(index)
        if chunk.role is not VERB and chunk.role is not ADJECTIVE:
            return False
        if case == "と":
            return index == at + 1
        if case == "で" and not is_adjacent and self._may_be_copula(at):
            return False
        if case == "を":
            return is_adjacent or not self._cannot_take_object(chunk) or self._is_only_choice(index)
        if index == self.last:
            return True
        if noun.has_comma:
            return self._is_only_choice(index)
        if is_adjacent:
            return True
        if self._is_shared(at, index, kind):
            return self._is_only_choice(index)
        if chunk.ending is BEFORE_NOUN:
            modified = self.chunks[index + 1]
            if modified.lemma in lexicon.CLAUSE_NOUNS or modified.lemma in lexicon.FORMAL_NOUNS:
                return True
            return not self._has_verb_without(index, case) or (case == "が" and kind is COMMON)
        is_quoted = chunk.particles.endswith(_QUOTING_PARTICLES)
        return not (is_quoted and kind is PERSON and self.chunks[index + 1].lemma in verb_classes.QUOTING)

    def _is_shared(self, at: int, index: int, kind: NounClass) -> bool:
        """Times, topics and those who act often hold for several clauses."""
        noun = self.chunks[at]
        if noun.case == "が":
            chunk = self.chunks[index]
            is_open = chunk.ending is BEFORE_NOUN or not chunk.has_comma
            is_described = chunk.ending is BEFORE_NOUN and self.chunks[index + 1].lemma in ("事", "こと")
            return (
                is_open
                and not is_described
                and any(between.case == "を" for between in self.chunks[at:index])
            )
        return noun.particles.endswith("は") or kind is TIME or kind is NUMBER

    def _is_said_of_object(self, index: int) -> bool:
        """猫を好きだ and the learner's 歯を痛いです, but not 彼を優しいと思う."""
        adjective = self.chunks[index]
        return adjective.lemma in lexicon.WO_ADJECTIVES or (index == self.last and not adjective.particles)

    def _may_be_copula(self, at: int) -> bool:
        """父は医者で東京に住んでいる."""
        noun = self.chunks[at]
        return self.tokens[noun.word_end].pos.major == "助動詞"

    def _is_only_choice(self, index: int) -> bool:
        """Whether the predicate closes its clause, leaving earlier nouns no later one to reach."""
        chunk = self.chunks[index]
        if index == self.last:
            return True
        if chunk.ending is CLAUSE and not chunk.particles.endswith(_QUOTING_PARTICLES):
            return True
        return not any(
            self.chunks[later].role in (VERB, ADJECTIVE) and self.chunks[later].ending is not ADVERBIAL
            for later in self._after(index)
        )

    def predicate_nearby(self, at: int) -> Attachment | None:
        """For a noun with は, も or no particle, if only adverbs and the like stand between them."""
        noun = self.chunks[at]
        for index in self._after(at):
            chunk = self.chunks[index]
            if self._is_adverbial(chunk) or (
                noun.particles and chunk.role is NOUN and chunk.particles in ("から", "まで", "より")
            ):
                continue
            if (chunk.role is not VERB and chunk.role is not ADJECTIVE) or chunk.depth != noun.outer_depth:
                return None
            if chunk.ending is BEFORE_NOUN and index < self.last:
                is_clause = chunk.role is VERB and self.chunks[index + 1].lemma in lexicon.FORMAL_NOUNS
                return Attachment(index, False) if is_clause else None
            is_clear = chunk.ending is CLAUSE or chunk.role is ADJECTIVE or noun.particles == "も"
            return Attachment(index, is_clear and (bool(noun.particles) or index == at + 1))
        return None

    def noun_of(self, at: int) -> Attachment | None:
        """For an adjective or relative clause. In 大きな家の窓 either noun may be meant."""
        modifier = self.chunks[at]
        if modifier.has_comma or modifier.outer_depth < modifier.depth:
            return None
        for index in self._after(at):
            chunk = self.chunks[index]
            if chunk.role is NOUN:
                is_whole = chunk.head_start == chunk.start and chunk.particles != "の"
                return Attachment(index, is_whole and index == at + 1 and not self._is_adverbial_noun(index))
            if chunk.role is not ADJECTIVE or chunk.ending is not BEFORE_NOUN:
                return None
        return None

    def _is_adverbial_noun(self, index: int) -> bool:
        """In unpunctuated chat, 楽しい今日は may be two sentences."""
        return self.chunks[index].lemma in lexicon.DEICTIC_TIMES

    def verb_of(self, at: int) -> Attachment | None:
        """For an adverb."""
        if self.chunks[at].has_comma:
            return None
        for index in self._after(at):
            chunk = self.chunks[index]
            if chunk.role is VERB:
                is_adjacent = index == at + 1
                if not is_adjacent and chunk.ending is BEFORE_NOUN:
                    return None
                is_describing = chunk.ending is BEFORE_NOUN and (
                    index < self.last and self.chunks[index + 1].lemma not in lexicon.FORMAL_NOUNS
                )
                return Attachment(index, is_adjacent and not is_describing)
            if not chunk.case:
                return None
        return None


def _is_manner(verb: Chunk, following: Chunk, case: str) -> bool:
    """薬を急いで飲む, 学校に歩いて通う: to this noun the first verb is only an adverb."""
    if case == "が":
        return verb.lemma in verb_classes.AS_ADVERBS and following.role is VERB
    if verb.lemma not in verb_classes.MANNER or following.role is not VERB:
        return False
    if case == "を":
        return verb.lemma not in verb_classes.TAKES_PATH and following.lemma not in verb_classes.INTRANSITIVE
    return following.lemma in verb_classes.COMING_AND_GOING


def _ends_clause_as_noun(tokens: Sequence[Token], chunk: Chunk, case: str) -> bool:
    """A suru-verb without its する: 東京に到着後, 店を開設、."""
    last = tokens[chunk.word_end - 1]
    if chunk.word_end - chunk.start == 1:
        return chunk.has_comma and not chunk.particles
    return case in "をに" and last.surface in ("後", "中", "時", "前", "済み", "予定")
