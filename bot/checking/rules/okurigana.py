"""Wrong kana after a word's kanji: 食びます, 難かしい."""

import re
from collections.abc import Iterable

from bot.checking.findings import Finding, form_finding
from corpus_db.japanese.datatypes import Edit, Span, Token, Word, apply_edits
from corpus_db.japanese.inflecting.paradigms import inflected_at
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.tokenizing.likelihood import gain_of
from corpus_db.usage.vocabulary import Vocabulary

_ICHIDAN_ENDING = re.compile("ま(?:す|した|せん|しょう)|な(?:い|かった)|たい|[てたる]")
_ROWS = (
    "わいうえ",
    "かきくけ",
    "がぎぐげ",
    "さしすせ",
    "たちつて",
    "なにぬね",
    "ばびぶべ",
    "まみむめ",
    "らりるれ",
)
_ESTABLISHED, _STRAY = 200, 3
_LEAST_GAIN, _LEAST_GAIN_FOR_A_KANA = 9.0, 12.0
_HINT = "check the kana after the kanji."


def wrong_stem(text: str, token: Token, vocabulary: Vocabulary) -> Finding | None:
    """食びます: the kana that belongs to an ichidan verb's stem never changes."""
    start, kanji = token.start - 1, text[token.start - 1]
    row = next((row for row in _ROWS if token.surface[0] in row), "")
    stems = (kanji + kana for kana in row[1::2] if kana != token.surface[0])
    stem = max(stems, key=lambda stem: vocabulary.frequency_as_spelt(stem + "る"), default="")
    edit, ending = Edit(start, start + 2, stem), _ICHIDAN_ENDING.match(text, start + 2)
    if not ending or vocabulary.frequency_as_spelt(stem + "る") < _ESTABLISHED:
        return None
    if gain_of(text, edit) < _LEAST_GAIN:
        return None
    message = f"Every form of {stem}る begins with {stem}."
    return _finding(text, Kind.CONJUGATION, "ichidan-stem", (start, ending.end()), edit, message)


def extra_kana(text: str, kanji: Token, words: Iterable[Word]) -> Finding | None:
    """考がえる, which Sudachi cuts after the kanji. The kana is the last that the kanji stands for."""
    start = kanji.start
    for word in words:
        kana = word.spelling[1:]
        if not kana or text[start + 1 : start + 2] != word.reading.removesuffix(kana)[-1:]:
            continue
        edit = Edit(start + 1, start + 2, "")
        named = inflected_at(apply_edits(text, [edit]), start, word)
        if named and len(named.spelling) > 1 and gain_of(text, edit) >= _LEAST_GAIN_FOR_A_KANA:
            return _misspelt(text, (start, start + 1 + len(named.spelling)), edit, word.spelling)
    return None


def wrong_length(text: str, token: Token, vocabulary: Vocabulary) -> Finding | None:
    """One kana too many or too few. A verb may do with fewer (終る), and some with more (行なう)."""
    written, usual = token.base, token.lemma
    is_longer = written[0] + written[2:] == usual
    is_shorter = usual[0] + usual[2:] == written and token.pos.major == "形容詞"
    if (
        not (is_longer or is_shorter)
        or not "ぁ" <= written[1] <= "ん"
        or written[1] in "っんー"
        or len(usual) < 2
    ):
        return None
    if is_longer and token.pos.conjugation.startswith("下一段") and len(usual) == 2:
        return None  # A potential: 取れる, 見れる.
    if vocabulary.frequency_as_spelt(written) > _STRAY or vocabulary.frequency_as_spelt(usual) < _ESTABLISHED:
        return None
    edit = Edit(token.start + 1, token.start + 1 + is_longer, "" if is_longer else usual[1])
    return _misspelt(text, (token.start, token.end), edit, usual)


def _misspelt(text: str, span: Span, edit: Edit, usual: str) -> Finding:
    return _finding(text, Kind.SPELLING, "okurigana", span, edit, f"It is spelt {usual}.")


def _finding(text: str, kind: Kind, rule: str, span: Span, edit: Edit, message: str) -> Finding:
    return form_finding(text, kind, rule, marked=span, shown=span, edits=[edit], message=message, hint=_HINT)
