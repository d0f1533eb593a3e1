// Package text reads text as people and their tools save it: in any usual
// encoding, as JSON with comments, and with misspellings worth a suggestion.
package text

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Limits on every file that is read.
const (
	MaxBytes = 32 << 20
	MaxDepth = 64
)

// ErrTooLarge refuses a file of more than MaxBytes.
var ErrTooLarge = fmt.Errorf("the file is larger than the limit of %d MB; try a part of the network or fewer demands", MaxBytes>>20)

// Decode converts UTF-8, UTF-16 or UTF-32, with or without a byte-order mark,
// to a string whose lines end in "\n". Bytes that are none of these are taken
// for Windows-1252, and then guessed is true. The fence around text copied from
// Markdown is dropped.
func Decode(data []byte) (s string, guessed bool) {
	s, guessed = decode(data)
	s = strings.TrimLeft(s, "\ufeff")
	if strings.Contains(s, "\r") {
		s = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(s)
	}
	if strings.HasPrefix(s, "```") {
		_, body, _ := strings.Cut(s, "\n")
		s = "\n" + strings.TrimSuffix(strings.TrimSpace(body), "```")
	}
	return s, guessed
}

func decode(data []byte) (s string, guessed bool) {
	var zeros [4]int // by position in each four bytes
	sample := data[:min(len(data), 512)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%4]++
		}
	}
	quads := len(sample) / 4
	even, odd := zeros[0]+zeros[2], zeros[1]+zeros[3]
	switch {
	case quads > 0 && zeros[3] == quads && zeros[2] > quads/2 && zeros[0] <= quads/2:
		return fromUTF32(data, binary.LittleEndian), false
	case quads > 0 && zeros[0] == quads && zeros[1] > quads/2 && zeros[3] <= quads/2:
		return fromUTF32(data, binary.BigEndian), false
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		return fromUTF16(data, binary.LittleEndian), false
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		return fromUTF16(data, binary.BigEndian), false
	case odd > quads/2 && odd > 8*even:
		return fromUTF16(data, binary.LittleEndian), false
	case even > quads/2 && even > 8*odd:
		return fromUTF16(data, binary.BigEndian), false
	case utf8.Valid(data):
		return string(data), false
	}
	return fromWindows1252(data), true
}

func fromUTF32(data []byte, order binary.ByteOrder) string {
	out := make([]byte, 0, len(data)/4)
	for ; len(data) >= 4; data = data[4:] {
		out = utf8.AppendRune(out, rune(order.Uint32(data)))
	}
	return string(out)
}

func fromUTF16(data []byte, order binary.ByteOrder) string {
	out := make([]byte, 0, len(data)/2)
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) && len(data) >= 4 {
			if r = utf16.DecodeRune(r, rune(order.Uint16(data[2:]))); r != utf8.RuneError {
				data = data[2:]
			}
		}
		out = utf8.AppendRune(out, r)
	}
	return string(out)
}

// windows1252 holds the characters 0x80 to 0x9f; the rest agree with Unicode.
var windows1252 = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")

// fromWindows1252 keeps what is valid UTF-8, as in a file edited on two systems.
func fromWindows1252(data []byte) string {
	out := make([]byte, 0, len(data)+len(data)/8)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			if r = rune(data[0]); r < 0xa0 {
				r = windows1252[r-0x80]
			}
		}
		out, data = utf8.AppendRune(out, r), data[size:]
	}
	return string(out)
}

// Position returns the line and column, both from 1, of a byte offset in s.
func Position(s string, offset int) (line, column int) {
	before := s[:offset]
	last := before[strings.LastIndexByte(before, '\n')+1:]
	return strings.Count(before, "\n") + 1, utf8.RuneCountInString(last) + 1
}

// Lines finds the lines of many offsets in Text, each in time linear in its
// distance from the one before.
type Lines struct {
	Text           string
	offset, breaks int
}

// At returns the line, from 1, of a byte offset.
func (l *Lines) At(offset int) int {
	if offset >= l.offset {
		l.breaks += strings.Count(l.Text[l.offset:offset], "\n")
	} else {
		l.breaks -= strings.Count(l.Text[offset:l.offset], "\n")
	}
	l.offset = offset
	return l.breaks + 1
}

// Clip shortens s to at most n characters, the last being an ellipsis if any were cut.
func Clip(s string, n int) string {
	count, cut := 0, 0
	for i := range s {
		if count++; count == n {
			cut = i
		} else if count > n {
			return s[:cut] + "…"
		}
	}
	return s
}

// Quote prepares a user's text for a message: short, quoted and free of control characters.
func Quote(s string) string { return strconv.Quote(Clip(s, 60)) }

// Thousands writes a count with commas: "50,000".
func Thousands(n int) string {
	s := strconv.Itoa(n)
	for i := len(s) - 3; i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Count writes a number with its regular noun: "1 link", "2,000 links".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Thousands(n) + " " + noun
}
