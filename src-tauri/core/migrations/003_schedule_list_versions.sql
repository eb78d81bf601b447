ALTER TABLE outbox ADD COLUMN not_before INTEGER; -- a scheduled time, or the end of the time to undo

-- Outlives the cache: an edit of a list must start from the newest version ever seen.
CREATE TABLE list_version (
    id         TEXT PRIMARY KEY,
    kind       INTEGER NOT NULL,
    created_at INTEGER NOT NULL,
    entries    INTEGER NOT NULL,
    settled    INTEGER NOT NULL, -- what it lacks of the version before is no news to the user
    json       TEXT NOT NULL
) STRICT;
