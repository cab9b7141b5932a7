"""Extracts word pairs. The same code reads the corpus and the learner."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from corpus_db.japanese.datatypes import Collocation, Pattern, Slot, Span, Token
from corpus_db.japanese.parsing.attachment import FURTHEST_HEAD, Attachment, Sentence
from corpus_db.japanese.parsing.bunsetsu import (
    ACTIVE,
    ADJECTIVE,
    ADVERB,
    ADVERBIAL,
    BEFORE_NOUN,
    NOUN,
    VERB,
    Chunk,
    Voice,
)
from corpus_db.japanese.parsing.chunks import chunk
from corpus_db.japanese.parsing.links import GRAMMAR, PLAIN, RELATIVE, Link, link_of
from corpus_db.japanese.parsing.nouns import COMMON, NounClass, noun_class
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.japanese.wordlists import lexicon

__all__ = ["Link", "Mention", "NounClass", "Pair", "extract_pairs", "find_pairs", "noun_class"]

_CHANGES_ROLES = Voice.PASSIVE | Voice.CAUSATIVE
_TOPIC_PARTICLES = frozenset({"は", "も", "", "しか", "だけ", "ばかり", "など", "なんて", "さえ"})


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
    is_before_purpose: bool = False
    """Its に may go with the purpose or with the going: 店に服を買いに行く."""
    other_heads: tuple[str, ...] = ()
    """Later words that the first might belong to instead."""
    written_particle: str = ""
    """The case particle in the text, which the voice may have made different from the pattern's."""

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
        return self.link is PLAIN and (self.voice is ACTIVE or not self.voice & _CHANGES_ROLES)


def extract_pairs(text: str) -> list[Pair]:
    """The pairs that the text states outright or with は and も, in order."""
    tokens = tokenize(text)
    return [
        pair
        for pair in find_pairs(tokens, chunk(tokens))
        if pair.link is not RELATIVE and pair.collocation.pattern is not Pattern.NOUN_NOUN
    ]


def find_pairs(tokens: Sequence[Token], chunks: Sequence[Chunk]) -> list[Pair]:
    """Every pair, including noun-の-noun and those guessed from relative clauses."""
    pairs: list[Pair] = []
    start = 0
    for end, last in enumerate(chunks, 1):
        if last.ends_sentence:
            if end - start > 1:
                pairs += _Reader(tokens, chunks[start:end]).pairs()
            start = end
    return pairs


class _Reader(Sentence):
    def __init__(self, tokens: Sequence[Token], chunks: Sequence[Chunk]) -> None:
        super().__init__(tokens, chunks)
        self.cases = [""] * len(chunks)
        """The particles already attached to each predicate."""

    def pairs(self) -> Iterator[Pair]:
        for at in range(self.last):
            current = self.chunks[at]
            if current.is_compound_particle:
                continue
            pair: Pair | None = None
            if current.role is NOUN:
                if not current.is_predicate:
                    pair = self._noun_pair(at)
            elif current.role is ADVERB or current.ending is ADVERBIAL:
                pair = self._adverb_pair(at)
            elif current.ending is BEFORE_NOUN and not current.particles:
                pair = self._modifier_pair(at)
            if pair:
                yield pair

    def _mention(self, word: Chunk) -> Mention:
        span = (self.tokens[word.head_start].start, self.tokens[word.word_end - 1].end)
        return Mention(word.spelling, span, word.head_start, word.head_end)

    def _pair(self, first: Chunk, pattern: Pattern, second: Chunk, link: Link, is_certain: bool) -> Pair:
        collocation = Collocation(first.lemma, pattern, second.lemma)
        pair = Pair(collocation, self._mention(first), self._mention(second), link, self.tokens)
        pair.voice, pair.is_certain = second.voice, is_certain
        return pair

    def _describe_noun(self, pair: Pair, at: int, kind: NounClass) -> Pair:
        noun = self.chunks[at]
        pair.noun_class = kind
        pair.is_compound = noun.head_start > noun.start
        if at:
            before = self.chunks[at - 1]
            pair.is_modified = before.ending is BEFORE_NOUN or before.particles.endswith("の")
        return pair

    def _later_verbs(self, index: int) -> tuple[str, ...]:
        if index == self.last:
            return ()
        return tuple(
            later.lemma for later in self.chunks[index + 1 : index + FURTHEST_HEAD] if later.role is VERB
        )

    def _noun_pair(self, at: int) -> Pair | None:
        noun = self.chunks[at]
        kind = noun_class(self.tokens, noun)
        if noun.case:
            if noun.case == "に" and noun.lemma == "為":
                return None
            attachment = self.predicate_of(at, kind)
            return attachment and self._argument_pair(at, attachment, kind)
        if noun.particles == "の":
            return self._genitive_pair(at, kind)
        if noun.particles not in _TOPIC_PARTICLES or (noun.has_comma and not noun.particles):
            return None
        if attachment := self.predicate_nearby(at):
            head = self.chunks[attachment.head]
            if not noun.particles and (head.lemma == "無い" or "を" in self.cases[attachment.head]):
                return None
            if kind is COMMON or (
                noun.lemma in lexicon.SEASONS and noun.particles and head.role is ADJECTIVE
            ):
                return self._argument_pair(at, attachment, kind)
            self.cases[attachment.head] += "は"
        return None

    def _argument_pair(self, at: int, attachment: Attachment, kind: NounClass) -> Pair:
        noun, index = self.chunks[at], attachment.head
        self.cases[index] += noun.case or "は"
        link, patterns = link_of(self.tokens, self.chunks, at, index)
        pair = self._pair(noun, patterns[0], self.chunks[index], link, attachment.is_certain)
        pair.patterns, pair.written_particle = patterns, noun.case
        if noun.case:
            particle = noun.end - 1
            while self.tokens[particle].surface != noun.case:
                particle -= 1
            pair.particle = (self.tokens[particle].start, self.tokens[particle].end)
        pair.other_heads = self._later_verbs(index)
        pair.is_before_purpose = noun.case == "に" and any(map(self.is_purpose, range(at + 1, index + 1)))
        return self._describe_noun(pair, at, kind)

    def _genitive_pair(self, at: int, kind: NounClass) -> Pair | None:
        noun, following = self.chunks[at], self.chunks[at + 1]
        if following.role is NOUN:
            return self._describe_noun(self._pair(noun, Pattern.NOUN_NOUN, following, PLAIN, True), at, kind)
        if kind is COMMON and following.lemma in lexicon.RELATIONAL_ADJECTIVES:
            # 背の高い人 is 背が高い, but 町の高いビル is not 町が高い.
            self.cases[at + 1] += "の"
        return None

    def _modifier_pair(self, at: int) -> Pair | None:
        modifier, attachment = self.chunks[at], self.noun_of(at)
        if not attachment:
            return None
        if modifier.role is ADJECTIVE:
            return self._adjective_pair(at, attachment)
        noun = self.chunks[attachment.head]
        if modifier.role is not VERB or "を" in self.cases[at] or not attachment.is_certain:
            return None
        if noun.lemma in lexicon.CLAUSE_NOUNS or noun_class(self.tokens, noun) is not COMMON:
            return None
        pair = self._pair(noun, Pattern.WO, modifier, RELATIVE, True)
        pair.patterns = (Pattern.WO, Pattern.GA, Pattern.NI, Pattern.DE)
        return self._describe_noun(pair, attachment.head, COMMON)

    def _adjective_pair(self, at: int, attachment: Attachment) -> Pair | None:
        adjective, cases, index = self.chunks[at], self.cases[at], attachment.head
        if "が" in cases or "を" in cases or adjective.word_end - adjective.head_end > 1:
            return None
        noun = self.chunks[index]
        if (
            adjective.lemma == "無い"
            or noun.lemma == "気"
            or self.tokens[adjective.end - 1].lemma == lexicon.NARU
        ):
            return None
        link = GRAMMAR if "の" in cases or self._has_own_noun(at) else PLAIN
        pair = self._pair(adjective, Pattern.ADJECTIVE_NOUN, noun, link, attachment.is_certain and not cases)
        if noun.particles == "の" and index < self.last:
            pair.other_heads = (self.chunks[index + 1].lemma,)
        pair.other_heads += tuple(token.lemma for token in self.tokens[noun.start : noun.head_start])
        self._describe_noun(pair, index, noun_class(self.tokens, noun)).is_modified = False
        return pair

    def _has_own_noun(self, at: int) -> bool:
        """体にいい食べ物 and 気持ちいい風 say nothing of いい食べ物 or いい風."""
        if not at:
            return False
        before, lemma = self.chunks[at - 1], self.chunks[at].lemma
        if before.particles == "に":
            return self.adjective_takes_ni(at) and noun_class(self.tokens, before) is COMMON
        is_bare = before.role is NOUN and before.end == before.word_end
        return (
            is_bare and lemma in lexicon.RELATIONAL_ADJECTIVES and noun_class(self.tokens, before) is COMMON
        )

    def _adverb_pair(self, at: int) -> Pair | None:
        adverb, attachment = self.chunks[at], self.verb_of(at)
        if not attachment or adverb.particles not in ("", "と", "に") or adverb.is_predicate:
            return None
        verb = self.chunks[attachment.head]
        if verb.lemma in (lexicon.SURU, lexicon.NARU):
            return None
        pair = self._pair(adverb, Pattern.ADVERB_VERB, verb, PLAIN, attachment.is_certain)
        if adverb.role is ADJECTIVE:
            is_i_adjective = self.tokens[adverb.head_start].pos.major == "形容詞"
            lemma = adverb.lemma[:-1] + "く" if is_i_adjective else adverb.lemma + (adverb.particles or "に")
            end = adverb.head_end + (not is_i_adjective)
            words = self.tokens[adverb.head_start : end]
            span = (words[0].start, words[-1].end)
            pair.first = Mention("".join(token.surface for token in words), span, adverb.head_start, end)
            pair.collocation = pair.collocation.with_word(Slot.FIRST, lemma)
        if pair.collocation.first in lexicon.SENTENCE_ADVERBS:
            return None
        if pair.collocation.first in lexicon.INTENSIFIERS and Voice.OBJECT_MAY_TAKE_GA in verb.voice:
            # In とても読みやすい it goes with やすい.
            pair.link = GRAMMAR
        pair.other_heads = self._later_verbs(attachment.head)
        return pair
