"""Which reading and which sense each word of a pair has there."""

import re
from asyncio import to_thread
from collections import Counter
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from bot.lookup.english import stems, stems_in_order
from bot.services import Services
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot, Word, WordKind
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.reading.readings import readings_within
from corpus_db.japanese.wordlists import lexicon
from corpus_db.reference.classroom import is_suitable
from corpus_db.reference.counts import Frame
from corpus_db.reference.dictionary import Definition, Meaning, english_key, without_notes
from corpus_db.usage.vocabulary import spell_out

_TRANSLATIONS_READ = 20
_OTHER_PAIRS_READ = 30
_LONGEST_GLOSS = 32
_BORNE_OUT = 0.2
_EXPECTED_BONUS = 0.2
_MAIN_SENSES = 3
_LEAST_VOTES = 2
_DOMINANT = 0.8

_KATAKANA = re.compile("[ァ-ヺー]+")
_NOUN = re.compile("[a-z]+(?:ness|ity|ion|[ae]nce|cy)")
_ADJECTIVE = re.compile("[a-z]+(?:ous|ive|ful|ic|[ae]nt|[ai]ble|[cimnrtu]al|less)")

Stems = frozenset[str]


class WordInPair(NamedTuple):
    """A word as it is used in a pair."""

    spelling: str
    reading: str
    gloss: str
    """Empty where the sense is unsure."""


class _Candidate(NamedTuple):
    reading: str
    meaning: Meaning
    is_expected: bool
    """Its entry is the one that the word's spelling and likely reading point to."""


async def senses_in(services: Services, pair: Collocation) -> tuple[WordInPair, WordInPair]:
    words = await to_thread(_as_said, services, pair)
    candidates = [await _candidates(services, words[slot], pair.pattern) for slot in Slot]
    examples = await services.reference.examples(pair, limit=_TRANSLATIONS_READ)
    translations = [Stems(stems_in_order(example.en)) for example in examples]
    senses = []
    for slot in Slot:
        word, own = words[slot], candidates[slot]
        partner = (
            stems(" ".join(candidates[slot.other][0].meaning.glosses[:3]))
            if candidates[slot.other]
            else Stems()
        )
        # する is translated with whatever verb English gives the noun.
        is_vague = word.lemma == lexicon.SURU and not _is_worn(translations)
        chosen = (not is_vague and _borne_out(own, partner, translations)) or await _usual(
            services, Frame(word.lemma, pair.pattern, slot), own
        )
        if not chosen:
            senses.append(WordInPair(word.spelling, word.reading, ""))
            continue
        candidate, gloss = chosen
        if word.kind is WordKind.NA_ADJECTIVE and (" " in gloss or _NOUN.fullmatch(gloss)):
            # The dictionary glosses most of these as nouns first: 正式 is "due form" before it is "official".
            gloss = next(filter(_ADJECTIVE.fullmatch, candidate.meaning.glosses), gloss)
        reading = word.reading if candidate.is_expected else _inflected_like(word, candidate.reading)
        # A note such as "(e.g. a coat)" helps only if it is about this partner.
        gloss = gloss if partner & stems(gloss) and len(gloss) <= _LONGEST_GLOSS else without_notes(gloss)
        senses.append(WordInPair(word.spelling, reading, gloss if is_suitable(gloss) else ""))
    return senses[0], senses[1]


def _is_worn(translations: Sequence[Stems]) -> bool:
    return any("wear" in translation for translation in translations)


def _as_said(services: Services, pair: Collocation) -> tuple[Word, Word]:
    """The vocabulary has each word's commonest reading, but 日 is ひ in 休みの日."""
    first, second = services.usage.words(pair)
    phrase = spell_out(first, pair.pattern, second)
    spans = (0, len(first.spelling)), (len(phrase) - len(second.spelling), len(phrase))
    one, other = readings_within(phrase, spans)
    return first._replace(reading=one or first.reading), second._replace(reading=other or second.reading)


def _inflected_like(word: Word, reading: str) -> str:
    """The dictionary has 勉強 for 勉強する, and 強い for 強く."""
    if not has_kanji(word.spelling) or word.kind is WordKind.ADVERB:
        return word.reading
    return reading.removesuffix("する") + "する" if word.spelling.endswith("する") else reading


async def _candidates(services: Services, word: Word, pattern: Pattern) -> list[_Candidate]:
    """Those of the expected entry come first, in the dictionary's order."""
    entries = await services.reference.dictionary.possible(word)
    # Nothing in its spelling tells a loanword from its namesakes: バン is a bun, a van and a bang.
    is_loan = bool(_KATAKANA.fullmatch(word.spelling))
    rivals = [
        entry
        for entry in entries[1:]
        if (entry.is_common or (is_loan and entry.spelling == word.spelling))
        and entry.meanings != entries[0].meanings
    ]
    return [
        _Candidate(entry.reading, meaning, entry is entries[0])
        for entry in entries[:1] + rivals
        for meaning in _fitting(entry, word, pattern)
    ]


def _fitting(entry: Definition, word: Word, pattern: Pattern) -> Sequence[Meaning]:
    if word.kind is not WordKind.VERB or pattern is not Pattern.WO:
        return entry.meanings
    return [
        each for each in entry.meanings if "vt" in each.parts_of_speech or "vi" not in each.parts_of_speech
    ] or entry.meanings


def _borne_out(
    candidates: Sequence[_Candidate], partner: Stems, translations: Sequence[Stems]
) -> tuple[_Candidate, str] | None:
    """飲む is "to take (medicine)" in 薬を飲む: its note names the partner, and translations have "take"."""
    best, best_score = None, 0.0
    for later, candidate in enumerate(candidates):
        for order, gloss in enumerate(candidate.meaning.glosses):
            if len(key := english_key(gloss)) > _LONGEST_GLOSS:
                continue
            own = stems(key)
            # With its preposition, or "put on" would vouch for "put in".
            whole = Stems(stems_in_order(key))
            hits = sum(whole <= translation for translation in translations) if own - partner else 0
            # One translation may hold the word of a far-fetched sense by chance.
            hits *= hits > 1 or (candidate.is_expected and later < _MAIN_SENSES)
            names_partner = candidate.is_expected and bool((stems(gloss) - own) & partner)
            support = hits / (len(translations) + 1) + 0.5 * names_partner
            score = support + _EXPECTED_BONUS * candidate.is_expected - 0.02 * min(later, 5) - 0.01 * order
            if support >= _BORNE_OUT * (1 if candidate.is_expected else 2) and score > best_score:
                best, best_score = (candidate, gloss), score
    return best


async def _usual(
    services: Services, frame: Frame, candidates: Sequence[_Candidate]
) -> tuple[_Candidate, str] | None:
    """With nothing to go on in the pair: the word's only sense, or the one that it nearly always has."""
    expected = [candidate for candidate in candidates if candidate.is_expected]
    if not expected:
        return None
    main = expected[0]
    if frame.lemma == lexicon.SURU:
        return (main, main.meaning.glosses[0]) if frame.pattern is Pattern.WO else None
    candidates = [candidate for candidate in candidates if candidate.reading == main.reading]
    alike = [each for each in candidates if _are_alike(each.meaning, main.meaning)]
    # No translation can bear out "to be".
    if len(alike) == len(candidates) or not stems(english_key(main.meaning.glosses[0])):
        return main, main.meaning.glosses[0]
    partners = islice(await services.reference.counts.partners(frame), _OTHER_PAIRS_READ)
    translated = await services.reference.translations([frame.filled(partner) for partner in partners], 3)
    votes = Counter(
        found
        for translations in translated.values()
        if (
            found := _borne_out(
                candidates, Stems(), [Stems(stems_in_order(english)) for english in translations]
            )
        )
    )
    agreeing = Counter({vote: number for vote, number in votes.items() if vote[0] in alike})
    if agreeing.total() < max(_LEAST_VOTES, _DOMINANT * votes.total()):
        return None
    # A verb's other translations are idiomatic with their own nouns: to get angry, but not to get a teacher.
    first = main.meaning.glosses[0]
    return (main, first) if first.startswith("to ") else agreeing.most_common(1)[0][0]


def _are_alike(one: Meaning, other: Meaning) -> bool:
    """Whether the first gloss of the other will do for this one too, as rain does for rainy weather."""
    own = stems(english_key(other.glosses[0]))
    return one == other or bool(own and any(own <= stems(english_key(gloss)) for gloss in one.glosses))
