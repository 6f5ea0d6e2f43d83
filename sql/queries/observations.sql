-- name: hypocentres
SELECT s.event_id, coalesce(s.origin_id, 0), (extract(epoch FROM coalesce(o.time, e.time, 'epoch')) * 1000000)::bigint,
       coalesce(o.latitude, 'NaN'), coalesce(o.longitude, 'NaN'), coalesce(o.depth_km, 'NaN')
FROM {selection} s
JOIN event e ON e.id = s.event_id
LEFT JOIN origin o ON o.id = s.origin_id
ORDER BY s.event_id

-- name: reports
SELECT id, event_id, coalesce(upper(agency), ''), superseded_by_id IS NULL FROM report
WHERE event_id = ANY(%(events)s::bigint[])
ORDER BY id

-- name: ruled_picks
SELECT p.id FROM pick p WHERE p.id IN ({decisions.ruled_picks}) AND p.report_id = ANY(%(reports)s::bigint[])

-- name: usable_picks
SELECT id, report_id, upper(station), coalesce(upper(network), ''), phase,
       round(date_part('epoch', time) * 1000000)::bigint, coalesce(weight, 1), differential, automatic IS TRUE
FROM pick
WHERE time IS NOT NULL AND phase IS NOT NULL AND NOT rejected

-- name: picks
-- A pick that a user has edited outlives the reissue of its bulletin.
{observations.usable_picks} AND report_id = ANY(%(reports)s::bigint[])
UNION ALL
{observations.usable_picks} AND id = ANY(%(ruled)s::bigint[]) AND report_id <> ALL(%(reports)s::bigint[])

-- name: stated_distances
SELECT a.pick_id, o.latitude, o.longitude, a.distance_km
FROM origin o
JOIN arrival a ON a.origin_id = o.id
WHERE o.event_id = ANY(%(events)s::bigint[]) AND o.report_id IS NOT NULL AND o.latitude IS NOT NULL
  AND a.pick_id = ANY(%(picks)s::bigint[]) AND a.distance_km IS NOT NULL
ORDER BY o.prime, o.id

-- name: sites
SELECT a.code, a.station_id, e.id, e.latitude, e.longitude, coalesce(e.elevation_m, 0),
       upper(a.agency), upper(a.network),
       coalesce(date_part('epoch', a.start_time) * 1000000, '-Infinity'),
       coalesce(date_part('epoch', a.end_time) * 1000000, 'Infinity'),
       coalesce(date_part('epoch', e.start_time) * 1000000, '-Infinity'),
       coalesce(date_part('epoch', e.end_time) * 1000000, 'Infinity')
FROM station_alias a
JOIN station_epoch e ON e.station_id = a.station_id
WHERE a.code = ANY(%(codes)s::text[])
ORDER BY a.station_id, e.id, a.id
