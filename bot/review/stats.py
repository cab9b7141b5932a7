"""/stats."""

import asyncio
from collections import Counter
from collections.abc import Sequence
from datetime import UTC, date, datetime, timedelta

from bot.drills.calendar import local_day
from bot.drills.leaderboard import streak
from bot.drills.setup import chat_zone
from bot.features import Request
from bot.replies import Button, Reply, SentFile, Text, bold, counted, lines, say, text
from bot.review.questions import phrase_of
from bot.review.session import NEXT_BUTTON, NO_CARDS, due_cards
from bot.review.weeks import Week, as_text, last_weeks
from corpus_db.learner.cards import cards_of, fix_history, review_history
from corpus_db.learner.drills import drill_history, latest_drill_zone

_WEAKEST_SHOWN = 5


async def stats(request: Request) -> Sequence[Reply]:
    services, learner_id, now = request.services, request.learner.id, request.services.clock.now()
    cards = await cards_of(services.database, learner_id)
    reviews = await review_history(services.database, learner_id)
    drills = await drill_history(services.database, learner_id)
    if not (cards or drills):
        return [say(f"{NO_CARDS} Send me a sentence, or try /drill now.")]

    zone = await chat_zone(request) or await latest_drill_zone(services.database, learner_id) or "UTC"
    days = {_day(moment, zone) for moment, _ in reviews + drills}
    today = local_day(now, zone)
    run = streak([today - timedelta(days=back) in days for back in range(len(days) + 1)])
    due = due_cards(cards, now)
    rows: list[str | Text] = [
        text(bold("Your progress")),
        f"Streak: {counted(run, 'day')}",
        *(
            _accuracy(name, history)
            for name, history in (("Reviews", reviews), ("Drills", drills))
            if history
        ),
        f"Cards: {len(cards):,}, {len(due):,} due now",
    ]
    mended = [(_day(moment, zone), kind) for moment, kind in await fix_history(services.database, learner_id)]
    if fixes := Counter(kind for _, kind in mended):
        rows += ["", text(bold("Errors you mended"))]
        rows += [f"{kind.capitalize()}: {count:,}" for kind, count in fixes.most_common()]
    weak = [card for card in cards if card.misses >= card.successes]
    if weakest := sorted(weak, key=lambda card: card.successes - card.misses)[:_WEAKEST_SHOWN]:
        rows += ["", text(bold("Weakest cards"))]
        rows += [
            f"{await phrase_of(services, card.key)}: {card.misses} wrong, {card.successes} right"
            for card in weakest
        ]
    buttons = ((Button("Review now", f"{NEXT_BUTTON}:"),),) if due else ()
    weeks = last_weeks(today, days, mended)
    if not request.chat.shows_pictures:
        return [Reply(lines(*rows, "", as_text(weeks)), buttons)]
    return [Reply(lines(*rows), buttons, attachment=await asyncio.to_thread(_picture, weeks))]


def _day(moment: int, zone: str) -> date:
    return local_day(datetime.fromtimestamp(moment, UTC), zone)


def _picture(weeks: Sequence[Week]) -> SentFile:
    from bot.review.picture import draw_weeks

    return SentFile("progress.png", draw_weeks(weeks), is_picture=True)


def _accuracy(name: str, history: Sequence[tuple[int, bool]]) -> str:
    right = sum(is_right for _, is_right in history)
    return f"{name}: {right:,} of {len(history):,} right ({right / len(history):.0%})"
