"""Whether a noun could be the one who does something."""

import tomllib
from functools import cache
from importlib.resources import files

from bot.checking.collocations.animacy import ALIVE, animacy
from corpus_db.japanese.datatypes import Pattern, Slot
from corpus_db.japanese.parsing.pairs import NounClass
from corpus_db.usage.reader import Usage

# The share of a noun's uses with が whose verb is transitive: 0.2 for 会社, 0.02 for お金.
_DOING = 0.2
_WELL_KNOWN = 20


@cache
def _listed() -> frozenset[str]:
    table = tomllib.loads(files(__package__).joinpath("agents.toml").read_text("utf-8"))
    return frozenset(table["agents"].split())


def may_be_alive(usage: Usage, noun: str) -> bool:
    return animacy(noun, NounClass.COMMON, usage) >= ALIVE / 2


def may_act(usage: Usage, noun: str) -> bool:
    if noun in _listed() or may_be_alive(usage, noun):
        return True
    verbs = usage.partners(noun, Pattern.GA, Slot.FIRST)
    doing = sum(count for verb, count in verbs.items() if is_only_transitive(usage, verb))
    return doing >= _DOING * max(sum(verbs.values()), _WELL_KNOWN)


def is_only_transitive(usage: Usage, verb: str) -> bool:
    marks = usage.similarity.traits(verb).marks
    return "t" in marks and "i" not in marks
