package cli

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"erasmus/internal/intake"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/textfile"
	"erasmus/internal/postgres/backup"
	"erasmus/internal/refusal"
	"erasmus/internal/store"
)

// The script core-ways-out has the refusals that a few lines of text can bring about.
func TestWayOutIsAddedHoweverDeeplyARefusalIsWrapped(t *testing.T) {
	t.Parallel()
	file, row := refusal.Place{File: "f"}, refusal.Place{File: "f", Row: 2}
	sheets := []string{"Autumn", "Spring"}
	western, err := textfile.Named("windows-1252")
	if err != nil {
		t.Fatal(err)
	}
	var list refusal.List
	list.Add(row.Wrap(sheet.ErrNotText))
	list.Add(row.Errorf("a plain problem"))
	list.Add(row.Wrap(sheet.ErrNotText))
	const notText = "f:2: a cell has bytes that are not text; save the file as CSV UTF-8, " +
		"or name its encoding with --encoding"

	tests := []struct {
		err  error
		want string
	}{
		{
			errors.Join(fmt.Errorf("before\n%w\nafter", list.Err()), errors.New("another")),
			"before\n" + notText + "\nf:2: a plain problem\n" + notText + "\nafter\nanother",
		},
		{
			file.Wrap(intake.AmbiguousSheetError{Wanted: intake.Students, Sheets: sheets}),
			`f: the students could be on the sheets "Autumn" and "Spring"; choose one with --sheet NAME`,
		},
		{
			file.Wrap(intake.AmbiguousSheetError{Wanted: intake.Universities, Sheets: sheets}),
			`f: the universities could be on the sheets "Autumn" and "Spring"; ` +
				"save the right one by itself and pass it to --universities",
		},
		{
			row.Wrap(textfile.MixedEncodingsError{UTF8Line: 1}),
			"f:2: this line is not UTF-8, but line 1 is: the file mixes encodings; " +
				"correct it and save it as CSV UTF-8, or pass --encoding",
		},
		{
			file.Wrap(textfile.UnknownCodePageError{Tried: western, OddWord: "Ga³¹zka"}),
			`f: the file is not UTF-8, and as windows-1252 it has the unlikely word "Ga³¹zka"; ` +
				"save it as CSV UTF-8, or name its code page with --encoding (such as windows-1250)",
		},
		{
			store.IncompleteRoundError{Call: "spring", Round: 2},
			"call spring was changed outside erasmus: round 2 is not whole, as `erasmus verify` shows; " +
				"restore it from a backup",
		},
		{
			backup.ForeignDumpError{Name: "f"},
			"f is not a backup of erasmus; make one with `erasmus db backup`",
		},
	}
	for _, test := range tests {
		if got := withWayOut(test.err); got != test.want {
			t.Errorf("got  %s\nwant %s", got, test.want)
		}
	}
}

// A page shows the same messages, and has no commands or flags.
func TestNoMessageBelowTheCommandLineNamesACommandOrAFlag(t *testing.T) {
	t.Parallel()
	var commands []string
	for _, cmd := range new(app).rootCommand().Commands() {
		commands = append(commands, cmd.Name())
	}
	forbidden := regexp.MustCompile(`(^|\W)--[a-z]+|\berasmus (` + strings.Join(commands, "|") + `)\b`)

	messages := 0
	err := filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if path == filepath.Join("..", "cli") {
			return fs.SkipDir
		}
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			// A literal without a space is no message, and may be a flag of one of PostgreSQL's programs.
			if literal, ok := node.(*ast.BasicLit); ok && strings.Contains(literal.Value, " ") {
				messages++
				if forbidden.MatchString(literal.Value) {
					t.Errorf("%s: %s", path, literal.Value)
				}
			}
		}
		return nil
	})
	if err != nil || messages == 0 {
		t.Errorf("read %d messages: %v", messages, err)
	}
}
