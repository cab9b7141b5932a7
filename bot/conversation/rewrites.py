"""A learner's own correction: a reply to the tutor, or the next try in coach mode."""

from dataclasses import replace
from datetime import timedelta

from bot.checking.findings import Finding, Fix
from bot.conversation.actions import draft_behind
from bot.conversation.checked import Checked, check, is_live, may_use, offer_of, without_stalling
from bot.conversation.steps import advance
from bot.conversation.verdict import verdict
from bot.conversation.wording import changed_slots, short
from bot.events import Message
from bot.features import Request
from bot.learning.alignment import Change, align, is_rewrite
from bot.lookup.wording import seen
from bot.replies import Reply, lines
from bot.typed import folded, is_one_word
from corpus_db.japanese.tokens import tokenize
from corpus_db.learner.drafts import Draft, draft_by_id, latest_draft
from corpus_db.learner.lessons import Choice

_COACH_WAITS = timedelta(hours=1)


async def draft_being_rewritten(request: Request, message: Message) -> Draft | None:
    database = request.services.database
    if draft_id := draft_behind(message.quoted_buttons):
        draft = await draft_by_id(database, draft_id)
        return draft if draft and is_live(request, draft) and may_use(request, draft) else None
    if not (request.learner.coach and request.chat.is_private):
        return None
    draft = await latest_draft(database, request.learner.id)
    if not draft or draft.chat_id != request.chat.id:
        return None
    is_recent = request.services.clock.now() - draft.sent_at < _COACH_WAITS
    return draft if is_recent and (await check(request, draft)).doubtful else None


async def answer_rewrite(request: Request, draft: Draft) -> Reply | None:
    """None if the message is not about this draft after all."""
    typed, before = request.argument, await check(request, draft)
    for finding in (before.findings[index] for index in before.doubtful):
        for fix in finding.fixes:
            if _bare(typed) in (_bare(fix.phrase), _bare(fix.sentence)):
                return await _accept_fix(request, before, finding, fix)
    if is_one_word(typed):
        return await _answer_word(request, before) if before.doubtful else None
    if not await without_stalling(draft.text + typed, lambda: is_rewrite(draft.text, typed)):
        return None
    after = await check(request, replace(draft, text=typed))
    changes = await without_stalling(typed, lambda: align(before.findings, after.findings))
    if good := [change for change in changes if not change.after.flagged]:
        return await _accept_changes(request, before, good)
    if not before.doubtful or (request.chat.is_private and not request.learner.coach):
        return None
    # The lesson to be learnt is still about the pair first written, so the draft stays.
    focus = before.findings[before.doubtful[0]]
    for tried in (after.findings[index] for index in after.doubtful):
        if tried.collocation == focus.collocation:
            return await _try_again(request, before, f"That still has {short(tried.phrase)}.")
        if any(change.after is tried for change in changes):
            remark = f"Not quite: {short(tried.phrase)} looks unusual too ({seen(tried.count)})."
            return await _try_again(request, before, remark)
    return None


def _bare(typed: str) -> str:
    return "".join(filter(str.isalnum, folded(typed)))


async def _accept_changes(request: Request, before: Checked, changes: list[Change]) -> Reply:
    whole, typed = before.draft.text, request.argument
    # Someone who retypes only the faulty part wants to keep the rest.
    if len(changes) == 1 and 3 * len(typed) < 2 * len(whole):
        finding, meant = changes[0].before, changes[0].after.collocation
        if fix := request.services.checker.fix_for(whole, finding, meant):
            return await _accept_fix(request, before, finding, fix)
    return await _accept(request, before, typed, tuple(dict.fromkeys(change.choice for change in changes)))


async def _answer_word(request: Request, before: Checked) -> Reply | None:
    typed, usage = request.argument, request.services.usage
    finding = before.findings[before.doubtful[0]]
    head = tokenize(typed)[0]
    lemmas = {head.lemma, f"{head.lemma}する", *usage.lemmas_for(head.base), *usage.lemmas_for(typed)}
    for fix in finding.fixes:
        new_words = {fix.collocation.word(slot) for slot in changed_slots(finding, fix)}
        is_new_particle = typed == fix.collocation.pattern.particle != finding.collocation.pattern.particle
        if new_words & lemmas or (is_new_particle and not new_words):
            return await _accept_fix(request, before, finding, fix)
    if not request.learner.coach:
        return None
    return await _try_again(
        request, before, f"{typed} isn't what I had in mind. (/lookup {typed} explains it.)"
    )


async def _accept_fix(request: Request, before: Checked, finding: Finding, fix: Fix) -> Reply:
    return await _accept(request, before, fix.sentence, (offer_of(finding, fix).choice,))


async def _accept(request: Request, before: Checked, text: str, choices: tuple[Choice, ...]) -> Reply:
    offered = {fix.collocation for finding in before.findings for fix in finding.fixes}
    was_offered = all(choice.meant in offered for choice in choices)
    draft = await advance(request, before.draft, text, choices, was_offered=was_offered)
    reply = await verdict(request, await check(request, draft))
    if was_offered:
        remark = "Yes, that fits!"
    elif all(map(request.services.lessons.is_attested, choices)):
        remark = "Noted. Native writers do use that."
    else:
        remark = "Noted, though I have never seen that pair."
    return replace(reply, text=lines(remark, "", reply.text))


async def _try_again(request: Request, before: Checked, remark: str) -> Reply:
    reply = await verdict(request, before)
    return replace(reply, text=lines(remark, "", reply.text))
