-- These are indexed anew, since they are posts now.
CREATE TEMP TABLE outdated AS SELECT place, terms, json FROM event
    WHERE address IS NULL AND iif(json_valid(json), json ->> 'kind', NULL) IN (21, 22);
INSERT INTO unindexed SELECT json FROM outdated ORDER BY place;
DELETE FROM term WHERE (key, place) IN (SELECT value, place FROM outdated, json_each(terms));
DELETE FROM words WHERE rowid IN (SELECT place FROM outdated);
DELETE FROM event WHERE place IN (SELECT place FROM outdated);
DROP TABLE outdated;
