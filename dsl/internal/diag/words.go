package diag

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Quote puts text from an input in quotes, cut short if it is long.
func Quote[T string | []byte](text T) string {
	const most = 60
	if utf8.RuneCountInString(string(text)) > most {
		return fmt.Sprintf("%.*q…", most, text)
	}
	return strconv.Quote(string(text))
}

// Join lists words as a sentence would, with the conjunction before the last.
// A long list is cut short.
func Join(words []string, conjunction string) string {
	const most = 20
	switch n := len(words); {
	case n < 2:
		return strings.Join(words, "")
	case n > most:
		return fmt.Sprintf("%s %s %d more", strings.Join(words[:most-1], ", "), conjunction, n-most+1)
	default:
		return strings.Join(words[:n-1], ", ") + " " + conjunction + " " + words[n-1]
	}
}

// JoinQuoted is Join with each word in quotes.
func JoinQuoted(words []string, conjunction string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = Quote(word)
	}
	return Join(quoted, conjunction)
}

// Count writes a number with its noun, as in "1 row" and "27,693 rows".
func Count[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Grouped(n) + " " + noun
}

// Grouped writes a count with commas between the thousands.
func Grouped[N int | int64](n N) string {
	digits := strconv.FormatInt(int64(n), 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}
