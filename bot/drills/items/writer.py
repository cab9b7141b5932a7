"""Makes an item out of a sentence."""

from bot.drills.items.distractors import Distractor, Distractors, known_errors
from bot.drills.items.item import OPTIONS, Item, Option
from bot.drills.items.sentences import blanked_slot, can_be_blanked, cloze, edit_for
from bot.lookup.wording import seen
from bot.services import Services
from corpus_db.japanese.model import Collocation, Edit, Pattern, Slot
from corpus_db.japanese.pairs import Pair
from corpus_db.usage.vocabulary import spell_out

FEWEST_SIGHTINGS = 5
_STRONG_DICE = 0.06
# A weaker pair will do if it is also a large share of its noun's uses.
_FAIR_DICE, _FAIR_SHARE = 0.02, 0.1


def is_strong(services: Services, collocation: Collocation) -> bool:
    """Worth learning as a pair: tightly bound, a dictionary expression, or one that learners get wrong."""
    usage, noun = services.usage, blanked_slot(collocation).other
    count = usage.count(collocation)
    if count < FEWEST_SIGHTINGS:
        return False
    share = count / usage.totals(collocation.word(noun), noun)[collocation.pattern]
    return (
        usage.strength(collocation) >= (_FAIR_DICE if share >= _FAIR_SHARE else _STRONG_DICE)
        or usage.is_in_dictionary(collocation)
        or bool(known_errors(services.checker.collocations, collocation))
    )


async def write_item(services: Services, sentence: str, pair: Pair) -> Item | None:
    """The answer comes first. None if the sentence is unfit, or has no three surely wrong options."""
    if not can_be_blanked(sentence, pair):
        return None
    collocation = services.usage.resolve(pair)
    chosen: dict[Edit, Distractor] = {}
    for distractor in Distractors(services.usage, services.checker.collocations, collocation):
        edit = edit_for(pair, distractor.word)
        if edit and len(set(cloze(sentence, pair, [*chosen, edit]).fillings)) == len(chosen) + 2:
            chosen[edit] = distractor
        if len(chosen) == OPTIONS - 1:
            break
    else:
        return None
    before, (written, *others), after = cloze(sentence, pair, list(chosen))
    right = Option(
        written, collocation.word(blanked_slot(collocation)), await _why_right(services, collocation)
    )
    options = [right]
    for filling, distractor in zip(others, chosen.values(), strict=True):
        reason = distractor.reason or await _why_wrong(services, collocation, distractor)
        options.append(Option(filling, distractor.word.lemma, reason))
    return Item(collocation, services.usage.phrase(collocation), before, after, tuple(options), answer=0)


async def _why_right(services: Services, collocation: Collocation) -> str:
    evidence = f"{seen(services.usage.count(collocation))} in native text."
    for entry in await services.reference.dictionary.find(services.usage.phrase(collocation)):
        if len(entry.meanings) == 1:
            return f"It means “{entry.meanings[0].brief()}”; {evidence}"
    return evidence.capitalize()


async def _why_wrong(services: Services, collocation: Collocation, distractor: Distractor) -> str:
    usage, word, slot = services.usage, distractor.word, blanked_slot(collocation)
    if collocation.pattern is Pattern.WO or collocation.pattern is Pattern.GA:
        relation = usage.similarity.relations(word.lemma).get(collocation.word(slot))
        marks = set(usage.similarity.traits(word.lemma).marks) & {"t", "i"}
        if relation and relation.twin and (collocation.pattern, marks) == (Pattern.WO, {"i"}):
            return f"{word.spelling} is intransitive: it happens by itself, and is not done to something."
        if relation and relation.twin and (collocation.pattern, marks) == (Pattern.GA, {"t"}):
            return f"{word.spelling} is transitive: someone does it to something, marked with を."
    first, second = (
        word if each is slot else usual for each, usual in zip(Slot, usage.words(collocation), strict=True)
    )
    gloss = await services.reference.dictionary.gloss(word)
    meaning = f" {word.spelling} means “{gloss}”." if gloss else ""
    return f"I have never seen {spell_out(first, collocation.pattern, second)}.{meaning}"
