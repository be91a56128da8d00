package draft

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/resolve"
	"mcperf/dsl/internal/syntax"
	"mcperf/dsl/internal/table"
	"mcperf/dsl/internal/trace"
)

// The keywords of the statements that name data files.
const (
	latencies = "latencies"
	topology  = "topology"
	counts    = "counts"
	traces    = "trace"
)

// source is one statement of the draft that names data files.
type source struct {
	kind, path  string
	guesses     []guess
	doubt       string // of its kind
	sites       siteCounts
	nodeSetting string          // that chooses the column of its sites, unless a guess does
	read        *resolve.Source // by the finished scenario
}

// guess is a setting that settles what a file leaves open.
type guess struct{ setting, doubt string }

func (s *source) statement(more ...string) string {
	for _, g := range s.guesses {
		more = append(more, g.setting)
	}
	return fmt.Sprintf("%s from %s { %s }", s.kind, syntax.StringToken(s.path).Text, strings.Join(more, "; "))
}

// settle reads until no error is left that some setting would settle.
func (s *source) settle(read func() *resolve.Result) *resolve.Result {
	for {
		result := read()
		problems := errorsIn(result)
		if problems == nil || problems[0].Setting == "" {
			return result
		}
		keyword, _, _ := strings.Cut(problems[0].Setting, " ")
		if slices.ContainsFunc(s.guesses, func(g guess) bool { return strings.HasPrefix(g.setting, keyword+" ") }) {
			return result
		}
		s.guesses = append(s.guesses, guess{problems[0].Setting, problems[0].Message})
	}
}

// Name is that of the draft in messages. Its paths are relative to the working folder.
const Name = "<init>"

func parse(text string) *syntax.Document {
	f, err := input.New(Name, strings.NewReader(text))
	if err != nil {
		return &syntax.Document{Name: Name, Problems: diag.List{diag.From(err)}, Incomplete: true}
	}
	defer f.Close()
	return syntax.Load(f)
}

const anyGoal = "goal { qos 90% within 1ms }\n"

func (d *draft) readNetworks(sources ...*source) *resolve.Result {
	var text strings.Builder
	for _, s := range sources {
		text.WriteString("system { " + s.statement() + " }\n")
	}
	return resolve.Scenario(parse(text.String()+anyGoal+"workload { intervals 1 of 1h; object x }"), d.options)
}

func (d *draft) readTrace(s *source, use func(*trace.Request) error) *resolve.Result {
	return resolve.Survey(parse("workload { "+s.statement()+" }"), d.options, &d.nodes, use)
}

func (d *draft) readCounts(s *source) *resolve.Result {
	text := anyGoal + "system { node x origin }\nworkload { intervals of 1h; " + s.statement("at x") + " }"
	return resolve.Scenario(parse(text), d.options)
}

// identify returns a source for each file, or for several that one pattern matches.
func (d *draft) identify(paths []string) (sources []*source, problems diag.List) {
	var files []string
	for _, path := range paths {
		matches, err := input.Glob(path)
		if path == syntax.Stdin {
			err = diag.Errorf("standard input can be read only once").Hintf("name a file")
		}
		if err != nil {
			problems.Add(diag.Line(path, 0), err)
		}
		files = append(files, matches...)
	}
	seen := map[string]bool{}
	for _, path := range files {
		path = filepath.Clean(path)
		if seen[path] || path == syntax.Stdin {
			continue
		}
		seen[path] = true
		if s, err := d.identifyFile(path); err != nil {
			problems.Add(diag.Line(path, 0), err)
		} else if s != nil {
			sources = append(sources, s)
		}
	}
	if sources == nil && problems == nil {
		problems.Errorf(diag.Line(paths[0], 0), "the file is empty")
	}
	return joinTraces(sources), problems
}

// identifyFile returns nil for an empty file, as rotated logs often are.
func (d *draft) identifyFile(path string) (*source, error) {
	f, err := input.Open(path)
	if err != nil {
		return nil, err
	}
	head, _ := f.TextHead() // a binary file may be a trace
	isEmpty, isGraph := len(bytes.TrimSpace(head)) == 0, input.GraphFormat(input.Unwrapped(head)) != ""
	hasLinks := bytes.Contains(head, []byte(`"nodes"`))
	f.Close()
	if isEmpty {
		return nil, nil
	}
	as := func(kind string) *source { return &source{kind: kind, path: filepath.ToSlash(path)} }
	links := as(topology)
	readLinks := func() *resolve.Result {
		return links.settle(func() *resolve.Result { return d.readNetworks(links) })
	}
	if isGraph {
		return links, first(errorsIn(readLinks()))
	}
	requests := as(traces)
	asTrace := d.tryTrace(requests)
	if asTrace == nil {
		return requests, nil
	}
	if binned := as(counts); errorsIn(binned.settle(func() *resolve.Result { return d.readCounts(binned) })) == nil {
		return binned, nil
	}
	pings := as(latencies)
	result := pings.settle(func() *resolve.Result { return d.readNetworks(pings) })
	asLatencies := cmp.Or(first(errorsIn(result)), checkEvidence(result))
	if asLatencies == nil && !hasLinks && isDense(result) {
		return pings, nil
	} else if asLatencies == nil && strings.HasPrefix(result.Sources[0].Format, "square") {
		pings.doubt = "this is taken for latencies from the rows' nodes to the columns', " +
			"though any table of numbers would pass."
		return pings, nil
	}
	// Any two words on a line are a link, so a file with no latency must show that it is a graph.
	if graph := readLinks(); errorsIn(graph) == nil && checkEvidence(graph) == nil &&
		(links.guesses == nil || hasLinks || isPairs(head) || graph.Sources[0].Format != input.EdgeList) {
		if asLatencies == nil && !hasLinks {
			links.doubt = "few pairs have a latency, so they are taken as links, with " +
				"shortest paths between the rest. " +
				`If they are measurements, write "latencies from".`
		}
		return links, nil
	} else if asLatencies == nil {
		return pings, nil
	}
	p := diag.Errorf("the file is no trace, counts, latencies or topology that can be read")
	return nil, p.Hintf("as a trace, %s; as latencies, %s", diag.From(asTrace).Message, diag.From(asLatencies).Message)
}

// checkEvidence refuses a table that was read as pairs only because it has three
// columns or more.
func checkEvidence(result *resolve.Result) error {
	for _, read := range result.Sources {
		byPosition := slices.ContainsFunc(read.Taken, func(c input.ColumnUse) bool {
			return c.Grounds == table.ByPosition
		})
		if byPosition && slices.ContainsFunc(read.Notes, func(note string) bool {
			return strings.HasPrefix(note, table.NotUsed)
		}) {
			return diag.Errorf("no columns are named from and to")
		}
	}
	return nil
}

func first(problems diag.List) error {
	if problems == nil {
		return nil
	}
	return problems[0]
}

// tryTrace reads a file as far as its first request.
func (d *draft) tryTrace(s *source) error {
	found := false
	result := s.settle(func() *resolve.Result {
		return d.readTrace(s, func(*trace.Request) error {
			found = true
			return errors.New("enough")
		})
	})
	if found {
		return nil
	} else if err := first(errorsIn(result)); err != nil {
		return err
	}
	var reasons []string
	for _, skip := range result.Sources[0].Skips {
		reasons = append(reasons, skip.Reason)
	}
	return diag.Errorf("no row counts as a request (%s)", cmp.Or(diag.Join(reasons, "or"), "there are none"))
}

// isDense reports whether most pairs of nodes have a latency, as few networks' links do.
func isDense(result *resolve.Result) bool {
	nodes, measured := len(result.Scenario.Nodes), 0
	for _, row := range result.Scenario.Latency {
		for _, ms := range row {
			if isFinite(ms) {
				measured++
			}
		}
	}
	const most = 0.8
	return float64(measured) >= most*float64(nodes*nodes)
}

// isPairs reports whether lines have two names, of which some come again.
func isPairs(head []byte) bool {
	names, pairs := map[string]bool{}, 0
	for line := range bytes.Lines(head) {
		line, _, _ = bytes.Cut(line, []byte("#"))
		line, _, _ = bytes.Cut(line, []byte("{"))
		words := strings.FieldsFunc(string(line), func(r rune) bool { return r <= ' ' || r == ',' || r == ';' })
		if len(words) > 2 {
			return false
		} else if len(words) == 2 {
			names[words[0]], names[words[1]], pairs = true, true, pairs+1
		}
	}
	return len(names) < 2*pairs
}
