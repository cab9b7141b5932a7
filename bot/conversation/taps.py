"""The buttons that change a draft or lead back to its main view."""

from collections.abc import Sequence
from dataclasses import replace

from bot.conversation.actions import expired, numbers
from bot.conversation.checked import check, open_draft
from bot.conversation.steps import advance, take_back
from bot.conversation.verdict import verdict
from bot.features import Request
from bot.replies import Placement, Reply
from corpus_db.japanese.datatypes import apply_edits
from corpus_db.learner.drafts import Draft, draft_by_id, drafts_after


async def take_offer(request: Request) -> Sequence[Reply]:
    draft_id, _, key = request.argument.partition(":")
    draft = await open_draft(request, *numbers(draft_id, 1))
    if not (offer := draft.offers.get(key)):
        raise expired()
    text, lessons = apply_edits(draft.text, offer.edits), (offer.lesson,)
    return await _show(
        request, await advance(request, draft, text, lessons, is_vouched_for=offer.is_vouched_for)
    )


async def undo(request: Request) -> Sequence[Reply]:
    draft_id, first_id = numbers(request.argument, 2)
    if await draft_by_id(request.services.database, draft_id):
        return await _show(request, await take_back(request, await open_draft(request, draft_id)))
    # A second tap on the same Undo must not take back a second step.
    return await _show(request, await _newest(request, first_id))


async def reveal(request: Request) -> Sequence[Reply]:
    return await _show(request, await open_draft(request, *numbers(request.argument, 1)), with_answer=True)


async def _newest(request: Request, draft_id: int) -> Draft:
    draft = await open_draft(request, draft_id)
    return [draft, *await drafts_after(request.services.database, draft)][-1]


async def _show(request: Request, draft: Draft, *, with_answer: bool = False) -> Sequence[Reply]:
    reply = await verdict(request, await check(request, draft), reveal=with_answer)
    return [replace(reply, placement=Placement.EDIT)]
