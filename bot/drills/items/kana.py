"""An item's readings."""

from os.path import commonprefix
from typing import NamedTuple

from bot.drills.items.sentences import Cloze
from corpus_db.japanese.datatypes import Word
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.reading.readings import reading_of


class Readings(NamedTuple):
    before: str
    answer: str
    after: str


def readings_of(cloze: Cloze) -> Readings | None:
    """The whole sentence's reading, cut at the blank. None if its parts read otherwise alone."""
    whole = _unspaced(reading_of(cloze.before + cloze.fillings[0] + cloze.after))
    before, after = reading_of(cloze.before), reading_of(cloze.after)
    start, end = len(_unspaced(before)), len(whole) - len(_unspaced(after))
    if whole[:start] != _unspaced(before) or whole[end:] != _unspaced(after):
        return None
    return Readings(before, whole[start:end], after)


def filling_in_kana(filling: str, word: Word) -> str:
    """From the word's own reading, as a wrong word has no context to be read by."""
    ending = len(commonprefix([word.spelling[::-1], word.reading[::-1]]))
    stem, said = word.spelling[: len(word.spelling) - ending], word.reading[: len(word.reading) - ending]
    spelt_out = filling.replace(stem, said, 1)
    is_irregular = word.conjugation == "カ行変格"
    return _unspaced(reading_of(filling)) if is_irregular or has_kanji(spelt_out) else spelt_out


def _unspaced(kana: str) -> str:
    return kana.replace(" ", "")
