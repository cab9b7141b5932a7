"""Whatever inflection makes, Sudachi must read back as the new word in the old form."""

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.tokenizing.tokens import tokenize
from tests.corpus_db.japanese.inflecting import replace, swap, word

VERBS = "買う 書く 泳ぐ 話す 待つ 死ぬ 遊ぶ 読む 作る 行く 借りる 調べる 来る する 勉強する 感じる"
VERB_ENDINGS = (
    "[飲む]。 [飲み]ました [飲み]ません [飲ん]だ。 [飲ん]でいます [飲ん]でしまった [飲ん]じゃった "
    "[飲ん]だら [飲ん]だりする [飲ん]でください [飲ん]でおく "
    "[飲ま]ない [飲ま]なかった [飲ま]なければならない [飲ま]ずに "
    "[飲め]ばいい [飲もう]と思う [飲み]たい [飲み]ながら [飲み]なさい [飲ま]れている [飲む]ことができる"
)
ADJECTIVES = "高い 美しい いい 静か 便利 有名"
ADJECTIVE_ENDINGS = (
    "[強い]です [強い]町 [強かっ]た。 [強かっ]たです [強く]ない [強く]ありません [強く]て、 [強けれ]ば、 "
    "[強く]なる [強い]ので [強い]と思う [強い]けど [強]すぎる [強]そうだ [強い]でしょう [強かっ]たら"
)
PREFIX = "私も"


def one_of(listed):
    return st.sampled_from(listed.split())


def content_word(text, new_word):
    """The span of the new word, which must follow the prefix and have its lemma."""
    tokens = [token for token in tokenize(text) if token.start >= len(PREFIX)]
    if new_word.lemma == "勉強する":
        assert [token.lemma for token in tokens[:2]] == ["勉強", "為る"]
        return tokens[0].start, tokens[1].end
    assert tokens[0].lemma.replace("良く", "良い") == new_word.lemma
    return tokens[0].start, tokens[0].end


def there_and_back(marked, original, first, second):
    text = swap(PREFIX + marked, first)
    text = replace(text, content_word(text, word(first)), word(second))
    return replace(text, content_word(text, word(second)), word(original))


@settings(derandomize=True, deadline=None, max_examples=400)
@given(one_of(VERB_ENDINGS), one_of(VERBS), one_of(VERBS))
def test_a_verb_comes_back_unchanged_through_any_two_others(marked, first, second):
    # 行った is also 行う's past.
    assume(not ("行く" in (first, second) and "飲ん" in marked))
    assert there_and_back(marked, "飲む", first, second) == PREFIX + marked.replace("[", "").replace("]", "")


@settings(derandomize=True, deadline=None, max_examples=300)
@given(one_of(ADJECTIVE_ENDINGS), one_of(ADJECTIVES), one_of(ADJECTIVES))
def test_an_adjective_comes_back_unchanged_through_any_two_others(marked, first, second):
    # Sudachi reads the よ of よすぎる as a particle.
    assume(not ("いい" in (first, second) and "すぎる" in marked))
    assert there_and_back(marked, "強い", first, second) == PREFIX + marked.replace("[", "").replace("]", "")


@settings(derandomize=True, deadline=None, max_examples=200)
@given(
    st.text("飲食強静かんでたいなくらればおごしする 、。\u3099😀", min_size=1, max_size=10),
    one_of(f"{VERBS} {ADJECTIVES} 大きな ゆっくり 薬"),
)
def test_any_token_gives_an_edit_inside_the_text_or_none(text, entry):
    tokens = tokenize(text)
    for index, token in enumerate(tokens):
        edit = reinflect(tokens, index, index + 1, word(entry))
        assert edit is None or 0 <= edit.start <= token.start <= token.end <= edit.end <= len(text)
