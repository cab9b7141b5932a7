"""Reads the form of a written verb and gives it to another."""

import re
from enum import Enum, auto
from typing import NamedTuple

from corpus_db.japanese.datatypes import Edit, Word
from corpus_db.japanese.inflecting.conjugation import Form, Paradigm, conjugate, ichidan, lemmas
from corpus_db.japanese.inflecting.limits import allows, has_potential
from corpus_db.japanese.inflecting.site import Site
from corpus_db.japanese.inflecting.twins import twins_of

# Sudachi lists these as verbs of their own, but each is only a causative.
SHORT_CAUSATIVES = lemmas(
    "飲ます 待たす 書かす 読ます 歩かす 行かす 言わす 買わす 払わす 歌わす 走らす 作らす 聞かす 持たす "
    "使わす 立たす 座らす やらす 食わす 吸わす 通わす 習わす 泳がす 休ます 脱がす 取らす 入らす 働かす "
    "泣かす 手伝わす 運ばす 食べさす"
)
# Intransitive verbs that are also potentials, as they must be after を.
_ALSO_POTENTIAL = lemmas("取れる 切れる 売れる 割れる 折れる 解ける 焼ける 持てる 脱げる 釣れる")
_TE_WORDS = lemmas(
    "て た たり たって てる てく てらっしゃる ちゃ ちゃう ちまう とく とる ちょる たげる たる てある"
)
# Sudachi keeps 食べすぎる whole.
_EXCESS = re.compile("(?<=.)(?:すぎ|過ぎ).*")
_TE_UNVOICED, _TE_VOICED = "てたちと", "でだじど"
_HONORIFIC_ENDINGS = (
    "し",
    "す",
    "せ",
    "さ",
    "いたし",
    "いたす",
    "致",
    "にな",
    "くださ",
    "下さ",
    "いただ",
    "頂",
    "でき",
)
_TAKES_O = lemmas("電話 約束 食事 掃除 洗濯 勉強 料理 散歩 世話 返事 邪魔 仕事 化粧 支度 会計")


class _Voice(Enum):
    AS_WRITTEN = auto()
    POTENTIAL = auto()
    CAUSATIVE = auto()
    """Inside the written word, as in 飲ます."""


class _Written(NamedTuple):
    form: Form
    consumed: int = 0
    """Characters after the word that go with it."""
    ending: str = ""
    """What must follow the new form."""


def reinflect_verb(site: Site, word: Word) -> Edit | None:
    paradigm = conjugate(word)
    if paradigm is None:
        return None
    if _is_honorific_frame(site):
        return _honorific(site, word, paradigm)
    if len(site.word) > 1 and site.head.lemma in ("致す", "為さる") and word.spelling.endswith("する"):
        return site.edit(word.spelling[:-2] + site.head.surface)
    if (excess := _EXCESS.search(site.written)) and not word.lemma.endswith("過ぎる"):
        return site.edit(paradigm.forms[Form.STEM] + excess.group())
    if site.honorific:
        return None
    site, voice = _find_voice(site, word)
    written = _read_form(site)
    if written is None:
        return None
    if voice is _Voice.POTENTIAL:
        if paradigm.potential is None or not has_potential(word):
            return None
        paradigm = ichidan(paradigm.potential)
    elif voice is _Voice.CAUSATIVE:
        if not allows(word, Form.CAUSATIVE, site):
            return None
        causative = paradigm.forms[Form.CAUSATIVE]
        if written.form is Form.PASSIVE and not causative.endswith("さ"):
            return site.edit(causative + "さ")
        paradigm = ichidan(causative + "せる")
    elif not allows(word, written.form, site):
        return None
    return _write(site, word, paradigm, written)


def _write(site: Site, word: Word, paradigm: Paradigm, written: _Written) -> Edit:
    text = paradigm.forms[written.form] + written.ending
    if written.form is Form.TE:
        sound = site.tail[0]
        column = max(_TE_UNVOICED.find(sound), _TE_VOICED.find(sound))
        wanted = (_TE_VOICED if paradigm.voices_te else _TE_UNVOICED)[column]
        if wanted != sound:
            return site.edit(text + wanted, 1)
    if word.lemma == "居る" and written.form is Form.STEM and site.tail.startswith(("、", "，")):
        text = "おり"
    return site.edit(text, written.consumed)


def _find_voice(site: Site, word: Word) -> tuple[Site, _Voice]:
    """The voice that the written word itself carries, and a site whose head is what inflects."""
    head = site.head
    if head.lemma in SHORT_CAUSATIVES and word.lemma not in SHORT_CAUSATIVES:
        return site, _Voice.CAUSATIVE
    if head.lemma == "出来る":
        is_potential = len(site.word) > 1
    elif head.lemma in _ALSO_POTENTIAL:
        is_potential = bool(site.before) and site.before[-1].surface == "を" and word.lemma != head.lemma
        is_for_its_twin = any(twin.other.lemma == word.lemma for twin in twins_of(head.lemma))
        is_potential = is_potential and not is_for_its_twin and not site.tail.startswith(("てしま", "ちゃ"))
    else:
        is_potential = head.pos.conjugation.startswith("下一段") and _is_potential_of(head.base, head.lemma)
    if is_potential:
        return site, _Voice.POTENTIAL
    if site.next().lemma == "られる" and _means_potential(site) and has_potential(word):
        return site.with_next_token(), _Voice.POTENTIAL
    return site, _Voice.AS_WRITTEN


def _is_potential_of(base: str, lemma: str) -> bool:
    """Sudachi files 書ける under 書く, 見れる under 見る and 愛せる under 愛する."""
    if not lemma.endswith("る") or lemma.endswith("する"):
        return True
    return base.endswith("れれる") or (base.endswith("れる") and not lemma.endswith("れる"))


def _means_potential(site: Site) -> bool:
    """食べられる is both passive and potential, but 飲まれる and 飲める differ."""
    if not site.head.pos.conjugation.startswith(("上一段", "下一段", "カ行変格")):
        return False
    rest = site.tail[2:]
    if rest.startswith(
        ("ない", "なく", "なかっ", "なけれ", "なさそう", "ません", "ず", "ぬ", "そうに", "そうも")
    ):
        return not rest.startswith(("ないよう", "ないで", "ずに済")) or rest.startswith(
            ("ないです", "ないでしょ")
        )
    if rest.startswith(("るよう", "てよかっ", "て良かっ", "てうれし", "て嬉し")):
        return True
    clause = "".join(token.surface for token in site.before).rpartition("、")[2]
    has_agent = "によって" in clause or any(
        token.surface in ("に", "から", "と") and token.pos.major == "助詞" for token in site.before[-4:]
    )
    return not has_agent and rest.startswith(("る", "ます", "れば", "たら", "そう"))


def _read_form(site: Site) -> _Written | None:
    head = site.head
    if head.lemma == "無い":
        # The negative of ある has no verb in it: all that is written is the ending.
        return _Written(Form.NAI, ending="な" + head.surface[1:])
    if head.pos.major not in ("動詞", "助動詞") and not head.pos.minor.startswith("動詞"):
        return None
    form, _, variant = head.pos.form.partition("-")
    if site.next().lemma in ("まい", "べし"):
        return _Written(Form.DICTIONARY)
    if head.pos.conjugation.startswith("文語") and head.surface == head.base:
        return None
    match form:
        case "終止形" | "連体形":
            return _read_contracted(site) if head.surface != head.base else _Written(Form.DICTIONARY)
        case "未然形" | "連用形":
            return _read_stem(site, is_plain=variant == "一般" and form == "連用形")
        case "仮定形" | "命令形" if site.tail.startswith(("そう", "ま", "ない", "なかっ")):
            return None  # A potential stem (飲めそう) that Sudachi misread.
        case "仮定形":
            return _Written(Form.RYA if variant == "融合" else Form.BA)
        case "意志推量形":
            ending = head.surface[-1] if head.surface[-1] in "うっー" else ""
            if site.next().lemma in ("ます", "です") or head.surface.endswith("しょう"):
                return None
            return _Written(Form.VOLITIONAL, ending=ending)
        case "命令形":
            return _Written(Form.BA if site.tail.startswith("ば") else Form.IMPERATIVE)
    return None


def _read_contracted(site: Site) -> _Written | None:
    """食べんの is 食べるの and 食べんだ is 食べるんだ, but 食べん alone may be a negative."""
    if not site.head.surface.endswith(("ん", "っ")):
        return _Written(Form.DICTIONARY)
    if site.tail.startswith(("だ", "で", "じゃ")):
        return _Written(Form.DICTIONARY, ending="ん")
    if site.next().lemma in ("ない", "無い"):
        return _Written(Form.NAI)
    return _Written(Form.DICTIONARY) if site.tail.startswith(("の", "な")) else None


def _read_stem(site: Site, *, is_plain: bool) -> _Written | None:
    """An ichidan stem looks the same everywhere, so what follows it says which form it is."""
    following, tail = site.next(), site.tail
    is_ending = following.pos.major in ("助詞", "助動詞")
    if is_ending and following.lemma in _TE_WORDS and tail[0] in _TE_UNVOICED + _TE_VOICED:
        return _Written(Form.TE)
    if site.head.pos.form.endswith("音便") and tail[:1] and tail[0] in _TE_UNVOICED + _TE_VOICED:
        return _Written(Form.TE)
    if following.lemma in ("ない", "無い", "へん") or tail.startswith(("なくな", "なくて", "なくちゃ")):
        return _Written(Form.NAI)
    match following.lemma:
        case "ます":
            return _Written(Form.MASU)
        case "ず" | "む" | "しめる":
            return _Written(Form.ZU)
        case "れる":
            return _Written(Form.PASSIVE)
        case "られる":
            return _Written(Form.PASSIVE, 1)
        case "せる":
            return _Written(Form.CAUSATIVE)
        case "させる":
            return _Written(Form.CAUSATIVE, 1)
        case "だ" | "です" | "を" | "の":
            return None  # The stem is a noun here: 晴れだ.
    is_ichidan = site.head.pos.conjugation.startswith(("上一段", "下一段", "助動詞-レル"))
    if is_ichidan and tail.startswith("よう"):
        return _Written(Form.VOLITIONAL, 1)
    return _Written(Form.STEM) if is_plain or is_ichidan else None


def _is_honorific_frame(site: Site) -> bool:
    """お待ちする, お読みになる, ご利用ください."""
    first = site.word[0]
    if site.next().lemma in ("せる", "させる", "れる", "られる") and first.pos.major == "動詞":
        return False
    has_prefix = site.honorific or (first.pos.major == "名詞" and first.surface.startswith(("お", "ご")))
    if first.pos.major == "名詞" and len(site.word) > 1:
        return site.honorific is not None
    return bool(has_prefix) and (site.honorific is not None or site.tail.startswith(_HONORIFIC_ENDINGS))


def _honorific(site: Site, word: Word, paradigm: Paradigm) -> Edit | None:
    kept = site.head.surface if site.word[0].pos.major == "名詞" and len(site.word) > 1 else ""
    if word.spelling.endswith("する"):
        stem = word.spelling[:-2]
        if len(stem) < 2:
            return None
        prefix = "お" if word.lemma[:-2] in _TAKES_O else "ご"
        if not all("一" <= character <= "鿿" for character in word.lemma[:-2]):
            return None
    else:
        # 見る, 着る, いる and 来る have honorific verbs of their own.
        is_one_mora = len(word.reading) == 2 and not word.conjugation.startswith("五段")
        if is_one_mora or word.lemma in ("言う", "行く", "有る", "呉れる", "下さる", "為さる", "出来る"):
            return None
        stem, prefix = paradigm.forms[Form.STEM], "お"
    return site.edit((stem if site.honorific else prefix + stem) + kept, prefix=prefix)
