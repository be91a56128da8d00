package trace

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"

	"mcperf/dsl/internal/table"
)

// The words that name a column of true and false, by what true means.
const (
	successWords = "success succeeded successful ok allowed"
	failureWords = "error failed failure fail"
)

// failureTest returns what tells the failures in a column of statuses. The
// format may have a word for no answer.
func failureTest(f *table.Field, noAnswer string) func(status []byte) bool {
	switch {
	case noAnswer != "":
		usual := failureTest(f, "")
		return func(status []byte) bool { return string(status) == noAnswer || usual(status) }
	case isOutcomeFlag(f):
		failsWhen := f.Says(failureWords)
		return func(status []byte) bool {
			value, ok := truth(status)
			return ok && value == failsWhen && len(present(status)) > 0
		}
	case f.Has(isStatus):
		// Among HTTP's codes 0 is no answer. Elsewhere it is success.
		return func(status []byte) bool { return string(status) == "0" || isFailure(status) }
	}
	return isFailure
}

func isOutcomeFlag(f *table.Field) bool {
	return f.Says(successWords) != f.Says(failureWords) && f.Holds(isFlag)
}

// statusCode finds the HTTP status in "404", "404 Not Found", "TCP_MISS/404",
// "MISS_404" or "HTTP/1.1 404".
func statusCode(status []byte) (code int64, ok bool) {
	for len(status) > 0 {
		end := bytes.IndexAny(status, "/: ,|_-()[]")
		if end < 0 {
			end = len(status)
		}
		code, ok = table.Digits(bytes.TrimSuffix(status[:end], []byte(".0")))
		if ok && (end == 3 || end == len("200.0") && code < 1000) {
			return code, true
		}
		status = status[min(end+1, len(status)):]
	}
	return 0, false
}

// isStatus reports whether a value has a code that HTTP or a common server defines.
func isStatus(value string) bool {
	code, ok := statusCode([]byte(value))
	for _, span := range [][2]int64{{0, 0}, {100, 103}, {200, 208}, {300, 308}, {400, 431}, {444, 444}, {451, 464},
		{494, 511}, {520, 530}} {
		if ok && span[0] <= code && code <= span[1] {
			return true
		}
	}
	return false
}

func isAnyStatus(value string) bool {
	code, ok := statusCode([]byte(value))
	return ok && (code == 0 || 100 <= code && code < 600)
}

// isFailure judges an HTTP status, or a word in its place. Status 000, or -1, is
// logged when the client hung up.
func isFailure(status []byte) bool {
	if code, ok := table.Digits(status[:min(len(status), 3)]); ok {
		return code >= 400 || code == 0 && len(status) == 3
	}
	if code, err := strconv.ParseFloat(string(status), 64); err == nil {
		return code >= 400 || code == -1
	}
	if code, ok := statusCode(status); ok {
		return code >= 400 || code == 0
	}
	return len(status) >= len("fail") && failureWord.Match(status)
}

// failureWord matches what object stores and RPC systems write in place of a code.
var failureWord = regexp.MustCompile(`(?i)^(?:(?:(?:internal|client|server)[ _]?)?error|fail(?:ed|ure)?|timeout|` +
	`(?:(?:access|permission)[ _]?)?denied|(?:blob|object)?not[ _]?found|nosuch(?:key|bucket)|forbidden|` +
	`unauth(?:orized|enticated)|(?:service[ _]?)?unavailable|deadline[ _]?exceeded)$`)

// isStatusOrNone also passes what servers log when they gave no answer.
func isStatusOrNone(value string) bool { return value == "0" || value == "-1" || isStatus(value) }

// isOutcome reports whether a value is a word that says whether a request failed.
func isOutcome(value string) bool {
	switch strings.ToLower(value) {
	case "ok", "success", "succeeded", "successful":
		return true
	}
	return !strings.ContainsAny(value, "0123456789") && isFailure([]byte(value))
}
