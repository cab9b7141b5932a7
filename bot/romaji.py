"""Japanese that was typed in Latin letters."""

import re

import jaconv

from bot.lookup.words import romaji_to_kana
from bot.typed import folded
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.usage.reader import Usage

_PARTICLES = {"wa": "は", "o": "を", "wo": "を", "e": "へ", "dewa": "では"} | {
    particle: jaconv.alphabet2kana(particle)
    for particle in (
        "ga",
        "ni",
        "de",
        "to",
        "no",
        "mo",
        "ya",
        "ka",
        "ne",
        "yo",
        "kara",
        "made",
        "desu",
        "san",
    )
}
_SET_WORDS = {"konnichiwa": "こんにちは", "konbanwa": "こんばんは", "kombanwa": "こんばんは"}
_PIECE = re.compile(r"[a-zāīūēōâûô][a-zāīūēōâûô'’-]*|[0-9]+|\S", re.I)
_MARKS = {".": "。", ",": "、", "?": "？", "!": "！", "。": "。", "、": "、", '"': ""}
_POLITE = re.compile(r"(desu|deshita|desh(ou|ō)|..masu|..mashita|..masen|..mash(ou|ō)|kudasai)(ka|ne|yo)?\b")
# Not no, to or a lone e, which English has too.
_PARTICLE_THEN_PREDICATE = re.compile(
    r"[aiueonāīūēō] (wa|ga|w?o|ni|de) .*(u|[td][ae]|[aiuo]i|\b(ka|ne|yo|suki))\W*\Z", re.DOTALL
)
_BEFORE_A_HYPHEN = re.compile(r"^(o|go)-|-(?=[a-z]{3})")
_LONG_VOWEL = re.compile(r"([aiueo])\1|(?<=o)u")
_SHORT_VOWEL = re.compile("(?:o|yu|shu|chu|ju)(?![uo])")
_DOUBLED = str.maketrans(
    {"ā": "aa", "ī": "ii", "ū": "uu", "ē": "ee", "ō": "oo", "â": "aa", "û": "uu", "ô": "oo"}
)


def sentence_in_kana(typed: str, usage: Usage) -> str | None:
    """None unless it has Japanese grammar: "take me home" and "no more time" can be spelt in kana too."""
    lowered = folded(typed)
    is_polite = bool(_POLITE.search(lowered))
    if " " not in lowered or not (is_polite or _PARTICLE_THEN_PREDICATE.search(lowered)):
        return None
    return in_kana(typed, usage, keeps_names=is_polite)


def in_kana(typed: str, usage: Usage, *, keeps_names: bool = False) -> str | None:
    """A space is left before each word but a particle. None if any word is not romaji."""
    pieces = _PIECE.findall(folded(typed))
    names = {name.casefold(): name for name in re.findall(r"\b[A-Z][A-Za-z]+", typed)} if keeps_names else {}
    kana = ""
    foreign = 0
    for piece in pieces:
        follows_a_word = bool(kana) and kana[-1] not in "。、？！"
        if piece in _MARKS:
            kana += _MARKS[piece]
        elif piece in _PARTICLES and (follows_a_word or len(pieces) == 1):
            kana += _PARTICLES[piece]
        elif word := piece if piece.isdigit() else _word(piece, usage):
            kana += " " * follows_a_word + word
        elif piece in names and 3 * (foreign := foreign + 1) <= len(pieces):
            kana += " " * follows_a_word + names[piece]
        else:
            return None
    return kana or None


def _verb_in(kana: str) -> list[str]:
    head, *rest = tokenize(kana)
    is_one_word = all(token.pos.major == "助動詞" or token.pos.minor == "接続助詞" for token in rest)
    return [head.base] if is_one_word and head.pos.major in ("動詞", "形容詞") else []


def _word(romaji: str, usage: Usage) -> str | None:
    """Romaji does not say which words take katakana, づ or おお, so the vocabulary does."""
    romaji = _BEFORE_A_HYPHEN.sub(r"\1", romaji)
    if not (plain := _SET_WORDS.get(romaji) or romaji_to_kana(romaji)):
        return None
    doubled = romaji.translate(_DOUBLED)
    barred = romaji_to_kana(_LONG_VOWEL.sub(r"\1-", doubled)) or plain
    natives = (plain, romaji_to_kana(doubled) or plain, plain.replace("ず", "づ"))
    loanwords: list[str] = [jaconv.hira2kata(each) for each in (barred, plain)]
    if barred != plain and usage.lemmas_for(loanwords[0]) and not usage.lemmas_for(plain):
        return loanwords[0]
    for kana in dict.fromkeys(natives):
        forms = [kana, *_verb_in(kana)]
        if lemmas := [lemma for form in forms for lemma in usage.lemmas_for(form)]:
            commonest = "".join(word.spelling for word, _ in usage.vocabulary.variants(lemmas[0])[:1])
            return commonest if commonest in loanwords else kana
    # Long vowels are often left unmarked: gakko, benkyo.
    lengthened = (
        f"{romaji[: vowel.end()]}u{romaji[vowel.end() :]}" for vowel in _SHORT_VOWEL.finditer(romaji)
    )
    guesses = (loanwords[1], *map(romaji_to_kana, (*lengthened, _SHORT_VOWEL.sub(r"\g<0>u", romaji))))
    return next((kana for kana in guesses if kana and usage.lemmas_for(kana)), plain)
