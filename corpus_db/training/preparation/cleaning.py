"""Turns a source's passage into sentences."""

import re
from collections.abc import Callable, Iterator
from functools import partial

# A quotation stays in its sentence, whatever it holds.
_SENTENCE = re.compile(r"(?:「[^「」]*」|『[^『』]*』|[^。！？!?])+(?:[。！？!?]+[」』）)]*)?")
_JAPANESE = re.compile("[ぁ-ゖァ-ヺ一-鿿]")
_REPAIRS: dict[str, Callable[[str], str]] = {
    # A paragraph follows its article's title.
    "jglue": lambda passage: passage.rpartition("[SEP]")[2],
    # The text is already divided into words. Spaces between Latin words are its own.
    "wikinews": partial(re.compile("(?<![A-Za-z]) | (?![A-Za-z])").sub, ""),
}


def sentences(source: str, passage: str) -> Iterator[str]:
    if repair := _REPAIRS.get(source):
        passage = repair(passage)
    for line in passage.splitlines():
        yield from (" ".join(piece.split()) for piece in _SENTENCE.findall(line) if _JAPANESE.search(piece))
