"""The checker: text in, findings out."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from bot.checking.candidates import ALL_SOURCES, Candidate, Proposer, Source
from bot.checking.confusions import Confusions
from bot.checking.evidence import Evidence
from bot.checking.findings import Change, Finding, Fix, Lesson, Mistake, Preferences
from bot.checking.fixing import make_fix, written_phrase
from bot.checking.judge import Judge
from bot.checking.ranking import Ranked, worth_offering
from bot.checking.reasons import reason_for
from bot.checking.setting import Placed, place
from bot.checking.slips import find_slips
from bot.checking.trees import Weights, probability, shipped_weights
from corpus_db.japanese.chunks import chunk
from corpus_db.japanese.model import Collocation, Pattern, Slot
from corpus_db.japanese.pairs import Link, find_pairs
from corpus_db.japanese.tokens import tokenize
from corpus_db.japanese.words import noun_slot
from corpus_db.usage.confusions import ConfusionSet
from corpus_db.usage.reader import Usage

_DEFAULTS = Preferences()
_MOST_FIXES = 10
_MOST_ALTERNATIVES = 30
_DISPUTED_PENALTY = 4.0
_ATTESTED_IN_STYLE = 3


class Checker:
    def __init__(
        self,
        usage: Usage,
        weights: Weights | None = None,
        starting_set: Confusions | None = None,
        sources: frozenset[Source] = ALL_SOURCES,
    ) -> None:
        self._usage = usage
        self._weights = weights or shipped_weights()
        self._stored = ConfusionSet(usage)
        self._starting_set = self._confusions = starting_set or Confusions(self._stored.written_as)
        self._lessons: frozenset[Lesson] = frozenset()
        self._disputed: frozenset[Collocation] = frozenset()
        self._evidence = Evidence(usage)
        self._proposer = Proposer(self._evidence, sources)
        self._judge = Judge(self._evidence, self._proposer, self._weights)

    def teach(self, lessons: Iterable[Lesson], disputed: Iterable[Collocation]) -> None:
        """Replaces what has been learnt for everyone: agreed corrections, and pairs agreed to be fine."""
        self._lessons, self._disputed = frozenset(lessons), frozenset(disputed)
        self._confusions = self._starting_set.with_lessons(sorted(self._lessons))

    @property
    def taught(self) -> tuple[frozenset[Lesson], frozenset[Collocation]]:
        return self._lessons, self._disputed

    def check(self, text: str, preferences: Preferences = _DEFAULTS) -> list[Finding]:
        """Every pair in the text, in order."""
        tokens = tokenize(text)
        confusions = self._confusions.with_lessons(preferences.lessons)
        pairs = find_pairs(tokens, chunk(tokens))
        usage = self._usage.in_style(preferences.style)
        slips = [
            s for s in find_slips(text, tokens, pairs, usage) if s.collocation not in preferences.silenced
        ]
        findings = [
            self._finding(text, placed, usage, confusions, preferences)
            for placed in place(pairs, self._evidence, confusions)
        ]
        settled = _one_flag_per_word(slips + findings)
        return sorted(
            (f for f in settled if f.flagged or f.pair.link is not Link.RELATIVE), key=lambda f: f.pair.spans
        )

    def _finding(
        self, text: str, placed: Placed, usage: Usage, confusions: Confusions, preferences: Preferences
    ) -> Finding:
        pair, written = placed.pair, placed.collocation
        finding = Finding(pair, written, written_phrase(pair, written), usage.count(written))
        in_own_text = 0 if usage is self._usage else finding.count - self._usage.count(written)
        if written in preferences.silenced or in_own_text >= _ATTESTED_IN_STYLE:
            return finding
        threshold = self._weights.thresholds[preferences.sensitivity]
        verdict = self._judge.verdict(placed, confusions, threshold)
        if verdict is None:
            return finding
        log_odds = verdict.log_odds - _DISPUTED_PENALTY * (written in self._disputed)
        fixes: tuple[Fix, ...] = ()
        if log_odds >= threshold:
            fixes = self._best_fixes(text, placed, verdict.ranked, preferences)
        return replace(finding, doubt=probability(log_odds), flagged=bool(fixes), fixes=fixes)

    def _best_fixes(
        self, text: str, placed: Placed, ranked: Ranked, preferences: Preferences
    ) -> tuple[Fix, ...]:
        """The learner's own earlier choice, then what others agreed on, then the ranker's order."""

        def precedence(candidate: Candidate) -> tuple[bool, bool]:
            lesson = Lesson(placed.collocation, candidate.collocation)
            return lesson not in preferences.lessons, lesson not in self._lessons

        taught = [rival.candidate for _, rival in ranked if not all(precedence(rival.candidate))]
        candidates = taught + worth_offering(ranked)
        fixes = self._fixes(text, placed, sorted(candidates, key=precedence), preferences)
        return tuple(islice(fixes, _MOST_FIXES))

    def _fixes(
        self, text: str, placed: Placed, candidates: Iterable[Candidate], preferences: Preferences
    ) -> Iterator[Fix]:
        usage, written = self._usage.in_style(preferences.style), placed.collocation
        slot = noun_slot(written.pattern)
        sentences = set()
        for candidate in candidates:
            meant, confusion = candidate.collocation, candidate.confusion
            if meant.word(slot) == placed.judged.word(slot):
                meant = meant.with_word(slot, written.word(slot))
            reason = reason_for(placed.judged, candidate, self._usage)
            fix = make_fix(
                text, placed.pair, written, meant, usage, reason, confusion.spelling if confusion else ""
            )
            if fix and fix.sentence not in sentences:
                sentences.add(fix.sentence)
                yield fix

    def alternatives(
        self, text: str, finding: Finding, keep: Slot | None = None, preferences: Preferences = _DEFAULTS
    ) -> list[Fix]:
        """Other pairs that keep one word, or either: the finding's own fixes, then the ranker's order."""
        confusions = self._confusions.with_lessons(preferences.lessons)
        usage, placed = self._usage.in_style(preferences.style), self._place(finding, confusions)
        written = placed.judged
        proposed = [candidate.collocation for candidate in self._proposer.propose(written, confusions)]
        for slot in Slot:
            partners = islice(usage.partners(written.word(slot), written.pattern, slot), _MOST_ALTERNATIVES)
            proposed += (written.with_word(slot.other, partner) for partner in partners)
        candidates = [
            self._proposer.describe(written, meant, confusions)
            for meant in dict.fromkeys(proposed)
            if meant != written
            and usage.count(meant)
            and (keep is None or meant.word(keep) == written.word(keep))
        ]
        ranked = (rival.candidate for _, rival in self._judge.rank(placed, candidates, confusions))
        own = (
            f
            for f in finding.fixes
            if keep is None or f.collocation.word(keep) == finding.collocation.word(keep)
        )
        return list(
            {fix.sentence: fix for fix in (*own, *self._fixes(text, placed, ranked, preferences))}.values()
        )

    def _place(self, finding: Finding, confusions: Confusions) -> Placed:
        if finding.collocation.pattern is Pattern.NOUN_NOUN:
            return Placed(finding.pair, finding.collocation, finding.collocation)
        tokens = finding.pair.tokens
        others = [p for p in find_pairs(tokens, chunk(tokens)) if p.spans != finding.pair.spans]
        near = [p for p in others if not set(p.spans).isdisjoint(finding.pair.spans)]
        return place([finding.pair, *near], self._evidence, confusions)[0]

    def fix_for(self, text: str, finding: Finding, collocation: Collocation) -> Fix | None:
        """Any other pair written in this one's place; None if it cannot be inflected to fit."""
        offered = next((fix for fix in finding.fixes if fix.collocation == collocation), None)
        return offered or make_fix(text, finding.pair, finding.collocation, collocation, self._usage)

    def confusable(self, lemma: str) -> list[str]:
        """Words that learners confuse with this one, either way round; the commonest first."""
        weights: dict[str, int] = {}
        for confusion in (*self._confusions.written_as(lemma), *self._stored.meant_as(lemma)):
            other = confusion.meant if confusion.written == lemma else confusion.written
            weights[other] = weights.get(other, 0) + confusion.weight**2 + len(confusion.partners)
        return sorted((other for other in weights if other != lemma), key=weights.__getitem__, reverse=True)

    def mistakes_for(self, collocation: Collocation) -> list[Mistake]:
        """What the starting set says learners write instead; those listed for this very pair first."""
        mistakes = [
            Mistake(
                collocation.with_word(slot, confusion.written)._replace(pattern=confusion.written_pattern),
                confusion.reason,
                confusion.weight,
                collocation.word(slot.other) in confusion.partners,
            )
            for slot in Slot
            for confusion in self._stored.meant_as(collocation.word(slot))
            if confusion.slot is slot and confusion.meant_pattern is collocation.pattern
        ]
        return sorted(mistakes, key=lambda mistake: (not mistake.is_listed, -mistake.weight))


def _one_flag_per_word(findings: Sequence[Finding]) -> Iterator[Finding]:
    """A wrong verb spoils every pair it is in; only the most doubtful of them is the learner's to mend."""
    flagged: set[tuple[int, int]] = set()
    slips = {f.pair.spans for f in findings if f.fixes and f.fixes[0].change is Change.STRUCTURE}
    for finding in sorted(findings, key=lambda finding: -finding.doubt):
        if not finding.flagged:
            if finding.pair.spans not in slips:
                yield finding
        elif flagged.isdisjoint(finding.pair.spans):
            flagged.update(finding.pair.spans)
            yield finding
        else:
            yield replace(finding, flagged=False, fixes=())
