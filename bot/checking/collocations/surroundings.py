"""A pair in its sentence: what it is taken to be, and what stands around it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from bot.checking.collocations.confusions import Confusions
from bot.checking.collocations.evidence import Evidence
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.japanese.inflecting.words import noun_slot
from corpus_db.japanese.parsing.chunks import Voice
from corpus_db.japanese.parsing.pairs import Link, NounClass, Pair
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.confusions import Confusion

_HARDLY_KNOWN, _WELL_KNOWN, _WELL_KNOWN_PERSON = 5, 20, 100
_ANY_PERSON = "友達"
_HOMOGRAPHS = {"通っ": ("通う", "通る")}
_SUITED = 2.0
_NO_OTHER_HEAD = -12.0
_PASSIVE, _CAUSATIVE = int(Voice.PASSIVE), int(Voice.CAUSATIVE | Voice.FAVOUR)


@dataclass(slots=True)
class Placed:
    pair: Pair
    collocation: Collocation
    judged: Collocation
    """The same, but with a well-known stand-in for a noun that the corpus hardly has."""
    links: list["Placed"] = field(default_factory=list)
    """The other pairs that share a word with this one."""

    def links_of(self, slot: Slot) -> list[tuple["Placed", Slot]]:
        """The pairs that would change along with one word of this, and where it stands in each."""
        start = self.pair.mention(slot).start
        return [(link, own) for link in self.links for own in Slot if link.pair.mention(own).start == start]


class PairPosition(NamedTuple):
    is_topic: float
    is_relative: float
    particle_may_differ: float
    is_passive: float
    is_causative: float
    is_certain: float
    is_compound: float
    is_modified: float
    is_person: float
    is_name: float
    is_formal: float
    is_time_or_number: float
    has_object: float
    passes_predicate: float
    """An adjective or verb stands between the two words, and may be the noun's own."""


class OtherLinks(NamedTuple):
    """How well the predicate suits its other partners, and the noun any later predicate."""

    best_link: float
    worst_link: float
    other_head: float


def place(pairs: Sequence[Pair], evidence: Evidence, confusions: Confusions) -> list[Placed]:
    """Noun-の-noun is left out: it is only evidence for slips of structure."""
    placed = []
    by_word: dict[int, list[Placed]] = {}
    for pair in pairs:
        if pair.collocation.pattern is Pattern.NOUN_NOUN:
            continue
        collocation = _interpret(pair, evidence, confusions)
        placed.append(own := Placed(pair, collocation, _with_stand_in(pair, collocation, evidence)))
        for mention in (pair.first, pair.second):
            for other in by_word.setdefault(mention.start, []):
                if other.pair.link is not Link.RELATIVE:
                    own.links.append(other)
                if pair.link is not Link.RELATIVE:
                    other.links.append(own)
            by_word[mention.start].append(own)
    return placed


def _interpret(pair: Pair, evidence: Evidence, confusions: Confusions) -> Collocation:
    """The likeliest words for kana and the likeliest particle for は. If none is attested, a known error."""
    usage = evidence.usage
    options = usage.interpretations(pair)
    if other := _HOMOGRAPHS.get(pair.tokens[pair.second.start].surface):
        options += [option.with_word(Slot.SECOND, lemma) for option in options for lemma in other]
    if len(options) == 1:
        return options[0]
    best = max(options, key=usage.count)
    if usage.count(best) > 1:
        return best
    first_reading = next((each for each in options if each.pattern is best.pattern), best)
    if len(pair.patterns) <= 1 and usage.is_labelled_fine(first_reading):
        return first_reading  # 生地をねる is 練る, though 生地を寝る is a known error.
    for option in options:
        slot = noun_slot(option.pattern)
        listed = confusions.of(option, slot.other).by_partner.get(option.word(slot), ())
        # Where the text shows no particle, an error of particle or transitivity cannot be seen.
        if listed and len(pair.patterns) > 1:
            is_own = option.pattern is pair.patterns[0] and not _may_be_subject(option, evidence)
            listed = [c for c in listed if _is_choice_of_word(c) and is_own]
        if listed:
            return option
    if pair.link is Link.VOICE:
        # ピアノが遊べる is ピアノを遊ぶ, whose errors are known.
        as_object = (option for option in options if option.pattern is Pattern.WO)
        if known := next(filter(confusions.lists, as_object), None):
            return known
    first, _, second = options[0]
    same_words = [option for option in options if (option.first, option.second) == (first, second)]
    # One 鬼が会う does not show that 鬼があった is no ある.
    is_being = best.pattern is Pattern.GA and second in (lexicon.ARU, lexicon.IRU) and best.second != second
    return best if usage.count(best) and not is_being else max(same_words, key=evidence.plausibility)


def _may_be_subject(option: Collocation, evidence: Evidence) -> bool:
    """事故を発生する is an error, but in 事故も発生する the noun need be no object."""
    if option.pattern is not Pattern.WO or not evidence.usage.seldom_has_an_object(option.second):
        return False
    return evidence.support(option._replace(pattern=Pattern.GA)).fit > _SUITED


def _is_choice_of_word(confusion: Confusion) -> bool:
    return confusion.kind != "twin" and confusion.written_pattern is confusion.meant_pattern


def _with_stand_in(pair: Pair, collocation: Collocation, evidence: Evidence) -> Collocation:
    """A name behaves as 友達 does, a rare compound as its last part, and an unknown noun as its kind."""
    slot, usage = noun_slot(collocation.pattern), evidence.usage
    noun, is_person = collocation.word(slot), pair.noun_class is NounClass.PERSON
    is_common = pair.noun_class is NounClass.COMMON
    is_unknown = is_common and not usage.similarity.vector(noun)
    if (
        not (is_person or is_unknown or (is_common and len(noun) > 3))
        or collocation.pattern is Pattern.ADVERB_VERB
    ):
        return collocation

    def frequency(word: str) -> int:
        return sum(usage.totals(word, slot).values())

    if usage.count(collocation) or frequency(noun) >= (_WELL_KNOWN_PERSON if is_person else _HARDLY_KNOWN):
        return collocation
    if is_person:
        return collocation.with_word(slot, _ANY_PERSON)
    endings = (noun[start:] for start in range(2, len(noun) - 1))
    kinds = usage.similarity.traits(noun).neighbours[:1] if is_unknown else ()
    known = (other for other in (*endings, *kinds) if frequency(other) >= _WELL_KNOWN)
    return collocation.with_word(slot, next(known, noun))


def _predicates_links(placed: Placed) -> list[Placed]:
    return [link for link, _ in placed.links_of(noun_slot(placed.judged.pattern).other)]


def describe_position(placed: Placed) -> PairPosition:
    pair, voice = placed.pair, int(placed.pair.voice)
    return PairPosition(
        pair.link is Link.TOPIC,
        pair.link is Link.RELATIVE,
        pair.link is Link.VOICE,
        bool(voice & _PASSIVE),
        bool(voice & _CAUSATIVE),
        pair.is_certain,
        pair.is_compound or (placed.judged != placed.collocation and pair.noun_class is NounClass.COMMON),
        pair.is_modified,
        pair.noun_class is NounClass.PERSON,
        pair.noun_class is NounClass.NAME,
        pair.noun_class is NounClass.FORMAL,
        pair.noun_class in (NounClass.TIME, NounClass.NUMBER),
        any(link.collocation.pattern is Pattern.WO for link in _predicates_links(placed)),
        any(
            token.pos.major in ("動詞", "形容詞", "形状詞")
            for token in pair.tokens[pair.first.end : pair.second.start]
        ),
    )


def describe_other_links(placed: Placed, evidence: Evidence) -> OtherLinks:
    judged = placed.judged
    strengths = [evidence.plausibility(link.judged) for link in _predicates_links(placed)]
    pattern = Pattern.GA if judged.pattern is Pattern.GA_ADJECTIVE else judged.pattern
    others = [Collocation(judged.first, pattern, head) for head in placed.pair.other_heads[:2]]
    other_head = max(map(evidence.plausibility, others), default=_NO_OTHER_HEAD)
    return OtherLinks(max(strengths, default=-1), min(strengths, default=-1), other_head)
