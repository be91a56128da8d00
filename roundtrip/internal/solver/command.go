package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/google/shlex"

	"mcperf/compiler/lp"
)

// command is a solver that the user gave as a command line.
type command struct {
	name   string
	argv   []string
	result string
}

// resultName finds {solution} with any extension after it, by which some solvers
// choose a layout.
var resultName = regexp.MustCompile(`\{solution\}(\.\w+)?`)

// Command returns a solver that runs a command line, with no shell. The line is
// split as a shell would split it. In each word, {model} then becomes the name of
// a free MPS file, {solution} that of the file to write, and {seconds} the time
// limit. The program runs in the folder that holds those files.
func Command(template string) (Solver, error) {
	if runtime.GOOS == "windows" {
		template = strings.ReplaceAll(template, `\`, `\\`) // these separate folders
	}
	argv, err := shlex.Split(template)
	if err != nil {
		return nil, errors.New("the solver command has an unclosed quote, or ends in a backslash")
	}
	for _, operator := range []string{"|", "||", "&&", ";", "<", ">", ">>", "2>", "2>&1"} {
		if slices.Contains(argv, operator) {
			return nil, fmt.Errorf("the solver command runs without a shell, so %s has no meaning; "+
				"put it in a script, or use sh -c '...'", operator)
		}
	}
	result := resultName.FindStringSubmatch(strings.Join(argv, " "))
	if result == nil {
		return nil, errors.New("the solver command must say where its result goes, as in: " +
			"gurobi_cl ResultFile={solution} {model}")
	}
	c := command{name: filepath.Base(argv[0]), argv: argv, result: SolutionFile + result[1]}
	if argv[0], err = lookPath(argv[0]); err != nil {
		return nil, fmt.Errorf("cannot run the solver command's program, %s: %w", c.name, errors.Unwrap(err))
	}
	for i, word := range argv {
		argv[i] = anchor(word)
	}
	return c, nil
}

// anchor makes the path of a script or a settings file absolute, since the user
// meant it from the current folder. A bare word such as "solve" is left alone.
func anchor(word string) string {
	if info, err := os.Stat(word); err != nil || !info.Mode().IsRegular() || !strings.ContainsAny(word, `./\`) {
		return word
	}
	if path, err := filepath.Abs(word); err == nil {
		return path
	}
	return word
}

func (c command) Name() string { return c.name }

func (c command) Solve(ctx context.Context, m *lp.Model, o Options) (*Solution, error) {
	return run(ctx, c, m, o)
}

// vet refuses a file that fails the check: a script may well have fetched the wrong one.
func (c command) vet(stated *statement, m *lp.Model) error {
	if err := stated.check(m); err != nil {
		return fmt.Errorf("%s: %w", c.name, err)
	}
	return nil
}

// noLimit is what {seconds} stands for when there is no time limit.
const noLimit = 1_000_000 * time.Second

func (c command) prepare(_ context.Context, _ *lp.Model, o Options) invocation {
	whole := int(math.Ceil(cmp.Or(o.TimeLimit, noLimit).Seconds())) // as every solver accepts
	fill := strings.NewReplacer("{model}", ModelFile, "{solution}", SolutionFile, "{seconds}", strconv.Itoa(whole))
	inv := invocation{program: c.name, result: c.result}
	for _, word := range c.argv {
		inv.argv = append(inv.argv, fill.Replace(word))
	}
	return inv
}
