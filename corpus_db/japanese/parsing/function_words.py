"""Reads the particles, auxiliaries and punctuation that follow a content word."""

from collections.abc import Sequence

from corpus_db.japanese.datatypes import Token
from corpus_db.japanese.parsing.auxiliaries import TE, construction_length, is_auxiliary, voice_of
from corpus_db.japanese.parsing.bunsetsu import (
    ADJECTIVE,
    ADVERB,
    ADVERBIAL,
    BEFORE_NOUN,
    CLAUSE,
    CONTINUING,
    NO_ENDING,
    NOMINALISED,
    NOUN,
    VERB,
    Chunk,
    Ending,
)
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.wordlists import lexicon

_SENTENCE_ENDS = frozenset("。．！？!?…♪")
_CASES = ("を", "が", "に", "で", "と")
_LONGEST_ASIDE = 12


def take_function_words(tokens: Sequence[Token], current: Chunk) -> None:
    at = current.word_end = current.word_end or current.head_end
    role = current.role
    is_predicate = role is VERB or role is ADJECTIVE
    is_closed = False
    while at < len(tokens):
        token = tokens[at]
        part = token.pos.major
        if part == "補助記号" or part == "空白":
            if token.pos.minor == "括弧開":
                if role is not NOUN or current.particles or not (aside := _aside_length(tokens, at)):
                    break
                at += aside
                continue
            _take_punctuation(token, current, is_predicate)
            is_closed = current.has_comma or current.ends_sentence
        elif is_closed and (part != "助詞" or tokens[at - 1].pos.major == "空白"):
            break
        elif role is VERB and (length := construction_length(tokens, at)):
            current.particles = ""
            at += length
            continue
        elif part == "助詞":
            at = _take_particle(tokens, at, current, is_predicate)
            continue
        elif part == "助動詞" or token.pos.minor == "助動詞語幹" or is_auxiliary(tokens, at, current):
            if role is NOUN and token.surface in ("に", "で") and not _is_copula(tokens, at):
                at = _take_particle(tokens, at, current, is_predicate)
                continue
            if role is not ADVERB or token.surface != "に":
                _take_auxiliary(tokens, at, current)
                is_predicate = True
        else:
            break
        at += 1
    current.end = at if at > current.start else current.start + 1
    if is_predicate and current.ending is NO_ENDING:
        current.ending = _ending(tokens, current)
    if current.ending is not NO_ENDING:
        current.is_predicate = current.ending is not ADVERBIAL
        current.case = ""


def _aside_length(tokens: Sequence[Token], at: int) -> int:
    """The tokens in round brackets between a noun and its particle: 薬（くすり）を."""
    if tokens[at].surface in ("(", "（"):
        for end in range(at + 1, min(at + _LONGEST_ASIDE, len(tokens) - 1)):
            if tokens[end].pos.minor == "括弧閉":
                return end + 1 - at if tokens[end + 1].pos.major == "助詞" else 0
    return 0


def _take_punctuation(token: Token, current: Chunk, is_predicate: bool) -> None:
    kind = token.pos.minor
    if kind == "読点":
        current.has_comma = True
    elif kind == "括弧閉":
        current.outer_depth = max(current.outer_depth - 1, 0)
    elif kind == "句点" or token.surface in _SENTENCE_ENDS or token.pos.major == "空白":
        current.ends_sentence = True
    elif is_predicate and token.surface not in ('"', "'", "・"):
        # In chat an emoji or a wave dash is the full stop.
        current.ends_sentence = True


def _take_particle(tokens: Sequence[Token], at: int, current: Chunk, is_predicate: bool) -> int:
    token = tokens[at]
    surface = token.surface
    if is_predicate and token.pos.minor == "接続助詞" and surface in (*TE, "ば") and not current.particles:
        current.word_end += current.word_end == at
        return at + 1
    if current.role is NOUN:
        if surface in _CASES:
            # 五時までに is a limit, and in 彼のを the noun is missing.
            is_own = not current.is_compound_particle and not current.particles.endswith(("まで", "の"))
            current.case = surface if is_own else ""
        elif surface not in ("は", "も") or current.case + surface == "でも":
            current.case = ""
    current.particles += surface
    continuations = lexicon.COMPOUND_PARTICLES.get(surface)
    if continuations and at + 1 < len(tokens) and tokens[at + 1].surface[0] in lexicon.COMPOUND_INITIALS:
        ahead = "".join([later.surface for later in tokens[at + 1 : at + 5]])
        if ahead.startswith(continuations) and _is_compound_particle(tokens, at):
            current.is_compound_particle, current.case = True, ""
            return at + (3 if tokens[at + 1].pos.major == "助詞" and at + 2 < len(tokens) else 2)
    return at + 1


def _is_compound_particle(tokens: Sequence[Token], at: int) -> bool:
    """席についている, 目的としている and 席についてから hold real verbs."""
    following = tokens[at + 1]
    if following.pos.major not in ("動詞", "助詞") and following.surface not in ("違い", "はじめ"):
        return False
    after = token_at(tokens, at + 3)
    return token_at(tokens, at + 2).surface != "て" or not (
        after.lemma in (lexicon.IRU, "おる", "下さる", "ます", "から", "仕舞う", "しまう")
        or (
            after.lemma in ("行く", "来る")
            and after.pos.minor == "非自立可能"
            and following.surface == "つい"
        )
    )


def _is_copula(tokens: Sequence[Token], at: int) -> bool:
    if tokens[at].surface == "に":
        return False
    following = token_at(tokens, at + 1)
    if following.surface in ("は", "も"):
        following = token_at(tokens, at + 2)
    return following.lemma in (lexicon.ARU, "無い", "御座る", "") or following.pos.major == "補助記号"


def _take_auxiliary(tokens: Sequence[Token], at: int, current: Chunk) -> None:
    if (voice := voice_of(tokens, at)) is not None:
        current.voice |= voice
    if current.role is not NOUN and current.word_end == at:
        current.word_end = at + 1
    # Particles before an auxiliary were part of the predicate: 行くのです, ではない.
    current.particles = ""


def _ending(tokens: Sequence[Token], current: Chunk) -> Ending:
    if current.particles.startswith(("の", "ん")):
        return NOMINALISED
    at = current.end - 1
    while at > current.head_start and tokens[at].pos.major in ("補助記号", "空白"):
        at -= 1
    last = tokens[at]
    if current.role is ADJECTIVE and at <= current.head_end and _is_adverbial(tokens, at, current):
        return ADVERBIAL
    if current.ends_sentence:
        return CLAUSE
    form = last.pos.form
    is_final = form.startswith(("連体形", "終止形"))
    if (last.pos.minor == "終助詞" and last.surface != "か") or (is_final and _is_polite(tokens, at)):
        # Chat often runs its sentences together.
        current.ends_sentence = at == current.end - 1
        return CLAUSE
    if last.pos.major == "助詞":
        if last.surface == "の":
            return BEFORE_NOUN
        return CONTINUING if last.surface in (*TE, "ながら", "つつ", "たり", "だり") else CLAUSE
    if is_final:
        return CLAUSE if last.surface == last.lemma == "だ" else BEFORE_NOUN
    is_because = last.surface == "で" and tokens[at - 1].pos.minor == "準体助詞"
    return CONTINUING if form.startswith("連用形") and not is_because else CLAUSE


def _is_polite(tokens: Sequence[Token], at: int) -> bool:
    lemma = tokens[at - 1 if tokens[at].lemma in ("た", "ず") else at].lemma
    return lemma in ("ます", "です")


def _is_adverbial(tokens: Sequence[Token], last: int, adjective: Chunk) -> bool:
    if adjective.has_comma or adjective.lemma == "無い":
        return False
    token = tokens[last]
    if last < adjective.head_end:
        return token.pos.form.startswith("連用形")
    if token.surface == "と":
        return tokens[last - 1].pos.minor == "タリ"
    return token.surface == "に" and tokens[last - 1].pos.major != "形容詞"
