"""Reads text as people type them: ／ＨＥＬＰ, /check薬を飲む, stray spaces."""

import re
import unicodedata
from itertools import pairwise

import jaconv

from corpus_db.japanese.reading.readings import reading_of
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.usage.reader import Usage

_COMMAND = re.compile(
    r"[/／]\s*([A-Za-zＡ-Ｚａ-ｚ][A-Za-zＡ-Ｚａ-ｚ_]{0,31})(?:@[A-Za-z0-9_]+)?(.*)", re.DOTALL
)
_JAPANESE = re.compile("[ぁ-ゖァ-ヺｦ-ｯｱ-ﾝ\u2e80-\u2fd5㐀-鿿\uf900-\ufaff\U00020000-\U0003134f]")
_LONGEST_WORD = 16
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060"
_GIVING_UP = frozenset(
    {"idontknow", "dontknow", "idonotknow", "idk", "dunno", "noidea", "ihavenoidea", "igiveup"}
    | {"わかりません", "分かりません", "わからない", "分からない"}
)


def tidy(typed: str) -> str:
    """Without outer spaces, and without the NULs and lone surrogates that cannot be stored or sent."""
    return typed.encode(errors="replace").decode().replace("\0", "").strip().strip(_INVISIBLE).strip()


def folded(typed: str) -> str:
    return unicodedata.normalize("NFKC", typed).casefold().strip()


def bare(typed: str) -> str:
    """Without spaces and punctuation."""
    return "".join(filter(str.isalnum, folded(typed)))


def sound_of(written: str) -> str:
    """In hiragana alone, as someone without kanji would type it."""
    sound: str = jaconv.kata2hira(bare(reading_of(written)))
    return sound


def gives_up(typed: str) -> bool:
    """Whether an answer says that the learner has none."""
    return bare(typed) in _GIVING_UP


def lemmas_meant(word: str, usage: Usage) -> set[str]:
    """What one typed word may be a form of, in kanji or kana."""
    head = tokenize(word)[0]
    return {head.lemma, f"{head.lemma}する", *usage.lemmas_for(head.base), *usage.lemmas_for(word)}


def split_command(typed: str) -> tuple[str, str] | None:
    """The name and the argument, which stays as typed."""
    match = _COMMAND.fullmatch(typed)
    return (folded(match[1]), match[2].strip()) if match else None


def command_name(typed: str) -> str | None:
    return command[0] if (command := split_command(tidy(typed))) else None


def has_japanese(typed: str) -> bool:
    return bool(_JAPANESE.search(typed))


def looks_lost(typed: str) -> bool:
    """Whether it may be what is left of Japanese that was saved in an encoding without it."""
    return "???" in typed or "\ufffd\ufffd" in typed


def is_one_word(typed: str) -> bool:
    """With any inflection (食べられませんでした), but without a particle of its own or punctuation."""
    if not 0 < len(typed) <= _LONGEST_WORD or "を" in typed or typed.endswith("。"):
        return False
    tokens = tokenize(typed)
    for before, token in pairwise(tokens):
        is_ending = token.pos.major in ("助動詞", "接尾辞") or token.pos.minor == "接続助詞"
        is_helper = token.pos.minor == "非自立可能" and (
            before.pos.minor == "接続助詞"
            or before.pos.major in ("動詞", "形容詞", "助動詞")
            or token.lemma == "為る"
        )
        is_compound = before.pos.major == "接頭辞" or token.pos.major == before.pos.major == "名詞"
        if not (is_ending or is_helper or is_compound):
            return False
    return True
