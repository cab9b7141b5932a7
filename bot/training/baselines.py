"""The published methods, each on its own, over our counts. They exist only to be compared with."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from math import log, prod

from bot.checking.collocations.candidates import Candidate, CandidateSource, Proposer
from bot.checking.collocations.confusions import Confusions
from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.fixing import make_fix
from bot.checking.collocations.surroundings import Placed, place
from bot.checking.findings import Finding, Report, WrittenPair
from bot.training.examples import LabelledPair
from corpus_db.japanese.datatypes import Collocation, Slot
from corpus_db.japanese.inflecting.words import noun_slot
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.parsing.pairs import Link, extract_pairs
from corpus_db.usage.reader import Usage

Score = Callable[[Placed, Candidate], float]
Method = Callable[[Placed], Sequence[Collocation]]
"""Gives a pair's fixes, best first; none if it is not flagged."""

_RARE = 3
_LEVELS = 5


def finding_of(text: str, placed: Placed, ranked: Sequence[Collocation], usage: Usage) -> Finding:
    written, spans = placed.collocation, placed.pair.spans
    fixes = tuple(filter(None, (make_fix(text, placed.pair, written, meant, usage) for meant in ranked[:10])))
    return Finding(
        Kind.COLLOCATION, "", spans, "", written, "", "", fixes, pair=WrittenPair(written, "", spans, 0)
    )


class Association:
    """The measures compared in Pereira's thesis, and two more."""

    def __init__(self, evidence: Evidence) -> None:
        self._usage = evidence.usage
        self._sizes: Counter[str] = Counter()
        for collocation, count in self._usage.collocations():
            self._sizes[collocation.pattern] += count

    def _table(self, pair: Collocation) -> tuple[int, int, int, int]:
        first, second = (self._usage.totals(pair.word(slot), slot).get(pair.pattern, 0) for slot in Slot)
        return self._usage.count(pair), first, second, self._sizes[pair.pattern]

    def pmi(self, pair: Collocation) -> float:
        both, first, second, size = self._table(pair)
        return log(both * size / (first * second)) if both else -20

    def npmi(self, pair: Collocation) -> float:
        both, _, _, size = self._table(pair)
        return self.pmi(pair) / log(size / both) if both else -1

    def log_likelihood(self, pair: Collocation) -> float:
        both, first, second, size = self._table(pair)
        cells = (
            (both, first, second),
            (first - both, first, size - second),
            (second - both, size - first, second),
            (size - first - second + both, size - first, size - second),
        )
        return 2 * sum(
            seen * log(seen * size / (row * column)) for seen, row, column in cells if seen and both
        )

    def dice(self, pair: Collocation) -> float:
        both, first, second, _ = self._table(pair)
        return 2 * both / (first + second) if both else 0

    @property
    def measures(self) -> dict[str, Callable[[Collocation], float]]:
        return {
            "count": self._usage.count,
            "PMI": self.pmi,
            "NPMI": self.npmi,
            "log-likelihood": self.log_likelihood,
            "Dice": self.dice,
            "Weighted Dice": self._usage.strength,
        }


class Papers:
    """Liu's and Kochmar's methods are rankers only here, so they flag by Pereira's rule."""

    def __init__(self, evidence: Evidence, confusions: Confusions, taught: Sequence[LabelledPair]) -> None:
        self._evidence, self._usage, self._confusions = evidence, evidence.usage, confusions
        self._proposer, self._association = (
            Proposer(evidence, frozenset(CandidateSource)),
            Association(evidence),
        )
        every, right = Counter[tuple[int, int]](), Counter[tuple[int, int]]()
        for example in taught:
            for rival, is_right in zip(example.rivals, example.is_right, strict=True):
                every.update(self._levels(rival.candidate))
                right.update(self._levels(rival.candidate) * is_right)
        self._odds = {key: (right[key] + 1) / right.total() / (every[key] / every.total()) for key in every}

    @property
    def methods(self) -> dict[str, Method]:
        return {
            "Pereira": self.pereira,
            "Liu, Wible and Tsao": self.liu,
            "Azimov and Bolshakova": self.azimov,
            "AwkChecker": self.awkchecker,
            "Kochmar and Briscoe": self.kochmar,
        }

    def check(self, method: Method, text: str) -> Report:
        findings = []
        for placed in place(extract_pairs(text), self._evidence, self._confusions):
            if placed.pair.link is not Link.GRAMMAR and (ranked := method(placed)):
                findings.append(finding_of(text, placed, ranked, self._usage))
        return Report(findings, ())

    def _substitutes(self, written: Collocation) -> Iterator[Candidate]:
        """Attested pairs that differ in one word, confused with it or related to it."""
        for slot in Slot:
            seen = self._usage.partners(written.word(slot.other), written.pattern, slot.other)
            confused = (meant for meant, _ in self._confusions.of(written, slot).by_meant)
            for word in dict.fromkeys((*confused, *self._usage.similarity.relations(written.word(slot)))):
                if word in seen and word != written.word(slot):
                    yield self._proposer.describe(written, written.with_word(slot, word), self._confusions)

    def _ranked(self, placed: Placed, score: Score, above: float = 0) -> list[Collocation]:
        scored = [(score(placed, c), c.collocation) for c in self._substitutes(placed.collocation)]
        return [meant for value, meant in sorted(scored, reverse=True) if value > above]

    def _is_rare(self, placed: Placed) -> bool:
        return self._usage.count(placed.collocation) < _RARE

    def pereira(self, placed: Placed) -> list[Collocation]:
        def score(_: Placed, candidate: Candidate) -> float:
            return self._usage.strength(candidate.collocation) + 1e-9 if candidate.confusion else 0

        return self._ranked(placed, score) if self._is_rare(placed) else []

    def _levels(self, candidate: Candidate) -> list[tuple[int, int]]:
        relation = candidate.relation
        information = min(max(int(self._association.pmi(candidate.collocation) / 1.5), 0), _LEVELS - 1)
        similarity = max(relation.thesaurus, relation.translation)
        return list(enumerate((information, similarity // 2, relation.shared_collocates // 2)))

    def liu(self, placed: Placed) -> list[Collocation]:
        if not self._is_rare(placed):
            return []
        written, slot = placed.collocation, noun_slot(placed.collocation.pattern)
        partners = islice(self._usage.partners(written.word(slot), written.pattern, slot), 100)
        others = (written.with_word(slot.other, partner) for partner in partners)
        candidates = [self._proposer.describe(written, m, self._confusions) for m in others if m != written]
        candidates.sort(
            key=lambda candidate: -prod(self._odds.get(key, 1) for key in self._levels(candidate))
        )
        return [candidate.collocation for candidate in candidates]

    def _link_probability(self, pair: Collocation) -> float:
        return (self._usage.count(pair) + 0.1) / (
            self._usage.totals(pair.second, Slot.SECOND).get(pair.pattern, 0) + 100
        )

    def azimov(self, placed: Placed) -> list[Collocation]:
        def gain(placed: Placed, candidate: Candidate) -> float:
            word = candidate.collocation.word(candidate.slot)
            links = [(placed, candidate.slot), *placed.links_of(candidate.slot)]
            return (candidate.relation.translation / 10) ** 2 * prod(
                self._link_probability(link.collocation.with_word(slot, word))
                / self._link_probability(link.collocation)
                for link, slot in links
            )

        return self._ranked(placed, gain, above=1)

    def awkchecker(self, placed: Placed) -> list[Collocation]:
        """Substitutions of words and of particles; the latter are the closer edits."""
        written, count = placed.collocation, self._usage.count
        others = {
            c.collocation: 0.05
            for c in self._substitutes(written)
            if c.relation.translation or c.relation.thesaurus
        }
        for candidate in self._proposer.propose(written, self._confusions):
            if (candidate.collocation.first, candidate.collocation.second) == (written.first, written.second):
                others[candidate.collocation] = 0.2
        ranked = sorted(others, key=lambda other: -others[other] * count(other))
        return ranked if ranked and count(written) - others[ranked[0]] * count(ranked[0]) < -0.5 else []

    def kochmar(self, placed: Placed) -> list[Collocation]:
        def score(placed: Placed, candidate: Candidate) -> float:
            relation, confusion = candidate.relation, candidate.confusion
            weight = confusion.weight**2 if confusion else 0.1 * bool(relation.thesaurus or relation.sound)
            total = self._confusions.of(placed.collocation, candidate.slot).total_weight + 1
            return self._usage.count(candidate.collocation) * weight / total

        return self._ranked(placed, score) if self._is_rare(placed) else []
