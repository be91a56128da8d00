package main

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/shlex"
)

// root is the checkout, from this package's folder.
const root = "../.."

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// invoke runs a command line in this process.
func invoke(t *testing.T, args ...string) (stdout, stderr string, code int) {
	var out, errs bytes.Buffer
	c := &console{stdin: strings.NewReader(""), stdout: &stream{w: &out}, stderr: &stream{w: &errs}}
	code = run(t.Context(), c, args)
	return out.String(), errs.String(), code
}

func TestExamplesAreCleanAndTidy(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(root, "examples", "*"+scenarioExtension))
	if len(paths) == 0 {
		t.Fatal("there are no examples")
	}
	for _, path := range append(paths, "starter.mcperf") {
		for _, args := range [][]string{{"check", path}, {"fmt", "--check", path}} {
			if _, stderr, code := invoke(t, args...); code != 0 || stderr != "" {
				t.Errorf("%v exits with %d:\n%s", args, code, stderr)
			}
		}
	}
}

var fencedBlock = regexp.MustCompile("(?ms)^```(\\w*) *(\\S*)\n(.*?)^```$")

// TestDocsRun follows each page from top to bottom, in a folder that has a copy of
// the examples and with no external solver. It acts on these blocks:
//
//	mcperf        a scenario, which must pass check if it has a system
//	mcperf NAME   the content of a file; +NAME adds to one
//	console       each "$ mcperf ..." with lines that it must print, in order
//
// A command may use > and &&, and end in "# exit CODE". A number in the output may
// be 3% off and a percentage one point. Times and lines of "..." are ignored, and so
// is the rest of a line after " ...".
func TestDocsRun(t *testing.T) {
	for _, page := range []string{
		"README.md", "docs/tutorial.md", "docs/method.md", "docs/policies.md", "docs/caches.md", "docs/cloud.md",
	} {
		t.Run(page, func(t *testing.T) {
			text, err := os.ReadFile(filepath.Join(root, page))
			must(t, err)
			dir := t.TempDir()
			must(t, os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(filepath.Join(root, "examples"))))
			t.Chdir(dir)
			t.Setenv("PATH", "")
			commands := 0
			for _, block := range fencedBlock.FindAllStringSubmatch(strings.ReplaceAll(string(text), "\r", ""), -1) {
				switch language, name, body := block[1], block[2], block[3]; {
				case name != "":
					saveBlock(t, name, body)
				case language == "mcperf" && strings.Contains(body, "system {"):
					saveBlock(t, "block.mcperf", body)
					followCommand(t, "mcperf check block.mcperf")
				case language == "console":
					for _, step := range strings.Split("\n"+body, "\n$ ")[1:] {
						if strings.HasPrefix(step, "mcperf ") {
							followCommand(t, step)
							commands++
						}
					}
				}
			}
			if commands == 0 {
				t.Error("the page has no command to run")
			}
		})
	}
}

func saveBlock(t *testing.T, name, body string) {
	name, adds := strings.CutPrefix(name, "+")
	if adds {
		old, err := os.ReadFile(name)
		must(t, err)
		body = string(old) + "\n" + body
	}
	must(t, os.WriteFile(name, []byte(body), 0o666))
}

// followCommand runs the first line of a step, and looks for the others in its output.
func followCommand(t *testing.T, step string) {
	line, shown, _ := strings.Cut(step, "\n")
	line, wantCode, _ := strings.Cut(line, "# exit ")
	var printed string
	for command := range strings.SplitSeq(line, " && ") {
		command, target, redirected := strings.Cut(command, " > ")
		args, err := shlex.Split(command)
		must(t, err)
		stdout, stderr, code := invoke(t, args[1:]...)
		if strconv.Itoa(code) != cmp.Or(wantCode, "0") {
			t.Fatalf("%s exits with %d:\n%s%s", command, code, stdout, stderr)
		}
		printed += stderr
		if redirected {
			must(t, os.WriteFile(strings.Fields(target)[0], []byte(stdout), 0o666))
		} else {
			printed += stdout
		}
	}
	rest := strings.Split(printed, "\n")
	for want := range strings.SplitSeq(shown, "\n") {
		if trimmed := strings.TrimSpace(want); trimmed == "" || trimmed == "..." {
			continue
		}
		at := slices.IndexFunc(rest, func(got string) bool { return sameLine(got, want) })
		if at < 0 {
			t.Errorf("%s does not print\n%s\nbut:\n%s", line, want, printed)
			return
		}
		rest = rest[at+1:]
	}
}

var (
	elapsed = regexp.MustCompile(`[\d.]+ s\b`)
	token   = regexp.MustCompile(`\d+(\.\d+)?%?|[^\d\s]+`)
)

func sameLine(got, want string) bool {
	tokens := func(line string) []string {
		return token.FindAllString(strings.ReplaceAll(elapsed.ReplaceAllString(line, ""), ",", ""), -1)
	}
	want, open := strings.CutSuffix(want, " ...")
	printed, wanted := tokens(got), tokens(want)
	if open && len(printed) > len(wanted) {
		printed = printed[:len(wanted)]
	}
	return slices.EqualFunc(printed, wanted, func(a, b string) bool {
		var x, y float64
		if _, err := fmt.Sscanf(a+" "+b, "%f%% %f%%", &x, &y); err == nil {
			return math.Abs(x-y) <= 1
		}
		return sameWord(a, b, 0.03)
	})
}

// Help and the manual cannot name a flag that is gone, or miss one that is new.
func TestFlagsAreDocumented(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join(root, "docs", "commands.md"))
	must(t, err)
	for _, v := range verbs() {
		if !bytes.Contains(manual, []byte("`"+v.name)) {
			t.Errorf("docs/commands.md lacks the command %s", v.name)
		}
		for _, o := range v.options {
			if !regexp.MustCompile("--" + o.long + "[ `]").Match(manual) {
				t.Errorf("docs/commands.md lacks %s --%s", v.name, o.long)
			}
		}
	}
	for _, cmd := range commands {
		for example := range strings.SplitSeq(cmd.examples, "\n") {
			example, _, _ = strings.Cut(example, " | ")
			args, err := shlex.Split(example)
			must(t, err)
			if len(args) < 2 || args[0] != "mcperf" {
				continue
			}
			shown, err := findCommand(args[1])
			must(t, err)
			if err := shown.flagSet(shown.runner()).Parse(args[2:]); err != nil {
				t.Errorf("%s: %v", example, err)
			}
		}
	}
}
