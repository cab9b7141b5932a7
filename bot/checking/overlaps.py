"""What becomes of two findings on the same words: one stands, and may borrow the other's best fix."""

from collections.abc import Sequence
from dataclasses import replace

from bot.checking.analysis import Analysis
from bot.checking.collocations.candidates import share_kanji
from bot.checking.collocations.causatives import CAUSATIVE_RULE
from bot.checking.findings import Finding, Fix, intersect
from corpus_db.japanese.datatypes import Pattern, Slot, Span
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.keys import FormKey, Key, Kind
from corpus_db.usage.reader import IN_USE

MOST_FIXES = 3
_WELL_ATTESTED, _TIMES_RARER = 10, 10


def garbles(sure: Finding, other: Finding) -> bool:
    """Around a word that does not exist the analysis is unsound, so what is found there can wait."""
    start, end = other.extent
    is_broken = sure.doubt == 1 and sure.kind in (Kind.CONJUGATION, Kind.SPELLING)
    return is_broken and intersect(sure.spans, [(start - 1, end + 1)])


def reaches_over(finding: Finding, other: Finding) -> bool:
    """In 家に帰て休む the noun is paired with 休む only because its own verb is broken."""
    (_, left), (right, _), (start, end) = finding.spans[0], finding.spans[-1], other.extent
    return finding.is_counted and other.kind is Kind.CONJUGATION and left <= start and end <= right


def may_follow_from(analysis: Analysis, found: Finding, earlier: Finding) -> bool:
    """In 姉に助けを探す the に looks wrong only until the verb is 求める, so it can wait."""
    is_guess = found.kind is Kind.PARTICLE and found.doubt < 1
    return (
        is_guess
        and _wants_another_verb(earlier)
        and any(
            (pair.particle,) == found.spans and pair.second_span == earlier.spans[-1]
            for pair in analysis.pairs
        )
    )


def read_kana_differently(rival: Finding, found: Finding) -> bool:
    is_in_kana = rival.kind is Kind.CONJUGATION and not has_kanji(rival.phrase)
    is_by_rule = (found.doubt == 1 and not found.can_wait) or found.kind is Kind.CONJUGATION
    return is_in_kana and is_by_rule and any(fix.edits != rival.fixes[0].edits for fix in found.fixes[:1])


def gives_way(rival: Finding, found: Finding) -> bool:
    """影響を及ぼす is in use, and 影響を波及させる only possible."""
    return (
        rival.rule == CAUSATIVE_RULE and _wants_another_verb(found) and found.fixes[0].count >= _WELL_ATTESTED
    )


def to_lend(found: Finding, rival: Finding) -> tuple[Fix, ...]:
    """Only a pair takes a second opinion. In 言葉を心に保留する each noun has its own verb to offer."""
    if not rival.is_counted:
        return ()
    if not found.is_counted:
        return found.fixes
    is_same_doubt = found.spans[-1] == rival.spans[-1] and all(map(_wants_another_verb, (found, rival)))
    return found.fixes[:1] if is_same_doubt and _keeps_a_kanji(found) else ()


def _keeps_a_kanji(finding: Finding) -> bool:
    """Of its verb. Otherwise it is only what the other noun usually takes: 庭でする, for 庭で鳥が泣く."""
    written, meant = finding.pair, finding.fixes[0].pair
    return bool(written and meant and share_kanji(written.collocation.second, meant.second))


def _wants_another_verb(finding: Finding) -> bool:
    meant = finding.fixes[0].pair if finding.fixes else None
    is_same_but_for_it = bool(meant and finding.pair and meant[:2] == finding.pair.collocation[:2])
    return finding.rule == "word-choice" and is_same_but_for_it


def overlap(earlier: Finding, found: Finding) -> bool:
    """赤いの紙を粘る has two errors, though both are marked on 紙."""
    if earlier.kind is Kind.STRUCTURE and earlier.pair and found.is_counted and found.fixes:
        shares_one_word = len({*earlier.spans} & {*found.spans}) == 1
        if shares_one_word and not intersect(_edited(earlier), _edited(found)):
            return False
    return intersect(_place_of(earlier), _place_of(found))


def _edited(finding: Finding) -> list[Span]:
    return [edit[:2] for fix in finding.fixes for edit in fix.edits]


def _place_of(finding: Finding) -> list[Span]:
    """Its words and all that its fixes change. A pair takes in the particle after its first word."""
    edits = [(start, end) for start, end in _edited(finding) if start < end]
    is_of_a_pair = finding.kind is Kind.COLLOCATION and len(finding.spans) == 2
    joint = [(finding.spans[0][1], finding.spans[0][1] + 1)] if is_of_a_pair else []
    return [*finding.spans, *edits, *joint]


def with_second_opinion(finding: Finding, other: Finding, fixes: Sequence[Fix]) -> Finding:
    """A changed particle keeps the learner's words, so where the tagger is sure of one it goes first."""
    if not fixes or any(_is_the_same(fix, fixes[0]) for fix in finding.fixes[:1]):
        return finding
    [fix] = fixes
    key: Key = fix.pair or FormKey(other.kind, fix.phrase)
    if other.is_counted and finding.pair and fix.pair:
        # What is learnt and reviewed is the pair that was flagged.
        key = finding.pair.collocation.with_word(Slot.SECOND, fix.pair.second)
    fix = replace(fix, key=key, reason=fix.reason or other.message)
    own = [each for each in finding.fixes if not _is_the_same(each, fix)]
    if _is_overshadowed(fix, other, finding):
        return finding
    if other.kind is Kind.COLLOCATION or finding.rule == "twin" or other.doubt <= finding.doubt:
        return replace(finding, fixes=(own[0], fix, *own[1:])[:MOST_FIXES])
    # Of two particles for one place, only the surer is worth a button.
    own = [each for each in own if [edit[:2] for edit in each.edits] != [edit[:2] for edit in fix.edits]]
    return replace(finding, fixes=(fix, *own)[:MOST_FIXES], message=fix.reason, hint=other.hint)


def _is_the_same(one: Fix, other: Fix) -> bool:
    return one.edits == other.edits or one.phrase == other.phrase


def _is_overshadowed(fix: Fix, own: Finding, other: Finding) -> bool:
    """Beside ピアノを弾く nothing speaks for ピアノで遊ぶ, nor for 日に決める beside 日が決まる."""
    best = other.fixes[0].count
    is_rare = fix.count < max(IN_USE, best / _TIMES_RARER)
    if other.rule == "twin" and other.pair and best:
        return is_rare or other.pair.collocation.pattern is Pattern.GA
    # Beside another verb, the other of を and が changes who acts: せきをする, for せきが出る.
    patterns = {fix.pair and fix.pair.pattern, other.pair and other.pair.collocation.pattern}
    is_turned = patterns == {Pattern.WO, Pattern.GA} and _wants_another_verb(other)
    return (is_turned or is_rare) and own.doubt <= other.doubt
