"""Names for the lists of lexicon.toml, which says what each is for."""

from corpus_db.japanese.wordlists.loading import read_lists, words

_LISTS = read_lists("lexicon.toml")

SURU = "為る"
ARU = "有る"
IRU = "居る"
NARU = "成る"
DEKIRU = "出来る"
FORMAL_NOUNS = words(_LISTS["formal_nouns"])
POSITION_NOUNS = words(_LISTS["position_nouns"])
PERSONAL_PRONOUNS = words(_LISTS["personal_pronouns"])
THINGS = words(_LISTS["things"])
STATES = words(_LISTS["states"])
TITLES = words(_LISTS["titles"])
PLURALS = words(_LISTS["plurals"])
SUBSIDIARY_VERBS = words(_LISTS["subsidiary_verbs"])
RECEIVING = words(_LISTS["receiving"])
ASPECT_VERBS = words(_LISTS["aspect_verbs"])
POLITE_DOING = words(_LISTS["polite_doing"])
HONORIFIC_VERBS = words(_LISTS["honorific_verbs"])
RELATIONAL_ADJECTIVES = words(_LISTS["relational_adjectives"])
NI_ADJECTIVES = words(_LISTS["ni_adjectives"])
RELATING_TO_NI = words(_LISTS["relating_to_ni"])
WO_ADJECTIVES = words(_LISTS["wo_adjectives"])
COMPOUND_PARTICLES = {
    particle: tuple(ends.split()) for particle, ends in _LISTS["compound_particles"].items()
}
COMPOUND_INITIALS = frozenset(word[0] for ends in COMPOUND_PARTICLES.values() for word in ends)
CIRCUMSTANCE_NOUNS = words(_LISTS["circumstance_nouns"])
SENTENCE_ADVERBS = words(_LISTS["sentence_adverbs"])
DEGREE_ADVERBS = words(_LISTS["degree_adverbs"])
ADVERBS_WITH_NI = words(_LISTS["adverbs_with_ni"])
MANNER_ADJECTIVES = words(_LISTS["manner_adjectives"])
NOUNS_BEFORE_NI = words(_LISTS["nouns_before_ni"])
CLAUSE_NOUNS = words(_LISTS["clause_nouns"])
PEOPLE = words(_LISTS["people"])
CASUAL_ENDINGS = tuple(_LISTS["casual_endings"].split())
INTENSIFIERS = words(_LISTS["intensifiers"])
DEFINED_BY_AN_ACT = words(_LISTS["defined_by_an_act"])
TIMES_WITHOUT_NI = words(_LISTS["times_without_ni"])
LOOKS = words(_LISTS["looks"])
SEASONS = words(_LISTS["seasons"])
OCCASIONS = tuple(_LISTS["occasions"].split())
PERIODS = words(_LISTS["periods"])
DEICTIC_TIMES = words(_LISTS["deictic_times"])
ALSO_READ: dict[str, str] = _LISTS["also_read"]
SHORT_CAUSATIVES = words(_LISTS["short_causatives"])
