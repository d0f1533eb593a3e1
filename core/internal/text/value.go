package text

import (
	"iter"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Kind is the type of a JSON value.
type Kind int

// The kinds. A value that is missing is Null too.
const (
	Null Kind = iota
	Bool
	Number
	String
	List
	Object
)

// Value is a span of text that ParseJSON has checked. Its methods scan that
// text on each call, in time linear in the span, and give zero values for the
// wrong kind. The zero Value is null.
type Value struct {
	src        string
	start, end int
}

// Kind returns the type of v.
func (v Value) Kind() Kind {
	if v.start == v.end {
		return Null
	}
	switch v.src[v.start] {
	case 'n':
		return Null
	case 't', 'f':
		return Bool
	case '"':
		return String
	case '[':
		return List
	case '{':
		return Object
	}
	return Number
}

// Raw returns v as it is written.
func (v Value) Raw() string { return v.src[v.start:v.end] }

// Position returns the line and column at which v starts.
func (v Value) Position() (line, column int) { return Position(v.src, v.start) }

// Offset returns the byte at which v starts.
func (v Value) Offset() int { return v.start }

// True reports whether v is the literal true.
func (v Value) True() bool { return v.Raw() == "true" }

// Float returns v if it is a finite number.
func (v Value) Float() (float64, bool) {
	if v.Kind() != Number {
		return 0, false
	}
	f, err := strconv.ParseFloat(v.Raw(), 64)
	if err != nil || math.IsNaN(f) || math.IsInf(f, 0) {
		return 0, false
	}
	return f, true
}

// Text returns a string's content or a number as it is written.
func (v Value) Text() string {
	switch v.Kind() {
	case Number:
		return v.Raw()
	case String:
		return unescape(v.src[v.start+1 : v.end-1])
	}
	return ""
}

// Items yields the elements of a list.
func (v Value) Items() iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		if v.Kind() != List {
			return
		}
		item := v.after(v.start + 1)
		for i := 0; item.start < item.end && yield(i, item); i++ {
			item = v.after(item.end)
		}
	}
}

// Members yields the keys and values of an object.
func (v Value) Members() iter.Seq2[Value, Value] {
	return func(yield func(Value, Value) bool) {
		if v.Kind() != Object {
			return
		}
		for key := v.after(v.start + 1); key.start < key.end; {
			value := v.after(key.end)
			if !yield(key, value) {
				return
			}
			key = v.after(value.end)
		}
	}
}

// Len returns the number of elements of a list, or most+1 if there are more than most.
func (v Value) Len(most int) int {
	n := 0
	for range v.Items() {
		if n++; n > most {
			break
		}
	}
	return n
}

// Get returns the value of an object's key.
func (v Value) Get(key string) Value {
	for k, value := range v.Members() {
		if k.Text() == key {
			return value
		}
	}
	return Value{}
}

// after returns the value that follows offset i and a separator, or an empty
// span at a closing bracket.
func (v Value) after(i int) Value {
	s := v.src
	if i = skipSpace(s, i); s[i] == ',' || s[i] == ':' {
		i = skipSpace(s, i+1)
	}
	switch s[i] {
	case '"':
		return Value{s, i, skipString(s, i)}
	case '[', '{':
		return Value{s, i, skipBrackets(s, i)}
	}
	return Value{s, i, skipWord(s, i)}
}

func skipString(s string, i int) int {
	for i++; s[i] != '"'; i++ {
		if s[i] == '\\' {
			i++
		}
	}
	return i + 1
}

var isStructural = [256]bool{'"': true, '/': true, '[': true, ']': true, '{': true, '}': true}

func skipBrackets(s string, i int) int {
	for depth := 0; ; i++ {
		for !isStructural[s[i]] {
			i++
		}
		switch s[i] {
		case '"':
			i = skipString(s, i) - 1
		case '/':
			i = skipSpace(s, i) - 1
		case '[', '{':
			depth++
		case ']', '}':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
}

// The letters that may follow a backslash, and what they stand for.
const escapes, escaped = `"\/bfnrt`, "\"\\/\b\f\n\r\t"

func unescape(s string) string {
	if strings.IndexByte(s, '\\') < 0 {
		return s
	}
	out := make([]byte, 0, len(s))
	for s != "" {
		if s[0] != '\\' {
			out, s = append(out, s[0]), s[1:]
			continue
		}
		r, ok := hexEscape(s)
		if !ok {
			out, s = append(out, escaped[strings.IndexByte(escapes, s[1])]), s[2:]
			continue
		}
		s = s[6:]
		if low, ok := hexEscape(s); ok && utf16.DecodeRune(r, low) != utf8.RuneError {
			r, s = utf16.DecodeRune(r, low), s[6:]
		}
		out = utf8.AppendRune(out, r)
	}
	return string(out)
}

// hexEscape reads a leading \uXXXX.
func hexEscape(s string) (rune, bool) {
	if len(s) < 6 || s[:2] != `\u` {
		return 0, false
	}
	n, err := strconv.ParseUint(s[2:6], 16, 16)
	return rune(n), err == nil
}
