"""A learner's own correction: a reply to the tutor, or the next try in coach mode."""

import asyncio
from dataclasses import replace
from datetime import timedelta

from bot.access import LONGEST_MESSAGE
from bot.checking.findings import Finding, Fix
from bot.conversation.actions import CheckAction, button, draft_behind
from bot.conversation.answers import fix_named_by, fix_typed_out
from bot.conversation.checked import Checked, check, is_live, may_use, remember_offers
from bot.conversation.steps import advance
from bot.conversation.verdict import verdict
from bot.conversation.wording import short
from bot.events import Message
from bot.features import Request
from bot.learning.alignment import RewrittenPlace, adds_no_word, align, is_rewrite, lesson_of
from bot.lookup.wording import seen
from bot.replies import Reply, lines
from bot.typed import gives_up, is_one_word
from corpus_db.japanese.datatypes import Collocation, Edit
from corpus_db.japanese.keys import Lesson
from corpus_db.learner.drafts import Offer, draft_by_id, latest_draft

_COACH_WAITS = timedelta(hours=1)
_FITS = "Yes, that fits!"


async def text_being_rewritten(request: Request, message: Message) -> Checked | None:
    database = request.services.database
    if draft_id := draft_behind(message.quoted_buttons):
        draft = await draft_by_id(database, draft_id)
        is_theirs = draft and is_live(request, draft) and may_use(request, draft)
        return await check(request, draft) if draft and is_theirs else None
    if not (request.learner.coach and request.chat.is_private):
        return None
    draft = await latest_draft(database, request.learner.id)
    if (
        not draft
        or len(draft.text) > LONGEST_MESSAGE
        or draft.chat_id != request.chat.id
        or request.services.clock.now() - draft.sent_at >= _COACH_WAITS
    ):
        return None
    checked = await check(request, draft)
    # With no fix there was no hint, so no try is awaited.
    return checked if checked.findings and checked.findings[0].fixes else None


async def answer_rewrite(request: Request, before: Checked, *, must_fit: bool = False) -> Reply | None:
    """None if the message is not about this text after all, or with `must_fit`, if it is not a fix."""
    typed, whole = request.argument, before.draft.text
    for finding in before.findings:
        if fix := await asyncio.to_thread(fix_typed_out, typed, whole, finding):
            return await _accept_fix(request, before, finding, fix)
    if gives_up(typed) and request.learner.coach and before.findings:
        return await verdict(request, before, reveal=True)
    if is_one_word(typed):
        return await _answer_word(request, before, must_fit) if before.findings else None
    if must_fit or not await asyncio.to_thread(is_rewrite, whole, typed):
        return None
    after = await check(request, replace(before.draft, text=typed))
    corrections = await asyncio.to_thread(align, whole, before.report, typed, after.report)
    # Someone who retypes only the faulty part wants to keep the rest, and has corrected nothing else.
    is_part = 3 * len(typed) < 2 * len(whole)
    if is_part:
        corrections = [each for each in corrections if each.fix or isinstance(each.lesson.meant, Collocation)]
    if good := [each for each in corrections if not each.remaining]:
        if is_part and len(good) == 1:
            return await _answer_part(request, before, good[0])
        return await _answer_whole(request, before, after, good)
    if not before.findings or (request.chat.is_private and not request.learner.coach):
        return None
    # The lesson to be learnt is still about what was first written, so the draft stays.
    focus = before.findings[0]
    if any(finding.key == focus.key for finding in after.findings):
        return await _try_again(request, before, f"That still has {short(focus.phrase)}.")
    if tried := next((each.remaining for each in corrections), None):
        looks = f"unusual too ({seen(tried.pair.count)})" if tried.pair and tried.is_counted else "wrong"
        return await _try_again(request, before, f"Not quite: {short(tried.phrase)} looks {looks}.")
    # Checked as a new text, a fragment such as 書いって would get "Nothing to flag", which reads as a yes.
    if request.learner.coach and await asyncio.to_thread(adds_no_word, whole, typed):
        return await _try_again(request, before, f"{short(typed)} isn't what I had in mind.")
    return None


async def _answer_word(request: Request, before: Checked, must_fit: bool) -> Reply | None:
    typed, finding, services = request.argument, before.findings[0], request.services
    fix = await asyncio.to_thread(fix_named_by, typed, before.draft.text, finding, services.usage)
    if fix and (await asyncio.to_thread(services.checker.check, typed, before.preferences)).findings:
        return await _try_again(request, before, f"That is the word, but {typed} is not a form of it.")
    if fix:
        return await _accept_fix(request, before, finding, fix)
    if must_fit or not request.learner.coach:
        return None
    advice = f" (/lookup {typed} explains it.)" if finding.is_counted and len(typed) > 1 else ""
    return await _try_again(request, before, f"{typed} isn't what I had in mind.{advice}")


async def _answer_part(request: Request, before: Checked, correction: RewrittenPlace) -> Reply | None:
    whole, lesson = before.draft.text, correction.lesson
    if correction.finding and correction.fix:
        return await _accept_fix(request, before, correction.finding, correction.fix)
    pair = next(pair for pair in before.report.pairs if pair.collocation == lesson.written)
    assert isinstance(lesson.meant, Collocation)
    fix = await asyncio.to_thread(
        request.services.checker.fix_for, whole, pair, lesson.meant, before.preferences
    )
    if not fix:
        return await _try_again(
            request, before, f"I can't fit {short(lesson.meant_phrase)} into your sentence."
        )
    return await _take_on_trust(request, before, fix.applied_to(whole), (lesson,))


async def _answer_whole(
    request: Request, before: Checked, after: Checked, corrections: list[RewrittenPlace]
) -> Reply:
    checker, whole = request.services.checker, before.draft.text

    def is_known_to_fit(correction: RewrittenPlace) -> bool:
        _, finding, fix, edit, _ = correction
        if not (finding and fix and edit):
            return False
        return checker.passes(whole, finding, replace(fix, edits=(edit,)), before.preferences)

    lessons = tuple(dict.fromkeys(correction.lesson for correction in corrections))
    if not await asyncio.to_thread(lambda: all(map(is_known_to_fit, corrections))):
        return await _take_on_trust(request, before, after.draft.text, lessons)
    draft = await advance(request, before.draft, after.draft.text, lessons)
    checked = replace(after, draft=draft) if draft.text == after.draft.text else await check(request, draft)
    # More was changed than the fix, and only the fix is known to be right.
    remark = f"Yes, {short(lessons[0].meant_phrase)} fits."
    return _with_remark(remark, await verdict(request, checked))


async def _accept_fix(request: Request, before: Checked, finding: Finding, fix: Fix) -> Reply:
    draft = await advance(
        request, before.draft, fix.applied_to(before.draft.text), (lesson_of(finding, fix),)
    )
    return _with_remark(_FITS, await verdict(request, await check(request, draft)))


async def _take_on_trust(request: Request, before: Checked, text: str, lessons: tuple[Lesson, ...]) -> Reply:
    """A rewrite that is none of the fixes. The coach waits for a better one, unless it is told not to."""
    phrase = short(lessons[0].meant_phrase)
    is_attested = request.services.lessons.is_attested
    is_in_use = await asyncio.to_thread(
        lambda: all(isinstance(each.meant, Collocation) and is_attested(each) for each in lessons)
    )
    doubt = (
        f"natives do write {phrase}, but it may not mean what you meant."
        if is_in_use
        else f"I have nothing for or against {phrase}."
    )
    if not (request.learner.coach and before.findings):
        draft = await advance(
            request, before.draft, text, lessons, is_vouched_for=is_in_use and not before.findings
        )
        remark = f"Noted, but I can't tell whether it fits: {doubt}"
        return _with_remark(remark, await verdict(request, await check(request, draft)))
    offer = Offer(lessons[0], (Edit(0, len(before.draft.text), text),), is_vouched_for=False)
    before = replace(before, draft=await remember_offers(request, before.draft, [offer]))
    reply = await _try_again(request, before, f"I can't tell whether that fits: {doubt}")
    anyway = button("Use mine anyway", CheckAction.FIX, before.draft, offer.key)
    return replace(reply, buttons=(*reply.buttons, (anyway,)))


async def _try_again(request: Request, before: Checked, remark: str) -> Reply:
    return _with_remark(remark, await verdict(request, before))


def _with_remark(remark: str, reply: Reply) -> Reply:
    return replace(reply, text=lines(remark, "", reply.text))
