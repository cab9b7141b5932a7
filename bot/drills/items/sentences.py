"""Which sentences make a fair question, and how an option reads in one."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from corpus_db.japanese.datatypes import Collocation, Edit, Pattern, Slot, Span, Word
from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.inflecting.words import has_kanji, noun_slot
from corpus_db.japanese.parsing.pairs import NounClass, Pair

PATTERNS = (Pattern.WO, Pattern.GA, Pattern.NI, Pattern.GA_ADJECTIVE, Pattern.ADJECTIVE_NOUN)
_LONGEST_OPTION = 10
_ONE_SHORT_SENTENCE = re.compile(r"[^。！？!?「」『』（）()…‥・\s]{5,26}[。！？!?]")
_LONGEST_TRANSLATION = 90
# Clipped speech (行こっと), and a copula that an い-adjective could not match.
_UNEVEN_ENDING = re.compile("(っ|であ(る|った))$")


class Cloze(NamedTuple):
    before: str
    fillings: list[str]
    """The written word first."""
    after: str


def blanked_slot(collocation: Collocation) -> Slot:
    """The verb or adjective: the word that the noun selects."""
    return noun_slot(collocation.pattern).other


def is_short_and_plain(sentence: str, translation: str) -> bool:
    return bool(_ONE_SHORT_SENTENCE.fullmatch(sentence)) and len(translation) <= _LONGEST_TRANSLATION


def stand_together(sentence: str, pair: Pair) -> bool:
    """Side by side, and plainly joined."""
    pattern = pair.collocation.pattern
    if not (pair.is_plain and pair.is_certain):
        return False
    if pair.noun_class not in (NounClass.COMMON, NounClass.TIME) or pair.is_compound:
        return False
    return sentence[pair.first_span[1] : pair.second_span[0]] in (pattern.particle or "な", "")


def can_be_blanked(sentence: str, pair: Pair) -> bool:
    """Its verb or adjective is short and regular, and nothing else repeats it."""
    if pair.collocation.pattern not in PATTERNS or not stand_together(sentence, pair):
        return False
    slot = blanked_slot(pair.collocation)
    start, end = pair.mention(slot).span
    if _UNEVEN_ENDING.search(sentence, start, end) or (
        sentence[end:].startswith("に") and _is_stem(pair, end)
    ):
        return False
    rest = sentence[:start] + sentence[end:]
    if any(has_kanji(character) and character in rest for character in pair.mention(slot).spelling):
        return False
    others = (token for token in pair.tokens if not start <= token.start < end)
    return end - start <= _LONGEST_OPTION and all(
        token.lemma != pair.collocation.word(slot) for token in others
    )


def _is_stem(pair: Pair, end: int) -> bool:
    """見に行く: bare stems are too short to tell from nouns."""
    return any(token.end == end and token.pos.form.startswith("連用形") for token in pair.tokens)


def edit_for(pair: Pair, word: Word) -> Edit | None:
    """None if the word cannot take the written one's inflection."""
    mention = pair.mention(blanked_slot(pair.collocation))
    return reinflect(pair.tokens, mention.start, mention.end, word)


def cloze(sentence: str, hidden: Span, edits: Sequence[Edit]) -> Cloze:
    """The blank takes in whatever any option changes, so that the words around it favour none."""
    start, end = hidden
    start, end = min(start, *(edit.start for edit in edits)), max(end, *(edit.end for edit in edits))
    others = [sentence[start : edit.start] + edit.replacement + sentence[edit.end : end] for edit in edits]
    return Cloze(sentence[:start], [sentence[start:end], *others], sentence[end:])
