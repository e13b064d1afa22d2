-- name: PlacementCopy :copyfrom
INSERT INTO erasmus.placements (call_id, round, student_no, rank, university_no, choice, status)
VALUES ($1, $2, $3, $4, $5, $6, $7);

-- name: PlacementStream :many
SELECT student_no, rank, university_no, choice, status
FROM erasmus.placements
WHERE call_id = @call_id AND round = @round AND student_no BETWEEN @first_no AND @last_no;

-- name: PlacementListRivals :many
-- Counts those who have a seat at the given universities, by how they compare with one student.
SELECT p.university_no,
       count(*) FILTER (WHERE p.status = 'pinned') AS pinned,
       count(*) FILTER (WHERE p.status <> 'pinned' AND p.rank > @rank::integer) AS weaker,
       count(*) FILTER (WHERE p.status <> 'pinned' AND p.rank < @rank::integer AND a.score = @score::bigint) AS same_score,
       count(*) FILTER (WHERE p.status <> 'pinned' AND p.rank < @rank::integer AND a.score = @score::bigint
                          AND coalesce(a.tiebreak, -1) = @tiebreak::bigint) AS level
FROM erasmus.placements p
JOIN erasmus.applications a
    ON a.call_id = p.call_id AND a.student_no = p.student_no AND erasmus.in_force(a.since, a.until, p.round)
WHERE p.call_id = @call_id AND p.round = @round AND p.university_no = ANY (@university_nos::integer[])
GROUP BY p.university_no;
