package names

import (
	"strings"
	"unicode/utf8"

	"mcperf/dsl/scenario"
)

// Matching lists the objects whose whole names fit a pattern, in which * stands
// for any characters and ? for one.
func Matching(objects []scenario.Object, pattern string) []int {
	// Most names fail on the pattern's fixed ends, which are quick to compare.
	prefix, suffix := pattern, ""
	if first := strings.IndexAny(pattern, "*?"); first >= 0 {
		prefix, suffix = pattern[:first], pattern[strings.LastIndexAny(pattern, "*?")+1:]
	}
	middle := pattern[len(prefix) : len(pattern)-len(suffix)]
	var found []int
	for k := range objects {
		rest, begins := strings.CutPrefix(objects[k].Name, prefix)
		rest, ends := strings.CutSuffix(rest, suffix)
		if begins && ends && matches(middle, rest) {
			found = append(found, k)
		}
	}
	return found
}

// matches goes back only to the latest *, so it takes at most the product of the lengths.
func matches(pattern, name string) bool {
	var afterStar, unmatched string
	sawStar := false
	for name != "" {
		switch {
		case pattern == "*":
			return true
		case pattern != "" && pattern[0] == '*':
			pattern = pattern[1:]
			sawStar, afterStar, unmatched = true, pattern, name
		case pattern != "" && pattern[0] == '?':
			pattern, name = pattern[1:], dropRune(name)
		case pattern != "" && pattern[0] == name[0]:
			pattern, name = pattern[1:], name[1:]
		case sawStar:
			unmatched = dropRune(unmatched)
			pattern, name = afterStar, unmatched
		default:
			return false
		}
	}
	return strings.Trim(pattern, "*") == ""
}

func dropRune(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return text[size:]
}
