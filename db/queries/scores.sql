-- name: ScorePageCopy :copyfrom
INSERT INTO erasmus.score_pages (call_id, round, page, general_scores, general_tiebreaks, starts, scores, tiebreaks,
                                 verdicts, eligibilities, reasons, points, points_starts, points_by_choice)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14);

-- name: ScorePageList :many
SELECT * FROM erasmus.score_pages
WHERE call_id = @call_id AND round = @round AND page BETWEEN @first_page AND @last_page
ORDER BY page;

-- name: ScoreStreamGeneralOrder :many
-- Those without a score come last, in import order. Only a lottery needs the applications, for their ids.
SELECT s.student_no
FROM (SELECT (p.page * 100 + generate_subscripts(p.general_scores, 1))::integer AS student_no,
             nullif(unnest(p.general_scores), -1) AS score, unnest(p.general_tiebreaks) AS tiebreak,
             unnest(ARRAY(
                 SELECT sha256(convert_to(@seed::text || ':' || coalesce(a.student, a.student_no::text), 'UTF8'))
                 FROM erasmus.applications a
                 WHERE @seed::text <> '' AND a.call_id = p.call_id AND erasmus.in_force(a.since, a.until, p.round)
                   AND a.student_no BETWEEN p.page * 100 + 1 AND p.page * 100 + cardinality(p.general_scores)
                 ORDER BY a.student_no)) AS ticket
      FROM erasmus.score_pages p
      WHERE p.call_id = @call_id AND p.round = @round) s
ORDER BY CASE WHEN @lower_is_better::boolean THEN -s.score ELSE s.score END DESC NULLS LAST,
         CASE WHEN s.score IS NULL THEN -s.student_no ELSE s.tiebreak END DESC, s.ticket, s.student_no;
