-- Other people's follow lists name the same keys again and again, so each key is stored once.
CREATE TABLE person (
    number INTEGER PRIMARY KEY AUTOINCREMENT, -- never used twice, since the graph in memory holds numbers
    key    BLOB NOT NULL UNIQUE
) STRICT;

CREATE TABLE follow_list (
    version    INTEGER PRIMARY KEY AUTOINCREMENT,
    author     BLOB NOT NULL UNIQUE,
    id         BLOB NOT NULL,
    created_at INTEGER NOT NULL,
    cached_at  INTEGER NOT NULL,
    people     BLOB NOT NULL -- numbers, four bytes each, little-endian
) STRICT;

-- Differs after the cache has been emptied, when numbers and versions begin again.
CREATE TABLE numbering AS SELECT random() AS id;

-- How far a relay has been read for a question.
CREATE TABLE fetched (
    relay        TEXT NOT NULL,
    question     TEXT NOT NULL,
    began_at     INTEGER NOT NULL,
    is_of_lists  INTEGER NOT NULL, -- its answers are in follow_list
    json         TEXT NOT NULL,
    PRIMARY KEY (relay, question)
) STRICT;
