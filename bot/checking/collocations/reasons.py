"""The one-line reason that goes with a fix."""

from bot.checking.candidates import Candidate
from bot.checking.findings import Change
from corpus_db.japanese.model import Collocation, Pattern
from corpus_db.usage.reader import Usage


def reason_for(written: Collocation, candidate: Candidate, usage: Usage) -> str:
    """Empty unless it surely applies: a confusion's note may speak of one sense of the word."""
    meant, change, slot, confusion, relation = candidate
    kept = written.word(slot.other)
    if confusion and confusion.reason:
        alike = (kept, *usage.similarity.traits(kept).neighbours[:5])
        if confusion.kind == "twin" or not set(alike).isdisjoint(confusion.partners):
            return confusion.reason
    new = usage.words(meant)[slot].spelling
    if change is Change.PARTICLE:
        return f"Here {new} takes {meant.pattern.particle}, not {written.pattern.particle}."
    if relation.twin and meant.pattern is written.pattern is Pattern.WO:
        return f"{new} is the form of this verb for doing it to something, which を calls for."
    if relation.twin and meant.pattern is written.pattern is Pattern.GA:
        return f"{new} is the form of this verb for what happens by itself."
    if relation.sound:
        old = usage.word(written.word(slot)).spelling
        return f"{old} and {new} sound or look alike, but are different words."
    return ""
