-- name: named
SELECT * FROM named_model
WHERE name = %(name)s AND (version = %(version)s::integer OR (%(version)s::integer IS NULL AND latest))

-- name: by_id
SELECT * FROM named_model WHERE id = %(id)s

-- name: names
SELECT DISTINCT name FROM model_version ORDER BY name

-- name: of_source
SELECT name || '@' || version FROM model_version
WHERE source_id IN (SELECT id FROM source WHERE sha256 = (SELECT sha256 FROM source WHERE id = %(source)s))
ORDER BY id

-- name: layers
SELECT top_km, vp_km_s, vs_km_s, interface, vp_gradient_per_s, vs_gradient_per_s
FROM model_layer WHERE model_id = %(model)s ORDER BY position

-- name: delays
SELECT station, p_s, s_s FROM model_delay WHERE model_id = %(model)s ORDER BY station COLLATE "C"

-- name: with_hash
SELECT id FROM velocity_model WHERE hash = %(hash)s
