-- name: origins
SELECT o.*, o.id = e.preferred_origin_id AS preferred, r.agency_event_id, s.id AS source_id, s.name AS file, s.sha256,
       (SELECT jsonb_build_object('model', i.model, 'also', i."also", 'misfit_s', i.misfit_s, 'run', i.run_id)
        FROM inferred_model i WHERE i.origin_id = o.id) AS inferred
FROM event e
JOIN origin o ON o.event_id = e.id
LEFT JOIN report r ON r.id = o.report_id
LEFT JOIN source s ON s.id = r.source_id
WHERE e.id = %(event)s
ORDER BY o.id

-- name: reports
SELECT r.id AS report, r.agency, r.agency_event_id, s.name AS file, r.line, r.superseded_by_id AS superseded_by
FROM report r LEFT JOIN source s ON s.id = r.source_id
WHERE r.event_id = %(event)s
ORDER BY r.id

-- name: arrivals
SELECT * FROM arrival WHERE origin_id = %(origin)s ORDER BY distance_km, pick_id

-- name: picks
SELECT p.id, p.station, p.phase, p.time, p.line, s.id AS source_id, s.name AS file
FROM pick p
JOIN report r ON r.id = p.report_id
LEFT JOIN source s ON s.id = r.source_id
WHERE p.id = ANY(%(picks)s::bigint[])

-- name: epochs
SELECT e.id, e.station_id, e.latitude, e.longitude, e.elevation_m, n.line, s.name AS file
FROM station_epoch e
LEFT JOIN station_entry n ON n.id = e.entry_id
LEFT JOIN source s ON s.id = n.source_id
WHERE e.id = ANY(%(epochs)s::bigint[])

-- name: results
-- The runs that read this event and made no origin of it: fits, and attempts that failed.
SELECT r.id AS run, r.method, f.reason AS no_result_because,
       nullif(count(p.pick_id) FILTER (WHERE p.rejection IS NULL), 0) AS picks_used,
       nullif(count(p.rejection), 0) AS picks_rejected
FROM run_event used
JOIN run r ON r.id = used.run_id
LEFT JOIN run_failure f ON f.run_id = r.id AND f.event_id = used.event_id
LEFT JOIN run_pick p ON p.run_id = r.id AND p.event_id = used.event_id AND p.pick_id = ANY(%(picks)s::bigint[])
WHERE used.event_id = %(event)s
  AND NOT EXISTS (SELECT FROM origin o WHERE o.event_id = used.event_id AND o.run_id = r.id)
GROUP BY r.id, r.method, f.reason
ORDER BY r.id

-- name: pick_ids
SELECT p.id FROM report r JOIN pick p ON p.report_id = r.id WHERE r.event_id = %(event)s

-- name: summary
SELECT coalesce(m.label, o.stated_model, i.model, 'not stated') AS model,
       CASE WHEN o.run_id IS NOT NULL THEN 'computed'
            WHEN o.stated_model IS NOT NULL THEN 'stated'
            WHEN i.model IS NOT NULL THEN 'inferred'
            WHEN i.origin_id IS NOT NULL THEN 'none fits' END AS basis,
       o.agency, count(*) AS origins, min(o.time) AS first, max(o.time) AS last
FROM {selection} s
JOIN origin o ON o.id = s.origin_id
LEFT JOIN named_model m ON m.id = o.model_version_id
LEFT JOIN inferred_model i ON i.origin_id = o.id
GROUP BY 1, 2, 3
ORDER BY origins DESC, 1, 3
