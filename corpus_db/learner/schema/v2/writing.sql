-- The pair that /write last gave a learner, until they answer it. It holds nothing that they wrote.
CREATE TABLE writing_prompts (
    learner_id INTEGER PRIMARY KEY REFERENCES learners (id) ON DELETE CASCADE,
    prompt TEXT NOT NULL,
    given_at INTEGER NOT NULL
);

-- Whether the daily post carries a pair to write with. That pair is its round's question at position -1.
ALTER TABLE schedules ADD COLUMN has_writing INTEGER NOT NULL DEFAULT 0;
