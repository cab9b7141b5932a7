"""Names for the lists of agency.toml, which says what each is for."""

from corpus_db.japanese.wordlists.loading import read_lists, words

_LISTS = read_lists("agency.toml")

OF_AN_ACT = words(_LISTS["of_an_act"])
DUTIES = words(_LISTS["duties"])
AFTER_AN_ACT = words(_LISTS["after_an_act"])
WITH_A_POSSESSOR = words(_LISTS["with_a_possessor"])
LASTING = words(_LISTS["lasting"])
ADVERBS_OF_CHANGE = words(_LISTS["adverbs_of_change"])
CAUSES = words(_LISTS["causes"])
CAUSAL_JOINTS = tuple(_LISTS["causal_joints"].split())
