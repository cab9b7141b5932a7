"""Slips of structure: an extra particle (赤いの車), a missing one (静か町), two nouns reversed (上の机)."""

from collections.abc import Iterator, Sequence

from bot.checking.findings import Change, Finding, Fix
from corpus_db.japanese import lexicon
from corpus_db.japanese.model import Collocation, Edit, Pattern, Token, apply_edits
from corpus_db.japanese.pairs import Link, Mention, Pair
from corpus_db.usage.reader import Usage

# These are rules, so their doubt is not the detector's; it only orders them first among findings.
_DOUBT = 0.99
_LEAST_REVERSED_COUNT = 5
_PLACES = frozenset({"上", "下", "中", "前", "後ろ", "横", "隣", "外", "側", "そば", "近く"})
_EITHER_WAY_ROUND = frozenset({"前", "後ろ", "横", "隣", "近く", "側", "そば"})
"""前の車 and 隣の部屋 are as good as 車の前 and 部屋の隣."""

_NOTHING_BETWEEN = "An い-adjective goes straight before its noun, with no の or な."
_NA_BETWEEN = "A な-adjective needs な before a noun."
_PLACE_SECOND = "The thing comes first and the position second: 机の上 is “on the desk”."


def find_slips(text: str, tokens: Sequence[Token], pairs: Sequence[Pair], usage: Usage) -> Iterator[Finding]:
    for at, token in enumerate(tokens[:-1]):
        if token.pos[0] in ("形容詞", "形状詞") or token.pos[2] == "形状詞可能":
            if finding := _adjective_slip(text, tokens, at, usage):
                yield finding
    for pair in pairs:
        if pair.collocation.pattern is Pattern.NOUN_NOUN and pair.collocation.first in _PLACES:
            if finding := _reversal(text, pair, usage):
                yield finding


def _adjective_slip(text: str, tokens: Sequence[Token], at: int, usage: Usage) -> Finding | None:
    adjective = tokens[at]
    joint = tokens[at + 1].surface if tokens[at + 1].surface in ("の", "な") else ""
    is_i_adjective = adjective.pos[0] == "形容詞"
    if joint == ("" if is_i_adjective else "な") or (is_i_adjective and adjective.surface != adjective.base):
        return None
    start = at + 1 + bool(joint)
    head = start + (start < len(tokens) and tokens[start].lemma == "御")
    if not _is_whole_noun(tokens, head) or (at and tokens[at - 1].pos[0] in ("接頭辞", "形状詞")):
        return None
    noun, marks = tokens[head], usage.similarity.traits(adjective.lemma).marks
    if not is_i_adjective and ("a" not in marks or ("n" if joint else "b") in marks):
        return None
    collocation = Collocation(adjective.lemma, Pattern.ADJECTIVE_NOUN, noun.lemma)
    count = usage.count(collocation)
    if not count and (usage.similarity.fit(noun.lemma, collocation.pattern, adjective.lemma) or 0) < 1:
        return None
    edit = Edit(adjective.end, tokens[start].start, "" if is_i_adjective else "な")
    spelt = "".join(token.surface for token in tokens[start : head + 1])
    first = Mention(adjective.surface, (adjective.start, adjective.end), at, at + 1)
    second = Mention(spelt, (tokens[start].start, noun.end), start, head + 1)
    reason = _NOTHING_BETWEEN if is_i_adjective else _NA_BETWEEN
    mended = adjective.surface + edit.replacement + spelt
    fix = Fix(collocation, mended, count, (edit,), apply_edits(text, [edit]), reason, Change.STRUCTURE)
    pair = Pair(collocation, first, second, Link.PLAIN, tokens)
    return Finding(pair, collocation, adjective.surface + joint + spelt, 0, _DOUBT, True, (fix,))


def _is_whole_noun(tokens: Sequence[Token], at: int) -> bool:
    """A common noun that ends its phrase, unlike the second word of 赤いの一つ or 安いの全部."""
    if (
        at >= len(tokens)
        or tokens[at].pos[:2] != ("名詞", "普通名詞")
        or tokens[at].lemma in lexicon.FORMAL_NOUNS
    ):
        return False
    if tokens[at].pos[2] in ("副詞可能", "形状詞可能", "サ変形状詞可能"):
        return False
    return at + 1 == len(tokens) or tokens[at + 1].pos[0] in ("助詞", "助動詞", "補助記号")


def _reversal(text: str, pair: Pair, usage: Usage) -> Finding | None:
    place, _, thing = pair.collocation
    meant = Collocation(thing, Pattern.NOUN_NOUN, place)
    count = usage.count(meant)
    if pair.is_modified or pair.is_compound or usage.count(pair.collocation) * 20 > count:
        return None
    following = "".join(token.surface for token in pair.tokens[pair.second.end : pair.second.end + 1])
    is_whole = pair.second.start == pair.first.end + 1
    least = _LEAST_REVERSED_COUNT * (4 if place in _EITHER_WAY_ROUND else 1)
    if count < least or following not in ("に", "で") or not is_whole:
        return None
    edits = (Edit(*pair.first_span, pair.second.spelling), Edit(*pair.second_span, pair.first.spelling))
    phrase = f"{pair.second.spelling}の{pair.first.spelling}"
    fix = Fix(meant, phrase, count, edits, apply_edits(text, edits), _PLACE_SECOND, Change.STRUCTURE)
    written = f"{pair.first.spelling}の{pair.second.spelling}"
    return Finding(pair, pair.collocation, written, usage.count(pair.collocation), _DOUBT, True, (fix,))
