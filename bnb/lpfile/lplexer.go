package lpfile

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endOfText tokenKind = iota
	nameToken
	numberToken
	signToken // value is +1 or -1
	lessToken
	greaterToken
	equalToken
	colonToken
	symbolToken // anything else, one character or "->"
)

type token struct {
	kind       tokenKind
	text       string
	value      float64
	at         int
	startsLine bool
}

func (t token) isComparison() bool {
	return t.kind == lessToken || t.kind == greaterToken || t.kind == equalToken
}

// is reports whether the token is the given lower-case word, in any case.
func (t token) is(word string) bool { return t.kind == nameToken && strings.EqualFold(t.text, word) }

func (t token) String() string {
	if t.kind == endOfText {
		return "the end of the text"
	}
	return quote(t.text)
}

// operators lists the tokens of fixed spelling, longer ones first.
// The typographic forms come with text pasted from documents.
var operators = []token{
	{text: "->", kind: symbolToken},
	{text: "+", kind: signToken, value: 1},
	{text: "-", kind: signToken, value: -1}, {text: "−", kind: signToken, value: -1}, {text: "–", kind: signToken, value: -1},
	{text: "<=", kind: lessToken}, {text: "=<", kind: lessToken}, {text: "<", kind: lessToken}, {text: "≤", kind: lessToken},
	{text: ">=", kind: greaterToken}, {text: "=>", kind: greaterToken}, {text: ">", kind: greaterToken}, {text: "≥", kind: greaterToken},
	{text: "==", kind: equalToken}, {text: "=", kind: equalToken},
	{text: ":", kind: colonToken},
}

const (
	neverInName  = "+-<>=:\\*^−–≤≥·×²³"
	neverStarts  = ".,;/()[]"
	neverEnds    = ",;"
	bracketsOpen = "([{"
	bracketsShut = ")]}"
)

// lexer splits LP text into tokens.
type lexer struct {
	text string
	at   int
}

func (l *lexer) next() token {
	startsLine := l.skipSpace()
	t := scanToken(l.text[l.at:])
	t.at, t.startsLine = l.at, startsLine
	l.at += len(t.text)
	return t
}

// skipSpace passes white space and comments, and reports whether a line began.
func (l *lexer) skipSpace() bool {
	startsLine := l.at == 0
	for l.at < len(l.text) {
		r, size := utf8.DecodeRuneInString(l.text[l.at:])
		switch {
		case r == '\\':
			if size = strings.IndexByte(l.text[l.at:], '\n'); size < 0 {
				size = len(l.text) - l.at
			}
		case r == '\n':
			startsLine = true
		case !unicode.IsSpace(r):
			return startsLine
		}
		l.at += size
	}
	return true
}

func scanToken(s string) token {
	if s == "" {
		return token{kind: endOfText}
	}
	if n := numberLength(s); n > 0 {
		value, _ := strconv.ParseFloat(s[:n], 64) // well formed; overflow gives infinity
		return token{kind: numberToken, text: s[:n], value: value}
	}
	if n := nameLength(s); n > 0 {
		return token{kind: nameToken, text: s[:n]}
	}
	for _, op := range operators {
		if strings.HasPrefix(s, op.text) {
			return op
		}
	}
	_, size := utf8.DecodeRuneInString(s)
	return token{kind: symbolToken, text: s[:size]}
}

// numberLength measures the unsigned decimal number that s starts with.
func numberLength(s string) int {
	n := skipDigits(s, 0)
	if n < len(s) && s[n] == '.' {
		n = skipDigits(s, n+1)
	}
	if n == 0 || s[:n] == "." {
		return 0
	}
	if n+1 < len(s) && (s[n] == 'e' || s[n] == 'E') {
		digits := n + 1
		if s[digits] == '+' || s[digits] == '-' {
			digits++
		}
		if end := skipDigits(s, digits); end > digits {
			return end
		}
	}
	return n
}

func skipDigits(s string, i int) int {
	for i < len(s) && '0' <= s[i] && s[i] <= '9' {
		i++
	}
	return i
}

// nameLength measures the name that s starts with. A minus or a colon belongs
// to a name only inside its brackets, as in x(-1) or y[08:00].
func nameLength(s string) int {
	if strings.IndexByte(neverStarts, s[0]) >= 0 {
		return 0
	}
	end, depth, doubt := len(s), 0, -1
scan:
	for i, r := range s {
		switch {
		case r == '_' || 'a' <= r|0x20 && r|0x20 <= 'z' || '0' <= r && r <= '9':
		case strings.ContainsRune(bracketsOpen, r):
			depth++
		case depth > 0 && strings.ContainsRune(bracketsShut, r):
			if depth--; depth == 0 {
				doubt = -1
			}
		case depth > 0 && (r == '-' || r == ':'):
			if doubt < 0 {
				doubt = i
			}
		case unicode.IsSpace(r) || unicode.IsControl(r) || unicode.Is(unicode.Cf, r) || strings.ContainsRune(neverInName, r):
			end = i
			break scan
		}
	}
	if doubt >= 0 {
		end = doubt // the bracket never closed
	}
	return len(strings.TrimRight(s[:end], neverEnds))
}
