"""What a rewritten sentence must satisfy, beyond raising no finding."""

from collections import Counter
from collections.abc import Iterator, Sequence

from bot.checking.analysis import Analysis
from bot.checking.collocations.animacy import ALIVE, LIFELESS, animacy
from bot.checking.collocations.turning import Setting
from bot.checking.findings import intersect
from corpus_db.japanese.datatypes import Collocation, Edit, Pattern, Slot, Span, Token, Word
from corpus_db.japanese.inflecting.forms import forms_of
from corpus_db.japanese.inflecting.words import has_kanji, word_of
from corpus_db.japanese.parsing.bunsetsu import ADVERBIAL, BEFORE_NOUN, NOUN, VERB, Chunk, Voice
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.parsing.pairs import Link, NounClass, Pair, noun_class
from corpus_db.japanese.tokenizing.tokens import is_in_dictionary
from corpus_db.japanese.wordlists import lexicon, verb_classes
from corpus_db.japanese.wordlists.counting import changed_counts
from corpus_db.usage.reader import Usage

_LIST_PARTICLES = ("と", "や", "とか")
_COUNTS = frozenset(count.said for count in changed_counts())
_WILL = ("たい", "たがる", "下さる", "為さる")
_CIRCUMSTANCES = lexicon.ADVERBS_WITH_NI | lexicon.SEASONS | lexicon.PERIODS
_LEAST_FIT, _LEAST_LIKENESS = 2.0, 0.25
_WELL_KNOWN = 50
_IN_USE_WITH_SURU = 10
"""Any noun is now and then the subject of する."""


class Grammar:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def allows(
        self, written: Analysis, mended: Analysis, changed: Sequence[Span], meant: Collocation | None
    ) -> bool:
        """`changed` are spans of the mended text, and `meant` the pair that should now stand there."""
        pairs = [
            pair for pair in mended.pairs if intersect([*pair.spans, *filter(None, [pair.particle])], changed)
        ]
        is_in_kana = not any(has_kanji(mended.text[start:end]) for start, end in changed)
        return (
            _has_real_words(written, mended, changed)
            # Sudachi often misreads good kana, but not a good form in kanji.
            and (meant is None or is_in_kana or any(self._reads_as(pair, meant) for pair in pairs))
            and _doubled_cases(mended, changed) <= _doubled_cases(written, ())
            and not any(self._lacks_an_actor(mended, pair, changed) for pair in pairs)
            and (meant is None or all(self._suits_the_list(mended, pair, changed) for pair in pairs))
        )

    def changes_who_acts(self, written: Analysis, edits: Sequence[Edit]) -> bool:
        """体を温まるといい is about warming oneself, which 体が温まるといい is not."""
        for pair in written.pairs:
            if pair.particle == edits[0][:2] and {pair.written_particle, edits[0].replacement} == {
                "を",
                "が",
            }:
                setting = Setting(written, pair, self._usage)
                return not (setting.rivals_the_twin if setting.twin_may_be_meant else setting.may_turn)
        return False

    def is_unheard_of(self, mended: Analysis, changed: Sequence[Span]) -> bool:
        """Whether a new particle makes a pair that a well-known noun is never seen in: 生活に住む."""
        usage = self._usage
        made = (
            usage.resolve(pair)
            for pair in mended.pairs
            if pair.particle and pair.noun_class is NounClass.COMMON and intersect([pair.particle], changed)
        )
        return any(
            usage.totals(each.first, Slot.FIRST).get(each.pattern, 0) >= _WELL_KNOWN
            and usage.count(each) < (_IN_USE_WITH_SURU if each[1:] == (Pattern.GA, lexicon.SURU) else 1)
            and not usage.is_labelled_fine(each)
            for each in made
        )

    def _reads_as(self, pair: Pair, meant: Collocation) -> bool:
        """Otherwise the new word and its ending have made some other word."""
        words = self._usage.words(meant)
        # Sudachi reads 済ませる as the causative of 済む.
        if (
            Voice.CAUSATIVE in pair.voice
            and meant.second == forms_of(word_of(pair, Slot.SECOND)).get("causative", "") + "る"
        ):
            return True
        return all(
            meant.word(slot) in self._usage.vocabulary.possible_lemmas(pair, slot)
            or pair.mention(slot).spelling
            in (words[slot].spelling, words[slot].reading, _potential(words[slot]))
            for slot in Slot
        )

    def _lacks_an_actor(self, mended: Analysis, pair: Pair, changed: Sequence[Span]) -> bool:
        """A thing cannot wish, be asked or be able: 現状が変わりたい, 葉が入ってください, 曲が流れられる."""
        if pair.written_particle != "が" or pair.collocation.pattern is Pattern.GA_ADJECTIVE:
            return False
        verb = next(chunk for chunk in mended.chunks if chunk.head_start == pair.second.start)
        endings = mended.tokens[verb.head_end - 1 : verb.end]
        lemma = self._usage.resolve(pair).second
        marks = self._usage.similarity.traits(lemma).marks
        has_object = lemma == lexicon.DEKIRU or ("t" in marks and lemma not in verb_classes.INTRANSITIVE)
        is_aim = token_at(mended.tokens, verb.end).surface == "ため" and endings[-1].pos.major == "動詞"
        is_asked = is_aim or any(
            token.lemma in _WILL[2:] or token.pos.form == "命令形" or _is_lets(token) for token in endings
        )
        is_wished = any(token.lemma in (*_WILL[:2], "られる") for token in endings[1:]) or (
            pair.second.spelling != endings[0].base and Voice.OBJECT_MAY_TAKE_GA in verb.voice
        )
        if not is_asked and (has_object or not is_wished):
            return False
        # 子どもが育ちたい: the wish was the writer's, and a new subject would take it over.
        is_new = pair.particle is not None and intersect([pair.particle], changed)
        if is_new and any(token.lemma in ("たい", "下さる") for token in endings):
            return True
        return animacy(pair.collocation.first, pair.noun_class, self._usage) < -LIFELESS / 2

    def _suits_the_list(self, mended: Analysis, pair: Pair, changed: Sequence[Span]) -> bool:
        """In 帽子と靴を履く the new verb has the hat too."""
        if pair.link is Link.GRAMMAR or not pair.particle or not intersect([pair.second_span], changed):
            return True
        usage, meant = self._usage, self._usage.resolve(pair)
        for noun, owners in _listed_before(mended, pair):
            # Listed things are of a kind: 大学と協定を結ぶ has no list, and バスと車の事故 ends it at 車.
            likeness, *rivals = (usage.similarity.cosine(noun.lemma, each) for each in (meant.first, *owners))
            if likeness is not None and likeness < max([_LEAST_LIKENESS, *filter(None, rivals)]):
                continue
            other = meant.with_word(Slot.FIRST, noun.lemma)
            is_companion = animacy(noun.lemma, noun_class(mended.tokens, noun), usage) >= ALIVE
            fit = usage.similarity.fit(noun.lemma, other.pattern, other.second)
            # A common noun that is never seen with a verb does not take it.
            is_well_known = usage.totals(noun.lemma, Slot.FIRST).get(other.pattern, 0) >= _WELL_KNOWN
            is_unfit = fit is not None and (is_well_known or fit < _LEAST_FIT)
            if is_unfit and not is_companion and not usage.count(other):
                return False
        return True


def _potential(word: Word) -> str:
    """Sudachi may take it for a verb of its own: 弾ける."""
    return forms_of(word).get("potential", "") + "る"


def _is_lets(token: Token) -> bool:
    return token.pos.form == "意志推量形" and token.lemma not in ("だ", "です")


def _has_real_words(written: Analysis, mended: Analysis, changed: Sequence[Span]) -> bool:
    own = {token.surface for token in written.tokens}
    return all(
        token.surface in own or token.surface in _COUNTS or is_in_dictionary(token)
        for token in mended.tokens
        if intersect([(token.start, token.end)], changed)
    )


def _listed_before(analysis: Analysis, pair: Pair) -> Iterator[tuple[Chunk, Sequence[str]]]:
    """Each with the nouns that stand with の between it and the pair."""
    at = next(at for at, chunk in enumerate(analysis.chunks) if pair.first.start < chunk.end)
    owners: tuple[str, ...] = ()
    for chunk in reversed(analysis.chunks[:at]):
        if chunk.role is NOUN and not chunk.is_predicate and chunk.particles in _LIST_PARTICLES:
            yield chunk, owners
        elif chunk.particles == "の":
            owners += (chunk.lemma,)
        elif chunk.ending is not BEFORE_NOUN or chunk.lemma == "言う":
            return


def _doubled_cases(analysis: Analysis, changed: Sequence[Span]) -> int:
    """How often one verb is given を, が or に twice. A time or a manner may take に beside the goal."""
    doubled, cases = 0, Counter[str]()
    for chunk in analysis.chunks:
        if chunk.is_predicate or chunk.ends_sentence:
            if chunk.role is VERB or chunk.ending is not BEFORE_NOUN:
                doubled += sum(count > 1 for count in cases.values()) if _takes_each_once(chunk) else 0
                cases.clear()
        elif chunk.ending is not ADVERBIAL and chunk.case in ("を", "が", "に"):
            # A topic may be the wider place (京都には寺に庭がある), but no fix should make it one.
            if chunk.particles == "には" and not intersect([_particles_of(analysis, chunk)], changed):
                continue
            is_circumstance = (
                chunk.lemma in _CIRCUMSTANCES
                or chunk.lemma.endswith(lexicon.OCCASIONS)
                or noun_class(analysis.tokens, chunk) in (NounClass.TIME, NounClass.NUMBER, NounClass.FORMAL)
            )
            is_purpose = (
                chunk.lemma in verb_classes.PURPOSES
                or analysis.tokens[chunk.head_end - 1].pos.detail == "サ変可能"
            )
            cases[chunk.case] += chunk.case != "に" or not (is_circumstance or is_purpose)
    return doubled


def _particles_of(analysis: Analysis, chunk: Chunk) -> Span:
    return analysis.tokens[chunk.word_end].start, analysis.tokens[chunk.end - 1].end


def _takes_each_once(predicate: Chunk) -> bool:
    """私が漢字が読める and 先生に教室に呼ばれる are fine."""
    return (
        predicate.role is VERB
        and not predicate.voice
        and predicate.lemma not in ("分かる", *verb_classes.EMPTY)
    )
