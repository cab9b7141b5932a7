-- A chat's daily drill, or a learner's daily reminder. Moments are Unix seconds; days are the chat's own.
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
CREATE INDEX schedules_by_next ON schedules (kind, platform, next_at);
CREATE INDEX schedules_by_owner ON schedules (owner_id);

-- Admins who were asked which time or zone they meant. A tap does not say whether its sender is an admin.
CREATE TABLE schedule_askers (
    learner_id INTEGER PRIMARY KEY REFERENCES learners (id) ON DELETE CASCADE,
    chat_id TEXT NOT NULL,
    asked_at INTEGER NOT NULL
);

-- One post. It takes answers until the chat has a later one.
CREATE TABLE drill_rounds (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    platform TEXT NOT NULL,
    chat_id TEXT NOT NULL,
    owner_id INTEGER REFERENCES learners (id) ON DELETE CASCADE,
    day TEXT NOT NULL,
    posted_at INTEGER NOT NULL
);
CREATE INDEX drill_rounds_by_chat ON drill_rounds (platform, chat_id);
CREATE INDEX drill_rounds_by_owner ON drill_rounds (owner_id);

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
CREATE INDEX drill_answers_by_learner ON drill_answers (learner_id);
