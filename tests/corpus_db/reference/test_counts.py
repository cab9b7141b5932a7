import pytest

from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.reference.counts import Frame

MEDICINE = Collocation("薬", Pattern.WO, "飲む")


@pytest.mark.parametrize("style", ["all", "written"])
@pytest.mark.parametrize("slot", Slot)
async def test_it_agrees_with_the_checkers_reader(reference, usage, style, slot):
    counts, usage = reference.counts.in_style(style), usage.in_style(style)
    frame = Frame(MEDICINE.word(slot), Pattern.WO, slot)
    assert await counts.count(MEDICINE) == usage.count(MEDICINE) > 0
    assert list((await counts.partners(frame)).items()) == list(usage.partners(*frame).items())
    assert (await counts.frames(frame.lemma))[frame] == usage.totals(frame.lemma, slot)[Pattern.WO]
    found = {each.collocation: each for each in await counts.attested(frame)}[MEDICINE]
    assert (found.times, found.strength) == (usage.count(MEDICINE), usage.strength(MEDICINE))
    assert found.examples == len(await reference.examples(MEDICINE)) > 0


async def test_a_counter_is_known_for_a_part(reference):
    found = await reference.counts.attested(Frame("円", Pattern.DE, Slot.FIRST), limit=3)
    assert [each.part_share > 0.9 for each in found] == [True] * 3


async def test_a_word_that_was_never_seen(reference):
    frame = Frame("' OR 1 --", Pattern.WO, Slot.FIRST)
    assert await reference.counts.count(frame.filled("飲む")) == 0
    assert await reference.counts.attested(frame) == []
    assert await reference.counts.frames(frame.lemma) == {}
