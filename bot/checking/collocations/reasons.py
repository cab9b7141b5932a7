"""The one-line reason that goes with a fix, and the hint that only points to it."""

from bot.checking.collocations.candidates import Candidate, Change, classify
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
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
    if relation.twin and meant.pattern is written.pattern is Pattern.WO:
        return f"{new} is the form of this verb for doing it to something, which を calls for."
    if relation.twin and meant.pattern is written.pattern is Pattern.GA:
        return f"{new} is the form of this verb for what happens by itself."
    if candidate.shares_kanji and written.second.endswith("する") and not meant.second.endswith("する"):
        old = usage.word(written.second).spelling
        return f"{old} has a narrower use than its kanji suggest. Here Japanese uses {new}."
    if relation.sound:
        old = usage.word(written.word(slot)).spelling
        return f"{old} and {new} sound or look alike, but are different words."
    return ""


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
