"""What JMdict and Sudachi's thesaurus say of the corpus's words."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache

from sudachipy import SplitMode, Tokenizer

from corpus_db.japanese.datatypes import Collocation, Word, WordKind
from corpus_db.japanese.inflecting.words import is_hiragana
from corpus_db.japanese.parsing.pairs import extract_pairs
from corpus_db.japanese.tokenizing.tokens import dictionary, sudachi
from corpus_db.reference.sources.jmdict import ENGLISH, Entry

_ASIDE = re.compile(r"\([^)]*\)|\{[^}]*\}|\[[^]]*\]")
_LEADING = re.compile(r"^(?:to be |to |an? |the |sich |se |s'|een |der |die |das )")
_CODES = {
    WordKind.NOUN: ("n",),
    WordKind.VERB: ("v",),
    WordKind.I_ADJECTIVE: ("adj-i",),
    WordKind.NA_ADJECTIVE: ("adj-na", "adj-no"),
    WordKind.PRENOMINAL: ("adj-pn",),
    WordKind.ADVERB: ("adv", "adj-i", "adj-na"),
}
_MODIFIER = re.compile(r" (?:of|for|in|on|with|from|to|by|at|that|which|who|used|made|as) |,")
_LEAST_SPELLING_SHARE = 0.05
_LEAST_CLASS_FREQUENCY = 60


@dataclass
class Lexicon:
    translations: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    """Glosses in every language, weighted so that early senses count most."""
    marks: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    synonym_groups: dict[str, set[int]] = field(default_factory=lambda: defaultdict(set))
    expressions: set[Collocation] = field(default_factory=set)
    classes: dict[str, str] = field(default_factory=dict)
    """For a noun, a common one that names its kind: 鎮痛剤, a “pain-relieving medicine”, is a 薬."""


def read_lexicon(entries: Iterable[Entry], words: Counter[Word], frequency: Counter[str]) -> Lexicon:
    lexicon = Lexicon()
    by_headword: dict[str, list[Word]] = defaultdict(list)
    for word, count in words.items():
        if count >= _LEAST_SPELLING_SHARE * frequency[word.lemma]:
            for headword in _headwords(word):
                by_headword[headword].append(word)
                lexicon.synonym_groups[word.lemma].update(_synonym_groups(headword))
    kinds: dict[str, list[str]] = {}
    for entry in entries:
        codes = {code for sense in entry.senses for code in sense.parts_of_speech}
        if "exp" in codes:
            for form in (entry.spellings or entry.readings)[:2]:
                lexicon.expressions.update(
                    pair.collocation for pair in extract_pairs(form.text) if pair.is_plain
                )
        for lemma in {word.lemma for word in _words_of(entry, codes, by_headword)}:
            lexicon.translations[lemma] |= _translations(entry)
            lexicon.marks[lemma].update(code[1] for code in codes & {"vt", "vi"})
            lexicon.marks[lemma].update("c" * entry.is_common)
        for noun in _nouns_of(entry):
            kinds.setdefault(noun, _kinds_of(entry))
    lexicon.classes = dict(_classes(kinds, lexicon, words))
    return lexicon


def _nouns_of(entry: Entry) -> Iterator[str]:
    """As Sudachi files them. It divides other nouns, and their last part stands for them."""
    if entry.senses and entry.senses[0].parts_of_speech[:1] == ("n",):
        for form in (*entry.spellings[:2], *entry.readings[:1]):
            morphemes = sudachi().tokenize(form.text)
            is_noun = len(morphemes) == 1 and morphemes[0].part_of_speech()[:2] == ("名詞", "普通名詞")
            if is_noun and not is_hiragana(form.text):
                yield morphemes[0].normalized_form()


def _kinds_of(entry: Entry) -> list[str]:
    """The head word of each of the first glosses: “medicine” of “medicine for colds”."""
    glosses = (_ASIDE.sub("", gloss).lower() for gloss in entry.senses[0].glosses[:3])
    return [words[-1] for gloss in glosses if (words := _MODIFIER.split(gloss)[0].split())]


def _classes(
    kinds: Mapping[str, list[str]], lexicon: Lexicon, words: Counter[Word]
) -> Iterator[tuple[str, str]]:
    """An English word is named by the commonest noun whose very first gloss it is."""
    names: dict[str, str] = {}
    for word, count in words.most_common():
        if word.kind is WordKind.NOUN and count >= _LEAST_CLASS_FREQUENCY and kinds.get(word.lemma):
            english = kinds[word.lemma][0]
            if f"{ENGLISH} {english}" in lexicon.translations.get(word.lemma, ()):
                names.setdefault(english, word.lemma)
    for noun, heads in kinds.items():
        general = next((names[head] for head in heads if head in names), noun)
        if general != noun and noun.split() == [noun]:
            yield noun, general


def _headwords(word: Word) -> set[str]:
    if word.kind is WordKind.VERB and word.spelling.endswith("する") and len(word.spelling) > 3:
        return {word.spelling[:-2]}
    if word.kind is WordKind.ADVERB and word.spelling.endswith(("く", "に")):
        return {word.spelling, word.spelling[:-1] + ("い" if word.spelling.endswith("く") else "")}
    return {word.spelling}


@cache
def _with_synonyms() -> Tokenizer:
    """The usual one leaves them unread."""
    return dictionary().tokenizer(SplitMode.C)


def _synonym_groups(headword: str) -> list[int]:
    morphemes = _with_synonyms().tokenize(headword)
    return list(morphemes[0].synonym_group_ids()) if len(morphemes) == 1 else []


def _words_of(entry: Entry, codes: set[str], by_headword: dict[str, list[Word]]) -> Iterator[Word]:
    is_usually_kana = not entry.spellings or any("uk" in sense.tags for sense in entry.senses[:1])
    sounds = tuple(reading.text[:2] for reading in entry.readings)
    for form in entry.spellings + (entry.readings if is_usually_kana else ()):
        for word in by_headword.get(form.text, ()):
            is_read_so = word.reading.startswith(sounds) or word.reading[:1] > "ゖ" or not entry.spellings
            if is_read_so and any(code.startswith(_CODES[word.kind]) for code in codes):
                yield word


def _translations(entry: Entry) -> Counter[str]:
    weights: Counter[str] = Counter()
    senses_seen: Counter[str] = Counter()
    for sense in entry.senses:
        senses_seen[sense.language] += 1
        weight = max(2, 12 // senses_seen[sense.language]) * (2 if sense.language == ENGLISH else 1)
        for place, gloss in enumerate(sense.glosses):
            bare = _LEADING.sub("", _ASIDE.sub("", gloss).strip().lower())
            if bare:
                key = f"{sense.language} {bare}"
                weights[key] = max(weights[key], weight if place < 2 else weight // 2)
    return weights
