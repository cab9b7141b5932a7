"""What the tutor says of the tagger's findings. The network gives no reasons, so these state the rule."""

from corpus_db.japanese.datatypes import Word, WordKind
from corpus_db.japanese.wordlists.loading import words
from corpus_db.japanese.wordlists.verb_classes import COMING_AND_GOING, TAKES_PATH

_WITH_GA = words("好き 嫌い 欲しい 必要 上手 下手 得意 苦手 分かる 出来る 要る")
_USES = {
    "が": "が marks the subject",
    "を": "を marks what the action is done to",
    "に": "に marks a goal, a receiver, a time, or where something is",
    "で": "で marks where an action happens, or its means, cause or total",
    "と": "と means “with” or “and”, or marks what is said or thought",
    "の": "の joins two nouns, or makes a noun of a verb",
    "は": "は marks what the sentence is about",
    "な": "な joins a な-adjective to a noun, and a noun to ので or のに",
    "から": "から marks where something starts or comes from",
    "へ": "に cannot stand before の, so へ takes its place",
    "も": "a question word with も and a negative means “no one”, “nothing” or “nowhere”",
    "か": "か marks a question, also inside a sentence",
    "だ": "a noun or な-adjective needs だ before と, から and けど",
    "こと": "こと makes a noun of a verb",
}

# Where the predicate settles which use is meant.
_USES_WITH = {
    ("に", "成る"): "に marks what something becomes",
    **{("に", verb): "に marks where something is or stays" for verb in words("有る 居る 住む 泊まる 座る")},
    **{("に", verb): "に marks where you go, or what you go to do" for verb in COMING_AND_GOING},
    **{("に", verb): "に marks where you go" for verb in words("入る 着く 乗る")},
    **{("に", verb): "に marks the other person" for verb in words("会う 上げる 聞く 教える 言う 送る")},
    **{("と", verb): "と marks what is said or thought" for verb in words("思う 言う 考える")},
    **{("が", verb): "が marks what there is" for verb in words("有る 居る 無い")},
    **{("が", verb): "が marks what is liked, wanted, needed or understood" for verb in _WITH_GA},
    **{("を", verb): "を marks the way taken or the place left" for verb in TAKES_PATH},
    **{("と", word): "と marks what it is compared with" for word in words("同じ 違う 似る 比べる 異なる")},
    **{("から", verb): "から marks what something is made from" for verb in words("作る 出来る")},
    ("で", "有る"): "で marks where an event takes place",
}

VOICES = {
    "passive": "The subject does not do this but has it done to it, so the verb is passive.",
    "active": "The subject does this itself, so the verb is not passive.",
}

FORM_NAMES = {
    "plain": "dictionary form",
    "stem": "stem",
    "te": "て-form",
    "past": "plain past",
    "ku": "く-form",
    "potential": "“can” form",
}


def _use(particle: str, predicate: str) -> str:
    return _USES_WITH.get((particle, predicate), _USES[particle])


def swapped(written: str, meant: str, predicate: str) -> str:
    return f"This needs {meant}, not {written}: {_use(meant, predicate)}."


def swapped_in(written: str, meant: str, phrase: str) -> str:
    return f"This needs {meant}, not {written}: the phrase is {phrase}."


def added(meant: str, after: str, predicate: str) -> str:
    return f"{meant} is missing after {after}: {_use(meant, predicate)}."


def dropped(written: str, after: str) -> str:
    return f"No {written} is needed after {after} here."


def reformed_as(form: str, spelt: str) -> str:
    return f"What follows needs the {FORM_NAMES[form]}, {spelt}."


def inflected_as(word: Word, name: str, spelt: str) -> str:
    if word.kind in (WordKind.NOUN, WordKind.NA_ADJECTIVE):
        return f"{word.spelling} takes the endings of だ: the {name} is {spelt}."
    if spelt == word.spelling:
        return f"This needs the {name}, {spelt}."
    return f"This needs the {name} of {word.spelling}, {spelt}."
