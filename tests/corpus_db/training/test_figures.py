from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.training.dictionary import Lexicon
from corpus_db.training.folding import fold_counts
from corpus_db.training.vectors import train_vectors, unit_rows
from corpus_db.usage.counting import count


def test_kana_is_filed_under_the_kanji_seen_with_the_same_partner():
    lines = ["ピアノを弾く。", "線を引く。", "線を引く。", "ピアノをひく。", "ピアノをひく。", "線をひく。"]
    counts, _ = fold_counts({"everyday": count(lines)})
    piano, line = Collocation("ピアノ", Pattern.WO, "弾く"), Collocation("線", Pattern.WO, "引く")
    assert counts.pairs == {piano: 3, line: 3}


def test_a_pair_keeps_a_spelling_of_its_own():
    counts, _ = fold_counts({"everyday": count(["手を上げる。"] * 3 + ["例を挙げる。"] * 2)})
    assert counts.spellings[Collocation("例", Pattern.WO, "上げる")] == ("", "挙げる")
    assert counts.spellings[Collocation("手", Pattern.WO, "上げる")] == ("", "")


def test_nouns_that_take_the_same_verbs_get_similar_vectors():
    groups = {("食べる", "焼く"): ["パン", "肉", "魚", "芋"], ("読む", "書く"): ["本", "手紙", "記事", "詩"]}
    lines = [f"{noun}を{verb}。" for verbs, nouns in groups.items() for verb in verbs for noun in nouns] * 20
    nouns = [noun for group in groups.values() for noun in group]
    unit = unit_rows(train_vectors(count(lines).pairs, nouns, Lexicon()).noun_vectors)
    assert unit[0] @ unit[1] > 0 > unit[0] @ unit[4]
