"""An essay sent as a file. Each paragraph with a finding is a checked text of its own."""

import asyncio
from collections.abc import Sequence

from bot.access import LONGEST_MESSAGE
from bot.conversation.actions import ESSAY, numbers
from bot.conversation.checked import open_draft
from bot.conversation.checking import answer, check_new, headed, new_draft
from bot.conversation.verdict import limits
from bot.conversation.wording import short
from bot.events import Upload, UploadError
from bot.failures import log_failure
from bot.features import RefusalError, Request
from bot.replies import Button, Reply, counted, keyboard, lines, say
from bot.typed import has_japanese, looks_lost, tidy
from corpus_db.learner.drafts import Draft, add_draft
from corpus_db.textfiles import MEGABYTE, TextFileError, passages, prose_in

LARGEST_UPLOAD = 5 * MEGABYTE
LARGEST_UNPACKED = 10 * MEGABYTE
LONGEST_ESSAY = 20_000
"""Characters: fifty sheets of manuscript paper."""

_SUFFIXES = (".txt", ".docx")
_SHOWN_AT_ONCE = 4
_BETWEEN_PARAGRAPHS = "\f"
_MOST_LINES = 2 * LONGEST_ESSAY


async def answer_upload(request: Request, upload: Upload) -> Sequence[Reply]:
    name = short(tidy(upload.filename))
    if not name.lower().endswith(_SUFFIXES):
        raise RefusalError("I can read .txt and .docx files. Save it as one of those, or paste the text.")
    if upload.size > LARGEST_UPLOAD:
        raise RefusalError(f"{name} is over my limit of {LARGEST_UPLOAD // MEGABYTE} MB. Send only the text.")
    try:
        paragraphs = await asyncio.to_thread(_paragraphs, await upload.read(), name)
    except UploadError as error:
        log_failure(error)
        raise RefusalError(f"I couldn't download {name}. Please send it again.") from error
    except TextFileError as error:
        # There is no --encoding in a chat.
        raise RefusalError(str(error).replace("Say which with --encoding, or save", "Save")) from error
    essay = new_draft(request, _BETWEEN_PARAGRAPHS.join(paragraphs))
    if len(paragraphs) > _SHOWN_AT_ONCE:
        essay = await add_draft(request.services.database, essay, essay.sent_at)
    return await _check_from(request, essay, 0)


async def continue_essay(request: Request) -> Sequence[Reply]:
    draft_id, start = numbers(request.argument, 2)
    return await _check_from(request, await open_draft(request, draft_id), start)


def _paragraphs(content: bytes, name: str) -> list[str]:
    read: list[str] = []
    length = 0
    for line in prose_in(content, name, largest=LARGEST_UNPACKED, split_at=LONGEST_MESSAGE):
        read.append(tidy(line.replace(_BETWEEN_PARAGRAPHS, "\n")))
        if (length := length + len(line)) > LONGEST_ESSAY or len(read) > _MOST_LINES:
            raise RefusalError(f"{name} is over my limit of {LONGEST_ESSAY:,} characters. Send it in parts.")
    if paragraphs := list(filter(has_japanese, passages(read, LONGEST_MESSAGE))):
        return paragraphs
    lost = " It seems to have become question marks: save the original again as UTF-8."
    raise RefusalError(
        f"I found no Japanese in {name}, so I checked nothing.{lost * any(map(looks_lost, read))}"
    )


async def _check_from(request: Request, essay: Draft, start: int) -> Sequence[Reply]:
    paragraphs = essay.text.split(_BETWEEN_PARAGRAPHS)
    replies: list[Reply] = []
    end, total = min(start, len(paragraphs)), len(paragraphs)
    while end < total and len(replies) < _SHOWN_AT_ONCE:
        checked = await check_new(request, paragraphs[end])
        end += 1
        if checked.findings:
            replies.append(headed(f"Paragraph {end} of {total}", await answer(request, checked)))
    which = (
        f"paragraphs {start + 1} to {end} of {total}" if end > start + 1 else f"paragraph {end} of {total}"
    )
    which = counted(total, "paragraph") if (start, end) == (0, total) else which
    found = f"{len(replies)} with something to look at, above" if replies else "nothing to flag"
    summary = f"I checked {which}: {found}."
    if end == total:
        return [*replies, say(lines(summary, limits(request, opening="I looked at word pairs,")))]
    onward = Button(f"Check the other {total - end}", f"{ESSAY}:{essay.id}:{end}")
    return [*replies, Reply(lines(summary), keyboard([onward]))]
