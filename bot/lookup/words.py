"""Works out which words a query may mean: kanji, kana, an inflected form, romaji or English."""

import re
from asyncio import to_thread
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import jaconv

from bot.features import Request
from bot.lookup.english import plain_forms
from bot.lookup.inflected import verbs_behind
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
_BASIC_LEVEL = 3
_IN_USE = 20
_LONG_VOWELS = str.maketrans(
    {"ā": "aa", "ī": "ii", "ū": "uu", "ē": "ee", "ō": "ou", "â": "aa", "û": "uu", "ô": "ou"}
)
_SYLLABLE = re.compile(
    r"(?P<open>(?:[kgszjtdhbpmrn]y?|[sc]h|ts|[fwy])?[aiueo])"
    r"|(?P<doubled>(?P<letter>[kstpgdbzfc])(?=(?P=letter)))"
    r"|(?P<nasal>n(?:n(?![aiueoy])|')?)|(?P<long>-)"
)
_MARKS = {"doubled": "っ", "nasal": "ん", "long": "ー"}

_Uses = dict[str, tuple[str, int]]
"""The lemmas that a query may be, each with its dictionary form and how often it is used so."""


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
    usage, dictionary = request.services.usage, request.services.reference.dictionary
    forms = _dictionary_forms(query)
    as_word, as_verb, as_parsed = await to_thread(
        lambda: (_uses(request, usage, [query]), _verb_uses(usage, query), _uses(request, usage, forms))
    )
    exact, inflected = await _headwords(request, as_word), await _headwords(request, as_verb or as_parsed)
    likelier: list[Headword] = []
    if is_hiragana(query):
        is_basic = bool(exact) and _is_basic(request, exact[0].lemma)
        # います is a form of いる before it is 在す.
        verb = inflected[:1] if _most(as_verb) > _most(as_word) and not is_basic else []
        own = await _kana_word(request, query, forms, has_rival=is_basic or bool(verb))
        counted = [word for word in (*exact, *inflected) if own and word.spelling == own.spelling]
        likelier = [*counted, *([_uncounted(own)] if own else []), *verb]
    listed = [] if exact else await dictionary.find(query, *([] if inflected else forms))
    # A rare word that merely sounds like an inflected form would be noise.
    spelt_so = [found for found in listed if found.spelling == query]
    uncounted = map(_uncounted, spelt_so if inflected or (spelt_so and has_kanji(query)) else listed)
    number = [] if any(found.is_common for found in listed) else await _number(request, query)
    return _distinct([*likelier, *exact, *inflected, *number, *uncounted])


def _is_basic(request: Request, word: str) -> bool:
    return (request.services.reference.level(word) or 0) >= _BASIC_LEVEL


async def _kana_word(
    request: Request, query: str, forms: Sequence[str], *, has_rival: bool
) -> Definition | None:
    """A common word that is written so. The counts lack most: they have デス, but not です."""
    for found in await request.services.reference.dictionary.find(query, *forms[:1]):
        if found.is_common and found.is_expression and found.reading == query:
            return found
        if found.is_common and found.spelling in (query, *forms[:1]):
            is_fixed = found.spelling == query and _is_basic(request, query)
            return found if is_fixed or not has_rival else None
    return None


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
    dictionary = request.services.reference.dictionary
    for english in plain_forms(query):
        if definitions := await dictionary.from_english(english, 5 * limit):
            break
    return _distinct(await to_thread(_by_use, request, definitions, english_key(english)), limit)


def _by_use(request: Request, definitions: Sequence[Definition], english: str) -> list[Headword]:
    """Slang and curiosities, such as シースー for sushi, are listed only for want of a common word."""
    usage, level = request.services.usage, request.services.reference.level
    if any(found.is_common for found in definitions):
        definitions = [found for found in definitions if _is_in_use(usage, found, is_phrase=" " in english)]
    ranked = []
    for order, found in enumerate(definitions):
        lemma = _counted_lemma(usage, found)
        # A word in wide use beats a closer gloss, but only so far.
        score = order - 2 * usage.frequency(lemma).bit_length()
        score += -(level(found.spelling) or 0) if gloss_for(english, found.meanings[:1]) else _LATER_SENSE
        ranked.append((score, Headword(lemma, found.spelling, found.reading, found.meanings)))
    return [word for _, word in sorted(ranked, key=lambda each: each[0])]


def _is_in_use(usage: Usage, found: Definition, *, is_phrase: bool) -> bool:
    if found.is_common or (is_phrase and found.is_expression and has_kanji(found.spelling)):
        return True
    # A few kana are often counted as the start of another word.
    return not is_hiragana(found.spelling) and usage.vocabulary.frequency_as_spelt(found.spelling) >= _IN_USE


def gloss_for(english: str, meanings: Iterable[Meaning]) -> str:
    """The first gloss that says this, if any does."""
    glosses = (gloss for meaning in meanings for gloss in meaning.glosses)
    return next((gloss for gloss in glosses if english_key(gloss) == english_key(english)), "")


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
    variants.sort(key=lambda word: word.spelling.isascii())  # いち is 一 before it is 1.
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
    if tokens and all(token.pos.major == "助動詞" for token in tokens):
        return [tokens[0].base]
    chunks = chunk(tokens)
    if len(chunks) != 1 or (word := chunks[0]).start or word.word_end < len(tokens) - 1:
        return []
    if word.role is Role.NOUN and (
        word.head_end - word.head_start < len(tokens) - 1 or tokens[0].pos.minor == "数詞"
    ):
        return []
    return [word.lemma] if word.spelling == query else [word.spelling, word.lemma]


def _counted_lemma(usage: Usage, found: Definition) -> str:
    forms = [found.spelling]
    if found.meanings[0].glosses[0].startswith("to ") or not usage.lemmas_for(found.spelling):
        forms.append(f"{found.spelling}する")
    return next((lemma for form in forms for lemma in usage.lemmas_for(form)), found.spelling)


def _uncounted(found: Definition) -> Headword:
    return Headword(found.spelling, found.spelling, found.reading, found.meanings)


def _uses(request: Request, usage: Usage, forms: Iterable[str]) -> _Uses:
    uses: _Uses = {}
    for form in forms:
        for lemma in usage.lemmas_for(form)[:_MOST_WORDS] or [form] * _is_counted(request, form):
            uses.setdefault(lemma, (form, _frequency_as(usage, lemma, form)))
    return uses


def _verb_uses(usage: Usage, query: str) -> _Uses:
    uses: _Uses = {}
    for word, frequency in verbs_behind(usage, query):
        uses.setdefault(word.lemma, (word.spelling, frequency))
    return uses


def _most(uses: _Uses) -> int:
    return max((frequency for _, frequency in uses.values()), default=0)


async def _headwords(request: Request, uses: _Uses) -> list[Headword]:
    most = _most(uses)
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
