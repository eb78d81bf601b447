-- These are indexed anew, since they may be lists of works now.
CREATE TEMP TABLE outdated AS SELECT place, terms, json FROM event WHERE address GLOB '30003:*';
INSERT INTO unindexed SELECT json FROM outdated ORDER BY place;
DELETE FROM term WHERE (key, place) IN (SELECT value, place FROM outdated, json_each(terms));
DELETE FROM words WHERE rowid IN (SELECT place FROM outdated);
DELETE FROM event WHERE place IN (SELECT place FROM outdated);
DROP TABLE outdated;
