"""All the nouns that one predicate takes, packed so that even する's load at once and take little memory."""

from array import array
from bisect import bisect_left
from collections.abc import Iterable, Mapping
from zlib import crc32

from corpus_db.japanese.datatypes import Pattern


def pooled_pattern(pattern: Pattern) -> Pattern:
    return Pattern.GA_ADJECTIVE if pattern is Pattern.ADJECTIVE_NOUN else pattern


def fingerprint(lemma: str) -> int:
    return crc32(lemma.encode())


def freedom(one_offs: int, total: int) -> float:
    """The share of a word's uses that are one-offs: the chance that its next partner is a new one."""
    return (one_offs + 1) / (total + 2)


def pack(counts: Mapping[str, int]) -> tuple[int, int, bytes, bytes]:
    """The arguments of a `PartnerCounts`."""
    keys, numbers = zip(*sorted(zip(map(fingerprint, counts), counts.values(), strict=True)), strict=True)
    return sum(numbers), numbers.count(1), array("I", keys).tobytes(), array("I", numbers).tobytes()


class PartnerCounts:
    """Words are known by checksum alone. One in some 300,000 absent words is taken for another."""

    __slots__ = ("_counts", "_keys", "freedom", "total", "variety")

    def __init__(self, total: int = 0, one_offs: int = 0, keys: bytes = b"", counts: bytes = b"") -> None:
        self._keys, self._counts = array("I", keys), array("I", counts)
        self.total, self.variety = total, len(self._keys)
        self.freedom = freedom(one_offs, total)

    def counts(self, fingerprints: Iterable[int]) -> list[int]:
        keys, counts, last = self._keys, self._counts, self.variety - 1
        if last < 0:
            return []
        return [
            counts[at] if keys[at := bisect_left(keys, key, 0, last)] == key else 0 for key in fingerprints
        ]

    def get(self, lemma: str, default: int, /) -> int:
        at = bisect_left(self._keys, key := fingerprint(lemma))
        return self._counts[at] if at < self.variety and self._keys[at] == key else default
