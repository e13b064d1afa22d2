// Package db is what sqlc generates from db/queries and the migrations.
//
// It is not a public Go API: it may change in any release. The public
// interfaces are the erasmus command and the views of the report schema.
package db

//go:generate go tool sqlc generate --file ../sqlc.yaml
