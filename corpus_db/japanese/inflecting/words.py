"""The dictionary form of a word met in a text."""

import re

import jaconv

from corpus_db.japanese.datatypes import Pattern, Slot, Token, Word, WordKind
from corpus_db.japanese.inflecting.conjugation import GODAN_CLASSES
from corpus_db.japanese.parsing.content_words import is_filed_as_literary
from corpus_db.japanese.parsing.pairs import Pair

_HIRAGANA = "".join(map(chr, range(ord("ぁ"), ord("ゖ") + 1))) + "ー"
_KANJI = re.compile("[\u3400-\u9fff]")
_NOUN_SLOTS = dict.fromkeys(Pattern, Slot.FIRST) | {
    Pattern.ADJECTIVE_NOUN: Slot.SECOND,
    Pattern.ADVERB_VERB: Slot.SECOND,
}
_SURU_CLASS = "サ行変格"
_WORD_CLASSES = {
    Pattern.GA_ADJECTIVE: ("noun", "adjective"),
    Pattern.ADJECTIVE_NOUN: ("adjective", "noun"),
    Pattern.ADVERB_VERB: ("adverb", "verb"),
    Pattern.NOUN_NOUN: ("first noun", "second noun"),
}


def word_class(pattern: Pattern, slot: Slot) -> str:
    return _WORD_CLASSES.get(pattern, ("noun", "verb"))[slot]


def is_hiragana(text: str) -> bool:
    return not text.strip(_HIRAGANA)


def has_kanji(text: str) -> bool:
    return _KANJI.search(text) is not None


def noun_slot(pattern: Pattern) -> Slot:
    """Where the word stands that selects its partner: the noun, or the verb of an adverb."""
    return _NOUN_SLOTS[pattern]


def word_of(pair: Pair, slot: Slot) -> Word:
    mention, pattern = pair.mention(slot), pair.collocation.pattern
    tokens = pair.tokens[mention.start : mention.end]
    last, lemma, spelling = tokens[-1], pair.collocation.word(slot), mention.spelling
    stem = _hiragana("".join(token.reading or token.surface for token in tokens[:-1]))
    kind = _kind(pattern, slot, last)
    if kind is WordKind.VERB and len(tokens) > 1 and tokens[0].pos.major != "動詞":
        return Word(lemma, spelling, stem + "する", kind, _SURU_CLASS)
    if kind is WordKind.VERB:
        return _verb(lemma, spelling, stem, last)
    if kind is WordKind.I_ADJECTIVE:
        return Word(lemma, spelling, stem + base_reading(last), kind)
    return Word(lemma, spelling, stem + _hiragana(last.reading or last.surface), kind)


def _verb(lemma: str, spelling: str, stem: str, last: Token) -> Word:
    reading, conjugation = stem + base_reading(last), last.pos.conjugation
    if is_filed_as_literary(last) and spelling.endswith(last.surface + "る"):
        reading = stem + _hiragana(last.reading) + "る"
        conjugation = "上一段-ザ行" if conjugation == _SURU_CLASS else conjugation[2:].replace("二", "一")
    elif not spelling.endswith(last.base):
        # A potential or short causative, two kana longer than the stem of its godan verb.
        reading, conjugation = reading[:-2] + spelling[-1], GODAN_CLASSES.get(spelling[-1], "")
    return Word(lemma, spelling, reading, WordKind.VERB, conjugation)


def _kind(pattern: Pattern, slot: Slot, last: Token) -> WordKind:
    if pattern is Pattern.ADVERB_VERB:
        return WordKind.VERB if slot else WordKind.ADVERB
    if pattern is Pattern.NOUN_NOUN or slot is noun_slot(pattern):
        return WordKind.NOUN
    if pattern not in (Pattern.GA_ADJECTIVE, Pattern.ADJECTIVE_NOUN):
        return WordKind.VERB
    return {"形容詞": WordKind.I_ADJECTIVE, "連体詞": WordKind.PRENOMINAL}.get(
        last.pos.major, WordKind.NA_ADJECTIVE
    )


def base_reading(token: Token) -> str:
    if is_hiragana(token.base):
        return token.base
    surface, base, reading = token.surface, token.base, _hiragana(token.reading)
    if token.pos.conjugation == "カ行変格":
        return reading[: len(reading) - len(surface) + surface.rfind("来")] + "くる"
    shared = next((at for at, (a, b) in enumerate(zip(surface, base, strict=False)) if a != b), None)
    shared = min(len(surface), len(base)) if shared is None else shared
    return reading[: len(reading) - len(surface) + shared] + base[shared:]


def _hiragana(reading: str) -> str:
    converted: str = jaconv.kata2hira(reading)
    return converted
