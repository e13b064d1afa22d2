-- name: PlacementPageCopy :copyfrom
INSERT INTO erasmus.placement_pages (call_id, round, page, ranks, university_nos, choices, statuses, scores, tiebreaks)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9);

-- name: PlacementPageStream :many
SELECT page, ranks, university_nos, choices, statuses
FROM erasmus.placement_pages
WHERE call_id = @call_id AND round = @round AND page BETWEEN @first_page AND @last_page;

-- name: PlacementListMerits :many
SELECT scores, tiebreaks FROM erasmus.placement_pages WHERE call_id = @call_id AND round = @round ORDER BY page;

-- name: PlacementListRivals :many
-- Lists those who have a seat at the given universities, with their merit there.
SELECT p.university_no, p.student_no, coalesce(a.student, a.student_no::text)::text AS student,
       (p.status = 'pinned')::boolean AS pinned,
       coalesce(p.score, a.score, -1)::bigint AS score, coalesce(p.tiebreak, a.tiebreak, -1)::bigint AS tiebreak
FROM erasmus.placements p
JOIN erasmus.applications a
    ON a.call_id = p.call_id AND a.student_no = p.student_no AND erasmus.in_force(a.since, a.until, p.round)
WHERE p.call_id = @call_id AND p.round = @round AND p.university_no = ANY (@university_nos::integer[])
  AND p.page = ANY (ARRAY(SELECT g.page FROM erasmus.placement_pages g -- only these are worth unpacking
                          WHERE g.call_id = @call_id AND g.round = @round
                            AND g.university_nos && @university_nos::integer[]));
