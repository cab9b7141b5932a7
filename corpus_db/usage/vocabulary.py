"""The words of the corpus: their spellings, and which of them a kana spelling may be."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from corpus_db.japanese.datatypes import Collocation, Pattern, Slot, Word, WordKind
from corpus_db.japanese.inflecting.conjugation import conjugate
from corpus_db.japanese.inflecting.words import is_hiragana, noun_slot
from corpus_db.japanese.parsing.pairs import Pair
from corpus_db.japanese.tokenizing.hiragana import possible_bases
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.connection import SharedConnection, remembered

_LEAST_SHARE = 0.08
_NOUNS = frozenset({WordKind.NOUN})
_VERBS = frozenset({WordKind.VERB})
_ADVERBS = frozenset({WordKind.ADVERB})
_ADJECTIVES = frozenset({WordKind.I_ADJECTIVE, WordKind.NA_ADJECTIVE})
_BEFORE_NOUNS = _ADJECTIVES | {WordKind.PRENOMINAL}


class Variant(NamedTuple):
    word: Word
    frequency: int


def kinds_in(pattern: Pattern, slot: Slot) -> frozenset[WordKind]:
    if pattern is Pattern.ADVERB_VERB:
        return _VERBS if slot else _ADVERBS
    if pattern is Pattern.NOUN_NOUN or slot is noun_slot(pattern):
        return _NOUNS
    if pattern is Pattern.ADJECTIVE_NOUN:
        return _BEFORE_NOUNS
    return _ADJECTIVES if pattern is Pattern.GA_ADJECTIVE else _VERBS


def spell_out(first: Word, pattern: Pattern, second: Word) -> str:
    joint = (
        "な"
        if pattern is Pattern.ADJECTIVE_NOUN and first.kind is WordKind.NA_ADJECTIVE
        else pattern.particle
    )
    return first.spelling + joint + second.spelling


class Vocabulary:
    def __init__(self, connection: SharedConnection) -> None:
        self._connection = connection
        self.variants = remembered(self._variants, 1000)
        self._spelt_or_read = remembered(self._find, 500)
        self._homophones = remembered(self._find_homophones, 1000)
        self.frequency = remembered(partial(self._total, "lemma"), 2000)
        self.frequency_as_spelt = remembered(partial(self._total, "spelling"), 500)
        self.words = remembered(self._words, 500)

    def _select(self, condition: str, value: str | int) -> tuple[Variant, ...]:
        rows = self._connection.rows(
            f"SELECT * FROM usage_words WHERE {condition} ORDER BY frequency DESC", value
        )
        return tuple(
            Variant(Word(lemma, spelling, reading, WordKind(kind), conjugation), frequency)
            for lemma, spelling, reading, kind, conjugation, frequency in rows
        )

    def _variants(self, lemma: str) -> tuple[Variant, ...]:
        """Every way the lemma is spelt, commonest first."""
        return self._select("lemma = ?", lemma)

    def _find(self, text: str) -> tuple[Variant, ...]:
        return self._select("spelling = ?1 OR reading = ?1 OR lemma = ?1", text)

    def lemmas_for(self, text: str, kinds: frozenset[WordKind] | None = None) -> list[str]:
        frequencies: dict[str, int] = {}
        for word, frequency in self._spelt_or_read(text):
            if kinds is None or word.kind in kinds:
                frequencies[word.lemma] = frequencies.get(word.lemma, 0) + frequency
        return sorted(frequencies, key=frequencies.__getitem__, reverse=True)

    def _total(self, column: str, value: str) -> int:
        query = f"SELECT total(frequency) FROM usage_words WHERE {column} = ?"
        return int(self._connection.rows(query, value)[0][0])

    def inflecting(self, least_frequency: int) -> list[Variant]:
        """Verbs and adjectives, commonest first. する stands for all its compounds."""
        return list(
            self._select(
                "frequency >= ? AND kind IN ('verb', 'i-adjective', 'na-adjective')"
                " AND (conjugation != 'サ行変格' OR spelling = 'する')",
                least_frequency,
            )
        )

    def loanwords(self, least_frequency: int) -> dict[str, int]:
        """The frequency of each spelling in katakana, commonest first."""
        query = (
            "SELECT spelling, sum(frequency) FROM usage_words WHERE spelling BETWEEN 'ァ' AND 'ヵ'"
            " AND spelling NOT GLOB '*[^ァ-ヴー]*' GROUP BY 1 HAVING sum(frequency) >= ? ORDER BY 2 DESC"
        )
        return dict(self._connection.rows(query, least_frequency))

    def word_in(self, lemma: str, pattern: Pattern, slot: Slot, spelling: str = "") -> Word | None:
        """The lemma as it is used in that place, in the given spelling if the corpus knows it."""
        kinds = kinds_in(pattern, slot)
        fitting = [word for word, _ in self.variants(lemma) if word.kind in kinds]
        return next((word for word in fitting if word.spelling == spelling), fitting[0] if fitting else None)

    def neutral(self, word: Word) -> Word:
        """Kana in place of a kanji that suits only one sense: 挙げる, for the word that is also 上げる."""
        variants = self.variants(word.lemma)
        if word.spelling[0] == word.lemma[0] or word.kind is not WordKind.VERB or not variants:
            return word
        total = sum(variant.frequency for variant in variants)
        kana = (v.word for v in variants if v.word.spelling == word.reading and v.frequency > total / 5)
        return next(kana, word)

    def _words(self, collocation: Collocation) -> tuple[Word, Word]:
        rows = self._connection.rows(
            "SELECT first_spelling, second_spelling FROM usage_spellings"
            " WHERE first = ? AND pattern = ? AND second = ?",
            *map(str, collocation),
        )
        first, second = (
            self.word_in(collocation.word(slot), collocation.pattern, slot, rows[0][slot] if rows else "")
            or Word(
                collocation.word(slot), collocation.word(slot), "", min(kinds_in(collocation.pattern, slot))
            )
            for slot in Slot
        )
        return first, second

    def _find_homophones(self, sound: str, kinds: frozenset[WordKind], written: str) -> Sequence[str]:
        """Not those that are seldom read so (入る as いる), nor verbs that have no such form."""
        lemmas = self.lemmas_for(sound, kinds)
        if kinds != _VERBS or not is_hiragana(sound):
            return lemmas

        def fits(lemma: str) -> bool:
            variants = self.variants(lemma)
            alike = [variant for variant in variants if variant.word.reading == sound]
            if not alike or sum(v.frequency for v in alike) < _LEAST_SHARE * sum(
                v.frequency for v in variants
            ):
                return False
            paradigm = conjugate(alike[0].word._replace(spelling=sound))
            forms = [*paradigm.forms.values(), (paradigm.potential or sound)[:-1]] if paradigm else [written]
            return not written or any(written in (form, form + "う", form + "る") for form in forms)

        return list(filter(fits, lemmas))

    def possible_lemmas(self, pair: Pair, slot: Slot) -> list[str]:
        """What one word of a pair may be, likeliest first. More than one only if it was typed in kana."""
        lemma, spelling = pair.collocation.word(slot), pair.mention(slot).spelling
        if not is_hiragana(spelling) and not is_hiragana(lemma):
            return [lemma]
        kinds = kinds_in(pair.collocation.pattern, slot)
        known = [lemma] if self.variants(lemma) else []
        sounds = _dictionary_forms(pair, slot) if is_hiragana(spelling) else [lemma]
        mention = pair.mention(slot)
        written = pair.tokens[mention.start].surface if mention.end - mention.start == 1 else ""
        homophones = [found for sound in sounds for found in self._homophones(sound, kinds, written)]
        if spelling in lexicon.ALSO_READ and not pair.is_modified:
            known.append(lexicon.ALSO_READ[spelling])
        return list(dict.fromkeys(known + homophones)) or [lemma]


def _dictionary_forms(pair: Pair, slot: Slot) -> Iterator[str]:
    mention = pair.mention(slot)
    yield mention.spelling
    token = pair.tokens[mention.start]
    if token.pos.major != "動詞" or mention.end - mention.start > 1:
        return
    if token.surface != token.base:
        yield from possible_bases(token)
