"""The finding for a misspelt word."""

from bot.checking.findings import Finding, form_finding
from corpus_db.japanese.datatypes import Edit
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.tokenizing.kana_slips import Slip

_MESSAGES = {
    Slip.LONG_VOWEL: "It is spelt {}: mind the length of the vowel.",
    Slip.SMALL_TSU: "It is spelt {}: a small っ doubles the consonant after it.",
    Slip.SMALL_KANA: "It is spelt {}: mind the size of the kana.",
    Slip.VOICING: "It is spelt {}: mind the marks that voice a kana.",
    None: "It is spelt {}.",
}
_HINTS = {
    Slip.LONG_VOWEL: "check the length of each vowel.",
    Slip.SMALL_TSU: "is there a doubled consonant in this word?",
    Slip.SMALL_KANA: "check which kana are written small.",
    Slip.VOICING: "check which kana are voiced.",
    None: "check each kana of this word.",
}


def misspelling(text: str, edit: Edit, slip: Slip | None) -> Finding:
    """Without a slip, it is none of the usual kinds."""
    span, message = (edit.start, edit.end), _MESSAGES[slip].format(edit.replacement)
    if slip is Slip.SMALL_TSU and len(edit.replacement) < edit.end - edit.start:
        message = f"It is spelt {edit.replacement}, with no small っ there."
    if "ァ" <= edit.replacement[0] <= "ヴ":
        message = message.replace("っ", "ッ")
    return form_finding(
        text,
        Kind.SPELLING,
        slip.value if slip else "misspelling",
        marked=span,
        shown=span,
        edits=[edit],
        message=message,
        hint=_HINTS[slip],
    )
