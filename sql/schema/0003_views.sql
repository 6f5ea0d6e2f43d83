-- What the latest `identify` to test an origin made of it. Another agency's residuals say nothing of its model.
CREATE VIEW inferred_model AS
SELECT i.origin_id, i.run_id, i.model, coalesce(string_to_array(i."also", ','), '{}') AS "also", i.misfit_s
FROM identification i
WHERE i.residuals_by IS NULL
  AND NOT EXISTS (SELECT FROM identification later WHERE later.origin_id = i.origin_id AND later.run_id > i.run_id);
