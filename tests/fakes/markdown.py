"""Reads Markdown by Discord's rules, to find out what a person would see."""

import re

_ESCAPE = re.compile(r"\\([^0-9A-Za-z\s])")
_STYLES = (
    ("underline", re.compile(r"__((?:\\.|[^\\])+?)__(?!_)", re.DOTALL)),
    ("bold", re.compile(r"\*\*((?:\\.|[^\\])+?)\*\*(?!\*)", re.DOTALL)),
    ("italic", re.compile(r"\*(?=\S)((?:\\.|[^\\*])+?)(?<=\S)\*(?!\*)", re.DOTALL)),
)
_INLINE = re.compile(r"[*_`]|~~|\|\||<[@#:at/]|\[.*\]\(|https?://|@everyone|@here")
_BLOCK = re.compile(r"^ *(?:#{1,3} |-# |>+ |[-*+] |[0-9]+[.)] )", re.MULTILINE)


def read(markdown):
    """The visible text, its bold parts, and whatever else Discord would treat as markup."""
    bold, stray = [], _BLOCK.findall(markdown)

    def walk(source):
        visible, position = "", 0
        while position < len(source):
            styled = ((name, match) for name, rule in _STYLES if (match := rule.match(source, position)))
            if escape := _ESCAPE.match(source, position):
                visible, position = visible + escape[1], escape.end()
            elif found := next(styled, None):
                inner = walk(found[1][1])
                bold.extend([inner] if found[0] == "bold" else [])
                visible, position = visible + inner, found[1].end()
            else:
                stray.extend([markup[0]] if (markup := _INLINE.match(source, position)) else [])
                visible, position = visible + source[position], position + 1
        return visible

    return walk(markdown).replace("\u200b", ""), bold, stray
