// Package codepage decodes text that is not in Unicode.
package codepage

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Default is the code page in which text.Decode reads.
const Default = "windows-1252"

var pages = []struct {
	name string
	page *charmap.Charmap
}{
	// Guess tries these three, in which Excel saves western CSV.
	{Default, charmap.Windows1252}, {"macintosh", charmap.Macintosh}, {"ibm850", charmap.CodePage850},

	{"windows-1250", charmap.Windows1250}, {"windows-1251", charmap.Windows1251}, {"windows-1253", charmap.Windows1253},
	{"windows-1254", charmap.Windows1254}, {"windows-1257", charmap.Windows1257},
	{"iso-8859-1", charmap.ISO8859_1}, {"iso-8859-2", charmap.ISO8859_2}, {"iso-8859-15", charmap.ISO8859_15},
}

// Names lists the code pages.
func Names() (names []string) {
	for _, p := range pages {
		names = append(names, p.name)
	}
	return names
}

// Declared returns the code page that an XML declaration names, if it is one of Names.
func Declared(data []byte) string {
	declaration, _, _ := bytes.Cut(data[:min(len(data), 200)], []byte("?>"))
	if bytes.HasPrefix(declaration, []byte("<?xml")) {
		for word := range strings.SplitSeq(strings.ReplaceAll(strings.ToLower(string(declaration)), "'", `"`), `"`) {
			if find(word) != nil {
				return word
			}
		}
	}
	return ""
}

// Guess returns the western code page in which the most bytes inside words are
// small accented letters. Default wins a tie.
func Guess(data []byte) string {
	var scores [3]int
	isLetter := func(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
	for i := 1; i < len(data)-1; i++ {
		if data[i] < 0x80 || !isLetter(data[i-1]) && !isLetter(data[i+1]) {
			continue
		}
		for k := range scores {
			r := pages[k].page.DecodeByte(data[i])
			if 'ß' <= r && r <= 'ÿ' || k == 0 && ('À' <= r && r < 'ß' || strings.ContainsRune("‘’“”–—šžœŠ", r)) {
				scores[k]++
			}
		}
	}
	best := 0
	for k, score := range scores {
		if score > scores[best] {
			best = k
		}
	}
	return pages[best].name
}

// ToUTF8 converts data from one of the code pages of Names.
func ToUTF8(data []byte, name string) []byte {
	page := find(name)
	out := make([]byte, 0, len(data)+len(data)/8)
	for _, b := range data {
		out = utf8.AppendRune(out, page.DecodeByte(b))
	}
	return out
}

func find(name string) *charmap.Charmap {
	for _, p := range pages {
		if p.name == name {
			return p.page
		}
	}
	return nil
}
