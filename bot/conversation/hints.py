"""Coach mode's hints, which point the way without giving the answer."""

from bot.checking.findings import Finding
from bot.conversation.wording import changed_slots, is_reversal, is_slip
from bot.features import Request
from bot.lookup.wording import word_class


async def hint(request: Request, finding: Finding) -> str:
    if not finding.fixes:
        return "try another word."
    fix = finding.fixes[0]
    slots = changed_slots(finding, fix)
    if is_slip(finding, fix):
        return "the words are right. Look at how they are joined."
    if is_reversal(finding, fix):
        return "the words are right. Look at their order."
    if not slots:
        return "the words are right. Try another particle."
    word = request.services.usage.words(fix.collocation)[slots[-1]]
    what = " and the ".join(word_class(finding.collocation.pattern, slot) for slot in slots)
    if fix.collocation.pattern.particle != finding.collocation.pattern.particle:
        what += " and the particle"
    name = word_class(fix.collocation.pattern, slots[-1])
    if len(word.reading) > 1:
        return f"change the {what}. The usual {name} starts with {word.reading[0]}…"
    gloss = await request.services.reference.dictionary.gloss(word)
    return f"change the {what}." + (f" The usual {name} means “{gloss}”." if gloss else "")
