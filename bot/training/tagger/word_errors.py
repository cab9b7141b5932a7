"""Wrong forms and spellings of a word."""

import random
from collections.abc import Sequence
from functools import lru_cache
from os.path import commonprefix

import jaconv

from bot.checking.rules.table import Misform, misforms_of
from bot.checking.tagger.labels import ACTIVE, ENDING, PASSIVE, SPELLING, TWIN
from bot.checking.tagger.reforming import in_active, in_passive, reformed, written_form
from bot.training.tagger.errors import Error, follows
from corpus_db.japanese.datatypes import Edit, Token, Word, WordKind
from corpus_db.japanese.inflecting import twins
from corpus_db.japanese.inflecting.forms import forms_of, inflecting_word
from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.inflecting.paradigms import (
    endings_of_all_classes,
    head_word,
    inflected_at,
    paradigm_of,
)
from corpus_db.japanese.inflecting.words import has_kanji, is_hiragana
from corpus_db.japanese.tokenizing.kana_slips import one_slip_from
from corpus_db.japanese.wordlists import lexicon, verb_classes

_WRONG_FORMS = {
    WordKind.VERB: {
        "plain": ("te", "te", "stem", "past", "masu", "masu"),
        "stem": ("plain", "plain", "te", "past"),
        "te": ("plain", "plain", "past", "masu", "stem"),
        "past": ("plain", "te", "stem", "mashita", "mashita"),
        "potential": ("plain",),
    },
    WordKind.I_ADJECTIVE: {
        "plain": ("ku", "te", "stem"),
        "ku": ("plain", "plain", "te", "stem"),
        "te": ("plain", "plain", "ku"),
        "past": ("te",),
        "stem": ("plain", "ku"),
    },
}
_JOINED_TO = ("plain", "plain", "plain", "stem", "stem", "root", "nai", "sound", "te", "past", "ku", "ba")
"""The forms that learners hang an ending on."""
_STRAY = (
    "し",
    "し",
    "る",
    "り",
    "い",
    "い",
    "っ",
    "ん",
    "く",
    "て",
    "た",
    "で",
    "ま",
    "ら",
    "れ",
    "ます",
    "です",
)
_IN_SOUND_CHANGES = "っんいりしきちみびらわあえ"
_AFTER_A_WHOLE_FORM = (
    "です",
    "でした",
    "ます",
    "ました",
    "します",
    "だ",
    "だった",
    "かった",
    "ない",
    "て",
    "た",
)


@lru_cache(5000)
def _misforms(word: Word) -> tuple[Misform, ...]:
    return tuple(misforms_of(word))


class WordErrors:
    def __init__(self, draw: random.Random) -> None:
        self._random = draw

    def misplace_form(self, _: str, tokens: Sequence[Token], at: int) -> Error | None:
        """A form that exists, where another is needed. The end of a sentence can take nearly any."""
        written = written_form(tokens, at)
        if not written or follows(tokens, written.last).pos.minor in ("句点", ""):
            return None
        options = _WRONG_FORMS[written.word.kind].get(written.form)
        if written.form == "potential" and follows(tokens, at).surface != "よう":
            options = _WRONG_FORMS[WordKind.VERB]["plain"]
            written = written._replace(form="plain", word=inflecting_word(tokens[at]) or written.word)
        # Before ます, ない and たい the result is no form at all, which `garble` teaches.
        if written.form == "stem" and follows(tokens, at).pos.major == "助動詞":
            return None
        if options and (edit := reformed(written, self._random.choice(options))):
            return Error(edit, f"form {written.form}")
        return None

    def misform(self, sentence: str, tokens: Sequence[Token], at: int) -> Error | None:
        """One of the errors that the rules know."""
        if not (word := inflecting_word(tokens[at])):
            return None
        start = tokens[at].start
        fitting = [
            (misform, end)
            for misform in _misforms(word)
            if sentence.startswith(misform.right[0], start) and misform.pattern.may_start(sentence, start)
            if misform.pattern.before.match(sentence, end := start + len(misform.right[0]))
        ]
        if not fitting:
            return None
        misform, end = self._random.choice(fitting)
        # A pattern's likeliest errors come first.
        wrong = self._random.choice(misform.wrong[: self._random.choice((1, 2, 3, 9))])
        return _wrong_ending(sentence, tokens, at, end, wrong)

    def garble(self, sentence: str, tokens: Sequence[Token], at: int) -> Error | None:
        """Any ending, spoilt in any small way, since no table foresees all that learners write."""
        token = tokens[at]
        if not (word := head_word(token)) or not (written := inflected_at(sentence, token.start, word)):
            return None
        end = token.start + len(written.spelling)
        if all(each.end != end for each in tokens[at:]):
            return None
        if word.kind is WordKind.NOUN and (
            follows(tokens, at).pos.major != "助動詞" or self._random.random() < 0.5
        ):
            return None
        is_last = sentence[end : end + 1] in "。？！か"
        wrong = self._garbled(word, written.name, written.spelling, is_last=is_last)
        forms = forms_of(word)
        if wrong == written.spelling or (
            is_last and any(wrong == each.spelling for each in paradigm_of(word))
        ):
            return None
        if "potential" in forms and wrong.startswith(forms["potential"]) and wrong != forms["potential"]:
            return None
        return _wrong_ending(sentence, tokens, at, end, wrong) if wrong else None

    def _garbled(self, word: Word, name: str, right: str, *, is_last: bool) -> str:
        draw, forms = self._random, forms_of(word)
        root = len(commonprefix([each.spelling for each in paradigm_of(word)]))
        head = forms.get(draw.choice(_JOINED_TO), forms["plain"])
        own = max((form for form in forms.values() if right.startswith(form)), key=len, default="")
        place = draw.randrange(root, len(right) + 1) if draw.random() < 0.4 else len(own)
        way = draw.random()
        if word.lemma == lexicon.SURU and draw.random() < 0.1:
            return right.removeprefix("し")
        if way < 0.27:
            return head + draw.choice(endings_of_all_classes(name))
        if way < 0.45:
            return head + right[len(own) :] if own != right else right
        if way < 0.67:
            return right[:place] + draw.choice(_STRAY) + right[place:]
        if way < 0.75:
            return right + draw.choice(_AFTER_A_WHOLE_FORM) if is_last else right
        place = draw.randrange(max(root - 1, 0), len(right)) if draw.random() < 0.6 else len(own) - 1
        if place < 0 or not is_hiragana(right[place]) or (place < root and word.kind is not WordKind.VERB):
            return right
        if place == 0 and word.lemma != lexicon.SURU:
            return right
        return right[:place] + (draw.choice(_IN_SOUND_CHANGES) if way < 0.85 else "") + right[place + 1 :]

    def swap_twin(self, _: str, tokens: Sequence[Token], at: int) -> Error | None:
        token = tokens[at]
        if token.pos.major != "動詞" or not at or tokens[at - 1].surface in ("て", "で"):
            return None
        if token.lemma in (twins.ARU.lemma, twins.IRU.lemma):
            other = twins.IRU if token.lemma == twins.ARU.lemma else twins.ARU
            if other == twins.IRU and self._random.random() < 0.5:
                return None
        elif token.lemma not in verb_classes.EMPTY and (found := twins.twins_of(token.base)):
            other = found[0].other
            # After を or が the particle could as well be to blame, and is.
            if any(before.surface in ("を", "が") for before in tokens[max(at - 4, 0) : at]):
                return None
        else:
            return None
        edit = reinflect(tokens, at, at + 1, other)
        return Error(edit, TWIN) if edit and edit.replacement else None

    def swap_voice(self, _: str, tokens: Sequence[Token], at: int) -> Error | None:
        """A passive is left out, or put on what happens by itself."""
        if tokens[at].pos.major != "動詞" or (at and tokens[at - 1].surface in ("て", "で")):
            return None
        if edit := in_active(tokens, at):
            return Error(edit, PASSIVE)
        particles = [token.surface for token in tokens[max(at - 5, 0) : at] if token.pos.minor == "格助詞"]
        if particles[-1:] == ["が"] and self._random.random() < 0.25 and (edit := in_passive(tokens, at)):
            return Error(edit, ACTIVE)
        return None

    def misspell(self, _: str, tokens: Sequence[Token], at: int) -> Error | None:
        token = tokens[at]
        if token.pos.major in ("助詞", "助動詞", "補助記号") or token.pos.minor in ("固有名詞", "数詞"):
            return None
        spelling = token.surface
        if has_kanji(spelling) and self._random.random() < 0.35:
            spelling = jaconv.kata2hira(token.reading)
        if has_kanji(spelling) or len(spelling) < 3 or not (slips := list(one_slip_from(spelling))):
            return None
        shorter = [slip for slip in slips if len(slip[0]) < len(spelling)]
        wrong, _slip = self._random.choice(shorter if shorter and self._random.random() < 0.6 else slips)
        return Error(Edit(token.start, token.end, wrong), SPELLING)


def _wrong_ending(sentence: str, tokens: Sequence[Token], at: int, end: int, wrong: str) -> Error:
    """The error belongs to the verb or adjective, even where it is in its たい or ない."""
    head = at
    while (
        head
        and tokens[head - 1].pos.conjugation != "*"
        and (tokens[head].pos.major == "助動詞" or tokens[head].lemma == "無い")
        and tokens[head - 1].lemma != "だ"
    ):
        head -= 1
    start = tokens[head].start
    return Error(Edit(start, end, sentence[start : tokens[at].start] + wrong), ENDING)
