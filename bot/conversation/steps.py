"""Makes and takes back choices. A choice, its vote and its review card are stored together or not at all."""

from dataclasses import replace

from bot.features import Request
from corpus_db.japanese.keys import Lesson
from corpus_db.learner.cards import add_card, remove_card
from corpus_db.learner.drafts import Draft, add_draft, draft_before, drafts_after, erase_draft


async def advance(
    request: Request, draft: Draft, text: str, lessons: tuple[Lesson, ...], *, is_vouched_for: bool = True
) -> Draft:
    """Returns the draft to show. The same step again changes nothing; another one replaces it."""
    services = request.services
    now = services.clock.now()
    group = None if request.chat.is_private else request.chat.id
    async with services.database.transaction():
        later = await drafts_after(services.database, draft)
        if later and (later[0].text, later[0].lessons) == (text, lessons):
            return later[-1]
        await _withdraw(request, later)
        settled = {lesson.meant or lesson.written for lesson in lessons}
        following = replace(
            draft,
            text=text,
            lessons=lessons,
            settled=draft.settled | settled,
            offers={},
            root_id=draft.first_id,
        )
        following = await add_draft(services.database, following, now)
        for number, lesson in enumerate(() if draft.is_anonymous else lessons):
            await services.lessons.record(draft.learner_id, following.id, lesson)
            # A rewrite that nothing vouches for must not be drilled as the right answer.
            if lesson.meant and is_vouched_for:
                card = draft.learner_id, lesson.meant, _card_source(following, number)
                await add_card(services.database, *card, now, lesson.written, group, lesson.reason)
        return following


async def take_back(request: Request, draft: Draft) -> Draft:
    """Undoes the step that led to this draft, and any after it."""
    database = request.services.database
    async with database.transaction():
        if not (earlier := await draft_before(database, draft)):
            return draft
        await _withdraw(request, await drafts_after(database, earlier))
    # The vote may have been the one that made the choice count for everyone.
    await request.services.lessons.refresh()
    return earlier


async def _withdraw(request: Request, drafts: list[Draft]) -> None:
    services = request.services
    for draft in drafts:
        await services.lessons.withdraw(draft.id, draft.lessons)
        for number in range(len(draft.lessons)):
            await remove_card(services.database, draft.learner_id, _card_source(draft, number))
        await erase_draft(services.database, draft)


def _card_source(draft: Draft, number: int) -> str:
    return f"fix:{draft.id}:{number}"
