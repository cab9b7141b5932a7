-- AUTOINCREMENT, so that nothing which named a forgotten learner can come to name another.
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

-- Events already answered, in case a platform delivers them again.
CREATE TABLE handled_events (
    id INTEGER PRIMARY KEY,
    digest BLOB NOT NULL UNIQUE,
    handled_at INTEGER NOT NULL
);
