"""When an object may be made the subject, or the reverse, with the rest of the sentence left standing."""

from collections.abc import Sequence

from bot.checking.analysis import Analysis
from corpus_db.japanese.parsing.bunsetsu import CONTINUING, NOMINALISED, NOUN, Chunk
from corpus_db.japanese.parsing.pairs import NounClass, Pair, noun_class
from corpus_db.japanese.wordlists import lexicon

_OF_AN_ACT = ("べし", "置く", "おく", "とく", "見る")
_MEANS = ("方法", "力", "能力", "努力", "道具", "場所")
_CAUSES = ("と", "ので", "から")
_AFTER_AN_ACT = (
    "しか",
    "だけ",
    "こと",
    "事",
    "為",
    "よう",
    "様",
    "良い",
    "必要",
    "積もり",
    "つもり",
    *_MEANS,
)


def may_become_subject(analysis: Analysis, pair: Pair) -> bool:
    """In 私は涙を流れて喜んだ someone else is the subject already, and goes on to another act."""
    before, verb = _up_to_verb(analysis, pair)
    if verb.ending is CONTINUING and pair.other_heads:
        return False
    if any(token.lemma in _OF_AN_ACT for token in pair.tokens[verb.head_end : verb.end]):
        return False
    return not any(chunk.particles in ("は", "が", "に") and _is_person(pair, chunk) for chunk in before)


def reads_both_ways(analysis: Analysis, pair: Pair) -> bool:
    """電気が消した may be either. An aim shows that someone acts, and a cause that nobody does."""
    before, verb = _up_to_verb(analysis, pair)
    if pair.written_particle == "を":
        after = pair.tokens[verb.head_end : verb.end + 1]
        is_an_act = verb.ending is NOMINALISED or any(
            token.lemma in _AFTER_AN_ACT or token.lemma in lexicon.PEOPLE for token in after
        )
        follows_an_act = any(chunk.case == "を" and chunk.end <= pair.first.start for chunk in before)
        return not is_an_act and not follows_an_act and may_become_subject(analysis, pair)
    if has_actor(analysis, pair):
        return True
    endings = {token.lemma for token in pair.tokens[verb.head_end : verb.end]}
    if (verb.ending is CONTINUING and not verb.ends_sentence) or "来る" in endings:
        return False  # 雪が溶かして水が増える and 関心が高めてきた tell of what comes about.
    return not any(
        chunk.lemma == "為"
        or (chunk.is_predicate and _wording(pair, chunk).endswith(_CAUSES))
        or (
            chunk.role is NOUN
            and chunk.particles.startswith(("は", "で", "から"))
            and noun_class(pair.tokens, chunk) is not NounClass.TIME
        )
        for chunk in before
    )


def has_actor(analysis: Analysis, pair: Pair) -> bool:
    """私は beside the noun with が, so that the noun may well be an object."""
    before, _ = _up_to_verb(analysis, pair)
    return pair.written_particle == "が" and any(c.particles == "は" and _is_person(pair, c) for c in before)


def has_topic(analysis: Analysis, pair: Pair) -> bool:
    """Something with は or が before the object, which may be what brings the change about."""
    before, _ = _up_to_verb(analysis, pair)
    return any(
        chunk.role is NOUN
        and chunk.particles in ("は", "が")
        and noun_class(pair.tokens, chunk) is not NounClass.TIME
        for chunk in before
    )


def _wording(pair: Pair, chunk: Chunk) -> str:
    return "".join(token.surface for token in pair.tokens[chunk.start : chunk.end]).rstrip("、，")


def _is_person(pair: Pair, chunk: Chunk) -> bool:
    return chunk.lemma in lexicon.PEOPLE or noun_class(pair.tokens, chunk) is NounClass.PERSON


def _up_to_verb(analysis: Analysis, pair: Pair) -> tuple[Sequence[Chunk], Chunk]:
    start = 0
    for at, chunk in enumerate(analysis.chunks):
        if chunk.end > pair.second.start:
            return analysis.chunks[start:at], chunk
        if chunk.ends_sentence:
            start = at + 1
    raise ValueError("The pair is not of this text.")
