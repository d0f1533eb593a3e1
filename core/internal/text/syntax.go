package text

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// SyntaxError says where and why a text stops being JSON.
type SyntaxError struct {
	Line, Column int
	Message      string
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
}

// ParseJSON checks that src is one JSON value and returns it. It allows
// comments, trailing commas and Python's NaN and Infinity. It builds no tree,
// so a file costs no memory beyond its own text.
func ParseJSON(src string) (Value, *SyntaxError) {
	s := syntax{src: src}
	s.space()
	start := s.at
	if s.value(1) {
		end := s.at
		if s.space(); s.at == len(src) {
			return Value{src, start, end}, nil
		}
		s.expected("the end of the file")
	}
	line, column := Position(src, s.at)
	return Value{}, &SyntaxError{line, column, s.fault}
}

// syntax is a recursive-descent recogniser. Its methods report success, and on
// failure leave the place in at and the cause in fault.
type syntax struct {
	src   string
	at    int
	fault string
}

func (s *syntax) space() {
	if s.at < len(s.src) && !inWord[s.src[s.at]] && s.src[s.at] != ',' { // the commonest cases cost no call
		s.at = skipSpace(s.src, s.at)
	}
}

func (s *syntax) take(c byte) bool {
	if s.at < len(s.src) && s.src[s.at] == c {
		s.at++
		return true
	}
	return false
}

func (s *syntax) fail(cause string) bool {
	s.fault = cause
	return false
}

func (s *syntax) expected(what string) bool {
	rest := s.src[s.at:]
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return s.fail("the file ends where " + what + " should follow; it may have been cut short")
	case strings.HasPrefix(rest, "/*"):
		return s.fail("this comment is never closed")
	case strings.ContainsRune("'“”‘’„", r):
		return s.fail(`JSON needs straight double quotes ("), not ` + string(r))
	}
	return s.fail("expected " + what + ", found " + Quote(rest[:max(size, skipWord(rest, 0))]))
}

var literals = []string{"true", "false", "null", "NaN", "Infinity", "-Infinity"}

func (s *syntax) value(depth int) bool {
	switch {
	case s.take('{'):
		return s.items('}', depth)
	case s.take('['):
		return s.items(']', depth)
	case s.take('"'):
		return s.stringTail()
	}
	end := skipWord(s.src, s.at)
	if word := s.src[s.at:end]; !isNumber(word) && !slices.Contains(literals, word) {
		return s.expected("a value")
	}
	s.at = end
	return true
}

// items recognises the rest of an object or a list.
func (s *syntax) items(closer byte, depth int) bool {
	if depth > MaxDepth {
		return s.fail(fmt.Sprintf("the file nests deeper than the limit of %d levels; flatten it", MaxDepth))
	}
	for s.space(); !s.take(closer); s.space() {
		if closer == '}' && !s.key() || !s.value(depth+1) {
			return false
		}
		if s.space(); !s.take(',') {
			return s.take(closer) || s.expected(`"," or "`+string(closer)+`"`)
		}
	}
	return true
}

func (s *syntax) key() bool {
	if !s.take('"') {
		return s.expected("a key in double quotes")
	}
	if !s.stringTail() {
		return false
	}
	if s.space(); !s.take(':') {
		return s.expected(`":"`)
	}
	s.space()
	return true
}

func (s *syntax) stringTail() bool {
	src := s.src
	for i := s.at; i < len(src) && src[i] != '\n'; i++ {
		if src[i] == '"' {
			s.at = i + 1
			return true
		}
		if src[i] != '\\' {
			continue
		}
		i++
		if _, ok := hexEscape(src[i-1:]); !ok && i < len(src) && strings.IndexByte(escapes, src[i]) < 0 {
			s.at = i - 1
			return s.fail(`unknown escape; write a backslash as \\`)
		}
	}
	s.at--
	return s.fail("this text has no closing quote on its line")
}

func isNumber(s string) bool {
	i := 0
	digits := func() bool {
		start := i
		for i < len(s) && '0' <= s[i] && s[i] <= '9' {
			i++
		}
		return i > start
	}
	take := func(a, b byte) bool {
		found := i < len(s) && (s[i] == a || s[i] == b)
		if found {
			i++
		}
		return found
	}
	take('-', '-')
	if first := i; !digits() || s[first] == '0' && i > first+1 || take('.', '.') && !digits() {
		return false
	}
	if take('e', 'E') {
		take('+', '-')
		return digits() && i == len(s)
	}
	return i == len(s)
}

// skipSpace passes white space and closed comments.
func skipSpace(s string, i int) int {
	for i < len(s) {
		switch c := s[i]; {
		case c == ' ' || c == '\n' || c == '\t' || c == '\r':
			i++
		case c != '/' && c != 0xc2:
			return i
		case strings.HasPrefix(s[i:], "\u00a0"): // text pasted from a web page
			i += 2
		case strings.HasPrefix(s[i:], "//"):
			n := strings.IndexByte(s[i:], '\n')
			if n < 0 {
				return len(s)
			}
			i += n
		case strings.HasPrefix(s[i:], "/*"):
			n := strings.Index(s[i+2:], "*/")
			if n < 0 {
				return i
			}
			i += n + 4
		default:
			return i
		}
	}
	return i
}

// skipWord passes a number or a literal.
func skipWord(s string, i int) int {
	for i < len(s) && inWord[s[i]] {
		i++
	}
	return i
}

var inWord = func() (table [256]bool) {
	for _, c := range "+-.0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ" {
		table[c] = true
	}
	return table
}()
