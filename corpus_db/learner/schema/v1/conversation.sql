-- The only place where learners' sentences are kept. Each choice adds a draft; Undo removes it.
CREATE TABLE drafts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    learner_id INTEGER NOT NULL REFERENCES learners (id) ON DELETE CASCADE,
    -- The first draft of the same text; NULL for that draft itself.
    root_id INTEGER,
    sent_at INTEGER NOT NULL,
    body TEXT NOT NULL
);
CREATE INDEX drafts_by_learner ON drafts (learner_id);
CREATE INDEX drafts_by_root ON drafts (root_id) WHERE root_id IS NOT NULL;
CREATE INDEX drafts_by_age ON drafts (sent_at);
