"""Checks a new text, and stores it for its buttons."""

import asyncio
import re
from dataclasses import replace

from bot.conversation.checked import Checked, check, with_offers
from bot.conversation.verdict import verdict
from bot.failures import log_failure
from bot.features import Request
from bot.replies import Reply, lines, say
from bot.romaji import sentence_in_kana
from bot.typed import bare, has_japanese, is_one_word
from corpus_db.japanese.tokenizing.variants import japanese_form
from corpus_db.learner.drafts import Draft, add_draft
from corpus_db.learner.errors import StoreUnwritableError

_KANA = re.compile("[ぁ-ヺｦ-ﾝ]")
_SHORTEST_CHINESE = 6
_TRY = "Try: 私は毎朝薬を食べました。"


async def check_text(request: Request, typed: str) -> Reply:
    if not typed:
        return say(lines("I can only read text. Send me a Japanese sentence, or a .txt or .docx file.", _TRY))
    if await _is_chinese(typed):
        return say(lines("That looks like Chinese, as it has no kana. I check Japanese.", _TRY))
    if has_japanese(typed):
        return await answer(request, await check_new(request, typed))
    if not (kana := await asyncio.to_thread(sentence_in_kana, typed, request.services.usage)):
        return say(
            lines("I check Japanese, in kana, kanji or romaji.", _TRY, "/help shows what else I can do.")
        )
    checked = await check_new(request, kana)
    # A reply with findings begins with the text anyway.
    opening = "In kana:" if checked.findings else f"In kana: {kana}\n"
    return headed(opening, await answer(request, checked))


async def _is_chinese(typed: str) -> bool:
    """A sentence with Chinese forms and no kana. One word in them, such as 图书馆, is a spelling error."""
    if _KANA.search(typed) or len(bare(typed)) < _SHORTEST_CHINESE:
        return False
    japanese = await asyncio.to_thread(japanese_form, typed)
    return japanese != typed and not is_one_word(japanese)


def headed(heading: str, reply: Reply) -> Reply:
    return replace(reply, text=lines(heading, reply.text))


def new_draft(request: Request, text: str) -> Draft:
    now = request.services.clock.now()
    return Draft(request.learner.id, request.chat.id, text, now, request.user.is_anonymous)


async def check_new(request: Request, typed: str) -> Checked:
    return await check(request, new_draft(request, typed))


async def answer(request: Request, checked: Checked) -> Reply:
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
