package text

import "strings"

// Nearest returns the known word that word most likely misspells, if any is close.
func Nearest(word string, known []string) (string, bool) {
	const longest = 64
	if len(word) > longest {
		return "", false
	}
	word = strings.ToLower(word)
	best, least := "", min(max(len(word)/3, 2), len(word)-1, 3)+1
	for _, k := range known {
		lower := strings.ToLower(k)
		d := max(len(lower)-len(word), len(word)-len(lower))
		switch {
		case d > 0 && min(len(word), len(lower)) >= 3 && (strings.HasPrefix(lower, word) || strings.HasPrefix(word, lower)):
			d = min(d, 2)
		case d < least:
			d = distance(word, lower)
		}
		if d < least {
			best, least = k, d
		}
	}
	return best, best != ""
}

// Suggest returns the end of a message about an unknown word: the nearest known
// one, or all of them if they are few and none is close.
func Suggest(word string, known []string) string {
	if nearest, ok := Nearest(word, known); ok {
		return "; did you mean " + Quote(nearest) + "?"
	}
	if len(known) == 0 || len(known) > 14 {
		return ""
	}
	return "; expected " + Either(known)
}

// Either lists alternatives: `"a", "b" or "c"`.
func Either(words []string) string {
	var b strings.Builder
	for i, w := range words {
		if i > 0 && i == len(words)-1 {
			b.WriteString(" or ")
		} else if i > 0 {
			b.WriteString(", ")
		}
		b.WriteString(Quote(w))
	}
	return b.String()
}

// distance counts the insertions, deletions, substitutions and swaps of
// neighbours that turn a into b (optimal string alignment).
func distance(a, b string) int {
	n := len(b) + 1
	rows := make([]int, 3*n)
	older, old, row := rows[:n], rows[n:2*n], rows[2*n:]
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j < n; j++ {
			substitute := old[j-1]
			if a[i-1] != b[j-1] {
				substitute++
			}
			row[j] = min(old[j]+1, row[j-1]+1, substitute)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[n-1]
}
