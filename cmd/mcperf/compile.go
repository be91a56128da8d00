package main

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/spf13/pflag"

	"mcperf/cmd/internal/words"
	"mcperf/compiler"
	"mcperf/emit"
)

var compileCommand = &command{
	name:     "compile",
	operands: "FILE",
	summary:  "Write a class's model as MPS or LP, for any solver",
	about: `The format follows the extension unless --format is given: .lp is LP, and
anything else is free MPS. A further .gz compresses the file. Give the solver's
solution to 'mcperf round', with the same flags.

A cost is the solver's objective times objective_scale, which the file's header
states. It is 1 unless the prices are too small or too large for solvers.`,
	examples: `mcperf compile shop.mcperf -o shop.mps
mcperf compile shop.mcperf --class local-caching --integer -o shop.lp.gz
mcperf compile shop.mcperf --literal --format lp -o - | less`,
	json:   true,
	runner: func() runner { return &compileRunner{} },
}

type compileRunner struct {
	scenario scenarioFlags
	model    compiler.Options
	output   string
	format   string
}

// formatNames is indexed by emit.Format.
var formatNames = []string{emit.MPS.String(), emit.FixedMPS.String(), emit.LP.String()}

func (r *compileRunner) flags(fs *pflag.FlagSet) {
	fs.StringVarP(&r.output, "output", "o", "", "the `FILE` to write, or - for standard output")
	choiceVar(fs, &r.format, "format", formatNames, "the file's `FORMAT`")
	r.scenario.flags(fs)
	modelFlags(fs, &r.model)
}

// compiled describes a model that was written.
type compiled struct {
	Class  string `json:"class"`
	Format string `json:"format"`
	compiler.Size
	Scale   float64 `json:"objective_scale"`
	Rounded int     `json:"numbers_rounded"`
}

func (r *compileRunner) run(ctx context.Context, c *console, operands []string) error {
	format, zipped, err := r.chooseFormat(c)
	if err != nil {
		return err
	}
	if err := c.checkOutputs(operands[0], r.output); err != nil {
		return err
	}
	p, err := r.scenario.problem(ctx, c, operands[0])
	if err != nil {
		return err
	}
	m, err := p.compile(ctx, r.model)
	if err != nil {
		return err
	}
	var stats emit.Stats
	if err := c.writeFile(r.output, func(w io.Writer) (err error) {
		stats, err = writeModel(cancellableWriter{ctx, w}, m, format, zipped)
		return err
	}); err != nil {
		return err
	}

	if stats.Rounded > 0 {
		c.warnf("fixed MPS has 12 characters for a number, so %s changed, by a factor of at most 1 ± %.1g; "+
			"free MPS is exact",
			words.Count(stats.Rounded, "number"), stats.WorstError)
	}
	size := compiler.Size{Rows: m.NumRows(), Columns: m.NumColumns(), Nonzeros: m.NumNonzeros()}
	if c.json {
		return c.printJSON(compiled{p.class.Name, format.String(), size, m.Scale, stats.Rounded})
	}
	if !c.isStdout(r.output) {
		c.stdout.printf("Wrote %s: %s.\n", r.output, modelSize(size))
	}
	if m.Scale != 1 {
		c.beside(r.output).printf("Multiply a solver's objective by %g to get the cost.\n", m.Scale)
	}
	return nil
}

func (r *compileRunner) chooseFormat(c *console) (format emit.Format, zipped bool, err error) {
	if r.output == "" {
		return 0, false, usagef("compile needs -o FILE, or -o - for standard output")
	}
	name, zipped := strings.CutSuffix(strings.ToLower(r.output), ".gz")
	extension := filepath.Ext(name)
	if slices.Contains([]string{".bz2", ".xz", ".zip", ".zst"}, extension) {
		return 0, false, usagef("compile cannot write %s files; use .gz", extension)
	}
	if r.format != "" {
		format = emit.Format(slices.Index(formatNames, r.format))
	} else if extension == ".lp" {
		format = emit.LP
	}
	if extension == ".lp" && format != emit.LP || extension == ".mps" && format == emit.LP {
		c.warnf("%s will hold %s, but most solvers go by the extension", r.output, format)
	}
	return format, zipped, nil
}

func writeModel(w io.Writer, m *compiler.Model, format emit.Format, zipped bool) (emit.Stats, error) {
	if !zipped {
		return emit.Write(w, &m.Model, format)
	}
	zipper := gzip.NewWriter(w)
	stats, err := emit.Write(zipper, &m.Model, format)
	return stats, cmp.Or(err, zipper.Close())
}

func modelSize(size compiler.Size) string {
	return words.Count(size.Rows, "row") + ", " + words.Count(size.Columns, "column") + ", " +
		words.Count(size.Nonzeros, "nonzero")
}

func (p *problem) compile(ctx context.Context, options compiler.Options) (*compiler.Model, error) {
	var m *compiler.Model
	if err := interruptible(ctx, func() (err error) {
		m, err = compiler.Compile(p.scenario, p.class, options)
		return err
	}); err != nil {
		return nil, err
	}
	return m, nil
}
