// Package examples holds the files from which the console makes a call to try. It is no API for other programs.
package examples

import _ "embed"

// Those who have applied, all who may, the universities, and the rules with their questions.
var (
	//go:embed students.csv
	Students []byte
	//go:embed registry.csv
	Registry []byte
	//go:embed agreements.csv
	Agreements []byte
	//go:embed form.toml
	Form []byte
)
