"""What the tagger is shown of each token, and what it may say of it."""

from corpus_db.japanese.datatypes import Token

KEEP = "keep"
DROP = "drop"
ENDING = "ending"
"""A form that does not exist."""
SPELLING = "spelling"
TWIN = "twin"
"""The verb's transitivity twin was meant, or いる for ある."""
PASSIVE, ACTIVE = "voice passive", "voice active"

SWAPPED = ("が", "を", "に", "で", "と", "の", "は", "な", "から", "へ", "も")
QUESTION_WORDS = ("何", "誰", "何処", "どこ")
"""も is swapped in only after these."""
ADDED = ("の", "に", "を", "が", "で", "と", "か", "な", "だ", "こと")
FORMS = ("plain", "stem", "te", "past", "ku", "potential")

LABELS = (
    KEEP,
    DROP,
    ENDING,
    SPELLING,
    TWIN,
    PASSIVE,
    ACTIVE,
    *(f"swap {particle}" for particle in SWAPPED),
    *(f"add {word}" for word in ADDED),
    *(f"form {form}" for form in FORMS),
)

FAMILIES = ("swap", "add", "form", "voice", DROP, ENDING, SPELLING, TWIN)
"""The first word of each label."""
WORD_FAMILIES = ("form", ENDING, SPELLING)
"""Those that say that a word is misshapen."""

FEATURES_PER_TOKEN = 5


def features(token: Token) -> tuple[str, ...]:
    """The word, its grammar and its edges. A rare word is left with all but the first."""
    surface, pos = token.surface, token.pos
    is_function_word = pos.major in ("助詞", "助動詞")
    # Sudachi files 書ける under 書く, so the class of conjugation is all that tells them apart.
    return (
        f"s{surface}" if is_function_word else f"w{token.lemma}",
        f"p{pos.major} {pos.minor} {pos.detail}",
        f"c{pos.conjugation} {pos.form}",
        f"<{surface[0]}",
        f">{surface[-1]}",
    )
