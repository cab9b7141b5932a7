"""Tells which encoding Japanese text is in.

General detectors misjudge files of a line or two. Knowing the language makes it easy: only the right
encoding gives kana and common kanji.
"""

import codecs
import re
from functools import lru_cache

from corpus_db.textfiles.errors import TextFileError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# The last two are what Windows saves Japanese in for learners in China and Korea.
_CANDIDATES = ("utf-8", "cp932", "euc_jis_2004", "utf-16-le", "utf-16-be", "gb18030", "cp949")
_NAMES = {"cp932": "Shift_JIS", "euc_jis_2004": "EUC-JP"}
_ISO_2022 = re.compile(rb"\x1b\$[B@]")
_PLAIN_ASCII = re.compile(r"[\t\n\r\x1a -~]+")
_KANA = re.compile("[ぁ-んァ-ヶ]")
_MOST_ODDNESS = 0.5


def name_of(encoding: str) -> str:
    return _NAMES.get(encoding, encoding.upper())


def named(encoding: str) -> str:
    """The codec for a name that the user gave."""
    try:
        "".encode(encoding)
        codec = codecs.lookup(encoding).name
    except (LookupError, ValueError) as error:
        raise TextFileError(f"Unknown encoding {encoding!r}. Try utf-8, shift_jis or euc-jp.") from error
    return {"shift_jis": "cp932", "euc_jp": "euc_jis_2004"}.get(codec, codec)


def is_undecided(sample: bytes) -> bool:
    """Whether these bytes read the same in every encoding that they could be."""
    return sample.isascii() and b"\0" not in sample and b"\x1b" not in sample


def evident(sample: bytes) -> str | None:
    """The encoding, where the bytes leave no doubt."""
    for mark, encoding in _MARKS:
        if sample.startswith(mark):
            return encoding
    if _ISO_2022.search(sample) and sample.isascii():
        return "iso2022_jp_ext"
    try:
        text = codecs.getincrementaldecoder("utf-8")().decode(sample)
    except UnicodeDecodeError:
        return None
    return "utf-8" if "\0" not in text and (sample.isascii() or not text.isascii()) else None


def detect(sample: bytes, name: str) -> str:
    if encoding := evident(sample):
        return encoding
    readings = {each: codecs.getincrementaldecoder(each)("replace").decode(sample) for each in _CANDIDATES}
    oddness = {each: _oddness(text) for each, text in readings.items()}
    likely = sorted((each for each in _CANDIDATES if oddness[each] <= _MOST_ODDNESS), key=oddness.__getitem__)
    if not likely:
        raise TextFileError(
            f"{name} is not text in UTF-8, UTF-16, Shift_JIS or EUC-JP. Save it as plain text in UTF-8."
        )
    best = likely[0]
    if best in _NAMES and _NAMES.keys() <= set(likely) and not _KANA.search(readings[best]):
        raise TextFileError(
            f"{name} could be Shift_JIS or EUC-JP. Say which with --encoding, or save it as UTF-8."
        )
    return best


def _oddness(text: str) -> float:
    """0 where all but the ASCII is everyday Japanese; 1 or more for garbage."""
    rest = _PLAIN_ASCII.sub("", text)
    return sum(map(_oddness_of, rest)) / len(rest) if rest else float(not text)


@lru_cache(maxsize=8192)
def _oddness_of(character: str) -> float:
    if character == "\ufffd":
        return 3
    if "｡" <= character <= "ﾟ":
        return _MOST_ODDNESS
    row = character.encode("euc_jp", "replace")[0]
    # JIS X 0208's rows of punctuation, kana and first-level kanji.
    return 0 if 0xA1 <= row <= 0xA5 or 0xB0 <= row <= 0xCF else 1
