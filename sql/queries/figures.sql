-- name: latest_run
SELECT max(id) FROM run
WHERE method = ANY(%(methods)s::text[]) OR cardinality(%(methods)s::text[]) = 0

-- name: epicentres
SELECT o.latitude, o.longitude, o.depth_km, m.value
FROM {selection} s
JOIN origin o ON o.id = s.origin_id
JOIN event e ON e.id = s.event_id
LEFT JOIN magnitude m ON m.id = e.preferred_magnitude_id
WHERE o.latitude IS NOT NULL AND o.longitude IS NOT NULL
ORDER BY s.event_id

-- name: reading_sites
-- Of the sites that share a code, those that the reporting agency lists; failing that, all of them.
WITH named AS (
    SELECT DISTINCT upper(p.station) AS code, upper(r.agency) AS agency
    FROM {selection} s
    JOIN report r ON r.event_id = s.event_id AND r.superseded_by_id IS NULL
    JOIN pick p ON p.report_id = r.id
), meant AS (
    SELECT a.station_id,
           rank() OVER (PARTITION BY n.code, n.agency ORDER BY (upper(a.agency) = n.agency) IS TRUE DESC) AS place
    FROM named n
    JOIN station_alias a ON a.code = n.code
)
SELECT DISTINCT ON (t.id) t.code, e.latitude, e.longitude
FROM station t
JOIN station_epoch e ON e.station_id = t.id
WHERE t.id IN (SELECT station_id FROM meant WHERE place = 1)
ORDER BY t.id, e.start_time DESC NULLS LAST

-- name: listed_sites
SELECT DISTINCT ON (t.id) t.code, e.latitude, e.longitude
FROM station t
JOIN station_epoch e ON e.station_id = t.id
WHERE e.latitude BETWEEN %(south)s AND %(north)s
ORDER BY t.id, e.start_time DESC NULLS LAST

-- name: sites_called
SELECT DISTINCT e.station_id, e.latitude, e.longitude
FROM station_alias a
JOIN station_epoch e ON e.station_id = a.station_id
WHERE a.code = %(code)s
  AND tstzrange(a.start_time, a.end_time) * tstzrange(e.start_time, e.end_time)
      @> to_timestamp(%(time_us)s::bigint / 1e6)
ORDER BY e.station_id
