"""The tagger's network."""

import torch
from torch import Tensor, nn

from bot.checking.tagger.labels import LABELS

GUESSED = 160
"""The commonest words, which the first layer learns to guess from their surroundings."""

_EMBEDDING, _HIDDEN, _GUESS = 128, 144, 96


class Network(nn.Module):
    """Two bidirectional LSTM layers.

    Errors are few, so they teach slowly. The first layer also guesses each word from the words on either
    side, which every token of every sentence teaches, and the second layer sees that guess beside the word.
    """

    def __init__(self, features: int) -> None:
        super().__init__()
        self.embedding = nn.Embedding(features, _EMBEDDING, sparse=True)
        nn.init.normal_(self.embedding.weight, std=0.15)
        self.first = nn.LSTM(_EMBEDDING, _HIDDEN, bidirectional=True)
        self.surroundings = nn.Linear(2 * _HIDDEN, 2 * _GUESS)
        self.guess = nn.Linear(_GUESS, GUESSED + 1)
        self.mix = nn.Linear(2 * _HIDDEN + _GUESS + _EMBEDDING, _EMBEDDING + 32)
        self.norm = nn.LayerNorm(_EMBEDDING + 32)
        self.second = nn.LSTM(_EMBEDDING + 32, _HIDDEN, bidirectional=True)
        self.labels = nn.Sequential(
            nn.Linear(2 * _HIDDEN + _EMBEDDING + 32, 128), nn.ReLU(), nn.Linear(128, len(LABELS))
        )

    def forward(self, features: Tensor) -> tuple[Tensor, Tensor]:
        """From tokens × sentences × features, with an empty token at each end, to labels and guesses."""
        return self.read(self.embedding(features).sum(2))

    def read(self, words: Tensor) -> tuple[Tensor, Tensor]:
        first, _ = self.first(words)
        around = torch.cat([first[:-2, :, :_HIDDEN], first[2:, :, _HIDDEN:]], 2)
        guess = nn.functional.glu(self.surroundings(around), 2)
        mixed = self.norm(torch.relu(self.mix(torch.cat([first[1:-1], guess, words[1:-1]], 2))))
        second, _ = self.second(mixed)
        return self.labels(torch.cat([second, mixed], 2)), self.guess(guess)
