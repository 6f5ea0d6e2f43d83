-- What the latest `identify` to test an origin made of it.
CREATE VIEW inferred_model AS
SELECT i.origin_id, i.run_id, i.model, coalesce(string_to_array(i."also", ','), '{}') AS "also", i.misfit_s
FROM identification i
WHERE NOT EXISTS (SELECT FROM identification later WHERE later.origin_id = i.origin_id AND later.run_id > i.run_id);
