"""Recognises a fix in what a learner types, without checking anything."""

from bot.checking.findings import Finding, Fix
from bot.typed import bare, lemmas_meant, sound_of
from corpus_db.japanese.datatypes import Collocation, Slot
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.usage.reader import Usage


def fix_typed_out(typed: str, whole: str, finding: Finding) -> Fix | None:
    """The fix whose phrase, or whole sentence, this is. Kana will do, unless the error sounds the same."""
    is_kana = not has_kanji(typed)
    for fix in finding.fixes:
        for written, meant in ((finding.phrase, fix.phrase), (whole, fix.applied_to(whole))):
            if bare(typed) == bare(meant) or (
                is_kana and sound_of(typed) == sound_of(meant) != sound_of(written)
            ):
                return fix
    return None


def fix_named_by(word: str, whole: str, finding: Finding, usage: Usage) -> Fix | None:
    """The fix that brings this word or particle. For a new word any form will do, in kanji or kana."""
    lemmas = lemmas_meant(word, usage)
    for fix in finding.fixes:
        new_words = _new_words(finding, fix)
        if new_words & lemmas if new_words else _is_the_new_form(word, whole, finding, fix):
            return fix
    return None


def _new_words(finding: Finding, fix: Fix) -> set[str]:
    if isinstance(finding.key, Collocation) and isinstance(fix.key, Collocation):
        return {fix.key.word(slot) for slot in Slot} - {finding.key.word(slot) for slot in Slot}
    return set()


def _is_the_new_form(word: str, whole: str, finding: Finding, fix: Fix) -> bool:
    start, end = finding.extent
    mended = fix.applied_to(whole)
    in_place = mended[start : end + len(mended) - len(whole)]
    forms = {fix.phrase, in_place, in_place.removesuffix("です"), *(edit.replacement for edit in fix.edits)}
    return word in forms or word in {sound_of(form) for form in forms if form}
