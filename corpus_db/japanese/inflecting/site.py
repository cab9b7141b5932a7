"""A word about to be replaced, and the text around it."""

from collections.abc import Sequence

from corpus_db.japanese.datatypes import Edit, PartOfSpeech, Token

_CONTEXT_TOKENS = 12


class Site:
    def __init__(self, tokens: Sequence[Token], start: int, end: int) -> None:
        self._place = tokens, start, end
        self.word = tokens[start:end]
        self.head = tokens[end - 1]
        """The token that inflects."""
        self.written = "".join(token.surface for token in self.word)
        self.before = tokens[max(start - _CONTEXT_TOKENS, 0) : start]
        self.after = tokens[end : end + _CONTEXT_TOKENS]
        self.honorific = self.before[-1] if self.before and self.before[-1].lemma == "御" else None
        """The prefix お or ご."""
        self.tail = "".join(token.surface for token in self.after)

    def next(self, skip: int = 0) -> Token:
        """A following token; past the end of the text, an empty one."""
        if skip < len(self.after):
            return self.after[skip]
        return Token(
            "", "", "", "", PartOfSpeech("補助記号", "句点", "*", "*", "*", "*"), self.head.end, self.head.end
        )

    def with_next_token(self) -> "Site":
        """The same word, grown by the auxiliary after it."""
        tokens, start, end = self._place
        return Site(tokens, start, end + 1)

    def edit(self, replacement: str, consumed: int = 0, prefix: str | None = None) -> Edit:
        """Replaces the word and `consumed` characters of the tail, and with `prefix` its お or ご."""
        start, end = self.word[0].start, self.head.end
        for token in self.after:
            if consumed <= 0:
                break
            if len(token.surface) == token.end - token.start:
                end = min(token.start + consumed, token.end)
            else:
                # Typed otherwise than it reads (a decomposed dakuten), so it is rewritten whole.
                end, replacement = token.end, replacement + token.surface[consumed:]
            consumed -= len(token.surface)
        if self.honorific and prefix not in (None, self.honorific.surface):
            return Edit(self.honorific.start, end, f"{prefix}{replacement}")
        return Edit(start, end, replacement)
