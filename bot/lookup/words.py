"""Works out which words a query may mean: kanji, kana, an inflected form, romaji or English."""

import re
from asyncio import to_thread
from collections.abc import Iterable
from typing import NamedTuple

import jaconv

from bot.features import Request
from bot.lookup.english import plain_forms
from bot.lookup.wording import usage_for
from corpus_db.japanese.datatypes import Slot, Word, WordKind
from corpus_db.japanese.inflecting.words import has_kanji, is_hiragana
from corpus_db.japanese.parsing.chunks import Role, chunk
from corpus_db.japanese.reading.readings import readings_within
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.reference.classroom import is_obscene
from corpus_db.reference.dictionary import Definition, Meaning, english_key
from corpus_db.usage.reader import Usage

_MOST_WORDS = 6
_LATER_SENSE = 6
_RARE = 200
"""A homophone this many times rarer than another is only noise."""
_SAME_SOUND_ENDINGS = {"っ": "うつる", "ん": "むぶぬ"}
_LONG_VOWELS = str.maketrans(
    {"ā": "aa", "ī": "ii", "ū": "uu", "ē": "ee", "ō": "ou", "â": "aa", "û": "uu", "ô": "ou"}
)
_SYLLABLE = re.compile(
    r"(?P<open>(?:[kgszjtdhbpmrn]y?|[sc]h|ts|[fwy])?[aiueo])"
    r"|(?P<doubled>(?P<letter>[kstpgdbzfc])(?=(?P=letter)))"
    r"|(?P<nasal>n(?:n(?![aiueoy])|')?)|(?P<long>-)"
)
_MARKS = {"doubled": "っ", "nasal": "ん", "long": "ー"}


class Headword(NamedTuple):
    lemma: str
    spelling: str
    reading: str
    meanings: tuple[Meaning, ...]

    @property
    def labelled(self) -> str:
        return f"{self.spelling} ({self.meanings[0].brief(16)})" if self.meanings else self.spelling


async def headword(request: Request, lemma: str, typed: str = "") -> Headword | None:
    """None for a word in neither the counts nor the dictionary."""
    usage, dictionary = request.services.usage, request.services.reference.dictionary
    if await to_thread(_is_counted, request, lemma):
        word = await to_thread(_as_typed, usage, lemma, typed)
        definition = await dictionary.define(word)
        if not definition:
            return Headword(lemma, word.spelling, word.reading, ())
        return Headword(lemma, word.spelling, word.reading or definition.reading, definition.meanings)
    return next(map(_uncounted, await dictionary.find(lemma)), None)


async def from_japanese(request: Request, query: str) -> list[Headword]:
    """Likeliest first."""
    usage = request.services.usage
    exact = await _headwords(request, usage, [query])
    forms = _dictionary_forms(query)
    inflected = await _headwords(request, usage, forms)
    listed = (
        []
        if exact
        else await request.services.reference.dictionary.find(query, *([] if inflected else forms))
    )
    # A rare word that merely sounds like an inflected form would be noise.
    spelt_so = [found for found in listed if found.spelling == query]
    uncounted = map(_uncounted, spelt_so if inflected or (spelt_so and has_kanji(query)) else listed)
    number = [] if any(found.is_common for found in listed) else await _number(request, query)
    return _distinct([*exact, *inflected, *number, *uncounted])


async def _number(request: Request, query: str) -> list[Headword]:
    """三本: its reading, and what its counter counts."""
    # Without a particle, 三本 is taken for a surname.
    tokens = tokenize(f"{query}が")[:-1]
    if len(tokens) < 2 or any(token.pos.minor != "数詞" for token in tokens[:-1]):
        return []
    entries = await request.services.reference.dictionary.find(tokens[-1].surface)
    meanings = tuple(each for found in entries for each in found.meanings if "ctr" in each.parts_of_speech)
    (reading,) = readings_within(f"{query}が", [(0, len(query))])
    return [Headword(query, query, reading, meanings[:1])] if meanings else []


async def from_romaji(request: Request, query: str) -> list[Headword]:
    if not (kana := romaji_to_kana(query)):
        return []
    # A loanword writes a long vowel as a bar: koohii is コーヒー.
    barred = re.sub(r"([aiueo])\1|(?<=o)u", r"\1-", query.translate(_LONG_VOWELS))
    loanword = jaconv.hira2kata(romaji_to_kana(barred) or kana)
    return await from_japanese(request, kana) or await from_japanese(request, loanword)


async def from_english(request: Request, query: str, limit: int = _MOST_WORDS) -> list[Headword]:
    usage, dictionary = request.services.usage, request.services.reference.dictionary
    for english in plain_forms(query):
        if definitions := await dictionary.from_english(english, 5 * limit):
            break
    return _distinct(await to_thread(_by_use, usage, definitions, english_key(english)), limit)


def _by_use(usage: Usage, definitions: Iterable[Definition], english: str) -> list[Headword]:
    ranked = []
    for order, found in enumerate(definitions):
        lemma = _counted_lemma(usage, found)
        # A word in wide use beats a closer gloss, but only so far.
        score = order - 2 * usage.frequency(lemma).bit_length()
        score += _LATER_SENSE * (english not in map(english_key, found.meanings[0].glosses))
        ranked.append((score, Headword(lemma, found.spelling, found.reading, found.meanings)))
    return [word for _, word in sorted(ranked, key=lambda each: each[0])]


def romaji_to_kana(romaji: str) -> str | None:
    spelt = romaji.replace(" ", "").translate(_LONG_VOWELS)
    spelt = re.sub("m(?=[bp])", "n", spelt).replace("tch", "cch").replace("’", "'")
    # A syllable at a time, because jaconv reads onna as おんあ and makes kana of any letters at all.
    if not spelt or _SYLLABLE.sub("", spelt):
        return None
    return "".join(
        _MARKS.get(match.lastgroup or "") or jaconv.alphabet2kana(match[0])
        for match in _SYLLABLE.finditer(spelt)
    )


def _is_counted(request: Request, lemma: str) -> bool:
    """An operator's style may hold words that the shipped counts lack."""
    usage = usage_for(request)
    return bool(usage.frequency(lemma) or any(usage.totals(lemma, slot) for slot in Slot))


def _as_typed(usage: Usage, lemma: str, typed: str) -> Word:
    """One lemma covers 茶 and お茶, 挙げる and 上げる. Kana gives the commonest spelling of that sound."""
    variants = [word for word, _ in usage.vocabulary.variants(lemma)]
    alike = (word for word in variants if typed == (word.reading if is_hiragana(typed) else word.spelling))
    word = next(alike, None) or usage.word(lemma)
    if word.kind is not WordKind.NOUN or (typed and is_hiragana(typed)):
        return word
    # The vocabulary reads 日 as in 十五日, and 二日 a character at a time.
    (alone,) = readings_within(f"{word.spelling}が", [(0, len(word.spelling))])
    is_attested = any(other.reading == alone for other in variants)
    is_number = any(token.pos.minor == "数詞" for token in tokenize(f"{word.spelling}が"))
    return word._replace(reading=alone) if alone and (is_attested or is_number) else word


def _dictionary_forms(query: str) -> list[str]:
    tokens = tokenize(query)
    chunks = chunk(tokens)
    if len(chunks) != 1 or (word := chunks[0]).start or word.word_end < len(tokens) - 1:
        return []
    if word.role is Role.NOUN and (
        word.head_end - word.head_start < len(tokens) - 1 or tokens[0].pos.minor == "数詞"
    ):
        return []
    if word.spelling == query:
        return [word.lemma]
    # いった and 行った may each come from several verbs.
    stem = tokens[0].surface
    alike = [stem[:-1] + ending for ending in _SAME_SOUND_ENDINGS.get(stem[-1], "")]
    return [word.spelling, word.lemma, *(form for form in alike if tokenize(form)[0].pos.major == "動詞")]


def _counted_lemma(usage: Usage, found: Definition) -> str:
    forms = [found.spelling]
    if found.meanings[0].glosses[0].startswith("to ") or not usage.lemmas_for(found.spelling):
        forms.append(f"{found.spelling}する")
    return next((lemma for form in forms for lemma in usage.lemmas_for(form)), found.spelling)


def _uncounted(found: Definition) -> Headword:
    return Headword(found.spelling, found.spelling, found.reading, found.meanings)


def _uses(request: Request, usage: Usage, forms: Iterable[str]) -> dict[str, tuple[str, int]]:
    """The lemmas that the forms may be, each with its form and how often it is used so."""
    uses: dict[str, tuple[str, int]] = {}
    for form in forms:
        for lemma in usage.lemmas_for(form)[:_MOST_WORDS] or [form] * _is_counted(request, form):
            uses.setdefault(lemma, (form, _frequency_as(usage, lemma, form)))
    return uses


async def _headwords(request: Request, usage: Usage, forms: Iterable[str]) -> list[Headword]:
    uses = await to_thread(_uses, request, usage, forms)
    most = max((frequency for _, frequency in uses.values()), default=0)
    found = [
        await headword(request, lemma, form)
        for lemma, (form, frequency) in uses.items()
        if _RARE * frequency >= most
    ]
    return [word for word in found if word]


def _frequency_as(usage: Usage, lemma: str, form: str) -> int:
    return sum(
        frequency
        for word, frequency in usage.vocabulary.variants(lemma)
        # The adverb 高く is filed under 高い too, but is not what someone who types 高い is after.
        if form == lemma or (form in (word.spelling, word.reading) and word.kind is not WordKind.ADVERB)
    )


def _distinct(words: Iterable[Headword], limit: int = _MOST_WORDS) -> list[Headword]:
    kept: list[Headword] = []
    for word in words:
        is_new = all(word.spelling != other.spelling and word.lemma != other.lemma for other in kept)
        if is_new and not is_obscene(word.spelling):
            kept.append(word)
    return kept[:limit]
