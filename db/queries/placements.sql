-- name: PlacementPageCopy :copyfrom
INSERT INTO erasmus.placement_pages (call_id, round, page, ranks, university_nos, choices, statuses)
VALUES ($1, $2, $3, $4, $5, $6, $7);

-- name: PlacementPageStream :many
SELECT page, ranks, university_nos, choices, statuses
FROM erasmus.placement_pages
WHERE call_id = @call_id AND round = @round AND page BETWEEN @first_page AND @last_page;

-- name: PlacementListRivals :many
-- Counts those who have a seat at the given universities, by how they compare with one student.
SELECT p.university_no,
       count(*) FILTER (WHERE p.status = 'pinned') AS pinned,
       count(*) FILTER (WHERE p.status <> 'pinned' AND p.rank > @rank::integer) AS weaker,
       count(*) FILTER (WHERE p.status <> 'pinned' AND p.rank < @rank::integer
                          AND a.score = @score::bigint) AS same_score,
       count(*) FILTER (WHERE p.status <> 'pinned' AND p.rank < @rank::integer AND a.score = @score::bigint
                          AND coalesce(a.tiebreak, -1) = @tiebreak::bigint) AS same_score_and_tiebreak
FROM erasmus.placements p
JOIN erasmus.applications a
    ON a.call_id = p.call_id AND a.student_no = p.student_no AND erasmus.in_force(a.since, a.until, p.round)
WHERE p.call_id = @call_id AND p.round = @round AND p.university_no = ANY (@university_nos::integer[])
  AND p.page = ANY (ARRAY(SELECT g.page FROM erasmus.placement_pages g -- only these are worth unpacking
                          WHERE g.call_id = @call_id AND g.round = @round
                            AND g.university_nos && @university_nos::integer[]))
GROUP BY p.university_no;
