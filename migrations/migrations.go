// Package migrations embeds the goose migrations, the only source of the schema.
// A released migration is never edited.
//
// It is not a public Go API: it may change in any release.
package migrations

import "embed"

// Files holds the migrations. All that are pending run in one transaction.
//
//go:embed *.sql
var Files embed.FS
