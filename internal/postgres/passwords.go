package postgres

import (
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"
)

// These follow libpq, as pgx does. To net/url, a # or a ? would end a password.
var (
	passwordInURL = regexp.MustCompile(`(postgres(?:ql)?://[^:/\s]*):\S*@`)
	urlParts      = regexp.MustCompile(`(?s)^(postgres(?:ql)?://)(?:([^:@/]*)[^@/]*(@))?([^?]*)\??(.*)$`)
	setting       = regexp.MustCompile(`(\w+)\s*=\s*(?:'(?:\\.|[^'\\])*'|(?:\\.|\S)*)`)
)

// HidePasswords removes the password from any database URL in text.
func HidePasswords(text string) string { return passwordInURL.ReplaceAllString(text, "$1@") }

// forClientProgram is the connection string without its passwords, and without the options that only pgx knows.
func forClientProgram(config *pgx.ConnConfig) string {
	unwanted := func(key string) bool {
		_, serverSetting := config.RuntimeParams[key]
		onlyPgxKnows := strings.HasPrefix(key, "pool_") || strings.HasSuffix(key, "_cache_capacity") ||
			key == "default_query_exec_mode"
		return serverSetting && key != "options" || onlyPgxKnows || key == "password" || key == "sslpassword"
	}
	parts := urlParts.FindStringSubmatch(config.ConnString())
	if parts == nil {
		return HidePasswords(setting.ReplaceAllStringFunc(config.ConnString(), func(text string) string {
			if unwanted(setting.FindStringSubmatch(text)[1]) {
				return ""
			}
			return text
		}))
	}
	options := slices.DeleteFunc(strings.Split(parts[5], "&"), func(option string) bool {
		key, _, _ := strings.Cut(option, "=")
		key, err := url.PathUnescape(key)
		return err != nil || unwanted(strings.TrimSpace(key))
	})
	return strings.TrimSuffix(strings.Join(parts[1:5], "")+"?"+strings.Join(options, "&"), "?")
}
