CREATE TABLE event (
    id TEXT PRIMARY KEY, author TEXT NOT NULL, kind INTEGER NOT NULL, created_at INTEGER NOT NULL,
    address TEXT UNIQUE, json TEXT NOT NULL
) STRICT;
CREATE INDEX event_by_author ON event (author, created_at);

CREATE TABLE deletion (
    target TEXT NOT NULL, author TEXT NOT NULL, created_at INTEGER NOT NULL, PRIMARY KEY (target, author)
) STRICT;
