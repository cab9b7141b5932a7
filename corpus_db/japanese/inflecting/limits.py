"""Forms that a verb's shape allows but its meaning does not."""

import re

from corpus_db.japanese.datatypes import Word
from corpus_db.japanese.inflecting.conjugation import Form, lemmas
from corpus_db.japanese.inflecting.site import Site

_STATES = frozenset({"有る", "居る", "要る"})
# What happens by itself: nobody wants to, is able to or is told to.
_INVOLUNTARY = lemmas(
    "有る 要る 出来る 見える 聞こえる 足りる 似合う 閉まる 始まる 決まる 見付かる 見つかる 壊れる "
    "割れる 折れる 破れる 切れる 取れる 売れる 焼ける 沸く 冷める 冷える 溶ける 解ける 乾く 届く 増える 減る "
    "起こる 流行る 掛かる 高まる 深まる 広まる 広がる 強まる 弱まる 伝わる 生える 曇る 痛む 凝る "
    "空く 込む 混む 漏れる 生じる 発生する 違う 異なる 要する"
)
_NO_POTENTIAL = _INVOLUNTARY | lemmas("分かる 知る 降る 晴れる 咲く 鳴る 止む 消える 落ちる 呉れる")
_NO_VOICE = frozenset({"有る", "要る", "出来る", "見える", "聞こえる", "足りる"})

_ASPECT = re.compile(
    r"[てで](い[るたてなまれらよくきっ]|[るた]|ま[すしせ]|な[いかく]|お[りるら]|くる|き[たてま])|[とど][るっ]"
)
_PREPARED = re.compile("[てで]あ(る|っ|りま)")
_INTENT = re.compile(
    r"[てで](くださ|下さ|おい|お[くきけこ]|み[るたてまよ]|ちょうだい|もら|いただ|あげ)|[とど][くいきけこ]"
)
_WISH = re.compile(r"た[いくかけが]|なさい|ましょう")


def is_involuntary(lemma: str) -> bool:
    return lemma in _INVOLUNTARY


def has_potential(word: Word) -> bool:
    return word.lemma not in _NO_POTENTIAL


def allows(word: Word, form: Form, site: Site) -> bool:
    """Whether the verb makes sense in that form, before what follows at the site."""
    lemma, tail = word.lemma, site.tail
    if lemma == site.head.lemma:
        return True
    just_happens = is_involuntary(lemma)
    match form:
        case Form.IMPERATIVE | Form.VOLITIONAL | Form.PASSIVE:
            return not just_happens
        case Form.CAUSATIVE:
            return lemma not in _NO_VOICE
        case Form.STEM | Form.MASU:
            return not (just_happens and _WISH.match(tail))
        case Form.NAI if lemma == "有る":
            return tail.startswith(("な", "ね")) and not re.match("ないで(?!す|しょ)", tail)
        case Form.NAI:
            return not (just_happens and tail.startswith(("ないでくださ", "ないで下さ")))
        case Form.ZU:
            return lemma != "有る"
        case Form.TE if lemma in _STATES and (_ASPECT.match(tail) or _PREPARED.match(tail)):
            return False
        case Form.TE:
            return not (just_happens and (_INTENT.match(tail) or _PREPARED.match(tail)))
    return True
