"""Finds the verbs that have a twin, where the clause can show which of the two belongs there."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bot.checking.analysis import Analysis
from bot.checking.collocations.surroundings import Placed
from corpus_db.japanese.datatypes import Slot
from corpus_db.japanese.inflecting import twins
from corpus_db.japanese.inflecting.twins import Twin
from corpus_db.japanese.parsing.bunsetsu import CLAUSE, CONTINUING, NOUN, VERB, Chunk, Voice
from corpus_db.japanese.parsing.pairs import NounClass, noun_class
from corpus_db.japanese.wordlists import agency, lexicon, verb_classes
from corpus_db.usage.connection import remembered
from corpus_db.usage.reader import Usage

EXISTENCE = {
    lexicon.ARU: Twin(twins.ARU, twins.IRU, False, ""),
    lexicon.IRU: Twin(twins.IRU, twins.ARU, False, ""),
}

FURTHEST_BACK = 12
_SETTLED = 3
_LONGEST_DUTY = 3
_HIDES_THE_OBJECT = Voice.PASSIVE | Voice.OBJECT_MAY_TAKE_GA
_TOPIC_PARTICLES = ("は", "も", "しか", "だけ", "など", "って", "なんて", "ばかり")
SPEAKERS = ("私", "僕", "俺", "自分", "あたし", "我々", "私達")
ENDINGS = {
    "is_state": "居る てる おる",
    "is_prepared": "有る 置く おく とく 見る",
    "is_wished": "たい たがる",
    "is_gradual": "来る 行く てく",
    "is_regretted": "仕舞う ちゃう",
    "is_past": "た",
    "is_negative": "ない ず ぬ 無い",
    "is_easy": "易い 難い 辛い",
    "is_favour": "呉れる 貰う 頂く 上げる 欲しい",
    "is_passive": "れる られる",
    "is_asked": "下さる 為さる",
}
ENDING_OF = {lemma: name for name, lemmas in ENDINGS.items() for lemma in lemmas.split()}
_NEVER_AFTER_CAN = ("is_regretted", "is_favour", "is_asked", "is_prepared")


class Clause(NamedTuple):
    at: int
    """Of the verb, among the chunks."""
    lemma: str
    twin: Twin
    twin_lemma: str
    links: Sequence[Placed]

    def marked(self, particle: str) -> Placed | None:
        return next((link for link in reversed(self.links) if link.pair.written_particle == particle), None)


class ClauseReader:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage
        self._twins = remembered(self._find_twins, 300)

    def clauses(self, analysis: Analysis, placed: Sequence[Placed]) -> Iterator[Clause]:
        """Only those that may be wrong, and could be told to be."""
        for at, chunk in enumerate(analysis.chunks):
            if chunk.role is not VERB or chunk.is_compound_particle:
                continue
            if chunk.lemma not in EXISTENCE and not twins.twins_of(chunk.spelling):
                continue
            links = [each for each in placed if each.pair.second.start == chunk.head_start]
            lemma = max(links, key=self._count).collocation.second if links else chunk.lemma
            options = [Clause(at, lemma, *each, links) for each in self._twins(chunk.spelling, lemma)]
            clause = max(options, key=self._seen_with_twin, default=None)
            if clause and not self._is_settled(clause) and _shows_its_frame(analysis, clause):
                yield clause

    def _count(self, placed: Placed) -> int:
        return self._usage.count(placed.collocation)

    def _find_twins(self, spelling: str, lemma: str) -> Sequence[tuple[Twin, str]]:
        """Each with the lemma under which its other verb is counted."""
        if twin := EXISTENCE.get(lemma):
            return [(twin, twin.other.lemma)]
        lemmas_for = self._usage.lemmas_for
        return [
            (twin, other)
            for twin in twins.twins_of(spelling)
            if lemma in lemmas_for(twin.word.lemma)
            for other in lemmas_for(twin.other.lemma)[:2]
        ]

    def _seen_with_twin(self, clause: Clause) -> tuple[int, bool]:
        others = (link.judged.with_word(Slot.SECOND, clause.twin_lemma) for link in clause.links)
        return sum(map(self._usage.count, others)), clause.twin_lemma[0] == clause.lemma[0]

    def _is_settled(self, clause: Clause) -> bool:
        if clause.twin.is_transitive:
            return clause.marked("を") is not None
        subject = clause.marked("が")
        if subject is None or clause.marked("を"):
            return False
        with_twin = self._usage.count(subject.collocation.with_word(Slot.SECOND, clause.twin_lemma))
        return self._count(subject) >= max(_SETTLED, with_twin)


def sentence_before(chunks: Sequence[Chunk], at: int) -> list[Chunk]:
    """Nearest first."""
    earlier = []
    for chunk in reversed(chunks[max(at - FURTHEST_BACK, 0) : at]):
        if chunk.ends_sentence:
            break
        earlier.append(chunk)
    return earlier


def own_clause(earlier: Sequence[Chunk]) -> Sequence[Chunk]:
    for count, chunk in enumerate(earlier):
        if chunk.is_predicate and (chunk.role is VERB or chunk.ending is CLAUSE):
            return earlier[:count]
    return earlier


def topics_of(analysis: Analysis, at: int) -> list[Chunk]:
    """The clause's nouns with は or も, or with no particle just before the verb; nearest first."""
    return [
        chunk
        for distance, chunk in enumerate(own_clause(sentence_before(analysis.chunks, at)))
        if chunk.role is NOUN and not chunk.case and not chunk.is_predicate
        if chunk.particles in _TOPIC_PARTICLES or not (chunk.particles or distance)
        if noun_class(analysis.tokens, chunk) not in (NounClass.TIME, NounClass.NUMBER)
    ]


def loose_object(analysis: Analysis, at: int) -> Chunk | None:
    """The parser does not give an intransitive verb an を that stands apart from it."""
    own = own_clause(sentence_before(analysis.chunks, at))
    return next((chunk for chunk in own if chunk.case == "を"), None)


def _has_a_place(analysis: Analysis, clause: Clause) -> bool:
    """And not a purpose: 旅行にはパスポートがいる."""
    place = clause.marked("に")
    return place is not None and analysis.tokens[place.pair.first.end - 1].pos.detail != "サ変可能"


def _shows_its_frame(analysis: Analysis, clause: Clause) -> bool:
    """Many forms allow either particle (音が出せる, 鍵がかけてある), and a verb alone says nothing."""
    verb, twin = analysis.chunks[clause.at], clause.twin
    own = analysis.tokens[verb.head_end - 1 : verb.end]
    if Voice.CAUSATIVE in verb.voice or (twin.is_transitive and verb.voice & _HIDES_THE_OBJECT):
        return False
    if clause.lemma in EXISTENCE:
        # お金がいる is 要る, but いた, いない and います are not, and nor is いる after a place.
        if own[0].surface == "いる" and not _has_a_place(analysis, clause):
            return False
        if analysis.tokens[verb.head_start - 1].pos.minor == "接続助詞":
            return False
        return bool(clause.marked("が") or clause.marked("を") or topics_of(analysis, clause.at))
    if verb.lemma == "過ぎる" and analysis.tokens[verb.head_start - 1].pos.major == "名詞":
        return False
    if own[0].base != verb.spelling or verb.spelling == "おる":
        return False
    if twin.is_transitive:
        # 事故が続けて起こる, 友達が乗せてくれた.
        is_manner = (
            verb.lemma in verb_classes.AS_ADVERBS and verb.ending is CONTINUING and not verb.ends_sentence
        )
        if is_manner or any(ENDING_OF.get(token.lemma) == "is_favour" for token in own[1:]):
            return False
        # 自然を元に戻す has its object, though 〜を元に may be “based on”; so has 戦争は起こしてはいけない.
        wording = "".join(
            token.surface for token in analysis.tokens[verb.head_end : verb.end + _LONGEST_DUTY]
        )
        is_duty = any(each in wording for each in agency.DUTIES)
        if not clause.marked("が") and (is_duty or loose_object(analysis, clause.at)):
            return False
    elif verb.spelling == "開く":
        return False  # It may be ひらく.
    if twin.with_wo == "potential" and not twin.is_transitive:
        return any(ENDING_OF.get(token.lemma) in _NEVER_AFTER_CAN for token in own[1:])
    return bool(clause.links or topics_of(analysis, clause.at) or loose_object(analysis, clause.at))
