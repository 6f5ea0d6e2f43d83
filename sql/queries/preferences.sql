-- name: best_origin
SELECT o.id FROM origin o
LEFT JOIN report r ON r.id = o.report_id
WHERE o.event_id = e.id AND o.latitude IS NOT NULL
ORDER BY o.superseded_by_run_id IS NOT NULL,
         (SELECT max(d.id) FROM decision d
          WHERE d.subject = 'event' AND d.subject_id = e.id AND d.action = 'prefer origin' AND d.chosen_id = o.id
            AND d.id > {preferences.last_release}) DESC NULLS LAST,
         r.superseded_by_id IS NOT NULL,
         array_position(%(origins)s::text[], CASE WHEN o.run_id IS NULL THEN upper(o.agency) ELSE 'RUN' END),
         o.run_id IS NOT NULL AND EXISTS (SELECT FROM event was WHERE was.preferred_origin_id = o.id) DESC,
         o.run_id DESC NULLS FIRST,
         EXISTS (SELECT FROM origin rival
                 WHERE rival.report_id = o.report_id AND rival.latitude IS NOT NULL
                   AND (NOT rival.prime, rival.centroid, rival.id) < (NOT o.prime, o.centroid, o.id)),
         o.centroid, coalesce(o.phases, o.stations) DESC NULLS LAST, o.agency, o.id
LIMIT 1

-- name: last_release
(SELECT coalesce(max(freed.id), 0) FROM decision freed
 WHERE freed.subject = 'event' AND freed.subject_id = e.id AND freed.action = 'follow the ranking')

-- name: best_magnitude
SELECT m.id FROM report r
JOIN magnitude m ON m.report_id = r.id
WHERE r.event_id = e.id
ORDER BY (SELECT max(d.id) FROM decision d
          WHERE d.subject = 'event' AND d.subject_id = e.id AND d.action = 'prefer magnitude' AND d.chosen_id = m.id
            AND d.id > {preferences.last_release}) DESC NULLS LAST,
         r.superseded_by_id IS NOT NULL,
         least(array_position(%(magnitudes)s::text[], m.type),
               array_position(%(magnitudes_in_capitals)s::text[], upper(m.agency)),
               array_position(%(magnitudes)s::text[], m.agency || ':' || m.type)),
         r.id IS DISTINCT FROM (SELECT o.report_id FROM origin o WHERE o.id = best.origin),
         m.preferred DESC,
         m.origin_id IS DISTINCT FROM best.origin,
         NOT EXISTS (SELECT FROM origin o WHERE o.id = m.origin_id AND o.prime),
         m.id
LIMIT 1

-- name: rank
UPDATE event changed SET preferred_origin_id = best.origin, preferred_magnitude_id = ({preferences.best_magnitude})
FROM event e
CROSS JOIN LATERAL (SELECT ({preferences.best_origin}) AS origin OFFSET 0) best
WHERE e.id = ANY(%(events)s::bigint[]) AND changed.id = e.id

-- name: all_events
SELECT id FROM event ORDER BY id

-- name: is_ruled
(EXISTS (SELECT FROM ranking WHERE subject <> 'station')
 OR event_id IN (SELECT subject_id FROM decision WHERE subject = 'event' AND chosen_id IS NOT NULL))

-- name: ruled_events
SELECT event_id FROM unnest(%(events)s::bigint[]) AS given (event_id) WHERE {preferences.is_ruled}

-- name: ruled_events_of_source
SELECT DISTINCT event_id FROM report WHERE source_id = %(source)s AND {preferences.is_ruled}

-- name: pass_on_chosen_origins
UPDATE decision d SET chosen_id = heirs.new_id FROM ({ingest.heirs_of_origins}) heirs
WHERE d.subject = 'event' AND d.action = 'prefer origin' AND d.chosen_id = heirs.old_id AND heirs.new_id IS NOT NULL

-- name: pass_on_chosen_magnitudes
UPDATE decision d SET chosen_id = heirs.new_id FROM ({ingest.heirs_of_magnitudes}) heirs
WHERE d.subject = 'event' AND d.action = 'prefer magnitude' AND d.chosen_id = heirs.old_id
  AND heirs.new_id IS NOT NULL

-- name: pass_on_choice_to_run
UPDATE decision d SET chosen_id = heir.id
FROM origin was JOIN origin heir ON heir.event_id = was.event_id AND heir.run_id = %(run)s
WHERE was.superseded_by_run_id = %(run)s
  AND d.subject = 'event' AND d.action = 'prefer origin' AND d.chosen_id = was.id
