-- name: hypocentres
-- Each column comes packed in one value: a Python object for each number would cost more than locating.
SELECT string_agg(int8send(s.event_id), ''), string_agg(int8send(coalesce(s.origin_id, 0)), ''),
       string_agg(timestamptz_send(coalesce(o.time, e.time, 'epoch')), ''),
       string_agg(float8send(coalesce(o.latitude, 'NaN')), ''), string_agg(float8send(coalesce(o.longitude, 'NaN')), ''),
       string_agg(float8send(coalesce(o.depth_km, 'NaN')), '')
FROM {selection} s
JOIN event e ON e.id = s.event_id
LEFT JOIN origin o ON o.id = s.origin_id

-- name: reports
SELECT id, event_id, coalesce(upper(agency), ''), superseded_by_id IS NULL FROM report
WHERE event_id = ANY(%(events)s::bigint[])
ORDER BY id

-- name: ruled_picks
-- With the latest decision about each.
SELECT p.id, max(d.id) FROM decision d JOIN pick p ON p.id = d.subject_id
WHERE d.subject = 'pick' AND p.report_id = ANY(%(reports)s::bigint[])
GROUP BY p.id
ORDER BY p.id

-- name: picks
-- A row for each station and phase, with its picks' numbers packed likewise.
-- A pick that a user has edited outlives the reissue of its bulletin.
SELECT upper(station), coalesce(upper(network), ''), phase, differential, automatic IS TRUE, count(*),
       string_agg(int8send(id), ''), string_agg(int8send(report_id), ''), string_agg(timestamptz_send(time), ''),
       string_agg(float8send(coalesce(weight, 1)), '')
FROM (SELECT * FROM pick WHERE report_id = ANY(%(reports)s::bigint[])
      UNION ALL
      SELECT * FROM pick WHERE id = ANY(%(ruled)s::bigint[]) AND report_id <> ALL(%(reports)s::bigint[])) p
WHERE time IS NOT NULL AND phase IS NOT NULL AND NOT rejected
GROUP BY station, network, phase, differential, automatic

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
