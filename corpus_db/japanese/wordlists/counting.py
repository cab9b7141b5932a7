"""How a number and its counter sound together: いっぽん, さんびき, よにん."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from corpus_db.japanese.wordlists.loading import read_lists, words

DIGITS = ("ゼロ", "いち", "に", "さん", "よん", "ご", "ろく", "なな", "はち", "きゅう")

_LISTS = read_lists("counters.toml")
IRREGULAR: dict[str, str] = _LISTS["irregular"]
COUNTERS: dict[str, str] = _LISTS["counters"]
COUNTER_TAILS: dict[str, str] = _LISTS["tails"]
_NATIVE_NUMBERS: list[str] = _LISTS["native_numbers"]
_TAKE_NATIVE_NUMBERS = words(_LISTS["take_native_numbers"])
_ODD_ENDINGS: dict[str, dict[str, str]] = _LISTS["odd_numbers"]
_VOICED_AFTER_N: dict[str, str] = _LISTS["voiced_after_n"]
_BEGINNERS_COUNTERS: dict[str, str] = _LISTS["beginners"]
ALSO_HEARD = re.compile(_LISTS["also_heard"])
_NOT_SAID = ("1百", "10百", "10つ")
_H_TO_P = str.maketrans("はひふへほ", "ぱぴぷぺぽ")


class Count(NamedTuple):
    written: str
    said: str
    unchanged: str
    """The number and the counter, each as it is said alone."""


@cache
def changed_counts() -> Sequence[Count]:
    """Those up to ten that beginners learn, where a sound changes."""
    counts = []
    for counter, alone in _BEGINNERS_COUNTERS.items():
        for number, reading in (*enumerate((*DIGITS[1:], "じゅう"), 1), (None, "なん")):
            written = f"{number or '何'}{counter}"
            said = IRREGULAR.get(written) or with_counter(number, reading, counter, alone)
            if said != reading + alone and written not in _NOT_SAID:
                counts.append(Count(written, said, reading + alone))
    return counts


def with_counter(number: int | None, reading: str, counter: str, said: str) -> str:
    """`said` is how the counter sounds alone."""
    head = counter[0]
    if number in (1, 2) and counter in _TAKE_NATIVE_NUMBERS:
        return _NATIVE_NUMBERS[number - 1] + said
    for ending, odd in _ODD_ENDINGS.get("ねん" if head == "年" else said, {}).items():
        if reading.endswith(ending) and head != "字":
            return reading.removesuffix(ending) + odd + said
    if head in "階軒" and reading.endswith(("さん", "なん")):
        return reading + ("が" if head == "階" else "げ") + said[1:]
    return joined(reading, said)


def joined(number: str, counter: str, is_unit: bool = False) -> str:
    """Applies the sound changes: いっぽん, さんぼん, ろっかい."""
    initial = counter[0]
    if initial in "かきくけこはひふへほぱぴぷぺぽ":
        doubling: tuple[str, ...] = ("いち", "はち", "じゅう", "ろく", "ゃく")
    else:
        doubling = ("いち", "はち", "じゅう") if initial in "さしすせそたちつてと" else ()
    if number.endswith(doubling):
        return number[:-1] + "っ" + initial.translate(_H_TO_P) + counter[1:]
    if number.endswith("ん") and counter in ("ふん", "はく", "はつ", "ほ"):
        return number + initial.translate(_H_TO_P) + counter[1:]
    if number.endswith("ん") and not number.endswith("よん") and (is_unit or counter != "せん"):
        return number + _VOICED_AFTER_N.get(counter, counter)
    return number + counter
