"""How words are joined: an extra particle (赤いの車), a missing one (静か町), two nouns reversed (上の机)."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, Fix, Preferences, WrittenPair, form_finding
from corpus_db.japanese.datatypes import Collocation, Edit, Pattern, Slot, Span, Token
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.keys import FormKey, Kind
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.parsing.pairs import NounClass, Pair
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.reader import Usage

_LEAST_COUNT = 5
_LONGEST_NOUN_PHRASE = 16
_EVERYDAY_ADJECTIVE = 200
_PLACES = frozenset({"上", "下", "中", "前", "後ろ", "横", "隣", "外", "側", "そば", "近く"})
_EITHER_WAY_ROUND = frozenset({"前", "後ろ", "横", "隣", "近く", "側", "そば"})
"""前の車 and 隣の部屋 are as good as 車の前 and 部屋の隣."""

_CLAUSE_ENDINGS = frozenset({"た", "て", lexicon.IRU, "ない"})
_AFTER_NOUN = frozenset("をがはに")
_STATEMENT_END = re.compile("(?:です|でした|だ|ではありません|じゃありません)?か?(?:[。．！？!?]|$)")
_POLITE_END = re.compile("[^。！？!?\n]*(?:です|ます|でした|ました|ません)か?(?:[。？?]|$)")
_DEMONSTRATIVES = {"これ": "この", "それ": "その", "あれ": "あの", "どれ": "どの"}

_JOINED = "the words are right. Look at how they are joined."
_RULES = {
    "i-adjective-noun": ("An い-adjective goes straight before its noun, with no の or な.", _JOINED),
    "verb-no": ("A verb that describes a noun goes straight before it, with no の.", _JOINED),
    "missing-na": ("A な-adjective needs な before a noun.", _JOINED),
    "adjective-object": (
        "An adjective takes が, not を, even where English has a verb such as “like”.",
        "the words are right. Try another particle.",
    ),
    "position-order": (
        "The thing comes first and the position second: 机の上 is “on the desk”.",
        "the words are right. Look at their order.",
    ),
}


class StructureRules:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        text, tokens, usage = analysis.text, analysis.tokens, self._usage.in_style(preferences.style)
        found: list[Finding | None] = []
        for at, token in enumerate(tokens[:-1]):
            if token.pos.major in ("形容詞", "形状詞") or token.pos.detail == "形状詞可能":
                found.append(_adjective_joint(tokens, at, usage))
            elif token.pos.major == "動詞":
                found.append(_clause_joint(text, tokens, at, usage))
            elif token.surface in _DEMONSTRATIVES:
                found.append(_demonstrative(text, token))
        for pair in analysis.pairs:
            if pair.collocation.first in _PLACES and pair.collocation.pattern is Pattern.NOUN_NOUN:
                found.append(_reversal(pair, usage))
            elif pair.written_particle == "を" and pair.collocation.pattern is Pattern.GA_ADJECTIVE:
                found.append(_object_of_adjective(text, pair, usage))
        return filter(None, found)


def _finding(
    rule: str,
    written: WrittenPair,
    edits: tuple[Edit, ...],
    mended: str,
    meant: Collocation,
    count: int,
    kind: Kind = Kind.STRUCTURE,
) -> Finding:
    """It is filed under its own form, but the two words give the fix its counts and examples."""
    fix, key = Fix(edits, mended, FormKey(kind, mended), "", meant, count), FormKey(kind, written.phrase)
    return Finding(kind, rule, written.spans, written.phrase, key, *_RULES[rule], (fix,), pair=written)


def _span(first: Token, last: Token) -> Span:
    return first.start, last.end


def _adjective_joint(tokens: Sequence[Token], at: int, usage: Usage) -> Finding | None:
    adjective = tokens[at]
    joint = tokens[at + 1].surface if tokens[at + 1].surface in ("の", "な") else ""
    is_i_adjective = adjective.pos.major == "形容詞"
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
    spans = _span(adjective, adjective), _span(tokens[start], noun)
    written = WrittenPair(collocation, adjective.surface + joint + spelt, spans, 0)
    rule = "i-adjective-noun" if is_i_adjective else "missing-na"
    return _finding(rule, written, (edit,), adjective.surface + edit.replacement + spelt, collocation, count)


def _runs_on(before: Token) -> bool:
    """Whether the adjective may be the end of a longer word: コーヒー好き."""
    return before.pos.major in ("接頭辞", "形状詞", "名詞") and before.pos.detail != "副詞可能"


def _clause_joint(text: str, tokens: Sequence[Token], at: int, usage: Usage) -> Finding | None:
    """買ったの本を. The の is extra only if the noun is one the verb takes, unlike in 作るの時間がかかる."""
    joint = at + 1
    while joint < len(tokens) and tokens[joint].lemma in _CLAUSE_ENDINGS:
        joint += 1
    if joint + 2 >= len(tokens) or tokens[joint].surface != "の" or not _is_whole_noun(tokens, joint + 1):
        return None
    verb, last, noun = tokens[at], tokens[joint - 1], tokens[joint + 1]
    if not last.pos.form.startswith(("連体形", "終止形")) or tokens[joint + 2].surface not in _AFTER_NOUN:
        return None
    collocation = max(
        (Collocation(noun.lemma, p, verb.lemma) for p in (Pattern.WO, Pattern.GA)), key=usage.count
    )
    count = usage.count(collocation)
    if count < _LEAST_COUNT or noun.lemma == "時間" or (at and tokens[at - 1].surface in ("て", "で")):
        return None
    edit, clause = Edit(last.end, noun.start, ""), text[verb.start : last.end]
    written = WrittenPair(collocation, f"{clause}の{noun.surface}", (_span(verb, last), _span(noun, noun)), 0)
    return _finding("verb-no", written, (edit,), clause + noun.surface, collocation, count)


def _is_whole_noun(tokens: Sequence[Token], at: int) -> bool:
    """A common noun that ends its phrase, unlike the second word of 赤いの一つ or 安いの全部."""
    if at >= len(tokens) or not tokens[at].pos.is_common_noun or tokens[at].lemma in lexicon.FORMAL_NOUNS:
        return False
    if tokens[at].pos.detail in ("副詞可能", "形状詞可能", "サ変形状詞可能"):
        return False
    return at + 1 == len(tokens) or tokens[at + 1].pos.major in ("助詞", "助動詞", "補助記号")


def _demonstrative(text: str, word: Token) -> Finding | None:
    """これ本は. Casual speech drops は after これ, so only a polite sentence counts."""
    if text.startswith(tuple("はがをもでにの、"), word.end) or not _POLITE_END.match(text, word.end):
        return None
    # Read as it would be once mended, because Sudachi takes これかばん for これか and ばん.
    meant = _DEMONSTRATIVES[word.surface]
    tokens = tokenize(meant + text[word.end : word.end + _LONGEST_NOUN_PHRASE])
    at = 1 + (token_at(tokens, 1).pos.major == "形容詞")
    if (
        tokens[0].surface != meant
        or not _is_whole_noun(tokens, at)
        or token_at(tokens, at + 1).surface != "は"
    ):
        return None
    noun = word.start + tokens[at].start, word.start + tokens[at].end
    finding = form_finding(
        text,
        Kind.STRUCTURE,
        "demonstrative",
        marked=_span(word, word),
        shown=(word.start, noun[1]),
        edits=[Edit(word.start, word.end, meant)],
        message=f"{word.surface} stands alone; before a noun it is {meant}.",
        hint="this word has another form before a noun.",
    )
    return replace(finding, spans=(_span(word, word), noun))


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
    noun, adjective = pair.first.spelling, pair.second.spelling
    written = WrittenPair(collocation, f"{noun}を{adjective}", pair.spans, 0)
    edits, count = (Edit(*pair.particle, "が"),), usage.count(collocation)
    finding = _finding(
        "adjective-object", written, edits, f"{noun}が{adjective}", collocation, count, Kind.PARTICLE
    )
    has_subject = any(token.surface in ("は", "が") for token in pair.tokens[: pair.first.start])
    if not has_subject or collocation.second not in lexicon.RELATING_TO_NI:
        return finding
    mended = f"{noun}に{adjective}"
    reason = f"{adjective} takes に for what it relates to: {mended}."
    related = Fix((Edit(*pair.particle, "に"),), mended, FormKey(Kind.PARTICLE, mended), reason)
    return replace(finding, fixes=(related,))


def _reversal(pair: Pair, usage: Usage) -> Finding | None:
    place, _, thing = pair.collocation
    meant = Collocation(thing, Pattern.NOUN_NOUN, place)
    count, own = usage.count(meant), usage.count(pair.collocation)
    if pair.is_modified or pair.is_compound or own * 20 > count:
        return None
    following = "".join(token.surface for token in pair.tokens[pair.second.end : pair.second.end + 1])
    is_whole = pair.second.start == pair.first.end + 1
    least = _LEAST_COUNT * (4 if place in _EITHER_WAY_ROUND else 1)
    if count < least or following not in ("に", "で") or not is_whole:
        return None
    first, second = pair.first.spelling, pair.second.spelling
    edits = (Edit(*pair.first_span, second), Edit(*pair.second_span, first))
    written = WrittenPair(pair.collocation, f"{first}の{second}", pair.spans, own)
    return _finding("position-order", written, edits, f"{second}の{first}", meant, count)
