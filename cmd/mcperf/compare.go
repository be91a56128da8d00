package main

import (
	"context"

	"mcperf/cmd/internal/advice"
	"mcperf/roundtrip/study"
)

var compareCommand = &command{
	name:     "compare",
	operands: "FILE",
	summary:  "Bound the classes and, with --simulate, name the policy to run",
	about: `
Finds the general bound and each class's at every target. It recommends the
class with the lowest bound, and any that the gaps cannot separate from it.
Caches are bounded request by request, and the other classes by intervals.
With --simulate it also tunes real policies, and leads with the cheapest that
needs no foresight. "mcperf help classes" says what the classes are.
If a solve fails or you interrupt, what has finished is still printed and
written. The exit code is 3 if no class can meet any target.`,
	examples: `
mcperf compare shop.mcperf
mcperf compare shop.mcperf --qos 95,99,99.9 --simulate --report shop.html
mcperf compare shop.mcperf --class local-caching --class decentralized
mcperf compare shop.mcperf --simulate --placement today=where.csv --baseline today
mcperf compare shop.mcperf --launcher 'srun -N1 -n1 -c8' --jobs 16 --resume done`,
	json:   true,
	runner: func() runner { return &compareRunner{} },
}

type compareRunner struct{ studyFlags }

func (r *compareRunner) run(ctx context.Context, c *console, operands []string) error {
	s, err := r.prepare(ctx, c, operands[0])
	if err != nil {
		return err
	}
	comparison, err := study.Compare(ctx, s, r.options)
	r.tasks.reportResumed(c)
	if err != nil {
		return err
	}
	return r.deliver(ctx, c, advice.OnComparison(comparison), nil)
}
