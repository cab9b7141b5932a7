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

-- Each accepted fix or missed drill item that called for the card.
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
CREATE INDEX card_sources_by_chat ON card_sources (chat_id) WHERE chat_id IS NOT NULL;

CREATE TABLE card_reviews (
    card_id INTEGER NOT NULL REFERENCES cards (id) ON DELETE CASCADE,
    number INTEGER NOT NULL,
    example_id INTEGER,
    correct INTEGER NOT NULL,
    reviewed_at INTEGER NOT NULL,
    PRIMARY KEY (card_id, number)
) WITHOUT ROWID;
