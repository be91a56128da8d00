package main

import (
	"errors"
	"io"
	"math"
	"slices"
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
	want := shown + " " + shown + " \x1b[1m" + shown + "\x1b[0m\n" + shown + "\n" + shown + "\n"
	if b.String() != want {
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
	terminal := &console{stderr: &stream{w: &b, width: 80}}
	terminal.showProgress(roundtrip.Progress{Stage: "compiling", Bound: math.NaN(), Gap: math.NaN()})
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

func TestANarrowTerminalLosesNoWordAndBreaksNoLine(t *testing.T) {
	for _, args := range [][]string{
		{"compare", root + "/examples/cloud.mcperf", "--simulate", "--class", "local-caching"},
		{"solve", "starter-cdn.mcperf"}, {"check", "starter-cloud.mcperf"}, {"help"}, {"help", "classes"},
		{"simulate", "starter.mcperf", "--heuristic", "ttl", "--qos", "80"},
	} {
		whole, _, _ := invoke(t, args...)
		for _, width := range []int{44, 80} {
			var out strings.Builder
			run(t.Context(), &console{stdout: &stream{w: &out, width: width}, stderr: &stream{w: io.Discard}}, args)
			for line := range strings.Lines(out.String()) {
				if displayWidth(strings.TrimSuffix(line, "\n")) > width {
					t.Errorf("%v: this is wider than %d:\n%s", args, width, line)
				}
			}
			shown := strings.Fields(out.String())
			for word := range strings.FieldsSeq(elapsed.ReplaceAllString(whole, "")) {
				if len(word) < width/3 && word != "." && !slices.Contains(shown, word) {
					t.Errorf("%v at %d lacks %q:\n%s", args, width, word, &out)
				}
			}
		}
	}
}

func TestATableWrapsItsTextAndThenRepeatsItsNames(t *testing.T) {
	rows := [][]string{{"name", "cost", "remark"}, {"a", "1,000.25", "reaches at most 93% at singapore"}}
	for width, want := range map[int]string{
		38: "name      cost  remark\na     1,000.25  reaches at most 93% at\n                singapore\n",
		30: "name      cost\na     1,000.25\n\nname  remark\na     reaches at most 93% at\n      singapore\n",
	} {
		var b strings.Builder
		(&stream{w: &b, width: width}).table("lrl", rows)
		if b.String() != want {
			t.Errorf("at %d: got\n%s\nwant\n%s", width, &b, want)
		}
	}
}
