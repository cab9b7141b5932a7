-- Set from when a post is recorded until the platform answers, so that a restart finds what a crash cut short.
ALTER TABLE schedules ADD COLUMN is_sending INTEGER NOT NULL DEFAULT 0;
-- Who last set it. Format 1 did not say.
ALTER TABLE schedules ADD COLUMN set_by INTEGER REFERENCES learners (id) ON DELETE SET NULL;
CREATE INDEX schedules_by_setter ON schedules (set_by);
-- The schedule's round for its day, as against one from /drill now.
ALTER TABLE drill_rounds ADD COLUMN is_daily INTEGER NOT NULL DEFAULT 0;
ALTER TABLE learners ADD COLUMN hides_name INTEGER NOT NULL DEFAULT 0;

-- Groups that became supergroups. The operator's list may still name the old id.
CREATE TABLE chat_moves (
    platform TEXT NOT NULL,
    new_id TEXT NOT NULL,
    old_id TEXT NOT NULL,
    PRIMARY KEY (platform, new_id, old_id)
) WITHOUT ROWID;
