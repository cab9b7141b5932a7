"""Gives the Japanese form of a kanji that came as a radical, a simplified character or an old one."""

import json
import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory

from corpus_db.japanese.datatypes import Token
from corpus_db.japanese.tokenizing.tokens import sudachi_tokens

_KANJI = re.compile("[\u2e80-\u2fd5\u3400-\u9fff\uf900-\ufaff]")
_RADICAL = re.compile("[\u2e80-\u2fd5\uf900-\ufaff]")
# PDFs give these too, and Unicode does not normalise them.
_SUPPLEMENTARY_RADICALS = dict(
    zip("⺠⻁⻄⻑⻘⻝⻣⻤⻨⻩⻫⻭⻯⻲", "民虎西長青食骨鬼麦黄斉歯竜亀", strict=True)
)
_FIRST_LEVEL = frozenset(
    bytes(byte for row in range(0xB0, 0xD0) for cell in range(0xA1, 0xFF) for byte in (row, cell))[
        : 2 * 2965
    ].decode("euc_jp")
)
# Standard in print today, although a shorter form exists.
_STANDARD = frozenset(
    "嚙搔摑瘦繫醬蠟顚鷗麴萊禱瀆潑醱驒頰剝塡俠俱吞噓姸屛幷焰簞蟬軀囊繡蔣鹼籠檜壺藪鶯蠣灌頸攪諫賤邇儘濤曾彎遙堯槇竈蘆于"
)
_IN_USE = _FIRST_LEVEL | _STANDARD
_CONTEXT = 8


def japanese_form(text: str) -> str:
    """Character for character, so offsets hold. Names (黒澤) and words that are spelt so (几帳面) stay."""
    if _IN_USE.issuperset(_KANJI.findall(text)):
        return text
    text = _RADICAL.sub(lambda radical: _as_kanji(radical[0]), text)
    characters = list(text)
    for at, form in _foreign(text):
        characters[at] = form
    return "".join(characters)


def looks_the_same(character: str) -> bool:
    """Whether it only has another code than the Japanese form, which a reader cannot see."""
    return bool(_RADICAL.match(character))


def is_old_form(character: str) -> bool:
    """Old in Japan and traditional in China, as against simplified."""
    return _to_traditional()(character) == character


def _as_kanji(radical: str) -> str:
    kanji = _SUPPLEMENTARY_RADICALS.get(radical) or unicodedata.normalize("NFKC", radical)
    return _form_of(kanji)


def _foreign(text: str) -> Iterator[tuple[int, str]]:
    for match in _KANJI.finditer(text):
        at, form = match.start(), _form_of(match[0])
        if form != match[0] and not _is_spelt_so(text, at):
            yield at, form


@cache
def _converter(name: str) -> Callable[[str], str]:
    from opencc import OpenCC

    convert: Callable[[str], str] = OpenCC(name).convert
    return convert


@cache
def _to_traditional() -> Callable[[str], str]:
    """OpenCC's s2t without its phrases, which take 28 MB and never match a single character."""
    from opencc import OpenCC

    tables = Path(OpenCC("t2jp").config).parent
    chain = [
        {"dict": {"type": "ocd2", "file": str(tables / f"{name}.ocd2")}}
        for name in ("CJK_Compatibility_Ideographs", "STCharacters")
    ]
    try:
        with TemporaryDirectory() as folder:
            settings = Path(folder, "characters.json")
            settings.write_text(json.dumps({"name": "characters", "conversion_chain": chain}), "ascii")
            return _converter(str(settings))
    except (OSError, RuntimeError):  # A full disk, or a release with other tables.
        return _converter("s2t")


@lru_cache(maxsize=4096)
def _form_of(kanji: str) -> str:
    if kanji in _IN_USE:
        return kanji
    modern = _converter("t2jp")
    forms = (modern(kanji), modern(_to_traditional()(kanji)))
    return next((form for form in forms if form in _FIRST_LEVEL), None) or next(
        (form for form in forms if len(form) == 1 and _is_in_jis(form) and not _is_in_jis(kanji)), kanji
    )


def _is_in_jis(kanji: str) -> bool:
    return bool(kanji.encode("cp932", "ignore"))


def _is_spelt_so(text: str, at: int) -> bool:
    if not _is_in_jis(text[at]):
        return False
    start = max(at - _CONTEXT, 0)
    tokens = sudachi_tokens(text[start : at + _CONTEXT].encode(errors="replace").decode())
    index = next(index for index, token in enumerate(tokens) if token.end > at - start)
    token = tokens[index]
    if len(token.surface) == 1:
        return any(map(_is_part_of_a_name, tokens[max(index - 1, 0) : index] + tokens[index + 1 : index + 2]))
    return token.pos.minor == "固有名詞" or (text[at] in token.lemma and token.reading != token.surface)


def _is_part_of_a_name(token: Token) -> bool:
    return token.pos.detail == "人名" or token.lemma in ("さん", "氏", "君", "様")
