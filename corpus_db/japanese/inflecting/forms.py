"""The forms of a verb or adjective, by the names that rules and the tagger use."""

from collections.abc import Mapping

from corpus_db.japanese.datatypes import Token, Word, WordKind
from corpus_db.japanese.inflecting.adjectives import i_stem
from corpus_db.japanese.inflecting.conjugation import GODAN_CLASSES, Form, conjugate
from corpus_db.japanese.inflecting.words import base_reading

_AUXILIARY_VERBS = frozenset({"れる", "られる", "せる", "させる", "てる"})
_AUXILIARY_ADJECTIVES = frozenset({"たい", "ない", "らしい"})


def inflecting_word(token: Token) -> Word | None:
    """The word that a token is a form of. たい and ない inflect as adjectives do, and られる as a verb."""
    part, conjugation = token.pos.major, token.pos.conjugation
    if conjugation.startswith("文語"):
        return None
    if part == "動詞" or (part == "助動詞" and token.lemma in _AUXILIARY_VERBS):
        conjugation = conjugation if part == "動詞" else "下一段"
        return Word(token.lemma, token.base, base_reading(token), WordKind.VERB, conjugation)
    if conjugation == "形容詞" or (part == "助動詞" and token.lemma in _AUXILIARY_ADJECTIVES):
        return Word(token.lemma, token.base, base_reading(token), WordKind.I_ADJECTIVE)
    if is_na_adjective(token):
        return Word(token.lemma, token.surface, base_reading(token), WordKind.NA_ADJECTIVE)
    return None


def is_na_adjective(token: Token) -> bool:
    """Also a noun that can be one: 元気, 便利."""
    return token.pos.is_only_na_adjective or token.pos.detail == "形状詞可能"


def plain_of_potential(word: Word) -> Word | None:
    """書く, for 書ける. Sudachi gives both the same lemma."""
    ending = word.lemma[-1:]
    if not word.conjugation.startswith("下一段") or ending not in GODAN_CLASSES:
        return None
    plain = Word(word.lemma, word.spelling[:-2] + ending, "", WordKind.VERB, GODAN_CLASSES[ending])
    is_own_verb = word.lemma.endswith(word.spelling[-2:])
    return plain if not is_own_verb and forms_of(plain).get("potential") == word.spelling[:-1] else None


def forms_of(word: Word) -> Mapping[str, str]:
    """Empty for a word that does not inflect. `root` is the spelling less its last kana, and no real form."""
    plain = word.spelling
    if word.kind is WordKind.I_ADJECTIVE and plain.endswith("い"):
        stem = i_stem(word)
        endings = {"stem": "", "ku": "く", "te": "くて", "past": "かった"}
        return {"plain": plain, "root": plain[:-1]} | {name: stem + end for name, end in endings.items()}
    if word.kind is WordKind.NA_ADJECTIVE:
        # きれい and 嫌い look like い-adjectives, and learners cut them as such.
        return {"plain": plain, "root": plain.removesuffix("い")}
    if word.kind is WordKind.NOUN:
        return {"plain": plain}
    if word.kind is not WordKind.VERB or not (paradigm := conjugate(word)):
        return {}
    forms, (te, ta) = paradigm.forms, "でだ" if paradigm.voices_te else "てた"
    named = {
        "plain": plain,
        "root": plain[:-1],
        "stem": forms[Form.STEM],
        "masu": forms[Form.MASU],
        "sound": forms[Form.TE],
        "te": forms[Form.TE] + te,
        "past": forms[Form.TE] + ta,
        "nai": forms[Form.NAI],
        "ba": forms[Form.BA],
        "volitional": forms[Form.VOLITIONAL] + "う",
        "passive": forms[Form.PASSIVE] + "れ",
        "causative": forms[Form.CAUSATIVE] + "せ",
    }
    return named | ({"potential": paradigm.potential[:-1]} if paradigm.potential else {})
