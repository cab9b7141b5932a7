"""Tells words that only add grammar to a predicate from words that begin a new one."""

from collections.abc import Sequence

from corpus_db.japanese.datatypes import Token
from corpus_db.japanese.parsing.bunsetsu import NOUN, VERB, Chunk, Voice
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.wordlists import lexicon
from corpus_db.japanese.wordlists.lexicon import ARU, DEKIRU, IRU, NARU, SURU

TE = ("て", "で")
_MUST = (NARU, "行く", "いける")
_CONSTRUCTIONS: dict[str, dict[str, tuple[str, ...]]] = {
    "こと": {"が": (ARU, "無い", DEKIRU), "は": (ARU, "無い", DEKIRU), "も": (ARU, "無い", DEKIRU),
             "に": (NARU, SURU), "と": (NARU, SURU)},
    "ほう": {"が": ("良い",)},
    "わけ": {"が": (ARU, "無い"), "に": ("行く", "いく")},
    "はず": {"が": (ARU, "無い")},
    "よう": {"に": (SURU,)},
}  # fmt: skip
_CONSTRUCTIONS |= {
    kanji: _CONSTRUCTIONS[kana] for kanji, kana in (("事", "こと"), ("方", "ほう"), ("訳", "わけ"))
}
_VOICES = {
    **dict.fromkeys(("れる", "られる"), Voice.PASSIVE),
    **dict.fromkeys(("せる", "させる", "しめる"), Voice.CAUSATIVE),
    **dict.fromkeys(("たい", "易い", "難い", "辛い", DEKIRU), Voice.OBJECT_MAY_TAKE_GA),
    **dict.fromkeys(lexicon.RECEIVING, Voice.FAVOUR),
}


def voice_of(tokens: Sequence[Token], at: int) -> Voice | None:
    lemma = tokens[at].lemma
    if lemma == ARU and tokens[at - 1].pos.minor == "接続助詞":
        return Voice.OBJECT_MAY_TAKE_GA
    return _VOICES.get(lemma)


def construction_length(tokens: Sequence[Token], at: int) -> int:
    """How many tokens after a verb make ことがある, ようにする, ほうがいい, うとする and the like."""
    surface = tokens[at].surface
    if surface == "と":
        return 2 if tokens[at - 1].pos.form == "意志推量形" and token_at(tokens, at + 1).lemma == SURU else 0
    if surface == "に":
        is_honorific = at > 1 and tokens[at - 2].lemma == "御" and token_at(tokens, at + 1).lemma == NARU
        return 2 if is_honorific else 0
    if (endings := _CONSTRUCTIONS.get(surface)) and tokens[at - 1].pos.major != "助詞":
        verb = at + (3 if token_at(tokens, at + 2).surface in ("は", "も") else 2)
        if token_at(tokens, verb).lemma in endings.get(token_at(tokens, at + 1).surface, ()):
            return verb + 1 - at
    return 0


def is_auxiliary(tokens: Sequence[Token], at: int, current: Chunk) -> bool:
    """Whether a verb, adjective or suffix only adds grammar to the word before it."""
    token = tokens[at]
    part, lemma = token.pos.major, token.lemma
    if part == "接尾辞":
        return current.role is not NOUN or token.pos.minor != "名詞的"
    if part != "動詞" and part != "形容詞":
        return False
    previous = tokens[at - 1]
    if previous.pos.major == "助詞":
        return previous.surface != "を" and _is_auxiliary_after_particle(tokens, at, current)
    if lemma == "過ぎる":
        return current.role is not NOUN
    is_stem = previous.pos.form.startswith("連用形")
    if previous.pos.major == "動詞" or previous.lemma in ("れる", "られる", "せる", "させる"):
        return is_stem and (
            lemma in lexicon.ASPECT_VERBS
            or lemma in lexicon.POLITE_DOING
            or lemma in ("易い", "難い", "辛い")
        )
    if previous.surface in ("で", "じゃ"):
        return lemma in (ARU, "無い", "御座る")
    if previous.surface in ("なきゃ", "なけりゃ"):
        return lemma in _MUST
    if is_stem and current.role is not NOUN:
        return lemma in (NARU, "無い") or (lemma == ARU and previous.surface != "に")
    return False


def _is_auxiliary_after_particle(tokens: Sequence[Token], at: int, current: Chunk) -> bool:
    lemma, particle = tokens[at].lemma, tokens[at - 1].surface
    if tokens[at - 1].pos.minor == "接続助詞":
        if particle in TE:
            return lemma in lexicon.SUBSIDIARY_VERBS and current.role is VERB
        if particle == "と" and tokens[at - 2].lemma not in ("ない", "無い"):
            return False
        return particle in ("ば", "と", "ちゃ", "じゃ") and lemma in _MUST
    if particle in ("たり", "だり"):
        return lemma == SURU
    if particle not in ("は", "も", "ばかり") or at - 2 < current.head_start:
        return False
    before = tokens[at - 2]
    if before.surface == "か":
        return lemma in ("知れる", "しれる", "知る")
    if before.surface in TE and before.pos.minor == "接続助詞":
        return lemma in (*_MUST, "良い", IRU, "構う")
    if before.pos.major == "動詞" or before.surface in ("たり", "だり"):
        return lemma == SURU
    # 家ではない, but not 家には, whose に Sudachi sometimes takes for the copula.
    is_adjectival = before.surface == "で" or (
        before.pos.major in ("助動詞", "形容詞") and before.surface != "に"
    )
    return is_adjectival and lemma in (ARU, "無い", "御座る")
