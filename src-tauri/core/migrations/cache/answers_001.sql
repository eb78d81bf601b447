CREATE TABLE answer (
    question TEXT PRIMARY KEY, -- who was asked, then what
    json     TEXT NOT NULL,
    asked_at INTEGER NOT NULL
) STRICT;
