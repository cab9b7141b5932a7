"""Reads which form a verb or adjective is in, and writes it in another."""

from collections.abc import Sequence
from typing import NamedTuple

from corpus_db.japanese.datatypes import Edit, Token, Word, WordKind
from corpus_db.japanese.inflecting.forms import forms_of, inflecting_word, plain_of_potential
from corpus_db.japanese.inflecting.paradigms import inflected_at, paradigm_of
from corpus_db.japanese.parsing.content_words import token_at

_LONGEST_ENDING = 3
_VOICES = ("れる", "られる", "せる", "させる")
_POLITE = {"masu": "ます", "mashita": "ました"}
_READ_IN_ORDER = ("mashita", "masu", "te", "past", "plain", "ku", "stem")


class WrittenForm(NamedTuple):
    word: Word
    form: str
    start: int
    end: int
    last: int
    """The last token of the form: the た of 行きました."""


def written_form(tokens: Sequence[Token], at: int) -> WrittenForm | None:
    token = tokens[at]
    word = inflecting_word(token)
    if not word or word.kind is WordKind.NA_ADJECTIVE or not (forms := _forms(word)):
        return None
    if token.surface == token.base and (plain := plain_of_potential(word)):
        return WrittenForm(plain, "potential", token.start, token.end, at)
    written, ends = "", {}
    for last, own in enumerate(tokens[at : at + _LONGEST_ENDING], at):
        written += own.surface
        ends[written] = last
    for form in _READ_IN_ORDER:
        if (found := ends.get(forms.get(form, ""))) is not None:
            return WrittenForm(word, form, token.start, tokens[found].end, found)
    return None


def reformed(written: WrittenForm, form: str) -> Edit | None:
    """None if the word has no such form."""
    spelt = _forms(written.word).get(form)
    return Edit(written.start, written.end, spelt) if spelt and form != written.form else None


def in_passive(tokens: Sequence[Token], at: int) -> Edit | None:
    """None if the verb is not simply active."""
    word = inflecting_word(tokens[at])
    if not word or token_at(tokens, at + 1).lemma in _VOICES or plain_of_potential(word):
        return None
    stem = forms_of(word).get("passive")
    return _respelt(tokens, at, at, word, _ichidan(stem)) if stem else None


def in_active(tokens: Sequence[Token], at: int) -> Edit | None:
    """None if the verb is not passive."""
    return _without(tokens, at, "passive", _VOICES[:2])


def without_causative(tokens: Sequence[Token], at: int) -> Edit | None:
    """None if the verb is not causative."""
    return _without(tokens, at, "causative", _VOICES[2:])


def _without(tokens: Sequence[Token], at: int, voice: str, auxiliaries: Sequence[str]) -> Edit | None:
    word = inflecting_word(tokens[at])
    if not word or token_at(tokens, at + 1).lemma not in auxiliaries or voice not in forms_of(word):
        return None
    return _respelt(tokens, at, at + 1, _ichidan(forms_of(word)[voice]), word)


def _ichidan(stem: str) -> Word:
    return Word(stem + "る", stem + "る", stem + "る", WordKind.VERB, "下一段-ラ行")


def _respelt(tokens: Sequence[Token], first: int, last: int, written: Word, meant: Word) -> Edit | None:
    text, start = (
        "".join(token.surface for token in tokens[first : last + _LONGEST_ENDING]),
        tokens[first].start,
    )
    found = inflected_at(text, 0, written)
    if not found or (found.name == "stem" and text[len(found.spelling) :][:1] != "、"):
        return None
    nth = paradigm_of(written).index(found)
    return Edit(start, start + len(found.spelling), paradigm_of(meant)[nth].spelling)


def _forms(word: Word) -> dict[str, str]:
    forms = dict(forms_of(word))
    if forms and word.kind is WordKind.VERB:
        forms |= {name: forms["masu"] + ending for name, ending in _POLITE.items()}
    if "potential" in forms:
        forms["potential"] += "る"
    return forms
