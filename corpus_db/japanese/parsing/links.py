"""How a noun is joined to its predicate, and what its particle would be with the plain, active verb."""

from collections.abc import Sequence
from enum import Enum, auto

from corpus_db.japanese.datatypes import VERB_PATTERNS, Pattern, Token
from corpus_db.japanese.parsing.bunsetsu import ACTIVE, ADJECTIVE, ADVERBIAL, NOUN, Chunk, Voice
from corpus_db.japanese.parsing.nouns import COMMON, PERSON, noun_class
from corpus_db.japanese.wordlists import lexicon, verb_classes


class Link(Enum):
    """How the text joins the two words."""

    PLAIN = auto()
    VOICE = auto()
    """The voice may have changed the particle: 本が読まれる, 水が飲みたい, 猫を好きだ."""
    TOPIC = auto()
    """は, も, or a particle dropped as in speech."""
    RELATIVE = auto()
    """The noun follows its verb: 飲んだ薬."""
    GRAMMAR = auto()
    """A construction and not a choice of words (the agent of a passive, AをBにする), so never judged."""


PLAIN, VOICE, TOPIC, RELATIVE, GRAMMAR = Link

_OBJECT_FIRST = (Pattern.WO, Pattern.GA)
_SUBJECT_FIRST = (Pattern.GA, Pattern.WO)


def link_of(
    tokens: Sequence[Token], sentence: Sequence[Chunk], at: int, index: int
) -> tuple[Link, tuple[Pattern, ...]]:
    """For the noun sentence[at] and the predicate sentence[index]; the likeliest pattern comes first."""
    noun, head = sentence[at], sentence[index]
    case = noun.case
    if head.role is ADJECTIVE:
        return PLAIN if case == "が" else VOICE if case else TOPIC, (Pattern.GA_ADJECTIVE,)
    written = (VERB_PATTERNS[case or "が"],)
    if _is_construction(tokens, noun, head) or (
        index > at + 1 and _is_one_predicate(tokens, sentence[index - 1], head, case)
    ):
        return GRAMMAR, written
    if case == "に" and at and noun.lemma in lexicon.CIRCUMSTANCE_NOUNS and sentence[at - 1].case == "を":
        return GRAMMAR, written
    if not case:
        return TOPIC, (
            *(_SUBJECT_FIRST if head.lemma in verb_classes.INTRANSITIVE else _OBJECT_FIRST),
            Pattern.NI,
        )
    voice = head.voice
    if voice is ACTIVE or case in "でと":
        return PLAIN, written
    if case == "に":
        return PLAIN if voice is Voice.OBJECT_MAY_TAKE_GA else GRAMMAR, written
    if Voice.CAUSATIVE in voice:
        return (VOICE, _OBJECT_FIRST) if case == "を" else (GRAMMAR, written)
    if case == "を" or voice is Voice.FAVOUR:
        return PLAIN, written
    if Voice.PASSIVE not in voice and (noun.lemma in lexicon.PEOPLE or noun_class(tokens, noun) is PERSON):
        return PLAIN, written
    return VOICE, _SUBJECT_FIRST if head.lemma in verb_classes.INTRANSITIVE else _OBJECT_FIRST


def _is_construction(tokens: Sequence[Token], noun: Chunk, verb: Chunk) -> bool:
    case = noun.case
    if case == "と":
        return verb.lemma in verb_classes.QUOTING
    if case == "に" and (noun.lemma in lexicon.ADVERBS_WITH_NI or tokens[noun.head_end - 1].surface == "的"):
        return True
    if verb.particles.startswith(("までも", "からに")):
        return True
    if verb.lemma in verb_classes.ON_THE_WAY and (case != "を" or verb.lemma == "遣る"):
        # In 学校に持っていく the place goes with いく.
        after = [token.lemma for token in tokens[verb.head_end : verb.head_end + 2]]
        return after[:1] == ["てく"] or (after[:1] == ["て"] and after[-1] in verb_classes.COMING_AND_GOING)
    # お〜になる and お〜する, where Sudachi takes the verb for a noun.
    return case in ("", "に") and verb.lemma in verb_classes.LIGHT and _is_honorific_verb(tokens, noun)


def _is_honorific_verb(tokens: Sequence[Token], noun: Chunk) -> bool:
    if noun.particles not in ("", "に") or tokens[noun.head_start].lemma != "御":
        return False
    return noun.spelling[-1] in "いきぎしちびみりえけげせてねべめれ" or noun.spelling[0] == "ご"


def _is_one_predicate(tokens: Sequence[Token], before: Chunk, verb: Chunk, case: str) -> bool:
    """Whether the verb and the word before it take earlier nouns as one: きれいにする, 身につける."""
    if before.role is NOUN and not before.is_predicate:
        if before.lemma + before.case + verb.lemma in verb_classes.IDIOMS:
            return True
        if not before.particles:
            is_one_word = verb.lemma in lexicon.POLITE_DOING or case == "を"
            return is_one_word and not before.has_comma and noun_class(tokens, before) is COMMON
    if before.particles.endswith(("と", "って")):
        is_named = case in ("を", "") or (case == "が" and Voice.PASSIVE in verb.voice)
        return (is_named and verb.lemma in verb_classes.NAMING) or verb.lemma in verb_classes.TAKES_RESULT
    if verb.lemma not in verb_classes.TAKES_RESULT:
        return False
    if before.ending is ADVERBIAL:
        return (
            verb.lemma not in (lexicon.SURU, lexicon.DEKIRU) or before.lemma not in lexicon.MANNER_ADJECTIVES
        )
    if before.case == "に":
        return before.lemma not in lexicon.ADVERBS_WITH_NI
    return before.is_predicate or before.lemma in ("どう", "そう", "こう")
