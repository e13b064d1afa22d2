package postgres

import "regexp"

// This follows libpq, as pgx does. To net/url, a # or a ? would end a password.
var passwordInURL = regexp.MustCompile(`(postgres(?:ql)?://[^:/\s]*):\S*@`)

// HidePasswords removes the password from any database URL in text.
func HidePasswords(text string) string { return passwordInURL.ReplaceAllString(text, "$1@") }
