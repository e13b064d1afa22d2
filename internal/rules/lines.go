package rules

import (
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// key is a value's place in the file's structure, such as the formula of the second points.
type key struct {
	name  string
	nth   int // in a list, from 0
	field string
}

type lineRange struct{ first, last int }

// lineIndex says where the values are, which the decoder does not.
type lineIndex map[key]lineRange

// of falls back on the section of a key that the file lacks.
func (index lineIndex) of(k key) lineRange {
	if lines, ok := index[k]; ok {
		return lines
	}
	return index[key{name: k.name, nth: k.nth}]
}

// indexLines takes a file that the decoder has accepted, and that is within the limits.
func indexLines(source string) lineIndex {
	var (
		parser   unstable.Parser
		index    = lineIndex{}
		section  key
		sections = map[string]int{}
	)
	var add func(key, *unstable.Node)
	add = func(k key, node *unstable.Node) {
		switch node.Kind {
		case unstable.KeyValue:
			name := string(node.Value().Next().Data)
			if k.name == "" {
				k.name = name
			} else {
				k.field = name
			}
			add(k, node.Value())
		case unstable.Array:
			for element := node.Child(); element != nil; element, k.nth = element.Next(), k.nth+1 {
				add(k, element)
			}
		default:
			shape := parser.Shape(node.Raw)
			opening, _, _ := strings.Cut(string(parser.Raw(node.Raw)), "\n")
			if opening == "'''" || opening == `"""` {
				shape.Start.Line++ // that line break is no part of the text
			}
			index[k] = lineRange{shape.Start.Line, shape.End.Line}
			for field := node.Child(); field != nil && node.Kind == unstable.InlineTable; field = field.Next() {
				add(k, field)
			}
		}
	}
	for parser.Reset([]byte(source)); parser.NextExpression(); {
		node := parser.Expression()
		if node.Kind != unstable.KeyValue {
			node = node.Child()
			name := string(node.Data)
			section = key{name: name, nth: sections[name]}
			sections[name]++
		}
		add(section, node)
	}
	return index
}
