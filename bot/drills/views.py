"""How questions and their results look."""

from collections.abc import Callable, Sequence

from bot.drills.items.item import Item
from bot.replies import Button, Reply, Text, bold, in_rows, italic, keyboard, lines, text
from corpus_db.learner.drills import Outcome

ANSWER_BUTTON = "drill"
_ROWS = 5
_GROUP_RULES = (
    "One try each. Only you see your result; the next drill shows the answers. A tap puts your own name on "
    "the leaderboard, even if you post anonymously, unless you first send me /leaderboard hide."
)


def question(item: Item, number: str = "") -> Text:
    return lines(f"{number}{item.sentence}", translation(item.translation, item.example_id))


def translation(english: str | None, example_id: int | None) -> Text:
    return text(italic(english), f" (Tatoeba #{example_id})") if english and example_id else ()


def option_rows(
    item: Item, action: Callable[[int], str], number: str = "", width: int = 2
) -> tuple[tuple[Button, ...], ...]:
    buttons = [Button(f"{number}{option.text}", action(at)) for at, option in enumerate(item.options)]
    return keyboard(*in_rows(buttons, width))


def verdict(item: Item, choice: int) -> str:
    if choice == item.answer:
        return f"✅ Right: {item.phrase}. {item.right.reason}"
    chosen = item.options[choice]
    return f"❌ Not {chosen.text} but {item.right.text}: {item.phrase}. {chosen.reason}"


def drill_post(
    round_id: int, items: Sequence[Item], last: Sequence[Outcome], level: int | None, *, is_private: bool
) -> Reply:
    rows: list[str | Text] = [*_reveal(last, is_private), ""] if last else []
    rows.append(text(bold("Drill" + (f" · N{level}" if level else "")), ": which word fits?"))
    is_crowded = 2 * len(items) > _ROWS
    buttons: list[tuple[Button, ...]] = []
    for position, item in enumerate(items):
        number = f"{position + 1}. " if len(items) > 1 else ""
        rows += ["", question(item, number)]
        if is_crowded:  # A phone cuts labels short when four share a row.
            rows.append(" / ".join(option.text for option in item.options))
        action = f"{ANSWER_BUTTON}:{round_id}:{position}:{{}}".format
        buttons += option_rows(item, action, number, width=4 if is_crowded else 2)
    if not is_private:
        rows += ["", _GROUP_RULES]
    return Reply(lines(*rows), tuple(buttons))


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
