-- Indexing needs the core, which empties this table when it opens the cache.
CREATE TABLE unindexed AS SELECT json FROM event ORDER BY rowid;
DROP TABLE event;

CREATE TABLE event (
    place      INTEGER PRIMARY KEY,
    id         TEXT NOT NULL UNIQUE,
    author     TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    address    TEXT UNIQUE,
    relay      TEXT,
    cached_at  INTEGER NOT NULL,
    terms      TEXT NOT NULL, -- JSON: its keys in term
    json       TEXT NOT NULL
) STRICT;
CREATE INDEX event_cached ON event (cached_at);

CREATE TABLE term (
    key   INTEGER NOT NULL, -- the hash of an author, a kind, a tag or a facet
    place INTEGER NOT NULL,
    PRIMARY KEY (key, place)
) STRICT, WITHOUT ROWID;

-- The rowid is the place. The core has split and folded the words already.
CREATE VIRTUAL TABLE words USING fts5 (text, content = '', contentless_delete = 1, tokenize = 'ascii');
