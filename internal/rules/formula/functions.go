package formula

import (
	"errors"
	"math"
)

type function struct {
	usage        string
	fewest, most int // arguments
	inPairs      bool
	apply        operation
}

const unlimited = math.MaxInt

var functions = map[string]function{
	"IF":     {usage: "condition, then, otherwise", fewest: 2, most: 3, apply: ifElse},
	"IFS":    {usage: "condition, value, condition, value, …", fewest: 2, most: unlimited, inPairs: true, apply: ifs},
	"SWITCH": {usage: "x, case, value, case, value, …, otherwise", fewest: 3, most: unlimited, apply: switchCase},

	"AND":   {usage: "condition, condition, …", fewest: 1, most: unlimited, apply: untilOneIs(false)},
	"OR":    {usage: "condition, condition, …", fewest: 1, most: unlimited, apply: untilOneIs(true)},
	"NOT":   {usage: "condition", fewest: 1, most: 1, apply: not},
	"TRUE":  {apply: func(*term) (Value, error) { return truthValue(true), nil }},
	"FALSE": {apply: func(*term) (Value, error) { return truthValue(false), nil }},

	"MIN":       {usage: "number, number, …", fewest: 1, most: unlimited, apply: extreme(-1)},
	"MAX":       {usage: "number, number, …", fewest: 1, most: unlimited, apply: extreme(1)},
	"SUM":       {usage: "number, number, …", fewest: 1, most: unlimited, apply: sum},
	"AVERAGE":   {usage: "number, number, …", fewest: 1, most: unlimited, apply: average},
	"ABS":       {usage: "number", fewest: 1, most: 1, apply: ofOneNumber(absolute)},
	"ROUND":     {usage: "number, decimals", fewest: 2, most: 2, apply: round(halfAwayFromZero)},
	"ROUNDDOWN": {usage: "number, decimals", fewest: 2, most: 2, apply: round(towardZero)},

	"ISBLANK":  {usage: "[column]", fewest: 1, most: 1, apply: isBlank},
	"N":        {usage: "[column]", fewest: 1, most: 1, apply: numberOrZero},
	"INDIRECT": {usage: "header", fewest: 1, most: 1, apply: indirect},
	"CEFR":     {usage: "level", fewest: 1, most: 1, apply: cefr},
	"AMONG":    {usage: "x, list", fewest: 2, most: 2, apply: among},
}

func ifElse(t *term) (Value, error) {
	switch holds, err := t.args[0].truth(); {
	case err != nil:
		return Value{}, err
	case holds:
		return t.args[1].value()
	case len(t.args) == 3:
		return t.args[2].value()
	}
	return truthValue(false), nil
}

func ifs(t *term) (Value, error) {
	for i := 0; i < len(t.args); i += 2 {
		if holds, err := t.args[i].truth(); err != nil {
			return Value{}, err
		} else if holds {
			return t.args[i+1].value()
		}
	}
	return Value{}, t.blameFirstColumn(t.node, "IFS has no true condition")
}

var errNoCase = errors.New("matches no case of SWITCH")

func switchCase(t *term) (Value, error) {
	subject, err := t.args[0].value()
	if err != nil {
		return Value{}, err
	}
	rest := t.args[1:]
	for ; len(rest) >= 2; rest = rest[2:] {
		candidate, err := rest[0].value()
		if err != nil {
			return Value{}, err
		}
		if equal, err := t.areEqual(subject, candidate); err != nil {
			return Value{}, err
		} else if equal {
			return rest[1].value()
		}
	}
	if len(rest) == 1 {
		return rest[0].value()
	}
	return Value{}, t.refuse(subject, errNoCase)
}

// untilOneIs makes AND and OR, which stop at the first argument that decides.
func untilOneIs(deciding bool) operation {
	return func(t *term) (Value, error) {
		for _, arg := range t.args {
			if holds, err := arg.truth(); err != nil || holds == deciding {
				return truthValue(deciding), err
			}
		}
		return truthValue(!deciding), nil
	}
}

func not(t *term) (Value, error) {
	holds, err := t.args[0].truth()
	return truthValue(!holds), err
}

func extreme(direction int) operation {
	return arithmetic(func(a, b Number) (Number, error) {
		if b.Compare(a) == direction {
			return b, nil
		}
		return a, nil
	})
}

var sum = arithmetic(Number.Plus)

func average(t *term) (Value, error) {
	total, err := sum(t)
	if err != nil {
		return Value{}, err
	}
	return t.result(total.number.over(Whole(int32(len(t.args)))))
}

func absolute(n Number) (Number, error) {
	if n.sign() < 0 {
		return n.negated(), nil
	}
	return n, nil
}

func round(mode rounding) operation {
	return arithmetic(func(n, decimals Number) (Number, error) { return n.rounded(decimals, mode) })
}

func isBlank(t *term) (Value, error) {
	v, err := t.args[0].value()
	return truthValue(err == nil && v.kind == blankKind), err
}

func numberOrZero(t *term) (Value, error) {
	switch v, err := t.args[0].value(); {
	case err != nil:
		return Value{}, err
	case v.isEmpty():
		return numberValue(Whole(0)), nil
	case v.isNumeric():
		return numberValue(v.number), nil
	default:
		return Value{}, t.args[0].refuse(v, ErrNotANumber)
	}
}

var errEmpty = errors.New("is empty")

// filled works out a term that must not be blank.
func (t *term) filled() (Value, error) {
	v, err := t.value()
	if err == nil && v.isEmpty() {
		err = t.refuse(v, errEmpty)
	}
	return v, err
}

func indirect(t *term) (Value, error) {
	const mostRemembered = 1000
	v, err := t.args[0].filled()
	if err != nil {
		return Value{}, err
	}
	header := v.String()
	cell := t.found[header]
	if cell == nil {
		if cell, err = t.find(Column{Header: header}); err != nil {
			return Value{}, err
		}
		if t.found == nil || len(t.found) == mostRemembered {
			t.found = map[string]func() Value{}
		}
		t.found[header] = cell
	}
	return cell(), nil
}

var errNoLevel = errors.New("is no level from A1 to C2")

func cefr(t *term) (Value, error) {
	v, err := t.args[0].value()
	if err != nil {
		return Value{}, err
	}
	var level int32
	switch folded, _ := v.asCompared(); folded {
	case "":
	case "a1", "α1":
		level = 1
	case "a2", "α2":
		level = 2
	case "b1", "β1":
		level = 3
	case "b2", "β2":
		level = 4
	case "c1", "γ1":
		level = 5
	case "c2", "γ2":
		level = 6
	default:
		return Value{}, t.args[0].refuse(v, errNoLevel)
	}
	return numberValue(Whole(level)), nil
}

func among(t *term) (Value, error) {
	wanted, err := t.args[0].filled()
	if err != nil {
		return Value{}, err
	}
	list, err := t.args[1].filled()
	if err != nil {
		return Value{}, err
	}
	for _, item := range list.asList() {
		if equal, err := t.areEqual(wanted, item); err != nil || equal {
			return truthValue(true), err
		}
	}
	return truthValue(false), nil
}
