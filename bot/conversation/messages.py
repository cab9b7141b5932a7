"""Answers what a learner sends: a sentence, a word, a question, a file, or an answer that was waited for."""

import asyncio
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from bot.access import LONGEST_MESSAGE, TOO_LONG
from bot.conversation.checking import answer, check_new, check_text
from bot.conversation.essays import answer_upload
from bot.conversation.intents import Intent, readings_of
from bot.conversation.questions import answer_question
from bot.conversation.rewrites import answer_rewrite, text_being_rewritten
from bot.events import Message
from bot.features import RefusalError, Request
from bot.lookup import look_up
from bot.replies import Reply, say
from bot.review.session import take_typed_answer
from bot.romaji import in_kana, sentence_in_kana
from bot.typed import folded, gives_up, has_japanese, is_one_word
from corpus_db.japanese.tokenizing.variants import japanese_form

_LATIN_WORD = re.compile(r"(to )?[a-zāīūēō][a-zāīūēō'’-]{1,29}")
_LATIN_PHRASE = re.compile(r"(?!(i|you|it|what|who|how|why|are|is|do|can)\b)[a-z'’-]+( [a-z'’-]+){1,3}")
_WILDCARD = re.compile(r"\*[^*。]{1,20}|[^*。]{1,20}\*")
_THANKS = frozenset({"thanks", "thank you"})
_GREETINGS = _THANKS | {"hi", "hello", "hey", "help", "start"}


async def answer_text(request: Request, message: Message) -> Sequence[Reply]:
    typed, is_private = request.argument, request.chat.is_private
    if request.upload:
        return await answer_upload(request, request.upload)
    if is_private and (readings := await asyncio.to_thread(readings_of, typed)):
        return await answer_question(request, readings)
    if replies := await _as_an_answer(request, message):
        return replies
    if not is_private:
        return [await check_text(request, typed)] if message.mentions_tutor else []
    if folded(typed).rstrip("!.") in _THANKS:
        return [say("You're welcome! In Japanese: どういたしまして。")]
    if _is_query(typed):
        # 書きて is one word, but no dictionary has it.
        is_word = has_japanese(typed) and typed == japanese_form(typed) and is_one_word(typed)
        if is_word and (checked := await check_new(request, typed)).findings:
            return [await answer(request, checked)]
        return await look_up(request)
    if await _is_english_phrase(request):
        with suppress(RefusalError):
            return await look_up(request)
    return [await check_text(request, typed)]


async def check_command(request: Request) -> Sequence[Reply]:
    if request.upload:
        return await answer_upload(request, request.upload)
    # "/check please" as a reply means the quoted message.
    typed = request.argument if has_japanese(request.argument) else request.quoted or request.argument
    if not typed:
        raise RefusalError("Add a sentence, as in /check 薬を食べました, or send /check as a reply to one.")
    if len(typed) > LONGEST_MESSAGE:
        raise RefusalError(TOO_LONG)
    readings = await asyncio.to_thread(readings_of, typed)
    subject = next((each.subjects[0] for each in readings if each.intent is Intent.CHECK), typed)
    return [await check_text(request, subject)]


async def _as_an_answer(request: Request, message: Message) -> Sequence[Reply]:
    """To a review question or the coach, or as a correction in reply. Nothing if it is none of those."""
    typed, services = request.argument, request.services
    japanese: str | None = typed
    if not (has_japanese(typed) or gives_up(typed)):
        japanese = await asyncio.to_thread(in_kana, typed, services.usage)
    if not japanese or not (has_japanese(japanese) or gives_up(japanese)):
        return []
    # "take" and "no more" are an answer only if they happen to be the right one.
    may_be_english = japanese != typed and await _may_be_english(request)
    request = replace(request, argument=japanese)
    if request.chat.is_private and (replies := await take_typed_answer(request, must_fit=may_be_english)):
        return replies
    before = await text_being_rewritten(request, message)
    reply = before and await answer_rewrite(request, before, must_fit=may_be_english)
    return [reply] if reply else []


async def _may_be_english(request: Request) -> bool:
    typed, services = folded(request.argument), request.services
    if " " in typed:
        return not await asyncio.to_thread(sentence_in_kana, typed, services.usage)
    return typed in _GREETINGS or bool(await services.reference.dictionary.from_english(typed, 1))


async def _is_english_phrase(request: Request) -> bool:
    typed = folded(request.argument)
    if typed in _GREETINGS or not _LATIN_PHRASE.fullmatch(typed):
        return False
    return not await asyncio.to_thread(sentence_in_kana, typed, request.services.usage)


def _is_query(typed: str) -> bool:
    query = folded(typed)
    if has_japanese(typed):
        return bool(_WILDCARD.fullmatch(query)) or is_one_word(japanese_form(typed))
    return bool(_LATIN_WORD.fullmatch(query)) and query not in _GREETINGS
