package trace

import (
	"bytes"
	"encoding/json"
)

// cutPrefix divides a line into the time in its prefix, if that has a year, and
// what follows the prefix. It knows syslog as in RFC 3164 and RFC 5424, with or
// without a priority, and the prefix of a Kubernetes container's log.
func cutPrefix(line []byte) (when, message []byte, found bool) {
	when, message, found = cutAtMessage(line)
	const escapedTab = "#011" // as rsyslog stores it
	if found && bytes.Contains(message, []byte(escapedTab)) {
		message = bytes.ReplaceAll(message, []byte(escapedTab), []byte("\t"))
	}
	return when, message, found
}

func cutAtMessage(line []byte) (when, message []byte, found bool) {
	rest, hasPriority := cutPriority(line)
	first, afterFirst := cutWord(rest)
	second, afterSecond := cutWord(afterFirst)
	if string(first) == "1" && hasPriority && (isStamp(second) || string(second) == "-") {
		return present(second), afterStructuredData(afterSecond), true
	}
	switch {
	case isStamp(first):
		when, rest = first, afterFirst
	case len(first) == len("2024-05-01") && first[4] == '-' && bytes.IndexByte(second, ':') == len("10"):
		rest = afterSecond
	case len(first) == len("May") && bytes.Contains([]byte(months), first):
		_, rest = cutWord(afterFirst) // the day
		first, rest = cutWord(rest)
		if len(first) == len("2024") {
			first, rest = cutWord(rest)
		}
		if len(first) < len("10:00:00") || first[2] != ':' {
			return nil, line, false
		}
	case !hasPriority:
		// A program's own tag, as in "haproxy[77]:".
		isTag := bytes.HasSuffix(first, []byte("]:"))
		return nil, pick(isTag, afterFirst, line), isTag
	}
	if message, tagged := afterTag(rest); tagged {
		return when, message, true
	}
	return when, pick(hasPriority, rest, line), hasPriority
}

const months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"

func pick(condition bool, then, otherwise []byte) []byte {
	if condition {
		return then
	}
	return otherwise
}

func hasPrefix(line []byte) bool {
	_, _, found := cutPrefix(line)
	return found
}

func withoutPrefix(line []byte) []byte {
	_, message, _ := cutPrefix(line)
	return message
}

func cutWord(text []byte) (word, rest []byte) {
	word, rest, _ = bytes.Cut(skipSpaces(text), []byte(" "))
	return word, rest
}

// cutPriority drops "<134>", and before it any length that frames the message.
func cutPriority(line []byte) (rest []byte, found bool) {
	rest, opened := bytes.CutPrefix(skipDigits(skipSpaces(skipDigits(line))), []byte("<"))
	rest, closed := bytes.CutPrefix(skipDigits(rest), []byte(">"))
	return pick(opened && closed, rest, line), opened && closed
}

func skipDigits(text []byte) []byte {
	for len(text) > 0 && text[0]-'0' <= 9 {
		text = text[1:]
	}
	return text
}

// isStamp reports whether a word is a time in ISO 8601 and no more.
func isStamp(word []byte) bool {
	const upToSeconds = len("2024-05-01T10:00:00")
	return len(word) >= upToSeconds && word[4] == '-' && word[10] == 'T' &&
		len(bytes.Trim(word[upToSeconds:], "0123456789.:+-Z")) == 0
}

// afterTag returns what follows "host program[77]:", or a container's "stdout F".
func afterTag(text []byte) (message []byte, found bool) {
	const mostWords = 3 // a host, a facility and the tag
	for range mostWords {
		var word []byte
		word, text = cutWord(text)
		switch {
		case bytes.ContainsAny(word, `"{,;`):
			return nil, false
		case bytes.HasSuffix(word, []byte(":")) && !bytes.HasSuffix(word, []byte("::")):
			return text, true
		case string(word) == "stdout" || string(word) == "stderr":
			flag, message := cutWord(text)
			return message, len(flag) == 1
		}
	}
	return nil, false
}

// afterStructuredData returns the message of RFC 5424, given what follows its time.
func afterStructuredData(text []byte) []byte {
	const words = 4 // host, application, process and kind of message
	for range words {
		_, text = cutWord(text)
	}
	if bytes.HasPrefix(text, []byte("[")) {
		for at := 1; at+1 < len(text); at++ {
			if text[at] == ']' && text[at+1] == ' ' && text[at-1] != '\\' {
				text = text[at+2:]
				break
			}
		}
	} else {
		text = bytes.TrimPrefix(text, []byte("- ")) // some senders leave it out
	}
	return bytes.TrimPrefix(text, []byte("\ufeff"))
}

// isDockerLine reports whether a line is as Docker keeps a container's output.
func isDockerLine(line []byte) bool {
	return bytes.HasPrefix(line, []byte(`{"log":"`)) && bytes.Contains(line, []byte(`","stream":"std`))
}

// fromDocker rewrites such a line with the prefix that Kubernetes would give it.
func fromDocker(line []byte) []byte {
	var entry struct{ Log, Time string }
	if json.Unmarshal(line, &entry) != nil {
		return line
	}
	return bytes.TrimSpace([]byte(entry.Time + " stdout F " + entry.Log))
}
