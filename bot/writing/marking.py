"""What can be said of a sentence that was meant to use a pair. Finding nothing never makes it right."""

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from bot.conversation.checked import Checked
from bot.conversation.checking import answer, check_new
from bot.conversation.intents import readings_of
from bot.drills.items.prompts import Prompt
from bot.features import RefusalError, Request
from bot.lookup.examples import render_example
from bot.replies import Reply, Text, bold, lines, text
from bot.romaji import sentence_in_kana
from bot.typed import bare, has_japanese, is_one_word
from corpus_db.japanese.datatypes import Slot
from corpus_db.japanese.reading.readings import reading_of
from corpus_db.japanese.tokenizing.tokens import tokenize

_LONGEST_SENTENCE = 200


class Result(Enum):
    NATIVE = auto()
    """The example's own words."""
    USED = auto()
    USED_WITH_ERRORS = auto()
    UNCLEAR = auto()
    """Both words are there and nothing is flagged, but the analysis does not join them."""
    NOT_USED = auto()


@dataclass(frozen=True, slots=True)
class Marked:
    result: Result
    text: Text
    corrections: Sequence[Reply]
    """The usual view of a checked text, with its buttons, if anything was flagged."""


def given_up(request: Request, prompt: Prompt) -> Marked:
    example = render_example(prompt.example, request.learner.readings)
    return Marked(Result.NOT_USED, lines("Here is one way to say it:", example), ())


async def mark(request: Request, prompt: Prompt) -> Marked | None:
    """None if the message is no attempt at a sentence."""
    if not (typed := await asyncio.to_thread(_sentence_in, request)):
        return None
    if len(typed) > _LONGEST_SENTENCE:
        raise RefusalError(f"Please write one sentence, of up to {_LONGEST_SENTENCE} characters.")
    if bare(typed) in {bare(prompt.phrase), prompt.reading} - {bare(prompt.example.ja)}:
        raise RefusalError("That is the pair itself. Now put it in a sentence.")
    checked = await check_new(request, typed)
    result = _result(prompt, checked)
    corrections: Sequence[Reply] = ()
    if checked.findings and result is not Result.NATIVE:
        corrections = [await answer(request, checked)]
    comparison = lines(
        _finding(result, prompt.phrase, is_flagged=bool(corrections)),
        "",
        text(bold("Yours")),
        typed,
        text(bold("From the examples")),
        render_example(prompt.example, request.learner.readings),
    )
    return Marked(result, comparison, corrections)


def _sentence_in(request: Request) -> str | None:
    """Someone in the middle of a sentence may well look up a word, or ask a question."""
    typed = request.argument
    if len(readings_of(typed)) == 1:
        return None
    if not has_japanese(typed):
        return sentence_in_kana(typed, request.services.usage)
    return None if is_one_word(typed) else typed


def _result(prompt: Prompt, checked: Checked) -> Result:
    typed, wanted, native = checked.draft.text, prompt.collocation, prompt.example.ja
    if bare(typed) in (bare(native), bare(reading_of(native))):
        return Result.NATIVE
    written = [pair for pair in checked.report.pairs if pair.collocation[::2] == wanted[::2]]
    if any(pair.collocation == wanted and not checked.finding_on(pair) for pair in written):
        return Result.USED_WITH_ERRORS if checked.findings else Result.USED
    lemmas = {token.lemma for token in tokenize(typed)}
    has_both = all(wanted.word(slot).removesuffix("する") in lemmas for slot in Slot)
    return Result.UNCLEAR if has_both and not (written or checked.findings) else Result.NOT_USED


def _finding(result: Result, phrase: str, *, is_flagged: bool) -> Text:
    pair = bold(phrase)
    unflagged = (
        "I found nothing to flag, but I miss some errors and can't judge meaning, so compare for yourself."
    )
    rest = "Something needs a look: see below." if is_flagged else unflagged
    match result:
        case Result.NATIVE:
            return text("✅ You used ", pair, ", in the very words of the example.")
        case Result.USED | Result.USED_WITH_ERRORS:
            return text("✓ You used ", pair, f". {rest}")
        case Result.UNCLEAR:
            return text(
                "I see both words of ", pair, f", but can't tell whether they go together here. {rest}"
            )
        case Result.NOT_USED:
            return text("❌ I don't find ", pair, f" in that. {rest}")
