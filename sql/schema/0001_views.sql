-- Run once for the present and once for schema asof. Run by a released migration: never change this file.

-- A label is the shortest text that names a model version: NAME while it is the only one, else NAME@2.
CREATE VIEW named_model AS
SELECT v.id, v.name, v.version, v.note, v.run_id, v.source_id, v.line, v.model_id, m.hash, m.spherical, m.lg_km_s,
       v.version = max(v.version) OVER by_name AS latest,
       CASE WHEN count(*) OVER by_name = 1 THEN v.name ELSE v.name || '@' || v.version END AS label
FROM model_version v
JOIN velocity_model m ON m.id = v.model_id
WINDOW by_name AS (PARTITION BY v.name);
