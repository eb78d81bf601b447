-- With this version, drafts can answer posts, and the outbox can hold likes, labels and edits of lists.
CREATE TABLE saved_search (
    id   TEXT PRIMARY KEY,
    name TEXT NOT NULL UNIQUE,
    body TEXT NOT NULL -- JSON
) STRICT;

CREATE INDEX outbox_unsent ON outbox (sent_at) WHERE sent_at IS NULL;
