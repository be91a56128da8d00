package table

import (
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"mcperf/dsl/internal/unit"
)

// Fold drops from a name what people vary: case, spaces and punctuation.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(name))
}

// IsSummary reports whether a row's label is one that spreadsheets put under a table.
func IsSummary(label string) bool {
	return slices.Contains(summaries, Fold(label))
}

var summaries = []string{"total", "totals", "grandtotal", "sum", "average", "mean", "median", "min", "max"}

var unitSuffix = regexp.MustCompile(`^(.*?)(?:[ _]+in)?[ _]*` +
	`(?:[(\[](?:in )?([^()\[\]]+)[)\]]|[ _/,-](\pL+)|(Ms|Us|Ns|Millis|Micros|Seconds|[KMG]i?B))$`)

// SplitUnit divides a header such as "RTT (ms)" or "size_kb" into a name and a
// unit of time or size, in lower case. The unit is empty if there is none.
func SplitUnit(header string) (name, suffix string) {
	if parts := unitSuffix.FindStringSubmatch(header); parts != nil {
		suffix = strings.ToLower(parts[2] + parts[3] + parts[4])
		length, isTime := unit.Time(suffix)
		// "rtt_min" is a minimum, and "node_b" is not in bytes.
		if _, isSize := unit.SizeIgnoringCase(suffix); isTime && length <= time.Second || isSize && parts[3] != "b" {
			return parts[1], suffix
		}
	}
	return header, ""
}

var remark = regexp.MustCompile(`\s*[(\[].*[)\]]$`)

// withoutUnit also drops a remark, as in "time (UTC)".
func withoutUnit(header string) string {
	name, _ := SplitUnit(header)
	return remark.ReplaceAllString(name, "")
}

// lastPart returns the innermost key of a JSON path such as "request.uri".
func lastPart(header string) string {
	return withoutUnit(header[strings.LastIndexByte(header, '.')+1:])
}
