-- name: origins
SELECT * FROM origin WHERE run_id = %(run)s AND event_id = ANY(%(events)s::bigint[])

-- name: arrivals
SELECT a.* FROM origin o JOIN arrival a ON a.origin_id = o.id
WHERE o.run_id = %(run)s AND o.event_id = ANY(%(events)s::bigint[])

-- name: existing_events
SELECT id FROM event WHERE id = ANY(%(events)s::bigint[])

-- name: prefer
UPDATE event e SET preferred_origin_id = o.id
FROM origin o
WHERE o.id BETWEEN %(first)s AND %(last)s AND e.id = o.event_id AND (%(always)s OR e.preferred_origin_id IS NULL)

-- name: saved_model
SELECT id FROM model_version WHERE run_id = %(run)s AND name = %(name)s ORDER BY id DESC LIMIT 1

-- name: own_model
SELECT max(id) FROM model_version WHERE run_id = %(run)s

-- name: supersede_origins
UPDATE origin SET superseded_by_run_id = %(run)s WHERE id = ANY(%(origins)s::bigint[])

-- name: pass_on_preference
UPDATE event e SET preferred_origin_id = heir.id
FROM origin was
LEFT JOIN origin heir ON heir.event_id = was.event_id AND heir.run_id = %(run)s
WHERE was.superseded_by_run_id = %(run)s AND e.preferred_origin_id = was.id
RETURNING e.id

-- name: has_current_origins
SELECT EXISTS (SELECT FROM origin WHERE run_id = %(run)s AND superseded_by_run_id IS NULL)
