"""Answers what a learner types: a sentence, a word, or another try at an earlier sentence."""

import re
from collections.abc import Sequence
from dataclasses import replace

from bot.access import LONGEST_MESSAGE, TOO_LONG
from bot.conversation.checked import Checked, check, with_offers
from bot.conversation.rewrites import answer_rewrite, text_being_rewritten
from bot.conversation.verdict import verdict
from bot.events import Message
from bot.failures import log_failure
from bot.features import RefusalError, Request
from bot.lookup import look_up
from bot.replies import Reply, lines, say
from bot.typed import folded, has_japanese, is_one_word
from corpus_db.learner.drafts import Draft, add_draft
from corpus_db.learner.errors import StoreUnwritableError

_TRY = "Try: 私は毎朝薬を食べました。"
_LATIN_WORD = re.compile(r"(to )?[a-zāīūēō][a-zāīūēō'’-]{1,29}")
_WILDCARD = re.compile(r"\*[^*。]{1,20}|[^*。]{1,20}\*")
_GREETINGS = frozenset({"hi", "hello", "hey", "help", "start", "thanks", "thank you"})


async def answer_text(request: Request, message: Message) -> Sequence[Reply]:
    typed = request.argument
    before = await text_being_rewritten(request, message) if has_japanese(typed) else None
    if before and (reply := await answer_rewrite(request, before)):
        return [reply]
    if not request.chat.is_private:
        return []
    if _is_query(typed):
        # 書きて is one word, but no dictionary has it.
        if is_one_word(typed) and has_japanese(typed) and (checked := await _check(request, typed)).findings:
            return [await _answer(request, checked)]
        return await look_up(request)
    return [await _check_text(request, typed)]


async def check_command(request: Request) -> Sequence[Reply]:
    # "/check please" as a reply means the quoted message.
    typed = request.argument if has_japanese(request.argument) else request.quoted or request.argument
    if not typed:
        raise RefusalError("Add a sentence, as in /check 薬を食べました, or send /check as a reply to one.")
    if len(typed) > LONGEST_MESSAGE:
        raise RefusalError(TOO_LONG)
    return [await _check_text(request, typed)]


def _is_query(typed: str) -> bool:
    query = folded(typed)
    if has_japanese(typed):
        return bool(_WILDCARD.fullmatch(query)) or is_one_word(typed)
    return bool(_LATIN_WORD.fullmatch(query)) and query not in _GREETINGS


async def _check_text(request: Request, typed: str) -> Reply:
    if not typed:
        return say(lines("I can only read text. Send me a Japanese sentence.", _TRY))
    if not has_japanese(typed):
        return say(
            lines("I check Japanese written in kana or kanji.", _TRY, "/help shows what else I can do.")
        )
    return await _answer(request, await _check(request, typed))


async def _check(request: Request, typed: str) -> Checked:
    now = request.services.clock.now()
    return await check(
        request, Draft(request.learner.id, request.chat.id, typed, now, request.user.is_anonymous)
    )


async def _answer(request: Request, checked: Checked) -> Reply:
    if not (checked.findings or checked.report.pairs):
        return await verdict(request, checked)
    checked = replace(checked, draft=with_offers(checked.draft, checked.first_offers()))
    try:
        draft = await add_draft(request.services.database, checked.draft, checked.draft.sent_at)
    except StoreUnwritableError as error:
        log_failure(error)
        return await _without_buttons(request, checked)
    return await verdict(request, replace(checked, draft=draft))


async def _without_buttons(request: Request, checked: Checked) -> Reply:
    reply = await verdict(request, checked, reveal=True)
    return say(lines(reply.text, "", "No buttons for now: I can't save anything, as my disk may be full."))
