-- A learner store as commit 343fbf4 wrote it.
PRAGMA application_id = 1397445193;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE card_reviews (
    card_id INTEGER NOT NULL REFERENCES cards (id) ON DELETE CASCADE,
    number INTEGER NOT NULL,
    example_id INTEGER,
    correct INTEGER NOT NULL,
    reviewed_at INTEGER NOT NULL,
    PRIMARY KEY (card_id, number)
) WITHOUT ROWID;
CREATE TABLE card_sources (
    card_id INTEGER NOT NULL REFERENCES cards (id) ON DELETE CASCADE,
    source TEXT NOT NULL,
    -- The pair written instead, as a JSON array.
    mistake TEXT,
    -- The group it happened in.
    chat_id TEXT,
    added_at INTEGER NOT NULL,
    -- A source that no review has followed makes its card due.
    is_fresh INTEGER NOT NULL DEFAULT 1,
    PRIMARY KEY (card_id, source)
);
INSERT INTO "card_sources" VALUES(1,'fix:1901232000001:0','["薬", "noun-を-verb", "食べる"]',NULL,1901232000,1);
INSERT INTO "card_sources" VALUES(2,'fix:1901232000007:0',NULL,NULL,1901232000,1);
INSERT INTO "card_sources" VALUES(3,'fix:1901232000009:0','["上", "noun-の-noun", "机"]',NULL,1901232000,1);
CREATE TABLE cards (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    learner_id INTEGER NOT NULL REFERENCES learners (id) ON DELETE CASCADE,
    first TEXT NOT NULL,
    pattern TEXT NOT NULL,
    second TEXT NOT NULL,
    -- The fsrs library's state, and when it wants the card again. NULL until the first review.
    memory TEXT,
    scheduled_at INTEGER,
    -- The question that awaits an answer.
    question TEXT,
    UNIQUE (learner_id, first, pattern, second)
);
INSERT INTO "cards" VALUES(1,1,'薬','noun-を-verb','飲む',NULL,NULL,'{"collocation":["薬","noun-を-verb","飲む"],"phrase":"薬を飲む","before":"もう薬を","after":"か？","options":[["噛みました","噛む","I have never seen 薬を噛む. 噛む means “to bite”."],["読みました","読む","I have never seen 薬を読む. 読む means “to read”."],["食べました","食べる","Drinks and medicine, even pills and powders, take 飲む."],["飲みました","飲む","Seen 143 times in native text."]],"answer":3,"translation":"Have you taken your medicine yet?","example_id":177528}');
INSERT INTO "cards" VALUES(2,1,'音楽','noun-が-adjective','好き',NULL,NULL,NULL);
INSERT INTO "cards" VALUES(3,1,'机','noun-の-noun','上',NULL,NULL,NULL);
CREATE TABLE choices (
    id INTEGER PRIMARY KEY,
    learner_id INTEGER NOT NULL REFERENCES learners (id) ON DELETE CASCADE,
    lesson_id INTEGER NOT NULL REFERENCES lessons (id) ON DELETE CASCADE,
    draft_id INTEGER REFERENCES drafts (id) ON DELETE SET NULL,
    -- The word that was replaced, by which the choice is found for other pairs.
    word TEXT NOT NULL,
    UNIQUE (draft_id, lesson_id)
);
INSERT INTO "choices" VALUES(1,1,1,1901232000001,'食べる');
INSERT INTO "choices" VALUES(2,1,2,1901232000003,'着る');
INSERT INTO "choices" VALUES(3,1,3,1901232000005,'車');
INSERT INTO "choices" VALUES(4,1,4,1901232000007,'好き');
INSERT INTO "choices" VALUES(5,1,5,1901232000009,'上');
CREATE TABLE corrections (
    lesson_id INTEGER NOT NULL REFERENCES lessons (id) ON DELETE CASCADE,
    digest BLOB NOT NULL,
    PRIMARY KEY (lesson_id, digest)
) WITHOUT ROWID;
CREATE TABLE drafts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    learner_id INTEGER NOT NULL REFERENCES learners (id) ON DELETE CASCADE,
    -- The first draft of the same text; NULL for that draft itself.
    root_id INTEGER,
    sent_at INTEGER NOT NULL,
    body TEXT NOT NULL
);
INSERT INTO "drafts" VALUES(1901232000000,1,NULL,1901232000,'{"chat":"aki","text":"私は毎朝薬を食べました。","anonymous":false,"choices":[],"settled":[],"offers":{"7f95d81bcb1d":[["薬\tnoun-を-verb\t食べる","薬\tnoun-を-verb\t飲む","薬を食べる","薬を飲む"],[[6,8,"飲み"]]],"e3d3ed676a8b":[["薬\tnoun-を-verb\t食べる","薬\tnoun-を-verb\t服用する","薬を食べる","薬を服用する"],[[6,8,"服用し"]]],"e12a84d6ba8a":[["薬\tnoun-を-verb\t食べる","","薬を食べる",""],[]]}}');
INSERT INTO "drafts" VALUES(1901232000001,1,1901232000000,1901232000,'{"chat":"aki","text":"私は毎朝薬を飲みました。","anonymous":false,"choices":[["薬\tnoun-を-verb\t食べる","薬\tnoun-を-verb\t飲む","薬を食べる","薬を飲む"]],"settled":["薬\tnoun-を-verb\t飲む"],"offers":{}}');
INSERT INTO "drafts" VALUES(1901232000002,1,NULL,1901232000,'{"chat":"aki","text":"靴を着ました。","anonymous":false,"choices":[],"settled":[],"offers":{"c602e9272e13":[["靴\tnoun-を-verb\t着る","靴\tnoun-を-verb\t履く","靴を着る","靴を履く"],[[2,3,"履き"]]],"52139f5c1591":[["靴\tnoun-を-verb\t着る","","靴を着る",""],[]]}}');
INSERT INTO "drafts" VALUES(1901232000003,1,1901232000002,1901232000,'{"chat":"aki","text":"靴を着ました。","anonymous":false,"choices":[["靴\tnoun-を-verb\t着る","","靴を着る",""]],"settled":["靴\tnoun-を-verb\t着る"],"offers":{}}');
INSERT INTO "drafts" VALUES(1901232000004,1,NULL,1901232000,'{"chat":"aki","text":"赤いの車を買った。","anonymous":false,"choices":[],"settled":[],"offers":{"6d13da0f7b77":[["赤い\tadjective-noun\t車","赤い\tadjective-noun\t車","赤いの車","赤い車"],[[2,3,""]]],"256931a03770":[["赤い\tadjective-noun\t車","","赤いの車",""],[]]}}');
INSERT INTO "drafts" VALUES(1901232000005,1,1901232000004,1901232000,'{"chat":"aki","text":"赤いの車を買った。","anonymous":false,"choices":[["赤い\tadjective-noun\t車","","赤いの車",""]],"settled":["赤い\tadjective-noun\t車"],"offers":{}}');
INSERT INTO "drafts" VALUES(1901232000006,1,NULL,1901232000,'{"chat":"aki","text":"音楽を好きです。","anonymous":false,"choices":[],"settled":[],"offers":{"69d9dfa48063":[["音楽\tnoun-が-adjective\t好き","音楽\tnoun-が-adjective\t好き","音楽を好き","音楽が好き"],[[2,3,"が"]]],"fcb3ffefc856":[["音楽\tnoun-が-adjective\t好き","","音楽を好き",""],[]]}}');
INSERT INTO "drafts" VALUES(1901232000007,1,1901232000006,1901232000,'{"chat":"aki","text":"音楽が好きです。","anonymous":false,"choices":[["音楽\tnoun-が-adjective\t好き","音楽\tnoun-が-adjective\t好き","音楽を好き","音楽が好き"]],"settled":[],"offers":{}}');
INSERT INTO "drafts" VALUES(1901232000008,1,NULL,1901232000,'{"chat":"aki","text":"上の机に本があります。","anonymous":false,"choices":[],"settled":[],"offers":{"f0a668edbe50":[["上\tnoun-の-noun\t机","机\tnoun-の-noun\t上","上の机","机の上"],[[0,1,"机"],[2,3,"上"]]],"b2a678e7a930":[["上\tnoun-の-noun\t机","","上の机",""],[]]}}');
INSERT INTO "drafts" VALUES(1901232000009,1,1901232000008,1901232000,'{"chat":"aki","text":"机の上に本があります。","anonymous":false,"choices":[["上\tnoun-の-noun\t机","机\tnoun-の-noun\t上","上の机","机の上"]],"settled":["机\tnoun-の-noun\t上"],"offers":{}}');
INSERT INTO "drafts" VALUES(1901232000010,1,NULL,1901232000,'{"chat":"aki","text":"本を読んで、電車を乗りました。","anonymous":false,"choices":[],"settled":[],"offers":{"67c5ba9f4704":[["電車\tnoun-を-verb\t乗る","電車\tnoun-に-verb\t乗る","電車を乗る","電車に乗る"],[[8,9,"に"]]],"e3e7bf5fce2e":[["電車\tnoun-を-verb\t乗る","","電車を乗る",""],[]]}}');
INSERT INTO "drafts" VALUES(1901232000011,1,NULL,1901232000,'{"chat":"aki","text":"静か町に住んでいます。","anonymous":false,"choices":[],"settled":[],"offers":{"80ad5351696d":[["静か\tadjective-noun\t町","静か\tadjective-noun\t町","静か町","静かな町"],[[2,2,"な"]]],"af4e1b21b63f":[["静か\tadjective-noun\t町","","静か町",""],[]]}}');
CREATE TABLE drill_answers (
    round_id INTEGER NOT NULL REFERENCES drill_rounds (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    learner_id INTEGER NOT NULL REFERENCES learners (id) ON DELETE CASCADE,
    name TEXT NOT NULL,
    choice INTEGER NOT NULL,
    correct INTEGER NOT NULL,
    answered_at INTEGER NOT NULL,
    PRIMARY KEY (round_id, position, learner_id)
) WITHOUT ROWID;
CREATE TABLE drill_questions (
    round_id INTEGER NOT NULL REFERENCES drill_rounds (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    first TEXT NOT NULL,
    pattern TEXT NOT NULL,
    second TEXT NOT NULL,
    -- As posted, so that its buttons outlive a rebuild of the reference store.
    item TEXT NOT NULL,
    PRIMARY KEY (round_id, position)
);
CREATE TABLE drill_rounds (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    platform TEXT NOT NULL,
    chat_id TEXT NOT NULL,
    owner_id INTEGER REFERENCES learners (id) ON DELETE CASCADE,
    day TEXT NOT NULL,
    posted_at INTEGER NOT NULL
);
CREATE TABLE handled_events (
    id INTEGER PRIMARY KEY,
    digest BLOB NOT NULL UNIQUE,
    handled_at INTEGER NOT NULL
);
CREATE TABLE learners (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    platform TEXT NOT NULL,
    user_id TEXT NOT NULL,
    level INTEGER CHECK (level BETWEEN 1 AND 5),
    readings INTEGER NOT NULL DEFAULT 1,
    sensitivity TEXT NOT NULL DEFAULT 'normal',
    style TEXT NOT NULL DEFAULT 'all',
    coach INTEGER NOT NULL DEFAULT 0,
    UNIQUE (platform, user_id)
);
INSERT INTO "learners" VALUES(1,'test','aki',4,1,'normal','all',0);
CREATE TABLE lessons (
    id INTEGER PRIMARY KEY,
    written TEXT NOT NULL,
    meant TEXT NOT NULL,
    written_phrase TEXT NOT NULL,
    meant_phrase TEXT NOT NULL,
    -- The triggers below keep these, so that no message has to count choices.
    learners INTEGER NOT NULL DEFAULT 0,
    chosen INTEGER NOT NULL DEFAULT 0,
    taught INTEGER NOT NULL DEFAULT 0,
    UNIQUE (written, meant)
);
INSERT INTO "lessons" VALUES(1,'薬	noun-を-verb	食べる','薬	noun-を-verb	飲む','薬を食べる','薬を飲む',1,1,0);
INSERT INTO "lessons" VALUES(2,'靴	noun-を-verb	着る','','靴を着る','',1,1,0);
INSERT INTO "lessons" VALUES(3,'赤い	adjective-noun	車','','赤いの車','',1,1,0);
INSERT INTO "lessons" VALUES(4,'音楽	noun-が-adjective	好き','音楽	noun-が-adjective	好き','音楽を好き','音楽が好き',1,1,0);
INSERT INTO "lessons" VALUES(5,'上	noun-の-noun	机','机	noun-の-noun	上','上の机','机の上',1,1,0);
CREATE TABLE lessons_revision (revision INTEGER NOT NULL);
INSERT INTO "lessons_revision" VALUES(0);
CREATE TABLE schedule_askers (
    learner_id INTEGER PRIMARY KEY REFERENCES learners (id) ON DELETE CASCADE,
    chat_id TEXT NOT NULL,
    asked_at INTEGER NOT NULL
);
CREATE TABLE schedules (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL CHECK (kind IN ('drill', 'reminder')),
    platform TEXT NOT NULL,
    chat_id TEXT NOT NULL,
    thread TEXT,
    server TEXT,
    -- Whose private chat it is; NULL for a group.
    owner_id INTEGER REFERENCES learners (id) ON DELETE CASCADE,
    at TEXT NOT NULL,
    zone TEXT NOT NULL,
    level INTEGER,
    questions INTEGER NOT NULL,
    -- NULL while it is off.
    next_at INTEGER,
    last_day TEXT,
    failures INTEGER NOT NULL,
    UNIQUE (platform, chat_id, kind)
);
INSERT INTO "schedules" VALUES(1,'reminder','test','aki',NULL,NULL,1,'20:00','Asia/Tokyo',4,1,1901271600,NULL,0);
INSERT INTO "schedules" VALUES(2,'drill','test','group',NULL,NULL,NULL,'09:00','Asia/Tokyo',NULL,1,1901318400,NULL,0);
CREATE INDEX card_sources_by_chat ON card_sources (chat_id) WHERE chat_id IS NOT NULL;
CREATE INDEX drafts_by_learner ON drafts (learner_id);
CREATE INDEX drafts_by_root ON drafts (root_id) WHERE root_id IS NOT NULL;
CREATE INDEX drafts_by_age ON drafts (sent_at);
CREATE INDEX schedules_by_next ON schedules (kind, platform, next_at);
CREATE INDEX schedules_by_owner ON schedules (owner_id);
CREATE INDEX drill_rounds_by_chat ON drill_rounds (platform, chat_id);
CREATE INDEX drill_rounds_by_owner ON drill_rounds (owner_id);
CREATE INDEX drill_answers_by_learner ON drill_answers (learner_id);
CREATE INDEX lessons_by_learners ON lessons (learners);
CREATE INDEX taught_lessons ON lessons (taught) WHERE taught > 0;
CREATE INDEX choices_by_lesson ON choices (lesson_id, learner_id);
CREATE INDEX choices_by_word ON choices (learner_id, word);
CREATE TRIGGER choice_made AFTER INSERT ON choices BEGIN
    UPDATE lessons SET
        chosen = chosen + 1,
        learners = learners + NOT EXISTS (
            SELECT 1 FROM choices
            WHERE lesson_id = new.lesson_id AND learner_id = new.learner_id AND id != new.id
        )
    WHERE id = new.lesson_id;
END;
CREATE TRIGGER choice_withdrawn AFTER DELETE ON choices BEGIN
    UPDATE lessons SET
        chosen = chosen - 1,
        learners = learners - NOT EXISTS (
            SELECT 1 FROM choices WHERE lesson_id = old.lesson_id AND learner_id = old.learner_id
        )
    WHERE id = old.lesson_id;
    DELETE FROM lessons WHERE id = old.lesson_id AND chosen = 0 AND taught = 0;
END;
CREATE TRIGGER correction_imported AFTER INSERT ON corrections BEGIN
    UPDATE lessons SET taught = taught + 1 WHERE id = new.lesson_id;
END;
CREATE TRIGGER learner_forgotten AFTER DELETE ON learners BEGIN
    UPDATE lessons_revision SET revision = revision + 1;
END;
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('learners',1);
INSERT INTO "sqlite_sequence" VALUES('drafts',1901232000011);
INSERT INTO "sqlite_sequence" VALUES('cards',3);
INSERT INTO "sqlite_sequence" VALUES('schedules',2);
COMMIT;
