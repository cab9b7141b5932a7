"""Cuts a reply that is too long for one message into several."""

from collections.abc import Callable
from dataclasses import replace
from itertools import groupby

from bot.replies import Placement, Reply, Run, Text, plain


def utf16_length(words: str) -> int:
    return len(words.encode("utf-16-le", "surrogatepass")) // 2


def shorten(words: str, limit: int) -> str:
    """At most `limit` UTF-16 units, which is within the limit however a platform counts."""
    words = _encodable(words)
    if utf16_length(words) <= limit:
        return words
    return words.encode("utf-16-le")[: (limit - 1) * 2].decode("utf-16-le", "ignore") + "…"


def paginate(reply: Reply, limit: int, measure: Callable[[Text], int]) -> list[Reply]:
    """Pages that each `measure` at most `limit`.

    Only the first can replace a message, and the last carries the buttons and the attachment.
    """
    rest = _joined(reply.text)
    texts: list[Text] = []
    while measure(rest) > limit:
        cut = _best_cut(rest, limit, measure)
        texts.append(_slice(rest, 0, cut))
        rest = _slice(rest, cut, len(plain(rest)))
    # Both platforms refuse a blank message.
    texts = [page for page in (*texts, rest) if plain(page).strip()] or [(Run("…"),)]
    pages = [Reply(page) for page in texts]
    pages[-1] = replace(pages[-1], buttons=reply.buttons, attachment=reply.attachment)
    if reply.placement is Placement.EDIT and pages[0].attachment is None:
        pages[0] = replace(pages[0], placement=Placement.EDIT)
    return pages


def _encodable(words: str) -> str:
    return words.encode(errors="replace").decode()


def _joined(content: Text) -> Text:
    alike = groupby((run for run in content if run.text), key=lambda run: run.emphasis)
    return tuple(Run(_encodable(plain(tuple(runs))), emphasis) for emphasis, runs in alike)


def _best_cut(content: Text, limit: int, measure: Callable[[Text], int]) -> int:
    words = plain(content)
    fits, too_long = 1, min(len(words), limit + 1)
    while too_long - fits > 1:
        middle = (fits + too_long) // 2
        if measure(_slice(content, 0, middle)) <= limit:
            fits = middle
        else:
            too_long = middle
    for separator in "\n ":
        if (position := words.rfind(separator, fits // 2, fits)) > 0:
            return position + 1
    return fits


def _slice(content: Text, start: int, end: int) -> Text:
    runs = []
    offset = 0
    for run in content:
        if piece := run.text[max(start - offset, 0) : max(end - offset, 0)]:
            runs.append(Run(piece, run.emphasis))
        offset += len(run.text)
    return tuple(runs)
