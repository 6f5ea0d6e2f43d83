-- name: about
SELECT d.action || CASE WHEN d.subject = %(subject)s THEN '' ELSE concat(' ', d.subject, ' ', d.subject_id) END AS action,
       d.detail, d.reason, v.id AS revision, v.time, v.author
FROM decision d
-- A merge rewrites the ids in a decision, so the revision that made it is its earliest.
JOIN public.revision v
  ON v.id = least(d.revision_id, (SELECT min(was.revision_id) FROM history.decision was WHERE was.id = d.id))
WHERE (d.subject = %(subject)s AND (d.subject_id = %(id)s OR d.apart_from_id = %(id)s))
   OR (d.subject = %(part)s AND d.subject_id = ANY(%(parts)s::bigint[]))
ORDER BY d.id

-- name: kept_apart
SELECT subject_id, apart_from_id FROM decision
WHERE subject = %(subject)s AND apart_from_id IS NOT NULL AND apart_from_id <> subject_id

-- name: follow_subjects
UPDATE decision d SET subject_id = moved.kept
FROM unnest(%(absorbed)s::bigint[], %(kept)s::bigint[]) AS moved (absorbed, kept)
WHERE d.subject = %(subject)s AND d.subject_id = moved.absorbed

-- name: follow_separations
UPDATE decision d SET apart_from_id = moved.kept
FROM unnest(%(absorbed)s::bigint[], %(kept)s::bigint[]) AS moved (absorbed, kept)
WHERE d.subject = %(subject)s AND d.apart_from_id = moved.absorbed

-- name: ruled_picks
SELECT subject_id FROM decision WHERE subject = 'pick'

-- name: ranking
SELECT name FROM ranking WHERE subject = %(subject)s ORDER BY position

-- name: clear_ranking
DELETE FROM ranking WHERE subject = %(subject)s

-- name: parts_of_station
SELECT id FROM instrument WHERE station_id = %(id)s

-- name: parts_of_event
SELECT p.id FROM report r JOIN pick p ON p.report_id = r.id WHERE r.event_id = %(id)s
