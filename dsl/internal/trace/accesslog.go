package trace

import (
	"bytes"
	"slices"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/table"
)

// logColumns are the names by which a scenario may choose a log's fields.
var logColumns = []string{"client", "time", "method", "url", "status", "bytes", "user", "vhost", "last"}

// readAccessLog reads the common and combined logs of Apache and nginx, and the
// many logs that depart a little from them.
func (r *rowReader) readAccessLog() error {
	r.layout = &layout{noAnswer: "-"}
	r.rows.Split = (&logSplitter{hostAt: findTrailingHost(r.sampleLines())}).split
	if err := r.choose(table.NewHeader(logColumns, r.rows.Sample())); err != nil {
		return r.rows.PlaceAtHeader(err)
	}
	return r.readAll()
}

type logSplitter struct {
	cells  [9][]byte
	words  [][]byte // before the request, but for the time
	strict bool     // the request came straight after the time
	tail   []byte   // after the size
	hostAt int      // the field of the tail that has the virtual host, from 1, or 0
}

// findTrailingHost returns the first field after the size that is usually a host, from 1, or 0.
func findTrailingHost(sample [][]byte) int {
	const mostFields = 12 // of the tail; formats add the host early
	var s logSplitter
	for at := 1; at <= mostFields; at++ {
		if isUsual(sample, func(line []byte) bool { return s.fits(line) && isSurelyHost(hostIn(s.tail, at)) }) {
			return at
		}
	}
	return 0
}

// hostIn returns a field of a line's tail, without a key such as host=.
func hostIn(tail []byte, at int) (field []byte) {
	for range at {
		tail = skipSpaces(tail)
		if len(tail) == 0 {
			return nil
		}
		field, tail = cutField(tail)
	}
	key, value, isPair := bytes.Cut(field, []byte("="))
	if isPair && bytes.HasSuffix(key, []byte("host")) && !bytes.HasPrefix(key, []byte("up")) {
		return bytes.Trim(value, `"`)
	}
	return field
}

// fits reports whether a line is one of an access log.
func (s *logSplitter) fits(line []byte) bool {
	cells, _ := s.split(line)
	return cells != nil && len(s.words) > 0 && (s.strict || isAddress(cells[0]))
}

func (s *logSplitter) fitsStrictly(line []byte) bool { return s.fits(line) && s.strict }

func (s *logSplitter) split(line []byte) ([][]byte, error) {
	line = bytes.TrimSpace(line)
	if len(line) == 0 {
		return nil, nil
	}
	missing := s.cut(line)
	if missing != "" && bytes.IndexByte(line, '\t') >= 0 {
		missing = s.cut(bytes.ReplaceAll(line, []byte("\t"), []byte(" ")))
	}
	if missing != "" {
		return nil, diag.Errorf("the line is cut short, or is not in the common or combined log format: it has no %s",
			missing)
	}
	return s.cells[:], nil
}

// cut reads `WORDS [time] WORDS "request" status bytes ...`, or says what is
// missing. The last field is kept too, since logs often add a forwarded address there.
func (s *logSplitter) cut(line []byte) (missing string) {
	who, when, rest, timed := cutAtTime(line)
	if !timed {
		return "time in brackets"
	}
	between, request, rest, closed := cutAtRequest(rest)
	if !closed {
		return "request in quotes with a status after it"
	}
	status, rest := cutWord(rest)
	size, rest := cutWord(rest)
	if len(size) == 0 {
		return "size after the status"
	}
	s.tail = rest
	if quoted, ok := bytes.CutSuffix(rest, []byte(`"`)); ok {
		rest = quoted[bytes.LastIndexByte(quoted, '"')+1:]
	} else {
		rest = rest[bytes.LastIndexByte(rest, ' ')+1:]
	}
	s.words, s.strict = s.words[:0], string(between) == " "
	s.addWords(who)
	var user []byte
	if len(s.words) > 0 {
		user = s.words[len(s.words)-1]
	}
	s.addWords(between)
	client, vhost := clientAndHost(s.words)
	if vhost == nil && s.hostAt > 0 {
		vhost = hostIn(s.tail, s.hostAt)
	}
	method, url := splitRequestLine(request)
	s.cells = [...][]byte{client, when, method, url, unwrapped(status), unwrapped(size), user, vhost, rest}
	return ""
}

func (s *logSplitter) addWords(text []byte) {
	if bytes.IndexByte(text, '\t') >= 0 {
		text = bytes.ReplaceAll(text, []byte("\t"), []byte(" "))
	}
	for len(text) > 0 {
		var word []byte
		word, text = cutWord(text)
		if len(word) > 0 {
			s.words = append(s.words, unwrapped(word))
		}
	}
}

// unwrapped drops the quotes or brackets around a word, and a comma after it.
func unwrapped(word []byte) []byte {
	if last := word[len(word)-1]; word[0] == '"' || last == '"' || last == ',' || last == ']' || last == ')' {
		return bytes.Trim(word, `"[](),`)
	}
	return word
}

// cutAtTime cuts at the first brackets that hold a time, or stand before a quote.
func cutAtTime(line []byte) (before, when, after []byte, found bool) {
	for at := 0; ; at += len(when) + len("[]") {
		open := bytes.IndexByte(line[at:], '[')
		at += open
		if open < 0 {
			return nil, nil, nil, false
		}
		when, after, found = bytes.Cut(line[at+1:], []byte("]"))
		if !found {
			return nil, nil, nil, false
		}
		isDate := len(when) > 10 && (when[1] == '/' || when[2] == '/' || when[4] == '-' && when[7] == '-')
		isField := (at == 0 || line[at-1] == ' ') && bytes.HasPrefix(after, []byte(` "`))
		if isDate || isField && len(when) > 1 && !isAddress(when) {
			return line[:at], when, after, true
		}
	}
}

// cutAtRequest cuts around the quoted field that a status follows. Old servers do
// not escape the quotes inside it.
func cutAtRequest(text []byte) (before, request, after []byte, found bool) {
	open := bytes.IndexByte(text, '"')
	for at := open + 1; open >= 0; at++ {
		next := bytes.Index(text[at:], []byte(`" `))
		if next < 0 {
			break
		}
		at += next
		word, _ := cutWord(text[at+1:])
		if len(word) == 0 {
			break
		}
		status := unwrapped(word)
		if len(status) == 3 && status[0]-'0' <= 9 || string(status) == "-" && endsInVersion(text[:at]) {
			return text[:open], text[open+1 : at], text[at+1:], true
		}
		if method, _ := cutWord(text[open+1 : at]); !isMethod(method) { // some other field
			open = bytes.IndexByte(text[at+1:], '"')
			if open >= 0 {
				open += at + 1
				at = open
			}
		}
	}
	return nil, nil, nil, false
}

// endsInVersion reports whether text ends as a request line does, in such as " HTTP/1.1".
func endsInVersion(text []byte) bool {
	at := len(text) - len(" HTTP/1.1")
	return at >= 0 && string(text[at:][:len(" HTTP/")]) == " HTTP/"
}

// clientAndHost picks from the words before a request. They are "client ident
// user" by rights, but servers add a virtual host, proxies and more.
func clientAndHost(words [][]byte) (client, vhost []byte) {
	if len(words) == 0 {
		return nil, nil
	}
	at := 0
	switch isClient := isAddress(words[0]); {
	case len(words) == 4 && string(words[1]) != "-" && (!isClient || isAddress(words[1])) && !endsInComma(words[0]):
		if isAddress(words[1]) || !isAddress(words[2]) && !isAddress(words[3]) {
			return words[1], words[0]
		}
		fallthrough
	case !isClient:
		at = clientBehindPrefix(words)
	}
	for i, word := range words {
		if i != at && len(word) > 1 && isHostName(word) {
			return words[at], word
		}
	}
	return words[at], nil
}

// clientBehindPrefix returns the place of the address that begins "client - user" or,
// if there is none, of the first. A prefix may have the address of the machine that logged.
func clientBehindPrefix(words [][]byte) int {
	const usualWords = 3
	at := len(words) - usualWords
	if at > 0 && string(words[at+1]) == "-" && isAddress(words[at]) && !endsInComma(words[at-1]) {
		return at
	}
	return max(slices.IndexFunc(words, isAddress), 0)
}

// endsInComma reports whether a word of a line had a comma after it, as in a list of proxies.
func endsInComma(word []byte) bool {
	return cap(word) > len(word) && word[:len(word)+1][len(word)] == ','
}

// splitRequestLine cuts "GET /a b HTTP/1.1", in which the version is optional.
func splitRequestLine(line []byte) (method, url []byte) {
	method, url, _ = bytes.Cut(line, []byte(" "))
	at := bytes.LastIndexByte(url, ' ')
	if at >= 0 && (bytes.HasPrefix(url[at:], []byte(" HTTP/")) || bytes.HasPrefix(url[at:], []byte(" http/"))) {
		url = url[:at]
	}
	return method, bytes.TrimSpace(url)
}
