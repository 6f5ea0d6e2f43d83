-- name: list
SELECT p.id AS pick, r.event_id AS event, p.station, p.phase, p.time, r.source_id AS source, p.line,
       r.agency, p.network, p.channel, p.weight, p.onset, p.polarity, p.amplitude, p.amplitude_unit,
       p.period_s, p.coda_s, p.rejected, r.superseded_by_id IS NOT NULL AS superseded
FROM {selection} s
JOIN report r ON r.event_id = s.event_id
JOIN pick p ON p.report_id = r.id
WHERE (%(superseded)s OR r.superseded_by_id IS NULL OR p.id IN ({decisions.ruled_picks}))
  AND (%(sources)s::bigint[] IS NULL OR r.source_id = ANY(%(sources)s::bigint[]))
  AND (%(agency)s::text IS NULL OR upper(r.agency) = upper(%(agency)s)
       OR r.id IN (SELECT report_id FROM origin WHERE upper(agency) = upper(%(agency)s)))
  AND (%(station)s::text IS NULL OR upper(p.station) = upper(%(station)s))
  AND (%(phase)s::text IS NULL OR p.phase = %(phase)s)
ORDER BY r.event_id, r.id, p.id

-- name: described
SELECT p.id AS pick, r.event_id AS event, p.station, p.phase, p.time, r.source_id AS source, p.line,
       r.agency, p.author, p.weight, p.rejected
FROM pick p JOIN report r ON r.id = p.report_id
WHERE p.id = ANY(%(picks)s::bigint[])
ORDER BY p.id

-- name: copies
-- The same reading by another route.
SELECT copy.id
FROM pick p
JOIN report r ON r.id = p.report_id
JOIN report other ON other.event_id = r.event_id
JOIN pick copy ON copy.report_id = other.id
WHERE p.id = %(pick)s AND {picks.is_copy}

-- name: is_copy
copy.id <> p.id AND upper(copy.station) = upper(p.station)
AND abs(extract(epoch FROM copy.time - p.time)) <= 0.05
AND (copy.phase = p.phase OR (other.id <> r.id AND upper(left(copy.phase, 1)) = upper(left(p.phase, 1))))

-- name: reject_copies
-- A rejection holds for a reading that arrives again, unless the user has ruled on that copy too.
UPDATE pick copy SET rejected = true
FROM pick p, report r, report other
WHERE p.id IN ({decisions.ruled_picks}) AND p.rejected AND r.id = p.report_id
  AND r.event_id = ANY(%(events)s::bigint[]) AND other.event_id = r.event_id AND copy.report_id = other.id
  AND {picks.is_copy} AND copy.id NOT IN ({decisions.ruled_picks})

-- name: own_report
SELECT min(id) FROM report WHERE event_id = %(event)s AND source_id IS NULL AND agency IS NOT DISTINCT FROM %(agency)s

-- name: sole_agency
SELECT min(agency) FROM report WHERE event_id = %(event)s HAVING count(DISTINCT agency) = 1
