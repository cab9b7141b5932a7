"""Finds the content word that begins a chunk, and its lemma."""

import re
from collections.abc import Sequence

from corpus_db.japanese.datatypes import PartOfSpeech, Token
from corpus_db.japanese.parsing.bunsetsu import (
    ADJECTIVE,
    ADVERB,
    BEFORE_NOUN,
    NOUN,
    OTHER,
    VERB,
    Chunk,
    Voice,
)
from corpus_db.japanese.wordlists import lexicon

_NOUN_PARTS = frozenset({"名詞", "代名詞", "接頭辞", "接尾辞", "記号", "形状詞"})
_MIMETIC = re.compile(r"(..)\1|.[っんッン].[りリ]|..?[っッ]と")
E_TO_U = dict(zip("えけげせてねべめれ", "うくぐすつぬぶむる", strict=True))
_A_TO_U = dict(zip("わかがたなばまら", "うくぐつぬぶむる", strict=True))
_NOTHING = Token("", "", "", "", PartOfSpeech(), 0, 0)


def token_at(tokens: Sequence[Token], at: int) -> Token:
    """Past the end of the text, an empty token."""
    return tokens[at] if at < len(tokens) else _NOTHING


def content_word(tokens: Sequence[Token], start: int) -> Chunk:
    at = start
    if tokens[at].pos.major == "接頭辞" and token_at(tokens, at + 1).pos.major in ("動詞", "形容詞"):
        at += 1
    token = tokens[at]
    part = token.pos.major
    if token.pos.minor == "助動詞語幹":
        return Chunk(OTHER, start, at, at, token.lemma, token.surface)
    if part in _NOUN_PARTS:
        return _nominal(tokens, start)
    if part == "動詞":
        return _verb(tokens, start, at)
    if part == "形容詞":
        following = token_at(tokens, at + 1)
        if following.surface in ("さ", "み", "め") and following.pos.major == "接尾辞":
            return _nominal(tokens, start)
        return Chunk(ADJECTIVE, start, at, at + 1, token.lemma, token.base)
    if part == "副詞":
        return _adverb(tokens, at)
    if part == "連体詞" and token.lemma in ("大きな", "小さな"):
        return Chunk(ADJECTIVE, start, at, at + 1, token.lemma[:-1] + "い", token.base, ending=BEFORE_NOUN)
    is_function_word = part in ("助詞", "助動詞") or (part == "補助記号" and token.pos.minor != "括弧開")
    return Chunk(OTHER, start, at, at if is_function_word else at + 1, token.lemma, token.surface)


def _adverb(tokens: Sequence[Token], at: int) -> Chunk:
    token, following = tokens[at], token_at(tokens, at + 1)
    if following.surface == "を":
        # Sudachi takes くすり for a chuckle.
        return Chunk(NOUN, at, at, at + 1, token.lemma, token.surface)
    if following.pos.major == "動詞":
        if token.surface in ("そう", "こう", "どう", "ああ"):
            after = token_at(tokens, at + 2)
            if following.surface == "いう":
                return Chunk(OTHER, at, at, at + 2, token.lemma, token.surface)
            if following.surface + after.surface in ("やって", "いった"):
                return Chunk(OTHER, at, at, at + 3, token.lemma, token.surface)
        elif (
            following.lemma == lexicon.SURU
            and _MIMETIC.fullmatch(token.surface)
            and token.surface not in lexicon.DEGREE_ADVERBS
            and not _is_manner_of_doing(tokens, at)
        ):
            return Chunk(VERB, at, at, at + 2, token.lemma + "する", token.surface + "する")
    return Chunk(ADVERB, at, at, at + 1, token.lemma, token.surface)


def _is_manner_of_doing(tokens: Sequence[Token], at: int) -> bool:
    """宿題をしっかりする, unlike 頭をすっきりさせる."""
    return at > 0 and tokens[at - 1].surface == "を" and tokens[at + 1].surface != "さ"


def is_filed_as_literary(verb: Token) -> bool:
    """Sudachi gives the stems of 信じる and ひきかける the old dictionary forms 信ずる and ひきかく."""
    is_old = "二段" in verb.pos.conjugation or (verb.base.endswith("ずる") and verb.surface.endswith("じ"))
    return (
        is_old
        and verb.pos.form.startswith(("連用形", "未然形"))
        and verb.lemma[-2:] == verb.surface[-1] + "る"
    )


def _verb(tokens: Sequence[Token], start: int, at: int) -> Chunk:
    token, following = tokens[at], token_at(tokens, at + 1)
    verb = Chunk(VERB, start, at, at + 1, token.lemma, token.base)
    if is_filed_as_literary(token):
        verb.spelling = token.surface + "る"
    if token.pos.form == "連用形-一般":
        if following.pos.major == "動詞":
            is_auxiliary = following.lemma in lexicon.ASPECT_VERBS or following.lemma in lexicon.POLITE_DOING
            if not is_auxiliary:
                verb.head_end += 1
                verb.lemma, verb.spelling = token.surface + following.lemma, token.surface + following.base
                return verb
        elif following.pos.minor == "名詞的" and following.surface != "次第":
            word = token.surface + following.surface
            return Chunk(NOUN, start, at, at + 2, word, word)
        elif at == start and (following.surface in ("を", "が") or following.lemma == "です"):
            return Chunk(NOUN, start, at, at + 1, token.surface, token.surface)
    if token.pos.conjugation.startswith("下一段"):
        if E_TO_U.get(token.base[-2:-1]) == token.lemma[-1] and not token.lemma.endswith(token.base[-2:]):
            verb.voice, verb.spelling = Voice.OBJECT_MAY_TAKE_GA, token.base[:-2] + token.lemma[-1]
    elif following.lemma == "れる" and token.lemma in lexicon.SHORT_CAUSATIVES:
        verb.voice = Voice.CAUSATIVE
        verb.lemma = verb.spelling = token.lemma[:-2] + _A_TO_U[token.lemma[-2]]
    return verb


def _nominal(tokens: Sequence[Token], start: int) -> Chunk:
    """A run of nouns and affixes, which may turn out to be a suru-verb or a な-adjective."""
    end = start + 1
    while end < len(tokens) and tokens[end].pos.major in _NOUN_PARTS and _continues_compound(tokens, end):
        end += 1
    last, following = tokens[end - 1], token_at(tokens, end)
    head = end - 1
    is_suffixed = last.pos.major == "接尾辞" and head > start
    if following.lemma in lexicon.POLITE_DOING and _is_suru_noun(tokens, start, end):
        lemma, spelling = _joined(tokens, head - is_suffixed, end)
        verb = Chunk(VERB, start, head - is_suffixed, end + 1, lemma + "する", spelling + "する")
        if following.lemma == lexicon.DEKIRU:
            verb.voice = Voice.OBJECT_MAY_TAKE_GA
        elif following.lemma in lexicon.RECEIVING:
            verb.voice = Voice.FAVOUR
        return verb
    if _is_na_adjective(last, following, token_at(tokens, end + 1)):
        head -= is_suffixed
        head -= head > start and tokens[head - 1].surface in ("不", "無", "非", "未")
        return Chunk(ADJECTIVE, start, head, end, *_joined(tokens, head, end))
    head_end = end
    while head > start and tokens[head].pos.major == "接尾辞" and tokens[head].lemma in lexicon.PLURALS:
        head, head_end = head - 1, head
    if head > start and tokens[head].pos.major == "接尾辞":
        head -= 1
    lemma, spelling = _joined(tokens, head, head_end)
    if head > start and tokens[head - 1].lemma == "御":
        head -= 1
        spelling = tokens[head].surface + spelling
    return Chunk(NOUN, start, head, head_end, lemma, spelling, end)


def _is_suru_noun(tokens: Sequence[Token], start: int, end: int) -> bool:
    last = tokens[end - 1]
    if last.pos.detail.startswith("サ変"):
        return True
    if end - start > 1:
        return last.surface == "化" and last.pos.major == "接尾辞"
    # After an object any noun is meant as a verb, even one that makes none: 無実を証拠する.
    has_object = start > 0 and tokens[start - 1].surface == "を"
    is_plain_noun = last.pos.is_common_noun and last.pos.detail == "一般"
    return has_object and is_plain_noun and tokens[end].lemma == lexicon.SURU


def _joined(tokens: Sequence[Token], start: int, end: int) -> tuple[str, str]:
    """The lemma and spelling of a word and its affixes."""
    if end - start == 1:
        token = tokens[start]
        # Sudachi keeps a reading in brackets with its word: 薬（くすり）.
        return token.lemma, token.base if token.surface[-1] in ")）" else token.surface
    words = tokens[start:end]
    spelling = "".join(token.surface for token in words)
    if words[0].pos.major == "形容詞":
        return words[0].lemma[:-1] + words[-1].surface, spelling
    return "".join(token.surface if token.pos.major == "接尾辞" else token.lemma for token in words), spelling


def _continues_compound(tokens: Sequence[Token], at: int) -> bool:
    token, previous = tokens[at], tokens[at - 1]
    part = token.pos.major
    if token.pos.minor in ("助動詞語幹", "動詞的", "形容詞的"):
        return False
    if part == "接尾辞" or previous.pos.major == "接頭辞":
        return True
    if part == "代名詞" or previous.pos.major == "代名詞":
        return False
    if token.pos.minor == "数詞":
        return True
    if previous.pos.detail == "副詞可能" or previous.lemma in lexicon.TIMES_WITHOUT_NI:
        return False
    if previous.pos.detail in ("助数詞可能", "助数詞") and at > 1 and tokens[at - 2].pos.minor == "数詞":
        # 三回薬 is two words; 三回以上 and 生活時間帯 are one.
        return token.pos.detail == "副詞可能"
    return not (part == "形状詞" and previous.pos.major == "名詞" and token.lemma != "可能")


def _is_na_adjective(last: Token, following: Token, after: Token) -> bool:
    if last.pos.major == "形状詞" or last.pos.minor == "形状詞的":
        return following.pos.minor != "格助詞" or following.surface in ("に", "で", "と")
    if not last.pos.detail.endswith("形状詞可能"):
        return False
    if following.surface == "に" and last.lemma in lexicon.NOUNS_BEFORE_NI:
        return after.lemma in (lexicon.NARU, lexicon.SURU)
    return following.pos.major == "助動詞" or following.lemma == "過ぎる"
