-- Wikidata's earlier answers left out anime and other classes of film. Past their 30 days of freshness they are asked
-- for again, and still serve offline.
UPDATE answer SET asked_at = min(asked_at, unixepoch() - 31 * 24 * 3600)
WHERE question GLOB 'wdt:*' OR question GLOB 'rdfs:*' OR question GLOB 'search *';
