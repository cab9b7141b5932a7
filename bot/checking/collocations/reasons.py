"""The one-line reason that goes with a fix, and the hint that only points to it."""

from bot.checking.collocations.candidates import Candidate, Change, classify
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.japanese.inflecting.twins import ARU, IRU, Twin, twins_of
from corpus_db.japanese.inflecting.words import word_class
from corpus_db.usage.reader import Usage


def reason_for(written: Collocation, candidate: Candidate, usage: Usage) -> str:
    """Empty unless it surely applies: a confusion's note may speak of one sense of the word."""
    meant, change, slot, confusion, relation, *_ = candidate
    kept = written.word(slot.other)
    if confusion and confusion.reason:
        alike = (kept, *usage.similarity.traits(kept).neighbours[:5])
        if confusion.kind == "twin" or not set(alike).isdisjoint(confusion.partners):
            return confusion.reason
    new = usage.words(meant)[slot].spelling
    if change is Change.PARTICLE:
        return particle_reason(new, written, meant)
    if twin := _twin_between(written, meant, usage):
        return twin_reason(twin)
    if candidate.shares_kanji and written.second.endswith("する") and not meant.second.endswith("する"):
        old = usage.word(written.second).spelling
        return f"{old} has a narrower use than its kanji suggest. Here Japanese uses {new}."
    if relation.sound:
        old = usage.word(written.word(slot)).spelling
        return f"{old} and {new} sound or look alike, but are different words."
    return ""


def _twin_between(written: Collocation, meant: Collocation, usage: Usage) -> Twin | None:
    if written.pattern not in (Pattern.WO, Pattern.GA) or meant.pattern is not written.pattern:
        return None
    spellings = (word.spelling for word, _ in usage.vocabulary.variants(written.second))
    own = (twin for spelling in spellings for twin in twins_of(spelling))
    return next((twin for twin in own if meant.second in usage.lemmas_for(twin.other.lemma)), None)


def twin_reason(twin: Twin) -> str:
    if twin.word in (ARU, IRU):
        return "People and animals いる; things, plants and events ある."
    doing, happening = (twin.word, twin.other) if twin.is_transitive else (twin.other, twin.word)
    how = "is what the subject itself does" if twin.is_deliberate else "happens by itself"
    return f"{doing.spelling} is done to something (を); {happening.spelling} {how} (が)."


def particle_reason(verb: str, written: Collocation, meant: Collocation) -> str:
    return f"Here {verb} takes {meant.pattern.particle}, not {written.pattern.particle}."


def hint_for(written: Collocation, meant: Collocation | None, usage: Usage) -> str:
    if meant is None:
        return "try another word."
    if classify(written, meant)[0] is Change.PARTICLE:
        return "the words are right. Try another particle."
    slots = [slot for slot in Slot if written.word(slot) != meant.word(slot)]
    what = " and the ".join(word_class(written.pattern, slot) for slot in slots)
    if meant.pattern.particle != written.pattern.particle:
        what += " and the particle"
    reading, name = usage.words(meant)[slots[-1]].reading, word_class(meant.pattern, slots[-1])
    return f"change the {what}." + (f" The usual {name} starts with {reading[0]}…" if reading[1:] else "")
