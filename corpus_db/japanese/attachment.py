"""Decides which later chunk of a sentence a noun, adjective or adverb belongs to."""

from collections.abc import Sequence
from typing import NamedTuple

from corpus_db.japanese import lexicon
from corpus_db.japanese.chunks import Chunk, Ending, Role, Voice


class Attachment(NamedTuple):
    index: int
    is_certain: bool


def is_predicate(chunk: Chunk) -> bool:
    return chunk.ending not in (Ending.NONE, Ending.ADVERBIAL)


def case_of(chunk: Chunk) -> str:
    """The case particle of a noun, looking past focus particles: だけを, には."""
    particles = chunk.particles
    if chunk.role is not Role.NOUN or not particles or chunk.is_compound_particle or is_predicate(chunk):
        return ""
    if particles[-1] in "はも" and particles[-2:-1] in ("に", "で", "と", "を"):
        return "" if particles.endswith("でも") else particles[-2]
    return particles[-1] if particles[-1] in "をがにでと" and not particles.endswith("まで") else ""


def attach_argument(sentence: Sequence[Chunk], at: int, case: str, is_person: bool) -> Attachment | None:
    """The predicate of a noun with a case particle; None where it has none, or it is anyone's guess."""
    noun = sentence[at]
    is_certain = True
    for index in range(at + 1, len(sentence)):
        chunk = sentence[index]
        if not is_predicate(chunk):
            if case == "を" and _leaves_verb_out(sentence, index):
                return None
            if case in "をが" and case_of(chunk) == case:
                return None
            continue
        is_last = index == len(sentence) - 1
        modifies_noun = chunk.ending is Ending.BEFORE_NOUN
        if not _can_take(sentence, at, index, case, is_person):
            if chunk.role is Role.VERB or not modifies_noun:
                if not modifies_noun and chunk.ending is not Ending.CONTINUING:
                    return None
                is_certain = False
            continue
        if chunk.role is Role.NOUN or (chunk.role is Role.ADJECTIVE and case != "が"):
            return None
        if is_last:
            return Attachment(index, is_certain)
        if noun.has_comma and (modifies_noun or case != "を"):
            return None
        is_adjacent = index == at + 1
        if not is_adjacent and (case != "を" and modifies_noun):
            if not _modifies_formal_noun(sentence, index) and (case != "が" or is_person):
                return None
            is_certain = False
        return Attachment(
            index, is_certain and (is_adjacent or case == "を" or chunk.ending is Ending.CLAUSE)
        )
    return None


def _leaves_verb_out(sentence: Sequence[Chunk], index: int) -> bool:
    chunk = sentence[index]
    if chunk.lemma not in lexicon.CIRCUMSTANCE_NOUNS or chunk.particles not in ("に", ""):
        return False
    return index + 1 == len(sentence) or sentence[index + 1].lemma != lexicon.SURU


def _modifies_formal_noun(sentence: Sequence[Chunk], index: int) -> bool:
    return index + 1 < len(sentence) and sentence[index + 1].lemma in lexicon.FORMAL_NOUNS


def _can_take(sentence: Sequence[Chunk], at: int, index: int, case: str, is_person: bool) -> bool:
    chunk = sentence[index]
    modifies_noun = chunk.ending is Ending.BEFORE_NOUN
    if chunk.role is Role.VERB:
        if case == "を" and chunk.lemma in lexicon.NEVER_TRANSITIVE and chunk.voice is Voice.ACTIVE:
            return index == at + 1 or not (modifies_noun or chunk.ending is Ending.CONTINUING)
        return True
    if chunk.role is not Role.ADJECTIVE:
        return chunk.role is Role.NOUN and (not modifies_noun or _modifies_formal_noun(sentence, index))
    if not modifies_noun:
        return case == "が" or chunk.ending is not Ending.CONTINUING
    if case == "が":
        if _modifies_formal_noun(sentence, index) and not is_person:
            return True
        if is_person:
            return chunk.lemma in lexicon.WO_ADJECTIVES or chunk.lemma in ("多い", "少ない")
        return chunk.lemma in lexicon.RELATIONAL_ADJECTIVES and not sentence[at].has_comma
    if case == "に":
        return (
            index == at + 1 and chunk.lemma in lexicon.NI_ADJECTIVES and not _object_follows(sentence, index)
        )
    return case == "を" and index == at + 1 and chunk.lemma in lexicon.WO_ADJECTIVES


def _object_follows(sentence: Sequence[Chunk], index: int) -> bool:
    """体に悪い影響を与える: the に belongs to the verb."""
    return sentence[index].lemma in ("良い", "悪い", "強い") and case_of(sentence[index + 1]) == "を"


def attach_nearby(sentence: Sequence[Chunk], at: int) -> Attachment | None:
    """The predicate of a noun with は, も or no particle, if only adverbs stand between them."""
    for index in range(at + 1, len(sentence)):
        chunk = sentence[index]
        if chunk.role is Role.ADVERB or chunk.ending is Ending.ADVERBIAL:
            continue
        if chunk.role not in (Role.VERB, Role.ADJECTIVE):
            return None
        if chunk.ending is Ending.BEFORE_NOUN and not (
            chunk.role is Role.VERB and _modifies_formal_noun(sentence, index)
        ):
            return None
        return Attachment(index, chunk.ending is Ending.CLAUSE)
    return None


def attach_modifier(sentence: Sequence[Chunk], at: int) -> Attachment | None:
    """The noun after an adjective or relative clause. In 大きな家の窓 either noun may be meant."""
    for index in range(at + 1, len(sentence)):
        chunk = sentence[index]
        if chunk.role is Role.NOUN:
            is_whole = chunk.head_start == chunk.start and chunk.particles != "の"
            return Attachment(index, is_whole and index == at + 1 and not sentence[at].has_comma)
        if chunk.role is not Role.ADJECTIVE or chunk.ending is not Ending.BEFORE_NOUN:
            return None
    return None


def attach_adverb(sentence: Sequence[Chunk], at: int) -> Attachment | None:
    if sentence[at].has_comma:
        return None
    for index in range(at + 1, len(sentence)):
        chunk = sentence[index]
        if chunk.role is Role.VERB:
            is_adjacent = index == at + 1
            if not is_adjacent and chunk.ending is Ending.BEFORE_NOUN:
                return None
            return Attachment(index, is_adjacent and chunk.ending is not Ending.BEFORE_NOUN)
        if not case_of(chunk):
            return None
    return None
