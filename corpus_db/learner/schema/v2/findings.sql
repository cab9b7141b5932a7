-- A lesson or card may now be about a form (書きて) as well as a pair. A lesson files it as kind, tab, form.
-- A card has the form in `first`, the kind in `pattern` and nothing in `second`.
ALTER TABLE learners ADD COLUMN grammar INTEGER NOT NULL DEFAULT 1;
ALTER TABLE card_sources ADD COLUMN reason TEXT NOT NULL DEFAULT '';

-- Format 1 filed 赤いの車 under the pair 赤い車. The functions are those of upgrades.py.
UPDATE OR IGNORE lessons SET
    written = refiled_written(written, meant, written_phrase, meant_phrase),
    meant = refiled_meant(written, meant, written_phrase, meant_phrase);
UPDATE drafts SET body = refiled_draft(body);
UPDATE lessons_revision SET revision = revision + 1;
