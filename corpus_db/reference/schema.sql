-- Levels are JLPT numbers: 5 is the easiest, and 0 lies beyond the lists.

CREATE TABLE sentences (
    id INTEGER PRIMARY KEY,  -- Tatoeba's
    ja TEXT NOT NULL,
    en TEXT NOT NULL
);

CREATE TABLE examples (
    first TEXT NOT NULL,
    pattern TEXT NOT NULL,
    second TEXT NOT NULL,
    sentence INTEGER NOT NULL,
    level INTEGER NOT NULL,
    effort INTEGER NOT NULL,  -- roughly characters to read; lower is shown sooner
    is_plain INTEGER NOT NULL,
    first_start INTEGER NOT NULL,
    first_end INTEGER NOT NULL,
    second_start INTEGER NOT NULL,
    second_end INTEGER NOT NULL,
    PRIMARY KEY (first, pattern, second, sentence)
) WITHOUT ROWID;

CREATE TABLE levels (word TEXT PRIMARY KEY, level INTEGER NOT NULL) WITHOUT ROWID;

CREATE TABLE entries (
    id INTEGER PRIMARY KEY,  -- JMdict's
    spelling TEXT NOT NULL,
    senses TEXT NOT NULL  -- JSON: [[glosses, parts of speech, forms it is limited to], …]
);

CREATE TABLE entry_forms (
    form TEXT NOT NULL,
    reading TEXT NOT NULL,
    entry INTEGER NOT NULL,
    rarity INTEGER NOT NULL,
    PRIMARY KEY (form, reading, entry)
) WITHOUT ROWID;

CREATE TABLE entry_english (
    gloss TEXT NOT NULL,
    entry INTEGER NOT NULL,
    rarity INTEGER NOT NULL,
    PRIMARY KEY (gloss, entry)
) WITHOUT ROWID;
