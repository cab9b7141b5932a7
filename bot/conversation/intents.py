"""Reads a plain question by the table in intents.toml."""

import re
import tomllib
from enum import StrEnum
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from bot.typed import has_japanese, is_one_word

_JAPANESE = "ぁ-ヺー々ｦ-ﾟ\u2e80-\u2fd5\u3400-\u9fff\uf900-\ufaff"
_OPEN, _CLOSE = "「『\"“'‘", "」』\"”'’"
_RUN = r"(?:(?-i:(?![A-Za-z][a-z]))[\s\S])"
_EDGE = "(?!(?<=[a-z])[a-z])"
_SLOTS = {
    "{ja}": rf" ?{_EDGE}((?=[^{_JAPANESE}]{{0,6}}[{_JAPANESE}]){_RUN}+?){_EDGE} ?",
    "{quoted}": rf"([{_OPEN}][^「」『』]+?[{_CLOSE}])",
    "{term}": r"([^\n]{1,60}?)",
    "{clause}": rf"([{_JAPANESE}、]+?[をがにで][{_JAPANESE}、]*?[うくぐすつぬぶむるただい])",
    "{asks}": r"(?:は|[^。]{0,12}(?:か|\?|何|なに|違う|教えて(?:ください)?))?",
    "{word}": rf"([{_JAPANESE}]{{1,12}}?)",
}
_LONGEST_QUESTION = 300
_PUNCTUATION = str.maketrans("？！：，’\u3000", "?!:,' ")
_ENGLISH = re.compile(
    r"(?<![a-z])(?:is|are|was|what|why|how|which|when|does|do|can|should|i|you|my|this|mean|means|say|said|use"
    r"|help|please|about|and|correct|wrong)(?![a-z])"
)
_STRETCH = re.compile(rf"[A-Z0-9]*[{_JAPANESE}](?:[{_JAPANESE}、。A-Z0-9 ]*[{_JAPANESE}。])?")
_IN_A_SENTENCE = re.compile(r"[a-z.!?][」』\"”]? ?(?:[はがをにでとのも]|って)[^ ]")
# "What does this mean" is about nothing that a dictionary has.
_POINTING = frozenset({"this", "that", "it", "this sentence", "this word", "これ", "それ", "あれ"})


class Intent(StrEnum):
    CHECK = "check"
    LOOKUP = "lookup"
    COMPARE = "compare"


class Reading(NamedTuple):
    intent: Intent
    subjects: tuple[str, ...]


class _Wording(NamedTuple):
    regex: re.Pattern[str]
    intent: Intent
    or_check: bool


@cache
def _wordings() -> list[_Wording]:
    table = tomllib.loads(files(__package__).joinpath("intents.toml").read_text("utf-8"))
    courtesies = table["courtesies"]

    def compiled(pattern: str) -> re.Pattern[str]:
        if "{ja}" in pattern:  # No space is needed beside Japanese.
            pattern = re.sub(r" \??", " ?", pattern)
        for slot, regex in _SLOTS.items():
            pattern = pattern.replace(slot, regex)
        return re.compile(
            rf"(?:{courtesies}[,!、。 ]+)*(?:{pattern})[?!. ]*(?:,? ?{courtesies})?[?!. ]*", re.I
        )

    return [
        _Wording(compiled(pattern), Intent(entry["feature"]), entry.get("or_check", False))
        for entry in table["intent"]
        for pattern in entry["patterns"]
    ]


def readings_of(typed: str) -> list[Reading]:
    """One if the question is clear, two if it is not, and none if this is no question."""
    if len(typed) > _LONGEST_QUESTION or not re.search(
        '[A-Za-z「『"“]|違|ちが|意味|いみ|使い|って|すか', typed
    ):
        return []
    asked = re.sub(" +", " ", typed.translate(_PUNCTUATION))
    for regex, intent, or_check in _wordings():
        if match := regex.fullmatch(asked) or regex.fullmatch(asked.rstrip("。")):
            subjects = tuple(_unquoted(subject) for subject in match.groups())
            if (
                all(subjects)
                and _POINTING.isdisjoint(subjects)
                and not _is_small_talk(asked, intent, subjects)
            ):
                return [Reading(intent, subjects), *[Reading(Intent.CHECK, (typed,))] * or_check]
    return _guesses(asked)


def _is_small_talk(asked: str, intent: Intent, subjects: tuple[str, ...]) -> bool:
    """好きな色って何ですか asks about no word."""
    is_bare = intent is Intent.LOOKUP and not re.search('[A-Za-z「『"“]', asked)
    return is_bare and not (is_one_word(subjects[0]) or "を" in subjects[0][:-1])


def _unquoted(subject: str) -> str:
    subject = subject.strip(" :,")
    is_quoted = len(subject) > 1 and subject[0] in _OPEN and subject[-1] in _CLOSE
    return subject[1:-1].strip() if is_quoted and subject[0] not in subject[1:-1] else subject


def _guesses(asked: str) -> list[Reading]:
    """For English about some Japanese, in words that the table lacks."""
    if not (has_japanese(asked) and _ENGLISH.search(asked.lower())) or _IN_A_SENTENCE.search(asked):
        return []
    stretches = tuple(_STRETCH.findall(asked))
    check = Reading(Intent.CHECK, ("\n".join(stretches),))
    if "。" in asked or len(stretches) not in (1, 2):
        return [check]
    if not stretches[1:] and is_one_word(stretches[0]):
        return [Reading(Intent.LOOKUP, stretches)]
    return [Reading(Intent.COMPARE if stretches[1:] else Intent.LOOKUP, stretches), check]
