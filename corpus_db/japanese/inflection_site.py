"""A word about to be replaced, and the text around it."""

import unicodedata
from collections.abc import Sequence

from corpus_db.japanese.model import Edit, Token


class Site:
    def __init__(self, tokens: Sequence[Token], start: int, end: int) -> None:
        self._place = tokens, start, end
        self.word = tokens[start:end]
        self.head = tokens[end - 1]
        """The token that inflects."""
        self.written = "".join(token.surface for token in self.word)
        self.before = [token for token in tokens[max(start - 12, 0) : start] if token.surface.strip(" 　")]
        self.after = [token for token in tokens[end : end + 12] if token.surface.strip(" 　")]
        self.honorific = self.before[-1] if self.before and self.before[-1].lemma == "御" else None
        """The prefix お or ご."""
        self.tail = ""
        """The text after the word, without spaces and with dakuten composed, for matching endings."""
        self._ends = [self.head.end]
        for token in self.after:
            for offset, character in enumerate(token.surface, token.start + 1):
                self.tail = unicodedata.normalize("NFC", self.tail + character)
                self._ends[len(self.tail) :] = [offset]

    def next(self, skip: int = 0) -> Token:
        """A following token; past the end of the text, an empty one."""
        if skip < len(self.after):
            return self.after[skip]
        return Token("", "", "", "", ("補助記号", "句点", "*", "*", "*", "*"), self.head.end, self.head.end)

    def with_next_token(self) -> "Site":
        """The same word, grown by the auxiliary after it."""
        tokens, start, end = self._place
        return Site(tokens, start, tokens.index(self.next(), end) + 1)

    def edit(self, replacement: str, consumed: int = 0, prefix: str | None = None) -> Edit:
        """Replaces the word and `consumed` characters of the tail, and with `prefix` its お or ご."""
        start, end = self.word[0].start, self._ends[consumed]
        if self.honorific and prefix not in (None, self.honorific.surface):
            return Edit(self.honorific.start, end, f"{prefix}{replacement}")
        return Edit(start, end, replacement)
