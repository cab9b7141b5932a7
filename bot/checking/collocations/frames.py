"""Errors that the verb's class and the clause's frame show, whatever the noun: 現状を変わる, 本がいる."""

from collections.abc import Sequence

from bot.checking.collocations.animacy import ALIVE, LIFELESS, animacy
from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.surroundings import Placed
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot, Token, Word
from corpus_db.japanese.inflecting import twins
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.parsing.chunks import Voice
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.parsing.pairs import Link, NounClass, Pair
from corpus_db.japanese.wordlists import lexicon, verb_classes

_IN_USE = 2
"""Natives write a pair this often only if it is a frame of its own: 角を曲がる, 席を変わる."""
_LEAST_FIT, _LEAST_LEAD = 0.5, 1.5
_FURTHEST_BEHIND, _VERB_FIRST = 4.0, 2.5
_MOST_TOKENS_BETWEEN = 3
_WELL_KNOWN, _MOST_DOING = 15, 0.12
_EXISTENCE = {lexicon.ARU: twins.IRU, lexicon.IRU: twins.ARU}


def twin_reason(meant: Word) -> str:
    if meant in _EXISTENCE.values():
        return "People and animals いる; things, plants and events ある."
    [twin, *_] = twins.twins_of(meant.spelling)
    doing, happening = (twin.word, twin.other) if twin.is_transitive else (twin.other, twin.word)
    return f"{doing.spelling} is done to something (を); {happening.spelling} happens by itself (が)."


def rule_of(placed: Placed) -> str:
    """Of a pair whose frame is wrong."""
    if placed.judged.second in _EXISTENCE:
        return "existence"
    return "twin" if twins.twins_of(placed.pair.second.spelling) else "echo"


class Frames:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence, self._usage = evidence, evidence.usage

    def mends(self, placed: Placed) -> Sequence[tuple[Collocation, str]]:
        """Each with its reason, likeliest first. Empty unless the frame is surely wrong."""
        pair, written = placed.pair, placed.judged
        if (
            written.pattern not in (Pattern.WO, Pattern.GA)
            or pair.link is not Link.PLAIN
            or not pair.is_certain
        ):
            return ()
        if written.second in _EXISTENCE:
            return self._existence(placed) if written.pattern is Pattern.GA else ()
        twin = self._twin_of(placed)
        if not twin:
            return self._echo(placed)
        if pair.voice & (Voice.PASSIVE | Voice.CAUSATIVE) or self._is_in_use(placed):
            return ()
        if not (lemmas := self._usage.lemmas_for(twin.other.spelling)):
            return ()
        by_verb = max((written.with_word(Slot.SECOND, lemma) for lemma in lemmas[:3]), key=self._usage.count)
        if twin.is_transitive:
            options = self._without_actor(placed, by_verb) if written.pattern is Pattern.GA else []
        else:
            is_wrong = written.pattern is Pattern.WO and not self._may_take_wo(placed, twin, by_verb)
            options = self._with_object(placed, by_verb) if is_wrong else []
        plausibility = self._evidence.plausibility
        best = max(map(plausibility, options), default=0)
        return [
            (option, twin_reason(twin.other) if option.pattern is not Pattern.NI else "")
            # The verb is to blame more often than the particle.
            for option in sorted(
                options, key=lambda each: -plausibility(each) - _VERB_FIRST * (each == by_verb)
            )
            if best - plausibility(option) <= _FURTHEST_BEHIND
        ]

    def _twin_of(self, placed: Placed) -> twins.Twin | None:
        """In kana, only if every verb that sounds so is of the same class."""
        pair, usage = placed.pair, self._usage
        found = twins.twins_of(pair.second.spelling)
        own = [twin for twin in found if placed.collocation.second in usage.lemmas_for(twin.word.spelling)]
        if not own or pair.tokens[pair.second.end - 1].base != pair.second.spelling:
            return None
        twin, other_class = own[0], "i" if own[0].is_transitive else "t"
        if pair.second.spelling == twin.word.reading:
            rivals = usage.vocabulary.possible_lemmas(pair, Slot.SECOND)[:3]
            if any(usage.similarity.traits(rival).marks.strip("c") == other_class for rival in rivals):
                return None
        return None if pair.second.spelling in verb_classes.READ_BOTH_WAYS else twin

    def _is_in_use(self, placed: Placed) -> bool:
        usage, written = self._usage, placed.judged
        if placed.pair.noun_class is NounClass.FORMAL:
            return False  # So common that every slip of the pen is counted.
        return (
            usage.count(written) >= _IN_USE
            or usage.is_in_dictionary(written)
            or usage.is_labelled_fine(written)
        )

    def _may_take_wo(self, placed: Placed, twin: twins.Twin, by_verb: Collocation) -> bool:
        """As a way (坂を下がる, unlike 値段を下がる), or as a potential (紙を切れる, unlike 切れてしまう)."""
        pair, written, count = placed.pair, placed.judged, self._usage.count
        if twin.with_wo == "potential":
            return all(
                token.lemma != "仕舞う" and token.lemma != "しまう"
                for token in pair.tokens[pair.second.end :][:2]
            )
        if twin.with_wo == "path":
            support = self._evidence.support
            is_moved = count(by_verb) > _IN_USE and not count(written)
            return not (is_moved and support(by_verb).fit - support(written).fit >= _LEAST_LEAD)
        return False

    def _with_object(self, placed: Placed, by_verb: Collocation) -> list[Collocation]:
        """現状を変わる."""
        pair, written = placed.pair, placed.judged
        if pair.noun_class in (NounClass.TIME, NounClass.NUMBER) or may_reach_a_later_verb(
            pair, self._evidence
        ):
            return []
        goal = written._replace(pattern=Pattern.NI)
        return [
            by_verb,
            written._replace(pattern=Pattern.GA),
            *([goal] if self._usage.count(goal) > 1 else []),
        ]

    def _without_actor(self, placed: Placed, by_verb: Collocation) -> list[Collocation]:
        """案が当てる. Things do act at times, so the noun must be one that this verb is done to."""
        pair, written = placed.pair, placed.judged
        if any(_may_be_object(link.pair) for link, _ in placed.links_of(Slot.SECOND)):
            return []
        if pair.voice or _has_earlier_object(pair) or _describes_noun(pair) or not _is_whole_clause(pair):
            return []
        if animacy(written.first, pair.noun_class, self._usage) > LIFELESS / 2:
            return []
        as_object, support = written._replace(pattern=Pattern.WO), self._evidence.support
        fit = max(support(by_verb).fit, support(as_object).fit)
        is_seen = self._usage.count(by_verb) + self._usage.count(as_object) > 1
        is_likely = is_seen or (fit >= _LEAST_FIT and fit - support(written).fit >= _LEAST_LEAD)
        return [by_verb, as_object] if is_likely or self._never_acts(written.first) else []

    def _never_acts(self, noun: str) -> bool:
        """Unlike a company, a shop or the wind, which are not alive either."""
        verbs, traits = self._usage.partners(noun, Pattern.GA, Slot.FIRST), self._usage.similarity.traits
        doing = sum(count for verb, count in verbs.items() if "i" not in traits(verb).marks)
        return _WELL_KNOWN <= sum(verbs.values()) > doing / _MOST_DOING

    def _echo(self, placed: Placed) -> list[tuple[Collocation, str]]:
        """例を例える: the verb is made from the noun's own kanji. 歌を歌う is in use."""
        noun, pattern, verb = written = placed.judged
        if (
            pattern is not Pattern.WO
            or not has_kanji(verb[0])
            or verb[0] not in noun
            or verb.endswith("する")
        ):
            return []
        usage, support = self._usage, self._evidence.support(written)
        partners = usage.partners(noun, pattern, Slot.FIRST)
        if (
            support.seen
            or support.seen_loosely > 1
            or self._is_in_use(placed)
            or sum(partners.values()) < 5 * _WELL_KNOWN
        ):
            return []
        # The noun's commonest verb may be what the other party does (授業を受ける), so only these are safe.
        options = (written.with_word(Slot.SECOND, other) for other in partners)
        listed = max(filter(usage.is_in_dictionary, options), key=usage.strength, default=None)
        doing = written.with_word(Slot.SECOND, lexicon.SURU)
        if not (meant := doing if usage.count(doing) > 2 * _IN_USE else listed):
            return []
        reason = f"{placed.pair.first.spelling} already holds the meaning of this verb, and takes another."
        return [(meant, reason)]

    def _existence(self, placed: Placed) -> list[tuple[Collocation, str]]:
        pair, written = placed.pair, placed.judged
        meant = written.with_word(Slot.SECOND, _EXISTENCE[written.second].lemma)
        alive = animacy(placed.collocation.first, pair.noun_class, self._usage)
        if written.second == lexicon.ARU:
            is_wrong = alive >= ALIVE and not _describes_noun(pair) and not self._is_in_a_state(placed)
        else:
            is_wrong = alive <= LIFELESS and not _may_mean_need(placed)
        is_rare = self._usage.count(written) * 8 <= self._usage.count(meant) or not self._usage.count(written)
        return [(meant, twin_reason(_EXISTENCE[written.second]))] if is_wrong and is_rare else []

    def _is_in_a_state(self, placed: Placed) -> bool:
        """People too 状態にある and 立場にある. A list (農民などがある) is of kinds, not of people."""
        pair = placed.pair
        places = (
            link.judged for link, _ in placed.links_of(Slot.SECOND) if link.judged.pattern is Pattern.NI
        )
        is_list = pair.particle is not None and pair.particle[0] > pair.first_span[1] + 1
        return is_list or any(place.first in lexicon.STATES for place in places)


def may_reach_a_later_verb(pair: Pair, evidence: Evidence) -> bool:
    """In 本を立って読む the を is not the first verb's."""
    following = _after_verb(pair)
    if following and (following.surface in ("こと", "ため", "よう", "と", "が", "の", "から", "し")):
        return False
    later = (Collocation(pair.collocation.first, Pattern.WO, verb) for verb in pair.other_heads[:3])
    is_open = pair.noun_class is not NounClass.COMMON or _describes_noun(pair)
    return any(is_open or evidence.support(each).seen or evidence.support(each).fit > 0 for each in later)


def _may_be_object(pair: Pair) -> bool:
    return pair.link is Link.TOPIC or pair.collocation.pattern in (Pattern.WO, Pattern.TO)


def _has_earlier_object(pair: Pair) -> bool:
    """Anything earlier in the clause that the verb may be done to."""
    for token in reversed(pair.tokens[: pair.second.start]):
        if token.pos.minor == "句点" or token.pos.major == "空白":
            break
        if token.surface in ("を", "も") or (
            token.surface in ("と", "か", "は") and token.start < pair.first_span[0]
        ):
            return True
    return False


def _is_whole_clause(pair: Pair) -> bool:
    """Unlike 悪いことがまとめて起こる and 窓が開けっぱなしだ."""
    following = token_at(pair.tokens, pair.second.end)
    is_open = following.pos.major == "接尾辞" or (
        following.surface in ("て", "で") and bool(pair.other_heads)
    )
    return not is_open and pair.second.start - pair.first.end <= _MOST_TOKENS_BETWEEN


def _after_verb(pair: Pair) -> Token | None:
    return next(
        (token for token in pair.tokens[pair.second.end :] if token.start >= pair.second_span[1]), None
    )


def _describes_noun(pair: Pair) -> bool:
    following = _after_verb(pair)
    return bool(
        following
        and (
            following.pos.major in ("名詞", "代名詞", "接頭辞", "形容詞", "形状詞", "連体詞")
            or following.pos.minor == "準体助詞"
        )
    )


def _may_mean_need(placed: Placed) -> bool:
    """お金がいる is 要る, but いた, いない and います are not, and nor is いる after a place."""
    verb = placed.pair.tokens[placed.pair.second.start]
    has_place = any(link.collocation.pattern is Pattern.NI for link, _ in placed.links_of(Slot.SECOND))
    return verb.surface not in ("い", "居") and not (has_place and verb.surface == "居る")
