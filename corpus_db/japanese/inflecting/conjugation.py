"""The forms of a Japanese verb, from its dictionary form and class."""

from enum import Enum, auto
from typing import NamedTuple

from corpus_db.japanese.datatypes import Word


class Form(Enum):
    """What a verb turns into before the auxiliary or particle that follows it."""

    DICTIONARY = auto()
    STEM = auto()  # 飲み(たい)
    MASU = auto()  # 飲み(ます), but ください(ます)
    TE = auto()  # 飲ん(で, だ, じゃう)
    NAI = auto()  # 飲ま(ない)
    ZU = auto()  # 飲ま(ず), せ(ず)
    BA = auto()  # 飲め(ば)
    RYA = auto()  # 飲みゃ
    VOLITIONAL = auto()  # 飲も(う), 食べよ(う)
    IMPERATIVE = auto()  # 飲め
    PASSIVE = auto()  # 飲ま(れる), 食べら(れる)
    CAUSATIVE = auto()  # 飲ま(せる), 食べさ(せる)


class Paradigm(NamedTuple):
    forms: dict[Form, str]
    potential: str | None
    """The dictionary form of the potential verb, which is always ichidan."""
    voices_te: bool = False
    """Takes で, だ and じゃう in place of て, た and ちゃう."""


def lemmas(listed: str) -> frozenset[str]:
    return frozenset(listed.split())


# The a, i, e and o rows, then the sound before て.
_GODAN = {
    "う": "わいえおっ",
    "く": "かきけこい",
    "ぐ": "がぎげごい",
    "す": "さしせそし",
    "つ": "たちてとっ",
    "ぬ": "なにねのん",
    "ぶ": "ばびべぼん",
    "む": "まみめもん",
    "る": "らりれろっ",
}
_HONORIFIC = frozenset({"下さる", "為さる", "いらっしゃる", "仰る", "おっしゃる", "御座る"})
_GOING = ("行く", "逝く", "往く", "ていく")
_KEEPS_U = ("問う", "請う", "乞う", "恋う")
_SURU_AS_GODAN = frozenset("愛略訳属託課期辞害適有要介解制科帰記伏服復付臆博浴擁処称評賭帰資即則")


GODAN_CLASSES = {
    ending: f"五段-{row}行" for ending, row in zip(_GODAN, ["ワア", *"カガサタナバマラ"], strict=True)
}


def class_by_shape(reading: str) -> str:
    """Right for all but the few godan verbs that end in -iru or -eru."""
    if reading[-1] == "る" and reading[-2] in "いきぎしじちにひびみりえけげせぜてでねへべめれ":
        return "下一段"
    return GODAN_CLASSES[reading[-1]]


def conjugate(word: Word) -> Paradigm | None:
    """None for a class that modern Japanese does not inflect."""
    spelling, verb_class = word.spelling, word.conjugation
    if verb_class == "カ行変格":
        return _kuru(spelling) if spelling.endswith(("来る", "くる")) else None
    if verb_class == "サ行変格" or word.lemma.endswith("する"):
        if spelling.endswith("する"):
            return _suru(word)
        if spelling.endswith(("ずる", "じる")):
            return _with(ichidan(spelling[:-2] + "じる"), DICTIONARY=spelling, BA=spelling[:-1] + "れ")
    if verb_class.startswith(("上一段", "下一段")) and spelling.endswith("る"):
        paradigm = ichidan(spelling)
        return _with(paradigm, IMPERATIVE=spelling[:-1]) if word.lemma == "呉れる" else paradigm
    if verb_class.startswith("五段") and spelling[-1:] in _GODAN:
        return _irregular_godan(word)
    return None


def is_irregular(verb: Word) -> bool:
    """Whether its forms depend on its lemma, and not only on its class."""
    is_exception = verb.lemma in _HONORIFIC or verb.lemma in ("有る", "呉れる")
    return is_exception or verb.lemma.endswith((*_GOING, *_KEEPS_U, "する"))


def ichidan(verb: str) -> Paradigm:
    stem = verb[:-1]
    return Paradigm(
        dict.fromkeys((Form.STEM, Form.MASU, Form.TE, Form.NAI, Form.ZU), stem)
        | {
            Form.DICTIONARY: verb,
            Form.BA: stem + "れ",
            Form.RYA: stem + "りゃ",
            Form.VOLITIONAL: stem + "よ",
            Form.IMPERATIVE: stem + "ろ",
            Form.PASSIVE: stem + "ら",
            Form.CAUSATIVE: stem + "さ",
        },
        potential=stem + "られる",
    )


def _with(paradigm: Paradigm, **forms: str) -> Paradigm:
    return paradigm._replace(forms=paradigm.forms | {Form[name]: text for name, text in forms.items()})


def _godan(verb: str) -> Paradigm:
    a, i, e, o, te = (verb[:-1] + kana for kana in _GODAN[verb[-1]])
    return Paradigm(
        dict.fromkeys((Form.NAI, Form.ZU, Form.PASSIVE, Form.CAUSATIVE), a)
        | {
            Form.DICTIONARY: verb,
            Form.STEM: i,
            Form.MASU: i,
            Form.TE: te,
            Form.BA: e,
            Form.RYA: a if verb.endswith("う") else i + "ゃ",
            Form.VOLITIONAL: o,
            Form.IMPERATIVE: e,
        },
        potential=e + "る",
        voices_te=verb[-1] in "ぐぬぶむ",
    )


def _irregular_godan(word: Word) -> Paradigm:
    paradigm, stem = _godan(word.spelling), word.spelling[:-1]
    if word.lemma == "有る":
        return _with(paradigm, NAI="")
    if word.lemma in _HONORIFIC:
        return _with(paradigm, MASU=stem + "い", IMPERATIVE=stem + "い")
    if word.lemma.endswith(_GOING):
        return _with(paradigm, TE=(stem[:-1] + "い" if stem.endswith("ゆ") else stem) + "っ")
    if word.lemma.endswith(_KEEPS_U):
        return _with(paradigm, TE=word.spelling)
    return paradigm


def _suru(word: Word) -> Paradigm:
    noun, root = word.spelling[:-2], word.lemma.removesuffix("する")
    if root in _SURU_AS_GODAN:
        return _with(_godan(noun + "す"), DICTIONARY=word.spelling, BA=noun + "すれ")
    paradigm = _with(
        ichidan(noun + "しる"),
        DICTIONARY=word.spelling,
        ZU=noun + "せ",
        BA=noun + "すれ",
        RYA=noun + "すりゃ",
        PASSIVE=noun + "さ",
        CAUSATIVE=noun + "さ",
    )
    # 察する, 達する, 反する: the root is no word of its own, so できる cannot follow it.
    is_fused = word.reading.endswith("っする") or root in ("関", "反", "面", "対", "際", "値", "瀕")
    return paradigm._replace(potential=None if is_fused else noun + "できる")


def _kuru(verb: str) -> Paradigm:
    if verb.endswith("来る"):
        return _with(ichidan(verb), IMPERATIVE=verb[:-1] + "い")
    ki, ku, ko = (verb[:-2] + kana for kana in "きくこ")
    return _with(
        ichidan(ko + "る"),
        DICTIONARY=verb,
        STEM=ki,
        MASU=ki,
        TE=ki,
        BA=ku + "れ",
        RYA=ku + "りゃ",
        IMPERATIVE=ko + "い",
    )
