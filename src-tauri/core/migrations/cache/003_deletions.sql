-- Labels that are hidden because their review was deleted by its address, and that nobody has deleted by id.
CREATE TABLE leftover_label (
    id     TEXT PRIMARY KEY,
    author TEXT NOT NULL,
    kind   INTEGER NOT NULL,
    review TEXT NOT NULL -- its address
) STRICT;
CREATE INDEX leftover_label_author ON leftover_label (author);

-- These are indexed anew: labels whose review may be deleted, and comments that took a mention for their parent.
CREATE TEMP TABLE outdated AS SELECT place, terms, json FROM event WHERE
    (author IN (SELECT author FROM deletion WHERE target LIKE '34259:%' OR target LIKE '31987:%')
        AND json_extract(json, '$.kind') IN (1985, 1986))
    OR (instr(json, '"mention"') AND json_extract(json, '$.kind') = 1111);
INSERT INTO unindexed SELECT json FROM outdated ORDER BY place;
DELETE FROM term WHERE (key, place) IN (SELECT value, place FROM outdated, json_each(terms));
DELETE FROM words WHERE rowid IN (SELECT place FROM outdated);
DELETE FROM event WHERE place IN (SELECT place FROM outdated);
DROP TABLE outdated;
