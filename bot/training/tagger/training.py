"""Trains the tagger for a set time, on sentences that are corrupted afresh whenever they are drawn."""

import logging
import os
import random
import time
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import torch
from torch import Tensor
from torch.nn.functional import cross_entropy

from bot.checking.tagger.labels import FEATURES_PER_TOKEN, KEEP, LABELS, features
from bot.training.tagger.corruption import Corrupter, TaggedSentence
from bot.training.tagger.network import GUESSED, Network
from corpus_db.japanese.tokenizing.tokens import sudachi_tokens
from corpus_db.training.sources import read_sources

CHECKPOINT = Path(".cache/tagger/checkpoint.pt")

# How often a sentence of each source is drawn. Learners write like textbooks, and seldom about old Kyoto.
_EMPHASIS = {"tatoeba": 2.2, "real-persona-chat": 0.9, "asdc": 0.3, "kyoto-wiki": 0.25, "jaquad": 0.7}
_SHORTEST, _LONGEST = 6, 90
_SENTENCES_FOR_VOCABULARY, _MOST_FEATURES = 500_000, 48_000
_TOKENS_PER_BATCH = 1100
_RATE, _EMBEDDING_RATE = 2.2e-3, 9e-3
_GUESS_WEIGHT = 0.12
_IGNORED = -100
_SECONDS_BETWEEN_CHECKPOINTS = 120

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class TimeBudget:
    started: float
    seconds: float
    done_before: float
    """The share of the training that an earlier run did."""

    @property
    def done(self) -> float:
        return self.done_before + (1 - self.done_before) * (time.time() - self.started) / self.seconds

    @property
    def pace(self) -> float:
        """Warms up for a minute, holds, and falls to nothing over the second half."""
        return min((time.time() - self.started + 1) / min(60, self.seconds / 10), 1, 2 * (1.005 - self.done))


def train_tagger(corpus: Path, minutes: float, workers: int, checkpoint: Path = CHECKPOINT) -> None:
    """Goes on from the checkpoint, if there is one. Workers update the same weights, without locks."""
    torch.set_num_threads(1)
    sentences = _sentences(corpus)
    saved: dict[str, Any] = torch.load(checkpoint) if checkpoint.exists() else {"done": 0.0}
    vocabulary = saved.get("vocabulary") or _vocabulary(sentences)
    network = Network(len(vocabulary))
    if "weights" in saved:
        network.load_state_dict(saved["weights"])
    network.share_memory()
    schedule = TimeBudget(time.time(), 60 * minutes, min(saved["done"], 0.9))
    trainer = _Trainer(network, vocabulary, sentences, schedule)
    others = [
        torch.multiprocessing.get_context("fork").Process(target=trainer.run_when_idle, daemon=True)
        for _ in range(workers - 1)
    ]
    for other in others:
        other.start()
    trainer.run(checkpoint)


def _sentences(corpus: Path) -> list[str]:
    """Without the text that is set aside, on which the thresholds are set."""
    draw = random.Random(0)
    return [
        line
        for source in read_sources(corpus)
        for line in source.kept
        if _SHORTEST <= len(line) <= _LONGEST
        for _ in range(int(_EMPHASIS.get(source.name, 1.3) + draw.random()))
    ]


def _vocabulary(sentences: Sequence[str]) -> list[str]:
    """Commonest first, after the feature of nothing and that of a sentence's edge."""
    sample = set(random.Random(0).choices(sentences, k=_SENTENCES_FOR_VOCABULARY))
    counts = Counter(each for line in sample for token in sudachi_tokens(line) for each in features(token))
    return ["", "edge", *(each for each, count in counts.most_common(_MOST_FEATURES) if count > 2)]


class _Trainer:
    def __init__(
        self, network: Network, vocabulary: Sequence[str], sentences: Sequence[str], schedule: TimeBudget
    ) -> None:
        self._network, self._vocabulary, self._sentences = network, vocabulary, sentences
        self._schedule = schedule
        self._ids = {feature: at for at, feature in enumerate(vocabulary)}
        words = [at for at, feature in enumerate(vocabulary) if feature[:1] in ("s", "w")][:GUESSED]
        self._guessed = torch.full((len(vocabulary),), GUESSED)
        self._guessed[words] = torch.arange(len(words))

    def run_when_idle(self) -> None:
        os.nice(39)
        self.run(None)

    def run(self, checkpoint: Path | None) -> None:
        network, schedule = self._network, self._schedule
        dense = [weight for name, weight in network.named_parameters() if name != "embedding.weight"]
        optimisers = {
            torch.optim.AdamW(dense, betas=(0.9, 0.98), weight_decay=0.02, fused=True): _RATE,
            torch.optim.SparseAdam([network.embedding.weight]): _EMBEDDING_RATE,
        }
        saved_at, losses, seen = time.time(), [], 0
        for shown, labels in self._batches():
            scores, guesses = network(shown)
            loss = cross_entropy(scores.flatten(0, 1), labels.flatten())
            unchanged = self._guessed[shown[1:-1, :, 0]].where(labels == LABELS.index(KEEP), _IGNORED)
            total = loss + _GUESS_WEIGHT * cross_entropy(guesses.flatten(0, 1), unchanged.flatten())
            torch.autograd.backward(total)
            torch.nn.utils.clip_grad_norm_(dense, 0.5)
            for optimiser, rate in optimisers.items():
                optimiser.param_groups[0]["lr"] = rate * max(schedule.pace, 0)
                optimiser.step()
                optimiser.zero_grad()
            losses.append(loss.item())
            seen += labels.shape[1]
            is_over = schedule.done >= 1
            if is_over or time.time() - saved_at > _SECONDS_BETWEEN_CHECKPOINTS:
                mean = sum(losses) / len(losses)
                _log.info("%d: %.0f%%, %d sentences, loss %.4f", os.getpid(), 100 * schedule.done, seen, mean)
                saved_at, losses = time.time(), []
                if checkpoint:
                    self._save(checkpoint)
            if is_over:
                return

    def _save(self, checkpoint: Path) -> None:
        state = {"weights": self._network.state_dict(), "vocabulary": self._vocabulary}
        checkpoint.parent.mkdir(parents=True, exist_ok=True)
        torch.save(state | {"done": self._schedule.done}, unfinished := checkpoint.with_suffix(".unfinished"))
        unfinished.replace(checkpoint)

    def _batches(self) -> Iterator[tuple[Tensor, Tensor]]:
        """The sentences of a batch are equally long, so nothing is padded."""
        seed = int(self._schedule.started) + os.getpid()
        corrupter, draw = Corrupter(seed), random.Random(seed)
        waiting: dict[int, list[TaggedSentence]] = defaultdict(list)
        while True:
            for sentence in draw.sample(self._sentences, len(self._sentences)):
                example = corrupter.corrupt(sentence)
                length = len(example.tokens)
                waiting[length].append(example)
                if length * len(waiting[length]) >= _TOKENS_PER_BATCH:
                    yield _tensors(waiting.pop(length), self._ids)


def _tensors(examples: Sequence[TaggedSentence], ids: Mapping[str, int]) -> tuple[Tensor, Tensor]:
    edge = [1] + [0] * (FEATURES_PER_TOKEN - 1)
    shown = [
        [edge, *([ids.get(each, 0) for each in features(token)] for token in example.tokens), edge]
        for example in examples
    ]
    labels = [
        [LABELS.index(label) if label else _IGNORED for label in example.labels] for example in examples
    ]
    return torch.tensor(shown).transpose(0, 1), torch.tensor(labels).T
