"""Closed classes of words that the analysis must know by name. All are Sudachi's normalized forms."""


def words(text: str) -> frozenset[str]:
    return frozenset(text.split())


SURU = "為る"
ARU = "有る"
IRU = "居る"
NARU = "成る"
DEKIRU = "出来る"

FORMAL_NOUNS = words(
    "事 こと 物 もの 所 ところ 方 ほう 為 訳 わけ 筈 はず 積もり つもり 侭 まま 時 とき 際 場合 うち 内 度 "
    "たび 通り 点 面 旨 せい 所為 御陰 お陰 代わり 等 他 ほか 毎 程 限り 次第 頃 ころ 辺 辺り あたり 奴 "
    "やつ 分 ふう 感じ 以上 以下 以外 以内 以前 以降 一方 自体 全て 全部 両方 一部 多く 殆ど 其々 様 割 "
    "反面 途端 程度 なし 無し"
)
POSITION_NOUNS = words("上 下 中 前 後ろ 横 隣 側 そば 外 近く 奥 裏 周り 間 向こう 真ん中 隅 底 右 左")
PERSONAL_PRONOUNS = words(
    "私 僕 俺 あたし 貴方 あなた 君 御前 お前 彼 彼女 誰 我々 我 彼等 彼ら 自分 皆 みんな 皆さん 皆様"
)
THINGS = words("事 こと 物 此れ 其れ これ それ")
STATES = words("状態 状況 立場 地位 関係 傾向 位置 段階 環境 座 下")
TITLES = words("さん 様 君 ちゃん 氏 殿")
PLURALS = words("達 等 ら 共 方")

SUBSIDIARY_VERBS = words(
    "居る 有る 置く おく 仕舞う しまう 見る 行く 来る 貰う 頂く 呉れる くれる 下さる 上げる 遣る やる "
    "欲しい いらっしゃる おる 御座る 参る 見せる 差し上げる 御覧 無い"
)
"""Auxiliaries when they follow て."""
RECEIVING = words("貰う 頂く 欲しい")
ASPECT_VERBS = words(
    "始める 続ける 過ぎる 終わる 終える 出す 得る 兼ねる 切る 切れる 忘れる 合う 直す 掛ける かける"
)
"""After a verb stem these leave its partners as they were."""
POLITE_DOING = words("為る 致す 下さる 頂く なさる 為さる 出来る 申し上げる 願う")
HONORIFIC_VERBS = words(
    "致す 頂く 下さる なさる 為さる 願う 御座る いらっしゃる おる 参る 申す 申し上げる 伺う 仰る "
    "おっしゃる 差し上げる 召し上がる 存ずる 存じる 承る 賜る 給う 拝見する 頂戴する"
)

RELATIONAL_ADJECTIVES = words(
    "多い 少ない 無い 高い 低い 良い 悪い 強い 弱い 好き 大好き 嫌い 必要 可能 得意 苦手 上手 下手 欲しい "
    "豊富 盛ん 痛い 困難 不要 不可能 濃い 薄い 上手い 旨い 短い 長い 深い 浅い"
)
"""Before a noun these usually keep a subject of their own: 背が高い人."""
NI_ADJECTIVES = words(
    "近い 遠い 必要 良い 悪い 強い 弱い 多い 少ない 無い 詳しい 優しい 厳しい 便利 有効 相応しい 等しい "
    "乏しい 最適 不可欠 有利 不利 好き 夢中 熱心 忙しい 親切 敏感 重要 大切 十分 ぴったり そっくり 可能"
)
WO_ADJECTIVES = words("好き 大好き 嫌い 欲しい")

COMPOUND_PARTICLES = {
    particle: tuple(words(continuations))
    for particle, continuations in {
        "に": "ついて つきまして つき、 とって とりまして 対して 対し 対する たいして 関して 関し 関する "
        "よって よると よれば よる より おいて おける 於いて おかれまして おきまして わたって わたり "
        "わたる つれて つれ、 際し あたって あたり、 かけての かけては したがって ともなって かかわらず "
        "関わらず もかかわらず も関わらず すぎな 過ぎな すぎませ 過ぎませ 違いな 違いあり しては しても "
        "しろ せよ",
        "を": "通じて 通じ、 めぐって めぐる めぐり、 もって、 はじめ、 はじめと 問わず",
        "と": "して しまして いう いえ いった いって すれば すると したら",
        "から": "して したら すると すれば",
    }.items()
}
"""What turns a case particle and the verb after it into one particle."""
COMPOUND_INITIALS = frozenset(word[0] for ends in COMPOUND_PARTICLES.values() for word in ends)
CIRCUMSTANCE_NOUNS = words(
    "中心 元 もと 基 切っ掛け きっかけ 機 契機 対象 目的 理由 テーマ 舞台 前提 背景 目標 皮切り 最後 境 "
    "始め 初め ベース モデル 拠点 メイン 基準 基本 参考 頼り 相手 片手 条件 目処 題材 モチーフ 目安 武器 "
    "軸 コンセプト 目前 ピーク"
)
"""XをYに, with the verb left out."""
SENTENCE_ADVERBS = words(
    "そう こう どう ああ 又 また もう まだ 未だ 多分 勿論 もちろん 矢張り やはり やっぱり 若し もし 何故 "
    "なぜ 是非 例えば 先ず まず 尚 なお 実は 特に 恐らく きっと 急度 まあ 寧ろ 一応 結局 詰まり 確か "
    "確かに 本当に 基本的に 個人的に 一般的に 最終的に 結果的に 将来的に 全体的に 気分的に 因みに 流石 "
    "流石に 何と どうぞ どうか どうも 一体 折角 更に 兎に角 取り敢えず どうせ 何せ いざ 成る程 宜しく 正に "
    "何しろ 仮に 万一 案外 意外と 意外に"
)
DEGREE_ADVERBS = words(
    "もっと ずっと ちょっと やっと きっと ちょくちょく そろそろ なかなか いろいろ ときどき たびたび "
    "しばしば わざわざ ますます だんだん どんどん まだまだ もともと いちいち ついつい たまたま まあまあ "
    "そもそも やっぱり あんまり たっぷり"
)
"""Spellings that look mimetic but make no verb with する."""
ADVERBS_WITH_NI = words(
    "本当 一緒 絶対 実 共 逆 他 偶 実際 同時 最初 最後 次 以上 因み 常 真 主 今迄 特 別 順 順番 滅多 直ぐ "
    "一気 一斉 久し振り 序で"
)
MANNER_ADJECTIVES = words(
    "良い 早い 速い 上手い 旨い 上手 真面目 熱心 真剣 丁寧 頻繁 定期的 積極的 一生懸命 簡単"
)
"""In their adverbial form these say how a thing is done, not what comes of it."""
NOUNS_BEFORE_NI = words("危険 健康 不幸 困難 平和 苦労 災難 貧困 不正")
CLAUSE_NOUNS = words(
    "事 こと 為 訳 わけ 筈 はず 積もり つもり 侭 まま 時 とき 際 場合 うち 度 たび 通り 旨 せい 所為 御陰 "
    "お陰 程 限り 頃 ころ 途端 後 あと 前 必要 予定 気 暇 理由 可能性 経験 機会 時間 方法 目的 目標 傾向 "
    "恐れ 様子 感じ 習慣 癖 勇気 自信 結果 瞬間 最中 間 以上 一方 状態 事実 方針 見込み 権利 義務 余裕"
)
"""A clause before these says what they are; they play no part in it."""
PEOPLE = words(
    "人 者 方 母 父 兄 姉 弟 妹 祖父 祖母 夫 妻 息子 娘 親 両親 子供 子 友達 友人 先生 学生 生徒 お母さん "
    "お父さん 男性 女性 男 女 少年 少女 医者 店員 社長 先輩 客 家族"
)
INTENSIFIERS = words("迚も 凄く 少し 結構 可成 一寸 大変 非常に 余り 中々 全然 もっと 随分 一番 凄い")
SEASONS = words("春 夏 秋 冬")
PERIODS = words("日 週 月 年 週間 箇月 時間 一日 半年")
"""週に三回: the に makes a rate."""
DEICTIC_TIMES = words("今日 明日 昨日 今 最近 今年 去年 来週 先週 今度")
SHORT_CAUSATIVES = words(
    "飲ます 待たす 書かす 読ます 行かす 買わす 歌わす 払わす 聞かす 持たす 走らす 働かす 歩かす 言わす "
    "作らす 使わす 習わす 立たす 泣かす 食わす 吸わす 手伝わす 取らす"
)
