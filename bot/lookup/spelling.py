"""Lets a query come in simplified or old kanji, or in the radicals that PDFs give."""

from asyncio import to_thread
from collections.abc import Sequence
from dataclasses import replace
from functools import wraps

from bot.features import Handler, RefusalError, Request
from bot.lookup.wording import noted
from bot.replies import Reply
from corpus_db.japanese.tokenizing.variants import japanese_form, looks_the_same

_MOST_NAMED = 6


def in_japanese_forms(handler: Handler) -> Handler:
    """The handler gets the Japanese forms, and its answer begins by pointing them out."""

    @wraps(handler)
    async def handle(request: Request) -> Sequence[Reply]:
        argument = await to_thread(japanese_form, request.argument)
        quoted = request.quoted and await to_thread(japanese_form, request.quoted)
        note = _note(request.argument, argument) if argument else _note(request.quoted or "", quoted or "")
        try:
            first, *rest = await handler(replace(request, argument=argument, quoted=quoted))
        except RefusalError as refusal:
            raise RefusalError(f"{note}\n{refusal}".lstrip()) from refusal
        return [noted(first, note), *rest]

    return handle


def _note(typed: str, japanese: str) -> str:
    changes = dict.fromkeys(
        f"{was} as {form}"
        for was, form in zip(typed, japanese, strict=True)
        if was != form and not looks_the_same(was)
    )
    return f"Japanese writes {', '.join(list(changes)[:_MOST_NAMED])}." if changes else ""
