-- When the card's question was last shown, while a typed word may still be its answer.
ALTER TABLE cards ADD COLUMN asked_at INTEGER;
