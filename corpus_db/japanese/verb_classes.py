"""What kinds of noun common verbs take. All are Sudachi's normalized forms."""

from corpus_db.japanese.lexicon import words

COMING_AND_GOING = words("行く 来る 帰る 戻る 出掛ける 参る 伺う いらっしゃる")
GOING_FOR_A_PURPOSE = COMING_AND_GOING | words("通う 寄る 出る 連れる 遣る 訪れる 向かう 立ち寄る")
TAKES_GOAL = words("会う 乗る 入る 登る 泊まる 届ける 参加する 相談する 謝る 触れる 当たる 浸かる 勝つ")
"""As a purpose these keep their own に: 温泉に入りに行く."""
TAKES_PATH = words(
    "歩く 走る 飛ぶ 泳ぐ 通る 渡る 曲がる 上る 登る 上がる 下りる 下る 出る 離れる 回る 進む 流れる 過ぎる "
    "去る 休む 終わる 滑る 抜ける 外れる 生きる 向く 転がる 散歩する 旅行する 出発する"
)
"""Intransitive, yet they take を for the way or the place left."""
INTRANSITIVE = (
    COMING_AND_GOING
    | TAKES_PATH
    | words(
        "有る 居る 成る 出来る 似る 因る よる 要る 違う 困る 優れる 異なる 関する 対する 限る 慣れる "
        "疲れる 太る 痩せる 急ぐ 頑張る 喜ぶ 笑う 泣く 黙る 慌てる 焦る 驚く 座る 立つ 寝る 眠る 起きる "
        "住む 死ぬ 生まれる 働く 遊ぶ 会う 合う 入る 乗る 着く 付く 空く 閉まる 消える 止まる 始まる "
        "決まる 変わる 集まる 並ぶ 落ちる 壊れる 割れる 折れる 切れる 汚れる 濡れる 乾く 冷える 冷める "
        "凍る 溶ける 沸く 焼ける 腐る 枯れる 咲く 降る 晴れる 曇る 光る 輝く 鳴る 響く 見える 聞こえる "
        "分かる 残る 余る 足りる 増える 減る 下がる 伸びる 広がる 続く 届く 育つ 治る 直る 倒れる 動く "
        "掛かる 当たる 隠れる 現れる 尖る 混む 込む 流行る 売れる 痛む 酔う 落ち着く 間違う 近付く 遅れる "
        "揃う 起こる 安心する 緊張する 集中する 努力する 協力する 苦労する 安定する 充実する 成功する "
        "成長する 発達する 存在する 結婚する"
    )
)
MANNER = words(
    "座る 笑う 泣く 焦る 落ち着く 安心する 集中する 協力する 苦労する 努力する 急ぐ 慌てる 頑張る 喜ぶ "
    "黙る 歩く 走る 続ける 改める 繰り返す 纏める 思い切る 間違える 誤る 進む 好む"
)
"""Their て form before another verb is an adverb: 学校に歩いて行く."""
ON_THE_WAY = words("持つ 連れる 遣る 歩く 走る 飛ぶ 着る 履く 買う 泳ぐ 取る 見る 食べる")
"""Before ていく and てくる these keep only their object."""
PASSIVE_KEEPS_OBJECT = words(
    "盗む 取る 奪う 踏む 与える 任せる 頼む 聞く 求める 命じる 許す 認める 壊す 殺す 切る 撮る 見る 渡す "
    "贈る 迫る 強いる 課する 授ける 追う 為る 言う 掛ける 打つ 刺す 噛む 任す 期待する 要求する 授与する "
    "指摘する"
)
LIGHT = words("為る 成る 出来る 致す 下さる 頂く 為さる")
EMPTY = words("為る 成る 有る 居る 出来る 遣る")
"""They go with nearly any noun, so say little about it."""
VAGUE = EMPTY | words("作る 出る 取る 持つ 得る 行う 使う")
"""Learners fall back on these where they lack the specific verb."""
PURPOSES = words("遊び 迎え 泳ぎ 釣り 飲み 買い物 御参り 見舞い 手伝い 見送り")
"""Nouns that say why one goes, beside the place: 公園に遊びに行く."""
READ_BOTH_WAYS = words("開く 止める 空く 入れる")
"""In kanji these are two verbs, such as あく and ひらく, one transitive and one not."""
NEVER_AFTER_A_STEM = words("始まる 続く")
TAKES_RESULT = words("為る 成る 出来る 致す 思う 感ずる 感じる 見える")
NAMING = words(
    "呼ぶ 言う 名付ける 見なす 称する 称す 考える 見る 捉える 定める 間違える 勘違いする 読む 書く 名乗る "
    "判断する"
)
"""AをBと呼ぶ."""
QUOTING = (NAMING - words("間違える 見る")) | words(
    "思う 感ずる 感じる 為る 成る 聞く 答える 頼む 伝える 教える 尋ねる 述べる 語る 信じる 知る 分かる "
    "申す 仰る 叫ぶ 決める"
)
"""Their と gives what is said or thought, not a companion."""

IDIOMS = words(
    "身に付ける 身につける 身に着ける 身に付く 身につく 手に入れる 手に入る 手に取る 気を付ける 気をつける "
    "気が付く 気がつく 気に入る 気に掛ける 気を遣う 気を使う 気を配る 役に立つ 役に立てる 目を通す "
    "目を向ける 目を付ける 目をつける 目に入る 目に付く 耳を傾ける 耳に入る 口に合う 口に出す 力を入れる "
    "腹を立てる 腹が立つ 頭に来る 足を運ぶ 手を出す 手を付ける 手をつける 顔を出す 考慮に入れる 念頭に置く "
    "視野に入れる 頭に入れる 実行に移す 間に合う 気が為る "
    "真に受ける 目に掛かる 棚に上げる 水に流す 気が向く 心に留める 肝に銘じる 目を配る 首を突っ込む"
)
"""Each is one predicate to the nouns before it: 知識を身につける is no 知識をつける."""
