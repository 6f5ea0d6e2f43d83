-- name: hypocentres
SELECT s.event_id, coalesce(s.origin_id, 0), (extract(epoch FROM coalesce(o.time, e.time, 'epoch')) * 1000000)::bigint,
       coalesce(o.latitude, 'NaN'), coalesce(o.longitude, 'NaN'), coalesce(o.depth_km, 'NaN')
FROM {selection} s
JOIN event e ON e.id = s.event_id
LEFT JOIN origin o ON o.id = s.origin_id
ORDER BY s.event_id

-- name: reports
SELECT id, event_id, coalesce(upper(agency), '') FROM report
WHERE event_id = ANY(%(events)s::bigint[]) AND superseded_by_id IS NULL
ORDER BY id

-- name: picks
SELECT id, report_id, upper(station), coalesce(upper(network), ''), phase,
       round(date_part('epoch', time) * 1000000)::bigint, coalesce(weight, 1), differential
FROM pick
WHERE report_id = ANY(%(reports)s::bigint[]) AND time IS NOT NULL AND phase IS NOT NULL AND NOT rejected

-- name: sites
SELECT a.code, upper(a.agency) AS agency, upper(a.network) AS network, a.station_id, e.id AS epoch_id,
       e.latitude, e.longitude, e.elevation_m,
       coalesce(date_part('epoch', greatest(a.start_time, e.start_time)) * 1000000, '-Infinity') AS start_us,
       coalesce(date_part('epoch', least(a.end_time, e.end_time)) * 1000000, 'Infinity') AS end_us
FROM station_alias a
JOIN station_epoch e ON e.station_id = a.station_id
WHERE a.code = ANY(%(codes)s::text[])
ORDER BY a.id, e.id
