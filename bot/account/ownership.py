"""Personal buttons name their owner, because in a group anyone can tap them."""

from bot.features import RefusalError, Request
from bot.replies import Button


def own_button(request: Request, label: str, name: str, argument: str) -> Button:
    return Button(label, f"{name}:{request.learner.id}:{argument}")


def own_argument(request: Request, command: str) -> str:
    owner, _, argument = request.argument.partition(":")
    if owner != str(request.learner.id):
        raise RefusalError(f"That button is old, or someone else's. Send /{command} for your own.")
    return argument


def refuse_anonymous(request: Request) -> None:
    if request.user.is_anonymous:
        raise RefusalError(
            "You are posting anonymously, so I can't tell who you are. Ask me in a private chat."
        )
