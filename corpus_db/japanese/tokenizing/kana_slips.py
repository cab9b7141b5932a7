"""The slips of one kana that learners make by ear: vowel length, small kana and voicing."""

import unicodedata
from collections.abc import Iterator
from enum import StrEnum
from functools import cache

import jaconv

_VOWELS = {
    kana: vowel
    for vowel, row in {
        "あ": "あかがさざただなはばぱまやゃらわ",
        "い": "いきぎしじちにひびぴみり",
        "う": "うくぐすずつぬふぶぷむゆゅる",
        "え": "えけげせぜてでねへべぺめれ",
        "お": "おこごそぞとどのほぼぽもよょろ",
    }.items()
    for kana in row
}
_LENGTHENERS = {"あ": "あ", "い": "い", "う": "う", "え": "いえ", "お": "うお"}
_DOUBLED = frozenset("かきくけこさしすせそたちつてとぱぴぷぺぽぐじずど")
_SIZES = dict(zip("やゆよつゃゅょっ", "ゃゅょっやゆよつ", strict=True))


class Slip(StrEnum):
    LONG_VOWEL = "long-vowel"
    SMALL_TSU = "small-tsu"
    SMALL_KANA = "small-kana"
    VOICING = "voicing"


def one_slip_from(word: str) -> Iterator[tuple[str, Slip]]:
    """Each spelling that one slip leads to, or comes from. Kanji in the word stay as they are."""
    is_katakana = any("ァ" <= character <= "ヶ" for character in word)
    for spelling, slip in _in_hiragana(jaconv.kata2hira(word), is_katakana):
        yield jaconv.hira2kata(spelling) if is_katakana else spelling, slip


def _in_hiragana(word: str, is_katakana: bool) -> Iterator[tuple[str, Slip]]:
    for at, kana in enumerate(word):
        before, after = word[:at], word[at + 1 :]
        if vowel := _VOWELS.get(kana):
            lengtheners = "ー" if is_katakana else _LENGTHENERS[vowel]
            if after and after[0] in lengtheners:
                yield before + kana + after[1:], Slip.LONG_VOWEL
                for other in lengtheners.replace(after[0], ""):
                    yield before + kana + other + after[1:], Slip.LONG_VOWEL
            elif not after.startswith(tuple("ゃゅょぁぃぅぇぉっ")):
                yield before + kana + lengtheners[0] + after, Slip.LONG_VOWEL
                if vowel == "お" and not is_katakana:
                    yield before + kana + "お" + after, Slip.LONG_VOWEL
        if kana == "っ":
            yield before + after, Slip.SMALL_TSU
        elif at and kana in _DOUBLED and before[-1] not in "っんー":
            yield before + "っ" + kana + after, Slip.SMALL_TSU
        if at and kana in _SIZES and (kana in "つっ" or _VOWELS.get(before[-1]) == "い"):
            yield before + _SIZES[kana] + after, Slip.SMALL_KANA
        for other in _voicings(kana):
            yield before + other + after, Slip.VOICING


@cache
def _voicings(kana: str) -> list[str]:
    plain = unicodedata.normalize("NFD", kana)[0]
    marked = (unicodedata.normalize("NFC", plain + mark) for mark in ("", "\u3099", "\u309a"))
    return [other for other in marked if len(other) == 1 and other != kana and other not in "ゔぢ"]
