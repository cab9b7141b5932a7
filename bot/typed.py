"""Reads commands as people type them: ／ＨＥＬＰ, /check薬を飲む, stray spaces."""

import re
import unicodedata

_COMMAND = re.compile(
    r"[/／]\s*([A-Za-zＡ-Ｚａ-ｚ][A-Za-zＡ-Ｚａ-ｚ_]{0,31})(?:@[A-Za-z0-9_]+)?(.*)", re.DOTALL
)
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060"


def tidy(typed: str) -> str:
    """Without outer spaces, and without the NULs and lone surrogates that cannot be stored or sent."""
    return typed.encode(errors="replace").decode().replace("\0", "").strip().strip(_INVISIBLE).strip()


def folded(typed: str) -> str:
    return unicodedata.normalize("NFKC", typed).casefold().strip()


def split_command(typed: str) -> tuple[str, str] | None:
    """The name and the argument, which stays as typed."""
    match = _COMMAND.fullmatch(typed)
    return (folded(match[1]), match[2].strip()) if match else None
