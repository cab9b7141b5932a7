"""Puts learners' errors into native sentences, and labels each token with what would mend it."""

import csv
import random
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from os.path import commonprefix
from pathlib import Path
from typing import NamedTuple

import jaconv

from bot.checking.rules.table import Misform, misforms_of
from bot.checking.tagger.labels import ADDED, DROP, ENDING, KEEP, SPELLING, SWAPPED, TWIN
from bot.checking.tagger.reforming import reformed, written_form
from corpus_db.japanese.datatypes import Edit, PartOfSpeech, Token, Word, WordKind, apply_edits
from corpus_db.japanese.inflecting import twins
from corpus_db.japanese.inflecting.forms import inflecting_word, is_na_adjective
from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.tokenizing.kana_slips import one_slip_from
from corpus_db.japanese.tokenizing.tokens import sudachi_tokens, tokenize

UNSURE = ""
"""The label of a token that swallowed an error, and so teaches nothing."""

_ERRORS_PER_SENTENCE = (0, 0, 0, 1, 1, 1, 1, 2, 2, 3)
_SHARE_WITH_KANA = 0.16
_CASES = ("が", "を", "に", "で", "と", "の")
_NOUNS = ("名詞", "代名詞", "接尾辞")
_LEAST_SWAPPED = {"は": 0.0, "から": 0.3, "な": 0.6}
"""A particle's chance of being swapped before its tallies are added, where that is not the usual."""
_UNTALLIED = 4
"""Added to every tally, so that each particle is sometimes taken for each other."""
_WRONG_FORMS = {
    WordKind.VERB: {
        "plain": ("te", "stem", "past", "masu", "masu"),
        "stem": ("plain", "te"),
        "te": ("plain", "plain", "past", "masu"),
        "past": ("plain", "te", "mashita", "mashita"),
        "potential": ("plain",),
    },
    WordKind.I_ADJECTIVE: {
        "plain": ("ku", "te", "stem"),
        "ku": ("plain", "plain", "te"),
        "te": ("plain", "ku"),
        "past": ("te",),
        "stem": ("plain", "ku"),
    },
}


class Error(NamedTuple):
    edit: Edit
    label: str


class TaggedSentence(NamedTuple):
    tokens: Sequence[Token]
    labels: list[str]


def read_tallies() -> dict[str, dict[str, int]]:
    """For each particle that was meant, how often each other one was written. は and が are left alone."""
    with Path(__file__).with_name("particle-tallies.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader((line for line in file if line[0] != "#"), delimiter="\t"))
    tallies = {meant: dict.fromkeys(set(_CASES) - {meant}, _UNTALLIED) for meant in _CASES}
    for row in rows:
        written, meant = (
            row["written"],
            {"へ": "に", "には": "に", "では": "で"}.get(row["meant"], row["meant"]),
        )
        if meant in tallies and written in (*_CASES, "から", "へ") and written != meant:
            tallies[meant][written] = tallies[meant].get(written, 0) + int(row["times"])
    tallies["に"] |= {"から": _UNTALLIED}
    tallies["で"] |= {"から": _UNTALLIED, "へ": _UNTALLIED}
    tallies |= {
        "は": {"を": 6, "で": 5, "の": 3, "わ": 6},
        "から": {"を": 3, "に": 2, "で": 3},
        "な": {"の": 1},
    }
    return {meant: dict(sorted(written.items())) for meant, written in tallies.items()}


@lru_cache(5000)
def _misforms(word: Word) -> tuple[Misform, ...]:
    return tuple(misforms_of(word))


class Corrupter:
    def __init__(self, seed: int) -> None:
        self._random = random.Random(seed)
        self._tallies = read_tallies()
        makers: dict[Callable[[str, Sequence[Token], int], Error | None], float] = {
            self._swap_particle: 10,
            self._omit: 5,
            self._add_particle: 0.9,
            self._misplace_form: 2.2,
            self._misform: 2.2,
            self._swap_twin: 5,
            self._misspell: 0.4,
        }
        self._makers, self._weights = list(makers), list(makers.values())

    def corrupt(self, sentence: str) -> TaggedSentence:
        sentence, tokens = self._respelt(sentence)
        errors = self._errors(sentence, tokens, self._random.choice(_ERRORS_PER_SENTENCE))
        spoilt = tokenize(apply_edits(sentence, (error.edit for error in errors)))
        return TaggedSentence(spoilt, _labels(sentence, spoilt, errors))

    def with_one_error(self, sentence: str) -> tuple[str, str]:
        """The sentence, perhaps in kana, and the same with an error if one can be made."""
        sentence, tokens = self._respelt(sentence)
        return sentence, apply_edits(
            sentence, (error.edit for error in self._errors(sentence, tokens, 1)[:1])
        )

    def _respelt(self, sentence: str) -> tuple[str, Sequence[Token]]:
        """Beginners write some words, or all, in kana. That is no error."""
        tokens = sudachi_tokens(sentence)
        if self._random.random() >= _SHARE_WITH_KANA:
            return sentence, tokens
        share = self._random.choice((0.2, 0.3, 0.5, 1))
        edits = {
            at: Edit(token.start, token.end, jaconv.kata2hira(token.reading))
            for at, token in enumerate(tokens)
            if has_kanji(token.surface) and token.reading and token.pos.minor not in ("固有名詞", "数詞")
            if self._random.random() < share
        }
        # The tokens keep their analysis, which Sudachi would lose in kana.
        return apply_edits(sentence, edits.values()), list(_in_kana(tokens, edits))

    def _errors(self, sentence: str, tokens: Sequence[Token], wanted: int) -> list[Error]:
        errors: dict[int, Error] = {}
        wanted = min(wanted, 1 + len(tokens) // 8) + len(tokens) // 25 * bool(wanted)
        for make in self._random.choices(self._makers, self._weights, k=25 * wanted if tokens else 0):
            at = self._random.randrange(len(tokens))
            # Two errors side by side could be mended in many ways.
            if all(abs(at - other) > 3 for other in errors) and (error := make(sentence, tokens, at)):
                if all(
                    error.edit.end < e.edit.start or e.edit.end < error.edit.start for e in errors.values()
                ):
                    errors[at] = error
                if len(errors) == wanted:
                    break
        return sorted(errors.values())

    def _swap_particle(self, _: str, tokens: Sequence[Token], at: int) -> Error | None:
        token = tokens[at]
        if not at or token.surface not in SWAPPED:
            return None
        if token.surface == "な":
            is_swappable = is_na_adjective(tokens[at - 1]) and _follows(tokens, at).pos.major == "名詞"
        else:
            is_swappable = token.pos.minor == "格助詞" or (
                token.surface in "はに" and tokens[at - 1].pos.major != "助詞"
            )
        written = self._tallies[token.surface]
        if (
            not is_swappable
            or self._random.random() > _LEAST_SWAPPED.get(token.surface, 0.15) + sum(written.values()) / 220
        ):
            return None
        [other] = self._random.choices(list(written), list(written.values()))
        if token.surface == "の" and tokens[at - 1].pos.major == "名詞" and self._random.random() < 0.1:
            other = "な"
        return Error(Edit(token.start, token.end, other), f"swap {token.surface}")

    def _omit(self, _: str, tokens: Sequence[Token], at: int) -> Error | None:
        token, following = tokens[at], _follows(tokens, at)
        if not at or token.surface not in ADDED or following.pos.major == "補助記号":
            return None
        if token.surface == "こと" and tokens[at - 1].pos.major not in ("動詞", "助動詞"):
            return None
        if token.surface == "で" and token.pos.minor == "接続助詞":
            return None
        if token.surface == "だ" and (token.lemma != "だ" or following.pos.major != "助詞"):
            return None
        # Speech drops these freely, and learners seldom do.
        if token.surface in "をがで" and self._random.random() < 0.7:
            return None
        return Error(Edit(token.start, token.end, ""), f"add {token.surface}")

    def _add_particle(self, _: str, tokens: Sequence[Token], at: int) -> Error | None:
        token, following = tokens[at], _follows(tokens, at)
        is_final = token.pos.form.startswith(("連体形", "終止形"))
        extra: Sequence[str] = ()
        if is_final and following.pos.major in ("名詞", "代名詞", "接頭辞"):
            extra = "ののののな" if token.pos.major == "形容詞" else "の"
        elif is_final and following.surface in ("と", "から", "けど", "し") and token.lemma != "だ":
            extra = "だ"
        elif token.pos.major == "連体詞":
            extra = "の"
        elif following.pos.major in ("助詞", "助動詞", "接尾辞") or following.pos.minor == "句点":
            is_before_topic = following.surface in ("は", "も") and token.pos.major in _NOUNS
            extra = "がをにで" if is_before_topic and self._random.random() < 0.3 else ()
        elif token.pos.major == "副詞" or token.pos.detail in ("副詞可能", "助数詞", "助数詞可能"):
            extra = "ににににのでを"
        elif token.pos.detail == "サ変可能" and following.lemma == "為る":
            extra = "をををにが"
        elif token.pos.major == "名詞" == following.pos.major and self._random.random() < 0.3:
            extra = "の"
        return Error(Edit(token.end, token.end, self._random.choice(extra)), DROP) if extra else None

    def _misplace_form(self, _: str, tokens: Sequence[Token], at: int) -> Error | None:
        """A form that exists, where another is needed. The end of a sentence can take nearly any."""
        if not (written := written_form(tokens, at)) or _follows(tokens, written.last).pos.minor in (
            "句点",
            "",
        ):
            return None
        options = _WRONG_FORMS[written.word.kind].get(written.form)
        if written.form == "potential" and _follows(tokens, at).surface != "よう":
            options = _WRONG_FORMS[WordKind.VERB]["plain"]
            written = written._replace(form="plain", word=inflecting_word(tokens[at]) or written.word)
        if options and (edit := reformed(written, self._random.choice(options))):
            return Error(edit, f"form {written.form}")
        return None

    def _misform(self, sentence: str, tokens: Sequence[Token], at: int) -> Error | None:
        if not (word := inflecting_word(tokens[at])):
            return None
        start = tokens[at].start
        fitting = [
            (misform, end)
            for misform in _misforms(word)
            if sentence.startswith(misform.right[0], start)
            if misform.pattern.before.match(sentence, end := start + len(misform.right[0]))
        ]
        if not fitting:
            return None
        misform, end = self._random.choice(fitting)
        # A pattern's likeliest errors come first.
        wrong = self._random.choice(misform.wrong[: self._random.choice((1, 2, 3, 9))])
        return Error(Edit(start, end, wrong), ENDING)

    def _swap_twin(self, _: str, tokens: Sequence[Token], at: int) -> Error | None:
        token = tokens[at]
        if token.pos.major != "動詞" or not at or tokens[at - 1].surface in ("て", "で"):
            return None
        if token.lemma in (twins.ARU.lemma, twins.IRU.lemma):
            other = twins.IRU if token.lemma == twins.ARU.lemma else twins.ARU
            if self._random.random() < 0.5:
                return None
        elif found := twins.twins_of(token.base):
            other = found[0].other
            # After を or が the particle could as well be to blame, and is.
            if any(before.surface in ("を", "が") for before in tokens[max(at - 4, 0) : at]):
                return None
        else:
            return None
        edit = reinflect(tokens, at, at + 1, other)
        return Error(edit, TWIN) if edit and edit.replacement else None

    def _misspell(self, _: str, tokens: Sequence[Token], at: int) -> Error | None:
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


def _follows(tokens: Sequence[Token], at: int) -> Token:
    return tokens[at + 1] if at + 1 < len(tokens) else Token("", "", "", "", PartOfSpeech("補助記号"), 0, 0)


def _in_kana(tokens: Sequence[Token], edits: dict[int, Edit]) -> Iterator[Token]:
    shift = 0
    for at, token in enumerate(tokens):
        start = token.start + shift
        if at in edits:
            word = inflecting_word(token)
            surface = edits[at].replacement
            shift += len(surface) - len(token.surface)
            token = token._replace(surface=surface, base=word.reading if word else surface)
        yield token._replace(start=start, end=start + len(token.surface))


def _labels(sentence: str, tokens: Sequence[Token], errors: Sequence[Error]) -> list[str]:
    labels, shift = [KEEP] * len(tokens), 0
    for (start, end, written), label in errors:
        meant = sentence[start:end]
        start, end, shift = start + shift, start + shift + len(written), shift + len(written) - len(meant)
        touched = [
            at for at, token in enumerate(tokens) if token.start < max(end, start + 1) and token.end > start
        ]
        if label.startswith("add"):
            own = [at for at, token in enumerate(tokens) if token.end == start]
        elif label in (ENDING, SPELLING):
            # However Sudachi cuts a broken word, one piece holds the first wrong kana.
            wrong_at = min(start + len(commonprefix([meant, written])), end - 1)
            own = [at for at in touched if tokens[at].start <= wrong_at < tokens[at].end]
        elif label == TWIN or label.startswith("form"):
            own = [at for at in touched if tokens[at].start == start]
        else:
            own = [at for at in touched if (tokens[at].start, tokens[at].end) == (start, end)]
        for at in own or touched:
            labels[at] = label if own else UNSURE
    return labels
