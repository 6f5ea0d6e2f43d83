-- name: origins
SELECT * FROM origin WHERE run_id = %(run)s AND event_id = ANY(%(events)s::bigint[])

-- name: arrivals
SELECT o.event_id, a.* FROM origin o JOIN arrival a ON a.origin_id = o.id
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
