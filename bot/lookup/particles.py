"""/compare は が: what each particle is for, with a real example of each use."""

import tomllib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from bot.features import RefusalError, Request
from bot.lookup.examples import render_example
from bot.lookup.words import romaji_to_kana
from bot.replies import Reply, Text, bold, italic, lines, text

_AS_PRONOUNCED = {"wa": "は", "o": "を", "e": "へ"}


class Use(NamedTuple):
    name: str
    model: str
    english: str
    sought: str


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("particles.toml").read_text("utf-8"))


def uses_of(particle: str) -> list[Use]:
    return [Use(*row) for row in _table()["uses"][particle]]


def particle_named(typed: str) -> str | None:
    """In kana or romaji, perhaps after a dash: 〜は, wa."""
    typed = typed.lower().lstrip("~〜-")
    kana = _AS_PRONOUNCED.get(typed) or romaji_to_kana(typed) or typed
    return kana if kana in _table()["uses"] else None


async def particles_view(request: Request, particles: Sequence[str]) -> Reply:
    if len(set(particles)) < len(particles):
        raise RefusalError(f"Those are the same particle. For its uses, send /lookup {particles[0]}")
    rows: list[str | Text] = [
        hinge for names, hinge in _table()["hinges"].items() if set(names.split()) == set(particles)
    ]
    for particle in particles:
        for use in uses_of(particle):
            rows += ["", text(bold(f"{particle} – {use.name}")), await _example(request, particle, use)]
    return Reply(lines(*(rows if rows[0] else rows[1:])))


async def _example(request: Request, particle: str, use: Use) -> Text:
    if not (example := await request.services.reference.sentence_with(use.sought)):
        return text(f"{use.model} ", italic(use.english))
    start = example.first_span[0] + use.sought.index(particle)
    span = (start, start + len(particle))
    return render_example(example._replace(first_span=span, second_span=span), request.learner.readings)
