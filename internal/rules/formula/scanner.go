package formula

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"erasmus/internal/usertext"
)

type token struct {
	kind   tokenKind
	offset int
	text   string // of a text or a header, without its marks and escapes
}

type tokenKind uint8

const (
	endToken    tokenKind = iota
	numberToken           // 8.5
	textToken             // "yes"
	headerToken           // [GPA]
	wordToken             // IF, TRUE, university
	symbolToken           // <=, (, ;
)

func (t token) is(symbol string) bool { return t.kind == symbolToken && t.text == symbol }

var (
	numberPattern = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`)
	wordPattern   = regexp.MustCompile(`^[\pL_$][\pL\pN_$.]*`)
	symbolPattern = regexp.MustCompile(`^(<>|<=|>=|[-+*/%&=<>(),;])`)
)

// scan splits a formula into tokens, of which the last is an endToken.
func scan(source string) ([]token, error) {
	var tokens []token
	for offset := 0; ; {
		rest := strings.TrimLeftFunc(source[offset:], unicode.IsSpace)
		if rest == "" {
			return append(tokens, token{kind: endToken, offset: offset}), nil
		}
		offset = len(source) - len(rest)
		next, length, err := scanToken(rest, offset)
		if err != nil {
			return nil, err
		}
		tokens, offset = append(tokens, next), offset+length
	}
}

// scanToken reads the token with which rest starts, and says how many bytes it takes.
func scanToken(rest string, offset int) (_ token, length int, _ error) {
	if text := numberPattern.FindString(rest); text != "" {
		return token{numberToken, offset, text}, len(text), nil
	}
	if text := wordPattern.FindString(rest); text != "" {
		return token{wordToken, offset, text}, len(text), nil
	}
	if text := symbolPattern.FindString(rest); text != "" {
		return token{symbolToken, offset, text}, len(text), nil
	}
	switch first, _ := utf8.DecodeRuneInString(rest); first {
	case '"':
		return scanText(rest, offset)
	case '[':
		return scanHeader(rest, offset)
	case '“', '”', '„', '«', '»', '‘', '’', '\'':
		return token{}, 0, errorAt(offset, `text goes between straight double quotes, as in "yes"`)
	case '^':
		return token{}, 0, errorAt(offset, "there is no ^ for powers; multiply instead")
	default:
		return token{}, 0, errorAt(offset, "%s has no meaning in a formula; correct it", usertext.Quote(string(first)))
	}
}

// scanText reads "text", in which two quotes stand for one.
func scanText(rest string, offset int) (token, int, error) {
	for i := 1; i < len(rest); i++ {
		if strings.HasPrefix(rest[i:], `""`) {
			i++
		} else if rest[i] == '"' {
			return token{textToken, offset, strings.ReplaceAll(rest[1:i], `""`, `"`)}, i + 1, nil
		}
	}
	return token{}, 0, errorAt(offset, `this text has no closing "; add one`)
}

// headerEscapes is how Excel writes some characters of a header.
var headerEscapes = strings.NewReplacer("''", "'", "'[", "[", "']", "]", "'#", "#", "'@", "@")

// scanHeader reads [Header], [@Header] or [@[Header]]. A header may have pairs of brackets of its own.
func scanHeader(rest string, offset int) (token, int, error) {
	length := bracketsLength(rest)
	if length == 0 {
		return token{}, 0, errorAt(offset, "this column has no closing ]; add one")
	}
	header := strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(rest[1:length-1]), "@"))
	if header != "" && bracketsLength(header) == len(header) {
		header = strings.TrimSpace(header[1 : len(header)-1])
	}
	if header == "" {
		return token{}, 0, errorAt(offset, "write a column's header between the brackets, as in [GPA]")
	}
	return token{headerToken, offset, headerEscapes.Replace(header)}, length, nil
}

// bracketsLength measures text from the [ with which it starts to the matching ], or is 0.
func bracketsLength(text string) int {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\'':
			if i+1 < len(text) && strings.IndexByte("'[]", text[i+1]) >= 0 {
				i++
			}
		case '[':
			depth++
		case ']':
			if depth--; depth == 0 {
				return i + 1
			}
		}
		if depth <= 0 {
			break
		}
	}
	return 0
}
