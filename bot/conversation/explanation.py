"""Why? and Examples: the evidence behind a flag."""

import asyncio
from collections.abc import Sequence
from itertools import islice

from bot.checking.findings import Finding
from bot.checking.rules.table import examples_of
from bot.conversation.actions import CheckAction, back_button, button, expired, numbers, offer_button
from bot.conversation.checked import Checked, offer_of, open_checked, remember_offers
from bot.conversation.wording import changed_slots, short, support
from bot.features import Request
from bot.lookup.examples import render_example
from bot.lookup.partners import Frame, partners_in
from bot.lookup.wording import NO_DOWNLOAD, seen, source, usage_for, with_reading
from bot.replies import Placement, Reply, Text, bold, in_rows, keyboard, lines, page_turns, text
from corpus_db.japanese.datatypes import Collocation, Slot
from corpus_db.usage.reader import Usage

_PARTNERS_SHOWN = 4
_LEAST_SHARE = 0.1
_LEAST_COUNT = 5
_NO_EXAMPLE = "I have no example sentence for this pair."
_EXAMPLES_PER_PAGE = 3
_LAST_PAGE = 1000


async def show_why(request: Request) -> Sequence[Reply]:
    draft_id, index = numbers(request.argument, 2)
    checked = await open_checked(request, draft_id)
    finding = checked.finding_on(pair := checked.pair(index))
    if finding and not finding.is_counted:
        return await _with_best_fix(request, checked, finding, _about_form(request, finding))
    rows: list[str | Text] = []
    fixes = finding.fixes if finding else ()
    for fix in fixes[:1]:
        rows += [text(bold(f"Why {short(fix.phrase)}?")), *filter(None, [fix.reason])]
        for slot in changed_slots(pair.collocation, fix):
            rows += ["", await _about_word(request, pair.collocation, slot)]
            rows += [await _about_word(request, fix.pair or pair.collocation, slot, with_partners=False)]
        rows.append("")
    rows += [
        f"In {source(request)}:",
        *(f"• {short(fix.phrase)} – {support(fix)}" for fix in fixes if fix.pair),
        f"• {short(pair.phrase)} (yours) – {seen(pair.count)}",
        "Counts can mislead. If you meant something else, yours may be fine.",
    ]
    return await _with_best_fix(request, checked, finding, rows)


async def show_rule(request: Request) -> Sequence[Reply]:
    draft_id, index = numbers(request.argument, 2)
    checked = await open_checked(request, draft_id)
    if index >= len(checked.findings) or not checked.findings[index].fixes:
        raise expired()
    return await _with_best_fix(
        request, checked, checked.findings[index], _about_form(request, checked.findings[index])
    )


async def _with_best_fix(
    request: Request, checked: Checked, finding: Finding | None, rows: Sequence[str | Text]
) -> Sequence[Reply]:
    offers = [offer_of(finding, fix) for fix in finding.fixes[:1]] if finding else []
    await remember_offers(request, checked.draft, offers)
    buttons = [*(offer_button(checked.draft, offer) for offer in offers), back_button(checked.draft)]
    return [Reply(lines(*rows), keyboard(buttons), Placement.EDIT)]


def _about_form(request: Request, finding: Finding) -> list[str | Text]:
    fix = finding.fixes[0]
    rows: list[str | Text] = [text(bold(f"Why {short(fix.phrase)}?")), finding.message, ""]
    if examples := examples_of(finding.rule)[:_EXAMPLES_PER_PAGE]:
        rows.append("The same rule:")
        rows += [
            text(f"• {each.before}", bold(each.right), f"{each.after} (not {each.wrong})")
            for each in examples
        ]
        rows.append("")
    if fix.count:
        rows += [f"In {source(request)}, {short(fix.phrase)} is {seen(fix.count)}.", ""]
    if finding.doubt < 1:
        return [*rows, "This is judged from what native speakers write, and can be wrong."]
    return [*rows, "This is standard Japanese. A name, a dialect or a joke may differ."]


async def _about_word(request: Request, pair: Collocation, slot: Slot, *, with_partners: bool = True) -> Text:
    usage = usage_for(request)
    word = (await asyncio.to_thread(usage.words, pair))[slot]
    gloss = await request.services.reference.dictionary.gloss(word)
    about = text(
        with_reading(short(word.spelling), short(word.reading), request.learner.readings),
        f" means “{gloss}”." if gloss else "",
    )
    if not with_partners:
        return about if gloss else ()
    usual = await asyncio.to_thread(_usual_phrases, usage, pair, slot)
    return text(about, (" It is used in " if gloss else " is used in ") + usual + "." if usual else "")


def _usual_phrases(usage: Usage, pair: Collocation, slot: Slot) -> str:
    """In the learner's pattern, unless the word is so rare in it that its pairs are noise (を閉まる)."""
    totals = usage.totals(pair.word(slot), slot)
    pattern = pair.pattern
    if totals.get(pattern, 0) < _LEAST_SHARE * sum(totals.values()):
        pattern = max(totals, key=totals.__getitem__)
    partners = partners_in(usage, Frame(pair.word(slot), pattern, slot))
    usual = (each.phrase for each in partners if each.collocation != pair and each.count >= _LEAST_COUNT)
    return "、".join(islice(usual, _PARTNERS_SHOWN))


async def show_examples(request: Request) -> Sequence[Reply]:
    draft_id, index, which, page = numbers(request.argument, 4)
    checked = await open_checked(request, draft_id)
    draft, finding = checked.draft, checked.finding_on(pair := checked.pair(index))
    pairs = [(fix.pair, fix.phrase, fix.count) for fix in (finding.fixes if finding else ()) if fix.pair]
    if not pairs or (pair.count and finding and finding.is_counted):
        pairs.append((pair.collocation, f"{pair.phrase} (yours)", pair.count))
    which, page = min(which, len(pairs) - 1), min(page, _LAST_PAGE)
    collocation, phrase, count = pairs[which]
    examples = await request.services.reference.examples(
        collocation, request.learner.level, _EXAMPLES_PER_PAGE + 1, page * _EXAMPLES_PER_PAGE
    )
    rows: list[str | Text] = [text(bold(short(phrase)), f" – {seen(count)}")]
    for example in examples[:_EXAMPLES_PER_PAGE]:
        rows += ["", render_example(example, request.learner.readings)]
    if not examples:
        rows += ["", _NO_EXAMPLE if request.services.reference.has_examples else NO_DOWNLOAD]
    turns = page_turns(page, has_more=len(examples) > _EXAMPLES_PER_PAGE)
    turning = [button(label, CheckAction.USES, draft, index, which, to) for label, to in turns]
    others = [
        button(f"See {label}", CheckAction.USES, draft, index, other, 0)
        for other, (_, label, _) in enumerate(pairs)
        if other != which
    ]
    return [
        Reply(lines(*rows), keyboard([*turning, back_button(draft)], *in_rows(others, 2)), Placement.EDIT)
    ]
