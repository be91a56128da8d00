package main

import (
	"context"
	"fmt"
	"strings"

	"mcperf/cmd/internal/advice"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/heuristic"
)

var helpCommand = &command{
	name:     "help",
	operands: "[COMMAND]",
	summary:  "Show what a command does, or what the classes are",
	examples: "mcperf help solve\nmcperf help classes",
	runner:   func() runner { return helpRunner{} },
}

type helpRunner struct{ noFlags }

func (helpRunner) choices() []string { return append(commandNames(), classesTopic) }

func (helpRunner) run(_ context.Context, c *console, operands []string) error {
	if len(operands) == 0 {
		writeOverview(c.stdout)
		return nil
	}
	if operands[0] == classesTopic || operands[0] == "class" {
		writeClasses(c.stdout)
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
	out.paragraph("mcperf finds which policy keeps copies of data near its readers at the least cost, " +
		"and proves how much less any policy of its kind could cost.")
	out.printf("\n%s mcperf COMMAND [FILE] [flags]\n\n%s\n", out.paint(bold, "Usage:"), out.paint(bold, "Commands:"))
	var rows [][]string
	for _, cmd := range commands {
		rows = append(rows, []string{cmd.name, cmd.summary})
	}
	out.table("  ll", rows)
	out.printf(`
%s
  mcperf init > shop.mcperf
  mcperf compare shop.mcperf --simulate
  mcperf help classes
`, out.paint(bold, "To begin:"))
	printParagraphs(out,
		"Exit codes: 0 done, 1 bad input or a failure, 2 wrong usage, 3 the answer is no, 130 interrupted.")
}

const classesTopic = "classes"

func writeClasses(out *stream) {
	out.paragraph("A class is a family of policies that share the same limits: what a server can hold, whom it may " +
		"serve, and what it knows when it makes a copy. Its bound is a cost that no policy of the family can beat, " +
		"even one that knows all future demand. Choose one with --class, or define your own in the scenario.")
	for _, class := range append(scenario.BuiltInClasses(), scenario.ElasticClasses()...) {
		printHeading(out, class.Name)
		out.indented("  ", advice.Describe(class))
		var members []string
		for _, h := range heuristic.All() {
			if h.Class() == class && (h.Redundant() || h.Name != "adaptive") {
				members = append(members, h.String())
			}
		}
		out.indented("  ", "Simulated by: "+strings.Join(members, ", ")+".")
	}
}

func (cmd *command) writeHelp(out *stream) {
	out.printf("%s.\n\n%s %s [flags]\n", cmd.summary, out.paint(bold, "Usage:"),
		strings.TrimSpace("mcperf "+cmd.name+" "+cmd.operands))
	if cmd.about != "" {
		writeAbout(out, strings.TrimSpace(cmd.about))
	}
	out.printf("\n%s\n%s", out.paint(bold, "Flags:"),
		multiline(cmd.flagSet(cmd.runner()).FlagUsagesWrapped(out.textWidth())))
	out.printf("\n%s\n", out.paint(bold, "Examples:"))
	for example := range strings.SplitSeq(strings.TrimSpace(cmd.examples), "\n") {
		fmt.Fprintln(out, "  "+example) // unbroken, so that it can be copied
	}
}

// writeAbout wraps the paragraphs anew if the terminal is narrower than they were written for.
func writeAbout(out *stream, about string) {
	if out.textWidth() == textWidth {
		out.printf("\n%s\n", multiline(about))
		return
	}
	for text := range strings.SplitSeq(about, "\n\n") {
		printParagraphs(out, strings.ReplaceAll(text, "\n", " "))
	}
}
