"""The verbs that a form may come from. Alone and in kana, いて or ねます is too short for the tokenizer."""

from collections.abc import Iterator

from corpus_db.japanese.datatypes import WordKind
from corpus_db.japanese.inflecting.conjugation import GODAN_CLASSES, Form, conjugate
from corpus_db.usage.reader import Usage
from corpus_db.usage.vocabulary import Variant

_VERBS = frozenset({WordKind.VERB})
_ENDINGS = {
    Form.MASU: ("ます", "ません", "ました", "ませんでした", "ましょう"),
    Form.STEM: ("たい",),
    Form.NAI: ("ない", "なかった"),
    Form.TE: ("て", "た", "で", "だ"),
}
_VOICED = ("で", "だ")


def verbs_behind(usage: Usage, typed: str) -> list[Variant]:
    """Commonest first, each in the typed script: かった gives かう, かつ and かる."""
    found = (
        verb
        for form, endings in _ENDINGS.items()
        for ending in endings
        if typed.endswith(ending) and typed != ending
        for verb in _with_stem(usage, typed.removesuffix(ending), form, is_voiced=ending in _VOICED)
    )
    return sorted(found, key=lambda verb: -verb.frequency)


def _with_stem(usage: Usage, stem: str, form: Form, *, is_voiced: bool) -> Iterator[Variant]:
    for plain in (stem + "る", *(stem[:-1] + ending for ending in (*GODAN_CLASSES, "する", "くる"))):
        for lemma in usage.vocabulary.lemmas_for(plain, _VERBS):
            for word, frequency in usage.vocabulary.variants(lemma):
                as_typed = word._replace(spelling=plain)
                paradigm = conjugate(as_typed) if plain in (word.spelling, word.reading) else None
                if not paradigm or (form is Form.TE and paradigm.voices_te != is_voiced):
                    continue
                if paradigm.forms[form] == stem:
                    yield Variant(as_typed, frequency)
