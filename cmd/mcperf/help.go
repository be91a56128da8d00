package main

import (
	"context"
	"strings"
)

var helpCommand = &command{
	name:     "help",
	operands: "[COMMAND]",
	summary:  "Show what a command does, its flags and examples",
	examples: "mcperf help solve",
	runner:   func() runner { return helpRunner{} },
}

type helpRunner struct{ noFlags }

func (helpRunner) choices() []string { return commandNames() }

func (helpRunner) run(_ context.Context, c *console, operands []string) error {
	if len(operands) == 0 {
		writeOverview(c.stdout)
		return nil
	}
	cmd, err := findCommand(operands[0])
	if err != nil {
		return err
	}
	cmd.writeHelp(c.stdout)
	return nil
}

func writeOverview(out *stream) {
	out.printf(`mcperf finds the least that a class of replica placement heuristics can cost
while it meets a latency goal, and a placement that comes close.

%s mcperf COMMAND [FILE] [flags]

%s
`, out.paint(bold, "Usage:"), out.paint(bold, "Commands:"))
	var rows [][]string
	for _, cmd := range commands {
		rows = append(rows, []string{cmd.name, cmd.summary})
	}
	out.table("  ll", rows)
	out.printf(`
%s
  mcperf init > shop.mcperf
  mcperf compare shop.mcperf

Exit codes: 0 done, 1 bad input or a failure, 2 wrong usage, 3 the answer is no,
130 interrupted.
`, out.paint(bold, "To begin:"))
}

func (cmd *command) writeHelp(out *stream) {
	out.printf("%s.\n\n%s %s [flags]\n", cmd.summary, out.paint(bold, "Usage:"),
		strings.TrimSpace("mcperf "+cmd.name+" "+cmd.operands))
	if cmd.about != "" {
		out.printf("\n%s\n", multiline(strings.TrimSpace(cmd.about)))
	}
	out.printf("\n%s\n%s", out.paint(bold, "Flags:"), multiline(cmd.flagSet(cmd.runner()).FlagUsagesWrapped(80)))
	out.printf("\n%s\n", out.paint(bold, "Examples:"))
	for example := range strings.SplitSeq(strings.TrimSpace(cmd.examples), "\n") {
		out.printf("  %s\n", example)
	}
}
