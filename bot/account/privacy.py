"""/privacy, /forget, and erasing sentences when their buttons expire."""

from collections.abc import Mapping, Sequence

from bot.account.ownership import own_argument, own_button, refuse_anonymous
from bot.features import Request
from bot.outbox import Outbox
from bot.replies import Placement, Reply, bold, keyboard, lines, say, text
from bot.retention import BUTTON_LIFE, sweep
from bot.services import Services
from corpus_db.learner.learners import erase_learner

_SWEEP_SECONDS = 3600


async def privacy(request: Request) -> Sequence[Reply]:
    return [
        say(
            lines(
                text(bold("What I keep")),
                "• Your user id and settings.",
                f"• Sentences I check, for {BUTTON_LIFE.days} days, so that their buttons work. "
                "Then they are erased. They are never logged, and are checked on this machine.",
                "• The few words of each thing you fix or keep (薬を食べる, 書きて), and your review cards.",
                "• Your drill answers, with your name for the leaderboard unless you send /leaderboard hide. "
                "Any reminder time, and the pair that /write last gave you.",
                "",
                f"A choice counts for everyone once {request.services.lessons.agreement} learners make it. "
                "Whoever runs this tutor can list those words, and holds the file that all this is in.",
                "",
                "/forget erases it all.",
            )
        )
    ]


async def forget(request: Request) -> Sequence[Reply]:
    refuse_anonymous(request)
    return [
        Reply(
            text(
                "Erase your sentences, fixes, votes, review cards, drill scores and settings? "
                "This cannot be undone."
            ),
            keyboard(
                [
                    own_button(request, "Erase everything", "forget", "yes"),
                    own_button(request, "Cancel", "forget", "no"),
                ]
            ),
        )
    ]


async def forget_tapped(request: Request) -> Sequence[Reply]:
    if own_argument(request, "forget") != "yes":
        return [Reply(text("Nothing was erased."), placement=Placement.EDIT)]
    await erase_learner(request.services.database, request.learner.id)
    return [Reply(text("✓ Erased. I keep nothing about you now."), placement=Placement.EDIT)]


async def erase_old_sentences(services: Services, _: Mapping[str, Outbox]) -> None:
    while True:
        await sweep(services.database, services.clock.now())
        await services.clock.sleep(_SWEEP_SECONDS)
