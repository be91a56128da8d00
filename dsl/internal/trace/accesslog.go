package trace

import (
	"bytes"

	"mcperf/dsl/internal/diag"
)

// logColumns are the names by which a scenario may choose a log's fields. The
// virtual host is the field before the client's, in logs that have one.
var logColumns = []string{"client", "time", "method", "url", "status", "bytes", "user", "vhost", "last"}

// readAccessLog reads the common and combined logs of Apache and nginx.
func (r *reader) readAccessLog() error {
	rows, err := r.newRowReader()
	if err != nil {
		return err
	}
	if err := rows.bind(logColumns); err != nil {
		return err
	}
	rows.rows.Split = new(logSplitter).split
	return rows.readAll()
}

type logSplitter struct{ cells [9][]byte }

// split cuts `[vhost] client ident user [time] "request" status bytes ...`. The
// last field is kept too, since logs often add a forwarded address there.
func (s *logSplitter) split(line []byte) ([][]byte, error) {
	if line = bytes.TrimSpace(line); len(line) == 0 {
		return nil, nil
	}
	who, rest, _ := bytes.Cut(line, []byte(" ["))
	when, rest, timed := bytes.Cut(rest, []byte(`] "`))
	request, rest, closed := cutAtQuote(rest)
	status, rest, _ := bytes.Cut(bytes.TrimLeft(rest, " "), []byte(" "))
	size, rest, _ := bytes.Cut(rest, []byte(" "))
	if !timed || !closed || len(status) != 3 || len(size) == 0 {
		return nil, diag.Errorf("the line is cut short, or is not in the common or combined log format")
	}
	var vhost []byte
	client, others, _ := bytes.Cut(who, []byte(" "))
	if bytes.Count(others, []byte(" ")) == 2 && !bytes.HasPrefix(others, []byte("- ")) && !bytes.HasSuffix(client, []byte(",")) {
		vhost = client
		client, _, _ = bytes.Cut(others, []byte(" "))
	}
	if quoted, ok := bytes.CutSuffix(rest, []byte(`"`)); ok {
		rest = quoted[bytes.LastIndexByte(quoted, '"')+1:]
	} else {
		rest = rest[bytes.LastIndexByte(rest, ' ')+1:]
	}
	method, url := splitRequestLine(request)
	s.cells = [...][]byte{bytes.TrimSuffix(client, []byte(",")), when, method, url, status, size, who[bytes.LastIndexByte(who, ' ')+1:], vhost, rest}
	return s.cells[:], nil
}

// cutAtQuote ends a request at the quote that a status follows, since old
// servers do not escape the quotes inside it.
func cutAtQuote(text []byte) (request, rest []byte, found bool) {
	for at := 0; ; at++ {
		next := bytes.Index(text[at:], []byte(`" `))
		if next < 0 {
			return nil, nil, false
		}
		at += next
		if rest = text[at+1:]; len(rest) > 4 && rest[1]-'0' <= 9 && rest[4] == ' ' {
			return text[:at], rest, true
		}
	}
}

// splitRequestLine cuts "GET /a b HTTP/1.1", in which the version is optional.
func splitRequestLine(line []byte) (method, url []byte) {
	method, url, _ = bytes.Cut(line, []byte(" "))
	if at := bytes.LastIndexByte(url, ' '); at >= 0 && bytes.HasPrefix(url[at:], []byte(" HTTP/")) {
		url = url[:at]
	}
	return method, bytes.TrimSpace(url)
}
