-- name: sightings
-- A bulletin repeats the distance on each of a station's lines; one of them is enough.
SELECT DISTINCT ON (o.id, upper(p.station), p.network)
       p.id, o.event_id, upper(p.station), coalesce(upper(r.agency), ''), coalesce(upper(p.network), ''),
       round(date_part('epoch', coalesce(p.time, o.time)) * 1000000)::bigint,
       coalesce(r.source_id, 0), o.id, o.latitude, o.longitude, a.distance_km, coalesce(a.azimuth_deg, 'NaN')
FROM origin o
JOIN arrival a ON a.origin_id = o.id
JOIN pick p ON p.id = a.pick_id
JOIN report r ON r.id = p.report_id
WHERE o.event_id = ANY(%(events)s::bigint[]) AND o.report_id IS NOT NULL AND o.latitude IS NOT NULL
  AND a.distance_km IS NOT NULL AND r.superseded_by_id IS NULL
ORDER BY o.id, upper(p.station), p.network, a.azimuth_deg IS NULL, p.id

-- name: residuals
-- Those of the selected run, else of our latest location, else as the bulletin states them.
SELECT a.pick_id, a.residual_s
FROM unnest(%(events)s::bigint[], %(origins)s::bigint[]) AS selected (event_id, origin_id)
CROSS JOIN LATERAL (
    SELECT o.id FROM origin o
    WHERE o.event_id = selected.event_id AND (NOT %(only_selected)s OR o.id = selected.origin_id)
      AND EXISTS (SELECT FROM arrival stated WHERE stated.origin_id = o.id AND stated.residual_s IS NOT NULL)
    ORDER BY o.run_id DESC NULLS LAST, o.id = selected.origin_id DESC, o.id LIMIT 1) best
JOIN arrival a ON a.origin_id = best.id
WHERE a.residual_s IS NOT NULL
ORDER BY a.pick_id
