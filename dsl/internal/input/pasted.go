package input

import (
	"bytes"
	"regexp"

	"mcperf/dsl/internal/diag"
)

var (
	fenceLine = regexp.MustCompile("(?m)^[ \t]*```[\\w-]*[ \t]*\r?$")
	// The group is the comments.
	commentsAboveJSON = regexp.MustCompile(`^((?:\s|#.*\n|//.*\n|/\*(?s:.*?)\*/)+)[\[\s]*\{\s*"`)
)

// Unwrapped drops what comes with a pasted document: Markdown's fences, and comments
// above JSON. Lines keep their numbers.
func Unwrapped(text []byte) []byte {
	if bytes.Contains(text, []byte("```")) {
		text = fenceLine.ReplaceAll(text, nil)
	}
	if at := commentsAboveJSON.FindSubmatchIndex(text[:min(len(text), headBytes)]); at != nil {
		comments, rest := text[:at[3]], text[at[3]:]
		return append(bytes.Repeat([]byte("\n"), bytes.Count(comments, []byte("\n"))), rest...)
	}
	return text
}

var jsonStart = regexp.MustCompile(`(?m)^[ \t]*(?:\[\s*)?\{\s*"[^"\n]*"\s*:`)

// TextAboveJSON is for text that does not begin as JSON. It returns an error if a later line does.
func TextAboveJSON(name string, text []byte) error {
	at := jsonStart.FindIndex(text[:min(len(text), headBytes)])
	if at == nil {
		return nil
	}
	line := 1 + bytes.Count(text[:at[0]], []byte("\n"))
	return diag.Errorf("JSON begins on this line, below other text").Hintf("keep only the JSON in the file").
		At(diag.Line(name, line))
}
