"""What the tutor says of the tagger's findings. The network gives no reasons, so these state the rule."""

USES = {
    "が": "が marks the subject, and what is liked, wanted or understood",
    "を": "を marks what the action is done to, or the way taken",
    "に": "に marks a goal, a receiver, a time, or where something is",
    "で": "で marks where an action happens, or its means or cause",
    "と": "と means “with” or “and”, or marks what is said or thought",
    "の": "の joins two nouns, or makes a noun of a verb",
    "は": "は marks what the sentence is about",
    "な": "な joins a な-adjective to a noun, and a noun to ので or のに",
    "から": "から marks where something starts or comes from",
    "か": "か marks a question, also inside a sentence",
    "だ": "a noun or な-adjective needs だ before と, から and けど",
    "こと": "こと makes a noun of a verb",
}

FORM_NAMES = {
    "plain": "dictionary form",
    "stem": "stem",
    "te": "て-form",
    "past": "plain past",
    "ku": "く-form",
    "potential": "“can” form",
}


def swapped(written: str, meant: str) -> str:
    return f"This needs {meant}, not {written}: {USES[meant]}."


def added(meant: str, after: str) -> str:
    return f"{meant} is missing after {after}: {USES[meant]}."


def dropped(written: str, after: str) -> str:
    return f"No {written} is needed after {after} here."


def reformed_as(form: str, spelt: str) -> str:
    return f"What follows needs the {FORM_NAMES[form]}, {spelt}."
