"""Reads the counts through aiosqlite, for the features that show them."""

import json
from array import array
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import aiosqlite

from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.japanese.inflecting.words import noun_slot
from corpus_db.usage.reader import ALL, CUT, DICTIONARY, PATTERNS, weighted_dice

_EVERYDAY = "everyday"
_CONSIDERED = 120
_PARTNERS = """
SELECT style, partners, counts FROM usage_partners
WHERE style IN (SELECT value FROM json_each(?)) AND lemma = ? AND pattern = ? AND slot = ?
"""
_TOTALS_AND_EXAMPLES = """
SELECT
    (SELECT total FROM usage_partners
     WHERE style = :style AND lemma = value AND pattern = :pattern AND slot = 1 - :slot),
    (SELECT count(*) FROM examples
     WHERE first = iif(:slot, value, :lemma) AND pattern = :pattern AND second = iif(:slot, :lemma, value))
FROM json_each(:partners) ORDER BY key
"""


class Frame(NamedTuple):
    """A word in its place in a pattern, with the other place open."""

    lemma: str
    pattern: Pattern
    slot: Slot

    def filled(self, partner: str) -> Collocation:
        return Collocation(self.lemma, self.pattern, self.lemma).with_word(self.slot.other, partner)


class Attested(NamedTuple):
    """What the store knows of a pair. The two shares are of the shipped counts, whatever the style."""

    collocation: Collocation
    times: int
    strength: float
    """Weighted Dice."""
    everyday_share: float
    part_share: float
    """How often the noun was only a counter or the end of a compound."""
    is_in_dictionary: bool
    examples: int


class Counts:
    """The counts of one style."""

    def __init__(self, connection: aiosqlite.Connection, style: str = ALL) -> None:
        self._connection = connection
        self.style = style

    def in_style(self, style: str) -> "Counts":
        return Counts(self._connection, style)

    async def partners(self, frame: Frame) -> Mapping[str, int]:
        """Commonest first."""
        return (await self._partners(frame, [self.style]))[self.style]

    async def count(self, collocation: Collocation) -> int:
        # A noun has far fewer partners to read than a verb.
        slot = noun_slot(collocation.pattern)
        partners = await self.partners(Frame(collocation.word(slot), collocation.pattern, slot))
        return partners.get(collocation.word(slot.other), 0)

    async def frames(self, lemma: str) -> dict[Frame, int]:
        """The places in which a word is seen, and how often."""
        rows = await self._connection.execute_fetchall(
            "SELECT pattern, slot, total FROM usage_partners WHERE style = ? AND lemma = ?",
            (self.style, lemma),
        )
        return {Frame(lemma, PATTERNS[pattern], Slot(slot)): total for pattern, slot, total in rows}

    async def attested(self, frame: Frame, limit: int = _CONSIDERED) -> list[Attested]:
        """The frame's commonest pairs, commonest first."""
        seen = await self._partners(frame, [self.style, ALL, _EVERYDAY, CUT, DICTIONARY])
        counts = seen[self.style]
        partners, total = list(counts)[:limit], sum(counts.values())
        rows = await self._connection.execute_fetchall(
            _TOTALS_AND_EXAMPLES, {**frame._asdict(), "style": self.style, "partners": json.dumps(partners)}
        )
        return [
            Attested(
                frame.filled(partner),
                counts[partner],
                weighted_dice(counts[partner], total, their_total or counts[partner]),
                seen[_EVERYDAY].get(partner, 0) / seen[ALL].get(partner, 1),
                seen[CUT].get(partner, 0) / seen[ALL].get(partner, 1),
                partner in seen[DICTIONARY],
                examples,
            )
            for partner, (their_total, examples) in zip(partners, rows, strict=True)
        ]

    async def triples(self, lemma: str) -> list[tuple[str, int]]:
        """Three-word collocations in the shipped counts, commonest first."""
        rows = await self._connection.execute_fetchall(
            "SELECT phrase, count FROM usage_triples WHERE lemma = ? ORDER BY count DESC", (lemma,)
        )
        return [(row[0], row[1]) for row in rows]

    async def _partners(self, frame: Frame, styles: Sequence[str]) -> defaultdict[str, dict[str, int]]:
        by_style: defaultdict[str, dict[str, int]] = defaultdict(dict)
        rows = await self._connection.execute_fetchall(_PARTNERS, (json.dumps(styles), *frame))
        for style, partners, counts in rows:
            by_style[style] = dict(zip(partners.split("\t"), array("I", counts), strict=True))
        return by_style
