package formula

import (
	"maps"
	"slices"
	"strings"

	"erasmus/internal/usertext"
)

// node is a constant, a column, or an operator or a function with its arguments.
type node struct {
	offset             int
	constant           Value
	column             Column
	apply              operation
	args               []*node
	mentionsUniversity bool
}

func applying(apply operation, offset int, args ...*node) *node {
	mentions := slices.ContainsFunc(args, func(arg *node) bool { return arg.mentionsUniversity })
	return &node{offset: offset, apply: apply, args: args, mentionsUniversity: mentions}
}

// firstColumn is the leftmost that the node names, or zero.
func (n *node) firstColumn() Column {
	for _, arg := range n.args {
		if column := arg.firstColumn(); column.Header != "" {
			return column
		}
	}
	return n.column
}

// parser reads tokens by recursive descent.
type parser struct {
	tokens    []token
	next      int
	depth     int
	separator token // the first between two arguments
	columns   []Column
	indirect  []Column
	doubts    []*Error
}

// Parse reads a formula. Its error is an *Error.
func Parse(source string) (*Formula, error) {
	characters := 0
	for offset := range source {
		if characters++; characters > MaxLength {
			return nil, errorAt(offset, "a formula may have only %d characters; split it into several", MaxLength)
		}
	}
	tokens, err := scan(source)
	if err != nil {
		return nil, err
	}
	p := &parser{tokens: tokens}
	if p.peek().is("=") {
		p.take()
	}
	root, err := p.expression(0)
	if err != nil {
		return nil, err
	}
	if p.peek().kind != endToken {
		return nil, p.unexpectedAfterValue()
	}
	return &Formula{source: source, root: root, columns: p.columns, indirect: p.indirect, doubts: p.doubts}, nil
}

func (p *parser) peek() token { return p.tokens[p.next] }

func (p *parser) take() token {
	taken := p.peek()
	if taken.kind != endToken {
		p.next++
	}
	return taken
}

// expression reads operands that are joined by the operators of a level of precedence, or of a higher one.
func (p *parser) expression(level int) (*node, error) {
	if level == len(operatorsByPrecedence) {
		return p.percentage()
	}
	left, err := p.expression(level + 1)
	if err != nil {
		return nil, err
	}
	for p.peek().kind == symbolToken && operatorsByPrecedence[level][p.peek().text] != nil {
		operator := p.take()
		right, err := p.expression(level + 1)
		if err != nil {
			return nil, err
		}
		left = applying(operatorsByPrecedence[level][operator.text], operator.offset, left, right)
	}
	return left, nil
}

func (p *parser) percentage() (*node, error) {
	operand, err := p.signed()
	for err == nil && p.peek().is("%") {
		operand = applying(percent, p.take().offset, operand)
	}
	return operand, err
}

func (p *parser) signed() (*node, error) {
	if !p.peek().is("-") && !p.peek().is("+") {
		return p.operand()
	}
	sign := p.take()
	operand, err := p.signed()
	if err != nil {
		return nil, err
	}
	return applying(signs[sign.text], sign.offset, operand), nil
}

func (p *parser) operand() (*node, error) {
	switch first := p.take(); {
	case first.kind == numberToken:
		number, err := ParseNumber(first.text)
		if err != nil {
			return nil, errorAt(first.offset, "this number %v; shorten it", err)
		}
		return &node{offset: first.offset, constant: numberValue(number)}, nil
	case first.kind == textToken:
		return &node{offset: first.offset, constant: textValue(first.text)}, nil
	case first.kind == headerToken:
		return p.reference(first.offset, Column{Header: first.text}), nil
	case first.kind == wordToken:
		return p.afterWord(first)
	case first.is("("):
		inside, err := p.bracketed(first, "")
		if err != nil {
			return nil, err
		}
		return inside[0], nil
	default:
		return nil, errorAt(first.offset, "a value is missing here; write a number, a [column] or a function")
	}
}

func (p *parser) reference(offset int, column Column) *node {
	p.columns = append(p.columns, column)
	return &node{offset: offset, column: column, mentionsUniversity: column.OfUniversity}
}

func (p *parser) afterWord(word token) (*node, error) {
	switch name := strings.ToUpper(word.text); {
	case p.peek().kind == headerToken && (name == "STUDENT" || name == "UNIVERSITY"):
		return p.reference(word.offset, Column{OfUniversity: name == "UNIVERSITY", Header: p.take().text}), nil
	case p.peek().kind == headerToken:
		return nil, errorAt(word.offset, "there is no table %s; write [Header] for the student's cell, "+
			"or university[Header]", usertext.Quote(word.text))
	case p.peek().is("("):
		return p.call(word, name)
	case name == "TRUE" || name == "FALSE":
		return &node{offset: word.offset, constant: truthValue(name == "TRUE")}, nil
	}
	return nil, errorAt(word.offset, `%s has no meaning by itself; write a column by its header in square brackets, `+
		`as in [GPA], and text in double quotes`, usertext.Quote(word.text))
}

func (p *parser) call(word token, name string) (*node, error) {
	called, known := functions[name]
	if !known {
		return nil, errorAt(word.offset, "there is no function %s; write one of %s",
			usertext.Quote(word.text), strings.Join(slices.Sorted(maps.Keys(functions)), ", "))
	}
	args, err := p.bracketed(p.take(), name)
	if err != nil {
		return nil, err
	}
	if len(args) < called.fewest || len(args) > called.most || called.inPairs && len(args)%2 != 0 {
		return nil, errorAt(word.offset, "%s has the wrong number of arguments (%d); write %[1]s(%[3]s)",
			name, len(args), called.usage)
	}
	if name == "INDIRECT" {
		p.indirect = append(p.indirect, args[0].column)
	}
	return applying(called.apply, word.offset, args...), nil
}

// bracketed reads up to the bracket that closes opening: one expression, or the arguments of a function.
func (p *parser) bracketed(opening token, function string) ([]*node, error) {
	areArguments := function != ""
	if p.depth++; p.depth > MaxDepth {
		return nil, errorAt(opening.offset, "a formula may have only %d levels of brackets; simplify it", MaxDepth)
	}
	var inside []*node
	for more := !areArguments || !p.peek().is(")"); more; {
		expression, err := p.expression(0)
		if err != nil {
			return nil, err
		}
		inside = append(inside, expression)
		if more = areArguments && (p.peek().is(",") || p.peek().is(";")); more {
			p.questionComma(function)
			if err := p.takeSeparator(); err != nil {
				return nil, err
			}
		}
	}
	switch {
	case p.peek().kind == endToken:
		return nil, errorAt(opening.offset, "this bracket is never closed; add a )")
	case !p.peek().is(")"):
		return nil, p.unexpectedAfterValue()
	}
	p.take()
	p.depth--
	return inside, nil
}

// questionComma looks at a comma between two digits, where two arguments would make no sense: [GPA] * 0,7 would be
// 0, and in AND([GPA] >= 7,5) the 5 would be a condition.
func (p *parser) questionComma(function string) {
	before, comma, after := p.tokens[p.next-1], p.peek(), p.tokens[p.next+1]
	if !comma.is(",") || before.kind != numberToken || after.kind != numberToken ||
		after.offset != before.offset+len(before.text)+1 {
		return
	}
	operator, following := p.tokens[p.next-2], p.tokens[p.next+2]
	isZeroFactor := before.text == "0" && (operator.is("*") || operator.is("/"))
	isCondition := (function == "AND" || function == "OR") && (following.is(",") || following.is(")"))
	if isZeroFactor || isCondition {
		p.doubts = append(p.doubts, errorAt(comma.offset, "this comma parts two arguments; "+
			"if it is a decimal mark, write %s.%s", before.text, after.text))
	}
}

// takeSeparator refuses a mix, in which a comma is most likely meant as a decimal mark.
func (p *parser) takeSeparator() error {
	separator := p.take()
	if p.separator.text == "" {
		p.separator = separator
	}
	if separator.text == p.separator.text {
		return nil
	}
	comma := separator
	if !comma.is(",") {
		comma = p.separator
	}
	return errorAt(comma.offset, "the formula has both commas and semicolons; "+
		"write decimals with a point, as in 0.5, and put only one of the two between arguments")
}

func (p *parser) unexpectedAfterValue() error {
	switch found := p.peek(); {
	case found.is(",") && p.tokens[p.next-1].kind == numberToken && p.tokens[p.next+1].kind == numberToken:
		return errorAt(found.offset, "write decimals with a point, as in 0.5, and thousands with no mark")
	case found.is(",") || found.is(";"):
		return errorAt(found.offset, "%s goes only between a function's arguments; check the brackets",
			usertext.Quote(found.text))
	case found.is(")"):
		return errorAt(found.offset, "this bracket closes none; delete it, or add a (")
	default:
		return errorAt(found.offset, "an operator is missing here; write one such as + or *")
	}
}
