"""How questions and their results look."""

from collections.abc import Callable, Sequence

from bot.drills.items.item import Blank, Item
from bot.drills.items.prompts import Prompt
from bot.lookup.wording import with_reading
from bot.replies import Button, Reply, Text, bold, in_rows, italic, keyboard, lines, text
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.learner.drills import Outcome
from corpus_db.learner.learners import Learner

ANSWER_BUTTON = "drill"
KANA_FROM = 4
"""Where there is no learner's setting to follow, items this easy come with kana."""
_ROWS = 5
_GROUP_RULES = (
    "One try each. Only you see your result; the next drill shows the answers. A tap puts your own name on "
    "the leaderboard, even if you post anonymously, unless you first send me /leaderboard hide."
)


def question(item: Item, number: str = "", *, with_kana: bool = False) -> Text:
    sentence, options = kana_lines(item) if with_kana else ("", "")
    rows: Sequence[str | Text] = (
        f"{number}{item.sentence}",
        sentence,
        translation(item.translation, item.example_id),
        options,
    )
    return lines(*(row for row in rows if row))


def kana_lines(item: Item) -> tuple[str, str]:
    """The readings of the sentence and of the options. Each is empty where there is no kanji to read."""
    options = [
        f"{option.text}（{option.reading}）" if option.reading and has_kanji(option.text) else option.text
        for option in item.options
    ]
    return (
        item.reading if has_kanji(item.sentence) else "",
        " / ".join(options) if any("（" in option for option in options) else "",
    )


def translation(english: str | None, example_id: int | None) -> Text:
    return text(italic(english), f" (Tatoeba #{example_id})") if english and example_id else ()


def option_rows(
    item: Item, action: Callable[[int], str], number: str = "", width: int = 2
) -> tuple[tuple[Button, ...], ...]:
    buttons = [Button(f"{number}{option.text}", action(at)) for at, option in enumerate(item.options)]
    return keyboard(*in_rows(buttons, width))


def verdict(item: Item, choice: int) -> str:
    if choice == item.answer:
        return f"✅ Right: {item.phrase}.\n{_why_not(item, item.trap) or item.right.reason}"
    chosen = item.options[choice]
    return f"❌ Not {chosen.text} but {item.right.text}: {item.phrase}.\n{chosen.reason}"


def _why_not(item: Item, tempting: str) -> str:
    return next((f"Why not {tempting}? {each.reason}" for each in item.options if each.text == tempting), "")


def drill_post(
    round_id: int, items: Sequence[Item], last: Sequence[Outcome], level: int | None, owner: Learner | None
) -> Reply:
    """`owner` is the learner whose private chat it goes to."""
    is_private = owner is not None
    rows: list[str | Text] = [*_reveal(last, is_private), ""] if last else []
    rows.append(text(bold("Drill" + (f" · N{level}" if level else "")), ": which word fits?"))
    is_crowded = 2 * len(items) > _ROWS
    buttons: list[tuple[Button, ...]] = []
    for position, item in enumerate(items):
        number = f"{position + 1}. " if len(items) > 1 else ""
        with_kana = owner.readings if owner else (level or item.level) >= KANA_FROM
        rows += ["", question(item, number, with_kana=with_kana)]
        # A phone cuts labels short when four share a row.
        if is_crowded and item.kind is Blank.WORD and not (with_kana and kana_lines(item)[1]):
            rows.append(" / ".join(option.text for option in item.options))
        action = f"{ANSWER_BUTTON}:{round_id}:{position}:{{}}".format
        buttons += option_rows(item, action, number, width=4 if is_crowded else 2)
    if not is_private:
        rows += ["", _GROUP_RULES]
    return Reply(lines(*rows), tuple(buttons))


def pair_with_meaning(prompt: Prompt, *, with_kana: bool) -> Text:
    meaning = f" – {prompt.meaning}" if prompt.meaning else ""
    return text(with_reading(prompt.phrase, prompt.reading, with_kana), meaning)


def invitation(prompt: Prompt, *, with_kana: bool) -> Text:
    return lines(
        text(bold("Today's pair"), ": ", pair_with_meaning(prompt, with_kana=with_kana)),
        "Reply to this post with a sentence of your own that uses it. I'll check it, for one point a day.",
    )


def _reveal(last: Sequence[Outcome], is_private: bool) -> list[str | Text]:
    rows: list[str | Text] = [text(bold("Last drill"))]
    for outcome in last:
        item = Item.loads(outcome.item)
        rows += [item.solution, f"{item.phrase}: {_how_they_did(item, outcome, is_private)}"]
    return rows


def _how_they_did(item: Item, outcome: Outcome, is_private: bool) -> str:
    right, everyone = outcome.choices[item.answer], outcome.choices.total()
    if is_private:
        return "you got it right." if right else "you missed it." if everyone else "not answered."
    if not everyone:
        return "nobody answered."
    slips = [(members, choice) for choice, members in outcome.choices.items() if choice != item.answer]
    members, choice = max(slips, default=(0, 0))
    commonest = f"; {members} chose {item.options[choice].text}" if members > 1 else ""
    return f"{right} of {everyone} right{commonest}."
