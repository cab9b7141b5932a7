"""Extracts word pairs. The same code reads the corpus and the learner."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, IntEnum, auto
from typing import NamedTuple

from corpus_db.japanese import lexicon
from corpus_db.japanese.attachment import (
    Attachment,
    attach_adverb,
    attach_argument,
    attach_modifier,
    attach_nearby,
    case_of,
    is_predicate,
)
from corpus_db.japanese.chunks import Chunk, Ending, Role, Voice, chunk
from corpus_db.japanese.model import VERB_PATTERNS, Collocation, Pattern, Slot, Span, Token
from corpus_db.japanese.tokens import tokenize


class Link(Enum):
    """How the text joins the two words."""

    PLAIN = auto()
    VOICE = auto()
    """The voice may have changed the particle: 本が読まれる, 水が飲みたい."""
    TOPIC = auto()
    """は, も, or a particle dropped as in speech."""
    RELATIVE = auto()
    """The noun follows its verb: 飲んだ薬."""
    GRAMMAR = auto()
    """A construction and not a choice of words (the agent of a passive, AをBにする), so never judged."""


class NounClass(IntEnum):
    COMMON = 0
    PERSON = 1
    NAME = 2
    FORMAL = 3
    TIME = 4
    NUMBER = 5


class Mention(NamedTuple):
    """One word of a pair as it stands in the text."""

    spelling: str
    """Its dictionary form in the writer's spelling."""
    span: Span
    start: int
    """The word without its auxiliaries is tokens[start:end]."""
    end: int


@dataclass(slots=True)
class Pair:
    collocation: Collocation
    first: Mention
    second: Mention
    link: Link
    tokens: Sequence[Token]
    noun_class: NounClass = NounClass.COMMON
    patterns: tuple[Pattern, ...] = ()
    """Every pattern that the text allows, where the particle does not settle it."""
    particle: Span | None = None
    voice: Voice = Voice.ACTIVE
    is_certain: bool = True
    is_compound: bool = False
    """The noun is the last part of a longer one."""
    is_modified: bool = False
    """Something describes the noun: 変な夢, 将来の夢."""
    other_heads: tuple[str, ...] = ()
    """Later words that the first might belong to instead."""

    def mention(self, slot: Slot) -> Mention:
        return self.second if slot else self.first

    @property
    def first_span(self) -> Span:
        return self.first.span

    @property
    def second_span(self) -> Span:
        return self.second.span

    @property
    def spans(self) -> tuple[Span, Span]:
        first, second = self.first.span, self.second.span
        return (first, second) if first < second else (second, first)

    @property
    def is_plain(self) -> bool:
        return self.link is Link.PLAIN and self.voice & (Voice.PASSIVE | Voice.CAUSATIVE) == 0


def extract_pairs(text: str) -> list[Pair]:
    """The pairs that the text states outright or with は and も, in order."""
    tokens = tokenize(text)
    return [
        pair
        for pair in find_pairs(tokens, chunk(tokens))
        if pair.link is not Link.RELATIVE and pair.collocation.pattern is not Pattern.NOUN_NOUN
    ]


def find_pairs(tokens: Sequence[Token], chunks: Sequence[Chunk]) -> list[Pair]:
    """Every pair, including noun-の-noun and those guessed from relative clauses."""
    pairs: list[Pair] = []
    start = 0
    for end, last in enumerate(chunks, 1):
        if last.ends_sentence:
            if end - start > 1:
                pairs += _Sentence(tokens, chunks[start:end]).pairs()
            start = end
    return pairs


def noun_class(tokens: Sequence[Token], noun: Chunk) -> NounClass:
    first, last = tokens[noun.head_start], tokens[noun.head_end - 1]
    if noun.lemma in lexicon.PERSONAL_PRONOUNS or last.pos[2] == "人名":
        return NounClass.PERSON
    if last.pos[0] == "接尾辞" and last.lemma in lexicon.TITLES and first.pos[1] == "固有名詞":
        return NounClass.PERSON
    if last.pos[1] == "固有名詞" or first.pos[1] == "固有名詞":
        return NounClass.NAME
    if first.pos[1] == "数詞" or (
        noun.head_start > noun.start and tokens[noun.head_start - 1].pos[1] == "数詞"
    ):
        return NounClass.NUMBER
    if (
        noun.lemma in lexicon.FORMAL_NOUNS
        or last.pos[0] in ("代名詞", "記号", "接頭辞")
        or first.pos[0] == "接尾辞"
    ):
        return NounClass.FORMAL
    return NounClass.TIME if last.pos[2] == "副詞可能" else NounClass.COMMON


_TOPIC_PARTICLES = frozenset({"は", "も", "", "しか", "だけ", "ばかり", "など", "なんて", "でも", "さえ"})
_TAKES_RESULT = frozenset(
    {lexicon.SURU, lexicon.NARU, lexicon.DEKIRU, "致す", "思う", "感ずる", "感じる", "見える"}
)
# Attachment looks ahead from every chunk; the cap keeps endless unpunctuated text linear.
_FURTHEST_HEAD = 16


class _Sentence:
    def __init__(self, tokens: Sequence[Token], chunks: Sequence[Chunk]) -> None:
        self.tokens = tokens
        self.chunks = chunks
        self.cases: dict[int, str] = {}
        """The particles already attached to each predicate."""

    def pairs(self) -> Iterator[Pair]:
        for at, current in enumerate(self.chunks[:-1]):
            pair: Pair | None = None
            if current.role is Role.NOUN:
                if not is_predicate(current) and not current.is_compound_particle:
                    pair = self._noun_pair(at)
            elif current.role is Role.ADVERB or current.ending is Ending.ADVERBIAL:
                pair = self._adverb_pair(at)
            elif current.ending is Ending.BEFORE_NOUN and not current.is_compound_particle:
                pair = self._modifier_pair(at)
            if pair:
                yield pair

    def _ahead(self, at: int) -> Sequence[Chunk]:
        return self.chunks[at : at + _FURTHEST_HEAD]

    def _mention(self, word: Chunk) -> Mention:
        end = word.head_end if word.role is Role.NOUN else word.word_end
        span = (self.tokens[word.head_start].start, self.tokens[end - 1].end)
        return Mention(word.spelling, span, word.head_start, word.head_end)

    def _pair(self, first: Chunk, pattern: Pattern, second: Chunk, link: Link, is_certain: bool) -> Pair:
        collocation = Collocation(first.lemma, pattern, second.lemma)
        mentions = self._mention(first), self._mention(second)
        return Pair(collocation, *mentions, link, self.tokens, voice=second.voice, is_certain=is_certain)

    def _describe_noun(self, pair: Pair, at: int) -> Pair:
        noun = self.chunks[at]
        pair.noun_class = noun_class(self.tokens, noun)
        pair.is_compound = noun.head_start > noun.start
        if at:
            before = self.chunks[at - 1]
            pair.is_modified = before.ending is Ending.BEFORE_NOUN or before.particles.endswith("の")
        return pair

    def _noun_pair(self, at: int) -> Pair | None:
        noun, ahead = self.chunks[at], self._ahead(at)
        kind = noun_class(self.tokens, noun)
        if case := case_of(noun):
            attachment = attach_argument(ahead, 0, case, kind is NounClass.PERSON)
            if case == "と" and (not attachment or attachment.index > 1):
                return None
            return attachment and self._argument_pair(at, attachment, case)
        if noun.particles == "の":
            return self._genitive_pair(at)
        if noun.particles in _TOPIC_PARTICLES and (noun.particles or not noun.has_comma):
            attachment = attach_nearby(ahead, 0)
            if attachment and kind is NounClass.COMMON:
                return self._argument_pair(at, attachment, "")
            if attachment:
                self.cases[at + attachment.index] = self.cases.get(at + attachment.index, "") + "は"
        return None

    def _argument_pair(self, at: int, attachment: Attachment, case: str) -> Pair:
        index = at + attachment.index
        noun, head = self.chunks[at], self.chunks[index]
        self.cases[index] = self.cases.get(index, "") + (case or "は")
        link, patterns = self._reading_of(at, index, case)
        pair = self._pair(noun, patterns[0], head, link, attachment.is_certain)
        pair.patterns = patterns
        if case:
            token = next(t for t in reversed(self.tokens[noun.word_end : noun.end]) if case in t.surface)
            pair.particle = (token.start, token.end)
        pair.other_heads = tuple(later.lemma for later in self._ahead(index)[1:] if later.role is Role.VERB)
        return self._describe_noun(pair, at)

    def _reading_of(self, at: int, index: int, case: str) -> tuple[Link, tuple[Pattern, ...]]:
        """What the particle would be with the plain, active verb."""
        head = self.chunks[index]
        if head.role is Role.ADJECTIVE:
            return Link.PLAIN if case else Link.TOPIC, (Pattern.GA_ADJECTIVE,)
        written = VERB_PATTERNS.get(case, Pattern.WO)
        if self._has_result(at, index):
            return Link.GRAMMAR, (written if case else Pattern.GA,)
        voice = head.voice
        if not case:
            return Link.TOPIC, (Pattern.WO, Pattern.GA, Pattern.NI)
        if case == "が" and voice & Voice.CAUSATIVE:
            return Link.GRAMMAR, (written,)
        if case == "が" and voice & (Voice.PASSIVE | Voice.OBJECT_MAY_TAKE_GA):
            return Link.VOICE, (Pattern.WO, Pattern.GA)
        if case == "を" and voice & Voice.CAUSATIVE:
            return Link.VOICE, (Pattern.WO, Pattern.GA)
        if case == "に" and voice & (Voice.PASSIVE | Voice.CAUSATIVE | Voice.FAVOUR):
            return Link.GRAMMAR, (written,)
        return Link.PLAIN, (written,)

    def _has_result(self, at: int, index: int) -> bool:
        """部屋をきれいにする, 氷が水になる: the noun goes with the result, not with the verb."""
        if self.chunks[index].lemma not in _TAKES_RESULT or index - 1 == at:
            return False
        before = self.chunks[index - 1]
        return (
            before.ending is Ending.ADVERBIAL
            or before.particles.endswith(("に", "と"))
            or is_predicate(before)
        )

    def _genitive_pair(self, at: int) -> Pair | None:
        noun, following = self.chunks[at], self.chunks[at + 1]
        if following.role is Role.NOUN:
            pair = self._pair(noun, Pattern.NOUN_NOUN, following, Link.PLAIN, True)
            return self._describe_noun(pair, at)
        if following.ending is not Ending.BEFORE_NOUN:
            return None
        if following.role is Role.VERB or following.lemma in lexicon.RELATIONAL_ADJECTIVES:
            # 背の高い人 is 背が高い, but 町の高いビル is not 町が高い.
            self.cases[at + 1] = self.cases.get(at + 1, "") + "の"
        return None

    def _modifier_pair(self, at: int) -> Pair | None:
        modifier = self.chunks[at]
        attachment = attach_modifier(self._ahead(at), 0)
        if not attachment or modifier.particles:
            return None
        index = at + attachment.index
        noun, cases = self.chunks[index], self.cases.get(at, "")
        if modifier.role is Role.ADJECTIVE:
            if "が" in cases or modifier.word_end - modifier.head_end > 1:
                return None
            is_certain = attachment.is_certain and not cases
            pair = self._pair(modifier, Pattern.ADJECTIVE_NOUN, noun, Link.PLAIN, is_certain)
            if noun.particles == "の" and index + 1 < len(self.chunks):
                pair.other_heads = (self.chunks[index + 1].lemma,)
            pair.other_heads += tuple(token.lemma for token in self.tokens[noun.start : noun.head_start])
            if "の" in cases:
                pair.link = Link.GRAMMAR
            self._describe_noun(pair, index).is_modified = False
            return pair
        if modifier.role is not Role.VERB or "を" in cases or not attachment.is_certain:
            return None
        pair = self._pair(noun, Pattern.WO, modifier, Link.RELATIVE, True)
        pair.patterns = (Pattern.WO, Pattern.GA, Pattern.NI, Pattern.DE)
        return pair if self._describe_noun(pair, index).noun_class is NounClass.COMMON else None

    def _adverb_pair(self, at: int) -> Pair | None:
        adverb = self.chunks[at]
        attachment = attach_adverb(self._ahead(at), 0)
        if not attachment or adverb.particles not in ("", "と", "に"):
            return None
        index = at + attachment.index
        verb = self.chunks[index]
        pair = self._pair(adverb, Pattern.ADVERB_VERB, verb, Link.PLAIN, attachment.is_certain)
        if adverb.role is Role.ADJECTIVE:
            is_i_adjective = self.tokens[adverb.head_start].pos[0] == "形容詞"
            lemma = adverb.lemma[:-1] + "く" if is_i_adjective else adverb.lemma + (adverb.particles or "に")
            end = adverb.head_end + (not is_i_adjective)
            words = self.tokens[adverb.head_start : end]
            span = (words[0].start, words[-1].end)
            pair.first = Mention("".join(token.surface for token in words), span, adverb.head_start, end)
            pair.collocation = pair.collocation.with_word(Slot.FIRST, lemma)
        if pair.collocation.first in lexicon.SENTENCE_ADVERBS or verb.lemma in (lexicon.SURU, lexicon.NARU):
            return None
        pair.other_heads = tuple(later.lemma for later in self._ahead(index)[1:] if later.role is Role.VERB)
        return pair
