"""Names for the lists of verb_classes.toml, which says what each is for."""

from corpus_db.japanese.wordlists.loading import read_lists, words

_LISTS = read_lists("verb_classes.toml")

COMING_AND_GOING = words(_LISTS["coming_and_going"])
GOING_FOR_A_PURPOSE = COMING_AND_GOING | words(_LISTS["going_for_a_purpose"])
TAKES_GOAL = words(_LISTS["takes_goal"])
TAKES_PATH = words(_LISTS["takes_path"])
INTRANSITIVE = COMING_AND_GOING | TAKES_PATH | words(_LISTS["intransitive"])
MANNER = words(_LISTS["manner"])
ON_THE_WAY = words(_LISTS["on_the_way"])
PASSIVE_KEEPS_OBJECT = words(_LISTS["passive_keeps_object"])
LIGHT = words(_LISTS["light"])
EMPTY = words(_LISTS["empty"])
VAGUE = EMPTY | words(_LISTS["vague"])
PURPOSES = words(_LISTS["purposes"])
READ_BOTH_WAYS = words(_LISTS["read_both_ways"])
NEVER_AFTER_A_STEM = words(_LISTS["never_after_a_stem"])
AFTER_ANY_STEM = words(_LISTS["after_any_stem"])
HAPPENINGS = words(_LISTS["happenings"])
FEELINGS = words(_LISTS["feelings"])
TAKES_RESULT = words(_LISTS["takes_result"])
NAMING = words(_LISTS["naming"])
QUOTING = NAMING - words("間違える 見る") | words(_LISTS["quoting"])
IDIOMS = words(_LISTS["idioms"])
