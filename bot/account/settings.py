"""/settings, and one command for each setting."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from bot.account.ownership import own_argument, own_button, refuse_anonymous
from bot.checking.findings import Sensitivity
from bot.features import Command, Request, StaleButtonError
from bot.lookup.actions import fits
from bot.replies import Button, Placement, Reply, Text, bold, in_rows, keyboard, lines, text
from bot.typed import folded
from corpus_db.learner.learners import save_settings
from corpus_db.learner.lessons import count_silenced, withdraw_silenced

_MOST_BUTTONS = 12
_OVERVIEW = "all"
_UNSILENCE = "unsilence"


@dataclass(frozen=True, slots=True)
class Setting:
    name: str
    """Of its command, and of its field in `Learner`."""
    summary: str
    usage: str
    explanation: str
    options: Callable[[Request], Mapping[str, Any]]
    synonyms: Mapping[str, str] = field(default_factory=dict)

    def current(self, request: Request) -> str:
        options = self.options(request)
        value = request.style if self.name == "style" else getattr(request.learner, self.name)
        return next(label for label in options if options[label] == value)

    def label_for(self, request: Request, typed: str) -> str | None:
        typed = folded(typed)
        labels = {folded(label): label for label in self.options(request)}
        return labels.get(typed) or self.synonyms.get(typed.replace(" ", ""))


def _on_or_off(_: Request) -> Mapping[str, bool]:
    return {"on": True, "off": False}


_YES_OR_NO = {"yes": "on", "true": "on", "オン": "on", "no": "off", "false": "off", "オフ": "off"}
_LEVELS = {f"N{level}": level for level in range(5, 0, -1)}

_SETTINGS = {
    setting.name: setting
    for setting in (
        Setting(
            "level",
            "Suit examples to your JLPT level",
            "N5–N1",
            "Examples suit this level. N5 is the easiest; with none, the easiest come first.",
            lambda _: {**_LEVELS, "none": None},
            {f"{prefix}{level}": label for label, level in _LEVELS.items() for prefix in ("", "n", "jlptn")}
            | {"off": "none", "any": "none"},
        ),
        Setting(
            "readings",
            "Show or hide kana readings",
            "on|off",
            "When on, each example comes with its reading in kana.",
            _on_or_off,
            _YES_OR_NO,
        ),
        Setting(
            "sensitivity",
            "How readily I flag something",
            "low|normal|high",
            "Low flags only the clearest errors. High catches more, but flags more good Japanese too.",
            lambda _: {level.value: level.value for level in Sensitivity},
            {"medium": "normal", "default": "normal"},
        ),
        Setting(
            "grammar",
            "Check particles, endings and spelling too",
            "on|off",
            "When off, I only check which words go together.",
            _on_or_off,
            _YES_OR_NO,
        ),
        Setting(
            "style",
            "Which kind of Japanese to compare with",
            "everyday|written|all",
            "The kind of native text that my counts come from.",
            lambda request: {style: style for style in request.services.usage.styles},
            {"default": "all", "spoken": "everyday", "casual": "everyday", "formal": "written"},
        ),
        Setting(
            "coach",
            "Get a hint before the answer",
            "on|off",
            "When on, I mark the error and give a hint, and you type another try.",
            _on_or_off,
            _YES_OR_NO,
        ),
    )
}


async def _settings_command(request: Request) -> Sequence[Reply]:
    refuse_anonymous(request)
    return [await _overview(request)]


async def _setting_command(setting: Setting, request: Request) -> Sequence[Reply]:
    refuse_anonymous(request)
    if not request.argument:
        return [_choices(request, setting)]
    if not (label := setting.label_for(request, request.argument)):
        choices = _choices(request, setting)
        remark = f"Please choose one of: {', '.join(setting.options(request))}."
        return [replace(choices, text=lines(remark, "", choices.text))]
    await _change(request, setting, label)
    return [Reply(lines(_confirmation(setting, label), setting.explanation))]


async def setting_tapped(request: Request) -> Sequence[Reply]:
    name, _, typed = own_argument(request, "settings").partition(":")
    setting = _SETTINGS.get(name)
    if name == _OVERVIEW:
        reply = await _overview(request)
    elif name == _UNSILENCE:
        await withdraw_silenced(request.services.database, request.learner.id)
        reply = await _overview(request, text("✓ I may flag those again."))
    elif setting and not typed:
        reply = _choices(request, setting)
    elif setting and (label := setting.label_for(request, typed)):
        reply = await _overview(await _change(request, setting, label), _confirmation(setting, label))
    else:
        raise StaleButtonError("Send /settings again.")
    return [replace(reply, placement=Placement.EDIT)]


async def _change(request: Request, setting: Setting, label: str) -> Request:
    learner = replace(request.learner, **{setting.name: setting.options(request)[label]})
    await save_settings(request.services.database, learner)
    return replace(request, learner=learner)


def _confirmation(setting: Setting, label: str) -> Text:
    return text(f"✓ {setting.name.capitalize()}: ", bold(label))


def _button(request: Request, label: str, argument: str) -> Button:
    return own_button(request, label, "set", argument)


def _choices(request: Request, setting: Setting) -> Reply:
    buttons = [_button(request, label, f"{setting.name}:{label}") for label in setting.options(request)]
    # An operator's style with a very long name can still be typed.
    buttons = [button for button in buttons if fits(button.action)]
    return Reply(
        lines(text(f"{setting.name.capitalize()}: ", bold(setting.current(request))), setting.explanation),
        keyboard(*in_rows(buttons[:_MOST_BUTTONS], 3), [_button(request, "All settings", _OVERVIEW)]),
    )


async def _overview(request: Request, heading: Text = ()) -> Reply:
    rows = [text(f"{name.capitalize()}: ", bold(each.current(request))) for name, each in _SETTINGS.items()]
    buttons = [_button(request, name.capitalize(), name) for name in _SETTINGS]
    unsilence = []
    if silenced := await count_silenced(request.services.database, request.learner.id):
        rows.append(text("Phrases you said are fine: ", bold(f"{silenced:,}")))
        unsilence.append(_button(request, "Flag those again", _UNSILENCE))
    opening: list[Text] = [heading, ()] if heading else []
    return Reply(
        lines(*opening, text(bold("Your settings")), *rows),
        keyboard(*in_rows(buttons, 3), unsilence),
    )


SETTING_COMMANDS = (
    Command("settings", "See and change your settings", _settings_command),
    *(
        Command(setting.name, setting.summary, partial(_setting_command, setting), setting.usage)
        for setting in _SETTINGS.values()
    ),
)
