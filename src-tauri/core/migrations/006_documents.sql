-- Works and lists as sync carries them. Empty until sync is first turned on.
CREATE TABLE document (
    id         TEXT PRIMARY KEY, -- of the work or the list, which may be gone
    name       TEXT NOT NULL,
    version    TEXT NOT NULL,
    changed_at INTEGER,          -- when the work or the list last changed, until the body says the same
    is_own     INTEGER NOT NULL, -- begun on this computer, and joined with no other
    conflict   TEXT,             -- a fingerprint of the texts that two computers changed
    dismissed  TEXT,             -- the last conflict that the user has been told of
    body       TEXT NOT NULL     -- JSON
) STRICT;
CREATE INDEX document_changed ON document (changed_at) WHERE changed_at NOT NULL;
CREATE INDEX document_conflict ON document (conflict) WHERE conflict NOT NULL;

-- A document has the ids that it has had on any computer.
CREATE TABLE document_name (
    name     TEXT PRIMARY KEY,
    document TEXT NOT NULL REFERENCES document (id) ON DELETE CASCADE
) STRICT, WITHOUT ROWID;
CREATE INDEX document_name_document ON document_name (document);

CREATE TRIGGER work_added AFTER INSERT ON work BEGIN
    UPDATE document SET changed_at = unixepoch() WHERE id = new.id;
END;
CREATE TRIGGER work_changed AFTER UPDATE OF body ON work WHEN new.body != old.body BEGIN
    UPDATE document SET changed_at = unixepoch() WHERE id = new.id;
END;
CREATE TRIGGER work_removed AFTER DELETE ON work BEGIN
    UPDATE document SET changed_at = unixepoch() WHERE id = old.id;
END;
CREATE TRIGGER work_list_added AFTER INSERT ON work_list BEGIN
    UPDATE document SET changed_at = unixepoch() WHERE id = new.id;
END;
CREATE TRIGGER work_list_changed AFTER UPDATE OF body ON work_list WHEN new.body != old.body BEGIN
    UPDATE document SET changed_at = unixepoch() WHERE id = new.id;
END;
CREATE TRIGGER work_list_removed AFTER DELETE ON work_list BEGIN
    UPDATE document SET changed_at = unixepoch() WHERE id = old.id;
END;

-- Reviews that only sync has told of: relays keep no earlier versions. Deleting one takes nothing out of `own_event`,
-- so these triggers tell the library instead.
CREATE TABLE absent_review (
    name  TEXT NOT NULL, -- its id or its address
    event TEXT NOT NULL,
    since INTEGER NOT NULL, -- a deletion of that name from this time on takes it
    PRIMARY KEY (name, event)
) STRICT, WITHOUT ROWID;
CREATE TRIGGER absent_review_removed AFTER DELETE ON absent_review BEGIN
    INSERT INTO changed_event SELECT old.event WHERE NOT EXISTS (SELECT 1 FROM changed_event WHERE id = old.event);
END;
CREATE TRIGGER absent_review_added AFTER INSERT ON absent_review BEGIN
    DELETE FROM absent_review WHERE name = new.name
        AND since <= (SELECT deleted_at FROM own_deletion WHERE own_deletion.name = new.name);
END;
CREATE TRIGGER own_deletion_added AFTER INSERT ON own_deletion BEGIN
    DELETE FROM absent_review WHERE name = new.name AND since <= new.deleted_at;
END;
CREATE TRIGGER own_deletion_repeated AFTER UPDATE ON own_deletion BEGIN
    DELETE FROM absent_review WHERE name = new.name AND since <= new.deleted_at;
END;
