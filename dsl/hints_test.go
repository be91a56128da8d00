package dsl

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// The hints that propose a rewrite.
var (
	replacesSpan = regexp.MustCompile(
		`(?:^|: )write (\d[^,;]*?|warmup \w+)(?:$|[,;]| for )|^did you mean "?([^"?]+)"?\?$`)
	showsExample = regexp.MustCompile(`for example: ([^;]*(?:;[^{}]*})?)`)
	movesTo      = regexp.MustCompile(`^move it into (a \S+ block)$`)
	standsIn     = regexp.MustCompile(`in (a \S+ block), as in: (.*)$`)
)

// blocks has, by a hint's name for a block, the text that opens and closes it.
var blocks = map[string][2]string{
	"a system block":   {"system { ", " }"},
	"a node's block":   {"system { node paris { ", " } }"},
	"a cost block":     {"cost { ", " }"},
	"a workload block": {"workload { ", " }"},
	"a goal block":     {"goal { ", " }"},
	"a class block":    {"class other { ", " }"},
}

func inBlock(t *testing.T, place, statement string) string {
	t.Helper()
	block, known := blocks[place]
	if !known {
		t.Fatalf("the test cannot open %s", place)
	}
	return block[0] + statement + block[1]
}

func diagnose(lines []string) Diagnostics {
	_, report, err := Parse("s.mcperf", []byte(strings.Join(lines, "\n")), Options{})
	if all, failed := errors.AsType[Diagnostics](err); failed {
		return all
	}
	return report.Warnings
}

// parseErrors leaves out what depends on the rest of a scenario, such as an example's names.
func parseErrors(lines []string) Diagnostics {
	_, err := Format("s.mcperf", []byte(strings.Join(lines, "\n")))
	all, _ := errors.AsType[Diagnostics](err)
	return all
}

// follow does as a hint says. It returns the new text, the line to look at, and
// how to judge that; the last is nil if the hint proposes no rewrite.
func follow(t *testing.T, text []string, d Diagnostic) (lines []string, at int, judge func([]string) Diagnostics) {
	lines, at = slices.Clone(text), d.Pos.Line
	line := []rune(lines[at-1])
	before, after := string(line[:d.Pos.Column-1]), string(line[d.End.Column-1:])
	// These are what stands around the whole statement.
	head, tail := before[:strings.LastIndexAny(before, "{;")+1], after[strings.IndexAny(after+";", ";}"):]
	replacement, example := replacesSpan.FindStringSubmatch(d.Hint), showsExample.FindStringSubmatch(d.Hint)
	move, elsewhere := movesTo.FindStringSubmatch(d.Hint), standsIn.FindStringSubmatch(d.Hint)
	switch {
	case strings.HasPrefix(d.Hint, "numbers have no commas"): // its figures are not the user's
		return nil, 0, nil
	case replacement != nil:
		lines[at-1] = before + strings.TrimPrefix(replacement[1], "warmup ") + replacement[2] + after
		return lines, at, diagnose
	case move != nil:
		statement := strings.TrimSuffix(strings.TrimPrefix(lines[at-1], head), tail)
		lines[at-1] = head + tail
		return append(lines, inBlock(t, move[1], statement)), len(lines) + 1, diagnose
	case elsewhere != nil:
		return append(lines, inBlock(t, elsewhere[1], elsewhere[2])), len(lines) + 1, parseErrors
	case example != nil && strings.Contains(example[1], "{"):
		lines[at-1] = example[1]
		return lines, at, parseErrors
	case example != nil:
		lines[at-1] = head + " " + strings.ReplaceAll(example[1], ", or ", "; ") + " " + tail
		return lines, at, parseErrors
	}
	return nil, 0, nil
}

func TestFollowingAHintLeadsToNoOtherError(t *testing.T) {
	followed := 0
	eachMistaken(t, func(t *testing.T, lines []string) {
		for at, line := range lines {
			lines[at], _, _ = strings.Cut(line, "  ### ")
		}
		lines = strings.Split(completed(strings.Join(lines, "\n")), "\n")
		for _, d := range diagnose(lines) {
			mended, at, judge := follow(t, lines, d)
			if judge == nil {
				continue
			}
			followed++
			for _, left := range judge(mended) {
				absentData := strings.Contains(left.Message, "no such file") // these scenarios have no files
				if left.Pos.Line == at && left.Severity == Error && !absentData {
					t.Errorf("%v\nleads to:\n%v", Diagnostics{d}, Diagnostics{left})
				}
			}
		}
	})
	if followed < 50 {
		t.Errorf("only %d hints were followed", followed)
	}
}

func TestDataGivenAsTheScenarioGetsOneErrorWhoseHintWorks(t *testing.T) {
	for _, trace := range []string{
		"time,node,object\n2024-05-01T00:00:00Z,paris,video\n",
		"class,time,node,object\nx,2024-05-01T00:00:00Z,paris,video\n",
		`paris - - [01/Jul/1995:00:00:01 -0400] "GET /a HTTP/1.0" 200 6245` + "\n",
		`{"time": "2024-05-01T00:00:00Z", "node": "paris", "object": "video"}` + "\n",
	} {
		_, _, err := Parse("logs/my trace", []byte(trace), Options{})
		got, _ := errors.AsType[Diagnostics](err)
		if len(got) != 1 || !strings.Contains(got[0].Message, "not a scenario") {
			t.Errorf("%q gives:\n%v", trace, err)
			continue
		}
		hint := standsIn.FindStringSubmatch(got[0].Hint)
		files{"my trace": trace, "s.mcperf": completed(inBlock(t, hint[1], "intervals of 1h; "+hint[2]) + "\n")}.load(t)
	}
}
