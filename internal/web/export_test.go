package web

// Patterns lists the routes.
func Patterns() (patterns []string) {
	for _, r := range (&Server{lanes: new(lanes)}).routes() {
		patterns = append(patterns, r.pattern)
	}
	return patterns
}

// Pages lists the templates of pages.
func Pages() (names []string) {
	for name := range templates() {
		names = append(names, name)
	}
	return names
}
