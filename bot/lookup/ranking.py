"""Orders a word's pairs by what a learner needs first."""

from asyncio import to_thread
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from bot.features import Request
from bot.lookup.partners import Partner, Shown, stands_alone
from bot.lookup.wording import counts_for, usage_for
from corpus_db.japanese.datatypes import Pattern, Slot
from corpus_db.japanese.wordlists import lexicon
from corpus_db.reference.counts import Attested, Frame
from corpus_db.usage.reader import ALL

# These say less about how a word is used than their counts suggest.
_PATTERN_WEIGHTS = {Pattern.NOUN_NOUN: 0.2, Pattern.TO: 0.4, Pattern.DE: 0.6, Pattern.ADVERB_VERB: 0.6}
_LEVEL_WEIGHTS = {5: 1.0, 4: 0.9, 3: 0.75, 2: 0.65, 1: 0.6, None: 0.5}
_WRITTEN_WEIGHT = 0.25
_DICTIONARY_WEIGHT = 1.4
_POSITION_WEIGHT = 0.5
_CARD_ROWS = 6
_CARD_FRAMES = 4
_CARD_FRAMES_READ = 6


async def frames_of(request: Request, lemma: str) -> list[Frame]:
    """Those in which the word is seen, the most used first."""
    totals = await counts_for(request).frames(lemma)
    return sorted(totals, key=lambda frame: -totals[frame] * _PATTERN_WEIGHTS.get(frame.pattern, 1))


async def best_partners(request: Request, frame: Frame, limit: int) -> list[Partner]:
    found = [(frame, each) for each in await counts_for(request).attested(frame)]
    return await to_thread(lambda: [partner for _, partner in islice(_ranked(request, found), limit)])


async def frames_with_partners(request: Request, frames: Sequence[Frame]) -> list[Frame]:
    """Judged by their commonest few, which is enough to offer a frame."""
    counts = counts_for(request)
    found = {frame: [(frame, each) for each in await counts.attested(frame, limit=12)] for frame in frames}
    return await to_thread(lambda: [frame for frame in frames if next(_ranked(request, found[frame]), None)])


async def first_page(request: Request, lemma: str) -> dict[Frame, list[Partner]]:
    """The word's best pairs in any pattern, grouped by pattern."""
    counts, frames = counts_for(request), await frames_of(request, lemma)
    found = [(frame, each) for frame in frames[:_CARD_FRAMES_READ] for each in await counts.attested(frame)]
    vouched = [(frame, each) for frame, each in found if _is_vouched_for(each)]
    return await to_thread(lambda: _grouped(_ranked(request, vouched)) or _grouped(_ranked(request, found)))


def _is_vouched_for(found: Attested) -> bool:
    """A few sightings may be slips or misparses, above all of a lone kanji. They show for want of better."""
    if found.examples or found.is_in_dictionary:
        return found.times > 1
    is_short = any(len(lemma) == 1 for lemma in (found.collocation.first, found.collocation.second))
    return found.times >= (5 if is_short else 3)


def _grouped(ranked: Iterable[tuple[Frame, Partner]]) -> dict[Frame, list[Partner]]:
    groups: dict[Frame, list[Partner]] = {}
    for frame, partner in ranked:
        if frame in groups or len(groups) < _CARD_FRAMES:
            groups.setdefault(frame, []).append(partner)
        if sum(map(len, groups.values())) == _CARD_ROWS:
            break
    # What a verb takes comes before how often or how well it is done.
    return dict(sorted(groups.items(), key=lambda group: _lists_adverbs(group[0])))


def _lists_adverbs(frame: Frame) -> bool:
    return frame.pattern is Pattern.ADVERB_VERB and frame.slot is Slot.SECOND


def _ranked(request: Request, found: Iterable[tuple[Frame, Attested]]) -> Iterator[tuple[Frame, Partner]]:
    usage = usage_for(request)
    shown = Shown(usage)
    scored = [(_worth(request, frame, each), frame, each) for frame, each in found]
    for worth, frame, each in sorted(scored, key=lambda row: -row[0]):
        if stands_alone(usage, each) and (phrase := shown.add(each.collocation, frame.slot.other)):
            yield frame, Partner(each.collocation, phrase, each.times, worth)


def _worth(request: Request, frame: Frame, found: Attested) -> float:
    """Everyday use leads. Association alone would put 電車に間に合う before 電車に乗る."""
    partner = found.collocation.word(frame.slot.other)
    use = found.times * max(1 - found.part_share, 0.1) * _PATTERN_WEIGHTS.get(frame.pattern, 1)
    if request.style == ALL:
        # Whoever chose a style asked for its counts as they are.
        use *= _WRITTEN_WEIGHT + (1 - _WRITTEN_WEIGHT) * found.everyday_share
        # Tatoeba was written for learners, and offsets the corpus's pet subjects, such as hotel rooms.
        use *= (1 + found.examples) ** 0.8
    worth: float = use**0.6 * (found.strength + 0.002) ** 0.25
    worth *= _LEVEL_WEIGHTS[request.services.reference.level(partner)]
    worth *= _DICTIONARY_WEIGHT if found.is_in_dictionary else 1
    return worth * (_POSITION_WEIGHT if partner in lexicon.POSITION_NOUNS else 1)
