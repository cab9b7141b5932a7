-- "This was written, that was meant". `meant` is empty for "Mine is fine".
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
CREATE INDEX lessons_by_learners ON lessons (learners);
CREATE INDEX taught_lessons ON lessons (taught) WHERE taught > 0;

CREATE TABLE choices (
    id INTEGER PRIMARY KEY,
    learner_id INTEGER NOT NULL REFERENCES learners (id) ON DELETE CASCADE,
    lesson_id INTEGER NOT NULL REFERENCES lessons (id) ON DELETE CASCADE,
    draft_id INTEGER REFERENCES drafts (id) ON DELETE SET NULL,
    -- The word that was replaced, by which the choice is found for other pairs.
    word TEXT NOT NULL,
    UNIQUE (draft_id, lesson_id)
);
CREATE INDEX choices_by_lesson ON choices (lesson_id, learner_id);
CREATE INDEX choices_by_word ON choices (learner_id, word);

-- Rows of teachers' files, as digests: enough to count each once.
CREATE TABLE corrections (
    lesson_id INTEGER NOT NULL REFERENCES lessons (id) ON DELETE CASCADE,
    digest BLOB NOT NULL,
    PRIMARY KEY (lesson_id, digest)
) WITHOUT ROWID;

-- Raised when what counts for everyone may have changed, so that every process reloads it.
CREATE TABLE lessons_revision (revision INTEGER NOT NULL);
INSERT INTO lessons_revision VALUES (0);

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
