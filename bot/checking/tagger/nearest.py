"""The well-formed endings that a garbled one is close to."""

import re
from collections.abc import Iterator
from os.path import commonprefix
from typing import NamedTuple

from bot.checking.undressing import difference
from corpus_db.japanese.datatypes import Edit, Word
from corpus_db.japanese.inflecting.forms import forms_of
from corpus_db.japanese.inflecting.paradigms import endings_of_all_classes, paradigm_of, what_follows

_KANA = re.compile("[ぁ-ゖ]{0,14}")
_FURTHEST = 2
_BORROWED = 1.2
"""The distance of an ending that means the same, but belongs to another class of word or lacks its じゃ."""
_NEW_MEANING = 0.4
_MEANINGS = {
    re.compile(sign): re.compile(trace)
    for sign, trace in {
        "な[いかくけ]|せん": "[なせん]",  # Negation.
        "(?:まし|でし|かっ|だっ)た|たか?$": "た|だ$|しま?$",  # The past.
        "ま(?:[すしせ]|た?$)|で[すし]": "[ますしで]",  # Politeness.
        "たい|たく": "た",
        "しょう": "[ょう]",
        "[てで]い[るま]": "[てでい]",
        "[てで](?:$|[きしおみ](?![たょ]))": "[てでっん]",
        "[らせさ]れ": "[られ]",
        "くださ": "く",
        **{
            joint: joint.rstrip("$")[-1]
            for joint in ("ので", "から", "ながら", "たら", "たり", "[てで]も", "ば", "し$", "に$")
        },
    }.items()
}
"""Signs of meaning. A fix loses none, and adds one only if the written ending has a trace of it."""


class Near(NamedTuple):
    distance: float
    word: Word
    edit: Edit


def endings_near(text: str, start: int, word: Word, *, is_sure_of_word: bool) -> Iterator[Near]:
    """One for each text that can result."""
    paradigm = paradigm_of(word)
    root = commonprefix([each.spelling for each in paradigm])
    root = commonprefix([root, text[start : start + len(root)]])
    tail = _KANA.match(text, start + len(root))
    written = root + (tail[0] if tail else "")
    forms = {form for form in forms_of(word).values() if written.startswith(form)}
    furthest, before = _FURTHEST if is_sure_of_word else _BORROWED, _meanings(written)
    nearest: dict[str, Near] = {}
    for name, spelling in paradigm:
        borrowed = {form + ending for form in forms for ending in endings_of_all_classes(name) if ending}
        borrowed.add(spelling.replace("じゃ", ""))
        for cut in range(len(root), len(written) + 1):
            own = written[:cut]
            if abs(cut - len(spelling)) > _FURTHEST and own not in borrowed:
                continue
            distance: float = _distance(own, spelling)
            if own in borrowed:
                distance = min(distance, _BORROWED)
            if not 0 < distance <= furthest or not what_follows(name).match(text, start + cut):
                continue
            result = spelling + written[cut:]
            after = _meanings(result)
            if not before <= after or not all(_MEANINGS[sign].search(written) for sign in after - before):
                continue
            distance += _NEW_MEANING * len(after - before)
            if result not in nearest or distance < nearest[result].distance:
                nearest[result] = Near(distance, word, Edit(start, start + cut, spelling))
    return iter(nearest.values())


def _distance(one: str, other: str) -> int:
    """The length of the one stretch in which they differ."""
    start, end, replacement = difference(one, other)
    return max(end - start, len(replacement))


def _meanings(ending: str) -> set[re.Pattern[str]]:
    return {sign for sign in _MEANINGS if sign.search(ending)}
