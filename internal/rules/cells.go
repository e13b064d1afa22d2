package rules

import (
	"errors"
	"fmt"
	"strings"
	"sync"

	"erasmus/internal/call"
	"erasmus/internal/rules/formula"
)

// cells gives formulas the cells of the student and the university at hand, and reads each only once.
type cells struct {
	tables call.Tables

	student     call.StudentNo
	application call.Application
	university  call.UniversityNo

	found  map[formula.Column]foundColumn
	styles []call.NumberStyle // of the students' kept columns, once needed
	err    error              // of reading the applications for those
}

type foundColumn struct {
	cell func() formula.Value
	err  error
}

// lookUp is a formula.Lookup.
func (c *cells) lookUp(column formula.Column) (func() formula.Value, error) {
	const mostRemembered = 10_000 // INDIRECT can ask for any text
	found, known := c.found[column]
	if !known {
		if column.OfUniversity {
			found.cell, found.err = c.universityColumn(column)
		} else {
			found.cell, found.err = c.studentColumn(column)
		}
		if len(c.found) < mostRemembered {
			c.found[column] = found
		}
	}
	return found.cell, found.err
}

func (c *cells) studentColumn(column formula.Column) (func() formula.Value, error) {
	source, err := findStudentColumn(c.tables.Headers, column)
	if err != nil {
		return nil, err
	}
	read := c.studentReader(column, source)
	var (
		value formula.Value
		of    call.StudentNo
	)
	return func() formula.Value {
		if of != c.student {
			value, of = read(), c.student
		}
		return value
	}, nil
}

func (c *cells) studentReader(column formula.Column, source source) func() formula.Value {
	a := &c.application
	asTyped := newColumnReader(column, func() *call.NumberStyle { return &call.NumberStyle{} })
	asStored := func(score call.Score) formula.Value {
		return formula.Cell{Column: column, Text: score.String(), Digits: score.String()}.Value()
	}
	switch source.role {
	case call.RoleID:
		return func() formula.Value { return asTyped(a.ID) }
	case call.RoleName:
		return func() formula.Value { return asTyped(a.Name) }
	case call.RoleScore, call.RoleRank:
		return func() formula.Value { return asStored(a.Score) }
	case call.RoleTiebreak:
		return func() formula.Value { return asStored(a.Tiebreak) }
	case call.RoleChoice:
		return func() formula.Value { return c.choice(column, source.place) }
	default:
		kept := newColumnReader(column, func() *call.NumberStyle { return c.studentStyle(source.place) })
		return func() formula.Value { return kept(a.KeptAt(source.place)) }
	}
}

// choice is the student's nth choice, which equals both its code and its name. For 0, it is the list of their codes.
func (c *cells) choice(column formula.Column, nth int) formula.Value {
	cell, choices := formula.Cell{Column: column}, c.application.Choices
	if nth == 0 {
		codes := make([]string, len(choices))
		for i, university := range choices {
			codes[i] = c.tables.Universities.At(university).Code
		}
		cell.Text = strings.Join(codes, "; ")
	} else if nth <= len(choices) {
		university := c.tables.Universities.At(choices[nth-1])
		cell.Text, cell.Digits, cell.Synonym = university.Code, university.Code, university.Name
	}
	return cell.Value()
}

func (c *cells) studentStyle(kept int) *call.NumberStyle {
	if c.styles == nil {
		c.styles = make([]call.NumberStyle, len(c.tables.Headers.Kept))
		c.err = c.tables.EachApplication(func(_ call.StudentNo, application call.Application) error {
			for i := range c.styles {
				observe(&c.styles[i], application.KeptAt(i))
			}
			return nil
		})
	}
	return &c.styles[kept]
}

func (c *cells) universityColumn(column formula.Column) (func() formula.Value, error) {
	source, err := findUniversityColumn(c.tables.Headers, column)
	if err != nil {
		return nil, err
	}
	textOf := func(u call.University) string {
		switch source.role {
		case call.RoleCode:
			return u.Code
		case call.RoleUniversity:
			return u.Name
		case call.RoleSeats:
			return fmt.Sprint(u.Seats)
		default:
			return call.CellAt(u.Kept.Split(), source.place)
		}
	}
	read := newColumnReader(column, sync.OnceValue(func() *call.NumberStyle {
		var style call.NumberStyle
		for _, university := range c.tables.Universities {
			observe(&style, textOf(university))
		}
		return &style
	}))
	// Only on demand, since one student's save looks at a few of them.
	values := make([]*formula.Value, len(c.tables.Universities)+1)
	values[call.None] = new(formula.Value)
	return func() formula.Value {
		if values[c.university] == nil {
			values[c.university] = new(read(textOf(c.tables.Universities.At(c.university))))
		}
		return *values[c.university]
	}, nil
}

// newColumnReader reads a column's cells, and its numbers as in a score column. Most columns have few different
// cells, so it remembers the first.
func newColumnReader(column formula.Column, style func() *call.NumberStyle) func(text string) formula.Value {
	const mostRemembered = 4096
	remembered := map[string]formula.Value{}
	return func(text string) formula.Value {
		value, known := remembered[text]
		if known {
			return value
		}
		cell := formula.Cell{Column: column, Text: text}
		cell.Digits, cell.Doubt = digitsOf(text, style)
		if value = cell.Value(); len(remembered) < mostRemembered {
			remembered[text] = value
		}
		return value
	}
}

var errPercentage = errors.New("is a percentage among plain numbers, so write them all in one way")

// digitsOf gives a cell's number in plain digits. It asks for the style of the column only if it must.
func digitsOf(text string, style func() *call.NumberStyle) (digits string, doubt error) {
	sign, unsigned := cutSign(text)
	if call.IsAmbiguousNumber(unsigned) {
		number, settled := style().Decimal(unsigned)
		if !settled {
			return "", fmt.Errorf("could be %s or %s, so write %s0 or %[2]s", number, number*1000, unsigned)
		}
		return sign + number.String(), nil
	}
	digits = call.PlainNumberOrPercentage(unsigned)
	if strings.Contains(unsigned, "%") {
		if number, err := call.ParseScore(digits); err == nil && number > 0 && !style().IsAllFractions() {
			return "", errPercentage
		}
	}
	return sign + digits, nil
}

func observe(style *call.NumberStyle, text string) {
	if _, unsigned := cutSign(text); !call.IsAmbiguousNumber(unsigned) {
		style.Observe(call.PlainNumber(unsigned))
	}
}

func cutSign(text string) (sign, unsigned string) {
	for _, minus := range []string{"-", "−"} {
		if rest, ok := strings.CutPrefix(text, minus); ok {
			return "-", rest
		}
	}
	return "", text
}
