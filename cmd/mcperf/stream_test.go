package main

import (
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"mcperf/roundtrip"
)

func TestNamesCannotDriveTheTerminal(t *testing.T) {
	const name, shown = "a\x1b[2J\r\u202e\u009b東", `a\x1b[2J\r\u202e\u009b東`
	var b strings.Builder
	out := &stream{w: &b, colour: true}
	out.printf("%s %v %s\n", name, errors.New(name), out.paint(bold, name))
	out.table("l", [][]string{{name}})
	out.paragraph(name)
	if want := shown + " " + shown + " \x1b[1m" + shown + "\x1b[0m\n" + shown + "\n" + shown + "\n"; b.String() != want {
		t.Errorf("got %q, want %q", &b, want)
	}
}

func TestTablesAlignByCells(t *testing.T) {
	var b strings.Builder
	(&stream{w: &b}).table(" lr", [][]string{{"東京", "1"}, {"e\u0301", "100"}, {"short"}})
	if want := " 東京     1\n e\u0301      100\n short\n"; b.String() != want {
		t.Errorf("got %q, want %q", &b, want)
	}
}

func TestProgressFitsATerminalAndShowsNowhereElse(t *testing.T) {
	for width, want := range map[int]string{
		0:  "",
		20: "\rsolving  bound 1,23\x1b[K\r\x1b[K",
		80: "\rsolving  bound 1,234.5  gap 1.25%  2.0 s\x1b[K\r\x1b[K",
	} {
		var b strings.Builder
		c := &console{stderr: &stream{w: &b, width: width}}
		c.showProgress(roundtrip.Progress{Stage: "solving", Bound: 1234.5, Gap: 0.0125, Elapsed: 2 * time.Second})
		c.clearStatus()
		if b.String() != want {
			t.Errorf("at width %d: got %q, want %q", width, &b, want)
		}
	}
	var b strings.Builder
	(&console{stderr: &stream{w: &b, width: 80}}).showProgress(roundtrip.Progress{Stage: "compiling", Bound: math.NaN(), Gap: math.NaN()})
	if want := "\rcompiling  0.0 s\x1b[K"; b.String() != want {
		t.Errorf("with no figures: got %q, want %q", &b, want)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestLostOutputIsAFailure(t *testing.T) {
	var b strings.Builder
	code := run(t.Context(), &console{stdout: &stream{w: fullDisk{}}, stderr: &stream{w: &b}}, []string{"version"})
	if code != exitFailure || !strings.Contains(b.String(), "no space left") {
		t.Errorf("exit code %d, with %q", code, &b)
	}
}
