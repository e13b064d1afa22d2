package postgres

import (
	"os"
	"slices"
	"strings"
)

// describesServer is true of PGHOST, PGSERVICE, PGOPTIONS, PGDATA and their like.
// The time zone and the application's name suit any server.
func describesServer(name string) bool {
	name = strings.ToUpper(name) // Windows takes any case
	return strings.HasPrefix(name, "PG") && name != "PGTZ" && name != "PGAPPNAME"
}

// ForgetOtherServers unsets the variables that describe some other server, for a process that uses one of its own.
// No URL can do that: pgx fails on a PGSERVICE that it cannot find, whatever the URL says.
func ForgetOtherServers() error {
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); describesServer(name) {
			if err := os.Unsetenv(name); err != nil {
				return err
			}
		}
	}
	return nil
}

// ProgramEnvironment is the environment for PostgreSQL's programs: ours, without those variables.
func ProgramEnvironment() []string {
	return slices.DeleteFunc(os.Environ(), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		return describesServer(name)
	})
}
