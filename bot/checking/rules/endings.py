"""Forms that cannot exist (書きて), and forms that cannot follow each other (楽しいでした)."""

from collections.abc import Iterator, Sequence

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, Preferences, form_finding
from bot.checking.rules.misforms import Match, Misforms
from bot.checking.rules.table import context
from corpus_db.japanese.datatypes import Collocation, Edit, PartOfSpeech, Pattern, Token, Word, WordKind
from corpus_db.japanese.inflecting.forms import forms_of
from corpus_db.japanese.inflecting.words import has_kanji, is_hiragana
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.parsing.bunsetsu import Voice
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.tokenizing.likelihood import gain_of
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.reader import Usage

_LEAST_GAIN, _LEAST_GAIN_IN_KANA = 2.5, 5.0
_LEAST_COUNT = 8
_TELLING_LENGTH = 7
_FURTHEST_BEHIND, _FOR_A_SMALL_TSU = 4.0, 4.0
_NEVER_A_START = ("助詞", "補助記号", "空白", "記号")


class EndingRules:
    def __init__(self, misforms: Misforms, usage: Usage) -> None:
        self._misforms, self._usage = misforms, usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        text, tokens = analysis.text, analysis.tokens
        done = 0
        for at, token in enumerate(tokens):
            if token.start < done or (token.pos.major in _NEVER_A_START and not _may_be_cut(tokens, at)):
                continue
            matches = self._misforms.at(text, tokens, at)
            if not matches or self._is_noun_and_nai(text, token) or _is_set_phrase(text, matches[0]):
                continue
            if matches := [match for match in matches if _is_sure(text, tokens, at, match)]:
                finding = ending_finding(analysis, at, matches)
                done = finding.fixes[0].edits[0].end
                yield finding

    def _is_noun_and_nai(self, text: str, token: Token) -> bool:
        """変わりない and 休みなく are 変わりがない and 休みがなく."""
        if not text.startswith(("ない", "なく", "なかっ"), token.end) or (
            token.surface == token.base and token.pos.major == "動詞"
        ):
            return False
        nouns = self._usage.vocabulary.lemmas_for(token.surface, frozenset({WordKind.NOUN}))
        counts = (self._usage.count(Collocation(noun, Pattern.GA_ADJECTIVE, "無い")) for noun in nouns[:1])
        return has_kanji(token.surface) and len(token.surface) > 1 and max(counts, default=0) >= _LEAST_COUNT


def _is_set_phrase(text: str, match: Match) -> bool:
    start = match.edits[0].start
    found = context("set_phrase").finditer(text, max(start - _TELLING_LENGTH, 0), match.reach)
    return any(each.start() <= start < each.end() for each in found)


def _may_be_cut(tokens: Sequence[Token], at: int) -> bool:
    """Sudachi may take the first kana of a broken word for a particle."""
    follows_a_phrase = at > 0 and (
        tokens[at - 1].surface in "をがはも" or tokens[at - 1].pos.major in ("補助記号", "副詞")
    )
    return tokens[at].pos.major == "助詞" and follows_a_phrase


def is_whole_word(tokens: Sequence[Token], at: int, match: Match) -> bool:
    """Not a name, the start of a longer word (間違いない) or the end of a compound (円高です)."""
    token, word = tokens[at], match.word
    if token.pos.minor == "固有名詞" or token.end > match.end:
        return False
    if at and is_hiragana(word.spelling) and _is_fragment(tokens[at - 1], token):
        return False
    # Where Sudachi has cut a long word in kana to pieces, its reading of the first says nothing.
    if is_hiragana(word.spelling) and len(word.spelling) >= len(token.surface) + 2:
        return True
    if _is_read_as(token, word):
        # 属する and 課する have the forms of two classes.
        return token.lemma != "同じ" and not token.lemma.endswith("する")
    if token.pos.conjugation == "*" and len(token.surface) > 1 and token.end == match.end:
        return False
    if token.pos.major in ("名詞", "副詞", "形状詞") and token_at(tokens, at + 1).lemma in (
        "だ",
        "です",
        "で",
    ):
        return False
    if token.pos.major in ("動詞", "形容詞") and word.kind is WordKind.NA_ADJECTIVE:
        # 嫌います and 汗かきます are verbs.
        return token_at(tokens, at + 1).pos.major != "助動詞"
    is_noun = token.pos.major in ("名詞", "接尾辞") and word.kind is not WordKind.NA_ADJECTIVE
    before = tokens[at - 1].pos if at else PartOfSpeech()
    return not (
        is_noun
        and before.major in ("名詞", "接頭辞")
        and before.detail != "副詞可能"
        and word.spelling != "する"
    )


def _is_fragment(before: Token, token: Token) -> bool:
    """Kana that go on from an unfinished word (違くて, ちさくない) begin no word of their own."""
    if token.pos.major == "助動詞" or token.lemma in ("無い", lexicon.SURU) or token.start > before.end:
        return False
    if before.pos.form.startswith(("語幹", "未然形")):
        return True
    is_scrap = len(before.surface) == 1 or (before.pos.major == "名詞" and before.pos.detail != "副詞可能")
    return is_scrap and is_hiragana(before.surface) and before.pos.major not in ("助詞", "助動詞", "接頭辞")


def _is_read_as(token: Token, word: Word) -> bool:
    if word.kind is WordKind.NOUN or word.kind is WordKind.NA_ADJECTIVE:
        return token.surface == word.spelling
    return token.pos.conjugation != "*" and (token.base == word.spelling or token.lemma == word.lemma)


def _is_sure(text: str, tokens: Sequence[Token], at: int, match: Match) -> bool:
    """Where Sudachi reads another word (近くで, 上手です), the fix has to make the clause likelier."""
    if not is_whole_word(tokens, at, match):
        return False
    token, is_kana = tokens[at], not has_kanji(match.word.spelling)
    is_long = match.reach - token.start >= _TELLING_LENGTH
    if _is_read_as(token, match.word) and (not is_kana or len(token.surface) > 1 or is_long):
        return True
    if token.surface in ("で", "い") and not _is_read_as(token, match.word):
        return False
    return gain_of(text, match.edits[0]) >= (_LEAST_GAIN_IN_KANA if is_kana else _LEAST_GAIN)


def ending_finding(analysis: Analysis, at: int, matches: Sequence[Match]) -> Finding:
    """Kana may be several words. Only the likeliest is mended: the others would say something else."""
    text, tokens = analysis.text, analysis.tokens
    if not any(token.surface in ("に", "へ") for token in tokens[:at]):
        # With nowhere to go, いくない is from いい.
        matches = [match for match in matches if match.word.reading in ("いい", "よい")] or matches
    if len({match.edits[0] for match in matches}) > 1:
        gains = {match: gain_of(text, match.edits[0]) + _for_a_small_tsu(text, match) for match in matches}
        likely = (match for match in matches if gains[match] > max(gains.values()) - _FURTHEST_BEHIND)
        matches = sorted(likely, key=lambda match: -round(gains[match]))
    best = matches[0]
    matches = [match for match in matches if match.word.reading == best.word.reading]
    rule, start = best.pattern.rule, _start_of_word(tokens, at, best)
    prefix = text[start : tokens[at].start]
    forms = {name: prefix + form for name, form in forms_of(best.word).items()}
    marked_end = _end_of_ending(tokens, at, max(match.end for match in matches))
    shown_end = _end_of_ending(tokens, at, len(text[: best.reach].rstrip("、，,。．！!？?\n")))
    edits = _suiting_the_topic(tokens[:at], [edit for match in matches for edit in match.edits])
    if Voice.OBJECT_MAY_TAKE_GA in analysis.chunk_at(at).voice:
        # An ability comes about, and is not decided.
        edits = [edit for edit in edits if not edit.replacement.endswith("ことに")] or edits
    return form_finding(
        text,
        Kind(rule.kind),
        rule.id,
        marked=(start, marked_end),
        shown=(start, max(marked_end, shown_end)),
        edits=edits,
        message=rule.message.format_map(forms),
        hint=rule.hint,
    )


def _for_a_small_tsu(text: str, match: Match) -> float:
    """A っ too many or too few is the commonest slip: はらて is はらって sooner than はって."""
    start, end, mended = match.edits[0]
    return _FOR_A_SMALL_TSU * (text[start:end].replace("っ", "") == mended.replace("っ", ""))


def _suiting_the_topic(before: Sequence[Token], edits: Sequence[Edit]) -> list[Edit]:
    """趣味は絵を描くことです, but 私は絵を描きます."""
    topics = [at for at in range(1, len(before)) if before[at].surface == "は"]
    is_defined = any(
        before[at - 1].lemma in lexicon.DEFINED_BY_AN_ACT
        and any(token.surface in ("を", "に", "へ") for token in before[at:])
        for at in topics[-1:]
    )
    suiting = [edit for edit in edits if edit.replacement.endswith("ことです") == is_defined]
    return list(dict.fromkeys(suiting or edits))


def _start_of_word(tokens: Sequence[Token], at: int, match: Match) -> int:
    """たい is shown with its verb, and する with its noun."""
    if at and match.word.spelling == "する" and tokens[at - 1].pos.detail.startswith("サ変"):
        at -= 1
    while at and tokens[at].pos.major == "助動詞" and tokens[at - 1].pos.major in ("動詞", "助動詞"):
        at -= 1
    return tokens[at].start


def _end_of_ending(tokens: Sequence[Token], at: int, end: int) -> int:
    while at + 1 < len(tokens) and (tokens[at + 1].start < end or tokens[at + 1].pos.major == "助動詞"):
        at += 1
    return max(end, tokens[at].end)
