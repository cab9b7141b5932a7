"""Slips of structure: an extra particle (赤いの車), a missing one (静か町), two nouns reversed (上の机)."""

import re
from collections.abc import Iterator, Sequence

from bot.checking.findings import Change, Finding, Fix
from corpus_db.japanese import lexicon
from corpus_db.japanese.model import Collocation, Edit, Pattern, Slot, Token, apply_edits
from corpus_db.japanese.pairs import Link, Mention, NounClass, Pair
from corpus_db.japanese.words import has_kanji
from corpus_db.usage.reader import Usage

# These are rules, so their doubt is not the detector's; it only orders them first among findings.
_DOUBT = 0.99
_LEAST_COUNT = 5
_EVERYDAY_ADJECTIVE = 200
_PLACES = frozenset({"上", "下", "中", "前", "後ろ", "横", "隣", "外", "側", "そば", "近く"})
_EITHER_WAY_ROUND = frozenset({"前", "後ろ", "横", "隣", "近く", "側", "そば"})
"""前の車 and 隣の部屋 are as good as 車の前 and 部屋の隣."""

_CLAUSE_ENDINGS = frozenset({"た", "て", lexicon.IRU, "ない"})
_AFTER_NOUN = frozenset("をがはに")
_STATEMENT_END = re.compile("(?:です|でした|だ|ではありません|じゃありません)?か?(?:[。．！？!?]|$)")

_NOTHING_BETWEEN = "An い-adjective goes straight before its noun, with no の or な."
_CLAUSE_FIRST = "A verb that describes a noun goes straight before it, with no の."
_NA_BETWEEN = "A な-adjective needs な before a noun."
_GA_BEFORE = "An adjective takes が, not を, even where English has a verb such as “like”."
_PLACE_SECOND = "The thing comes first and the position second: 机の上 is “on the desk”."


def find_slips(text: str, tokens: Sequence[Token], pairs: Sequence[Pair], usage: Usage) -> Iterator[Finding]:
    found: list[Finding | None] = []
    for at, token in enumerate(tokens[:-1]):
        if token.pos[0] in ("形容詞", "形状詞") or token.pos[2] == "形状詞可能":
            found.append(_adjective_slip(text, tokens, at, usage))
        elif token.pos[0] == "動詞":
            found.append(_clause_slip(text, tokens, at, usage))
    for pair in pairs:
        if pair.collocation.first in _PLACES and pair.collocation.pattern is Pattern.NOUN_NOUN:
            found.append(_reversal(text, pair, usage))
        elif pair.written_particle == "を" and pair.collocation.pattern is Pattern.GA_ADJECTIVE:
            found.append(_object_of_adjective(text, pair, usage))
    return filter(None, found)


def _adjective_slip(text: str, tokens: Sequence[Token], at: int, usage: Usage) -> Finding | None:
    adjective = tokens[at]
    joint = tokens[at + 1].surface if tokens[at + 1].surface in ("の", "な") else ""
    is_i_adjective = adjective.pos[0] == "形容詞"
    if joint == ("" if is_i_adjective else "な") or (is_i_adjective and adjective.surface != adjective.base):
        return None
    start = at + 1 + bool(joint)
    head = start + (start < len(tokens) and tokens[start].lemma == "御")
    if not _is_whole_noun(tokens, head) or (at and _runs_on(tokens[at - 1])):
        return None
    noun, marks = tokens[head], usage.similarity.traits(adjective.lemma).marks
    if not is_i_adjective and ("a" not in marks or ("n" if joint else "b") in marks):
        return None
    collocation = Collocation(adjective.lemma, Pattern.ADJECTIVE_NOUN, noun.lemma)
    count = usage.count(collocation)
    # Two kanji words run together readily (良質タンパク質), so the な must be well attested.
    is_everyday = usage.totals(adjective.lemma, Slot.FIRST).get(collocation.pattern, 0) >= _EVERYDAY_ADJECTIVE
    if not joint and has_kanji(adjective.surface[-1]) and count < _LEAST_COUNT and not is_everyday:
        return None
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


def _runs_on(before: Token) -> bool:
    """Whether the adjective may be the end of a longer word: コーヒー好き."""
    return before.pos[0] in ("接頭辞", "形状詞", "名詞") and before.pos[2] != "副詞可能"


def _clause_slip(text: str, tokens: Sequence[Token], at: int, usage: Usage) -> Finding | None:
    """買ったの本を. The の is extra only if the noun is one the verb takes, unlike in 作るの時間がかかる."""
    joint = at + 1
    while joint < len(tokens) and tokens[joint].lemma in _CLAUSE_ENDINGS:
        joint += 1
    if joint + 2 >= len(tokens) or tokens[joint].surface != "の" or not _is_whole_noun(tokens, joint + 1):
        return None
    verb, last, noun = tokens[at], tokens[joint - 1], tokens[joint + 1]
    if not last.pos[5].startswith(("連体形", "終止形")) or tokens[joint + 2].surface not in _AFTER_NOUN:
        return None
    collocation = max(
        (Collocation(noun.lemma, p, verb.lemma) for p in (Pattern.WO, Pattern.GA)), key=usage.count
    )
    count = usage.count(collocation)
    if count < _LEAST_COUNT or noun.lemma == "時間" or (at and tokens[at - 1].surface in ("て", "で")):
        return None
    edit, clause = Edit(last.end, noun.start, ""), text[verb.start : last.end]
    fix = Fix(
        collocation,
        clause + noun.surface,
        count,
        (edit,),
        apply_edits(text, [edit]),
        _CLAUSE_FIRST,
        Change.STRUCTURE,
    )
    first = Mention(noun.surface, (noun.start, noun.end), joint + 1, joint + 2)
    pair = Pair(
        collocation, first, Mention(verb.base, (verb.start, last.end), at, at + 1), Link.RELATIVE, tokens
    )
    return Finding(pair, collocation, f"{clause}の{noun.surface}", 0, _DOUBT, True, (fix,))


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


def _object_of_adjective(text: str, pair: Pair, usage: Usage) -> Finding | None:
    """Natives do say 君を好きだ, and 何を欲しいか, so with such adjectives only a bare statement counts."""
    collocation = usage.resolve(pair)
    if pair.particle is None or not pair.is_certain or not usage.count(collocation):
        return None
    is_verb = any(token.lemma == "がる" for token in pair.tokens[pair.second.end : pair.second.end + 1])
    if is_verb or text.startswith(("は", "も"), pair.particle[1]):
        return None
    if collocation.second in lexicon.WO_ADJECTIVES:
        is_thing = pair.noun_class is NounClass.COMMON and collocation.first not in lexicon.PEOPLE
        if not is_thing or not _STATEMENT_END.match(text, pair.tokens[pair.second.end - 1].end):
            return None
    edit = Edit(*pair.particle, "が")
    noun, adjective, count = pair.first.spelling, pair.second.spelling, usage.count(collocation)
    sentence = apply_edits(text, [edit])
    fix = Fix(collocation, f"{noun}が{adjective}", count, (edit,), sentence, _GA_BEFORE, Change.STRUCTURE)
    return Finding(pair, collocation, f"{noun}を{adjective}", 0, _DOUBT, True, (fix,))


def _reversal(text: str, pair: Pair, usage: Usage) -> Finding | None:
    place, _, thing = pair.collocation
    meant = Collocation(thing, Pattern.NOUN_NOUN, place)
    count = usage.count(meant)
    if pair.is_modified or pair.is_compound or usage.count(pair.collocation) * 20 > count:
        return None
    following = "".join(token.surface for token in pair.tokens[pair.second.end : pair.second.end + 1])
    is_whole = pair.second.start == pair.first.end + 1
    least = _LEAST_COUNT * (4 if place in _EITHER_WAY_ROUND else 1)
    if count < least or following not in ("に", "で") or not is_whole:
        return None
    edits = (Edit(*pair.first_span, pair.second.spelling), Edit(*pair.second_span, pair.first.spelling))
    phrase = f"{pair.second.spelling}の{pair.first.spelling}"
    fix = Fix(meant, phrase, count, edits, apply_edits(text, edits), _PLACE_SECOND, Change.STRUCTURE)
    written = f"{pair.first.spelling}の{pair.second.spelling}"
    return Finding(pair, pair.collocation, written, usage.count(pair.collocation), _DOUBT, True, (fix,))
