"""Groups tokens into bunsetsu: one content word and the function words after it."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, IntFlag, auto

from corpus_db.japanese import lexicon
from corpus_db.japanese.model import Token


class Role(Enum):
    NOUN = auto()
    VERB = auto()
    ADJECTIVE = auto()
    ADVERB = auto()
    OTHER = auto()


class Ending(Enum):
    """How a predicate joins what follows."""

    NONE = auto()
    BEFORE_NOUN = auto()
    NOMINALISED = auto()
    ADVERBIAL = auto()
    CONTINUING = auto()
    CLAUSE = auto()


class Voice(IntFlag):
    ACTIVE = 0
    PASSIVE = auto()
    CAUSATIVE = auto()
    OBJECT_MAY_TAKE_GA = auto()
    """Potential, たい, てある, やすい."""
    FAVOUR = auto()
    """てもらう, てほしい: に marks who acts."""


@dataclass(slots=True)
class Chunk:
    role: Role
    start: int
    head_start: int
    head_end: int
    lemma: str
    spelling: str
    word_end: int = 0
    """Where the word and its auxiliaries end, and particles begin."""
    end: int = 0
    particles: str = ""
    ending: Ending = Ending.NONE
    voice: Voice = Voice.ACTIVE
    has_comma: bool = False
    ends_sentence: bool = False
    is_compound_particle: bool = False


_NOUN_PARTS = frozenset({"名詞", "代名詞", "接頭辞", "接尾辞", "記号", "形状詞"})
_SENTENCE_ENDS = frozenset("。．！？!?\n…♪")
_TE = ("て", "で")


def chunk(tokens: Sequence[Token]) -> list[Chunk]:
    chunks: list[Chunk] = []
    at = 0
    while at < len(tokens):
        current = _content_word(tokens, at)
        _take_function_words(tokens, current)
        chunks.append(current)
        at = current.end
    if chunks:
        chunks[-1].ends_sentence = True
    for index, current in enumerate(chunks):
        if current.ending is Ending.BEFORE_NOUN and (
            current.ends_sentence or (chunks[index + 1].role is Role.VERB and current.has_comma)
        ):
            current.ending = Ending.CLAUSE
    return chunks


def _content_word(tokens: Sequence[Token], start: int) -> Chunk:
    at = start
    if tokens[at].pos[0] == "接頭辞" and at + 1 < len(tokens) and tokens[at + 1].pos[0] in ("動詞", "形容詞"):
        at += 1
    token = tokens[at]
    part = token.pos[0]
    if part == "動詞":
        return _verb(tokens, start, at)
    if part == "形容詞" and not _is_followed_by(tokens, at, ("さ", "み", "め"), "接尾辞"):
        return Chunk(Role.ADJECTIVE, start, at, at + 1, token.lemma, token.base)
    if part in _NOUN_PARTS or part == "形容詞":
        return _nominal(tokens, start)
    if part == "副詞":
        if at + 1 < len(tokens) and tokens[at + 1].lemma == lexicon.SURU and len(token.surface) > 2:
            return Chunk(Role.VERB, start, at, at + 2, token.lemma + "する", token.surface + "する")
        return Chunk(Role.ADVERB, start, at, at + 1, token.lemma, token.surface)
    if part == "連体詞" and token.lemma in ("大きな", "小さな"):
        adjective = token.lemma[:-1] + "い"
        return Chunk(Role.ADJECTIVE, start, at, at + 1, adjective, token.base, ending=Ending.BEFORE_NOUN)
    is_function_word = part in ("助詞", "助動詞") or (part == "補助記号" and token.pos[1] != "括弧開")
    return Chunk(Role.OTHER, start, at, at if is_function_word else at + 1, token.lemma, token.surface)


def _is_followed_by(tokens: Sequence[Token], at: int, surfaces: tuple[str, ...], part: str) -> bool:
    return at + 1 < len(tokens) and tokens[at + 1].surface in surfaces and tokens[at + 1].pos[0] == part


def _verb(tokens: Sequence[Token], start: int, at: int) -> Chunk:
    token = tokens[at]
    verb = Chunk(Role.VERB, start, at, at + 1, token.lemma, token.base)
    if token.pos[5].startswith("連用形-一般") and at + 1 < len(tokens):
        second = tokens[at + 1]
        is_auxiliary = second.lemma in lexicon.ASPECT_VERBS or second.lemma in lexicon.POLITE_DOING
        if second.pos[0] == "動詞" and not is_auxiliary and second.start == token.end:
            verb.head_end += 1
            verb.lemma, verb.spelling = token.surface + second.lemma, token.surface + second.base
        elif second.pos[:2] == ("接尾辞", "名詞的"):
            word = token.surface + second.surface
            return Chunk(Role.NOUN, start, at, at + 2, word, word)
    if token.pos[4].startswith("下一段") and token.lemma[-2:-1] != token.base[-2:-1] and _is_potential(token):
        verb.voice, verb.spelling = Voice.OBJECT_MAY_TAKE_GA, _plain_spelling(token)
    elif (
        token.pos[4] == "五段-サ行" and token.pos[5].startswith("未然形") and _is_short_causative(tokens, at)
    ):
        verb.voice = Voice.CAUSATIVE
        verb.lemma = verb.spelling = token.lemma[:-2] + _A_TO_U[token.lemma[-2]]
    return verb


_E_TO_U = dict(zip("えけげせてねべめれ", "うくぐすつぬぶむる", strict=True))
_A_TO_U = dict(zip("わかがたなばまら", "うくぐつぬぶむる", strict=True))


def _is_potential(token: Token) -> bool:
    return _E_TO_U.get(token.base[-2:-1]) == token.lemma[-1] and not token.lemma.endswith(token.base[-2:])


def _plain_spelling(potential: Token) -> str:
    return potential.base[:-2] + potential.lemma[-1]


def _is_short_causative(tokens: Sequence[Token], at: int) -> bool:
    return tokens[at].lemma in _SHORT_CAUSATIVES and at + 1 < len(tokens) and tokens[at + 1].lemma == "れる"


_SHORT_CAUSATIVES = frozenset(
    "飲ます 待たす 書かす 読ます 行かす 買わす 歌わす 払わす 聞かす 持たす 走らす 働かす 歩かす 言わす 作らす "
    "使わす 習わす 立たす 泣かす 食わす 吸わす 手伝わす 運ばす 取らす".split()
)


def _nominal(tokens: Sequence[Token], start: int) -> Chunk:
    """A run of nouns and affixes, which may turn out to be a suru-verb or a な-adjective."""
    end = start + 1
    while end < len(tokens) and _continues_compound(tokens, end):
        end += 1
    last = tokens[end - 1]
    following = tokens[end] if end < len(tokens) else None
    head = end - 1
    if following and following.pos[0] == "動詞" and following.lemma in lexicon.POLITE_DOING:
        if last.pos[2].startswith("サ変") or (last.pos[0] == "接尾辞" and last.surface == "化"):
            head -= last.pos[0] == "接尾辞" and head > start
            lemma, spelling = _joined(tokens, head, end)
            voice = Voice.OBJECT_MAY_TAKE_GA if following.lemma == lexicon.DEKIRU else Voice.ACTIVE
            return Chunk(Role.VERB, start, head, end + 1, lemma + "する", spelling + "する", voice=voice)
    if _is_na_adjective(last, following):
        head -= last.pos[0] == "接尾辞" and head > start
        head -= head > start and tokens[head - 1].surface in ("不", "無", "非", "未")
        return Chunk(Role.ADJECTIVE, start, head, end, *_joined(tokens, head, end))
    head_end = end
    while head > start and tokens[head].pos[0] == "接尾辞" and tokens[head].lemma in lexicon.PLURALS:
        head, head_end = head - 1, head
    if head > start and tokens[head].pos[0] == "接尾辞":
        head -= 1
    lemma, spelling = _joined(tokens, head, head_end)
    if head > start and tokens[head - 1].lemma == "御":
        head -= 1
        spelling = tokens[head].surface + spelling
    return Chunk(Role.NOUN, start, head, head_end, lemma, spelling, word_end=end)


def _joined(tokens: Sequence[Token], start: int, end: int) -> tuple[str, str]:
    if end - start == 1:
        return tokens[start].lemma, tokens[start].surface
    spelling = "".join(token.surface for token in tokens[start:end])
    if tokens[start].pos[0] == "形容詞":
        return tokens[start].lemma[:-1] + tokens[end - 1].surface, spelling
    return "".join(
        token.lemma if token.pos[0] != "接尾辞" else token.surface for token in tokens[start:end]
    ), spelling


def _continues_compound(tokens: Sequence[Token], at: int) -> bool:
    token, previous = tokens[at], tokens[at - 1]
    part = token.pos[0]
    if part not in _NOUN_PARTS or token.pos[1] in ("助動詞語幹", "動詞的", "形容詞的"):
        return False
    if part == "接尾辞" or previous.pos[0] == "接頭辞":
        return True
    if token.start != previous.end or part == "代名詞" or previous.pos[0] == "代名詞":
        return False
    if (
        previous.pos[2] in ("副詞可能", "助数詞可能", "助数詞")
        and part != "接尾辞"
        and token.pos[1] != "数詞"
    ):
        # 毎朝薬 and 三回薬 are two words; 生活時間帯 is one.
        return previous.pos[2] != "副詞可能" and (at < 2 or tokens[at - 2].pos[1] != "数詞")
    return not (part == "形状詞" and previous.pos[0] == "名詞" and token.lemma != "可能")


def _is_na_adjective(last: Token, following: Token | None) -> bool:
    if last.pos[0] == "形状詞" or last.pos[1] == "形状詞的":
        return following is None or following.pos[1] != "格助詞" or following.surface in ("に", "で", "と")
    if not last.pos[2].endswith("形状詞可能") or following is None:
        return False
    return following.pos[0] == "助動詞" or following.lemma == "過ぎる"


def _take_function_words(tokens: Sequence[Token], current: Chunk) -> None:
    at = max(current.word_end, current.head_end)
    is_predicate = current.role in (Role.VERB, Role.ADJECTIVE)
    current.word_end = at
    while at < len(tokens):
        token = tokens[at]
        part = token.pos[0]
        if part == "助詞":
            at = _take_particle(tokens, at, current, is_predicate)
            continue
        if part == "補助記号":
            if token.pos[1] == "括弧開" and at > current.start:
                break
            current.has_comma |= token.pos[1] == "読点"
            current.ends_sentence |= token.pos[1] == "句点" or token.surface in _SENTENCE_ENDS
        elif part == "空白":
            current.ends_sentence = True
        elif current.has_comma or current.ends_sentence:
            break
        elif part == "助動詞" or token.pos[1] == "助動詞語幹" or _is_auxiliary(tokens, at, current):
            if current.role is Role.NOUN and token.surface in ("に", "で") and not _is_copula(tokens, at):
                current.particles += token.surface
            elif current.role is not Role.ADVERB or token.surface != "に":
                _take_auxiliary(tokens, at, current)
                is_predicate = True
        else:
            break
        at += 1
    current.end = max(at, current.start + 1)
    if is_predicate and current.ending is Ending.NONE:
        current.ending = _ending(tokens, current)


def _take_particle(tokens: Sequence[Token], at: int, current: Chunk, is_predicate: bool) -> int:
    token = tokens[at]
    if (
        is_predicate
        and token.pos[1] == "接続助詞"
        and token.surface in (*_TE, "ば")
        and not current.particles
    ):
        current.word_end = at + 1
        return at + 1
    current.particles += token.surface
    continuations = lexicon.COMPOUND_PARTICLES.get(token.surface)
    if continuations and at + 1 < len(tokens) and tokens[at + 1].pos[0] in ("動詞", "助詞"):
        ahead = "".join(later.surface for later in tokens[at + 1 : at + 5])
        if ahead.startswith(continuations) and not _is_verb_after_all(tokens, at):
            current.is_compound_particle = True
            return at + (3 if tokens[at + 1].pos[0] == "助詞" and at + 2 < len(tokens) else 2)
    return at + 1


def _is_verb_after_all(tokens: Sequence[Token], at: int) -> bool:
    """席についている and 大切にしている hold real verbs."""
    return (
        at + 3 < len(tokens)
        and tokens[at + 2].surface == "て"
        and tokens[at + 3].lemma in (lexicon.IRU, "下さる")
        and tokens[at].surface == "に"
    )


def _is_copula(tokens: Sequence[Token], at: int) -> bool:
    if tokens[at].surface == "に":
        return False
    ahead = [token.lemma for token in tokens[at + 1 : at + 3]]
    if ahead[:1] in (["は"], ["も"]):
        ahead = ahead[1:]
    return not ahead or ahead[0] in (lexicon.ARU, "無い", "御座る", "、", ",")


def _is_auxiliary(tokens: Sequence[Token], at: int, current: Chunk) -> bool:
    """Whether a verb, adjective or suffix only adds grammar to the word before it."""
    token, previous = tokens[at], tokens[at - 1]
    part, lemma = token.pos[0], token.lemma
    if part == "接尾辞":
        return current.role is not Role.NOUN or token.pos[1] != "名詞的"
    if part not in ("動詞", "形容詞"):
        return False
    if previous.pos[0] == "助詞" and previous.surface in ("は", "も") and at - 2 >= current.head_start:
        before = tokens[at - 2]
        if before.surface == "か":
            return lemma in ("知れる", "しれる", "知る")
        if before.surface in _TE and before.pos[1] == "接続助詞":
            return lemma in (lexicon.NARU, "行く", "いける", "良い", lexicon.IRU, "構う")
        is_adjectival = before.pos[0] in ("助動詞", "形容詞") or before.surface == "で"
        return is_adjectival and lemma in (lexicon.ARU, "無い", "御座る")
    if previous.pos[1] == "接続助詞":
        if previous.surface in _TE:
            return lemma in lexicon.SUBSIDIARY_VERBS and current.role is Role.VERB
        return previous.surface in ("ば", "と", "ちゃ", "じゃ") and lemma in (lexicon.NARU, "行く", "いける")
    if previous.pos[0] == "助詞":
        return previous.pos[1] == "副助詞" and previous.surface in ("たり", "だり") and lemma == lexicon.SURU
    if lemma == "過ぎる":
        return current.role is not Role.NOUN
    if previous.pos[0] == "動詞" or previous.lemma in ("れる", "られる", "せる", "させる"):
        return previous.pos[5].startswith("連用形") and (
            lemma in lexicon.ASPECT_VERBS
            or lemma in lexicon.POLITE_DOING
            or lemma in ("易い", "難い", "辛い")
        )
    if previous.surface in ("で", "じゃ", "なきゃ"):
        return lemma in (lexicon.ARU, "無い", "御座る", lexicon.NARU, "いける")
    if previous.pos[5].startswith("連用形") and current.role is not Role.NOUN:
        return lemma in (lexicon.NARU, "無い") or (lemma == lexicon.ARU and previous.surface != "に")
    return False


def _take_auxiliary(tokens: Sequence[Token], at: int, current: Chunk) -> None:
    lemma = tokens[at].lemma
    after_te = tokens[at - 1].surface in _TE
    if lemma in ("れる", "られる"):
        current.voice |= Voice.PASSIVE
    elif lemma in ("せる", "させる", "しめる"):
        current.voice |= Voice.CAUSATIVE
    elif lemma in ("たい", "易い", "やすい", "難い", "にくい", "辛い", "づらい") or (
        after_te and lemma == lexicon.ARU
    ):
        current.voice |= Voice.OBJECT_MAY_TAKE_GA
    elif lemma in lexicon.RECEIVING:
        current.voice |= Voice.FAVOUR
    if current.role is not Role.NOUN and current.word_end == at:
        current.word_end = at + 1
    # Particles before an auxiliary were part of the predicate: 行くのです, ではない.
    current.particles = ""


def _ending(tokens: Sequence[Token], current: Chunk) -> Ending:
    particles = current.particles
    if particles.startswith(("の", "ん")):
        return Ending.NOMINALISED
    at = current.end - 1
    while at > current.head_start and tokens[at].pos[0] in ("補助記号", "空白"):
        at -= 1
    last = tokens[at]
    form = last.pos[5]
    if current.role is Role.ADJECTIVE and at <= current.head_end and not current.has_comma:
        if last.surface in ("に", "と") or (form.startswith("連用形") and at == current.head_end - 1):
            return Ending.ADVERBIAL
    if last.pos[0] == "助詞":
        if last.surface == "の":
            return Ending.BEFORE_NOUN
        return (
            Ending.CONTINUING if last.surface in (*_TE, "ながら", "つつ", "たり", "だり") else Ending.CLAUSE
        )
    if form.startswith(("連体形", "終止形")) and last.lemma not in ("ます", "です") and last.surface != "だ":
        return Ending.BEFORE_NOUN
    if last.surface == "だ" and last.lemma == "た":
        return Ending.BEFORE_NOUN
    return Ending.CONTINUING if form.startswith("連用形") else Ending.CLAUSE
