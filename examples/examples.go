// Package examples holds the files from which the console makes a call to try. It is no API for other programs.
package examples

import _ "embed"

// The students' table and the universities'.
var (
	//go:embed students.csv
	Students []byte
	//go:embed universities.csv
	Universities []byte
)
