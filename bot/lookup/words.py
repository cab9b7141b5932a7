"""Works out which words a query may mean: kanji, kana, an inflected form, romaji or English."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import jaconv

from bot.features import Request
from bot.lookup.wording import usage_for
from corpus_db.japanese.chunks import chunk
from corpus_db.japanese.model import Slot
from corpus_db.japanese.tokens import tokenize
from corpus_db.japanese.words import is_hiragana
from corpus_db.reference.classroom import is_obscene
from corpus_db.reference.dictionary import Definition, Meaning
from corpus_db.usage.reader import Usage

_MOST_WORDS = 6
_LONG_VOWELS = str.maketrans(
    {"ā": "aa", "ī": "ii", "ū": "uu", "ē": "ee", "ō": "ou", "â": "aa", "û": "uu", "ô": "ou"}
)
_ENGLISH_ENDINGS = (("s", ""), ("es", ""), ("ies", "y"), ("ing", ""), ("ing", "e"), ("ed", ""), ("ed", "e"))


class Headword(NamedTuple):
    lemma: str
    spelling: str
    reading: str
    meanings: tuple[Meaning, ...]

    @property
    def labelled(self) -> str:
        return f"{self.spelling} ({self.meanings[0].brief(16)})" if self.meanings else self.spelling


async def headword(request: Request, lemma: str) -> Headword | None:
    """None for a word in neither the counts nor the dictionary."""
    usage, dictionary = request.services.usage, request.services.reference.dictionary
    if usage.frequency(lemma) or any(usage_for(request).totals(lemma, slot) for slot in Slot):
        word = usage.word(lemma)
        definition = await dictionary.define(word)
        if not definition:
            return Headword(lemma, word.spelling, word.reading, ())
        return Headword(lemma, word.spelling, word.reading or definition.reading, definition.meanings)
    return next(map(_uncounted, await dictionary.find(lemma)), None)


async def from_japanese(request: Request, query: str) -> list[Headword]:
    """Likeliest first."""
    usage = request.services.usage
    exact = await _headwords(request, usage.lemmas_for(query))
    inflected = await _headwords(request, _uninflected(usage, query))
    listed = [] if exact else await request.services.reference.dictionary.find(query)
    # A rare word that merely sounds like an inflected form would be noise.
    uncounted = [_uncounted(found) for found in listed if not inflected or found.spelling == query]
    return _distinct([*exact, *inflected, *uncounted])


async def from_romaji(request: Request, query: str) -> list[Headword]:
    if not (kana := romaji_to_kana(query)):
        return []
    # A loanword writes a long vowel as a bar: koohii is コーヒー.
    barred = re.sub(r"([aiueo])\1|(?<=o)u", r"\1-", query.translate(_LONG_VOWELS))
    loanword = jaconv.hira2kata(romaji_to_kana(barred) or kana)
    return await from_japanese(request, kana) or await from_japanese(request, loanword)


async def from_english(request: Request, query: str) -> list[Headword]:
    usage, dictionary = request.services.usage, request.services.reference.dictionary
    stems = (query.removesuffix(ending) + stem for ending, stem in _ENGLISH_ENDINGS if query.endswith(ending))
    for english in (query, *stems):
        if definitions := await dictionary.from_english(english):
            break
    ranked = []
    for order, found in enumerate(definitions):
        lemma = _counted_lemma(usage, found)
        # A word in wide use beats a closer gloss, but only so far.
        score = order - 2 * usage.frequency(lemma).bit_length()
        ranked.append((score, Headword(lemma, found.spelling, found.reading, found.meanings)))
    return _distinct(word for _, word in sorted(ranked, key=lambda each: each[0]))


def romaji_to_kana(romaji: str) -> str | None:
    spelt = romaji.replace(" ", "").translate(_LONG_VOWELS)
    spelt = re.sub("m(?=[bp])", "n", spelt).replace("tch", "cch").replace("’", "'")
    kana = "ん".join(jaconv.alphabet2kana(part) for part in spelt.split("n'")).replace("-", "ー")
    return kana if kana and is_hiragana(kana) else None


def _uninflected(usage: Usage, query: str) -> list[str]:
    tokens = tokenize(query)
    chunks = chunk(tokens)
    if len(chunks) != 1 or tokens[0].pos[0] in ("助詞", "助動詞"):
        return []
    return [chunks[0].lemma, *usage.lemmas_for(chunks[0].spelling)]


def _counted_lemma(usage: Usage, found: Definition) -> str:
    forms = [found.spelling]
    if found.meanings[0].glosses[0].startswith("to ") or not usage.lemmas_for(found.spelling):
        forms.append(f"{found.spelling}する")
    return next((lemma for form in forms for lemma in usage.lemmas_for(form)), found.spelling)


def _uncounted(found: Definition) -> Headword:
    return Headword(found.spelling, found.spelling, found.reading, found.meanings)


async def _headwords(request: Request, lemmas: Iterable[str]) -> list[Headword]:
    found = [await headword(request, lemma) for lemma in list(dict.fromkeys(lemmas))[:_MOST_WORDS]]
    return [word for word in found if word]


def _distinct(words: Iterable[Headword]) -> list[Headword]:
    first: dict[str, Headword] = {}
    for word in words:
        if not is_obscene(word.spelling):
            first.setdefault(word.spelling, word)
    return list(first.values())[:_MOST_WORDS]
