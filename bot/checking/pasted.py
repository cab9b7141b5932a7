"""The checker for text as people give it. Spans and fixes are in that text, whatever it is dressed in."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from bot.checking.checker import Checker
from bot.checking.findings import Finding, Fix, Preferences, Report, WrittenPair, form_finding
from bot.checking.undressing import LATIN_WORD, Undressed, difference, plain_text, undress
from corpus_db.japanese.datatypes import Collocation, Edit, Slot, Span
from corpus_db.japanese.keys import FormKey, Kind
from corpus_db.japanese.tokenizing.tokens import is_in_dictionary, tokenize
from corpus_db.japanese.tokenizing.variants import is_old_form, looks_the_same

_DEFAULTS = Preferences()
_KANJI_FORM = "kanji-form"
_TITLE = re.compile("『[^『』]*』|[\u3400-\u9fff]{4,}")


class PastedTextChecker(Checker):
    def check_all(self, texts: Sequence[str], preferences: Preferences = _DEFAULTS) -> list[Report]:
        undressed = list(map(undress, texts))
        plain = [each.text if each else text for each, text in zip(undressed, texts, strict=True)]
        return [
            _given_report(each, report, preferences) if each else report
            for each, report in zip(undressed, super().check_all(plain, preferences), strict=True)
        ]

    def alternatives(
        self, text: str, pair: WrittenPair, keep: Slot | None = None, preferences: Preferences = _DEFAULTS
    ) -> Iterator[Fix]:
        if not (undressed := undress(text)):
            return super().alternatives(text, pair, keep, preferences)
        fixes = super().alternatives(undressed.text, _plain_pair(undressed, pair), keep, preferences)
        return (_given_fix(undressed, fix) for fix in fixes)

    def passes(self, text: str, finding: Finding, fix: Fix, preferences: Preferences) -> bool:
        if not (undressed := undress(text)):
            return super().passes(text, finding, fix, preferences)
        mended = plain_text(fix.applied_to(text))
        if finding.rule == _KANJI_FORM or mended == undressed.text:
            return finding.rule == _KANJI_FORM and mended == undressed.text
        finding = replace(finding, spans=tuple(map(undressed.plain_span, finding.spans)))
        fix = replace(fix, edits=(difference(undressed.text, mended),))
        return super().passes(undressed.text, finding, fix, preferences)

    def fix_for(
        self, text: str, pair: WrittenPair, meant: Collocation, preferences: Preferences
    ) -> Fix | None:
        if not (undressed := undress(text)):
            return super().fix_for(text, pair, meant, preferences)
        fix = super().fix_for(undressed.text, _plain_pair(undressed, pair), meant, preferences)
        return fix and _given_fix(undressed, fix)


def _has_latin(plain: str, spans: tuple[Span, ...]) -> bool:
    return any(LATIN_WORD.search(plain, start, end) for start, end in spans)


def _is_about_latin(plain: str, finding: Finding) -> bool:
    """Nothing is known of such a word, nor of what should follow it."""
    return _has_latin(plain, finding.spans + (finding.pair.spans if finding.pair else ())) or bool(
        finding.doubt < 1 and LATIN_WORD.search(finding.phrase)
    )


def _given_report(undressed: Undressed, report: Report, preferences: Preferences) -> Report:
    plain = undressed.text
    findings = [each for each in report.findings if not _is_about_latin(plain, each)]
    if Kind.SPELLING in preferences.kinds:
        findings += [each for each in _kanji_forms(undressed) if each.key not in preferences.silenced]
    return Report(
        sorted((_given_finding(undressed, each) for each in findings), key=lambda each: each.spans),
        [_given_pair(undressed, pair) for pair in report.pairs if not _has_latin(plain, pair.spans)],
    )


def _given_pair(undressed: Undressed, pair: WrittenPair) -> WrittenPair:
    return pair._replace(spans=(undressed.given_span(pair.spans[0]), undressed.given_span(pair.spans[1])))


def _plain_pair(undressed: Undressed, pair: WrittenPair) -> WrittenPair:
    return pair._replace(spans=(undressed.plain_span(pair.spans[0]), undressed.plain_span(pair.spans[1])))


def _given_fix(undressed: Undressed, fix: Fix) -> Fix:
    edits = sorted(map(undressed.given_edit, fix.edits))
    if any(one.end > other.start for one, other in pairwise(edits)):
        # Both reach into one word with a reading.
        edits = [undressed.given_edit(difference(undressed.text, fix.applied_to(undressed.text)))]
    return replace(fix, edits=tuple(edits))


def _given_finding(undressed: Undressed, finding: Finding) -> Finding:
    return replace(
        finding,
        spans=tuple(map(undressed.given_span, finding.spans)),
        fixes=tuple(_given_fix(undressed, fix) for fix in finding.fixes),
        pair=finding.pair and _given_pair(undressed, finding.pair),
    )


def _kanji_forms(undressed: Undressed) -> Iterator[Finding]:
    """One for each word. Names and titles may keep old forms, and a radical cannot be told by eye."""
    plain = undressed.text
    titles = [title.span() for title in _TITLE.finditer(plain)] if undressed.variants else []
    variants = {
        at: old
        for at, old in undressed.variants
        if not looks_the_same(old) and not (is_old_form(old) and any(a <= at < b for a, b in titles))
    }
    tokens = tokenize(plain) if variants else []
    for token, places in groupby(variants, lambda at: next(each for each in tokens if each.end > at)):
        olds = [variants[at] for at in places]
        if token.pos.detail == "人名" or not is_in_dictionary(token):
            continue
        span, word = (token.start, token.end), plain[token.start : token.end]
        written = "".join(variants.get(at, plain[at]) for at in range(*span))
        origin = "old or traditional" if all(map(is_old_form, olds)) else "simplified Chinese"
        finding = form_finding(
            plain,
            Kind.SPELLING,
            _KANJI_FORM,
            marked=span,
            shown=span,
            edits=[Edit(*span, word)],
            message=f"{written} is in {origin} kanji. Japanese today writes {word}.",
            hint=f"{written} is in {origin} kanji. How does Japanese write it today?",
        )
        yield replace(finding, phrase=written, key=FormKey(Kind.SPELLING, written))
