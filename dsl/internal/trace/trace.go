// Package trace reads request logs. Each text format only cuts a line into named
// cells; one reader then finds the columns and makes requests of the rows. The
// binary formats make requests directly. Nothing is kept from row to row.
package trace

import (
	"bytes"
	"time"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/table"
)

// Request is a row of a trace. Its bytes are valid until the next is read.
type Request struct {
	Time         time.Duration // since the start of 1970 in UTC
	Site, Object []byte
	Size         float64 // bytes, or 0
	Write        bool
	Count        int64 // of like requests that the row stands for
	At           diag.Span
}

// Options are what a scenario may say about a trace.
type Options struct {
	table.Options
	Format      *Format // nil to tell it from the content
	HasSites    bool    // the trace must say where each request came from
	Unit        time.Duration
	Dates       DateOrder
	KeepFailed  bool
	IgnoreQuery bool
}

// The reasons for which well-formed rows are skipped.
const (
	Failed         = "failed request"
	OtherOperation = "neither a read nor a write"
)

// reader reads one file.
type reader struct {
	Options
	file    *input.File
	tally   *input.Tally
	use     func(*Request) error
	request Request
	text    *input.Lines // once the file is known to be text
}

// lines starts to read the file as text, if that has not begun.
func (r *reader) lines() (_ *input.Lines, err error) {
	if r.text == nil {
		r.text, err = r.file.Lines()
	}
	return r.text, err
}

// Format is a kind of trace.
type Format struct {
	title string
	names []string // in a scenario, the usual one first
	read  func(*reader) error
}

var (
	delimited     = &Format{"CSV", []string{"csv", "tsv"}, (*reader).readDelimited}
	jsonLines     = &Format{"JSON Lines", []string{"jsonl", "jsonlines", "ndjson", "json"}, (*reader).readJSONLines}
	accessLog     = &Format{"access log", []string{"common", "combined", "apache", "nginx"}, (*reader).readAccessLog}
	extendedLog   = &Format{"CloudFront or W3C log", []string{"cloudfront", "w3c", "iis"}, (*reader).readExtendedLog}
	worldCup      = &Format{"WorldCup98", []string{"worldcup98", "wc98"}, (*reader).readWorldCup}
	oracleGeneral = &Format{"oracleGeneral", []string{"oracleGeneral", "libcachesim"}, (*reader).readOracleGeneral}
)

// FindFormat returns the format that a scenario names.
func FindFormat(name string) (*Format, error) {
	var known []string
	for _, format := range []*Format{delimited, jsonLines, accessLog, extendedLog, worldCup, oracleGeneral} {
		for _, spelling := range format.names {
			if table.Fold(spelling) == table.Fold(name) {
				return format, nil
			}
		}
		known = append(known, format.names...)
	}
	return nil, diag.Unknown("format", name, known)
}

// Read calls use for each request that counts, and accounts for every row.
func Read(f *input.File, o Options, tally *input.Tally, use func(*Request) error) error {
	r := &reader{Options: o, file: f, tally: tally, use: use}
	r.request = Request{Count: 1, At: diag.Line(f.Name, 0)}
	if len(bytes.TrimSpace(f.Head())) == 0 {
		return nil // among rotated logs, an empty one is usual
	}
	format := o.Format
	if format == nil && f.IsBinary() {
		if format = binaryFormat(f.Head()); format == nil {
			return diag.Errorf("the file is neither text nor a binary trace that can be recognised").At(r.request.At).
				Hintf("if it is one, add { format worldcup98 } or { format oracleGeneral } after the file's name")
		}
	}
	if format == nil {
		if _, err := r.lines(); err != nil {
			return err
		}
		format = textFormat(r.text.Peek(20))
	}
	tally.Format = format.title
	return format.read(r)
}

func textFormat(sample [][]byte) *Format {
	var log logSplitter
	for _, line := range sample {
		line = bytes.TrimSpace(line)
		if cells, _ := log.split(line); cells != nil {
			return accessLog
		}
		switch {
		case bytes.HasPrefix(line, []byte(fieldsDirective)):
			return extendedLog
		case bytes.HasPrefix(bytes.TrimLeft(line, "[ "), []byte("{")):
			return jsonLines
		}
	}
	return delimited
}
