"""Swaps い-adjectives, な-adjectives and adverbs, whose endings differ in every position."""

import re

from corpus_db.japanese.datatypes import Edit, Token, Word, WordKind
from corpus_db.japanese.inflecting.site import Site

# What follows the stem, and what the other kind of adjective has there. The first match counts.
_I_TO_NA = (
    ("かったです", "でした"),
    ("かっ", "だっ"),
    ("かろ", "だろ"),
    ("ければ", "なら"),
    ("けりゃ", "なら"),
    ("くっ?て", "で"),
    ("くちゃ", "じゃ"),
    ("く(?=[はも](?:な[いかくけさ]|無[いかく]|あ[るっり]))", "で"),
    ("く(?=なければ|なくては|なくちゃ|なきゃ)", "で"),
    ("く(?=なくな|な[いかさ]|なく[てもは、]|無[いかく]|ありませ|ねえ)", "じゃ"),
    ("く(?=[、，,]|あ[るっりれろ])", "で"),
    ("く(?!とも|も|の|から|まで)", "に"),
)
_NA_TO_I = (
    ("でしたら", "かったら"),
    ("(?:でした|だったです)", "かったです"),
    ("(?:だっ|であっ)(?=た)", "かっ"),
    ("(?:ならば|なら|であれば)", "ければ"),
    ("(?=です|でしょ|だろ)", "い"),
    ("である", "い"),
    ("であろ", "いだろ"),
    ("(?:であって|だって)(?=も)", "くて"),
    ("であり(?=[、，])", "く"),
    ("(?=じゃん|じゃないか|ではないか)", "い"),
    ("(?:じゃ|では|で)(?=な[いかくけさき]|無[いかく]|ありませ|ねえ)", "く"),
    ("で(?=も(?:な[いかく]|あ[るっり])|はあ[るっり]|あ[りれ])", "く"),
    ("で(?=ござ|いらっしゃ|い[るたてなまら])", None),
    ("で", "くて"),
    ("じゃ", "くちゃ"),
    ("に", "く"),
    ("だ(?!け)", "い"),
    ("だ(?=けど|けれ)", "い"),
)
_BARE_STEM = re.compile("そう|すぎ|過ぎ")
_NOUN_FORMING = re.compile("さ(?![ー〜あ])")
_TAKES_NO_COPULA = re.compile(
    "です|でしょ|だろ|か(?!ら)|らし|みたい|なら|じゃ|では|っす|さ|[？?]|に(?:違|ちが|決ま)"
)
_TAKES_NA = re.compile("の|ん|だけ|ほど|くらい|ぐらい|ばかり|まま|よう|ゆえ|なり")
_PLAIN_FORMS = {"大きな": "大きい", "小さな": "小さい", "可笑しな": "おかしい", "おかしな": "おかしい"}


def reinflect_adverb(site: Site, word: Word) -> Edit | None:
    following = site.next()
    has_ending = following.surface in ("に", "と") and following.pos.major in ("助詞", "助動詞")
    if site.head.pos.major == "形容詞" or word.spelling == site.written or not has_ending:
        return site.edit(word.spelling)
    return site.edit(word.spelling, 1)


def reinflect_adjective(site: Site, word: Word) -> Edit | None:
    head = site.head
    if head.pos.major in ("動詞", "助動詞") or head.pos.conjugation.startswith("文語"):
        return None
    if head.lemma == "良く" and site.next().lemma in ("有る", "無い", "成る"):
        return _from_i(site, word)  # Sudachi takes the よく of よくありません for the adverb.
    if head.pos.major == "副詞" and site.next().lemma not in ("だ", "です"):
        return reinflect_adverb(site, word._replace(spelling=_adverbial(word)))
    consumed = _attributive_ending(site)
    if consumed is not None:
        return _before_noun(site, word, consumed)
    if word.kind is WordKind.PRENOMINAL:
        if word.lemma not in _PLAIN_FORMS:
            return None
        word = word._replace(spelling=word.spelling[:-1] + "い", kind=WordKind.I_ADJECTIVE)
    if head.pos.major == "形容詞" or head.pos.minor == "形容詞的":
        return _from_i(site, word)
    return _from_na(site, word)


def _starts_noun(token: Token) -> bool:
    if token.pos.minor == "助動詞語幹":
        return False
    return (
        token.pos.major in ("名詞", "代名詞", "接頭辞", "連体詞", "形容詞", "形状詞")
        or token.pos.minor == "括弧開"
    )


def _attributive_ending(site: Site) -> int | None:
    """How many characters join the adjective to its noun; None if no noun follows."""
    head, following = site.head, site.next()
    if head.pos.major == "連体詞":
        return 0 if head.lemma != "同じ" or _starts_noun(following) else None
    if head.pos.major == "形容詞":
        return 0 if head.pos.form.startswith(("連体形", "終止形")) and _starts_noun(following) else None
    if following.surface in ("な", "の") and _starts_noun(site.next(1)):
        return 1
    return 0 if following.pos.major == "名詞" else None


def _before_noun(site: Site, word: Word, consumed: int) -> Edit | None:
    if word.lemma in ("多い", "少ない") and word.lemma != site.head.lemma and not _has_subject(site):
        return None
    if word.kind is not WordKind.NA_ADJECTIVE or word.lemma == "同じ":
        return site.edit(word.spelling, consumed, prefix=_prefix(site, word))
    if site.tail[:consumed] == "な" or (consumed and word.spelling == site.written):
        return site.edit(word.spelling, prefix=_prefix(site, word))
    return site.edit(word.spelling + "な", consumed, prefix=_prefix(site, word))


def _has_subject(site: Site) -> bool:
    """人が多い町 is fine where 多い人 is not."""
    before = [token for token in site.before if token.pos.major != "副詞"]
    return bool(before) and before[-1].surface in ("が", "の")


def _prefix(site: Site, word: Word) -> str | None:
    """お suits particular adjectives (お元気, お忙しい), so it goes with the old one."""
    return None if word.lemma == site.head.lemma else ""


def i_stem(word: Word) -> str:
    if word.spelling.endswith("いい") and not word.reading.endswith("わいい"):
        return word.spelling[:-2] + "よ"
    return word.spelling[:-1]


def _adverbial(word: Word) -> str:
    return word.spelling + "に" if word.kind is WordKind.NA_ADJECTIVE else i_stem(word) + "く"


def _i_form(word: Word, ending: str, tail: str) -> str:
    if ending.startswith("い"):
        return word.spelling + ending[1:]
    if not ending and word.lemma.endswith(("良い", "無い", "いい")) and tail.startswith("そう"):
        return i_stem(word) + "さ"
    if not ending and word.lemma == "無い" and _BARE_STEM.match(tail):
        return i_stem(word) + "さ"
    return i_stem(word) + ending


def _i_ending(head: Token) -> str | None:
    form, _, variant = head.pos.form.partition("-")
    if form in ("終止形", "連体形"):
        return "い"
    if form == "語幹":
        return ""
    ending = re.search("(?:かっ|かろう?|けれ|けりゃ|くっ?)$", head.surface)
    return ending.group() if ending and variant != "ウ音便" else None


def _from_i(site: Site, word: Word) -> Edit | None:
    ending, prefix = _i_ending(site.head), _prefix(site, word)
    if ending is None:
        return None
    if word.kind is WordKind.I_ADJECTIVE:
        return site.edit(_i_form(word, ending, site.tail), prefix=prefix)
    if ending == "い":
        return site.edit(word.spelling + _copula(site), prefix=prefix)
    if not ending:
        fits = _BARE_STEM.match(site.tail) or _NOUN_FORMING.match(site.tail)
        return site.edit(word.spelling, prefix=prefix) if fits else None
    for pattern, na_ending in _I_TO_NA:
        if match := re.match(pattern, ending + site.tail):
            kept = ending[match.end() :]
            return site.edit(word.spelling + na_ending + kept, max(match.end() - len(ending), 0), prefix)
    return None


def _copula(site: Site) -> str:
    """What a な-adjective needs where an い-adjective stood in its dictionary form."""
    if _TAKES_NO_COPULA.match(site.tail):
        return ""
    return "な" if _TAKES_NA.match(site.tail) else "だ"


def _from_na(site: Site, word: Word) -> Edit | None:
    tail, following, prefix = site.tail, site.next(), _prefix(site, word)
    if word.kind is WordKind.NA_ADJECTIVE:
        return site.edit(word.spelling, prefix=prefix)
    if _BARE_STEM.match(tail) or (_NOUN_FORMING.match(tail) and following.pos.major == "接尾辞"):
        return site.edit(_i_form(word, "", tail), prefix=prefix)
    if following.surface == "な":
        return site.edit(word.spelling, int(following.pos.major == "助動詞"), prefix)
    for pattern, ending in _NA_TO_I:
        if match := re.match(pattern, tail):
            return None if ending is None else site.edit(_i_form(word, ending, tail), match.end(), prefix)
    ends_here = following.pos.major in ("補助記号", "空白") or following.pos.minor == "終助詞"
    if ends_here or tail.startswith(("か", "らし", "みたい", "と", "って", "っす")):
        return site.edit(word.spelling, prefix=prefix)
    return None
