package trace

import (
	"bytes"
	"net/netip"
	"regexp"
	"strconv"
	"strings"

	"mcperf/dsl/internal/table"
)

// text adapts a test of a cell's bytes to a sampled value.
func text(test func([]byte) bool) func(string) bool {
	return func(value string) bool { return test([]byte(value)) }
}

// isAddress reports whether a cell is an IP address, perhaps with a port or with
// proxies after it.
func isAddress(cell []byte) bool {
	cell, _, _ = bytes.Cut(cell, []byte(","))
	cell = withoutPort(cell)
	if bytes.IndexByte(cell, ':') >= 0 {
		_, err := netip.ParseAddr(string(cell))
		return err == nil
	}
	const parts = 4
	for part := 1; ; part++ {
		rest := skipDigits(cell)
		if digits := len(cell) - len(rest); digits == 0 || digits > 3 || len(rest) > 0 && rest[0] != '.' {
			return false
		} else if len(rest) == 0 {
			return part == parts
		}
		cell = rest[1:]
	}
}

// withoutPort drops the port from "host:443" or "[::1]:443".
func withoutPort(cell []byte) []byte {
	colon := bytes.LastIndexByte(cell, ':')
	switch {
	case colon < 1 || len(skipDigits(cell[colon+1:])) > 0:
		return cell
	case cell[0] == '[' && cell[colon-1] == ']':
		return cell[1 : colon-1]
	case bytes.IndexByte(cell[:colon], ':') < 0:
		return cell[:colon]
	}
	return cell
}

var hostName = regexp.MustCompile(`(?i)^(?:[a-z0-9_-]+\.)+[a-z]{2,}(?::\d+)?$`)

func isHostName(cell []byte) bool { return bytes.IndexByte(cell, '.') > 0 && hostName.Match(cell) }

// isMethod reports whether a word could be one of HTTP's methods.
func isMethod(word []byte) bool {
	return len(word) >= len("GET") && !bytes.ContainsFunc(word, func(r rune) bool { return r < 'A' || r > 'Z' })
}

// isRequestLine reports whether a cell is "GET /a HTTP/1.1" or "GET /a".
func isRequestLine(cell []byte) bool {
	method, target := cutWord(cell)
	return isMethod(method) && (isPath(target) || bytes.Contains(target, []byte(" HTTP/")))
}

func isPath(cell []byte) bool { return len(cell) > 0 && cell[0] == '/' || isURL(cell) }

func isURL(cell []byte) bool {
	return bytes.Contains(cell[:min(len(cell), len("https://"))], []byte("://"))
}

// truth reads a flag. A blank is false.
func truth(cell []byte) (value, ok bool) {
	switch strings.ToLower(string(cell)) {
	case "true", "t", "yes", "y", "1", "1.0":
		return true, true
	case "false", "f", "no", "n", "0", "0.0", "", "-":
		return false, true
	}
	return false, false
}

func isFlag(value string) bool {
	_, ok := truth([]byte(value))
	return ok
}

// statusCode finds the HTTP status in "404", "404 Not Found", "TCP_MISS/404" or
// "HTTP/1.1 404".
func statusCode(status []byte) (code int64, ok bool) {
	for len(status) > 0 {
		end := bytes.IndexAny(status, "/: ,|")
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
	switch string(bytes.ToLower(status)) {
	case "error", "fail", "failed", "failure", "timeout", "denied":
		return true
	}
	return false
}

// isOutcome reports whether a value is a word that says whether a request failed.
func isOutcome(value string) bool {
	switch strings.ToLower(value) {
	case "ok", "success", "succeeded", "successful":
		return true
	}
	return !strings.ContainsAny(value, "0123456789") && isFailure([]byte(value))
}
