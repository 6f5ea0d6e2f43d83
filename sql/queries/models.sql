-- name: named
SELECT * FROM named_model
WHERE name = %(name)s AND (version = %(version)s::integer OR (%(version)s::integer IS NULL AND latest))

-- name: by_id
SELECT * FROM named_model WHERE id = %(id)s

-- name: read_by_run
SELECT row_id FROM run_input WHERE run_id = %(run)s AND table_name = 'model_version' ORDER BY position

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

-- name: described
SELECT m.label AS model, m.name, m.version, CASE WHEN m.spherical THEN 'spherical' ELSE 'flat' END AS geometry,
       (SELECT count(*) FROM model_layer l WHERE l.model_id = m.model_id) AS layers,
       (SELECT count(*) FROM origin o WHERE o.model_version_id = m.id) AS origins,
       coalesce(s.name || coalesce(', line ' || m.line, ''), 'run ' || m.run_id,
                CASE WHEN m.version = 1 AND m.name = ANY(%(builtin)s::text[]) THEN 'built in' ELSE 'another model' END
       ) AS made_from,
       m.hash, m.note
FROM named_model m
LEFT JOIN source s ON s.id = m.source_id

-- name: list
{models.described} ORDER BY m.name COLLATE "C", m.version

-- name: listed
{models.described} WHERE m.id = %(id)s::bigint
