import lzma

from corpus_db.training.treebank import measure_attachment


def conllu(*words):
    rows = (
        f"{number}\t{form}\t_\t{part}\t_\t_\t{head}\t{relation}\t_\t_"
        for number, (form, part, head, relation) in enumerate(map(str.split, words), 1)
    )
    return "\n".join([f"# text = {''.join(word.split()[0] for word in words)}", *rows]) + "\n\n"


def test_counts_correct_predicted_and_gold_arcs(tmp_path):
    listed = conllu("パン NOUN 5 obj", "と ADP 1 case", "卵 NOUN 1 conj", "を ADP 3 case", "買う VERB 0 root")
    compound_particle = conllu(
        "歴史 NOUN 5 obl", "に ADP 1 case", "つい VERB 2 fixed", "て SCONJ 2 fixed", "話す VERB 0 root"
    )
    other_head = conllu(
        "雨 NOUN 5 nsubj", "が ADP 1 case", "降っ VERB 5 advcl", "て SCONJ 3 mark", "止む VERB 0 root"
    )
    missed = conllu("駅 NOUN 3 obl", "に ADP 1 case", "近い ADJ 0 root")
    path = tmp_path / "trees.conllu.xz"
    path.write_bytes(lzma.compress((listed + compound_particle + other_head + missed).encode()))
    assert measure_attachment(path) == (1, 2, 3)
