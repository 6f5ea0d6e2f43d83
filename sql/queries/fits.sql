-- name: traveltime_lines
SELECT f.* FROM traveltime_fit f JOIN run r ON r.id = f.run_id WHERE f.run_id = %(run)s
ORDER BY array_position(ARRAY(SELECT jsonb_array_elements_text(r.settings -> 'phases')), f.phase), f.bin

-- name: traveltime_trends
SELECT * FROM traveltime_trend WHERE run_id = %(run)s AND reason IS NULL

-- name: traveltime_points
SELECT p.distance_km, p.time_s, (p.rejection IS NULL)::int
FROM run_pick p
JOIN traveltime_event e ON e.run_id = p.run_id AND e.event_id = p.event_id
WHERE p.run_id = %(run)s AND p.phase = %(phase)s AND e.bin = %(bin)s AND p.time_s IS NOT NULL
ORDER BY p.pick_id

-- name: crust
SELECT * FROM crust_fit WHERE run_id = %(run)s

-- name: crust_velocities
SELECT velocity_km_s FROM crust_branch WHERE run_id = %(run)s ORDER BY 1

-- name: wadati_events
SELECT event_id AS event, origin_time, origin_limit_s, origin_shift_s, vp_vs, vp_vs_limit, stations, scatter_s,
       quality AS class
FROM wadati_fit WHERE run_id = %(run)s ORDER BY event_id

-- name: wadati_points
SELECT event_id, station_id, distance_km, travel_s, s_minus_p_s, used::int
FROM wadati_point WHERE run_id = %(run)s ORDER BY p_pick_id

-- name: wadati_ratios
SELECT * FROM wadati_ratio WHERE run_id = %(run)s AND scope = %(scope)s ORDER BY position

-- name: riznichenko_events
SELECT event_id AS event, wave, stations, velocity_km_s, velocity_limit_km_s, vertical_time_s,
       vertical_time_limit_s, depth_km, depth_limit_km, reason
FROM riznichenko_fit WHERE run_id = %(run)s ORDER BY event_id, wave

-- name: riznichenko_points
SELECT distance_km, time_s, (rejection IS NULL)::int
FROM run_pick
WHERE run_id = %(run)s AND event_id = %(event)s AND left(phase, 1) = %(wave)s AND time_s IS NOT NULL
ORDER BY pick_id

-- name: vertical_times
SELECT depth_km, vertical_time_s FROM riznichenko_fit
WHERE run_id = %(run)s AND wave = %(wave)s AND depth_km IS NOT NULL ORDER BY event_id

-- name: bune_intervals
SELECT top_km, bottom_km, events, top_time_s, velocity_km_s, velocity_limit_km_s, reason
FROM bune_interval WHERE run_id = %(run)s AND wave = %(wave)s ORDER BY top_km

-- name: agency_depths
-- One depth per agency: that of its prime origin, else of its latest. A centroid is no hypocentre.
SELECT DISTINCT ON (o.agency) o.agency, o.depth_km, o.depth_fixed
FROM origin o
JOIN report r ON r.id = o.report_id AND r.superseded_by_id IS NULL
WHERE o.event_id = %(event)s AND o.agency IS NOT NULL AND o.depth_km IS NOT NULL AND NOT o.centroid
ORDER BY o.agency, o.prime DESC, o.id DESC

-- name: depth_phase_events
SELECT coalesce(to_jsonb(f.event_id), to_jsonb(f.label)) AS event, f.depth_km, f.depth_sd_km, f.depth_limit_km,
       f.stations, f.phases, f.flat, f.crustal,
       (SELECT jsonb_object_agg(a.agency, a.depth_km) FROM depth_phase_agency a
        WHERE a.run_id = f.run_id AND a.position = f.position) AS agency_depths_km,
       f.reason
FROM depth_phase_fit f WHERE f.run_id = %(run)s ORDER BY f.position

-- name: depth_phase_points
SELECT r.distance_km, r.dt_s, CASE WHEN r.rejection IS NULL THEN f.depth_km END
FROM depth_phase_reading r
JOIN depth_phase_fit f ON f.run_id = r.run_id AND f.position = r.position
WHERE r.run_id = %(run)s AND r.phase = %(phase)s
  AND (cardinality(%(events)s::bigint[]) = 0 OR f.event_id = ANY(%(events)s::bigint[]))
ORDER BY r.position, r.reading

-- name: depth_phase_comparison
SELECT a.agency, array_agg(ARRAY[f.depth_km, coalesce(f.depth_sd_km, 0), a.depth_km] ORDER BY f.position)
FROM depth_phase_agency a
JOIN depth_phase_fit f ON f.run_id = a.run_id AND f.position = a.position
WHERE a.run_id = %(run)s AND f.depth_km IS NOT NULL
GROUP BY a.agency ORDER BY a.agency
