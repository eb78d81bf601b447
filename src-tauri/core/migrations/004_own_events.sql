-- What the user has signed, here or in another client, until they delete it.
CREATE TABLE own_event (
    id         TEXT PRIMARY KEY,
    kind       INTEGER NOT NULL,
    address    TEXT,
    created_at INTEGER NOT NULL,
    json       TEXT NOT NULL
) STRICT;
