"""Teaches the frame model: native verbs are right, and the same sentences with the twin are wrong."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from bot.checking.analysis import Analysis, analyse
from bot.checking.collocations.clause_features import FRAME_FEATURES, ClauseDescriber
from bot.checking.collocations.clauses import EXISTENCE, ClauseReader
from bot.checking.collocations.confusions import Confusions
from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.surroundings import place
from bot.checking.collocations.weights import Blend
from bot.checking.findings import Sensitivity
from bot.training.fitting import Labels, Numbers, Problem, Rows, fold_of, rescaled_blend
from bot.training.word_choice import ERROR_PRIOR
from corpus_db.japanese.datatypes import apply_edits
from corpus_db.japanese.inflecting import twins
from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.parsing.bunsetsu import VERB

FALSE_ALARM_BUDGETS = {Sensitivity.LOW: 0.0005, Sensitivity.NORMAL: 0.0011, Sensitivity.HIGH: 0.004}

_FREELY_SWAPPED = 400
"""Past this many of one verb fewer are swapped, so that ある and 見る do not crowd out the rest."""
_LESS_DOUBT = "seen fit"
_MORE_DOUBT = "seen_with_twin fit_gain"
_DIRECTIONS = {
    **{f"{role}_{name}": -1 for role in ("object", "subject") for name in _LESS_DOUBT.split()},
    **{f"{role}_{name}": 1 for role in ("object", "subject", "topic") for name in _MORE_DOUBT.split()},
    **dict.fromkeys(("others_seen_gain", "others_fit_gain", "topic_loose_gain", "object_is_certain"), 1),
    **dict.fromkeys(("later_verb_fit", "is_read_both_ways", "may_be_need"), -1),
}
_FRAME = Problem(FRAME_FEATURES, _DIRECTIONS, trees=100, depth=5, rate=0.16)


class FrameExample(NamedTuple):
    text: str
    is_wrong: bool
    features: tuple[float, ...]


def frame_examples(lines: Sequence[str], evidence: Evidence) -> Iterator[FrameExample]:
    reader, unaware = ClauseReader(evidence.usage), Confusions(lambda _: ())
    describer = ClauseDescriber(evidence.usage)
    chance, swapped = random.Random(0), Counter[str]()

    def described(analysis: Analysis, start: int | None = None) -> Iterator[tuple[float, ...]]:
        for clause in reader.clauses(analysis, place(analysis.pairs, evidence, unaware)):
            if start in (None, analysis.tokens[analysis.chunks[clause.at].head_start].start):
                yield describer.describe(analysis, clause)

    for line in lines:
        analysis = analyse(line)
        verbs = [
            (chunk, others)
            for chunk in analysis.chunks
            if chunk.role is VERB and not chunk.is_compound_particle
            if (
                others := [EXISTENCE[chunk.lemma]]
                if chunk.lemma in EXISTENCE
                else twins.twins_of(chunk.spelling)
            )
        ]
        if verbs:
            yield from (FrameExample(line, False, features) for features in described(analysis))
        for chunk, others in verbs:
            own = [twin for twin in others if chunk.lemma in evidence.usage.lemmas_for(twin.word.lemma)]
            if not own or chance.random() * swapped[chunk.lemma] > _FREELY_SWAPPED:
                continue
            if edit := reinflect(analysis.tokens, chunk.head_start, chunk.head_end, chance.choice(own).other):
                swapped[chunk.lemma] += 1
                wrong = analyse(apply_edits(line, [edit]))
                yield from (FrameExample(wrong.text, True, each) for each in described(wrong, edit.start))


def fit_frames(examples: Sequence[FrameExample], sentences: int) -> tuple[Blend, dict[str, float]]:
    """The model, and the thresholds at which it flags each budget's share of the sentences, out of fold."""
    values = np.array([example.features for example in examples], np.float32)
    labels = np.array([example.is_wrong for example in examples])
    folds = np.array([fold_of(example.text) for example in examples])
    model, scores = _FRAME.blend_for(Rows(values, labels, _weights(values, labels), folds))
    shift = float(np.log(ERROR_PRIOR / (1 - ERROR_PRIOR)))
    alarms = np.sort(scores[~labels])[::-1] + shift
    thresholds = {
        str(sensitivity): round(float(alarms[int(budget * sentences)]), 3)
        for sensitivity, budget in FALSE_ALARM_BUDGETS.items()
    }
    return rescaled_blend(model, 1, shift), thresholds


def _weights(values: Numbers, labels: Labels) -> Numbers:
    """With neither を nor が, a swap often leaves good Japanese. Learners also omit less than natives."""
    has_object, has_subject, has_topic = (
        values[:, FRAME_FEATURES.index(f"{role}_nearness")] > 0 for role in ("object", "subject", "topic")
    )
    return np.where(~labels | has_object | has_subject, 1, np.where(has_topic, 0.5, 0.2))
