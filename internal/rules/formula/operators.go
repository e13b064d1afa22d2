package formula

// operatorsByPrecedence starts with those that bind least. Signs, and then %, bind more than any.
var operatorsByPrecedence = []map[string]operation{
	{
		"=":  equality(true),
		"<>": equality(false),
		"<":  ordering(func(order int) bool { return order < 0 }),
		"<=": ordering(func(order int) bool { return order <= 0 }),
		">":  ordering(func(order int) bool { return order > 0 }),
		">=": ordering(func(order int) bool { return order >= 0 }),
	},
	{"&": concatenate},
	{"+": arithmetic(Number.Plus), "-": arithmetic(Number.minus)},
	{"*": arithmetic(Number.times), "/": divide},
}

var signs = map[string]operation{
	"+": ofOneNumber(func(n Number) (Number, error) { return n, nil }),
	"-": ofOneNumber(func(n Number) (Number, error) { return n.negated(), nil }),
}

var percent = ofOneNumber(func(n Number) (Number, error) { return n.over(Whole(100)) })

func ofOneNumber(apply func(Number) (Number, error)) operation {
	return func(t *term) (Value, error) {
		n, err := t.args[0].number()
		if err != nil {
			return Value{}, err
		}
		return t.result(apply(n))
	}
}

// arithmetic combines the arguments from left to right.
func arithmetic(combine func(a, b Number) (Number, error)) operation {
	return func(t *term) (Value, error) {
		total, err := t.args[0].number()
		if err != nil {
			return Value{}, err
		}
		for _, arg := range t.args[1:] {
			next, err := arg.number()
			if err != nil {
				return Value{}, err
			}
			if total, err = combine(total, next); err != nil {
				return t.result(total, err)
			}
		}
		return numberValue(total), nil
	}
}

func divide(t *term) (Value, error) {
	a, b, err := t.twoValues()
	switch {
	case err != nil:
		return Value{}, err
	case !a.isNumeric():
		return Value{}, t.args[0].refuse(a, ErrNotANumber)
	case !b.isNumeric():
		return Value{}, t.args[1].refuse(b, ErrNotANumber)
	case b.number.sign() != 0:
		return t.result(a.number.over(b.number))
	}
	return Value{}, t.blameFirstColumn(t.args[1].node, "division by zero")
}

// twoValues works out both sides of an operator.
func (t *term) twoValues() (a, b Value, err error) {
	if a, err = t.args[0].value(); err == nil {
		b, err = t.args[1].value()
	}
	return a, b, err
}

func concatenate(t *term) (Value, error) {
	a, b, err := t.twoValues()
	if err != nil {
		return Value{}, err
	}
	joined := a.String() + b.String()
	if len(joined) > maxTextBytes {
		return Value{}, errorAt(t.offset, "a joined text is longer than %d bytes", maxTextBytes)
	}
	return textValue(joined), nil
}

func equality(wanted bool) operation {
	return func(t *term) (Value, error) {
		a, b, err := t.twoValues()
		if err != nil {
			return Value{}, err
		}
		equal, err := t.areEqual(a, b)
		return truthValue(equal == wanted), err
	}
}

// areEqual refuses a cell that could be either of two numbers, or that is an error.
func (t *term) areEqual(a, b Value) (bool, error) {
	switch {
	case a.doubtBeside(b):
		return false, t.refuse(a, ErrNotANumber)
	case b.doubtBeside(a):
		return false, t.refuse(b, ErrNotANumber)
	}
	return a.equals(b), nil
}

// ordering refuses TRUE and FALSE too, or 5 < [GPA] < 7 would be true for everyone.
func ordering(holds func(order int) bool) operation {
	return func(t *term) (Value, error) {
		a, b, err := t.twoValues()
		switch {
		case err != nil:
			return Value{}, err
		case a.kind == truthKind && a.cell == nil:
			return Value{}, errorAt(t.offset, "comparisons cannot be chained, so write AND(a < b, b < c)")
		case a.kind != numberKind:
			return Value{}, t.args[0].refuse(a, ErrNotANumber)
		case b.kind != numberKind:
			return Value{}, t.args[1].refuse(b, ErrNotANumber)
		}
		return truthValue(holds(a.number.Compare(b.number))), nil
	}
}
