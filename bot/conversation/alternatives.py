"""The wider lists: other words for any pair, flagged or not."""

import asyncio
from collections.abc import Sequence
from math import ceil
from typing import TypeVar

from bot.checking.findings import Finding
from bot.conversation.actions import (
    Action,
    back_button,
    button,
    expired,
    numbers,
    offer_button,
)
from bot.conversation.checked import Checked, offer_of, open_checked, remember_offers
from bot.conversation.wording import changed_slots, marked, short, support
from bot.features import Request
from bot.lookup.wording import seen, word_class
from bot.replies import Button, Emphasis, Placement, Reply, Text, bold, in_rows, keyboard, lines, text
from corpus_db.japanese.model import Pattern, Slot
from corpus_db.japanese.words import noun_slot
from corpus_db.learner.drafts import Draft

_PER_PAGE = 6
_KEPT_WORDS = (None, Slot.FIRST, Slot.SECOND)
"""The lists, by the word that each keeps. A button holds an index into this."""

_Item = TypeVar("_Item")


def alternatives_button(label: str, checked: Checked, index: int) -> Button:
    return button(label, Action.MORE, checked.draft, index, _first_tab(checked.finding(index)), 0)


def _first_tab(finding: Finding) -> int:
    """Keeps the word that the best fix keeps, or else the noun, which a learner is usually sure of."""
    changed = changed_slots(finding, finding.fixes[0]) if finding.fixes else []
    if len(changed) == 2:
        return _KEPT_WORDS.index(None)
    return _KEPT_WORDS.index(changed[0].other if changed else noun_slot(finding.collocation.pattern))


async def show_pairs(request: Request) -> Sequence[Reply]:
    draft_id, page = numbers(request.argument, 2)
    checked = await open_checked(request, draft_id)
    if len(checked.findings) <= 1:
        return [await _alternatives(request, checked, 0, _first_tab(checked.finding(0)), 0)]
    draft = checked.draft
    shown, page, pages = _page(list(enumerate(checked.findings)), page)
    pairs = [alternatives_button(finding.phrase, checked, index) for index, finding in shown]
    content = lines(
        f"Which pair would you like alternatives for?{_position(page, pages)}",
        *(text("• ", bold(short(finding.phrase)), f" – {seen(finding.count)}") for _, finding in shown),
    )
    turning = _turning(page, pages, Action.PAIRS, draft)
    return [Reply(content, keyboard(*in_rows(pairs, 2), [*turning, back_button(draft)]), Placement.EDIT)]


async def show_alternatives(request: Request) -> Sequence[Reply]:
    draft_id, index, tab, page = numbers(request.argument, 4)
    if tab >= len(_KEPT_WORDS):
        raise expired()
    return [await _alternatives(request, await open_checked(request, draft_id), index, tab, page)]


async def _alternatives(request: Request, checked: Checked, index: int, tab: int, page: int) -> Reply:
    draft, finding = checked.draft, checked.finding(index)
    fixes = await asyncio.to_thread(
        request.services.checker.alternatives, draft.text, finding, _KEPT_WORDS[tab], checked.preferences
    )
    shown, page, pages = _page(fixes, page)
    offers = [offer_of(finding, fix) for fix in shown]
    await remember_offers(request, draft, offers)

    pattern = finding.collocation.pattern
    rows: list[str | Text] = [
        marked(draft.text, [finding], Emphasis.DOUBTFUL if index in checked.doubtful else Emphasis.BOLD),
        text("Yours: ", bold(short(finding.phrase)), f" – {seen(finding.count)}"),
        "",
        text(bold(_tab_name(pattern, tab)), _position(page, pages)),
        *(f"{number}. {short(fix.phrase)} – {support(finding, fix)}" for number, fix in enumerate(shown, 1)),
        "These may mean something else. Tap one to use it." if shown else "I have nothing to offer here.",
    ]
    tabs = [
        button(_tab_name(pattern, other), Action.MORE, draft, index, other, 0)
        for other in range(len(_KEPT_WORDS))
        if other != tab
    ]
    other_pairs = [button("Other pairs", Action.PAIRS, draft, 0)] if len(checked.findings) > 1 else []
    return Reply(
        lines(*rows),
        keyboard(
            *in_rows([offer_button(draft, offer) for offer in offers], 2),
            [*tabs, *other_pairs],
            [*_turning(page, pages, Action.MORE, draft, index, tab), back_button(draft)],
        ),
        Placement.EDIT,
    )


def _tab_name(pattern: Pattern, tab: int) -> str:
    kept = _KEPT_WORDS[tab]
    return "All" if kept is None else f"Same {word_class(pattern, kept)}"


def _page(items: Sequence[_Item], page: int) -> tuple[Sequence[_Item], int, int]:
    pages = max(1, ceil(len(items) / _PER_PAGE))
    page = min(page, pages - 1)
    return items[page * _PER_PAGE : (page + 1) * _PER_PAGE], page, pages


def _position(page: int, pages: int) -> str:
    return f" (page {page + 1} of {pages})" if pages > 1 else ""


def _turning(page: int, pages: int, action: Action, draft: Draft, *fields: int) -> list[Button]:
    return [
        button(label, action, draft, *fields, to)
        for label, to in (("Previous", page - 1), ("Next", page + 1))
        if 0 <= to < pages
    ]
