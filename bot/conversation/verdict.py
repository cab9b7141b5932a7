"""The main view of a checked text: its first doubtful pair, or what was checked."""

from functools import lru_cache

from bot.checking.findings import Finding, Fix
from bot.conversation.actions import Action, button, offer_button, undo_buttons
from bot.conversation.alternatives import alternatives_button
from bot.conversation.checked import FIXES_SHOWN, Checked, remember_offers
from bot.conversation.hints import hint
from bot.conversation.wording import is_slip, marked, short, support
from bot.features import Request
from bot.lookup.examples import render_example
from bot.lookup.wording import seen, times
from bot.replies import Reply, Text, bold, in_rows, keyboard, lines, text
from corpus_db.learner.drafts import Draft

_PAIRS_LISTED = 6
_CHOICES_LISTED = 4
_WIDEST_ROW = 18
"""Characters of Japanese that fit a phone's row of buttons."""


# Working out a reading costs as much as checking a sentence, and the same fixes come up again and again.
_rendered = lru_cache(maxsize=1000)(render_example)


async def verdict(request: Request, checked: Checked, *, reveal: bool = False) -> Reply:
    if not checked.doubtful:
        return _nothing_flagged(checked)
    await remember_offers(request, checked.draft, checked.first_offers())
    if request.learner.coach and not reveal:
        return await _coaching(request, checked)
    return await _fixes(request, checked)


def _opening(checked: Checked) -> Text:
    doubtful = [checked.findings[index] for index in checked.doubtful]
    others = f" ({len(doubtful) - 1} more after this)" if len(doubtful) > 1 else ""
    return lines(
        marked(checked.draft.text, doubtful),
        *_choices_made(checked.draft),
        "",
        text(bold(short(doubtful[0].phrase)), f" looks unusual{others}."),
    )


def _choices_made(draft: Draft) -> list[str]:
    made = []
    for choice in draft.choices[:_CHOICES_LISTED]:
        written = short(choice.written_phrase)
        if choice.meant:
            made.append(f"✓ {written} → {short(choice.meant_phrase)}")
        else:
            made.append(
                f"✓ Kept {written}." + ("" if draft.is_anonymous else " I won't flag it for you again.")
            )
    if len(draft.choices) > _CHOICES_LISTED:
        made.append(f"✓ and {len(draft.choices) - _CHOICES_LISTED} more")
    return made


async def _fixes(request: Request, checked: Checked) -> Reply:
    draft, index = checked.draft, checked.doubtful[0]
    finding = checked.findings[index]
    rows: list[str | Text] = [text(_opening(checked), " Did you mean:" if finding.fixes else "")]
    for number, fix in enumerate(finding.fixes[:FIXES_SHOWN], 1):
        rows += ["", text(f"{number}. ", bold(short(fix.phrase)), f" – {_evidence(finding, fix)}")]
        if example := await request.services.reference.example(fix.collocation, request.learner.level):
            rows.append(_rendered(example, request.learner.readings))
    *fixes, keep = (offer_button(draft, offer) for offer in checked.first_offers())
    widest = max((len(fix.label) for fix in fixes), default=1)
    return Reply(
        lines(*rows),
        keyboard(
            *in_rows(fixes, max(1, _WIDEST_ROW // widest)),
            [
                alternatives_button("More", checked, index),
                button("Examples", Action.USES, draft, index, 0, 0),
                button("Why?", Action.WHY, draft, index),
            ],
            [keep, *undo_buttons(draft)],
        ),
    )


def _evidence(finding: Finding, fix: Fix) -> str:
    if is_slip(finding, fix) or not fix.count:
        return support(finding, fix)
    return f"{seen(fix.count)}; yours: {times(finding.count)}"


async def _coaching(request: Request, checked: Checked) -> Reply:
    draft = checked.draft
    how = "Type your next try" if request.chat.is_private else "Reply with your next try"
    return Reply(
        lines(
            _opening(checked),
            f"Hint: {await hint(request, checked.findings[checked.doubtful[0]])}",
            "",
            f"{how}: the sentence, or just the new word.",
        ),
        keyboard(
            [button("Show answer", Action.REVEAL, draft), offer_button(draft, checked.first_offers()[-1])],
            undo_buttons(draft),
        ),
    )


def _nothing_flagged(checked: Checked) -> Reply:
    draft = checked.draft
    alternatives = [button("Alternatives", Action.PAIRS, draft, 0)] if checked.findings else []
    if draft.root_id:
        content = lines(draft.text, "", *_choices_made(draft), "Nothing else looks unusual to me.")
    else:
        content = _what_was_checked(checked)
    return Reply(content, keyboard([*undo_buttons(draft), *alternatives]))


def _what_was_checked(checked: Checked) -> Text:
    if not checked.findings:
        return text(
            "I found no word pairs to check there. I look at pairs such as 薬を飲む (noun and verb), "
            "濃いお茶 (adjective and noun) and ぐっすり眠る (adverb and verb)."
        )
    distinct = list({finding.collocation: finding for finding in checked.findings}.values())
    listed = distinct[:_PAIRS_LISTED]
    rows: list[str | Text] = ["Nothing to flag. I checked:"]
    for finding in listed:
        kept = "; you kept it" if finding.collocation in checked.preferences.silenced else ""
        rows.append(text("• ", bold(short(finding.phrase)), f" – {seen(finding.count)}{kept}"))
    if len(distinct) > len(listed):
        rows.append(f"…and {len(distinct) - len(listed)} more.")
    rows.append("")
    if not all(finding.count for finding in listed):
        rows.append("A pair I have never seen may still be fine.")
    return lines(*rows, "I only check which words go together, not grammar or meaning.")
