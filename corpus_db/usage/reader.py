"""How often words go together, read from the reference store."""

import sqlite3
from array import array
from collections.abc import Iterator, Mapping, Sequence
from math import log2
from pathlib import Path

from corpus_db.japanese.datatypes import Collocation, Pattern, Slot, Word, WordKind
from corpus_db.japanese.inflecting.words import noun_slot
from corpus_db.japanese.parsing.pairs import Pair
from corpus_db.usage.connection import SharedConnection, remembered
from corpus_db.usage.partner_counts import PartnerCounts, pooled_pattern
from corpus_db.usage.similarity import Similarity
from corpus_db.usage.vocabulary import Vocabulary, spell_out

ALL = "all"
# Evidence kept beside the styles, under names that no style can have.
DICTIONARY = ":dictionary"
CUT = ":cut"
LOOSE = ":loose"
LABELLED = ":labelled"

IN_USE = 3
"""A pair seen less often may be a slip, or a misreading."""

_FIRST, _SECOND = Slot
_MOST_HOMOPHONES = 6
_MOST_OBJECTS_PER_SUBJECT = 0.2
_NO_PARTNERS: Mapping[str, int] = {}
PATTERNS = {str(pattern): pattern for pattern in Pattern}


def weighted_dice(count: int, first_total: int, second_total: int) -> float:
    return 2 * count / (first_total + second_total) * log2(count) if count else 0.0


class _Tables:
    """What the views of every style share."""

    def __init__(self, connection: SharedConnection) -> None:
        self.connection = connection
        self.styles = tuple(
            name for (name,) in connection.rows("SELECT name FROM usage_styles ORDER BY rowid")
        )
        self.vocabulary = Vocabulary(connection)
        self.similarity = Similarity(connection)
        self.partners = remembered(self._partners, 1600)
        # A verb's nouns may run to thousands, so few of these lists are kept.
        self.long_partners = remembered(self._partners, 16)
        self.totals = remembered(self._totals, 3000)
        self.partner_counts = remembered(self._partner_counts, 2000)

    def _partner_counts(self, lemma: str, pattern: Pattern) -> PartnerCounts:
        query = (
            "SELECT total, one_offs, keys, counts FROM usage_partner_counts WHERE lemma = ? AND pattern = ?"
        )
        rows = self.connection.rows(query, lemma, str(pooled_pattern(pattern)))
        return PartnerCounts(*rows[0]) if rows else PartnerCounts()

    def _partners(self, style: str, lemma: str, pattern: str, slot: Slot) -> Mapping[str, int]:
        rows = self.connection.rows(
            "SELECT partners, counts FROM usage_partners"
            " WHERE style = ? AND lemma = ? AND pattern = ? AND slot = ?",
            style,
            lemma,
            str(pattern),
            int(slot),
        )
        if not rows:
            return _NO_PARTNERS
        return dict(zip(rows[0][0].split("\t"), array("I", rows[0][1]), strict=True))

    def _totals(self, style: str, lemma: str) -> tuple[dict[Pattern, int], dict[Pattern, int]]:
        totals: tuple[dict[Pattern, int], dict[Pattern, int]] = ({}, {})
        query = "SELECT pattern, slot, total FROM usage_partners WHERE style = ? AND lemma = ?"
        for pattern, slot, total in self.connection.rows(query, style, lemma):
            totals[slot][PATTERNS[pattern]] = total
        return totals


class Usage:
    """The counts of one style. Read-only, cached, and safe to share between threads."""

    def __init__(self, source: Path | sqlite3.Connection | _Tables, style: str = ALL) -> None:
        self._tables = source if isinstance(source, _Tables) else _Tables(SharedConnection(source))
        self.style = style
        self.styles = self._tables.styles
        self.connection = self._tables.connection
        self.vocabulary = self._tables.vocabulary
        self.similarity = self._tables.similarity

    def in_style(self, style: str) -> "Usage":
        """A style that has been removed gives all the shipped counts."""
        return self if style == self.style else Usage(self._tables, style if style in self.styles else ALL)

    def close(self) -> None:
        self.connection.close()

    def partners(self, lemma: str, pattern: Pattern, slot: Slot) -> Mapping[str, int]:
        """The words seen with `lemma` standing in `slot`, commonest first."""
        read = self._tables.partners if slot is noun_slot(pattern) else self._tables.long_partners
        return read(self.style, lemma, pattern, slot)

    def partner_counts(self, predicate: str, pattern: Pattern) -> PartnerCounts:
        """The nouns of a verb or adjective, or the verbs of an adverb, in all the shipped counts."""
        return self._tables.partner_counts(predicate, pattern)

    def totals(self, lemma: str, slot: Slot) -> Mapping[Pattern, int]:
        """How often the lemma stands in that slot of each pattern."""
        return self._tables.totals(self.style, lemma)[slot]

    def count(self, collocation: Collocation) -> int:
        first, pattern, second = collocation
        if noun_slot(pattern):
            return self._tables.partners(self.style, second, pattern, _SECOND).get(first, 0)
        return self._tables.partners(self.style, first, pattern, _FIRST).get(second, 0)

    def is_in_use(self, collocation: Collocation) -> bool:
        return self.count(collocation) >= IN_USE

    def seldom_has_an_object(self, verb: str) -> bool:
        """By the counts, since the dictionary's marks do not cover する-verbs."""
        totals = self.totals(verb, Slot.SECOND)
        return totals.get(Pattern.WO, 0) < _MOST_OBJECTS_PER_SUBJECT * totals.get(Pattern.GA, 0)

    def strength(self, collocation: Collocation) -> float:
        first, pattern, second = collocation
        totals = (
            self.totals(first, Slot.FIRST).get(pattern, 0),
            self.totals(second, Slot.SECOND).get(pattern, 0),
        )
        return weighted_dice(self.count(collocation), *totals)

    def is_in_dictionary(self, collocation: Collocation) -> bool:
        """Whether JMdict has an expression that holds the pair."""
        return collocation.second in self.dictionary_partners(
            collocation.first, collocation.pattern, Slot.FIRST
        )

    def count_as_part(self, collocation: Collocation) -> int:
        """Of its shipped count, how often the noun was only a counter or the end of a compound."""
        first, pattern, second = collocation
        return self._tables.partners(CUT, first, pattern, _FIRST).get(second, 0)

    def is_labelled_fine(self, collocation: Collocation) -> bool:
        first, pattern, second = collocation
        return second in self._tables.partners(LABELLED, first, pattern, Slot.FIRST)

    def labelled_anchors(self, predicate: str, pattern: Pattern) -> Mapping[str, int]:
        """The nouns, or an adverb's verbs, with which the word was labelled fine."""
        return self._tables.long_partners(LABELLED, predicate, pattern, noun_slot(pattern).other)

    def dictionary_partners(self, lemma: str, pattern: Pattern, slot: Slot) -> Mapping[str, int]:
        return self._tables.partners(DICTIONARY, lemma, pattern, slot)

    def loose_partners(self, noun: str) -> Mapping[str, int]:
        """Predicates joined to the noun with no case particle: by は, a relative clause or a compound."""
        return self._tables.partners(LOOSE, noun, "", Slot.FIRST)

    def collocations(self, at_least: int = 1) -> Iterator[tuple[Collocation, int]]:
        query = (
            "SELECT lemma, pattern, partners, counts FROM usage_partners"
            " WHERE style = ? AND slot = 0 AND total >= ?"
        )
        for first, pattern, partners, counts in self.connection.rows(query, self.style, at_least):
            for second, count in zip(partners.split("\t"), array("I", counts), strict=True):
                if count < at_least:
                    break
                yield Collocation(first, PATTERNS[pattern], second), count

    def triples(self, lemma: str) -> list[tuple[str, int]]:
        return self.connection.rows(
            "SELECT phrase, count FROM usage_triples WHERE lemma = ? ORDER BY 2 DESC", lemma
        )

    def word(self, lemma: str) -> Word:
        """In its usual spelling; a lemma that the corpus lacks is taken for a noun."""
        variants = self.vocabulary.variants(lemma)
        return (
            self.vocabulary.neutral(variants[0].word) if variants else Word(lemma, lemma, "", WordKind.NOUN)
        )

    def words(self, collocation: Collocation) -> tuple[Word, Word]:
        """Spelt as they usually are in this pair: 例を挙げる, 手を上げる."""
        first, second = self.vocabulary.words(collocation)
        if self.in_style(ALL).count(collocation) > 1:
            return first, second
        return self.vocabulary.neutral(first), self.vocabulary.neutral(second)

    def phrase(self, collocation: Collocation) -> str:
        first, second = self.words(collocation)
        return spell_out(first, collocation.pattern, second)

    def lemmas_for(self, text: str) -> list[str]:
        """The lemmas with that spelling or reading, commonest first."""
        return self.vocabulary.lemmas_for(text)

    def frequency(self, lemma: str) -> int:
        return self.vocabulary.frequency(lemma)

    def interpretations(self, pair: Pair) -> list[Collocation]:
        """Everything a pair may be, given its kana and its particle; likeliest first, counts aside."""
        possible = self.vocabulary.possible_lemmas
        firsts, seconds = (
            possible(pair, _FIRST)[:_MOST_HOMOPHONES],
            possible(pair, _SECOND)[:_MOST_HOMOPHONES],
        )
        patterns = pair.patterns or (pair.collocation.pattern,)
        return [Collocation(a, pattern, b) for a in firsts for b in seconds for pattern in patterns]

    def resolve(self, pair: Pair) -> Collocation:
        """The interpretation that the corpus has most often: かさをさす is 傘を差す."""
        return self.commonest(self.interpretations(pair))

    def commonest(self, options: Sequence[Collocation]) -> Collocation:
        return options[0] if len(options) == 1 else max(options, key=self.in_style(ALL).count)
