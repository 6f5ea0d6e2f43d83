-- name: table_comment
SELECT obj_description(format('public.%%I', %(table)s::text)::regclass, 'pg_class')

-- name: inputs
SELECT label AS input, table_name AS kind, hash FROM run_input WHERE run_id = %(run)s ORDER BY position

-- name: models
SELECT v.name, v.version, v.note, v.model_id, m.hash,
       CASE WHEN v.run_id = %(run)s THEN 'which it made' ELSE 'which it read' END AS role
FROM model_version v
JOIN velocity_model m ON m.id = v.model_id
WHERE v.run_id = %(run)s
   OR v.id IN (SELECT row_id FROM run_input WHERE run_id = %(run)s AND table_name = 'model_version')
ORDER BY v.id

-- name: layers
SELECT top_km, vp_km_s, vs_km_s, interface, nullif(vp_gradient_per_s, 0) AS vp_gradient_per_s,
       nullif(vs_gradient_per_s, 0) AS vs_gradient_per_s
FROM model_layer WHERE model_id = %(model)s ORDER BY position

-- name: delays
SELECT station, p_s, s_s FROM model_delay WHERE model_id = %(model)s ORDER BY station

-- name: sources
SELECT s.id AS source, s.name AS file, s.format, s.agency, count(DISTINCT r.event_id) AS events, s.sha256
FROM run_event e
JOIN report r ON r.event_id = e.event_id AND r.superseded_by_id IS NULL
JOIN source s ON s.id = r.source_id
WHERE e.run_id = %(run)s
GROUP BY s.id, s.name, s.format, s.agency, s.sha256
ORDER BY s.id

-- name: origins_read
SELECT o.agency, o.run_id AS made_by_run, coalesce(m.label, o.stated_model, 'not stated') AS model,
       count(*) AS origins
FROM run_event e
JOIN run ON run.id = e.run_id AND run.reads_origins
JOIN origin o ON o.id = e.origin_id
LEFT JOIN named_model m ON m.id = o.model_version_id
WHERE e.run_id = %(run)s
GROUP BY 1, 2, 3
ORDER BY 4 DESC, 1, 2, 3

-- name: pick_tally
SELECT count(*) AS picks, coalesce(rejection, 'used') AS outcome
FROM run_pick WHERE run_id = %(run)s
GROUP BY rejection ORDER BY rejection IS NULL DESC, 1 DESC, 2

-- name: rejected_picks
-- Those that were measured against a fit come first: they are the ones worth reading again.
SELECT u.pick_id AS pick, u.event_id AS event, p.station, p.phase, s.name AS file, p.line, u.distance_km,
       u.residual_s, u.rejection
FROM (SELECT * FROM run_pick WHERE run_id = %(run)s AND rejection IS NOT NULL
      ORDER BY abs(residual_s) DESC NULLS LAST, pick_id LIMIT %(most)s) u
LEFT JOIN pick p ON p.id = u.pick_id
LEFT JOIN report r ON r.id = p.report_id
LEFT JOIN source s ON s.id = r.source_id
ORDER BY abs(u.residual_s) DESC NULLS LAST, u.pick_id
