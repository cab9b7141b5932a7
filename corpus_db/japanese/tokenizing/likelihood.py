"""How much likelier an edit makes its clause. Kana can be read in many ways, so this weighs them all."""

import re
from functools import lru_cache

from corpus_db.japanese.datatypes import Edit
from corpus_db.japanese.tokenizing.hiragana_lattice import best_path
from corpus_db.japanese.tokenizing.hiragana_model import COST_PER_NAT, shipped_model
from corpus_db.japanese.tokenizing.tokens import sudachi_tokens
from corpus_db.japanese.tokenizing.typed import tidy

_CONTEXT = 14
_BREAK = re.compile("[、。，．！？!?\n「」]")


def gain_of(text: str, edit: Edit) -> float:
    """In nats: 7 is a thousand times likelier."""
    before = _BREAK.split(text[max(edit.start - _CONTEXT, 0) : edit.start])[-1]
    after = _BREAK.split(text[edit.end : edit.end + _CONTEXT])[0] + "。"
    written = text[edit.start : edit.end]
    return _surprise(before + written + after) - _surprise(before + edit.replacement + after)


@lru_cache(64)
def _surprise(clause: str) -> float:
    tidied = tidy(clause)
    clause, gaps = (tidied.text, tidied.gaps) if tidied else (clause, set())
    return best_path(shipped_model(), clause, sudachi_tokens(clause), gaps)[-1].cost / COST_PER_NAT
