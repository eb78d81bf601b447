-- With this version, drafts can answer posts, and the outbox can hold likes, labels and edits of lists.
CREATE TABLE saved_search (
    id   TEXT PRIMARY KEY,
    name TEXT NOT NULL UNIQUE,
    body TEXT NOT NULL -- JSON
) STRICT;

CREATE INDEX outbox_unsent ON outbox (sent_at) WHERE sent_at IS NULL;

CREATE TABLE diary (
    id     TEXT PRIMARY KEY,
    body   TEXT NOT NULL,             -- JSON
    queued INTEGER NOT NULL DEFAULT 0 -- its review is waiting its turn to enter the outbox
) STRICT;
CREATE INDEX diary_queued ON diary (queued) WHERE queued;

CREATE TABLE delivery (
    relay        TEXT NOT NULL,
    at           INTEGER NOT NULL,
    accepted     INTEGER NOT NULL,
    reason       TEXT NOT NULL,
    milliseconds INTEGER -- null when the relay gave no answer
) STRICT;
CREATE INDEX delivery_relay ON delivery (relay);
