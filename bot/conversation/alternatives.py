"""The wider lists: other words for any pair, flagged or not."""

import asyncio
from collections.abc import Sequence
from itertools import chain, islice
from math import ceil
from typing import TypeVar

from bot.checking.findings import Fix, WrittenPair
from bot.conversation.actions import (
    CheckAction,
    back_button,
    button,
    expired,
    numbers,
    offer_button,
)
from bot.conversation.checked import Checked, open_checked, remember_offers
from bot.conversation.wording import changed_slots, marked, short, support
from bot.features import Request
from bot.lookup.wording import seen
from bot.replies import (
    Button,
    Emphasis,
    Placement,
    Reply,
    Text,
    bold,
    in_rows,
    keyboard,
    lines,
    page_turns,
    text,
)
from corpus_db.japanese.datatypes import Pattern, Slot
from corpus_db.japanese.inflecting.words import noun_slot, word_class
from corpus_db.japanese.keys import Lesson
from corpus_db.learner.drafts import Draft, Offer

_PER_PAGE = 6
_LAST_PAGE = 20
_KEPT_WORDS = (None, Slot.FIRST, Slot.SECOND)
"""The lists, by the word that each keeps. A button holds an index into this."""

_Item = TypeVar("_Item")


def alternatives_button(label: str, checked: Checked, index: int) -> Button:
    return button(label, CheckAction.MORE, checked.draft, index, _first_tab(checked, index), 0)


def _first_tab(checked: Checked, index: int) -> int:
    """Keeps the word that the best fix keeps, or else the noun, which a learner is usually sure of."""
    finding = checked.finding_on(pair := checked.pair(index))
    changed = changed_slots(pair.collocation, finding.fixes[0]) if finding and finding.fixes else []
    if len(changed) == 2:
        return _KEPT_WORDS.index(None)
    return _KEPT_WORDS.index(changed[0].other if changed else noun_slot(pair.collocation.pattern))


async def show_pairs(request: Request) -> Sequence[Reply]:
    draft_id, page = numbers(request.argument, 2)
    checked = await open_checked(request, draft_id)
    if len(checked.report.pairs) <= 1:
        return [await _alternatives(request, checked, 0, _first_tab(checked, 0), 0)]
    draft, pages = checked.draft, ceil(len(checked.report.pairs) / _PER_PAGE)
    shown, page = _page(list(enumerate(checked.report.pairs)), page)
    pairs = [alternatives_button(pair.phrase, checked, index) for index, pair in shown]
    position = f" (page {page + 1} of {pages})" if pages > 1 else ""
    content = lines(
        f"Which pair would you like alternatives for?{position}",
        *(text("• ", bold(short(pair.phrase)), f" – {seen(pair.count)}") for _, pair in shown),
    )
    turning = _turning(page, page + 1 < pages, CheckAction.PAIRS, draft)
    return [Reply(content, keyboard(*in_rows(pairs, 2), [*turning, back_button(draft)]), Placement.EDIT)]


async def show_alternatives(request: Request) -> Sequence[Reply]:
    draft_id, index, tab, page = numbers(request.argument, 4)
    if tab >= len(_KEPT_WORDS):
        raise expired()
    return [await _alternatives(request, await open_checked(request, draft_id), index, tab, page)]


def _fixes(request: Request, checked: Checked, pair: WrittenPair, keep: Slot | None, most: int) -> list[Fix]:
    """The finding's own first. Each of the others costs a check, so only those that are needed are made."""
    finding = checked.finding_on(pair)
    own = (
        [fix for fix in finding.fixes if keep not in changed_slots(pair.collocation, fix)] if finding else []
    )
    others = request.services.checker.alternatives(checked.draft.text, pair, keep, checked.preferences)
    made = {fix.edits for fix in own}
    return list(islice(chain(own, (fix for fix in others if fix.edits not in made)), most))


async def _alternatives(request: Request, checked: Checked, index: int, tab: int, page: int) -> Reply:
    draft, pair = checked.draft, checked.pair(index)
    most = (min(page, _LAST_PAGE) + 1) * _PER_PAGE + 1
    fixes = await asyncio.to_thread(_fixes, request, checked, pair, _KEPT_WORDS[tab], most)
    shown, page = _page(fixes, page)
    finding, pattern = checked.finding_on(pair), pair.collocation.pattern
    written = finding.key if finding else pair.collocation
    offers = [
        Offer(Lesson(written, fix.key, pair.phrase, fix.phrase, fix.reason), fix.edits) for fix in shown
    ]
    await remember_offers(request, draft, offers)

    rows: list[str | Text] = [
        marked(draft.text, [pair.spans], Emphasis.DOUBTFUL if finding else Emphasis.BOLD),
        text("Yours: ", bold(short(pair.phrase)), f" – {seen(pair.count)}"),
        "",
        text(bold(_tab_name(pattern, tab)), f" (page {page + 1})" if page else ""),
        *(f"{number}. {short(fix.phrase)} – {support(fix)}" for number, fix in enumerate(shown, 1)),
        "These may mean something else. Tap one to use it." if shown else "I have nothing to offer here.",
    ]
    tabs = [
        button(_tab_name(pattern, other), CheckAction.MORE, draft, index, other, 0)
        for other in range(len(_KEPT_WORDS))
        if other != tab
    ]
    other_pairs = (
        [button("Other pairs", CheckAction.PAIRS, draft, 0)] if len(checked.report.pairs) > 1 else []
    )
    return Reply(
        lines(*rows),
        keyboard(
            *in_rows([offer_button(draft, offer) for offer in offers], 2),
            [*tabs, *other_pairs],
            [
                *_turning(page, len(fixes) > (page + 1) * _PER_PAGE, CheckAction.MORE, draft, index, tab),
                back_button(draft),
            ],
        ),
        Placement.EDIT,
    )


def _tab_name(pattern: Pattern, tab: int) -> str:
    kept = _KEPT_WORDS[tab]
    return "All" if kept is None else f"Same {word_class(pattern, kept)}"


def _page(items: Sequence[_Item], page: int) -> tuple[Sequence[_Item], int]:
    page = min(page, max(len(items) - 1, 0) // _PER_PAGE)
    return items[page * _PER_PAGE : (page + 1) * _PER_PAGE], page


def _turning(page: int, has_more: bool, action: CheckAction, draft: Draft, *fields: int) -> list[Button]:
    return [button(label, action, draft, *fields, to) for label, to in page_turns(page, has_more=has_more)]
