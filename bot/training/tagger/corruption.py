"""Puts learners' errors into native sentences, and labels each token with what would mend it."""

import random
from collections.abc import Sequence
from os.path import commonprefix
from typing import NamedTuple

from bot.checking.tagger.labels import DROP, ENDING, KEEP, SPELLING
from bot.training.tagger.errors import Error, Maker
from bot.training.tagger.particle_errors import ParticleErrors
from bot.training.tagger.restyling import restyled
from bot.training.tagger.word_errors import WordErrors
from corpus_db.japanese.datatypes import Token, apply_edits
from corpus_db.japanese.tokenizing.tokens import tokenize

UNSURE = ""
"""The label of a token that swallowed an error, and so teaches nothing."""

_ERRORS_PER_SENTENCE = (0, 0, 0, 1, 1, 1, 1, 2, 2, 3)


class TaggedSentence(NamedTuple):
    tokens: Sequence[Token]
    labels: list[str]


class Corrupter:
    def __init__(self, seed: int) -> None:
        self._random = random.Random(seed)
        particles, words = ParticleErrors(self._random), WordErrors(self._random)
        makers: dict[Maker, float] = {
            particles.swap: 10,
            particles.omit: 4.5,
            particles.add: 1.2,
            words.misplace_form: 3.5,
            words.misform: 1.3,
            words.garble: 4,
            words.swap_twin: 5,
            words.swap_voice: 4,
            words.misspell: 0.5,
        }
        self._makers, self._weights = list(makers), list(makers.values())

    def corrupt(self, sentence: str) -> TaggedSentence:
        sentence, tokens = restyled(sentence, self._random)
        errors = self._errors(sentence, tokens, self._random.choice(_ERRORS_PER_SENTENCE))
        spoilt = tokenize(apply_edits(sentence, (error.edit for error in errors)))
        return TaggedSentence(spoilt, _labels(sentence, spoilt, errors))

    def with_one_error(self, sentence: str) -> tuple[str, str]:
        """The sentence, perhaps restyled, and the same with an error if one can be made."""
        sentence, tokens = restyled(sentence, self._random)
        return sentence, apply_edits(
            sentence, (error.edit for error in self._errors(sentence, tokens, 1)[:1])
        )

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
        elif label == SPELLING:
            # However Sudachi cuts a broken word, one piece holds the first wrong kana.
            wrong_at = min(start + len(commonprefix([meant, written])), end - 1)
            own = [at for at in touched if tokens[at].start <= wrong_at < tokens[at].end]
        elif label == DROP or label.startswith("swap"):
            own = [at for at in touched if (tokens[at].start, tokens[at].end) == (start, end)]
        else:
            # All doubts about a word's form gather on its first piece.
            own = [at for at in touched[:1] if label == ENDING or tokens[at].start == start]
        for at in own or touched:
            labels[at] = label if own else UNSURE
    return labels
