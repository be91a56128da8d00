package trace

import (
	"bytes"
	"net/netip"
	"regexp"
	"strings"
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

// commonDomain has the top-level domains, common or reserved, in which few files' names end.
var commonDomain = regexp.MustCompile(`(?i)\.(?:com|org|net|io|edu|gov|co|dev|cloud|biz|xyz|tv|eu|de|fr|uk|nl|it|es|` +
	`ch|at|be|se|no|dk|fi|cz|ru|cn|jp|kr|br|ca|us|example|test|local|internal)(?::\d+)?$`)

// isSurelyHost is for a cell with no name. A file's name has a dot too, but seldom two.
func isSurelyHost(cell []byte) bool {
	return isHostName(cell) && (bytes.Count(cell, []byte(".")) > 1 || commonDomain.Match(cell))
}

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
