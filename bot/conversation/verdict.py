"""The main view of a checked text: its first finding, or what was checked."""

import asyncio
from functools import lru_cache

from bot.checking.findings import Finding, Fix
from bot.conversation.actions import CheckAction, button, offer_button, undo_buttons
from bot.conversation.alternatives import alternatives_button
from bot.conversation.checked import Checked, remember_offers
from bot.conversation.wording import looks, marked, short, support
from bot.features import Request
from bot.lookup.actions import word_buttons
from bot.lookup.examples import examples_button, render_example
from bot.lookup.wording import seen, times
from bot.replies import Button, Reply, Text, bold, in_rows, keyboard, lines, text
from corpus_db.japanese.inflecting.words import noun_slot
from corpus_db.learner.drafts import Draft

_PAIRS_LISTED = 6
_CHOICES_LISTED = 4
_WIDEST_ROW = 18
"""Characters of Japanese that fit a phone's row of buttons."""


# Working out a reading costs as much as checking a sentence, and the same fixes come up again and again.
_rendered = lru_cache(maxsize=200)(render_example)


async def verdict(request: Request, checked: Checked, *, reveal: bool = False) -> Reply:
    if not checked.findings:
        return _nothing_flagged(request, checked)
    await remember_offers(request, checked.draft, checked.first_offers())
    if request.learner.coach and not reveal and checked.findings[0].fixes:
        return _coaching(request, checked)
    return await _fixes(request, checked)


def _opening(checked: Checked) -> Text:
    first, *others = checked.findings
    return lines(
        marked(checked.draft.text, [finding.spans for finding in checked.findings]),
        *_choices_made(checked.draft),
        "",
        text(
            bold(short(first.phrase)),
            f" {looks(first)}",
            f" ({len(others)} more after this)." if others else ".",
        ),
    )


def _choices_made(draft: Draft) -> list[str]:
    made = []
    for lesson in draft.lessons[:_CHOICES_LISTED]:
        written = short(lesson.written_phrase)
        if lesson.meant:
            made.append(f"✓ {written} → {short(lesson.meant_phrase)}")
        else:
            made.append(
                f"✓ Kept {written}." + ("" if draft.is_anonymous else " I won't flag it for you again.")
            )
    if len(draft.lessons) > _CHOICES_LISTED:
        made.append(f"✓ and {len(draft.lessons) - _CHOICES_LISTED} more")
    return made


async def _fixes(request: Request, checked: Checked) -> Reply:
    draft, finding = checked.draft, checked.findings[0]
    rows: list[str | Text] = [_opening(checked), finding.message]
    rows += ["", "Did you mean:" if finding.fixes else "I have no fix that I trust. Try looking the word up."]
    for number, fix in enumerate(finding.fixes, 1):
        example = fix.pair and await request.services.reference.example(fix.pair, request.learner.level)
        rows += [text(f"{number}. ", bold(short(fix.phrase)), _evidence(finding, fix))]
        if example:
            rows += [_rendered(example, request.learner.readings), *[""] * (number < len(finding.fixes))]
    *fixes, keep = (offer_button(draft, offer) for offer in checked.first_offers())
    widest = max((len(fix.label) for fix in fixes), default=1)
    return Reply(
        lines(*rows),
        keyboard(
            *in_rows(fixes, max(1, _WIDEST_ROW // widest)),
            await _evidence_buttons(request, checked, finding),
            [keep, *undo_buttons(draft)],
        ),
    )


def _evidence(finding: Finding, fix: Fix) -> str:
    if finding.is_counted and finding.pair and fix.count:
        return f" – {seen(fix.count)}; yours: {times(finding.pair.count)}"
    return f" – {support(fix)}" if fix.count or (finding.is_counted and fix.pair) else ""


async def _evidence_buttons(request: Request, checked: Checked, finding: Finding) -> list[Button]:
    draft, pair = checked.draft, finding.pair
    if not (pair and finding.is_counted):
        examples = [examples_button(fix.pair) for fix in finding.fixes[:1] if fix.pair and fix.count]
        return [*examples, button("Why?", CheckAction.RULE, draft, 0)]
    index = checked.report.pairs.index(pair)
    more, why = alternatives_button("More", checked, index), button("Why?", CheckAction.WHY, draft, index)
    if finding.fixes:
        return [more, button("Examples", CheckAction.USES, draft, index, 0, 0), why]
    noun = pair.collocation.word(noun_slot(pair.collocation.pattern))
    word = await asyncio.to_thread(request.services.usage.word, noun)
    return [*word_buttons(short(f"Look up {word.spelling}"), noun), more, why]


def _coaching(request: Request, checked: Checked) -> Reply:
    draft = checked.draft
    how = "Type your next try" if request.chat.is_private else "Reply with your next try"
    return Reply(
        lines(
            _opening(checked),
            f"Hint: {checked.findings[0].hint}",
            "",
            f"{how}: the sentence, or just the new word.",
        ),
        keyboard(
            [
                button("Show answer", CheckAction.REVEAL, draft),
                offer_button(draft, checked.first_offers()[-1]),
            ],
            undo_buttons(draft),
        ),
    )


def _nothing_flagged(request: Request, checked: Checked) -> Reply:
    draft = checked.draft
    alternatives = [button("Alternatives", CheckAction.PAIRS, draft, 0)] if checked.report.pairs else []
    if draft.root_id:
        content = lines(draft.text, "", *_choices_made(draft), "Nothing else looks unusual to me.")
    else:
        content = lines(*_what_was_checked(checked), limits(request, has_pairs=bool(alternatives)))
    return Reply(content, keyboard([*undo_buttons(draft), *alternatives]))


def _what_was_checked(checked: Checked) -> list[str | Text]:
    silenced = checked.preferences.silenced
    distinct = list({pair.collocation: pair for pair in checked.report.pairs}.values())
    forms = [each for each in checked.report.findings if not each.is_counted]
    listed = [pair for pair in distinct if all(pair != each.pair for each in forms)][:_PAIRS_LISTED]
    rows: list[str | Text] = ["Nothing to flag. I checked:" if listed or forms else "Nothing to flag."]
    for pair in listed:
        kept = "; you kept it" if pair.collocation in silenced else ""
        rows.append(text("• ", bold(short(pair.phrase)), f" – {seen(pair.count)}{kept}"))
    rows += [text("• ", bold(short(each.phrase)), " – you kept it") for each in forms[:_PAIRS_LISTED]]
    if len(distinct) > _PAIRS_LISTED:
        rows.append(f"…and {len(distinct) - _PAIRS_LISTED} more.")
    rows.append("")
    if not all(pair.count for pair in listed):
        rows.append("A pair I have never seen may still be fine.")
    return rows


def limits(request: Request, *, has_pairs: bool = True, opening: str = "I also looked at") -> str:
    if not request.learner.grammar:
        pairs = "I only checked which words go together." if has_pairs else "I found no word pairs to check."
        return f"{pairs} /grammar on adds particles, endings and spelling."
    is_whole = not request.services.checker.tagger.fault
    what = "particles, endings and spelling" if is_whole else "endings and spelling, but not particles today"
    opening = opening if has_pairs else "I found no word pairs, and looked at"
    return (
        f"{opening} {what}. I miss some errors, and can't judge meaning, tense, politeness, or は against が."
    )
