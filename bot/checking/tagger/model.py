"""Runs the shipped network with onnxruntime, which is loaded when it is first needed."""

import json
import logging
import threading
import zlib
from array import array
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from math import log
from pathlib import Path
from typing import NamedTuple

from bot.checking.tagger.labels import FEATURES_PER_TOKEN, KEEP, LABELS, features
from bot.checking.trees import Trees
from corpus_db.japanese.datatypes import Edit, PartOfSpeech, Token, apply_edits
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.usage.connection import remembered
from corpus_db.usage.figures import DATA

NETWORK = DATA / "tagger.onnx"
SETTINGS = DATA / "tagger.json"

_EDGE = array("q", [1] + [0] * (FEATURES_PER_TOKEN - 1)).tobytes()
_LONGEST_SENTENCE = 120
_NEARBY, _CONTEXT = 6, 60
NO_DOUBT = 0.002
_GREATEST_DOUBT = 1 - 1e-6

_log = logging.getLogger(__name__)


class Suspicion(NamedTuple):
    at: int
    doubt: float
    """That the token is not as a native would have it."""
    labels: Sequence[tuple[str, float]]
    """What would mend it, likeliest first, each with its share of the doubt."""

    def share_of(self, *families: str) -> float:
        return sum(share for label, share in self.labels if label.startswith(families))

    @property
    def log_odds(self) -> float:
        doubt = min(self.doubt, _GREATEST_DOUBT)
        return log(doubt / (1 - doubt))


@dataclass(frozen=True)
class TaggerSettings:
    checksum: int
    """Of the network that the rest was fitted to."""
    judge: Trees
    thresholds: Mapping[str, float]
    """The judge's least log-odds for a flag, by sensitivity."""


class _Network:
    def __init__(self, path: Path) -> None:
        # Together these take a sixth of a second to load.
        import numpy
        import onnxruntime

        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads, options.enable_cpu_mem_arena = 1, False
        self._session = onnxruntime.InferenceSession(path, options, ["CPUExecutionProvider"])
        self._from_bytes = numpy.frombuffer
        described = self._session.get_modelmeta().custom_metadata_map
        self._labels: list[str] = json.loads(described["labels"])
        if not set(self._labels) <= set(LABELS):
            raise ValueError("it was trained with other labels")
        # By their hashes, since a dictionary of the features would take 7 MB.
        hashes = numpy.fromiter(map(hash, json.loads(described["vocabulary"])), "int64")
        order = hashes.argsort()
        self._ids, self._hashes = array("q", order.tobytes()), array("q", hashes[order].tobytes())
        self._ids_of, self._id_of = remembered(self._look_up, 5000), remembered(self._search, 1000)
        self._keep = self._labels.index(KEEP)

    def _look_up(self, surface: str, lemma: str, pos: PartOfSpeech) -> bytes:
        return array("q", map(self._id_of, features(Token(surface, lemma, "", "", pos, 0, 0)))).tobytes()

    def _search(self, feature: str) -> int:
        at = bisect_left(self._hashes, wanted := hash(feature))
        return self._ids[at] if at < len(self._ids) and self._hashes[at] == wanted else 0

    def read(self, tokens: Sequence[Token], start: int, end: int, least: float) -> Iterator[Suspicion]:
        shown = [_EDGE, *[self._ids_of(t.surface, t.lemma, t.pos) for t in tokens[start:end]], _EDGE]
        ids = self._from_bytes(b"".join(shown), "int64").reshape(-1, 1, FEATURES_PER_TOKEN)
        [chances] = self._session.run(None, {"features": ids})
        for at, kept in enumerate(chances[:, 0, self._keep].tolist()):
            if (doubt := 1 - kept) >= least:
                shares = zip(self._labels, (chances[at, 0] / doubt).tolist(), strict=True)
                labels = sorted((each for each in shares if each[0] != KEEP), key=lambda each: -each[1])
                yield Suspicion(start + at, doubt, labels[:4])


class Tagger:
    """May be used from any thread. With a missing or damaged file it says so once, and suspects nothing."""

    def __init__(self, network: Path = NETWORK, settings: Path | TaggerSettings = SETTINGS) -> None:
        self._files = network, settings
        self._lock = threading.Lock()
        self._network: _Network | None = None
        self.settings: TaggerSettings
        """Set once the network has loaded."""
        self._fault: str | None = None
        self._doubts_in = lru_cache(32)(self._read_text)

    @property
    def fault(self) -> str:
        """Why it cannot run; empty if it can."""
        if self._fault is None:
            with self._lock:
                if self._fault is None:
                    self._fault = self._load()
        return self._fault

    def _load(self) -> str:
        network, settings = self._files
        try:
            if isinstance(settings, Path):
                stored = json.loads(settings.read_bytes())
                settings = TaggerSettings(**stored | {"judge": Trees(**stored["judge"])})
            if zlib.crc32(network.read_bytes()) != settings.checksum:
                raise ValueError("the file is damaged")
            self._network, self.settings = _Network(network), settings
        except Exception as error:  # onnxruntime's errors have no common class.
            cause = "the file is missing" if isinstance(error, FileNotFoundError) else error
            fault = (
                f"Cannot use the sentence model {network}: {cause}. Most wrong particles will be missed "
                "until Shikkuri is installed again; the other checks go on."
            )
            _log.warning(fault)
            return fault
        return ""

    def read(self, tokens: Sequence[Token], least_doubt: float) -> Iterator[Suspicion]:
        if self.fault or not self._network:
            return
        start = 0
        for end, token in enumerate(tokens, 1):
            is_break = token.pos.major == "空白"
            if (
                is_break
                or token.pos.minor == "句点"
                or end == len(tokens)
                or end - start == _LONGEST_SENTENCE
            ):
                if end - is_break - start > 2:
                    yield from self._network.read(tokens, start, end - is_break, least_doubt)
                start = end

    def doubt_after(self, text: str, edit: Edit) -> float:
        """The greatest doubt near the place, once the edit is made."""
        start = max(edit.start - _CONTEXT, 0)
        mended = apply_edits(text[: edit.end + _CONTEXT], [edit])[start:]
        left, right = edit.start - start - _NEARBY, edit.start - start + len(edit.replacement) + _NEARBY
        return max((doubt for at, doubt in self._doubts_in(mended) if left <= at < right), default=NO_DOUBT)

    def _read_text(self, text: str) -> Sequence[tuple[int, float]]:
        tokens = tokenize(text)
        return [(tokens[each.at].start, each.doubt) for each in self.read(tokens, NO_DOUBT)]


@cache
def shipped_tagger() -> Tagger:
    return Tagger()
