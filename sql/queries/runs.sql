-- name: list
SELECT r.id AS run, r.method, v.time, v.author,
       (SELECT string_agg(m.label, ', ' ORDER BY i.position) FROM run_input i JOIN named_model m ON m.id = i.row_id
        WHERE i.run_id = r.id AND i.table_name = 'model_version') AS model,
       (r.outputs ->> 'run_event')::integer AS events, (r.outputs ->> 'origin')::integer AS origins,
       r.stored_revision AS revision, r.refresh_of_id AS refreshes, r.superseded_by_id AS superseded_by
FROM run r
JOIN revision v ON v.id = r.stored_revision
ORDER BY r.id

-- name: failures
SELECT event_id AS event, reason FROM run_failure WHERE run_id = %(run)s ORDER BY event_id

-- name: pick_outcomes
SELECT coalesce(rejection, 'used') AS outcome, count(*) AS picks FROM run_pick WHERE run_id = %(run)s
GROUP BY 1 ORDER BY 2 DESC, 1

-- name: saved_models
SELECT name || '@' || version FROM model_version WHERE run_id = %(run)s ORDER BY id

-- name: moves
SELECT a.event_id AS event, distance_km(a.latitude, a.longitude, b.latitude, b.longitude) AS epicentre_km,
       b.depth_km - a.depth_km AS depth_km, date_part('epoch', b.time - a.time) AS time_s,
       a.rms_s AS first_rms_s, b.rms_s AS second_rms_s
FROM origin a
JOIN origin b ON b.event_id = a.event_id AND b.run_id = %(second)s
WHERE a.run_id = %(first)s
ORDER BY 2 DESC, 1
