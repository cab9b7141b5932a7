"""Makes an item out of a sentence."""

import re
from collections.abc import Sequence

from bot.drills.items.choices import FEWEST_TEMPTING, Choices
from bot.drills.items.fairness import Distractor
from bot.drills.items.item import BLANK, OPTIONS, Blank, Item, Option
from bot.drills.items.kana import filling_in_kana, readings_of
from bot.drills.items.particles import WrongParticle, is_asked_in, is_ruled_out, takes_either_case
from bot.drills.items.sentences import blanked_slot, can_be_blanked, cloze, edit_for, stand_together
from bot.lookup.wording import seen
from bot.services import Services
from corpus_db.japanese.datatypes import Edit, Pattern, Slot, Span
from corpus_db.japanese.parsing.pairs import Pair
from corpus_db.usage.vocabulary import spell_out

# Forms that 要る, 行う or 通う share with another verb, and forms of ある that nobody would write.
_UNFIT_FORM = re.compile("^[がをに]?(いる|いれば|行っ|通っ|あって|あり[続始]|ない)")


async def write_item(
    services: Services, sentence: str, pair: Pair, choices: Choices, tempting: int = FEWEST_TEMPTING
) -> Item | None:
    """The answer comes first. None if the sentence is unfit, or too few of the choices fit into it."""
    if not (hidden := _span_to_hide(sentence, pair, choices)):
        return None
    chosen = _fitted(sentence, pair, hidden, choices.wrong)
    if len(chosen) < OPTIONS - 1 or sum(wrong.is_tempting for wrong in chosen.values()) < tempting:
        return None
    gapped = cloze(sentence, hidden, list(chosen))
    if not (kana := readings_of(gapped)):
        return None
    collocation, (written, *others) = choices.collocation, gapped.fillings
    lemma = collocation.word(blanked_slot(collocation))
    options = [Option(written, lemma, await _why_right(services, choices), kana.answer)]
    for filling, wrong in zip(others, chosen.values(), strict=True):
        if isinstance(wrong, WrongParticle):
            reason = wrong.reason or _why_not_particle(choices, wrong.particle)
            options.append(Option(filling, lemma, reason, wrong.particle + kana.answer[1:], wrong.particle))
        else:
            reason = wrong.reason or await _why_not_word(services, choices, wrong)
            options.append(Option(filling, wrong.word.lemma, reason, filling_in_kana(filling, wrong.word)))
    return Item(
        collocation,
        choices.phrase,
        gapped.before,
        gapped.after,
        tuple(options),
        answer=0,
        kind=choices.kind,
        reading=f"{kana.before}{BLANK}{kana.after}",
        trap=others[0],
    )


def _span_to_hide(sentence: str, pair: Pair, choices: Choices) -> Span | None:
    if choices.kind is Blank.WORD:
        return pair.mention(blanked_slot(pair.collocation)).span if can_be_blanked(sentence, pair) else None
    return pair.particle if stand_together(sentence, pair) and is_asked_in(pair) else None


def _fitted(
    sentence: str, pair: Pair, hidden: Span, candidates: Sequence[Distractor | WrongParticle]
) -> dict[Edit, Distractor | WrongParticle]:
    chosen: dict[Edit, Distractor | WrongParticle] = {}
    for wrong in candidates:
        if isinstance(wrong, Distractor):
            # 皿が割りやすい is as good as 皿が割れやすい.
            is_loose = pair.collocation.pattern is Pattern.GA and takes_either_case(sentence, pair)
            edit = None if is_loose and wrong.is_transitive else edit_for(pair, wrong.word)
        else:
            is_settled = is_ruled_out(sentence, pair, wrong.particle)
            edit = Edit(*pair.particle, wrong.particle) if pair.particle and is_settled else None
        if not edit:
            continue
        written, *others = cloze(sentence, hidden, [*chosen, edit]).fillings
        # 入れ, the order to 入る, would look like the start of the answer 入れろ.
        is_distinct = others[-1] not in others[:-1] and not written.startswith(others[-1])
        if is_distinct and not (isinstance(wrong, Distractor) and _UNFIT_FORM.search(others[-1])):
            chosen[edit] = wrong
        if len(chosen) == OPTIONS - 1:
            break
    return chosen


async def _why_right(services: Services, choices: Choices) -> str:
    evidence = f"{seen(await services.reference.counts.count(choices.collocation))} in native text."
    for entry in await services.reference.dictionary.find(choices.phrase):
        if len(entry.meanings) == 1:
            return f"It means “{entry.meanings[0].brief()}”; {evidence}"
    return evidence.capitalize()


def _why_not_particle(choices: Choices, particle: str) -> str:
    return f"Here {choices.words[1].spelling} takes {choices.collocation.pattern.particle}, not {particle}."


async def _why_not_word(services: Services, choices: Choices, distractor: Distractor) -> str:
    word, slot = distractor.word, blanked_slot(choices.collocation)
    first, second = (word if each is slot else usual for each, usual in zip(Slot, choices.words, strict=True))
    gloss = await services.reference.dictionary.gloss(word)
    meaning = f"{word.spelling} means “{gloss}”, and " if gloss else ""
    return f"{meaning}I have never seen {spell_out(first, choices.collocation.pattern, second)}."
