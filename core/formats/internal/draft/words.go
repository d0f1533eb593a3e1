package draft

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Number reads a finite number as programs write it.
func Number(s string) (float64, bool) {
	s = strings.TrimSpace(s)
	if s == "" || strings.Trim(s, "0123456789.eE+-") != "" {
		return 0, false
	}
	x, err := strconv.ParseFloat(s, 64)
	return x, err == nil
}

// Whole reads a whole number from 0 to a thousand million.
func Whole(s string) (int, bool) {
	x, ok := Number(s)
	if !ok || x < 0 || x > 1e9 || x != math.Trunc(x) {
		return 0, false
	}
	return int(x), true
}

// FoldCase makes names equal that differ only in letter case and spacing.
func FoldCase(s string) string {
	return strings.ToLower(strings.Join(strings.Fields(s), " "))
}

// Fold makes names equal that also differ in accents, hyphens and underscores.
func Fold(s string) string {
	return FoldCase(strings.Map(func(r rune) rune {
		switch r = unicode.ToLower(r); {
		case r == '_' || r == '-':
			return ' '
		case r < 0x80:
			return r
		case 0x300 <= r && r <= 0x36f: // combining accents
			return -1
		}
		for _, family := range accented {
			if strings.ContainsRune(family, r) {
				return rune(family[0])
			}
		}
		return r
	}, s))
}

// accented lists each plain letter with its accented forms.
var accented = []string{
	"aàáâãäåāăą", "cçćĉċč", "dďđ", "eèéêëēĕėęě", "gĝğġģ", "hĥħ", "iìíîïĩīĭįı", "kķ", "lĺļľł", "nñńņň",
	"oòóôõöøōŏő", "rŕŗř", "sśŝşšș", "tţťț", "uùúûüũūŭůűų", "yýÿŷ", "zźżž",
}
