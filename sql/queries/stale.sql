-- name: runs
SELECT *, coalesce(refresh_of_id, id) AS family FROM run ORDER BY id

-- name: inputs
SELECT * FROM run_input WHERE run_id = %(run)s ORDER BY position

-- name: origin_makers
SELECT DISTINCT o.run_id FROM run_event used JOIN origin o ON o.id = used.origin_id
WHERE used.run_id = %(run)s AND o.run_id IS NOT NULL

-- name: current_origins
-- With the event that each was computed for, which a merge may since have ended.
SELECT o.id, o.event_id,
       coalesce((SELECT was.event_id FROM history.origin was WHERE was.id = o.id ORDER BY was.revision_id LIMIT 1),
                o.event_id)
FROM origin o
WHERE o.run_id = %(run)s AND o.superseded_by_run_id IS NULL
ORDER BY o.id

-- name: events_read
SELECT event_id FROM run_event WHERE run_id = %(run)s ORDER BY event_id

-- name: origins_read
SELECT used.event_id, used.origin_id, o.id IS NOT NULL, o.run_id, o.superseded_by_run_id,
       o.revision_id > %(since)s AND EXISTS (
           SELECT FROM history.origin was
           WHERE was.id = o.id AND was.revision_id <= %(since)s AND was.ended_revision_id > %(since)s
             AND (was.time, was.latitude, was.longitude, was.depth_km)
                 IS DISTINCT FROM (o.time, o.latitude, o.longitude, o.depth_km))
FROM run_event used
LEFT JOIN origin o ON o.id = used.origin_id
WHERE used.run_id = %(run)s AND used.origin_id IS NOT NULL
  AND (o.id IS NULL OR o.run_id IS NOT NULL OR o.revision_id > %(since)s)
  AND NOT EXISTS (SELECT FROM history.origin was WHERE was.id = o.id AND was.revision_id <= %(since)s
                  AND was.superseded_by_run_id = o.superseded_by_run_id)
  AND NOT (o.superseded_by_run_id IS NOT NULL AND o.revision_id <= %(since)s)

-- name: regrouped_events
-- Reports that are with another event than the one that they were with at the run, or first came to.
SELECT DISTINCT first_event, r.event_id, EXISTS (SELECT FROM event e WHERE e.id = first_event)
FROM (SELECT DISTINCT ON (id) id, event_id AS first_event FROM history.report
      WHERE ended_revision_id > %(since)s AND ended_revision_id <= %(now)s
      ORDER BY id, revision_id) was
JOIN report r ON r.id = was.id AND r.event_id <> was.first_event
ORDER BY 1, 2

-- name: removed_events
SELECT DISTINCT id FROM history.event was
WHERE ended_revision_id > %(since)s AND ended_revision_id <= %(now)s
  AND NOT EXISTS (SELECT FROM event e WHERE e.id = was.id)

-- name: suspect_events
-- Those whose usable picks may have changed: a pick, a report or a station of theirs was touched.
WITH sites AS (
    SELECT station_id FROM station_epoch WHERE revision_id > %(since)s
    UNION SELECT station_id FROM history.station_epoch WHERE ended_revision_id > %(since)s),
codes AS (
    SELECT code FROM station_alias WHERE revision_id > %(since)s
    UNION SELECT code FROM station_alias JOIN sites USING (station_id)
    UNION SELECT code FROM history.station_alias WHERE ended_revision_id > %(since)s),
reports AS (
    SELECT report_id AS id FROM pick WHERE revision_id > %(since)s
    UNION SELECT report_id FROM history.pick WHERE ended_revision_id > %(since)s
    UNION SELECT report_id FROM pick WHERE id IN (
        SELECT subject_id FROM decision WHERE subject = 'pick' AND revision_id > %(since)s
        UNION SELECT subject_id FROM history.decision WHERE subject = 'pick' AND ended_revision_id > %(since)s)
    UNION SELECT report_id FROM pick WHERE upper(station) = ANY(ARRAY(SELECT code FROM codes)))
SELECT event_id FROM report JOIN reports USING (id)
UNION SELECT event_id FROM report WHERE revision_id > %(since)s
UNION SELECT event_id FROM history.report WHERE ended_revision_id > %(since)s

-- name: selected_events
SELECT event_id FROM {selection} s

-- name: pick_states
SELECT id, rejected, revision_id > %(since)s FROM pick WHERE id = ANY(%(picks)s::bigint[])
