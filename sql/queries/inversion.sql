-- name: layers
SELECT * FROM inverted_layer WHERE run_id = %(run)s ORDER BY wave, layer

-- name: other_starts
SELECT l.* FROM inversion_start_layer l
JOIN inversion_start s ON s.run_id = l.run_id AND s.start = l.start
WHERE l.run_id = %(run)s AND NOT s.chosen
ORDER BY l.start, l.layer

-- name: depths
SELECT o.depth_km FROM origin o
JOIN inversion_event used ON used.run_id = o.run_id AND used.event_id = o.event_id
WHERE o.run_id = %(run)s

-- name: p_delays
SELECT station, latitude, longitude, delay_s FROM inverted_delay
WHERE run_id = %(run)s AND wave = 'P' AND picks > 0
ORDER BY station
