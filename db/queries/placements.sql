-- name: PlacementPageCopy :copyfrom
INSERT INTO erasmus.placement_pages (call_id, round, page, ranks, university_nos, choices, statuses, scores, tiebreaks)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9);

-- name: PlacementPageStream :many
SELECT page, ranks, university_nos, choices, statuses
FROM erasmus.placement_pages
WHERE call_id = @call_id AND round = @round AND page BETWEEN @first_page AND @last_page;

-- name: PlacementListMerits :many
SELECT scores, tiebreaks FROM erasmus.placement_pages WHERE call_id = @call_id AND round = @round ORDER BY page;
