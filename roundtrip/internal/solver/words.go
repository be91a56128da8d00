package solver

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

// decimal writes a number for a command line.
func decimal(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

func seconds(d time.Duration) string { return strconv.FormatFloat(d.Seconds(), 'f', 3, 64) }

var plainWord = regexp.MustCompile(`^[\w%+,./:=@-]+$`)

// shellLine quotes a command so that a POSIX shell would run just that.
func shellLine(argv []string) string {
	words := make([]string, len(argv))
	for i, word := range argv {
		words[i] = word
		if !plainWord.MatchString(word) {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}
