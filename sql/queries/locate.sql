-- name: preferred
SELECT count(*) FROM origin o JOIN event e ON e.preferred_origin_id = o.id WHERE o.run_id = %(run)s

-- name: failures
SELECT f.event_id AS event,
       (SELECT agency_event_id FROM report r
        WHERE r.event_id = f.event_id AND r.superseded_by_id IS NULL AND agency_event_id IS NOT NULL
        ORDER BY r.id LIMIT 1) AS agency_event_id,
       f.reason
FROM run_failure f WHERE f.run_id = %(run)s ORDER BY f.event_id

-- name: just_done
-- A run over every event, with these settings and this software, after which nothing has changed.
SELECT id, summary FROM run
WHERE method = 'locate' AND stored_revision = %(revision)s AND read_revision = %(revision)s - 1
  AND settings = %(settings)s::jsonb AND software = %(software)s::jsonb AND selection = '{}'

-- name: totals
SELECT (SELECT count(*) FROM event) AS events, (SELECT count(*) FROM station) AS stations
